namespace Blockfree.Harness;

/// <summary>A name, a number or a sign of a claim. A sign has its usual spelling as <paramref name="Kind"/>.</summary>
internal readonly record struct ClaimToken(string Kind, string Text, int Column)
{
    public const string Name = "name", Digits = "digits", End = "end", Unknown = "unknown";
}

/// <summary>Cuts a claim into tokens.</summary>
internal static class ClaimScanner
{
    /// <summary>Each sign with its other spellings, those of Isabelle included.</summary>
    private static readonly string[][] Signs =
    [
        ["<=>", "<->", "<==>", "<-->", "iff", "⇔", "↔", "⟺", "⟷", "≡", @"\<longleftrightarrow>"],
        ["=>", "->", "==>", "-->", "implies", "⇒", "→", "⟹", "⟶", @"\<longrightarrow>", @"\<Longrightarrow>"],
        ["|", "||", "or", "∨", @"\<or>"],
        ["&", "&&", "and", "∧", @"\<and>"],
        ["!", "not", "¬", "~", @"\<not>"],
        ["<=", "≤", "⩽", @"\<le>"], [">=", "≥", "⩾", @"\<ge>"], ["=", "=="], ["!=", "≠", @"\<noteq>"], ["<"], [">"],
        ["+"], ["*", "×", "·", "⋅", "∗"], ["("], [")"], [","],
    ];

    private static readonly (string Kind, string Text)[] LongestFirst =
        [.. Signs.SelectMany(sign => sign.Select(text => (sign[0], text))).OrderByDescending(spelling => spelling.text.Length)];

    /// <summary>The last token is the end.</summary>
    public static List<ClaimToken> Scan(string text)
    {
        var tokens = new List<ClaimToken>();
        for (int place = 0; place < text.Length;)
        {
            if (char.IsWhiteSpace(text[place]))
            {
                place++;
                continue;
            }

            (string kind, string spelled) = Next(text, place);
            tokens.Add(new ClaimToken(kind, spelled, place + 1));
            place += spelled.Length;
        }

        tokens.Add(new ClaimToken(ClaimToken.End, "", text.Length + 1));
        return tokens;
    }

    /// <summary>A claim, or a part of one, on one line and with each sign in its usual spelling.</summary>
    public static string Plain(string text)
    {
        List<ClaimToken> tokens = Scan(text);
        return string.Concat(tokens.Zip(tokens.Skip(1), (token, next) =>
            (token.Kind is ClaimToken.Name or ClaimToken.Digits ? token.Text : token.Kind)
            + (next.Column > token.Column + token.Text.Length ? " " : ""))).TrimEnd();
    }

    private static (string Kind, string Text) Next(string text, int place)
    {
        int end = place;
        while (end < text.Length && (char.IsLetterOrDigit(text[end]) || (end > place && JoinsAName(text.AsSpan(end)))))
        {
            end++;
        }

        string word = text[place..end];
        (string Kind, string Text) sign = Array.Find(LongestFirst, spelling => word.Length > 0
            ? spelling.Text == word
            : text.AsSpan(place).StartsWith(spelling.Text, StringComparison.Ordinal));
        return sign.Kind is not null ? sign
            : word.Length == 0 ? (ClaimToken.Unknown, text.Substring(place, char.IsSurrogatePair(text, place) ? 2 : 1))
            : (word.All(char.IsAsciiDigit) ? ClaimToken.Digits : ClaimToken.Name, word);
    }

    private static bool JoinsAName(ReadOnlySpan<char> rest) => rest is ['-' or '_' or '.', var next, ..] && char.IsLetterOrDigit(next);
}
