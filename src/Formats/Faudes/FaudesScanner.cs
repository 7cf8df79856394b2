using System.Net;

namespace Blockfree.Formats;

/// <summary>
/// Cuts a libFAUDES file into tokens, and sees to it that its sections are balanced. The file only looks like XML, and
/// libFAUDES reads its real XML spelling with the same tokens, so we do too. A document type is passed over like a comment.
/// </summary>
internal sealed class FaudesScanner
{
    private const int MostAttributes = 32;

    private static readonly string[] Entities = ["&lt;", "&gt;", "&quot;", "&apos;", "&amp;"];

    private readonly Source source;
    private readonly string text;
    private readonly Stack<FaudesToken> open = [];
    private readonly List<(string Name, FaudesToken Value)> attributes = [];
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> pool =
        new HashSet<string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private int at;
    private bool tagClosesItself;

    public FaudesScanner(Source source, int start)
    {
        (this.source, text, at) = (source, source.Text, start);
        Next = Scan();
    }

    /// <summary>The token that <see cref="Take"/> will give. The stream ends where the outermost section does.</summary>
    public FaudesToken Next { get; private set; }

    /// <summary>Where the text goes on after the outermost section, if it does.</summary>
    public int? Leftover { get; private set; }

    public FaudesToken Take()
    {
        source.CheckTime();
        FaudesToken taken = Next;
        Next = open.Count > 0 ? Scan() : Finish();
        return taken;
    }

    /// <summary>Takes the end of the current section if that comes next.</summary>
    public bool TakeEnd() => Next.Kind == FaudesTokenKind.End && Take().Kind == FaudesTokenKind.End;

    /// <summary>Hands over the first token of each item in the current section, and takes its end.</summary>
    public void Each(Action<FaudesToken> readItem)
    {
        while (!TakeEnd())
        {
            readItem(Take());
        }
    }

    /// <summary>If the token that was just taken begins a section, takes the rest of that, with its end.</summary>
    public void Skip(FaudesToken taken)
    {
        for (int depth = taken.Kind == FaudesTokenKind.Begin ? 1 : 0; depth > 0;)
        {
            depth += Take().Kind switch { FaudesTokenKind.Begin => 1, FaudesTokenKind.End => -1, _ => 0 };
        }
    }

    public ModelFormatException Expected(string what, FaudesToken found) => source.Error(found.Offset, $"expected {what}, not {found}");

    /// <summary>Takes the end of a section that must hold nothing more.</summary>
    public void RequireEnd(FaudesToken begin)
    {
        if (!TakeEnd())
        {
            throw Expected($"</{begin.Text}>", Next);
        }
    }

    public FaudesToken Named(FaudesToken token, string what) => token.IsName ? token : throw Expected(what, token);

    public FaudesToken Required(FaudesToken tag, string attribute) =>
        tag.Attribute(attribute) ?? throw source.Error(tag.Offset, $"{tag} needs the attribute {attribute}");

    private static bool IsBlank(char c) => c is <= ' ' or > '~' && (char.IsWhiteSpace(c) || char.IsControl(c));

    private FaudesToken Finish()
    {
        SkipAsides();
        Leftover = at < text.Length ? at : null;
        return new FaudesToken(FaudesTokenKind.EndOfFile, "", at);
    }

    private FaudesToken Scan()
    {
        if (tagClosesItself)
        {
            tagClosesItself = false;
            return open.Pop() with { Kind = FaudesTokenKind.End };
        }

        SkipAsides();
        int start = at;
        return text.AsSpan(at) switch
        {
            [] => throw Missing(open.TryPeek(out FaudesToken begin) ? $"</{begin.Text}>" : "<Generator>"),
            ['<', '/', ..] => EndTag(),
            ['<', ..] => BeginTag(),
            ['"' or '\'', ..] => new FaudesToken(FaudesTokenKind.Quoted, Enclosed(), start),
            ['+', ..] => new FaudesToken(FaudesTokenKind.Option, Option(), start),
            _ => new FaudesToken(FaudesTokenKind.Bare, Word(inTag: false), start),
        };
    }

