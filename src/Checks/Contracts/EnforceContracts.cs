namespace Blockfree.Checks;

/// <summary>The contract of <c>enforce</c> for every kind of input.</summary>
internal static class EnforceContracts
{
    private static readonly Memo<Model, IReadOnlyDictionary<string, Verdict>> FourGoals = new(Check.FourGoals);

    /// <summary>From any model to an automaton of its marked language that meets the four goals besides determinism.</summary>
    public static Contract Guessing { get; } = Contract.For<Model, Automaton>(
    [
        ShapeConditions.OnePopping.Post,
        .. new[] { ConditionName.Accessible, ConditionName.DeadlockFree, ConditionName.LifelockFree, ConditionName.Blockfree }
            .Select(name => Condition.Post<Model, Automaton>(name, (_, output, budget) => FourGoals.Of(output, budget)[name])),
        Languages.OfResult,
    ]);

    /// <summary>The contract for an input, with determinism among the goals unless the result <paramref name="mayGuess"/>.</summary>
    public static Contract For(Model input, bool mayGuess) => mayGuess ? Guessing : input is Automaton ? Contracts.Enforce
        : Contract.For<Model, Automaton>(
        [
            input is Grammar ? LrConditions.Lr1.Pre : Behaviours.Deterministic.Pre,
            .. Contracts.Enforce.Conditions.Where(condition => condition.Kind == ObligationKind.Post),
        ]);

    /// <summary>The contract with other conditions in place of the one on the marked language.</summary>
    public static Contract WithLanguage(this Contract contract, Func<Condition, Condition[]> replace) => Contract.For<Model, Automaton>(
        contract.Conditions.SelectMany(condition => condition.Name == ConditionName.MarkedLanguage ? replace(condition) : [condition]));
}
