using System.Globalization;
using System.Xml.Linq;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>JUnit XML with one test for each case. An undecided case is skipped, since it has neither passed nor failed.</summary>
internal static class JUnitReport
{
    public static string Of(IReadOnlyCollection<CaseResult> results)
    {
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
