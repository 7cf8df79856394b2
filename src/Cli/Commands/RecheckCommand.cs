using System.CommandLine;
using Blockfree.Checks;
using Blockfree.Harness;

namespace Blockfree.Cli;

internal sealed class RecheckCommand : Verb
{
    public RecheckCommand()
        : base(
            "recheck",
            "Have the verified kernel check a saved proof against the models, without any search.",
            "recheck examples/running-example.proof.json examples/running-example.pda") => Takes(
            Operand("PROOF", "A file that --proof has written."),
            Operands("MODEL", "The models of the command that wrote it, with its result last.", ArgumentArity.OneOrMore), Flags.Accept);

    public override ExitCode Run(Call call)
    {
        SavedProof proof = ProofFile.Read(call.Inputs.OpenText(call.Operand("PROOF")), call.Budget);
        string[] files = call.All("MODEL");
        if (files.Length != proof.ModelCount)
        {
            throw new UsageException(
                $"this proof is about {(proof.ModelCount == 1 ? "one model" : "two models, with a result last")}, not {files.Length}");
        }

        foreach (string file in files.Where((_, place) => !proof.Parts.Any(part => part.Subjects.Any(subject => subject.Place == place))))
        {
            call.Answer.Warn($"the proof claims nothing about {file}");
        }

        Model[] models = [.. files.Select((file, i) =>
            i > 0 && proof.Command != "compare" ? call.Inputs.LoadResult<Model>(file) : call.Inputs.Load(file))];
        IReadOnlyList<Obligation> obligations = call.Work("Rechecking", _ => call.Await(() => proof.Recheck(models)));
        call.Answer["obligations"] = obligations;
        call.Answer.Show(Verdicts.Table(obligations));
        if (models.Length == 1 && obligations.Any(each => each is { Name: ConditionName.MarkedLanguage, Verdict.IsCertified: true }))
        {
            call.Answer.Say("There is no solution: the marked language is empty.");
        }

        return ExitCodes.Of(obligations);
    }
}
