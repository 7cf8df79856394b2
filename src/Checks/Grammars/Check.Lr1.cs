namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// Whether the canonical LR(1) machine of the trimmed, augmented grammar is free of conflicts. The witness has a shortest
    /// viable prefix, the lookahead and the two items. A grammar that is augmented already gets the verdict of its original.
    /// </summary>
    public static Verdict Lr1(Grammar grammar, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(grammar);
        return Verdict.Guard(() => new ConflictSearch(grammar, budget ?? Budget.Default).Certify());
    }

    /// <summary>The same without the kernel, for a caller that does not show a verdict that holds.</summary>
    internal static Verdict Conflict(Grammar grammar, Budget? budget = null) =>
        Verdict.Guard(() => new ConflictSearch(grammar, budget ?? Budget.Default).Decide());
}
