using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Blockfree.Cli;

/// <summary>One run of a command: its arguments, its limits, and where it speaks.</summary>
internal sealed class Call
{
    private readonly ParseResult parsed;

    public Call(ParseResult parsed, Terminal terminal, Answer answer, CancellationToken interrupt)
    {
        (this.parsed, Terminal, Answer) = (parsed, terminal, answer);
        Budget = new Budget(Number("--max-size", least: 1), Seconds("--timeout"), interrupt);
        Interrupt = interrupt;
        Inputs = new Inputs(this);
        Files = new OutputFiles(this);
    }

    public Terminal Terminal { get; }

    public Answer Answer { get; }

    public Budget Budget { get; }

    /// <summary>What stops the writing of files. A command that saves its work after Ctrl-C puts none here.</summary>
    public CancellationToken Interrupt { get; set; }

    /// <summary>The verdicts from before a limit or Ctrl-C are worth their page, which has its own limits.</summary>
    public Budget ReportBudget => new(
        Math.Max(Budget.MaxSize, Budget.DefaultMaxSize),
        (Budget.CancellationToken.IsCancellationRequested ? TimeSpan.Zero : Budget.Remaining) + TimeSpan.FromSeconds(5),
        Interrupt);

    public IdleOptions Idle { get; } = new();

    public Inputs Inputs { get; }

    public OutputFiles Files { get; }

    /// <summary>Whether an option of this command was given.</summary>
    public bool Has(string name) => Find(name) is not null;

    /// <summary>The values of an operand or option.</summary>
    public string[] All(string name) => Find(name) is { } result ? [.. result.Tokens.Select(token => token.Value)] : [];

    public string? Text(string name) => Find(name)?.Tokens is [.., var last] ? last.Value : null;

    /// <summary>An operand that the parser has made sure of.</summary>
    public string Operand(string name) => Text(name) ?? throw new UsageException($"{name} is missing");

    public int? Number(string name, int least, int most = int.MaxValue) => (int?)Whole(name, least, most);

    public long Seed => Whole("--seed", long.MinValue, long.MaxValue) ?? 0;

    public TimeSpan? Seconds(string name) => Text(name) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds is >= 0 and <= int.MaxValue
            ? TimeSpan.FromSeconds(seconds)
            : throw Bad(name, "a number of seconds, such as 10 or 0.5");

    /// <summary>The value of an option that has to be one of a few words.</summary>
    public string? Choice(string name, params string[] choices) => Text(name) is not { } text || choices.Contains(text)
        ? Text(name)
        : throw Bad(name, "one of " + string.Join(", ", choices), Spelling.Suggestion(text, choices));

    /// <summary>Writes the files that are waiting, and names the options that had no effect.</summary>
    public void Finish(ExitCode code)
    {
        Files.WriteWaiting();
        Files.NoteUnwritten(code);
        IEnumerable<string> given = parsed.CommandResult.Children.OfType<OptionResult>()
            .Where(result => !result.Implicit).Select(result => result.Option.Name);
        foreach (string warning in Idle.Warnings(given))
        {
            Answer.Warn(warning);
        }
    }

    /// <summary>Refuses options that contradict the rest of the command line.</summary>
    public void Forbid(string why, params string[] names)
    {
        if (Array.Find(names, Has) is { } given)
        {
            throw new UsageException($"{given} {why}");
        }
    }

    public UsageException Bad(string name, string expected, string hint = "") =>
        new($"{name} takes {expected}, not {Spelling.Quote(Text(name) ?? "")}{hint}");

    /// <summary>Does work that may take long, and shows progress once it has taken a second.</summary>
    public T Work<T>(string activity, Func<Progress, T> work)
    {
        // A warning would tear the progress bar.
        Answer.HoldWarnings();
        try
        {
            using var progress = new Progress(Terminal, activity, Budget.CancellationToken);
            return work(progress);
        }
        catch (LimitExceededException limit) when (limit.Stage is null)
        {
            throw limit.During(char.ToLowerInvariant(activity[0]) + activity[1..]);
        }
        finally
        {
            Answer.ReleaseWarnings();
        }
    }

    /// <inheritdoc cref="Work{T}"/>
    public void Work(string activity, Action<Progress> work) => Work(activity, progress =>
    {
        work(progress);
        return progress;
    });

    /// <summary>Does work that never looks at the clock on another thread, so that it cannot outlast the time limit or Ctrl-C.</summary>
    public T Await<T>(Func<T> work)
    {
        Task<T> running = Task.Run(work);
        while (Task.WaitAny([running], millisecondsTimeout: 50) < 0)
        {
            Budget.CheckTime();
        }

        return running.GetAwaiter().GetResult();
    }

    private long? Whole(string name, long least, long most) => Text(name) is not { } text ? null
        : long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) && number >= least
            && number <= most
            ? number
            : throw Bad(name, least == long.MinValue ? "a whole number" : $"a whole number from {least} to {most}");

    private SymbolResult? Find(string name)
    {
        Idle.Consult(name);
        foreach (SymbolResult result in parsed.CommandResult.Children)
        {
            if ((result is OptionResult { Implicit: false } option && option.Option.Name == name)
                || (result is ArgumentResult operand && operand.Argument.Name == name))
            {
                return result;
            }
        }

        return null;
    }
}
