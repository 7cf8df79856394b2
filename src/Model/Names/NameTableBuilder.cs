using System.Runtime.InteropServices;

namespace Blockfree;

/// <summary>Collects the entries of a <see cref="NameTable{TId}"/>. Ids are handed out in order.</summary>
internal sealed class NameTableBuilder<TId>
    where TId : struct, IId<TId>
{
    private readonly List<NameEntry> entries = [];
    private readonly Dictionary<string, int> given = new(StringComparer.Ordinal);

    public int Count => entries.Count;

    /// <summary>Makes room for this many entries in all.</summary>
    public void Reserve(int count) => entries.EnsureCapacity(count);

    /// <summary>The id of a user's name, which is added if it is new. Only names added here are found again.</summary>
    public TId Intern(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(given, name, out bool exists);
        if (!exists)
        {
            index = Add(new NameEntry(name, 0, IsFresh: false, Origin: -1)).Index;
        }

        return TId.At(index);
    }

    /// <summary>The id that <see cref="Intern"/> gave this name, or null.</summary>
    public TId? Find(string name) => given.TryGetValue(name, out int index) ? TId.At(index) : null;

    /// <summary>The same for a piece of a file, without making a string of it.</summary>
    public TId? Find(ReadOnlySpan<char> name) =>
        given.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int index) ? TId.At(index) : null;

    /// <summary>Carries <paramref name="id"/> over under its own name, and records it as the origin.</summary>
    public TId Keep<TOther>(NameTable<TOther> table, TOther id)
        where TOther : struct, IId<TOther> => Add(new NameEntry(table.Speller, id.Index, IsFresh: false, id.Index));

    /// <summary>Carries a whole table over. In an empty builder the ids stay what they were.</summary>
    public void KeepAll(NameTable<TId> table)
    {
        for (int index = 0; index < table.Count; index++)
        {
            Keep(table, TId.At(index));
        }
    }

    /// <summary>A copy of <paramref name="id"/>: its name, with a suffix if that is taken.</summary>
    public TId Copy<TOther>(NameTable<TOther> table, TOther id)
        where TOther : struct, IId<TOther> => Fresh(table.Speller, id.Index, id.Index);

    /// <summary>A new entry called <paramref name="proposal"/>, with a suffix if that is taken.</summary>
    public TId Fresh(string proposal, int origin = -1) => Add(new NameEntry(proposal, 0, IsFresh: true, origin));

    /// <summary>A new entry whose proposal is <c>propose(argument)</c>, asked only when names are printed.</summary>
    public TId Fresh(Func<int, string> propose, int argument, int origin = -1) =>
        Add(new NameEntry(propose, argument, IsFresh: true, origin));

    /// <param name="isReserved">Names of another table that shares this one's name space.</param>
    public NameTable<TId> Build(Func<string, bool>? isReserved = null) => new([.. entries], isReserved);

    private TId Add(NameEntry entry)
    {
        entries.Add(entry);
        return TId.At(entries.Count - 1);
    }
}
