namespace Blockfree;

/// <summary>The LR(1) items of one state of an <see cref="LrMachine"/> that share a production and a dot.</summary>
public readonly struct LrItem : IPart<LrItem, Grammar>
{
    internal LrItem(int production, int dot, ImmutableArray<EventId> lookaheads) =>
        (Production, Dot, Lookaheads) = (production, dot, lookaheads);

    /// <summary>The index of the production in <see cref="Grammar.Productions"/>.</summary>
    public int Production { get; }

    /// <summary>How many symbols of the right side stand before the dot.</summary>
    public int Dot { get; internal init; }

    /// <summary>The events of the grammar that may follow, in the order of their ids. The production that step 5 adds has none.</summary>
    public ImmutableArray<EventId> Lookaheads { get; internal init; }

    Grammar? IPart<LrItem, Grammar>.Owner => Grammar;

    private Grammar? Grammar { get; init; }

    /// <summary>The item as a line of an <c>.lrm</c> file, such as <c>S -> a . S b / b ⋄</c>.</summary>
    public override string ToString()
    {
        if (Grammar is not { } grammar)
        {
            return "no item";
        }

        Production production = grammar.Productions[Production];
        string[] right = [.. production.Right.Select(symbol => Spelling.Quote(grammar.NameOf(symbol)))];
        return string.Join(' ', [grammar.Nonterminals.Show(production.Left), "->", .. right[..Dot], ".", .. right[Dot..]])
            + (Lookaheads.IsEmpty ? "" : " / " + grammar.Events.Show(Lookaheads));
    }

    LrItem IPart<LrItem, Grammar>.OwnedBy(Grammar owner) => this with { Grammar = owner };
}
