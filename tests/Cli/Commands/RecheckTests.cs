using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;
using Blockfree.Tests.Formats;

namespace Blockfree.Tests.Commands;

public sealed class RecheckTests : CommandTest
{
    private const string Nested = "examples/running-example.cfg";
    private const string Repair = $"enforce {Running} -o ~/out.pda --proof ~/p.json";

    [Theory]
    [InlineData(
        0, Repair, $"{Running} ~/out.pda", "deterministic deterministic accessible deadlock-free lifelock-free blockfree marked-language")]
    [InlineData(1, $"check {Running} --proof ~/p.json", Running, "deterministic deadlock-free")]
    [InlineData(3, "enforce ~/empty.pda --proof ~/p.json", "~/empty.pda", "marked-language")]
    [InlineData(0, $"compare {Running} {Running} --unmarked --proof ~/p.json", $"{Running} {Running}", "unmarked-language")]
    [InlineData(
        1, $"verify enforce {Running} {Running} --proof ~/p.json", $"{Running} {Running}",
        "deterministic deterministic deadlock-free marked-language")]
    [InlineData(0, $"check {Nested} --proof ~/p.json", Nested, "lr1")]
    [InlineData(0, $"compare {Nested} {Nested} --proof ~/p.json", $"{Nested} {Nested}", "marked-language")]
    public void WhatACommandCertifiedIsCertifiedAgain(int code, string command, string models, string names)
    {
        Run(code, command);

        JsonArray obligations = Json(0, "recheck ~/p.json " + models)["obligations"].AsArray();
        Assert.Equal(names, string.Join(' ', obligations.Select(each => (string)each["name"])));
        Assert.All(obligations, each => Assert.Equal(("proved", true), ((string)each["status"], (bool)each["certified"])));
    }

    [Theory]
    [InlineData("text")]
    [InlineData("cosy")]
    [InlineData("faudes")]
    [InlineData("jflap")]
    [InlineData("isabelle")]
    public void RegressRechecksTheProofsOfACase(string format)
    {
        Run(0, $"steps {Running} --out ~/case --format {format}");
        Assert.Empty(Json(0, "regress ~/case")["warnings"]?.AsArray() ?? []);

        Put("case/proof-11.json", Regex.Replace(Read("case/proof-11.json"), @"(""table\.exits"": )\[.*\]", "$1[]"));
        Assert.Contains("the kernel rejects the evidence", Json(1, "regress ~/case").ToJsonString());
    }

    [Fact]
    public void AProofOfAnOutputThatWasReplacedOnlyWarns()
    {
        Run(0, $"steps {Running} --out ~/case");
        Put("case/after-12.pda", Regex.Replace(Read("case/after-12.pda"), "initial: (.*)", "initial: other\nother - $1 : $$ / $$"));

        Assert.Contains("about another input or output of step 12", Json(0, "regress ~/case").ToJsonString());
    }

    [Fact]
    public void ThatAGrammarDerivesNothingIsCertified()
    {
        Put("none.cfg", "start: S\nS -> a S | A S\nA -> a");
        Put("some.cfg", "start: S\nS -> a S | A\nA -> a");
        Run(3, "enforce ~/none.cfg --proof ~/p.json");

        Json(0, "recheck ~/p.json ~/none.cfg").Has("{'obligations': [{'name': 'marked-language', 'certified': true}]}");
        Run(1, "recheck ~/p.json ~/some.cfg");
    }

    [Fact]
    public void OnlyACertifiedVerdictHasTheField() => Assert.Equal(
        ["deterministic", "deadlock-free"],
        Json(1, $"check {Running} --report ~/r.html")["properties"].AsObject()
            .Where(each => each.Value.AsObject().ContainsKey("certified") && Read("r.html").Contains(">certified</td>"))
            .Select(each => each.Key));

