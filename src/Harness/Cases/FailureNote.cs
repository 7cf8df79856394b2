using System.Text.RegularExpressions;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>
/// The file <c>failure.txt</c> of a saved case: the judgement that failed, and below it lines of the form <c>key: value</c>.
/// </summary>
/// <param name="Obligation">The name of what failed, or null if the first line is no judgement.</param>
/// <param name="Own">The user's own step, chain or engine that it failed on, which a folder cannot hold.</param>
/// <param name="Shown">The files that only illustrate the failure, and are no outputs of the paper's steps on the input.</param>
internal sealed partial record FailureNote(string? Obligation, string? Own, IReadOnlyList<string> Shown)
{
    public const string FileName = "failure.txt";

    private const string MutantKey = "mutant: ", OwnKey = "own: ", ShownKey = "shown: ";

    private const string GuessingLine = "flag: --nondeterministic";

    /// <summary>What a replay judges without listing it when it holds, or only when Z3 is asked.</summary>
    private static readonly string[] Implied = [Ledger.NoException, Trial.SameSize, ConditionName.Kind];

    /// <summary>The ids of the user's steps that it failed on. For a chain, that of the step at which it failed.</summary>
    public IReadOnlyList<string> OwnIds { get; private init; } = [];

    /// <summary>Whether the case is one for <c>enforce --nondeterministic</c>.</summary>
    public bool MayGuess { get; private init; }

    public static string ToText(Judgement? failure, Mutant? mutant, string? own, IEnumerable<string> shown, bool mayGuess) => string.Concat(
        new[] { failure?.ToString(), mutant is null ? null : MutantKey + mutant, own is null ? null : OwnKey + own }.OfType<string>()
            .Concat(mayGuess ? [GuessingLine] : []).Concat(shown.Select(file => ShownKey + file))
            .Select(line => Spelling.Printable(line) + "\n"));

    /// <summary>Null if the folder has none.</summary>
    /// <exception cref="ModelFormatException">The file cannot be read.</exception>
    public static FailureNote? In(string folder, Budget budget)
    {
        string path = Path.Join(folder, FileName);
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        string[] lines = Source.FromFile(path, budget).Text.ReplaceLineEndings("\n").Split('\n');
        MatchCollection steps = NamedStep().Matches(Values(OwnKey).FirstOrDefault() ?? "");
        return new FailureNote(
            FailedObligation().Match(lines[0]) is { Success: true } match ? match.Groups[1].Value : null,
            Values(OwnKey).Concat(Values(MutantKey).Except(Mutant.All.Select(mutant => mutant.Name))).FirstOrDefault(),
            [.. Values(ShownKey).Select(line => line.Split(' ')[0])])
        {
            MayGuess = lines.Contains(GuessingLine),
            OwnIds = [.. (steps.Count > 0 ? steps : FailedStep().Matches(lines[0])).Select(step => step.Groups[1].Value)],
        };

        IEnumerable<string> Values(string key) =>
            lines.Where(line => line.StartsWith(key, StringComparison.Ordinal)).Select(line => line[key.Length..]);
    }

    /// <summary>Why a replay in which nothing failed has not shown that this failure is gone, or null if it has.</summary>
    /// <param name="judged">What the replay has judged.</param>
    /// <param name="hasOwn">Whether it was given the user's step or chain.</param>
    public string? Doubt(IEnumerable<Judgement> judged, bool hasOwn)
    {
        bool isKnown = Obligation is null || Implied.Contains(Obligation) || judged.Any(each => each.Obligation.Name == Obligation)
            || Obligation.StartsWith("smt-", StringComparison.Ordinal)
            || (Own is null && Contracts.StepIds.SelectMany(id => Contracts.ForStep(id).Conditions).Any(each => each.Name == Obligation));
        string failure = $"{FileName} records a failure of '{Obligation ?? "an obligation"}'";
        const string Remedy = $"pass the step or chain to Regression.Run in C#, or delete {FileName} if it no longer applies";
        return Own is not null && !hasOwn ? $"{failure} in code of your own ({Own}), which the folder does not hold; {Remedy}"
            : isKnown ? null
            : $"{failure}, which this replay has not judged; {Remedy}";
    }

    [GeneratedRegex("^[^:]*: (.+?): failed")]
    private static partial Regex FailedObligation();

    [GeneratedRegex("^step ([^:]+): ")]
    private static partial Regex FailedStep();

    [GeneratedRegex(@"(?:^|\), )step (.+?) \(")]
    private static partial Regex NamedStep();
}
