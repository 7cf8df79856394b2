namespace Blockfree.Checks;

/// <summary>
/// Evidence for <c>DeadEnds.dfy</c> that the leader of a product never marks once it is left alone. The states in which it can pop a
/// symbol must lose on the stack below, so sets of them flow from each head to the heads that have pushed it, until none grows.
/// A node of that flow is a head of the product, a crossing, or a place within a push word.
/// </summary>
internal sealed class DeadEnds : IHeadSystem
{
    private const int None = -1;

    private readonly ClosedTable product;
    private readonly Automaton leader;
    private readonly Func<int, int> symbolOf;
    private readonly Exploration alone;
    private readonly Lists<Arc> arcs = new();

    // For each symbol that a move of the product pushes, the node below it.
    private readonly List<int> beneath = [];
    private readonly Node[] nodes;
    private readonly SweepQueue grown = new();
    private readonly StateSet.Collector exits = new();
    private long weight;
    private bool canMark;

    private DeadEnds(ClosedTable product, Automaton leader, Func<int, int> symbolOf)
    {
        (this.product, this.leader, this.symbolOf) = (product, leader, symbolOf);
        alone = new Exploration(this, product.Budget);
        nodes = new Node[Connect()];
    }

    /// <summary>A state without edges. The leader's own heads are explored as they are asked for, with state q as 2q.</summary>
    public int Start => 2 * leader.States.Count;

    public StackWords Words { get; } = new();

    private int HeadCount => product.Exploration.Heads.Length;

    /// <summary>Writes the evidence, unless the leader can mark. This must come before <see cref="ClosedTable.Write"/>.</summary>
    /// <param name="product">The product's table.</param>
    /// <param name="leader">The leader.</param>
    /// <param name="stateOf">The leader's state where one of the product is a dead end, or else -1.</param>
    /// <param name="symbolOf">The leader's symbol behind one of the product.</param>
    /// <param name="part">Where to write.</param>
    public static bool TryWrite(ClosedTable product, Automaton leader, Func<int, int> stateOf, Func<int, int> symbolOf, Evidence part)
    {
        DeadEnds? ends = null;
        for (int index = 0; index < product.Exploration.Heads.Length; index++)
        {
            Exploration.Head head = product.Exploration.Heads[index];
            if (stateOf(head.State) is not None and var state)
            {
                ends ??= new DeadEnds(product, leader, symbolOf);
                ends.Add(index, ends.alone.Reach(2 * state, symbolOf(head.Symbol)));
            }
        }

        return ends?.TryWrite(part) ?? true;
    }

    public bool Expand(int state, int symbol, List<Move> moves)
    {
        var source = new StateId(state / 2);
        canMark |= state != Start && leader.IsMarking(source);
        foreach (int index in state == Start || canMark ? default : new HeadEdges(leader, source, new SymbolId(symbol)))
        {
            Edge edge = leader.Edges[index];
            moves.Add(new Move(index, edge.Event, 2 * edge.Target.Index, Words.Replace(edge, StackWords.Single(symbol))));
        }

        return false;
    }

    /// <summary>Lays the arcs, and returns the number of nodes.</summary>
    private int Connect()
    {
        (Exploration exploration, StackWords words) = (product.Exploration, product.Exploration.Words);
        int count = HeadCount + product.Crossings.Count;
        for (int head = 0; head < HeadCount; head++)
        {
            foreach (Move move in exploration.MovesOf(exploration.Heads[head]))
            {
                if (move.Push != StackWords.Empty)
                {
                    Follow(exploration.IndexOf(move.Target, words.Top(move.Push)), words.Rest(move.Push), head);
                }
            }
        }

        for (int crossing = 0; crossing < product.Crossings.Count; crossing++)
        {
            (int set, int symbol) = product.Crossings[crossing];
            foreach (int state in product.SetAt(set))
            {
                arcs.Add(exploration.IndexOf(state, symbol), new Arc(HeadCount + crossing, None));
            }

            product.Budget.Check(arcs.Count / 16, "pop summaries");
        }

        return count;

        void Follow(int above, int rest, int head)
        {
            beneath.Add(above);
            if (rest == StackWords.Empty)
            {
                arcs.Add(above, new Arc(head, None));
            }

            for (int set = product.ExitsOf(above); rest != StackWords.Empty; rest = words.Rest(rest))
            {
                (int symbol, int below) = (words.Top(rest), words.Rest(rest) == StackWords.Empty ? head : count++);
                arcs.Add(above, new Arc(below, symbol));
                if (set != ClosedTable.NoStates)
                {
                    arcs.Add(HeadCount + product.Crossings.Intern(set, symbol), new Arc(below, None));
                    set = product.Cross(set, symbol);
                }

                beneath.Add(above = below);
            }
        }
    }

    private bool TryWrite(Evidence part)
    {
        while (grown.Count > 0 && !canMark)
        {
            Announce(grown.Take());
        }

        if (canMark)
        {
            return false;
        }

        var table = new ClosedTable(alone, product.Budget, sharing: product);
        int[] losers = Array.ConvertAll(nodes, node => product.NumberOf(node.Losers));
        for (int node = 0; node < nodes.Length; node++)
        {
            foreach (Arc arc in arcs[node])
            {
                if (arc.Symbol != None && losers[node] != ClosedTable.NoStates)
                {
                    table.Cross(losers[node], symbolOf(arc.Symbol));
                }
            }
        }

        table.WriteHeads(part.Part("alone"));
        part["exits"] = product.Order.Arrange(losers);
        part["crossings.exits"] = product.SortCrossings().Arrange(losers.AsSpan(HeadCount));
        part["beneath"] = [.. beneath.Select(node => losers[node])];
        return true;
    }

    private void Announce(int node)
    {
        (StateSet losers, StateSet news) = (nodes[node].Losers, nodes[node].Losers.Except(nodes[node].Announced));
        (nodes[node].Announced, nodes[node].IsQueued) = (losers, false);
        foreach (Arc arc in arcs[node])
        {
            Add(arc.Below, arc.Symbol == None ? losers : Pop(news, symbolOf(arc.Symbol)));
        }
    }

    private StateSet Pop(StateSet states, int symbol)
    {
        foreach (int state in states)
        {
            exits.Add(alone.Reach(state, symbol));
        }

        return exits.Take();
    }

    private void Add(int index, StateSet losers)
    {
        ref Node node = ref nodes[index];
        if (!losers.IsSubsetOf(node.Losers))
        {
            // Many nodes hold the same large set. It counts for the one that made it.
            node.Losers = node.Losers.Union(losers);
            int own = node.Losers.IsSameAs(losers) ? 1 : node.Losers.Weight;
            (weight, node.Weight) = (weight + own - node.Weight, own);
            if (!node.IsQueued)
            {
                node.IsQueued = true;
                grown.Add(index);
            }
        }

        product.Budget.Check(weight / 16, "sets of states");
    }

    /// <summary>Leads to a node that lies lower by one symbol of the product, or by none.</summary>
    private readonly record struct Arc(int Below, int Symbol);

    private record struct Node(StateSet Losers, StateSet Announced, int Weight, bool IsQueued);
}
