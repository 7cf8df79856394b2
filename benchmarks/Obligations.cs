using BenchmarkDotNet.Attributes;
using Blockfree.Algorithm;

namespace Blockfree.Benchmarks;

/// <summary>Steps 4 to 12 on the grammar of a programming language, alone and with all their obligations.</summary>
public class Obligations
{
    public static IEnumerable<string> Names => Inputs.Available("json5", "oberon");

    [ParamsSource(nameof(Names))]
    public string Grammar { get; set; } = "";

    [Benchmark(Baseline = true)]
    public int StepsAlone() => Chain.Paper().Run(Inputs.StoredGrammar(Grammar)).Count();

    [Benchmark]
    public int WithObligations() => Inputs.Decided(Chain.Paper().Run(Inputs.StoredGrammar(Grammar), verify: true)
        .SelectMany(step => step.Obligations).Select(obligation => obligation.Verdict));
}
