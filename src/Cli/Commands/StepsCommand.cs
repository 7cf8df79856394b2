using Blockfree.Algorithm;
using Blockfree.Harness;

namespace Blockfree.Cli;

internal sealed class StepsCommand : Verb
{
    /// <summary>Leaves out only what cannot be reached, so that each output is one that the step's own contract accepts.</summary>
    private static readonly PaperOptions Preset = new() { Approximation = 1, RestrictProductions = true };

    public StepsCommand()
        : base(
            "steps",
            "Run the paper's steps with all their obligations. A grammar starts at step 4.",
            "steps examples/running-example.pda --out my-case --report steps.html") => Takes(
        [
            InputOperand(), Flags.Value("--out", "DIR", "Save the input, each step's output and the proofs as a case folder."),
            Flags.Value("--format", "text|cosy|faudes|jflap|isabelle", "The format of that case, wherever it can hold the model."),
            Flags.Report, Flags.Smt, Flags.SmtOut, .. PaperFlags.All, Flags.Accept,
        ]);

    public override ExitCode Run(Call call)
    {
        var chain = Chain.Paper(PaperFlags.Read(call, Preset));
        string? report = call.Files.Plan("--report");
        var folder = CaseOutput.Of(call);
        if (folder is null)
        {
            call.Idle.Add("without --out no model is written", "--format");
        }

        SecondOpinion? z3 = SmtFlags.Read(call, "no step made anything for Z3 to judge");
        Model input = call.Inputs.Load(call.Operand("IN"));
        var steps = new List<StepResult>();
        PaperFlags.NoteIdle(call, chain.RouteOf(input));
        call.Terminal.HasWorkToSave = true;
        Exception? stop =
            call.Work("Running the steps", progress => RunChain(chain, input, z3, steps, progress, call.Budget));
        call.Interrupt = CancellationToken.None;
        call.Answer["steps"] = steps.ConvertAll(step => new Fields
        {
            ["step"] = step.Step.Id,
            ["size"] = step.Output?.Size,
            ["seconds"] = step.Seconds,
            ["obligations"] = step.Obligations,
        });
        StepsSummary.Show(call.Answer, steps);
        if (folder is not null)
        {
            call.Work("Writing", _ => Save(call, folder, input, steps));
        }

        bool isInterrupted = call.Budget.CancellationToken.IsCancellationRequested;
        string? cause = stop is OperationCanceledException ? HtmlReport.Interrupted : stop?.Message;
        call.Interrupt = isInterrupted ? CancellationToken.None : call.Budget.CancellationToken;
        call.Files.Prepare(
            report, "the report", () => HtmlReport.Steps(call.Operand("IN"), input, steps, cause, call.ReportBudget));
        call.Files.WriteWaiting();
        call.Budget.CancellationToken.ThrowIfCancellationRequested();
        ExitCode code = ExitCodes.Of([.. steps.SelectMany(step => step.Obligations)]);
        return code == ExitCode.Failed ? code
            : stop is not null ? throw stop
            : steps[^1].HasNoSolution ? StepsSummary.NoSolution(call.Answer, input) : code;
    }

    /// <summary>Collects the steps that finish, and gives the limit or the Ctrl-C that stopped the rest.</summary>
    private static Exception? RunChain(
        Chain chain, Model input, SecondOpinion? z3, List<StepResult> steps, Progress progress, Budget budget)
    {
        ImmutableArray<Step> route = chain.RouteOf(input);
        try
        {
            foreach (StepResult step in chain.Run(input, verify: true, budget))
            {
                steps.Add(z3 is null || step.Output is null || step.HasNoSolution ? step : new StepResult(
                    step.Step, step.Input, step.Output, step.Seconds,
                    [.. step.Obligations, .. z3.OnStep(step.Step.Id, step.Input, step.Output, step.Obligations, budget)]));
                progress.Report(
                    $"Step {route[Math.Min(steps.Count, route.Length - 1)].Id} and its obligations", (double)steps.Count / route.Length);
            }

            return null;
        }
        catch (Exception stop) when (stop is LimitExceededException or OperationCanceledException)
        {
            return stop;
        }
    }

    private static void Save(Call call, CaseOutput folder, Model input, List<StepResult> steps)
    {
        // An EDPDA goes through step 11 twice. The first output has no place in a case folder, whose steps are in order.
        var files = new Dictionary<string, Model> { [CaseFolder.Input] = input };
        bool isEdpda = input is Automaton { IsOnePopping: false };
        if (isEdpda && steps is [_, _, ..])
        {
            call.Answer.Warn("a case has no place for the first run of step 11, so it is not saved; step 11 writes it");
        }

        foreach (StepResult step in steps.Skip(isEdpda ? 1 : 0))
        {
            if (step.Output is not null)
            {
                files[CaseFolder.After(step.Step.Id)] = step.Output;
            }
        }

        if (steps is [.., { Step.Id: "12", HasNoSolution: false, Output: Automaton result }])
        {
            files[CaseFolder.Result] = input is Automaton automaton ? result.WithUncontrollableOf(automaton) : result;
        }

        // A case folder's own input keeps its comments and its format.
        bool isOwnInput = Path.ChangeExtension(Path.GetFullPath(call.Operand("IN")), null)
            == Path.GetFullPath(Path.Join(folder.Folder, CaseFolder.Input));
        CaseFile[] models = [.. files.Skip(isOwnInput ? 1 : 0).Select(file => CaseFile.Of(file.Key, file.Value, folder.Format))];
        var proofs = new CaseProofs(folder.Format, isOwnInput ? input : null, call.ReportBudget);
        folder.Write([.. models, .. proofs.Of(steps.Skip(isEdpda ? 2 : 0))], keptRole: isOwnInput ? CaseFolder.Input : null);
    }
}
