namespace Blockfree.Checks;

/// <summary>
/// The numbers under which the kernel sees the parts of a model. This is trusted: distinct states, symbols and events
/// get distinct numbers, the bottom marker gets 0, and every edge is listed. Models share the number of an event's name.
/// A grammar has its nonterminals for states and its productions for edges, and a parser its rules for edges.
/// </summary>
/// <param name="States">The number of each state, or null for its id.</param>
/// <param name="Symbols">The number of each stack symbol, or null for its id.</param>
/// <param name="Events">The number of each event.</param>
/// <param name="Edges">The edges in the kernel's order, or null for their own.</param>
internal sealed record Numbering(int[]? States, int[]? Symbols, int[] Events, int[]? Edges)
{
    /// <summary>The models' own ids, with the events numbered in the order in which they are met.</summary>
    public static Numbering[] Own(IReadOnlyList<Model> models)
    {
        var events = new Interner<string>();
        return [.. models.Select(model => new Numbering(null, null, [.. model.Events.Select(events.Intern)], null))];
    }

    /// <summary>The numbers that the names have in a proof file. A name that is not there gets a new one.</summary>
    /// <param name="model">The model.</param>
    /// <param name="states">The states.</param>
    /// <param name="symbols">The stack symbols but for the bottom marker.</param>
    /// <param name="events">The events of all models.</param>
    /// <param name="places">For each edge in the order of <see cref="Sorted"/>, a key that gives its place.</param>
    public static Numbering ByNames(
        Model model, Interner<string> states, Interner<string> symbols, Interner<string> events, IReadOnlyList<int> places)
    {
        var named = new Numbering(
            [.. NamesOf(model).States.Select(states.Intern)],
            [0, .. NamesOf(model).Symbols.Select(name => symbols.Intern(name) + 1)],
            [.. model.Events.Select(events.Intern)],
            null);
        return named with
        {
            Edges = [.. named.Sorted(model).Index().OrderBy(edge => places.ElementAtOrDefault(edge.Index)).Select(edge => edge.Item)],
        };
    }

    /// <summary>The names of the states, and of the stack symbols but for the bottom marker.</summary>
    public static (IEnumerable<string> States, IEnumerable<string> Symbols) NamesOf(Model model) => model switch
    {
        Grammar grammar => (grammar.Nonterminals, []),
        Parser parser => (parser.States, []),
        _ => (((Automaton)model).States, ((Automaton)model).Symbols.Skip(1)),
    };

    public int Of(NonterminalId nonterminal) => States is null ? nonterminal.Index : States[nonterminal.Index];

    public int Of(GrammarSymbol symbol) => symbol.IsEvent ? -1 - Of(symbol.Event) : Of(symbol.Nonterminal);

    public int Of(StateId state) => States is null ? state.Index : States[state.Index];

    public int Of(SymbolId symbol) => Symbols is null ? symbol.Index : Symbols[symbol.Index];

    public int Of(EventId @event) => @event.IsSilent ? -1 : Events[@event.Index];

    /// <summary>The edges in an order that depends only on these numbers, and not on the order in a file.</summary>
    public IEnumerable<int> Sorted(Model model) => Spelled(model).Index()
        .OrderBy(edge => edge.Item, Comparer<int[]>.Create((one, other) => one.AsSpan().SequenceCompareTo(other)))
        .Select(edge => edge.Index);

    private IEnumerable<int[]> Spelled(Model model) => model switch
    {
        Grammar grammar => grammar.Productions.Select(production => (int[])[Of(production.Left), .. production.Right.Select(Of)]),
        Parser parser => parser.Rules.Select(rule =>
            (int[])[Of(rule.Event), rule.Fixes ? 1 : 0, .. rule.Pop.Select(Of), -1, .. rule.Push.Select(Of)]),
        _ => ((Automaton)model).Edges.Select(edge =>
            (int[])[Of(edge.Source), Of(edge.Event), Of(edge.Target), .. edge.Pop.Select(Of), -1, .. edge.Push.Select(Of)]),
    };
}
