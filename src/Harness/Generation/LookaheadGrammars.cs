using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>
/// Grows LR(1) grammars around a core that no parser can handle without lookahead. Random productions are added as long as the
/// grammar stays LR(1); they cannot take the core's LR(0) conflict away.
/// </summary>
internal static class LookaheadGrammars
{
    /// <summary>A production is its left side followed by its right side, a letter a symbol.</summary>
    private static readonly string[][] Cores =
    [
        ["SAa", "SBb", "Ac", "Bc"], // which of two productions to reduce
        ["SAa", "Scb", "Ac"], // whether to reduce or to shift
        ["SAa", "SBb", "A", "B"], // the same before anything is read
        ["SaAa", "SbAb", "SaBb", "SbBa", "Ac", "Bc"], // LR(1), but not LALR(1)
        ["SABc", "Aa", "Aaa", "Bb", "B"], // a lookahead from behind a nullable symbol
        ["SSaA", "SA", "AAbc", "Ac"], // two levels of left recursion
    ];

    /// <summary>U derives no word, so V is accessible only as long as U is there. W is not accessible at all.</summary>
    private static readonly string[] Useless = ["SUV", "UaU", "Vb", "Wc"];

    public static Grammar Draw(Dice dice)
    {
        int[] events = dice.Permutation(3);
        List<string> productions = [.. dice.OneOf(Cores)];
        for (int attempts = dice.Between(2, 8); attempts > 0; attempts--)
        {
            List<string> larger = [.. productions, .. Addition(dice, [.. productions.Select(production => production[0]).Distinct()])];
            productions = Check.Conflict(Build(larger)).Status == Status.Proved ? larger : productions;
        }

        return Build(dice.Percent(25) ? [.. productions, .. Useless] : productions);

        Grammar Build(List<string> all) =>
            all.Aggregate(new GrammarBuilder("S"), (builder, production) =>
                builder.Production(Name(production[0]), production[1..].Select(Name))).Build();

        string Name(char symbol) => char.IsUpper(symbol) ? symbol.ToString() : Sketch.EventName(events[symbol - 'a']);
    }

    /// <summary>One more production, and at times a new nonterminal in it that has a production of its own.</summary>
    private static string[] Addition(Dice dice, char[] nonterminals)
    {
        string production = dice.OneOf(nonterminals) + Word(dice.Between(0, 3));
        char fresh = (char)('A' + nonterminals.Length - 1);
        return dice.Percent(30)
            ? [production.Insert(dice.Between(1, production.Length), fresh.ToString()), fresh + Word(dice.Between(0, 2))]
            : [production];

        string Word(int length) =>
            string.Concat(
                Enumerable.Range(0, length).Select(_ => dice.Percent(35) ? dice.OneOf(nonterminals) : (char)('a' + dice.Below(3))));
    }
}
