using Blockfree.Formats;

namespace Blockfree.Cli;

/// <summary>
/// The files that one call writes. Each is tried before the work starts. Reports and certificates wait until the work is done, and the
/// model's file takes its place last, so that no failure changes it.
/// </summary>
internal sealed class OutputFiles(Call call)
{
    private readonly Dictionary<string, string> optionByFullPath = [];
    private readonly Dictionary<string, string> causes = [];
    private readonly Queue<Waiting> waiting = new();
    private readonly List<string> written = [];

    /// <summary>What has been written so far, for a call that stops early to own up to.</summary>
    public IReadOnlyList<string> Written => written;

    /// <summary>The file that an option names, if it is given.</summary>
    public string? Plan(string option)
    {
        if (call.Text(option) is not { } path)
        {
            return null;
        }

        AtomicFile.RequireWritable(path is "-" or "" ? throw call.Bad(option, "a file") : path);
        return optionByFullPath.TryAdd(Path.GetFullPath(path), option) || path == "/dev/null"
            ? path
            : throw new UsageException($"{optionByFullPath[Path.GetFullPath(path)]} and {option} name the same file");
    }

    /// <summary>A model may be replaced by its result, but not by any other file that the call writes.</summary>
    public void Protect(string input)
    {
        if (File.Exists(input) && optionByFullPath.GetValueOrDefault(Path.GetFullPath(input)) is { } option and not "--output")
        {
            throw new UsageException($"{option} would overwrite the input {input}");
        }
    }

    /// <summary>Makes the text of a planned file, if there is one, and keeps it until the work is done.</summary>
    public void Prepare(string? path, string what, Func<string> text)
    {
        if (path is not null)
        {
            string made = call.Work("Making " + what, _ => LimitExceededException.During(what, text));
            Prepare(path, writer => writer.Write(made));
        }
    }

    /// <summary>The same for a text that is made only as it is written, and that no limit can stop.</summary>
    public void Prepare(string path, Action<TextWriter> write) => waiting.Enqueue(new Waiting(path, write));

    public void WriteWaiting()
    {
        while (waiting.TryDequeue(out Waiting? file))
        {
            call.Interrupt.ThrowIfCancellationRequested();
            AtomicFile.Write(file.Path, file.Write);
            Note(file.Path);
        }
    }

    /// <summary>Writes a draft, then the files that are waiting, and only then lets the draft take its place.</summary>
    public void WriteLast(string path, Action<TextWriter> write)
    {
        AtomicFile.Write(path, writer =>
        {
            write(writer);
            writer.Flush();
            WriteWaiting();
            call.Interrupt.ThrowIfCancellationRequested();
        });
        Note(path);
    }

    /// <summary>Gives up a planned file, and says why.</summary>
    public void Withhold(string option, string cause) => causes[option] = cause;

    public void Note(string path) => written.Add(path);

    /// <summary>Where a file was asked for and not written, an older one could pass for the result.</summary>
    public void NoteUnwritten(ExitCode code)
    {
        string cause = code switch
        {
            ExitCode.NoSolution => "there is no solution",
            ExitCode.Failed => "an obligation failed",
            ExitCode.Limit => "a limit was reached",
            _ => "nothing was found",
        };
        foreach (string option in optionByFullPath.Values)
        {
            if (call.Text(option) is { } path && !written.Contains(path))
            {
                call.Idle.Add($"{causes.GetValueOrDefault(option, cause)}, so {path} was not written", option);
            }
        }
    }

    private sealed record Waiting(string Path, Action<TextWriter> Write);
}
