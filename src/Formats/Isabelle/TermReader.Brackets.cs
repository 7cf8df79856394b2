namespace Blockfree.Formats;

// Tuples, lists, sets and ranges.
internal sealed partial class TermReader
{
    private Term Round(int start)
    {
        if (at.Symbol is { } symbol && Priority(symbol).Own >= Comparison && at.At(at.End).Kind == TermToken.CloseRound)
        {
            at.Advance();
            at.Advance();
            return Call(symbol, start);
        }

        List<Term> items = Items(TermToken.CloseRound);
        at.Expect(TermToken.CloseRound, "a comma or ')'");
        Term tuple = items is [.., var last] ? last : Compound(start, HolKind.Tuple, []);
        for (int i = items.Count - 2; i >= 0; i--)
        {
            tuple = Compound(i == 0 ? start : items[i].At, HolKind.Tuple, [items[i], tuple]);
        }

        return tuple;
    }

    private Term Collection(int start, TermToken closer)
    {
        bool isSet = closer == TermToken.CloseSet;
        List<Term> items = isSet && at.Symbol is ".." or "..<" ? [] : Items(closer);
        Term term = items.Count > 1 ? Compound(start, isSet ? HolKind.Set : HolKind.List, [.. items]) : at.Symbol switch
        {
            ".." or "..<" or "<.." or "<..<" => Range(start, items.FirstOrDefault(), isSet),
            "." when isSet && items is [Term.Application
            {
                Callee: Term.Application { Callee: Term.Name { Text: "∈" }, Argument: var member }, Argument: var set,
            }] => Call("Set.filter", start, Abstraction(member), set),
            "." when isSet && items is [var member] =>
                Call("Set.filter", start, Abstraction(member), Call("UNIV", start)),
            "." or "|" or "←" => throw Error(start, $"this comprehension {IsabelleText.NotEvaluated}"),
            _ => Compound(start, isSet ? HolKind.Set : HolKind.List, [.. items]),
        };
        at.Expect(closer, isSet ? "a comma or '}'" : "a comma or ']'");
        return term;
    }

    private Term Range(int start, Term? from, bool isSet)
    {
        string signs = at.Symbol!;
        at.Advance();
        Term to = at.EndsTerm ? throw Error(start, "a range without an upper end is infinite") : Expression();
        Term one = new Term.Literal(start, values.Number(1, start));
        to = signs[^1] == '<' ? to : Call("+", start, to, one);
        Term list = from is null
            ? Call("..<", start, to)
            : Call("upt", start, signs[0] == '<' ? Call("+", start, from, one) : from, to);
        return isSet ? Call("set", start, list) : list;
    }

    private List<Term> Items(TermToken closer)
    {
        List<Term> items = [];
        while (items.Count == 0 ? at.Kind != closer : at.Take(TermToken.Comma))
        {
            items.Add(Expression());
            at.Source.Check(items.Count, "members");
        }

        return items;
    }

    private Term Compound(int start, HolKind kind, Term[] items)
    {
        var term = new Term.Compound(start, kind, items);
        return Array.TrueForAll(items, item => item is Term.Literal)
            ? new Term.Literal(start, values.Of(term, Array.ConvertAll(items, item => ((Term.Literal)item).Value)))
            : term;
    }
}
