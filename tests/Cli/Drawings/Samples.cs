using Blockfree.Algorithm;
using Blockfree.Tests.Formats;

namespace Blockfree.Tests.Drawings;

internal static class Samples
{
    public static Automaton Repaired { get; } = Examples.Running.Enforce().Result;

    public static Grammar Balanced { get; } = new GrammarBuilder("S").Production("S", ["a", "S", "b"]).Production("S", []).Build();

    /// <summary>What a step of the paper makes of <see cref="Balanced"/>.</summary>
    public static Model After(string step) => Chain.Paper().Run(Balanced).First(result => result.Step.Id == step).Output;

    /// <summary>Models of every kind with hostile names.</summary>
    public static IEnumerable<Model> Hostiles(int rounds) => Enumerable.Range(0, rounds).Select(seed => new Random(seed))
        .SelectMany(random =>
            new Model[] { Hostile.Automaton(random), Hostile.Grammar(random), Hostile.Parser(random), Hostile.LrMachine(random) });

    /// <summary>A row of states, with one event between each and the next.</summary>
    public static Automaton Row(int states) => Enumerable.Range(1, states - 1)
        .Aggregate(new AutomatonBuilder("q0"), (builder, i) => builder.Edge($"q{i - 1}", "a", $"q{i}")).Build();

    /// <summary>A graph with loops, parallel edges, unreachable parts, and names of many widths.</summary>
    public static Automaton Tangle(int seed, int states, int edges)
    {
        var random = new Random(seed);
        var builder = new AutomatonBuilder(Name(0)).Marking(Name(1)).Uncontrollable(Name(2));
        for (int i = 0; i < edges; i++)
        {
            string[] push = [.. Enumerable.Range(0, random.Next(3)).Select(Name)];
            builder.Edge(Name(random.Next(states)), Name(random.Next(5)), Name(random.Next(states)), ["x"], push);
        }

        return builder.Build();

        static string Name(int i) => (i % 5) switch { 3 => "機械", 4 => "WWW_machine", _ => "q" } + i;
    }
}
