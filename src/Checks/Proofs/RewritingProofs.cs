namespace Blockfree.Checks;

/// <summary>
/// Proves that a grammar comes from another by one of the textbook's rewritings, each of which keeps the language. But for
/// <see cref="Trims"/>, a nonterminal has the same id in both.
/// </summary>
internal static class RewritingProofs
{
    /// <summary>Under its origins, the output has exactly the productions that the derivation of some word uses.</summary>
    public static bool Trims(Grammar input, Grammar output, Budget budget)
    {
        int[] origins = Correspondence.ByOrigin(output.Nonterminals);
        if (origins.Contains(-1) || !Correspondence.IsInjective(origins, input.Nonterminals.Count))
        {
            return false;
        }

        var parts = new Usefulness(input, budget);
        return origins[output.Start.Index] == input.Start.Index && input.Events.SequenceEqual(output.Events)
            && Renamed(output, origins, budget, _ => true).IsThatOf(With(input, input.Productions.Where((_, index) => parts.IsUsed(index))));
    }

    /// <summary>Each fresh nonterminal has one production, and putting that in its place gives the input back.</summary>
    public static bool Splits(Grammar input, Grammar output, Budget budget)
    {
        var inlined = new ProductionSet(budget);
        foreach (Production production in output.Productions.Where(production => production.Left.Index < input.Nonterminals.Count))
        {
            List<GrammarSymbol> right = [.. production.Right];

            // Fresh nonterminals follow each other in the order of their ids, so this ends. One that is left over matches nothing.
            for (int least = input.Nonterminals.Count; right is [.., { IsEvent: false } last] && last.Nonterminal.Index >= least;)
            {
                if (output.ProductionsOf(last.Nonterminal) is not [var only])
                {
                    return false;
                }

                right.RemoveAt(right.Count - 1);
                right.AddRange(output.Productions[only].Right);
                least = last.Nonterminal.Index + 1;
            }

            inlined.Add(production.Left, [.. right]);
        }

        return HaveSameFrame(input, output, input.Start) && inlined.IsThatOf(input);
    }

    /// <summary>The output has each production without any choice of its nullable symbols, unless nothing would be left.</summary>
    public static bool RemovesEmptyWord(Grammar input, Grammar output, bool hadEmptyWord, Budget budget)
    {
        bool[] nullable = new Usefulness(With(input, input.Productions.Where(each => !each.Right.Any(symbol => symbol.IsEvent))), budget).Derives;
        var expected = new ProductionSet(budget);
        foreach (Production production in input.Productions)
        {
            List<ImmutableArray<GrammarSymbol>> versions = [production.Right];
            for (int place = production.Right.Length - 1; place >= 0; place--)
            {
                if (production.Right[place] is { IsEvent: false } symbol && nullable[symbol.Nonterminal.Index])
                {
                    versions.AddRange(versions.ConvertAll(version => version.RemoveAt(place)));
                    budget.Check(versions.Count, "productions");
                }
            }

            versions.FindAll(version => !version.IsEmpty).ForEach(version => expected.Add(production.Left, version.AsSpan()));
        }

        return HaveSameFrame(input, output, input.Start) && hadEmptyWord == nullable[input.Start.Index] && expected.IsThatOf(output);
    }

    /// <summary>Unit productions lead from each nonterminal to its leader and back, and the output has the leader in its place.</summary>
    public static bool Collapses(Grammar input, Grammar output, int[] leaders, Budget budget)
    {
        Pair[] units =
        [
            .. from production in input.Productions
               where production.Right is [{ IsEvent: false } only] && leaders[only.Nonterminal.Index] == leaders[production.Left.Index]
               select new Pair(production.Left.Index, production.Right[0].Nonterminal.Index),
        ];
        return ReachesAll(units.ToLookup(unit => unit.First, unit => unit.Second))
            && ReachesAll(units.ToLookup(unit => unit.Second, unit => unit.First))
            && HaveSameFrame(input, output, new NonterminalId(leaders[input.Start.Index]))
            && Renamed(input, leaders, budget, each => each.Right is not [var only] || only != new GrammarSymbol(each.Left)).IsThatOf(output);

        // The arcs stay among the nonterminals of one leader, so only that leader can reach them.
        bool ReachesAll(ILookup<int, int> arcs)
        {
            var reached = new Interner<int>();
            Array.ForEach([.. input.Nonterminals.Ids.Where(id => leaders[id.Index] == id.Index)], leader => reached.Intern(leader.Index));
            for (int i = 0; i < reached.Count; i++)
            {
                budget.CheckTime();
                Array.ForEach([.. arcs[reached[i]]], next => reached.Intern(next));
            }

            return reached.Count == input.Nonterminals.Count;
        }
    }

    private static bool HaveSameFrame(Grammar input, Grammar output, NonterminalId start) =>
        output.Start == start && input.Events.SequenceEqual(output.Events);

    private static Grammar With(Grammar grammar, IEnumerable<Production> productions) =>
        new(grammar.Nonterminals, grammar.Events, [.. productions], grammar.Start, endMarker: null);

    private static ProductionSet Renamed(Grammar grammar, int[] map, Budget budget, Func<Production, bool> keep)
    {
        var set = new ProductionSet(budget);
        foreach (Production production in grammar.Productions.Select(Rename).Where(keep))
        {
            set.Add(production.Left, production.Right.AsSpan());
        }

        return set;

        Production Rename(Production production) => new(
            new NonterminalId(map[production.Left.Index]),
            [.. production.Right.Select(symbol => symbol.IsEvent ? symbol : new(new NonterminalId(map[symbol.Nonterminal.Index])))], origin: -1);
    }
}
