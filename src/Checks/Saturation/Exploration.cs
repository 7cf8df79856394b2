using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// The reachable heads of a system with their moves and pop summaries, by tabulation from the start.
/// A node is a state with a stack word, and its summary holds the states in which that word can be popped, and
/// <see cref="Marks"/> if a marking head comes before that. A head is a node with a word of one symbol.
/// The engines and the evidence for the kernel all rest on this one saturation.
/// </summary>
internal sealed partial class Exploration
{
    /// <summary>The member of a summary that stands for "can mark without popping".</summary>
    public const int Marks = int.MaxValue;

    private static readonly StateSet OnlyMarks = StateSet.Of(Marks);

    private readonly IHeadSystem system;
    private readonly Budget budget;
    private readonly PairInterner keys = new();
    private readonly List<Node> nodes = [];
    private readonly SweepQueue grown = new();
    private readonly List<Head> heads = [];
    private readonly List<Move> moves = [];
    private readonly Causes? causes;
    private List<Listener> listeners = [];
    private long weight;

    /// <param name="system">The system.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="causes">Where to record why each node was reached and each summary grew, if anyone asks.</param>
    public Exploration(IHeadSystem system, Budget budget, Causes? causes = null)
        : this(system, budget, causes, isSampling: false)
    {
    }

    private Exploration(IHeadSystem system, Budget budget, Causes? causes, bool isSampling)
    {
        (this.system, this.budget, this.causes, this.isSampling) = (system, budget, causes, isSampling);
        NodeOf(system.Start, StackWords.Single(0), Causes.None, Causes.None);
        Saturate(expanded: 0);
    }

    public StackWords Words => system.Words;

    public int MoveCount => moves.Count;

    public int NodeCount => nodes.Count;

    /// <summary>The start comes first.</summary>
    public ReadOnlySpan<Head> Heads => CollectionsMarshal.AsSpan(heads);

    public ReadOnlySpan<Move> MovesOf(Head head) => CollectionsMarshal.AsSpan(moves).Slice(head.FirstMove, head.MoveCount);

    public StateSet SummaryOf(Head head) => nodes[head.Node].Summary;

    /// <summary>The summary of a node that was reached.</summary>
    public StateSet SummaryOf(int state, int word) => nodes[keys.Intern(state, word)].Summary;

    /// <summary>The summary of any head, which counts as reachable from now on.</summary>
    public StateSet Reach(int state, int symbol)
    {
        int known = nodes.Count, node = NodeOf(state, StackWords.Single(symbol), Causes.None, Causes.None);
        Saturate(expanded: known);
        return nodes[node].Summary;
    }

    /// <summary>The place in <see cref="Heads"/> of a head that is reachable.</summary>
    public int IndexOf(int state, int symbol) => nodes[keys.Intern(state, StackWords.Single(symbol))].Head;

    /// <summary>The state and the word of a node.</summary>
    public Pair KeyOf(int node) => keys[node];

    /// <summary>The place in <see cref="Heads"/> of the head that a node has on top.</summary>
    public int HeadOf(int node) => IndexOf(keys[node].First, Words.Top(keys[node].Second));

    public Move MoveAt(int index) => moves[index];

    /// <summary>The node of a state and a word that are reachable.</summary>
    public int NodeAt(int state, int word) => keys.Intern(state, word);

    /// <summary>The last of a node's listeners, or -1. The paths along listeners to node 0 spell the stacks below it.</summary>
    public int LastListenerOf(int node) => nodes[node].LastListener;

    public Listener ListenerAt(int index) => listeners[index];

    private ref Node At(int node) => ref CollectionsMarshal.AsSpan(nodes)[node];

    private void Saturate(int expanded)
    {
        while (expanded < nodes.Count || grown.Count > 0)
        {
            budget.Check(moves.Count, "edges");
            if (expanded < nodes.Count)
            {
                Expand(expanded++);
            }
            else
            {
                Announce(grown.Take());
            }
        }
    }

    private int NodeOf(int state, int word, int parent, int link)
    {
        int node = keys.Intern(state, word);
        if (node == nodes.Count)
        {
            nodes.Add(new Node { LastListener = -1 });
            causes?.Reach(parent, link);
        }

        return node;
    }

