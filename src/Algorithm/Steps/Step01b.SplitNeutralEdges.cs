namespace Blockfree.Algorithm;

/// <summary>
/// Step 1 (ii), or 1b: a silent edge that keeps the stack pushes a fresh symbol and pops it again. The other way round would
/// not do, since the top may be the bottom marker.
/// </summary>
internal static class SplitNeutralEdges
{
    public static Automaton Run(Automaton input, Budget budget)
    {
        SymbolId? circle = null;
        return EdgeSplitter.Split(input, 'b', budget, where: edge => edge.Event.IsSilent && edge.KeepsStack, (edge, output) =>
        {
            SymbolId fresh = circle ??= output.FreshSymbol("∘");
            StateId between = output.FreshState();
            output.Add(edge.Source, EventId.Silent, edge.Pop, [fresh, .. edge.Pop], between);
            output.Add(between, EventId.Silent, [fresh], [], edge.Target);
        });
    }
}
