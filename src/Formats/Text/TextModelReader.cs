namespace Blockfree.Formats;

/// <summary>What the readers of our four text formats share: headers, the title, and the loop over the other lines.</summary>
/// <param name="outline">The file.</param>
/// <param name="known">The headers that this kind of file may have.</param>
/// <param name="hasArrows">Whether <c>|</c> and <c>-></c> are reserved.</param>
internal abstract class TextModelReader(Outline outline, Header known, bool hasArrows)
{
    protected LineScanner Line { get; } = new(outline.Source, hasArrows);

    /// <summary>The offsets of the comments that stand where a symbol could.</summary>
    protected List<int> Comments { get; } = [];

    protected Outline Outline => outline;

    protected Source Source => outline.Source;

    /// <summary>Whether the file's first line, which is the current one and no header, belongs to the model and is no title.</summary>
    protected abstract bool OpensModel(Title title);

    /// <summary>The names after a header, from all the lines that have it.</summary>
    protected List<Token> Values(Header header)
    {
        var values = new List<Token>();
        foreach (int offset in outline.LinesOf(header))
        {
            MoveTo(offset);
            int end = Line.SkipWords(2);
            Line.Expect(end, TokenKind.End, "a name");
            for (int i = Line.IsEmptyWord(2, end) ? end : 2; i < end; i++)
            {
                values.Add(Line[i]);
            }
        }

        return values;
    }

    /// <summary>The one name after a header, or null if there is no such header.</summary>
    protected Token? Value(Header header, string what)
    {
        Token? value = null;
        foreach (int offset in outline.LinesOf(header))
        {
            MoveTo(offset);
            ReadOnlySpan<char> name = Line.Name(Line[2], what);
            Line.Expect(3, TokenKind.End, $"the end of the line after {what}");
            if (value is { } earlier && !name.SequenceEqual(Line.Name(earlier)))
            {
                throw Line.Error(Line[2], $"{what} is already {Line.Shown(earlier)}, from line {Source.PlaceOf(earlier.Offset).Line}");
            }

            value = Line[2];
        }

        return value;
    }

    /// <summary>Call this after the lines are read: a misspelt header is the likelier cause, and has a better place.</summary>
    protected ModelFormatException Missing(string header, string what) =>
        Source.Error(outline.First ?? 0, $"the file has no line '{header}: NAME' to name {what}");

    protected void NoteComment()
    {
        if (Line.Comment is { } offset)
        {
            Comments.Add(offset);
        }
    }

    protected void WarnIfNothingMarks()
    {
        if (!outline.HasAny(Header.Marking))
        {
            Source.Warn("the file has no line 'marking:', so no state is marking");
        }
    }

    protected void Declare<TId>(NameScope<TId> scope, Header header, string word)
        where TId : struct, IId<TId>
    {
        if (outline.HasAny(header))
        {
            scope.Declare(Values(header), word);
        }
    }

    /// <summary>The offset from which the model's lines stand, which is past the title if there is one.</summary>
    protected int SkipTitle()
    {
        MoveTo(0);
        if (Line.Count == 0 || Line.Header != Header.None)
        {
            return 0;
        }

        var title = new Title(Line, hasArrows);
        if (OpensModel(title) || title.IsBrokenHeader(known))
        {
            return 0;
        }

        title.WarnIfDoubtful();
        return Line.Next(most: 1) ? Line.Start : Source.Text.Length;
    }

    /// <summary>Calls <paramref name="read"/> on each line from one offset up to another, except for headers.</summary>
    protected void ReadLines(int from, int to, Action read, int most = int.MaxValue)
    {
        Line.Seek(from);
        try
        {
            while (Line.Next(most) && Line.Start < to)
            {
                if (Line.IsHeader)
                {
                    RequireKnownHeader();
                }
                else
                {
                    read();
                }
            }
        }
        catch (InvalidModelException e)
        {
            throw Line.Error(Line[0], e.Message);
        }
    }

    /// <summary>An error for a line of the wrong shape, which looks first for a header that is not quite one.</summary>
    protected ModelFormatException Malformed(int index, string expected, string shape)
    {
        string word = Line.Raw(Line[0]).ToString();
        return HeaderWords.Find(word) is not Header.None and var header && known.HasFlag(header) && Line[index].Kind != TokenKind.Broken
            ? Line.Error(Line[1], $"a header is one word and a colon; did you mean '{word}:'?")
            : Line.Unexpected(Line[index], expected, shape);
    }

    protected void MoveTo(int offset)
    {
        Line.Seek(offset);
        Line.Next();
    }

    private void RequireKnownHeader()
    {
        Header header = Line.Header;
        if (header != Header.None && known.HasFlag(header))
        {
            return;
        }

        (string word, string shown) = (Line.Raw(Line[0]).ToString(), Line.Shown(Line[0]));
        string listed = $"; here there are: {string.Join(", ", HeaderWords.For(known))}";
        throw Line.Error(Line[0], header != Header.None ? $"the header {shown} is for another kind of model{listed}"
            : Spelling.Suggestion(word, HeaderWords.For(known)) is not "" and var hint
                ? $"{shown} is not a header{hint}"
            : outline.IsGrammar && !HeaderWords.Resembles(word, known)
                ? $"{shown} is not a header, and a production is written '{word} -> symbols | symbols'"
            : $"{shown} is not a header{listed}");
    }
}
