namespace Blockfree.Formats;

/// <summary>JFLAP's pushdown automata, finite automata and grammars.</summary>
internal static class JflapFormat
{
    public const string Root = "structure";

    /// <summary>What the stack holds at the start.</summary>
    public const string StartSymbol = "Z";

    // JFLAP has no alphabet. What ours would lose goes into notes that begin like this, which JFLAP shows and keeps.
    public const string UncontrollableNote = "Uncontrollable events: ";
    public const string UnusedNote = "Events without an edge: ";

    public static bool Recognises(Source source) => Prologue.Of(source).Root == Root;

    public static Document Read(Source source, ReadOptions options)
    {
        // JFLAP 8 has the type as an attribute, and earlier versions as an element.
        JflapFile file = XmlInput.Read(source, xml =>
            xml.Attribute("type") is null || source.Text.Contains("<type>", StringComparison.Ordinal)
                ? new Jflap7Reader(source, xml).Read()
                : new Jflap8Reader(source, xml).Read());
        if (file.Kind == JflapKind.Grammar)
        {
            return Document.Of(source, new JflapGrammar(source, file).Build());
        }

        new JflapDoubts(source, file).Report(options.Acceptance);
        Document document = Document.Of(source, new JflapAutomaton(source, file, options.Acceptance).Build());
        document.IsAcceptanceSettled = true;
        return document;
    }
}
