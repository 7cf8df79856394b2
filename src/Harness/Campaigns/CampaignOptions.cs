using Blockfree.Algorithm;

namespace Blockfree.Harness;

/// <summary>Which cases a <see cref="Campaign"/> runs, and what it does with a failure.</summary>
public sealed class CampaignOptions
{
    /// <summary>
    /// How many cases there are, in all shards together. The default is 4,000, or 100 if Z3 is to judge every step of each.
    /// </summary>
    public int? Cases { get; init; }

    /// <summary>With its number, the seed is all that a case depends on.</summary>
    public long Seed { get; init; }

    /// <summary>The number of the first case. To replay one case, give its number here and set <see cref="Cases"/> to 1.</summary>
    internal int First { get; init; }

    /// <summary>Runs only every <c>Count</c>th case, beginning with the <c>Index</c>th, which is counted from 1.</summary>
    internal (int Index, int Count) Shard { get; init; } = (1, 1);

    /// <summary>Whether to go on after a failure.</summary>
    public bool KeepGoing { get; init; }

    /// <summary>
    /// A step of your own, which alone is judged. It gets what the paper's steps, or those of <see cref="Chain"/>, hand to the step
    /// with its id. With a new id it gets the first model of its kind. A case that misses one of its preconditions is discarded.
    /// </summary>
    public Step? Step { get; init; }

    /// <summary>
    /// A chain of your own, of which every step is judged. A case is discarded if it misses a precondition of the step that it starts
    /// at, or of a step that is not the paper's.
    /// </summary>
    public Chain? Chain { get; init; }

    /// <summary>Runs in place of one of our steps or engines. Only it is judged, and cases that do not reach it are left out.</summary>
    public Mutant? Mutant { get; init; }

    /// <summary>Adds Z3's opinion on each step and result.</summary>
    public SecondOpinion? Smt { get; init; }

    /// <summary>A folder in which each shrunk failure is saved as a case folder. It is made if it is missing.</summary>
    public string? OutputFolder { get; init; }

    /// <summary>How many cases run at once; by default one for each core. The result does not depend on it.</summary>
    internal int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Gets the number of cases done and the number in this shard, after each case, on the thread that runs the campaign.
    /// </summary>
    internal Action<int, int>? Progress { get; init; }

    /// <summary>Gets each failure as soon as it is shrunk and saved, on the thread that runs the campaign.</summary>
    internal Action<CampaignFailure>? OnFailure { get; init; }

    internal int CaseCount => Cases ?? (Smt is not null && Mutant is null && Step is null ? 100 : 4000);

    /// <summary>How many cases of which seed, and what they are for.</summary>
    public override string ToString() =>
        $"{ModelSize.Count(CaseCount, "cases")} of seed {Seed} for {Mutant ?? Step ?? Chain ?? (object)"Blockfree's steps and engines"}";
}
