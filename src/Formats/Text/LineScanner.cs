using System.Buffers;
using System.Globalization;
using System.Text;

namespace Blockfree.Formats;

/// <summary>Cuts our text formats into lines of tokens. It holds one line at a time and makes no strings.</summary>
/// <param name="source">The file.</param>
/// <param name="hasArrows">Whether <c>|</c> and <c>-></c> are reserved, as they are everywhere but in automata and word lists.</param>
internal sealed class LineScanner(Source source, bool hasArrows)
{
    private static readonly SearchValues<char> LineEnds = SearchValues.Create("\n\u0085\u2028\u2029");

    private readonly string text = source.Text;
    private readonly List<Token> tokens = [];
    private int position;
    private int end;

    public Source Source => source;

    public int Count => tokens.Count;

    /// <summary>The offset of the line's first token.</summary>
    public int Start => this[0].Offset;

    /// <summary>The offset of the line's comment, if it has one and was scanned that far.</summary>
    public int? Comment { get; private set; }

    /// <summary>Whether the line has the form <c>word: ...</c>.</summary>
    public bool IsHeader => this[0].Kind == TokenKind.Bare && this[1].Kind == TokenKind.Colon;

    /// <summary>Which header the line is, if it is a known one.</summary>
    public Header Header => IsHeader ? HeaderWords.Find(Raw(this[0])) : Header.None;

    public Token this[int index] => index < tokens.Count ? tokens[index] : new Token(TokenKind.End, end, 0);

    /// <summary>
    /// Moves to the next line that is more than blanks and a comment, and scans at most <paramref name="most"/> tokens of it.
    /// </summary>
    public bool Next(int most = int.MaxValue)
    {
        tokens.Clear();
        while (tokens.Count == 0 && position < text.Length)
        {
            source.CheckTime();
            ScanLine(most);
        }

        return tokens.Count > 0;
    }

    /// <summary>Makes <see cref="Next"/> go on from <paramref name="offset"/>.</summary>
    public void Seek(int offset) => position = offset;

    /// <summary>The index of the first token from <paramref name="index"/> on that is no word.</summary>
    public int SkipWords(int index)
    {
        while (this[index].IsWord)
        {
            index++;
        }

        return index;
    }

    /// <summary>The index of the line's first token of a kind, or -1.</summary>
    public int IndexOf(TokenKind kind) => tokens.FindIndex(token => token.Kind == kind);

    /// <summary>The token as it stands in the file.</summary>
    public ReadOnlySpan<char> Raw(Token token) => text.AsSpan(token.Offset, token.Length);

    /// <summary>The name that a token spells, or an error which says that <paramref name="what"/> was expected.</summary>
    public ReadOnlySpan<char> Name(Token token, string what = "a name") => token.Kind switch
    {
        TokenKind.Bare => Raw(token),
        TokenKind.Quoted => Unquote(Raw(token)[1..^1]),
        TokenKind.Silent => throw Error(
            token, $"expected {what}, but {Raw(token)} is the empty word; write \"{Raw(token)}\" to use it as a name"),
        _ => throw Unexpected(token, what),
    };

    /// <summary>The words from <paramref name="from"/> to <paramref name="to"/> are names, or one spelling of the empty word.</summary>
    public bool IsEmptyWord(int from, int to) => to == from || (to == from + 1 && this[from].Kind == TokenKind.Silent);

    public void Expect(int index, TokenKind kind, string what)
    {
        if (this[index].Kind != kind)
        {
            throw Unexpected(this[index], what);
        }
    }

    public ModelFormatException Error(Token token, string reason) => source.Error(token.Offset, reason);

    public ModelFormatException Unexpected(Token token, string what, string? hint = null) => Error(token, token.Kind switch
    {
        TokenKind.End => $"expected {what}, but the line ends{(hint is null ? "" : "; " + hint)}",
        TokenKind.Broken =>
            "a name in quotes needs its closing quote, a blank on either side, and no escapes but \\\" \\\\ \\n and \\uXXXX",
        _ => $"expected {what}, but found {Shown(token)}{(hint is null ? "" : "; " + hint)}",
    });

    /// <summary>The token for a message, where a very long one would bury the cause.</summary>
    public string Shown(Token token) => token.Length > 60 ? $"'{Raw(token)[..60]}…'"
        : Raw(token) is ['\'', .., '\''] ? Raw(token).ToString() : $"'{Raw(token)}'";

