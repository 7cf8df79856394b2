using System.Diagnostics;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// Turns a deterministic automaton into a DPDA with the same marked language that is accessible, free of deadlocks and
/// lifelocks, and blockfree.
/// </summary>
public static class Enforcer
{
    /// <summary>
    /// Uses the direct engine. Its result is small, keeps the input's names, and comes with a certificate. A DPDA that already
    /// meets the goals comes back unchanged.
    /// </summary>
    /// <exception cref="PreconditionException">The input is not deterministic.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Enforcement Enforce(this Automaton input, Budget? budget = null)
    {
        budget = RequireDeterministic(input, budget);
        long start = Stopwatch.GetTimestamp();
        Repair? repair = LimitExceededException.During(
            "the direct engine", () => DirectEngine.Run(SplitPopWords.IfNeeded(input, budget), budget));
        return new Enforcement(input, repair?.Result, repair, Stopwatch.GetElapsedTime(start));
    }

    /// <summary>Uses the paper's twelve steps, by default with <see cref="PaperOptions.Optimised"/>.</summary>
    /// <exception cref="PreconditionException">The input is not deterministic.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Enforcement EnforceByPaper(this Automaton input, PaperOptions? options = null, Budget? budget = null)
    {
        budget = RequireDeterministic(input, budget);
        long start = Stopwatch.GetTimestamp();
        Automaton? result = PaperEngine.Run(input, options ?? PaperOptions.Optimised, budget);
        return new Enforcement(input, result, repair: null, Stopwatch.GetElapsedTime(start));
    }

    private static Budget RequireDeterministic(Automaton input, Budget? budget)
    {
        Check.DeterministicUncertified(input, budget).Require("the automaton", ConditionName.Deterministic);
        return budget ?? Budget.Default;
    }
}