    private void SkipBlanks()
    {
        while (at < text.Length && IsBlank(text[at]))
        {
            at++;
        }
    }

    private void SkipAsides()
    {
        for (SkipBlanks(); Prologue.LengthOfAside(text.AsSpan(at)) is not 0 and int length; SkipBlanks())
        {
            at += length > 0 ? length : throw source.Error(at, "this comment or declaration never ends");
        }
    }

    private FaudesToken BeginTag()
    {
        int start = at++;
        string name = Word(inTag: true);
        attributes.Clear();
        for (SkipBlanks(); at < text.Length && text[at] is not ('>' or '/'); SkipBlanks())
        {
            ScanAttribute();
        }

        tagClosesItself = Accept('/');
        Require('>');
        open.Push(new FaudesToken(FaudesTokenKind.Begin, name, start, [.. attributes]));
        return open.Count <= Limits.Nesting
            ? open.Peek()
            : throw source.Error(start, $"sections are nested more than {Limits.Nesting} deep");
    }

    private void ScanAttribute()
    {
        int start = at;
        string name = Word(inTag: true);
        foreach ((string known, _) in attributes)
        {
            if (known == name || attributes.Count == MostAttributes)
            {
                throw source.Error(start, known == name ? $"the attribute {name} is given twice" : "this tag has too many attributes");
            }
        }

        SkipBlanks();
        Require('=');
        SkipBlanks();
        start = at;
        string value = text.AsSpan(at) is ['"' or '\'', ..] ? Enclosed() : Word(inTag: true);
        attributes.Add((name, new FaudesToken(FaudesTokenKind.Bare, value, start)));
    }

    private FaudesToken EndTag()
    {
        int start = at;
        at += "</".Length;
        var end = new FaudesToken(FaudesTokenKind.End, Word(inTag: true), start);
        SkipBlanks();
        Require('>');
        return open.TryPop(out FaudesToken begin) && begin.Text == end.Text
            ? end
            : throw Expected($"</{begin.Text}> for the section from line {source.PlaceOf(begin.Offset).Line}", end);
    }

    private bool Accept(char c)
    {
        bool found = at < text.Length && text[at] == c;
        at += found ? 1 : 0;
        return found;
    }

    private void Require(char c)
    {
        if (!Accept(c))
        {
            throw Missing(c.ToString());
        }
    }

    private ModelFormatException Missing(string what) =>
        source.Error(at, at < text.Length ? $"expected {what} here" : $"the file ends where {what} should come; is it cut off?");

    private string Word(bool inTag)
    {
        int start = at;
        while (at < text.Length && !IsBlank(text[at]) && text[at] is not ('<' or '>') && !(inTag && text[at] is '/' or '='))
        {
            at++;
        }

        return at > start ? Decoded(text.AsSpan(start, at - start)) : throw Missing("a name");
    }

    private string Option()
    {
        int start = at;
        string letters = Enclosed();
        return letters.Any(IsBlank) ? throw source.Error(start, "flags stand between two plus signs, without blanks: +C+") : letters;
    }

    /// <summary>The text between the next character and its twin on the same line.</summary>
    private string Enclosed()
    {
        char mark = text[at];
        ReadOnlySpan<char> rest = text.AsSpan(at + 1);
        int length = rest.IndexOfAny(mark, '\n');
        if (length < 0 || rest[length] != mark)
        {
            throw source.Error(at, $"this {mark} has no closing {mark} on its line");
        }

        at += length + 2;
        return Decoded(rest[..length]);
    }

    /// <summary>Names repeat a lot, so they share their strings. libFAUDES knows five entities, and takes any other as it stands.</summary>
    private string Decoded(ReadOnlySpan<char> raw)
    {
        if (!pool.TryGetValue(raw, out string? name))
        {
            pool.Set.Add(name = raw.ToString());
        }

        return raw.Contains('&')
            ? Entities.Aggregate(
                name, (decoded, entity) => decoded.Replace(entity, WebUtility.HtmlDecode(entity), StringComparison.Ordinal))
            : name;
    }
}
