namespace Blockfree.Checks;

/// <summary>Finds out whether two models differ only in the names of their states, stack symbols and nonterminals.</summary>
internal static class Renaming
{
    /// <summary>False only means that no renaming was found.</summary>
    public static bool Exists(Model first, Model second, Budget budget) => Decide(first, second, budget) == true;

    /// <summary>
    /// True comes with a bijection that was checked fact by fact, and false means that there is none. The search does not
    /// backtrack, so among nodes that look alike from everywhere and yet are not interchangeable the answer may be null.
    /// </summary>
    public static bool? Decide(Model first, Model second, Budget budget) => Decide(first, second, budget, out _);

    /// <summary>The bijection between the nodes of the models' <see cref="Structure"/>s, or null if none was found.</summary>
    public static int[]? Find(Model first, Model second, Budget budget) =>
        Decide(first, second, budget, out int[]? map) == true ? map : null;

    private static bool? Decide(Model first, Model second, Budget budget, out int[]? map)
    {
        map = null;
        if (first.GetType() != second.GetType() || first.Size != second.Size)
        {
            return false;
        }

        var constants = new Interner<string>();
        (Structure a, Structure b) = (new Structure(first, constants), new Structure(second, constants));
        if (a.NodeCount != b.NodeCount || a.Facts.Count != b.Facts.Count)
        {
            return false;
        }

        return IsIsomorphism(map = ByName(a, b), a, b, budget) ? true
            : new Colouring(a, b, budget) is var colouring && colouring.TellsApart() ? false
            : IsIsomorphism(map = colouring.Match(), a, b, budget) ? true
            : null;
    }

    private static int[] ByName(Structure a, Structure b)
    {
        Dictionary<(int, string), int> nodes = b.Names.Index().ToDictionary(node => node.Item, node => node.Index);
        return [.. a.Names.Select(name => nodes.GetValueOrDefault(name, -1))];
    }

    private static bool IsIsomorphism(int[]? map, Structure a, Structure b, Budget budget)
    {
        if (map is null || map.Contains(-1) || map.Distinct().Count() != map.Length)
        {
            return false;
        }

        var facts = new WordInterner<int>();
        HashSet<int> Numbers(IEnumerable<int[]> all) => [.. all.Select(fact =>
        {
            budget.CheckTime();
            return facts.Intern(fact);
        })];

        return Numbers(b.Facts).SetEquals(Numbers(a.Facts.Select(fact => Array.ConvertAll(fact, part => part < 0 ? part : map[part]))));
    }
}
