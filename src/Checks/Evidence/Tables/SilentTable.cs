using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// The silent table of <c>Silence.dfy</c>, by a depth-first search through heads and crossings. A rank is the time at which the
/// search finishes, and a head that is met while it is still open begins an endless silent run.
/// </summary>
internal sealed class SilentTable
{
    private const int Unvisited = 0;
    private const int Open = -1;

    private readonly ClosedTable table;
    private readonly Exploration exploration;
    private readonly PairInterner crossings = new();

    // The crossings follow the heads in these two.
    private readonly List<int> exits;
    private readonly List<int> ranks;
    private readonly List<Call> calls = [];
    private int time;

    private SilentTable(ClosedTable table)
    {
        (this.table, exploration) = (table, table.Exploration);
        (exits, ranks) = ([], []);
        CollectionsMarshal.SetCount(exits, HeadCount);
        CollectionsMarshal.SetCount(ranks, HeadCount);
    }

    private int HeadCount => exploration.Heads.Length;

    /// <summary>Writes the table, unless there is a lifelock. This must come before <see cref="ClosedTable.Write"/>.</summary>
    public static bool TryWrite(ClosedTable table, Evidence evidence)
    {
        var silent = new SilentTable(table);
        for (int head = 0; head < silent.HeadCount; head++)
        {
            if (!silent.Search(head))
            {
                return false;
            }
        }

        Span<int> exits = CollectionsMarshal.AsSpan(silent.exits);
        Span<int> ranks = CollectionsMarshal.AsSpan(silent.ranks);
        SortedPairs sorted = ClosedTable.Sort(silent.crossings.Count, crossing => silent.crossings[crossing]);
        Evidence part = evidence.Part("silent");
        (part["exits"], part["ranks"]) = (table.Order.Arrange(exits), table.Order.Arrange(ranks));
        (part["crossings.starts"], part["crossings.symbols"]) = (sorted.Starts, sorted.Seconds);
        (part["crossings.exits"], part["crossings.ranks"]) =
            (sorted.Arrange(exits[silent.HeadCount..]), sorted.Arrange(ranks[silent.HeadCount..]));
        return true;
    }

    private bool Search(int root)
    {
        Enter(root);
        while (calls.Count > 0)
        {
            table.Budget.Check(crossings.Count / 2, "pop summaries");
            ref Call call = ref CollectionsMarshal.AsSpan(calls)[^1];
            if ((call.Node < HeadCount ? ContinueHead(ref call) : ContinueCrossing(ref call)) is not { } needed)
            {
                (exits[call.Node], ranks[call.Node]) = (table.NumberOf(call.Exits), ++time);
                calls.RemoveAt(calls.Count - 1);
            }
            else if (ranks[needed] == Open)
            {
                return false;
            }
            else
            {
                Enter(needed);
            }
        }

        return true;
    }

    private void Enter(int node)
    {
        if (ranks[node] == Unvisited)
        {
            ranks[node] = Open;
            int[]? members = node < HeadCount ? null : table.SetAt(crossings[node - HeadCount].First).ToArray();
            calls.Add(new Call { Node = node, Members = members, Set = -1 });
        }
    }

    /// <summary>Follows the push words of the silent moves. Returns a node that must be finished first, if there is one.</summary>
    private int? ContinueHead(ref Call call)
    {
        StackWords words = exploration.Words;
        for (ReadOnlySpan<Move> moves = exploration.MovesOf(exploration.Heads[call.Node]); call.Next < moves.Length; call.Next++)
        {
            Move move = moves[call.Next];
            if (!move.Event.IsSilent || move.Push == StackWords.Empty)
            {
                call.Exits = move.Event.IsSilent ? StateSet.Of(move.Target).Union(call.Exits) : call.Exits;
                continue;
            }

            for (call.Word = call.Set < 0 ? move.Push : call.Word; call.Set != ClosedTable.NoStates && call.Word != StackWords.Empty;)
            {
                int node = call.Set < 0 ? exploration.IndexOf(move.Target, words.Top(call.Word)) : Crossing(call.Set, words.Top(call.Word));
                if (ranks[node] <= Unvisited)
                {
                    return node;
                }

                (call.Set, call.Word) = (exits[node], words.Rest(call.Word));
            }

            (call.Exits, call.Set) = (table.SetAt(call.Set).Union(call.Exits), -1);
        }

        return null;
    }

    private int? ContinueCrossing(ref Call call)
    {
        for (int[] members = call.Members ?? []; call.Next < members.Length; call.Next++)
        {
            int head = exploration.IndexOf(members[call.Next], crossings[call.Node - HeadCount].Second);
            if (ranks[head] <= Unvisited)
            {
                return head;
            }

            call.Exits = table.SetAt(exits[head]).Union(call.Exits);
        }

        return null;
    }

    private int Crossing(int set, int symbol)
    {
        int node = HeadCount + crossings.Intern(set, symbol);
        if (node == ranks.Count)
        {
            ranks.Add(Unvisited);
            exits.Add(ClosedTable.NoStates);
        }

        return node;
    }

    /// <summary>An open node with its exits so far, and its next move or member. A head may be in the middle of a push word.</summary>
    private struct Call
    {
        public int Node;
        public int Next;
        public StateSet Exits;
        public int[]? Members;
        public int Set;
        public int Word;
    }
}
