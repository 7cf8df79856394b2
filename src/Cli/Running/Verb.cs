using System.CommandLine;

namespace Blockfree.Cli;

/// <summary>The groups of commands in the help.</summary>
internal enum Purpose
{
    Repair,
    Explore,
    Control,
    Paper,
    Test,
}

/// <summary>One command. Its values are all read as text, so that <see cref="Call"/> can word the errors.</summary>
internal abstract class Verb(string name, string description, params string[] examples) : Command(name, description)
{
    /// <summary>Command lines without the program's name. Tests run them.</summary>
    public string[] Examples => examples;

    public Purpose Purpose { get; set; }

    public abstract ExitCode Run(Call call);

    protected static Argument<string> Operand(string name, string description) => new(name) { Description = description };

    protected static Argument<string[]> Operands(string name, string description, ArgumentArity arity) =>
        new(name) { Description = description, Arity = arity };

    protected static Argument<string> InputOperand(string name = "IN", string what = "A model") =>
        Operand(name, $"{what} in any format. FILE#ID picks one of several, and - is stdin.");

    /// <summary>Declares operands and options in the order of the help, followed by those that every command has.</summary>
    protected void Takes(params Symbol[] symbols)
    {
        foreach (Symbol symbol in (Symbol[])[.. symbols, Flags.Json, Flags.MaxSize, Flags.Timeout])
        {
            if (symbol is Option option)
            {
                Add(option);
            }
            else
            {
                Add((Argument)symbol);
            }
        }
    }
}
