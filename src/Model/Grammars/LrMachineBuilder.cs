namespace Blockfree;

/// <summary>
/// Builds an <see cref="LrMachine"/>. A state exists as soon as it is mentioned. Whether the machine is the right one for its grammar
/// is for the contract of step 6 to say.
/// </summary>
public sealed class LrMachineBuilder
{
    private readonly Grammar grammar;
    private readonly AutomatonBuilder automaton;
    private readonly List<OrderedDictionary<Pair, SortedSet<int>>> items = [];

    /// <summary>Starts a machine for a grammar, with its initial state.</summary>
    public LrMachineBuilder(Grammar grammar, string initial)
    {
        ArgumentNullException.ThrowIfNull(grammar);
        (this.grammar, automaton) = (grammar, LrMachine.AutomatonBuilderFor(grammar));
        automaton.Start = State(initial);
    }

    /// <summary>Adds items to a state. Those with the same production and dot are gathered into one.</summary>
    /// <param name="state">The state.</param>
    /// <param name="production">An index in <see cref="Grammar.Productions"/>.</param>
    /// <param name="dot">How many symbols of the right side stand before the dot.</param>
    /// <param name="lookaheads">Events of the grammar; none for the production that step 5 adds.</param>
    /// <exception cref="InvalidModelException">The grammar has no such production, place or event.</exception>
    public LrMachineBuilder Item(string state, int production, int dot, params IEnumerable<string> lookaheads)
    {
        if (production < 0 || production >= grammar.Productions.Length)
        {
            throw new InvalidModelException($"there is no production {production}: the grammar has {grammar.Productions.Length}, from 0");
        }

        if (dot < 0 || dot > grammar.Productions[production].Right.Length)
        {
            throw new InvalidModelException($"the production '{grammar.Productions[production]}' has no dot after {dot} symbols");
        }

        int[] events = [.. lookaheads.Select(name => grammar.Events.Find(name)?.Index ?? throw Unknown(name, "an event", grammar.Events))];
        OrderedDictionary<Pair, SortedSet<int>> known = items[State(state).Index];
        known.TryAdd(new Pair(production, dot), []);
        known[new Pair(production, dot)].UnionWith(events);
        return this;
    }

    /// <summary>Adds an edge under an event or a nonterminal. An edge that is added twice counts once.</summary>
    /// <exception cref="InvalidModelException">The grammar has no such symbol.</exception>
    public LrMachineBuilder Edge(string source, string symbol, string target)
    {
        GrammarSymbol label = grammar.Events.Find(symbol) is { } @event ? new(@event)
            : grammar.Nonterminals.Find(symbol) is { } nonterminal ? new(nonterminal)
            : throw Unknown(symbol, "a symbol", grammar.Events.Concat(grammar.Nonterminals));
        automaton.Add(State(source), new EventId(grammar.IndexOf(label)), [], [], State(target));
        return this;
    }

    /// <summary>The machine as it stands. The builder can go on afterwards.</summary>
    public LrMachine Build() => new(grammar, automaton.Build(), [.. items.Select(state => state
        .Select(item => new LrItem(item.Key.First, item.Key.Second, [.. item.Value.Select(index => new EventId(index))]))
        .ToImmutableArray())]);

    /// <summary>The size so far, such as "builder of an LR machine with 2 states, 1 edge".</summary>
    public override string ToString() => $"builder of an LR machine with {automaton.Size}";

    private static InvalidModelException Unknown(string name, string what, IEnumerable<string> known) =>
        new($"{Spelling.Quote(name)} is not {what} of the grammar{Spelling.Suggestion(name, known)}");

    private StateId State(string name)
    {
        StateId state = automaton.States.Intern(name);
        if (state.Index == items.Count)
        {
            items.Add([]);
            automaton.Mark(state);
        }

        return state;
    }
}
