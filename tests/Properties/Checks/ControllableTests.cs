using Blockfree.Checks;
using static Blockfree.Tests.Checks.Verdicts;

namespace Blockfree.Tests.Checks;

public class ControllableTests
{
    private static readonly Automaton TwoInThenOut = Pda("uncontrollable: out", "p in q", "q in r : $ / $", "r out s", "s out p");

    [Fact]
    public void ABufferThatLetsEverythingOutIsControllable() =>
        Holds(Check.Controllable(Pda("p in p : / x", "p out p : x /"), TwoInThenOut));

    [Fact]
    public void ARefusalComesWithAShortestWordAndTheEvent()
    {
        Verdict verdict = Check.Controllable(Pda("p in p : / x", "p out p : x x / x"), TwoInThenOut);
        Assert.Equal("out", FailsAt("in in out | p | x $", verdict).Event);
        Assert.EndsWith(
            "refuses the uncontrollable event out, which the plant can do in its state s", verdict.Explanation, StringComparison.Ordinal);
    }

    [Fact]
    public void AControllableEventMayBeRefusedUnlessTheSupervisorDeclaresOtherwise()
    {
        Holds(Check.Controllable(Pda("p in q", "q out q"), TwoInThenOut));
        Assert.Equal("in", FailsAt("in | q | $", Check.Controllable(Pda("uncontrollable: in", "p in q", "q out q"), TwoInThenOut)).Event);
    }

    [Fact]
    public void AnEventMayBeAllowedAfterSilentSteps() => Holds(Check.Controllable(Pda("p - q : / x", "q in p", "q out p"), TwoInThenOut));

    [Fact]
    public void AnEndlessSilentRunRefusesEveryEvent() =>
        Assert.Equal(["r - r : / x"],
            FailsAt("in in | r | x $", Check.Controllable(Pda("p in q", "q in r", "p out p", "r - r : / x"), TwoInThenOut)).Cycle);

    [Fact]
    public void AnEventOutsideTheSupervisorsAlphabetIsNotRestricted()
    {
        Holds(Check.Controllable(Pda("p in p"), TwoInThenOut));
        FailsAt("in in out | q | $", Check.Controllable(Pda("p out q"), TwoInThenOut));
    }

    [Theory]
    [InlineData("p a p : / x x", "p a p : / x", "the product does not meet the precondition 'stacks-in-step'")]
    [InlineData("p a p", "p a p\np a f", "the plant does not meet the precondition 'deterministic'")]
    [InlineData("p a p\np - f", "p a p", "the supervisor does not meet the precondition 'deterministic'")]
    public void AnUnfitModelIsRefusedWithTheReason(string supervisor, string plant, string reason) => Assert.StartsWith(
        reason, Assert.Throws<PreconditionException>(() => Check.Controllable(Pda(supervisor), Pda(plant))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void ALimitMakesItUndecided() =>
        Assert.Equal(
            Status.Undecided, Check.Controllable(Pda("p in p : / x", "p out p : x /"), TwoInThenOut, new Budget(maxSize: 2)).Status);
}
