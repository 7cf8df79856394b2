namespace Blockfree.Checks;

/// <summary>
/// The LR(0) items of a grammar after it is trimmed and augmented by <c>S' -> S ⋄</c>, with a fresh end marker. The items of
/// a production are consecutive numbers, so moving the dot adds one. Symbols are numbered as the grammar does, but with the
/// end marker between events and nonterminals.
/// </summary>
internal sealed class ItemTable
{
    /// <summary>The item <c>S' -> · S ⋄</c>.</summary>
    public const int Start = 0;

    /// <summary>What stands after the dot of a complete item.</summary>
    public const int Nothing = -1;

    private const int Augmented = -1;

    private readonly Grammar grammar;
    private readonly (int Next, int Production, int Dot)[] items;
    private readonly Lists<int> firstItems = new();
    private readonly int[] starts;

    // For each item, FIRST of what stands after its dot, and whether that derives the empty word.
    private readonly (int First, bool Vanishes)[] rests;

    /// <summary>Unless it is <paramref name="trimmed"/>, the table has the useless productions too.</summary>
    public ItemTable(Grammar grammar, LookaheadSets sets, Budget budget, bool trimmed = true)
    {
        this.grammar = grammar;
        starts = new int[grammar.Productions.Length];
        Parts = new Usefulness(grammar, budget);
        List<(int, int, int)> all =
            [(Number(new GrammarSymbol(grammar.Start)), Augmented, 0), (EndMarker, Augmented, 1), (Nothing, Augmented, 2)];
        foreach (int index in Enumerable.Range(0, grammar.Productions.Length).Where(index => !trimmed || Parts.IsUsed(index)))
        {
            Production production = grammar.Productions[index];
            firstItems.Add(Number(new GrammarSymbol(production.Left)), starts[index] = all.Count);
            for (int dot = 0; dot <= production.Right.Length; dot++)
            {
                all.Add((dot < production.Right.Length ? Number(production.Right[dot]) : Nothing, index, dot));
            }
        }

        items = [.. all];
        rests = new (int, bool)[items.Length];
        FindFirstSets(sets, budget);
    }

    public Grammar Grammar => grammar;

    public Usefulness Parts { get; }

    public int EndMarker => grammar.Events.Count;

    public int SymbolCount => grammar.SymbolCount + 1;

    /// <summary>The symbol after the dot, or <see cref="Nothing"/>.</summary>
    public int Next(int item) => items[item].Next;

    /// <summary>The production must be in the table.</summary>
    public int ItemOf(int production, int dot) => starts[production] + dot;

    public int ProductionOf(int item) => items[item].Production;

    public int DotOf(int item) => items[item].Dot;

    public bool IsNonterminal(int symbol) => symbol > EndMarker;

    /// <summary>The items of a nonterminal that have the dot at the beginning.</summary>
    public Lists<int>.Enumerator FirstItemsOf(int nonterminal) => firstItems[nonterminal];

    /// <summary>FIRST of what stands after the dot, and whether that derives the empty word.</summary>
    public (int First, bool Vanishes) Rest(int item) => rests[item];

    public string NameOf(int symbol) =>
        symbol == EndMarker ? Unused("⋄") : grammar.NameOf(grammar.SymbolAt(symbol < EndMarker ? symbol : symbol - 1));

    /// <summary>The item as a production with a dot, such as <c>S -> a · S b</c>.</summary>
    public string Describe(int item)
    {
        (_, int production, int dot) = items[item];
        string left = production == Augmented
            ? Unused(grammar.Nonterminals[grammar.Start])
            : grammar.Nonterminals[grammar.Productions[production].Left];
        List<string> right =
            [.. items.Skip(item - dot).TakeWhile(next => next.Next != Nothing).Select(next => Spelling.Quote(NameOf(next.Next)))];
        right.Insert(dot, "·");
        return $"{Spelling.Quote(left)} -> {string.Join(' ', right)}";
    }

    public int Number(GrammarSymbol symbol) => grammar.IndexOf(symbol) + (symbol.IsEvent ? 0 : 1);

    private string Unused(string name)
    {
        while (grammar.Events.Find(name) is not null || grammar.Nonterminals.Find(name) is not null)
        {
            name += "'";
        }

        return name;
    }

    /// <summary>A least fixed point. An item is looked at again when the next item or the symbol after its dot has grown.</summary>
    private void FindFirstSets(LookaheadSets sets, Budget budget)
    {
        var symbols = new (int First, bool Vanishes)[SymbolCount];
        var itemsBefore = new Groups(SymbolCount + 1, items.Length, item => Next(item) + 1);
        var pending = new Queue<int>(Enumerable.Range(0, items.Length).Reverse());
        bool[] isPending = [.. items.Select(_ => true)];
        for (int @event = 0; @event <= EndMarker; @event++)
        {
            symbols[@event] = (sets.Of(@event), false);
        }

        while (pending.TryDequeue(out int item))
        {
            budget.CheckTime();
            isPending[item] = false;
            (int next, int production, int dot) = items[item];
            (int First, bool Vanishes) rest = next == Nothing ? (LookaheadSets.Empty, true)
                : symbols[next].Vanishes ? (sets.Union(symbols[next].First, rests[item + 1].First), rests[item + 1].Vanishes)
                : symbols[next];
            if (rest == rests[item])
            {
                continue;
            }

            rests[item] = rest;
            if (dot > 0)
            {
                Revisit([item - 1]);
            }
            else if (production != Augmented)
            {
                int left = Number(new GrammarSymbol(grammar.Productions[production].Left));
                (int, bool) grown = (sets.Union(symbols[left].First, rest.First), symbols[left].Vanishes || rest.Vanishes);
                Revisit(grown == symbols[left] ? [] : itemsBefore[left + 1]);
                symbols[left] = grown;
            }
        }

        void Revisit(ReadOnlySpan<int> stale)
        {
            foreach (int item in stale)
            {
                if (!isPending[item])
                {
                    isPending[item] = true;
                    pending.Enqueue(item);
                }
            }
        }
    }
}
