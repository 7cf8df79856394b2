using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Cli;

internal sealed class VerifyCommand : Verb
{
    public VerifyCommand()
        : base(
            "verify",
            "Hold anyone's output against the contract of a step, or of enforce.",
            "verify enforce examples/running-example.pda examples/running-example.pda") => Takes(
            Operand("ID", "enforce, 1a to 1d, 1, or 2 to 12."), InputOperand(what: "What the step was given,"),
            InputOperand("OUT", "What it made,"),
            Flags.Value("--certificate", "FILE", "Prove the marked language with this certificate of enforce."),
            Flags.Switch("--nondeterministic", "Use the contract of enforce --nondeterministic, which does not ask for determinism."),
            Flags.Proof, Flags.Accept);

    public override ExitCode Run(Call call)
    {
        string id = PaperFlags.RequireStep(call.Operand("ID"), ["enforce", .. Contracts.StepIds]);
        if (id != "enforce")
        {
            call.Forbid("goes only with verify enforce", "--certificate", "--nondeterministic");
        }

        var proof = new ProofFlag(call, Name);
        string? path = call.Text("--certificate");
        (Model input, Model output) = path is null
            ? (call.Inputs.Load(call.Operand("IN")), call.Inputs.LoadResult<Model>(call.Operand("OUT")))
            : (call.Inputs.Load<Automaton>(call.Operand("IN")), call.Inputs.LoadResult<Automaton>(call.Operand("OUT")));
        IReadOnlyList<Obligation> obligations =
            path is null ? ByContract(call, id, input, output) : Certified(call, path, (Automaton)input, (Automaton)output);
        proof.Save(obligations, input, output);
        call.Answer["obligations"] = obligations;
        call.Answer.Show(Verdicts.Table(obligations));
        if (obligations.FirstOrDefault(each => each is { Kind: ObligationKind.Pre, Verdict.Status: Status.Failed }) is { } unmet)
        {
            unmet.Verdict.Require("the input", unmet.Name);
        }

        return ExitCodes.Of(obligations);
    }

    private static IReadOnlyList<Obligation> Certified(Call call, string path, Automaton input, Automaton result)
    {
        Certificate certificate = CertificateFile.Read(call.Inputs.OpenText(path), call.Budget);
        bool mayGuess = call.Has("--nondeterministic");
        return call.Work("Verifying", _ => Check.WithCertificate(input, result, certificate, mayGuess, call.Budget));
    }

    private static IReadOnlyList<Obligation> ByContract(Call call, string id, Model input, Model output)
    {
        Contract contract = id == "enforce"
            ? EnforceContracts.For(input, call.Has("--nondeterministic"))
            : call.Work("Verifying", _ => Contracts.ForOutput(id, output, call.Budget));
        if (contract == Contracts.MergedStep3)
        {
            call.Answer.Say("The grammar is trim, so it is judged as steps 3 and 4 merged, which keep only the marked language.");
        }

        return call.Work("Verifying", _ => contract.Verify(input, output, call.Budget));
    }
}
