using System.Text.Json.Nodes;
using Blockfree.Formats;

namespace Blockfree.Tests.Commands;

/// <summary>The commands step, steps and verify, and regress on what they leave.</summary>
public sealed class StepsTests : CommandTest
{
    [Fact]
    public void EachStepTakesWhatTheOneBeforePrinted()
    {
        string text = File.ReadAllText(Repository.PathOf(Running));
        for (int id = 1; id <= 12; id++)
        {
            text = Run(0, $"step {id} - --verify", text).Output;
        }

        Assert.Equal(Examples.RunningWords, ModelFile.Parse(text).WordList(13));
        Json(0, $"step 1a {Running}").Has("{'size': {'states': 9, 'edges': 14}}");
    }

    [Theory]
    [InlineData(Running, "1a 1b 1c 1d 2 3 4 5 6 7 8 9 10 11 12")]
    [InlineData("~/edpda.pda", "11 1a 1b 1c 1d 2 3 4 5 6 7 8 9 10 11 12")]
    [InlineData(RunningGrammar, "4 5 6 7 8 9 10 11 12")]
    public void WhatStepsSavesPassesRegressAndVerify(string input, string route)
    {
        JsonArray steps = Json(0, $"steps {input} --out ~/case --report ~/page.html")["steps"].AsArray();

        Assert.Equal(route, string.Join(' ', steps.Select(step => (string)step["step"])));
        Assert.All(
            steps,
            step => Assert.True(step["size"] is JsonObject && (double)step["seconds"] >= 0 && step["obligations"].AsArray().Count > 0));
        Assert.Contains("Build the parser", Read("page.html"));
        Json(0, "regress ~/case").Has("{'cases': 1, 'failures': 0, 'undecided': 0, 'failed': []}");

        // An EDPDA's first step is not saved, so its second has no stored input.
        string[] ids = route.StartsWith("11", StringComparison.Ordinal) ? route.Split(' ')[1..] : ["input", .. route.Split(' ')];
        foreach ((string before, string id) in ids.Zip(ids[1..]))
        {
            Run(0, $"verify {id} {FileOf(before)} {FileOf(id)}");
        }

        string FileOf(string id) =>
            "~/case/" + Listing("case").Single(file => Path.GetFileNameWithoutExtension(file) == (id == "input" ? id : "after-" + id));
    }

    [Fact]
    public void ACaseFolderKeepsItsOwnInput()
    {
        Directory.CreateDirectory(At("case"));
        Run(0, $"convert {Running} -o ~/case/input.xml");
        Run(0, "steps ~/case/input.xml --out ~/case");

        Assert.Equal(["input.xml"], Listing("case").Where(file => file.StartsWith("input", StringComparison.Ordinal)));
    }

    [Fact]
    public void VerifyAcceptsAStep3ThatHasTrimmedAndSaysSo()
    {
        Run(0, $"steps {Running} --out ~/case");
        Run(0, "step 3 ~/case/after-2.pda --merge-grammar-steps -o ~/trim.cfg");

        Assert.Contains("steps 3 and 4 merged", Run(0, "verify 3 ~/case/after-2.pda ~/trim.cfg").Output);
        Json(0, "verify 3 ~/case/after-2.pda ~/case/after-3.cfg").Obligation("unmarked-language").Has("{'status': 'proved'}");
        Put("other.cfg", "start: S\nS -> b\n");
        Json(1, "verify 3 ~/case/after-2.pda ~/other.cfg").Obligation("marked-language")
            .Has("{'witness': {'word': ['a', 'a', 'b', 'b', 'd']}}");
    }

    [Fact]
    public void VerifyTellsAFaultyOutputFromAnUnfitInput()
    {
        JsonNode faulty = Json(1, $"verify enforce {Running} {Running}");
        faulty.Obligation("deterministic", "pre").Has("{'status': 'proved'}");
        faulty.Obligation("blockfree").Has("{'status': 'failed', 'witness': {'word': ['a', 'b']}}");

        Json(2, $"verify enforce ~/clash.pda {Running}").Obligation("deterministic", "pre").Has("{'status': 'failed'}");
    }

    [Theory]
    [InlineData("S' -> . ⋄ S ⋄")]
    [InlineData("S' -> ⋄ . S ⋄")]
    [InlineData("S' -> ⋄ S ⋄ .")]
    public void ALookaheadOnTheAddedProductionFails(string item)
    {
        Put("in.cfg", "start: S'\nend: ⋄\nS' -> ⋄ S ⋄\nS -> a\n");
        Put("out.lrm", Run(0, "step 6 ~/in.cfg").Output.Replace(item, item + " / a"));

        Json(1, "verify 6 ~/in.cfg ~/out.lrm").Obligation("goto").Has("{'status': 'failed'}");
        Assert.Contains(item.Replace('.', '·') + ", a", Run(1, "verify 6 ~/in.cfg ~/out.lrm").Output);
    }

    [Fact]
    public void ALimitKeepsTheStepsBeforeIt()
    {
        JsonNode answer = Json(4, "steps ~/huge.pda --max-size 20000 --out ~/case");

        Assert.Equal("1a", (string)answer["steps"][0]["step"]);
        Assert.Equal(
            Listing("case"),
            answer["error"]["written"].AsArray().Select(path => Path.GetFileName((string)path)).Order(StringComparer.Ordinal));
    }
}
