using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;
using FsCheck.Xunit;

namespace Blockfree.Tests.Control;

/// <summary>Plants with a stack, several stacks in step, and large products.</summary>
public class StackTests
{
    private static readonly Automaton Service = Example("service");
    private static readonly Automaton Locks = Example("locks.spec");
    private static readonly Automaton OneFailure = Example("one-failure.spec");

    [Fact]
    public void WhatThePlantCanDoIsReadFromItsStack()
    {
        Automaton supervisor = Supervisor.Synthesize(Locks, [Service]).Result;
        Assert.Equal(Outcome.Marked, supervisor.OutcomeOf("remote local lock remote fail recover unlock return return"));
        Assert.Equal(Outcome.Rejected, supervisor.OutcomeOf("local remote lock"));
        Assert.Equal(Status.Proved, Check.Controllable(supervisor, Service).Status);
        Witness refusal = Check.Controllable(Locks, Service).Witness;
        Assert.Equal(("remote lock", "fail", "held $"), (string.Join(' ', refusal.Word), refusal.Event, string.Join(' ', refusal.Stack)));
    }

    [Fact]
    public void AVisiblyPushdownResultIsThePlantOfASecondSynthesis()
    {
        Automaton first = Supervisor.Synthesize(Locks, [Service]).Result;
        Automaton second = Supervisor.Synthesize(OneFailure, [first]).Result;
        Assert.All(
            [Service, Locks, first, second],
            each => Assert.Equal(Status.Proved, Check.InClass(each, AutomatonClass.VisiblyPushdown).Status));
        Assert.Equal(Supervisor.Synthesize([Locks, OneFailure], [Service]).Result.WordList(6), second.WordList(6));
        Assert.Equal(Outcome.Rejected, second.OutcomeOf("remote remote"));
        Assert.Equal(Outcome.Marked, second.OutcomeOf("remote local remote fail recover"));
        Assert.Equal(Outcome.Rejected, second.OutcomeOf("remote local remote fail recover return"));
        Assert.Equal(Outcome.Marked, second.OutcomeOf("remote return remote fail recover local"));
    }

    [Theory]
    [InlineData("p a p : / x\np a p : x /", 2)]
    [InlineData("p - p : / x", 1)]
    [InlineData("p a p : / x x", 1)]
    [InlineData("p a p : x x / x", 1)]
    public void WhatIsNotVisiblyPushdownHasItsEdgesNamed(string edges, int count) =>
        Assert.Equal(count, Check.InClass(Parse(edges), AutomatonClass.VisiblyPushdown).Witness.Edges.Count);

    [Theory]
    [InlineData(
        "p a p : / x\np b p : x /", "p a p : / y\np b p : y / y", "a b",
        "lowers the stack of automaton 1 by 1, but keeps the height")]
    [InlineData("p a q : / x\nq b q : / x", "p a p : / y", "a b", "after a, the event b raises the stack of automaton 1 by 1, but keeps")]
    [InlineData("p a q : / x\nq - p : x /", "p a p : / y", "a", "after a, a silent step lowers")]
    [InlineData("p a q : / x\nq b p : x $ / $", "p a q : / y\nq b p : y /", "a", "an edge that pops several symbols")]
    public void StacksThatPartAreRefusedWithTheWord(string first, string second, string word, string reason)
    {
        Obligation refusal = Assert.Throws<PreconditionException>(() => Supervisor.Product([Parse(first), Parse(second)])).Obligation;
        Assert.Equal(("stacks-in-step", word), (refusal.Name, string.Join(' ', refusal.Verdict.Witness.Word)));
        Assert.Contains(reason, refusal.Verdict.Explanation);
    }

    [Fact]
    public void OnlyReachableHeadsHaveToFit() => Assert.Equal(
        ["", "a", "a a", "a b"],
        Supervisor.Product([Parse("p a p : / x\np b p : x /\np b p : z / z z"), Parse("p a p : / y\np b p : y /")]).WordList(2));

    [Fact]
    public void AMisfitBehindARefusalIsStillRefused()
    {
        Automaton specification = Parse("events: a b u\np a q : / x\nq b q : / x");
        Automaton plant = Parse("p a q : / y\nq u q\nq b q");
        var refusal = Assert.Throws<PreconditionException>(() => Supervisor.Synthesize(specification, [plant], ["u"]));
        Assert.Equal(["a", "b"], refusal.Obligation.Verdict.Witness.Word);
    }

    [Theory]
    [InlineData(6, null, 3072, 16384)]
    [InlineData(7, null, 12288, 75520)]
    [InlineData(7, 3, 18432, 180288)]
    public void TheLineOfMachinesHasItsKnownSize(int machines, int? unbounded, int states, int edges)
    {
        (Automaton[] buffers, Automaton[] plants) = Families.Line(machines, unbounded);
        var found = new List<int>();

        // The limit is far below the size of the whole product, and of quadratic summaries.
        Automaton supervisor = Supervisor.Synthesize(buffers, plants, null, found.Add, new Budget(2 * edges)).Result;
        Assert.Equal((states, edges), (supervisor.States.Count, supervisor.Edges.Length));
        Assert.InRange(found[^1], states - 4096, 2 * states);
    }

    [Fact]
    public void ATupleMayTakeSeveralWordsAndThePlantsProductIsNeverBuilt()
    {
        Automaton[] plants = Families.Line(40).Machines;
        var oneByOne = new AutomatonBuilder("1").Marking("1");
        for (int i = 1; i <= plants.Length; i++)
        {
            oneByOne.Edge($"{i}", $"start{i}", $"{i}+").Edge($"{i}+", $"done{i}", $"{(i % plants.Length) + 1}")
                .Edge($"{i}+", $"mend{i}", $"{i}");
        }

        Assert.Equal(120, Supervisor.Synthesize(oneByOne.Build(), plants, budget: new Budget(1000)).Result.States.Count);
    }

    [Property(MaxTest = 300, Replay = "(5,7)")]
    public void MergingCyclesChangesNoSummary(int seed)
    {
        Automaton dpda = Generators.Dpda(seed, states: 12);
        Assert.Equal(
            Summaries(new Exploration(new BitSystem(dpda, null), Budget.Default)),
            Summaries(Exploration.MergingCycles(new BitSystem(dpda, null), Budget.Default)));

        static string[] Summaries(Exploration exploration) =>
        [
            .. exploration.Heads.ToArray()
                .Select(head => $"{head.State} {head.Symbol}: {string.Join(' ', exploration.SummaryOf(head).ToArray())}")
                .Order(StringComparer.Ordinal),
        ];
    }

    private static Automaton Example(string name) => ModelFile.Load<Automaton>(Repository.PathOf($"examples/calls/{name}.pda"));

    private static Automaton Parse(string edges) => (Automaton)ModelFile.Parse("initial: p\nmarking: p\n" + edges);
}
