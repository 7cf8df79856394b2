namespace Blockfree.Algorithm;

/// <summary>
/// Step 7: the canonical LR(1) parser. An edge (p, α, q) with an event gives the shift rule p | α → p q | λ. An item [A → · v, α]
/// of p gives the reduce rule p p̃ | α → p q | α, where v leads from p through p̃, and A leads from p to q. The production
/// S' → ⋄ S ⋄ gives no rule: the parser starts after ⋄, and marks after ⋄ S.
/// </summary>
internal sealed class BuildParser
{
    private readonly LrMachine machine;
    private readonly Grammar grammar;
    private readonly Budget budget;
    private readonly ParserBuilder output = new();
    private readonly Interner<Pair> edges = new();
    private readonly StateId?[] kept;

    private BuildParser(LrMachine machine, Budget budget)
    {
        (this.machine, grammar, this.budget, kept) = (machine, machine.Grammar, budget, new StateId?[machine.Automaton.States.Count]);
        foreach (Edge edge in machine.Automaton.Edges)
        {
            edges.Intern(new Pair(edge.Source.Index, edge.Event.Index));
        }
    }

    public static Parser Run(LrMachine input, Budget budget) => new BuildParser(input, budget).Build();

    private Parser Build()
    {
        ImmutableArray<GrammarSymbol> augmented = grammar.Productions[grammar.ProductionsOf(grammar.Start)[0]].Right;
        output.Events.KeepAll(grammar.Events);
        output.EndMarker = augmented[0].Event;
        StateId initial = Successor(machine.Automaton.Initial, augmented[0]);
        output.Start = Keep(initial);
        foreach (StateId state in machine.Automaton.States.Ids)
        {
            AddShiftRules(state);
            foreach (LrItem item in machine.ItemsOf(state))
            {
                if (item.Dot == 0 && grammar.Productions[item.Production].Left != grammar.Start)
                {
                    AddReduceRules(state, grammar.Productions[item.Production], item.Lookaheads);
                }
            }
        }

        output.Mark(Keep(Successor(initial, augmented[1])));
        return output.Build();
    }

    private void AddShiftRules(StateId state)
    {
        foreach (int index in machine.Automaton.EdgesFrom(state))
        {
            Edge edge = machine.Automaton.Edges[index];
            if (grammar.SymbolAt(edge.Event.Index).IsEvent && edge.Event != output.EndMarker)
            {
                Add(new Rule([Keep(state)], edge.Event, [Keep(state), Keep(edge.Target)], fixes: false, index));
            }
        }
    }

    private void AddReduceRules(StateId state, Production production, ImmutableArray<EventId> lookaheads)
    {
        var visited = ImmutableArray.CreateBuilder<StateId>(production.Right.Length + 1);
        visited.Add(Keep(state));
        StateId last = state;
        foreach (GrammarSymbol symbol in production.Right)
        {
            visited.Add(Keep(last = Successor(last, symbol)));
        }

        int edge = EdgeOn(state, new GrammarSymbol(production.Left));
        ImmutableArray<StateId> pop = visited.MoveToImmutable();
        ImmutableArray<StateId> push = [Keep(state), Keep(machine.Automaton.Edges[edge].Target)];
        foreach (EventId lookahead in lookaheads)
        {
            Add(new Rule(pop, lookahead, push, fixes: true, edge));
        }
    }

    /// <summary>In a canonical machine a state tells the symbol that leads to it, so no two items give the same rule.</summary>
    private void Add(Rule rule)
    {
        output.AddDistinct(rule);
        budget.Check(output.RuleCount, "rules");
    }

    private int EdgeOn(StateId state, GrammarSymbol symbol) => edges.Find(new Pair(state.Index, grammar.IndexOf(symbol)));

    private StateId Successor(StateId state, GrammarSymbol symbol) => machine.Automaton.Edges[EdgeOn(state, symbol)].Target;

    private StateId Keep(StateId state) => kept[state.Index] ??= output.States.Keep(machine.Automaton.States, state);
}
