using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// Where a large control works on few stack symbols, as in a product, nearly every head can pop into nearly every state, and plain
/// tabulation is quadratic. But those heads lie on common cycles, so they have the same summary. A first run gives each node just
/// one exit, which is linear and finds most of the cycles. Each strongly connected set then becomes one node, its leader, and the
/// full run starts from there. It is exact however few cycles the first run has found.
/// </summary>
internal sealed partial class Exploration
{
    private bool isSampling;

    // The leader of each node of the first run. A later node is its own.
    private int[] leaders = [];

    // For a leader and a word below it, the one node that listens for both.
    private Dictionary<Pair, int>? stacked;

    /// <summary>The same heads, moves and summaries, in another order. Its listeners do not tell how a node is reached.</summary>
    public static Exploration MergingCycles(IHeadSystem system, Budget budget)
    {
        var exploration = new Exploration(system, budget, causes: null, isSampling: true);
        exploration.Merge();
        exploration.Saturate(exploration.leaders.Length);
        for (int node = 0; node < exploration.leaders.Length; node++)
        {
            exploration.At(node).Summary = exploration.At(exploration.leaders[node]).Summary;
        }

        return exploration;
    }

    private int LeaderOf(int node) => node < leaders.Length ? leaders[node] : node;

    /// <summary>Starts the summaries and listeners again, on the leaders alone.</summary>
    private void Merge()
    {
        (leaders, stacked, isSampling, weight) = (FindLeaders(), [], false, 0);
        List<Listener> sampled = listeners;
        listeners = [];
        var last = new int[nodes.Count];
        for (int node = 0; node < last.Length; node++)
        {
            (last[node], At(node)) = (At(node).LastListener, new Node { LastListener = -1, Head = At(node).Head });
        }

        // The leader plus one to which each parent was last made to listen.
        var heard = new int[last.Length];
        var exits = new List<int>();
        var groups = new Groups(last.Length, last.Length, node => leaders[node]);
        for (int leader = 0; leader < last.Length; leader++)
        {
            budget.CheckTime();
            exits.Clear();
            foreach (int node in groups[leader])
            {
                CollectExits(node, exits);
                for (int i = last[node]; i >= 0; i = sampled[i].Previous)
                {
                    int parent = leaders[sampled[i].Parent];
                    if (sampled[i].Rest != StackWords.Empty || heard[parent] != leader + 1)
                    {
                        heard[parent] = sampled[i].Rest == StackWords.Empty ? leader + 1 : heard[parent];
                        Subscribe(leader, parent, sampled[i].Rest, sampled[i].Link);
                    }
                }
            }

            if (exits.Count > 0)
            {
                Add(leader, exits is [Marks] ? OnlyMarks : StateSet.Of(CollectionsMarshal.AsSpan(exits)), Causes.None, Causes.None);
            }
        }
    }

    private void CollectExits(int node, List<int> exits)
    {
        if (heads[At(node).Head] is var head && head.Node != node)
        {
            return;
        }

        if (head.IsMarking)
        {
            exits.Add(Marks);
        }

        foreach (Move move in MovesOf(head))
        {
            if (move.Push == StackWords.Empty)
            {
                exits.Add(move.Target);
            }
        }
    }

    /// <summary>Tarjan's algorithm on the listeners that take a summary as it is.</summary>
    private int[] FindLeaders()
    {
        // A node's place among the open ones plus one, and the lowest such place that it reaches. A closed node has the highest.
        var (low, found) = (new int[nodes.Count], new int[nodes.Count]);
        var open = new List<int>();
        var path = new List<(int Node, int Place, int Next)>();
        for (int root = 0; root < low.Length; root++)
        {
            for (Open(root); path.Count > 0;)
            {
                ref (int Node, int Place, int Next) frame = ref CollectionsMarshal.AsSpan(path)[^1];
                if (frame.Next < 0)
                {
                    Close(frame.Node, frame.Place);
                }
                else if (listeners[frame.Next] is var listener && (listener.Rest != StackWords.Empty || !Open(listener.Parent)))
                {
                    low[frame.Node] = listener.Rest == StackWords.Empty ? Math.Min(low[frame.Node], low[listener.Parent]) : low[frame.Node];
                    frame.Next = listener.Previous;
                }
            }
        }

        return found;

        bool Open(int node)
        {
            if (low[node] != 0)
            {
                return false;
            }

            open.Add(node);
            path.Add((node, low[node] = open.Count, At(node).LastListener));
            return true;
        }

        void Close(int node, int place)
        {
            budget.CheckTime();
            path.RemoveAt(path.Count - 1);
            if (low[node] == place)
            {
                foreach (int member in CollectionsMarshal.AsSpan(open)[(place - 1)..])
                {
                    (low[member], found[member]) = (int.MaxValue, node);
                }

                CollectionsMarshal.SetCount(open, place - 1);
            }
        }
    }
}
