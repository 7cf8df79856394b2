namespace Blockfree.Algorithm;

/// <summary>Step 5: adds a fresh end marker ⋄, a fresh start symbol S' and the production S' → ⋄ S ⋄.</summary>
internal static class AugmentGrammar
{
    public static Grammar Run(Grammar input, Budget budget)
    {
        var output = new GrammarBuilder();
        output.Events.KeepAll(input.Events);
        output.Nonterminals.KeepAll(input.Nonterminals);
        EventId end = output.Events.Fresh("⋄");
        (output.Start, output.EndMarker) = (output.Nonterminals.Fresh("S'"), end);
        output.AddDistinct(new Production(output.Start, [new(end), new(input.Start), new(end)], origin: -1));
        for (int i = 0; i < input.Productions.Length; i++)
        {
            output.AddDistinct(new Production(input.Productions[i].Left, input.Productions[i].Right, i));
            budget.Check(output.ProductionCount, "productions");
        }

        return output.Build();
    }
}
