namespace Blockfree.Algorithm;

/// <summary>
/// Step 3: Knuth's grammar for a simple DPDA. L(p,A) derives the words with which p marks without popping A, and L(p,A,t) those
/// with which it pops A and arrives in t. The start symbol is L(initial, bottom).
/// </summary>
internal sealed class TranslateToGrammar(Automaton input, GrammarScope scope, Action<Production> emit)
{
    private readonly Interner<Goal> goals = new();

    /// <summary>Taken literally, the step is cubic in the states.</summary>
    public static Grammar Run(Automaton input, PaperOptions options, Budget budget)
    {
        var output = new GrammarBuilder();
        output.Events.KeepAll(input.Events);
        IReadOnlyList<Goal> nonterminals = Generate(input, options, budget, production =>
        {
            output.AddDistinct(production);
            budget.Check(output.ProductionCount, "productions");
        });
        FreshNames.AddGoals(output, nonterminals, input.States, input.Symbols);
        return output.Build();
    }

    /// <summary>Hands out each production once, without keeping any, and returns what the nonterminals stand for.</summary>
    public static IReadOnlyList<Goal> Generate(Automaton input, PaperOptions options, Budget budget, Action<Production> emit) =>
        new TranslateToGrammar(input, new GrammarScope(input, options, budget), emit).Explore(budget);

    private void EmitProductions(NonterminalId left)
    {
        (StateId p, SymbolId a, StateId? t) = goals[left.Index];
        if (t is null && input.IsMarking(p))
        {
            emit(new Production(left, [], origin: -1));
        }

        foreach (int index in input.EdgesAt(p, a))
        {
            Edge edge = input.Edges[index];
            StateId q = edge.Target;
            if (edge.Push.IsEmpty && t == q)
            {
                emit(new Production(left, [], index));
            }
            else if (!edge.Event.IsSilent && scope.Admits(new(q, a, t)))
            {
                emit(new Production(left, [new(edge.Event), L(new(q, a, t))], index));
            }
            else if (edge.Push is [var b, _])
            {
                if (t is null && scope.Admits(new(q, b)))
                {
                    emit(new Production(left, [L(new(q, b))], index));
                }

                foreach (StateId s in scope.Returns(q, b, then: a, t))
                {
                    emit(new Production(left, [L(new(q, b, s)), L(new(s, a, t))], index));
                }
            }
        }
    }

    private IReadOnlyList<Goal> Explore(Budget budget)
    {
        foreach (Goal root in scope.Roots())
        {
            goals.Intern(root);
            budget.Check(goals.Count, "nonterminals");
        }

        for (int left = 0; left < goals.Count; left++)
        {
            EmitProductions(new NonterminalId(left));
            budget.Check(goals.Count, "nonterminals");
        }

        return goals.Values;
    }

    private GrammarSymbol L(Goal goal) => new(new NonterminalId(goals.Intern(goal)));
}
