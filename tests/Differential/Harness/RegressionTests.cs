using System.Xml.Linq;
using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Tests.Harness;

public sealed class RegressionTests : IDisposable
{
    private const string Specification = "initial: p\nmarking: p\np a q\np b p\nq b p\n";
    private const string Plant = "initial: g\nmarking: g\nuncontrollable: u\ng a h\ng b g\nh u g\nh b g\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheCorpusPasses()
    {
        IReadOnlyList<string> cases = Find(Repository.PathOf("tests/corpus"));
        Assert.InRange(cases.Count, Mutant.All.Count, 1000);
        Assert.All(cases, path => Assert.Empty(Problems(path)));
    }

    [SkippableFact]
    public void ThePeersResultsPassAndFailWithoutAnEdge()
    {
        IReadOnlyList<string> cases = Find(Repository.Data("cases"));
        Assert.Equal(8, cases.Count);
        foreach (string path in cases)
        {
            Assert.Empty(Problems(path));
            var result = ModelFile.Load<Automaton>(Path.Join(path, "result.pda"));
            Save("input.pda", ModelFile.Load(Path.Join(path, "input.pda")));
            for (int gone = 0; gone < result.Edges.Length; gone += result.Edges.Length < 40 ? 1 : (result.Edges.Length / 2) + 1)
            {
                Save("result.pda", result.Restrict(edge => edge != gone));
                Assert.Equal(Status.Failed, Regression.Replay(folder.Path).Status);
            }
        }
    }

    [SkippableFact]
    public void OnlyOneScenarioHasWrongTestWords()
    {
        CaseResult[] results = [.. Find(Repository.Data("cosy")).Select(path => Regression.Replay(path))];
        Assert.Equal([Status.Proved, Status.Proved, Status.Proved, Status.Failed], results.Select(result => result.Status));
        Assert.EndsWith("example-from-jdes-no-loop.xml", results[3].Path);
        Assert.Equal(["A A B1 r B2 F", "A A A B1 r B2"],
            results[3].Problems.Select(problem => string.Join(' ', problem.Obligation.Verdict.Witness.Word)));
    }

    [Theory]
    [InlineData("REJECT", null)]
    [InlineData("UNMARK", "test words: words")]
    [InlineData("PERHAPS", "case: readable")]
    public void AScenarioWithTestWordsIsACase(string expected, string? problem)
    {
        Save("no-scenario.xml", Examples.Running);
        folder.Write("scenario.xml", $"""
            <root>
              <string_symbol id="a" string="a"/> <string_symbol id="p" string="p"/> <string_symbol id="z" string="z"/>
              <epda_step_label id="loop" edge_src="p" edge_event="a" edge_pop="z" edge_push="z" edge_trg="p"/>
              <epda id="spec" epda_states="p" epda_events="a" epda_gamma="z" epda_initial="p" epda_eos="z" epda_marking="p"/>
              <epda id="plant" epda_states="p" epda_events="a" epda_gamma="z" epda_delta="loop" epda_initial="p" epda_eos="z"
                    epda_marking="p"/>
              <test_sequence id="none" expected="MARK"/> <test_sequence id="one" expected="{expected}" sequence="a"/>
            </root>
            """);
        Assert.Equal(problem, Problems(Find(folder.Path).Single()).SingleOrDefault());
    }

