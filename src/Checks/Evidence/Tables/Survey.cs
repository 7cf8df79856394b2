namespace Blockfree.Checks;

/// <summary>
/// The reachable heads of an automaton, or of its reader if an edge pops several symbols. They tell which properties hold, and are
/// the evidence for those. State 2q + b is state q with the bit b, "has marked since the last event", as in <c>Closure.dfy</c>.
/// </summary>
internal sealed class Survey : IHeadSystem
{
    private readonly Automaton automaton;
    private readonly Budget budget;
    private readonly Causes? causes;
    private readonly Exploration exploration;
    private (int[] States, int[] Edges)? firstHeads;

    /// <param name="automaton">The automaton.</param>
    /// <param name="properties">Those that will be asked for.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="reader">The automaton's reader, if the caller has begun one.</param>
    public Survey(Automaton automaton, IReadOnlyList<string> properties, Budget budget, Reader? reader = null)
    {
        (this.automaton, this.budget) = (automaton, budget);
        Reader = automaton.HasLongPops ? reader ?? new Reader(automaton, budget) : null;
        causes = properties.Any(name => name is ConditionName.Accessible or ConditionName.Blockfree) ? new Causes() : null;
        exploration = new Exploration(this, budget, causes);
    }

    /// <summary>If there is one, the heads and edges are its own.</summary>
    public Reader? Reader { get; }

    public int Start => Enter(automaton.Initial, marked: false);

    public StackWords Words { get; } = new();

    public Exploration Exploration => exploration;

    /// <summary>The first head that reaches each state, and the first that uses each edge, or -1.</summary>
    public (int[] States, int[] Edges) FirstHeads => firstHeads ??= FindFirstHeads();

    public static int StateOf(int state) => state >> 1;

    public static bool HasMarked(int state) => (state & 1) == 1;

    public bool Expand(int state, int symbol, List<Move> moves)
    {
        var source = new StateId(StateOf(state));
        if (Reader is null)
        {
            foreach (int index in new HeadEdges(automaton, source, new SymbolId(symbol)))
            {
                moves.Add(MoveOf(index, automaton.Edges[index], state, symbol));
            }
        }
        else
        {
            for ((int index, int end) = Reader.EdgesAt(source.Index, symbol); index < end; index++)
            {
                moves.Add(MoveOf(index, Reader.Edges[index], state, symbol));
            }
        }

        return IsMarking(source);
    }

    /// <summary>The closed table alone, with the reader. The events are the proof's number for each of the automaton's.</summary>
    public Evidence Tabulate(int[] events) => Write(new ClosedTable(exploration, budget), new Evidence(), events);

    /// <summary>Adds the exits of a reachable head to a list, unless it has marked or can mark.</summary>
    public bool CollectExits(int state, SymbolId top, List<int> exits)
    {
        state = Enter(new StateId(StateOf(state)), HasMarked(state));
        StateSet summary = exploration.SummaryOf(exploration.Heads[exploration.IndexOf(state, top.Index)]);
        if (HasMarked(state) || summary.Contains(Exploration.Marks))
        {
            return false;
        }

        exits.AddRange(summary.ToArray());
        return true;
    }

    /// <summary>The evidence for those of the properties that hold, or null if none does.</summary>
    public Proof? Prove(IReadOnlyList<string> properties)
    {
        List<string> claims = [.. properties.Where(MayHold)];
        if (claims.Count == 0)
        {
            return null;
        }

        (var table, var evidence) = (new ClosedTable(exploration, budget), new Evidence());
        if (claims.Contains(ConditionName.LifelockFree) && !SilentTable.TryWrite(table, evidence))
        {
            claims.Remove(ConditionName.LifelockFree);
        }

        Write(table, evidence, [.. Enumerable.Range(0, automaton.Events.Count)]);
        if (causes is not null)
        {
            var facts = new OrderedFacts(table, causes);
            if (claims.Contains(ConditionName.Blockfree))
            {
                facts.ShowProgress();
            }

            if (claims.Contains(ConditionName.Accessible))
            {
                facts.ShowReached(FirstHeads.States, FirstHeads.Edges);
            }

            facts.Write(evidence.Part("facts"));
        }

        return claims.Count == 0 ? null : new Proof(claims, [automaton], evidence);
    }

    private Evidence Write(ClosedTable table, Evidence evidence, int[] events)
    {
        table.Write(evidence);
        Reader?.Write(evidence.Part("reader"), table, events);
        return evidence;
    }

    private Move MoveOf(int index, Edge edge, int state, int symbol) =>
        new(index, edge.Event, Enter(edge.Target, edge.Event.IsSilent && HasMarked(state)), Words.Replace(edge, StackWords.Single(symbol)));

    /// <summary>This is exact but for lifelocks, which show while their table is made.</summary>
    private bool MayHold(string property) => property switch
    {
        ConditionName.Deterministic => (Reader is null && Clashes.AreImpossible(automaton)) || AllHeads(HasNoClash),
        ConditionName.Accessible => !FirstHeads.States.Contains(-1) && !(Reader?.Copies() ?? FirstHeads.Edges).Contains(-1),
        ConditionName.DeadlockFree => AllHeads(head => HasMarked(head.State) || head.MoveCount > 0),
        ConditionName.Blockfree => AllHeads(head => HasMarked(head.State) || !exploration.SummaryOf(head).IsEmpty),
        ConditionName.Empty => AllHeads(head => !head.IsMarking),
        _ => true,
    };

    private bool AllHeads(Func<Exploration.Head, bool> test)
    {
        foreach (Exploration.Head head in exploration.Heads)
        {
            if (!test(head))
            {
                return false;
            }
        }

        return true;
    }

    private bool HasNoClash(Exploration.Head head) =>
        head.MoveCount < 2
        || exploration.MovesOf(head).ToArray().Select(move => move.Event).Append(EventId.Silent).Distinct().Count() > head.MoveCount;

    private (int[] States, int[] Edges) FindFirstHeads()
    {
        (int[] states, int[] edges) = (new int[automaton.States.Count], new int[Reader?.Edges.Count ?? automaton.Edges.Length]);
        Array.Fill(states, -1);
        Array.Fill(edges, -1);
        for (int i = exploration.Heads.Length - 1; i >= 0; i--)
        {
            if (StateOf(exploration.Heads[i].State) is var state && state < states.Length)
            {
                states[state] = i;
            }

            foreach (Move move in exploration.MovesOf(exploration.Heads[i]))
            {
                edges[move.Edge] = i;
            }
        }

        return (states, edges);
    }

    private int Enter(StateId state, bool marked) => (2 * state.Index) + (marked || IsMarking(state) ? 1 : 0);

    private bool IsMarking(StateId state) => state.Index < automaton.States.Count && automaton.IsMarking(state);
}
