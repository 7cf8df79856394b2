using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Tests.Control;

public class SynthesisTests
{
    /// <summary>A store from which two parts may be taken without asking once it is opened.</summary>
    private static readonly Automaton Plant =
        Parse("initial: shut\nmarking: shut\nuncontrollable: take\nshut put shut\nshut open two\ntwo take one\none take shut");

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
        Assert.Equal("controllable within least", Accepted(synthesis, synthesis.Result));
        Assert.Equal("controllable within", Accepted(synthesis, Without(synthesis.Result, "open")));
    }

    [Fact]
    public void ASupervisorThatRefusesAnUncontrollableEventIsRejected()
    {
        Synthesis synthesis = Supervisor.Synthesize(Store, [Plant]);
        Assert.Equal("within", Accepted(synthesis, Without(synthesis.Result, "take")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALossThatDoesNotFollowIsRejected(bool byBlocking)
    {
        Synthesis synthesis = Supervisor.Synthesize(Store, [Plant]);
        var proofs = new ControlProofs(synthesis.Product, Budget.Default);
        var lie = new LossRound(byBlocking, [new ClaimedLoss(synthesis.Product.Start, SymbolId.Bottom, [])]);
        Assert.False(Gate.Accepts(proofs.OfLosses(null, synthesis.Rounds())));
        Assert.False(Gate.Accepts(proofs.OfLosses(null, [.. synthesis.Rounds(), lie])));
    }

    [Fact]
    public void ALossCannotRestOnItself()
    {
        // The plant can go round for ever, but it can also stop and mark.
        Synthesis synthesis = Supervisor.Synthesize(
            Parse("initial: p\nmarking: p"), [Parse("initial: 0\nmarking: 1\nuncontrollable: u\n0 u 0\n0 a 1")]);
        Proof proof = new ControlProofs(synthesis.Product, Budget.Default).OfLosses(null, []);
        Evidence edges = proof.Evidence.Part("edges");
        (edges["sources"], edges["tops"], edges["keys"], edges["targets"]) = ([0], [0], [0], [0]);
        (edges["push.starts"], edges["push.symbols"]) = ([0, 1], [0]);
        foreach (int level in (int[])[-1, 0, 1, 2])
        {
            proof.Evidence["levels.states"] = [level];
            Assert.False(Gate.Accepts(proof));
        }
    }

    [Fact]
    public void ASupervisorThatLeavesThePlantIsRejected()
    {
        Synthesis synthesis = Supervisor.Synthesize(Store, [Plant]);
        Automaton result = synthesis.Result;
        var builder = AutomatonBuilder.Like(result);
        result.Edges.ToList().ForEach(builder.AddDistinct);
        builder.Add(result.Initial, result.Events.Find("take").Value, [SymbolId.Bottom], [SymbolId.Bottom], result.Initial);
        Assert.Equal("least", Accepted(synthesis, builder.Build().Through(result)));
    }

    [Theory]
    [InlineData("events: a", "0 a 0", false)]
    [InlineData("", "0 a 1\n1 a 0", false)]
    [InlineData("", "0 a 0", true)]
    public void AFaultInTheProductDoesNotEscape(string specification, string plant, bool isSame)
    {
        Synthesis synthesis = Supervisor.Synthesize(Parse("initial: p\nmarking: p"), [Parse("initial: 0\nmarking: 0\n0 a 0")]);
        Automaton[] given =
            [Parse("initial: 0\nmarking: 0\n" + plant), Parse("initial: p\nmarking: p\n" + specification), synthesis.Result];
        Proof proof = synthesis.Verify().Post("within-plant-and-specification").Proof;
        Assert.Equal(isSame, Gate.Accepts(new Proof(proof.Claims, given, proof.Evidence) { Problem = proof.Problem }));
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
    [InlineData(
        "p u q\nq - q", "0 u 1\n1 u 1",
        "no event on this way can be disabled: after u the plant can do the uncontrollable event u, which the specification forbids there")]
    [InlineData(
        "p a q\nq u r", "0 a 1\n1 u 0",
        "from every way to a marked word the plant can force trouble; for example, "
        + "after a the plant can do the uncontrollable event u, after which no marked word can be reached")]
    [InlineData("p u p", "0 u 1", "plant and specification mark no word in common")]
    public void AnEmptySupervisorIsExplainedAndProved(string specification, string plant, string explanation)
    {
        Synthesis synthesis = Supervisor.Synthesize(
            Parse("initial: p\nmarking: q\n" + specification), [Parse("initial: 0\nmarking: 1\n" + plant)], ["u"]);
        Assert.False(synthesis.IsSolved);
        Assert.Equal(explanation, synthesis.Explain().Explanation);
        synthesis.Verify().AssertProved("least-restrictive");
    }

    [Theory]
    [InlineData("p opne p", "0 open 0", "no plant has the event opne; did you mean open?")]
    [InlineData(
        "p a p\np b p : / y", "0 a 0 : / x\n0 b 0",
        "before any event, the event a keeps the height of the stack of the specification, but raises the stack of the plant by 1")]
    [InlineData("p a p", "0 a 0\n0 a 1", "the plant does not meet the precondition 'deterministic'")]
    [InlineData("p a p\np a q", "0 a 0", "the specification does not meet the precondition 'deterministic'")]
    public void UnfitInputIsRefusedWithTheReason(string specification, string plant, string reason) => Assert.Contains(
        reason,
        Assert.Throws<PreconditionException>(
            () => Supervisor.Synthesize(Parse("initial: p\n" + specification), [Parse("initial: 0\n" + plant)])).Message);

    [Fact]
    public void AFaultDeepInTheStackTakesOnePass()
    {
        Automaton plant = Parse("initial: 0\nmarking: 0\nuncontrollable: c\n0 a 0\n0 b 0");
        Assert.InRange(
            Supervisor.Synthesize(Families.Counter(200), [plant, Parse("initial: 0\nmarking: 0\n0 c 0")], []).Rounds().Count, 1, 5);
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
            Assert.All(
                Enum.GetValues<LanguageKind>(),
                kind => Assert.True(Check.SameLanguage(synthesis.Result, stored, kind).Status >= Status.Bounded));
        }

        Automaton Load(string role) => ModelFile.Load<Automaton>(Repository.Data($"supervisors/{name}.{role}.pda"));
    }

    private static Automaton Parse(string text) => (Automaton)ModelFile.Parse(text);

    private static Automaton Without(Automaton result, string name)
    {
        var builder = AutomatonBuilder.Like(result);
        result.Edges.Where(edge => result.Events[edge.Event] != name).ToList().ForEach(builder.AddDistinct);
        return builder.Build().Through(result);
    }

    /// <summary>
    /// What the kernel accepts of an automaton with the states and symbols of the result, given the best evidence for it.
    /// </summary>
    private static string Accepted(Synthesis synthesis, Automaton supervisor)
    {
        var proofs = new ControlProofs(synthesis.Product, Budget.Default);
        Proof loop = proofs.OfLoop(supervisor, synthesis.Originals, Check.LifelockFree(supervisor).Proof.Evidence);
        Proof[] all = [.. loop.Claims.Select(claim => loop with { Claims = [claim] }), proofs.OfLosses(supervisor, synthesis.Rounds())];
        return string.Join(' ', all.Where(Gate.Accepts).Select(proof => proof.Claims[0].Split('-')[0]));
    }
}
