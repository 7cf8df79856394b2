namespace Blockfree.Algorithm;

/// <summary>
/// For each reachable head (a state and a top symbol) of a simple automaton: the states that it can pop into, and whether it
/// can mark before that. These are exactly the nonterminals of step 3 that derive a word.
/// </summary>
internal sealed class PopSummaries
{
    private readonly Automaton automaton;
    private readonly Budget budget;
    private readonly Interner<Pair> heads = new();

    // A fact is a head with a state that it pops into. Exits lists a head's facts once they have been passed on.
    private readonly Interner<Pair> facts = new();
    private readonly Lists<int> exits = new();

    // A caller pushes to get to the head. An heir gets to it with the stack as it was, so it pops wherever the head does.
    private readonly Lists<int> callers = new();
    private readonly Lists<int> heirs = new();
    private readonly bool[] marks;

    public PopSummaries(Automaton automaton, Budget budget)
    {
        (this.automaton, this.budget) = (automaton, budget);
        Reach(automaton.Initial, SymbolId.Bottom);
        for (int head = 0, fact = 0; head < heads.Count || fact < facts.Count;)
        {
            if (head < heads.Count)
            {
                Explore(head++);
            }
            else
            {
                PassOn(facts[fact++]);
            }

            budget.Check(Math.Max(heads.Count, Math.Max(facts.Count, heirs.Count)), "pop summaries");
        }

        marks = FindMarkingHeads();
    }

    /// <summary>Whether L(state, top) derives a word.</summary>
    public bool Marks(StateId state, SymbolId top) => Find(state, top) is >= 0 and var head && marks[head];

    /// <summary>Whether L(state, top, exit) derives a word.</summary>
    public bool PopsInto(StateId state, SymbolId top, StateId exit) => facts.Find(new Pair(Find(state, top), exit.Index)) >= 0;

    /// <summary>The indices of the states that a reachable head can pop into.</summary>
    public Lists<int>.Enumerator Exits(StateId state, SymbolId top) => exits[Find(state, top)];

    private int Find(StateId state, SymbolId top) => heads.Find(new Pair(state.Index, top.Index));

    private int Reach(StateId state, SymbolId top) => heads.Intern(new Pair(state.Index, top.Index));

    private void Explore(int head)
    {
        foreach (int index in automaton.EdgesAt(new StateId(heads[head].First), new SymbolId(heads[head].Second)))
        {
            Edge edge = automaton.Edges[index];
            if (edge.Push.IsEmpty)
            {
                facts.Intern(new Pair(head, edge.Target.Index));
            }
            else if (edge.Push.Length == 1)
            {
                Inherit(head, edge.Target.Index);
            }
            else
            {
                int callee = Reach(edge.Target, edge.Push[0]);
                callers.Add(callee, head);
                foreach (int exit in exits[callee])
                {
                    Inherit(head, exit);
                }
            }
        }
    }

    private void PassOn(Pair fact)
    {
        (int head, int exit) = fact;
        exits.Add(head, exit);
        foreach (int heir in heirs[head])
        {
            facts.Intern(new Pair(heir, exit));
        }

        foreach (int caller in callers[head])
        {
            Inherit(caller, exit);
        }
    }

    /// <summary>Records that <paramref name="heir"/> gets to <paramref name="state"/> with its own top symbol on top again.</summary>
    private void Inherit(int heir, int state)
    {
        int head = heads.Intern(new Pair(state, heads[heir].Second));
        heirs.Add(head, heir);
        foreach (int exit in exits[head])
        {
            facts.Intern(new Pair(heir, exit));
        }

        budget.Check(facts.Count, "pop summaries");
    }

    private bool[] FindMarkingHeads()
    {
        var found = new bool[heads.Count];
        var pending = new Stack<int>(Enumerable.Range(0, heads.Count).Where(head => automaton.IsMarking(new StateId(heads[head].First))));
        while (pending.TryPop(out int head))
        {
            if (!found[head])
            {
                found[head] = true;
                PushAll(heirs[head]);
                PushAll(callers[head]);
            }
        }

        return found;

        void PushAll(Lists<int>.Enumerator earlier)
        {
            foreach (int head in earlier)
            {
                pending.Push(head);
            }
        }
    }
}
