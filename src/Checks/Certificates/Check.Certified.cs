namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// Holds a result against <see cref="Contracts.Enforce"/> with the help of a certificate, and runs no engine. If the obligation
    /// <c>certificate</c> is proved, so is <c>marked-language</c>, for all words. Otherwise the languages are compared as usual.
    /// </summary>
    public static IReadOnlyList<Obligation> Certified(Automaton input, Automaton result, Certificate certificate, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        Verdict? accepted = null;
        return Contract.For<Automaton, Automaton>(Contracts.Enforce.Conditions.SelectMany(Strengthen)).Verify(input, result, budget);

        Condition[] Strengthen(Condition condition) => condition.Name != ConditionName.MarkedLanguage ? [condition] :
        [
            Condition.Post<Automaton, Automaton>(ConditionName.Certificate, (_, _, limits) =>
                (accepted = CertificateChecker.Confirm(input, result, certificate, limits)).Uncertified),
            Condition.Post<Automaton, Automaton>(condition.Name, (_, _, limits) =>
                accepted?.Status == Status.Proved ? accepted
                    : condition.Check(input, result, limits)?.Verdict ?? SameLanguage(input, result, budget: limits)),
        ];
    }
}
