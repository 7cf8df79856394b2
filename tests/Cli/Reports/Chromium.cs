using PuppeteerSharp;

namespace Blockfree.Tests.Reports;

/// <summary>One headless browser for a class of tests. It opens nothing but the files that they write.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Flags =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync",
    ];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("blockfree-report-");
    private IBrowser browser;
    private int files;

    public async Task InitializeAsync()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (folders.Select(place => Path.Combine(place, "chromium")).FirstOrDefault(File.Exists) is { } path)
        {
            // Chromium refuses to run as root inside its sandbox.
            string[] flags = Environment.IsPrivilegedProcess ? [.. Flags, "--no-sandbox"] : Flags;
            browser = await Puppeteer.LaunchAsync(new LaunchOptions { ExecutablePath = path, Args = flags, Timeout = 120_000 });
        }
    }

    public async Task DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }

        folder.Delete(recursive: true);
    }

    /// <summary>Opens a text as a file. <paramref name="prepare"/> sees the tab before it loads.</summary>
    public async Task<IPage> OpenAsync(string text, Func<IPage, Task> prepare = null, string extension = "html")
    {
        Assert.False(browser is null && Environment.GetEnvironmentVariable("CI") is not null, "CI needs the package chromium.");
        Skip.If(browser is null, "There is no chromium on the PATH.");
        string path = Path.Combine(folder.FullName, $"{++files}.{extension}");
        await File.WriteAllTextAsync(path, text);
        IPage page = await browser.NewPageAsync();
        await page.SetViewportAsync(new ViewPortOptions { Width = 1280, Height = 900 });
        await (prepare?.Invoke(page) ?? Task.CompletedTask);
        await page.GoToAsync(new Uri(path).AbsoluteUri);
        return page;
    }
}
