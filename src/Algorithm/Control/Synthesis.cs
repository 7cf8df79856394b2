using System.Diagnostics.CodeAnalysis;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>The least restrictive supervisor, or the finding that there is none.</summary>
public sealed class Synthesis
{
    private readonly ClosedLoop loop;
    private readonly Solution solution;

    internal Synthesis(ClosedLoop loop, Solution solution, TimeSpan elapsed)
    {
        (this.loop, this.solution, Elapsed) = (loop, solution, elapsed);
        Specifications = [.. Product.Components.Where(component => !component.IsPlant).Select(component => component.Given)];
        Plants = [.. Product.Components.Where(component => component.IsPlant).Select(component => component.Given)];
        Uncontrollable = [.. Product.Events.Ids.Where(Product.IsUncontrollable).Select(id => Product.Events[id])];
    }

    /// <summary>Whether there is a supervisor.</summary>
    [MemberNotNullWhen(true, nameof(Result))]
    public bool IsSolved => Result is not null;

    /// <summary>The closed loop: a DPDA with its uncontrollable events declared. Null if there is no supervisor.</summary>
    public Automaton? Result => solution.Result;

    internal IReadOnlyList<Automaton> Specifications { get; }

    internal IReadOnlyList<Automaton> Plants { get; }

    /// <summary>The events that were taken as uncontrollable.</summary>
    internal IReadOnlyList<string> Uncontrollable { get; }

    /// <summary>The product of specifications and plants. Its events are the result's, and its symbols their origins.</summary>
    internal Product Product => loop.Product;

    /// <summary>The product's state behind each of the result's.</summary>
    internal IReadOnlyList<int> Originals => solution.Originals;

    /// <summary>The time of the algorithm alone.</summary>
    internal TimeSpan Elapsed { get; }

    /// <summary>
    /// Checks the five goals, <c>controllable</c>, <c>within-plant-and-specification</c> and <c>least-restrictive</c>, trusting
    /// nothing that the engine says. Without a supervisor, the last one alone shows that there is none.
    /// </summary>
    public IReadOnlyList<Obligation> Verify(Budget? budget = null) =>
        Check.Supervisor(Product, Result, Originals, Rounds(), budget ?? Budget.Default);

    /// <summary>Why there is no supervisor, as a failed verdict with a way into trouble; null if there is one.</summary>
    public Verdict? Explain(Budget? budget = null) => IsSolved ? null : Verdict.Guard(() => Trouble.Find(this, budget ?? Budget.Default));

    /// <summary>The size of the supervisor, or that there is none.</summary>
    public override string ToString() => IsSolved ? $"supervisor with {Result.Size}" : "no supervisor";

    /// <summary>The losses that the engine relied on, each after those that it follows from. The refusing heads come first.</summary>
    internal IReadOnlyList<LossRound> Rounds() =>
    [
        new LossRound(ByBlocking: false, [.. loop.Refusing.Select(head => new ClaimedLoss(head.First, new SymbolId(head.Second), []))]),
        .. solution.Rounds(),
    ];

    /// <summary>The whole control law, or null if there is no supervisor.</summary>
    internal ControlLaw? Law(Budget budget) => IsSolved ? new ControlLaw(Result, Bans(Result, budget)) : null;

    /// <summary>Where the supervisor disables an event that plants and specifications allow, shortest word first.</summary>
    internal (IEnumerable<Disabling> All, int Count) Disablings(Budget budget, ControlLaw? law = null) =>
        IsSolved ? Disabling.List(Result, law?.Bans ?? Bans(Result, budget), budget) : ([], 0);

    /// <summary>The size of the product of the plants alone, or null if their stacks do not fit or it is too large to count.</summary>
    internal ModelSize? SizeOfPlant(Budget budget)
    {
        try
        {
            budget = budget.CappedAt(Budget.DefaultMaxSize);
            var plant = new ClosedLoop(new Product([.. Product.Components.Skip(Specifications.Count)], _ => false, budget), false);
            return plant.Product.StackCount == 0 && new FiniteGraph(plant, budget) is var graph
                ? new ModelSize(graph.StateCount, "states", graph.ArcCount, "edges")
                : Plants is [var only] ? only.Size
                : plant.ToAutomaton(budget).Size;
        }
        catch (Exception e) when (e is PreconditionException or LimitExceededException { Kind: LimitKind.Size })
        {
            return null;
        }
    }

    private IEnumerable<Ban> Bans(Automaton result, Budget budget) =>
        Ban.List(Product, result, Originals, solution.Heads(), budget);
}