    [Theory]
    [InlineData(3, "after-2.pda", "after-3.cfg", "deterministic marked-language")]
    [InlineData(4, "after-3.cfg", "after-4.cfg", "lr1 marked-language")]
    [InlineData(5, "after-4.cfg", "after-5.cfg", "lr1 enclosed-language")]
    public void AProofOfAGrammarStepOutlivesAReorderingButNotAChange(int id, string input, string output, string names)
    {
        Run(0, $"steps {Running} --out ~/case");
        Run(0, $"verify {id} ~/case/{input} ~/case/{output} --proof ~/p.json");
        ILookup<bool, string> lines = Read($"case/{output}").Split('\n').ToLookup(line => line.Contains(" -> "));
        Put("reordered.cfg", string.Join('\n', lines[false].Concat(lines[true].Reverse())));
        Put("changed.cfg", Read($"case/{output}").Replace("-> a ", "-> b "));

        JsonArray obligations = Json(0, $"recheck ~/p.json ~/case/{input} ~/reordered.cfg")["obligations"].AsArray();
        Assert.Equal(names, string.Join(' ', obligations.Select(each => (string)each["name"])));
        Run(1, $"recheck ~/p.json ~/case/{input} ~/changed.cfg");
        Run(1, $"recheck ~/p.json ~/case/{output} ~/case/{input}");
        Run(1, $"recheck ~/p.json ~/case/{input} ~/case/after-7.parser");
    }

    [Fact]
    public void AModelMayBeReorderedOrConverted()
    {
        Run(0, Repair);
        Put("in.pda", string.Join('\n', File.ReadAllLines(Repository.PathOf(Running))
            .OrderBy(line => !Regex.IsMatch(line, "^[a-z]+:")).ThenByDescending(line => line)));
        Run(0, "convert ~/out.pda -o ~/out.xml");

        Run(0, "recheck ~/p.json ~/in.pda ~/out.xml");
    }

