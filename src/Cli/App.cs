using System.CommandLine;
using System.CommandLine.Help;

namespace Blockfree.Cli;

/// <summary>The command line as a function from arguments to an exit code.</summary>
internal static class App
{
    /// <summary>In the order of the help.</summary>
    private static readonly Entry[] Entries =
    [
        new(Purpose.Repair, "check", () => new CheckCommand()),
        new(Purpose.Repair, "enforce", () => new EnforceCommand()),
        new(Purpose.Repair, "compare", () => new CompareCommand()),
        new(Purpose.Repair, "recheck", () => new RecheckCommand()),
        new(Purpose.Explore, "examples", () => new ExamplesCommand()),
        new(Purpose.Explore, "run", () => new RunCommand()),
        new(Purpose.Explore, "words", () => new WordsCommand()),
        new(Purpose.Explore, "convert", () => new ConvertCommand()),
        new(Purpose.Control, "synthesize", () => new SynthesizeCommand()),
        new(Purpose.Control, "product", () => new ProductCommand()),
        new(Purpose.Control, "simulate", () => new SimulateCommand()),
        new(Purpose.Paper, "steps", () => new StepsCommand()),
        new(Purpose.Paper, "step", () => new StepCommand()),
        new(Purpose.Paper, "verify", () => new VerifyCommand()),
        new(Purpose.Test, "refute", () => new RefuteCommand()),
        new(Purpose.Test, "fuzz", () => new FuzzCommand()),
        new(Purpose.Test, "generate", () => new GenerateCommand()),
        new(Purpose.Test, "regress", () => new RegressCommand()),
    ];

    public static ExitCode Run(string[] args, Terminal terminal, CancellationToken interrupt = default)
    {
        Command root = Root(args is [var first, ..] ? first : null);
        string[] beforeSeparator = Array.IndexOf(args, "--") is >= 0 and var end ? args[..end] : args;
        var answer = new Answer(terminal, isJson: beforeSeparator.Contains("--json"));
        Call? call = null;
        ExitCode code;
        try
        {
            // A name may begin with @, so that must not mean "read more arguments from this file".
            ParseResult parsed = root.Parse(WithHelpAsOption(args), new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is { ClearsParseErrors: true })
            {
                if (parsed.CommandResult.Command == root && parsed.UnmatchedTokens is [var unknown, ..])
                {
                    answer.Warn(Usage.NoSuchCommand(unknown));
                }

                Help.Show(parsed, terminal);
                return ExitCode.Done;
            }

            Verb verb = Usage.VerbOf(parsed, beforeSeparator);
            call = new Call(parsed, terminal, answer, interrupt);
            code = verb.Run(call);
            call.Finish(code);
        }
        catch (Exception failure)
        {
            code = Failures.Report(failure, call?.Files.Written ?? [], answer, terminal);
        }

        return answer.Finish(code);
    }

    /// <summary>All commands, or only the one that is named, since setting up the others would slow every start.</summary>
    public static Command Root(string? name = null)
    {
        var root = new Command("blockfree", "Finds and repairs blocking in pushdown automata. With --verify, it proves the result right.")
        {
            new HelpOption(), new VersionOption(),
        };
        foreach (Entry entry in Array.Find(Entries, entry => entry.Name == name) is { } named ? [named] : Entries)
        {
            Verb verb = entry.Create();
            verb.Purpose = entry.Purpose;
            root.Add(verb);
        }

        return root;
    }

    private static string[] WithHelpAsOption(string[] args) => args switch
    {
        [] => ["--help"],
        ["help", .. var rest] => [.. rest, "--help"],
        _ => args,
    };

    private sealed record Entry(Purpose Purpose, string Name, Func<Verb> Create);
}
