namespace Blockfree;

/// <summary>
/// What it means for finite automata to run in parallel: each takes part in the events of its own alphabet, and a word is
/// marked when all mark their share of it. The result has no silent edges, and holds the reachable tuples of states.
/// </summary>
internal sealed class FiniteProduct
{
    private readonly IReadOnlyList<Automaton> parts;
    private readonly Budget budget;
    private readonly AutomatonBuilder builder = new();
    private readonly WordInterner<StateId> tuples = new();
    private readonly Func<int, string> nameOfTuple;

    // For each event of the product, the parts that know it and their ids for it; and the way back.
    private readonly List<List<(int Part, EventId Event)>> sharers = [];
    private readonly EventId[][] productEvents;

    private FiniteProduct(IReadOnlyList<Automaton> parts, Budget budget)
    {
        (this.parts, this.budget) = (parts, budget);
        nameOfTuple = tuple => string.Join('.', tuples[tuple].Select((state, part) => parts[part].States[state]));
        builder.Symbols.Intern("$");
        productEvents = [.. parts.Select((automaton, part) => automaton.Events.Ids.Select(id => Share(part, id)).ToArray())];
    }

    /// <param name="parts">Stack-free automata. The product of none marks only the empty word, and restricts nothing.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="tuples">The tuple of each state.</param>
    public static Automaton Of(IReadOnlyList<Automaton> parts, Budget budget, out WordInterner<StateId> tuples)
    {
        var product = new FiniteProduct(parts, budget);
        tuples = product.tuples;
        product.StateOf([.. parts.Select(part => part.Initial)]);
        for (int tuple = 0; tuple < product.tuples.Count; tuple++)
        {
            product.Expand(new StateId(tuple));
        }

        return product.builder.Build();
    }

    /// <summary>The states that silent edges lead to from <paramref name="state"/>, itself included.</summary>
    private static IReadOnlyList<StateId> SilentClosure(Automaton automaton, StateId state)
    {
        var closure = new Interner<StateId>();
        closure.Intern(state);
        for (int i = 0; i < closure.Count; i++)
        {
            foreach (int edge in automaton.EdgesFrom(closure[i]))
            {
                if (automaton.Edges[edge].Event.IsSilent)
                {
                    closure.Intern(automaton.Edges[edge].Target);
                }
            }
        }

        return closure.Values;
    }

    private EventId Share(int part, EventId id)
    {
        EventId shared = builder.Events.Intern(parts[part].Events[id]);
        if (shared.Index == sharers.Count)
        {
            sharers.Add([]);
        }

        sharers[shared.Index].Add((part, id));
        if (parts[part].IsUncontrollable(id))
        {
            builder.MakeUncontrollable(shared);
        }

        return shared;
    }

    private StateId StateOf(ReadOnlySpan<StateId> tuple)
    {
        int number = tuples.Intern(tuple);
        return number < builder.States.Count ? new StateId(number) : builder.States.Fresh(nameOfTuple, number);
    }

    private void Expand(StateId source)
    {
        ImmutableArray<StateId> tuple = tuples[source.Index];
        var targets = new Dictionary<Pair, List<StateId>>();
        var offered = new SortedSet<int>();
        bool marks = true;
        for (int part = 0; part < parts.Count; part++)
        {
            IReadOnlyList<StateId> closure = SilentClosure(parts[part], tuple[part]);
            marks &= closure.Any(parts[part].IsMarking);
            foreach (StateId state in closure)
            {
                foreach (int index in parts[part].EdgesFrom(state))
                {
                    if (parts[part].Edges[index] is { Event.IsSilent: false } edge)
                    {
                        targets.TryAdd(new Pair(part, edge.Event.Index), []);
                        targets[new Pair(part, edge.Event.Index)].Add(edge.Target);
                        offered.Add(productEvents[part][edge.Event.Index].Index);
                    }
                }
            }
        }

        builder.Mark(source, marks);
        foreach (int shared in offered)
        {
            AddEdges(source, new EventId(shared), targets);
        }

        budget.Check(builder.EdgeCount, "edges");
    }

    private void AddEdges(StateId source, EventId shared, Dictionary<Pair, List<StateId>> targets)
    {
        List<ImmutableArray<StateId>> successors = [tuples[source.Index]];
        foreach ((int part, EventId own) in sharers[shared.Index])
        {
            List<StateId> choices = targets.GetValueOrDefault(new Pair(part, own.Index)) ?? [];
            budget.Check((long)successors.Count * choices.Count, "edges");
            successors = [.. successors.SelectMany(successor => choices.Select(choice => successor.SetItem(part, choice)))];
        }

        successors.ForEach(successor => builder.Add(source, shared, [], [], StateOf(successor.AsSpan())));
    }
}
