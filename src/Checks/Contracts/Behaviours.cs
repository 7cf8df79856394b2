namespace Blockfree.Checks;

/// <summary>The conditions on what one automaton or parser does. All but the last are decided exactly.</summary>
internal static class Behaviours
{
    private static readonly Memo<Model, IReadOnlyDictionary<string, Verdict>> AllProperties = new(Check.Properties);

    public static Property<Model> Deterministic { get; } = new(ConditionName.Deterministic, Check.Deterministic);

    public static Property<Model> Accessible { get; } = new(ConditionName.Accessible, Check.Accessible);

    public static Property<Model> LifelockFree { get; } = new(ConditionName.LifelockFree, Check.LifelockFree);

    public static Property<Model> Blockfree { get; } = new(ConditionName.Blockfree, Check.Blockfree);

    public static Property<Automaton> NoDoubleMarking { get; } = new("no-double-marking", Check.NoDoubleMarking);

    /// <summary>
    /// The paper's stronger prefix property: whatever the parser has generated or fixed, the end marker included, can be
    /// completed to a marked word. A fixed event counts as generated here, so this is the parser's blockfreeness.
    /// </summary>
    public static Property<Parser> CorrectPrefix { get; } = new("correct-prefix", Check.Blockfree);

    /// <summary>What step 8 relies on: a state with a rule for the end marker is on top only after a marked word.</summary>
    public static Property<Parser> EndMarkerMarks { get; } = new("end-marker-marks", (parser, budget) =>
        new Comparison(ReferenceParsers.MarkingAtEndMarker(parser), parser, LanguageKind.Marked, budget)
        {
            Names = ("a parser that marks wherever this one has a rule for the end marker", "this one"),
            ExpectsLockStep = true,
        }.Decide().Uncertified);

    /// <summary>One of the five properties of a result. They are decided together, since they share most of the work.</summary>
    public static Condition Goal(string name) =>
        Condition.Post<Model, Automaton>(name, (_, output, budget) => AllProperties.Of(output, budget)[name]);
}
