using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>The stages of a <see cref="Trial"/> for an input that may guess: a nondeterministic automaton, or any grammar.</summary>
internal sealed class RouteTrial(Model input, Ledger ledger, Budget budget)
{
    /// <summary>All words up to this length are run on the input and on each result.</summary>
    private const int Length = 4;

    private const string OurStage = "nondeterministic";

    private string[]? members;

    /// <summary>Takes the route that <c>enforce</c> chooses, and the one through a grammar anyway. Null if a stage fails.</summary>
    public Route? JudgeRoutes()
    {
        Route? taken = null;
        Automaton? chosen = Judge(OurStage, () =>
        {
            Enforcement run = input.EnforceNondeterministic(budget);
            taken = run.Route;
            return (run.Result ?? Results.Nothing, run.Verify(budget));
        });
        if (chosen is not null && taken != Route.Grammar && Judge("through a grammar", ThroughGrammar) is { } other)
        {
            ledger.Judge(
                "route against route", () => [Results.SameLanguage(chosen, other, LanguageKind.Marked, budget)],
                (CaseFolder.Result, other));
        }

        return ledger.Failure is null ? taken : null;
    }

    public void JudgeMutant(RouteFunction mutant) =>
        Judge(OurStage, () => Results.Judged(mutant(input, budget), result => Results.OfEnforce(input, result, budget, mayGuess: true)));

    private (Automaton, IReadOnlyList<Obligation>) ThroughGrammar()
    {
        var stages = new Construction(budget);
        Automaton result = stages.LeftCornerOf(input as Grammar ?? stages.GrammarOf((Automaton)input, markingOnce: false));
        return (result, Results.IsNothing(result)
            ? [new Obligation(ConditionName.MarkedLanguage, ObligationKind.Post, stages.Verify(input, result, budget))]
            : stages.Strengthen(EnforceContracts.Guessing).Verify(input, result, budget));
    }

    private Automaton? Judge(string stage, Func<(Automaton, IReadOnlyList<Obligation>)> run)
    {
        if (ledger.Make(stage, run) is not { } result)
        {
            return null;
        }

        ledger.Judge(stage + " against membership", () => [HasSameMembers(result)], (CaseFolder.Result, result));
        return ledger.Failure is null ? result : null;
    }

    private Obligation HasSameMembers(Automaton result)
    {
        (string[] wanted, string[] found) = (members ??= MembersOf(input), MembersOf(result));
        return new Obligation(
            ConditionName.MarkedLanguage, ObligationKind.Post,
            wanted.Except(found).Concat(found.Except(wanted)).FirstOrDefault() is { } word
                ? Verdict.Failed($"only the {(wanted.Contains(word) ? "input" : "result")} marks {word}", new Witness())
                : Verdict.Bounded(Length));
    }

    private string[] MembersOf(Model model) => [.. model.Words(Length, budget: budget).Select(Spelling.Word)];
}
