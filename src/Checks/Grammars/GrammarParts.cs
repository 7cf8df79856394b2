namespace Blockfree.Checks;

/// <summary>Parts of a grammar, under its own names. Each has only the nonterminals that it mentions.</summary>
internal static class GrammarParts
{
    /// <summary>
    /// The productions that some derivation of a word uses. They have the grammar's marked language, and its prefixes as
    /// their unmarked one.
    /// </summary>
    public static Grammar Useful(Grammar grammar, Budget budget) => Part(grammar, grammar.Start, new Usefulness(grammar, budget).IsUsed);

    public static Grammar Mentioned(Grammar grammar) => Part(grammar, grammar.Start, _ => true);

    /// <summary>The grammar that step 5 would augment to this one, or null if this one does not begin with S' → ⋄ S ⋄.</summary>
    public static Grammar? Original(Grammar grammar) => Augmentation.Of(grammar) is { } added
        ? Part(grammar, added.Original, production => production != added.Production)
        : null;

    public static Grammar Part(Grammar grammar, NonterminalId start, Func<int, bool> keep)
    {
        var part = new GrammarBuilder();
        var kept = new NonterminalId?[grammar.Nonterminals.Count];
        part.Events.KeepAll(grammar.Events);
        part.Start = Keep(start);
        foreach (int index in Enumerable.Range(0, grammar.Productions.Length).Where(keep))
        {
            Production production = grammar.Productions[index];
            part.AddDistinct(new Production(Keep(production.Left), [.. production.Right.Select(KeepSymbol)], index));
        }

        return part.Build();

        GrammarSymbol KeepSymbol(GrammarSymbol symbol) => symbol.IsEvent ? symbol : new(Keep(symbol.Nonterminal));

        NonterminalId Keep(NonterminalId nonterminal) =>
            kept[nonterminal.Index] ??= part.Nonterminals.Keep(grammar.Nonterminals, nonterminal);
    }
}

/// <summary>The production S' → ⋄ S ⋄ of an augmented grammar, with its end marker ⋄ and the original start symbol S.</summary>
internal readonly record struct Augmentation(int Production, EventId EndMarker, NonterminalId Original)
{
    /// <summary>Null unless that is the only production of the start symbol.</summary>
    public static Augmentation? Of(Grammar grammar) =>
        grammar.ProductionsOf(grammar.Start) is [var only]
        && grammar.Productions[only].Right is [{ IsEvent: true } end, { IsEvent: false } original, var last]
        && last == end && original.Nonterminal != grammar.Start && (grammar.EndMarker ?? end.Event) == end.Event
            ? new Augmentation(only, end.Event, original.Nonterminal)
            : null;
}
