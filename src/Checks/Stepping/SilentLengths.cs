using System.Numerics;

namespace Blockfree.Checks;

/// <summary>
/// For each node of a deterministic system's exploration, the silent run until it stops or has popped the node's word. A node's run is
/// made of at most two others, so adding their lengths measures even a run of exponential length.
/// </summary>
internal sealed class SilentLengths
{
    /// <summary>The exit of a run that stops before it has popped its word.</summary>
    public const int Stops = -1;

    private const int Unvisited = -2;
    private const int Open = -3;

    private readonly Exploration exploration;
    private readonly Budget budget;
    private readonly (BigInteger Steps, int Exit)[] runs;
    private long bits;

    public SilentLengths(Exploration exploration, Budget budget)
    {
        (this.exploration, this.budget) = (exploration, budget);
        runs = new (BigInteger, int)[exploration.NodeCount];
        Array.Fill(runs, (0, Unvisited));
        var calls = new Stack<int>();
        for (int root = 0; root < runs.Length && AreFinite; root++)
        {
            for (int node = root; runs[root].Exit is Unvisited or Open && AreFinite;)
            {
                runs[node].Exit = Open;
                if (Measure(node) is { } needed)
                {
                    // A node that recurs before its word is popped does so for ever.
                    AreFinite = runs[needed].Exit != Open;
                    calls.Push(node);
                    node = needed;
                }
                else
                {
                    calls.TryPop(out node);
                }
            }
        }
    }

    /// <summary>Whether every run ends. If not, the lengths are incomplete.</summary>
    public bool AreFinite { get; } = true;

    /// <summary>The number of edges in a node's run, and the state in which it has popped the word, or <see cref="Stops"/>.</summary>
    public (BigInteger Steps, int Exit) this[int node] => runs[node];

    /// <summary>Adds two lengths. They can have as many bits as the automaton has edges, so they count against the size limit.</summary>
    public BigInteger Sum(BigInteger first, BigInteger second)
    {
        BigInteger sum = first + second;
        bits += sum > int.MaxValue ? sum.GetBitLength() : 0;
        budget.Check(bits / 2048, "blocks of digits");
        return sum;
    }

    /// <summary>Finishes a node, or returns another that must be finished first.</summary>
    private int? Measure(int node)
    {
        int word = exploration.KeyOf(node).Second;
        Exploration.Head head = exploration.Heads[exploration.HeadOf(node)];
        (BigInteger Steps, int Exit) first = runs[head.Node];
        int rest = exploration.Words.Rest(word);
        if (head.Node == node)
        {
            (first, rest) = exploration.MovesOf(head) is [{ Event.IsSilent: true } move]
                ? ((move.Edge < 0 ? 0 : 1, move.Target), move.Push)
                : ((0, Stops), StackWords.Empty);
        }
        else if (first.Exit < Stops)
        {
            return head.Node;
        }

        if (first.Exit == Stops || rest == StackWords.Empty)
        {
            runs[node] = first;
            return null;
        }

        int next = exploration.NodeAt(first.Exit, rest);
        if (runs[next].Exit < Stops)
        {
            return next;
        }

        runs[node] = (Sum(first.Steps, runs[next].Steps), runs[next].Exit);
        return null;
    }
}
