namespace Blockfree.Formats;

/// <summary>What <see cref="AutomatonUsage"/> is for automata: the events of a grammar that look like slips.</summary>
internal sealed class GrammarUsage
{
    private readonly Grammar grammar;
    private readonly bool[] generated;
    private readonly bool hasBlanks;
    private readonly bool capitalsAreNonterminals;
    private readonly bool bracketsAreNonterminals;

    public GrammarUsage(Grammar grammar)
    {
        this.grammar = grammar;
        capitalsAreNonterminals = grammar.Nonterminals.All(IsCapitalised) && grammar.Events.Any(name => name is [>= 'a' and <= 'z', ..]);
        bracketsAreNonterminals = grammar.Nonterminals.All(IsBracketed);
        generated = new bool[grammar.Events.Count];
        generated.Note(grammar.EndMarker ?? EventId.Silent);
        foreach (Production production in grammar.Productions)
        {
            hasBlanks |= production.Right.Length > 1;
            foreach (GrammarSymbol symbol in production.Right)
            {
                generated.Note(symbol.IsEvent ? symbol.Event : EventId.Silent);
            }
        }
    }

    public string? Doubt(EventId @event, string name) =>
        !generated[@event.Index] ? "is in no production"
        : Doubts.AboutName(name, "events") is { } doubt ? doubt
        : IsRepetition(name) ? $"is read as one event, since {name[^1]} is no operator here; write productions for it"
        : IsRunTogether(name) ? "is read as one event, although a nonterminal is part of it; put blanks between symbols"
        : (capitalsAreNonterminals && IsCapitalised(name)) || (bracketsAreNonterminals && IsBracketed(name))
            ? "has no production, so it is read as an event; if it is one, declare 'events:'"
        : null;

    private static bool IsCapitalised(string name) =>
        name is [>= 'A' and <= 'Z', ..] && name.All(c => char.IsLetterOrDigit(c) || c == '\'');

    private static bool IsBracketed(string name) => name is ['<', _, .., '>'];

    /// <summary>EBNF writes <c>a*</c>, <c>A+</c> and <c>(a b)?</c>.</summary>
    private bool IsRepetition(string name) => name is [.., var last, '*' or '+' or '?']
        && (last == ')' || IsNonterminal(name[..^1])
            || (char.IsLetterOrDigit(last) && (name[^1] == '*' || grammar.Events.Find(name[..^1]) is not null)));

    /// <summary>Textbooks write <c>S -> aSb</c>.</summary>
    private bool IsRunTogether(string name) => hasBlanks
        ? Doubts.Parts(name, part => IsNonterminal(part) || grammar.Events.Find(part) is not null)?.Exists(IsNonterminal) == true
        : name.Any(letter => char.IsUpper(letter) && IsNonterminal(letter.ToString()));

    private bool IsNonterminal(string name) => grammar.Nonterminals.Find(name) is not null;
}
