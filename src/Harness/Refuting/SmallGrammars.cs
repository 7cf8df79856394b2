namespace Blockfree.Harness;

/// <summary>Lists every grammar with a given number of productions, up to renaming. Some come more than once.</summary>
/// <remarks>The left sides never fall, and an event or nonterminal gets the next free number when it is first used.</remarks>
internal static class SmallGrammars
{
    public static IEnumerable<Func<Model>> With(int productions, int length) =>
        Completions(new Partial([], Nonterminals: 1, Events: 0), productions, length).Select(Func<Model> (partial) => () => Build(partial));

    private static IEnumerable<Partial> Completions(Partial partial, int productions, int length) =>
        partial.Productions.Length == productions
            ? [partial]
            : Extensions(partial, length).SelectMany(next => Completions(next, productions, length));

    private static IEnumerable<Partial> Extensions(Partial partial, int length)
    {
        int first = partial.Productions is [.., var last] ? last.Left.Index : 0;
        return
            from left in Enumerable.Range(first, partial.Nonterminals + 1 - first)
            let begun = new Partial(
                partial.Productions.Add(new Production(new NonterminalId(left), [], -1)),
                Math.Max(partial.Nonterminals, left + 1), partial.Events)
            from size in Enumerable.Range(0, length + 1)
            from next in Lengthened(begun, size)
            where !partial.Productions.Any(other => other.Left.Index == left && other.Right.SequenceEqual(next.Productions[^1].Right))
            select next;
    }

    /// <summary>With more symbols at the end of the last production.</summary>
    private static IEnumerable<Partial> Lengthened(Partial partial, int symbols) => symbols == 0 ? [partial] :
        from symbol in Enumerable.Range(0, partial.Events + 1).Select(index => new GrammarSymbol(new EventId(index)))
            .Concat(Enumerable.Range(0, partial.Nonterminals + 1).Select(index => new GrammarSymbol(new NonterminalId(index))))
        let last = partial.Productions[^1]
        let longer = new Partial(
            partial.Productions.SetItem(partial.Productions.Length - 1, new Production(last.Left, last.Right.Add(symbol), -1)),
            symbol.IsEvent ? partial.Nonterminals : Math.Max(partial.Nonterminals, symbol.Nonterminal.Index + 1),
            symbol.IsEvent ? Math.Max(partial.Events, symbol.Event.Index + 1) : partial.Events)
        from next in Lengthened(longer, symbols - 1)
        select next;

    private static Grammar Build(Partial partial)
    {
        var builder = new GrammarBuilder("S");
        builder.DeclareNonterminals(
            Enumerable.Range(1, partial.Nonterminals - 1).Select(index => index <= 18 ? $"{(char)('A' + index - 1)}" : $"N{index}"));
        for (int index = 0; index < partial.Events; index++)
        {
            builder.Events.Intern(Sketch.EventName(index));
        }

        foreach (Production production in partial.Productions)
        {
            builder.AddDistinct(production);
        }

        return builder.Build();
    }

    private sealed record Partial(ImmutableArray<Production> Productions, int Nonterminals, int Events);
}
