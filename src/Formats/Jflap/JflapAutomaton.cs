namespace Blockfree.Formats;

/// <summary>Gives a JFLAP file the meaning that it has in JFLAP, and stays deterministic where that is.</summary>
internal sealed class JflapAutomaton(Source source, JflapFile file, Acceptance acceptance)
{
    /// <summary>Each character of a read repeats its pop, so only a limit keeps the work linear.</summary>
    private const int LongestRead = 1000;

    private readonly AutomatonBuilder builder = new();
    private readonly Dictionary<string, StateId> states = new(StringComparer.Ordinal);
    private readonly Dictionary<string[], SymbolId[]> words = [];
    private readonly Dictionary<(StateId, EventId), (StateId State, HashSet<string[]> Pops)> midway = [];
    private readonly bool byEmptyStack = file.HasStack && acceptance == Acceptance.EmptyStack;
    private long edges;

    public Automaton Build()
    {
        // JFLAP's Z may be popped, and the run goes on. Only where that never happens can it be our bottom marker.
        bool needsMarker = byEmptyStack || !file.Transitions.TrueForAll(KeepsStartSymbolAtBottom);
        _ = file.HasStack && !needsMarker ? builder.Symbols.Intern(file.StartSymbol) : builder.Symbols.Fresh("$");
        file.States.ForEach(AddState);
        builder.Start = Initial();
        if (needsMarker)
        {
            StateId start = builder.States.Fresh("start");
            SymbolId first = builder.Symbols.Intern(file.StartSymbol);
            builder.Add(start, EventId.Silent, [SymbolId.Bottom], [first, SymbolId.Bottom], builder.Start);
            builder.Start = start;
        }

        builder.DeclareEvents(file.Letters.Declared);
        file.Transitions.ForEach(AddTransition);
        AddEdgesToMidway();
        builder.DeclareEvents(Noted(JflapFormat.UnusedNote)).Uncontrollable(Noted(JflapFormat.UncontrollableNote));
        Automaton automaton = builder.Build();
        return byEmptyStack ? EmptyStack.Marking(automaton, state => state.Index < file.States.Count, source) : automaton;
    }

    private bool KeepsStartSymbolAtBottom(JflapTransition transition)
    {
        (string[] pop, string[] push) = (file.Pop(transition), file.Push(transition));
        (int popped, int pushed) = (Array.IndexOf(pop, file.StartSymbol), Array.IndexOf(push, file.StartSymbol));
        return popped < 0 ? pushed < 0 : pushed >= 0 && popped == pop.Length - 1 && pushed == push.Length - 1;
    }

    private void AddState(JflapState state)
    {
        string name = string.IsNullOrEmpty(state.Name) ? "q" + state.Id : state.Name;
        StateId id = name == state.Name && builder.States.Find(name) is null ? builder.States.Intern(name) : builder.States.Fresh(name);
        builder.Mark(id, when: state.IsFinal && !byEmptyStack);
        if (!states.TryAdd(state.Id, id))
        {
            throw source.Error(state.Place, $"two states have the id {Spelling.Quote(state.Id)}");
        }
    }

    private StateId Initial() => file.States.FindAll(state => state.IsInitial) switch
    {
        [] => throw source.Error(file.Place, "the automaton has no initial state; in JFLAP, right-click a state and choose Initial"),
        [var only] => states[only.Id],
        var several => throw source.Error(several[1].Place, "this is a second initial state, and a JFLAP automaton has only one"),
    };

    private void AddTransition(JflapTransition transition)
    {
        (StateId from, StateId to) = (State(transition.From), State(transition.To));
        if (!file.HasStack && transition.Pop + transition.Push != "")
        {
            string type = file.IsVersion8 ? "fsa" : "fa";
            throw source.Error(transition.Place, "this transition uses the stack, but the file's type is " + type);
        }

        if (transition.Read.Length > LongestRead)
        {
            throw source.Error(transition.Place, $"this transition reads more than {LongestRead} characters");
        }

        if (file.Range(transition) is { IsTooShort: false } range)
        {
            foreach (string name in range.Events)
            {
                Add(from, builder.Events.Intern(name), [], [], to);
            }

            return;
        }

        string[] read = file.Read(transition), pop = file.Pop(transition);
        for (int i = 0; i < read.Length - 1; i++)
        {
            from = Midway(from, builder.Events.Intern(read[i]), pop);
        }

        EventId last = read is [] ? EventId.Silent : builder.Events.Intern(read[^1]);
        Add(from, last, pop, file.Push(transition), to);

        StateId State(string id) => states.TryGetValue(id, out StateId state)
            ? state
            : throw source.Error(transition.Place, $"no state has the id {Spelling.Quote(id)}");
    }

    /// <summary>Reads that begin alike share their first states, and the stack changes with the last character.</summary>
    private StateId Midway(StateId from, EventId @event, string[] pop)
    {
        if (!midway.TryGetValue((from, @event), out var next))
        {
            midway[(from, @event)] = next = (builder.States.Fresh("mid"), []);
            source.Check(builder.States.Count, "states");
        }

        next.Pops.Add(pop);
        return next.State;
    }

    /// <summary>
    /// A read may begin only where the pop of one of its transitions is on the stack. A pop that extends another adds
    /// nothing to that and would clash with it; in ordinal order it follows that other one.
    /// </summary>
    private void AddEdgesToMidway()
    {
        var order = Comparer<string[]>.Create((x, y) => x.AsSpan().SequenceCompareTo(y, StringComparer.Ordinal));
        foreach (var ((from, @event), (to, pops)) in midway.OrderBy(entry => entry.Value.State.Index))
        {
            string[]? guard = null;
            foreach (string[] pop in pops.Order(order))
            {
                if (guard is null || !pop.AsSpan().StartsWith(guard))
                {
                    guard = pop;
                    Add(from, @event, guard, guard, to);
                }
            }
        }
    }

    private void Add(StateId from, EventId @event, string[] pop, string[] push, StateId to)
    {
        builder.Add(from, @event, Word(pop), Word(push), to);
        source.Check(++edges, "edges");
    }

    private SymbolId[] Word(string[] symbols) => words.TryGetValue(symbols, out SymbolId[]? word)
        ? word
        : words[symbols] = Array.ConvertAll(symbols, builder.Symbols.Intern);

    private IEnumerable<string> Noted(string heading) => file.Notes
        .Where(note => note.StartsWith(heading, StringComparison.Ordinal))
        .SelectMany(note => JflapAlphabet.Characters(note[heading.Length..]));
}
