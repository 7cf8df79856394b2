using Blockfree.Checks;

namespace Blockfree.Tests;

internal static class ObligationAssertions
{
    /// <summary>Asserts that every obligation is proved, and that those with the given names are among them.</summary>
    public static void AssertProved(this IReadOnlyList<Obligation> obligations, params string[] names)
    {
        Assert.Empty(obligations.Where(obligation => obligation.Verdict.Status != Status.Proved)
            .Select(obligation => obligation.ToString()).ToArray());
        Assert.Empty(names.Except(obligations.Select(obligation => obligation.Name)));
    }

    /// <summary>The verdict on the postcondition with this name.</summary>
    public static Verdict Post(this IReadOnlyList<Obligation> obligations, string name) =>
        obligations.Single(obligation => obligation.Name == name && obligation.Kind == ObligationKind.Post).Verdict;
}
