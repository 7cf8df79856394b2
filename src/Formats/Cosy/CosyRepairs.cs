using System.Security;
using System.Text.RegularExpressions;

namespace Blockfree.Formats;

/// <summary>
/// Makes XML of what CoSy's writer puts out, which leaves one kind of element unclosed and never escapes a string.
/// Well-formed text stays as it is, and every line keeps its number.
/// </summary>
internal static partial class CosyRepairs
{
    private const string Unclosed = "state_and_stack_or_state__cons_state";

    public static string Mend(Source source)
    {
        string text = OddString().Replace(source.Text, line => Escape(line, source));
        return OpenTag().Count(text) > text.AsSpan().Count($"</{Unclosed}")
            ? OpenTag().Replace(text, tag => tag.Groups["end"].Success ? tag.Value : tag.Value[..^1] + "/>")
            : text;
    }

    private static string Escape(Match line, Source source)
    {
        Group value = line.Groups["value"];
        if (!NeedsEscape().IsMatch(value.ValueSpan) || MoreMarkup().IsMatch(value.ValueSpan))
        {
            return line.Value;
        }

        source.Warn(value.Index, $"{Spelling.Quote(value.Value)} is read as it stands, since CoSy escapes nothing");
        return $"{line.Groups["start"].Value}{SecurityElement.Escape(value.Value)}\"/>";
    }

    /// <summary>A line as the writer lays it out, whose string has a character that means something in XML.</summary>
    [GeneratedRegex(
        """^(?<start>[ \t]*<string_symbol id="[^"\n]*" string=")(?<value>[^"<&\n]*["<&].*)"/>[ \t]*$""",
        RegexOptions.Multiline)]
    private static partial Regex OddString();

    [GeneratedRegex("""["<]|&(?!(lt|gt|amp|quot|apos|#[0-9]+|#x[0-9a-fA-F]+);)""")]
    private static partial Regex NeedsEscape();

    /// <summary>What shows that the line goes on with another attribute or element.</summary>
    [GeneratedRegex("""\w\s*=\s*["']|"\s*/?>\s*<""")]
    private static partial Regex MoreMarkup();

    [GeneratedRegex($"""<{Unclosed}\s[^<>]*(?<!/)>(?<end>\s*</{Unclosed})?""")]
    private static partial Regex OpenTag();
}
