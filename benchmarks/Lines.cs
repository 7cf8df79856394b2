using BenchmarkDotNet.Attributes;
using Blockfree.Algorithm;
using Blockfree.Tests;

namespace Blockfree.Benchmarks;

/// <summary>Synthesis for a line of machines, with one-slot buffers or with an unbounded one in the middle.</summary>
public class Lines
{
    [Params(6, 7, 8, 9)]
    public int Machines { get; set; }

    [Benchmark]
    public Synthesis Finite() => Synthesize(Families.Line(Machines));

    [Benchmark]
    public Synthesis OneUnboundedBuffer() => Synthesize(Families.Line(Machines, unbounded: Machines / 2));

    private static Synthesis Synthesize((Automaton[] Buffers, Automaton[] Machines) line) =>
        Supervisor.Synthesize(line.Buffers, line.Machines);
}
