namespace Blockfree.Checks;

/// <summary>What an LR parser has yet to do: pop so many states, go over a nonterminal, and act on an event. Or it is at rest.</summary>
internal readonly record struct Reduction(int Left, int Pops, int Event)
{
    public static Reduction Ready => new(-1, 0, -1);

    /// <summary>At rest after a word of the language.</summary>
    public static Reduction Marked => new(-2, 0, -1);

    public bool IsAtRest => Left < 0;
}

/// <summary>A DPDA with the claim that it runs an LR parser.</summary>
/// <param name="Automaton">The DPDA.</param>
/// <param name="Controls">The meaning of each state.</param>
/// <param name="Tops">For each stack symbol, the topmost of the machine's states that it stands for.</param>
/// <param name="Beneath">For each of those states, the next one that the same symbol stands for, or <see cref="Nothing"/>.</param>
internal sealed record ParsingDpda(Automaton Automaton, IReadOnlyList<Reduction> Controls, IReadOnlyList<int> Tops, int[] Beneath)
{
    public const int Nothing = -1;
}

/// <summary>
/// Proves that a DPDA marks the words of an LR(1) grammar. Each edge must do what some steps of the canonical parser do, and each
/// head that the parser can come to must have an edge for each of its actions. That parser has an action for the end marker after
/// the words of the grammar, and after no others (Knuth).
/// </summary>
internal sealed class ParsingProof
{
    private readonly LrTable table;
    private readonly ParsingDpda claim;
    private readonly Budget budget;

    // The parser's stack during an edge: what it has pushed, top last, above what is left of the edge's top symbol.
    private readonly List<int> pushed = [];
    private int remnant;
    private int lastPopped;

    private ParsingProof(LrTable table, ParsingDpda claim, Budget budget) => (this.table, this.claim, this.budget) = (table, claim, budget);

    /// <summary>Takes the table for granted.</summary>
    public static bool Holds(LrTable table, ParsingDpda claim, Budget budget) =>
        claim is { Automaton: { IsOnePopping: true } automaton, Tops: [0, ..], Beneath: [ParsingDpda.Nothing, ..] }
        && automaton.Events.SequenceEqual(table.Grammar.Events) && claim.Controls[automaton.Initial.Index].IsAtRest
        && Correspondence.IsInjective([.. claim.Tops], table.Rows.Count) && new ParsingProof(table, claim, budget).CoversAllHeads();

    /// <summary>Whether the machine is the canonical one for the table's grammar, and the table lists just its actions.</summary>
    /// <param name="machine">What steps 5 and 6 make of that grammar.</param>
    /// <param name="table">The table.</param>
    /// <param name="budget">The limits.</param>
    public static bool IsTableOf(LrMachine machine, LrTable table, Budget budget)
    {
        (Grammar grammar, Automaton automaton) = (machine.Grammar, machine.Automaton);
        if (Augmentation.Of(grammar) is not { Production: 0 } added || added.EndMarker.Index != table.EndMarker
            || added.Original != table.Grammar.Start || grammar.Productions.Length != table.Grammar.Productions.Length + 1
            || !grammar.Productions.Skip(1).Zip(table.Grammar.Productions, IsSame).All(same => same)
            || !LrConditions.IsProductive(machine, budget)
            || new MachineItems(machine, added, budget) is var items && (items.Closure().Status, items.Goto().Status) != (Status.Proved, Status.Proved))
        {
            return false;
        }

        // The machine begins with an end marker, and the table after it. Both number their symbols alike.
        var pairs = new Interner<Pair>();
        pairs.Intern(new Pair(automaton.Edges[automaton.EdgesFrom(automaton.Initial)[0]].Target.Index, 0));
        for (int i = 0; i < pairs.Count; i++)
        {
            budget.Check(pairs.Count, "states");
            (var state, int row) = (new StateId(pairs[i].First), pairs[i].Second);
            Edge[] shifts = Array.ConvertAll(automaton.EdgesFrom(state).ToArray(), index => automaton.Edges[index]);
            LrItem[] complete = [.. machine.ItemsOf(state).Where(item => item.Dot == grammar.Productions[item.Production].Right.Length)];
            if (table.Rows[row].Symbols.Length != shifts.Length + complete.Sum(item => item.Lookaheads.Length)
                || !complete.All(item => item.Lookaheads.All(next => table.Action(row, next.Index) == ~(item.Production - 1)))
                || !shifts.All(edge => table.Action(row, edge.Event.Index) is >= 0 and int next && pairs.Intern(new Pair(edge.Target.Index, next)) >= 0))
            {
                return false;
            }
        }

        return true;

        static bool IsSame(Production one, Production other) => one.Left == other.Left && one.Right.SequenceEqual(other.Right);
    }

