using System.Collections;
using System.Globalization;
using System.Numerics;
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

    private static void Write(object? value, TextWriter output)
    {
        switch (value)
        {
            case var _ when value is null || value == Null:
                output.Write("null");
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
                WriteAll('{', fields.Keys.Where(name => fields[name] is not null), '}', output, name =>
                {
                    output.Write(Spelling.InQuotes(name) + ":");
                    Write(fields[name], output);
                });
                break;
            case IEnumerable items:
                WriteAll('[', items.Cast<object?>(), ']', output, item => Write(item, output));
                break;
            default:
                Write(Plain(value), output);
                break;
        }
    }

    private static void WriteAll<T>(char open, IEnumerable<T> items, char close, TextWriter output, Action<T> write)
    {
        output.Write(open);
        string separator = "";
        foreach (T item in items)
        {
            output.Write(separator);
            write(item);
            separator = ",";
        }

        output.Write(close);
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
