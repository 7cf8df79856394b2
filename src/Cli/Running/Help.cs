using System.CommandLine;
using System.CommandLine.Help;

namespace Blockfree.Cli;

/// <summary>What <c>--help</c> prints. The parser lists a command's operands and options, but it cannot group the commands.</summary>
internal sealed class Help(Terminal terminal)
{
    /// <summary>With less room beside its name, a description goes below it.</summary>
    private const int NarrowestText = 24;

    private readonly int width = terminal.MeasureWidth() ?? int.MaxValue;

    /// <summary>Answers <c>--help</c> or <c>--version</c>.</summary>
    public static void Show(ParseResult parsed, Terminal terminal)
    {
        if (parsed.Action is HelpAction action)
        {
            new Help(terminal).Describe(parsed, action);
        }
        else
        {
            LetParserAnswer(parsed, terminal);
        }

        terminal.Output.Flush();
    }

    private static void LetParserAnswer(ParseResult parsed, Terminal terminal) =>
        parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });

    private static string HeadingOf(Purpose purpose) => purpose switch
    {
        Purpose.Repair => "Find and repair blocking:",
        Purpose.Explore => "Look at a model:",
        Purpose.Control => "Control a plant:",
        Purpose.Paper => "Follow the paper's steps:",
        _ => "Test a lemma or a step:",
    };

    private void Describe(ParseResult parsed, HelpAction action)
    {
        Command command = parsed.CommandResult.Command;
        if (command is Verb verb)
        {
            // With only a few columns, the parser's wrapping fails or never ends.
            action.MaxWidth = Math.Max(width, NarrowestText);
            LetParserAnswer(parsed, terminal);
            ListExamples(verb.Examples);
        }
        else
        {
            Verb[] verbs = [.. command.Subcommands.Cast<Verb>()];
            Wrap(command.Description + "\n\nUsage: blockfree COMMAND [ARGUMENTS] [OPTIONS]\n");
            ListCommands(verbs);
            Wrap("blockfree COMMAND --help describes a command, and blockfree --version prints the version.\n");
            ListExamples([.. verbs.Where(each => each is not ExamplesCommand).Select(each => each.Examples[0])]);
        }

        Wrap("\nExit codes: 0 done, 1 a check failed, 2 bad usage or input, 3 no solution, 4 a limit was reached, 70 a fault of ours.");
    }

    private void ListCommands(Verb[] verbs)
    {
        int nameWidth = verbs.Max(verb => verb.Name.Length);
        foreach (IGrouping<Purpose, Verb> group in verbs.GroupBy(verb => verb.Purpose))
        {
            Wrap(HeadingOf(group.Key));
            foreach (Verb verb in group)
            {
                string lead = $"  {verb.Name.PadRight(nameWidth)}  ";
                if (width - lead.Length < NarrowestText)
                {
                    terminal.Output.WriteLine(lead.TrimEnd());
                    lead = "    ";
                }

                Wrap(verb.Description ?? "", lead);
            }

            terminal.Output.WriteLine();
        }
    }

    // The terminal wraps these lines itself, so that each can be copied whole.
    private void ListExamples(string[] examples)
    {
        terminal.Output.WriteLine("Examples:");
        bool needsFiles = examples.Any(example => example.Contains(ExampleFiles.Folder + "/", StringComparison.Ordinal));
        foreach (string example in needsFiles ? examples.Prepend("examples") : examples)
        {
            terminal.Output.WriteLine("  blockfree " + example);
        }
    }

    /// <summary>Breaks lines between words, and indents the later ones as far as <paramref name="lead"/> reaches.</summary>
    private void Wrap(string text, string lead = "")
    {
        foreach (string paragraph in text.Split('\n'))
        {
            string[] words = paragraph.Split(' ');
            string line = lead + words[0];
            foreach (string word in words.Skip(1))
            {
                bool fits = line.Length + 1 + word.Length <= width;
                if (!fits)
                {
                    terminal.Output.WriteLine(line);
                }

                line = (fits ? line + " " : new string(' ', lead.Length)) + word;
            }

            terminal.Output.WriteLine(line);
        }
    }
}
