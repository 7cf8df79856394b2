namespace Blockfree.Formats;

// Tuples, lists, sets, ranges and records.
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

    private Term Compound(int start, HolKind kind, Term[] items, Definition? record = null)
    {
        var term = new Term.Compound(start, kind, items, record);
        return Array.TrueForAll(items, item => item is Term.Literal)
            ? new Term.Literal(start, values.Of(term, Array.ConvertAll(items, item => ((Term.Literal)item).Value)))
            : term;
    }

    /// <summary>
    /// The fields may come in any order. A record that the file does not declare has those that it shows.
    /// </summary>
    private Term Record(int start)
    {
        List<(Term.Name Field, Term Value)> given = Fields("=");
        at.Expect(TermToken.CloseRecord, "'⦈' for the '⦇'", start);
        Definition? type = null;
        foreach ((Term.Name field, _) in given)
        {
            type = field.Meaning?.Owner is { } own && own.Members.Count > (type?.Members.Count ?? 0) ? own : type;
        }

        type ??= Undeclared([.. given.Select(pair => pair.Field.Text).Distinct()]);
        var items = new Term[type.Members.Count];
        foreach ((Term.Name field, Term value) in given)
        {
            at.Source.Check(0, "fields");
            int index = Records.IndexOf(type, field, at.Source);
            items[index] = items[index] is null ? value : throw Error(field.At, $"the record has {field.Text} twice");
        }

        return Array.FindIndex(items, item => item is null) is >= 0 and int missing
            ? throw Error(start, $"the record has no field {type.Members[missing].Name}")
            : Compound(start, HolKind.Record, items, type);
    }

    private Definition Undeclared(string[] fields) =>
        values.Undeclared($"⦇{string.Join(' ', fields.Order(StringComparer.Ordinal))}", owner.Scope, fields);

    private Term Update(Term record)
    {
        int start = at.Start;
        at.Advance();
        record = Fields(":=").Aggregate(record, (term, pair) => new Term.Update(term.At, term, pair.Field, pair.Value));
        at.Expect(TermToken.CloseRecord, "'⦈' for the '⦇'", start);
        return record;
    }

    private List<(Term.Name Field, Term Value)> Fields(string sign)
    {
        List<(Term.Name Field, Term Value)> fields = new(Records.Edge.Length);
        do
        {
            Term.Name field = at.Kind == TermToken.Word ? Name() : throw at.Unexpected("the name of a field");
            at.Expect(sign);
            fields.Add(
                (field, field.Text.EndsWith("parser_marker", StringComparison.Ordinal) ? Marker() : Expression()));
        }
        while (at.Take(TermToken.Comma));

        return fields;
    }

    /// <summary>A parser's marker only records where its rules came from, so it may be any term.</summary>
    private Term.Literal Marker()
    {
        int start = at.Start;
        at.SkipTerm();
        return new(start, values.Function((_, use) => throw Error(use, $"parser_marker {IsabelleText.NotEvaluated}")));
    }
}