    [Theory]
    [InlineData("p2 d p1 : • /\n", "")]
    [InlineData("marking: stuck", "marking: stuck p0")]
    [InlineData("p2 d p1 : • /\n", "p2 d p1 : • /\np2 a p1 : • /\n")]
    [InlineData("initial: p0", "initial: p1")]
    [InlineData("p2", "other")]
    public void AnotherResultIsNotCertified(string part, string replacement)
    {
        Run(0, Repair);
        Put("out.pda", Read("out.pda").Replace(part, replacement));

        JsonNode language = Json(1, $"recheck ~/p.json {Running} ~/out.pda")["obligations"].AsArray()[^1];
        Assert.Equal(("marked-language", "failed", null), ((string)language["name"], (string)language["status"], language["certified"]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void AnEmptyLanguageCannotPassForTheSameLanguage(int place)
    {
        Run(3, "enforce ~/empty.pda --proof ~/p.json");
        Put("p.json", Read("p.json").Replace("\"models\": 1", "\"models\": 2").Replace("\"model\": 0", $"\"model\": {place}"));

        Run(2, place == 0 ? $"recheck ~/p.json ~/empty.pda {Running}" : $"recheck ~/p.json {Running} ~/empty.pda");
    }

    [Fact]
    public void AModelWithoutAClaimIsNamed()
    {
        Run(1, $"check {Running} --proof ~/p.json");
        Put("p.json", Read("p.json").Replace("\"models\": 1", "\"models\": 2"));

        Reply reply = Run(0, $"recheck ~/p.json {Running} ~/clash.pda");
        Assert.Contains("claims nothing about", reply.Error);
        Assert.All(reply.Lines, line => Assert.Contains("input: ", line));
    }

    [Fact]
    public void AnAddedClaimFailsAlone()
    {
        Run(1, $"check {Running} --proof ~/p.json");
        Put("p.json", Read("p.json").Replace("\"deadlock-free\"", "\"deadlock-free\",\"blockfree\""));

        Assert.Equal(
            ["proved", "proved", "failed"],
            Json(1, $"recheck ~/p.json {Running}")["obligations"].AsArray().Select(each => (string)each["status"]));
        Run(1, $"recheck ~/p.json {RunningGrammar}");
    }

    [Theory]
    [InlineData("\"schema\": 1", "\"schema\": 2", "3:13: this version reads only proofs whose \"schema\" is 1")]
    [InlineData("\"models\"", "\"model\"", "5:3: a proof has no field \"model\" here; did you mean models?")]
    [InlineData("(?s)\"proofs\": .*", "\"proofs\": []}", "claims nothing")]
    [InlineData("\"claims\": \\[.*?\\]", "\"claims\": []", "7:5: a part of a proof claims")]
    [InlineData("deadlock-free", "simple", "7:5: a part of a proof claims")]
    [InlineData("\"model\": 0", "\"model\": 1", "not among the file's 1")]
    [InlineData("\"p1\"", "\"p0\"", "this name stands twice")]
    [InlineData("heads.symbols", "heads.symbol", "the kernel has no use for \"heads.symbol\"")]
    [InlineData("\"heads.starts\": \\[0", "\"heads.starts\": [7", "must not decrease")]
    [InlineData("\"heads.starts\": \\[0", "\"heads.starts\": [4294967296", "a whole number of 32 bits")]
    [InlineData("\\}\\s*$", "} {}", "a proof is JSON, and this is not")]
    public void ABrokenFileIsRefusedWithItsPlace(string pattern, string replacement, string message)
    {
        Run(1, $"check {Running} --proof ~/p.json");
        Put("p.json", Regex.Replace(Read("p.json"), pattern, replacement));

        JsonNode error = Json(2, $"recheck ~/p.json {Running}")["error"];
        Assert.Contains(message, (string)error["message"]);
        Assert.NotNull(error["line"]);
    }

    [Fact]
    public void AnOversizedFileOrAWrongNumberOfModelsIsRefused()
    {
        Run(0, Repair);

        Assert.Contains("too large for a proof", Run(2, $"recheck ~/p.json {Running} ~/out.pda --max-size 20").Error);
        Assert.Contains("two models", Run(2, $"recheck ~/p.json {Running}").Error);
    }

    [Fact]
    public void NoFileIsWrittenWithoutACertifiedVerdict()
    {
        Assert.Contains("no verdict is certified", Run(1, $"compare {Running} ~/empty.pda --proof ~/p.json").Error);
        Assert.DoesNotContain("p.json", Listing());
    }

    [Fact]
    public void AMutatedFileIsRefusedOrCertifiesOnlyWhatHolds()
    {
        Run(1, $"verify enforce {Running} {Running} --proof ~/p.json");

        Mutator.Fuzz(Read("p.json"), seed: 1, source => Assert.DoesNotContain(
            ProofFile.Read(source, Budget.Default).Recheck([Examples.Running, Examples.Running]),
            each => each is { Verdict.IsCertified: true, Name: ConditionName.Blockfree or ConditionName.Accessible }));
    }

    [Fact]
    public void SwappedModelsGetAHintAndOthersDoNot()
    {
        Run(0, $"enforce {Running} -o ~/out.pda --proof ~/p.json");

        Assert.Contains("the other way round", Run(1, $"recheck ~/p.json ~/out.pda {Running}").Error);
        Assert.DoesNotContain("the other way round", Run(1, $"recheck ~/p.json {Running} examples/boxes.pda").Error);
    }

    [Fact]
    public void TheManualQuotesTheKernelWordForWord()
    {
        string source = Squeezed(string.Concat(Directory.GetFiles(Repository.PathOf("src/Kernel"), "*.dfy").Select(File.ReadAllText)));
        MatchCollection quotes = Regex.Matches(File.ReadAllText(Repository.PathOf("docs/kernel.md")), "(?s)```dafny\n(.*?)```");

        Assert.NotEmpty(quotes);
        Assert.All(quotes, quote => Assert.Contains(Squeezed(quote.Groups[1].Value), source));

        static string Squeezed(string text) => Regex.Replace(text, @"\s+", " ").Trim();
    }
}
