using Blockfree.Algorithm;
using Blockfree.Drawing;

namespace Blockfree.Cli;

/// <summary>A chain of steps on the page: one table of them all, and a section for each.</summary>
internal sealed class StepSections
{
    private readonly List<Entry> entries = [];

    public StepSections(Subject input, IReadOnlyList<StepResult> steps)
    {
        foreach (StepResult step in steps)
        {
            string anchor = $"step-{entries.Count + 1}";
            Subject? output = step.Output is null ? null : input.Beside($"{step.Output.Kind} after step {step.Step.Id}", step.Output);
            Marks marks = (input.Model, step.Output) is (Automaton, Automaton made) ? Changes.FreshStates(made) : Marks.None;
            entries.Add(new Entry(step, anchor, output, marks, [.. Finding.OfObligations(anchor, step.Obligations, input, output)]));
            input = output ?? input;
        }
    }

    /// <summary>The output of the last step, if it has one.</summary>
    public Subject? Last => entries.LastOrDefault()?.Output;

    public IReadOnlyList<Finding> Obligations => [.. entries.SelectMany(entry => entry.Findings)];

    public Markup Overview() => Markup.When(entries.Count > 0, $"""
        <div class="scroll"><table class="chain"><thead><tr>{Page.Headings("Step", "Output", "Time", "Obligations")}</tr></thead>
        <tbody>{entries.Select(Row)}</tbody></table></div>
        """);

    public Markup Details() => $"{entries.Select(Section)}";

    private static Markup Row(Entry entry)
    {
        Step step = entry.Result.Step;
        var judged = Headline.Of(entry.Findings);
        int count = entry.Findings.Count(finding => finding.Verdict.IsCertified);
        Markup certified = Markup.When(count > 0, $" <small>{count} certified</small>");
        return $"""
            <tr><th scope="row"><span class="kind">{step.Id}</span> <a href="#{entry.Anchor}">{step.Title}</a></th>
            <td>{entry.Result.Output?.ToString() ?? "none"}</td>
            <td class="time">{Page.Time(entry.Result.Seconds)}</td><td>{judged.Tone.Badge(judged.Text)}{certified}</td></tr>
            """;
    }

    private static Markup Section(Entry entry)
    {
        // The explanation of a failure needs more room than there is beside a figure.
        var obligations = new Figure(Findings.Table(entry.Findings), IsWide: entry.Result.HasFailed);
        return $"""
            <section id="{entry.Anchor}" class="step"><h2>Step {entry.Result.Step.Id}: {entry.Result.Step.Title}</h2>
            {(entry.Output is null ? obligations.Html : Figure.Row(Figure.Of(entry.Output, entry.Marks), obligations))}
            {Findings.Witnesses(entry.Findings)}</section>
            """;
    }

    private sealed record Entry(StepResult Result, string Anchor, Subject? Output, Marks Marks, IReadOnlyList<Finding> Findings);
}
