namespace Blockfree.Formats;

/// <summary>
/// A first look at a text file: where its headers are, and what kind of model it holds. Readers take the headers first,
/// so it makes no difference where in the file they stand.
/// </summary>
internal sealed class Outline
{
    private const Header NotInGrammars = Header.Marking | Header.States | Header.Bottom | Header.Stack | Header.Uncontrollable;

    private readonly List<(Header Header, int Offset)> headers = [];
    private readonly Header present;
    private readonly bool hasBars;

    // Lines by their shape. The others include edges, but not the first line, which may be a title.
    private readonly int productions;
    private readonly int rules;
    private readonly int others;

    public Outline(Source source)
    {
        Source = source;
        var line = new LineScanner(source, hasArrows: true);
        hasBars = source.Text.Contains('|', StringComparison.Ordinal);
        while (line.Next(most: hasBars ? int.MaxValue : 2))
        {
            First ??= line.Start;
            if (line.Header != Header.None)
            {
                headers.Add((line.Header, line.Start));
                present |= line.Header;
                source.Check(headers.Count, "headers");
            }
            else if (line[1].Kind == TokenKind.Arrow || (line.Start != First && HasOtherArrow(line)))
            {
                productions++;
            }
            else if (IsRule(line))
            {
                rules++;
            }
            else if (line.Start != First)
            {
                others++;
            }
        }
    }

    public Source Source { get; }

    /// <summary>The offset of the first line that is more than a comment.</summary>
    public int? First { get; }

    /// <summary>Only a parser has both marking states and an end marker, but in a file of edges <c>end:</c> is a slip.</summary>
    public bool IsParser => rules > others + productions || (HasAny(Header.End) && HasAny(Header.Marking) && (hasBars || others == 0));

    public bool IsGrammar =>
        !HasAny(NotInGrammars) && (productions > 0 || HasAny(Header.Nonterminals) || (others == 0 && HasAny(Header.Start | Header.End)));

    public bool HasAny(Header wanted) => (present & wanted) != 0;

    /// <summary>The offsets of the lines with any of these headers.</summary>
    public IEnumerable<int> LinesOf(Header wanted)
    {
        foreach ((Header header, int offset) in headers)
        {
            if (wanted.HasFlag(header))
            {
                yield return offset;
            }
        }
    }

    /// <summary>A production as BNF, yacc or Prolog spell it, which should get a grammar's error and not an automaton's.</summary>
    private static bool HasOtherArrow(LineScanner line) =>
        line.Source.Text.AsSpan(line[1].Offset) is [':', ':', '=', ..] or ['-', '-', '>', ..] or ['=', '>', ..] or ['⇒' or '⟶', ..]
        || (line.Raw(line[1]) is ":" or "=" && line.IndexOf(TokenKind.Bar) >= 0);

    private static bool IsRule(LineScanner line)
    {
        int bar = line.SkipWords(0);
        int arrow = line.SkipWords(bar + 1);
        return line[bar].Kind == TokenKind.Bar && line[arrow].Kind == TokenKind.Arrow
            && line[line.SkipWords(arrow + 1)].Kind == TokenKind.Bar;
    }
}
