namespace Blockfree.Checks;

/// <summary>Stack words as numbers. Equal words get equal numbers, and so do equal suffixes.</summary>
internal sealed class StackWords
{
    public const int Empty = -1;

    // An even number is a single symbol. An odd one is a cell here: the rest of the word, and its top.
    private readonly PairInterner cells = new();

    /// <summary>How many words of several symbols there are.</summary>
    public int Count => cells.Count;

    public static int Single(int symbol) => 2 * symbol;

    public int Prepend(int symbol, int rest) => rest == Empty ? Single(symbol) : (2 * cells.Intern(rest, symbol)) + 1;

    public int Top(int word) => (word & 1) == 0 ? word >> 1 : cells[word >> 1].Second;

    public int Rest(int word) => (word & 1) == 0 ? Empty : cells[word >> 1].First;

    /// <summary>What an edge that pops at most one symbol makes of a word.</summary>
    public int Replace(Edge edge, int word)
    {
        word = edge.Pop.IsEmpty ? word : Rest(word);
        for (int i = edge.Push.Length - 1; i >= 0; i--)
        {
            word = Prepend(edge.Push[i].Index, word);
        }

        return word;
    }

    /// <summary>Appends the symbols of a word, top first.</summary>
    public void CopyTo(int word, List<int> symbols)
    {
        for (; word != Empty; word = Rest(word))
        {
            symbols.Add(Top(word));
        }
    }
}
