using System.Collections;
using System.Globalization;

namespace Blockfree;

/// <summary>The distinct names of a model's states, events, symbols or nonterminals, in the order of their ids.</summary>
/// <remarks>
/// Names are spelled when the first one is asked for, so a step pays nothing for names that nobody prints. A fresh name
/// whose proposal is taken gets the suffix _1, _2, and so on, so it never collides with a user's name.
/// </remarks>
/// <typeparam name="TId">The kind of id.</typeparam>
public sealed class NameTable<TId> : IReadOnlyCollection<string>
    where TId : struct, IId<TId>
{
    private readonly NameEntry[] entries;
    private readonly Func<string, bool>? isReserved;
    private Spelled? spelled;

    internal NameTable(NameEntry[] entries, Func<string, bool>? isReserved)
    {
        this.entries = entries;
        this.isReserved = isReserved;
        Speller = index => Names.Texts[index];
    }

    /// <summary>The number of names.</summary>
    public int Count => entries.Length;

    /// <summary>All ids, ascending.</summary>
    public IEnumerable<TId> Ids => Enumerable.Range(0, Count).Select(TId.At);

    /// <summary>One delegate for every entry of a later table that borrows a name from this one.</summary>
    internal Func<int, string> Speller { get; }

    private Spelled Names => spelled ??= Spell();

    /// <summary>The name of <paramref name="id"/>.</summary>
    public string this[TId id] => Names.Texts[id.Index];

    /// <summary>The id with this name, or null.</summary>
    public TId? Find(string name) => Names.Indices.TryGetValue(name, out int index) ? TId.At(index) : null;

    /// <inheritdoc/>
    public IEnumerator<string> GetEnumerator() => ((IEnumerable<string>)Names.Texts).GetEnumerator();

    /// <summary>The names between blanks. A long list is cut to its two ends.</summary>
    public override string ToString() => Count == 0 ? "no names" : Wording.Abridge(Names.Texts, "names");

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The index of what <paramref name="id"/> is a copy of in the model that this one was made from, or -1.</summary>
    internal int OriginOf(TId id) => entries[id.Index].Origin;

    /// <summary>The same names, with origins that refer to what <paramref name="earlier"/>, their source, was made from.</summary>
    internal NameTable<TId> Through(NameTable<TId> earlier) => new(
        Array.ConvertAll(entries, entry => entry.Origin < 0 ? entry : entry with { Origin = earlier.entries[entry.Origin].Origin }),
        isReserved);

    /// <summary>The name as it stands in our text formats and messages; "-" for the silent event.</summary>
    internal string Show(TId id) => id.Index < 0 ? "-" : Spelling.Quote(this[id]);

    /// <summary>The names between blanks, each as <see cref="Show(TId)"/> gives it.</summary>
    internal string Show(IEnumerable<TId> ids) => string.Join(' ', ids.Select(Show));

    private Spelled Spell()
    {
        var texts = new string[Count];
        var indices = new Dictionary<string, int>(Count, StringComparer.Ordinal);
        var lastSuffix = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (bool fresh in (ReadOnlySpan<bool>)[false, true])
        {
            for (int i = 0; i < Count; i++)
            {
                if (entries[i].IsFresh != fresh)
                {
                    continue;
                }

                string proposal = entries[i].Proposal;
                string text = proposal;
                while (isReserved?.Invoke(text) == true || !indices.TryAdd(text, i))
                {
                    int suffix = lastSuffix[proposal] = lastSuffix.GetValueOrDefault(proposal) + 1;
                    text = proposal + "_" + suffix.ToString(CultureInfo.InvariantCulture);
                }

                texts[i] = text;
            }
        }

        return new Spelled(texts, indices);
    }

    private sealed record Spelled(string[] Texts, Dictionary<string, int> Indices);
}
