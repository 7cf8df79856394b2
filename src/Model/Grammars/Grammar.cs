namespace Blockfree;

/// <summary>A context-free grammar. Make one with a <see cref="GrammarBuilder"/>.</summary>
public sealed class Grammar : Model
{
    private Groups? byLeft;

    internal Grammar(
        NameTable<NonterminalId> nonterminals, NameTable<EventId> events, ImmutableArray<Production> productions,
        NonterminalId start, EventId? endMarker)
        : base(events) =>
        (Nonterminals, Productions, Start, EndMarker) = (nonterminals, Parts.Adopt(productions, this), start, endMarker);

    /// <summary>The nonterminals. None has the name of an event.</summary>
    public NameTable<NonterminalId> Nonterminals { get; }

    /// <summary>The productions, without duplicates, in the order in which they were added.</summary>
    public ImmutableArray<Production> Productions { get; }

    /// <summary>The start symbol.</summary>
    public NonterminalId Start { get; }

    /// <summary>The event that step 5 put around every word, or null in a grammar that does not declare one.</summary>
    public EventId? EndMarker { get; }

    internal override string Kind => "grammar";

    internal override ModelSize Size => new(Nonterminals.Count, "nonterminals", Productions.Length, "productions");

    internal override ITransitionSystem Semantics => new GrammarSystem(this);

    /// <summary>The number of events and nonterminals together.</summary>
    internal int SymbolCount => Events.Count + Nonterminals.Count;

    /// <summary>The production as a line of a <c>.cfg</c> file.</summary>
    public string Describe(Production production) =>
        $"{Nonterminals.Show(production.Left)} -> {Spelling.Word(production.Right.Select(NameOf))}";

    /// <summary>The name of an event or nonterminal.</summary>
    public string NameOf(GrammarSymbol symbol) => symbol.IsEvent ? Events[symbol.Event] : Nonterminals[symbol.Nonterminal];

    /// <summary>The indices of the productions of <paramref name="left"/>.</summary>
    internal ReadOnlySpan<int> ProductionsOf(NonterminalId left) =>
        (byLeft ??= new Groups(Nonterminals.Count, Productions.Length, i => Productions[i].Left.Index))[left.Index];

    /// <summary>Numbers all symbols from 0: the events first, then the nonterminals.</summary>
    internal int IndexOf(GrammarSymbol symbol) => symbol.IsEvent ? symbol.Event.Index : Events.Count + symbol.Nonterminal.Index;

    /// <summary>The inverse of <see cref="IndexOf"/>.</summary>
    internal GrammarSymbol SymbolAt(int index) =>
        index < Events.Count ? new(new EventId(index)) : new(new NonterminalId(index - Events.Count));
}
