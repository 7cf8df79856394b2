using System.Collections;
using System.Globalization;
using System.Numerics;
using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Cli;

/// <summary>The JSON form of the product's values. Scripts depend on these names, so they may be added to but never changed.</summary>
internal static class JsonAnswer
{
    /// <summary>A field's value that is written as null, where a plain null would leave the field out.</summary>
    public static object Null { get; } = new();

    /// <summary>Writes as it goes, since a model's text may be longer than System.Text.Json allows a string to be.</summary>
    public static void WriteLine(Fields fields, TextWriter output)
    {
        Write(fields, output);
        output.WriteLine();
    }

    public static Fields Of(IEnumerable<KeyValuePair<string, Verdict>> verdicts)
    {
        Fields fields = [];
        foreach ((string name, Verdict verdict) in verdicts)
        {
            fields[name] = verdict;
        }

        return fields;
    }

    public static Fields Of(Verdict verdict, Fields? into = null)
    {
        Fields fields = into ?? [];
        fields["status"] = verdict.Status;
        fields["certified"] = verdict.IsCertified ? true : null;
        fields["bound"] = verdict.Bound;
        fields["witness"] = verdict.Witness;
        fields["explanation"] = verdict.Explanation.Length == 0 ? null : verdict.Explanation;
        return fields;
    }

    /// <summary>Whether a text stands in a string as it is.</summary>
    public static bool IsPlain(ReadOnlySpan<char> text) =>
        !text.ContainsAnyExceptInRange(' ', '~') && !text.ContainsAny('"', '\\');

    private static void Write(object? value, TextWriter output)
    {
        switch (value)
        {
            case var _ when value is null || value == Null:
                output.Write("null");
                break;
            case string text when IsPlain(text):
                output.Write('"');
                output.Write(text);
                output.Write('"');
                break;
            case string text:
                output.Write(Spelling.InQuotes(text));
                break;
            case LongText text:
                text.WriteInQuotes(output);
                break;
            case bool flag:
                output.Write(flag ? "true" : "false");
                break;
            case int or long or BigInteger or double:
                output.Write(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
            case Fields fields:
                WriteFields(fields, output);
                break;
            case ControlLaw.Rule rule:
                WriteRule(rule, output);
                break;
            case IEnumerable items:
                WriteItems(items, output);
                break;
            default:
                Write(Plain(value), output);
                break;
        }
    }

    private static void WriteFields(Fields fields, TextWriter output)
    {
        output.Write('{');
        string separator = "";
        foreach ((string name, object? value) in fields.Where(field => field.Value is not null))
        {
            output.Write($"{separator}{Spelling.InQuotes(name)}:");
            Write(value, output);
            separator = ",";
        }

        output.Write('}');
    }

    /// <summary>Without <see cref="Fields"/>, whose garbage would double the memory of a large synthesis.</summary>
    private static void WriteRule(ControlLaw.Rule rule, TextWriter output)
    {
        output.Write("{\"state\":");
        Write(rule.State, output);
        output.Write(",\"top\":");
        Write(rule.Top, output);
        output.Write(",\"events\":");
        Write(rule.Events, output);
        output.Write('}');
    }

    private static void WriteItems(IEnumerable items, TextWriter output)
    {
        output.Write('[');
        string separator = "";
        foreach (object? item in items)
        {
            output.Write(separator);
            Write(item, output);
            separator = ",";
        }

        output.Write(']');
    }

    private static object Plain(object value) => value switch
    {
        Enum word => word.ToString().ToLowerInvariant(),
        ModelSize size => new Fields { [size.NodeUnit] = size.Nodes, [size.LinkUnit] = size.Links },
        Verdict verdict => Of(verdict),
        Obligation obligation => Of(obligation.Verdict, new Fields { ["name"] = obligation.Name, ["kind"] = obligation.Kind }),
        Witness witness => new Fields
        {
            ["word"] = witness.Word,
            ["length"] = witness.Length,
            ["state"] = witness.State,
            ["stack"] = witness.Stack,
            ["event"] = witness.Event,
            ["edges"] = witness.Edges,
            ["states"] = witness.States,
            ["cycle"] = witness.Cycle,
            ["prefix"] = witness.Prefix,
            ["items"] = witness.Items,
        },
        _ => throw new ArgumentException($"{value.GetType()} has no JSON form.", nameof(value)),
    };
}
