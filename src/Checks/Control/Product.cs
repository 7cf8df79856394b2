namespace Blockfree.Checks;

/// <summary>
/// The synchronous product of automata, made head by head. Each takes part in the events of its own alphabet, and a word is
/// marked when all mark their share of it. A state is a tuple of the components' states. Their stacks are one stack of tuples,
/// which works as long as every step changes their heights alike. This part numbers and names; the other one finds the moves.
/// </summary>
internal sealed partial class Product : IHeadSystem
{
    private readonly ComponentTable[] tables;
    private readonly PackedTuples states;
    private readonly WordInterner<int> symbols = new();
    private readonly Budget budget;

    // The components that use their stacks, and the place of each component among them, or -1.
    private readonly int[] stacks;
    private readonly int[] stackOf;

    // For each event, the components that know it with the plants first, and how many are plants.
    private readonly int[][] sharers;
    private readonly int[] plantCounts;
    private readonly bool[] uncontrollable;

    /// <param name="components">At least one. The states' names follow their order.</param>
    /// <param name="isUncontrollable">Tells by its name whether an event cannot be disabled.</param>
    /// <param name="budget">The limits.</param>
    public Product(IReadOnlyList<Component> components, Func<string, bool> isUncontrollable, Budget budget)
    {
        (Components, this.budget) = (components, budget);
        int[] all = [.. Enumerable.Range(0, components.Count)];
        var events = new NameTableBuilder<EventId>();
        var knowing = new List<List<int>>();
        foreach (int i in all.OrderBy(i => !components[i].IsPlant))
        {
            foreach (string name in components[i].Automaton.Events)
            {
                if (events.Intern(name).Index == knowing.Count)
                {
                    knowing.Add([]);
                }

                knowing[events.Intern(name).Index].Add(i);
            }
        }

        Events = events.Build();
        sharers = [.. knowing.Select(list => list.ToArray())];
        plantCounts = Array.ConvertAll(sharers, list => list.Count(i => components[i].IsPlant));
        uncontrollable = [.. Events.Select(isUncontrollable)];
        stacks = Array.FindAll(all, i => components[i].UsesStack);
        stackOf = Array.ConvertAll(all, i => Math.Max(-1, Array.BinarySearch(stacks, i)));
        symbols.Intern(new int[stacks.Length]);

        bool[] hasSilent = Array.ConvertAll(all, i => !components[i].Automaton.IsSilentFree);
        bool severalHave = hasSilent.Count(has => has) > 1;
        tables = Array.ConvertAll(all, i =>
        {
            EventId[] own = [.. components[i].Automaton.Events.Select(events.Intern)];
            bool needsBit = hasSilent[i] && (components[i].IsUrgent || severalHave || own.Length < Events.Count);
            return new ComponentTable(components[i], own, Array.ConvertAll(own, id => sharers[id.Index][0] == i), needsBit, Words, budget);
        });
        states = new PackedTuples(Array.ConvertAll(tables, table => table.Width));
        (source, target) = (new ulong[states.Length], new ulong[states.Length]);
        (rows, picks, pushes) = (new ComponentTable.Row[all.Length], new int[all.Length], new int[stacks.Length]);
        enabled = new int[sharers.Sum(parts => 1 + parts.Length)];
        Array.ForEach(all, i => states.Set(target, i, tables[i].Start));
        Start = states.Intern(target);
    }

    public IReadOnlyList<Component> Components { get; }

    /// <summary>The plants' events, and then those that only others have.</summary>
    public NameTable<EventId> Events { get; }

    public int Start { get; }

    public StackWords Words { get; } = new();

    /// <summary>How many states have been found. They are numbered in that order.</summary>
    public int StateCount => states.Count;

    /// <summary>How many stack symbols have been found. Those of a single stack are its own.</summary>
    public int SymbolCount => stacks is [var only] ? Components[only].Automaton.Symbols.Count : symbols.Count;

    /// <summary>How many components use their stacks.</summary>
    public int StackCount => stacks.Length;

    /// <summary>Is told the number of states found, now and then.</summary>
    public Action<int>? OnProgress { get; init; }

    public bool IsUncontrollable(EventId @event) => !@event.IsSilent && uncontrollable[@event.Index];

    /// <summary>No supervisor can disable a silent step or an uncontrollable event.</summary>
    public bool IsForced(EventId @event) => @event.IsSilent || uncontrollable[@event.Index];

    public ComponentState StateOf(int state, int component) => tables[component].Decode(states.Get(states[state], component));

    public SymbolId SymbolOf(int symbol, int component) =>
        new(stackOf[component] < 0 ? 0 : stacks.Length == 1 ? symbol : symbols[symbol][stackOf[component]]);

    public bool IsMarking(int state)
    {
        int marked = 0;
        while (marked < tables.Length && StateOf(state, marked).HasMarked)
        {
            marked++;
        }

        return marked == tables.Length;
    }

    /// <summary>The names of the components' states, joined by dots.</summary>
    public string NameOfState(int state)
    {
        var names = new string[tables.Length];
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = StateOf(state, i).State is { } own ? Components[i].Automaton.States[own] : "stuck";
        }

        return string.Join('.', names);
    }

    /// <summary>The same for the stacks' symbols. The bottom marker is that of the first stack, or else of the first component.</summary>
    public string NameOfSymbol(int symbol) => symbol == 0
        ? Components[stacks.FirstOrDefault()].Automaton.Symbols[SymbolId.Bottom]
        : string.Join('.', stacks.Select(i => Components[i].Automaton.Symbols[SymbolOf(symbol, i)]));

    /// <summary>A builder with the events, of which the uncontrollable ones are declared, and the bottom marker.</summary>
    public AutomatonBuilder NewBuilder()
    {
        var builder = new AutomatonBuilder();
        builder.Symbols.Fresh(NameOfSymbol(0), origin: 0);
        builder.Events.KeepAll(Events);
        foreach (EventId @event in Events.Ids.Where(IsUncontrollable))
        {
            builder.MakeUncontrollable(@event);
        }

        return builder;
    }
}
