namespace Blockfree.Checks;

/// <summary>
/// Evidence for both languages at once, where the output of a step has just the edges of its input, or of that input's reader.
/// Two maps then show it, and no product is explored.
/// </summary>
internal static class TwoWayMaps
{
    /// <summary>Null if there are no such maps.</summary>
    public static Proof? Find(Automaton input, Automaton output, Budget budget) => !output.IsOnePopping ? null
        : Correspondence.Guesses(output, input).Select(guess => Along(input, output, guess, budget)).OfType<Proof>().FirstOrDefault();

    private static Proof? Along(Automaton input, Automaton output, Correspondence back, Budget budget)
    {
        if (!back.MapsAllSymbols || back.Symbols[SymbolId.Bottom.Index] != SymbolId.Bottom.Index)
        {
            return null;
        }

        Reader? reader = input.HasLongPops ? new Reader(input, budget) : null;
        Correspondence forth = back.Inverse(input).OfReader(reader, output);
        if (reader is not null)
        {
            back = forth.Inverse(output);
            foreach (Edge edge in output.Edges.Where(edge => back.States[edge.Source.Index] != Images.None))
            {
                reader.EdgesAt(back.States[edge.Source.Index], back.Symbols[edge.Pop[0].Index]);
            }
        }

        var evidence = new Evidence();
        if (!TryMap(output, reader?.Build() ?? input, back, evidence.Part("back"), budget))
        {
            return null;
        }

        // The survey gives the reader the edges of any head that the output has left out, and those then have no image.
        Evidence? reading = reader is null ? null : new Survey(input, [], budget, reader).Tabulate(Numbering.Own([input])[0].Events);
        reading?.CopyTo(evidence.Part("forth.small"), evidence.Part("back.large"));
        return TryMap(reader?.Build() ?? input, output, forth, evidence.Part("forth"), budget)
            ? new Proof([ConditionName.MarkedLanguage, ConditionName.UnmarkedLanguage], [input, output], evidence)
            : null;
    }

    private static bool TryMap(Automaton from, Automaton into, Correspondence map, Evidence part, Budget budget)
    {
        if (map.States[from.Initial.Index] != into.Initial.Index
            || from.Edges.Any(edge => edge.Pop.IsEmpty || map.Symbols[edge.Pop[0].Index] == Images.None)
            || from.States.Ids.Where(from.IsMarking).Select(state => map.States[state.Index])
                .Any(image => image == Images.None || !into.IsMarking(new StateId(image))))
        {
            return false;
        }

        var images = new Images(from, into, map, budget);
        images.Write(part);
        return !images.Edges.Contains(Images.None);
    }
}
