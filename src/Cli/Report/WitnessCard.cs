using System.Globalization;
using Blockfree.Checks;
using Blockfree.Drawing;

namespace Blockfree.Cli;

/// <summary>
/// The evidence for one failure. Its derivation is a plain table, which is complete without the script and in print;
/// the script only moves a highlight through it and through the figure beside it.
/// </summary>
internal static class WitnessCard
{
    private const int MaxListed = 20;
    private const int MaxEvents = 200;
    private const int MaxStack = 12;

    public static Markup Write(Finding finding)
    {
        Witness witness = finding.Verdict.Witness ?? new Witness();
        return $"""
            <article class="witness" id="{finding.Anchor}">
            <h3>{Tone.Failed.Badge("failed")} {finding.Name}</h3>
            <p>{finding.Verdict.Explanation}</p>
            <dl>{Facts(witness).Where(fact => !fact.IsEmpty)}</dl>
            {Evidence(finding, witness)}
            </article>
            """;
    }

    private static Markup Evidence(Finding finding, Witness witness)
    {
        if (witness.Word is not { } word)
        {
            IEnumerable<Figure> marked = finding.Subjects.Select(subject => (Subject: subject, Marks: Faults(subject, witness)))
                .Where(figure => figure.Marks.States.Count + figure.Marks.Links.Count > 0)
                .Select(figure => Figure.Of(figure.Subject, figure.Marks));
            return $"{marked.Take(1).Select(figure => figure.Html)}";
        }

        if (finding.PlaysInAll && witness is { Event: { } next, Length: null })
        {
            word = [.. word, next];
        }

        foreach (Subject subject in finding.PlaysInAll ? [] : finding.Subjects)
        {
            if (Playback.ToFault(subject.Model, WordOf(subject), witness, subject.Budget) is { } playback)
            {
                return Player(subject, witness, playback);
            }
        }

        return $"{finding.Subjects.Select(PlayWord)}";

        Markup PlayWord(Subject subject) =>
            Player(subject, witness, Playback.OfWord(subject.Model, WordOf(subject), witness, subject.Budget));

        string[] WordOf(Subject subject) =>
            [.. word.Where(name => !subject.IgnoresOtherEvents || subject.Model.Events.Find(name) is not null)];
    }

    private static Marks Faults(Subject subject, Witness witness) => subject.MarksOn(witness.States, witness.Edges, Mark.Faulty);

    private static Markup Player(Subject subject, Witness witness, Playback playback)
    {
        var figure = Figure.Of(subject, Faults(subject, witness));
        string link = Page.Capital(subject.Model.Size.LinkUnit[..^1]);
        return $"""
            <div class="player {(figure.IsWide ? "column" : "row")}" role="group" aria-label="Derivation in the {subject.Role}">
            {figure.Html}
            <div class="panel">
            <div class="controls" hidden>
            <button type="button" data-key="Home">First</button><button type="button" data-key="ArrowLeft">← Back</button>
            <button type="button" data-key="ArrowRight">Next →</button><button type="button" data-key="End">Last</button>
            <output></output></div>
            <div class="scroll" tabindex="0" role="group" aria-label="Steps; use the left and right arrow keys"><table class="trace">
            <thead><tr>{Page.Headings("Step", link, "Event", "State", "Stack, top first")}</tr></thead>
            <tbody>{playback.Steps.Select((step, i) => Row(subject.Model, step, i, i >= playback.CycleStart))}</tbody></table></div>
            {Page.Note(playback.Ending)}</div></div>
            """;
    }

    private static Markup Row(Model model, DerivationStep step, int index, bool repeats)
    {
        int state = Diagram.GraphOf(model) is null ? -1 : step.Configuration.Control.Index;
        string[] stack = [.. step.Stack.Take(MaxStack + 1)];
        IEnumerable<Markup> cells = stack.Select((symbol, i) => Markup.Of($"<span>{(i < MaxStack ? Show(symbol) : "…")}</span>"));
        Markup fixedEvent = Markup.When(step.Fixed is not null, $", fixed {Show(step.Fixed)}");
        return $"""
            <tr data-state="{state}" data-link="{step.Rewrite?.Label ?? -1}"><th scope="row">{index}{(repeats ? " ↻" : "")}</th>
            <td>{Font.Fit(step.Edge ?? "")}</td>
            <td>{Show(step.Event)}</td><td>{Show(step.State)}{fixedEvent}</td><td class="stack">{cells}</td></tr>
            """;
    }

    private static IEnumerable<Markup> Facts(Witness witness) =>
    [
        Word("Word", witness.Word),
        Lines("Length", witness.Length is { } length ? [length.ToString("N0", CultureInfo.InvariantCulture)] : null),
        Word("State", witness.State is null ? null : [witness.State]),
        Word("Stack", witness.Stack),
        Word("Prefix", witness.Prefix),
        Word("Event", witness.Event is null ? null : [witness.Event]),
        Lines("At fault", [.. witness.States is [_, ..] states ? [Abridged(states)] : Array.Empty<string>(), .. witness.Edges ?? []]),
        Lines("Cycle", witness.Cycle),
        Lines("Items", witness.Items),
    ];

    private static Markup Word(string term, IReadOnlyList<string>? names) => Lines(term, names is null ? null : [Abridged(names)]);

    private static string Abridged(IReadOnlyList<string> names) => Spelling.Word(names.Take(MaxEvents)) + More(names.Count - MaxEvents);

    private static Markup Lines(string term, IReadOnlyList<string>? lines) => lines is null or []
        ? new Markup()
        : $"<div><dt>{term}</dt><dd>{lines.Take(MaxListed).Select(Code)}{More(lines.Count - MaxListed)}</dd></div>";

    private static Markup Code(string line) => $"<code>{line}</code>";

    private static string More(int count) => count > 0 ? $" … and {count} more" : "";

    private static string Show(string? name) => name is null ? "" : Font.Fit(Spelling.Quote(name));
}
