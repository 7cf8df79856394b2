using System.CommandLine;
using System.CommandLine.Parsing;

namespace Blockfree.Cli;

/// <summary>The command line asks for something that cannot be done.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Turns what the parser made of a bad command line into one clear message.</summary>
internal static class Usage
{
    /// <param name="parsed">The parser's result.</param>
    /// <param name="args">The arguments before any <c>--</c>.</param>
    public static Verb VerbOf(ParseResult parsed, string[] args)
    {
        Command command = parsed.CommandResult.Command;
        if (args is not [var word, ..] || word.StartsWith('-'))
        {
            throw new UsageException("a command must come first; see blockfree --help");
        }

        if (command is not Verb verb || verb.Name != word)
        {
            throw new UsageException(NoSuchCommand(word));
        }

        for (int i = 1; i < args.Length; i++)
        {
            RequireKnown(verb, args[i], args[i - 1]);
        }

        return parsed.Errors is [var error, ..]
            ? throw new UsageException($"{Describe(error, verb, parsed)}; for example: blockfree {verb.Examples[0]}")
            : verb;
    }

    public static string NoSuchCommand(string word) => $"there is no command {Spelling.Quote(word)}{CommandHint(word)}";

    /// <summary>
    /// The parser would take a misspelt option for a file, an event or a value. One dash may also begin an event, a value or
    /// <c>-#ID</c>.
    /// </summary>
    private static void RequireKnown(Verb verb, string arg, string before)
    {
        bool mayBeValue = verb is RunCommand || Find(verb, before) is { Arity.MaximumNumberOfValues: > 0 };
        bool isOption = arg is ['-', var second, ..] && (second == '-' || (char.IsLetter(second) && !mayBeValue));
        if (Find(verb, before) is { Arity.MinimumNumberOfValues: > 0 } && (isOption || Find(verb, arg) is not null))
        {
            throw new UsageException($"'{before}' needs a value before {Spelling.Quote(arg)}");
        }

        if (!isOption)
        {
            return;
        }

        string name = arg.Split('=', ':')[0];
        Option option = Find(verb, name)
            ?? throw new UsageException($"{verb.Name} has no option {Spelling.Quote(name)}{OptionHint(verb, name)}");
        if (name != arg && option.Arity.MaximumNumberOfValues == 0)
        {
            throw new UsageException($"{name} takes no value");
        }
    }

    private static Option? Find(Verb verb, string name) =>
        verb.Options.FirstOrDefault(option => option.Name == name || option.Aliases.Contains(name));

    private static string CommandHint(string word) => word switch
    {
        "draw" or "render" or "show" or "export" => "; to draw or export a model, use for example: blockfree convert IN -o OUT.svg",
        "repair" or "fix" => "; did you mean enforce?",
        _ => Near(word, App.Root().Subcommands.Select(known => known.Name)) ?? "; see blockfree --help",
    };

    private static string OptionHint(Verb verb, string name) =>
        name is "-o" or "--output" && Find(verb, "--out") is not null ? "; did you mean --out?"
        : Near(name, verb.Options.Select(known => known.Name)) ?? $"; see blockfree {verb.Name} --help";

    /// <summary>The name that the word is a slip for, or else a part of. Dashes in front do not count.</summary>
    private static string? Near(string word, IEnumerable<string> names)
    {
        string typed = word.TrimStart('-');
        string? nearest = Spelling.Nearest(typed, names.Select(name => name.TrimStart('-')));
        string? meant = names.FirstOrDefault(name => nearest is null
            ? typed.Length > 2 && name.Contains(typed, StringComparison.OrdinalIgnoreCase)
            : name.TrimStart('-') == nearest);
        return meant is null ? null : $"; did you mean {meant}?";
    }

    private static string Describe(ParseError error, Verb verb, ParseResult parsed)
    {
        if (error.SymbolResult is ArgumentResult { Parent: CommandResult, Tokens.Count: 0 } missing)
        {
            OptionResult? list = parsed.CommandResult.Children.OfType<OptionResult>().FirstOrDefault(option => option.Tokens.Count > 1);
            return $"{missing.Argument.Name} is missing"
                + (list is null ? "" : $", and must come before {list.Option.Name}, which takes all the names after it");
        }

        if (parsed.UnmatchedTokens is [var extra, ..])
        {
            bool mayBeOutput = verb is not SynthesizeCommand && Find(verb, "-o") is { } output && parsed.GetResult(output) is null;
            string hint = mayBeOutput ? " (an output file needs -o before it)"
                : verb is SimulateCommand ? " (the events come from stdin, so a file of them needs < before it)"
                : "";
            return $"{Spelling.Quote(extra)} is one argument too many{hint}";
        }

        return char.ToLowerInvariant(error.Message[0]) + error.Message[1..].TrimEnd('.');
    }
}
