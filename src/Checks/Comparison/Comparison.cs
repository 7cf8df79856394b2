using System.Globalization;
using System.Numerics;

namespace Blockfree.Checks;

/// <summary>
/// Compares one language of two models. Equivalence of DPDAs is decidable but has no practical algorithm, so this tries
/// what often proves it, and otherwise says how far it has looked.
/// </summary>
internal sealed class Comparison(Model first, Model second, LanguageKind kind, Budget budget)
{
    /// <summary>The lock-step search may prove equality, so it gets more work the larger the models are.</summary>
    private const int WorkPerLink = 400;

    /// <summary>How many times the usual effort goes into a lock-step search that is expected to close.</summary>
    private const int Patience = 64;

    private const int LongestWitness = 100_000;
    private const int LongestShown = 40;

    private readonly Alphabet alphabet = new(first, second);

    /// <summary>What the explanation of a difference calls the two models.</summary>
    public (string First, string Second) Names { get; init; } = ("the first model", "the second");

    /// <summary>Whether the second model is what one step made of the first, so that they are likely to keep in step.</summary>
    public bool ExpectsLockStep { get; init; }

    private long Effort => Math.Min(budget.Effort, budget.MaxSize);

    /// <param name="maxLength">The length up to which all words must be covered, or null for a fixed amount of work.</param>
    /// <exception cref="LimitExceededException">Time is up, or <paramref name="maxLength"/> needs more than the budget.</exception>
    public Verdict Decide(int? maxLength = null)
    {
        if (ParserMaps.Certify(first, second, budget) is { } mapped)
        {
            return mapped;
        }

        // The words of an LR machine contain nonterminals, so renaming those changes its language.
        if (first is not LrMachine && Renaming.Find(first, second, budget) is { } renaming)
        {
            return (first, second, kind) is (Grammar grammar, Grammar renamed, LanguageKind.Marked)
                ? Verdict.Certify(GrammarMaps.OfRenaming(grammar, renamed, renaming, budget))
                : Certify((one, other) => SameLanguageProofs.ByRenaming(one, other, kind, renaming, budget));
        }

        var a = new PushdownView(first, alphabet, kind, budget);
        var b = new PushdownView(second, alphabet, kind, budget);
        SearchResult inStep = InLockStep(a, b, maxLength);
        if (inStep is SearchResult.Equal)
        {
            return Certify((one, other) => ProveInLockStep(one, a, other, b));
        }

        if (inStep is SearchResult.EqualUpTo(int sofar) && ThroughDpdas(maxLength) is var (parsed, equal))
        {
            if (equal is not null)
            {
                return equal;
            }

            inStep = parsed is not SearchResult.EqualUpTo(int further) || further > sofar ? parsed : inStep;
        }

        if (inStep is not SearchResult.EqualUpTo(int covered) || covered >= maxLength)
        {
            return Judge(inStep, maxLength);
        }

        var pairs = new ResidualPairs(a, b, alphabet, budget);
        SearchResult inOrder = pairs.SearchInOrder(maxLength, Effort);
        if (inOrder is not SearchResult.EqualUpTo(int reached) || maxLength is not null)
        {
            return Judge(inOrder, maxLength);
        }

        SearchResult? onWalk = new RandomWalks(pairs, alphabet, Effort / 2).Search();
        return Judge(onWalk ?? new SearchResult.EqualUpTo(Math.Max(covered, reached)), maxLength);
    }

    private SearchResult InLockStep(PushdownView a, PushdownView b, int? maxLength)
    {
        long work = (ExpectsLockStep ? Patience * Effort : Effort) + (WorkPerLink * ((long)a.Model.Size.Links + b.Model.Size.Links));
        return LockStep.Search(a, b, alphabet, work, budget, maxLength);
    }

