using System.Text.Json.Nodes;
using Blockfree.Formats;

namespace Blockfree.Tests.Commands;

/// <summary>What a release has written must open in every later one. The files in tests/released are never regenerated.</summary>
public class ReleasedFilesTests : CommandTest
{
    [Theory]
    [InlineData("after-2.pda", "automaton with 11 states, 17 edges")]
    [InlineData("after-5.cfg", "grammar with 13 nonterminals, 15 productions")]
    [InlineData("after-6.lrm", "LR machine with 31 states, 34 edges")]
    [InlineData("after-7.parser", "parser with 29 states, 35 rules")]
    public void EachKindOfModelOpensWhole(string file, string model) =>
        Assert.All(["1.0", "1.1"], release => Assert.Equal(model, ModelFile.Load(PathOf($"{release}/steps/{file}")).ToString()));

    [Theory]
    [InlineData("xml")]
    [InlineData("gen")]
    [InlineData("jff")]
    [InlineData("thy")]
    public void WhatWasWrittenForAnotherToolOpensWhole(string extension) =>
        Released(0, "1.1", $"compare steps/input.pda foreign/Running.{extension} --unmarked").Has("{'status':'proved'}");

    // A proof that no longer fits its models would only get a warning.
    [Theory]
    [InlineData("1.0")]
    [InlineData("1.1")]
    public void ACaseFolderStillReplays(string release) =>
        Assert.Null(Released(0, release, "regress ./steps").Has("{'cases':1,'failures':0,'undecided':0}")["warnings"]);

    [Fact]
    public void ACounterexampleStillRefutesItsClaim() =>
        Released(1, "1.1", "regress ./counterexample").Has("{'failed':[{'obligation':'claim','status':'failed'}]}");

    [Theory]
    [InlineData("1.0", "certified")]
    [InlineData("1.1", "repair")]
    public void ACertificateStillProves(string release, string folder) =>
        Released(0, $"{release}/{folder}", "verify enforce input.pda result.pda --certificate certificate.json")
            .Obligation("certificate").Has("{'status':'proved'}");

    [Theory]
    [InlineData("repair", "proof.json input.pda result.pda", "marked-language")]
    [InlineData("repair", "check.json result.pda", "blockfree")]
    [InlineData("repair", "compare.json input.pda result.pda", "marked-language")]
    [InlineData("guessing", "proof.json input.pda result.pda", "marked-language")]
    [InlineData("grammar", "proof.json input.cfg result.pda", "marked-language")]
    [InlineData("grammar", "left-corner.json ambiguous.cfg left-corner.pda", "marked-language")]
    [InlineData("supervisor", "proof.json result.pda --spec input.pda --plant plant.pda", "least-restrictive")]
    [InlineData("supervisor", "check.json result.pda --plant plant.pda", "controllable")]
    [InlineData("steps", "proof-7.json after-6.lrm after-7.parser", "enclosed-language")]
    public void AProofIsStillCertified(string folder, string arguments, string claim) =>
        Released(0, "1.1/" + folder, "recheck " + arguments).Obligation(claim).Has("{'certified':true}");

    private static string PathOf(string file) => Repository.PathOf("tests/released/" + file);

    /// <summary>Runs a line in which each word with a dot is a path in that folder.</summary>
    private JsonNode Released(int code, string folder, string line) =>
        Json(code, string.Join(' ', line.Split(' ').Select(word => word.Contains('.') ? $"'{PathOf($"{folder}/{word}")}'" : word)));
}
