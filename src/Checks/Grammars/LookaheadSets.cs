using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>Sets of events, each known by a number. A grammar has few distinct ones, so each union is computed once.</summary>
internal sealed class LookaheadSets
{
    public const int Empty = 0;

    private readonly WordInterner<int> sets = new();
    private readonly Dictionary<Pair, int> unions = [];
    private readonly Budget budget;
    private long members;

    public LookaheadSets(Budget budget)
    {
        this.budget = budget;
        sets.Intern([]);
    }

    /// <summary>The events of a set, ascending.</summary>
    public ImmutableArray<int> this[int set] => sets[set];

    public int Of(int @event) => sets.Intern([@event]);

    public int Of(IEnumerable<int> events) => sets.Intern([.. events.Distinct().Order()]);

    /// <summary>Writes all sets as the blocks of <c>StateSets.dfy</c>.</summary>
    public void Write(Evidence evidence)
    {
        (int[] starts, List<int> positions, List<int> bits) = (new int[sets.Count + 1], [], []);
        for (int set = 0; set < sets.Count; starts[++set] = bits.Count)
        {
            foreach (int @event in sets[set])
            {
                if (bits.Count == starts[set] || positions[^1] != @event / 32)
                {
                    positions.Add(@event / 32);
                    bits.Add(0);
                }

                bits[^1] |= 1 << (@event % 32);
            }
        }

        (evidence["sets.starts"], evidence["sets.positions"], evidence["sets.bits"]) = (starts, [.. positions], [.. bits]);
    }

    public int Union(int first, int second)
    {
        if (first == second || first == Empty || second == Empty)
        {
            return Math.Max(first, second);
        }

        ref int union = ref CollectionsMarshal.GetValueRefOrAddDefault(unions, new Pair(first, second), out bool known);
        if (!known)
        {
            int[] events = [.. sets[first].Union(sets[second]).Order()];
            int count = sets.Count;
            union = sets.Intern(events);
            members += union == count ? events.Length : 0;
            budget.Check(Math.Max(unions.Count, members / 32), "sets of lookaheads");
        }

        return union;
    }
}
