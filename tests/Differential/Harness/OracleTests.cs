using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Harness;

namespace Blockfree.Tests.Harness;

public class OracleTests
{
    [Fact]
    public void ALossSpreadsBackOverUncontrollableEventsRoundByRound()
    {
        // State 3 blocks, so 2 must refuse u and loses, so 1 blocks, and only then must 0 disable a.
        Automaton specification = new AutomatonBuilder("0").Marking("0", "2")
            .Edge("0", "b", "0").Edge("0", "a", "1").Edge("1", "b", "2").Edge("2", "u", "3").Build();
        Automaton plant = specification.Marking(_ => true).WithUncontrollable(name => name == "u");
        Automaton[] rounds = [.. TextbookSupervisor.Rounds(specification, plant)];
        Assert.Equal(["", "a", "b", "a b", "b a", "b b"], rounds[0].WordList(2, LanguageKind.Unmarked));
        Assert.Equal(["", "b", "b b"], rounds[^1].WordList(2, LanguageKind.Unmarked));
        Assert.True(ExplicitSupervisor.TrySynthesize([specification], [plant], out Automaton? supervisor));
        Assert.Equal(["", "b", "b b"], supervisor.WordList(2, LanguageKind.Unmarked));
    }

    [Fact]
    public void TheFixedPointDeclinesAnUnboundedStack() => Assert.False(
        ExplicitSupervisor.TrySynthesize([Examples.Running], [new AutomatonBuilder("g").Edge("g", "a", "g").Build()], out _));

    [Fact]
    public void SeveralPlantsGiveTheSupervisorOfTheirProduct()
    {
        int solved = 0;
        for (int number = 0; number < 300; number++)
        {
            (Automaton specification, Automaton first) = Generators.ControlProblem(6, number);
            Automaton second = Generators.ControlProblem(7, number).Plant.WithUncontrollable(_ => false);
            if (ExplicitSupervisor.TrySynthesize([specification], [Product(first, second)], out Automaton? expected))
            {
                (Automaton ours, IReadOnlyList<Obligation> obligations) = Results.Synthesize(
                    [specification], [first, second], Budget.Default);
                Assert.All(
                    [.. obligations, .. Results.SameLanguages(ours, expected ?? Results.Nothing, Budget.Default)],
                    obligation => Assert.Equal(Status.Proved, obligation.Verdict.Status));
                solved += expected is null ? 0 : 1;
            }
        }

        Assert.InRange(solved, 60, 300);
    }

    [Fact]
    public void PlantsWithStacksGiveTheSupervisorOfTheFixedPoint()
    {
        (int solved, int withSeveralStacks) = (0, 0);
        for (int number = 0; number < 1500; number++)
        {
            Case problem = StackedProblems.Draw(new Dice(8, number));
            Synthesis synthesis = Supervisor.Synthesize(problem.Specifications, problem.Plants);
            Automaton ours = synthesis.Result ?? Results.Nothing;
            Assert.All(
                Results.OfSupervisor(ours, problem.Plants, Budget.Default),
                goal => Assert.Equal(Status.Proved, goal.Verdict.Status));
            Assert.Equal(synthesis.IsSolved ? null : Status.Failed, synthesis.Explain()?.Status);
            if (ExplicitSupervisor.TrySynthesize(problem.Specifications, problem.Plants, out Automaton? expected))
            {
                Assert.All(
                    Results.SameLanguages(ours, expected ?? Results.Nothing, Budget.Default),
                    obligation => Assert.True(obligation.Verdict.Status >= Status.Bounded, $"{number}: {obligation}"));
                solved += expected is null ? 0 : 1;
                withSeveralStacks += expected is not null && synthesis.Product.StackCount > 1 ? 1 : 0;
            }
        }

        Assert.InRange(solved, 400, 1500);
        Assert.InRange(withSeveralStacks, 150, 1500);
    }

    [Theory]
    [InlineData("synthesis-faults-only-on-bottom")]
    [InlineData("synthesis-plant-forgets-marking")]
    [InlineData("synthesis-first-specification")]
    [InlineData("synthesis-second-stack-forgets")]
    public void TheFixedPointAloneKillsAMutantOnStacks(string name) => Assert.Contains(
        Enumerable.Range(0, 500).Select(number => StackedProblems.Draw(new Dice(8, number))),
        problem => ExplicitSupervisor.TrySynthesize(problem.Specifications, problem.Plants, out Automaton? expected)
            && Mutant.Named(name).Synthesis(problem.Specifications, problem.Plants, Budget.Default) is var faulty
            && Results.SameLanguages(faulty ?? Results.Nothing, expected ?? Results.Nothing, Budget.Default)
                .Any(obligation => obligation.Verdict.Status == Status.Failed));

    private static Automaton Product(Automaton first, Automaton second)
    {
        string[] events = [.. first.Events.Union(second.Events)];
        AutomatonBuilder product = new AutomatonBuilder("0 0").DeclareEvents(events)
            .Uncontrollable(Supervisor.DeclaredUncontrollable(first));
        foreach ((StateId p, StateId q) in first.States.Ids.SelectMany(p => second.States.Ids.Select(q => (p, q))))
        {
            product.Marking(first.IsMarking(p) && second.IsMarking(q) ? [$"{p.Index} {q.Index}"] : []);
            foreach (string @event in events)
            {
                if ((TextbookSupervisor.Next(first, p, @event), TextbookSupervisor.Next(second, q, @event)) is ({ } left, { } right))
                {
                    product.Edge($"{p.Index} {q.Index}", @event, $"{left.Index} {right.Index}");
                }
            }
        }

        return product.Build();
    }
}
