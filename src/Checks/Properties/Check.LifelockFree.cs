namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// Whether every silent run from a reachable configuration ends. The witness has a shortest word, a configuration, and
    /// the edges of a silent run that can be repeated for ever from there, perhaps on a growing stack.
    /// </summary>
    /// <exception cref="PreconditionException">The model is a grammar.</exception>
    public static Verdict LifelockFree(Model model, Budget? budget = null) =>
        Decide(ConditionName.LifelockFree, FindLifelock, model, budget);

    private static Verdict FindLifelock(Analysis analysis)
    {
        var silent = new EndlessRuns(analysis.Form);
        if (analysis.Reachable.FirstHead(silent.IsEndless) is not { } head)
        {
            return Verdict.Proved;
        }

        (RunReplay replay, IReadOnlyList<string> cycle) = ReplayEndlessRun(analysis.Reachable, silent, head);
        return analysis.SceneOf(replay).Failed(
            $"where it can repeat {Wording.Several(cycle, "silent " + analysis.EdgeNoun)} for ever", cycle: cycle);
    }

    private static (RunReplay Replay, IReadOnlyList<string> Cycle) ReplayEndlessRun(PostStar reachable, EndlessRuns silent, int head)
    {
        (int approach, int cycle) = silent.Lasso(head);
        var replay = new RunReplay(reachable.Form, reachable.Form.Runs.Join(reachable.RunToHead(head), approach));
        return (replay, replay.ConfirmCycle(cycle));
    }
}
