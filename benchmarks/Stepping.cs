using BenchmarkDotNet.Attributes;
using Blockfree.Checks;

namespace Blockfree.Benchmarks;

/// <summary>One event and the silent step after it, early and late in a run that has pushed a symbol for each event.</summary>
public class Stepping
{
    private readonly Stepper stepper = new(new AutomatonBuilder("rest").Marking("rest")
        .Edge("rest", "put", "rest", [], ["part"])
        .Edge("rest", "take", "busy")
        .Edge("busy", null, "rest", ["part"], []).Build());

    [Params(10, 1_000_000)]
    public int EventsBefore { get; set; }

    [GlobalSetup]
    public void Run()
    {
        while (stepper.Height <= EventsBefore)
        {
            Step("put");
        }
    }

    [Benchmark(OperationsPerInvoke = 2)]
    public int PutAndTake() => Step("put") + Step("take");

    private int Step(string name) => stepper.Step(name) && stepper.IsMarked
        ? stepper.Enabled.Count
        : throw new InvalidOperationException($"{name} is not enabled.");
}
