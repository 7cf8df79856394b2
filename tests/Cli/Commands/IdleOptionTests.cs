namespace Blockfree.Tests.Commands;

/// <summary>An option that has no effect gets a warning, and leaves the exit code as it is.</summary>
public sealed class IdleOptionTests : CommandTest
{
    private const string TrueClaim = "refute 'empty | !empty' --max-edges 0";

    [Theory]
    [InlineData(0, "fuzz --list-mutants", "--seed 3", "--list-mutants runs no case")]
    [InlineData(0, "fuzz --list-mutants", "--smt", "--list-mutants runs no case")]
    [InlineData(0, "fuzz --case 1", "--threads 2", "just one case")]
    [InlineData(0, "fuzz --case 1", "--keep-going", "just one case")]
    [InlineData(0, "fuzz --case 1", "--max-size 300000", "beyond 200,000")]
    [InlineData(0, "step 5 " + RunningGrammar, "--literal", "steps 1, 2, 3, 10 and 11, and this is step 5")]
    [InlineData(0, "step 5 " + RunningGrammar, "--approximation 2", "steps 1, 2, 10 and 11")]
    [InlineData(0, "step 1a " + Running, "--merge-edges", "steps 10 and 11, and this is step 1a")]
    [InlineData(0, "steps " + RunningGrammar, "--merge-grammar-steps", "step 3, and this input starts at step 4")]
    [InlineData(0, "enforce --engine paper " + Running, "--no-restrict-productions", "add --no-merge-grammar-steps")]
    [InlineData(0, TrueClaim + " --cases 0", "--seed 1", "nothing is drawn at random")]
    [InlineData(0, TrueClaim + " --cases 1", "--push-length 3", "--max-edges 0")]
    [InlineData(0, TrueClaim + " --cases 1", "--output ~/out.pda", "nothing was found")]
    [InlineData(3, "enforce ~/empty.pda", "--certificate ~/proof.json", "there is no solution")]
    [InlineData(1, "step 4 ~/ambiguous.cfg --verify", "--output ~/out.cfg", "an obligation failed")]
    public void AnIdleOptionIsNamedWithTheCause(int code, string line, string option, string cause)
    {
        string warning = (string)Json(code, $"{line} {option}")["warnings"].AsArray()[^1];

        Assert.StartsWith(option.Split(' ')[0] + " has no effect: ", warning);
        Assert.Contains(cause, warning);
    }

    [Theory]
    [InlineData(0, "step 1b ~/simple.pda --optimised --approximation 2 --verify -o ~/out --format cosy")]
    [InlineData(0, "steps " + RunningGrammar + " --literal --merge-edges --max-size 99999 --report ~/page.html")]
    [InlineData(0, "compare " + RunningGrammar + " " + Running + " --accept final-states --timeout 600")]
    [InlineData(0, "enforce " + Running + " --verify -o ~/out.pda --certificate ~/proof.json --report ~/page.html")]
    [InlineData(0, "synthesize " + Factory + " --uncontrollable put take --verify --accept final-states")]
    [InlineData(0, "fuzz --cases 2 --seed 1 --shard 1/1 --keep-going --threads 1 --out ~/cases --max-size 99999")]
    [InlineData(0, "regress examples/cases/lift --junit ~/results.xml --accept final-states")]
    [InlineData(1, "refute empty --max-edges 1 --push-length 1 --cases 1 --seed 1 -o ~/out.pda")]
    public void AnOptionThatCountsGetsNoWarning(int code, string line)
    {
        Put("simple.pda", "initial: p\nmarking: q\np a q : $ / $\n");

        Assert.Equal("", Run(code, line + " --json").Error);
    }

    [SkippableFact]
    public void Z3HasNothingToSayAboutAnLrMachine()
    {
        Skip.IfNot(Blockfree.Harness.SecondOpinion.IsAvailable, "Z3's library is not installed.");
        Run(0, $"steps {RunningGrammar} --out ~/case");

        Assert.Contains("--smt has no effect", Run(0, "check ~/case/after-6.lrm --smt").Error);
        Assert.Equal("", Run(0, $"check {RunningGrammar} --smt").Error);
    }

    [Fact]
    public void HelpOnAnUnknownCommandSaysSo() =>
        Assert.Contains("did you mean enforce?", Run(0, "help enfroce").Error);

    [Fact]
    public void AFieldThatNoCertificateHasIsNamed()
    {
        Run(0, $"enforce {Running} -o ~/out.pda --certificate ~/proof.json");
        Put("proof.json", Read("proof.json").Replace("\"schema\"", "\"pdda\": 0, \"schema\""));

        Assert.Contains(
            "no field \"pdda\", so it is not read; did you mean dpda?",
            Run(0, $"verify enforce {Running} ~/out.pda --certificate ~/proof.json").Error);
    }
}
