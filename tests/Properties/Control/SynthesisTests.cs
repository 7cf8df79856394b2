using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Tests.Control;

public class SynthesisTests
{
    /// <summary>A store from which two parts may be taken without asking once it is opened.</summary>
    private static readonly Automaton Plant = Parse("initial: shut\nmarking: shut\nuncontrollable: take\nshut put shut\nshut open two\ntwo take one\none take shut");

    private static readonly Automaton Store = Parse("initial: s\nmarking: s\ns put s : / x\ns open s\ns take s : x /");

    [Fact]
    public void AControllableEventIsDisabledByWhatLiesDeepInTheStack()
    {
        Synthesis synthesis = Supervisor.Synthesize(Store, [Plant]);
        Assert.Equal(["", "put", "put put", "put put open", "put put put"], synthesis.Result.WordList(3, LanguageKind.Unmarked));
        Assert.Equal(["take"], Supervisor.DeclaredUncontrollable(synthesis.Result));
        synthesis.Verify().AssertProved("blockfree", "controllable", "within-plant-and-specification", "least-restrictive");
        Disabling disabling = Assert.Single(synthesis.Disablings(Budget.Default).All);
        Assert.Equal(("open", "s.shut", 2, 0), (disabling.Event, disabling.State, disabling.Tops.Count, disabling.Word.Count));
    }

    [Fact]
    public void TheGivenEventsOverrideTheFiles() =>
        Assert.Equal(Outcome.Marked, Supervisor.Synthesize(Store, [Plant], uncontrollable: []).Result.OutcomeOf("put put open take take"));

