namespace Blockfree.Checks;

/// <summary>
/// A result laid over a deterministic, one-popping original by a map of its states and symbols.
/// <para>
/// Once <see cref="Confirm"/> holds, every derivation of the result maps to one of the original with the same events and
/// the same marking. As a transition system, an embedding adds the rest: it runs as the result does, but may depart along
/// any edge of the original that has no copy, and then goes on as the original. It marks only after it has departed.
/// </para>
/// Controls and symbols of the result keep their numbers, and the original's follow them.
/// </summary>
internal sealed class Embedding(Automaton result, ITransitionSystem original, StateId[] stateOf, SymbolId[] symbolOf) : ITransitionSystem
{
    private readonly ITransitionSystem copy = result.Semantics;

    // An event that the original lacks gets a number that matches none of its own.
    private readonly EventId[] eventOf =
        [.. result.Events.Select(name => original.Events.Find(name) ?? new EventId(original.Events.Count))];

    public NameTable<EventId> Events => original.Events;

    public Configuration Initial => copy.Initial;

    /// <summary>Whether the map takes the start to the start, keeps bottom and marking, and takes each edge to an edge.</summary>
    public Verdict Confirm(Budget budget)
    {
        if (stateOf[result.Initial.Index] != original.Initial.Control)
        {
            return Rejected(result.Initial, "is initial, but its original is not");
        }

        if (Array.LastIndexOf(symbolOf, SymbolId.Bottom) != SymbolId.Bottom.Index)
        {
            return Verdict.Failed("the bottom marker, and no other symbol, must be a copy of the bottom marker", new Witness());
        }

        foreach (StateId state in result.States.Ids)
        {
            if (result.IsMarking(state) != original.IsMarking(stateOf[state.Index], SymbolId.Bottom))
            {
                return Rejected(state, "and its original differ in marking");
            }

            if (FindStrayEdge(state, budget) is { } stray && result.Describe(stray) is var text)
            {
                return Verdict.Failed($"the edge '{text}' is not the copy of an edge", new Witness { Edges = [text] });
            }
        }

        return Verdict.Proved;
    }

    /// <summary>
    /// The original's edges that have no copy at a reachable head of the result. The original is deterministic and has one edge
    /// for each event there at most, so the events tell.
    /// </summary>
    private IReadOnlyList<Rewrite> Missing(StateId state, SymbolId top)
    {
        IReadOnlyList<Rewrite> all = original.RewritesAt(OriginalOf(state), OriginalOf(top));
        var copied = new HashSet<EventId>();
        foreach (int edge in result.EdgesAt(state, top))
        {
            copied.Add(EventOf(result.Edges[edge].Event));
        }

        return copied.Count == all.Count ? [] : [.. all.Where(rewrite => !copied.Contains(rewrite.Event))];
    }

    private bool HasDeparted(StateId control) => control.Index >= stateOf.Length;

    private StateId OriginalOf(StateId control) =>
        HasDeparted(control) ? new StateId(control.Index - stateOf.Length) : stateOf[control.Index];

    private SymbolId OriginalOf(SymbolId symbol) =>
        symbol.Index < symbolOf.Length ? symbolOf[symbol.Index] : new SymbolId(symbol.Index - symbolOf.Length);

    public IReadOnlyList<Rewrite> RewritesAt(StateId control, SymbolId top)
    {
        var rewrites = new List<Rewrite>();
        foreach (Rewrite own in HasDeparted(control) ? [] : copy.RewritesAt(control, top))
        {
            rewrites.Add(new Rewrite(own.Label, EventOf(own.Event), own.Pop, own.Push, own.Target));
        }

        foreach (Rewrite other in HasDeparted(control) ? original.RewritesAt(OriginalOf(control), OriginalOf(top)) : Missing(control, top))
        {
            ImmutableArray<SymbolId> push = ImmutableArray.CreateRange(other.Push, Borrow, symbolOf.Length);
            rewrites.Add(new Rewrite(
                result.Edges.Length + other.Label, other.Event, [top], push, new StateId(stateOf.Length + other.Target.Index)));
        }

        return rewrites;

        static SymbolId Borrow(SymbolId symbol, int offset) => symbol == SymbolId.Bottom ? symbol : new SymbolId(offset + symbol.Index);
    }

    public bool IsMarking(StateId control, SymbolId top) =>
        HasDeparted(control) && original.IsMarking(OriginalOf(control), OriginalOf(top));

    public string Describe(Rewrite rewrite) => rewrite.Label < result.Edges.Length
        ? copy.Describe(rewrite)
        : original.Describe(new Rewrite(rewrite.Label - result.Edges.Length, rewrite.Event, rewrite.Pop, rewrite.Push, rewrite.Target));

    public NamedConfiguration Name(Configuration configuration) =>
        original.Name(new Configuration(OriginalOf(configuration.Control), [.. configuration.Stack.Select(OriginalOf)]));

    private EventId EventOf(EventId own) => own.IsSilent ? own : eventOf[own.Index];

    private Verdict Rejected(StateId state, string trouble) =>
        Verdict.Failed($"the state {result.States.Show(state)} {trouble}", new Witness { States = [result.States[state]] });

    private Edge? FindStrayEdge(StateId state, Budget budget)
    {
        var images = new Dictionary<EventId, Rewrite>();
        SymbolId? top = null;
        foreach (int index in result.EdgesFrom(state))
        {
            Edge edge = result.Edges[index];
            if (edge.Pop is [var popped] && popped != top)
            {
                budget.CheckTime();
                top = popped;
                images.Clear();
                foreach (Rewrite rewrite in original.RewritesAt(stateOf[state.Index], OriginalOf(popped)))
                {
                    images[rewrite.Event] = rewrite;
                }
            }

            if (edge.Pop.Length != 1 || !images.TryGetValue(EventOf(edge.Event), out Rewrite? image)
                || image.Target != stateOf[edge.Target.Index] || !image.Push.SequenceEqual(edge.Push.Select(OriginalOf)))
            {
                return edge;
            }
        }

        return null;
    }
}
