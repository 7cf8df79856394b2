namespace Blockfree.Checks;

/// <summary>
/// Which state and stack symbol of another automaton each of one automaton stands for, with -1 for none. It is a guess and proves
/// nothing: whoever uses it must confirm it.
/// </summary>
internal sealed record Correspondence(int[] States, int[] Symbols)
{
    public bool MapsAllSymbols => !Symbols.Contains(Images.None);

    /// <summary>From a step's output to its input: by the recorded origins, and then by the names. No guess hits anything twice.</summary>
    public static IEnumerable<Correspondence> Guesses(Automaton output, Automaton input)
    {
        var recorded = new Correspondence(ByOrigin(output.States), ByOrigin(output.Symbols));
        if (IsInjective(recorded.States, input.States.Count) && IsInjective(recorded.Symbols, input.Symbols.Count))
        {
            yield return recorded;
        }

        yield return ByName(output, input);
    }

    public static Correspondence ByName(Automaton from, Automaton into) =>
        new(ByName(from.States, into.States), ByName(from.Symbols, into.Symbols));

    /// <summary>What the step has recorded. A model from a file has no origins.</summary>
    public static int[] ByOrigin<TId>(NameTable<TId> output)
        where TId : struct, IId<TId> => [.. output.Ids.Select(output.OriginOf)];

    public static int[] ByName<TId>(NameTable<TId> output, NameTable<TId> input)
        where TId : struct, IId<TId> => [.. output.Select(name => input.Find(name)?.Index ?? -1)];

    /// <summary>For each image the last entry that the map takes there, or -1.</summary>
    public static int[] Inverse(int[] map, int count)
    {
        int[] inverse = [.. Enumerable.Repeat(-1, count)];
        foreach ((int entry, int image) in map.Index().Where(entry => entry.Item >= 0))
        {
            inverse[image] = entry;
        }

        return inverse;
    }

    /// <summary>Whether the map stays below <paramref name="count"/> and hits nothing twice.</summary>
    public static bool IsInjective(int[] map, int count)
    {
        var seen = new HashSet<int>();
        return map.All(image => image < 0 || (image < count && seen.Add(image)));
    }

    /// <summary>The way back from the automaton that this leads into.</summary>
    public Correspondence Inverse(Automaton into) => new(Inverse(States, into.States.Count), Inverse(Symbols, into.Symbols.Count));

    /// <summary>The same from the reader of the first automaton, if it has one. The other must read pop words in the same way.</summary>
    public Correspondence OfReader(Reader? reader, Automaton into) =>
        reader is null ? this : this with { States = reader.StatesIn(into, States, Symbols) };
}
