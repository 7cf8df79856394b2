namespace Blockfree.Formats;

/// <summary>The names of one kind in a text file. Any name is welcome until a header has declared them all.</summary>
/// <param name="line">The scanner that the tokens come from.</param>
/// <param name="table">Where the names go.</param>
/// <param name="what">One of them, with its article, such as "a state".</param>
internal sealed class NameScope<TId>(LineScanner line, NameTableBuilder<TId> table, string what)
    where TId : struct, IId<TId>
{
    private readonly List<Token> firstMentions = [];
    private TId[] buffer = new TId[16];

    /// <summary>The header that declared the set, if one did.</summary>
    public string? DeclaredBy { get; private set; }

    public void Declare(IEnumerable<Token> names, string header)
    {
        foreach (Token name in names)
        {
            Id(name);
        }

        DeclaredBy = header;
    }

    public TId Id(Token token)
    {
        ReadOnlySpan<char> name = line.Name(token, what);
        if (table.Find(name) is { } known)
        {
            return known;
        }

        if (DeclaredBy is not null)
        {
            string hint = Spelling.Suggestion(name.ToString(), table.Build());
            hint = hint == "" && typeof(TId) != typeof(StateId) && Doubts.LooksSilent(name.ToString())
                ? "; write - or ε for the empty word"
                : hint;
            throw line.Error(token, $"{line.Shown(token)} is not listed under '{DeclaredBy}:'{hint}");
        }

        firstMentions.Add(token);
        line.Source.Check(firstMentions.Count, "names");
        return table.Intern(name.ToString());
    }

    /// <summary>The word that these tokens of the current line spell. It is valid until the next call.</summary>
    public ReadOnlySpan<TId> Word(int from, int to)
    {
        if (line.IsEmptyWord(from, to))
        {
            return [];
        }

        if (buffer.Length < to - from)
        {
            buffer = new TId[2 * (to - from)];
        }

        for (int i = from; i < to; i++)
        {
            buffer[i - from] = Id(line[i]);
        }

        return buffer.AsSpan(0, to - from);
    }

    /// <summary>Warns at the first mention of each name for which there is a doubt, unless the names were declared.</summary>
    public void WarnUndeclared(Func<TId, string, string?> doubt)
    {
        int first = table.Count - firstMentions.Count;
        for (int i = 0; i < firstMentions.Count && DeclaredBy is null && line.Source.Warnings.Count <= Limits.Warnings; i++)
        {
            if (doubt(TId.At(first + i), line.Name(firstMentions[i]).ToString()) is { } text)
            {
                line.Source.Warn(firstMentions[i].Offset, $"{line.Shown(firstMentions[i])} {text}");
            }
        }
    }
}
