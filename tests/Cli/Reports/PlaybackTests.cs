using Blockfree.Checks;
using Blockfree.Cli;
using Blockfree.Harness;
using Blockfree.Tests.Drawings;
using Blockfree.Tests.Formats;

namespace Blockfree.Tests.Reports;

public class PlaybackTests
{
    [Fact]
    public void ALifelockIsFollowedOnceRoundItsCycle()
    {
        Playback playback = ToFault(Examples.Running, Check.LifelockFree(Examples.Running).Witness);

        Assert.Equal(["p0 $", "p1 $", "p3 • $", "p1 $"], playback.Steps.Select(step => $"{step.State} {string.Join(' ', step.Stack)}"));
        Assert.Equal(2, playback.CycleStart);
    }

    [Fact]
    public void TheBranchThatBlocksIsTakenEvenIfAnotherMarks()
    {
        Automaton automaton = new AutomatonBuilder("p").Marking("good").Edge("p", "a", "good").Edge("p", "a", "bad").Build();

        Assert.Equal(["p", "bad"], ToFault(automaton, Check.Blockfree(automaton).Witness).Steps.Select(step => step.State));
    }

    [Fact]
    public void EveryConfigurationThatACheckerNamesIsReached()
    {
        IEnumerable<Model> models = Enumerable.Range(0, 100).SelectMany(seed =>
            new Model[] { Generators.Edpda(seed), Hostile.Automaton(new Random(seed)), Hostile.Parser(new Random(seed)) });
        var cases = models.SelectMany(model => Check.Properties(model).Values.Select(verdict => (model, verdict.Witness)))
            .Where(found => found.Witness?.State is not null).ToList();

        Assert.True(cases.Count > 200);
        foreach ((Model model, Witness witness) in cases)
        {
            Playback playback = ToFault(model, witness);
            DerivationStep fault = playback.Steps[(playback.CycleStart ?? playback.Steps.Count) - 1];
            Assert.Equal(witness.Word, playback.Steps.Select(step => step.Event).OfType<string>());
            Assert.Equal([witness.State, .. witness.Stack], fault.Stack.Prepend(fault.State));
            Assert.Equal(witness.Cycle ?? [], playback.Steps.Skip(playback.CycleStart ?? int.MaxValue).Select(step => step.Edge));
        }
    }

    [Fact]
    public void ALongDerivationIsCutAndSaysSo()
    {
        Automaton row = Samples.Row(400);
        Witness witness = Check.DeadlockFree(row).Witness;

        Assert.All(
            [ToFault(row, witness), Playback.OfWord(row, witness.Word, witness, Budget.Default)],
            playback => Assert.Equal((201, "Only the first 200 steps are shown."), (playback.Steps.Count, playback.Ending)));
    }

    [Theory]
    [InlineData("b", "The word is marked.")]
    [InlineData("a b", "The word is generated, but not marked.")]
    [InlineData("a d a", "The word is rejected: d cannot come next.")]
    public void AWordAloneEndsInItsOutcome(string word, string ending) =>
        Assert.Equal(ending, Playback.OfWord(Examples.Running, word.Split(' '), new Witness(), Budget.Default).Ending);

    [Fact]
    public void AConfigurationThatIsNeverReachedEndsTheSearch()
    {
        Automaton pump = new AutomatonBuilder("p").Edge("p", null, "p", [], ["x"]).Edge("p", null, "p", [], ["y"]).Build();

        Assert.Null(ToFault(pump, new Witness { Word = [], State = "elsewhere" }));
    }

    private static Playback ToFault(Model model, Witness witness) => Playback.ToFault(model, witness.Word, witness, Budget.Default);
}
