namespace Blockfree.Tests.Commands;

public sealed class RecheckSupervisorTests : CommandTest
{
    private const string Goals = "deterministic accessible deadlock-free lifelock-free blockfree";
    private const string All = Goals + " controllable within-plant-and-specification least-restrictive";
    private const string Small = "--spec ~/spec.pda --plant ~/plant.pda";
    private const string Plant = "initial: 0\nmarking: 0 1\nuncontrollable: u\n0 a 1\n1 u 0\n0 b 0\n";

    // After b it runs silently for ever, so the evidence has a stand-in for it.
    private const string Specification = "initial: p\nmarking: p q\nevents: a b u\np a p : / x\np b q\nq - r\nr - r : / x\n";

    public RecheckSupervisorTests()
    {
        Put("plant.pda", Plant);
        Put("spec.pda", Specification);
    }

    [Theory]
    [InlineData(Factory)]
    [InlineData(Factory + " --uncontrollable take")]
    [InlineData(Small)]
    [InlineData("--spec ~/spec.pda ~/spec.pda --plant ~/plant.pda ~/spec.pda")]
    public void ASupervisorIsCertifiedAgain(string problem)
    {
        Run(0, $"synthesize {problem} -o ~/out.pda --proof ~/p.json");
        Run(0, "convert ~/out.pda -o ~/out.xml");

        Assert.Equal(All, Certified(0, $"~/out.pda {problem}"));
        Assert.Equal(All, Certified(0, $"~/out.xml {problem}"));
    }

    [Fact]
    public void SoIsThatThereIsNone()
    {
        Run(3, $"synthesize {Small} --uncontrollable a u --proof ~/p.json");

        Assert.Equal("least-restrictive", Certified(0, $"{Small} --uncontrollable a u"));
        Assert.Contains("no supervisor exists", Run(0, $"recheck ~/p.json {Small} --uncontrollable a u").Output);
        Assert.Equal("", Certified(1, Small));
    }

    [SkippableFact]
    public void AScenarioStandsBeforeItsResult()
    {
        const string Scenario = "data/cosy/example-automated-fabrication-scenario-a.xml";
        const string Hopeless = "data/cosy/example-of-nontermination.xml";
        Run(0, $"synthesize {Scenario} -o ~/out.pda --proof ~/p.json");
        Assert.Equal(All, Certified(0, $"{Scenario} ~/out.pda"));

        Run(3, $"synthesize {Hopeless} --proof ~/p.json");
        Assert.Equal("least-restrictive", Certified(0, Hopeless));
    }

    [Theory]
    [InlineData("plant.pda", "uncontrollable: u", "uncontrollable: u a", Goals + " within-plant-and-specification least-restrictive")]
    [InlineData("plant.pda", "uncontrollable: u", "", Goals + " controllable within-plant-and-specification")]
    [InlineData("plant.pda", "0 b 0", "0 b 0\n0 u 0", Goals + " within-plant-and-specification least-restrictive")]
    [InlineData("plant.pda", "0 b 0", "events: a b u", Goals + " least-restrictive")]
    [InlineData("spec.pda", "marking: p q", "marking: p", Goals)]
    public void AnotherProblemIsNotCertified(string file, string part, string replacement, string left)
    {
        Run(0, $"synthesize {Small} -o ~/out.pda --proof ~/p.json");
        Put(file, Read(file).Replace(part, replacement));

        Assert.Equal(left, Certified(1, $"~/out.pda {Small}"));
    }

    [Fact]
    public void TheControllabilityOfAnyonesSupervisorIsCertified()
    {
        Put("plant.pda", "initial: 0\nmarking: 0\nevents: a b u\n0 a 0\n0 b 1\n1 a 1");
        Run(1, "check ~/spec.pda --plant ~/plant.pda --uncontrollable b --proof ~/p.json");

        Assert.EndsWith(" controllable", Certified(0, "~/spec.pda --plant ~/plant.pda --uncontrollable b"));
        Assert.DoesNotContain("controllable", Certified(1, "~/spec.pda --plant ~/plant.pda --uncontrollable a"));
        Assert.Contains("give them after --plant", Run(2, "recheck ~/p.json ~/spec.pda").Error);
    }

    [Theory]
    [InlineData($"synthesize {Small}")]
    [InlineData("check ~/spec.pda --plant ~/plant.pda")]
    [InlineData($"recheck ~/p.json ~/out.pda {Small}")]
    public void AnEventThatTheFlagMakesControllableGetsAWarning(string command)
    {
        Run(0, $"synthesize {Small} -o ~/out.pda --proof ~/p.json");

        Assert.Contains("so these count as controllable: u\n", Try($"{command} --uncontrollable b").Error);
        Assert.DoesNotContain("count as controllable", Try($"{command} --uncontrollable b u").Error);
    }

    [Fact]
    public void AResultThatIsTakenForAPlantGetsAHint()
    {
        Run(0, $"synthesize {Small} -o ~/out.pda --proof ~/p.json");

        Assert.Contains("give that before --spec and --plant", Run(1, $"recheck ~/p.json {Small} ~/out.pda").Error);
    }

    [Fact]
    public void AnotherOrderOfTheFilesGetsAHint()
    {
        const string Swapped = "--spec examples/buffer.spec.pda --plant examples/packer.pda examples/feeder.pda";
        Run(0, $"synthesize {Factory} -o ~/out.pda --proof ~/p.json");

        Assert.Contains("in the same order", Run(1, $"recheck ~/p.json ~/out.pda {Swapped}").Error);
        Assert.Equal("", Run(0, $"recheck ~/p.json ~/out.pda {Factory}").Error);
    }

    [Fact]
    public void APlantCannotPassForTheResult()
    {
        Run(0, $"synthesize {Small} -o ~/out.pda --proof ~/p.json");

        Assert.Equal("", Certified(1, "--spec ~/spec.pda ~/out.pda --plant ~/plant.pda"));
    }

    [Theory]
    [InlineData("~/out.pda", "and then --spec FILE... and --plant FILE...")]
    [InlineData("~/out.pda --plant ~/plant.pda", "and then --spec FILE... and --plant FILE...")]
    [InlineData($"~/out.pda ~/out.pda {Small}", "with the result if there is one")]
    [InlineData(Small, "come to 2 models, but this proof is about 3")]
    [InlineData($"~/out.pda {Small} --uncontrollable v", "no plant has the event v")]
    public void TheWrongModelsAreRefused(string models, string cause)
    {
        Run(0, $"synthesize {Small} -o ~/out.pda --proof ~/p.json");

        Assert.Contains(cause, Run(2, "recheck ~/p.json " + models).Error);
    }

    private string Certified(int code, string models) => string.Join(
        ' ', Json(code, "recheck ~/p.json " + models)["obligations"].AsArray()
            .Where(each => each["certified"] is not null).Select(each => (string)each["name"]));
}
