namespace Blockfree.Harness;

/// <summary>What the edges of a random automaton may do to its stack.</summary>
internal enum StackUse
{
    /// <summary>Nothing: a finite automaton.</summary>
    None,

    /// <summary>A symbol only ever lies on one with a smaller number, so the height is bounded.</summary>
    Bounded,

    /// <summary>Each edge pops one symbol.</summary>
    OnePopping,

    /// <summary>An edge pops up to three symbols, or none.</summary>
    Extended,
}

/// <summary>
/// Grows an automaton along its own runs. A head gets its edges when a real configuration first shows it, so the edges are
/// reachable, and an edge that could be enabled beside another is refused, so the automaton is deterministic.
/// </summary>
internal sealed class Growth(Dice dice, StackUse use, int symbols)
{
    private readonly List<(Action<Configuration> Define, bool IsMarking, List<Rewrite> Edges)> states = [];

    /// <summary>The number that the next state will get.</summary>
    public int StateCount => states.Count;

    /// <summary>Adds a state, with what to do at each of its heads.</summary>
    public void AddState(bool marking, Action<Configuration> define) => states.Add((define, marking, []));

    public bool HasEdges(StateId state) => states[state.Index].Edges.Count > 0;

    /// <summary>Any symbol but the bottom marker.</summary>
    public SymbolId AnySymbol() => new(dice.Between(1, symbols));

    /// <summary>Adds an edge that replaces the top of the stack.</summary>
    public void Add(Configuration at, EventId @event, ImmutableArray<SymbolId> push, StateId target) =>
        Add(at, @event, [at.Top], push, target);

    /// <summary>Adds an edge that is enabled in <paramref name="at"/> and does something random to the stack.</summary>
    public void AddRandom(Configuration at, EventId @event, StateId target)
    {
        int length = use == StackUse.Extended ? dice.OneOf([0, 1, 1, 2, 2, 2, 3]) : 1;
        ImmutableArray<SymbolId> pop = [.. at.Stack.Take(length)];
        Add(at, @event, pop, use == StackUse.None ? pop : use == StackUse.Bounded ? BoundedPush(at.Top) : AnyPush(pop), target);
    }

    /// <summary>Adds an edge whatever it clashes with. The caller knows that it is never enabled.</summary>
    public void AddUnreachable(StateId source, EventId @event, SymbolId top, StateId target) =>
        states[source.Index].Edges.Add(new Rewrite(0, @event, [top], [top], target));

    /// <summary>Follows one configuration for each state and pair of top symbols. A head that this misses stays without edges.</summary>
    public Automaton Grow(Budget budget)
    {
        var seen = new HashSet<(StateId, SymbolId, SymbolId)>();
        var defined = new HashSet<(StateId, SymbolId)>();
        var pending = new Queue<Configuration>([new Configuration(new StateId(0), [SymbolId.Bottom])]);
        while (pending.TryDequeue(out Configuration? at))
        {
            if (!seen.Add((at.Control, at.Top, at.Stack.ElementAtOrDefault(1))))
            {
                continue;
            }

            budget.Check(defined.Count, "heads");
            if (defined.Add((at.Control, at.Top)) || (use == StackUse.Extended && dice.Percent(50)))
            {
                states[at.Control.Index].Define(at);
            }

            foreach (Configuration next in states[at.Control.Index].Edges.Select(at.After).OfType<Configuration>())
            {
                pending.Enqueue(next);
            }
        }

        return Sketch.Build(
            states.Count,
            state => states[state].IsMarking,
            states.SelectMany((state, i) => state.Edges.Select(edge => (new StateId(i), edge))));
    }

    private static bool Clash(Rewrite first, Rewrite second) =>
        (first.Event == second.Event || first.Event.IsSilent || second.Event.IsSilent)
        && first.Pop.Zip(second.Pop).All(pair => pair.First == pair.Second);

    private void Add(Configuration at, EventId @event, ImmutableArray<SymbolId> pop, ImmutableArray<SymbolId> push, StateId target)
    {
        var edge = new Rewrite(0, @event, pop, push, target);
        List<Rewrite> edges = states[at.Control.Index].Edges;
        if (!edges.Exists(other => Clash(edge, other)))
        {
            edges.Add(edge);
        }
    }

    /// <summary>A random word to put in place of <paramref name="pop"/>.</summary>
    public ImmutableArray<SymbolId> AnyPush(ImmutableArray<SymbolId> pop)
    {
        ImmutableArray<SymbolId> floor = pop.Contains(SymbolId.Bottom) ? [SymbolId.Bottom] : [];
        return dice.Below(100) switch
        {
            < 18 => pop,
            < 50 when floor.IsEmpty => [],
            < 78 => [AnySymbol(), .. pop],
            < 87 => [AnySymbol(), .. floor],
            < 94 => [AnySymbol(), AnySymbol(), .. floor],
            _ => [AnySymbol(), AnySymbol(), .. pop],
        };
    }

    private ImmutableArray<SymbolId> BoundedPush(SymbolId top) => dice.Below(100) switch
    {
        < 40 when top != SymbolId.Bottom => [],
        < 80 when top.Index < symbols => [new SymbolId(dice.Between(top.Index + 1, symbols)), top],
        _ => [top],
    };
}
