namespace Blockfree.Algorithm;

/// <summary>
/// Which productions step 3 writes out. Literally, all. Restricted (the paper's first optimisation), those that the start symbol
/// leads to, where a symbol is popped only into states that it can be popped into. Merged with step 4 (the second), only those
/// of them that also lead to marking, which is exactly what step 4 would leave.
/// </summary>
internal sealed class GrammarScope(Automaton automaton, PaperOptions options, Budget budget)
{
    private readonly PopSummaries? summaries = options.RestrictProductions || options.MergeGrammarSteps ? new(automaton, budget) : null;
    private readonly List<StateId> returns = [];

    /// <summary>The start symbol, followed by the nonterminals that get their productions whether or not it leads to them.</summary>
    public IEnumerable<Goal> Roots()
    {
        Goal start = new(automaton.Initial, SymbolId.Bottom);
        return summaries is null ? WithProductions().Prepend(start) : [start];
    }

    /// <summary>Whether a right side may mention <paramref name="goal"/>.</summary>
    public bool Admits(Goal goal) => summaries is null || (goal.Exit is { } exit
        ? summaries.PopsInto(goal.State, goal.Top, exit)
        : !options.MergeGrammarSteps || summaries.Marks(goal.State, goal.Top));

    /// <summary>The states s for a right side L(state, top, s) L(s, then, exit). The next call overwrites the list.</summary>
    public List<StateId> Returns(StateId state, SymbolId top, SymbolId then, StateId? exit)
    {
        returns.Clear();
        if (summaries is null)
        {
            returns.AddRange(automaton.States.Ids);
            return returns;
        }

        foreach (int index in summaries.Exits(state, top))
        {
            if (Admits(new Goal(new StateId(index), then, exit)))
            {
                returns.Add(new StateId(index));
            }
        }

        return returns;
    }

    private IEnumerable<Goal> WithProductions()
    {
        IEnumerable<Goal> marking = automaton.MarkingStates
            .SelectMany(state => automaton.Symbols.Ids.Select(top => new Goal(state, top)));
        return automaton.Edges.SelectMany(LeftSides).Concat(marking);
    }

    private IEnumerable<Goal> LeftSides(Edge edge) => edge.Push.IsEmpty
        ? [new Goal(edge.Source, edge.Pop[0], edge.Target)]
        : automaton.States.Ids.Select(exit => new Goal(edge.Source, edge.Pop[0], exit)).Prepend(new Goal(edge.Source, edge.Pop[0]));
}
