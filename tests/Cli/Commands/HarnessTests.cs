using System.Text.Json.Nodes;
using System.Xml.Linq;
using Blockfree.Harness;

namespace Blockfree.Tests.Commands;

/// <summary>The commands fuzz, generate, refute and regress.</summary>
public sealed class HarnessTests : CommandTest
{
    private const string FalseClaim = "'!empty & deadlock-free & lifelock-free => blockfree'";

    [Fact]
    public void ACleanCampaignLeavesNothingBehind()
    {
        JsonNode answer = Json(0, "fuzz --cases 12 --shard 2/3 --out ~/deep/cases")
            .Has("{'cases': 4, 'failures': 0, 'undecided': 0, 'failed': []}");

        Assert.InRange((double)answer["distribution"]["non-empty"], 0, 1);
        Assert.Empty(Listing());
    }

    [Fact]
    public void AFailureIsSavedWithTheCommandThatReplaysIt()
    {
        JsonNode failure = Json(1, $"fuzz --mutant {Mutant.All[0].Name} --out ~/deep/cases").Has("{'failures': 1}")["failed"][0];
        string replay = ((string)failure["replay"])["blockfree ".Length..];

        Assert.Equal(At("deep/cases/" + Assert.Single(Listing("deep/cases"))), (string)failure["folder"]);
        Json(1, replay + " --out ~/again")
            .Has($"{{'cases': 1, 'failed': [{{'case': {failure["case"]}, 'obligation': '{failure["obligation"]}'}}]}}");
        Json(1, "regress ~/deep").Has("{'cases': 1, 'failures': 1}");
    }

    [Fact]
    public void MutantsAreListedOneALine() => Assert.Equal(Mutant.All.Select(mutant => mutant.Name), Run(0, "fuzz --list-mutants").Lines);

    [Fact]
    public void TheirFaultsAreInTheJson() =>
        Json(0, "fuzz --list-mutants").Has("{'faults': {'1d-reversed': 'A long word is pushed top first'}}");

    [Fact]
    public void GenerateDependsOnItsSeedAlone()
    {
        Assert.Equal(Run(0, "generate --seed -5").Output, Run(0, "generate --seed -5").Output);
        Assert.NotEqual(Run(0, "generate --seed -5").Output, Run(0, "generate --seed 6").Output);
        Json(0, "generate --states 9").Has("{'size': {'states': 9}}");
    }

    [Fact]
    public void ACounterexampleIsSavedAsATheoryWithLemmas()
    {
        Json(1, $"refute {FalseClaim} -o ~/Case.thy").Has("{'status': 'failed', 'bound': 1, 'smallest': true, 'size': {'edges': 2}}");

        Assert.Matches("(?s)^theory Case\n.*lemma .*Nonblockingness", Read("Case.thy"));
        Assert.Contains("lifelock-free => blockfree\n   The part that decides it is blockfree, with the word [a]. *)", Read("Case.thy"));
        Json(1, "check ~/Case.thy").Has("{'properties': {'blockfree': {'status': 'failed'}, 'deadlock-free': {'status': 'proved'}}}");
    }

    [Fact]
    public void RefuteClaimsOnlyTheBoundThatItCovered()
    {
        const string True = "refute 'blockfree => deadlock-free' --max-edges 1 --cases 5";

        Json(0, True).Has("{'status': 'bounded', 'bound': 1, 'smallest': false}");
        Assert.Contains("not a proof", Run(0, True).Output);
        Json(1, "refute empty").Has("{'status': 'failed', 'bound': null, 'smallest': true}");
        Json(4, True + " --timeout 0").Has("{'status': 'undecided', 'bound': null}");
    }

