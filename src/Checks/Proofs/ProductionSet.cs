namespace Blockfree.Checks;

/// <summary>The productions that a proof expects a grammar to have, by their ids.</summary>
internal sealed class ProductionSet(Budget budget)
{
    private readonly WordInterner<GrammarSymbol> productions = new();

    public void Add(NonterminalId left, ReadOnlySpan<GrammarSymbol> right)
    {
        productions.Intern([new GrammarSymbol(left), .. right]);
        budget.Check(productions.Count, "productions");
    }

    /// <summary>Whether the grammar has these productions and no others. This uses the set up.</summary>
    public bool IsThatOf(Grammar grammar)
    {
        int count = productions.Count;
        HashSet<int> found = [.. grammar.Productions.Select(each => productions.Intern([new GrammarSymbol(each.Left), .. each.Right]))];
        return productions.Count == count && found.Count == count;
    }
}
