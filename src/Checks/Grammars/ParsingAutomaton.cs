namespace Blockfree.Checks;

/// <summary>
/// The canonical LR(1) parser as a DPDA. Its stack holds the machine's states. At rest it generates an event for which the top
/// state has an action, and marks if the end marker has one. One edge then does all that the parser does with the states that it
/// can see. Where a reduction pops more than those, the control state counts the rest and carries the event. The machine accepts no
/// event that cannot be completed, and any path of it can lie under a state, so the DPDA meets the five goals as it stands.
/// It lives among the checks because the comparison of languages needs it too.
/// </summary>
internal sealed class ParsingAutomaton
{
    /// <summary>Empty productions can make the run before a shift exponentially long, so an edge stops after so many reductions.</summary>
    private static readonly int MostReductions = Kernel.LrAutomaton.__default.MostReductions;

    private readonly LrTable table;
    private readonly Budget budget;
    private readonly AutomatonBuilder output = new();
    private readonly List<int>[] predecessors;
    private readonly int[] arrivals;
    private readonly int[] beneath;
    private readonly Interner<Reduction> controls = new();
    private readonly Interner<int> symbols = new();
    private readonly Interner<Pair> heads = new();
    private readonly HashSet<Pair> uncovered = [];
    private readonly WordInterner<SymbolId> words = new();
    private readonly List<int> stack = [];

    private ParsingAutomaton(LrTable table, Budget budget)
    {
        (this.table, this.budget, arrivals) = (table, budget, new int[table.Rows.Count]);
        predecessors = [.. table.Rows.Select(_ => new List<int>())];
        foreach ((int state, (int[] row, int[] actions)) in table.Rows.Index())
        {
            for (int i = 0; i < row.Length; i++)
            {
                if (actions[i] >= 0)
                {
                    predecessors[actions[i]].Add(state);
                    arrivals[actions[i]] = row[i];
                }
            }
        }

        // What can only lie on one state needs no symbol of its own: it takes the place of that state, and stands for both.
        beneath = Array.ConvertAll(predecessors, states => states is [var only] ? only : ParsingDpda.Nothing);
    }

    public static ParsingDpda Of(LrTable table, Budget budget) => new ParsingAutomaton(table, budget).Build();

    private static Func<int, string> SymbolNames(Grammar grammar, int[] arrivals) => state =>
        $"{grammar.NameOf(grammar.SymbolAt(arrivals[state] - (arrivals[state] > grammar.Events.Count ? 1 : 0)))}.{state}";

    private static string NameOf(Reduction control, Grammar grammar) => control.IsAtRest
        ? control == Reduction.Marked ? "marked" : "ready"
        : $"{grammar.Nonterminals[new NonterminalId(control.Left)]}.{control.Pops}[{grammar.Events[new EventId(control.Event)]}]";

    private ParsingDpda Build()
    {
        output.Events.KeepAll(table.Grammar.Events);
        symbols.Intern(0);
        heads.Intern(new Pair(controls.Intern(RestOn(0)), 0));
        for (int i = 0; i < heads.Count; i++)
        {
            (int control, int top) = heads[i];
            if (!controls[control].IsAtRest)
            {
                AddEdge(control, top, EventId.Silent, controls[control]);
                continue;
            }

            foreach (int @event in table.Rows[top].Symbols.TakeWhile(symbol => symbol < table.EndMarker))
            {
                AddEdge(control, top, new EventId(@event), Reduction.Ready with { Event = @event });
            }
        }

        (Grammar grammar, IReadOnlyList<Reduction> all) = (table.Grammar, controls.Values);
        (Func<int, string> stateName, Func<int, string> symbolName) =
            (control => NameOf(all[control], grammar), SymbolNames(grammar, arrivals));
        for (int control = 0; control < all.Count; control++)
        {
            output.Mark(output.States.Fresh(stateName, control), all[control] == Reduction.Marked);
        }

        output.Symbols.Fresh("$");
        Array.ForEach([.. symbols.Values.Skip(1)], state => output.Symbols.Fresh(symbolName, state));
        return new ParsingDpda(grammar, output.Build(), all, symbols.Values, beneath, heads.Values, uncovered);
    }

    private Reduction RestOn(int state) => table.Action(state, table.EndMarker) is null ? Reduction.Ready : Reduction.Marked;

    private void AddEdge(int source, int top, EventId @event, Reduction begun)
    {
        stack.Clear();
        stack.Add(top);
        int target = controls.Intern(Parse(begun, out int lowest));
        if (stack.Count > 0)
        {
            heads.Intern(new Pair(target, stack[^1]));
        }
        else if (uncovered.Add(new Pair(target, lowest)))
        {
            predecessors[lowest].ForEach(below => heads.Intern(new Pair(target, below)));
        }

        // The bottom marker stands for state 0, and stays where it is even under a symbol that includes that state.
        stack.Reverse();
        stack.Remove(0);
        stack.AddRange(top == 0 ? [0] : []);
        ImmutableArray<SymbolId> push = words.Share([.. stack.ConvertAll(state => new SymbolId(symbols.Intern(state)))]);
        output.AddDistinct(new Edge(
            new StateId(source), @event, words.Share([new SymbolId(symbols.Intern(top))]), push, new StateId(target), -1));
        budget.Check(Math.Max(output.EdgeCount, heads.Count), "edges");
    }

    /// <summary>Runs the parser on <see cref="stack"/>, whose top is last, and gives the control state in which it stops.</summary>
    private Reduction Parse(Reduction at, out int popped)
    {
        popped = ParsingDpda.Nothing;
        for (int reductions = 0; ; reductions++)
        {
            for (; at.Pops > 0 && stack.Count > 0; at = at with { Pops = at.Pops - 1 })
            {
                popped = stack[^1];
                stack.RemoveAt(stack.Count - 1);
                if (beneath[popped] != ParsingDpda.Nothing)
                {
                    stack.Add(beneath[popped]);
                }
            }

            if (stack.Count == 0 || reductions == MostReductions)
            {
                return at;
            }

            if (!at.IsAtRest)
            {
                Push(Known(table.Goto(stack[^1], at.Left)));
            }

            int action = Known(table.Action(stack[^1], at.Event));
            if (action >= 0)
            {
                Push(action);
                return RestOn(action);
            }

            Production production = table.Grammar.Productions[~action];
            at = new Reduction(production.Left.Index, production.Right.Length, at.Event);
        }

        static int Known(int? action) => action ?? throw new InvalidOperationException("A canonical LR(1) parser is stuck after an event.");
    }

    private void Push(int state)
    {
        if (beneath[state] != ParsingDpda.Nothing)
        {
            stack.RemoveAt(stack.Count - 1);
        }

        stack.Add(state);
    }
}
