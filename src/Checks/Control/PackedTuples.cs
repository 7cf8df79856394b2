using System.Numerics;
using System.Runtime.CompilerServices;

namespace Blockfree.Checks;

/// <summary>
/// An <see cref="Interner{T}"/> for tuples of small numbers, each packed into the same few machine words. All tuples lie in one
/// array, and an open-addressed table holds their numbers, so a tuple of up to 64 bits costs about 20 bytes and no object.
/// </summary>
internal sealed class PackedTuples
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private readonly Field[] fields;
    private ulong[] tuples;

    // The number of a tuple plus one. At most half of the slots are taken.
    private int[] slots = new int[64];

    /// <param name="widths">The bits of each field, at most 32.</param>
    public PackedTuples(ReadOnlySpan<int> widths)
    {
        fields = new Field[widths.Length];
        (int word, int used) = (0, 0);
        for (int i = 0; i < fields.Length; i++)
        {
            (word, used) = used + widths[i] > 64 ? (word + 1, 0) : (word, used);
            fields[i] = new Field(word, used, (1UL << widths[i]) - 1);
            used += widths[i];
        }

        Length = word + 1;
        tuples = new ulong[Length * slots.Length / 2];
    }

    /// <summary>The words of one tuple.</summary>
    public int Length { get; }

    public int Count { get; private set; }

    public ReadOnlySpan<ulong> this[int number] => tuples.AsSpan(number * Length, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Get(ReadOnlySpan<ulong> tuple, int field)
    {
        Field place = fields[field];
        return (int)((tuple[place.Word] >> place.Shift) & place.Mask);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Span<ulong> tuple, int field, int value)
    {
        Field place = fields[field];
        tuple[place.Word] = (tuple[place.Word] & ~(place.Mask << place.Shift)) | ((ulong)(uint)value << place.Shift);
    }

    public int Intern(ReadOnlySpan<ulong> tuple)
    {
        int slot = SlotOf(tuple);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            int number = slots[slot] - 1;
            if (Length == 1 ? tuples[number] == tuple[0] : this[number].SequenceEqual(tuple))
            {
                return number;
            }
        }

        tuple.CopyTo(tuples.AsSpan(Count * Length));
        slots[slot] = ++Count;
        if (2 * Count == slots.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(ReadOnlySpan<ulong> tuple)
    {
        ulong hash = 0;
        foreach (ulong word in tuple)
        {
            hash = (hash ^ word) * Golden;
            hash = (hash ^ (hash >> 32)) * Golden;
        }

        return (int)(hash >> BitOperations.LeadingZeroCount((ulong)slots.Length - 1));
    }

    private void Grow()
    {
        Array.Resize(ref tuples, 2 * tuples.Length);
        slots = new int[2 * slots.Length];
        for (int number = 0; number < Count; number++)
        {
            int slot = SlotOf(this[number]);
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot] = number + 1;
        }
    }

    private readonly record struct Field(int Word, int Shift, ulong Mask);
}
