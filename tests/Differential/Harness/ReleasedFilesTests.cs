using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Tests.Harness;

/// <summary>What a release has written must open in every later one. The files in tests/released are never regenerated.</summary>
public class ReleasedFilesTests
{
    [Theory]
    [InlineData("after-2.pda", "automaton with 11 states, 17 edges")]
    [InlineData("after-5.cfg", "grammar with 13 nonterminals, 15 productions")]
    [InlineData("after-6.lrm", "LR machine with 31 states, 34 edges")]
    [InlineData("after-7.parser", "parser with 29 states, 35 rules")]
    public void EachKindOfModelOpensWhole(string file, string model) =>
        Assert.Equal(model, ModelFile.Load(PathOf("steps/" + file)).ToString());

    // Comparing a stored step's output with today's need not close, so bounded passes too.
    [Fact]
    public void ACaseFolderStillReplays() => Assert.InRange(Regression.Replay(PathOf("steps")).Status, Status.Bounded, Status.Proved);

    [Fact]
    public void ACertificateStillProves() => Check.Certified(
        ModelFile.Load<Automaton>(PathOf("certified/input.pda")),
        ModelFile.Load<Automaton>(PathOf("certified/result.pda")),
        CertificateFile.Load(PathOf("certified/certificate.json"))).AssertProved("certificate", "marked-language");

    private static string PathOf(string file) => Repository.PathOf("tests/released/1.0/" + file);
}
