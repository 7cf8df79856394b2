namespace Blockfree.Checks;

/// <summary>
/// Evidence for both languages at once, where the output of a step has just the edges of its input, or of that input's reader.
/// Two maps then show it, and no product is explored. The correspondence is guessed from the origins, and then from the names.
/// </summary>
internal static class TwoWayMaps
{
    /// <summary>Null if there are no such maps.</summary>
    public static Proof? Find(Automaton input, Automaton output, Budget budget) => !output.IsOnePopping ? null
        : Along(input, output, Correspondence.ByOrigin(output.States), Correspondence.ByOrigin(output.Symbols), budget)
            ?? Along(
                input, output, Correspondence.ByName(output.States, input.States), Correspondence.ByName(output.Symbols, input.Symbols), budget);

    private static Proof? Along(Automaton input, Automaton output, int[] states, int[] symbols, Budget budget)
    {
        if (!Correspondence.IsInjective(states, input.States.Count) || !Correspondence.IsInjective(symbols, input.Symbols.Count)
            || symbols.Contains(Images.None) || symbols[SymbolId.Bottom.Index] != SymbolId.Bottom.Index)
        {
            return null;
        }

        (int[] ownStates, int[] ownSymbols) = (Correspondence.Inverse(states, input.States.Count), Correspondence.Inverse(symbols, input.Symbols.Count));
        Reader? reader = input.HasLongPops ? new Reader(input, budget) : null;
        if (reader is not null)
        {
            ownStates = reader.StatesIn(output, ownStates, ownSymbols);
            states = Correspondence.Inverse(ownStates, output.States.Count);
            foreach (Edge edge in output.Edges.Where(edge => states[edge.Source.Index] != Images.None))
            {
                reader.EdgesAt(states[edge.Source.Index], symbols[edge.Pop[0].Index]);
            }
        }

        var evidence = new Evidence();
        if (!TryMap(output, reader?.Build() ?? input, states, symbols, evidence.Part("back"), budget))
        {
            return null;
        }

        // The survey gives the reader the edges of any head that the output has left out, and those then have no image.
        Evidence? reading = reader is null ? null : new Survey(input, [], budget, reader).Tabulate(Numbering.Own([input])[0].Events);
        reading?.CopyTo(evidence.Part("forth.small"), evidence.Part("back.large"));
        return TryMap(reader?.Build() ?? input, output, ownStates, ownSymbols, evidence.Part("forth"), budget)
            ? new Proof([ConditionName.MarkedLanguage, ConditionName.UnmarkedLanguage], [input, output], evidence)
            : null;
    }

    private static bool TryMap(Automaton from, Automaton into, int[] states, int[] symbols, Evidence part, Budget budget)
    {
        if (states[from.Initial.Index] != into.Initial.Index
            || from.Edges.Any(edge => edge.Pop.IsEmpty || symbols[edge.Pop[0].Index] == Images.None)
            || from.States.Ids.Any(state => from.IsMarking(state) && (states[state.Index] == Images.None || !into.IsMarking(new StateId(states[state.Index])))))
        {
            return false;
        }

        var images = new Images(from, into, states, symbols, budget);
        images.Write(part);
        return !images.Edges.Contains(Images.None);
    }
}
