using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Drawing;

namespace Blockfree.Cli;

/// <summary>
/// The page that <c>--report</c> writes, one function a command. <c>source</c> names the input, <c>obligations</c> are empty
/// without <c>--verify</c>, and the <c>layouts</c> are shared with the drawing that the command may write. A page is given whatever
/// its command has worked out. Each function throws a <see cref="LimitExceededException"/> if the budget runs out while it draws.
/// </summary>
internal static class HtmlReport
{
    /// <summary>Stands in for the message of a limit where Ctrl-C stopped the steps.</summary>
    public const string Interrupted = "Ctrl-C stopped the run; these steps were finished.";

    public static string Check(
        string source, Model model, IReadOnlyDictionary<string, Verdict> properties, IReadOnlyList<Named>? plants,
        IReadOnlyList<string> summary, Budget budget)
    {
        var layouts = new Layouts();
        var subject = new Subject(model.Kind, model, layouts, budget) { IgnoresOtherEvents = plants is [_, ..] };
        Finding[] findings = [.. Finding.OfProperties(properties, subject)];
        Markup figures = Figure.Row([.. Parts("plant", plants ?? [], layouts, budget).Prepend(subject).Select(part => Figure.Of(part))]);
        return Page.Write("check", source, Headline.Of(findings), summary, $"""
            {Page.Section("Properties", Findings.Table(findings))}
            {Page.Section("Model", figures)}
            {Page.Section("Witnesses", Findings.Witnesses(findings))}
            """);
    }

    public static string Enforce(
        string source, Enforcement run, IReadOnlyDictionary<string, Verdict> properties, IReadOnlyList<Obligation> obligations,
        Layouts layouts, Budget budget)
    {
        var input = new Subject("input", run.Input, layouts, budget);
        Subject? result = run.IsSolved ? input.Beside("result", run.Result) : null;

        // Where the result may guess, it is no fault that the input does.
        Finding[] faults =
            [.. Finding.OfProperties(properties, input).Where(fault => !run.Guesses || fault.Name != ConditionName.Deterministic)];
        Finding[] checks = [.. Finding.OfObligations("obligation", obligations, input, result)];
        string outcome = run.Input is not Automaton ? "Built"
            : faults.Any(fault => fault.Verdict.Status == Status.Failed) ? "Repaired"
            : faults.All(fault => fault.Verdict.Status == Status.Proved) ? "Nothing to repair" : "Solved";
        Headline headline = run.IsSolved ? Headline.Solved(outcome, checks) : Headline.NoSolution(run.Explanation ?? "", checks);
        Markup figures = run.Repair switch
        {
            null when !run.IsSolved || run.Input is not Automaton => Figure.Comparison(input, result, Changes.None),
            null => Figure.Comparison(input, result, Changes.Untraced(input, properties[ConditionName.Accessible])),
            var repair when repair.Dpda == run.Input => Figure.Comparison(input, result, Changes.Traced(repair)),
            var repair => Figure.Comparison(
                input.Beside("input, split into edges that pop one symbol", repair.Dpda), result, Changes.Traced(repair)),
        };
        string[] route = run.IsSolved && RepairSummary.RouteOf(run) is { } taken ? [$"Route: {taken}, because {run.Reason}."] : [];
        return Page.Write("enforce", source, headline, [.. route, Took(run.Elapsed)], $"""
            {Page.Section("Input and result", figures)}
            {Page.Section("Obligations", Findings.WithWitnesses(checks))}
            {Page.Section("Properties of the input", Findings.WithWitnesses(faults))}
            """);
    }

    /// <summary>The steps that were finished. <c>limit</c> is the message of the limit that stopped the chain, if one did.</summary>
    public static string Steps(string source, Model input, IReadOnlyList<StepResult> steps, string? limit, Budget budget)
    {
        var first = new Subject("input", input, new Layouts(), budget);
        var chain = new StepSections(first, steps);
        Headline judged = Headline.Of(chain.Obligations);
        (Headline headline, Subject? last) = steps switch
        {
            [.., { HasFailed: true }] => (judged, null),
            [.., { HasNoSolution: true }] => (Headline.NoSolution("the marked language is empty", chain.Obligations), null),
            _ when limit == Interrupted => (new Headline(Tone.Undecided, "Interrupted"), null),
            _ when limit is not null => (new Headline(Tone.Undecided, "Stopped at a limit"), null),
            _ => (judged, chain.Last),
        };
        Changes changes =
            last is not null && input is Automaton ? Changes.Untraced(first, Checks.Check.Accessible(input, budget)) : Changes.None;
        return Page.Write("steps", source, headline, limit is null ? [] : [limit], $"""
            {Page.Section("Steps and verdicts", chain.Overview())}
            {Page.Section("Input and result", Figure.Comparison(first, last, changes))}
            {chain.Details()}
            """);
    }

    public static string Synthesize(
        string source, IReadOnlyList<Named> plants, IReadOnlyList<Named> specifications, Synthesis run, ControlLaw? law, Verdict? cause,
        IReadOnlyList<Obligation> obligations, Section? summary, Layouts layouts, Budget budget)
    {
        HashSet<string> uncontrollable = [.. run.Uncontrollable];
        Subject[] parts = [.. Declared("plant", plants), .. Declared("specification", specifications)];
        Subject? supervisor = run.IsSolved ? new Subject("supervisor", run.Result, layouts, budget) : null;
        Finding[] checks = [.. Finding.OfObligations("obligation", obligations, parts[plants.Count], supervisor)];
        Markup trouble = cause switch
        {
            { Witness: not null } why => WitnessCard.Write(new Finding("trouble", "solvable", why, parts) { PlaysInAll = true }),
            var undecided => Page.Note(undecided?.Explanation ?? ""),
        };
        Headline headline =
            run.IsSolved ? Headline.Solved("Supervisor found", checks) : Headline.NoSolution("there is no supervisor", checks);
        string names = (plants.Count == 1 ? "Plant: " : "Plants: ") + string.Join(", ", plants.Select(plant => plant.Name));
        return Page.Write("synthesize", source, headline, [names, Took(run.Elapsed)], $"""
            {(summary is null ? new Markup() : Page.Summary(summary))}
            {Page.Section("Plant and specification", Figure.Row([.. parts.Select(part => Figure.Of(part))]))}
            {Page.Section("Supervisor", supervisor is null ? new Markup() : Figure.Row(Figure.Of(supervisor)))}
            {Page.Section("Control law", law is null ? new Markup() : LawTable.Write(law))}
            {Page.Section("A way into trouble", trouble)}
            {Page.Section("Obligations", Findings.WithWitnesses(checks))}
            """);

        IEnumerable<Subject> Declared(string role, IReadOnlyList<Named> given) => Parts(
            role, [.. given.Select(one => one with { Automaton = one.Automaton.WithUncontrollable(uncontrollable.Contains) })],
            layouts, budget);
    }

    private static IEnumerable<Subject> Parts(string role, IReadOnlyList<Named> given, Layouts layouts, Budget budget) =>
        given.Select((one, i) => new Subject(given.Count == 1 ? role : $"{role} {i + 1}", one.Automaton, layouts, budget)
        {
            Name = one.Name,
            IgnoresOtherEvents = true,
        });

    private static string Took(TimeSpan time) => $"The algorithm took {Page.Time(time.TotalSeconds)}.";
}
