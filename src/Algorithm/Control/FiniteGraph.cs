using System.Runtime.InteropServices;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// The reachable part of a closed loop in which no component uses its stack. A head is then just a state, and there is nothing
/// to summarise. The arcs of all states lie in one list, one state after the other, at eight bytes each.
/// </summary>
internal sealed class FiniteGraph
{
    private readonly ClosedLoop loop;
    private readonly Budget budget;
    private readonly List<int> starts = [0];
    private readonly List<Arc> arcs = [];
    private readonly List<int> marking = [];

    public FiniteGraph(ClosedLoop loop, Budget budget)
    {
        (this.loop, this.budget) = (loop, budget);
        var moves = new List<Move>();
        for (int state = 0; state < loop.Product.StateCount; state++)
        {
            moves.Clear();
            if (loop.Expand(state, 0, moves))
            {
                marking.Add(state);
            }

            foreach (Move move in CollectionsMarshal.AsSpan(moves))
            {
                arcs.Add(new Arc(move.Event, move.Target));
            }

            starts.Add(arcs.Count);
            budget.Check(arcs.Count, "edges");
        }
    }

    public int StateCount => starts.Count - 1;

    public int ArcCount => arcs.Count;

    /// <summary>The states that mark and are at rest.</summary>
    public IReadOnlyList<int> Marking => marking;

    public ReadOnlySpan<Arc> From(int state) => CollectionsMarshal.AsSpan(arcs)[starts[state]..starts[state + 1]];

    /// <summary>What the start reaches without leaving the states that are kept. Its states are in breadth-first order.</summary>
    /// <param name="keeps">Tells those states. The start is one.</param>
    /// <param name="originals">The state here behind each of the result's.</param>
    public Automaton ToAutomaton(Func<int, bool> keeps, out IReadOnlyList<int> originals)
    {
        // The id of a state in the result plus one; -1 if it is not kept.
        var ids = new int[StateCount];
        List<int> found = [loop.Start];
        (ids[loop.Start], int count) = (1, 0);
        for (int i = 0; i < found.Count; i++)
        {
            foreach (Arc arc in From(found[i]))
            {
                if (ids[arc.Target] == 0 && (ids[arc.Target] = keeps(arc.Target) ? found.Count + 1 : -1) > 0)
                {
                    found.Add(arc.Target);
                }

                count += ids[arc.Target] > 0 ? 1 : 0;
            }
        }

        AutomatonBuilder builder = loop.NewBuilder();
        builder.States.Reserve(found.Count);
        ImmutableArray<SymbolId> bottom = [SymbolId.Bottom];
        var edges = new Edge[count];
        count = 0;
        foreach (int state in found)
        {
            budget.CheckTime();
            StateId source = loop.AddState(builder, state, isFirst: true);
            foreach (Arc arc in From(state))
            {
                if (ids[arc.Target] > 0)
                {
                    edges[count++] = new Edge(source, arc.Event, bottom, bottom, new StateId(ids[arc.Target] - 1), origin: -1);
                }
            }
        }

        originals = found;
        return builder.Build(ImmutableCollectionsMarshal.AsImmutableArray(edges));
    }

    internal readonly record struct Arc(EventId Event, int Target);
}
