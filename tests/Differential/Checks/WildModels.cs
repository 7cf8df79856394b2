using Blockfree.Harness;

namespace Blockfree.Tests.Checks;

/// <summary>Small random models that are made with no regard for any property.</summary>
internal static class WildModels
{
    private static readonly string[] Events = ["a", "b", "c"];
    private static readonly string[] Symbols = ["x", "y"];

    /// <summary>An EPDA whose edges pop up to three symbols or none, and push up to four.</summary>
    public static Automaton Automaton(Dice dice)
    {
        List<string> states = ["0"];
        var builder = new AutomatonBuilder("0");
        int silence = dice.Between(0, 50);
        for (int edges = dice.Between(1, 9); edges > 0; edges--)
        {
            string[] bottom = dice.Percent(30) ? ["$"] : [];
            builder.Edge(
                dice.OneOf(states), dice.Percent(silence) ? null : dice.OneOf(Events), OldOrNew(dice, states),
                [.. Word(dice, Symbols, dice.OneOf([0, 0, 0, 1, 1, 2, 3])), .. bottom],
                [.. Word(dice, Symbols, dice.OneOf([0, 0, 0, 1, 1, 2, 4])), .. bottom]);
        }

        return builder.Marking(states.Where(_ => dice.Percent(45))).Build();
    }

    public static Parser Parser(Dice dice)
    {
        List<string> states = ["0"];
        var builder = new ParserBuilder("0");
        for (int rules = dice.Between(1, 8); rules > 0; rules--)
        {
            string next = dice.OneOf([null, "⋄", "a", "a", "b", "b"]);
            string[] pop = Word(dice, states, dice.OneOf([1, 1, 1, 2, 3]));
            builder.Rule(
                pop, next, [.. Word(dice, states, dice.OneOf([0, 0, 1, 2])), OldOrNew(dice, states)], next == "⋄" || dice.Percent(30));
        }

        return builder.Marking(states.Where(_ => dice.Percent(55))).Build();
    }

    /// <summary>A deterministic finite automaton over some of the events, with a silent edge now and then.</summary>
    public static Automaton Plant(Dice dice, IEnumerable<string> events)
    {
        string[] states = ["0", .. Enumerable.Range(1, dice.Below(4)).Select(i => $"{i}")];
        string[] known = [.. events.Where(_ => dice.Percent(85))];
        AutomatonBuilder builder = new AutomatonBuilder("0").DeclareEvents(known).Uncontrollable(known.Where(_ => dice.Percent(35)));
        foreach (string state in states)
        {
            foreach (string next in dice.Percent(8) ? [null] : known.Where(_ => dice.Percent(60)))
            {
                string[] stack = dice.Percent(50) ? ["$"] : [];
                builder.Edge(state, next, dice.OneOf(states), stack, stack);
            }
        }

        return builder.Build();
    }

    public static Grammar Grammar(Dice dice)
    {
        string[] nonterminals = [.. Enumerable.Range(0, dice.Between(1, 5)).Select(i => $"N{i}")];
        string[] symbols = [.. nonterminals, .. Events, "d"];
        var builder = new GrammarBuilder("N0");
        foreach (string left in nonterminals)
        {
            for (int productions = dice.Between(1, 3); productions > 0; productions--)
            {
                builder.Production(left, Word(dice, symbols, dice.Between(0, 4)));
            }
        }

        return builder.Build();
    }

    private static string[] Word(Dice dice, IReadOnlyList<string> letters, int length) =>
        [.. Enumerable.Range(0, length).Select(_ => dice.OneOf(letters))];

    private static string OldOrNew(Dice dice, List<string> states)
    {
        if (states.Count == 5 || dice.Percent(60))
        {
            return dice.OneOf(states);
        }

        states.Add($"{states.Count}");
        return states[^1];
    }
}
