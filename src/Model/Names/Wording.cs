using System.Globalization;
using System.Numerics;

namespace Blockfree;

/// <summary>The phrases that messages share. They keep a sentence to a line or two, however long a word or a list is.</summary>
internal static class Wording
{
    /// <summary>The most names in a row that a sentence spells out.</summary>
    private const int Readable = 16;

    private const int LongestBeginning = 40;

    /// <summary>"an automaton", "a grammar" and so on.</summary>
    public static string Article(Type kind) => kind == typeof(Automaton) ? "an automaton"
        : kind == typeof(Grammar) ? "a grammar"
        : kind == typeof(Parser) ? "a parser"
        : kind == typeof(LrMachine) ? "an LR machine"
        : "a model";

    /// <summary>The names between blanks. A long word is cut to its two ends.</summary>
    public static string Abridge(IReadOnlyList<string> names, string unit) => names.Count <= Readable
        ? Spelling.Word(names)
        : $"{Spelling.Word(names.Take(Readable / 2))} … {Spelling.Word(names.TakeLast(Readable / 4))} ({Number(names.Count)} {unit})";

    /// <summary>The same for a word of events of which only the beginning is known.</summary>
    public static string Abridge(IReadOnlyList<string> beginning, BigInteger length) =>
        $"{Spelling.Word(beginning.Take(Readable / 2))} … ({Number(length)} events)";

    /// <summary>The first names between blanks, and "…" if there are more.</summary>
    public static string Beginning(IReadOnlyList<string> names) =>
        Spelling.Word(names.Take(LongestBeginning)) + (names.Count > LongestBeginning ? " …" : "");

    /// <summary>"after a b c", or for the empty word "at the start".</summary>
    public static string After(IReadOnlyList<string> names, string unit) =>
        names.Count == 0 ? "at the start" : "after " + Abridge(names, unit);

    /// <summary>"the edge 'p a q'", a list of up to three, or a count and the first.</summary>
    public static string Several(IReadOnlyList<string> texts, string noun) => texts.Count switch
    {
        1 => $"the {noun} '{texts[0]}'",
        2 or 3 => $"the {noun}s '{string.Join("', '", texts.SkipLast(1))}' and '{texts[^1]}'",
        _ => $"{Number(texts.Count)} {noun}s (the first is '{texts[0]}')",
    };

    /// <summary>A number in groups of three digits, or rounded if it has too many to read.</summary>
    public static string Number(BigInteger number) =>
        number.ToString(number.GetBitLength() <= 80 ? "N0" : "0.###e0", CultureInfo.InvariantCulture);
}
