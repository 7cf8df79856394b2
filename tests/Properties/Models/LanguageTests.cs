namespace Blockfree.Tests.Models;

public class LanguageTests
{
    [Fact]
    public void TheRunningExampleMarksItsLanguage() => Assert.Equal(Examples.RunningWords, Examples.Running.WordList(13));

    [Theory]
    [InlineData("b", Outcome.Marked)]
    [InlineData("a b b", Outcome.Unmarked)]
    [InlineData("b a", Outcome.Rejected)]
    [InlineData("unknown", Outcome.Rejected)]
    public void RunsEndOnEndlessSilentLoops(string word, Outcome outcome) => Assert.Equal(outcome, Examples.Running.OutcomeOf(word));

    [Fact]
    public void MarkingEarlierInTheWordDoesNotCount() =>
        Assert.Equal(Outcome.Unmarked, new AutomatonBuilder("p").Marking("p").Edge("p", "a", "q").Build().OutcomeOf("a"));

    [Fact]
    public void ASilentLoopThatPushesForEverStillGivesExactAnswers()
    {
        Automaton guess = new AutomatonBuilder("p").Marking("f")
            .Edge("p", null, "p", push: ["x"]).Edge("p", null, "p", push: ["y"]).Edge("p", null, "q")
            .Edge("q", "a", "q", pop: ["x", "y"]).Edge("q", "b", "f", ["$"], ["$"]).Build();
        Assert.Equal(["b", "a b", "a a b"], guess.WordList(3));
        Assert.Equal("f", guess.Run([.. Enumerable.Repeat("a", 40), "b"]).Steps.Last().State);
    }

    [Fact]
    public void ALeftRecursiveAmbiguousGrammarHasDerivations()
    {
        Grammar grammar = new GrammarBuilder("S").Production("S", "S", "S").Production("S", "a", "S", "b").Production("S").Build();
        Assert.Equal(["", "a b", "a a b b", "a b a b"], grammar.WordList(4));
        List<DerivationStep> steps = [.. grammar.Run(["a", "b", "a", "b"]).Steps];
        Assert.Equal(["a", "b", "a", "b"], steps.Select(step => step.Event).OfType<string>());
        Assert.Empty(steps[^1].Stack);
    }

    [Fact]
    public void AParsersEventHappensWhenItIsFixedAndItMarksOnlyAfterConsumingIt()
    {
        ParserBuilder builder = new ParserBuilder("1").Marking("2").Rule(["1"], "a", ["2"], fixes: true);
        Assert.Equal(Outcome.Unmarked, builder.Build().OutcomeOf("a"));
        Assert.Equal(["a", "a a"], builder.Rule(["2"], "a", ["2"]).Build().WordList(2));
    }

    [Fact]
    public void TheSizeLimitCountsWhatEachPrefixKeeps()
    {
        AutomatonBuilder builder = new AutomatonBuilder("0").Edge("100", "a", "0").Edge("100", "b", "0");
        Automaton slow = Enumerable.Range(0, 100).Aggregate(builder, (sofar, i) => sofar.Edge($"{i}", null, $"{i + 1}")).Build();
        Assert.Equal(63, slow.Words(5, LanguageKind.Unmarked, new Budget(maxSize: 1000)).Count());
        Assert.Throws<LimitExceededException>(() => slow.Words(8, LanguageKind.Unmarked, new Budget(maxSize: 1000)).Count());
    }

    [Fact]
    public void ALongWordNeedsNoDeepRecursion()
    {
        const int N = 50_000;
        Derivation run = Examples.Running.Run(
            [.. Enumerable.Repeat("a", 2 * N), "b", .. Enumerable.Repeat<string[]>(["b", "d"], N).SelectMany(pair => pair)]);
        Assert.Equal(Outcome.Marked, run.Outcome);
        Assert.Equal((4 * N) + 3, run.Steps.Count());
    }
}