    private void Expand(int node)
    {
        (int state, int word) = keys[node];
        int symbol = Words.Top(word);
        if (Words.Rest(word) is not StackWords.Empty and var rest)
        {
            Listen(state, StackWords.Single(symbol), node, rest, Causes.Top);
            return;
        }

        int first = moves.Count;
        bool isMarking = system.Expand(state, symbol, moves);
        if (isMarking && !isSampling)
        {
            Add(node, OnlyMarks, Causes.None, Causes.None);
        }

        At(node).Head = heads.Count;
        heads.Add(new Head(state, symbol, isMarking, first, moves.Count - first, node));
        for (int i = first; i < moves.Count; i++)
        {
            if (moves[i].Push == StackWords.Empty)
            {
                // A head's own pop is the better sample, since it closes the shortest cycle.
                At(node).Summary = isSampling ? default : At(node).Summary;
                Add(node, StateSet.Of(moves[i].Target), Causes.None, i);
            }
            else
            {
                Listen(moves[i].Target, moves[i].Push, node, StackWords.Empty, i);
            }
        }
    }

    /// <summary>
    /// Records that <paramref name="parent"/> behaves as the node of a state and a word, with <paramref name="rest"/> below.
    /// </summary>
    private void Listen(int state, int word, int parent, int rest, int link) =>
        Subscribe(LeaderOf(NodeOf(state, word, parent, link)), parent, rest, link);

    private void Subscribe(int node, int parent, int rest, int link)
    {
        if (stacked is not null)
        {
            if (rest != StackWords.Empty && !stacked.TryAdd(new Pair(node, rest), parent))
            {
                (node, rest) = (stacked[new Pair(node, rest)], StackWords.Empty);
            }

            int last = At(node).LastListener;
            if (rest == StackWords.Empty
                && (node == parent || (last >= 0 && listeners[last].Parent == parent && listeners[last].Rest == rest)))
            {
                return;
            }
        }

        var listener = new Listener(parent, rest, link, At(node).LastListener);
        At(node).LastListener = listeners.Count;
        listeners.Add(listener);
        Tell(listener, node, At(node).Announced, At(node).Announced);
    }

    private void Announce(int node)
    {
        StateSet summary = At(node).Summary;
        StateSet before = At(node).Announced;
        StateSet? news = null;
        (At(node).Announced, At(node).IsQueued) = (summary, false);
        for (int i = At(node).LastListener; i >= 0; i = listeners[i].Previous)
        {
            Tell(listeners[i], node, summary, listeners[i].Rest == StackWords.Empty ? default : news ??= summary.Except(before));
        }
    }

    private void Tell(Listener listener, int node, StateSet summary, StateSet news)
    {
        if (listener.Rest == StackWords.Empty)
        {
            Add(listener.Parent, summary, node, listener.Link);
            return;
        }

        foreach (int state in news)
        {
            if (state == Marks)
            {
                Add(listener.Parent, OnlyMarks, node, Causes.Top);
            }
            else
            {
                Listen(state, listener.Rest, listener.Parent, StackWords.Empty, Causes.Rest);
            }
        }

        // Listeners and words of sets are far smaller than edges, so several count as one.
        budget.Check(Math.Max(nodes.Count / 2, (listeners.Count + weight) / 16), "pop summaries");
    }

    private void Add(int node, StateSet states, int child, int link)
    {
        ref Node target = ref At(node);
        if ((isSampling && !target.Summary.IsEmpty) || states.IsSubsetOf(target.Summary))
        {
            return;
        }

        StateSet union = target.Summary.Union(states);

        // In a product, very many nodes hold the same large set. It counts for the one that made it.
        int own = stacked is not null && union.IsSameAs(states) ? 1 : union.Weight;
        weight += causes is null ? own - target.Weight : own + 2;
        target.Weight = own;
        causes?.Grow(node, union, child, link);
        target.Summary = union;
        if (!target.IsQueued)
        {
            target.IsQueued = true;
            grown.Add(node);
        }
    }

    internal readonly record struct Head(int State, int Symbol, bool IsMarking, int FirstMove, int MoveCount, int Node);

    internal readonly record struct Listener(int Parent, int Rest, int Link, int Previous);

    private struct Node
    {
        public StateSet Summary;

        /// <summary>The part of the summary that the listeners know.</summary>
        public StateSet Announced;
        public int LastListener;
        public int Head;

        /// <summary>The words of memory that the summary is charged with.</summary>
        public int Weight;
        public bool IsQueued;
    }
}
