using System.Numerics;

namespace Blockfree.Formats;

/// <summary>
/// One call of a function of the library. Looking at a set or list, and making one, costs its length.
/// </summary>
internal sealed class HolCall(Evaluator evaluator, Term.Name site, HolValue[] arguments)
{
    public HolValues Values => evaluator.Values;

    public HolValue this[int index] => arguments[index];

    /// <summary>The type that the function has at this place.</summary>
    public HolType Type => evaluator.Types.Of(site);

    public int Id(int index) => Values.Identity(this[index], site.At);

    public BigInteger Number(int index) => Require(this[index], HolKind.Number).Number;

    public HolValue[] List(int index) => Require(this[index], HolKind.List).Items;

    public HolValue[] Set(int index) => Require(this[index], HolKind.Set).Items;

    public HolValue Require(HolValue value, HolKind kind)
    {
        evaluator.Fuel.Spend(value.Items.Length, site.At);
        return value.Kind == kind
            ? value
            : throw evaluator.Names.Unexpected(
                value, $"a {kind.ToString().ToLowerInvariant()} for {site.Text}", site.At);
    }

    /// <summary>Applies the first argument.</summary>
    public HolValue Apply(HolValue argument) => evaluator.Apply(this[0], argument, site.At);

    public HolValue Apply(HolValue function, HolValue argument) => evaluator.Apply(function, argument, site.At);

    public bool Holds(HolValue argument) => Apply(argument) is var truth && truth.Is("True", 0)
        || (truth.Is("False", 0) ? false : throw evaluator.Names.Unexpected(truth, "True or False", site.At));

    public HolValue Of(bool holds) => Values.Truth(holds);

    public HolValue Of(BigInteger number) => Values.Number(number, site.At);

    public HolValue ListOf(IEnumerable<HolValue> items) => Values.List([.. Counted(items)]);

    public HolValue SetOf(IEnumerable<HolValue> members) => Values.Set(Counted(members), site.At);

    /// <summary>All values of the members of a set type.</summary>
    public HolValue Universe(HolType set) =>
        SetOf(evaluator.Types.ValuesOf(set.Resolved.Arguments.FirstOrDefault() ?? set, site));

    /// <summary>A value that exists only in some cases, such as the head of a list.</summary>
    public HolValue Defined(HolValue? value) =>
        value ?? throw Error($"{site.Text} has no value for {evaluator.Names.Brief(arguments, site.At)}");

    public ModelFormatException Error(string reason) => evaluator.Error(site.At, reason);

    private IEnumerable<HolValue> Counted(IEnumerable<HolValue> items)
    {
        foreach (HolValue item in items)
        {
            evaluator.Fuel.Spend(2, site.At);
            yield return item;
        }
    }
}
