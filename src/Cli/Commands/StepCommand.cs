using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Cli;

internal sealed class StepCommand : Verb
{
    public StepCommand()
        : base(
            "step",
            "Run one of the paper's steps, literally unless a flag says otherwise.",
            "step 1 examples/running-example.pda -o simple.pda",
            "step 5 examples/running-example.cfg") => Takes(
        [
            Operand("ID", "1a to 1d, 1, or 2 to 12."), InputOperand(what: "What the step before made,"), Flags.Output, Flags.Format,
            Flags.Verify,
            .. PaperFlags.All, Flags.Accept,
        ]);

    public override ExitCode Run(Call call)
    {
        Step step = Chain.Paper(PaperFlags.Read(call, PaperOptions.Literal))[PaperFlags.RequireStep(call.Operand("ID"), Contracts.StepIds)];
        PaperFlags.NoteIdle(call, [step]);
        var destination = new Destination(call, step.Contract.OutputType);
        Model input = call.Inputs.Load(call.Operand("IN"));
        StepResult result = call.Work("Step " + step.Id, _ => step.Run(input, call.Has("--verify"), call.Budget));
        IReadOnlyList<Obligation> obligations = call.Has("--verify") ? result.Obligations : [];
        call.Answer["size"] = result.Output?.Size;
        if (result.HasNoSolution)
        {
            return StepsSummary.NoSolution(call.Answer, input);
        }

        ExitCode code = ExitCodes.Of(obligations);
        if (code == ExitCode.Done && result.Output is { } output)
        {
            destination.Write(output);
        }

        call.Answer.Say(new Phrase($"Step {step.Id}: ", Ink.Strong), $"{step.Title}: {result.Output}");
        Verdicts.Show(call.Answer, obligations);
        return code;
    }
}