    private bool CoversAllHeads()
    {
        Automaton automaton = claim.Automaton;
        Dictionary<int, int> symbols = claim.Tops.Index().ToDictionary(symbol => symbol.Item, symbol => symbol.Index);
        ILookup<int, int> before = table.Rows.SelectMany((row, state) => row.Actions.Where(next => next >= 0).Select(next => new Pair(next, state)))
            .ToLookup(arc => arc.First, arc => arc.Second);
        (var heads, var uncovered) = (new Interner<Pair>(), new HashSet<Pair>());
        heads.Intern(new Pair(automaton.Initial.Index, 0));
        for (int i = 0; i < heads.Count; i++)
        {
            budget.Check(heads.Count, "heads");
            (var state, int top) = (new StateId(heads[i].First), heads[i].Second);
            int[] edges = symbols.TryGetValue(top, out int symbol) ? automaton.EdgesAt(state, new SymbolId(symbol)).ToArray() : [];
            bool rests = claim.Controls[state.Index].IsAtRest;
            IEnumerable<int> events = rests ? table.Rows[top].Symbols.Where(next => next < table.EndMarker) : [EventId.Silent.Index];
            if (automaton.IsMarking(state) != (rests && table.Action(top, table.EndMarker) is not null)
                || !edges.Select(index => automaton.Edges[index].Event.Index).Order().SequenceEqual(events))
            {
                return false;
            }

            foreach (Edge edge in edges.Select(index => automaton.Edges[index]))
            {
                if (!IsRunOfParser(edge))
                {
                    return false;
                }

                IEnumerable<int> tops = !edge.Push.IsEmpty ? [claim.Tops[edge.Push[0].Index]]
                    : uncovered.Add(new Pair(edge.Target.Index, lastPopped)) ? before[lastPopped] : [];
                foreach (int next in tops)
                {
                    heads.Intern(new Pair(edge.Target.Index, next));
                }
            }
        }

        return true;
    }

    /// <summary>Runs the parser from the head of an edge until it has come to what the edge leaves behind, or cannot go on.</summary>
    private bool IsRunOfParser(Edge edge)
    {
        pushed.Clear();
        remnant = claim.Tops[edge.Pop[0].Index];
        (Reduction from, Reduction to) = (claim.Controls[edge.Source.Index], claim.Controls[edge.Target.Index]);
        (int? left, int pops, int next) = from.IsAtRest ? ((int?)null, 0, edge.Event.Index) : (from.Left, from.Pops, from.Event);
        for (int round = 0; round <= ParsingAutomaton.MostReductions; round++)
        {
            while (pops > 0 && Top() != ParsingDpda.Nothing)
            {
                Pop();
                pops--;
            }

            bool hasMoved = round > 0 || Top() == ParsingDpda.Nothing;
            if (hasMoved && left is { } reduced && to == new Reduction(reduced, pops, next) && Leaves(edge))
            {
                return true;
            }

            if (Top() == ParsingDpda.Nothing || (left is { } over && !Push(table.Goto(Top(), over))) || table.Action(Top(), next) is not { } action)
            {
                return false;
            }

            if (Push(action))
            {
                return to.IsAtRest && Leaves(edge);
            }

            (left, pops) = (table.Grammar.Productions[~action].Left.Index, table.Grammar.Productions[~action].Right.Length);
        }

        return false;
    }

    private int Top() => pushed.Count > 0 ? pushed[^1] : remnant;

    private bool Push(int? action)
    {
        pushed.AddRange(action is >= 0 and int state ? [state] : []);
        return action >= 0;
    }

    private void Pop()
    {
        lastPopped = Top();
        if (pushed.Count > 0)
        {
            pushed.RemoveAt(pushed.Count - 1);
        }
        else
        {
            remnant = claim.Beneath[remnant];
        }
    }

    /// <summary>Whether the push word stands for the parser's stack. State 0 lies at its bottom once, however often it is meant.</summary>
    private bool Leaves(Edge edge)
    {
        int[] tops = [.. edge.Push.Where(symbol => symbol != SymbolId.Bottom).Select(symbol => claim.Tops[symbol.Index])];
        int height = pushed.Count;
        foreach ((int place, int top) in tops.Index())
        {
            int state = top;
            for (; height > 0 && state != ParsingDpda.Nothing; state = claim.Beneath[state])
            {
                if (pushed[--height] != state)
                {
                    return false;
                }
            }

            if (state != ParsingDpda.Nothing)
            {
                return state == remnant && place == tops.Length - 1;
            }
        }

        // Without a symbol for the remnant, a head of its own must be left: nothing, or state 0 under something new.
        return height == 0 && (remnant == ParsingDpda.Nothing || (remnant == 0 && !edge.Push.IsEmpty));
    }
}
