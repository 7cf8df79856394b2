using System.Numerics;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Tests.Obligations;

public class SameLanguageTests
{
    private static readonly Budget Quick = new() { Effort = 30_000 };

    private static readonly (string Open, string Close)[] Kinds = [("a", "b"), ("c", "d")];

    private static readonly Model Brackets = ModelFile.Parse("start: S\nS -> S a S b | S c S d | ε");

    /// <summary>The same words. It is not LR(1), so no DPDA can stand in for it.</summary>
    private static readonly Model Ambiguous = ModelFile.Parse("start: S\nS -> S a S b | S c S d | S a b | ε");

    [Fact]
    public void ADifferenceSaysWhoMarksTheWord()
    {
        Model other = ModelFile.Parse("initial: p\nmarking: q\np b q");
        Verdict verdict = Check.SameLanguage(Examples.Running, other);

        Assert.Equal(["a", "a", "b", "b", "d"], verdict.Witness.Word);
        Assert.Equal("the first model marks the word 'a a b b d', but the second does not", verdict.Explanation);
        Assert.Equal(
            "the first model does not generate the word 'a', but the second does",
            Check.SameLanguage(other, Examples.Running, LanguageKind.Unmarked).Explanation);
    }

    [Fact]
    public void AutomataThatFirstDifferAfterAThousandEventsAreFoundToDiffer()
    {
        Verdict verdict = Check.SameLanguage(BracketAutomaton(), GoesWrongBelow(depth: 499));

        Assert.Equal(Status.Failed, verdict.Status);
        Assert.Equal(1_000, verdict.Witness.Word.Count);
    }

    [Fact]
    public void ADifferenceBeyondTheGivenLengthLeavesTheVerdictBounded()
    {
        Assert.Equal(999, Check.SameLanguage(BracketAutomaton(), GoesWrongBelow(depth: 499), maxLength: 999).Bound);
        Assert.Equal(Status.Failed, Check.SameLanguage(BracketAutomaton(), GoesWrongBelow(depth: 499), maxLength: 1_000).Status);
    }

    [Fact]
    public void AnExponentiallyLongDifferenceComesAsItsLengthAndBeginning()
    {
        Verdict verdict = Check.SameLanguage(Doubling(70, "a"), new AutomatonBuilder("p").Build());

        Assert.Equal(BigInteger.Pow(2, 70), verdict.Witness.Length);
        Assert.All(verdict.Witness.Word, next => Assert.Equal("a", next));
    }

    [Fact]
    public void AnExponentiallyLongSilentRunIsFollowedToItsEnd() =>
        Assert.Equal(Status.Proved, Check.SameLanguage(Doubling(70, null), new AutomatonBuilder("p").Marking("p").Build()).Status);

    [Theory]
    [InlineData("marking: q\np a q\nq - q : / x", Status.Proved)]
    [InlineData("marking: s\np a q\nq - r : / x\nr - s\ns - q", Status.Proved)]
    [InlineData("marking: s\np a q\nq - q : / x\ns - q", Status.Failed)]
    [InlineData("marking: q\np a q\np a r\nr - r : / x\nr - q : x x x /", Status.Proved)]
    public void AnEndlessSilentRunMarksIfItPassesAMarkingState(string edges, Status expected) => Assert.Equal(
        expected, Check.SameLanguage(ModelFile.Parse("initial: p\n" + edges), ModelFile.Parse("initial: p\nmarking: q\np a q")).Status);

    [Fact]
    public void NondeterministicFiniteAutomataAreDecided()
    {
        Model guessing = ModelFile.Parse("initial: p\nmarking: q\np a p\np b p\np a q");
        Model remembering = ModelFile.Parse("initial: p\nmarking: q\np a q\np b p\nq a q\nq b p");

        Assert.Equal(Status.Proved, Check.SameLanguage(guessing, remembering).Status);
    }

    [Fact]
    public void ALeftRecursiveGrammarGetsABoundThatDoesNotDependOnTime()
    {
        Verdict verdict = Check.SameLanguage(Ambiguous, BracketAutomaton(), budget: Quick);

        Assert.InRange(verdict.Bound.Value, 4, 30);
        Assert.Equal(verdict.Bound, Check.SameLanguage(Ambiguous, BracketAutomaton(), budget: Quick).Bound);
    }