    [Fact]
    public void AnyOutputOfAStepCanBeTheInputOfACase()
    {
        folder.Write("words.txt", "marked a a b b d\nrejected a b\n");
        Save("result.pda", Examples.Running.Enforce().Result);
        foreach ((string file, Model model) in Outputs(PaperOptions.Optimised))
        {
            string input = Save("input" + Path.GetExtension(file), model);
            Assert.Empty(Problems(folder.Path));
            File.Delete(Path.Join(folder.Path, input));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EveryStoredStepIsJudgedAndFoundToBeARenaming(bool literal)
    {
        Save("input.pda", Examples.Running);
        string[] files =
            [.. Outputs(literal ? PaperOptions.Literal : PaperOptions.Optimised).Select(output => Save(output.File, output.Model))];
        Assert.Empty(Problems(folder.Path));
        Assert.Equal(files, Regression.Replay(folder.Path).Renamings);
    }

    [Fact]
    public void AnOutputIsJudgedWithoutTheOneBeforeIt()
    {
        foreach ((string file, Model model) in Outputs(PaperOptions.Literal))
        {
            Save("input.pda", Examples.Running);
            Save(file, model);
            Assert.Empty(Problems(folder.Path));
            Save("input.pda", Examples.Running.Restrict(edge => edge != 1));
            Assert.Contains($"{file} against ours: marked-language", Problems(folder.Path));
            File.Delete(Path.Join(folder.Path, file));
        }
    }

    [Theory]
    [InlineData("result.txt")]
    [InlineData("after-4.thy")]
    public void APrintedNoneMeansNoSolution(string file)
    {
        folder.Write(file, "\"None\"\n  :: \"(nat, char list, nat) epda option\"\n");
        folder.Write("input.pda", "initial: p\nmarking: r\np a q\nr a r\n");
        Assert.Equal(Status.Proved, Regression.Replay(folder.Path).Status);

        Save("input.pda", Examples.Running);
        Assert.Contains($"{file}: marked-language", Problems(folder.Path));
    }

    [Fact]
    public void FilesMayBeInAnyFormatAndWordsDescribeTheResult()
    {
        Save("input.xml", Examples.Running);
        Save("result.thy", Examples.Running.Enforce().Result);
        folder.Write("words.txt", "marked a a b b d\nunmarked a a\nrejected a b\n");
        Assert.Empty(Problems(folder.Path));
        Assert.Equal(["result.thy"], Regression.Replay(folder.Path).Renamings);

        // The input generates this word, and the result does not.
        folder.Write("words.txt", "unmarked a b\n");
        Assert.Equal(
            "words.txt: words: failed: a b should be unmarked, but is rejected in our result",
            Regression.Replay(folder.Path).Problems.First().ToString());
    }

    [Theory]
    [InlineData("initial: s\nmarking: s\ns b s\n", null)]
    [InlineData("initial: s\nmarking: s\ns b s\ns a t\nt b s\n", "result.pda: controllable")]
    [InlineData("initial: s\nmarking: s\n", "result.pda against ours: marked-language")]
    [InlineData("initial: s\nmarking:\n", "result.pda against ours: marked-language")]
    public void WithAPlantTheResultIsASupervisor(string result, string? problem)
    {
        folder.Write("input.pda", Specification + "events: a b u\n");
        folder.Write("plant.pda", Plant);
        folder.Write("result.pda", result);
        Assert.Equal(problem, Problems(folder.Path).FirstOrDefault());
    }

    [Fact]
    public void TheSpecificationMayDeclareTheUncontrollableEvents()
    {
        folder.Write("input.pda", Specification + "uncontrollable: u\n");
        folder.Write("plant.pda", Plant.Replace("uncontrollable: u\n", ""));
        folder.Write("words.txt", "marked b b\nrejected a\n");
        Assert.Empty(Problems(folder.Path));
    }

    [Theory]
    [InlineData("input.pda", "initial: p\np a\n", "case: readable")]
    [InlineData("input.pda", "initial: p\nmarking: p\np a p\np a q\n", "direct: deterministic")]
    [InlineData("input.xml", "", "case: readable")]
    [InlineData("after-13.pda", Specification, "after-13.pda: readable")]
    [InlineData("after-4.pda", Specification, "after-4.pda: kind")]
    [InlineData("result.cfg", "start: S\nS -> a\n", "result.cfg: readable")]
    [InlineData("words.txt", "perhaps a\n", "words.txt: readable")]
    public void ABrokenCaseFailsAndTheRestRun(string file, string text, string problem)
    {
        Array.ForEach(["a/input.pda", "b/input.pda", "c/deep/input.pda", ".hidden/input.pda"], name => folder.Write(name, Specification));
        folder.Write("b/" + file, text);
        Assert.Equal([null, problem, null], Find(folder.Path).Select(path => Problems(path).FirstOrDefault()));
    }

    [Fact]
    public void AResultWithoutAnInputIsABrokenCase()
    {
        folder.Write("result.pda", Specification);
        Assert.Equal(["case: readable"], Problems(Find(folder.Path).Single()));
    }

    [Fact]
    public void APathWithoutCasesIsAnError()
    {
        Assert.Contains("no case here", Assert.Throws<ModelFormatException>(() => Find(folder.Path)).Message);
        Assert.Contains(
            "no such file",
            Assert.Throws<ModelFormatException>(() => Find(Path.Join(folder.Path, "missing"))).Message);
        Assert.Contains(
            "is no case",
            Assert.Throws<ModelFormatException>(() => Find(folder.Write("model.pda", Specification))).Message);
        Assert.Throws<ModelFormatException>(() => Find());
    }

    [Fact]
    public void JUnitTellsPassedFailedAndUndecidedApart()
    {
        Save("good/input.pda", Examples.Running);
        folder.Write("<bad> & \u0001/input.pda", "\u0002 \"");
        string[] cases = [.. Find(folder.Path)];
        CaseResult[] results =
            [.. cases.Select(path => Regression.Replay(path)), Regression.Replay(cases[1], budget: new Budget(maxSize: 12))];
        XElement suite = XDocument.Parse(JUnitReport.Of(results)).Root.Element("testsuite");
        Assert.Equal(["3", "1", "1"], new[] { "tests", "failures", "skipped" }.Select(name => suite.Attribute(name).Value));
        Assert.Equal(
            ["failure", null, "skipped"], suite.Elements("testcase").Select(test => test.Elements().SingleOrDefault()?.Name.LocalName));
    }

    private static IReadOnlyList<string> Find(params string[] paths) => new CaseSearch().Find(paths);

    private static string[] Problems(string path) =>
        [.. Regression.Replay(path).Problems.Select(problem => $"{problem.Stage}: {problem.Obligation.Name}")];

    private static IEnumerable<(string File, Model Model)> Outputs(PaperOptions options) =>
        Chain.Paper(options).Run(Examples.Running)
            .Select(step => ($"after-{step.Step.Id}{TextFormat.ExtensionFor(step.Output)}", step.Output));

    private string Save(string name, Model model)
    {
        ModelFile.Save(model, folder.Write(name, ""));
        return name;
    }
}
