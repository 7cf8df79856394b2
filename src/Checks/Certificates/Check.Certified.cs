namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// Holds a result against <see cref="Contracts.Enforce"/> with the help of a certificate, and runs no engine. If the obligation
    /// <c>certificate</c> is proved, so is <c>marked-language</c>, for all words. Otherwise the languages are compared as usual.
    /// </summary>
    public static IReadOnlyList<Obligation> Certified(Automaton input, Automaton result, Certificate certificate, Budget? budget = null) =>
        WithCertificate(input, result, certificate, mayGuess: false, budget);

    /// <summary>The four goals besides determinism, which would cost a search for a clash in an automaton that guesses.</summary>
    internal static IReadOnlyDictionary<string, Verdict> FourGoals(Model model, Budget budget)
    {
        (string Name, Func<Analysis, Verdict> Search)[] goals =
        [
            (ConditionName.Accessible, FindUnused), (ConditionName.DeadlockFree, FindDeadlock),
            (ConditionName.LifelockFree, FindLifelock), (ConditionName.Blockfree, FindBlocking),
        ];
        Analysis analysis = new Analysis(model, budget).Certifying(Array.ConvertAll(goals, goal => goal.Name));
        return goals.ToDictionary(goal => goal.Name, goal => analysis.Decide(goal.Name, goal.Search));
    }

    /// <summary><see cref="Certified"/>, without determinism among the conditions if the two <paramref name="mayGuess"/>.</summary>
    internal static IReadOnlyList<Obligation> WithCertificate(
        Automaton input, Automaton result, Certificate certificate, bool mayGuess, Budget? budget)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(certificate);
        Verdict? accepted = null;
        return EnforceContracts.For(input, mayGuess).WithLanguage(Strengthen).Verify(input, result, budget);

        Condition[] Strengthen(Condition condition) =>
        [
            Condition.Post<Automaton, Automaton>(ConditionName.Certificate, (_, _, limits) =>
                (accepted = CertificateChecker.Confirm(input, result, certificate, limits, mayGuess)).Uncertified),
            Condition.Post<Automaton, Automaton>(condition.Name, (_, _, limits) =>
                accepted?.Status == Status.Proved ? accepted
                    : condition.Check(input, result, limits)?.Verdict ?? SameLanguage(input, result, budget: limits)),
        ];
    }
}
