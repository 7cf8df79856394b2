using System.Text.Json.Nodes;
using Blockfree.Formats;

namespace Blockfree.Tests.Commands;

/// <summary>The commands synthesize, product and check with a plant.</summary>
public sealed class SynthesizeTests : CommandTest
{
    private const string Plants = "--plant examples/feeder.pda examples/packer.pda";

    [Fact]
    public void TheSupervisorIsControllableAndTheSpecificationIsNot()
    {
        JsonNode answer = Json(0, $"synthesize {Factory} --verify -o ~/out.pda --report ~/page.html")
            .Has("{'status': 'solved', 'input': {'states': 2, 'edges': 5}, 'result': {'states': 12}, 'uncontrollable': ['put', 'take']}");

        Assert.True((double)answer["seconds"] > 0);
        Assert.Contains("<svg", Read("page.html"));
        answer.Obligation("least-restrictive").Has("{'status': 'proved'}");
        Json(0, $"check ~/out.pda {Plants}").Has("{'properties': {'controllable': {'status': 'proved'}}}");
        Json(1, $"check examples/buffer.spec.pda {Plants}")
            .Has("{'properties': {'controllable': {'witness': {'word': ['open'], 'event': 'take'}}}}");
    }

    [Theory]
    [InlineData("--uncontrollable put", "put")]
    [InlineData("--uncontrollable put,start", "put start")]
    [InlineData("--uncontrollable", "none")]
    public void TheFlagOverridesTheFiles(string flag, string listed) =>
        Assert.Matches($"uncontrollable +{listed}[,\n]", Run(0, $"synthesize {Factory} {flag}").Error);

    [Fact]
    public void AnEmptySupervisorShowsTheWayIntoTrouble() =>
        Json(3, "synthesize --spec examples/buffer.spec.pda --plant ~/doomed.pda")
            .Has("{'status': 'empty', 'witness': {'word': [], 'event': 'take'}}");

    [Fact]
    public void ALibFaudesSpecificationWithoutFlagsMakesNothingUncontrollable()
    {
        Run(0, "convert examples/buffer.spec.pda -o ~/spec.gen");
        Put("spec.gen", Read("spec.gen").Replace("+C+", ""));
        Put("taker.pda", "initial: p\nmarking: p\np take p\n");

        Assert.Contains("uncontrollable: put take", Run(0, "convert ~/spec.gen").Output);
        Json(0, "synthesize --spec ~/spec.gen --plant examples/feeder.pda ~/taker.pda").Has("{'uncontrollable': ['put']}");
    }

    [Fact]
    public void TheProductMarksWhatAllPartsMark()
    {
        JsonNode answer = Json(0, "product examples/buffer.spec.pda examples/feeder.pda examples/packer.pda");
        Model product = ModelFile.Parse((string)answer["model"]);

        Assert.Equal(product.Size.Links, (int)answer["size"]["edges"]);
        Assert.Equal(Outcome.Marked, product.OutcomeOf("start put start put stop open take take"));
        Assert.Equal(Outcome.Rejected, product.OutcomeOf("open take"));
    }

    [Theory]
    [InlineData("text")]
    [InlineData("faudes")]
    [InlineData("jflap")]
    public void ALongModelIsTheSameInJson(string format)
    {
        Put("ring.pda", "initial: 😀0\nmarking: 😀0\n"
            + string.Concat(Enumerable.Range(0, 1200).Select(i => $"😀{i} a 😀{(i + 1) % 1200}\n")));
        string line = $"synthesize --spec ~/ring.pda --plant ~/ring.pda --format {format}";

        Assert.Equal(Run(0, line).Output, (string)Json(0, line)["model"]);
    }

    [Fact]
    public void ALargeGeneratorHasIndicesAndKeepsItsNames()
    {
        Put("ring.pda", "initial: 7\nmarking: 7\n"
            + string.Concat(Enumerable.Range(7, 1000).Select(i => $"{i} a {((i - 6) % 1000) + 7}\n")));
        Run(0, "convert ~/ring.pda -o ~/ring.gen");

        Assert.Contains("\n1000 \"a\" 1\n", Read("ring.gen"));
        Assert.Contains("\n1006 a 7", Run(0, "convert ~/ring.gen --format text").Output);
    }

