namespace Blockfree.Checks;

/// <summary>
/// The checkers. Each verdict says how strong it is, a failure comes with a witness, and a limit makes the verdict
/// <see cref="Status.Undecided"/> instead of throwing.
/// </summary>
public static partial class Check
{
    /// <summary>
    /// All properties of a model, in this order: <c>deterministic</c>, <c>accessible</c>, <c>deadlock-free</c>,
    /// <c>lifelock-free</c> and <c>blockfree</c>, or for a grammar <c>trim</c> and <c>lr1</c>. This is faster than asking one by one.
    /// </summary>
    public static IReadOnlyDictionary<string, Verdict> Properties(Model model, Budget? budget = null) => Properties(model, budget, out _);

    /// <summary>The same, with the reachable heads that were found on the way, if any were.</summary>
    internal static IReadOnlyDictionary<string, Verdict> Properties(Model model, Budget? budget, out Survey? survey)
    {
        survey = null;
        if (model is Grammar grammar)
        {
            return new OrderedDictionary<string, Verdict>
            {
                [ConditionName.Trim] = Trim(grammar, budget),
                [ConditionName.Lr1] = Lr1(grammar, budget),
            };
        }

        Analysis analysis = new Analysis(model, budget).Certifying(Gate.Properties.Remove(ConditionName.Empty));
        survey = analysis.Survey;
        return Properties(analysis);
    }

    /// <summary>The five properties without the kernel, for a caller that only shows those that fail.</summary>
    internal static IReadOnlyDictionary<string, Verdict> Faults(Model model, Budget budget) => Properties(new Analysis(model, budget));

    private static OrderedDictionary<string, Verdict> Properties(Analysis analysis) => new()
    {
        [ConditionName.Deterministic] = analysis.Decide(ConditionName.Deterministic, FindClash),
        [ConditionName.Accessible] = analysis.Decide(ConditionName.Accessible, FindUnused),
        [ConditionName.DeadlockFree] = analysis.Decide(ConditionName.DeadlockFree, FindDeadlock),
        [ConditionName.LifelockFree] = analysis.Decide(ConditionName.LifelockFree, FindLifelock),
        [ConditionName.Blockfree] = analysis.Decide(ConditionName.Blockfree, FindBlocking),
    };

    private static Verdict Decide(string property, Func<Analysis, Verdict> search, Model model, Budget? budget) =>
        new Analysis(model, budget).Certifying(property).Decide(property, search);
}
