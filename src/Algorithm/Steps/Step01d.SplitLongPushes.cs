namespace Blockfree.Algorithm;

/// <summary>Step 1 (iv), or 1d: an edge that pushes several symbols pushes them one at a time, the lowest first.</summary>
internal static class SplitLongPushes
{
    public static Automaton Run(Automaton input, Budget budget) =>
        EdgeSplitter.Split(input, 'd', budget, where: edge => edge.Push.Length > 2, (edge, output) =>
        {
            StateId source = edge.Source;
            for (int i = edge.Push.Length - 2; i >= 0; i--)
            {
                StateId target = i == 0 ? edge.Target : output.FreshState();
                output.Add(source, EventId.Silent, [edge.Push[i + 1]], [edge.Push[i], edge.Push[i + 1]], target);
                source = target;
            }
        });
}
