using System.Buffers;
using System.Globalization;
using System.Text;

namespace Blockfree.Formats;

/// <summary>Isabelle's escapes for letters, and names as HOL strings, which are lists of bytes.</summary>
internal static class IsabelleText
{
    /// <summary>The constructor that makes a <c>DT_symbol</c> of a user's name.</summary>
    public const string Symbol = "cons_symbol_base";

    /// <summary>The end of a message about a term that only Isabelle can compute.</summary>
    public const string NotEvaluated = "is not evaluated; write it out, or give the model as 'value' prints it";

    /// <summary>In the order of Unicode, from α on.</summary>
    private static readonly string[] Greek =
    [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "", "mu", "nu", "xi", "",
        "pi", "rho", "", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
    ];

    /// <summary>The length of the escape such as <c>\&lt;alpha&gt;</c> that the text begins with, or 0.</summary>
    public static int SymbolLength(ReadOnlySpan<char> text) =>
        text is ['\\', '<', ..] ? text[..Math.Min(text.Length, 32)].IndexOf('>') + 1 : 0;

    /// <summary>The letter for the escape that the text begins with, if it is one that identifiers can have.</summary>
    public static char? LetterOf(ReadOnlySpan<char> text)
    {
        string name = SymbolLength(text) is > 3 and int length ? text[2..(length - 1)].ToString() : "?";
        int greek = Array.IndexOf(Greek, name.ToLowerInvariant());
        return name == "^sub" ? '⇩' : greek < 0 ? null : (char)((char.IsUpper(name[0]) ? 'Α' : 'α') + greek);
    }

    /// <summary>An identifier in Unicode, so that it is the same name in every spelling.</summary>
    public static string Identifier(ReadOnlySpan<char> word)
    {
        var result = new StringBuilder(word.Length);
        for (; !word.IsEmpty; word = word[Math.Max(1, SymbolLength(word))..])
        {
            result.Append(word[0] == '\\' ? LetterOf(word) : word[0]);
        }

        return result.ToString();
    }

    /// <summary>The characters between the quotes of a <c>''string''</c>.</summary>
    public static string Content(ReadOnlySpan<char> literal) =>
        literal[2..^2].ToString().Replace("\\'", "'", StringComparison.Ordinal);

    /// <summary>
    /// A HOL string for any name. Whatever might end a string, quotation or comment is given by its UTF-8 bytes.
    /// </summary>
    public static string Literal(string name) =>
        name.All(IsPlain) ? $"''{name}''" : $"[{string.Join(", ", Bytes(name).Select(Character))}]";

    /// <summary>A name as a <c>string DT_symbol</c>.</summary>
    public static string SymbolOf(string name) => $"{Symbol} {Literal(name)}";

    public static string Character(byte code) =>
        IsPlain((char)code) ? $"CHR ''{(char)code}''" : string.Create(CultureInfo.InvariantCulture, $"CHR 0x{code:X2}");

    /// <summary>UTF-8, extended to unpaired surrogates so that no two names have the same bytes.</summary>
    public static List<byte> Bytes(string name)
    {
        var bytes = new List<byte>();
        for (int i = 0; i < name.Length; i += char.IsSurrogatePair(name, i) ? 2 : 1)
        {
            bytes.AddRange(Rune.TryGetRuneAt(name, i, out Rune rune)
                ? Encoding.UTF8.GetBytes(rune.ToString())
                : [0xED, (byte)(0x80 | ((name[i] >> 6) & 0x3F)), (byte)(0x80 | (name[i] & 0x3F))]);
        }

        return bytes;
    }

    /// <summary>The inverse of <see cref="Bytes"/>, or null for bytes that are no text.</summary>
    public static string? Decode(ReadOnlySpan<byte> bytes)
    {
        var name = new StringBuilder();
        while (!bytes.IsEmpty)
        {
            if (bytes is [0xED, >= 0xA0 and <= 0xBF and var high, >= 0x80 and <= 0xBF and var low, ..])
            {
                name.Append((char)(0xD000 | ((high & 0x3F) << 6) | (low & 0x3F)));
                bytes = bytes[3..];
            }
            else if (Rune.DecodeFromUtf8(bytes, out Rune rune, out int length) == OperationStatus.Done)
            {
                name.Append(rune.ToString());
                bytes = bytes[length..];
            }
            else
            {
                return null;
            }
        }

        return name.ToString();
    }

    private static bool IsPlain(char c) => c is >= ' ' and <= '~' and not ('\'' or '"' or '\\' or '`' or '*');
}
