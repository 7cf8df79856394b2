using Blockfree.Checks;
using Blockfree.Harness;
using static Blockfree.Tests.Checks.Verdicts;

namespace Blockfree.Tests.Checks;

public class AutomatonPropertyTests
{
    [Fact]
    public void TheRunningExampleHasTheFaultsThatThePaperNames() => Assert.Equal(
        [
            "deterministic: proved",
            "accessible: failed: the automaton never reaches the state 'p4' and never uses the edge 'p3 a p4 : $ / $'",
            "deadlock-free: proved",
            "lifelock-free: failed: after b, the automaton is in state p1 with the stack $, where it can repeat the silent edges "
                + "'p1 - p3 : $ / • $' and 'p3 - p1 : • /' for ever",
            "blockfree: failed: after a b, the automaton is in state p1 with the stack • $, from where it can no longer mark",
        ],
        Check.Properties(Examples.Running).Select(property => $"{property.Key}: {property.Value}"));

    [Theory]
    [InlineData("q b f : y /", "q b p : y /")]
    [InlineData("q - f : x x /", "q b p : x /")]
    [InlineData("q b f : x y /", "q b p")]
    public void EdgesThatClashOnlyUnderAStackThatNeverOccursAreDeterministic(string one, string other)
    {
        Holds(Check.Deterministic(Pda("p a q : $ / x $", one, other)));
        Automaton moreStacks = Pda("p a q : $ / x $", "p c q : $ / y $", "p d q : $ / x x $", "p e q : $ / x y $", one, other);
        Assert.Equal([one, other], Fails(Check.Deterministic(moreStacks)).Edges);
    }

    [Fact]
    public void AClashUnderASymbolThatNoEdgeLeavesOnTopNeedsNoSaturation() => Assert.All(
        [Generators.Dpda(seed: 1, states: 2_000), Generators.Edpda(seed: 1, states: 2_000)],
        automaton =>
        {
            Assert.False(Clashes.AreImpossible(automaton));
            Holds(Check.Deterministic(automaton, new Budget(maxSize: 1)));
        });

    [Theory]
    [InlineData("r a q : x /")]
    [InlineData("r a q : x y / y")]
    [InlineData("r a q : / y")]
    public void AClashIsFoundHoweverItsSymbolCameOnTop(string edge) =>
        Assert.Equal(["a", "a"], Fails(Check.Deterministic(Pda("p a r : $ / x y $", edge, "q b f : y /", "q b p : y /"))).Word);

    [Fact]
    public void ASilentEdgeClashesWithAnyOther() => Assert.Equal(
        "before any event, the automaton is in state p with the stack $, where it can take both 'p a f' and 'p - f : $ / $'",
        Check.Deterministic(Pda("p a f", "p - f : $ / $")).Explanation);

    [Fact]
    public void AnEdgeIsUnusedIfOnlyTheTopOfItsPopWordOccurs() =>
        Assert.Equal(["q b f : x x /"], Fails(Check.Accessible(Pda("p a q : $ / x $", "q b f : x x /", "q c f : x $ / $"))).Edges);

    [Fact]
    public void MarkingEarlierInTheWordDoesNotExcuseADeadlock() => FailsAt("a | q | $", Check.DeadlockFree(Pda("p - f", "f a q")));

    [Fact]
    public void SilentStepsAfterMarkingDoNotUndoIt() => Assert.All(Check.Properties(Pda("p a f", "f - q")).Values, Holds);

    [Fact]
    public void APopWordThatIsNotThereLeavesTheStackAsItWas() =>
        FailsAt("a | q | x y $", Check.DeadlockFree(Pda("p a q : / x y", "q b f : x y x /")));

    [Fact]
    public void ASilentLoopThatPushesForEverIsALifelockEvenIfItMarks()
    {
        Automaton pushing = Pda("p a f", "f - q : / x y", "q - f : x /");
        Assert.Equal(["f - q : / x y", "q - f : x /"], Fails(Check.LifelockFree(pushing)).Cycle.Order());
        Holds(Check.Blockfree(pushing));
    }

