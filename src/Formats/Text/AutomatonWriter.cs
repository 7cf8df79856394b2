namespace Blockfree.Formats;

/// <summary>Writes a <c>.pda</c> file.</summary>
internal static class AutomatonWriter
{
    public static void Write(Automaton automaton, TextWriter writer)
    {
        var states = new Spelled<StateId>(automaton.States, writer);
        var events = new Spelled<EventId>(automaton.Events, writer);
        var symbols = new Spelled<SymbolId>(automaton.Symbols, writer);
        var usage = new AutomatonUsage(automaton);

        states.Header("initial", automaton.Initial);
        states.Header("marking", automaton.Initial, automaton.IsMarking);
        if (symbols[SymbolId.Bottom] != "$")
        {
            symbols.Header("bottom", SymbolId.Bottom);
        }

        states.DeclareIf("states", usage.Doubt);
        events.DeclareIf("events", usage.Doubt);
        symbols.DeclareIf("stack", usage.Doubt);
        if (automaton.UncontrollableEvents.Any())
        {
            events.Header("uncontrollable", automaton.UncontrollableEvents);
        }

        writer.Write(automaton.Edges.IsEmpty ? "" : "\n");
        string[] labels = [.. automaton.Events.Ids.Prepend(EventId.Silent).Select(@event => $" {events[@event]} ")];
        (Edge before, string? ending) = (default, null);
        foreach (Edge edge in automaton.Edges)
        {
            writer.Write(states[edge.Source]);
            writer.Write(labels[edge.Event.Index + 1]);
            writer.Write(states[edge.Target]);

            // A finite product has millions of edges that share their words.
            if (edge.Pop == before.Pop && edge.Push == before.Push)
            {
                writer.Write(ending ??= EndingOf(edge));
                continue;
            }

            (before, ending) = (edge, null);
            if (!edge.Pop.IsEmpty || !edge.Push.IsEmpty)
            {
                writer.Write(" :");
                symbols.Append(edge.Pop.AsSpan());
                writer.Write(" /");
                symbols.Append(edge.Push.AsSpan());
            }

            writer.Write('\n');
        }

        string EndingOf(Edge edge) => edge.Pop.IsEmpty && edge.Push.IsEmpty ? "\n" : $" :{Side(edge.Pop)} /{Side(edge.Push)}\n";

        string Side(ImmutableArray<SymbolId> word) => string.Concat(word.Select(symbol => " " + symbols[symbol]));
    }
}
