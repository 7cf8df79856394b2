namespace Blockfree.Harness;

/// <summary>How many cases were tried, and what became of them.</summary>
internal record struct Counts(long Cases, long Relevant, long Undecided, long Bounded)
{
    public static Counts operator +(Counts a, Counts b) =>
        new(a.Cases + b.Cases, a.Relevant + b.Relevant, a.Undecided + b.Undecided, a.Bounded + b.Bounded);

    public static Counts Of(CaseTruth @case) => new(
        1, @case.IsRelevant ? 1 : 0, @case.Truth is Truth.Undecided or Truth.LikelyFalse ? 1 : 0, @case.Truth == Truth.LikelyTrue ? 1 : 0);
}
