using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>What became of one stored case.</summary>
public sealed class CaseResult
{
    internal CaseResult(string path, Ledger ledger, IReadOnlyList<string> renamings, double seconds) =>
        (Path, Status, Judgements, Renamings, Seconds) = (path, ledger.Status, ledger.Judgements, renamings, seconds);

    /// <summary>The case folder or the scenario file.</summary>
    public string Path { get; }

    /// <summary>Failed if any obligation is, and otherwise the weakest status among them.</summary>
    public Status Status { get; }

    /// <summary>Every obligation that was judged. A file that cannot be read fails the one named <c>readable</c>.</summary>
    public IReadOnlyList<Judgement> Judgements { get; }

    /// <summary>The names of the stored outputs that equal ours up to the names of states, symbols and nonterminals.</summary>
    internal IReadOnlyList<string> Renamings { get; }

    /// <summary>The time that the case took.</summary>
    internal double Seconds { get; }

    /// <summary>The judgements that failed or, if none did, those that are undecided.</summary>
    internal IEnumerable<Judgement> Problems =>
        Judgements.Where(judgement => Status <= Status.Failed && judgement.Obligation.Verdict.Status == Status);

    /// <summary>The path and the status, and each problem on a line of its own.</summary>
    public override string ToString() =>
        $"{Path}: {Status.ToString().ToLowerInvariant()}" + string.Concat(Problems.Select(problem => $"\n  {problem}"));
}
