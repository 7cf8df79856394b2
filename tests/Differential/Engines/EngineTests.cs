using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Harness;
using CsCheck;
using Xunit.Abstractions;
using Check = Blockfree.Checks.Check;

namespace Blockfree.Tests.Engines;

public class EngineTests(ITestOutputHelper output)
{
    private const int Cases = 3000;

    // CsCheck's own seed fixes only the first case, so the cases come from one seeded stream instead.
    [Fact]
    public void TheEnginesAgreeAndTheCheckersAcceptBoth()
    {
        Gen<Automaton> automata =
            Gen.Select(Gen.Long, Gen.Int[0, 3], (seed, kind) => kind == 0 ? Generators.Edpda(seed) : Generators.Dpda(seed));
        var stream = new PCG(1, 2014);
        (int solved, int undecided) = (0, 0);
        for (int i = 0; i < Cases; i++)
        {
            Automaton input = automata.Generate(stream, null, out _);
            Enforcement direct = input.Enforce();
            direct.Verify().AssertProved("marked-language");
            try
            {
                solved += AgreesWithThePaper(input, direct.Result) ? 1 : 0;
            }
            catch (LimitExceededException)
            {
                undecided++;
            }
        }

        output.WriteLine($"{solved} of {Cases} had a solution on which both agreed; {undecided} were too large for the paper engine");
        Assert.InRange(solved, Cases * 2 / 3, Cases);
        Assert.InRange(undecided, 0, Cases / 50);
    }

    private static bool AgreesWithThePaper(Automaton input, Automaton direct)
    {
        Automaton paper = input.EnforceByPaper(budget: new Budget(maxSize: 50_000)).Result;
        Assert.Equal(direct is null, paper is null);
        if (paper is null)
        {
            return false;
        }

        Assert.All(Check.Properties(paper).Values, verdict => Assert.Equal(Status.Proved, verdict.Status));
        Assert.All(Enum.GetValues<LanguageKind>(), kind => Assert.Equal(direct.WordList(5, kind), paper.WordList(5, kind)));
        return true;
    }
}
