using System.Buffers;
using System.Text.RegularExpressions;

namespace Blockfree.Formats;

/// <summary>Comma-separated text whose cells stay text in a spreadsheet.</summary>
internal static partial class Csv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static void WriteRow(TextWriter writer, params IEnumerable<string> cells) =>
        writer.WriteLine(string.Join(',', cells.Select(Cell)));

    /// <summary>
    /// Double quotes do not keep a spreadsheet from evaluating a cell, but an apostrophe before it does. A text that
    /// begins with an apostrophe gets one too, so that a reader can always drop the first.
    /// </summary>
    private static string Cell(string text)
    {
        string cell = MayBeEvaluated().IsMatch(text) ? "'" + text : text;
        return cell.AsSpan().ContainsAny(NeedQuotes)
            ? "\"" + cell.Replace("\"", "\"\"", StringComparison.Ordinal) + "\""
            : cell;
    }

    [GeneratedRegex(
        """
        ^( [-=+@'\#＝＋－＠\s\p{Cc}\p{Cf}]  # a formula or an error value, or what may hide one
         | (?![\p{L}_]) .* \d               # a number, an amount, a date or a time
         | (true|false) \s* $
         | (jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?
           |sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?) [-\s.,/]* \d )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
            | RegexOptions.ExplicitCapture)]
    private static partial Regex MayBeEvaluated();
}
