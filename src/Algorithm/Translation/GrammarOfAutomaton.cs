using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// Step 3 for any one-popping automaton, deterministic or not, and with push words of any length. The pop summaries tell which
/// <see cref="Passage"/>s derive a word, and only those become nonterminals. The origin of a production is its edge.
/// </summary>
internal sealed class GrammarOfAutomaton
{
    /// <summary>The most stack symbols that the name of a nonterminal spells out.</summary>
    private const int Spelled = 4;

    private readonly Exploration exploration;
    private readonly Budget budget;
    private readonly GrammarBuilder output = new();
    private readonly Interner<Pair> nodes = new();
    private readonly Interner<Passage> passages = new();

    private GrammarOfAutomaton(Automaton input, Budget budget) =>
        (exploration, this.budget) = (new Exploration(new BitSystem(input, runs: null, remembers: false), budget), budget);

    private StackWords Words => exploration.Words;

    /// <summary>Every nonterminal but perhaps the start symbol derives a word. Some may be inaccessible.</summary>
    public static PassageGrammar Run(Automaton input, Budget budget) => new GrammarOfAutomaton(input, budget).Build(input);

    // The system's states carry a bit, which here only repeats whether the state marks.
    private static int Original(int state) => state == Exploration.Marks ? Passage.Marks : state / 2;

    private static Func<int, string> Names(IReadOnlyList<Passage> all, StackWords words, NameTable<StateId> states, NameTable<SymbolId> symbols) =>
        number =>
        {
            (int state, int word, int exit) = all[number];
            List<string> parts = [states[new StateId(state)]];
            for (; word != StackWords.Empty && parts.Count <= Spelled; word = words.Rest(word))
            {
                parts.Add(symbols[new SymbolId(words.Top(word))]);
            }

            return $"L[{string.Join('.', parts)}{(exit == Passage.Marks ? "" : "." + states[new StateId(exit)])}]";
        };

    private PassageGrammar Build(Automaton input)
    {
        output.Events.KeepAll(input.Events);
        Symbol(Reach(exploration.Heads[0].State, StackWords.Single(0)), Exploration.Marks);
        for (int i = 0; i < nodes.Count; i++)
        {
            if (Words.Rest(nodes[i].Second) == StackWords.Empty)
            {
                AddSteps(nodes[i]);
            }
            else
            {
                AddSequences(nodes[i]);
            }
        }

        Func<int, string> name = Names(passages.Values, Words, input.States, input.Symbols);
        for (int number = 0; number < passages.Count; number++)
        {
            output.Nonterminals.Fresh(name, number);
        }

        return new PassageGrammar(output.Build(), passages.Values, Words);
    }

    /// <summary>A head marks at once, or takes an edge and goes on with what that pushes.</summary>
    private void AddSteps(Pair node)
    {
        Exploration.Head head = exploration.Heads[exploration.IndexOf(node.First, Words.Top(node.Second))];
        if (head.IsMarking)
        {
            Add(node, Exploration.Marks, [], origin: -1);
        }

        foreach (Move move in exploration.MovesOf(head))
        {
            ImmutableArray<GrammarSymbol> generated = move.Event.IsSilent ? [] : [new GrammarSymbol(move.Event)];
            if (move.Push == StackWords.Empty)
            {
                Add(node, move.Target, generated, move.Edge);
            }
            else if (Reach(move.Target, move.Push) is var next && (next != node || !move.Event.IsSilent))
            {
                foreach (int exit in ExitsOf(next))
                {
                    Add(node, exit, generated.Add(Symbol(next, exit)), move.Edge);
                }
            }
        }
    }

    /// <summary>A longer word marks above its top symbol, or pops that and goes on with the rest.</summary>
    private void AddSequences(Pair node)
    {
        Pair top = Reach(node.First, StackWords.Single(Words.Top(node.Second)));
        foreach (int via in ExitsOf(top))
        {
            if (via == Exploration.Marks)
            {
                Add(node, via, [Symbol(top, via)], origin: -1);
                continue;
            }

            Pair rest = Reach(via, Words.Rest(node.Second));
            foreach (int exit in ExitsOf(rest))
            {
                Add(node, exit, [Symbol(top, via), Symbol(rest, exit)], origin: -1);
            }
        }
    }

    private StateSet ExitsOf(Pair node) => exploration.SummaryOf(node.First, node.Second);

    private Pair Reach(int state, int word) => nodes[nodes.Intern(new Pair(state, word))];

    private GrammarSymbol Symbol(Pair node, int exit) =>
        new(new NonterminalId(passages.Intern(new Passage(Original(node.First), node.Second, Original(exit)))));

    private void Add(Pair node, int exit, ImmutableArray<GrammarSymbol> right, int origin)
    {
        output.AddDistinct(new Production(Symbol(node, exit).Nonterminal, right, origin));
        budget.Check(output.ProductionCount, "productions");
    }
}
