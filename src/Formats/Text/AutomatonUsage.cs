namespace Blockfree.Formats;

/// <summary>
/// How an automaton's edges use its names, and which names therefore look like slips. The reader warns of these unless
/// they are declared, and the writer declares them, so our own files read back whole and without a warning.
/// </summary>
internal sealed class AutomatonUsage
{
    private readonly Automaton automaton;
    private readonly bool[] left;
    private readonly bool[] entered;
    private readonly bool[] generated;
    private readonly bool[] popped;
    private readonly bool[] pushed;
    private readonly bool[] pushedOnAnother;

    public AutomatonUsage(Automaton automaton)
    {
        this.automaton = automaton;
        (left, entered) = (new bool[automaton.States.Count], new bool[automaton.States.Count]);
        (popped, pushed) = (new bool[automaton.Symbols.Count], new bool[automaton.Symbols.Count]);
        (generated, pushedOnAnother) = (new bool[automaton.Events.Count], new bool[automaton.Symbols.Count]);
        foreach (Edge edge in automaton.Edges)
        {
            left[edge.Source.Index] = entered[edge.Target.Index] = true;
            generated.Note(edge.Event);
            popped.Note(edge.Pop.AsSpan());
            pushed.Note(edge.Push.AsSpan());
            pushedOnAnother.Note(edge.Push.AsSpan()[..Math.Max(edge.Push.Length - 1, 0)]);
        }
    }

    public string? Doubt(StateId state, string name) => (left[state.Index], entered[state.Index]) switch
    {
        (false, false) when automaton.States.Count > 1 => Doubts.OnNoEdge(name),
        (true, false) when state != automaton.Initial && HeaderWords.Find(name) != Header.None =>
            "is read as a state; a header needs a colon",
        _ => Doubts.AboutQuotes(name, "states"),
    };

    public string? Doubt(EventId @event, string name) =>
        !generated[@event.Index] ? Doubts.OnNoEdge(name)
        : Doubts.EndsInArrow(name) ? "is read as an event, since an edge is 'source event target'"
        : name is [_, .. var inner, _] && inner.Contains('|', StringComparison.Ordinal)
            ? "is read as one event; write an edge for each event, or list the name under 'events:'"
        : Doubts.AboutName(name, "events");

    public string? Doubt(SymbolId symbol, string name) => (popped[symbol.Index], pushed[symbol.Index]) switch
    {
        _ when symbol == SymbolId.Bottom => null,
        (false, false) => Doubts.OnNoEdge(name),
        _ when Doubts.AboutName(name, "stack") is { } doubt => doubt,
        (false, true) when name == "|" => "is read as a stack symbol; write an edge for each alternative",
        (true, _) when !popped[0] && !pushedOnAnother[symbol.Index] && IsNeededAtStart(symbol) =>
            $"is popped first, but the stack starts as {automaton.Symbols.Show(SymbolId.Bottom)}; "
            + "name another bottom marker with 'bottom:'",
        (false, true) when Doubts.Parts(name, IsPopped) is { } parts =>
            $"is one symbol, which no edge pops; did you mean {Spelling.Word(parts)}?",
        _ => null,
    };

    private bool IsPopped(string name) => automaton.Symbols.Find(name) is { } symbol && popped[symbol.Index];

    private bool IsNeededAtStart(SymbolId symbol) =>
        automaton.EdgesPoppingNothing(automaton.Initial).IsEmpty && !automaton.EdgesAt(automaton.Initial, symbol).IsEmpty;
}
