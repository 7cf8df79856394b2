namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// Whether every derivation can be continued to a marking one. For a nondeterministic model that is more than its
    /// languages show. The witness has a shortest word and a configuration from which the model can no longer mark.
    /// </summary>
    /// <exception cref="PreconditionException">The model is a grammar.</exception>
    public static Verdict Blockfree(Model model, Budget? budget = null) => Decide(ConditionName.Blockfree, FindBlocking, model, budget);

    // If each reachable head can mark or be popped, then by induction on its height each reachable configuration can mark.
    // So the verdict takes polynomial time, and only the shortest witness needs the inclusion of post* in pre*.
    private static Verdict FindBlocking(Analysis analysis)
    {
        const string Trouble = "from where it can no longer mark";
        if (analysis.Survey is null)
        {
            analysis.Reachable.Facts.Saturate();
        }

        var inclusion = new Inclusion(analysis.Reachable, analysis.Survey);
        if (analysis.Reachable.FirstHead(inclusion.IsTrapped) is not { } trapped)
        {
            return Verdict.Proved;
        }

        try
        {
            return Explain(inclusion.ShortestRun(trapped), Trouble);
        }
        catch (LimitExceededException limit) when (limit.Kind == LimitKind.Size)
        {
            return Explain(analysis.Reachable.RunToHead(trapped), $"{Trouble} ({limit.During("the search for a shorter word").Message})");
        }

        Verdict Explain(int run, string trouble)
        {
            var replay = new RunReplay(analysis.Form, run);
            RunReplay.Confirm(!replay.WasMarking && !replay.IsMarking);
            return analysis.SceneOf(replay).Failed(trouble);
        }
    }
}
