namespace Blockfree.Algorithm;

/// <summary>
/// Step 2: lets the automaton mark at most once between two events. A silent edge out of a marking state leads into a
/// duplicate of the states in which none marks, and any event leads back.
/// </summary>
internal static class RemoveDoubleMarking
{
    public static Automaton Run(Automaton input, Budget budget)
    {
        var output = AutomatonBuilder.Like(input);
        Func<int, string> primed = FreshNames.WithSuffix(input.States, "'");
        StateId[] duplicates = [.. input.States.Ids.Select(state => output.States.Fresh(primed, state.Index, origin: state.Index))];
        for (int i = 0; i < input.Edges.Length; i++)
        {
            Edge edge = input.Edges[i];
            StateId afterMarking = edge.Event.IsSilent ? duplicates[edge.Target.Index] : edge.Target;
            StateId target = input.IsMarking(edge.Source) ? afterMarking : edge.Target;
            output.AddDistinct(new Edge(edge.Source, edge.Event, edge.Pop, edge.Push, target, i));
            output.AddDistinct(new Edge(duplicates[edge.Source.Index], edge.Event, edge.Pop, edge.Push, afterMarking, i));
            budget.Check(output.EdgeCount, "edges");
        }

        return output.Build();
    }
}
