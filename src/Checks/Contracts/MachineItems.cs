namespace Blockfree.Checks;

/// <summary>
/// Holds the items of an LR machine against the definition of the canonical one, state by state. The machine's grammar must
/// be augmented. The production that step 5 added must have no lookahead.
/// </summary>
internal sealed class MachineItems
{
    private readonly LrMachine machine;
    private readonly Grammar grammar;
    private readonly Automaton automaton;
    private readonly Budget budget;
    private readonly LookaheadSets sets;
    private readonly ItemTable table;
    private readonly int startItem;

    // For each state, the lookaheads of each of its items.
    private readonly Dictionary<int, int>[] listed;

    public MachineItems(LrMachine machine, Augmentation added, Budget budget)
    {
        (this.machine, grammar, automaton, this.budget) = (machine, machine.Grammar, machine.Automaton, budget);
        sets = new LookaheadSets(budget);
        table = new ItemTable(grammar, sets, budget, trimmed: false);
        startItem = table.ItemOf(added.Production, 0);
        listed = [.. automaton.States.Ids.Select(ListedIn)];
    }

    /// <summary>Each state has exactly the items that its kernel brings in.</summary>
    public Verdict Closure() =>
        InEachState(state => Mismatch(state, Close(Kernel(state)), listed[state.Index], "the closure of its kernel"));

    /// <summary>The machine starts with the added production, and its edges shift the dot: no more and no fewer.</summary>
    public Verdict Goto() =>
        Mismatch(automaton.Initial, new() { [startItem] = LookaheadSets.Empty }, Kernel(automaton.Initial), "the start of the machine")
        ?? InEachState(WrongEdge);

    /// <summary>A state of the canonical machine is its set of items.</summary>
    public Verdict DistinctStates()
    {
        var kernels = new WordInterner<Pair>();
        return InEachState(state =>
        {
            // Until the first repetition, kernels and states have the same numbers.
            Pair[] kernel = [.. Kernel(state).OrderBy(item => item.Key).Select(item => new Pair(item.Key, item.Value))];
            var first = new StateId(kernels.Intern(kernel));
            return first == state ? null : Verdict.Failed(
                $"the states {automaton.States.Show(first)} and {automaton.States.Show(state)} have the same kernel",
                new Witness { States = [automaton.States[first], automaton.States[state]] });
        });
    }

    /// <summary>No state can reduce by one item and also reduce by another, or shift, on the same lookahead.</summary>
    public Verdict ConflictFree() => InEachState(state =>
    {
        var actions = new Dictionary<int, int>();
        foreach ((int item, int lookaheads) in listed[state.Index].Where(item => !table.IsNonterminal(table.Next(item.Key))))
        {
            bool reduces = table.Next(item) == ItemTable.Nothing;
            foreach (int next in reduces ? sets[lookaheads] : [table.Next(item)])
            {
                if (!actions.TryAdd(next, item) && (reduces || table.Next(actions[next]) == ItemTable.Nothing))
                {
                    return Conflict(state, next, [table.Describe(actions[next]), table.Describe(item)]);
                }
            }
        }

        return null;
    });

    private Verdict InEachState(Func<StateId, Verdict?> fault) => automaton.States.Ids.Select(state =>
    {
        budget.CheckTime();
        return fault(state);
    }).FirstOrDefault(verdict => verdict is not null) ?? Verdict.Proved;

    private Dictionary<int, int> ListedIn(StateId state)
    {
        var items = new Dictionary<int, int>();
        foreach (LrItem item in machine.ItemsOf(state))
        {
            Grow(items, table.ItemOf(item.Production, item.Dot), sets.Of(item.Lookaheads.Select(next => next.Index)));
        }

        return items;
    }

    private Dictionary<int, int> Kernel(StateId state) =>
        new(listed[state.Index].Where(item => item.Key == startItem || table.DotOf(item.Key) > 0));

    private Dictionary<int, int> Close(Dictionary<int, int> items)
    {
        for (var grown = new Queue<int>(items.Keys); grown.TryDequeue(out int item);)
        {
            budget.CheckTime();
            if (!table.IsNonterminal(table.Next(item)))
            {
                continue;
            }

            (int first, bool vanishes) = table.Rest(item + 1);
            int lookaheads = vanishes ? sets.Union(first, items[item]) : first;
            foreach (int brought in table.FirstItemsOf(table.Next(item)))
            {
                if (lookaheads != LookaheadSets.Empty && Grow(items, brought, lookaheads))
                {
                    grown.Enqueue(brought);
                }
            }
        }

        return items;
    }

    private bool Grow(Dictionary<int, int> items, int item, int lookaheads)
    {
        int before = items.GetValueOrDefault(item, LookaheadSets.Empty);
        return (items[item] = sets.Union(before, lookaheads)) != before;
    }

    private Verdict? WrongEdge(StateId state)
    {
        Dictionary<int, Dictionary<int, int>> kernels = listed[state.Index]
            .Where(item => table.Next(item.Key) != ItemTable.Nothing)
            .GroupBy(item => table.Next(item.Key))
            .ToDictionary(group => group.Key, group => group.ToDictionary(item => item.Key + 1, item => item.Value));
        foreach (int index in automaton.EdgesFrom(state))
        {
            Edge edge = automaton.Edges[index];
            if (!kernels.Remove(table.Number(grammar.SymbolAt(edge.Event.Index)), out Dictionary<int, int>? kernel))
            {
                return ShapeConditions.None("edge", [automaton.Describe(edge)], "is one too many: no item is left that expects its symbol");
            }

            if (Mismatch(edge.Target, kernel, Kernel(edge.Target), $"the edge '{automaton.Describe(edge)}'") is { } mismatch)
            {
                return mismatch;
            }
        }

        int? stranded = kernels.Values.SelectMany(kernel => kernel.Keys).Min(shifted => (int?)shifted - 1);
        return stranded is { } left ? Fault(state, "has no edge for the item", table.Describe(left), "") : null;
    }

    private Verdict? Mismatch(StateId state, Dictionary<int, int> wanted, Dictionary<int, int> found, string authority) =>
        Surplus(wanted, found) is { } missing ? Fault(state, "lacks the item", missing, $", which {authority} calls for")
        : Surplus(found, wanted) is { } extra ? Fault(state, "has the item", extra, $", which {authority} does not call for")
        : null;

    /// <summary>An item, with one lookahead, that is among the first but not among the second.</summary>
    private string? Surplus(Dictionary<int, int> first, Dictionary<int, int> second)
    {
        foreach ((int item, int lookaheads) in first.Where(item => second.GetValueOrDefault(item.Key, -1) != item.Value))
        {
            if (sets[lookaheads].Except(sets[second.GetValueOrDefault(item)]).ToArray() is [var next, ..])
            {
                return $"{table.Describe(item)}, {Spelling.Quote(table.NameOf(next))}";
            }

            if (!second.ContainsKey(item))
            {
                return table.Describe(item);
            }
        }

        return null;
    }

    private Verdict Fault(StateId state, string complaint, string item, string reason) => Verdict.Failed(
        $"the state {automaton.States.Show(state)} {complaint} '{item}'{reason}",
        new Witness { State = automaton.States[state], Items = [item] });

    private Verdict Conflict(StateId state, int lookahead, string[] items) => Verdict.Failed(
        $"in the state {automaton.States.Show(state)}, both '{items[0]}' and '{items[1]}' apply "
        + $"before {Spelling.Quote(table.NameOf(lookahead))}",
        new Witness { State = automaton.States[state], Event = table.NameOf(lookahead), Items = items });
}
