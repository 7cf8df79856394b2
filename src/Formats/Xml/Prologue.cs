namespace Blockfree.Formats;

/// <summary>What stands before the first tag, and that tag's name. Every file gets this look, so it does without System.Xml.</summary>
/// <param name="Root">The name of the first tag, or "" if something else comes first.</param>
/// <param name="Offset">Where that is.</param>
/// <param name="IsMarkup">Whether an XML declaration, comment or document type came before.</param>
/// <param name="Doctype">Where the document type is declared, if anywhere.</param>
internal readonly record struct Prologue(string Root, int Offset, bool IsMarkup, int? Doctype)
{
    private const int LongestName = 60;

    public static Prologue Of(Source source)
    {
        string text = source.Text;
        var prologue = new Prologue("", 0, IsMarkup: false, Doctype: null);
        while (true)
        {
            ReadOnlySpan<char> rest = text.AsSpan(prologue.Offset).TrimStart();
            int at = text.Length - rest.Length;
            int length = LengthOfAside(rest);
            if (length == 0)
            {
                return prologue with { Root = TagName(rest), Offset = at };
            }

            int? doctype = prologue.Doctype ?? (IsDoctype(rest) ? at : null);
            prologue = new Prologue("", at + (length < 0 ? rest.Length : length), prologue.IsMarkup || rest[0] == '<', doctype);
        }
    }

    /// <summary>
    /// The length of the comment or declaration that <paramref name="text"/> begins with: 0 if there is none, and -1 if it
    /// never ends. A comment from % to the end of the line is libFAUDES's.
    /// </summary>
    public static int LengthOfAside(ReadOnlySpan<char> text) => text switch
    {
        ['%', ..] => text.IndexOf('\n') is >= 0 and int end ? end : text.Length,
        ['<', '?', ..] => Through(text, 2, "?>"),
        ['<', '!', '-', '-', ..] => Through(text, 4, "-->"),
        _ when IsDoctype(text) => LengthOfDoctype(text),
        _ => 0,
    };

    /// <summary>The name of the tag that the text begins with, or "".</summary>
    public static string TagName(ReadOnlySpan<char> text)
    {
        // "<root> -> a" is a production.
        ReadOnlySpan<char> afterTag = text[(text.IndexOf('>') + 1)..].TrimStart();
        if (text is not ['<', ..] || afterTag is ['-', '>', ..] or ['→', ..])
        {
            return "";
        }

        ReadOnlySpan<char> name = text[1..Math.Min(text.Length, LongestName)];
        return (name.IndexOfAny(" \t\n/>") is >= 0 and int end ? name[..end] : name).ToString();
    }

    /// <summary>Refuses markup that none of our formats has recognised, which would make no sense as text either.</summary>
    public ModelFormatException Unknown(Source source) => source.Error(Offset, Root == ""
        ? "expected the first element of an XML file here; is the file cut off?"
        : $"this XML file begins with <{Root}>; CoSy's begin with <root>, JFLAP's with <structure> and libFAUDES's with <Generator>");

    private static bool IsDoctype(ReadOnlySpan<char> text) => text.StartsWith("<!DOCTYPE", StringComparison.OrdinalIgnoreCase);

    private static int LengthOfDoctype(ReadOnlySpan<char> text)
    {
        int stop = text.IndexOfAny('[', '>');
        int subsetEnd = stop >= 0 && text[stop] == '[' ? Through(text, stop, "]") : 0;
        return subsetEnd < 0 ? -1 : Through(text, subsetEnd, ">");
    }

    private static int Through(ReadOnlySpan<char> text, int from, string end) =>
        text[from..].IndexOf(end, StringComparison.Ordinal) is >= 0 and int at ? from + at + end.Length : -1;
}
