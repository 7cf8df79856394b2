namespace Blockfree.Algorithm;

/// <summary>The least fixed point behind both "derives a word" and "derives the empty word", in linear time.</summary>
internal static class Derivable
{
    /// <summary>For each production, whether its right side derives a word.</summary>
    public static bool[] Coaccessible(Grammar grammar, Budget budget) =>
        Array.ConvertAll(Solve(grammar, withEvents: true, budget).Missing, count => count == 0);

    /// <summary>For each nonterminal, whether it derives the empty word.</summary>
    public static bool[] Nullable(Grammar grammar, Budget budget) => Solve(grammar, withEvents: false, budget).Derives;

    /// <summary>Which nonterminals derive such a word, and for each production how many of its symbols do not.</summary>
    private static (bool[] Derives, int[] Missing) Solve(Grammar grammar, bool withEvents, Budget budget)
    {
        var missing = new int[grammar.Productions.Length];
        var occurrences = new Lists<int>();
        for (int i = 0; i < missing.Length; i++)
        {
            budget.CheckTime();
            foreach (GrammarSymbol symbol in grammar.Productions[i].Right)
            {
                missing[i] += symbol.IsEvent && withEvents ? 0 : 1;
                if (!symbol.IsEvent)
                {
                    occurrences.Add(symbol.Nonterminal.Index, i);
                }
            }
        }

        var derives = new bool[grammar.Nonterminals.Count];
        var complete = new Stack<int>(Enumerable.Range(0, missing.Length).Where(i => missing[i] == 0));
        while (complete.TryPop(out int production))
        {
            budget.CheckTime();
            int left = grammar.Productions[production].Left.Index;
            if (derives[left])
            {
                continue;
            }

            derives[left] = true;
            foreach (int user in occurrences[left])
            {
                if (--missing[user] == 0)
                {
                    complete.Push(user);
                }
            }
        }

        return (derives, missing);
    }
}
