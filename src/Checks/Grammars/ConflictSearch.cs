using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// Explores Knuth's canonical LR(1) machine breadth first, up to the first state with a conflict. A state is kept as its
/// kernel: pairs of an item and a set of lookaheads, sorted by item. Edges are not kept, but for the first into each state,
/// unless someone asks for the rows of an <see cref="LrTable"/>.
/// </summary>
internal sealed class ConflictSearch
{
    private readonly Budget budget;
    private readonly LookaheadSets sets;
    private readonly ItemTable items;
    private readonly WordInterner<Pair> kernels = new();
    private readonly List<(int From, int Symbol)> arrivals = [];
    private long kernelItems;

    // The state at hand. In a closure, all productions of a nonterminal have the same lookaheads.
    private readonly List<Pair> closure = [];
    private readonly List<int> predicted = [];
    private readonly Queue<int> grown = new();
    private readonly (int Lookaheads, bool IsQueued)[] predictions;
    private readonly List<Pair>?[] successors;
    private readonly List<int> shifted = [];

    // For each lookahead, the last state with an action on it (plus one), and that action's item.
    private readonly (int State, int Item)[] actions;

    private readonly List<(int[] Symbols, int[] Actions)>? rows;
    private readonly List<Pair> row = [];
    private long entries;

    public ConflictSearch(Grammar grammar, Budget budget, List<(int[] Symbols, int[] Actions)>? rows = null)
    {
        (this.budget, this.rows) = (budget, rows);
        sets = new LookaheadSets(budget);
        items = new ItemTable(grammar, sets, budget);
        predictions = new (int, bool)[items.SymbolCount];
        successors = new List<Pair>?[items.SymbolCount];
        actions = new (int, int)[items.EndMarker + 1];
    }

    /// <summary>Decides, and has the kernel confirm that there is no conflict.</summary>
    public Verdict Certify()
    {
        var evidence = new ItemSets(items, sets, budget);
        return Decide(evidence) is { Status: Status.Failed } conflict ? conflict : evidence.Certify();
    }

    /// <summary>The states of a grammar that is known to be LR(1).</summary>
    public ItemSets AllItemSets()
    {
        var evidence = new ItemSets(items, sets, budget);
        Decide(evidence).Require("the grammar", ConditionName.Lr1);
        return evidence;
    }

    public Verdict Decide(ItemSets? evidence = null)
    {
        Reach([new Pair(ItemTable.Start, LookaheadSets.Empty)], -1, ItemTable.Nothing);
        for (int state = 0; state < kernels.Count; state++)
        {
            Close(kernels[state]);
            if (FindConflict(state) is { } conflict)
            {
                return conflict;
            }

            row.Clear();
            Shift(state);
            evidence?.Add(closure, row);
            AddRow();
        }

        return Verdict.Proved;
    }

    private int Reach(ReadOnlySpan<Pair> kernel, int from, int symbol)
    {
        int state = kernels.Intern(kernel);
        if (state == arrivals.Count)
        {
            arrivals.Add((from, symbol));
            kernelItems += kernel.Length;
        }

        budget.Check(kernelItems, "LR(1) items");
        return state;
    }

    /// <summary>Adds the reductions to the shifts of the state at hand.</summary>
    private void AddRow()
    {
        if (rows is null)
        {
            return;
        }

        foreach ((int item, int lookaheads) in closure.Where(item => items.Next(item.First) == ItemTable.Nothing))
        {
            row.AddRange(sets[lookaheads].Select(lookahead => new Pair(lookahead, ~items.ProductionOf(item))));
        }

        row.Sort(static (one, other) => one.First - other.First);
        rows.Add(([.. row.Select(entry => entry.First)], [.. row.Select(entry => entry.Second)]));
        budget.Check((entries += row.Count) / 4, "entries of the LR(1) table");
    }

