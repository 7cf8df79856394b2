using Blockfree.Checks;
using Blockfree.Harness;

namespace Blockfree.Cli;

internal sealed class CompareCommand : Verb
{
    public CompareCommand()
        : base(
            "compare",
            "Compare the languages of any two models. A difference comes as a word.",
            "compare examples/running-example.pda examples/running-example.cfg") => Takes(
            InputOperand("A"), InputOperand("B"),
            Flags.Switch("--unmarked", "Compare the unmarked languages instead of the marked ones."),
            Flags.Value("--max-length", "N", "Cover all words up to this length. By default a fixed amount of work decides the bound."),
            Flags.Proof, Flags.Smt, Flags.SmtOut, Flags.Accept);

    public override ExitCode Run(Call call)
    {
        int? length = call.Number("--max-length", least: 0);
        LanguageKind kind = call.Has("--unmarked") ? LanguageKind.Unmarked : LanguageKind.Marked;
        var proof = new ProofFlag(call, Name);
        SecondOpinion? z3 = SmtFlags.Read(call, "nothing was compared", new SmtOptions { MaxLength = length });
        (Model first, Model second) = (call.Inputs.Load(call.Operand("A")), call.Inputs.Load(call.Operand("B")));
        Verdict ours = call.Work("Comparing", _ => Check.SameLanguage(first, second, kind, length, call.Budget));
        IReadOnlyList<Obligation> opinions = z3 is null
            ? []
            : call.Work("Asking Z3", _ => z3.OnComparison(first, second, kind, ours, call.Budget));
        Obligation[] all =
            [new(ConditionName.Of(kind), ObligationKind.Post, ours), .. opinions];

        // A difference that only Z3 has found is a difference all the same.
        Verdict overall = Array.Find(all, obligation => obligation.Verdict.Status == Status.Failed)?.Verdict ?? ours;
        foreach ((string name, object? value) in JsonAnswer.Of(overall))
        {
            call.Answer[name] = value;
        }

        proof.Save(all[..1], first, second);
        call.Answer["obligations"] = z3 is null ? null : all;
        call.Answer.Show(Verdicts.Table(all));
        return ExitCodes.Of(all);
    }
}
