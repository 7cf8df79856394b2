namespace Blockfree.Algorithm;

/// <summary>
/// Step 1 (iii), or 1c: a silent edge that replaces the top symbol pops it, and then pushes its word onto whatever lies below.
/// </summary>
internal static class SplitReplacingEdges
{
    public static Automaton Run(Automaton input, Budget budget) =>
        EdgeSplitter.Split(input, 'c', budget, where: Replaces, (edge, output) =>
        {
            StateId between = output.FreshState();
            output.Add(edge.Source, EventId.Silent, edge.Pop, [], between);
            foreach (SymbolId below in input.Symbols.Ids)
            {
                output.Add(between, EventId.Silent, [below], edge.Push.Add(below), edge.Target);
            }
        });

    private static bool Replaces(Edge edge) => edge.Event.IsSilent && !edge.Push.IsEmpty && edge.Push[^1] != edge.Pop[0];
}
