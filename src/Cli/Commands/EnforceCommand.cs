using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Cli;

internal sealed class EnforceCommand : Verb
{
    public EnforceCommand()
        : base(
            "enforce",
            "Make an automaton that is accessible, deadlock-free, lifelock-free and blockfree, keeping the marked language.",
            "enforce examples/running-example.pda --verify -o repaired.pda",
            "enforce examples/running-example.pda --engine paper",
            "enforce examples/palindromes.pda --nondeterministic --verify") => Takes(
        [
            InputOperand(what: "A deterministic automaton or parser, or an LR(1) grammar,"), Flags.Output, Flags.Format,
            Flags.Switch(
                "--nondeterministic", "Take any automaton, grammar or parser. The result may then guess, but never into a dead end."),
            Flags.Verify, Flags.Proof,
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
        bool mayGuess = call.Has("--nondeterministic");
        Model input = call.Inputs.Load(call.Operand("IN"));
        if (input is Grammar { EndMarker: not null })
        {
            call.Answer.Warn("the grammar is augmented, so the result's words keep their end markers; the command steps removes them");
        }

        Enforcement run = call.Work("Enforcing", _ =>
            paper is not null ? Enforcer.ByPaper(input, paper, call.Budget)
            : mayGuess ? input.EnforceNondeterministic(call.Budget)
            : input.Enforce(call.Budget));
        IReadOnlyList<Obligation> obligations = proof.Verifies ? call.Work("Verifying", _ => run.Verify(call.Budget)) : [];
        proof.Save(obligations, run.IsSolved ? [input, run.Result] : [input]);
        IReadOnlyDictionary<string, Verdict>? properties = null;
        call.Files.Prepare(report, "the report", () =>
        {
            properties = PropertiesOf(input, obligations, call.Budget);
            return HtmlReport.Enforce(call.Operand("IN"), run, properties, obligations, destination.Layouts, call.Budget);
        });
        Section[] summary = call.Answer.IsJson
            ? []
            : call.Work("Looking for examples of the input's faults", _ => RepairSummary.Of(run, call.Budget, properties));
        ExitCode code = ExitCodes.Of(obligations);
        if (run.IsSolved && code == ExitCode.Done)
        {
            if (certificate is not null && run.Certificate is { } claims)
            {
                call.Files.Prepare(certificate, "the certificate", () => CertificateFile.ToText(claims));
            }
            else if (certificate is not null)
            {
                call.Files.Withhold(
                    "--certificate", "only a result of copies has a certificate; --proof saves what is certified of this one");
            }

            destination.Write(run.Result);
        }

        Announce(call, run);
        Array.ForEach(summary, section => section.Show(call.Answer));
        Verdicts.Show(call.Answer, obligations);
        return code == ExitCode.Done && !run.IsSolved ? ExitCode.NoSolution : code;
    }

    /// <summary>Whether a grammar is LR(1) is costly to decide, and may be among the obligations already.</summary>
    private static IReadOnlyDictionary<string, Verdict> PropertiesOf(Model input, IReadOnlyList<Obligation> obligations, Budget budget) =>
        input is Grammar grammar
        && obligations.FirstOrDefault(each => each is { Kind: ObligationKind.Pre, Name: ConditionName.Lr1 }) is { } lr1
            ? new OrderedDictionary<string, Verdict> { [ConditionName.Trim] = Check.Trim(grammar, budget), [lr1.Name] = lr1.Verdict }
            : Check.Properties(input, budget);

    private static PaperOptions? PaperOptionsOf(Call call)
    {
        if (call.Choice("--engine", "direct", "paper") == "paper")
        {
            call.Forbid("needs the direct engine; the paper engine makes none", "--certificate");
            call.Idle.Add("the paper engine gives only DPDAs", "--nondeterministic");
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
        call.Answer["route"] = run.Route.ToString().ToLowerInvariant();
        call.Answer["reason"] = run.Reason;
        call.Answer["seconds"] = run.Elapsed.TotalSeconds;
        call.Answer["explanation"] = run.Explanation;
        call.Answer.SpeaksOnStderr |= !run.IsSolved;
        call.Answer.Say(new Phrase(run.Headline.Outcome, run.IsSolved ? Ink.Good : Ink.Bad), run.Headline.Detail);
    }
}
