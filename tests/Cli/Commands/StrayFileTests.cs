namespace Blockfree.Tests.Commands;

/// <summary><c>regress</c> passes over no file and no folder in silence.</summary>
public sealed class StrayFileTests : CommandTest
{
    private const string Input = "initial: p\nmarking: r\np a q : $ / x $\nq b r : x /\n";
    private const string Wrong = "initial: p\nmarking: r\np b r : $ / $\n";

    public StrayFileTests() => PutDeep("good/input.pda", Input);

    [Theory]
    [InlineData("step-4.pda", Wrong, "result.EXT and words.txt; did you mean after-4.pda?")]
    [InlineData("after_4.thy", "theory after_4 begin (* broken", "did you mean after-4.thy?")]
    [InlineData("After1A.txt", Wrong, "did you mean after-1a.txt?")]
    [InlineData("after-04.cfg", "start: S\nS -> b\n", "did you mean after-4.cfg?")]
    [InlineData("after-13.pda", Wrong, "there is no such step")]
    [InlineData("Result.pda", Wrong, "did you mean result.pda?")]
    [InlineData("result.pda.txt", Wrong, "did you mean result.txt?")]
    [InlineData("word.txt", "marked b\n", "did you mean words.txt?")]
    [InlineData("expected", Wrong, "rename it")]
    [InlineData("plants.gen", "", "did you mean plant.gen?")]
    public void AModelUnderAnotherNameFailsItsCase(string file, string text, string hint)
    {
        Put("good/" + file, text);

        var failed = Json(1, "regress ~/good").Has($"{{'failed': [{{'stage': '{file}', 'obligation': 'readable'}}]}}");

        Assert.Contains(hint, (string)failed["failed"][0]["explanation"]);
    }

    [Theory]
    [InlineData("README.md", "# Notes\nWhat this case is about.\n")]
    [InlineData("result.svg", "<svg />")]
    [InlineData("after-4.pda.bak", Wrong)]
    [InlineData("result.pda~", Wrong)]
    [InlineData("results.xml", "<?xml version=\"1.0\"?>\n<testsuites />\n")]
    public void AnyOtherFileGetsAWarning(string file, string text)
    {
        Put("good/" + file, text);

        Assert.EndsWith($"no use for such files: {file}\n", Run(0, "regress ~/good").Error);
    }

    [Theory]
    [InlineData("model.pda", Wrong)]
    [InlineData("Input.pda", Wrong)]
    [InlineData("plant.pda", Wrong)]
    [InlineData("words.txt", "marked a\n")]
    public void AFolderWithoutAnInputFails(string file, string text)
    {
        PutDeep("unread/" + file, text);
        string cause = $"has {file}, but no model named input.EXT";

        Assert.Contains(cause, Run(1, "regress ~/").Output);
        Assert.Contains(cause, Run(2, "regress ~/unread").Error);
    }

    [Fact]
    public void WhatTheSearchPassesOverIsNamed()
    {
        Put("source.pda", Wrong);
        PutDeep(".hidden/input.pda", Input);
        Directory.CreateSymbolicLink(At("link"), At("good"));

        Reply reply = Run(0, "regress ~/ --json");

        reply.Json.Has("{'cases': 1}");
        Assert.Matches(@"(?s)\.hidden: a hidden folder.*link: a link.*no input\.EXT: source\.pda", reply.Error);
    }

    [Fact]
    public void AWordWithAnUnknownEventGetsAWarning()
    {
        Put("good/words.txt", "rejected ba\n");

        Assert.Matches("no event ba.*did you mean b a", Run(0, "regress ~/good").Error);
    }

    [Fact]
    public void TheJUnitFileDoesNotReplaceAModel()
    {
        Assert.Contains("would overwrite", Run(2, "regress ~/ --junit ~/good/input.pda").Error);
        Assert.Equal(Input, Read("good/input.pda"));
    }

    [Fact]
    public void AGeneratorWithoutFlagsIsReadAsForSynthesize()
    {
        Put("spec.pda", "initial: p\nmarking: p\nevents: a b\nuncontrollable: a b\np a p\n");
        PutDeep("control/plant.pda", "initial: g\nmarking: g\ng a g\ng b g\n");
        Put("control/words.txt", "marked a\nrejected b\n");
        Run(0, "convert ~/spec.pda -o ~/control/input.gen");

        Run(0, "synthesize --spec ~/control/input.gen --plant ~/control/plant.pda -o ~/control/result.pda");

        Run(0, "regress ~/control");
    }

    private void PutDeep(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name)));
        Put(name, text);
    }
}
