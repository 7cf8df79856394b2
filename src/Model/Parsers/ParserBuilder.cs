namespace Blockfree;

/// <summary>Builds a <see cref="Parser"/>. A state or event exists as soon as it is mentioned.</summary>
public sealed class ParserBuilder
{
    private readonly List<Rule> rules = [];
    private readonly HashSet<(int Pop, int Event, int Push, bool Fixes)> seen = [];
    private readonly WordInterner<StateId> words = new();
    private readonly List<int> marking = [];

    /// <summary>Starts a parser with its initial state and the name of its end marker.</summary>
    public ParserBuilder(string initial, string endMarker = "⋄") => (Start, EndMarker) = (States.Intern(initial), Events.Intern(endMarker));

    /// <summary>Starts with empty tables. <see cref="EndMarker"/> must be set before the first rule.</summary>
    internal ParserBuilder()
    {
    }

    internal NameTableBuilder<StateId> States { get; } = new();

    internal NameTableBuilder<EventId> Events { get; } = new();

    /// <summary>The initial state; the first one unless it is set.</summary>
    internal StateId Start { get; set; }

    internal EventId EndMarker { get; set; }

    internal int RuleCount => rules.Count;

    /// <summary>Makes states marking.</summary>
    public ParserBuilder Marking(params IEnumerable<string> states)
    {
        marking.AddRange(states.Select(name => States.Intern(name).Index));
        return this;
    }

    /// <summary>Adds a rule. A rule that is added twice counts once.</summary>
    /// <param name="pop">The word that it removes from the stack, top last.</param>
    /// <param name="event">The event or end marker that must come next, or null.</param>
    /// <param name="push">The word that it puts there, top last.</param>
    /// <param name="fixes">Whether the event stays fixed instead of being consumed.</param>
    /// <exception cref="InvalidModelException">A stack word is empty, or the rule would consume the end marker.</exception>
    public ParserBuilder Rule(IEnumerable<string> pop, string? @event, IEnumerable<string> push, bool fixes = false)
    {
        Add(
            [.. pop.Select(States.Intern)], @event is null ? EventId.Silent : Events.Intern(@event),
            [.. push.Select(States.Intern)], fixes);
        return this;
    }

    /// <summary>The parser as it stands. The builder can go on afterwards.</summary>
    public Parser Build() =>
        new(States.Build(), Events.Build(), [.. rules], Start, AutomatonBuilder.Flags(marking, States.Count), EndMarker);

    /// <summary>The size so far, such as "builder of a parser with 2 states, 1 rule".</summary>
    public override string ToString() => $"builder of a parser with {new ModelSize(States.Count, "states", RuleCount, "rules")}";

    internal void Mark(StateId state, bool when = true)
    {
        if (when)
        {
            marking.Add(state.Index);
        }
    }

    /// <summary>Adds a rule unless it is there already.</summary>
    internal void Add(ReadOnlySpan<StateId> pop, EventId @event, ReadOnlySpan<StateId> push, bool fixes, int origin = -1)
    {
        if (pop.IsEmpty || push.IsEmpty)
        {
            throw new InvalidModelException("a rule must pop and push at least one symbol, since the top of the stack is the state");
        }

        if (@event == EndMarker && !fixes)
        {
            throw new InvalidModelException("the rule consumes the end marker, which may only be fixed");
        }

        (int popped, int pushed) = (words.Intern(pop), words.Intern(push));
        fixes &= !@event.IsSilent;
        if (seen.Add((popped, @event.Index, pushed, fixes)))
        {
            rules.Add(new Rule(words[popped], @event, words[pushed], fixes, origin));
        }
    }

    /// <summary>Adds a rule that the caller knows to be valid and to differ from all others, without the cost of looking.</summary>
    internal void AddDistinct(Rule rule) => rules.Add(rule);
}
