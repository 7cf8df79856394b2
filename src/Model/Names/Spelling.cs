using System.Globalization;
using System.Text;

namespace Blockfree;

/// <summary>How names are written in our text formats and in every message.</summary>
internal static class Spelling
{
    /// <summary>As much of a name as a person would read.</summary>
    private const int Longest = 40;

    /// <summary>The name itself where a reader would take it as one name, and else in double quotes.</summary>
    public static string Quote(string name) => NeedsQuotes(name) ? InQuotes(name) : name;

    /// <summary>The text in double quotes. Its escapes are among JSON's, so this is a JSON string too.</summary>
    public static string InQuotes(string text) =>
        "\"" + Printable(text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)) + "\"";

    /// <summary>Events between blanks, and ε for the empty word.</summary>
    public static string Word(IEnumerable<string> events) =>
        string.Join(' ', events.Select(Quote)) is { Length: > 0 } text ? text : "ε";

    /// <summary>The text with each character that could steer a terminal replaced by <c>\n</c> or <c>\uXXXX</c>.</summary>
    public static string Printable(string text)
    {
        var result = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n')
            {
                result.Append("\\n");
            }
            else if (IsUnprintable(text, i))
            {
                result.Append(CultureInfo.InvariantCulture, $"\\u{(int)text[i]:X4}");
            }
            else
            {
                result.Append(text[i]);
            }
        }

        return result.ToString();
    }

    /// <summary>Whether a terminal might act on the character, and not show it.</summary>
    public static bool CanSteer(char character) => char.GetUnicodeCategory(character)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;

    /// <summary>"; did you mean X?" for the candidate that a name is a slip for, or "" if none is close.</summary>
    public static string Suggestion(string name, IEnumerable<string> candidates) =>
        Nearest(name, candidates) is { } nearest ? $"; did you mean {Quote(nearest)}?" : "";

    /// <summary>The candidate that a name is a slip for, or null. An unrelated name would mislead.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates) =>
        candidates.Select(candidate => (Name: candidate, Slips: Slips(name, candidate)))
            .Where(near => near.Slips is not null).OrderBy(near => near.Slips).FirstOrDefault().Name;

    /// <summary>
    /// How many slips turn a name into a candidate, or null if they are too many: more than two, or than one in three
    /// letters. A swap of neighbours is one slip. A name may also be cut short, by up to a half.
    /// </summary>
    private static int? Slips(string name, string candidate)
    {
        (string typed, string meant) = (name.ToUpperInvariant(), candidate.ToUpperInvariant());
        int start = typed.AsSpan().CommonPrefixLength(meant);
        int end = 0;
        while (start + end < Math.Min(typed.Length, meant.Length) && typed[^(end + 1)] == meant[^(end + 1)])
        {
            end++;
        }

        (string wrong, string right) = (typed[start..^end], meant[start..^end]);
        int slips = wrong is [var first, var second] && right == $"{second}{first}" ? 1
            : Math.Max(Distance(wrong, right), Math.Abs(wrong.Length - right.Length));
        return slips <= Math.Min(2, Math.Max(typed.Length, meant.Length) / 3) && wrong.Length < Longest ? slips
            : start == typed.Length && start >= Math.Max(3, meant.Length / 2) ? slips
            : null;
    }

    private static bool NeedsQuotes(string name)
    {
        for (int i = IsPlain(name) ? name.Length : 0; i < name.Length; i++)
        {
            if (name[i] is ':' or '/' or '#' or '"' or ',' or ';' or '|' or '→' || char.IsWhiteSpace(name[i]) || IsUnprintable(name, i))
            {
                return true;
            }
        }

        return name is "" or "-" or "λ" or "ε" || name.Contains("->", StringComparison.Ordinal);
    }

    /// <summary>
    /// Whether there are only ASCII letters, digits, dots and underscores. Without branches, as a product has many names.
    /// </summary>
    private static bool IsPlain(string name)
    {
        ReadOnlySpan<ulong> members = [0x03FF_4000_0000_0000, 0x07FF_FFFE_87FF_FFFE];
        (ulong all, int any) = (1, 0);
        foreach (char character in name)
        {
            all &= members[(character >> 6) & 1] >> character;
            any |= character;
        }

        return all == 1 && any < 128;
    }

    private static bool IsUnprintable(string text, int i) => char.IsSurrogate(text[i])
        ? !char.IsSurrogatePair(text, i) && !(i > 0 && char.IsSurrogatePair(text, i - 1))
        : CanSteer(text[i]) || text[i] >= '\uFFFE';

    /// <summary>Edit distance, ignoring case, over no more of each name than a person would read.</summary>
    public static int Distance(string first, string second)
    {
        int width = Math.Min(second.Length, Longest);
        Span<int> row = stackalloc int[width + 1];
        for (int j = 0; j <= width; j++)
        {
            row[j] = j;
        }

        for (int i = 0; i < Math.Min(first.Length, Longest); i++)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= width; j++)
            {
                int replace = diagonal + (char.ToUpperInvariant(first[i]) == char.ToUpperInvariant(second[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replace, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[width];
    }
}
