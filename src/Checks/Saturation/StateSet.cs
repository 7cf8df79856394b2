using System.Numerics;
using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// An immutable set of states, as a bit set without its empty stretches: each block has its position in the high half and
/// 32 members in the low half. So the tiny sets of deep models take one word, and the dense sets of random ones two bits a
/// state. An operation that changes nothing returns its operand, which lets long chains of heads share one array.
/// </summary>
internal readonly struct StateSet
{
    private const ulong Members = uint.MaxValue;
    private const int OnStack = 128;

    private readonly ulong[]? blocks;

    private StateSet(ulong[] blocks) => this.blocks = blocks;

    public bool IsEmpty => Blocks.IsEmpty;

    /// <summary>The memory that the set takes, in words.</summary>
    public int Weight => Blocks.Length;

    public ReadOnlySpan<ulong> Blocks => blocks;

    /// <summary>The least member of a set that is not empty.</summary>
    public int First => (Position(Blocks[0]) << 5) + BitOperations.TrailingZeroCount((uint)Blocks[0]);

    public static StateSet Of(int state) => new([BlockOf(state)]);

    /// <summary>Sorts <paramref name="states"/> on the way.</summary>
    public static StateSet Of(Span<int> states)
    {
        states.Sort();
        Span<ulong> result = states.Length <= OnStack ? stackalloc ulong[states.Length] : new ulong[states.Length];
        int count = 0;
        foreach (int state in states)
        {
            ulong block = BlockOf(state);
            if (count > 0 && Position(result[count - 1]) == Position(block))
            {
                result[count - 1] |= block;
            }
            else
            {
                result[count++] = block;
            }
        }

        return new(result[..count].ToArray());
    }

    public static StateSet Interned(WordInterner<ulong> sets, int number) => new(ImmutableCollectionsMarshal.AsArray(sets[number]) ?? []);

    public int InternIn(WordInterner<ulong> sets) => sets.Intern(Blocks);

    /// <summary>Whether the two share their memory, which is a quick way to see that they are equal.</summary>
    public bool IsSameAs(StateSet other) => blocks == other.blocks;

    public bool Contains(int state) => Covers(Blocks, BlockOf(state));

    public bool IsSubsetOf(StateSet other)
    {
        ReadOnlySpan<ulong> mine = Blocks;
        ReadOnlySpan<ulong> theirs = other.Blocks;
        if (blocks == other.blocks)
        {
            return true;
        }

        if (mine.Length == 1)
        {
            return Covers(theirs, mine[0]);
        }

        int j = 0;
        foreach (ulong block in mine)
        {
            while (j < theirs.Length && Position(theirs[j]) < Position(block))
            {
                j++;
            }

            if (j == theirs.Length || Position(theirs[j]) != Position(block) || (block & ~theirs[j]) != 0)
            {
                return false;
            }
        }

        return true;
    }

    public StateSet Union(StateSet other)
    {
        if (IsSubsetOf(other))
        {
            return other;
        }

        ReadOnlySpan<ulong> mine = Blocks;
        ReadOnlySpan<ulong> theirs = other.Blocks;
        int most = mine.Length + theirs.Length;
        Span<ulong> result = most <= OnStack ? stackalloc ulong[most] : new ulong[most];
        int count = 0;
        for (int i = 0, j = 0; i < mine.Length || j < theirs.Length;)
        {
            int order = i == mine.Length ? 1 : j == theirs.Length ? -1 : Position(mine[i]) - Position(theirs[j]);
            result[count++] = order < 0 ? mine[i++] : order > 0 ? theirs[j++] : mine[i++] | theirs[j++];
        }

        return new(result[..count].ToArray());
    }

    public StateSet Intersect(StateSet other) => IsSubsetOf(other) ? this : Filter(other, flip: 0);

    public StateSet Except(StateSet other) => other.IsEmpty ? this : Filter(other, flip: Members);

    public int[] ToArray()
    {
        var states = new List<int>();
        foreach (int state in this)
        {
            states.Add(state);
        }

        return [.. states];
    }

    public Enumerator GetEnumerator() => new(blocks ?? []);

    private static ulong BlockOf(int state) => ((ulong)(state >> 5) << 32) | (1UL << (state & 31));

    public static int Position(ulong block) => (int)(block >> 32);

    private static bool Covers(ReadOnlySpan<ulong> blocks, ulong block)
    {
        (int low, int high) = (0, blocks.Length);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = Position(blocks[middle]) < Position(block) ? (middle + 1, high) : (low, middle);
        }

        return low < blocks.Length && Position(blocks[low]) == Position(block) && (block & ~blocks[low]) == 0;
    }

    /// <summary>Keeps the members that are in <paramref name="other"/> or, with all bits flipped, those that are not.</summary>
    private StateSet Filter(StateSet other, ulong flip)
    {
        ReadOnlySpan<ulong> theirs = other.Blocks;
        Span<ulong> result = Weight <= OnStack ? stackalloc ulong[Weight] : new ulong[Weight];
        (int count, int j) = (0, 0);
        foreach (ulong block in Blocks)
        {
            while (j < theirs.Length && Position(theirs[j]) < Position(block))
            {
                j++;
            }

            ulong mask = j < theirs.Length && Position(theirs[j]) == Position(block) ? theirs[j] : 0;
            ulong kept = block & (mask ^ flip) & Members;
            if (kept != 0)
            {
                result[count++] = (block & ~Members) | kept;
            }
        }

        return new(result[..count].ToArray());
    }

    /// <summary>The union of many sets, in time that is linear in their sizes.</summary>
    internal sealed class Collector
    {
        private readonly List<int> positions = [];
        private uint[] members = [];

        // Many heads may share one large set, which is then looked at once.
        private StateSet heaviest;

        public void Add(StateSet set)
        {
            foreach (ulong block in set.IsSameAs(heaviest) ? [] : set.Blocks)
            {
                ref uint known = ref Tables.Slot(ref members, Position(block));
                if (known == 0)
                {
                    positions.Add(Position(block));
                }

                known |= (uint)block;
            }

            heaviest = set.Weight > heaviest.Weight ? set : heaviest;
        }

        /// <summary>The union so far. The next one starts empty.</summary>
        public StateSet Take()
        {
            positions.Sort();
            var union = new ulong[positions.Count];
            for (int i = 0; i < union.Length; i++)
            {
                (union[i], members[positions[i]]) = (((ulong)positions[i] << 32) | members[positions[i]], 0);
            }

            positions.Clear();
            heaviest = default;
            return new(union);
        }
    }

    internal struct Enumerator(ulong[] blocks)
    {
        private int block = -1;
        private uint rest;

        public int Current { get; private set; }

        public bool MoveNext()
        {
            if (rest == 0)
            {
                if (++block == blocks.Length)
                {
                    return false;
                }

                rest = (uint)blocks[block];
            }

            Current = (Position(blocks[block]) << 5) + BitOperations.TrailingZeroCount(rest);
            rest &= rest - 1;
            return true;
        }
    }
}
