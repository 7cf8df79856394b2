using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>
/// The <c>proof-ID.json</c> files of a case. Users replace and remove outputs in a case, so a proof that is plainly about other
/// models gets a warning. Any other that the kernel rejects fails the case.
/// </summary>
internal sealed class StoredProofs(string folder, Ledger ledger, Action<string, string> warn, Budget budget)
{
    private readonly List<string> waiting =
        [.. Contracts.StepIds.Select(CaseFolder.ProofOf).Where(name => File.Exists(Path.Join(folder, name)))];

    /// <summary>Rechecks the proof of a step, if the case has that, and the step's input.</summary>
    public void Recheck(string id, Model? input, Model output)
    {
        string name = CaseFolder.ProofOf(id);
        if (input is null || !waiting.Remove(name))
        {
            return;
        }

        ledger.Judge(name, () =>
        {
            string path = Path.Join(folder, name);
            SavedProof proof = ProofFile.Read(Source.FromFile(path, budget), budget);
            if (proof.ModelCount != 2)
            {
                throw new ModelFormatException("the proof of a step is about two models, its input and its output", path);
            }

            if (proof.Fits([input, output]))
            {
                return proof.Recheck([input, output]);
            }

            warn($"not rechecked, since it is about another input or output of step {id}", path);
            return [];
        });
    }

    public void WarnOfTheRest()
    {
        if (waiting.Count > 0)
        {
            warn($"not rechecked, since the case lacks the input or output of their steps: {Wording.Abridge(waiting, "files")}", folder);
        }
    }
}
