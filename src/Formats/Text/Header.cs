namespace Blockfree.Formats;

/// <summary>The lines of the form <c>word: names</c>.</summary>
[Flags]
internal enum Header
{
    None = 0,
    Start = 1 << 0,
    Initial = 1 << 1,
    Marking = 1 << 2,
    Bottom = 1 << 3,
    States = 1 << 4,
    Events = 1 << 5,
    Stack = 1 << 6,
    Uncontrollable = 1 << 7,
    Nonterminals = 1 << 8,
    End = 1 << 9,

    /// <summary>Opens the items of one state of an LR machine.</summary>
    Items = 1 << 10,

    /// <summary>The two words mean the same, except in an LR machine, which has both a start symbol and an initial state.</summary>
    InitialOrStart = Initial | Start,
}

internal static class HeaderWords
{
    private static readonly (string Word, Header Header)[] Words =
    [
        ("initial", Header.Initial), ("start", Header.Start),
        ("marking", Header.Marking), ("final", Header.Marking), ("accepting", Header.Marking), ("marked", Header.Marking),
        ("bottom", Header.Bottom), ("states", Header.States), ("events", Header.Events), ("terminals", Header.Events),
        ("stack", Header.Stack), ("uncontrollable", Header.Uncontrollable), ("nonterminals", Header.Nonterminals),
        ("end", Header.End), ("items", Header.Items),
    ];

    public static Header Find(ReadOnlySpan<char> word)
    {
        foreach ((string known, Header header) in Words)
        {
            if (word.Equals(known, StringComparison.OrdinalIgnoreCase))
            {
                return header;
            }
        }

        return Header.None;
    }

    /// <summary>The words for any of <paramref name="headers"/>.</summary>
    public static IEnumerable<string> For(Header headers) => Words.Where(each => headers.HasFlag(each.Header)).Select(each => each.Word);

    /// <summary>Whether a word is more likely a slip for one of <paramref name="headers"/> than the start of a title.</summary>
    public static bool Resembles(string word, Header headers) => For(headers).Any(known =>
        Spelling.Distance(word, known) <= known.Length / 3
        || (word.Length == known.Length && word.ToLowerInvariant().Order().SequenceEqual(known.Order()))
        || (word.Length >= 4 && known.StartsWith(word, StringComparison.OrdinalIgnoreCase)));
}
