namespace Blockfree.Checks;

/// <summary>Two models in which each grammar is replaced by the DPDA that <c>enforce</c> makes of it.</summary>
internal sealed class GrammarStandIns(
    Model first, Model second, ParsingDpda? ofFirst, ParsingDpda? ofSecond, LanguageKind kind, Budget budget)
{
    public Model First => ofFirst?.Automaton ?? first;

    public Model Second => ofSecond?.Automaton ?? second;

    /// <summary>Null if neither model is a grammar, or if a grammar has no such DPDA.</summary>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static GrammarStandIns? Of(Model first, Model second, LanguageKind kind, Budget budget)
    {
        ParsingDpda? one = null, other = null;
        bool isLacking = (first is Grammar own && (one = DpdaOf(own)) is null)
            || (second is Grammar grammar && (other = DpdaOf(WithEventsOf(first, grammar))) is null);
        return isLacking || (one ?? other) is null ? null : new GrammarStandIns(first, second, one, other, kind, budget);

        // The DPDA generates only beginnings of words, and so must the grammar.
        ParsingDpda? DpdaOf(Grammar source) =>
            (kind == LanguageKind.Marked || !new Usefulness(source, budget).Derives.Contains(false))
            && LrTable.Of(source, budget).Table is { } table
                ? ParsingAutomaton.Of(table, budget)
                : null;
    }

    /// <summary>The verdict on the models themselves, from that on their stand-ins.</summary>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public Verdict Extend(Verdict between)
    {
        Verdict[] stages = [.. Link(ofFirst, reversed: false), between, .. Link(ofSecond, reversed: true)];

        // A blockfree automaton generates just the beginnings of the words that it marks.
        IEnumerable<Verdict> blockfree =
            new[] { ofFirst, ofSecond }.OfType<ParsingDpda>().Select(dpda => Check.Blockfree(dpda.Automaton, budget));
        return kind == LanguageKind.Marked
            ? Verdict.Through(first, second, stages, budget)
            : Verdict.Weakest([.. stages, .. blockfree]).Uncertified;
    }

    /// <summary>The links of a chain must agree on the numbers of the events, and those of the first model come first.</summary>
    private static Grammar WithEventsOf(Model first, Grammar grammar)
    {
        var output = new GrammarBuilder();
        EventId[] events = first.Events.Concat(grammar.Events).Select(output.Events.Intern).ToArray()[first.Events.Count..];
        output.Nonterminals.KeepAll(grammar.Nonterminals);
        output.Start = grammar.Start;
        foreach (Production production in grammar.Productions)
        {
            output.AddDistinct(new Production(
                production.Left, [.. production.Right.Select(symbol => symbol.IsEvent ? new(events[symbol.Event.Index]) : symbol)], -1));
        }

        return output.Build();
    }

    private Verdict[] Link(ParsingDpda? dpda, bool reversed)
    {
        if (dpda is null)
        {
            return [];
        }

        Proof proof = LrRuns.Prove(dpda, budget);
        return [Verdict.Pending(reversed ? new Proof(proof.Claims, [dpda.Automaton, dpda.Grammar], proof.Evidence) : proof)];
    }
}
