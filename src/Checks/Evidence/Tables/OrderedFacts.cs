using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// The facts of <c>Facts.dfy</c>, read off the causes of an exploration. Only those that a property needs are listed, with
/// what they rest on. That is far fewer than the summaries have members.
/// </summary>
internal sealed class OrderedFacts(ClosedTable table, Causes causes)
{
    // What a fact claims in the kernel, and here also in place of a member of the summary.
    private const int CanMark = -1;
    private const int IsReached = -2;

    private readonly Exploration exploration = table.Exploration;

    // A fact is a head with a member of its summary, or with IsReached.
    private readonly PairInterner facts = new();
    private readonly List<int> times = [];
    private readonly List<int> edges = [];
    private readonly List<int> premiseStarts = [0];
    private readonly List<int> premises = [];
    private readonly List<(string Name, int[] Facts)> uses = [];

    /// <summary>Shows that each head which has not marked can mark or pop. Each must have a summary that is not empty.</summary>
    public void ShowProgress() => uses.Add(("of-heads", Array.ConvertAll(table.Order.Numbers, index =>
        exploration.Heads[index] is var head && Survey.HasMarked(head.State) ? -1
        : facts.Intern(index, exploration.SummaryOf(head).Contains(Exploration.Marks)
            ? Exploration.Marks
            : causes.FirstGainOf(head.Node)))));

    /// <summary>Shows that heads are reached: one for each state, and one for each edge.</summary>
    public void ShowReached(int[] ofStates, int[] ofEdges)
    {
        uses.Add(("of-states", Array.ConvertAll(ofStates, head => facts.Intern(head, IsReached))));
        uses.Add(("of-edges", Array.ConvertAll(ofEdges, head => facts.Intern(head, IsReached))));
    }

    public void Write(Evidence part)
    {
        for (int fact = 0; fact < facts.Count; fact++)
        {
            table.Budget.Check((facts.Count + premises.Count) / 8, "facts about configurations");
            (int node, int member) = (exploration.Heads[facts[fact].First].Node, facts[fact].Second);
            int move = member == IsReached ? ExplainReach(node) : ExplainGain(node, member);
            edges.Add(move == Causes.None ? -1 : exploration.MoveAt(move).Edge);
            premiseStarts.Add(premises.Count);
        }

        int[] order = [.. Enumerable.Range(0, facts.Count)];
        CollectionsMarshal.AsSpan(times).Sort(order.AsSpan());
        (int[] places, int[] starts, int[] sorted) = (new int[order.Length], new int[order.Length + 1], new int[premises.Count]);
        for (int place = 0, next = 0; place < order.Length; starts[++place] = next)
        {
            places[order[place]] = place;
            for (int i = premiseStarts[order[place]]; i < premiseStarts[order[place] + 1]; i++)
            {
                sorted[next++] = places[premises[i]];
            }
        }

        part["states"] = Array.ConvertAll(order, fact => Survey.StateOf(exploration.Heads[facts[fact].First].State));
        part["tops"] = Array.ConvertAll(order, fact => exploration.Heads[facts[fact].First].Symbol);
        part["claims"] = Array.ConvertAll(order, fact => facts[fact].Second switch
        {
            IsReached => IsReached,
            Exploration.Marks => CanMark,
            var exit => Survey.StateOf(exit),
        });
        (part["edges"], part["premises.starts"], part["premises.facts"]) = (Array.ConvertAll(order, fact => edges[fact]), starts, sorted);
        uses.ForEach(use => part[use.Name] = Array.ConvertAll(use.Facts, fact => fact < 0 ? fact : places[fact]));
    }

    /// <summary>Lists the premises of a member of a head's summary, and returns the move.</summary>
    private int ExplainGain(int head, int member)
    {
        (int time, int node, int move) = causes.GainOf(head, member);
        times.Add(int.MinValue + time);
        while (node != Causes.None)
        {
            int top = exploration.HeadOf(node);
            (_, int next, int link) = exploration.Heads[top].Node == node ? (0, Causes.None, Causes.Top) : causes.GainOf(node, member);
            premises.Add(facts.Intern(top, link == Causes.Rest ? exploration.KeyOf(next).First : member));
            node = link == Causes.Rest ? next : Causes.None;
        }

        return move;
    }

    /// <summary>Lists the premises of a head's being reached, and returns the move. These facts come after all others.</summary>
    private int ExplainReach(int node)
    {
        times.Add(node);
        int first = premises.Count;
        for ((int parent, int link) = causes.OriginOf(node); parent != Causes.None; (parent, link) = causes.OriginOf(node = parent))
        {
            if (link >= 0)
            {
                premises.Add(facts.Intern(exploration.HeadOf(parent), IsReached));
                premises.Reverse(first, premises.Count - first);
                return link;
            }

            if (link == Causes.Rest)
            {
                premises.Add(facts.Intern(exploration.HeadOf(parent), exploration.KeyOf(node).First));
            }
        }

        return Causes.None;
    }
}
