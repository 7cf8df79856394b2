using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Blockfree.Tests.Drawings;

/// <summary>Compiles documents in a scratch folder. Without TeX and Poppler the test is skipped, or fails if CI is set.</summary>
internal sealed class Latex : IDisposable
{
    private readonly string pdflatex = Programs.Require("pdflatex");
    private readonly string pdftotext = Programs.Require("pdftotext");
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("blockfree-tex-");

    public Latex()
    {
        using Process search = Process.Start(new ProcessStartInfo("kpsewhich", "tikz.sty") { RedirectStandardOutput = true });
        if (search.StandardOutput.ReadToEnd() == "" && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")))
        {
            Dispose();
            throw new SkipException("This TeX has no TikZ.");
        }
    }

    /// <summary>What TeX said about the last document.</summary>
    private string Log => File.ReadAllText(Path.Combine(folder.FullName, "main.log"));

    public void Dispose() => folder.Delete(recursive: true);

    public void Save(string name, string text) => File.WriteAllText(Path.Combine(folder.FullName, name + ".tex"), text);

    /// <summary>The text of each page without its blanks, as far as it lies on the paper.</summary>
    public string[] Compile(string document)
    {
        Save("main", document);
        Run(pdflatex, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "main.tex");
        Assert.DoesNotMatch("Missing character|Warning|was incomplete|inside a group", Log);
        string text = Run(pdftotext, "-raw", "-enc", "UTF-8", "main.pdf", "-");
        return [.. text.Split('\f')[..^1].Select(page => Regex.Replace(page, @"\s", ""))];
    }

    private string Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        });
        process.StandardInput.Close();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException(output[Math.Max(0, output.Length - 1500)..]);
    }
}
