using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// Step 3 for any one-popping automaton whose edges push at most two symbols, deterministic or not. The pop summaries tell which
/// <see cref="Passage"/>s derive a word, and only those become nonterminals. The origin of a production is its edge.
/// </summary>
internal sealed class GrammarOfAutomaton
{
    private const int None = -1;

    private readonly Automaton input;
    private readonly Exploration exploration;
    private readonly Budget budget;
    private readonly GrammarBuilder output = new();
    private readonly Interner<Pair> heads = new();
    private readonly Interner<Passage> passages = new();
    private readonly List<Passing> ways = [];

    // Edges that differ only below the top lead to the same production, if the run marks above that.
    private readonly Dictionary<(int Left, int Event, int Above), int> marking = [];

    private GrammarOfAutomaton(Automaton input, Budget budget) =>
        (this.input, exploration, this.budget) =
        (input, new Exploration(new BitSystem(input, runs: null, remembers: false), budget), budget);

    /// <summary>Lets each edge push at most two symbols, the lowest first, and drops the silent loops that change nothing.</summary>
    public static Automaton ShortenPushes(Automaton input, Budget budget) => !input.Edges.Any(IsUnfit)
        ? input
        : EdgeSplitter.Split(input, 'd', budget, IsUnfit, (edge, parts) =>
        {
            (StateId source, EventId @event, ImmutableArray<SymbolId> pop) = (edge.Source, edge.Event, edge.Pop);
            for (int i = edge.Push.Length - 2; i >= 0 && !edge.IsIdle; i--)
            {
                StateId target = i == 0 ? edge.Target : parts.FreshState();
                parts.Add(source, @event, pop, edge.Push[i..(i + 2)], target);
                (source, @event, pop) = (target, EventId.Silent, [edge.Push[i]]);
            }
        });

    /// <summary>Takes what <see cref="ShortenPushes"/> gives. Every nonterminal but perhaps the start symbol derives a word.</summary>
    public static PassageGrammar Run(Automaton input, Budget budget) => new GrammarOfAutomaton(input, budget).Build();

    private static bool IsUnfit(Edge edge) => edge.Push.Length > 2 || edge.IsIdle;

    // The system's states carry a bit, which here only repeats whether the state marks.
    private static int Original(int state) => state == Exploration.Marks ? HeadExits.Marks : state / 2;

    private static Goal GoalOf(Passage passage)
    {
        (int state, int top, int exit) = passage;
        return new Goal(new StateId(state), new SymbolId(top), exit == HeadExits.Marks ? null : new StateId(exit));
    }

    private PassageGrammar Build()
    {
        output.Events.KeepAll(input.Events);
        Symbol(Reach(exploration.Heads[0].State, SymbolId.Bottom.Index), Exploration.Marks);
        for (int i = 0; i < heads.Count; i++)
        {
            Exploration.Head head = exploration.Heads[exploration.IndexOf(heads[i].First, heads[i].Second)];
            if (head.IsMarking)
            {
                Add(Symbol(heads[i], Exploration.Marks), [], None);
            }

            foreach (Move move in exploration.MovesOf(head))
            {
                AddWays(heads[i], move);
            }
        }

        FreshNames.AddGoals(output, [.. passages.Values.Select(GoalOf)], input.States, input.Symbols);
        return new PassageGrammar(output.Build(), passages.Values, ways);
    }

    /// <summary>A head takes an edge, and goes on with what that pushes.</summary>
    private void AddWays(Pair head, Move move)
    {
        ImmutableArray<GrammarSymbol> said = move.Event.IsSilent ? [] : [new GrammarSymbol(move.Event)];
        ImmutableArray<SymbolId> push = input.Edges[move.Edge].Push;
        if (push.IsEmpty)
        {
            Add(Symbol(head, move.Target), said, move.Edge);
            return;
        }

        Pair above = Reach(move.Target, push[0].Index);
        foreach (int via in ExitsOf(above))
        {
            if (via == Exploration.Marks)
            {
                AddMarking(Symbol(head, via), said, Symbol(above, via), move);
            }
            else if (push.Length == 1)
            {
                Add(Symbol(head, via), said.Add(Symbol(above, via)), move.Edge);
            }
            else
            {
                Pair below = Reach(via, push[1].Index);
                foreach (int exit in ExitsOf(below))
                {
                    Add(Symbol(head, exit), [.. said, Symbol(above, via), Symbol(below, exit)], move.Edge, Original(via));
                }
            }
        }
    }

    private void AddMarking(GrammarSymbol left, ImmutableArray<GrammarSymbol> said, GrammarSymbol above, Move move)
    {
        (int, int, int) key = (left.Nonterminal.Index, move.Event.Index, above.Nonterminal.Index);
        if (marking.TryAdd(key, output.ProductionCount))
        {
            Add(left, said.Add(above), move.Edge);
        }
        else
        {
            ways.Add(new Passing(move.Edge, None, marking[key]));
        }
    }

    private StateSet ExitsOf(Pair head) => exploration.SummaryOf(head.First, StackWords.Single(head.Second));

    private Pair Reach(int state, int top) => heads[heads.Intern(new Pair(state, top))];

    private GrammarSymbol Symbol(Pair head, int exit) =>
        new(new NonterminalId(passages.Intern(new Passage(Original(head.First), head.Second, Original(exit)))));

    private void Add(GrammarSymbol left, ImmutableArray<GrammarSymbol> right, int edge, int via = None)
    {
        ways.Add(new Passing(edge, via, output.ProductionCount));
        output.AddDistinct(new Production(left.Nonterminal, right, edge));
        budget.Check(output.ProductionCount, "productions");
    }
}
