using System.Diagnostics.CodeAnalysis;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>The least restrictive supervisor, or the finding that there is none.</summary>
public sealed class Synthesis
{
    private readonly ClosedLoop loop;
    private readonly ControlGame game;
    private readonly IReadOnlyList<int> loopStates;

    internal Synthesis(Automaton specification, ClosedLoop loop, ControlGame game, Quotient? quotient, TimeSpan elapsed)
    {
        (Specification, this.loop, this.game, Elapsed) = (specification, loop, game, elapsed);
        Result = quotient?.Automaton.WithUncontrollableOf(loop.Plant);
        loopStates = quotient?.SystemStates ?? [];
    }

    /// <summary>Whether there is a supervisor.</summary>
    [MemberNotNullWhen(true, nameof(Result))]
    public bool IsSolved => Result is not null;

    /// <summary>The closed loop: a DPDA with its uncontrollable events declared. Null if there is no supervisor.</summary>
    public Automaton? Result { get; }

    internal Automaton Specification { get; }

    /// <summary>The product of the plants, which declares exactly the events that were taken as uncontrollable.</summary>
    internal Automaton Plant => loop.Plant;

    /// <summary>The time of the algorithm alone.</summary>
    internal TimeSpan Elapsed { get; }

    /// <summary>
    /// Checks the five goals, <c>controllable</c>, <c>within-plant-and-specification</c> and <c>least-restrictive</c>, trusting
    /// nothing that the engine says. Without a supervisor, the last one alone shows that there is none.
    /// </summary>
    public IReadOnlyList<Obligation> Verify(Budget? budget = null) =>
        Check.Supervisor(Specification, loop.Source, Plant, Result, Certify(), budget ?? Budget.Default);

    /// <summary>Why there is no supervisor, as a failed verdict with a way into trouble; null if there is one.</summary>
    public Verdict? Explain(Budget? budget = null) =>
        IsSolved ? null : Verdict.Guard(() => Trouble.Find(loop, game.Losses.Exploration, budget ?? Budget.Default));

    /// <summary>The size of the supervisor, or that there is none.</summary>
    public override string ToString() => IsSolved ? $"supervisor with {Result.Size}" : "no supervisor";

    /// <summary>Where the supervisor disables an event that plant and specification allow, shortest word first.</summary>
    internal IReadOnlyList<Disabling> Disablings(Budget budget) =>
        new SupervisorChecker(loop.Source, Plant, Result, Certify(), budget).Disablings();

    /// <summary>The losses that the engine relied on, and the product's state behind each of the supervisor's.</summary>
    internal SupervisorCertificate Certify()
    {
        var rounds = new List<LossRound>();
        int next = 0;
        foreach ((bool byBlocking, int end) in game.Rounds)
        {
            var losses = new List<ClaimedLoss>();
            for (; next < end; next++)
            {
                if (game.Losses.All[next] is var loss && (loss.WasUsed || next >= game.InitialLossCount))
                {
                    losses.Add(new ClaimedLoss(loss.State, new SymbolId(loss.Symbol), loss.Condition.ToArray()));
                }
            }

            rounds.Add(new LossRound(byBlocking, losses));
        }

        ProductState[] states = [.. Enumerable.Range(0, loop.StateCount)
            .Select(state => new ProductState(loop.SpecificationOf(state), loop.HasMarked(state), loop.PlantOf(state)))];
        return new SupervisorCertificate(states, loopStates, rounds);
    }
}