    private void Close(ImmutableArray<Pair> kernel)
    {
        closure.Clear();
        foreach (Pair item in kernel)
        {
            closure.Add(item);
            Predict(item.First, item.Second);
        }

        while (grown.TryDequeue(out int nonterminal))
        {
            budget.CheckTime();
            predictions[nonterminal].IsQueued = false;
            foreach (int item in items.FirstItemsOf(nonterminal))
            {
                Predict(item, predictions[nonterminal].Lookaheads);
            }
        }

        foreach (int nonterminal in predicted)
        {
            foreach (int item in items.FirstItemsOf(nonterminal))
            {
                closure.Add(new Pair(item, predictions[nonterminal].Lookaheads));
            }

            predictions[nonterminal] = default;
        }

        predicted.Clear();
    }

    // In a trim grammar something follows every nonterminal, so the empty set means "not predicted".
    private void Predict(int item, int lookaheads)
    {
        int symbol = items.Next(item);
        if (!items.IsNonterminal(symbol))
        {
            return;
        }

        (int first, bool vanishes) = items.Rest(item + 1);
        (int known, bool isQueued) = predictions[symbol];
        int union = sets.Union(known, vanishes ? sets.Union(first, lookaheads) : first);
        if (union == known)
        {
            return;
        }

        predictions[symbol] = (union, true);
        if (known == LookaheadSets.Empty)
        {
            predicted.Add(symbol);
        }

        if (!isQueued)
        {
            grown.Enqueue(symbol);
        }
    }

    /// <summary>Two items conflict if they act on the same lookahead, unless both shift it.</summary>
    private Verdict? FindConflict(int state)
    {
        foreach ((int item, int lookaheads) in closure)
        {
            int next = items.Next(item);
            foreach (int lookahead in next == ItemTable.Nothing ? sets[lookaheads].AsSpan() : items.IsNonterminal(next) ? [] : [next])
            {
                (int last, int rival) = actions[lookahead];
                if (last == state + 1 && (next == ItemTable.Nothing || items.Next(rival) == ItemTable.Nothing))
                {
                    return next == ItemTable.Nothing && items.Next(rival) != ItemTable.Nothing
                        ? Explain(state, lookahead, item, rival)
                        : Explain(state, lookahead, rival, item);
                }

                actions[lookahead] = (state + 1, item);
            }
        }

        return null;
    }

    private void Shift(int state)
    {
        foreach ((int item, int lookaheads) in closure)
        {
            if (items.Next(item) is var symbol and not ItemTable.Nothing)
            {
                List<Pair> kernel = successors[symbol] ??= [];
                if (kernel.Count == 0)
                {
                    shifted.Add(symbol);
                }

                kernel.Add(new Pair(item + 1, lookaheads));
            }
        }

        foreach (int symbol in shifted)
        {
            Span<Pair> kernel = CollectionsMarshal.AsSpan(successors[symbol]);
            kernel.Sort(static (one, other) => one.First - other.First);
            row.Add(new Pair(symbol, Reach(kernel, state, symbol)));
            successors[symbol]?.Clear();
        }

        shifted.Clear();
    }

    private Verdict Explain(int state, int lookahead, int reducing, int rival)
    {
        var prefix = new List<string>();
        for (; state > 0; state = arrivals[state].From)
        {
            prefix.Add(items.NameOf(arrivals[state].Symbol));
        }

        prefix.Reverse();
        string[] both = [items.Describe(reducing), items.Describe(rival)];
        string when = Wording.After(prefix, "symbols");
        string next = lookahead == items.EndMarker ? "at the end of the word" : $"with {Spelling.Quote(items.NameOf(lookahead))} next";
        string action = items.Next(rival) == ItemTable.Nothing ? "reduce" : lookahead == items.EndMarker ? "accept" : "shift";
        return Verdict.Failed(
            $"{when} and {next}, a parser can both reduce by '{both[0]}' and {action} by '{both[1]}'",
            new Witness { Prefix = prefix, Event = items.NameOf(lookahead), Items = both });
    }
}
