namespace Blockfree.Checks;

/// <summary>
/// The states that a <see cref="ConflictSearch"/> meets, as the machine of <c>Items.dfy</c>. The kernel's grammar is augmented
/// by <c>S' -> ⋄ S ⋄</c> as in the paper, so its machine has one state more, which comes first and reads the leading end marker.
/// </summary>
internal sealed class ItemSets
{
    private readonly Grammar grammar;
    private readonly ItemTable items;
    private readonly LookaheadSets sets;
    private readonly Budget budget;
    private readonly int atEnd;

    // The kernel's grammar has the used productions by their left sides, and the added one last.
    private readonly int[] productions;
    private readonly int[] images;
    private readonly int[] starts;

    private readonly KeyedRows moves = new();
    private readonly KeyedRows reductions = new();
    private readonly KeyedRows kernels = new();
    private readonly KeyedRows predictions = new();
    private LimitExceededException? gaveUp;

    public ItemSets(ItemTable items, LookaheadSets sets, Budget budget)
    {
        (grammar, this.items, this.sets, this.budget, atEnd) = (items.Grammar, items, sets, budget, sets.Of(items.EndMarker));
        var byLeft = new Groups(grammar.Nonterminals.Count, grammar.Productions.Length, index => grammar.Productions[index].Left.Index);
        productions = Array.FindAll(byLeft.All.ToArray(), items.Parts.IsUsed);
        (images, starts) = (new int[grammar.Productions.Length], new int[productions.Length + 2]);
        for (int i = 0; i < productions.Length; i++)
        {
            (images[productions[i]], starts[i + 1]) = (i, starts[i] + grammar.Productions[productions[i]].Right.Length);
        }

        starts[^1] = starts[^2] + 3;
        predictions.Add(grammar.Nonterminals.Count, atEnd);
        moves.Add(CodeOf(items.EndMarker), 1);
        EndState();

        // The start symbol is predicted even if it derives no word, and so has no item to show for it.
        if (productions.Length == 0)
        {
            predictions.Add(grammar.Start.Index, atEnd);
        }
    }

    /// <summary>The given production for each of the kernel's but the added one.</summary>
    public IReadOnlyList<int> Productions => productions;

    private int Added => productions.Length;

    /// <summary>Takes the next state. Once the evidence has reached a limit, the search goes on without it.</summary>
    /// <param name="closure">Items with their lookaheads. The first items of a nonterminal stand together.</param>
    /// <param name="shifts">Symbols with the states that they lead to.</param>
    public void Add(List<Pair> closure, List<Pair> shifts)
    {
        try
        {
            if (gaveUp is null)
            {
                AddItems(closure);
                shifts.ForEach(shift => moves.Add(CodeOf(shift.First), shift.Second + 1));
                EndState();
                budget.Check(((long)moves.Count + reductions.Count + predictions.Count) / 8, "entries of the LR(1) table");
            }
        }
        catch (LimitExceededException limit)
        {
            gaveUp = limit;
        }
    }

    /// <summary>The verdict on a grammar whose states have all been added, without a conflict.</summary>
    public Verdict Certify()
    {
        try
        {
            return Verdict.Certify(new Proof([ConditionName.Lr1], [grammar], Write()));
        }
        catch (LimitExceededException limit)
        {
            return Verdict.ProvedWithout(limit);
        }
    }

    public bool HasEndMarker(int lookaheads) => sets[lookaheads] is [.., var last] && last == items.EndMarker;

    /// <summary>The evidence, once all states have been added.</summary>
    /// <exception cref="LimitExceededException">It has reached a limit, now or before.</exception>
    public Evidence Write()
    {
        Evidence evidence = gaveUp is null ? new Evidence() : throw gaveUp;
        (evidence["forth.grades"], evidence["forth.images"], evidence["added"]) = (items.Parts.Grades(), images, [Added]);
        int[] productionAt = WriteGrammar(evidence);
        moves.Write(evidence.Part("moves"));
        reductions.Write(evidence.Part("reductions"));
        predictions.Write(evidence.Part("predictions"));
        kernels.Write(evidence.Part("items"));
        evidence["items.productions"] = Array.ConvertAll(evidence["items.keys"], place => productionAt[place]);
        sets.Write(evidence);
        return evidence;
    }

    private int CodeOf(int symbol) => items.IsNonterminal(symbol) ? symbol - items.EndMarker - 1 : ~symbol;

    private void AddItems(List<Pair> closure)
    {
        int predicted = -1;
        foreach ((int item, int own) in closure)
        {
            int index = items.ProductionOf(item);
            (int production, int dot, int lookaheads) =
                index < 0 ? (Added, items.DotOf(item) + 1, atEnd) : (images[index], items.DotOf(item), own);
            if (dot > 0)
            {
                kernels.Add(starts[production] + dot - 1, lookaheads);
            }
            else if (grammar.Productions[index].Left.Index != predicted)
            {
                predictions.Add(predicted = grammar.Productions[index].Left.Index, lookaheads);
            }

            foreach (int lookahead in items.Next(item) == ItemTable.Nothing ? sets[lookaheads] : [])
            {
                reductions.Add(lookahead, production);
            }
        }
    }

    private void EndState()
    {
        moves.EndRow();
        reductions.EndRow();
        kernels.EndRow();
        predictions.EndRow();
    }

    /// <summary>Writes the kernel's grammar with its FIRST sets, and returns the production at each place of the right sides.</summary>
    private int[] WriteGrammar(Evidence evidence)
    {
        (int start, int places) = (grammar.Nonterminals.Count, starts[^1]);
        (int[] left, int[] byLeft, int[] firsts, int[] vanishes) =
            (new int[Added + 1], new int[start + 2], new int[start + 1], new int[start + 1]);
        (int[] codes, int[] productionAt, int[] restFirsts, int[] restVanishes) =
            (new int[places], new int[places], new int[places], new int[places]);
        for (int production = 0; production <= Added; production++)
        {
            int item = production == Added ? ItemTable.Start : items.ItemOf(productions[production], 0);
            int own = left[production] = production == Added ? start : grammar.Productions[productions[production]].Left.Index;
            (int first, bool isEmpty) = production == Added ? (atEnd, false) : items.Rest(item);
            (firsts[own], vanishes[own], byLeft[own + 1]) = (sets.Union(firsts[own], first), isEmpty ? 1 : vanishes[own], production + 1);
            for (int place = starts[production]; place < starts[production + 1]; place++)
            {
                // The leading end marker is like the last one.
                int before = place == starts[Added] ? ItemTable.Start + 1 : item++;
                (codes[place], productionAt[place]) = (CodeOf(items.Next(before)), production);
                (restFirsts[place], restVanishes[place]) = (items.Rest(before).First, items.Rest(before).Vanishes ? 1 : 0);
            }
        }

        for (int nonterminal = 0; nonterminal < start; nonterminal++)
        {
            byLeft[nonterminal + 1] = Math.Max(byLeft[nonterminal + 1], byLeft[nonterminal]);
        }

        Evidence part = evidence.Part("augmented");
        (part["start"], part["end"], part["left"], part["left.starts"]) = ([start], [items.EndMarker], left, byLeft);
        (part["right.starts"], part["right.symbols"]) = (starts, codes);
        (evidence["first.nonterminals"], evidence["vanishes.nonterminals"]) = (firsts, vanishes);
        (evidence["first.rests"], evidence["vanishes.rests"]) = (restFirsts, restVanishes);
        return productionAt;
    }
}
