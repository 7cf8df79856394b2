using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Blockfree.Cli;

namespace Blockfree.Tests.Manual;

/// <summary>
/// Runs command lines in a scratch folder with a copy of the examples. Blockfree runs in this process, so the folder is the
/// process's working directory until the shell is disposed.
/// </summary>
internal sealed partial class ScratchShell : IDisposable
{
    private readonly string before = Environment.CurrentDirectory;
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("blockfree-manual-");

    public ScratchShell()
    {
        Environment.CurrentDirectory = folder.FullName;
        foreach (string file in Directory.EnumerateFiles(Repository.PathOf("examples"), "*", SearchOption.AllDirectories))
        {
            string copy = Path.GetRelativePath(Repository.Root, file);
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    /// <summary>The arguments of each call of Blockfree in a command line.</summary>
    public static IEnumerable<string[]> CallsIn(string line) =>
        Stages(line).Where(words => words[0] == "./blockfree").Select(words => words[1..]);

    /// <summary>The last exit code of a pipeline, and what a terminal would show of both streams.</summary>
    public static (int Code, string Screen) Run(string line)
    {
        if (Stages(line) is [["dotnet", "run", var script]])
        {
            return (0, Snippets.Run(Snippets.ProgramAt(script)));
        }

        string[][] calls = [.. CallsIn(line)];
        if (calls.Length == 0)
        {
            return RunInSh(line);
        }

        Assert.True(calls.Length == Stages(line).Length, $"A pipeline may not mix Blockfree with other programs: {line}");
        using var screen = new StringWriter();
        ExitCode code = default;
        string piped = Redirection().Match(line) is { Success: true } from ? File.ReadAllText(from.Groups[1].Value) : "";
        foreach (string[] args in calls)
        {
            using var pipe = new StringWriter();
            TextWriter output = args == calls[^1] ? screen : pipe;
            code = App.Run(args, new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(piped)), output, screen));
            piped = pipe.ToString();
        }

        return ((int)code, screen.ToString());
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = before;
        folder.Delete(recursive: true);
    }

    private static string[][] Stages(string line) =>
        [.. Redirection().Replace(Comment().Replace(line, ""), "").Split(" | ")
            .Select(stage => CommandLineParser.SplitCommandLine(stage.Replace('\'', '"')).ToArray())];

    private static (int Code, string Screen) RunInSh(string line)
    {
        using var process = Process.Start(new ProcessStartInfo("sh", ["-c", "exec 2>&1; " + line])
        {
            RedirectStandardOutput = true,
            StandardOutputEncoding = Encoding.UTF8,
        });
        string screen = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, screen);
    }

    [GeneratedRegex(@" < ([\w./-]+)$")]
    private static partial Regex Redirection();

    [GeneratedRegex(" +# .*")]
    private static partial Regex Comment();
}
