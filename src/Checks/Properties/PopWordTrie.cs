namespace Blockfree.Checks;

/// <summary>
/// Rules out clashes without a saturation. Two steps can be enabled together only if what one needs on top of the stack
/// begins what the other needs. That settles the EDPDAs of step 10, whose saturation is large. For a parser the kernel does this.
/// </summary>
internal static class PopWordTrie
{
    private const int Root = -1;

    /// <summary>Stands for whichever event, or none, a step has.</summary>
    private const int AnyChoice = -2;

    public static bool RulesOutClashes(Model model, Budget budget) => model switch
    {
        Parser parser => Gate.Accepts(new Proof([ConditionName.Deterministic], [parser], new Evidence())),
        Automaton { IsOnePopping: false } automaton => AreApart(
            automaton.Edges.Select(edge => (edge.Event, edge.Pop.Select(symbol => symbol.Index).Prepend(edge.Source.Index))), budget),
        _ => false,
    };

    private static bool AreApart(IEnumerable<(EventId Choice, IEnumerable<int> Needs)> steps, Budget budget)
    {
        var nodes = new Interner<Pair>();
        var choices = new HashSet<Pair>();
        var ends = new List<(EventId Choice, int Node)>();
        foreach ((EventId choice, IEnumerable<int> needs) in steps)
        {
            budget.CheckTime();
            int node = needs.Aggregate(Root, (parent, symbol) => nodes.Intern(new Pair(parent, symbol)));
            if (HasRival(node, choice))
            {
                return false;
            }

            choices.UnionWith([new Pair(node, choice.Index), new Pair(node, AnyChoice)]);
            ends.Add((choice, node));
        }

        return !ends.Exists(end => Ancestors(end.Node).Any(node => HasRival(node, end.Choice)));

        bool HasRival(int node, EventId choice) =>
            choices.Contains(new Pair(node, EventId.Silent.Index))
            || choices.Contains(new Pair(node, choice.IsSilent ? AnyChoice : choice.Index));

        IEnumerable<int> Ancestors(int node)
        {
            budget.CheckTime();
            while ((node = nodes[node].First) != Root)
            {
                yield return node;
            }
        }
    }
}
