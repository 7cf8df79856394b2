using Blockfree.Checks;
using Blockfree.Drawing;

namespace Blockfree.Cli;

/// <summary>A property or obligation with its verdict.</summary>
/// <param name="Anchor">The id of its witness on the page.</param>
/// <param name="Name">What was checked.</param>
/// <param name="Verdict">What came of it.</param>
/// <param name="Subjects">The models that its witness may speak of, the likeliest first.</param>
/// <param name="Kind">Null for a property.</param>
internal sealed record Finding(string Anchor, string Name, Verdict Verdict, IReadOnlyList<Subject> Subjects, ObligationKind? Kind = null)
{
    /// <summary>Whether the witness is a word of the subjects' product, which each of them runs, followed by the witness's event.</summary>
    public bool PlaysInAll { get; init; }

    public static IEnumerable<Finding> OfProperties(IReadOnlyDictionary<string, Verdict> properties, Subject subject) =>
        properties.Select((property, i) => new Finding($"property-{i + 1}", property.Key, property.Value, [subject]));

    public static IEnumerable<Finding> OfObligations(string anchor, IEnumerable<Obligation> obligations, Subject input, Subject? output) =>
        obligations.Select((obligation, i) => new Finding(
            $"{anchor}-{i + 1}", obligation.Name, obligation.Verdict,
            obligation.Kind == ObligationKind.Pre || output is null ? [input] : [output, input], obligation.Kind));
}

/// <summary>Lists of findings. An empty list gives no markup.</summary>
internal static class Findings
{
    public static Markup Table(IReadOnlyList<Finding> findings) => Markup.When(findings.Count > 0, $"""
        <table class="findings">
        <thead><tr>{Page.Headings("Condition", "Verdict", findings.All(HasNoDetails) ? "" : "Details")}</tr></thead>
        <tbody>{findings.Select(Row)}</tbody></table>
        """);

    public static Markup WithWitnesses(IReadOnlyList<Finding> findings) => $"{Table(findings)}{Witnesses(findings)}";

    public static Markup Witnesses(IEnumerable<Finding> findings) =>
        $"{findings.Where(finding => finding.Verdict.Witness is not null).Select(WitnessCard.Write)}";

    private static bool HasNoDetails(Finding finding) => Verdicts.Detail(finding.Verdict).Length == 0;

    private static Markup Row(Finding finding)
    {
        Verdict verdict = finding.Verdict;
        var tone = Tone.Of(verdict.Status);
        string details = Verdicts.Detail(verdict);
        Markup kind = Markup.When(
            finding.Kind is not null, $"""<span class="kind">{(finding.Kind == ObligationKind.Pre ? "pre" : "post")}</span> """);
        Markup link = Markup.When(verdict.Witness is not null, $""" <a href="#{finding.Anchor}">Witness</a>""");
        Markup certified = Markup.When(verdict.IsCertified, $" class=\"certified\"");
        return $"""<tr><th scope="row">{kind}{finding.Name}</th><td>{tone.Badge(tone.Name)}</td><td{certified}>{details}{link}</td></tr>""";
    }
}
