namespace Blockfree.Algorithm;

/// <summary>The paper's "first" symbols: the events with which the words derived from a sentential form can begin.</summary>
internal sealed class FirstSets
{
    private readonly Grammar grammar;
    private readonly EventSets sets;

    // Both by Grammar.IndexOf.
    private readonly int[] first;
    private readonly bool[] nullable;

    public FirstSets(Grammar grammar, EventSets sets, Budget budget)
    {
        (this.grammar, this.sets) = (grammar, sets);
        (first, nullable) = (new int[grammar.SymbolCount], [.. new bool[grammar.Events.Count], .. Derivable.Nullable(grammar, budget)]);
        Propagate(BegunBy(), budget);
    }

    /// <summary>The first symbols of <paramref name="form"/> followed by any event of the set <paramref name="then"/>.</summary>
    public int Of(ReadOnlySpan<GrammarSymbol> form, int then)
    {
        int result = EventSets.Empty;
        foreach (GrammarSymbol symbol in form)
        {
            result = sets.Union(result, first[grammar.IndexOf(symbol)]);
            if (!nullable[grammar.IndexOf(symbol)])
            {
                return result;
            }
        }

        return sets.Union(result, then);
    }

    /// <summary>For each symbol, the nonterminals with a right side in which only nullable symbols precede it.</summary>
    private Lists<int> BegunBy()
    {
        var begun = new Lists<int>();
        foreach (Production production in grammar.Productions)
        {
            foreach (GrammarSymbol symbol in production.Right)
            {
                begun.Add(grammar.IndexOf(symbol), grammar.IndexOf(new GrammarSymbol(production.Left)));
                if (!nullable[grammar.IndexOf(symbol)])
                {
                    break;
                }
            }
        }

        return begun;
    }

    private void Propagate(Lists<int> begunBy, Budget budget)
    {
        var grown = new Queue<int>();
        var waiting = new bool[first.Length];
        foreach (EventId @event in grammar.Events.Ids)
        {
            first[@event.Index] = sets.Of(@event);
            grown.Enqueue(@event.Index);
        }

        while (grown.TryDequeue(out int symbol))
        {
            budget.CheckTime();
            waiting[symbol] = false;
            foreach (int left in begunBy[symbol])
            {
                int union = sets.Union(first[left], first[symbol]);
                if (union != first[left] && !waiting[left])
                {
                    waiting[left] = true;
                    grown.Enqueue(left);
                }

                first[left] = union;
            }
        }
    }
}
