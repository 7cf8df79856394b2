namespace Blockfree.Checks;

/// <summary>The words with which a state pops a stack word and arrives in an exit, or with <see cref="Marks"/> marks before that.</summary>
internal readonly record struct Passage(int State, int Word, int Exit)
{
    public const int Marks = -1;
}

/// <summary>A grammar, and the claim that each nonterminal derives the words of a passage. Their stack words are in the table.</summary>
internal sealed record PassageGrammar(Grammar Grammar, IReadOnlyList<Passage> Passages, StackWords Words);

/// <summary>
/// Proves that a grammar has the marked language of a one-popping automaton. Each production must be a true statement about
/// passages, so the grammar derives nothing else. And wherever the parts of such a statement are nonterminals, it must be a
/// production. By induction on its length, each run from a reachable head then has a derivation.
/// </summary>
internal sealed class PassageProof
{
    private readonly Automaton automaton;
    private readonly StackWords words;
    private readonly ILookup<Pair, (int Exit, GrammarSymbol Symbol)> ways;
    private readonly Dictionary<Passage, int> numbers = [];
    private readonly Interner<Pair> reached = new();
    private readonly ProductionSet expected;

    private PassageProof(Automaton automaton, PassageGrammar claim, Budget budget)
    {
        (this.automaton, words, expected) = (automaton, claim.Words, new ProductionSet(budget));
        IEnumerable<(int Index, Passage Item)> productive =
            claim.Passages.Index().Where(each => !claim.Grammar.ProductionsOf(new NonterminalId(each.Index)).IsEmpty);
        ways = productive.ToLookup(
            each => new Pair(each.Item.State, each.Item.Word), each => (each.Item.Exit, new GrammarSymbol(new NonterminalId(each.Index))));
        foreach ((int number, Passage passage) in claim.Passages.Index())
        {
            numbers[passage] = number;
        }
    }

    public static bool Holds(Automaton automaton, PassageGrammar claim, Budget budget)
    {
        var proof = new PassageProof(automaton, claim, budget);
        var start = new Passage(automaton.Initial.Index, StackWords.Single(SymbolId.Bottom.Index), Passage.Marks);
        proof.WaysFrom(start.State, start.Word);
        for (int i = 0; i < proof.reached.Count; i++)
        {
            budget.CheckTime();
            proof.Expect(proof.reached[i].First, proof.reached[i].Second);
        }

        return automaton.IsOnePopping && automaton.Events.SequenceEqual(claim.Grammar.Events)
            && proof.numbers.Count == claim.Grammar.Nonterminals.Count && claim.Passages[claim.Grammar.Start.Index] == start
            && proof.expected.IsThatOf(claim.Grammar);
    }

    private void Expect(int state, int word)
    {
        (int top, int rest) = (words.Top(word), words.Rest(word));
        if (rest != StackWords.Empty)
        {
            foreach ((int via, GrammarSymbol first) in WaysFrom(state, StackWords.Single(top)))
            {
                Continue([first], via, via == Passage.Marks ? StackWords.Empty : rest);
            }

            return;
        }

        if (automaton.IsMarking(new StateId(state)))
        {
            Continue([], Passage.Marks, StackWords.Empty);
        }

        foreach (int index in automaton.EdgesAt(new StateId(state), new SymbolId(top)))
        {
            Edge edge = automaton.Edges[index];
            if (!edge.IsIdle)
            {
                Continue(edge.Event.IsSilent ? [] : [new GrammarSymbol(edge.Event)], edge.Target.Index, words.Replace(edge, word));
            }
        }

        // A left side that is no nonterminal gets a number that no production has.
        void Continue(GrammarSymbol[] done, int next, int remaining)
        {
            IEnumerable<(int Exit, GrammarSymbol[] Right)> ends = remaining == StackWords.Empty
                ? [(next, done)]
                : WaysFrom(next, remaining).Select(way => (way.Exit, (GrammarSymbol[])[.. done, way.Symbol]));
            foreach ((int exit, GrammarSymbol[] right) in ends)
            {
                expected.Add(new NonterminalId(numbers.GetValueOrDefault(new Passage(state, word, exit), numbers.Count)), right);
            }
        }
    }

    private IEnumerable<(int Exit, GrammarSymbol Symbol)> WaysFrom(int state, int word) => ways[reached[reached.Intern(new Pair(state, word))]];
}
