namespace Blockfree.Algorithm;

/// <summary>Step 1 (i), or 1a: an edge that generates an event and changes the stack does first the one and then the other.</summary>
internal static class SplitEventEdges
{
    public static Automaton Run(Automaton input, Budget budget) =>
        EdgeSplitter.Split(input, 'a', budget, where: edge => !edge.Event.IsSilent && !edge.KeepsStack, (edge, output) =>
        {
            StateId between = output.FreshState();
            output.Add(edge.Source, edge.Event, edge.Pop, edge.Pop, between);
            output.Add(between, EventId.Silent, edge.Pop, edge.Push, edge.Target);
        });
}
