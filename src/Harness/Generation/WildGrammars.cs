namespace Blockfree.Harness;

/// <summary>Random grammars of any kind. Most have one of the features planted that an LR(1) grammar cannot have.</summary>
internal static class WildGrammars
{
    private const string Nonterminals = "SABC";

    /// <summary>A production is its left side followed by its right side, a letter a symbol. X and Y stand for any nonterminals.</summary>
    private static readonly string[][] Features =
    [
        [],
        ["XXX", "Xa"], // ambiguity
        ["XY", "YX"], // a cycle of unit productions
        ["XYXa", "Y"], // left recursion behind a nullable symbol
        ["XYa", "YXb"], // left recursion through another nonterminal
        ["XXY", "Y"], // a cycle through a nullable symbol
        ["XYYaYY", "Y", "Yb"], // many nullable symbols in one right side
        ["XaXa", "XbXb", "X"], // a middle that must be guessed
    ];

    public static Grammar Draw(Dice dice)
    {
        char[] names = [.. Nonterminals[..dice.Between(1, Nonterminals.Length)]];
        (char x, char y, int events) = (dice.Percent(50) ? 'S' : dice.OneOf(names), dice.OneOf(names), dice.Between(2, 3));
        List<string> productions = [.. dice.OneOf(Features).Select(production => production.Replace('X', x).Replace('Y', y))];
        foreach (char left in names)
        {
            // Without this production, a nonterminal may derive no word.
            productions.AddRange(dice.Percent(75) ? [left + Word(dice.Between(0, 2), nonterminalChance: 0)] : []);
            productions.AddRange(
                Enumerable.Range(0, dice.Between(1, 2)).Select(_ => left + Word(dice.Between(1, 3), nonterminalChance: 50)));
        }

        GrammarBuilder builder = new GrammarBuilder("S").DeclareNonterminals(names.Select(char.ToString));
        productions.ForEach(production => builder.Production(production[..1], production[1..].Select(char.ToString)));
        return builder.Build();

        string Word(int length, int nonterminalChance) => string.Concat(
            Enumerable.Range(0, length)
                .Select(_ => dice.Percent(nonterminalChance) ? dice.OneOf(names) : (char)('a' + dice.Below(events))));
    }
}
