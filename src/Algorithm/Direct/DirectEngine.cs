using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// Meets the five goals without the detour through a grammar. Pop summaries tell which configurations lose, that is reach
/// no marking one; annotated stack symbols make that visible in the head; and edges into losers are dropped.
/// </summary>
internal static class DirectEngine
{
    /// <summary>The repair of a DPDA, or null if its marked language is empty.</summary>
    public static Repair? Run(Automaton dpda, Budget budget) =>
        new BitSystem(dpda, new SilentRuns(dpda, budget)) is var system && WithoutLosers(system, budget) is { } annotated
            ? Copies(system, annotated, new Exploration(annotated, budget), budget)
            : null;

    /// <summary>
    /// The same for any one-popping automaton. An endless silent run may have ways out here, so it cannot be cut. If one is left,
    /// there is no repair by copies.
    /// </summary>
    public static (Repair? Repair, bool KeepsLifelock) RunGuessing(Automaton automaton, Budget budget)
    {
        var system = new BitSystem(automaton, runs: null) { SkipsIdleEdges = true };
        if (WithoutLosers(system, budget) is not { } annotated)
        {
            return (null, false);
        }

        var safe = new Exploration(annotated, budget);
        return SilentTable.TryWrite(new ClosedTable(safe, budget), new Evidence())
            ? (Copies(system, annotated, safe, budget), false)
            : (null, true);
    }

    /// <summary>Null if the start loses.</summary>
    private static AnnotatedSystem? WithoutLosers(BitSystem system, Budget budget)
    {
        var annotated = new AnnotatedSystem(new Losses(new Exploration(system, budget), system.Source.Symbols.Count), budget);
        return annotated.StartLoses ? null : annotated;
    }

    private static Repair Copies(BitSystem system, AnnotatedSystem annotated, Exploration safe, Budget budget)
    {
        EdgeFate[] fates = FatesOfEdges(system, safe, annotated);

        // Where nothing was wrong, merging would not always undo what the bit and the annotations have split.
        Automaton result = Array.TrueForAll(fates, fate => fate is EdgeFate.Unreached or EdgeFate.Kept or EdgeFate.Idle)
            ? AccessiblePart(system.Source, fates)
            : new Quotient(system, safe, annotated.OriginalOf, budget).Automaton;
        return new Repair(system.Source, result, fates);
    }

    private static EdgeFate[] FatesOfEdges(BitSystem system, Exploration safe, AnnotatedSystem annotated)
    {
        var fates = new EdgeFate[system.Source.Edges.Length];
        foreach (Exploration.Head head in safe.Heads)
        {
            foreach (Move move in safe.MovesOf(head))
            {
                fates[move.Edge] |= system.IsStuck(move.Target) ? EdgeFate.Cut : EdgeFate.Kept;
            }
        }

        foreach ((_, _, Move move) in annotated.Dropped)
        {
            fates[move.Edge] |= EdgeFate.Dropped;
        }

        for (int edge = 0; system.SkipsIdleEdges && edge < fates.Length; edge++)
        {
            fates[edge] |= system.Source.Edges[edge].IsIdle ? EdgeFate.Idle : EdgeFate.Unreached;
        }

        return fates;
    }

    private static Automaton AccessiblePart(Automaton dpda, EdgeFate[] fates)
    {
        Automaton part = dpda.Restrict(edge => fates[edge] == EdgeFate.Kept);
        if (part.Size != dpda.Size || part.Symbols.Count == dpda.Symbols.Count)
        {
            return part;
        }

        // A stack symbol that is declared and never used breaks no goal, so it stays too.
        var builder = AutomatonBuilder.Like(dpda);
        for (int i = 0; i < dpda.Edges.Length; i++)
        {
            builder.AddDistinct(dpda.Edges[i].From(i));
        }

        return builder.Build();
    }
}
