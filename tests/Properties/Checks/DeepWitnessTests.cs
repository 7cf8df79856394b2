using System.Numerics;
using Blockfree.Checks;
using static Blockfree.Tests.Checks.Verdicts;

namespace Blockfree.Tests.Checks;

public class DeepWitnessTests
{
    [Fact]
    public void AClashThreeHundredCallsDeepIsFound()
    {
        Verdict verdict = Check.Deterministic(Pda(
            ["p - c0", .. Enumerable.Range(0, 300).Select(i => $"c{i} call c{i + 1} : / x"), "c300 a f : x /", "c300 a p : x x /"]));
        Assert.Equal((300, 301), (Fails(verdict).Word.Count, verdict.Witness.Stack.Count));
        Assert.Equal(
            "after call call call call call call call call … call call call call (300 events), "
            + "the automaton is in state c300 with the stack "
            + "x x x x x x x x … x x x $ (301 symbols), where it can take both 'c300 a f : x /' and 'c300 a p : x x /'",
            verdict.Explanation);
    }

    [Fact]
    public void AHundredThousandNestedCallsNeedNoRecursion()
    {
        const int Depth = 100_000;
        Automaton chain = Families.Chain(Depth);
        Assert.Equal(
            [Status.Proved, Status.Proved, Status.Failed, Status.Proved, Status.Failed],
            Check.Properties(chain).Values.Select(verdict => verdict.Status));
        Assert.Equal((2 * Depth) + 1, Fails(Check.Empty(chain)).Word.Count);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(200)]
    [InlineData(1500)]
    public void AnExponentiallyLongWitnessGivesItsLengthAndBeginning(int levels)
    {
        Witness witness = Fails(Check.DeadlockFree(Doubling(levels, "q a q : x0 / y", "q b q : y /", "q c stuck : $ / $")));
        Assert.Equal(BigInteger.Pow(2, levels + 1) + 1, witness.Length);
        Assert.Equal(Enumerable.Repeat<string[]>(["a", "b"], 500).SelectMany(pair => pair), witness.Word);
        Assert.Equal("stuck", witness.State);
    }

    [Fact]
    public void TheShorterOfTwoExponentialWordsIsChosen() => Assert.Equal(
        BigInteger.Pow(2, 40) + 2,
        Fails(Check.DeadlockFree(Doubling(40, "q a q : x0 /", "q b r : $ / x39 $", "r - s", "s a s", "q c t : $ / $", "t c stuck")))
            .Length);

    [Fact]
    public void ALongWordThatCanStillBeWrittenOutIsWhole()
    {
        Automaton automaton = Doubling(10, "q a q : x0 / y", "q b q : y /", "q c f : $ / $");
        Witness witness = Fails(Check.Empty(automaton));
        Assert.Null(witness.Length);
        Assert.Equal(Outcome.Marked, automaton.Run(witness.Word).Outcome);
    }

    [Fact]
    public void AnExponentiallyLongSilentRunIsReplayedToItsEnd()
    {
        FailsAt("c | stuck | $", Check.DeadlockFree(Doubling(100, "q - q : x0 /", "q c stuck : $ / $")));
        Holds(Check.LifelockFree(Doubling(100, "q - q : x0 /")));
        Assert.Equal(103, Fails(Check.LifelockFree(Doubling(100, "q - q : x0 /", "q - p : $ / $"))).Cycle.Count);
    }

    [Fact]
    public void ALimitLeavesTheOtherVerdictsStanding()
    {
        IReadOnlyDictionary<string, Verdict> verdicts = Check.Properties(Families.Counter(500), new Budget(maxSize: 100));
        Assert.Equal(Status.Proved, verdicts["deterministic"].Status);
        Assert.Equal(Status.Undecided, verdicts["accessible"].Status);
        Assert.Contains("--max-size", verdicts["accessible"].Explanation, StringComparison.Ordinal);
        FailsAt("a b c | d1 | $", verdicts["deadlock-free"]);
    }

    [Fact]
    public void NoSizeLimitChangesAnAnswer()
    {
        Automaton automaton = Families.Subsets(3);
        Status[] right = [.. Check.Properties(automaton).Values.Select(verdict => verdict.Status)];
        for (int limit = 1; limit < 200; limit++)
        {
            Assert.All(Check.Properties(automaton, new Budget(limit)).Values.Zip(right),
                pair => Assert.Contains(pair.First.Status, new[] { pair.Second, Status.Undecided }));
        }
    }

    [Fact]
    public void BlockingIsDecidedEvenWhereTheSearchForTheShortestWordIsTooLarge()
    {
        // Pushes n letters, then pops them and may remember one with its place: 2ⁿ sets of states, none within another.
        const int N = 14;
        Automaton guessing = Pda(["p - p0", $"p{N} - c", .. Enumerable.Range(0, N).SelectMany(_ => "xy", (i, x) => string.Join('\n',
            $"p{i} {x} p{i + 1} : / {x}", $"c pop c : {x} /", $"c pop {x}0 : {x} /",
            $"x{i} pop x{i + 1} : {x} /", $"y{i} pop y{i + 1} : {x} /", $"{x}{i} - f : $ / $"))]);
        Verdict limited = Check.Blockfree(guessing, new Budget(maxSize: 5000));
        Assert.Equal((2 * N, "c"), (Fails(limited).Word.Count, limited.Witness.State));
        Assert.Contains("the search for a shorter word needs more than 5,000", limited.Explanation, StringComparison.Ordinal);
    }

    [Fact]
    public void TimeThatIsUpNamesItsFlag() =>
        Assert.Matches("^undecided.*--timeout", Check.Blockfree(Examples.Running, new Budget(timeout: TimeSpan.Zero)).ToString());

    /// <summary>Goes silently to q, where it has x0 on top 2ⁿ times before it sees the bottom.</summary>
    private static Automaton Doubling(int n, params string[] edges) =>
        Pda([$"p - q : $ / x{n} $", .. Enumerable.Range(1, n).Select(i => $"q - q : x{i} / x{i - 1} x{i - 1}"), .. edges]);
}
