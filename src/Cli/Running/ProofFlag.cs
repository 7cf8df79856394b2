using Blockfree.Checks;
using Blockfree.Harness;

namespace Blockfree.Cli;

/// <summary>The option <c>--proof</c>, which saves the evidence behind a command's certified verdicts.</summary>
internal sealed class ProofFlag(Call call, string command)
{
    private readonly string? path = call.Files.Plan("--proof");

    /// <summary>Whether the obligations of a result are asked for.</summary>
    public bool Verifies => call.Has("--verify") || path is not null;

    /// <param name="obligations">The verdicts. What is proved but not certified cannot be saved, and gets a warning.</param>
    /// <param name="models">The models that <c>recheck</c> is to be given.</param>
    public void Save(IEnumerable<Obligation> obligations, params Model[] models)
    {
        if (path is not null)
        {
            Save([.. obligations], models, path);
        }
    }

    private void Save(Obligation[] obligations, Model[] models, string file)
    {
        if (!obligations.Any(obligation => obligation.Verdict.IsCertified))
        {
            call.Files.Withhold("--proof", "no verdict is certified");
            return;
        }

        // Nobody looks for a failure in a proof, or for a condition on the shape of the edges.
        string[] others = [.. obligations
            .Where(each => each.Verdict is { IsCertified: false, Status: not Status.Failed })
            .Where(each => Gate.Knows([each.Name], 1) || Gate.Knows([each.Name], 2) || Gate.KnowsOfControl([each.Name]))
            .Select(Verdicts.NameOf)];
        if (others.Length > 0)
        {
            call.Answer.Warn($"the proof holds only the certified verdicts, and so leaves out {string.Join(", ", others)}");
        }

        call.Files.Prepare(file, "the proof", () => ProofFile.ToText(SavedProof.Of(command, models, obligations)));
    }
}
