using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Cli;

/// <summary>Turns each way in which a command can stop early into a message and an exit code.</summary>
internal static class Failures
{
    /// <summary>Set it to see where a fault of ours happened.</summary>
    private const string TraceVariable = "BLOCKFREE_TRACE";

    public static ExitCode Report(Exception failure, IReadOnlyList<string> written, Answer answer, Terminal terminal)
    {
        (ExitCode code, string message) = failure switch
        {
            ModelFormatException unread => (ExitCode.BadInput, failure.Message + ExampleFiles.HintFor(unread.File)),
            UsageException or PreconditionException or IOException or UnauthorizedAccessException => (ExitCode.BadInput, failure.Message),
            LimitExceededException => (ExitCode.Limit, failure.Message),
            OutOfMemoryException => (ExitCode.Limit, "the machine's memory ran out; a lower --max-size stops such a run in time"),
            OperationCanceledException => (ExitCode.Interrupted, "interrupted"),
            _ => (ExitCode.OurFault,
                $"this is a fault of ours, please report it with the input ({TraceVariable}=1 shows more): {failure.Message}"),
        };
        var located = failure as ModelFormatException;
        answer["error"] = new Fields
        {
            ["message"] = message,
            ["file"] = located?.File,
            ["line"] = located?.Line,
            ["column"] = located?.Column,
            ["obligation"] = (failure as PreconditionException)?.Obligation,
            ["written"] = written.Count == 0 ? null : written,
        };
        IScreen screen = terminal.ErrorScreen;
        screen.Line([new Phrase("error: ", Ink.Bad), message]);
        if (located?.Excerpt() is (string line, string mark))
        {
            screen.Line(["  " + line]);
            screen.Line([new Phrase("  " + mark, Ink.Bad)]);
        }

        if (written.Count > 0)
        {
            screen.Line([$"Written before that, and nothing else: {string.Join(", ", written)}"]);
        }

        if (code == ExitCode.OurFault && Environment.GetEnvironmentVariable(TraceVariable) is { Length: > 0 })
        {
            Array.ForEach(failure.ToString().Split(Environment.NewLine), trace => screen.Line([trace]));
        }

        return code;
    }
}
