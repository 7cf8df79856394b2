using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Tests.Commands;

public sealed class ControlLawTests : CommandTest
{
    private const string Small = "--spec ~/spec.pda --plant ~/plant.pda";

    public ControlLawTests()
    {
        // The specification forbids c. It allows a, but not the uncontrollable event that would follow.
        Put("plant.pda", "initial: p\nmarking: p\nuncontrollable: u\np c p\np a q\nq u p\np b p\n");
        Put("spec.pda", "initial: s\nmarking: s\nevents: a b c u\ns a s\ns b s\n");
    }

    [Fact]
    public void AllFormsHoldTheSameLaw()
    {
        const string Law = "{'disabled': [{'state': 's.p', 'top': '$', 'events': ['a', 'c']}]}";
        Json(0, $"synthesize {Small} --law ~/law.csv --report ~/page.html").Has(Law);
        Run(0, $"synthesize {Small} --law ~/law.json");

        Assert.Equal("state,top,events\ns.p,$,a c\n", Read("law.csv"));
        JsonNode.Parse(Read("law.json")).Has(Law);
        Assert.Equal(["s.p", "$", "a c", "a"], Assert.Single(TableOnPage()));
    }

    [Fact]
    public void ASupervisorThatDisablesNothingHasAnEmptyLaw()
    {
        Json(0, "synthesize --spec ~/plant.pda --plant ~/plant.pda --law ~/law.csv --report ~/page.html")
            .Has("{'disabled': []}");

        Assert.Equal("state,top,events\n", Read("law.csv"));
        Assert.Contains("disables nothing", Read("page.html"));
    }

    [Fact]
    public void WithoutASupervisorThereIsNoLaw()
    {
        JsonNode answer = Json(3, $"synthesize {Small} --uncontrollable c u --law ~/law.csv");

        Assert.Null(answer["disabled"]);
        Assert.Contains("law.csv was not written", (string)answer["warnings"][0]);
        Assert.False(File.Exists(At("law.csv")));
        Assert.Contains("would overwrite the input", Run(2, $"synthesize {Small} --law ~/spec.pda").Error);
    }

    [Theory]
    [InlineData("idle.1", "idle.1")]
    [InlineData("marked1", "marked1")]
    [InlineData("$", "$")]
    [InlineData("•", "•")]
    [InlineData("=1+x", "'=1+x")]
    [InlineData("+x", "'+x")]
    [InlineData("-x", "'-x")]
    [InlineData("@x", "'@x")]
    [InlineData(" =x", "' =x")]
    [InlineData("\t=x", "\"'\t=x\"")]
    [InlineData("'x", "''x")]
    [InlineData("#N/A", "'#N/A")]
    [InlineData("1.10", "'1.10")]
    [InlineData("$5", "'$5")]
    [InlineData("True", "'True")]
    [InlineData("dec.1", "'dec.1")]
    [InlineData("a,\"b\"\n=c", "\"a,\"\"b\"\"\n=c\"")]
    public void ANameStaysTextInASpreadsheet(string name, string cell)
    {
        using var text = new StringWriter { NewLine = "\n" };
        Csv.WriteRow(text, name, name);

        Assert.Equal($"{cell},{cell}\n", text.ToString());
    }

    [Fact]
    public void NamesStayTextInTheFileAndOnThePage()
    {
        Put("plant.pda", "initial: <i>\nmarking: <i>\n<i> \"x y\" <i>\n<i> @z <i>\n");
        Put("spec.pda", "initial: =1\nmarking: =1\nevents: \"x y\" @z\n");
        Run(0, $"synthesize {Small} --law ~/law.csv --report ~/page.html");

        Assert.Equal("state,top,events\n'=1.<i>,$,\"'@z \"\"x y\"\"\"\n", Read("law.csv"));
        Assert.Equal(["=1.<i>", "$", "@z \"x y\"", ""], Assert.Single(TableOnPage()));
        Assert.DoesNotContain("<i>", Read("page.html"));
    }

    [Fact]
    public void OnlyThePageCutsALongLaw()
    {
        Put("spec.pda", "initial: s0\nmarking: s600\nevents: a b c\n" + string.Concat(
            Enumerable.Range(0, 600).Select(i => $"s{i} b s{i + 1}\n")));
        JsonNode answer = Json(0, $"synthesize {Small} --law ~/law.csv --report ~/page.html");

        Assert.Equal((601, 602), (answer["disabled"].AsArray().Count, File.ReadAllLines(At("law.csv")).Length));
        Assert.Equal(500, TableOnPage().Length);
        Assert.Contains("the first 500 of 601 rows", Read("page.html"));
    }

    [Theory]
    [InlineData(0, "synthesize --spec examples/buffer.spec.pda")]
    [InlineData(1, "check examples/buffer.spec.pda")]
    public void TheReportNamesThePlants(int code, string command)
    {
        Run(code, $"{command} --plant examples/feeder.pda examples/packer.pda --report ~/page.html");

        Assert.Matches("<b>Plant 1</b> <span>[^<]*feeder.pda</span>", Read("page.html"));
        Assert.Matches("<b>Plant 2</b> <span>[^<]*packer.pda</span>", Read("page.html"));
    }

    /// <summary>The plant and the result are run side by side, in turn with a finite plant and a pushdown plant.</summary>
    [Fact]
    public void AfterEachWordTheLawHasWhatThePlantCanDoAndTheResultCannot()
    {
        int disabling = 0;
        for (int number = 0; number < 200; number++)
        {
            (Automaton specification, Automaton plant) = Generators.ControlProblem(41, number);
            (specification, plant) = number % 2 == 0 ? (specification, plant) : (plant, specification);
            Put("spec.pda", ModelFile.ToText(specification));
            Put("plant.pda", ModelFile.ToText(plant));
            if (Try($"synthesize {Small} --json").Json is { } answer && answer["disabled"] is JsonArray rules)
            {
                Dictionary<(string, string), string[]> law = rules.ToDictionary(
                    rule => ((string)rule["state"], (string)rule["top"]),
                    rule => rule["events"].AsArray().GetValues<string>().ToArray());
                Walk(law, new Stepper((Automaton)ModelFile.Parse((string)answer["model"])), new Stepper(plant), 5);
            }
        }

        Assert.InRange(disabling, 200, int.MaxValue);

        void Walk(Dictionary<(string, string), string[]> law, Stepper result, Stepper plant, int depth)
        {
            string[] expected = [.. plant.Enabled.Except(result.Enabled)];
            Assert.Equal(expected, law.GetValueOrDefault((result.State, result.Stack.First()), []));
            disabling += expected.Length > 0 ? 1 : 0;
            foreach (string next in depth > 0 ? result.Enabled.ToArray() : [])
            {
                (Stepper one, Stepper other) = (result.Copy(), plant.Copy());
                Assert.True(one.Step(next) && other.Step(next));
                Walk(law, one, other, depth - 1);
            }
        }
    }

    private string[][] TableOnPage() =>
    [
        .. Regex.Matches(Read("page.html").Split("class=\"listing law\"")[1].Split("</table>")[0], "<tr>(?:<td>(.*?)</td>){4}</tr>")
            .Select(row => row.Groups[1].Captures.Select(cell => WebUtility.HtmlDecode(cell.Value)).ToArray()),
    ];
}
