using System.Runtime.InteropServices;

namespace Blockfree.Formats;

/// <summary>Reads a <c>.pda</c> file.</summary>
internal sealed class AutomatonReader : TextModelReader
{
    private const Header Known =
        Header.InitialOrStart | Header.Marking | Header.Bottom | Header.States | Header.Events | Header.Stack | Header.Uncontrollable;

    private const string Shape = "an edge is 'source event target' or 'source event target : pop / push'";

    private readonly AutomatonBuilder builder = new();
    private readonly NameScope<StateId> states;
    private readonly NameScope<EventId> events;
    private readonly NameScope<SymbolId> symbols;
    private readonly List<SymbolId> pop = [];

    public AutomatonReader(Outline outline)
        : base(outline, Known, hasArrows: false)
    {
        states = new(Line, builder.States, "a state");
        events = new(Line, builder.Events, "an event");
        symbols = new(Line, builder.Symbols, "a stack symbol");
    }

    public Automaton Read()
    {
        int body = SkipTitle();
        builder.Symbols.Intern(Value(Header.Bottom, "the bottom marker") is { } bottom ? Line.Name(bottom).ToString() : "$");
        Declare(states, Header.States, "states");
        Declare(events, Header.Events, "events");
        Declare(symbols, Header.Stack, "stack");
        StateId? initial = Value(Header.InitialOrStart, "the initial state") is { } name ? states.Id(name) : null;
        Values(Header.Marking).ForEach(state => builder.Mark(states.Id(state)));
        Values(Header.Uncontrollable).ForEach(@event => builder.MakeUncontrollable(events.Id(@event)));
        ReadLines(body, int.MaxValue, ReadEdge);
        builder.Start = initial ?? throw Missing("initial", "the initial state");

        Automaton automaton = builder.Build();
        WarnOfSlips(automaton);
        return automaton;
    }

    /// <summary>An edge that shares a state with the rest, or a broken one, which must get its error.</summary>
    protected override bool OpensModel(Title title)
    {
        int slash = Line.SkipWords(4);
        title.CouldBeEdge = Line.SkipWords(0) == 3
            && (Line.Count == 3 || (Line[3].Kind == TokenKind.Colon
                && Line[slash].Kind == TokenKind.Slash && Line.SkipWords(slash + 1) == Line.Count));
        bool hasSlash = Line.IndexOf(TokenKind.Slash) >= 0;
        bool hasEvent = title.IsUsed(1) || Line[1].Kind == TokenKind.Silent;
        if (!title.CouldBeEdge)
        {
            return (title.IsState(0) && (hasEvent || hasSlash || title.IsState(2))) || (title.IsState(2) && hasEvent && hasSlash);
        }

        // "A small example" is an edge if there is a state A.
        if (title.IsState(0) != title.IsState(2) && !hasEvent && !hasSlash)
        {
            Source.Warn(Line.Start, "this line is read as an edge, since it shares a state with the rest; put # before a title");
        }

        return title.IsState(0) || title.IsState(2);
    }

    private void ReadEdge()
    {
        int words = Line.SkipWords(0);
        if (words != 3 || Line[3].Kind == TokenKind.Slash)
        {
            throw Misshapen(words);
        }

        StateId source = states.Id(Line[0]);
        EventId @event = Line[1].Kind == TokenKind.Silent ? EventId.Silent : events.Id(Line[1]);
        StateId target = states.Id(Line[2]);
        pop.Clear();
        ReadOnlySpan<SymbolId> push = [];
        if (Line.Count > 3)
        {
            int slash = Line.SkipWords(4);
            int separator = Line[slash].Kind == TokenKind.Slash ? slash : FirstArrow(4, slash);
            Line.Expect(separator, TokenKind.Slash, "'/' between the pop word and the push word");
            int end = Line.SkipWords(slash + 1);
            Line.Expect(end, TokenKind.End, "a stack symbol");
            pop.AddRange(symbols.Word(4, slash));
            push = symbols.Word(slash + 1, end);
            NoteComment();
            WarnOfSecondEdge(slash, end);
        }

        Add(source, @event, push, target);
    }

    /// <summary>In <c>p a q : x / y; q b r</c>, the second edge is part of the push word.</summary>
    private void WarnOfSecondEdge(int slash, int end)
    {
        if (end - slash > 3 && Source.Text.AsSpan(Line[slash].Offset..Line[end - 1].Offset).Count(';') == 1
            && Source.Text.AsSpan(Line[end - 4].Offset + Line[end - 4].Length).TrimStart() is [';', ..])
        {
            Source.Warn(
                Line[end - 3].Offset,
                "these names are pushed too, since ; only separates names; give each edge a line");
        }
    }

    /// <summary>Where a textbook's <c>pop -> push</c> has its arrow, or else <paramref name="to"/>.</summary>
    private int FirstArrow(int from, int to) =>
        Enumerable.Range(from, to - from).FirstOrDefault(i => Doubts.EndsInArrow(Line.Raw(Line[i])), to);

    private void Add(StateId source, EventId @event, ReadOnlySpan<SymbolId> push, StateId target)
    {
        try
        {
            builder.Add(source, @event, CollectionsMarshal.AsSpan(pop), push, target);
            Source.Check(builder.EdgeCount, "edges");
        }
        catch (InvalidModelException e)
        {
            string bottom = builder.Symbols.Build()[SymbolId.Bottom];
            ReadOnlySpan<char> last = Line.Raw(Line[Line.Count - 1]);
            bool isRunTogether = last.Length > bottom.Length && last.EndsWith(bottom, StringComparison.Ordinal);
            throw Line.Error(Line[4], e.Message + (isRunTogether
                ? "; put blanks between stack symbols"
                : $"; if {Spelling.Quote(bottom)} is an ordinary symbol here, "
                    + $"name another marker, such as 'bottom: {UnusedName()}'"));
        }
    }

    private string UnusedName() =>
        Array.Find(["Z", "Z0", "⊥"], name => !Source.Text.Contains(name, StringComparison.Ordinal)) ?? "NEW";

    private ModelFormatException Misshapen(int words)
    {
        int broken = Line.IndexOf(TokenKind.Broken);
        string expected = words switch { 0 => "a state", 1 => "an event", 2 => "the target state", _ => "':' or the end of the line" };
        return Malformed(broken >= 0 ? broken : Math.Min(words, 3), expected, Shape);
    }

    /// <summary>Valid files that are unlikely to mean what they say. Declaring the names says that they do.</summary>
    private void WarnOfSlips(Automaton automaton)
    {
        WarnIfNothingMarks();
        var usage = new AutomatonUsage(automaton);
        states.WarnUndeclared(usage.Doubt);
        events.WarnUndeclared(usage.Doubt);
        symbols.WarnUndeclared(usage.Doubt);
        Comments.ForEach(comment => Line.WarnIfSymbol(comment, name => automaton.Symbols.Find(name) is not null));
    }
}
