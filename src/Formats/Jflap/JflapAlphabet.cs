namespace Blockfree.Formats;

/// <summary>
/// Cuts the text of a label or production into symbols. Up to JFLAP 7 each character is one. JFLAP 8 declares its
/// symbols, which may be long, and writes them without separators.
/// </summary>
internal sealed class JflapAlphabet(Source source, bool isDeclared)
{
    private readonly Interner<string> declared = new(StringComparer.Ordinal);
    private readonly SortedSet<int> lengths = [];
    private readonly Dictionary<string, string[]> words = new(StringComparer.Ordinal);

    public IReadOnlyList<string> Declared => declared.Values;

    public static string[] Characters(string text) => [.. text.EnumerateRunes().Select(rune => rune.ToString())];

    public bool Declares(string symbol) => declared.Find(symbol) >= 0;

    public void Declare(string symbol)
    {
        declared.Intern(symbol);
        lengths.Add(symbol.Length);
    }

    /// <param name="text">Equal texts give the same array.</param>
    /// <param name="place">Where it stands, for warnings.</param>
    public string[] Split(string text, XmlPlace place)
    {
        if (!words.TryGetValue(text, out string[]? word))
        {
            words[text] = word = isDeclared
                ? [.. text.Split((char[]?)null).SelectMany(piece => Fewest(piece, place))]
                : Characters(text);
        }

        return word;
    }

    /// <summary>
    /// As in JFLAP 8: the fewest characters outside the declared symbols, then the fewest symbols, and of equal ways
    /// the one whose last symbol is shortest.
    /// </summary>
    private Stack<string> Fewest(string text, XmlPlace place)
    {
        // For each beginning of the text, the best way to cut it.
        var best = new Cut[text.Length + 1];
        for (int end = 1; end <= text.Length; end++)
        {
            int alone = end > 1 && char.IsSurrogatePair(text, end - 2) ? end - 2 : end - 1;
            best[end] = best[alone] with { Start = alone, Strays = best[alone].Strays + 1 };
            foreach (int start in lengths.TakeWhile(length => length <= end).Select(length => end - length))
            {
                source.CheckTime();
                Cut cut = best[start] with { Start = start, Symbols = best[start].Symbols + 1 };
                int order = (cut.Strays, cut.Symbols).CompareTo((best[end].Strays, best[end].Symbols));
                if (order <= 0 && Declares(text[start..end]))
                {
                    best[end] = order < 0 ? cut : best[end] with { HasRival = true };
                }
            }
        }

        var symbols = new Stack<string>();
        for (int end = text.Length; end > 0; end = best[end].Start)
        {
            symbols.Push(text[best[end].Start..end]);
        }

        if (symbols.FirstOrDefault(symbol => !Declares(symbol)) is { } stray)
        {
            source.Warn(place, $"{Spelling.Quote(stray)} is not in its alphabet, so it is added as a symbol");
        }
        else if (best[^1].HasRival)
        {
            string chosen = Wording.Abridge([.. symbols], "symbols");
            source.Warn(place, $"this can be cut into symbols in several ways; as in JFLAP 8, it is read as {chosen}");
        }

        return symbols;
    }

    private readonly record struct Cut(int Start, int Strays, int Symbols, bool HasRival);
}
