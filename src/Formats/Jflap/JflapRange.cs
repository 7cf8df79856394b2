namespace Blockfree.Formats;

/// <summary>
/// A label of a finite automaton that has a <c>[</c>. JFLAP looks only at the first and the third character after it,
/// and reads any one character between those two.
/// </summary>
internal readonly record struct JflapRange(string Label, int Bracket)
{
    /// <summary>JFLAP's simulator fails on such a label. We take it for ordinary characters.</summary>
    public bool IsTooShort => Bracket + 3 >= Label.Length;

    /// <summary>Half of a character that takes two of JFLAP's is no event.</summary>
    public IEnumerable<string> Events => Enumerable.Range(First, Math.Max(0, Last - First + 1))
        .Where(code => !char.IsSurrogate((char)code))
        .Select(char.ConvertFromUtf32);

    /// <summary>Why the label may not mean what its author thought, or null for a plain range.</summary>
    public string? Doubt => IsTooShort
        ? $"{Quoted} is read as it stands, but JFLAP takes [ for the start of a range such as [a-z], and fails on it"
        : First > Last ? $"{Quoted} matches nothing, as in JFLAP: it is a range {Ends}, and those are in reverse order"
        : Label is ['[', _, '-', _, ']'] ? null
        : $"{Quoted} reads one character {Ends}, as in JFLAP, which ignores the rest of a label with a [";

    private char First => Label[Bracket + 1];

    private char Last => Label[Bracket + 3];

    private string Quoted => Spelling.Quote(Label);

    private string Ends => $"from {Spelling.Quote(First.ToString())} to {Spelling.Quote(Last.ToString())}";

    public static JflapRange? In(string label) =>
        label.IndexOf('[', StringComparison.Ordinal) is >= 0 and int bracket ? new(label, bracket) : null;
}
