namespace Blockfree.Algorithm;

/// <summary>
/// Step 4: keeps the productions that occur in a marking derivation. The coaccessible part comes first, since dropping a
/// production can make others inaccessible. Of an empty language only the start symbol is left.
/// </summary>
internal static class TrimGrammar
{
    public static Grammar Run(Grammar input, Budget budget) => AccessiblePart(input, Derivable.Coaccessible(input, budget), budget);

    /// <summary>Those of the <paramref name="allowed"/> productions that the start symbol leads to through allowed ones.</summary>
    public static Grammar AccessiblePart(Grammar input, bool[] allowed, Budget budget)
    {
        var accessible = new Interner<int>();
        accessible.Intern(input.Start.Index);
        var output = new GrammarBuilder { EndMarker = input.EndMarker };
        output.Events.KeepAll(input.Events);
        Func<GrammarSymbol, GrammarSymbol> reach = symbol =>
            symbol.IsEvent ? symbol : new GrammarSymbol(new NonterminalId(accessible.Intern(symbol.Nonterminal.Index)));
        for (int i = 0; i < accessible.Count; i++)
        {
            NonterminalId left = output.Nonterminals.Keep(input.Nonterminals, new NonterminalId(accessible[i]));
            foreach (int index in input.ProductionsOf(new NonterminalId(accessible[i])))
            {
                if (allowed[index])
                {
                    output.AddDistinct(new Production(left, ImmutableArray.CreateRange(input.Productions[index].Right, reach), index));
                    budget.Check(output.ProductionCount, "productions");
                }
            }
        }

        return output.Build();
    }
}
