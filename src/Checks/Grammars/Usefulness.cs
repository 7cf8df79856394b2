namespace Blockfree.Checks;

/// <summary>Which parts of a grammar occur in the derivation of some word: the coaccessible part first, then its accessible part.</summary>
internal sealed class Usefulness
{
    private readonly Grammar grammar;

    // For each production, how many occurrences of nonterminals in it are not known to derive a word.
    private readonly int[] missing;

    public Usefulness(Grammar grammar, Budget budget)
    {
        this.grammar = grammar;
        missing = new int[grammar.Productions.Length];
        Derives = new bool[grammar.Nonterminals.Count];
        IsUseful = new bool[grammar.Nonterminals.Count];
        FindCoaccessible(budget);
        FindAccessible(budget);
    }

    /// <summary>For each nonterminal, whether it derives a word of events.</summary>
    public bool[] Derives { get; }

    /// <summary>For each nonterminal, whether it occurs in the derivation of a word from the start symbol.</summary>
    public bool[] IsUseful { get; }

    public bool IsUsed(int production) => missing[production] == 0 && IsUseful[grammar.Productions[production].Left.Index];

    /// <summary>For each nonterminal, its grade in <c>Trimming.dfy</c>.</summary>
    public int[] Grades() => [.. Derives.Select((derives, index) => IsUseful[index] ? 2 : derives ? 1 : 0)];

    private void FindCoaccessible(Budget budget)
    {
        var occurrences = new Lists<int>();
        var complete = new Stack<int>();
        for (int production = 0; production < missing.Length; production++)
        {
            foreach (GrammarSymbol symbol in grammar.Productions[production].Right)
            {
                if (!symbol.IsEvent)
                {
                    occurrences.Add(symbol.Nonterminal.Index, production);
                    missing[production]++;
                }
            }

            if (missing[production] == 0)
            {
                complete.Push(production);
            }
        }

        while (complete.TryPop(out int production))
        {
            budget.CheckTime();
            int left = grammar.Productions[production].Left.Index;
            if (Derives[left])
            {
                continue;
            }

            Derives[left] = true;
            foreach (int user in occurrences[left])
            {
                if (--missing[user] == 0)
                {
                    complete.Push(user);
                }
            }
        }
    }

    private void FindAccessible(Budget budget)
    {
        var pending = new Stack<NonterminalId>();
        Reach(grammar.Start);
        while (pending.TryPop(out NonterminalId left))
        {
            budget.CheckTime();
            foreach (int production in grammar.ProductionsOf(left))
            {
                foreach (GrammarSymbol symbol in missing[production] == 0 ? grammar.Productions[production].Right : [])
                {
                    if (!symbol.IsEvent)
                    {
                        Reach(symbol.Nonterminal);
                    }
                }
            }
        }

        void Reach(NonterminalId nonterminal)
        {
            if (Derives[nonterminal.Index] && !IsUseful[nonterminal.Index])
            {
                IsUseful[nonterminal.Index] = true;
                pending.Push(nonterminal);
            }
        }
    }
}