    /// <summary>The languages differ only in marked words that have been 41 deep, which no search in order gets to.</summary>
    [Fact]
    public void RandomWalksClimbAndComeBackToAMarkedWord()
    {
        Verdict verdict = Check.SameLanguage(Brackets, GoesWrongBelow(depth: 40));

        Assert.Equal(Status.Failed, verdict.Status);
        Assert.Equal(Outcome.Marked, Brackets.Run(verdict.Witness.Word).Outcome);
        Assert.True(verdict.Witness.Word.Count >= 82);
    }

    [Fact]
    public void ALengthThatTheBudgetCannotCoverIsUndecided()
    {
        Verdict verdict = Check.SameLanguage(Ambiguous, BracketAutomaton(), maxLength: 40, budget: new Budget(maxSize: 5_000));

        Assert.Equal(Status.Undecided, verdict.Status);
        Assert.Contains("--max-size", verdict.Explanation, StringComparison.Ordinal);
    }

    [Fact]
    public void ASmallSizeLimitOnlyLowersTheBound() =>
        Assert.Equal(Status.Bounded, Check.SameLanguage(Ambiguous, BracketAutomaton(), budget: new Budget(maxSize: 300)).Status);

    [Fact]
    public void WithoutTimeTheVerdictIsUndecided() =>
        Assert.Equal(Status.Undecided, Check.SameLanguage(Brackets, BracketAutomaton(), budget: new Budget(timeout: TimeSpan.Zero)).Status);

    [Fact]
    public void ALongSilentChainOfPushesNeedsNoRecursion()
    {
        var builder = new AutomatonBuilder("0").Marking("end").Edge("30000", "a", "end");
        for (int i = 0; i < 30_000; i++)
        {
            builder.Edge($"{i}", null, $"{i + 1}", push: ["x"]);
        }

        Assert.Equal(Status.Proved, Check.SameLanguage(builder.Build(), ModelFile.Parse("initial: p\nmarking: q\np a q")).Status);
    }

    /// <summary>Marks the balanced words over a b and c d.</summary>
    private static Automaton BracketAutomaton()
    {
        var builder = new AutomatonBuilder("rest").Marking("rest");
        foreach ((string open, string close) in Kinds)
        {
            builder.Edge("rest", open, "open", ["$"], ["last " + close, "$"]).Edge("open", close, "rest", ["last " + close])
                .Edge("open", open, "open", [], [close]).Edge("open", close, "open", [close]);
        }

        return builder.Build();
    }

    /// <summary>Generates what <see cref="BracketAutomaton"/> does, but marks no balanced word that has been deeper than this.</summary>
    private static Automaton GoesWrongBelow(int depth)
    {
        var builder = new AutomatonBuilder("rest").Marking("rest");
        foreach ((string open, string close) in Kinds)
        {
            builder.Edge("rest", open, "low", ["$"], [close + 1, "$"]).Edge("deep", open, "deep", [], [close + 1]);
            for (int level = 1; level <= depth; level++)
            {
                builder.Edge("low", close, level == 1 ? "rest" : "low", [close + level]).Edge("deep", close, "deep", [close + level]);
                foreach (string top in Kinds.Select(kind => kind.Close + level))
                {
                    builder.Edge("low", open, level == depth ? "deep" : "low", [top], [close + Math.Min(level + 1, depth), top]);
                }
            }
        }

        return builder.Build();
    }

    /// <summary>Takes 2^n steps with one event, or silent ones, and then marks.</summary>
    private static Automaton Doubling(int n, string @event)
    {
        var builder = new AutomatonBuilder("start").Marking("end")
            .Edge("start", null, "p", ["$"], [$"{n}", "$"]).Edge("p", @event, "p", ["0"]).Edge("p", null, "end", ["$"], ["$"]);
        for (int i = 1; i <= n; i++)
        {
            builder.Edge("p", null, "p", [$"{i}"], [$"{i - 1}", $"{i - 1}"]);
        }

        return builder.Build();
    }
}