    /// <summary>
    /// Textbooks have # as a symbol. So a comment after a word gets a warning if it touches the word, or says
    /// nothing but symbols.
    /// </summary>
    public void WarnIfSymbol(int comment, Func<string, bool> isSymbol)
    {
        ReadOnlySpan<char> rest = text.AsSpan(comment + 1);
        rest = rest.IndexOfAny(LineEnds) is >= 0 and int length ? rest[..length] : rest;
        string[] words = rest.ToString().Split([' ', '\t', '|', '#'], StringSplitOptions.RemoveEmptyEntries);
        if (words.All(word => word is "ε" or "λ" || isSymbol(word))
            || (!IsBlank(text[comment - 1]) && rest is [not ' ', ..]))
        {
            source.Warn(comment, "# starts a comment, so the rest of the line is not read; write \"#\" for a symbol");
        }
    }

    /// <summary>Commas and semicolons count as blanks, and so do the invisible characters that come with pasted text.</summary>
    private static bool IsBlank(char c) => c is ' ' or ',' or ';' or '\uFEFF' or '\u200B' or '\u2060' || char.IsWhiteSpace(c);

    /// <summary>Most characters of most names, which are quick to tell from all that could end one.</summary>
    private static bool IsPlain(char c) => c is > ';' and < '|' or >= '0' and <= '9';

    private static bool EndsLine(char c) => c is '#' or '\n' or '\u0085' or '\u2028' or '\u2029';

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> rest)
    {
        if (!rest.Contains('\\'))
        {
            return rest;
        }

        var name = new StringBuilder(rest.Length);
        while (rest.IndexOf('\\') is >= 0 and int at)
        {
            (char meaning, int length) = Escape(rest[at..]);
            name.Append(rest[..at]).Append(meaning);
            rest = rest[(at + length)..];
        }

        return name.Append(rest).ToString();
    }

    /// <summary>The escape that <paramref name="rest"/> begins with; its length is 0 if there is no such escape.</summary>
    private static (char Meaning, int Length) Escape(ReadOnlySpan<char> rest) => rest switch
    {
        [_, '"' or '\\', ..] => (rest[1], 2),
        [_, 'n', ..] => ('\n', 2),
        [_, 'u', _, _, _, _, ..] when ushort.TryParse(rest[2..6], NumberStyles.AllowHexSpecifier, null, out ushort code) => ((char)code, 6),
        _ => default,
    };

    private void ScanLine(int most)
    {
        while (position < text.Length && tokens.Count < most && !EndsLine(text[position]))
        {
            if (IsBlank(text[position]))
            {
                position++;
                continue;
            }

            Token token = ScanToken();
            tokens.Add(token);
            end = position += token.Length;
            if (tokens.Count % 1024 == 0)
            {
                source.Check(tokens.Count, "names on a line");
            }
        }

        Comment = position < text.Length && text[position] == '#' ? position : null;
        position = text.AsSpan(position).IndexOfAny(LineEnds) is >= 0 and int rest ? position + rest + 1 : text.Length;
    }

    private Token ScanToken()
    {
        if (SignAt(position) is { } sign)
        {
            return new Token(sign, position, text[position] == '-' ? 2 : 1);
        }

        if (text[position] == '"')
        {
            return ScanQuoted();
        }

        int stop = position + 1;
        while (stop < text.Length && (IsPlain(text[stop]) || (!EndsWord(stop) && text[stop] != '"')))
        {
            stop++;
        }

        bool isSilent = stop == position + 1 && text[position] is '-' or 'λ' or 'ε';
        return new Token(!EndsWord(stop) ? TokenKind.Broken : isSilent ? TokenKind.Silent : TokenKind.Bare, position, stop - position);
    }

    private Token ScanQuoted()
    {
        int stop = position + 1;
        while (stop < text.Length && text[stop] is not ('"' or '\n'))
        {
            int length = text[stop] == '\\' ? Escape(text.AsSpan(stop)).Length : 1;
            if (length == 0)
            {
                break;
            }

            stop += length;
        }

        return stop < text.Length && text[stop] == '"'
            ? new Token(EndsWord(stop + 1) ? TokenKind.Quoted : TokenKind.Broken, position, stop + 1 - position)
            : new Token(TokenKind.Broken, position, stop - position);
    }

    private bool EndsWord(int at) => at == text.Length || text[at] == '#' || IsBlank(text[at]) || SignAt(at) is not null;

    private TokenKind? SignAt(int at) => text[at] switch
    {
        ':' => TokenKind.Colon,
        '/' => TokenKind.Slash,
        '|' when hasArrows => TokenKind.Bar,
        '→' when hasArrows => TokenKind.Arrow,
        '-' when hasArrows && at + 1 < text.Length && text[at + 1] == '>' => TokenKind.Arrow,
        _ => null,
    };
}
