using System.Reflection;

namespace Blockfree.Cli;

/// <summary>The files of the checkout's examples, which are built in so that an installed tool has them too.</summary>
internal static class ExampleFiles
{
    public const string Folder = "examples";

    private static Assembly Home => typeof(ExampleFiles).Assembly;

    /// <summary>Each path begins with the folder, as in the help.</summary>
    public static IEnumerable<string> Paths => Resources.Select(PathOf).Order(StringComparer.Ordinal);

    private static IEnumerable<string> Resources =>
        Home.GetManifestResourceNames().Where(name => name.StartsWith(Folder + "/", StringComparison.Ordinal));

    public static string TextOf(string path)
    {
        using var reader = new StreamReader(Home.GetManifestResourceStream(Resources.First(name => PathOf(name) == path)) ?? Stream.Null);
        return reader.ReadToEnd();
    }

    /// <summary>What to add to an error about a file or folder, if that is an example which is not there.</summary>
    public static string HintFor(string? path) =>
        path is not null && !Path.Exists(path)
        && Paths.Any(known => (known + "/").StartsWith(path.TrimEnd('/') + "/", StringComparison.Ordinal))
            ? "; 'blockfree examples' writes it"
            : "";

    /// <summary>A build on Windows names the resources with its own separator.</summary>
    private static string PathOf(string resource) => resource.Replace('\\', '/');
}