    [Fact]
    public void ASilentLoopThatPopsIsNoLifelock() => Holds(Check.LifelockFree(Pda("p a p : / x", "p b f", "f - f : x /")));

    [Fact]
    public void BlockfreenessIsAboutEveryDerivationAndNotTheLanguage() =>
        FailsAt("a | q | $", Check.Blockfree(Pda("p a f", "p a q", "q b q", "f b f")));

    [Fact]
    public void BlockingIsReportedWhereItBecomesCertain()
    {
        FailsAt("a b | d0 | x $", Check.Blockfree(Families.Counter(7)));
        FailsAt("a b c | d1 | $", Check.DeadlockFree(Families.Counter(7)));
    }

    [Fact]
    public void AShortestWordCountsEventsAndNotSteps() =>
        FailsAt("b | t | $", Check.DeadlockFree(Pda("p a q", "q a s", "p b u", "u - v", "v - w", "w - t")));

    [Fact]
    public void EmptinessFailsWithAShortestMarkedWord()
    {
        FailsAt("b | p3 | • $", Check.Empty(Examples.Running));
        Holds(Check.Empty(Pda("p a p : / x", "p b f : y /")));
        Assert.Equal(
            ["a", "c"], Fails(Check.Empty(new GrammarBuilder("S").Production("S", "S", "b").Production("S", "a", "c").Build())).Word);
    }

    [Fact]
    public void DoubleMarkingNeedsTwoMarkingConfigurationsWithoutAnEventBetween()
    {
        FailsAt("b | p3 | • $", Check.NoDoubleMarking(Examples.Running, Budget.Default));
        Holds(Check.NoDoubleMarking(Pda("p - f", "f - q", "q a p"), Budget.Default));
    }

    [Fact]
    public void AParserMayFixItsEndMarkerInsteadOfAnEventButNotInTwoWays()
    {
        ParserBuilder builder = new ParserBuilder("1").Marking("2").Rule(["1"], "a", ["1"]).Rule(["1"], "⋄", ["2"], fixes: true);
        Assert.All(Check.Properties(builder.Build()).Values, Holds);
        FailsAt("ε | 1 | ε", Check.Deterministic(builder.Rule(["1"], "⋄", ["1", "2"], fixes: true).Build()));
    }

    [Fact]
    public void AParserThatCannotConsumeWhatItFixedDeadlocks() => Assert.Equal(
        "after a, the parser is in state 2 with the stack 1 and a fixed, where it has not marked and can take no further step",
        Check.DeadlockFree(new ParserBuilder("1").Marking("2").Rule(["1"], "a", ["1", "2"], fixes: true).Rule(["2"], "b", ["2"]).Build())
            .Explanation);

    [Fact]
    public void AGrammarHasOtherProperties() =>
        Assert.Throws<PreconditionException>(() => Check.Blockfree(new GrammarBuilder("S").Build()));

    [Theory]
    [InlineData("Epda Edpda Nfa Dfa VisiblyPushdown", "p a f")]
    [InlineData("Epda Nfa VisiblyPushdown", "p a f", "p a p")]
    [InlineData("Epda Edpda Pda Dpda SimpleDpda Nfa Dfa VisiblyPushdown", "p a f : $ / $")]
    [InlineData("Epda Edpda Pda Dpda SimpleDpda", "p - f : $ / x $")]
    [InlineData("Epda Edpda Pda Dpda VisiblyPushdown", "p a f : $ / x $")]
    [InlineData("Epda Edpda Pda Dpda", "p - f : $ / $")]
    [InlineData("Epda Pda", "p - f : $ / x $", "p a f : $ / $")]
    [InlineData("Epda Edpda", "p a f : x y /")]
    public void SubclassesAreAskedForByName(string classes, params string[] edges) => Assert.Equal(
        classes,
        string.Join(' ', Enum.GetValues<AutomatonClass>().Where(subclass => Check.InClass(Pda(edges), subclass).Status == Status.Proved)));
}
