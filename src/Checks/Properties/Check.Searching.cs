namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// The checker of a property for a search through many models. It shares the saturation of its analysis, and certifies nothing.
    /// </summary>
    internal static Func<Analysis, Verdict> ForSearch(string property) => property switch
    {
        ConditionName.Deterministic => analysis => analysis.Decide(FindClash),
        ConditionName.Accessible => analysis => analysis.Decide(FindUnused),
        ConditionName.DeadlockFree => analysis => analysis.Decide(FindDeadlock),
        ConditionName.LifelockFree => analysis => analysis.Decide(FindLifelock),
        ConditionName.Blockfree => analysis => analysis.Decide(FindBlocking),
        ConditionName.Empty => analysis => analysis.Decide(property, FindMarking),
        _ => throw new ArgumentOutOfRangeException(nameof(property)),
    };
}
