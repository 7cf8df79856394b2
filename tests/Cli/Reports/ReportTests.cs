using System.Net;
using System.Text.RegularExpressions;
using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Cli;
using Blockfree.Drawing;
using Blockfree.Tests.Drawings;

namespace Blockfree.Tests.Reports;

public class ReportTests
{
    private static readonly Automaton MarksNothing = Samples.Row(2);

    [Fact]
    public void TheRepairOfTheRunningExampleIsMarkedOnBothSides()
    {
        var changes = Changes.Traced(Examples.Running.Enforce().Repair);

        Assert.Equal(
            [
                "Changed p0 b p1 : • / •", "Removed p1 - p3 : $ / • $", "Removed p2 - p2 : $ / $", "Removed p3", "Removed p3 - p1 : • /",
                "Removed p3 a p4 : $ / $", "Removed p4",
            ],
            Describe(Examples.Running, changes.Input));
        Assert.Equal(
            ["Added p1 - stuck : $ / $", "Added stuck", "Changed p0 b p1 : •_1 / •_1"], Describe(Samples.Repaired, changes.Result));
        Assert.EndsWith("• into • •_1", changes.Caveat, StringComparison.Ordinal);
    }

    [Fact]
    public void AStateThatIsSplitIsMarkedWithItsCopies()
    {
        Automaton input = new AutomatonBuilder("p").Edge("p", "a", "q").Build();
        var builder = AutomatonBuilder.Like(input);
        builder.States.Copy(input.States, input.States.Find("q").Value);
        Automaton result = builder.Build();

        var changes = Changes.Traced(new Repair(input, result, [EdgeFate.Kept]));

        Assert.Equal(["Changed q"], Describe(input, changes.Input));
        Assert.Equal(["Changed q", "Changed q_1"], Describe(result, changes.Result));
    }

    [Fact]
    public void AnEdpdaIsComparedInTheFormThatTheEngineSaw()
    {
        Automaton input = new AutomatonBuilder("p").Marking("q").Edge("p", "a", "p", [], ["x"]).Edge("p", "b", "q", ["x", "x"], []).Build();

        Assert.Equal(["Input, split into edges that pop one symbol", "Result"], Texts(Pages.Enforced(input), "b")[1..3]);
    }

    [Fact]
    public void TheHeadlineIsNeverStrongerThanItsWeakestVerdict()
    {
        Obligation[] all = [.. new[] { Verdict.Proved, Verdict.Bounded(9), Verdict.Undecided("time"), Verdict.Failed("no", new Witness()) }
            .Select(verdict => new Obligation("claim", ObligationKind.Post, verdict))];

        Assert.Equal(
            [
                "○ Repaired, not verified",
                "✓ Repaired: 1 obligation proved",
                "≈ Repaired: 1 obligation bounded, 1 proved",
                "? Repaired: 1 obligation undecided, 1 bounded, 1 proved",
                "✗ The result is wrong: 1 obligation failed, 1 undecided, 1 bounded, 1 proved",
            ],
            Enumerable.Range(0, 5).Select(count => Texts(Pages.Enforced(Examples.Running, all[..count]), "h1")[0]));
        Assert.Equal("○ Nothing to repair, not verified", Texts(Pages.Enforced(Samples.Repaired), "h1")[0]);
        Assert.Equal("✗ 3 properties failed, 2 proved", Texts(Pages.Checked(Examples.Running), "h1")[0]);
    }

    [Fact]
    public void NoSolutionAndALimitAreReportsToo()
    {
        Assert.All([Pages.Enforced(MarksNothing), Pages.Stepped(MarksNothing)], page =>
        {
            Assert.StartsWith("∅ No solution: the marked language is empty", Texts(page, "h1")[0], StringComparison.Ordinal);
            Assert.Contains("There is no result.", Texts(page, "p"));
        });

        string stopped = HtmlReport.Steps(
            "x", Examples.Running, [.. Chain.Paper().Run(Examples.Running).Take(2)], "step 1c needs more", Budget.Default);
        Assert.Equal(("? Stopped at a limit", "step 1c needs more"), (Texts(stopped, "h1")[0], Texts(stopped, "li")[0]));
    }

    [Fact]
    public void EveryStepHasASectionAndThePaperEnginesResultClaimsNoMap()
    {
        string page = Pages.Stepped(Examples.Running);

        Assert.Equal(Chain.Paper().Steps.Select(step => $"Step {step.Id}: {step.Title}"), Texts(page, "h2")[2..]);
        Assert.Contains(Texts(page, "p"), text => text.Contains("not copies of the input's", StringComparison.Ordinal));
        Assert.Single(Regex.Matches(page, "class=\"state removed\""));
    }

    [Fact]
    public void TheStepsReportBeginsWithTheTableOfStepsAndVerdicts()
    {
        string page = Pages.Stepped(Examples.Running);
        string first = page[page.IndexOf("<main>", StringComparison.Ordinal)..page.IndexOf("</section>", StringComparison.Ordinal)];

        Assert.Equal(["Steps and verdicts"], Texts(first, "h2"));
        Assert.Equal(Chain.Paper().Steps.Select(step => step.Title), Texts(first, "a"));
        Assert.Equal(Chain.Paper().Steps.Length, Regex.Count(first, "class=\"badge proved\""));
    }

