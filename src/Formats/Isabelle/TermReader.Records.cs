using System.Runtime.InteropServices;

namespace Blockfree.Formats;

// Records and their updates. A large model is nearly all records, so these make few objects that do not stay.
internal sealed partial class TermReader
{
    /// <summary>The fields of all records that are open, the innermost last.</summary>
    private readonly List<Given> open = [];

    /// <summary>Edges repeat a few fields many times over, so each text of a field with a plain value is read once.</summary>
    private readonly Dictionary<string, Given> seen = new(StringComparer.Ordinal);
    private int recordCount;

    /// <summary>
    /// The fields may come in any order. A record that the file does not declare has those that it shows.
    /// </summary>
    private Term Record(int start)
    {
        int first = open.Count;
        recordCount++;
        do
        {
            open.Add(RecordField());
        }
        while (at.Take(TermToken.Comma));

        at.Expect(TermToken.CloseRecord, "'⦈' for the '⦇'", start);
        Term record = Record(start, CollectionsMarshal.AsSpan(open)[first..]);
        CollectionsMarshal.SetCount(open, first);
        return record;
    }

    private Term Record(int start, ReadOnlySpan<Given> fields)
    {
        Definition type = TypeOf(fields);
        int count = type.Members.Count;
        (var items, var places) = (new HolValue[count], new int[count + 1]);
        Term[]? terms = null;
        foreach (Given given in fields)
        {
            terms ??= given.Value is Term.Literal ? null : new Term[count];
        }

        for (int i = 0; i < fields.Length; i++)
        {
            at.Source.CheckTime();
            Given given = fields[i];
            int index = i < count && type.Members[i] == given.Field.Meaning
                ? i
                : Records.IndexOf(type, given.Here(given.Field), at.Source);

            // No value stands at offset 0.
            places[index] = places[index] == 0 ? given.Value.At + given.Shift
                : throw Error(given.Here(given.Field).At, $"the record has {given.Field.Text} twice");
            if (terms is null)
            {
                items[index] = ((Term.Literal)given.Value).Value;
            }
            else
            {
                terms[index] = given.Here(given.Value);
            }
        }

        places[count] = start;
        return fields.Length < count
            ? throw Error(start, $"the record has no field {type.Members[Array.IndexOf(places, 0)].Name}")
            : terms is null ? new Term.Literal(start, values.Record(type, items, places))
            : new Term.Compound(start, HolKind.Record, terms, type);
    }

    private Definition TypeOf(ReadOnlySpan<Given> fields)
    {
        Definition? type = null;
        foreach (Given given in fields)
        {
            type = given.Field.Meaning?.Owner is { } own && own.Members.Count > (type?.Members.Count ?? 0) ? own : type;
        }

        return type ?? Undeclared([.. fields.ToArray().Select(given => given.Field.Text).Distinct()]);
    }

    private Definition Undeclared(string[] fields) =>
        values.Undeclared($"⦇{string.Join(' ', fields.Order(StringComparer.Ordinal))}", owner.Scope, fields);

    private Term Update(Term record)
    {
        int start = at.Start;
        at.Advance();
        do
        {
            Given given = Field(":=");
            record = new Term.Update(record.At, record, given.Field, given.Value);
        }
        while (at.Take(TermToken.Comma));

        at.Expect(TermToken.CloseRecord, "'⦈' for the '⦇'", start);
        return record;
    }

    private Given RecordField()
    {
        int start = at.Start;
        ReadOnlySpan<char> text = at.PlainField();
        var lookup = seen.GetAlternateLookup<ReadOnlySpan<char>>();
        if (lookup.TryGetValue(text, out Given given))
        {
            at.MoveTo(start + text.Length);
            return given with { Shift = start - given.Field.At };
        }

        // A value with a record in it is not kept, since that knows its own places.
        int recordsBefore = recordCount;
        given = Field("=");
        if (given.Value is Term.Literal && at.Start == start + text.Length && recordCount == recordsBefore)
        {
            lookup[text] = given;
        }

        return given;
    }

    private Given Field(string sign)
    {
        Term.Name field = at.Kind == TermToken.Word ? Name() : throw at.Unexpected("the name of a field");
        at.Expect(sign);
        return new(field, field.Text.EndsWith("parser_marker", StringComparison.Ordinal) ? Marker() : Expression());
    }

    /// <summary>A parser's marker only records where its rules came from, so it may be any term.</summary>
    private Term.Literal Marker()
    {
        int start = at.Start;
        at.SkipTerm();
        return new(start, values.Function((_, use) => throw Error(use, $"parser_marker {IsabelleText.NotEvaluated}")));
    }

    /// <summary>A field and its value as they were first read, and how much later in the file they stand now.</summary>
    private readonly record struct Given(Term.Name Field, Term Value, int Shift = 0)
    {
        public T Here<T>(T term)
            where T : Term => Shift == 0 ? term : term with { At = term.At + Shift };
    }
}
