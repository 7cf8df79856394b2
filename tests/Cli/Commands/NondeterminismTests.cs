using System.Text.Json.Nodes;
using Blockfree.Formats;

namespace Blockfree.Tests.Commands;

public sealed class NondeterminismTests : CommandTest
{
    private const string Palindromes = "examples/palindromes.pda";
    private const string Sums = "examples/sums.cfg";

    [Theory]
    [InlineData(Palindromes, "deterministic")]
    [InlineData(Sums, "lr1")]
    public void WithoutTheFlagTheRefusalHasItsWitnessAndNamesTheFlag(string input, string condition)
    {
        JsonNode error = Json(2, $"enforce {input}")["error"].Has($"{{'obligation': {{'name': '{condition}', 'witness': {{}}}}}}");
        Assert.Contains("--nondeterministic", (string)error["message"]);
    }

    [Fact]
    public void ThePaperEngineRefusesAParserThatStep8WouldGetWrong()
    {
        Put("t.parser", "initial: 1\nmarking: 2\nend: $\n1 | a -> 1 1 | -\n1 | b -> 1 3 | -\n1 1 3 | $ -> 2 | $");

        Json(2, "enforce ~/t.parser --engine paper")["error"].Has("{'obligation': {'name': 'end-marker-marks'}}");
        Run(0, "enforce ~/t.parser --verify");
    }

    [Theory]
    [InlineData("case/after-7.parser", "")]
    [InlineData("case/after-7.parser", " --engine paper")]
    [InlineData("case/after-9.parser", "")]
    [InlineData("guess.parser", " --nondeterministic")]
    public void TheLanguageOfAParserFromAFileIsCertified(string file, string flags)
    {
        Run(0, $"steps {Running} --out ~/case");
        Put("guess.parser", "initial: 1\nmarking: 2\nend: $\n1 | a -> 1 2 | -\n1 | a -> 1 1 | -");
        Run(0, $"enforce ~/{file} -o ~/out.pda --proof ~/p.json{flags}");

        Json(0, $"recheck ~/p.json ~/{file} ~/out.pda")["obligations"].AsArray()[^1].Has("{'name': 'marked-language', 'certified': true}");
    }

    [Theory]
    [InlineData(Running)]
    [InlineData(RunningGrammar)]
    public void TheFlagChangesNothingForWhatIsTakenAnyway(string input) => Assert.Equal(
        Run(0, $"enforce {input} --verify") with { Line = "" }, Run(0, $"enforce {input} --verify --nondeterministic") with { Line = "" });

    [Theory]
    [InlineData(Palindromes, "copies")]
    [InlineData("~/pumps.pda", "grammar")]
    [InlineData(Sums, "grammar")]
    [InlineData(RunningGrammar, "lr1")]
    public void EachRouteHasAProofAReportAndADrawing(string input, string route)
    {
        Put("pumps.pda", "initial: p\nmarking: f\np - p : / x\np - q\nq a q : x /\nq b f : $ / $\n");
        JsonNode answer = Json(0, $"enforce {input} --nondeterministic --proof ~/p.json --report ~/r.html -o ~/out.pda")
            .Has($"{{'route': '{route}'}}");
        answer.Obligation("blockfree").Has("{'certified': true}");
        answer.Obligation("marked-language").Has("{'certified': true}");
        Assert.Contains("because " + (string)answer["reason"], Read("r.html"));
        Assert.DoesNotContain("The result is wrong", Read("r.html"));

        JsonNode rechecked = Json(0, $"recheck ~/p.json {input} ~/out.pda");
        rechecked.Obligation("lifelock-free").Has("{'certified': true}");
        rechecked.Obligation("marked-language").Has("{'certified': true}");
        Run(1, $"recheck ~/p.json {input} {Running}");
        Run(0, $"verify enforce {input} ~/out.pda --nondeterministic --max-size 20000");
        Assert.Contains("<svg", Run(0, $"enforce {input} --nondeterministic --format svg").Output);
    }

    [Fact]
    public void OnlyCopiesHaveACertificate()
    {
        Run(0, $"enforce {Palindromes} --nondeterministic --certificate ~/c.json -o ~/out.pda");
        string verify = $"verify enforce {Palindromes} ~/out.pda --nondeterministic --certificate ~/c.json";
        Json(0, verify).Obligation("marked-language").Has("{'certified': true}");
        Put("out.pda", Read("out.pda").Replace("pop b pop : B /\n", ""));
        Json(1, verify).Obligation("certificate").Has("{'status': 'failed'}");
        Assert.Contains("only a result of copies", Run(0, $"enforce {RunningGrammar} --certificate ~/d.json").Error);
    }

    [Theory]
    [InlineData(Palindromes, "out.cfg", typeof(Grammar))]
    [InlineData(Sums, "out.pda", typeof(Automaton))]
    [InlineData(Sums, "out.gen", typeof(Automaton))]
    [InlineData(Sums, "out.jff", typeof(Automaton))]
    [InlineData(Sums, "out.xml", typeof(Grammar))]
    public void ConvertTranslatesWhereTheFileAsksForIt(string input, string output, Type kind)
    {
        Run(0, $"convert {input} -o ~/{output}");
        Model made = ModelFile.Load(At(output));
        Assert.IsType(kind, made);
        Assert.Equal(ModelFile.Load(Repository.PathOf(input)).WordList(5), made.WordList(5));
    }

    [Theory]
    [InlineData("pda --states 10 --edges 40", "{'size': {'states': 10, 'edges': 40}}")]
    [InlineData("edpda --states 3", "{'size': {'states': 3}}")]
    [InlineData("grammar", "{'size': {'nonterminals': 1}}")]
    public void GenerateHasEveryKind(string options, string expected) => Json(0, $"generate --kind {options}").Has(expected);

    [SkippableTheory]
    [InlineData("json5", "lr1")]
    [InlineData("oberon", "lr1")]
    [InlineData("c11", "grammar")]
    public void TheGrammarsOfRealLanguages(string name, string route) =>
        Json(0, $"enforce data/grammars/{name}.cfg --nondeterministic --verify -o ~/out.pda")
            .Has($"{{'route': '{route}'}}")
            .Obligation("marked-language").Has("{'status': 'proved'}");

    [SkippableTheory]
    [InlineData("nondet-ab")]
    [InlineData("v4-nondet-pop-two")]
    [InlineData("wwr")]
    public void WhatJflapUsersHaveDrawn(string name)
    {
        Run(2, $"enforce data/jflap/{name}.jff");
        Json(0, $"enforce data/jflap/{name}.jff --nondeterministic --verify -o ~/out.pda")
            .Obligation("marked-language").Has("{'status': 'proved'}");
        Assert.Equal(Run(0, $"words data/jflap/{name}.jff --max-length 6").Output, Run(0, "words ~/out.pda --max-length 6").Output);
    }
}
