using Blockfree.Tests.Commands;

namespace Blockfree.Tests.Packages;

/// <summary>
/// The tool that <c>./pack</c> has made, installed outside the checkout. Compiling it is too slow for <c>./test</c>, so its tests are
/// skipped unless <c>BLOCKFREE_FEED</c> names the folder of the packages.
/// </summary>
public sealed class InstalledTool : IDisposable
{
    /// <summary>Lets a portable tool find a .NET that is not in its usual place.</summary>
    internal const string FindDotNet = """export DOTNET_ROOT=${DOTNET_ROOT:-$(dirname "$(readlink -f "$(command -v dotnet)")")}""" + "\n";

    private const string FeedVariable = "BLOCKFREE_FEED";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("blockfree-tool-");

    /// <summary>The folder with the command that this platform gets.</summary>
    public string Native => Install("native", "");

    /// <summary>The same for a platform that has no package of its own.</summary>
    public string Portable => Install("portable", "DOTNET_RUNTIME_ID=linux-s390x");

    public void Dispose() => folder.Delete(recursive: true);

    private string Install(string name, string setting)
    {
        string feed = Environment.GetEnvironmentVariable(FeedVariable);
        Skip.If(string.IsNullOrEmpty(feed), $"{FeedVariable} does not name the folder that ./pack has made.");
        string home = Path.Join(folder.FullName, name), source = Path.GetFullPath(feed, Repository.Root);
        if (!File.Exists(Path.Join(home, "blockfree")))
        {
            Shell.Run(folder.FullName, $"{setting} dotnet tool install Blockfree.Tool --tool-path {name} --source '{source}'").Expect(0);
        }

        return home;
    }
}
