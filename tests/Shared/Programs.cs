namespace Blockfree.Tests;

internal static class Programs
{
    /// <summary>The path of an installed program. Without it the test is skipped, or fails if CI is set.</summary>
    public static string Require(string name)
    {
        string path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        Skip.If(
            path is null && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")),
            $"{name} is not installed.");
        Assert.True(path is not null, $"Continuous integration must have {name} installed.");
        return path;
    }
}
