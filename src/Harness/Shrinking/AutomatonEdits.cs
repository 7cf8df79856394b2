namespace Blockfree.Harness;

/// <summary>
/// The single edits that make an automaton smaller. Each leaves fewer edges, or as many and less of something else, so shrinking ends.
/// </summary>
internal static class AutomatonEdits
{
    public static IEnumerable<Automaton> Of(Automaton automaton)
    {
        var whole = new Draft(automaton);
        IEnumerable<Draft> simplifications = whole.Edges.SelectMany(edge => Simplifications(whole, edge));
        IEnumerable<Draft>[] edits = [Removals(whole), Merges(whole), Shortcuts(whole), simplifications, Unmarkings(whole)];
        return edits.SelectMany(drafts => drafts).Select(draft => draft.Build());
    }

    private static IEnumerable<Draft> Removals(Draft whole)
    {
        for (int length = whole.Edges.Length / 2; length > 8; length /= 2)
        {
            for (int start = 0; start + length <= whole.Edges.Length; start += length)
            {
                yield return whole with { Edges = whole.Edges.RemoveRange(start, length) };
            }
        }

        foreach (StateId state in whole.States.Remove(whole.Initial))
        {
            yield return whole.Without(edge => edge.Source == state || edge.Target == state) with { States = whole.States.Remove(state) };
        }

        foreach (SymbolId symbol in whole.Symbols)
        {
            yield return whole.Without(edge => edge.Pop.Contains(symbol) || edge.Push.Contains(symbol)) with
            {
                Symbols = whole.Symbols.Remove(symbol),
            };
        }

        foreach (EventId @event in whole.Events)
        {
            yield return whole.Without(edge => edge.Event == @event) with { Events = whole.Events.Remove(@event) };
        }

        foreach (Line edge in whole.Edges)
        {
            yield return whole with { Edges = whole.Edges.Remove(edge) };
        }
    }

    private static IEnumerable<Draft> Merges(Draft whole)
    {
        // A state that is only passed through goes, and what entered it enters its successor.
        foreach (Line leaving in whole.Edges.Where(edge => edge.Source != edge.Target))
        {
            yield return Merged(whole.Without(edge => edge.Source == leaving.Source), leaving.Source, leaving.Target);
        }

        foreach (Line edge in whole.Edges.Where(edge => edge.Source != edge.Target))
        {
            yield return Merged(whole with { Edges = whole.Edges.Remove(edge) }, edge.Source, edge.Target);
            yield return Merged(whole, edge.Target, edge.Source);
        }

        foreach (StateId state in whole.States.Remove(whole.Initial))
        {
            yield return Merged(whole, state, whole.Initial);
        }

        foreach ((SymbolId gone, SymbolId kept) in Pairs(whole.Symbols))
        {
            yield return whole.Map(edge => edge with { Pop = Renamed(edge.Pop), Push = Renamed(edge.Push) }) with
            {
                Symbols = whole.Symbols.Remove(gone),
            };

            ImmutableArray<SymbolId> Renamed(ImmutableArray<SymbolId> word) => [.. word.Select(symbol => symbol == gone ? kept : symbol)];
        }

        foreach ((EventId gone, EventId kept) in Pairs(whole.Events))
        {
            yield return whole.Map(edge => edge.Event == gone ? edge with { Event = kept } : edge) with
            {
                Events = whole.Events.Remove(gone),
            };
        }
    }

    private static Draft Merged(Draft draft, StateId gone, StateId kept)
    {
        return draft.Map(edge => edge with { Source = Renamed(edge.Source), Target = Renamed(edge.Target) }) with
        {
            States = draft.States.Remove(gone),
            Initial = Renamed(draft.Initial),
        };

        StateId Renamed(StateId state) => state == gone ? kept : state;
    }

