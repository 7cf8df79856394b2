using System.Runtime.InteropServices;

namespace Blockfree.Algorithm;

/// <summary>
/// Three rewritings after which no nonterminal derives itself alone, and none but an otherwise unused start symbol the empty word.
/// Nonterminals keep their ids. A grammar that needs no change comes back as it is.
/// </summary>
internal static class ProperGrammar
{
    /// <summary>Each nullable symbol of a right side doubles its versions without the empty word.</summary>
    private const int MostNullable = 3;

    /// <summary>Splits right sides with many nullable symbols into even parts. A fresh nonterminal stands for a part.</summary>
    public static Grammar SplitNullableRuns(Grammar input, Budget budget)
    {
        bool[] nullable = Derivable.Nullable(input, budget);
        if (input.Productions.All(production => production.Right.Count(Vanishes) <= MostNullable))
        {
            return input;
        }

        GrammarBuilder output = Like(input, input.Start);
        foreach ((int origin, Production production) in input.Productions.Index())
        {
            Split(production.Left, production.Right, origin);
        }

        return output.Build();

        bool Vanishes(GrammarSymbol symbol) => !symbol.IsEvent && nullable[symbol.Nonterminal.Index];

        void Split(NonterminalId left, ImmutableArray<GrammarSymbol> right, int origin)
        {
            int[] places = [.. Enumerable.Range(0, right.Length).Where(place => Vanishes(right[place]))];
            if (places.Length <= MostNullable)
            {
                Add(output, left, right.AsSpan(), origin, budget);
                return;
            }

            int[] cuts =
                [0, .. Enumerable.Range(1, MostNullable - 1).Select(part => places[part * places.Length / MostNullable]), right.Length];
            Add(output, left, [.. cuts.Zip(cuts.Skip(1), (from, to) => SymbolFor(right[from..to], origin))], origin, budget);
        }

        GrammarSymbol SymbolFor(ImmutableArray<GrammarSymbol> part, int origin)
        {
            if (part is [var only])
            {
                return only;
            }

            NonterminalId fresh = output.Nonterminals.Fresh(input.Nonterminals.Speller, input.Productions[origin].Left.Index);
            Split(fresh, part, origin);
            return new GrammarSymbol(fresh);
        }
    }

    /// <summary>Gives each nonterminal its words but the empty one. If the start symbol had that, a fresh one has all its words.</summary>
    public static Grammar RemoveEmptyProductions(Grammar input, Budget budget)
    {
        bool[] nullable = Derivable.Nullable(input, budget);
        if (!nullable.Contains(true))
        {
            return input;
        }

        GrammarBuilder output = Like(input, input.Start);
        if (nullable[input.Start.Index])
        {
            output.Start = output.Nonterminals.Fresh(input.Nonterminals.Speller, input.Start.Index);
            Add(output, output.Start, [], origin: -1, budget);
            Add(output, output.Start, [new GrammarSymbol(input.Start)], origin: -1, budget);
        }

        var version = new List<GrammarSymbol>();
        foreach ((int origin, Production production) in input.Productions.Index())
        {
            // The bits of a choice say which of the nullable symbols are left out.
            for (int choice = 0, choices = 1; choice < choices; choice++)
            {
                version.Clear();
                int bit = 1;
                foreach (GrammarSymbol symbol in production.Right)
                {
                    bool isOptional = !symbol.IsEvent && nullable[symbol.Nonterminal.Index];
                    if (!isOptional || (choice & bit) == 0)
                    {
                        version.Add(symbol);
                    }

                    bit <<= isOptional ? 1 : 0;
                }

                choices = bit;
                if (version.Count > 0)
                {
                    Add(output, production.Left, CollectionsMarshal.AsSpan(version), origin, budget);
                }
            }
        }

        return output.Build();
    }

    /// <summary>Nonterminals on a cycle of unit productions derive the same words. Their leader takes the place of them all.</summary>
    public static Grammar CollapseUnitCycles(Grammar input, Budget budget, out int[] leaderOf)
    {
        List<Pair> units = LeftCorners(input.Productions.Where(unit => unit.Right.Length == 1));
        int[] leaders = leaderOf = StrongComponents.Leaders(input.Nonterminals.Count, units, budget);
        if (units.TrueForAll(unit => leaders[unit.First] != leaders[unit.Second]))
        {
            return input;
        }

        GrammarBuilder output = Like(input, LeaderOf(input.Start));
        foreach ((int origin, Production production) in input.Productions.Index())
        {
            GrammarSymbol[] right = [.. production.Right.Select(symbol => symbol.IsEvent ? symbol : new(LeaderOf(symbol.Nonterminal)))];
            if (right is not [var only] || only != new GrammarSymbol(LeaderOf(production.Left)))
            {
                Add(output, LeaderOf(production.Left), right, origin, budget);
            }
        }

        return output.Build();

        NonterminalId LeaderOf(NonterminalId nonterminal) => new(leaders[nonterminal.Index]);
    }

    /// <summary>An arc from the left side of each production to the nonterminal with which it begins.</summary>
    public static List<Pair> LeftCorners(IEnumerable<Production> productions) =>
    [
        .. from production in productions
           where production.Right is [{ IsEvent: false }, ..]
           select new Pair(production.Left.Index, production.Right[0].Nonterminal.Index),
    ];

    private static GrammarBuilder Like(Grammar input, NonterminalId start)
    {
        var output = new GrammarBuilder { Start = start };
        output.Events.KeepAll(input.Events);
        output.Nonterminals.KeepAll(input.Nonterminals);
        return output;
    }

    private static void Add(GrammarBuilder output, NonterminalId left, ReadOnlySpan<GrammarSymbol> right, int origin, Budget budget)
    {
        output.Add(left, right, origin);
        budget.Check(output.ProductionCount, "productions");
    }
}
