namespace Blockfree.Checks;

/// <summary>
/// For each reachable head, how its runs can end: in the states that it pops into, and in <see cref="Marks"/>. These are the
/// nonterminals of step 3 that derive a word. Each edge must pop one symbol, and push at most two.
/// </summary>
internal sealed class HeadExits
{
    /// <summary>The exit of a run that marks without having popped the head's symbol.</summary>
    public const int Marks = -1;

    private readonly Automaton automaton;
    private readonly Dictionary<Pair, Entry> heads = [];
    private readonly Queue<Entry> unexplored = new();
    private readonly Queue<(Caller Caller, int Exit)> news = new();
    private int exitCount;

    public HeadExits(Automaton automaton, Budget budget)
    {
        this.automaton = automaton;
        EntryOf(automaton.Initial, SymbolId.Bottom);
        while (unexplored.Count > 0 || news.Count > 0)
        {
            budget.Check(Math.Max(heads.Count + (exitCount / 8), news.Count), "pop summaries");
            if (!news.TryDequeue(out (Caller Caller, int Exit) next))
            {
                Explore(unexplored.Dequeue());
            }
            else if (next.Caller.Below is { } below && next.Exit != Marks)
            {
                Call(next.Caller with { Below = null }, new StateId(next.Exit), below);
            }
            else
            {
                Add(next.Caller.Head, next.Exit);
            }
        }
    }

    /// <summary>The head must be reachable.</summary>
    public IReadOnlySet<int> Of(StateId state, SymbolId top) => heads[new Pair(state.Index, top.Index)].Exits;

    /// <summary>Writes the closed table of <c>Triples.dfy</c>, and returns the number that a head has in it, or -1.</summary>
    public Func<StateId, SymbolId, int> Write(Evidence evidence)
    {
        Entry[] all = [.. heads.Values];
        SortedPairs order = ClosedTable.Sort(all.Length, head => new Pair(all[head].State.Index, all[head].Top.Index));
        (int[] starts, int[] states) = (new int[all.Length + 1], new int[exitCount]);
        for (int number = 0; number < all.Length; number++)
        {
            Entry head = all[order.Numbers[number]];
            (head.Number, starts[number + 1]) = (number, starts[number] + head.Exits.Count);
            head.Exits.CopyTo(states, starts[number]);
            Array.Sort(states, starts[number], head.Exits.Count);
        }

        (evidence["heads.starts"], evidence["heads.symbols"]) = (order.Starts, order.Seconds);
        (evidence["exits.starts"], evidence["exits.states"]) = (starts, states);
        return (state, top) => heads.GetValueOrDefault(new Pair(state.Index, top.Index))?.Number ?? -1;
    }

    private void Explore(Entry head)
    {
        if (automaton.IsMarking(head.State))
        {
            Add(head, Marks);
        }

        foreach (int index in automaton.EdgesAt(head.State, head.Top))
        {
            Edge edge = automaton.Edges[index];
            if (edge.Push.IsEmpty)
            {
                Add(head, edge.Target.Index);
            }
            else
            {
                Call(new Caller(head, edge.Push.Length == 2 ? edge.Push[1] : null), edge.Target, edge.Push[0]);
            }
        }
    }

    private void Call(Caller caller, StateId state, SymbolId top)
    {
        Entry callee = EntryOf(state, top);
        callee.Callers.Add(caller);
        foreach (int exit in callee.Exits)
        {
            news.Enqueue((caller, exit));
        }
    }

    private void Add(Entry head, int exit)
    {
        if (head.Exits.Add(exit))
        {
            exitCount++;
            head.Callers.ForEach(caller => news.Enqueue((caller, exit)));
        }
    }

    private Entry EntryOf(StateId state, SymbolId top)
    {
        if (!heads.TryGetValue(new Pair(state.Index, top.Index), out Entry? head))
        {
            unexplored.Enqueue(heads[new Pair(state.Index, top.Index)] = head = new Entry(state, top));
        }

        return head;
    }

    /// <summary>A head that goes on as another one, with one more symbol to pop afterwards or none.</summary>
    private readonly record struct Caller(Entry Head, SymbolId? Below);

    private sealed class Entry(StateId state, SymbolId top)
    {
        public StateId State => state;

        public SymbolId Top => top;

        public int Number { get; set; }

        public HashSet<int> Exits { get; } = [];

        public List<Caller> Callers { get; } = [];
    }
}
