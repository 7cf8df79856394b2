using System.Globalization;
using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;
using FsCheck.Xunit;

namespace Blockfree.Tests.Direct;

public class DirectEngineTests
{
    [Fact]
    public void TheRunningExampleKeepsItsNames()
    {
        Enforcement repair = Examples.Running.Enforce();
        Assert.Equal(["p0", "p1", "p2", "stuck"], repair.Result.States);
        Assert.Equal(["$", "•", "•_1"], repair.Result.Symbols);
        Assert.Equal(8, repair.Result.Edges.Length);
        Assert.Equal(Examples.RunningWords, repair.Result.WordList(13));
        repair.Verify().AssertProved("certificate", "marked-language", "accessible", "deadlock-free", "lifelock-free", "blockfree");
    }

    [Fact]
    public void EachEdgeKnowsItsFate() => Assert.Equal(
        [
            EdgeFate.Kept, EdgeFate.Kept, EdgeFate.Kept, EdgeFate.Restricted, EdgeFate.Kept,
            EdgeFate.Kept, EdgeFate.Unreached, EdgeFate.Cut, EdgeFate.Unreached, EdgeFate.Unreached,
        ],
        Examples.Running.Enforce().Repair.Fates);

    [Property(MaxTest = 500, Replay = "(4,11)")]
    public void ASecondRunChangesNothing(int seed)
    {
        if (Generators.Edpda(seed).Enforce().Result is { } once)
        {
            Assert.Equal(ModelFile.ToText(once), ModelFile.ToText(once.Enforce().Result));
        }
    }

    [Fact]
    public void CopiesThatBehaveAlikeAreMerged()
    {
        // The bit splits q, and the trap makes the engine rebuild the automaton.
        Automaton result = new AutomatonBuilder("p").Marking("f", "g")
            .Edge("p", "a", "f").Edge("f", null, "q").Edge("p", "b", "q").Edge("q", "c", "g").Edge("p", "d", "trap")
            .Build().Enforce().Result;
        Assert.Equal(["p", "f", "g", "q"], result.States);
    }

    [Fact]
    public void AStateIsSplitWhereOnlyTheBitSavesIt()
    {
        // After a, the marking state f excuses the silent way into the dead end; after b nothing does.
        Automaton input = new AutomatonBuilder("p").Marking("f", "g")
            .Edge("p", "a", "f").Edge("f", null, "q").Edge("p", "b", "q").Edge("q", null, "end")
            .Build();
        Assert.Equal(["", "a"], input.Enforce().Result.WordList(3, LanguageKind.Unmarked));
    }

    [Fact]
    public void AnEmptyLanguageIsAResultWithAReason()
    {
        Enforcement none = new AutomatonBuilder("p").Marking("f").Edge("p", "a", "f", ["x"], []).Build().Enforce();
        Assert.False(none.IsSolved);
        Assert.Equal("the marked language is empty: no derivation reaches the marking state f", none.Explanation);
        none.Verify().AssertProved("marked-language");
    }

    [Fact]
    public void NondeterministicInputIsRefusedWithAWitness()
    {
        Automaton input = new AutomatonBuilder("p").Edge("p", "a", "q").Edge("q", "b", "p").Edge("q", "b", "q").Build();
        Witness witness = Assert.Throws<PreconditionException>(() => input.Enforce()).Obligation.Verdict.Witness;
        Assert.Equal(["a"], witness.Word);
        Assert.Equal(["q b p", "q b q"], witness.Edges);
    }

    [Fact]
    public void ADeepChainNeedsNoDeepRecursion()
    {
        Enforcement repair = Families.Chain(30_000).Enforce();
        Assert.Equal(60_001, repair.Result.Edges.Length);
        repair.Verify().AssertProved("marked-language", "blockfree");
    }

    [Fact]
    public void LimitsStopAResultThatMustBeHuge()
    {
        Automaton huge = Families.Subsets(30);
        LimitExceededException limit = Assert.Throws<LimitExceededException>(() => huge.Enforce(new Budget(maxSize: 50_000)));
        Assert.Equal((LimitKind.Size, "the direct engine"), (limit.Kind, limit.Stage));
        Assert.Equal(LimitKind.Time, Assert.Throws<LimitExceededException>(() => huge.Enforce(new Budget(timeout: TimeSpan.Zero))).Kind);
        Assert.Throws<OperationCanceledException>(() => huge.Enforce(new Budget(cancellationToken: new CancellationToken(canceled: true))));
    }

    [SkippableFact]
    public void NoResultIsLargerThanItsReference()
    {
        foreach (string[] row in File.ReadLines(Repository.Data("automata/expected.tsv")).Skip(1).Select(line => line.Split('\t')))
        {
            Enforcement repair = ModelFile.Load<Automaton>(Repository.Data($"automata/{row[0]}.pda")).Enforce();
            Assert.InRange(repair.Result.Edges.Length, 1, int.Parse(row[^1], CultureInfo.InvariantCulture));
            repair.Verify().AssertProved("marked-language", "blockfree");
        }
    }

    [SkippableFact]
    public void TheFamiliesContinueTheStoredFiles()
    {
        (string, Automaton)[] families =
            [("chain-100", Families.Chain(100)), ("counter-100", Families.Counter(100)), ("subsets-8", Families.Subsets(8))];
        foreach ((string name, Automaton made) in families)
        {
            Automaton stored = ModelFile.Load<Automaton>(Repository.Data($"automata/{name}.pda"));
            Assert.Equal(stored.Edges.Select(stored.Describe).Order(), made.Edges.Select(made.Describe).Order());
        }
    }
}