    /// <summary>Two edges in a row become one, which does to the stack what both did.</summary>
    private static IEnumerable<Draft> Shortcuts(Draft whole) =>
        from first in whole.Edges
        from second in whole.Edges
        where first != second && first.Target == second.Source && first.Push.AsSpan().StartsWith(second.Pop.AsSpan())
        let both = first with { Push = [.. second.Push, .. first.Push[second.Pop.Length..]], Target = second.Target }
        select whole with { Edges = whole.Edges.Remove(second).Replace(first, both) };

    private static IEnumerable<Draft> Simplifications(Draft whole, Line edge)
    {
        IEnumerable<Line> simpler = Shorter(edge.Push).Select(push => edge with { Push = push })
            .Concat(Shorter(edge.Pop).Select(pop => edge with { Pop = pop }));
        if (edge.Pop is [.., var last] && edge.Push is [.., var back] && last == back && edge.Pop.Length > 1)
        {
            simpler = simpler.Append(edge with { Pop = edge.Pop[..^1], Push = edge.Push[..^1] });
        }

        return simpler.Select(line => whole with { Edges = whole.Edges.Replace(edge, line) });

        static IEnumerable<ImmutableArray<SymbolId>> Shorter(ImmutableArray<SymbolId> word) =>
            Enumerable.Range(0, word.Length).Where(i => word[i] != SymbolId.Bottom).Select(word.RemoveAt);
    }

    private static IEnumerable<Draft> Unmarkings(Draft whole) =>
        whole.Marking.Select(state => whole with { Marking = whole.Marking.Remove(state) });

    private static IEnumerable<(T Later, T Earlier)> Pairs<T>(ImmutableArray<T> items) =>
        items.SelectMany((later, i) => items.Take(i).Select(earlier => (later, earlier)));

    private sealed record Line(StateId Source, EventId Event, ImmutableArray<SymbolId> Pop, ImmutableArray<SymbolId> Push, StateId Target);

    /// <summary>A part of an automaton, in its ids. The bottom marker is not among the symbols, since it always stays.</summary>
    private sealed record Draft(Automaton Original)
    {
        public StateId Initial { get; init; } = Original.Initial;

        public ImmutableArray<StateId> States { get; init; } = [.. Original.States.Ids];

        public ImmutableArray<StateId> Marking { get; init; } = [.. Original.MarkingStates];

        public ImmutableArray<SymbolId> Symbols { get; init; } = [.. Original.Symbols.Ids.Skip(1)];

        public ImmutableArray<EventId> Events { get; init; } = [.. Original.Events.Ids];

        public ImmutableArray<Line> Edges { get; init; } =
            [.. Original.Edges.Select(edge => new Line(edge.Source, edge.Event, edge.Pop, edge.Push, edge.Target))];

        public Draft Without(Predicate<Line> isGone) => this with { Edges = Edges.RemoveAll(isGone) };

        public Draft Map(Func<Line, Line> change) => this with { Edges = [.. Edges.Select(change)] };

        public Automaton Build()
        {
            (NameTable<StateId> states, NameTable<EventId> events, NameTable<SymbolId> symbols) =
                (Original.States, Original.Events, Original.Symbols);
            AutomatonBuilder builder = new AutomatonBuilder(states[Initial], symbols[SymbolId.Bottom])
                .DeclareStates(States.Select(state => states[state]))
                .Marking(Marking.Intersect(States).Select(state => states[state]))
                .DeclareEvents(Events.Select(@event => events[@event]))
                .Uncontrollable(Events.Where(Original.IsUncontrollable).Select(@event => events[@event]));
            foreach (SymbolId symbol in Symbols)
            {
                builder.Symbols.Intern(symbols[symbol]);
            }

            foreach (Line edge in Edges)
            {
                builder.Edge(
                    states[edge.Source], edge.Event.IsSilent ? null : events[edge.Event], states[edge.Target],
                    edge.Pop.Select(symbol => symbols[symbol]), edge.Push.Select(symbol => symbols[symbol]));
            }

            return builder.Build();
        }
    }
}
