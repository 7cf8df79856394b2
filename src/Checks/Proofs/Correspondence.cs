namespace Blockfree.Checks;

/// <summary>
/// Guesses which entry of a step's input each entry of its output stands for, with -1 for a fresh one. A guess proves
/// nothing: whoever uses it must confirm it.
/// </summary>
internal static class Correspondence
{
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
}
