using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Cli;

internal sealed class EnforceCommand : Verb
{
    public EnforceCommand()
        : base(
            "enforce",
            "Make a DPDA accessible, deadlock-free, lifelock-free and blockfree, keeping its marked language.",
            "enforce examples/running-example.pda --verify -o repaired.pda",
            "enforce examples/running-example.pda --engine paper") => Takes(
        [
            InputOperand(what: "A deterministic automaton"), Flags.Output, Flags.Format, Flags.Verify, Flags.Proof,
            Flags.Value("--certificate", "FILE", "Save the direct engine's certificate, for verify enforce."), Flags.Report,
            Flags.Value("--engine", "direct|paper", "The direct engine, which is the default, or the paper's twelve steps, optimised."),
            .. PaperFlags.All, Flags.Accept,
        ]);

    public override ExitCode Run(Call call)
    {
        PaperOptions? paper = PaperOptionsOf(call);
        var destination = new Destination(call, typeof(Automaton));
        (string? certificate, string? report) = (call.Files.Plan("--certificate"), call.Files.Plan("--report"));
        var proof = new ProofFlag(call, Name);
        Automaton input = call.Inputs.Load<Automaton>(call.Operand("IN"));
        Enforcement run =
            call.Work("Enforcing", _ => paper is null ? input.Enforce(call.Budget) : input.EnforceByPaper(paper, call.Budget));
        IReadOnlyList<Obligation> obligations = proof.Verifies ? call.Work("Verifying", _ => run.Verify(call.Budget)) : [];
        proof.Save(obligations, run.IsSolved ? [input, run.Result] : [input]);
        call.Files.Prepare(report, "the report", () => HtmlReport.Enforce(call.Operand("IN"), run, obligations, call.Budget));
        Section[] summary = call.Answer.IsJson
            ? []
            : call.Work("Looking for examples of the input's faults", _ => RepairSummary.Of(run, call.Budget));
        ExitCode code = ExitCodes.Of(obligations);
        if (run.IsSolved && code == ExitCode.Done)
        {
            if (certificate is not null && run.Certificate is { } claims)
            {
                call.Files.Prepare(certificate, "the certificate", () => CertificateFile.ToText(claims));
            }

            destination.Write(run.Result);
        }

        Announce(call, run);
        Array.ForEach(summary, section => section.Show(call.Answer));
        Verdicts.Show(call.Answer, obligations);
        return code == ExitCode.Done && !run.IsSolved ? ExitCode.NoSolution : code;
    }

    private static PaperOptions? PaperOptionsOf(Call call)
    {
        if (call.Choice("--engine", "direct", "paper") == "paper")
        {
            call.Forbid("needs the direct engine; the paper engine makes none", "--certificate");
            return PaperFlags.Read(call, PaperOptions.Optimised);
        }

        call.Forbid("needs --engine paper", Array.ConvertAll(PaperFlags.All, option => option.Name));
        return null;
    }

    private static void Announce(Call call, Enforcement run)
    {
        call.Answer["status"] = run.IsSolved ? "solved" : "empty";
        call.Answer["input"] = run.Input.Size;
        call.Answer["result"] = run.Result?.Size;
        call.Answer["seconds"] = run.Elapsed.TotalSeconds;
        call.Answer["explanation"] = run.Explanation;
        call.Answer.SpeaksOnStderr |= !run.IsSolved;
        call.Answer.Say(new Phrase(run.Headline.Outcome, run.IsSolved ? Ink.Good : Ink.Bad), run.Headline.Detail);
    }
}
