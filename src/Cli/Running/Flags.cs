using System.CommandLine;

namespace Blockfree.Cli;

/// <summary>The options that several commands share. Each use makes a new one, and <see cref="Call"/> finds it by name.</summary>
internal static class Flags
{
    public static Option<bool> Json => Switch("--json", "Print one JSON object on stdout, and nothing else there.");

    public static Option<string> MaxSize =>
        Value("--max-size", "N", "The most edges, productions or items in any one structure. The default keeps a run under about 4 GB.");

    public static Option<string> Timeout => Value("--timeout", "SECONDS", "Stop after this long.");

    public static Option<string> Accept =>
        Value("--accept", "final-states|empty-stack", "How an automaton accepts; by final states unless given.");

    public static Option<string> Output =>
        new("--output", "-o") { HelpName = "OUT", Description = "Write the model to this file instead of stdout." };

    public static Option<string> Format =>
        Value(
            "--format", "text|cosy|faudes|jflap|isabelle|dot|svg|tikz",
            "The output's format; by default the one that OUT's extension stands for.");

    public static Option<bool> Verify => Switch("--verify", "Also check every obligation. The result is written only if they all hold.");

    public static Option<string> Proof =>
        Value("--proof", "FILE", "Save the evidence for the certified verdicts, for recheck. Implies --verify where there is one.");

    public static Option<string> Report => Value("--report", "FILE.html", "Write a self-contained page about the run.");

    public static Option<bool> Smt => Switch("--smt", "Add a second opinion from Z3.");

    public static Option<string> SmtOut => Value("--smt-out", "DIR", "Save the .smt2 scripts in this folder. Implies --smt.");

    public static Option<string> Seed => Value("--seed", "S", "The seed; 0 unless given.");

    public static Option<string[]> Spec =>
        List("--spec", "FILE", "A specification: a deterministic automaton. Several must all be met.", ArgumentArity.OneOrMore);

    public static Option<string[]> Plant =>
        List("--plant", "FILE", "A plant: a deterministic automaton. Several run in synchronous product.", ArgumentArity.OneOrMore);

    public static Option<string[]> Uncontrollable =>
        List(
            "--uncontrollable", "EVENT", "The events that cannot be disabled, in place of those that the files declare.",
            ArgumentArity.ZeroOrMore);

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Value(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    private static Option<string[]> List(string name, string placeholder, string description, ArgumentArity arity) =>
        new(name) { HelpName = placeholder, Description = description, Arity = arity, AllowMultipleArgumentsPerToken = true };
}
