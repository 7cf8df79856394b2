using BenchmarkDotNet.Attributes;
using Blockfree.Algorithm;
using Blockfree.Harness;

namespace Blockfree.Benchmarks;

/// <summary>Both routes on random nondeterministic automata of 10 states and 40 edges.</summary>
public class Guessing
{
    [Params(0, 1, 2, 3, 4, 5, 6, 7, 8, 9)]
    public int Seed { get; set; }

    private Automaton Input => Generators.Pda(Seed, states: 10, edges: 40);

    /// <summary>Copies, and then the route through a grammar if they keep a lifelock.</summary>
    [Benchmark]
    public Enforcement Enforce() => Input.EnforceNondeterministic();

    [Benchmark]
    public Automaton ThroughAGrammar()
    {
        var stages = new Construction(Budget.Default);
        return stages.LeftCornerOf(stages.GrammarOf(Input, markingOnce: false));
    }
}

/// <summary>The grammars of real languages. All are LR(1) but c11.</summary>
public class RealGrammars
{
    private Grammar? grammar;

    [Params("json5", "oberon", "ada", "c11")]
    public string Language { get; set; } = "";

    [Benchmark]
    public Enforcement Enforce() => (grammar ??= Inputs.StoredGrammar(Language)).EnforceNondeterministic();
}
