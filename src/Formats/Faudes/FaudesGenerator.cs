namespace Blockfree.Formats;

/// <summary>
/// A generator as its file gives it. What <c>lambda</c> and a bare transition mean depends on whether it has a stack, and
/// the stack's sections come last, so the automaton is made only at the end.
/// </summary>
internal sealed class FaudesGenerator
{
    private readonly Source source;
    private readonly AutomatonBuilder builder = new();
    private readonly Interner<string> events = new(StringComparer.Ordinal);
    private readonly HashSet<int> controllable = [];
    private readonly Interner<StateId> initial = new();
    private readonly List<Transition> transitions = [];

    // The stack symbols as they come up, lambda aside. Stack words refer to them by number.
    private readonly Interner<string> symbols = new(StringComparer.Ordinal);
    private readonly List<FaudesToken> firstMentions = [];
    private readonly HashSet<int> listedSymbols = [];

    public FaudesGenerator(Source source) => (this.source, States) = (source, new FaudesStates(source, builder.States));

    public FaudesStates States { get; }

    /// <summary>Without such a list, an event exists as soon as a transition has it.</summary>
    public bool EventsAreListed { get; set; }

    public bool HasControllableEvents => controllable.Count > 0;

    public bool HasInitialState => initial.Count > 0;

    public IReadOnlyList<string> Events => events.Values;

    public WordInterner<int> Words { get; } = new();

    public List<PopPush> PopPushes { get; } = [];

    public FaudesToken? Bottom { get; set; }

    /// <summary>Where the file first speaks of a stack, if it does.</summary>
    public int? StackOffset { get; set; }

    public void DeclareEvent(FaudesToken name, bool isControllable)
    {
        int number = events.Intern(name.Text, out bool isNew);
        if (!isNew && controllable.Contains(number) != isControllable)
        {
            source.Warn(name.Offset, $"the event {name} is listed twice with different flags; the last ones count");
        }

        if (isNew && !FaudesFormat.Names.Fits(name.Text))
        {
            source.Warn(name.Offset, $"the event {name} is read as it stands, although {FaudesFormat.NameRequirement}");
        }

        _ = isControllable ? controllable.Add(number) : controllable.Remove(number);
    }

    public void MakeControllable(FaudesToken @event) =>
        controllable.Add(events.Find(@event.Text) is >= 0 and int number ? number : throw NotInAlphabet(@event));

    /// <returns>The symbol's number.</returns>
    public int UseSymbol(FaudesToken name)
    {
        int number = symbols.Intern(name.Text, out bool isNew);
        if (isNew)
        {
            firstMentions.Add(name);
        }

        return number;
    }

    public void DeclareSymbol(FaudesToken name) => listedSymbols.Add(UseSymbol(name));

    public void MakeInitial(StateId state) => initial.Intern(state);

    public void Mark(StateId state) => builder.Mark(state);

    /// <summary>Adds a transition, which owns the <see cref="PopPushes"/> that were added since the one before.</summary>
    public void AddTransition(StateId from, FaudesToken @event, StateId to)
    {
        if (events.Find(@event.Text) < 0)
        {
            DeclareEvent(EventsAreListed ? throw NotInAlphabet(@event) : @event, isControllable: false);
        }

        int first = transitions.Count == 0 ? 0 : transitions[^1].End;
        transitions.Add(new Transition(from, events.Find(@event.Text), to, first, PopPushes.Count, @event.Offset));
        source.Check(Math.Max(transitions.Count, PopPushes.Count), "edges");
    }

    /// <param name="offset">Where the generator begins.</param>
    public Automaton Build(int offset)
    {
        EventId[] labels = [.. events.Values.Select(Label)];
        if (StackOffset is { } stackOffset)
        {
            AddPushdownEdges(labels, stackOffset);
        }
        else
        {
            builder.Symbols.Intern("$");
            transitions.ForEach(transition => builder.Add(transition.From, labels[transition.Event], [], [], transition.To));
        }

        builder.Start = initial.Count switch
        {
            0 => DeadStart(offset),
            1 => initial[0],
            _ => CommonStart(offset),
        };
        return builder.Build();
    }

