namespace Blockfree.Algorithm;

/// <summary>The strongly connected components of a graph, by Kosaraju's two searches.</summary>
internal static class StrongComponents
{
    /// <summary>For each node, the smallest node of its component.</summary>
    public static int[] Leaders(int count, List<Pair> arcs, Budget budget)
    {
        var entering = new Groups(count, arcs.Count, arc => arcs[arc].Second);
        (var leaders, var isPlaced, var members) = (new int[count], new bool[count], new List<int>());
        foreach (int root in LastFinishedFirst(count, arcs, budget))
        {
            members.Clear();
            Place(root);
            for (int i = 0; i < members.Count; i++)
            {
                budget.CheckTime();
                foreach (int arc in entering[members[i]])
                {
                    Place(arcs[arc].First);
                }
            }

            int leader = members.DefaultIfEmpty().Min();
            members.ForEach(member => leaders[member] = leader);
        }

        return leaders;

        void Place(int node)
        {
            if (!isPlaced[node])
            {
                isPlaced[node] = true;
                members.Add(node);
            }
        }
    }

    private static Stack<int> LastFinishedFirst(int count, List<Pair> arcs, Budget budget)
    {
        var leaving = new Groups(count, arcs.Count, arc => arcs[arc].First);
        (var finished, var isSeen) = (new Stack<int>(), new bool[count]);

        // The complement of a node stands for the moment at which all that it leads to has been searched.
        var pending = new Stack<int>(Enumerable.Range(0, count));
        while (pending.TryPop(out int node))
        {
            budget.CheckTime();
            if (node < 0)
            {
                finished.Push(~node);
            }
            else if (!isSeen[node])
            {
                isSeen[node] = true;
                pending.Push(~node);
                foreach (int arc in leaving[node])
                {
                    pending.Push(arcs[arc].Second);
                }
            }
        }

        return finished;
    }
}