    [Fact]
    public void PlantsMayUseTheirStacksAndSpecificationsMayBeSeveral()
    {
        const string Service = "--plant examples/calls/service.pda";
        Json(0, $"synthesize --spec examples/calls/locks.spec.pda examples/calls/one-failure.spec.pda {Service} -o ~/out.pda")
            .Has("{'status': 'solved', 'input': {'states': 3, 'edges': 7}, 'plant': {'states': 2, 'edges': 8}}");

        Json(0, $"check ~/out.pda {Service}").Has("{'properties': {'controllable': {'status': 'proved'}}}");
        Json(1, $"check examples/calls/locks.spec.pda {Service}")
            .Has("{'properties': {'controllable': {'witness': {'word': ['remote', 'lock'], 'event': 'fail'}}}}");
    }

    [Theory]
    [InlineData("synthesize --spec ~/lazy.pda --plant examples/calls/service.pda")]
    [InlineData("check ~/lazy.pda --plant examples/calls/service.pda")]
    [InlineData("product ~/lazy.pda examples/calls/service.pda")]
    public void StacksThatPartAreBadInput(string line)
    {
        Put("lazy.pda", "initial: p\nmarking: p\nevents: local remote return\np local p : / x\np return p : x / x\n");

        Json(2, line).Has("{'error': {'obligation': {'name': 'stacks-in-step', 'witness': {'word': ['local', 'return']}}}}");
    }

    [Fact]
    public void ACaseMayHaveSeveralPlantsAndSpecifications()
    {
        Directory.CreateDirectory(At("case"));
        Run(0, "convert examples/calls/locks.spec.pda -o ~/case/input.pda");
        Run(0, "convert examples/calls/service.pda -o ~/case/plant.pda");
        Run(0, "synthesize --spec ~/case/input.pda --plant ~/case/plant.pda -o ~/case/result.pda");
        Run(0, "regress ~/case");

        Run(0, "convert examples/calls/one-failure.spec.pda -o ~/case/spec2.pda");
        Put("case/plant2.pda", "initial: p\nmarking: p\np tick p\n");
        Run(1, "regress ~/case");
        Run(0, "synthesize --spec ~/case/input.pda ~/case/spec2.pda --plant ~/case/plant.pda ~/case/plant2.pda -o ~/case/result.pda");
        Run(0, "regress ~/case");
    }

    [SkippableFact]
    public void TheTestWordsOfAScenarioAreNotPassedOverInSilence() =>
        Assert.Contains("does not run the scenario's test words", Run(0, "synthesize data/cosy/example-from-jdes-no-loop.xml").Error);

    [SkippableTheory]
    [InlineData("data/cosy/example-automated-fabrication-scenario-a.xml", "fabrication-a")]
    [InlineData("data/cosy/example-automated-fabrication-scenario-b.xml", "fabrication-b")]
    [InlineData("data/cosy/example-from-jdes-fixed-from-start.xml", "jdes-fixed")]
    [InlineData("data/cosy/example-from-jdes-no-loop.xml", "jdes-no-loop")]
    [InlineData("--spec data/faudes/griffin-spec.gen --plant data/faudes/griffin-plant.gen", "griffin")]
    public void OtherToolsFilesGiveTheStoredSupervisors(string problem, string name)
    {
        Run(0, $"synthesize {problem} --verify -o ~/out.pda");

        Run(0, $"compare ~/out.pda data/supervisors/{name}.supervisor.pda");
        Run(0, $"compare ~/out.pda data/supervisors/{name}.supervisor.pda --unmarked");
    }

    [SkippableFact]
    public void TheScenariosThatCosyGetsWrong()
    {
        Run(3, "synthesize data/cosy/example-of-nontermination.xml --verify");
        string supervisor = Run(0, "synthesize data/cosy/example-from-jdes-no-loop.xml").Output;

        Assert.Equal(["r F", "A r F", "A A r F", "A A A r F"], Run(0, "words - --max-length 5", supervisor).Lines);
        Json(1, "regress data/cosy/example-from-jdes-no-loop.xml").Has("{'failures': 1}");
    }
}
