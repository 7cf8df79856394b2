namespace Blockfree;

/// <summary>Builds a <see cref="Grammar"/>. The start symbol, left sides and declared names are the nonterminals.</summary>
/// <example><code>new GrammarBuilder("S").Production("S", "a", "S", "b").Production("S").Build()</code></example>
public sealed class GrammarBuilder
{
    private readonly List<Production> productions = [];
    private readonly HashSet<Pair> seen = [];
    private readonly WordInterner<GrammarSymbol> words = new();

    // What a name on a right side means is known only when all left sides are.
    private readonly List<(NonterminalId Left, string[] Right)> unresolved = [];

    /// <summary>Starts a grammar with its start symbol.</summary>
    public GrammarBuilder(string start) => Start = Nonterminals.Intern(start);

    /// <summary>Starts with empty tables.</summary>
    internal GrammarBuilder()
    {
    }

    internal NameTableBuilder<NonterminalId> Nonterminals { get; } = new();

    internal NameTableBuilder<EventId> Events { get; } = new();

    /// <summary>The start symbol; the first nonterminal unless it is set.</summary>
    internal NonterminalId Start { get; set; }

    internal EventId? EndMarker { get; set; }

    internal int ProductionCount => productions.Count;

    /// <summary>Declares nonterminals, which need not have a production.</summary>
    public GrammarBuilder DeclareNonterminals(params IEnumerable<string> nonterminals)
    {
        ArgumentNullException.ThrowIfNull(nonterminals);
        foreach (string name in nonterminals)
        {
            Nonterminals.Intern(name);
        }

        return this;
    }

    /// <summary>Adds a production. A production that is added twice counts once.</summary>
    public GrammarBuilder Production(string left, params IEnumerable<string> right)
    {
        unresolved.Add((Nonterminals.Intern(left), [.. right]));
        return this;
    }

    /// <summary>The grammar as it stands. Names that are no nonterminal by now are events from here on.</summary>
    public Grammar Build()
    {
        foreach ((NonterminalId left, string[] right) in unresolved)
        {
            Add(left, [.. right.Select(Resolve)]);
        }

        unresolved.Clear();
        NameTable<EventId> events = Events.Build();
        return new Grammar(Nonterminals.Build(name => events.Find(name) is not null), events, [.. productions], Start, EndMarker);
    }

    /// <summary>The size so far. A production that was added twice counts twice until the grammar is built.</summary>
    public override string ToString() =>
        $"builder of a grammar with {new ModelSize(Nonterminals.Count, "nonterminals", ProductionCount + unresolved.Count, "productions")}";

    /// <summary>Adds a production unless it is there already.</summary>
    internal void Add(NonterminalId left, ReadOnlySpan<GrammarSymbol> right, int origin = -1)
    {
        int word = words.Intern(right);
        if (seen.Add(new Pair(left.Index, word)))
        {
            productions.Add(new Production(left, words[word], origin));
        }
    }

    /// <summary>Adds a production that the caller knows to differ from all others, without the cost of looking.</summary>
    internal void AddDistinct(Production production) => productions.Add(production);

    private GrammarSymbol Resolve(string name) =>
        Nonterminals.Find(name) is { } nonterminal ? new(nonterminal) : new(Events.Intern(name));
}
