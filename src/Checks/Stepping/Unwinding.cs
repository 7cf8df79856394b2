using System.Numerics;
using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// How far silent runs go on after they have popped the word that they began on. A <i>return</i> is a node with a state in which its
/// word was just popped. Each listener of the node is something that can lie below, and the run on that leads to a return of the
/// listener's parent, or stops. So the longest run is a longest path of returns. A cycle that takes a step can be repeated on ever
/// higher stacks, and the other cycles are merged by Tarjan's algorithm.
/// </summary>
internal sealed class Unwinding(Exploration exploration, SilentLengths lengths, Budget budget)
{
    private const int Finished = int.MaxValue;

    // Returns are numbered in the order of the search. Low is as in Tarjan's algorithm, and Steps is final once that is Finished.
    private readonly PairInterner numbers = new();
    private readonly List<(BigInteger Steps, int Low)> returns = [];
    private readonly List<(int Return, int Listener)> calls = [];
    private readonly Stack<int> unfinished = new();

    /// <summary>The most steps in any silent run, or null if they have no bound.</summary>
    public BigInteger? Longest()
    {
        HashSet<int> restless = [];
        foreach (Exploration.Head head in exploration.Heads)
        {
            if (exploration.MovesOf(head) is [{ Event.IsSilent: true }])
            {
                restless.Add(head.State);
            }
        }

        BigInteger longest = 0;
        foreach (Exploration.Head head in exploration.Heads)
        {
            (BigInteger steps, int exit) = lengths[head.Node];
            if (restless.Contains(exit))
            {
                int root = Meet(head.Node, exit);
                if (!Search(restless))
                {
                    return null;
                }

                steps += returns[root].Steps;
            }

            longest = BigInteger.Max(longest, steps);
        }

        return longest;
    }

    /// <summary>Finishes the open returns, unless it finds a cycle that takes a step.</summary>
    /// <param name="restless">The states that have a silent move under some symbol. A run that pops into another one is over.</param>
    private bool Search(HashSet<int> restless)
    {
        while (calls.Count > 0)
        {
            budget.Check(returns.Count / 8, "silent returns");
            (int current, int index) = calls[^1];
            if (index < 0)
            {
                Leave(current);
                continue;
            }

            Exploration.Listener below = exploration.ListenerAt(index);
            int state = numbers[current].Second;
            (BigInteger steps, int exit) = below.Rest == StackWords.Empty ? (0, state) : lengths[exploration.NodeAt(state, below.Rest)];
            int low = Finished;
            if (restless.Contains(exit))
            {
                int next = Meet(below.Parent, exit);
                if (calls[^1].Return != current)
                {
                    continue;
                }

                low = returns[next].Low;
                if (low != Finished && !steps.IsZero)
                {
                    return false;
                }

                steps = steps.IsZero ? returns[next].Steps : lengths.Sum(steps, returns[next].Steps);
            }

            returns[current] = (BigInteger.Max(returns[current].Steps, steps), Math.Min(returns[current].Low, low));
            calls[^1] = (current, below.Previous);
        }

        return true;
    }

    private int Meet(int node, int state)
    {
        int number = numbers.Intern(node, state);
        if (number == returns.Count)
        {
            returns.Add((0, number));
            calls.Add((number, exploration.LastListenerOf(node)));
            unfinished.Push(number);
        }

        return number;
    }

    /// <summary>The first return of a component has heard from all the others, so its length is theirs too.</summary>
    private void Leave(int current)
    {
        calls.RemoveAt(calls.Count - 1);
        Span<(BigInteger Steps, int Low)> all = CollectionsMarshal.AsSpan(returns);
        while (all[current].Low == current)
        {
            all[unfinished.Pop()] = (all[current].Steps, Finished);
        }
    }
}
