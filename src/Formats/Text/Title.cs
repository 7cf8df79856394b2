namespace Blockfree.Formats;

/// <summary>
/// A first line that may be free text. To skip a mistyped edge or header would change the model without a word, so the
/// line is held against the names in the rest of the file.
/// </summary>
internal sealed class Title
{
    /// <summary>No title is longer, and a longer line shows what it is within this many tokens.</summary>
    private const int MostWords = 64;

    private readonly LineScanner line;
    private readonly bool[] isUsed;
    private readonly bool[] isState;

    /// <param name="line">A scanner that stands on the first line.</param>
    /// <param name="hasArrows">As for that scanner.</param>
    public Title(LineScanner line, bool hasArrows)
    {
        this.line = line;
        int count = Math.Min(line.Count, MostWords);
        (isUsed, isState) = (new bool[count], new bool[count]);
        string?[] words = [.. Enumerable.Range(0, count).Select(i => line[i].IsName ? line.Name(line[i]).ToString() : null)];
        var rest = new LineScanner(line.Source, hasArrows);
        rest.Next(most: 1);
        while (rest.Next())
        {
            Compare(words, rest);
        }
    }

    /// <summary>Whether the line would do as an edge, if only it had to do with the others.</summary>
    public bool CouldBeEdge { get; set; }

    /// <summary>Whether the rest of the file uses the name that this token spells, in any role.</summary>
    public bool IsUsed(int index) => index < isUsed.Length && isUsed[index];

    /// <summary>Whether it does so as the source or target of an edge, or in a header that lists states.</summary>
    public bool IsState(int index) => index < isState.Length && isState[index];

    /// <summary>Whether the line is a header with a slip in it: <c>intial: p</c>, <c>marking p</c> or <c>final states: p</c>.</summary>
    public bool IsBrokenHeader(Header known) =>
        line[0].Kind == TokenKind.Bare && HeaderWords.Resembles(line.Raw(line[0]).ToString(), known)
        && (line.IsHeader || ListsUsedNames());

    public void WarnIfDoubtful()
    {
        if (CouldBeEdge || ListsUsedNames() || isState.Contains(true) || IsUsed(0))
        {
            Warn(CouldBeEdge ? "since it shares no state with the rest" : "although it has names of the model in it");
        }
        else if (line.IsHeader && line.Raw(line[0]).ToString().ToLowerInvariant()
            is not ("title" or "name" or "description" or "author" or "example" or "exercise" or "note"))
        {
            Warn($"since {line.Shown(line[0])} is no header");
        }

        void Warn(string doubt) =>
            line.Source.Warn(line.Start, $"this line is skipped as a title, {doubt}; put # before a title");
    }

    /// <summary>Whether all that follows the colon, or without one the first word, is names of the model.</summary>
    private bool ListsUsedNames()
    {
        int from = Math.Max(line.IndexOf(TokenKind.Colon), 0) + 1;
        return from < isUsed.Length && !isUsed.AsSpan(from).Contains(false);
    }

    private void Compare(string?[] words, LineScanner rest)
    {
        bool listsStates = rest.Header is Header.Initial or Header.Start or Header.Marking or Header.States;
        for (int i = rest.IsHeader ? 2 : 0; i < rest.Count; i++)
        {
            if (!rest[i].IsName)
            {
                continue;
            }

            ReadOnlySpan<char> name = rest.Name(rest[i]);
            for (int word = 0; word < words.Length; word++)
            {
                if (words[word] is { } text && name.SequenceEqual(text))
                {
                    isUsed[word] = true;
                    isState[word] |= rest.IsHeader ? listsStates : i == 0 || (i == 2 && rest[1].IsWord);
                }
            }
        }
    }
}
