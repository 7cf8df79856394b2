using System.Globalization;
using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Cli;

/// <summary>The proofs of a case folder. A format other than text may change names, so steps are then judged as they are saved.</summary>
/// <param name="format">The format of the folder's models.</param>
/// <param name="kept">A model that stays in the file from which it was read.</param>
/// <param name="budget">The limits.</param>
internal sealed class CaseProofs(ModelFormat format, Model? kept, Budget budget)
{
    public IEnumerable<CaseFile> Of(IEnumerable<StepResult> steps)
    {
        foreach (StepResult step in steps)
        {
            if (step.Output is null || !step.Obligations.Any(IsCertified))
            {
                continue;
            }

            Model[] models = [AsSaved(step.Input), AsSaved(step.Output)];
            IReadOnlyList<Obligation> obligations =
                format == ModelFormat.Text ? step.Obligations : step.Step.Contract.Verify(models[0], models[1], budget);
            if (obligations.Any(IsCertified))
            {
                yield return new CaseFile(
                    CaseFolder.ProofOf(step.Step.Id),
                    writer => writer.Write(ProofFile.ToText(SavedProof.Of("verify", models, obligations))));
            }
        }

        static bool IsCertified(Obligation obligation) => obligation.Verdict.IsCertified;
    }

    private Model AsSaved(Model model)
    {
        if (format == ModelFormat.Text || model == kept || CaseFile.Of(CaseFolder.Input, model, format) is not { Fallback: null } file)
        {
            return model;
        }

        using var text = new StringWriter(CultureInfo.InvariantCulture);
        file.Write(text);
        return ModelFile.Parse(text.ToString());
    }
}