    /// <summary>A grammar guesses its productions and so keeps in step with nothing, but its DPDA may. Null if there is none.</summary>
    /// <returns>What the search has found, with the verdict if that is equality.</returns>
    private (SearchResult Finding, Verdict? Verdict)? ThroughDpdas(int? maxLength)
    {
        try
        {
            if (GrammarStandIns.Of(first, second, kind, budget) is not { First: var one, Second: var other } standIns)
            {
                return null;
            }

            var inner = new Comparison(one, other, kind, budget);
            if (Renaming.Find(one, other, budget) is { } renaming)
            {
                return Equal(inner.Certify((x, y) => SameLanguageProofs.ByRenaming(x, y, kind, renaming, budget)));
            }

            (var a, var b) = (new PushdownView(one, alphabet, kind, budget), new PushdownView(other, alphabet, kind, budget));
            SearchResult finding = InLockStep(a, b, maxLength);
            return finding is SearchResult.Equal ? Equal(inner.Certify((x, y) => ProveInLockStep(x, a, y, b)))
                : finding is SearchResult.Difference || standIns.Extend(Verdict.Bounded(0)).Status == Status.Bounded ? (finding, null)
                : null;

            (SearchResult, Verdict?)? Equal(Verdict between) =>
                standIns.Extend(between) is { Status: Status.Proved } whole ? (new SearchResult.Equal(), whole) : null;
        }
        catch (LimitExceededException limit) when (limit.Kind == LimitKind.Size)
        {
            return null;
        }
    }

    /// <summary>Readers look at the stack in another rhythm than their originals, so they are searched again.</summary>
    private Proof? ProveInLockStep(OnePopper one, PushdownView a, OnePopper other, PushdownView b)
    {
        (a, b) = (ViewOf(one, a), ViewOf(other, b));
        return (one.Reader ?? other.Reader) is null || InLockStep(a, b, maxLength: null) is SearchResult.Equal
            ? SameLanguageProofs.InLockStep(one, a, other, b, kind, budget)
            : null;

        PushdownView ViewOf(OnePopper model, PushdownView own) =>
            model.Reader is null ? own : new PushdownView(model.Automaton, alphabet, kind, budget);
    }

    /// <summary>Has the kernel confirm what a search has proved, if both models are automata.</summary>
    private Verdict Certify(Func<OnePopper, OnePopper, Proof?> prove)
    {
        try
        {
            return (first, second) is (Automaton one, Automaton other) && OnePopper.Of(one, other, budget) is var (a, b)
                && prove(a, b) is { } proof
                ? Verdict.Certify(proof)
                : Verdict.Proved;
        }
        catch (LimitExceededException limit)
        {
            return Verdict.ProvedWithout(limit);
        }
    }

    /// <summary>With a length, a difference is a shortest one, so one that is longer answers the question as it was asked.</summary>
    private Verdict Judge(SearchResult finding, int? maxLength) => finding switch
    {
        SearchResult.Difference difference when maxLength is not { } limit || difference.Length <= limit => Explain(difference),
        SearchResult.Equal => Verdict.Proved,
        _ => Verdict.Bounded(maxLength ?? ((SearchResult.EqualUpTo)finding).Length),
    };

    private Verdict Explain(SearchResult.Difference difference)
    {
        bool isWhole = difference.Length <= LongestWitness;
        string[] word = [.. difference.Letters.Take(isWhole ? LongestWitness : LongestShown).Select(letter => alphabet[letter])];
        if (isWhole && (Contains(first, word) != difference.InFirst || Contains(second, word) == difference.InFirst))
        {
            throw new InvalidOperationException($"The difference {Spelling.Word(word)} does not replay.");
        }

        (string verb, string shown) = (kind == LanguageKind.Marked ? "mark" : "generate", Show(word, difference.Length));
        string sentence = difference.InFirst
            ? $"{Names.First} {verb}s {shown}, but {Names.Second} does not"
            : $"{Names.First} does not {verb} {shown}, but {Names.Second} does";
        return Verdict.Failed(sentence, new Witness { Word = word, Length = isWhole ? null : difference.Length });
    }

    private static string Show(string[] beginning, BigInteger length) => length.IsZero ? "the empty word"
        : length <= LongestShown ? $"the word '{Spelling.Word(beginning)}'"
        : string.Create(CultureInfo.InvariantCulture, $"a word of {length:N0} events, '{Spelling.Word(beginning[..LongestShown])} …'");

    private bool Contains(Model model, string[] word) =>
        model.Run(word, budget).Outcome >= (kind == LanguageKind.Marked ? Outcome.Marked : Outcome.Unmarked);
}
