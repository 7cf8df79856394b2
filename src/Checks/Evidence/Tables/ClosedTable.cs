using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>An <see cref="Exploration"/> as the closed table of <c>Closure.dfy</c>: its heads, their exits, and the crossings.</summary>
internal sealed class ClosedTable
{
    /// <summary>The number of the empty set.</summary>
    public const int NoStates = 0;

    private static readonly ulong MarksBlock = StateSet.Of(Exploration.Marks).Blocks[0];

    private readonly WordInterner<ulong> sets;
    private readonly int[] exits;
    private readonly List<int> crossingExits = [];
    private readonly StateSet.Collector union = new();
    private long weight;

    /// <param name="exploration">The heads.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="sharing">Another table, if both are to number their sets together.</param>
    public ClosedTable(Exploration exploration, Budget budget, ClosedTable? sharing = null)
    {
        (Exploration, Budget, sets) = (exploration, budget, sharing?.sets ?? new());
        NumberOf(default);
        exits = new int[exploration.Heads.Length];
        for (int head = 0; head < exits.Length; head++)
        {
            exits[head] = NumberOf(exploration.SummaryOf(exploration.Heads[head]));
        }

        StackWords words = exploration.Words;
        for (int i = 0; i < exploration.MoveCount; i++)
        {
            if (exploration.MoveAt(i) is { Push: not StackWords.Empty } move && words.Rest(move.Push) is not StackWords.Empty and var rest)
            {
                int set = exits[exploration.IndexOf(move.Target, words.Top(move.Push))];
                for (; set != NoStates && rest != StackWords.Empty; rest = words.Rest(rest))
                {
                    set = Cross(set, words.Top(rest));
                }
            }
        }

        Order = Sort(exits.Length, head => new Pair(exploration.Heads[head].State, exploration.Heads[head].Symbol));
    }

    public Exploration Exploration { get; }

    public Budget Budget { get; }

    /// <summary>The heads in the kernel's order.</summary>
    public SortedPairs Order { get; }

    /// <summary>Each is the number of a set, with a symbol.</summary>
    public PairInterner Crossings { get; } = new();

    /// <summary>Sorts pairs by their first and then their second halves, as the kernel looks them up.</summary>
    public static SortedPairs Sort(int count, Func<int, Pair> pairAt)
    {
        int rows = 0;
        for (int i = 0; i < count; i++)
        {
            rows = Math.Max(rows, pairAt(i).First + 1);
        }

        var groups = new Groups(rows, count, i => pairAt(i).First);
        int[] numbers = groups.All.ToArray();
        (int[] starts, int[] seconds) = (new int[rows + 1], Array.ConvertAll(numbers, i => pairAt(i).Second));
        for (int row = 0; row < rows; row++)
        {
            starts[row + 1] = starts[row] + groups[row].Length;
            seconds.AsSpan(starts[row]..starts[row + 1]).Sort(numbers.AsSpan(starts[row]..starts[row + 1]));
        }

        return new SortedPairs(starts, seconds, numbers);
    }

    public SortedPairs SortCrossings() => Sort(Crossings.Count, crossing => Crossings[crossing]);

    /// <summary>The number of the set of a head's exits.</summary>
    public int ExitsOf(int head) => exits[head];

    public StateSet SetAt(int number) => StateSet.Interned(sets, number);

    /// <summary>The number of the states in a summary.</summary>
    public int NumberOf(StateSet summary)
    {
        ReadOnlySpan<ulong> blocks = summary.Blocks is [.. var states, var last] && last == MarksBlock ? states : summary.Blocks;
        if (blocks.IsEmpty && sets.Count > 0)
        {
            return NoStates;
        }

        int known = sets.Count;
        int number = sets.Intern(blocks);
        Budget.Check((weight += number == known ? blocks.Length : 0) / 16, "sets of states");
        return number;
    }

    /// <summary>Writes the table, with every set that has a number by now.</summary>
    public void Write(Evidence evidence)
    {
        WriteHeads(evidence);
        int blocks = Enumerable.Range(0, sets.Count).Sum(set => sets[set].Length);
        (int[] starts, int[] positions, int[] bits) = (new int[sets.Count + 1], new int[blocks], new int[blocks]);
        for (int set = 0, next = 0; set < sets.Count; starts[++set] = next)
        {
            foreach (ulong block in sets[set])
            {
                (positions[next], bits[next++]) = (StateSet.Position(block), (int)block);
            }
        }

        (evidence["sets.starts"], evidence["sets.positions"], evidence["sets.bits"]) = (starts, positions, bits);
    }

    /// <summary>Writes the table without the sets.</summary>
    public void WriteHeads(Evidence part)
    {
        (part["heads.starts"], part["heads.symbols"], part["table.exits"]) = (Order.Starts, Order.Seconds, Order.Arrange(exits));
        SortedPairs sorted = SortCrossings();
        (part["table.crossings.starts"], part["table.crossings.symbols"]) = (sorted.Starts, sorted.Seconds);
        part["table.crossings.exits"] = sorted.Arrange(CollectionsMarshal.AsSpan(crossingExits));
    }

    /// <summary>Writes the moves as the edges of an automaton, for a system that is no model. Its states must be even numbers.</summary>
    public void WriteEdges(Evidence part)
    {
        int count = Exploration.MoveCount;
        (int[] sources, int[] tops, int[] keys, int[] targets) = (new int[count], new int[count], new int[count], new int[count]);
        (int[] starts, List<int> pushes) = (new int[count + 1], new List<int>(count));
        foreach (Exploration.Head head in Exploration.Heads)
        {
            for (int i = head.FirstMove; i < head.FirstMove + head.MoveCount; i++)
            {
                Move move = Exploration.MoveAt(i);
                (sources[i], tops[i], keys[i], targets[i]) = (head.State / 2, head.Symbol, move.Event.Index, move.Target / 2);
                Exploration.Words.CopyTo(move.Push, pushes);
                starts[i + 1] = pushes.Count;
                Budget.Check(pushes.Count / 16, "pushed symbols");
            }
        }

        (part["sources"], part["tops"], part["keys"], part["targets"]) = (sources, tops, keys, targets);
        (part["push.starts"], part["push.symbols"]) = (starts, [.. pushes]);
    }

    /// <summary>Lists a crossing, and returns the number of the set of its exits.</summary>
    public int Cross(int set, int symbol)
    {
        int crossing = Crossings.Intern(set, symbol);
        if (crossing == crossingExits.Count)
        {
            foreach (int state in SetAt(set))
            {
                union.Add(SetAt(exits[Exploration.IndexOf(state, symbol)]));
            }

            crossingExits.Add(NumberOf(union.Take()));
            Budget.Check(Crossings.Count / 2, "pop summaries");
        }

        return crossingExits[crossing];
    }
}

/// <summary>Pairs in rows by their first halves, with the number that each had before it was sorted.</summary>
internal sealed record SortedPairs(int[] Starts, int[] Seconds, int[] Numbers)
{
    /// <summary>A value for each pair, in this order.</summary>
    public int[] Arrange(ReadOnlySpan<int> values)
    {
        var arranged = new int[Numbers.Length];
        for (int i = 0; i < arranged.Length; i++)
        {
            arranged[i] = values[Numbers[i]];
        }

        return arranged;
    }
}
