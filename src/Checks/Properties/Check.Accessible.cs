namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>Whether some derivation reaches each state and some uses each edge. The witness lists all the others.</summary>
    /// <exception cref="PreconditionException">The model is a grammar.</exception>
    public static Verdict Accessible(Model model, Budget? budget = null) => Decide(ConditionName.Accessible, FindUnused, model, budget);

    private static Verdict FindUnused(Analysis analysis)
    {
        (bool[] reached, bool[] used) = Usage(analysis);
        if (!reached.Contains(false) && !used.Contains(false))
        {
            return Verdict.Proved;
        }

        (NameTable<StateId> names, Func<int, string> describe) = PartsOf(analysis.Model);
        string[] states = [.. names.Where((_, state) => !reached[state])];
        string[] edges = [.. Enumerable.Range(0, used.Length).Where(edge => !used[edge]).Select(describe)];
        string[] faults =
        [
            .. states.Length == 0 ? [] : (string[])["reaches " + Wording.Several([.. states.Select(Spelling.Quote)], "state")],
            .. edges.Length == 0 ? [] : (string[])["uses " + Wording.Several(edges, analysis.EdgeNoun)],
        ];
        return Verdict.Failed(
            $"the {analysis.Subject} never {string.Join(" and never ", faults)}", new Witness { States = states, Edges = edges });
    }

    /// <summary>Which states some derivation reaches, and which edges or rules some derivation uses.</summary>
    internal static (bool[] States, bool[] Edges) Usage(Analysis analysis)
    {
        if (analysis.Survey?.FirstHeads is (var states, var edges))
        {
            return (Array.ConvertAll(states, head => head >= 0), Array.ConvertAll(edges, head => head >= 0));
        }

        NormalForm form = analysis.Form;
        bool isParser = analysis.Model is Parser;
        var reached = new bool[PartsOf(analysis.Model).States.Count];
        var used = new bool[analysis.Model is Parser parser ? parser.Rules.Length : ((Automaton)analysis.Model).Edges.Length];
        foreach (int head in analysis.Reachable.Heads)
        {
            if (form.IsPlain(head))
            {
                reached[(isParser ? ParserSystem.OffStack(form.TopOf(head)) : form.StateOf(head)).Index] = true;
            }

            foreach (NormalForm.Move move in form.MovesAt(head))
            {
                if (move.IsRewrite)
                {
                    used[move.Label] = true;
                }
            }
        }

        return (reached, used);
    }

    private static (NameTable<StateId> States, Func<int, string> Describe) PartsOf(Model model) => model switch
    {
        Parser parser => (parser.States, rule => parser.Describe(parser.Rules[rule])),
        Automaton automaton => (automaton.States, edge => automaton.Describe(automaton.Edges[edge])),
        _ => throw new ArgumentException("Only automata and parsers have states.", nameof(model)),
    };
}
