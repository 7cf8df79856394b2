namespace Blockfree.Checks;

/// <summary>Evidence for <c>Pushes.dfy</c>, from the origins of the edges. The parts of an edge stand in the order of a run.</summary>
internal static class ShortPushes
{
    public static Proof Prove(Automaton input, Automaton output)
    {
        var evidence = new Evidence();
        Evidence part = evidence.Part("pushes");
        int count = output.States.Count;
        (int[] pending, int[] owners, int[] exits, int[] firsts) = (part["pending"], part["owners"], part["exits"], part["firsts"]) =
            (new int[count], new int[count], new int[count], new int[input.Edges.Length]);
        part["origins"] = [.. output.Edges.Select(edge => edge.Origin)];
        foreach ((int index, Edge edge) in output.Edges.Index())
        {
            bool isFirst = edge.Source.Index < input.States.Count;
            (isFirst ? ref firsts[edge.Origin] : ref exits[edge.Source.Index]) = index;
            if (edge.Target.Index >= input.States.Count)
            {
                owners[edge.Target.Index] = edge.Origin;
                pending[edge.Target.Index] =
                    isFirst ? input.Edges[edge.Origin].Push.Length - edge.Push.Length : pending[edge.Source.Index] - 1;
            }
        }

        return new Proof([ConditionName.MarkedLanguage], [input, output], evidence);
    }
}
