using System.Globalization;

namespace Blockfree.Formats;

/// <summary>Spells values, as the names of a model and in messages.</summary>
internal sealed class HolNames(HolValues values, Fuel fuel)
{
    /// <summary>Definitions that each use the one before twice would otherwise make a name of any length.</summary>
    private const int LongestName = 1 << 20;

    /// <summary>What a string or character says, also as a symbol. Any other value's name is its normal form.</summary>
    public string Name(HolValue value, int at) => value switch
    {
        { Kind: HolKind.Character } => ((char)value.Number).ToString(),
        _ when value.Is(IsabelleText.Symbol, 1) || value.Is("STR", 1) => Content(value.Items[0]),
        _ => Content(value),
    } ?? Text(value, at);

    /// <summary>A few words or the start of the normal form, for a message.</summary>
    public string Brief(HolValue value, int at) => value switch
    {
        { Kind: HolKind.Record } => $"a record with the field {value.Declaration!.Members[0].Name}",
        { HasFunction: true } => "a function",
        { Kind: HolKind.Constructed, Declaration: { } head } when value.Items.Length < head.Arity => head.Name,
        _ => Text(value, at) is var text && text.Length > 60 ? text[..60] + "…" : text,
    };

    public string Brief(HolValue[] all, int at) => string.Join(" and ", all.Select(value => Brief(value, at)));

    public ModelFormatException Unexpected(HolValue value, string what, int at) =>
        fuel.Source.Error(at, $"expected {what}, but found {Brief(value, at)}");

    public string Text(HolValue value, int at, int depth = 0)
    {
        if (value.Text is not null)
        {
            return value.Text;
        }

        if (depth > Limits.Nesting)
        {
            throw fuel.Source.Error(at, $"the name is nested deeper than the limit of {Limits.Nesting} levels");
        }

        values.Identity(value, at);
        if (Content(value) is { Length: > 0 } content)
        {
            return value.Text = IsabelleText.Literal(content);
        }

        long length = 0;
        string[] parts = Array.ConvertAll(value.Items, item =>
        {
            string part = Text(item, at, depth + 1);
            return (length += part.Length + 1) <= LongestName
                ? part
                : throw fuel.Source.Error(at, $"the name is longer than the limit of {LongestName} characters");
        });
        fuel.Spend(length / 16, at);
        return value.Text = Join(value, parts, at);
    }

    private static bool NeedsBrackets(HolValue value) =>
        value is { Kind: HolKind.Character } or { Kind: HolKind.Constructed, Items.Length: > 0 }
        || (value.Kind == HolKind.Number && value.Number < 0);

    private string Join(HolValue value, string[] parts, int at) => value switch
    {
        { Kind: HolKind.Number } => value.Number.ToString(CultureInfo.InvariantCulture),
        { Kind: HolKind.Character } => IsabelleText.Character((byte)value.Number),
        { Kind: HolKind.Tuple, Items: [_, { Kind: HolKind.Tuple, Items.Length: 2 }] } =>
            $"({parts[0]}, {parts[1][1..]}",
        { Kind: HolKind.Tuple } => $"({string.Join(", ", parts)})",
        { Kind: HolKind.List } => $"[{string.Join(", ", parts)}]",
        { Kind: HolKind.Set } => $"{{{string.Join(", ", parts.Order(StringComparer.Ordinal))}}}",
        { Kind: HolKind.Record } =>
            $"⦇{string.Join(", ", value.Declaration!.Members.Zip(parts, (field, part) => $"{field.Name} = {part}"))}⦈",
        _ when parts.Length < value.Declaration!.Arity =>
            throw fuel.Source.Error(at, $"the constructor {value.Declaration.Name} lacks an argument"),
        _ => string.Join(' ', parts.Select((part, i) => NeedsBrackets(value.Items[i]) ? $"({part})" : part)
            .Prepend(value.Declaration!.Name)),
    };

    private string? Content(HolValue value) => value == values.EmptyString ? ""
        : value is { Kind: HolKind.List, Items.Length: > 0 } && value.Items.All(item => item.Kind == HolKind.Character)
            ? IsabelleText.Decode(Array.ConvertAll(value.Items, item => (byte)item.Number))
            : null;
}
