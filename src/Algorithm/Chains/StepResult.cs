using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>What one step made of its input, and what was checked about that.</summary>
public sealed class StepResult
{
    internal StepResult(Step step, Model input, Model? output, double seconds, IReadOnlyList<Obligation> obligations) =>
        (Step, Input, Output, Seconds, Obligations) = (step, input, output, seconds, obligations);

    /// <summary>The step.</summary>
    public Step Step { get; }

    /// <summary>What it was given.</summary>
    public Model Input { get; }

    /// <summary>What it made. Null only where an earlier step of a chain handed it something that fails a precondition.</summary>
    public Model? Output { get; }

    /// <summary>The time of the step alone, without any checking.</summary>
    public double Seconds { get; }

    /// <summary>The conditions that were judged, the preconditions first.</summary>
    public IReadOnlyList<Obligation> Obligations { get; }

    /// <summary>Whether an obligation failed.</summary>
    public bool HasFailed => Obligations.Any(obligation => obligation.Verdict.Status == Status.Failed);

    /// <summary>Whether this step found the marked language to be empty, so that there is no solution. Steps 4 and 12 can.</summary>
    public bool HasNoSolution => !HasFailed && Output is not null && ShowsEmptyLanguage(Step, Output);

    /// <summary>The step, what it made, and the first obligation that failed or else how many there are of each strength.</summary>
    public override string ToString() => $"{Step}: {Output?.ToString() ?? "not run"}" + (HasFailed
        ? $"; {Obligations.First(obligation => obligation.Verdict.Status == Status.Failed)}"
        : string.Concat(Obligations.CountBy(obligation => obligation.Verdict.Status)
            .Select(count => $"; {count.Value} {count.Key.ToString().ToLowerInvariant()}")));

    internal static bool ShowsEmptyLanguage(Step step, Model output) => (step.Id, output) switch
    {
        ("4", Grammar grammar) => grammar.Productions.IsEmpty,
        ("12", Automaton automaton) => !automaton.MarkingStates.Any(),
        _ => false,
    };
}
