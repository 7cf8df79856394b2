namespace Blockfree.Formats;

/// <summary>libFAUDES's generators, plain or with the stack of its pushdown plug-in.</summary>
internal static class FaudesFormat
{
    public const string Root = "Generator";

    /// <summary>The silent event and the empty word, but only in a generator with a stack.</summary>
    public const string Lambda = "lambda";

    public const string NameRequirement = "a name in libFAUDES is printable ASCII without blanks, \" or #";

    public static NameRule Names { get; } = new(IsAllowed, name => name is "");

    public static NameRule StackSymbolNames { get; } = new(IsAllowed, name => name is "" or Lambda);

    public static bool IsWrapper(string tag) => tag is "cGenerator" or "aGenerator";

    /// <summary>This takes libFAUDES's other kinds of file too, to say what they are.</summary>
    public static bool Recognises(Source source) =>
        IsFaudesRoot(Prologue.Of(source).Root) || (StartAfterStrayText(source) is not null && !IsOtherFormat(source));

    public static Document Read(Source source)
    {
        Prologue prologue = Prologue.Of(source);
        int start = IsFaudesRoot(prologue.Root) ? 0 : StartAfterStrayText(source) ?? 0;
        if (start > 0)
        {
            source.Warn(prologue.Offset, "the text from here to the first tag is ignored, as in libFAUDES");
        }

        return new FaudesReader(source, start).Read();
    }

    private static bool IsFaudesRoot(string tag) =>
        tag is Root or "GeneratorVector" or "SystemVector" or "Alphabet" or "EventSet" || IsWrapper(tag);

    /// <summary>Where the first tag is, if it begins a generator that ends and is not commented out.</summary>
    private static int? StartAfterStrayText(Source source)
    {
        string text = source.Text;
        for (int at = 0; text.AsSpan(at).IndexOfAny('<', '%') is >= 0 and int skipped;)
        {
            at += skipped;
            if (text.AsSpan(at) is ['<', var first, ..] && char.IsAsciiLetter(first))
            {
                string tag = Prologue.TagName(text.AsSpan(at));
                bool isCommentedOut = text.AsSpan(text.LastIndexOf('\n', at) + 1).TrimStart().StartsWith("# ");
                bool ends = text.Contains($"</{Root}", StringComparison.Ordinal);
                return (tag == Root || IsWrapper(tag)) && ends && !isCommentedOut ? at : null;
            }

            int aside = Prologue.LengthOfAside(text.AsSpan(at));
            at = aside < 0 ? text.Length : at + Math.Max(aside, 1);
        }

        return null;
    }

    /// <summary>A theory or a text file may quote a generator, or have names that look like its tags.</summary>
    private static bool IsOtherFormat(Source source)
    {
        try
        {
            // A copy, so that the attempt leaves no warnings.
            var copy = Source.FromText(source.Text, source.Name);
            return IsabelleReader.Recognises(copy) || TextFormat.Read(copy) is not null;
        }
        catch (ModelFormatException)
        {
            return false;
        }
    }

    private static bool IsAllowed(System.Text.Rune character) => character.Value is > ' ' and <= '~' and not ('"' or '#');
}
