using System.Globalization;
using System.Numerics;

namespace Blockfree.Formats;

/// <summary>Makes values, and gives equal ones the same id. So no comparison has to descend into a value.</summary>
internal sealed class HolValues(Source source) : IEqualityComparer<HolValue>
{
    private const int MostDigits = 100;

    private static readonly BigInteger TooLarge = BigInteger.Pow(10, MostDigits);

    private readonly Dictionary<string, HolValue> literals = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Definition> undeclared = new(StringComparer.Ordinal);
    private HashSet<HolValue>? known;
    private int count;

    /// <summary>The empty list where it is written as a string, which makes it the empty name.</summary>
    public HolValue EmptyString => field ??= new HolValue(HolKind.List, null, []) { Id = List([]).Id };

    public HolValue Number(BigInteger number, int at) => BigInteger.Abs(number) < TooLarge
        ? Intern(new(HolKind.Number, number, []))
        : throw source.Error(at, $"the number has more than the limit of {MostDigits} digits");

    public HolValue Character(byte code) => Intern(new(HolKind.Character, (BigInteger)code, []));

    public HolValue Truth(bool holds) => Construct(HolLibrary.Find(holds ? "True" : "False")!, []);

    public HolValue Construct(Definition constructor, HolValue[] arguments) =>
        Intern(new(HolKind.Constructed, constructor, arguments));

    public HolValue Pair(HolValue first, HolValue second) => Intern(new(HolKind.Tuple, null, [first, second]));

    public HolValue List(HolValue[] items) => Intern(new(HolKind.List, null, items));

    public HolValue Function(Func<HolValue, int, HolValue> apply) =>
        new(HolKind.Function, apply, []) { Id = ++count, HasFunction = true };

    public HolValue Set(IEnumerable<HolValue> members, int at)
    {
        HolValue[] items = members as HolValue[] ?? [.. members];
        bool areSorted = true;
        for (int i = 0; i < items.Length; i++)
        {
            areSorted &= Identity(items[i], at) > (i == 0 ? 0 : items[i - 1].Id);
        }

        // Members that are written out for the first time come in the order of their ids.
        if (areSorted)
        {
            return new(HolKind.Set, null, items) { Id = Intern(new(HolKind.Set, null, items)).Id };
        }

        items = [.. items.DistinctBy(member => member.Id)];
        HolValue[] sorted = [.. items];
        Array.Sort(Array.ConvertAll(items, item => item.Id), sorted);
        return new(HolKind.Set, null, items) { Id = Intern(new(HolKind.Set, null, sorted)).Id };
    }

    public HolValue Record(Definition type, HolValue[] fields, int[] places)
    {
        var record = new HolValue(HolKind.Record, type, fields) { Places = places };
        record.Id = Intern(record).Id;
        return record;
    }

    public HolValue Of(Term.Compound term, HolValue[] items) => term.Kind switch
    {
        HolKind.Set => Set(items, term.At),
        HolKind.Record => Record(term.Record!, items, [.. Array.ConvertAll(term.Items, item => item.At), term.At]),
        _ => Intern(new(term.Kind, null, items)),
    };

    /// <summary>The numeral or string on which the scanner stands.</summary>
    public HolValue Literal(TermScanner at)
    {
        var lookup = literals.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(at.Text, out HolValue? value))
        {
            lookup[at.Text] = value = at.Kind == TermToken.Number ? Numeral(at)
                : at.Text is "''''" ? EmptyString
                : List([.. IsabelleText.Bytes(IsabelleText.Content(at.Text)).Select(Character)]);
        }

        return value;
    }

    /// <summary>
    /// The constructor or, with fields, the record that stands for one whose declaration is not at hand.
    /// </summary>
    public Definition Undeclared(string name, TheoryScope scope, params string[] fields)
    {
        if (!undeclared.TryGetValue(name, out Definition? definition))
        {
            DefinitionKind kind = fields.Length > 0 ? DefinitionKind.Type : DefinitionKind.Constructor;
            undeclared[name] = definition = new Definition(name, kind, scope) { Arity = -1 };
            definition.Members.AddRange(fields.Select(field => new Definition(field, DefinitionKind.Field, scope)));
        }

        return definition;
    }

    /// <summary>The id, for a comparison.</summary>
    public int Identity(HolValue value, int at) =>
        value.HasFunction ? throw source.Error(at, "a function can neither be compared nor be a name") : value.Id;

    bool IEqualityComparer<HolValue>.Equals(HolValue? x, HolValue? y)
    {
        bool areEqual = x!.Kind == y!.Kind && Equals(x.Head, y.Head) && x.Items.Length == y.Items.Length;
        for (int i = 0; areEqual && i < x.Items.Length; i++)
        {
            areEqual = x.Items[i].Id == y.Items[i].Id;
        }

        return areEqual;
    }

    int IEqualityComparer<HolValue>.GetHashCode(HolValue obj)
    {
        int hash = (obj.Head?.GetHashCode() ?? 0) + (int)obj.Kind;
        foreach (HolValue item in obj.Items)
        {
            hash = (int)BitOperations.RotateLeft((uint)(hash + item.Id) * 0x9E3779B1, 15);
        }

        return hash;
    }

    private HolValue Numeral(TermScanner at)
    {
        bool isHex = at.Text is ['0', 'x', _, ..];
        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        return at.Text.Length <= MostDigits
            && BigInteger.TryParse(isHex ? $"0{at.Text[2..]}" : at.Text, style, CultureInfo.InvariantCulture, out var n)
            ? Number(n, at.Start)
            : throw at.Unexpected($"a numeral of up to {MostDigits} digits");
    }

    private HolValue Intern(HolValue value)
    {
        foreach (HolValue item in value.Items)
        {
            value.HasFunction |= item.HasFunction;
        }

        if ((known ??= new(this)).TryGetValue(value, out HolValue? same))
        {
            return same;
        }

        value.Id = ++count;
        known.Add(value);
        return value;
    }
}
