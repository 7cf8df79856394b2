using System.Text.Json.Nodes;
using Blockfree.Cli;
using Blockfree.Formats;

namespace Blockfree.Tests.Commands;

/// <summary>The commands that only look: check, run, words and compare.</summary>
public sealed class InspectionTests : CommandTest
{
    [Fact]
    public void CheckGivesEachPropertyAndAWitnessThatReplays()
    {
        Json(1, $"check {Running}").Has("""
            {'size': {'states': 5, 'edges': 10}, 'properties': {
              'deterministic': {'status': 'proved'}, 'accessible': {'status': 'failed'}, 'deadlock-free': {'status': 'proved'},
              'lifelock-free': {'status': 'failed', 'witness': {'word': ['b']}},
              'blockfree': {'status': 'failed', 'witness': {'word': ['a', 'b'], 'state': 'p1', 'stack': ['•', '$']}}}}
            """);
        Json(0, $"run {Running} a b")
            .Has("{'outcome': 'unmarked', 'derivation': [{'state': 'p0'}, {'event': 'a'}, {'state': 'p1', 'stack': ['•', '$']}]}");
    }

    [Fact]
    public void CheckDecidesGrammars()
    {
        Json(0, $"check {RunningGrammar}")
            .Has("{'size': {'productions': 2}, 'properties': {'trim': {'status': 'proved'}, 'lr1': {'status': 'proved'}}}");
        Json(1, "check ~/ambiguous.cfg")
            .Has("{'properties': {'lr1': {'status': 'failed', 'witness': {'prefix': ['S', 'S'], 'event': 'a'}}}}");
    }

    [Fact]
    public void ACheckAtItsLimitIsUndecidedAndStillGetsItsReport()
    {
        JsonNode verdict =
            Json(4, "check ~/huge.pda --max-size 10 --report ~/page.html")["properties"]["blockfree"].Has("{'status': 'undecided'}");

        Assert.Contains("--max-size", (string)verdict["explanation"]);
        Assert.Contains("undecided", Read("page.html"));
    }

    [Theory]
    [InlineData("a a b b d", "marked")]
    [InlineData("'a a b b d'", "marked")]
    [InlineData("a,a,b, b d", "marked")]
    [InlineData("", "unmarked")]
    [InlineData("ε", "unmarked")]
    [InlineData("b d", "rejected")]
    [InlineData("-x", "rejected")]
    public void RunEndsWithTheOutcome(string word, string outcome)
    {
        Assert.Equal(outcome, Run(0, $"run {Running} {word}").Lines[^1]);
        Assert.Equal(outcome, Run(0, $"run {RunningGrammar} {word}").Lines[^1]);
        Json(0, $"run {Running} {word}").Has($"{{'outcome': '{outcome}'}}");
    }

    [Fact]
    public void RunTakesALineOfWordsWithItsQuotes()
    {
        Put("odd.pda", "initial: p\nmarking: s\np \"#\" q\nq \"a b\" r\nr c s\n");

        Assert.Equal("marked", Run(0, $"run ~/odd.pda '{Assert.Single(Run(0, "words ~/odd.pda").Lines)}'").Lines[^1]);
    }

    [Fact]
    public void RunNoticesEventsThatAreRunTogether() => Assert.Contains("did you mean a a b b d?", Run(0, $"run {Running} aabbd").Error);

    [Theory]
    [InlineData("convert " + Running + " --format svg", "this is a drawing")]
    [InlineData("convert " + Running + " --format dot", "this is a drawing")]
    [InlineData("convert " + Running + " --json", "this is JSON")]
    public void OutputThatIsNoModelIsRefusedAsWhatItIs(string line, string cause) =>
        Assert.Contains(cause, Run(2, "check -", Run(0, line).Output).Error);

    [Fact]
    public void WordsAreListedShortestFirst()
    {
        Assert.Equal(Examples.RunningWords, Run(0, $"words {Running} --max-length 13").Lines);
        Assert.Equal(["ε", "a", "b"], Run(0, $"words {Running} --unmarked --max-length 1").Lines);
        Json(0, $"words {Running} --unmarked --max-length 1").Has("{'words': [[], ['a'], ['b']]}");
    }

