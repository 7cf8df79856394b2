using BenchmarkDotNet.Attributes;
using Blockfree.Algorithm;

namespace Blockfree.Benchmarks;

/// <summary>Steps 4 to 12 on the grammar of a programming language, alone and with all their obligations.</summary>
[WarmupCount(1), IterationCount(2)]
public class Obligations
{
    public static IEnumerable<string> Names => Inputs.Available("json5", "oberon");

    [ParamsSource(nameof(Names))]
    public string Grammar { get; set; } = "";

    /// <summary>The command <c>steps</c> merges no edges, and <c>enforce --engine paper</c> does.</summary>
    [Params(false, true)]
    public bool MergeEdges { get; set; }

    private Chain Steps =>
        Chain.Paper(new PaperOptions { Approximation = 1, RestrictProductions = true, MergeGrammarSteps = true, MergeEdges = MergeEdges });

    [Benchmark(Baseline = true)]
    public int StepsAlone() => Steps.Run(Inputs.StoredGrammar(Grammar)).Count();

    [Benchmark]
    public int WithObligations() => Inputs.Decided(Steps.Run(Inputs.StoredGrammar(Grammar), verify: true)
        .SelectMany(step => step.Obligations).Select(obligation => obligation.Verdict));
}
