using System.Text;
using System.Xml;

namespace Blockfree.Formats;

/// <summary>Where an element or attribute stands.</summary>
internal readonly record struct XmlPlace(int Line, int Column);

/// <summary>One pass over an XML file, which reads nothing but that file. It stands on an element or one of its attributes.</summary>
internal sealed class XmlInput
{
    private const int LongestMessage = 200;

    private readonly Source source;
    private readonly XmlReader reader;
    private readonly IXmlLineInfo position;
    private readonly StringBuilder text = new();
    private readonly Interner<string> texts = new(StringComparer.Ordinal);
    private readonly char[] chunk = new char[1024];

    private XmlInput(Source source, XmlReader reader) => (this.source, this.reader, position) = (source, reader, (IXmlLineInfo)reader);

    public string Name => reader.Name;

    public XmlPlace Place => new(position.LineNumber, position.LinePosition);

    /// <summary>Calls <paramref name="read"/> on the root element, and then checks the rest of the file.</summary>
    /// <param name="source">The file.</param>
    /// <param name="read">Reads the root element.</param>
    /// <param name="mended">What to read in place of the file's text. It has the same lines.</param>
    public static T Read<T>(Source source, Func<XmlInput, T> read, string? mended = null)
    {
        if (Prologue.Of(source).Doctype is { } doctype)
        {
            throw source.Error(doctype, "a document type (DTD) and its entities are never read, and this format has none; remove it");
        }

        try
        {
            using XmlReader reader = Open(source, mended ?? source.Text);
            var input = new XmlInput(source, reader);
            reader.MoveToContent();
            T result = read(input);
            while (input.Advance())
            {
            }

            return result;
        }
        catch (XmlException e)
        {
            string reason = "this is not well-formed XML: " + Cause(e);
            throw e.LineNumber > 0 ? source.Error(e.LineNumber, e.LinePosition, reason) : source.Error(source.Text.Length, reason);
        }
    }

    public ModelFormatException Error(string reason) => source.Error(Place, reason);

    public string? Attribute(string name) => reader.GetAttribute(name);

    /// <summary>Moves to the element's next attribute that has no namespace, or else back to the element.</summary>
    public bool NextAttribute()
    {
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI.Length == 0)
            {
                return true;
            }

            if (reader.Prefix is not ("xmlns" or "xml" or "xsi" or ""))
            {
                WarnOfAttribute();
            }
        }

        reader.MoveToElement();
        return false;
    }

    /// <summary>Warns of the element's attributes other than these.</summary>
    public void ExpectAttributes(params ReadOnlySpan<string> known)
    {
        while (reader.HasAttributes && NextAttribute())
        {
            if (!known.Contains(Name))
            {
                WarnOfAttribute();
            }
        }
    }

    /// <summary>Appends the attribute's value, without making a string of it.</summary>
    public void CopyValueTo(List<char> characters)
    {
        while (reader.ReadValueChunk(chunk, 0, chunk.Length) is > 0 and int count)
        {
            characters.AddRange(chunk.AsSpan(0, count));
        }
    }

    /// <summary>Moves to the next element at any depth.</summary>
    public bool NextElement() => NextElementBelow(-1);

    /// <summary>Visits the elements directly inside this one. The caller reads or skips each.</summary>
    public IEnumerable<string> Children()
    {
        int depth = reader.Depth;
        bool isEmpty = reader.IsEmptyElement;
        while (!isEmpty && NextElementBelow(depth))
        {
            yield return Name;
        }
    }

    /// <summary>The texts of the elements inside this one, in the given order. An absent one is null.</summary>
    /// <param name="names">The elements that may come, once each.</param>
    /// <param name="readOther">Reads an element that holds more than text, and gives null for the others.</param>
    public string?[] Parts(string[] names, Func<string, string?>? readOther = null)
    {
        string parent = Name;
        var parts = new string?[names.Length];
        ExpectAttributes();
        foreach (string name in Children())
        {
            int index = Array.IndexOf(names, name);
            if (index < 0)
            {
                throw Error($"<{parent}> has no <{name}>{Spelling.Suggestion(name, names)}");
            }

            parts[index] = parts[index] is not null
                ? throw Error($"<{name}> is given twice")
                : readOther?.Invoke(name) ?? texts[texts.Intern(Text())];
        }

        return parts;
    }

    /// <summary>The text inside this element, with all its blanks.</summary>
    public string Text()
    {
        string name = Name;
        ExpectAttributes();
        text.Clear();
        bool isEmpty = reader.IsEmptyElement;
        while (!isEmpty && Advance() && reader.NodeType != XmlNodeType.EndElement)
        {
            text.Append(reader.NodeType == XmlNodeType.Element ? throw Error($"<{name}> holds text, not elements") : reader.Value);
        }

        return text.ToString();
    }

    /// <returns>Whether the element held more than blanks.</returns>
    public bool Skip()
    {
        int depth = reader.Depth;
        bool isEmpty = reader.IsEmptyElement, heldMore = false;
        while (!isEmpty && Advance() && reader.Depth > depth)
        {
            heldMore |= reader.NodeType != XmlNodeType.Whitespace;
        }

        return heldMore;
    }

    private static XmlReader Open(Source source, string text)
    {
        // XML allows nothing before its declaration, but pasted text often has a blank line there.
        int blanks = text.Length - text.AsSpan().TrimStart().Length;
        (int line, int column) = source.PlaceOf(blanks);
        return XmlReader.Create(new StringReader(text[blanks..]), new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            CloseInput = true,
            LineNumberOffset = line - 1,
            LinePositionOffset = column - 1,
        });
    }

    private static string Cause(XmlException e)
    {
        string message = e.Message.Replace($" Line {e.LineNumber}, position {e.LinePosition}.", "", StringComparison.Ordinal);
        return message.Contains("DTD is prohibited", StringComparison.Ordinal) ? "a declaration that begins with <! is never read"
            : message.Length > LongestMessage ? message[..LongestMessage] + "…" : message;
    }

    private void WarnOfAttribute() => source.Warn(Place, $"the attribute {Name} means nothing here, and is ignored");

    private bool NextElementBelow(int depth)
    {
        while (Advance() && reader.Depth > depth)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                return true;
            }

            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && !string.IsNullOrWhiteSpace(reader.Value))
            {
                throw Error("text stands between the elements from here on; is a < missing?");
            }
        }

        return false;
    }

    private bool Advance()
    {
        source.CheckTime();
        bool moved = reader.Read();
        return reader.Depth <= Limits.Nesting ? moved : throw Error($"elements are nested more than {Limits.Nesting} deep");
    }
}

internal static class XmlPlaces
{
    public static ModelFormatException Error(this Source source, XmlPlace place, string reason) =>
        source.Error(place.Line, place.Column, reason);

    public static void Warn(this Source source, XmlPlace place, string text) => source.Warn(place.Line, place.Column, text);
}
