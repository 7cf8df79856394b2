namespace Blockfree;

/// <summary>An event or a nonterminal, as it stands on the right side of a production.</summary>
public readonly record struct GrammarSymbol
{
    // Nonterminals are their index, events the complement of theirs.
    private readonly int code;

    /// <summary>The symbol for a nonterminal.</summary>
    public GrammarSymbol(NonterminalId nonterminal) => code = nonterminal.Index;

    /// <summary>The symbol for an event.</summary>
    public GrammarSymbol(EventId @event) => code = ~@event.Index;

    /// <summary>Whether this is an event, that is a terminal.</summary>
    public bool IsEvent => code < 0;

    /// <summary>The event; only if <see cref="IsEvent"/>.</summary>
    public EventId Event => IsEvent ? new(~code) : throw new InvalidOperationException("The symbol is a nonterminal.");

    /// <summary>The nonterminal; only if not <see cref="IsEvent"/>.</summary>
    public NonterminalId Nonterminal => IsEvent ? throw new InvalidOperationException("The symbol is an event.") : new(code);

    /// <inheritdoc/>
    public override string ToString() => IsEvent ? Event.ToString() : Nonterminal.ToString();
}
