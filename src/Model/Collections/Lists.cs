namespace Blockfree;

/// <summary>
/// A growing list for each small number, all threaded through one array. Values keep their order, and an enumeration
/// also sees what is added to its list meanwhile.
/// </summary>
internal sealed class Lists<T>
    where T : struct
{
    // Place 0 stays unused, so that it can end a list.
    private (T Value, int Next)[] cells = new (T, int)[16];
    private (int First, int Last)[] ends = new (int, int)[16];

    /// <summary>The number of values in all lists together.</summary>
    public int Count { get; private set; }

    public Enumerator this[int key] => new(this, key < ends.Length ? ends[key].First : 0);

    /// <summary>The first value of a list that is not empty.</summary>
    public T First(int key) => cells[ends[key].First].Value;

    /// <summary>The value that was added after <paramref name="index"/> others, to whichever list.</summary>
    public T Added(int index) => cells[index + 1].Value;

    public void Add(int key, T value)
    {
        int place = ++Count;
        Tables.Slot(ref cells, place).Value = value;
        ref (int First, int Last) list = ref Tables.Slot(ref ends, key);
        (list.First == 0 ? ref list.First : ref cells[list.Last].Next) = place;
        list.Last = place;
    }

    public struct Enumerator(Lists<T> lists, int first)
    {
        private int place;

        public readonly bool IsEmpty => first == 0;

        public readonly T Current => lists.cells[place].Value;

        public readonly Enumerator GetEnumerator() => this;

        public bool MoveNext() => (place = place == 0 ? first : lists.cells[place].Next) != 0;
    }
}
