namespace Blockfree.Harness;

/// <summary>
/// Looks for the smallest automaton for which a predicate is false: among all small ones by number of edges, and at random. For a claim
/// in words, see <see cref="Claim.Refute"/>.
/// </summary>
public static class Refuter
{
    /// <summary>The most that <see cref="RefuteOptions.MaxEdges"/> and <see cref="RefuteOptions.PushLength"/> may be.</summary>
    internal const int LargestBound = 8;

    /// <summary>Searches for a counterexample to any predicate that does not depend on names. It is called on one thread.</summary>
    /// <param name="claim">Whether it holds for an automaton. Null or a <see cref="LimitExceededException"/> means undecided.</param>
    /// <param name="options">Among which automata to look, and how far.</param>
    /// <param name="budget">Can cancel the search. Its deadline ends the search as the duration does.</param>
    /// <exception cref="ArgumentException">The options ask for grammars.</exception>
    public static Refutation Refute(Func<Automaton, bool?> claim, RefuteOptions? options = null, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(claim);
        if (options?.Over == ModelClass.Grammar)
        {
            throw new ArgumentException(
                "A predicate on automata cannot range over grammars; Claim.Parse reads a claim that can.", nameof(options));
        }

        return new Search(options ?? new RefuteOptions(), budget ?? Budget.Default, threads: 1, Judge, explain: null).Run();

        CaseTruth Judge(Model model, Budget limits) =>
            new(claim((Automaton)model) switch { true => Truth.True, false => Truth.False, null => Truth.Undecided }, IsRelevant: true);
    }
}
