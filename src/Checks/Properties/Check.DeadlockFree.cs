namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// Whether every derivation that cannot go on has marked since its last event. The witness has a shortest word and the
    /// configuration without a step.
    /// </summary>
    /// <exception cref="PreconditionException">The model is a grammar.</exception>
    public static Verdict DeadlockFree(Model model, Budget? budget = null) =>
        Decide(ConditionName.DeadlockFree, FindDeadlock, model, budget);

    private static Verdict FindDeadlock(Analysis analysis) => analysis.Forbid(
        head => analysis.Form.MovesAt(head).IsEmpty && !analysis.Form.IsMarked(head),
        replay =>
        {
            RunReplay.Confirm(!replay.Enabled.Any() && !replay.WasMarking && !replay.IsMarking);
            return analysis.SceneOf(replay).Failed("where it has not marked and can take no further step");
        });
}
