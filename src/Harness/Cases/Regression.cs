using System.Globalization;
using System.Xml.Linq;
using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>Replays stored cases: case folders, and CoSy scenarios with test words.</summary>
public static class Regression
{
    /// <summary>
    /// Replays every case in or under a path, as the command <c>regress</c> does. What is wrong with a case does not throw: it is a
    /// judgement that has failed.
    /// </summary>
    /// <param name="path">A case folder, a folder to search for them, or a scenario file.</param>
    /// <param name="step">
    /// A step of your own to run on each input as well, as <see cref="CampaignOptions.Step"/> is. A failure that a campaign saved for it
    /// is then judged by that run alone. Without it, such a case does not pass.
    /// </param>
    /// <param name="chain">The same for <see cref="CampaignOptions.Chain"/>.</param>
    /// <param name="options">How to read the files. It is told of each file that is passed over.</param>
    /// <param name="budget">A limit that is reached makes a judgement undecided.</param>
    /// <exception cref="ModelFormatException">The path does not exist, or holds no case.</exception>
    public static IReadOnlyList<CaseResult> Run(
        string path, Step? step = null, Chain? chain = null, ReadOptions? options = null, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var own = Experiment.Of(step, chain);
        IReadOnlyList<string> cases = new CaseSearch(options?.OnWarning).Find(path);
        return [.. cases.Select(each => new CaseReplay(options, own, budget ?? Budget.Default).Run(each))];
    }

    /// <summary>
    /// Holds the stored outputs of one case against the contracts and against ours, and tries its words. Nothing that is wrong with
    /// the case throws: it is a judgement that has failed.
    /// </summary>
    /// <param name="path">One of the cases that <see cref="CaseSearch"/> gives.</param>
    /// <param name="options">How to read its files.</param>
    /// <param name="budget">A limit that is reached makes a judgement undecided.</param>
    internal static CaseResult Replay(string path, ReadOptions? options = null, Budget? budget = null) =>
        new CaseReplay(options, own: null, budget ?? Budget.Default).Run(path);

    /// <summary>
    /// A JUnit XML report with one test for each case. An undecided case is skipped, since it has neither passed nor failed.
    /// </summary>
    internal static string ToJUnit(IReadOnlyCollection<CaseResult> results)
    {
        ArgumentNullException.ThrowIfNull(results);
        XAttribute[] counts =
        [
            new("name", "blockfree regress"),
            new("tests", results.Count),
            new("failures", results.Count(result => result.Status == Status.Failed)),
            new("errors", 0),
            Time(results.Sum(result => result.Seconds)),
        ];
        var skipped = new XAttribute("skipped", results.Count(result => result.Status == Status.Undecided));
        var suites = new XElement("testsuites", counts, new XElement("testsuite", counts, skipped, results.Select(TestOf)));
        return "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n" + suites.ToString().ReplaceLineEndings("\n") + "\n";
    }

    private static XElement TestOf(CaseResult result)
    {
        string[] problems = [.. result.Problems.Select(judgement => Spelling.Printable(judgement.ToString()))];
        string outcome = result.Status == Status.Failed ? "failure" : "skipped";
        return new XElement(
            "testcase",
            new XAttribute("classname", "regress"),
            new XAttribute("name", Spelling.Printable(result.Path)),
            Time(result.Seconds),
            problems.Length == 0 ? null : new XElement(outcome, new XAttribute("message", problems[0]), string.Join('\n', problems)));
    }

    private static XAttribute Time(double seconds) => new("time", seconds.ToString("0.000", CultureInfo.InvariantCulture));
}
