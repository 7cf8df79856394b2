using Blockfree.Checks;
using Blockfree.Drawing;

namespace Blockfree.Cli;

/// <summary>How a status looks. Its colour comes from the class <paramref name="Name"/>, and never stands alone.</summary>
internal sealed record Tone(string Name, string Sign)
{
    public static Tone Proved { get; } = new("proved", "✓");

    public static Tone Bounded { get; } = new("bounded", "≈");

    public static Tone Failed { get; } = new("failed", "✗");

    public static Tone Undecided { get; } = new("undecided", "?");

    public static Tone Unchecked { get; } = new("unchecked", "○");

    public static Tone Empty { get; } = new("empty", "∅");

    public static Tone Of(Status status) => status switch
    {
        Status.Proved => Proved,
        Status.Bounded => Bounded,
        Status.Failed => Failed,
        _ => Undecided,
    };

    public Markup Badge(string text) => $"""<span class="badge {Name}"><span aria-hidden="true">{Sign}</span> {text}</span>""";
}

/// <summary>The verdict on a whole run, which is never stronger than the weakest of its findings.</summary>
internal sealed record Headline(Tone Tone, string Text)
{
    public static Headline NoSolution(string reason, IReadOnlyList<Finding> obligations) =>
        Refuted(obligations) ?? new(Tone.Empty, "No solution: " + reason);

    public static Headline Solved(string achievement, IReadOnlyList<Finding> obligations)
    {
        Headline judged = Of(obligations);
        return Refuted(obligations)
            ?? judged with { Text = obligations.Count == 0 ? achievement + ", not verified" : $"{achievement}: {judged.Text}" };
    }

    /// <summary>Such as "5 properties proved" or "1 obligation failed, 2 bounded, 7 proved".</summary>
    public static Headline Of(IReadOnlyList<Finding> findings)
    {
        (string singular, string plural) = findings is [{ Kind: null }, ..] ? ("property", "properties") : ("obligation", "obligations");
        KeyValuePair<Status, int>[] counts = [.. findings.CountBy(finding => finding.Verdict.Status)
            .OrderBy(count => count.Key != Status.Failed).ThenBy(count => count.Key)];
        IEnumerable<string> parts = counts.Select((count, i) =>
            $"{count.Value} {(i > 0 ? "" : count.Value == 1 ? singular + " " : plural + " ")}{Tone.Of(count.Key).Name}");
        return counts.Length == 0 ? new(Tone.Unchecked, "nothing checked") : new(Tone.Of(counts[0].Key), string.Join(", ", parts));
    }

    private static Headline? Refuted(IReadOnlyList<Finding> obligations) =>
        Of(obligations) is var judged && judged.Tone == Tone.Failed ? judged with { Text = "The result is wrong: " + judged.Text } : null;
}
