using System.Diagnostics;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>
/// One search for a counterexample. The enumeration and the random search take turns, so that a slow claim gets both. What the
/// enumeration finds goes before what chance finds, so the answer depends on the clock only if time runs out.
/// </summary>
internal sealed class Search
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly RefuteOptions options;
    private readonly SearchSpace space;
    private readonly int threads;
    private readonly Func<Model, Budget, CaseTruth> judge;
    private readonly Func<Model, ClaimResult>? explain;
    private readonly TimeSpan duration;
    private readonly Budget perCase;
    private readonly Refutation result;

    /// <param name="options">Where and how far to look.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="threads">How many cases run at once.</param>
    /// <param name="judge">The truth of the claim on a case.</param>
    /// <param name="explain">Judges a counterexample once more, by the checkers whose verdicts are shown.</param>
    public Search(
        RefuteOptions options, Budget budget, int threads, Func<Model, Budget, CaseTruth> judge, Func<Model, ClaimResult>? explain)
    {
        const int Largest = Refuter.LargestBound;
        if (options is not { MaxEdges: >= 0 and <= Largest, PushLength: >= 1 and <= Largest, RandomCases: >= 0 })
        {
            throw new ArgumentOutOfRangeException(
                nameof(options), $"MaxEdges is 0 to {Largest}, PushLength is 1 to {Largest}, and RandomCases is not negative.");
        }

        (this.options, space, this.threads, this.judge, this.explain) = (options, SearchSpace.Of(options), threads, judge, explain);
        duration = TimeSpan.FromTicks(Math.Clamp(options.Duration.Ticks, 0, (budget.Remaining ?? TimeSpan.FromDays(36500)).Ticks));

        // One huge case must not take the time of thousands, unless the user has asked for a size.
        int size = budget.MaxSize == Budget.DefaultMaxSize ? Trial.MaxSize : budget.MaxSize;
        perCase = new Budget(size, duration, budget.CancellationToken) { Effort = Trial.Effort };
        result = new Refutation(space);
    }

    private bool IsOver => clock.Elapsed >= duration || perCase.Remaining == TimeSpan.Zero;

    /// <summary>The budget for explaining a counterexample, which may have been found at the last moment.</summary>
    public static Budget Afterwards(Budget budget) => new(budget.MaxSize, cancellationToken: budget.CancellationToken);

    public Refutation Run()
    {
        using var listed = new Lane(
            Enumerable.Range(0, options.MaxEdges + 1).SelectMany(size => space.With(size).Select(make => (size, make))), threads);
        using var drawn = new Lane(
            Enumerable.Range(0, options.RandomCases).Select((int, Func<Model>) (number) => (0, () => space.Draw(options.Seed, number))),
            threads);
        TimeSpan turn = TimeSpan.FromTicks(Math.Min(duration.Ticks / 12, TimeSpan.TicksPerSecond));
        while (!IsOver && (listed.NextSize is not null || drawn.NextSize is not null))
        {
            bool isListing = drawn.NextSize is null || (listed.NextSize is not null && listed.Spent <= 2 * drawn.Spent);
            (Lane lane, TimeSpan start) = (isListing ? listed : drawn, clock.Elapsed);
            bool hasFound = false;
            do
            {
                hasFound = Advance(lane, isListing, () => IsOver || clock.Elapsed >= start + turn);
                (result.Listed, result.Drawn) = (listed.Counts, drawn.Counts);
                options.Progress?.Invoke(result);
            }
            while (!hasFound && !IsOver && clock.Elapsed < start + turn && lane.NextSize is not null);

            lane.Spent += clock.Elapsed - start;
            if (hasFound && isListing)
            {
                // How many random cases came before is a matter of the clock.
                result.Drawn = default;
                break;
            }

            if (hasFound)
            {
                drawn.Close();
            }

            if (listed.NextSize > result.Model?.Size.Links)
            {
                break;
            }
        }

        perCase.CancellationToken.ThrowIfCancellationRequested();
        return result;
    }

    /// <summary>Judges some cases of a lane, and tells whether one of them is a counterexample.</summary>
    private bool Advance(Lane lane, bool isListing, Func<bool> isTurnOver)
    {
        foreach ((int size, Func<Model> make, CaseTruth truth) in lane.Advance(Judge, isTurnOver))
        {
            Cover(size - 1);

            // A check that the end of the search cut short is no undecided case.
            if (truth.Truth == Truth.Undecided && IsOver)
            {
                return false;
            }

            bool isFalse = truth.Truth == Truth.False;
            bool refutes = isFalse && Confirms(Shrunk(make()));
            lane.Counts += Counts.Of(isFalse && !refutes ? truth with { Truth = Truth.Undecided } : truth);
            if (refutes)
            {
                return true;
            }
        }

        Cover((lane.NextSize ?? options.MaxEdges + 1) - 1);
        return false;

        void Cover(int size) => result.Bound = isListing && size >= 0 && lane.Counts.Undecided == 0 ? size : result.Bound;
    }

    private Model Shrunk(Model model) => Shrinker.Descend(
        model, each => IsOver ? [] : space.Edits(each), smaller => !IsOver && Judge(smaller).Truth == Truth.False, Budget.Default);

    private bool Confirms(Model model)
    {
        ClaimResult? details = explain?.Invoke(model);
        switch (details?.Verdict.Status ?? Status.Failed)
        {
            case Status.Failed:
                (result.Model, result.Details) = (model, details);
                return true;
            case Status.Undecided:
                return false;
            default:
                throw new InvalidOperationException("The search and the checkers disagree about a counterexample.");
        }
    }

    private CaseTruth Judge(Model model)
    {
        perCase.CancellationToken.ThrowIfCancellationRequested();
        try
        {
            return judge(model, perCase);
        }
        catch (LimitExceededException)
        {
            return new CaseTruth(Truth.Undecided, IsRelevant: false);
        }
    }
}
