namespace Blockfree.Checks;

/// <summary>An automaton with the claim that it has the derivations of a parser. The origin of a stack symbol is a parser's state.</summary>
/// <param name="Automaton">The automaton.</param>
/// <param name="Heads">For each state, the parser's top state and the event that it has fixed.</param>
internal sealed record ParserAutomaton(Automaton Automaton, IReadOnlyList<Pair> Heads)
{
    /// <summary>Whether each state marks as its head does, and has just the rewrites that the parser's semantics gives that head.</summary>
    public bool Mirrors(Parser parser, Budget budget)
    {
        (int[] symbols, int[] events) = (Correspondence.ByOrigin(Automaton.Symbols), Correspondence.ByName(Automaton.Events, parser.Events));
        (ITransitionSystem system, var steps) = (parser.Semantics, new WordInterner<int>());
        return Heads[Automaton.Initial.Index] == new Pair(parser.Initial.Index, EventId.Silent.Index)
            && symbols.LastIndexOf(-1) == SymbolId.Bottom.Index && Correspondence.IsInjective(symbols, parser.States.Count)
            && !events.Contains(-1) && Automaton.States.Ids.All(Agrees);

        bool Agrees(StateId state)
        {
            budget.CheckTime();
            IEnumerable<Edge> edges = Automaton.EdgesFrom(state).ToArray().Select(index => Automaton.Edges[index]);
            return Automaton.IsMarking(state) == system.IsMarking(Control(state), Top(state))
                && system.RewritesAt(Control(state), Top(state)).Select(Number).ToHashSet().SetEquals(edges.Select(AsRewrite).Select(Number));
        }

        Rewrite AsRewrite(Edge edge) => new(
            0, edge.Event.IsSilent ? edge.Event : new EventId(events[edge.Event.Index]),
            [Top(edge.Source), .. edge.Pop.Select(OnStack)], [Top(edge.Target), .. edge.Push.Select(OnStack)], Control(edge.Target));

        SymbolId OnStack(SymbolId symbol) => ParserSystem.OnStack(new StateId(symbols[symbol.Index]));

        int Number(Rewrite step) =>
            steps.Intern([step.Event.Index, step.Target.Index, step.Pop.Length, .. step.Pop.Concat(step.Push).Select(symbol => symbol.Index)]);
    }

    private StateId Control(StateId state) => ParserSystem.ControlFor(new EventId(Heads[state.Index].Second));

    private SymbolId Top(StateId state) => ParserSystem.OnStack(new StateId(Heads[state.Index].First));
}
