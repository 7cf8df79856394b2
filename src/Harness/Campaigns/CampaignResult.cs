namespace Blockfree.Harness;

/// <summary>What a <see cref="Campaign"/> has found.</summary>
public sealed class CampaignResult
{
    internal CampaignResult(
        int cases, IReadOnlyList<int> undecided, IReadOnlyList<CampaignFailure> failures,
        IReadOnlyList<Share> distribution, bool timedOut) =>
        (Cases, Undecided, Failures, Distribution, TimedOut) = (cases, undecided, failures, distribution, timedOut);

    /// <summary>How many cases were judged, the failed and the undecided ones included.</summary>
    public int Cases { get; }

    /// <summary>The numbers of the cases on which nothing failed, but something reached the size limit. They have not passed.</summary>
    public IReadOnlyList<int> Undecided { get; }

    /// <summary>The failures, by number.</summary>
    public IReadOnlyList<CampaignFailure> Failures { get; }

    /// <summary>What the cases were like.</summary>
    internal IReadOnlyList<Share> Distribution { get; }

    /// <summary>Whether the budget's time ran out before the campaign's end. The result then covers the cases up to there.</summary>
    public bool TimedOut { get; }

    /// <summary>How many cases missed a precondition of the step under test. They are not among <see cref="Cases"/>.</summary>
    public int Discarded { get; internal init; }

    /// <summary>
    /// Why finding no failure says little, or null: no case was judged, or the preconditions left fewer than ten, or than one in ten.
    /// </summary>
    public string? Warning => Failures.Count > 0 || (Cases > 0 && (Discarded == 0 || Cases >= Math.Max(10, Discarded / 9.0))) ? null
        : Discarded == 0 ? "no case was judged, so nothing was tested"
        : $"the preconditions left only {Cases} of {ModelSize.Count(Cases + Discarded, "cases")}, so "
            + $"{(Cases == 0 ? "nothing" : "little")} was tested; most missed '{MostMissed}'";

    internal string? MostMissed { get; init; }

    /// <summary>The counts, and on further lines the warning and the first failure.</summary>
    public override string ToString() => Tally(Cases, Failures.Count, Undecided.Count)
        + (Discarded > 0 ? $"; {Discarded} more discarded" : "") + (TimedOut ? "; time ran out" : "")
        + (Warning is { } warning ? "\nwarning: " + warning : "") + (Failures is [var first, ..] ? $"\n{first}" : "");

    internal static string Tally(int cases, int failures, int undecided) =>
        $"{ModelSize.Count(cases, "cases")}: {cases - failures - undecided} passed, {failures} failed, {undecided} undecided";
}
