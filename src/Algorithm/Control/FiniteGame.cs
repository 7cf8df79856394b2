using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// The <see cref="ControlGame"/> where no component uses its stack, so that a loss is just a state. It removes the states with a
/// forced step into a loser, then those that can no longer mark, and so on until none is left.
/// </summary>
internal sealed class FiniteGame
{
    private readonly FiniteGraph graph;
    private readonly Budget budget;
    private readonly bool[] loses;
    private readonly List<int> losers = [];
    private readonly List<(bool ByBlocking, int Start, int End)> rounds = [];

    // The arcs backwards, grouped by their targets. An entry is twice the source, plus one if the step is forced.
    private readonly int[] starts;
    private readonly int[] sources;

    private FiniteGame(ClosedLoop loop, Budget budget)
    {
        (graph, this.budget) = (new FiniteGraph(loop, budget), budget);
        (loses, starts, sources) = (new bool[graph.StateCount], new int[graph.StateCount + 1], new int[graph.ArcCount]);
        Reverse(loop.Product);
        foreach (Pair head in loop.Refusing)
        {
            Lose(head.First);
        }

        var (marks, queue) = (new bool[graph.StateCount], new int[graph.StateCount]);
        for (int spread = 0; !loses[loop.Start];)
        {
            int start = losers.Count;
            LoseByForce(from: spread);
            rounds.Add((false, start, spread = losers.Count));
            LoseByBlocking(marks, queue);
            rounds.Add((true, spread, losers.Count));
            if (spread == losers.Count)
            {
                break;
            }
        }
    }

    public static Solution Solve(ClosedLoop loop, Budget budget)
    {
        var game = new FiniteGame(loop, budget);
        IReadOnlyList<int> originals = [];
        Automaton? result = game.loses[loop.Start] ? null : game.graph.ToAutomaton(state => !game.loses[state], out originals);
        return Describe(result, originals, game.losers, game.rounds);
    }

    /// <summary>Keeps nothing of the graph alive.</summary>
    private static Solution Describe(
        Automaton? result, IReadOnlyList<int> originals, List<int> losers, List<(bool ByBlocking, int Start, int End)> rounds) => new(
        result, originals,
        () => Enumerable.Range(0, originals.Count).Select(state => new Pair(state, 0)),
        () => rounds.Select(round => new LossRound(
            round.ByBlocking, losers[round.Start..round.End].ConvertAll(state => new ClaimedLoss(state, SymbolId.Bottom, [])))));

    private ReadOnlySpan<int> Into(int state) => sources.AsSpan(starts[state]..starts[state + 1]);

    private void Reverse(Product product)
    {
        for (int state = 0; state < graph.StateCount; state++)
        {
            foreach (FiniteGraph.Arc arc in graph.From(state))
            {
                starts[arc.Target]++;
            }
        }

        for (int state = 1; state < starts.Length; state++)
        {
            starts[state] += starts[state - 1];
        }

        for (int state = 0; state < graph.StateCount; state++)
        {
            foreach (FiniteGraph.Arc arc in graph.From(state))
            {
                sources[--starts[arc.Target]] = (2 * state) + (product.IsForced(arc.Event) ? 1 : 0);
            }
        }
    }

    private void Lose(int state)
    {
        if (!loses[state])
        {
            loses[state] = true;
            losers.Add(state);
        }
    }

    private void LoseByForce(int from)
    {
        for (int i = from; i < losers.Count; i++)
        {
            foreach (int source in Into(losers[i]))
            {
                if ((source & 1) == 1)
                {
                    Lose(source >> 1);
                }
            }
        }
    }

    private void LoseByBlocking(bool[] settled, int[] queue)
    {
        loses.CopyTo(settled, 0);
        int count = 0;
        foreach (int state in graph.Marking.Where(state => !loses[state]))
        {
            (settled[state], queue[count++]) = (true, state);
        }

        for (int i = 0; i < count; i++)
        {
            budget.CheckTime();
            foreach (int source in Into(queue[i]))
            {
                if (!settled[source >> 1])
                {
                    (settled[source >> 1], queue[count++]) = (true, source >> 1);
                }
            }
        }

        for (int state = 0; state < settled.Length; state++)
        {
            if (!settled[state])
            {
                Lose(state);
            }
        }
    }
}
