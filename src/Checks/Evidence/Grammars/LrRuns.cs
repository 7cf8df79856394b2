namespace Blockfree.Checks;

/// <summary>
/// Evidence for <c>LrAutomaton.dfy</c> that a DPDA marks the words of an LR(1) grammar. It is the evidence for <c>lr1</c>, with the
/// tables of <c>LrStacks.dfy</c> and the meaning of the DPDA's states and symbols.
/// </summary>
internal sealed class LrRuns
{
    private const int None = -1;

    /// <summary>The kernel's number for state 0 of an <see cref="LrTable"/>. All others are shifted alike.</summary>
    private const int Base = 1;

    private readonly ItemSets sets;
    private readonly Evidence evidence;
    private readonly Budget budget;

    // The kernel's grammar.
    private readonly int[] left;
    private readonly int[] byLeft;
    private readonly int[] starts;
    private readonly int[] codes;

    private LrRuns(ItemSets sets, Budget budget)
    {
        (this.sets, this.budget, evidence) = (sets, budget, sets.Write());
        Evidence grammar = evidence.Part("augmented");
        (left, byLeft, starts, codes) = (grammar["left"], grammar["left.starts"], grammar["right.starts"], grammar["right.symbols"]);
    }

    private int Added => left.Length - 1;

    /// <summary>A proof about the grammar and the DPDA. Its evidence serves the two in either order.</summary>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Proof Prove(ParsingDpda dpda, Budget budget)
    {
        var runs = new LrRuns(new ConflictSearch(dpda.Grammar, budget).AllItemSets(), budget);
        runs.evidence["back.images"] = [.. runs.sets.Productions];
        runs.WriteEmptyWords();
        runs.WriteReasons(dpda.Grammar.Start.Index);
        runs.WriteArrivals();
        runs.WriteMeaning(dpda);
        return new Proof([ConditionName.MarkedLanguage], [dpda.Grammar, dpda.Automaton], runs.evidence);
    }

    private static int[] Nones(int count) => [.. Enumerable.Repeat(None, count)];

    private static void WritePairs(Evidence part, int rowCount, List<Pair> pairs)
    {
        (var groups, var rows) = (new Groups(rowCount, pairs.Count, index => pairs[index].First), new KeyedRows());
        for (int row = 0; row < rowCount; row++)
        {
            foreach (int index in groups[row])
            {
                rows.Add(pairs[index].Second + Base, 0);
            }

            rows.EndRow();
        }

        rows.WriteKeys(part);
    }

    /// <summary>Ranks the nonterminals that derive the empty word, in the order in which that comes out.</summary>
    private void WriteEmptyWords()
    {
        (int[] ranks, int[] reasons, int[] missing) = (Nones(byLeft.Length), Nones(byLeft.Length), new int[Added]);
        (var users, var found) = (new Lists<int>(), new List<int>());
        for (int production = 0; production < Added; production++)
        {
            missing[production] = starts[production + 1] - starts[production];
            foreach (int code in codes[starts[production]..starts[production + 1]].Where(code => code >= 0))
            {
                users.Add(code, production);
            }

            Try(production);
        }

        for (int i = 0; i < found.Count; i++)
        {
            foreach (int production in users[found[i]])
            {
                missing[production]--;
                Try(production);
            }
        }

        (evidence["empty.ranks"], evidence["empty.productions"]) = (ranks, reasons);

        void Try(int production)
        {
            if (missing[production] == 0 && ranks[left[production]] == None)
            {
                (ranks[left[production]], reasons[left[production]]) = (found.Count, production);
                found.Add(left[production]);
            }
        }
    }

    /// <summary>In each state, follows the end marker from the kernel items to the predictions that inherit it.</summary>
    private void WriteReasons(int start)
    {
        (int[] rows, int[] predicted, int[] vanishes) =
            (evidence["predictions.starts"], evidence["predictions.keys"], evidence["vanishes.rests"]);
        (int[] kernels, int[] dots, int[] lookaheads, int[] owners) =
            (evidence["items.starts"], evidence["items.keys"], evidence["items.values"], evidence["items.productions"]);
        (int[] ranks, int[] productions, int[] places) = (Nones(predicted.Length), Nones(predicted.Length), Nones(predicted.Length));
        var found = new List<int>();
        for (int state = Base; state < rows.Length - 1; state++)
        {
            budget.CheckTime();
            found.Clear();
            if (state == Base)
            {
                Rank(state, start, None, None);
            }

            for (int item = kernels[state]; item < kernels[state + 1]; item++)
            {
                if (owners[item] != Added && sets.HasEndMarker(lookaheads[item]))
                {
                    PassOn(state, owners[item], dots[item] + 1);
                }
            }

            for (int i = 0; i < found.Count; i++)
            {
                for (int production = byLeft[found[i]]; production < byLeft[found[i] + 1]; production++)
                {
                    PassOn(state, production, starts[production]);
                }
            }
        }

        (evidence["ends.ranks"], evidence["ends.productions"], evidence["ends.places"]) = (ranks, productions, places);

        void PassOn(int state, int production, int place)
        {
            if (place < starts[production + 1] && codes[place] >= 0 && (place + 1 == starts[production + 1] || vanishes[place + 1] == 1))
            {
                Rank(state, codes[place], production, place);
            }
        }

        void Rank(int state, int nonterminal, int production, int place)
        {
            int prediction = Array.BinarySearch(predicted, rows[state], rows[state + 1] - rows[state], nonterminal);
            if (ranks[prediction] == None)
            {
                (ranks[prediction], productions[prediction], places[prediction]) = (found.Count, production, place);
                found.Add(nonterminal);
            }
        }
    }

    private void WriteArrivals()
    {
        (int[] rows, int[] symbols, int[] targets) = (evidence["moves.starts"], evidence["moves.keys"], evidence["moves.values"]);
        (var arrivals, var moves) = (new int[rows.Length - 1], new List<Pair>(targets.Length));
        for (int state = Base; state < arrivals.Length; state++)
        {
            for (int move = rows[state]; move < rows[state + 1]; move++)
            {
                arrivals[targets[move]] = symbols[move];
                moves.Add(new Pair(targets[move], state - Base));
            }
        }

        evidence["arrivals"] = arrivals;
        WritePairs(evidence.Part("predecessors"), arrivals.Length, moves);
    }

    private void WriteMeaning(ParsingDpda dpda)
    {
        Evidence part = evidence.Part("driver");
        part["lefts"] = [.. dpda.Controls.Select(control => control.Left)];
        part["pops"] = [.. dpda.Controls.Select(control => control.Pops)];
        part["events"] = [.. dpda.Controls.Select(control => control.Event)];
        part["tops"] = [.. dpda.Tops.Select(state => state + Base)];
        part["symbols"] = Correspondence.Inverse(part["tops"], dpda.Beneath.Length + Base);
        part["beneath"] = [None, .. dpda.Beneath.Select(state => state == ParsingDpda.Nothing ? None : state + Base)];
        WritePairs(part.Part("heads"), dpda.Controls.Count, [.. dpda.Heads]);
        WritePairs(part.Part("uncovered"), dpda.Controls.Count, [.. dpda.Uncovered]);
    }
}
