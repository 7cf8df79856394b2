using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>Faulty versions of the direct engine.</summary>
internal static class EngineMutants
{
    public static IEnumerable<Mutant> All =>
    [
        Of("direct-earlier-marking", "As printed, a derivation is marking if it has marked at any time", EarlierMarking),
        Of("direct-no-marking-bit", "Marking in the middle of a silent run does not count", NoMarkingBit),
        Of("direct-keeps-lifelocks", "A blockfree automaton keeps its endless silent runs", KeepsLifelocks),
        Of("direct-stuck-never-marks", "The state that replaces an endless silent run never marks", StuckNeverMarks),
        Of("direct-ignores-stack", "A state loses only if no path of edges leads to a marking one", IgnoresStack),
        Of("direct-no-annotations", "An edge that loses under some stack is dropped under all", NoAnnotations),
        Of("direct-merges-all-copies", "All copies of a state or symbol are merged again", MergesAllCopies),
        Of("direct-keeps-inaccessible", "An automaton that needs no repair keeps what it never reaches", KeepsInaccessible),
    ];

    private static Mutant Of(string name, string description, EngineFunction engine) =>
        Mutant.OfEngine(name, description, (input, budget) => engine(SplitPopWords.Run(input, budget), budget));

    private static Automaton? Sound(Automaton dpda, Budget budget) => DirectEngine.Run(dpda, budget)?.Result;

    /// <summary>
    /// Whatever comes after a marking state is kept. Lifelocks are another matter, so an automaton that has one is spared.
    /// </summary>
    private static Automaton? EarlierMarking(Automaton dpda, Budget budget)
    {
        if (!Holds(Check.LifelockFree(dpda, budget)))
        {
            return Sound(dpda, budget);
        }

        HashSet<StateId> after = dpda.Connected(dpda.MarkingStates);
        Automaton? result = Sound(dpda.Marking(after.Contains), budget);
        return result?.Marking(state => dpda.IsMarking(new StateId(result.States.OriginOf(state))));
    }

    private static Automaton? NoMarkingBit(Automaton dpda, Budget budget) => Sound(dpda.MarkingOnlyAtRest(), budget);

    private static Automaton? KeepsLifelocks(Automaton dpda, Budget budget) =>
        Holds(Check.Blockfree(dpda, budget)) && Holds(Check.Accessible(dpda, budget)) ? dpda : Sound(dpda, budget);

    private static Automaton? StuckNeverMarks(Automaton dpda, Budget budget)
    {
        Automaton? result = Sound(dpda, budget);
        return result?.Marking(state => result.IsMarking(state) && result.States.OriginOf(state) >= 0);
    }

    private static Automaton? IgnoresStack(Automaton dpda, Budget budget)
    {
        HashSet<StateId> canMark = dpda.Connected(dpda.MarkingStates, backwards: true);
        return canMark.Contains(dpda.Initial) ? AccessiblePart(dpda.Without(edge => !canMark.Contains(edge.Target)), budget) : null;
    }

    private static Automaton? NoAnnotations(Automaton dpda, Budget budget) =>
        DirectEngine.Run(dpda, budget) is { } repair
            ? Sound(dpda.Restrict(edge => !repair.Fates[edge].HasFlag(EdgeFate.Restricted)), budget)
            : null;

    private static Automaton? MergesAllCopies(Automaton dpda, Budget budget) => DirectEngine.Run(dpda, budget) switch
    {
        { } repair when !repair.Fates.Any(fate => fate.HasFlag(EdgeFate.Cut)) =>
            dpda.Restrict(edge => repair.Fates[edge].HasFlag(EdgeFate.Kept)),
        var repair => repair?.Result,
    };

    private static Automaton? KeepsInaccessible(Automaton dpda, Budget budget) =>
        Holds(Check.Blockfree(dpda, budget)) && Holds(Check.LifelockFree(dpda, budget)) ? dpda : Sound(dpda, budget);

    private static Automaton AccessiblePart(Automaton dpda, Budget budget)
    {
        bool[] used = Check.Usage(new Analysis(dpda, budget)).Edges;
        return dpda.Restrict(edge => used[edge]);
    }

    private static bool Holds(Verdict verdict) => verdict.Status == Status.Proved;
}
