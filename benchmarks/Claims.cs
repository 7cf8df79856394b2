using BenchmarkDotNet.Attributes;
using Blockfree.Harness;

namespace Blockfree.Benchmarks;

/// <summary>A claim that runs steps 1 to 4, on the DPDAs with up to 3 edges and on all cores. The time is per case.</summary>
[WarmupCount(0), IterationCount(1)]
public class Claims
{
    private const int Cases = 385_516;

    private readonly RefuteOptions enumeration = new() { RandomCases = 0, Duration = TimeSpan.FromHours(1) };

    [Benchmark(OperationsPerInvoke = Cases)]
    public long StepsOneToFour() => Claim.Parse("lr1(step4(step3(step2(step1(in)))))").Refute(enumeration).Relevant is Cases and var all
        ? all
        : throw new InvalidOperationException("The enumeration has another size.");
}
