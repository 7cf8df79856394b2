using Blockfree.Checks;
using Blockfree.Harness;
using static Blockfree.Tests.Smt.Z3Setup;

namespace Blockfree.Tests.Smt;

public class SmtBlockfreeTests
{
    [SkippableFact]
    public void SamplingFindsWhereTheRunningExampleBlocks()
    {
        Witness witness = Z3().OnProperties(Examples.Running).Sole().Witness;
        Assert.Equal(["a", "b"], witness.Word);
        Assert.Equal("p1", witness.State);
        Assert.Equal(["•", "$"], witness.Stack);
    }

    [SkippableFact]
    public void ARightWitnessIsConfirmed()
    {
        Verdict verdict = Z3().OnProperties(Examples.Running, Blocking("a b", "p1", "• $")).Sole();
        Assert.Equal(Status.Failed, verdict.Status);
        Assert.StartsWith("Z3 confirms", verdict.Explanation);
    }

    [SkippableTheory]
    [InlineData("a a b", "p1", "• • $", "can still mark")]
    [InlineData("a a b", "p1", "• $", "does not replay")]
    [InlineData("z", "p1", "• $", "does not replay")]
    public void AWrongWitnessIsAFault(string word, string state, string stack, string complaint)
    {
        Obligation last = Z3().OnProperties(Examples.Running, Blocking(word, state, stack))[^1];
        Assert.Equal((SecondOpinion.Agreement, Status.Failed), (last.Name, last.Verdict.Status));
        Assert.Contains(complaint, last.Verdict.Explanation);
    }

    [SkippableFact]
    public void AWrongProofIsAFault() => Assert.Equal(
        ["smt-blockfree", SecondOpinion.Agreement],
        Z3().OnProperties(Examples.Running, new Dictionary<string, Verdict> { ["blockfree"] = Verdict.Proved })
            .Select(found => found.Name));

    [SkippableTheory]
    [InlineData(null, Status.Bounded)]
    [InlineData("a", Status.Failed)]
    public void OnlyAnEventUndoesMarking(string? @event, Status expected) => Assert.Equal(
        expected, Z3().OnProperties(new AutomatonBuilder("f").Marking("f").Edge("f", @event, "q", ["$"], ["$"]).Build()).Sole().Status);

    [SkippableFact]
    public void RandomWalksLookBeyondTheBound()
    {
        AutomatonBuilder line = new AutomatonBuilder("0").Marking("50");
        for (int i = 0; i <= 50; i++)
        {
            line.Edge($"{i}", "a", $"{i + 1}", ["$"], ["$"]);
        }

        Assert.Equal("51", Z3UpTo(2).OnProperties(line.Build()).Sole().Witness.State);
    }

    [SkippableFact]
    public void NoBoundIsClaimedForInfinitelyManyConfigurations()
    {
        Automaton growing = new AutomatonBuilder("p").Marking("f").Edge("p", null, "p", [], ["X"]).Edge("p", "a", "f", [], []).Build();
        Assert.Equal(Status.Undecided, Z3().OnProperties(growing).Sole().Status);
    }

    [SkippableFact]
    public void Z3AgreesWithSaturation()
    {
        SecondOpinion z3 = Z3();
        var statuses = new List<Status>();
        var confirmations = new List<Status>();
        for (int seed = 0; seed < 120; seed++)
        {
            Automaton automaton =
                (seed % 3) switch { 0 => Generators.Dpda(seed), 1 => Generators.Edpda(seed), _ => WildModels.Automaton(seed, 14) };
            Verdict exact = Check.Blockfree(automaton);
            Verdict sampled = z3.OnProperties(automaton).Sole();
            statuses.Add(sampled.Status);
            if (exact.Status == Status.Failed)
            {
                confirmations.Add(z3.OnProperties(automaton, Check.Properties(automaton)).Sole().Status);
                Assert.False(sampled.Bound >= exact.Witness.Word.Count, $"Seed {seed}: Z3 missed a configuration within its bound.");
            }
            else
            {
                Assert.NotEqual(Status.Failed, sampled.Status);
            }
        }

        Assert.InRange(statuses.Count(status => status == Status.Undecided), 0, 12);
        Assert.InRange(statuses.Count(status => status == Status.Failed), 20, 100);
        Assert.InRange(confirmations.Count(status => status != Status.Failed), 0, 2);
    }

    private static Dictionary<string, Verdict> Blocking(string word, string state, string stack) =>
        new() { ["blockfree"] = Verdict.Failed("", new Witness { Word = word.Split(' '), State = state, Stack = stack.Split(' ') }) };
}