    [Fact]
    public void APageShowsWhatItIsGivenAndLeavesItsLayoutsForTheDrawing()
    {
        var layouts = new Layouts();
        var given = Verdict.Undecided("as the command found");
        Dictionary<string, Verdict> properties = new() { ["blockfree"] = given };
        Enforcement repair = Examples.Running.Enforce();
        Named[] parts = [new("x", MarksNothing)];
        Synthesis none = Supervisor.Synthesize(MarksNothing, [MarksNothing], []);
        var spent = new Budget(timeout: TimeSpan.Zero);

        string enforced = HtmlReport.Enforce("x", repair, properties, [], layouts, Budget.Default);
        string synthesized = HtmlReport.Synthesize("x", parts, parts, none, null, given, [], null, layouts, Budget.Default);

        Assert.Equal(["? undecided", "as the command found"], Texts(enforced, "td"));
        Assert.Contains("as the command found", Texts(synthesized, "p"));
        Assert.Equal(repair.Result.ToSvg(), Draw.AsSvg(repair.Result, layouts, spent));
        Assert.Throws<LimitExceededException>(() => Draw.AsSvg(repair.Result, new Layouts(), spent));
    }

    [Fact]
    public void ASharedLineIsMarkedAsAWholeOnlyIfAllItsEdgesAre()
    {
        Automaton input = new AutomatonBuilder("p").Marking("p")
            .Edge("p", "a", "p", ["$"], ["x", "$"]).Edge("p", "a", "p", ["y"], ["x", "y"])
            .Edge("p", "b", "trap", ["$"], ["$"]).Edge("p", "b", "trap", ["x"], ["x"]).Build();

        Assert.Equal(
            ["g arrow removed 2 3", "rect member removed 1", "tspan member removed 1", "g label removed 2 3"],
            Regex.Matches(Pages.Enforced(input), "<(\\w+) class=\"(\\w+ removed)\" data-links=\"([^\"]*)\"")
                .Select(match => match.Result("$1 $2 $3")));
    }

    [Fact]
    public void ADifferenceOfLanguagesIsPlayedInBothModels()
    {
        var differs = Verdict.Failed("they differ", new Witness { Word = ["a", "b"] });
        string[] notes = Texts(Pages.Enforced(Examples.Running, new Obligation("unmarked-language", ObligationKind.Post, differs)), "p");

        Assert.Equal(
            ["The word is rejected: b cannot come next.", "The word is generated, but not marked."],
            notes.Where(note => note.StartsWith("The word", StringComparison.Ordinal)));
    }

    [Fact]
    public void SynthesisDrawsPlantsSpecificationAndSupervisorOrTheWayIntoTrouble()
    {
        Automaton[] plants =
        [
            new AutomatonBuilder("idle").Marking("idle").Edge("idle", "a", "busy").Edge("busy", "u", "idle").Build(),
            new AutomatonBuilder("on").Marking("on").Edge("on", "c", "on").Build(),
        ];
        Automaton once = new AutomatonBuilder("0").Marking("0", "1").Edge("0", "a", "1", ["$"], ["$"]).Build();

        string solved = Report("u");
        string empty = Report("a", "u");

        Assert.StartsWith("✓ Supervisor found", Texts(solved, "h1")[0], StringComparison.Ordinal);
        Assert.Equal(["x", "Plant 1", "Plant 2", "Specification", "Supervisor"], Texts(solved, "b"));
        Assert.Equal(["u", "u"], Texts(solved, "tspan"));
        Assert.Equal("∅ No solution: there is no supervisor", Texts(empty, "h1")[0]);
        Assert.Equal("a u", Texts(empty, "code")[0]);
        Assert.Contains("The word is rejected: a cannot come next.", Texts(empty, "p"));
        Assert.Equal(3, Regex.Count(empty, "class=\"player"));

        string Report(params string[] uncontrollable)
        {
            Synthesis run = Supervisor.Synthesize(once, plants, uncontrollable);
            return HtmlReport.Synthesize(
                "x", [.. plants.Select(plant => new Named("y", plant))], [new Named("x", once)], run,
                run.Law(Budget.Default), run.Explain(), run.Verify(), summary: null, new Layouts(), Budget.Default);
        }
    }

    private static IEnumerable<string> Describe(Automaton automaton, Marks marks) =>
        marks.States.Select(state => $"{state.Value} {automaton.States[new StateId(state.Key)]}")
            .Concat(marks.Links.Select(link => $"{link.Value} {automaton.Describe(automaton.Edges[link.Key])}"))
            .Order(StringComparer.Ordinal);

    private static string[] Texts(string page, string element) =>
        [.. Regex.Matches(page, $"<{element}(?: [^>]*)?>(.*?)</{element}>")
            .Select(match => WebUtility.HtmlDecode(Regex.Replace(match.Groups[1].Value, "<[^>]*>", "")))];
}
