using System.Buffers;

namespace Blockfree.Formats;

/// <summary>
/// The tokens of a part of an Isabelle file, in any of the three spellings, without blanks and comments.
/// </summary>
internal sealed class TermScanner
{
    private const string Brackets = "()[]{}⦇⦈";
    private const int LongestPlainField = 400;

    private static readonly SearchValues<char> FieldSigns = SearchValues.Create(",()[]|\\⦈");

    private static readonly (string Text, TermToken Kind)[] Signs =
    [
        ("\\<lparr>", TermToken.OpenRecord), ("\\<rparr>", TermToken.CloseRecord), ("(|", TermToken.OpenRecord),
        ("|)", TermToken.CloseRecord), ("\\<equiv>", TermToken.Equals), ("==", TermToken.Equals),
        ("::", TermToken.Typed), ("\\<Colon>", TermToken.Typed),
        .. ":= => <..< <.. ..< .. <= >= ~= ~: --> <*> <->".Split(' ').Select(sign => (sign, TermToken.Other)),
    ];

    /// <summary>The signs and keywords of terms. Each group begins with the spelling that the readers know.</summary>
    private static readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> Symbols = (
        @"∪ \<union> Un,∩ \<inter> Int,∈ \<in> :,∉ \<notin> ~:,⊆ \<subseteq>,× \<times> <*>,⋃ \<Union> UN,"
        + @"≠ \<noteq> ~=,≤ \<le> <=,≥ \<ge> >=,∧ \<and> &,∨ \<or>,¬ \<not> ~,⟶ \<longrightarrow> -->,λ \<lambda> %,"
        + @"⟷ \<longleftrightarrow> <->,⇒ \<Rightarrow> =>,∘ \<circ>,∀ \<forall> ALL,∃ \<exists> EX,← \<leftarrow>,"
        + "<..<,<..,..<,..,<,>,#,@,+,-,*,`,!,.,|,;,_,',:=,div,mod,if,then,else,let,in,case,of,SOME,THE,LEAST")
        .Split(',').Select(group => group.Split(' ')).SelectMany(group => group.Select(sign => (sign, group[0])))
        .ToDictionary(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private static readonly SearchValues<char> WordCharacters =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'");

    private readonly string text;
    private readonly int limit;

    /// <summary>
    /// Stands on the first token from <paramref name="start"/> on, and ends at <paramref name="limit"/>.
    /// </summary>
    public TermScanner(Source source, int start, int limit)
    {
        (Source, text, this.limit, End) = (source, source.Text, limit, start);
        Advance();
    }

    public Source Source { get; }

    public int Limit => limit;

    public TermToken Kind { get; private set; }

    public int Start { get; private set; }

    public int End { get; private set; }

    public ReadOnlySpan<char> Text => text.AsSpan(Start..End);

    /// <summary>The current word without the names of theories and types in front of it.</summary>
    public ReadOnlySpan<char> Unqualified => Text[(Text.LastIndexOf('.') + 1)..];

    /// <summary>The operator, sign or keyword of a term that this token is, in Unicode; or else null.</summary>
    public string? Symbol { get; private set; }

    /// <summary>Whether this bracket opens <c>⦇field := value⦈</c>.</summary>
    public bool StartsUpdate => Kind == TermToken.OpenRecord && At(End) is var next && At(next.End).Symbol == ":=";

    public bool Opens => Kind >= TermToken.OpenRound && (Kind - TermToken.OpenRound) % 2 == 0;

    public bool Closes => Kind >= TermToken.OpenRound && !Opens;

    /// <summary>Whether no term can go on with this token.</summary>
    public bool EndsTerm => Kind is TermToken.Comma or TermToken.End || Closes;

    private static string Spell(TermToken bracket) => Brackets[bracket - TermToken.OpenRound].ToString();

    public bool Is(string word) => Kind == TermToken.Word && Text.SequenceEqual(word);

    /// <summary>A scanner of its own from an offset in the same part.</summary>
    public TermScanner At(int offset) => new(Source, offset, limit);

    /// <summary>A scanner for what the current quotation holds.</summary>
    public TermScanner Inside() => text[Start] == '\\'
        ? new(Source, Start + "\\<open>".Length, End - (text[End - 1] == '›' ? 1 : "\\<close>".Length))
        : new(Source, Start + 1, End - (text[End - 1] == '>' ? "\\<close>".Length : 1));

    /// <summary>
    /// Moves past a quotation or a single token, and gives a scanner for the term or type that it is.
    /// </summary>
    public TermScanner TakePart()
    {
        TermScanner part = Kind == TermToken.Quotation ? Inside() : new(Source, Start, End);
        Advance();
        return part;
    }

    /// <summary>
    /// The text from here to a comma or the end of a record, by a glance at the brackets and without making tokens; empty
    /// if that is far. Strings and comments can mislead it, so it only proposes where a field ends.
    /// </summary>
    public ReadOnlySpan<char> PlainField()
    {
        ReadOnlySpan<char> rest = text.AsSpan(Start, Math.Min(limit - Start, LongestPlainField));
        for (int at = 0, depth = 0; rest[at..].IndexOfAny(FieldSigns) is >= 0 and int next; at++)
        {
            at += next;
            depth += rest[at] switch { '(' or '[' => 1, ')' or ']' => -1, _ => 0 };
            if (depth == 0 && rest[at..] is [',' or '⦈', ..] or ['|', ')', ..] or ['\\', '<', 'r', 'p', 'a', 'r', 'r', '>', ..])
            {
                return rest[..at];
            }
        }

        return [];
    }

    public void MoveTo(int offset)
    {
        End = offset;
        Advance();
    }

    public void Advance()
    {
        Source.CheckTime();
        Start = SkipBlanks(End);
        (Kind, End) = Start == limit ? (TermToken.End, limit) : Scan(Start);
        Symbol = Kind == TermToken.Equals ? "="
            : (Kind == TermToken.Other || (Kind == TermToken.Word && End - Start <= "LEAST".Length))
                && Symbols.TryGetValue(Text, out string? symbol) ? symbol : null;
    }

    public bool Take(TermToken kind)
    {
        bool isThere = Kind == kind;
        if (isThere)
        {
            Advance();
        }

        return isThere;
    }

    public bool Take(string symbol) => Symbol == symbol && Take(Kind);

    /// <summary>Takes a token or throws. A message about a closing bracket gives the line of its partner.</summary>
    public void Expect(TermToken kind, string what, int? partner = null)
    {
        if (!Take(kind))
        {
            throw Unexpected(partner is { } offset ? $"{what} in line {Source.PlaceOf(offset).Line}" : what);
        }
    }

    public void Expect(string symbol)
    {
        if (!Take(symbol))
        {
            throw Unexpected($"'{symbol}'");
        }
    }

    /// <summary>Moves past a term or type of any shape, to the comma or bracket that ends it.</summary>
    public void SkipTerm()
    {
        while (!EndsTerm)
        {
            SkipPiece();
        }
    }

    /// <summary>
    /// Moves past one token, or one pair of brackets with all that is between them. Gives the offset at which that
    /// ends.
    /// </summary>
    public int SkipPiece()
    {
        int end;
        Stack<(TermToken Kind, int Start)>? open = null;
        do
        {
            if (Opens)
            {
                (open ??= new()).Push((Kind, Start));
                RequireShallow(open.Count);
            }
            else if (open is not null && (Closes || Kind == TermToken.End) && open.Pop() is var (kind, start)
                && Kind != kind + 1)
            {
                throw Unexpected($"'{Spell(kind + 1)}' for the '{Spell(kind)}' in line {Source.PlaceOf(start).Line}");
            }

            end = End;
            Advance();
        }
        while (open?.Count > 0);

        return end;
    }

    public void RequireShallow(int depth)
    {
        if (depth > Limits.Nesting)
        {
            throw Source.Error(Start, $"the term is nested deeper than the limit of {Limits.Nesting} levels");
        }
    }

    public ModelFormatException Unexpected(string what) => Source.Error(Start, Kind switch
    {
        TermToken.End => $"expected {what}, but the term ends",
        _ when Symbol is "SOME" or "THE" or "LEAST" || (Kind == TermToken.Other && Symbol is null or ":=") =>
            $"expected {what}, but found '{Text}', which {IsabelleText.NotEvaluated}",
        _ => $"expected {what}, but found '{Text[..Math.Min(Text.Length, 60)]}'",
    });

    private bool Has(int at, string what) => text.AsSpan(at, limit - at).StartsWith(what);

    private int SkipBlanks(int at)
    {
        while (at < limit)
        {
            char c = text[at];
            if (char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B')
            {
                at++;
            }
            else if (c is '(' or '{' && at + 1 < limit && text[at + 1] == '*')
            {
                at = c == '(' ? SkipNested(at, ["(*"], ["*)"], "comment") : SkipNested(at, ["{*"], ["*}"], "text");
            }
            else if (c == '―' || (c == '\\' && Has(at, "\\<comment>")))
            {
                int next = at + (c == '―' ? 1 : "\\<comment>".Length);
                next = limit - text.AsSpan(next..limit).TrimStart().Length;
                at = OpensCartouche(next) ? SkipCartouche(next) : next;
            }
            else
            {
                break;
            }
        }

        return at;
    }

    private bool OpensCartouche(int at) => Has(at, "‹") || Has(at, "\\<open>");

    private int SkipCartouche(int at) => SkipNested(at, ["‹", "\\<open>"], ["›", "\\<close>"], "cartouche");

    private int SkipNested(int start, ReadOnlySpan<string> openers, ReadOnlySpan<string> closers, string what)
    {
        for (int at = start, depth = 0; at < limit;)
        {
            (int opens, int closes) = (LengthOfAny(at, openers), LengthOfAny(at, closers));
            depth += Math.Sign(opens) - Math.Sign(closes);
            at += Math.Max(opens + closes, 1);
            if (depth == 0)
            {
                return at;
            }
        }

        throw Source.Error(start, $"this {what} is never closed");
    }

    private int LengthOfAny(int at, ReadOnlySpan<string> signs)
    {
        foreach (string sign in signs)
        {
            if (text[at] == sign[0] && Has(at, sign))
            {
                return sign.Length;
            }
        }

        return 0;
    }

    private (TermToken Kind, int End) Scan(int at)
    {
        char c = text[at];
        bool mayBeSign = c is '\\' or '(' or '|' or '=' or ':' or '<' or '>' or '.' or '~' or '-'
            && at + 1 < limit && text[at + 1] is not (' ' or (>= 'a' and <= 'z'));
        for (int i = 0; mayBeSign && i < Signs.Length; i++)
        {
            if (Signs[i].Text[0] == c && Has(at, Signs[i].Text))
            {
                return (Signs[i].Kind, at + Signs[i].Text.Length);
            }
        }

        return c switch
        {
            ',' => (TermToken.Comma, at + 1),
            '=' or '≡' => (TermToken.Equals, at + 1),
            '∷' => (TermToken.Typed, at + 1),
            '"' => (TermToken.Quotation, SkipQuoted(at, "\"")),
            '\'' when Has(at, "''") => (TermToken.String, SkipQuoted(at, "''")),
            >= '0' and <= '9' => (TermToken.Number, SkipWord(at)),
            >= 'a' and <= 'z' => (TermToken.Word, SkipWord(at)),
            _ when Brackets.AsSpan().IndexOf(c) is >= 0 and int bracket =>
                (TermToken.OpenRound + (byte)bracket, at + 1),
            _ when LetterAt(at) > 0 => (TermToken.Word, SkipWord(at)),
            _ when OpensCartouche(at) => (TermToken.Quotation, SkipCartouche(at)),
            _ => (TermToken.Other, at + Math.Max(1, IsabelleText.SymbolLength(text.AsSpan(at..limit)))),
        };
    }

    private int SkipQuoted(int start, string quote)
    {
        for (int at = start + quote.Length;
            at < limit && text.AsSpan(at..limit).IndexOfAny(quote[0], '\\') is >= 0 and int next;)
        {
            at += next;
            if (text[at] == quote[0] && Has(at, quote))
            {
                return at + quote.Length;
            }

            at += text[at] == '\\' ? 2 : 1;
        }

        throw Source.Error(start, $"this {quote} is never closed");
    }

    private int SkipWord(int at)
    {
        while (text.AsSpan(at..limit).IndexOfAnyExcept(WordCharacters) is >= 0 and int plain)
        {
            at += plain;
            int length = text[at] == '.' && at + 1 < limit && LetterAt(at + 1) > 0 ? 1 : LetterAt(at);
            if (length == 0)
            {
                return at;
            }

            at += length;
        }

        return limit;
    }

    /// <summary>The length of the letter at an offset, or 0. To Isabelle, λ is no letter.</summary>
    private int LetterAt(int at) => text[at] switch
    {
        '\\' => IsabelleText.LetterOf(text.AsSpan(at..limit)) is null ? 0
            : IsabelleText.SymbolLength(text.AsSpan(at..limit)),
        'λ' => 0,
        var c => char.IsLetter(c) || c == '⇩' ? 1 : 0,
    };
}
