namespace Blockfree.Harness;

/// <summary>Changes to a finished model, with which a mutant spoils the output of a sound step. All names and ids stay.</summary>
internal static class Surgery
{
    public static Automaton WithEdges(this Automaton automaton, IEnumerable<Edge> edges) => Build(AutomatonBuilder.Like(automaton), edges);

    /// <summary>The automaton with more events in its alphabet. It has no edges for them, and so forbids them.</summary>
    public static Automaton Knowing(this Automaton automaton, IEnumerable<string> events) =>
        Build(AutomatonBuilder.Like(automaton).DeclareEvents(events.Except(automaton.Events)), automaton.Edges);

    public static Automaton Changed(this Automaton automaton, Func<Edge, Edge> change) =>
        automaton.WithEdges(automaton.Edges.Select(change));

    public static Automaton Without(this Automaton automaton, Func<Edge, bool> isGone) =>
        automaton.WithEdges(automaton.Edges.Where(edge => !isGone(edge)));

    public static Automaton Marking(this Automaton automaton, Func<StateId, bool> marks) => new(
        automaton.States, automaton.Events, automaton.Symbols, automaton.Edges, automaton.Initial,
        [.. automaton.States.Ids.Select(marks)], [.. automaton.Events.Ids.Select(automaton.IsUncontrollable)]);

    /// <summary>The automaton in which no state with a silent edge marks.</summary>
    public static Automaton MarkingOnlyAtRest(this Automaton automaton) => automaton.Marking(state =>
        automaton.IsMarking(state) && !automaton.Edges.Any(edge => edge.Source == state && edge.Event.IsSilent));

    public static Edge With(
        this Edge edge, StateId? source = null, EventId? @event = null,
        ImmutableArray<SymbolId>? pop = null, ImmutableArray<SymbolId>? push = null, StateId? target = null) =>
        new(source ?? edge.Source, @event ?? edge.Event, pop ?? edge.Pop, push ?? edge.Push, target ?? edge.Target, edge.Origin);

    /// <summary>The grammar with new right sides. A production that gets none is dropped.</summary>
    public static Grammar Changed(this Grammar grammar, Func<Production, ImmutableArray<GrammarSymbol>?> right)
    {
        IEnumerable<Production> productions = grammar.Productions.SelectMany(production =>
            right(production) is { } word ? [new Production(production.Left, word, production.Origin)] : Array.Empty<Production>());
        return new Grammar(
            grammar.Nonterminals, grammar.Events, [.. productions.DistinctBy(grammar.Describe)], grammar.Start, grammar.EndMarker);
    }

    public static Parser Changed(this Parser parser, Func<Rule, Rule> change) => new(
        parser.States, parser.Events, [.. parser.Rules.Select(change).DistinctBy(parser.Describe)], parser.Initial,
        [.. parser.States.Ids.Select(parser.IsMarking)], parser.EndMarker);

    public static Parser Marking(this Parser parser, Func<StateId, bool> marks) =>
        new(parser.States, parser.Events, parser.Rules, parser.Initial, [.. parser.States.Ids.Select(marks)], parser.EndMarker);

    public static LrMachine Changed(this LrMachine machine, Func<StateId, LrItem, IEnumerable<EventId>> lookaheads) => new(
        machine.Grammar, machine.Automaton,
        [.. machine.Automaton.States.Ids.Select(state =>
            machine.ItemsOf(state).Select(item => item with { Lookaheads = [.. lookaheads(state, item)] }).ToImmutableArray())]);

    /// <summary>
    /// The states that the edges lead to from <paramref name="sources"/>, or with <paramref name="backwards"/> come from, whatever the
    /// stack.
    /// </summary>
    public static HashSet<StateId> Connected(this Automaton automaton, IEnumerable<StateId> sources, bool backwards = false) =>
    [
        .. Graphs.Closure(sources,
            automaton.Edges.ToLookup(edge => backwards ? edge.Target : edge.Source, edge => backwards ? edge.Source : edge.Target)),
    ];

    private static Automaton Build(AutomatonBuilder builder, IEnumerable<Edge> edges)
    {
        foreach (Edge edge in edges)
        {
            builder.Add(edge.Source, edge.Event, edge.Pop.AsSpan(), edge.Push.AsSpan(), edge.Target, edge.Origin);
        }

        return builder.Build();
    }
}
