namespace Blockfree.Harness;

/// <summary>Random control problems with several automata, in which a plant uses its stack. The stacks always fit together.</summary>
internal static class StackedProblems
{
    private const string Call = "call";
    private const string Return = "return";
    private const int Deepest = 3;

    private static readonly string[] Others = ["a", "b", "c"];

    public static Case Draw(Dice dice)
    {
        (Automaton[] specifications, Automaton[] plants) = dice.Below(5) switch
        {
            0 or 1 => OneStack(dice),
            2 => Shadowed(dice),
            _ => Visible(dice),
        };
        string[] events = [.. plants.SelectMany(plant => plant.Events).Distinct()];
        int sure = dice.Below(events.Length);
        HashSet<string> uncontrollable = [.. events.Where((_, i) => i == sure || dice.Percent(15))];
        return Case.OfControl(specifications, [.. plants.Select(plant => plant.WithUncontrollable(uncontrollable.Contains))]);
    }

    /// <summary>Any pushdown plant, with silent runs and long pop words, among finite automata.</summary>
    private static (Automaton[], Automaton[]) OneStack(Dice dice)
    {
        Automaton plant = Pushdown(dice, dice.Percent(60) ? StackUse.Bounded : dice.OneOf([StackUse.Extended, StackUse.OnePopping]));
        return (Some(dice, 1, Finite), [plant, .. Some(dice, 0, Finite)]);

        Automaton Finite() => Grow(dice, [.. plant.Events.Where(_ => dice.Percent(70))], symbols: []);
    }

    /// <summary>
    /// The specification is the plant with fewer events and other marking states, so the two push and pop silently in step.
    /// </summary>
    private static (Automaton[], Automaton[]) Shadowed(Dice dice)
    {
        Automaton plant = Pushdown(dice, dice.Percent(70) ? StackUse.Bounded : StackUse.OnePopping);
        return ([plant.Without(edge => !edge.Event.IsSilent && dice.Percent(20)).Marking(_ => dice.Percent(80))], [plant]);
    }

    /// <summary>All stacks rise on a call and fall on a return. The first plant mostly bounds their height.</summary>
    private static (Automaton[], Automaton[]) Visible(Dice dice)
    {
        string[] levels = [.. Enumerable.Range(0, Deepest).SelectMany(level => (string[])[$"x{level}", $"y{level}"])];
        Automaton plant = dice.Percent(80)
            ? Grow(dice, [Call, Return, .. Others], levels, isBounded: true)
            : Grow(dice, [Call, Return, .. Others], ["x", "y"]);
        return (Some(dice, 1, Another), [plant, .. Some(dice, 0, Another)]);

        Automaton Another() => Grow(dice, [Call, Return, .. Others.Where(_ => dice.Percent(60))], dice.Percent(75) ? ["x", "y"] : []);
    }

    private static Automaton[] Some(Dice dice, int least, Func<Automaton> draw) =>
        [.. Enumerable.Range(0, least + (dice.Percent(40) ? 1 : 0)).Select(_ => draw())];

    private static Automaton Pushdown(Dice dice, StackUse use) =>
        Blueprint.Draw(dice, dice.Between(2, 6), use, eventChance: 75, Budget.Default);

    /// <summary>A permissive automaton that marks often. A few of its heads have a silent edge, which keeps the height.</summary>
    /// <param name="dice">The dice.</param>
    /// <param name="events">Its alphabet.</param>
    /// <param name="symbols">Its stack symbols; none for a finite automaton.</param>
    /// <param name="isBounded">Whether the symbols come in pairs, one for each height.</param>
    private static Automaton Grow(Dice dice, string[] events, string[] symbols, bool isBounded = false)
    {
        string[] states = [.. Enumerable.Range(0, dice.Between(1, 3)).Select(state => $"g{state}")];
        AutomatonBuilder builder = new AutomatonBuilder(states[0]).DeclareEvents(events).Marking([.. states.Where(_ => dice.Percent(85))]);
        int silence = dice.Percent(30) ? 15 : 0;
        IEnumerable<int> tops = Enumerable.Range(-1, symbols.Length + 1);
        foreach ((string state, int top) in states.SelectMany(state => tops.Select(top => (state, top))))
        {
            string[] pop = [top < 0 ? "$" : symbols[top]];
            string?[] labels = dice.Percent(silence) ? [null] : [.. events.Where(_ => dice.Percent(85))];
            foreach (string? label in labels)
            {
                int level = isBounded ? (top + 2) / 2 : 0;
                string[]? push = (symbols.Length == 0 ? null : label) switch
                {
                    Call => level == Deepest ? null : [symbols[(2 * level) + dice.Below(2)], .. pop],
                    Return => top < 0 ? null : [],
                    _ => top >= 0 && dice.Percent(30) ? [symbols[top ^ 1]] : pop,
                };
                if (push is not null)
                {
                    builder.Edge(state, label, dice.OneOf(states), pop, push);
                }
            }
        }

        return builder.Build();
    }
}