    [Fact]
    public void WordsSaysWhereItStopsShort()
    {
        Put("all.pda", "initial: p\nmarking: p\np a p\np b p\n");

        Assert.Equal(4095, Run(0, "words ~/all.pda --max-length 11").Lines.Length);
        Assert.Equal(2500, Run(4, "words ~/all.pda --max-length 11 --max-size 2500").Lines.Length);
        Assert.Contains("only the first 1000 words", Run(0, "words ~/all.pda").Error);
        Assert.Contains("no word up to length 10", Run(0, "words ~/empty.pda").Error);
    }

    [Fact]
    public void CompareSaysHowStrongItsAnswerIs()
    {
        Json(0, $"compare {Running} {Running}").Has("{'status': 'proved'}");
        Json(0, $"compare {Running} {RunningGrammar}").Has("{'status': 'proved'}");
        Put("square.cfg", "start: S\nS -> a | S S S | S S\n");
        Json(0, "compare ~/ambiguous.cfg ~/square.cfg --max-length 20").Has("{'status': 'bounded', 'bound': 20}");
        Json(1, $"compare {Running} {RunningGrammar} --unmarked").Has("{'status': 'failed', 'witness': {'word': ['a', 'b']}}");
    }

    [SkippableFact]
    public void Z3GivesASecondOpinionAndLeavesItsScripts()
    {
        Skip.If(
            !Harness.SecondOpinion.IsAvailable && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")),
            "Z3's library is not installed.");

        Json(0, $"compare {Running} {RunningGrammar} --max-length 6 --smt-out ~/smt").Obligation("smt-marked-language")
            .Has("{'status': 'bounded', 'bound': 6}");
        Json(1, $"check {Running} --smt").Has("{'properties': {'smt-blockfree': {'status': 'failed'}}}");
        Json(0, $"steps {RunningGrammar} --smt")["steps"][0].Obligation("smt-lr1").Has("{'status': 'bounded'}");
        Json(0, "fuzz --cases 2 --smt").Has("{'failures': 0}");
        Assert.EndsWith(".smt2", Listing("smt")[0]);
    }

    [Theory]
    [InlineData("pda")]
    [InlineData("xml")]
    [InlineData("gen")]
    [InlineData("jff")]
    [InlineData("thy")]
    public void ConvertKeepsTheLanguage(string extension)
    {
        Json(0, $"convert {Running} -o ~/out.{extension}").Has("{'size': {'states': 5, 'edges': 10}}");

        Assert.Equal(Examples.RunningWords, ModelFile.Load(At("out." + extension)).WordList(13));
        Assert.Equal(
            Examples.RunningWords, Run(0, "words - --max-length 13", Run(0, $"convert {Running} --format {extension}").Output).Lines);
    }

    [Fact]
    public void ConvertDrawsOrSaysThatItCannot()
    {
        ModelFile.Save(Families.Chain(100), At("chain.pda"));

        Assert.Contains("digraph", Run(0, $"convert {Running} --format dot").Output);
        Assert.Equal("", Run(0, $"convert {Running} -o ~/out.svg").Error);
        Assert.Contains("<svg", Read("out.svg"));
        Assert.Contains("too large to draw", Run(0, "convert ~/chain.pda -o ~/out.svg").Error);
    }

    [Fact]
    public void AFaultOfOursHasItsOwnCodeAndNoStackTrace()
    {
        using StringWriter output = new(), error = new();
        var terminal = new Terminal(() => throw new InvalidOperationException("no stream"), output, error);

        Assert.Equal(70, (int)App.Run(["check", "-", "--json"], terminal));
        Assert.Contains("fault of ours", (string)JsonNode.Parse(output.ToString())["error"]["message"]);
        Assert.DoesNotContain("   at ", error.ToString());
    }
}
