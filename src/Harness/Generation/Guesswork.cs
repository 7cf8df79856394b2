namespace Blockfree.Harness;

/// <summary>
/// Random automata that guess. Each edge is drawn for a configuration that the earlier ones reach, and the last is a rival of the
/// first, so every edge can be taken and the automaton is not deterministic.
/// </summary>
internal static class Guesswork
{
    /// <summary>How many edges are followed after each new one, to find configurations that only older edges lead to.</summary>
    private const int Stroll = 4;

    public static Automaton Draw(Dice dice, int states, int edges, Budget budget)
    {
        budget.Check(edges, "edges");
        (int events, int silentChance) = (dice.Between(2, 3), dice.OneOf([10, 25, 40]));

        // Two symbols give a state only so many edges, and the search for a new one must end soon.
        var stack = new Growth(dice, StackUse.OnePopping, symbols: Math.Min(26, 2 + (edges / states / 8)));
        List<Configuration> reached = [new Configuration(new StateId(0), [SymbolId.Bottom])];
        List<Rewrite>[] leaving = [.. Enumerable.Range(0, states).Select(_ => new List<Rewrite>())];
        var drawn = new WordInterner<int>();
        while (drawn.Count < edges)
        {
            budget.CheckTime();
            bool isRival = drawn.Count == edges - 1;
            Configuration at = isRival ? reached[0] : dice.OneOf(reached);
            EventId @event = dice.Percent(silentChance) ? EventId.Silent : isRival ? leaving[0][0].Event : new EventId(dice.Below(events));
            var target = new StateId(drawn.Count + 1 < states ? drawn.Count + 1 : dice.Below(states));
            var edge = new Rewrite(0, @event, [at.Top], stack.AnyPush([at.Top]), target);
            int[] key = [at.Control.Index, at.Top.Index, @event.Index, target.Index, .. edge.Push.Select(symbol => symbol.Index)];
            if (drawn.Count == drawn.Intern(key))
            {
                leaving[at.Control.Index].Add(edge);
                Follow(at.After(edge));
            }
        }

        (int sure, int markingChance) = (dice.Percent(94) ? dice.Below(states) : -1, dice.OneOf([0, 15, 35]));
        bool[] marks = [.. Enumerable.Range(0, states).Select(state => state == sure || dice.Percent(markingChance))];
        return Sketch.Build(states, state => marks[state], leaving.SelectMany((own, i) => own.Select(edge => (new StateId(i), edge))));

        void Follow(Configuration? at)
        {
            for (int step = 0; step < Stroll && at is not null; step++)
            {
                reached.Add(at);
                at = leaving[at.Control.Index] is { Count: > 0 } own ? at.After(dice.OneOf(own)) : null;
            }
        }
    }
}
