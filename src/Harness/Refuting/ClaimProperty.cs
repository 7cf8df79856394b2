using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>A property or obligation about one model that a claim can name.</summary>
/// <param name="Name">Its name, as in the contracts.</param>
/// <param name="Kinds">The kinds of model that have it or lack it.</param>
/// <param name="Decide">The verdict that a user is shown.</param>
/// <param name="Quick">The same status at less cost, for a search.</param>
internal sealed record ClaimProperty(string Name, Type[] Kinds, Func<Model, Budget, Verdict> Decide, Func<Analysis, Verdict>? Quick = null)
{
    /// <summary>The kinds of model that have states.</summary>
    public static readonly Type[] Machines = [typeof(Automaton), typeof(Parser), typeof(LrMachine)];

    private static readonly Verdict No = Verdict.Failed("", new Witness());

    public static IReadOnlyList<ClaimProperty> All { get; } =
    [
        Behaviour(ConditionName.Deterministic, Check.Deterministic),
        Behaviour(ConditionName.Accessible, Check.Accessible),
        Behaviour(ConditionName.DeadlockFree, Check.DeadlockFree),
        Behaviour(ConditionName.LifelockFree, Check.LifelockFree),
        Behaviour(ConditionName.Blockfree, Check.Blockfree),
        Behaviour(ConditionName.Empty, Check.Empty) with { Kinds = [.. Machines, typeof(Grammar)] },
        new("no-double-marking", [typeof(Automaton), typeof(Parser)], Check.NoDoubleMarking),
        Of(ShapeConditions.OnePopping, automaton => automaton.IsOnePopping),
        Of(ShapeConditions.EventsKeepStack),
        Of(ShapeConditions.NoNeutralEdges),
        Of(ShapeConditions.PushOrPop),
        Of(ShapeConditions.Simple, automaton => automaton.IsSimple),
        Of(new Property<Automaton>("stack-free", (automaton, _) =>
            ShapeConditions.None("edge", automaton.Edges.Where(edge => !edge.IsStackFree).Select(automaton.Describe), "uses the stack"))),
        Of(LrConditions.Trim) with
        {
            Quick = analysis => analysis.Model is Grammar { Productions.IsEmpty: true, Nonterminals.Count: 1 }
                || !new Usefulness((Grammar)analysis.Model, analysis.Budget).IsUseful.Contains(false) ? Verdict.Proved : No,
        },
        new(ConditionName.Lr1, [typeof(Grammar)], (model, budget) => Check.Lr1((Grammar)model, budget)),
        new("augmented", [typeof(Grammar), typeof(LrMachine)], (model, budget) =>
            LrConditions.Augmented.Of(model as Grammar ?? ((LrMachine)model).Grammar, budget)),
        Of(LrConditions.Closure),
        Of(LrConditions.Goto),
        Of(LrConditions.DistinctStates),
        Of(LrConditions.ConflictFree),
        Of(Behaviours.CorrectPrefix),
        Of(Behaviours.EndMarkerMarks),
        Of(ShapeConditions.NoEndMarker),
        Of(ShapeConditions.NothingFixed),
    ];

    /// <summary>The precondition of a user's step that it stands for, or null if it is one of ours.</summary>
    public Condition? Assumption { get; private init; }

    /// <summary>The preconditions that steps have beyond those of the paper.</summary>
    public static IEnumerable<ClaimProperty> AssumedBy(IEnumerable<Step> steps) => (
        from step in steps
        from condition in step.Contract.Conditions
        where condition.Kind == ObligationKind.Pre && !IsOfPaper(condition)
        select new ClaimProperty(
            condition.Name, [step.Contract.InputType], (model, budget) => condition.Check(model, model, budget)!.Verdict)
        {
            Assumption = condition,
        }).DistinctBy(property => property.Assumption);

    private static bool IsOfPaper(Condition condition) => Contracts.StepIds.Select(Contracts.ForStep)
        .Append(Contracts.MergedStep3).Append(Contracts.Enforce).Any(contract => contract.Conditions.Contains(condition));

    private static ClaimProperty Behaviour(string name, Func<Model, Budget, Verdict> decide) =>
        new(name, Machines, decide, Check.ForSearch(name));

    private static ClaimProperty Of<TModel>(Property<TModel> property, Func<TModel, bool>? holds = null)
        where TModel : Model => new(
            property.Pre.Name, [typeof(TModel)], (model, budget) => property.Of((TModel)model, budget),
            holds is null ? null : analysis => holds((TModel)analysis.Model) ? Verdict.Proved : No);
}
