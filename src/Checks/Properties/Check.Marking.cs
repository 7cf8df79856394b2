namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>Whether the marked language of any model is empty. The witness of a failure is a shortest marked word.</summary>
    public static Verdict Empty(Model model, Budget? budget = null) => Decide(ConditionName.Empty, FindMarking, model, budget);

    private static Verdict FindMarking(Analysis analysis) => analysis.Forbid(analysis.Form.IsMarking, replay =>
    {
        RunReplay.Confirm(replay.IsMarking);
        return analysis.SceneOf(replay).Failed("and marks");
    });

    /// <summary>The promise of step 2: between two marking configurations of a derivation there is an event.</summary>
    internal static Verdict NoDoubleMarking(Model model, Budget budget) => new Analysis(model, budget).Decide(analysis => analysis.Forbid(
        head => analysis.Form.WasMarking(head) && analysis.Form.IsMarking(head),
        replay =>
        {
            RunReplay.Confirm(replay.WasMarking && replay.IsMarking);
            return analysis.SceneOf(replay).Failed("where it marks for the second time without an event in between");
        }));
}