    private ModelFormatException NotInAlphabet(FaudesToken @event) => source.Error(
        @event.Offset, $"the event {@event} is not in the alphabet{Spelling.Suggestion(@event.Text, events.Values)}");

    private EventId Label(string name, int number)
    {
        if (StackOffset is not null && name == FaudesFormat.Lambda)
        {
            return EventId.Silent;
        }

        EventId label = builder.Events.Intern(name);
        if (!controllable.Contains(number))
        {
            builder.MakeUncontrollable(label);
        }

        return label;
    }

    private void AddPushdownEdges(EventId[] labels, int stackOffset)
    {
        FaudesToken bottom = Bottom
            ?? throw source.Error(stackOffset, "the generator has a stack, but no <StackBottom name=\"…\"/> at its end");
        builder.Symbols.Intern(bottom.Text != FaudesFormat.Lambda
            ? bottom.Text
            : throw source.Error(bottom.Offset, "lambda is the empty word, and cannot be the bottom marker"));
        foreach ((int number, FaudesToken symbol) in firstMentions.Index())
        {
            if (listedSymbols.Count > 0 && !listedSymbols.Contains(number) && symbol.Text != bottom.Text)
            {
                source.Warn(symbol.Offset, $"{symbol} is not among the <StackSymbols>, so it is added");
            }
        }

        SymbolId[] ids = [.. symbols.Values.Select(builder.Symbols.Intern)];
        SymbolId[][] words =
            [.. Enumerable.Range(0, Words.Count).Select(word => Words[word].Select(symbol => ids[symbol]).ToArray())];
        foreach (Transition transition in TransitionsThatCount())
        {
            for (int i = transition.First; i < transition.End; i++)
            {
                try
                {
                    (SymbolId[] pop, SymbolId[] push) = (words[PopPushes[i].Pop], words[PopPushes[i].Push]);
                    builder.Add(transition.From, labels[transition.Event], pop, push, transition.To);
                }
                catch (InvalidModelException e)
                {
                    throw source.Error(PopPushes[i].Offset, e.Message);
                }
            }
        }
    }

    private IEnumerable<Transition> TransitionsThatCount()
    {
        var last = new Dictionary<(StateId, int, StateId), int>(transitions.Count);
        transitions.ForEach(transition => last[transition.Triple] = transition.Offset);
        foreach (Transition transition in transitions)
        {
            source.CheckTime();
            if (last[transition.Triple] != transition.Offset)
            {
                source.Warn(
                    transition.Offset, "this transition comes again further down, and as in libFAUDES only its last <PopPushes> count");
            }
            else if (transition.First == transition.End)
            {
                source.Warn(transition.Offset, "this transition of a pushdown generator has no <PopPush>, so it can never be taken");
            }
            else
            {
                yield return transition;
            }
        }
    }

    /// <summary>Our automata always have an initial state. One that does not mark and has no edge is nearest.</summary>
    private StateId DeadStart(int offset)
    {
        string lacks = States.Count == 0 ? "no state" : "no initial state";
        source.Warn(offset, $"the generator has {lacks}, so it marks no word; a new state without edges is its start");
        return builder.States.Fresh("start");
    }

    private StateId CommonStart(int offset)
    {
        source.Warn(
            offset, $"the generator has {initial.Count} initial states; a new one leads silently to each, so it is not deterministic");
        StateId start = builder.States.Fresh("start");
        foreach (StateId state in initial.Values)
        {
            builder.Add(start, EventId.Silent, [], [], state);
        }

        return start;
    }

    /// <summary>Two numbers of <see cref="Words"/>.</summary>
    internal readonly record struct PopPush(int Pop, int Push, int Offset);

    private readonly record struct Transition(StateId From, int Event, StateId To, int First, int End, int Offset)
    {
        public (StateId, int, StateId) Triple => (From, Event, To);
    }
}
