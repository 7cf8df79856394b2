using System.Globalization;
using System.Text;

namespace Blockfree;

/// <summary>How names are written in our text formats and in every message.</summary>
internal static partial class Spelling
{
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
}
