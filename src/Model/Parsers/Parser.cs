namespace Blockfree;

/// <summary>A parser: a pushdown machine that can fix its next event, or the end of the word, before consuming it.</summary>
public sealed class Parser : Model
{
    private readonly bool[] marking;
    private Groups? byTop;

    internal Parser(
        NameTable<StateId> states, NameTable<EventId> events, ImmutableArray<Rule> rules,
        StateId initial, bool[] marking, EventId endMarker)
        : base(events) =>
        (States, Rules, Initial, this.marking, EndMarker) = (states, Parts.Adopt(rules, this), initial, marking, endMarker);

    /// <summary>The stack alphabet. The symbol on top is the parser's state.</summary>
    public NameTable<StateId> States { get; }

    /// <summary>The rules, without duplicates, in the order in which they were added.</summary>
    public ImmutableArray<Rule> Rules { get; }

    /// <summary>The only symbol on the initial stack.</summary>
    public StateId Initial { get; }

    /// <summary>The end-of-output marker. It is listed among the events, and can be fixed but never generated.</summary>
    public EventId EndMarker { get; }

    internal override string Kind => "parser";

    internal override ModelSize Size => new(States.Count, "states", Rules.Length, "rules");

    internal override ITransitionSystem Semantics => new ParserSystem(this);

    /// <summary>Whether the parser marks with <paramref name="state"/> on top and no event fixed.</summary>
    public bool IsMarking(StateId state) => marking[state.Index];

    /// <summary>The rule as a line of a parser's file, such as <c>1 2 | a -> 1 3 | a</c>.</summary>
    public string Describe(Rule rule) =>
        $"{States.Show(rule.Pop)} | {Events.Show(rule.Event)} -> "
        + $"{States.Show(rule.Push)} | {Events.Show(rule.Fixes ? rule.Event : EventId.Silent)}";

    /// <summary>The indices of the rules that need <paramref name="top"/> on top.</summary>
    internal ReadOnlySpan<int> RulesAt(StateId top) =>
        (byTop ??= new Groups(States.Count, Rules.Length, i => Rules[i].Pop[^1].Index))[top.Index];

    /// <summary>The same parser with the end marker as its last event. The others then keep their ids in models that drop it.</summary>
    internal Parser WithEndMarkerLast()
    {
        var (events, last) = (new NameTableBuilder<EventId>(), new EventId(Events.Count - 1));
        foreach (EventId id in Events.Ids.Where(id => id != EndMarker).Append(EndMarker))
        {
            events.Keep(Events, id);
        }

        return EndMarker == last ? this : new Parser(
            States, events.Build(), [.. Rules.Select(rule => new Rule(rule.Pop, Moved(rule.Event), rule.Push, rule.Fixes, rule.Origin))],
            Initial, marking, last);

        EventId Moved(EventId id) => id == EndMarker ? last : id.Index > EndMarker.Index ? new EventId(id.Index - 1) : id;
    }
}
