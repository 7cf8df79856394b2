using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>The stages of a <see cref="Trial"/> for a control problem: the synthesis, and each oracle that applies.</summary>
internal sealed class SupervisorTrial(Case @case, Ledger ledger, Budget budget)
{
    private const string Stage = "synthesis", Among = "control problems";

    /// <summary>Judges our supervisor or that of a mutant, and gives the traits of the problem.</summary>
    public Trait[] Judge(SynthesisFunction? mutant)
    {
        (Automaton[] specifications, Automaton[] plants) = (@case.Specifications, @case.Plants);
        Automaton? supervisor = ledger.Make(Stage, () => mutant is null
            ? Results.Synthesize(specifications, plants, budget)
            : Results.Judged(mutant(specifications, plants, budget), result => Results.OfSupervisor(result, plants, budget)));
        if (supervisor is null)
        {
            return [];
        }

        bool isBounded = ExplicitSupervisor.TrySynthesize(specifications, plants, out Automaton? byFixedPoint);
        bool isFinite = @case.IsPlainControl && TextbookSupervisor.AppliesTo(specifications[0]);
        bool isVisible = specifications.Concat(plants).All(automaton => IsVisible(automaton).Status == Status.Proved);
        ledger.Judge(
            Stage, () => isVisible ? [new Obligation("visibly-pushdown", ObligationKind.Post, IsVisible(supervisor))] : [],
            (CaseFolder.Result, supervisor));
        Against("the fixed point", isBounded, () => byFixedPoint);
        Against("the textbook", isFinite, () => TextbookSupervisor.Rounds(specifications[0], plants[0]).Last());
        Against("ours", mutant is not null && !isBounded, () => Supervisor.Synthesize(specifications, plants, budget: budget).Result);
        return
        [
            new("has-supervisor", Among, !Results.IsNothing(supervisor)),
            new("fixed-point", Among, isBounded),
            new("textbook", Among, isFinite),
            new("pushdown-plant", Among, plants.Any(plant => plant.CanPush)),
            new("several-stacks", Among, specifications.Concat(plants).Count(part => part.CanPush) > 1),
        ];

        void Against(string oracle, bool applies, Func<Automaton?> right) => ledger.Judge(
            $"{Stage} against {oracle}",
            () => applies ? Results.SameLanguages(supervisor, right() ?? Results.Nothing, budget) : [],
            (CaseFolder.Result, supervisor));
    }

    private static Verdict IsVisible(Automaton automaton) => Check.InClass(automaton, AutomatonClass.VisiblyPushdown);
}
