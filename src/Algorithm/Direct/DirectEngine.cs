using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// Meets the five goals without the detour through a grammar. Pop summaries tell which configurations lose, that is reach
/// no marking one; annotated stack symbols make that visible in the head; and edges into losers are dropped.
/// </summary>
internal static class DirectEngine
{
    /// <summary>The repair of a DPDA, or null if its marked language is empty.</summary>
    public static Repair? Run(Automaton dpda, Budget budget)
    {
        var system = new BitSystem(dpda, new SilentRuns(dpda, budget));
        var plain = new Exploration(system, budget);
        var annotated = new AnnotatedSystem(new Losses(plain, dpda.Symbols.Count), budget);
        if (annotated.StartLoses)
        {
            return null;
        }

        var safe = new Exploration(annotated, budget);
        EdgeFate[] fates = FatesOfEdges(system, safe, annotated);

        // Where nothing was wrong, merging would not always undo what the bit and the annotations have split.
        Automaton result = Array.TrueForAll(fates, fate => fate <= EdgeFate.Kept)
            ? AccessiblePart(dpda, fates)
            : new Quotient(system, safe, annotated.OriginalOf, budget).Automaton;
        return new Repair(dpda, result, fates);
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
            Edge edge = dpda.Edges[i];
            builder.AddDistinct(new Edge(edge.Source, edge.Event, edge.Pop, edge.Push, edge.Target, i));
        }

        return builder.Build();
    }
}
