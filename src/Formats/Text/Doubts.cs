namespace Blockfree.Formats;

/// <summary>Names that are valid, but that people mostly type when they mean something else.</summary>
internal static class Doubts
{
    private static readonly char[] Quotes = ['\'', '`', '´', '‘', '’', '‚', '“', '”', '„'];

    /// <summary>Other spellings of the empty word, and what a word processor makes of ours.</summary>
    public static bool LooksSilent(string name) =>
        name.Length <= 11 && (name is "Λ" || (name.Length != 1 && name.Trim(Quotes) is "" or "ε" or "λ")
            || name.ToLowerInvariant() is "eps" or "epsilon" or "lambda" or "\\epsilon" or "\\varepsilon" or "\\lambda"
                or "%empty" or "<empty>" or "ϵ" or "ɛ" or "𝜀" or "𝜖" or "𝜆" or "–" or "—" or "−");

    /// <summary>What is doubtful about the name of an event or a stack symbol, however it is used.</summary>
    public static string? AboutName(string name, string header) => LooksSilent(name)
        ? $"is an ordinary name here; write - or ε for the empty word, or list the name under '{header}:'"
        : AboutQuotes(name, header);

    /// <summary>A prime at the end, as in <c>S'</c>, is usual. One in front is meant as a quotation mark.</summary>
    public static string? AboutQuotes(string name, string header) => name is [var first, ..] && Quotes.Contains(first)
        ? "is read with its quotes as part of the name; "
            + $"use double quotes (\") or none, or list the name under '{header}:'"
        : null;

    public static bool EndsInArrow(ReadOnlySpan<char> name) => name is [.., '-' or '=', '>'] or [.., '→' or '⟶' or '⇒'];

    /// <summary>A header's set that is typed as <c>{p, q}</c> gives the names <c>{p</c> and <c>q}</c>.</summary>
    public static string OnNoEdge(string name) => "is on no edge" + (name is ['{', ..] or [.., '}'] ? "; list names without braces" : "");

    /// <summary>Records that these ids are in use. The silent event is no name.</summary>
    public static void Note<TId>(this bool[] isUsed, params ReadOnlySpan<TId> ids)
        where TId : struct, IId<TId>
    {
        foreach (TId id in ids)
        {
            if (id.Index >= 0)
            {
                isUsed[id.Index] = true;
            }
        }
    }

    /// <summary>The names that <paramref name="name"/> is run together from, longest first, or null.</summary>
    public static List<string>? Parts(string name, Func<string, bool> isName)
    {
        const int Longest = 24;
        var parts = new List<string>();
        for (int start = 0; start < name.Length && name.Length <= Longest; start += parts[^1].Length)
        {
            int length = name.Length - Math.Max(start, 1);
            while (length > 0 && !isName(name.Substring(start, length)))
            {
                length--;
            }

            if (length == 0)
            {
                return null;
            }

            parts.Add(name.Substring(start, length));
        }

        return parts.Count > 1 ? parts : null;
    }
}
