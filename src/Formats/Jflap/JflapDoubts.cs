namespace Blockfree.Formats;

/// <summary>Warns where JFLAP, and so we too, read an automaton in a way that its author may not have meant.</summary>
internal sealed class JflapDoubts(Source source, JflapFile file)
{
    private readonly JflapTransition[] edges =
        [.. file.Transitions.DistinctBy(edge => (edge.Read, edge.Pop, edge.Push))];

    public static string? AboutSymbol(string symbol) => SpelledLambda(symbol) ?? Blank(symbol);

    public void Report(Acceptance acceptance)
    {
        if (!file.HasStack && acceptance == Acceptance.EmptyStack)
        {
            source.Warn("--accept empty-stack is ignored: a finite automaton has no stack, so its final states count");
        }
        else if (acceptance == Acceptance.FinalState && !file.States.Exists(state => state.IsFinal))
        {
            string advice = file.HasStack ? "; to accept by empty stack, use --accept empty-stack" : "";
            source.Warn("no state is final, so no word is marked" + advice);
        }

        foreach (JflapTransition edge in edges)
        {
            if (file.Range(edge)?.Doubt is { } doubt)
            {
                source.Warn(edge.Place, doubt);
            }
        }

        WarnOnce(LongRead);
        WarnOnce(edge => First([edge.Read, edge.Pop, edge.Push], SpelledLambda));
        WarnOnce(edge => file.Range(edge) is null ? First(Symbols(edge), Blank) : null);
        WarnOnce(WholeWord());
        WarnOnce(NeverPushed());
    }

    private static string? First(IEnumerable<string> symbols, Func<string, string?> doubt) =>
        symbols.Select(doubt).FirstOrDefault(text => text is not null);

    private static string? SpelledLambda(string symbol) => symbol is "λ" or "ε" or "ϵ" or "Λ"
        ? $"{symbol} is an ordinary character here, as in JFLAP; the empty word is an empty field"
        : null;

    private static string? Blank(string symbol) =>
        string.IsNullOrWhiteSpace(symbol) ? "a blank counts as a symbol here, as in JFLAP" : null;

    private string[] Symbols(JflapTransition edge) => [.. file.Read(edge), .. file.Pop(edge), .. file.Push(edge)];

    /// <summary>Such a slip is usually made throughout, so its first place will do.</summary>
    private void WarnOnce(Func<JflapTransition, string?> doubt)
    {
        foreach (JflapTransition edge in edges)
        {
            if (doubt(edge) is { } text)
            {
                source.Warn(edge.Place, text);
                return;
            }
        }
    }

    private string? LongRead(JflapTransition edge) => file.Range(edge) is null && file.Read(edge).Length > 1
        ? $"{Spelling.Quote(edge.Read)} is read as a sequence of events, one for each "
            + $"{(file.IsVersion8 ? "symbol" : "character")}, as in JFLAP"
        : null;

    /// <summary>
    /// A symbol in its own right would be the last of some pop or push. The L of LIFE and the Z of Z0 never are.
    /// </summary>
    private Func<JflapTransition, string?> WholeWord()
    {
        HashSet<string> lasts =
            [.. edges.SelectMany(edge => file.Pop(edge).TakeLast(1).Concat(file.Push(edge).TakeLast(1)))];
        string parts = file.IsVersion8 ? "the alphabet makes several of it" : "each of its characters is one";
        return edge => file.Pop(edge) is [var top, _, ..] && !lasts.Contains(top)
            ? $"{Spelling.Quote(edge.Pop)} looks like one stack symbol, but {parts}, as in JFLAP"
            : null;
    }

    private Func<JflapTransition, string?> NeverPushed()
    {
        HashSet<string> pushed = [file.StartSymbol, .. edges.SelectMany(NewlyPushed)];
        string start = file.StartSymbol == JflapFormat.StartSymbol ? "a capital Z" : Spelling.Quote(file.StartSymbol);
        return edge => Array.Find(file.Pop(edge), symbol => !pushed.Contains(symbol)) is { } symbol
            ? $"{Spelling.Quote(symbol)} is popped, but never gets onto the stack, which starts as {start}"
            : null;
    }

    private string[] NewlyPushed(JflapTransition edge)
    {
        (string[] pop, string[] push) = (file.Pop(edge), file.Push(edge));
        return push.AsSpan().EndsWith(pop) ? push[..^pop.Length] : push;
    }
}
