using System.Numerics;

namespace Blockfree.Formats;

internal enum HolKind : byte
{
    Number,
    Character,
    Constructed,

    /// <summary>A pair, or the empty tuple. A longer one is a pair that ends in a pair.</summary>
    Tuple,

    /// <summary>Also a string, which is a list of characters.</summary>
    List,
    Set,
    Record,
    Function,
}

/// <summary>A value of HOL. Two that come from the same <see cref="HolValues"/> are equal if their ids are.</summary>
/// <param name="kind">Its kind.</param>
/// <param name="head">The number, constructor, record type or function.</param>
/// <param name="items">Its parts. Those of a set are distinct, and in the order in which they were written.</param>
internal sealed class HolValue(HolKind kind, object? head, HolValue[] items)
{
    public HolKind Kind => kind;

    public object? Head => head;

    public HolValue[] Items => items;

    public int Id { get; set; }

    /// <summary>Whether it is or holds a function, so that its id says nothing.</summary>
    public bool HasFunction { get; set; }

    /// <summary>For a record, the offset of each field's value, and last its own.</summary>
    public int[]? Places { get; init; }

    /// <summary>Its normal form, once <see cref="HolNames"/> has spelled it.</summary>
    public string? Text { get; set; }

    public Definition? Declaration => head as Definition;

    public BigInteger Number => (BigInteger)head!;

    public bool Is(string constructor, int arguments) =>
        kind == HolKind.Constructed && Declaration!.Name == constructor && items.Length == arguments;
}