    [Fact]
    public void ACounterexampleComesWithItsModelsAndReplaysAsACase()
    {
        JsonNode answer = Json(1, "refute 'simple => lr1(step4(step3(in)))' --out ~/case --format isabelle").Has(
            "{'part': 'lr1(step4(step3(in)))', 'parts': {'simple': {'status': 'proved'}}, 'witness': {'prefix': []}, 'size': {'edges': 1},"
            + "'models': [{'name': 'in'}, {'name': 'step3(in)'}, {'name': 'step4(step3(in))', 'size': {'productions': 3}}]}");

        Assert.InRange((int)answer["relevant"], 1, (int)answer["cases"] - 1);
        Assert.Equal(["after-3.thy", "after-4.thy", "claim.txt", "failure.txt", "input.thy"], Listing("case"));
        Json(1, "regress ~/case").Has("{'failed': [{'obligation': 'claim'}]}");
        Put("case/claim.txt", "simple => trim(step4(step3(in)))");
        Json(0, "regress ~/case");
        Put("case/claim.txt", "simpel");
        Json(1, "regress ~/case").Has("{'failed': [{'obligation': 'readable'}]}");
    }

    [Fact]
    public void AClaimThatNoCaseMeetsIsAWarning()
    {
        JsonNode answer = Json(0, "refute '!deterministic => empty' --max-edges 1 --cases 5").Has("{'relevant': 0, 'random': 5}");

        Assert.Contains("premise", (string)Assert.Single(answer["warnings"].AsArray()));
        Json(1, "refute '!deterministic => empty' --over pda").Has("{'size': {'edges': 2}}");
        Json(1, "refute trim --over grammar -o ~/g.cfg").Has("{'size': {'productions': 1}}");
        Json(2, "refute 'simple => lr1'").Has("{'error': {'column': 11}}");
    }

    [Theory]
    [InlineData(0, "same-marked(in, enforce(in)) & blockfree(enforce(in))", "proved")]
    [InlineData(1, "same-unmarked(in, enforce(in))", "failed")]
    [InlineData(4, "lr1(step3(in))", "undecided")]
    public void CheckJudgesAClaimOnOneModel(int code, string claim, string status) =>
        Json(code, $"check {Running} --claim '{claim}'").Has($"{{'properties': {{'claim': {{'status': '{status}'}}}}}}");

    [Theory]
    [InlineData("isabelle", "after-4.thy", "after-7.thy")]
    [InlineData("jflap", "after-4.cfg", "after-10.jff")]
    public void StepsSavesItsCaseInAFormatWhereThatHoldsTheModel(string format, string grammar, string other)
    {
        Put("in.pda", "initial: p\nmarking: q\np a q : $ / x $\n");
        JsonNode answer = Json(0, $"steps ~/in.pda --out ~/case --format {format}");

        Assert.Superset(new HashSet<string> { grammar, other, "after-6.lrm" }, Listing("case").ToHashSet());
        Assert.Contains(answer["warnings"].AsArray(), warning => ((string)warning).EndsWith("after-6.lrm", StringComparison.Ordinal));
        Json(0, "regress ~/case");
        Json(2, "steps ~/in.pda --out ~/case --format svg");
    }

    [Fact]
    public void OneBrokenCaseDoesNotStopTheRest()
    {
        foreach ((string name, string words) in new[] { ("a", "nonsense b"), ("b", "marked b"), ("c", "marked a") })
        {
            File.Copy(Repository.PathOf(Running), Path.Join(Directory.CreateDirectory(At(name)).FullName, "input.pda"));
            Put(name + "/words.txt", words);
        }

        JsonNode failed = Json(1, "regress ~/ --junit ~/results.xml").Has("{'cases': 3, 'failures': 2, 'undecided': 0}")["failed"];

        Assert.Equal([At("a"), At("c")], failed.AsArray().Select(each => (string)each["case"]));
        Assert.All(failed.AsArray(), each => Assert.NotEmpty((string)each["obligation"]));
        Assert.Equal(3, XDocument.Parse(Read("results.xml")).Descendants("testcase").Count());
    }
}
