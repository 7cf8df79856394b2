using System.CommandLine;
using System.CommandLine.Help;

namespace Blockfree.Cli;

/// <summary>The command line as a function from arguments to an exit code.</summary>
internal static class App
{
    private static readonly OrderedDictionary<string, Func<Verb>> Verbs = new()
    {
        { "enforce", () => new EnforceCommand() },
        { "check", () => new CheckCommand() },
        { "run", () => new RunCommand() },
        { "simulate", () => new SimulateCommand() },
        { "words", () => new WordsCommand() },
        { "compare", () => new CompareCommand() },
        { "steps", () => new StepsCommand() },
        { "step", () => new StepCommand() },
        { "verify", () => new VerifyCommand() },
        { "recheck", () => new RecheckCommand() },
        { "fuzz", () => new FuzzCommand() },
        { "generate", () => new GenerateCommand() },
        { "refute", () => new RefuteCommand() },
        { "regress", () => new RegressCommand() },
        { "synthesize", () => new SynthesizeCommand() },
        { "product", () => new ProductCommand() },
        { "convert", () => new ConvertCommand() },
    };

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

                return ShowHelp(parsed, terminal);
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
        var root = new Command("blockfree", "Makes deterministic pushdown automata blockfree, and proves that it did.")
        {
            new HelpOption(), new VersionOption(),
        };
        foreach (string each in name is not null && Verbs.ContainsKey(name) ? [name] : (IEnumerable<string>)Verbs.Keys)
        {
            root.Add(Verbs[each]());
        }

        return root;
    }

    private static string[] WithHelpAsOption(string[] args) => args switch
    {
        [] => ["--help"],
        ["help", .. var rest] => [.. rest, "--help"],
        _ => args,
    };

    private static IEnumerable<string> ExamplesOf(Command command) =>
        command is Verb verb ? verb.Examples : command.Subcommands.Cast<Verb>().Select(each => each.Examples[0]);

    private static ExitCode ShowHelp(ParseResult parsed, Terminal terminal)
    {
        parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
        if (parsed.Action is HelpAction)
        {
            terminal.Output.WriteLine("Examples:");
            foreach (string example in ExamplesOf(parsed.CommandResult.Command))
            {
                terminal.Output.WriteLine("  blockfree " + example);
            }

            terminal.Output.WriteLine(
                "\nExit codes: 0 done, 1 a check failed, 2 bad usage or input, 3 no solution, 4 a limit was reached, 70 a fault of ours.");
        }

        terminal.Output.Flush();
        return ExitCode.Done;
    }
}
