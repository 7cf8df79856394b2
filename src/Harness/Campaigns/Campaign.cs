using System.Globalization;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>
/// The differential campaign. On each random case it judges every step's contract, the literal steps against the optimised ones, the
/// paper engine against the direct one, and supervisors against plain fixed points.
/// </summary>
public static class Campaign
{
    /// <summary>
    /// Runs the cases on several threads and takes their results in order, so the first failure is the one with the lowest number.
    /// A case is limited by size and never by the clock: the result is the same on every machine.
    /// </summary>
    /// <param name="options">Which cases to run.</param>
    /// <param name="budget">
    /// Its size limit holds for each case, and is at most 200,000. Its deadline and its token stop the whole campaign.
    /// </param>
    /// <exception cref="ArgumentException">The options contradict each other, or the steps of their chain do not fit together.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled. A failure that was being shrunk is saved first.</exception>
    /// <exception cref="IOException">The output folder cannot be written.</exception>
    public static CampaignResult Run(CampaignOptions? options = null, Budget? budget = null)
    {
        (options, budget) = (options ?? new CampaignOptions(), budget ?? Budget.Default);
        Validate(options);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(budget.CancellationToken);
        if (budget.Remaining is { TotalDays: < 24 } remaining)
        {
            stop.CancelAfter(remaining);
        }

        var run = new Runner(options, new Budget(budget.MaxSize, cancellationToken: stop.Token));
        try
        {
            run.Complete(stop);
            return run.Result(timedOut: false);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested && !budget.CancellationToken.IsCancellationRequested)
        {
            return run.Result(timedOut: true);
        }
    }

    private static void Validate(CampaignOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.CaseCount, nameof(options.Cases));
        ArgumentOutOfRangeException.ThrowIfNegative(options.First, nameof(options.First));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.First, int.MaxValue - options.CaseCount, nameof(options.First));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads, nameof(options.Threads));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Shard.Index, nameof(options.Shard));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Shard.Index, options.Shard.Count, nameof(options.Shard));
        if (options.Mutant is not null && (options.Step is not null || options.Chain is not null))
        {
            throw new ArgumentException("A campaign takes a mutant, or a step or chain of your own, but not both.", nameof(options));
        }

        if (options.OutputFolder is { } folder)
        {
            CaseFolder.RequireWritable(folder);
        }
    }

    private sealed class Runner(CampaignOptions options, Budget budget)
    {
        /// <summary>How many cases a thread may be ahead of the one whose result is awaited.</summary>
        private const int Lead = 32;

        private readonly List<int> undecided = [];
        private readonly List<CampaignFailure> failures = [];
        private readonly Distribution distribution = new();
        private readonly List<string> missed = [];
        private readonly Experiment? own = Experiment.Of(options.Step, options.Chain);
        private int cases;

        public CampaignResult Result(bool timedOut) => new(cases, undecided, failures, distribution.Shares, timedOut)
        {
            Discarded = missed.Count,
            MostMissed = missed.CountBy(name => name).OrderByDescending(count => count.Value).FirstOrDefault().Key,
        };

        public void Complete(CancellationTokenSource stop)
        {
            int total = (int)(((long)options.CaseCount + options.Shard.Count - options.Shard.Index) / options.Shard.Count);
            TaskScheduler workers = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, options.Threads).ConcurrentScheduler;
            var running = new Queue<Task<Trial?>>();
            try
            {
                for (int done = 0; done < total && (options.KeepGoing || failures.Count == 0); done++)
                {
                    budget.CheckTime();
                    while (done + running.Count < total && running.Count / Lead < options.Threads)
                    {
                        int number = NumberOf(done + running.Count);
                        running.Enqueue(Task.Factory.StartNew(
                            () => Judge(Case.Generate(options.Seed, number, options.Mutant))?.Measured(),
                            stop.Token, TaskCreationOptions.None, workers));
                    }

                    Record(NumberOf(done), running.Dequeue().GetAwaiter().GetResult());
                    options.Progress?.Invoke(done + 1, total);
                }
            }
            finally
            {
                // No case may outlive the campaign. What became of those that were ahead does not matter.
                stop.Cancel();
                ((Task)Task.WhenAll(running)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            }
        }

        private int NumberOf(int place) => options.First + (options.Shard.Index - 1) + (place * options.Shard.Count);

        private Trial? Judge(Case @case) =>
            own is null ? Trial.Run(@case, options.Mutant, options.Smt, budget) : Trial.Try(@case, own, options.Smt, budget);

        private void Record(int number, Trial? trial)
        {
            if (trial is null)
            {
                return;
            }

            if (trial is { Missed: { } assumption, Ledger.Failure: null })
            {
                missed.Add(assumption.Name);
                return;
            }

            cases++;
            distribution.Add(trial.Traits);
            if (trial.Ledger.Failure is { } failure)
            {
                ShrinkAndSave(number, trial, failure);
            }
            else if (trial.Ledger.Status == Status.Undecided)
            {
                undecided.Add(number);
            }
        }

        private void ShrinkAndSave(int number, Trial original, Judgement failure)
        {
            Trial smallest = original;
            try
            {
                Shrinker.Descend(original.Case, @case => @case.Edits(), FailsAlike, budget);
            }
            finally
            {
                string name = string.Create(CultureInfo.InvariantCulture, $"seed-{options.Seed}-case-{number}");
                string? folder =
                    options.OutputFolder is { } parent ? CaseFolder.Save(parent, name, smallest, options.Mutant, own?.Name) : null;
                failures.Add(new CampaignFailure(number, original.Case, smallest.Case, smallest.Ledger.Failure ?? failure, folder));
                options.OnFailure?.Invoke(failures[^1]);
            }

            bool FailsAlike(Case smaller)
            {
                if (smaller.IsFit() && Judge(smaller) is { Ledger.Failure: { } other } trial
                    && other.Stage == failure.Stage && other.Obligation.Name == failure.Obligation.Name)
                {
                    smallest = trial;
                }

                return ReferenceEquals(smallest.Case, smaller);
            }
        }
    }
}
