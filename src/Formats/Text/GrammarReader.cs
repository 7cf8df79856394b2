using System.Runtime.InteropServices;

namespace Blockfree.Formats;

/// <summary>Reads a <c>.cfg</c> file, or the grammar at the top of an LR machine's.</summary>
internal class GrammarReader : TextModelReader
{
    protected const Header GrammarHeaders = Header.InitialOrStart | Header.Nonterminals | Header.Events | Header.End;

    private const string Shape = "a production is 'A -> symbols | symbols', and a name with : / | or -> in it stands in double quotes";

    private readonly GrammarBuilder builder = new();
    private readonly NameScope<NonterminalId> nonterminals;
    private readonly NameScope<EventId> events;
    private readonly List<GrammarSymbol> right = [];

    /// <summary>The nonterminals that are defined without quotes, so that quotes set a name apart from them.</summary>
    private readonly HashSet<NonterminalId> bare = [];
    private NonterminalId? left;
    private bool endsOpen;

    public GrammarReader(Outline outline, Header known = GrammarHeaders)
        : base(outline, known, hasArrows: true)
    {
        nonterminals = new(Line, builder.Nonterminals, "a nonterminal");
        events = new(Line, builder.Events, "an event");
    }

    public Grammar Read() => Read(Header.InitialOrStart, int.MaxValue);

    /// <param name="startHeader">The words that name the start symbol.</param>
    /// <param name="end">The offset at which the productions end.</param>
    protected Grammar Read(Header startHeader, int end)
    {
        int body = SkipTitle();
        Values(Header.Nonterminals).ForEach(name => Define(name));
        int declared = builder.Nonterminals.Count;
        NonterminalId? start = Value(startHeader, "the start symbol") is { } name ? Define(name) : null;

        // What a name on a right side means is known only when all left sides are.
        ReadLines(body, end, ReadLeft, most: 2);
        Values(Header.Events).ForEach(RequireEvent);
        Declare(events, Header.Events, "events");
        if (Value(Header.End, "the end marker") is { } marker)
        {
            RequireEvent(marker);
            builder.EndMarker = events.Id(marker);
        }

        ReadLines(body, end, ReadAlternatives);
        builder.Start = start ?? throw Missing("start", "the start symbol");

        Grammar grammar = builder.Build();
        nonterminals.WarnUndeclared((id, _) => id.Index >= declared && grammar.ProductionsOf(id).IsEmpty ? "has no production" : null);
        events.WarnUndeclared(new GrammarUsage(grammar).Doubt);
        Comments.ForEach(comment => Line.WarnIfSymbol(
            comment,
            symbol => grammar.Events.Find(symbol) is not null || grammar.Nonterminals.Find(symbol) is not null));
        return grammar;
    }

    /// <summary>A production, or a broken one, which must get its error.</summary>
    protected override bool OpensModel(Title title) => Line[1].Kind == TokenKind.Arrow
        ? title.IsUsed(0) || Line.IndexOf(TokenKind.Colon) < 0
        : title.IsState(0) && (Line.IndexOf(TokenKind.Bar) >= 0 || Line.IndexOf(TokenKind.Arrow) >= 0 || title.IsUsed(Line.Count - 1));

    private void RequireEvent(Token name)
    {
        if (builder.Nonterminals.Find(Line.Name(name, "an event")) is not null)
        {
            throw Line.Error(name, $"{Line.Shown(name)} is a nonterminal, so it cannot be an event too");
        }
    }

    private NonterminalId Define(Token name)
    {
        NonterminalId id = nonterminals.Id(name);
        if (name.Kind == TokenKind.Bare)
        {
            bare.Add(id);
        }

        return id;
    }

    private void ReadLeft()
    {
        if (Line[1].Kind == TokenKind.Arrow && Line[0].Kind != TokenKind.Bar)
        {
            Define(Line[0]);
        }
    }

    private void ReadAlternatives()
    {
        bool continues = Line[0].Kind == TokenKind.Bar;
        if (continues && endsOpen)
        {
            throw Line.Error(Line[0], "the line before ends in '->' or '|'; write ε there for the empty word, or else drop this '|'");
        }

        if (!continues && Line[1].Kind != TokenKind.Arrow)
        {
            throw Malformed(Line[0].IsName ? 1 : 0, Line[0].IsName ? "'->'" : "a nonterminal", Shape);
        }

        NonterminalId current = continues ? left ?? throw Malformed(0, "a nonterminal", Shape) : nonterminals.Id(Line[0]);
        for (int from = continues ? 1 : 2, to; from <= Line.Count; from = to + 1)
        {
            to = Line.SkipWords(from);
            if (Line[to].Kind is not (TokenKind.Bar or TokenKind.End))
            {
                throw Line.Unexpected(Line[to], "a symbol", Shape);
            }

            Add(current, from, to);
            endsOpen = from == to;
        }

        left = current;
        NoteComment();
    }

    private void Add(NonterminalId current, int from, int to)
    {
        right.Clear();
        for (int i = Line.IsEmptyWord(from, to) ? to : from; i < to; i++)
        {
            right.Add(builder.Nonterminals.Find(Line.Name(Line[i], "a symbol")) is { } known ? new(known) : new(events.Id(Line[i])));
            if (Line[i].Kind == TokenKind.Quoted && !right[^1].IsEvent && bare.Remove(right[^1].Nonterminal))
            {
                Source.Warn(
                    Line[i].Offset,
                    $"{Line.Shown(Line[i])} is the nonterminal {Spelling.Quote(Line.Name(Line[i]).ToString())}, since "
                    + "quotes do not make an event; if an event is meant, rename the nonterminal");
            }
        }

        builder.Add(current, CollectionsMarshal.AsSpan(right));
        Source.Check(builder.ProductionCount, "productions");
        WarnOfLostSigns(from, to);
    }

    /// <summary>Signs that grammars often have as events, and that mean something else here.</summary>
    private void WarnOfLostSigns(int from, int to)
    {
        if (right.Count == 0 && Line.Raw(Line[from]) is "-" && builder.Events.Find("+") is not null)
        {
            Source.Warn(Line[from].Offset, "- is the empty word; write \"-\" for a minus sign, or ε to keep the empty word");
        }

        if (from == to && Line[from - 1].Kind == TokenKind.Bar && Line[to].Kind == TokenKind.Bar)
        {
            Source.Warn(
                Line[to].Offset, "two bars have the empty word between them; write ε there, or \"|\" for an event");
        }

        for (int i = from - 1; i < to; i++)
        {
            int gap = Line[i].Offset + Line[i].Length;
            if (Source.Text.AsSpan(gap) is [' ', ',' or ';', ..])
            {
                Source.Warn(gap + 1, $"{Source.Text[gap + 1]} only separates names; write \"{Source.Text[gap + 1]}\" for an event");
            }
        }
    }
}
