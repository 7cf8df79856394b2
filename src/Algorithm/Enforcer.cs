using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// Turns an automaton, a grammar or a parser into an automaton with the same marked language that is accessible, free of deadlocks
/// and lifelocks, and blockfree.
/// </summary>
public static class Enforcer
{
    /// <summary>
    /// Uses the direct engine. Its result is small, keeps the input's names, and comes with a certificate. A DPDA that already
    /// meets the goals comes back unchanged.
    /// </summary>
    /// <exception cref="PreconditionException">The input is not deterministic.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Enforcement Enforce(this Automaton input, Budget? budget = null) => Routes.Take(input, mayGuess: false, budget);

    /// <summary>Gives a DPDA for an LR(1) grammar, a deterministic parser or a deterministic automaton.</summary>
    /// <exception cref="PreconditionException">The input is none of these.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The first parameter is required, and tells the two apart.")]
    public static Enforcement Enforce(this Model input, Budget? budget = null) => Routes.Take(input, mayGuess: false, budget);

    /// <summary>
    /// Takes any automaton, grammar or parser. The result may guess, but no guess leads into a dead end. An input that
    /// <see cref="Enforce(Model, Budget?)"/> takes gets the same DPDA as there.
    /// </summary>
    /// <exception cref="PreconditionException">The input is an LR machine.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Enforcement EnforceNondeterministic(this Model input, Budget? budget = null) =>
        Routes.Take(input, mayGuess: true, budget);

    /// <summary>Uses the paper's twelve steps, by default with <see cref="PaperOptions.Optimised"/>.</summary>
    /// <exception cref="PreconditionException">The input is not deterministic.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Enforcement EnforceByPaper(this Automaton input, PaperOptions? options = null, Budget? budget = null) =>
        ByPaper(input, options ?? PaperOptions.Optimised, budget ?? Budget.Default);

    /// <summary>A grammar or a parser begins at the first step that takes it.</summary>
    internal static Enforcement ByPaper(Model input, PaperOptions options, Budget budget)
    {
        Routes.RequireKind(input);
        (string condition, Verdict verdict) = input is Grammar grammar
            ? (ConditionName.Lr1, Check.Lr1(grammar, budget))
            : (ConditionName.Deterministic, Check.DeterministicUncertified(input, budget));
        if (!verdict.Holds("the " + input.Kind, condition))
        {
            throw new PreconditionException("the " + input.Kind, condition, verdict, "the direct engine takes it with --nondeterministic");
        }

        string marks = Behaviours.EndMarkerMarks.Pre.Name;
        if (input is Parser parser && Routes.FitForStep8(parser, budget) is var fit
            && (!fit.Holds("the parser", marks) || fit.Bound is not null))
        {
            Verdict why = fit.Bound is { } length ? Verdict.Undecided($"that is known only for words up to length {length}") : fit;
            throw new PreconditionException("the parser", marks, why, "the direct engine takes it");
        }

        Model first = input switch { Grammar plain => Routes.Literal(plain), Parser given => given.WithEndMarkerLast(), _ => input };
        long start = Stopwatch.GetTimestamp();
        var stages = new Construction(budget);
        Automaton? result = input is Parser && Check.Empty(input, budget).Holds("the parser", ConditionName.Empty)
            ? null
            : PaperEngine.Run(first, options, budget, stages);
        return new Enforcement(input, result, Route.Paper, "the paper engine was asked for", start) { Construction = stages };
    }
}
