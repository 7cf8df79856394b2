using System.Runtime.InteropServices;

namespace Blockfree;

/// <summary>
/// An <see cref="Interner{T}"/> for pairs whose first half is a small number. The first few pairs of each are found
/// without hashing. In deep models that is nearly all of them, and neighbours in the model stay neighbours in memory.
/// </summary>
internal sealed class PairInterner
{
    private const int Unhashed = 3;

    private readonly List<Pair> pairs = [];
    private readonly Dictionary<Pair, int> others = [];

    // For each first half, its first few second halves, each with its number plus one.
    private Pair[] slots = new Pair[16 * Unhashed];

    public int Count => pairs.Count;

    public Pair this[int number] => pairs[number];

    public int Intern(int first, int second)
    {
        if (slots.Length <= first * Unhashed)
        {
            Array.Resize(ref slots, 2 * (first + 1) * Unhashed);
        }

        foreach (ref Pair slot in slots.AsSpan(first * Unhashed, Unhashed))
        {
            if (slot.Second == 0)
            {
                slot = new Pair(second, Add(first, second) + 1);
            }

            if (slot.First == second)
            {
                return slot.Second - 1;
            }
        }

        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(others, new Pair(first, second), out bool known);
        return known ? number : number = Add(first, second);
    }

    private int Add(int first, int second)
    {
        pairs.Add(new Pair(first, second));
        return pairs.Count - 1;
    }
}
