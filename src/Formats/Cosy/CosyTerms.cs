using System.Globalization;
using System.Runtime.InteropServices;

namespace Blockfree.Formats;

/// <summary>The elements of a CoSy file, as numbered terms. Elements with equal content are one term, as they are equal in CoSy.</summary>
/// <remarks>
/// An element may refer only to earlier ones, as in CoSy, so one pass resolves everything and no term contains itself. A
/// term is stored as its tag's index and then, for each field, a count and that many terms or literals. A literal
/// is stored as the complement of its number.
/// </remarks>
internal sealed class CosyTerms(Source source)
{
    /// <summary>Names made of names can double with each element. A longer one gives way to its element's id.</summary>
    private const int LongestSpelling = 200;

    /// <summary>What CoSy's writer puts for the id of a value that it has no element for, such as a number.</summary>
    private const string Null = "null";

    private readonly WordInterner<int> contents = new();
    private readonly Interner<string> literals = new(StringComparer.Ordinal);
    private readonly List<(string Id, string Name, XmlPlace Place)> firsts = [];
    private readonly List<int> content = [];

    // The values of the current element's attributes, one after the other.
    private readonly List<char> characters = [];

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> byId =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private bool hasLostParts;

    public Source Source => source;

    /// <summary>The text with each run of XML's blanks as one, and none at its ends: what the schema's type "token" means.</summary>
    public static string Collapse(string text) =>
        string.Join(' ', text.Split([' ', '\t', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries));

    public CosyTag TagOf(int term) => CosyTag.All[contents[term][0]];

    /// <summary>How we spell a term. Different terms may be spelled alike.</summary>
    public string NameOf(int term) => firsts[term].Name;

    /// <summary>The id of its first element, for a message.</summary>
    public string Show(int term) => Spelling.Quote(firsts[term].Id);

    public int? Find(string id) => byId.TryGetValue(id, out int term) ? term : null;

    public ReadOnlySpan<int> Many(int term, string attribute)
    {
        ReadOnlySpan<int> rest = contents[term].AsSpan()[1..];
        for (int before = TagOf(term).IndexOf(attribute); before > 0; before--)
        {
            rest = rest[(rest[0] + 1)..];
        }

        return rest.Slice(1, rest[0]);
    }

    public int One(int term, string attribute) => Many(term, attribute)[0];

    public string Literal(int term, string attribute) => literals[~One(term, attribute)];

    /// <summary>An error at the first element with this content.</summary>
    public ModelFormatException Error(int term, string reason) => source.Error(firsts[term].Place, $"{Show(term)}: {reason}");

    /// <summary>Adds the element that <paramref name="xml"/> stands on.</summary>
    public (string Id, int Term) Add(XmlInput xml)
    {
        int tagIndex = IndexOfTag(xml);
        CosyTag tag = CosyTag.All[tagIndex];
        Span<Attribute?> values = stackalloc Attribute?[tag.Fields.Length];
        string id = ReadAttributes(xml, tag, values);
        content.Clear();
        content.Add(tagIndex);
        for (int i = 0; i < values.Length; i++)
        {
            AddField(tag, tag.Fields[i], values[i]?.Value, values[i]?.Place ?? xml.Place);
        }

        int term = contents.Intern(CollectionsMarshal.AsSpan(content));
        if (term == firsts.Count)
        {
            firsts.Add((id, Spell(term) ?? id, xml.Place));
        }

        return byId.Dictionary.TryAdd(id, term) ? (id, term) : throw xml.Error($"the id {Spelling.Quote(id)} is used twice");
    }

    private static int IndexOfTag(XmlInput xml)
    {
        string name = xml.Name;
        for (int index = 0; index < CosyTag.All.Length; index++)
        {
            if (CosyTag.All[index].Name == name)
            {
                return index;
            }
        }

        throw xml.Error(name.EndsWith(":include", StringComparison.Ordinal)
            ? "other files are never included; copy their elements here"
            : $"CoSy has no element <{name}>{Spelling.Suggestion(name, CosyTag.All.Select(tag => tag.Name))}");
    }

    /// <returns>The id.</returns>
    private string ReadAttributes(XmlInput xml, CosyTag tag, Span<Attribute?> values)
    {
        string id = "";
        characters.Clear();
        while (xml.NextAttribute())
        {
            (string name, XmlPlace place, int start) = (xml.Name, xml.Place, characters.Count);
            xml.CopyValueTo(characters);
            if (name == "id")
            {
                id = TextOf(start..).Trim().ToString();
            }
            else if (tag.IndexOf(name) is >= 0 and int index)
            {
                CosyField field = tag.Fields[index];
                values[index] = values[index] is null
                    ? new Attribute(start..characters.Count, place)
                    : throw xml.Error($"{field.Written} and {field.Name} mean the same; keep one");
            }
            else
            {
                string suggestion = Spelling.Suggestion(xml.Name, tag.Fields.Select(field => field.Name).Append("id"));
                throw xml.Error($"<{tag.Name}> has no attribute {xml.Name}{suggestion}");
            }
        }

        return id != "" ? id : throw xml.Error($"<{tag.Name}> needs an id");
    }

    private ReadOnlySpan<char> TextOf(Range value) => CollectionsMarshal.AsSpan(characters)[value];

    private void AddField(CosyTag tag, CosyField field, Range? value, XmlPlace place)
    {
        int start = content.Count;
        content.Add(0);
        ReadOnlySpan<char> text = TextOf(value ?? default);
        if (value is null || LiteralOf(field, text, place) is not { } literal)
        {
            AddReferences(tag, field, text, place);
        }
        else
        {
            content.Add(~literals.Intern(literal));
        }

        int count = content[start] = content.Count - start - 1;
        if (field.Content != CosyContent.Ids && (count > 1 || (count == 0 && field.Content != CosyContent.OptionalId)))
        {
            throw source.Error(place, field.Name + (count == 0 ? " is missing or empty" : $" takes one id, not {count}"));
        }
    }

    /// <returns>Null if the text is ids.</returns>
    private string? LiteralOf(CosyField field, ReadOnlySpan<char> text, XmlPlace place) => field.Content switch
    {
        CosyContent.Text => Collapse(text.ToString()),
        CosyContent.Number or CosyContent.NumberOrId when int.TryParse(text, CultureInfo.InvariantCulture, out int n) =>
            n.ToString(CultureInfo.InvariantCulture),
        CosyContent.Number =>
            throw source.Error(place, $"expected an integer of 32 bits, not {Spelling.Quote(text.ToString())}"),
        _ => null,
    };

    private void AddReferences(CosyTag tag, CosyField field, ReadOnlySpan<char> ids, XmlPlace place)
    {
        // Nearly every attribute holds one id and no blank.
        if (!ids.ContainsAnyExceptInRange('!', '~') && byId.TryGetValue(ids, out int only))
        {
            content.Add(only);
            return;
        }

        // No separators stands for all of Unicode's blanks.
        foreach (Range range in ids.SplitAny(ReadOnlySpan<char>.Empty))
        {
            if (byId.TryGetValue(ids[range], out int term))
            {
                content.Add(term);
            }
            else if (ids[range] is not ("" or Null))
            {
                throw Undefined(ids[range].ToString(), place);
            }
            else if (ids[range] is Null && field.Name != "parser_marker")
            {
                content.Add(tag.Pattern is not null ? LostPart(place) : throw source.Error(
                    place, $"{field.Name} has null, which CoSy writes for a value that it cannot save; it is lost"));
            }
        }
    }

    /// <summary>
    /// A term that equals no other, for a part of a name that the writer has lost. The writer gives equal names one
    /// element, so two elements are two names even where what told them apart is gone.
    /// </summary>
    private int LostPart(XmlPlace place)
    {
        if (!hasLostParts)
        {
            source.Warn(place, "CoSy wrote null for a part of a name; it is shown as ?, and such names stay distinct");
        }

        hasLostParts = true;
        firsts.Add((Null, "?", place));
        return contents.Intern([Array.IndexOf(CosyTag.All, CosyTag.String), 1, ~literals.Intern("?"), firsts.Count]);
    }

    private ModelFormatException Undefined(string id, XmlPlace place) => source.Error(
        place, $"no element before this one has the id {Spelling.Quote(id)}{Spelling.Suggestion(id, byId.Dictionary.Keys.Take(10_000))}");

    private string? Spell(int term)
    {
        CosyTag tag = TagOf(term);
        if (tag.Pattern is null)
        {
            return null;
        }

        string[] parts =
            [.. tag.Fields.Select(field => One(term, field.Name)).Select(p => p < 0 ? literals[~p] : NameOf(p))];
        return tag.Pattern == "{0}" ? parts[0]
            : parts.Sum(part => (long)part.Length) > LongestSpelling ? null
            : string.Format(CultureInfo.InvariantCulture, tag.Pattern, parts);
    }

    private readonly record struct Attribute(Range Value, XmlPlace Place);
}
