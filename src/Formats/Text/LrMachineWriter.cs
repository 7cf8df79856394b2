namespace Blockfree.Formats;

/// <summary>Writes an <c>.lrm</c> file: the grammar, and then each state with its items and the edges that leave it.</summary>
internal static class LrMachineWriter
{
    public static void Write(LrMachine machine, TextWriter writer)
    {
        (Grammar grammar, Automaton automaton) = (machine.Grammar, machine.Automaton);
        var states = new Spelled<StateId>(automaton.States, writer);

        // A bare full stop is the dot of an item.
        string[] symbols = [.. automaton.Events.Select(name => name == "." ? "\".\"" : Spelling.Quote(name))];

        GrammarWriter.Write(grammar, writer);
        writer.Write("\n# Each state has its items (production with a dot / lookaheads), then its edges.\n");
        states.Header("initial", automaton.Initial);
        if (!automaton.States.Ids.All(automaton.IsMarking))
        {
            states.Header("marking", automaton.MarkingStates);
        }

        foreach (StateId state in automaton.States.Ids)
        {
            writer.Write('\n');
            states.Header("items", state);
            foreach (LrItem item in machine.ItemsOf(state))
            {
                WriteItem(item, grammar, symbols, writer);
            }

            foreach (int index in automaton.EdgesFrom(state))
            {
                Edge edge = automaton.Edges[index];
                writer.Write($"{states[state]} {symbols[edge.Event.Index]} {states[edge.Target]}\n");
            }
        }
    }

    private static void WriteItem(LrItem item, Grammar grammar, string[] symbols, TextWriter writer)
    {
        Production production = grammar.Productions[item.Production];
        writer.Write($"  {symbols[grammar.IndexOf(new GrammarSymbol(production.Left))]} ->");
        for (int i = 0; i < production.Right.Length; i++)
        {
            writer.Write(i == item.Dot ? " . " : " ");
            writer.Write(symbols[grammar.IndexOf(production.Right[i])]);
        }

        writer.Write(item.Dot == production.Right.Length ? " ." : "");
        if (!item.Lookaheads.IsEmpty)
        {
            // By name, since reading the file may number the events differently.
            writer.Write(" / ");
            writer.Write(string.Join(' ', item.Lookaheads.Select(lookahead => symbols[lookahead.Index]).Order(StringComparer.Ordinal)));
        }

        writer.Write('\n');
    }
}
