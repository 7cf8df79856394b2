using System.Runtime.InteropServices;

namespace Blockfree.Algorithm;

/// <summary>
/// Three rewritings after which no nonterminal derives the empty word or itself alone. Nonterminals keep their ids, and each
/// production has the one that it was made from as its origin.
/// </summary>
internal static class ProperGrammar
{
    /// <summary>Each nullable symbol of a right side doubles its versions without the empty word.</summary>
    private const int MostNullable = 3;

    /// <summary>Splits right sides with many nullable symbols. The fresh nonterminal at the end of a part stands for the rest.</summary>
    public static Grammar SplitNullableRuns(Grammar input, Budget budget)
    {
        (GrammarBuilder output, bool[] nullable) = (Like(input, input.Start), Nullable(input, budget));
        var part = new List<GrammarSymbol>();
        foreach ((int origin, Production production) in input.Productions.Index())
        {
            (NonterminalId left, int ahead, int taken) = (production.Left, production.Right.Count(Vanishes), 0);
            foreach (GrammarSymbol symbol in production.Right)
            {
                if (Vanishes(symbol) && taken == MostNullable - 1 && ahead > 1)
                {
                    NonterminalId rest = output.Nonterminals.Fresh(input.Nonterminals.Speller, production.Left.Index);
                    Add(output, left, [.. part, new GrammarSymbol(rest)], origin, budget);
                    part.Clear();
                    (left, taken) = (rest, 0);
                }

                part.Add(symbol);
                (ahead, taken) = Vanishes(symbol) ? (ahead - 1, taken + 1) : (ahead, taken);
            }

            Add(output, left, CollectionsMarshal.AsSpan(part), origin, budget);
            part.Clear();
        }

        return output.Build();

        bool Vanishes(GrammarSymbol symbol) => !symbol.IsEvent && nullable[symbol.Nonterminal.Index];
    }

    /// <summary>Gives each nonterminal its words but the empty one, and says whether the start symbol had that.</summary>
    public static (Grammar Grammar, bool HadEmptyWord) RemoveEmptyWord(Grammar input, Budget budget)
    {
        (GrammarBuilder output, bool[] nullable) = (Like(input, input.Start), Nullable(input, budget));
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

        return (output.Build(), nullable[input.Start.Index]);
    }

    /// <summary>Nonterminals on a cycle of unit productions derive the same words. Their leader takes the place of them all.</summary>
    public static (Grammar Grammar, int[] Leaders) CollapseUnitCycles(Grammar input, Budget budget)
    {
        int[] leaders = Components.Leaders(input.Nonterminals.Count, LeftCorners(input.Productions.Where(unit => unit.Right.Length == 1)), budget);
        GrammarBuilder output = Like(input, LeaderOf(input.Start));
        foreach ((int origin, Production production) in input.Productions.Index())
        {
            GrammarSymbol[] right = [.. production.Right.Select(symbol => symbol.IsEvent ? symbol : new(LeaderOf(symbol.Nonterminal)))];
            if (right is not [var only] || only != new GrammarSymbol(LeaderOf(production.Left)))
            {
                Add(output, LeaderOf(production.Left), right, origin, budget);
            }
        }

        return (output.Build(), leaders);

        NonterminalId LeaderOf(NonterminalId nonterminal) => new(leaders[nonterminal.Index]);
    }

    /// <summary>An arc from the left side of each production to the nonterminal with which it begins.</summary>
    public static List<Pair> LeftCorners(IEnumerable<Production> productions) =>
    [
        .. from production in productions
           where production.Right is [{ IsEvent: false }, ..]
           select new Pair(production.Left.Index, production.Right[0].Nonterminal.Index),
    ];

    private static bool[] Nullable(Grammar grammar, Budget budget)
    {
        var nullable = new bool[grammar.Nonterminals.Count];
        foreach ((int production, bool vanishes) in Derivable.Productions(grammar, withEvents: false, budget).Index())
        {
            nullable[grammar.Productions[production].Left.Index] |= vanishes;
        }

        return nullable;
    }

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
