namespace Blockfree.Checks;

/// <summary>
/// The reader of <c>Reading.dfy</c>: an automaton that pops one symbol at a time, and stands in for one whose edges pop several.
/// Its states are the nodes of the tree of pop words. It gets the edges of a head when that is first asked for.
/// </summary>
internal sealed class Reader
{
    private const int None = -1;

    private readonly Automaton original;
    private readonly Budget budget;

    // The nodes are the original's states, and then the others level by level. The children of each are sorted by their symbols.
    private readonly List<int> parents = [];
    private readonly List<int> letters = [];
    private readonly List<int> childStarts = [0];
    private readonly List<int> endingStarts = [0];
    private readonly List<int> ending = [];
    private readonly int[] nodes;
    private readonly int[] places;

    private readonly PairInterner heads = new();
    private readonly List<int> edgeStarts = [0];
    private readonly List<Edge> edges = [];
    private long pushed;

    public Reader(Automaton original, Budget budget)
    {
        (this.original, this.budget) = (original, budget);
        (nodes, places) = (new int[original.Edges.Length], new int[original.Edges.Length]);
        var pending = new Queue<(int Depth, int[] Edges)>(original.States.Ids.Select(state => (0, original.EdgesFrom(state).ToArray())));
        for (int node = 0; pending.TryDequeue(out (int Depth, int[] Edges) next); node++)
        {
            budget.Check(parents.Count, "beginnings of pop words");
            foreach (IGrouping<int, int> group in next.Edges.GroupBy(edge => SymbolAt(edge, next.Depth)).OrderBy(group => group.Key))
            {
                if (group.Key != None)
                {
                    parents.Add(node);
                    letters.Add(group.Key);
                    pending.Enqueue((next.Depth + 1, [.. group]));
                    continue;
                }

                foreach (int edge in group)
                {
                    (nodes[edge], places[edge]) = (node, ending.Count);
                    ending.Add(edge);
                }
            }

            childStarts.Add(parents.Count);
            endingStarts.Add(ending.Count);
        }

        int SymbolAt(int edge, int depth) => original.Edges[edge].Pop is var pop && depth < pop.Length ? pop[depth].Index : None;
    }

    /// <summary>The edges so far. The origin of each is the edge that it copies, or -1 if it only reads.</summary>
    public IReadOnlyList<Edge> Edges => edges;

    private int Roots => original.States.Count;

    /// <summary>The automaton itself, or its reader with all reachable heads if an edge pops several symbols.</summary>
    public static Automaton InPlaceOf(Automaton automaton, Budget budget) =>
        automaton.HasLongPops && new Survey(automaton, [], budget).Reader is { } reader ? reader.Build() : automaton;

    /// <summary>The numbers of the edges at a head, from the first up to the second.</summary>
    public (int From, int To) EdgesAt(int node, int top)
    {
        int head = heads.Intern(node, top);
        if (head == edgeStarts.Count - 1)
        {
            AddEdges(node, new SymbolId(top));
            edgeStarts.Add(edges.Count);
        }

        return (edgeStarts[head], edgeStarts[head + 1]);
    }

    /// <summary>The reader with its edges so far. Two of them may be alike, if their originals do the same at that head.</summary>
    public Automaton Build()
    {
        var builder = AutomatonBuilder.Like(original);
        for (int i = 0; i < parents.Count; i++)
        {
            builder.States.Fresh("reading");
        }

        return builder.Build([.. edges]);
    }

    /// <summary>For each node, the state that another automaton has reached when it has popped the same word, or -1.</summary>
    /// <param name="split">An automaton that reads pop words in the same way, as the output of step 11 does.</param>
    /// <param name="roots">Its state for each of the original's, or -1.</param>
    /// <param name="symbols">Its symbol for each of the original's.</param>
    public int[] StatesIn(Automaton split, int[] roots, int[] symbols)
    {
        int[] states = [.. roots, .. new int[parents.Count]];
        for (int i = 0; i < parents.Count; i++)
        {
            (int parent, int symbol) = (states[parents[i]], symbols[letters[i]]);
            states[Roots + i] = parent != None && symbol != None && HasChildren(Roots + i)
                && split.EdgesAt(new StateId(parent), new SymbolId(symbol)) is [var only]
                ? split.Edges[only].Target.Index
                : None;
        }

        return states;
    }

    /// <summary>Writes what the kernel needs besides the table.</summary>
    /// <param name="part">Where to write.</param>
    /// <param name="table">The closed table of the reader.</param>
    /// <param name="events">The proof's number for each event.</param>
    public void Write(Evidence part, ClosedTable table, int[] events)
    {
        WrittenModel.Write(part, Build(), events, withMarking: false);
        (part["tree.starts"], part["tree.symbols"]) = ([.. childStarts], [.. letters]);
        (part["ending.starts"], part["ending.edges"], part["nodes"], part["places"]) = ([.. endingStarts], [.. ending], nodes, places);
        part["origins"] = [.. edges.Select(edge => edge.Origin)];
        part["first-copies"] = Array.ConvertAll(
            table.Order.Numbers,
            index => table.Exploration.Heads[index] is var head ? EdgesAt(Survey.StateOf(head.State), head.Symbol).From : None);
        part["copies"] = Copies();
    }

    /// <summary>A copy of each edge of the original, or -1 if it has none so far.</summary>
    public int[] Copies()
    {
        int[] copies = [.. Enumerable.Repeat(None, original.Edges.Length)];
        foreach ((int copy, Edge edge) in edges.Index().Where(edge => edge.Item.Origin != None))
        {
            copies[edge.Origin] = copy;
        }

        return copies;
    }

    private bool HasChildren(int node) => childStarts[node] < childStarts[node + 1];

    private void AddEdges(int node, SymbolId top)
    {
        int found = letters.BinarySearch(childStarts[node], childStarts[node + 1] - childStarts[node], top.Index, comparer: null);
        int child = found < 0 ? None : Roots + found;
        ImmutableArray<SymbolId> pop = [top];
        if (child != None && HasChildren(child))
        {
            edges.Add(new Edge(new StateId(node), EventId.Silent, pop, [], new StateId(child), None));
            return;
        }

        // What has been read below the pop words that end at the node in hand, with the lowest symbol first.
        List<SymbolId> back = child == None ? [top] : [];
        for (int at = child == None ? node : child; ; at = parents[at - Roots])
        {
            for (int place = endingStarts[at]; place < endingStarts[at + 1]; place++)
            {
                Edge edge = original.Edges[ending[place]];
                edges.Add(new Edge(
                    new StateId(node), edge.Event, pop, back.Count == 0 ? edge.Push : [.. edge.Push, .. Enumerable.Reverse(back)],
                    edge.Target, ending[place]));
                budget.Check(Math.Max(edges.Count, (pushed += back.Count) / 32), "edges that pop one symbol");
            }

            if (at < Roots)
            {
                return;
            }

            back.Add(new SymbolId(letters[at - Roots]));
        }
    }
}