    [Fact]
    public void ASafeSupervisorThatIsTooStrictIsRejected()
    {
        Synthesis synthesis = Supervisor.Synthesize(Store, [Plant]);
        Automaton full = synthesis.Result;
        Automaton part = full.Restrict(edge => full.Events[full.Edges[edge].Event] == "put");
        SupervisorCertificate claims = synthesis.Certify();
        claims = claims with { Originals = [.. part.States.Ids.Select(state => claims.Originals[part.States.OriginOf(state)])] };
        IReadOnlyList<Obligation> obligations = Judge(synthesis, part.Through(full), claims);
        Assert.Equal(["least-restrictive"], obligations.Where(obligation => obligation.Verdict.Status != Status.Proved).Select(obligation => obligation.Name));
        Assert.Equal(["put", "put", "open"], obligations.Post("least-restrictive").Witness.Word);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALossThatDoesNotFollowIsRejected(bool byBlocking)
    {
        Synthesis synthesis = Supervisor.Synthesize(Store, [Plant]);
        SupervisorCertificate claims = synthesis.Certify();
        Assert.Contains("no recorded loss shows", Judge(synthesis, null, claims).Post("least-restrictive").Explanation);
        var lie = new LossRound(byBlocking, [new ClaimedLoss(claims.Originals[synthesis.Result.Initial.Index], SymbolId.Bottom, [])]);
        Assert.Contains("does not follow", Judge(synthesis, null, claims with { Rounds = [.. claims.Rounds, lie] }).Post("least-restrictive").Explanation);
    }

    [Fact]
    public void ASupervisorThatLeavesThePlantIsRejected()
    {
        Synthesis synthesis = Supervisor.Synthesize(Store, [Plant]);
        Automaton result = synthesis.Result;
        var builder = AutomatonBuilder.Like(result);
        builder.Add(result.Initial, result.Events.Find("take").Value, [SymbolId.Bottom], [SymbolId.Bottom], result.Initial);
        Assert.Equal(Status.Failed, Judge(synthesis, builder.Build().Through(result), synthesis.Certify()).Post("within-plant-and-specification").Status);
    }

    [Fact]
    public void ASupervisorCannotHideARefusalByForgettingTheEvent()
    {
        Automaton specification = Parse("initial: p\nmarking: p\nevents: u");
        Synthesis synthesis = Supervisor.Synthesize(specification, [Parse("initial: 0\nmarking: 0\nuncontrollable: u\n0 u 0")]);
        Assert.False(synthesis.IsSolved);
        var forgetful = new AutomatonBuilder();
        forgetful.Symbols.Keep(specification.Symbols, SymbolId.Bottom);
        forgetful.Mark(forgetful.States.Intern("p.0"));
        var claims = new SupervisorCertificate([new ProductState(specification.Initial, HasMarked: true, synthesis.Plant.Initial)], [0], []);
        Verdict verdict = Check.Supervisor(specification, specification, synthesis.Plant, forgetful.Build(), claims, Budget.Default)
            .Post("within-plant-and-specification");
        Assert.Equal((Status.Failed, "u"), (verdict.Status, verdict.Witness.Event));
    }

    [Fact]
    public void ACertificateCannotFreeAnEventThatTheSpecificationForbids()
    {
        (Automaton strict, Automaton lax) = (Parse("initial: p\nmarking: p\nevents: a"), Parse("initial: p\nmarking: p"));
        Synthesis synthesis = Supervisor.Synthesize(lax, [Parse("initial: 0\nmarking: 0\n0 a 0")]);
        IReadOnlyList<Obligation> obligations = Check.Supervisor(strict, lax, synthesis.Plant, synthesis.Result, synthesis.Certify(), Budget.Default);
        Assert.Equal(Status.Failed, obligations.Post("within-plant-and-specification").Status);
    }

    [Fact]
    public void AnOutsideEventKeepsAMarkingThatSilentStepsHavePassed()
    {
        Automaton specification = Parse("initial: p\nmarking: f\np a f\nf - q\nq - q : / x");
        Automaton plant = Parse("initial: 0\nmarking: 2\nuncontrollable: u\n0 a 1\n1 u 2");
        Synthesis synthesis = Supervisor.Synthesize(specification, [plant]);
        Assert.Equal(["a u"], synthesis.Result.WordList(4));
        synthesis.Verify().AssertProved();
        Assert.Equal(["a u"], Supervisor.Product([plant, specification]).WordList(4));
    }

    [Theory]
    [InlineData("p u q\nq - q", "0 u 1\n1 u 1", "no event on this way can be disabled: after u the plant can do the uncontrollable event u, which the specification forbids there")]
    [InlineData("p a q\nq u r", "0 a 1\n1 u 0", "from every way to a marked word the plant can force trouble; for example, after a the plant can do the uncontrollable event u, after which no marked word can be reached")]
    [InlineData("p u p", "0 u 1", "plant and specification mark no word in common")]
    public void AnEmptySupervisorIsExplainedAndProved(string specification, string plant, string explanation)
    {
        Synthesis synthesis = Supervisor.Synthesize(Parse("initial: p\nmarking: q\n" + specification), [Parse("initial: 0\nmarking: 1\n" + plant)], ["u"]);
        Assert.False(synthesis.IsSolved);
        Assert.Equal(explanation, synthesis.Explain().Explanation);
        synthesis.Verify().AssertProved("least-restrictive");
    }

    [Theory]
    [InlineData("p opne p", "0 open 0", "no plant has the event opne; did you mean open?")]
    [InlineData("p a p\np b p : / y", "0 a 0 : / x\n0 b 0", "before any event, the event a keeps the height of the stack of the specification, but raises the stack of the plant by 1")]
    [InlineData("p a p", "0 a 0\n0 a 1", "the plant does not meet the precondition 'deterministic'")]
    [InlineData("p a p\np a q", "0 a 0", "the specification does not meet the precondition 'deterministic'")]
    public void UnfitInputIsRefusedWithTheReason(string specification, string plant, string reason) => Assert.Contains(
        reason, Assert.Throws<PreconditionException>(() => Supervisor.Synthesize(Parse("initial: p\n" + specification), [Parse("initial: 0\n" + plant)])).Message);

    [Fact]
    public void AFaultDeepInTheStackTakesOnePass()
    {
        Automaton plant = Parse("initial: 0\nmarking: 0\nuncontrollable: c\n0 a 0\n0 b 0");
        Assert.InRange(Supervisor.Synthesize(Families.Counter(200), [plant, Parse("initial: 0\nmarking: 0\n0 c 0")], []).Rounds().Count, 1, 5);
    }

    [SkippableTheory]
    [InlineData("fabrication-a")]
    [InlineData("fabrication-b")]
    [InlineData("fabrication-c1")]
    [InlineData("fabrication-c2")]
    [InlineData("fabrication-c3")]
    [InlineData("griffin")]
    [InlineData("jdes-fixed")]
    [InlineData("jdes-no-loop")]
    [InlineData("nontermination")]
    public void EveryScenarioGivesTheStoredSupervisor(string name)
    {
        Synthesis synthesis = Supervisor.Synthesize(Load("spec"), [Load("plant")]);
        synthesis.Verify().AssertProved("least-restrictive");
        Assert.Equal(name != "nontermination", synthesis.IsSolved);
        if (synthesis.IsSolved)
        {
            Automaton stored = Load("supervisor");
            Assert.InRange(synthesis.Result.Edges.Length, 1, stored.Edges.Length);
            Assert.All(Enum.GetValues<LanguageKind>(), kind => Assert.True(Check.SameLanguage(synthesis.Result, stored, kind).Status >= Status.Bounded));
        }

        Automaton Load(string role) => ModelFile.Load<Automaton>(Repository.Data($"supervisors/{name}.{role}.pda"));
    }

    private static Automaton Parse(string text) => (Automaton)ModelFile.Parse(text);

    private static IReadOnlyList<Obligation> Judge(Synthesis synthesis, Automaton supervisor, SupervisorCertificate claims) =>
        Check.Supervisor(Store, SplitPopWords.Run(Store, Budget.Default), synthesis.Plant, supervisor, claims, Budget.Default);
}
