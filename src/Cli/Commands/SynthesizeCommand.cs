using System.CommandLine;
using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Cli;

internal sealed class SynthesizeCommand : Verb
{
    public SynthesizeCommand()
        : base(
            "synthesize",
            "Find the least restrictive supervisor for plants and specifications, finite or with stacks.",
            "synthesize --spec examples/buffer.spec.pda --plant examples/feeder.pda examples/packer.pda --verify") => Takes(
            new Argument<string>("FILE.xml")
            {
                Description = "A CoSy scenario, in place of --spec and --plant.",
                Arity = ArgumentArity.ZeroOrOne,
            },
            Flags.Spec, Flags.Plant, Flags.Uncontrollable,
            Flags.Output, Flags.Format, Flags.Verify, Flags.Proof,
            Flags.Value("--law", "FILE.csv", "Write the events that are disabled at each state and top symbol, as CSV or JSON."),
            Flags.Report, Flags.Accept);

    public override ExitCode Run(Call call)
    {
        var destination = new Destination(call, typeof(Automaton));
        string? report = call.Files.Plan("--report");
        var proof = new ProofFlag(call, Name);
        var export = new LawFlag(call);
        (string source, Named[] namedSpecifications, Named[] namedPlants) = Load(call);
        Automaton[] specifications = Array.ConvertAll(namedSpecifications, one => one.Automaton);
        Automaton[] plants = Array.ConvertAll(namedPlants, one => one.Automaton);
        HashSet<string> uncontrollable = call.Inputs.Uncontrollable(specifications, plants);
        Synthesis run = call.Work("Synthesizing", progress =>
            Supervisor.Synthesize(specifications, plants, uncontrollable, progress.ReportStates, call.Budget));
        IReadOnlyList<Obligation> obligations = proof.Verifies ? call.Work("Verifying", _ => run.Verify(call.Budget)) : [];
        proof.Save(obligations, [.. plants, .. specifications, .. run.IsSolved ? [run.Result] : Array.Empty<Model>()]);
        ExitCode code = ExitCodes.Of(obligations);
        ControlLaw? law = code == ExitCode.Done && (export.IsWanted || report is not null)
            ? call.Work("Listing the control law", _ => run.Law(call.Budget))
            : null;
        Section? summary = call.Answer.IsJson && report is null
            ? null
            : call.Work("Summarising", _ => SupervisorSummary.Of(run, law, call.Budget));
        Verdict? trouble = call.Work("Looking for the cause", _ => run.Explain(call.Budget));
        call.Files.Prepare(report, "the report", () => HtmlReport.Synthesize(
            source, namedPlants, namedSpecifications, run, law, trouble, obligations, summary, destination.Layouts, call.Budget));
        if (law is not null)
        {
            export.Export(law);
        }

        if (run.IsSolved && code == ExitCode.Done)
        {
            destination.Write(run.Result);
        }

        Announce(call, run, trouble);
        summary?.Show(call.Answer);
        Verdicts.Show(call.Answer, obligations);
        return code == ExitCode.Done && !run.IsSolved ? ExitCode.NoSolution : code;
    }

    private static (string Source, Named[] Specifications, Named[] Plants) Load(Call call)
    {
        if (call.Text("FILE.xml") is { } file)
        {
            call.Forbid($"does not go with a scenario; if {file} is the specification, put --spec before it", "--plant");
            call.Forbid("does not go with a scenario, which has its own specification and plants", "--spec");
            Document document = call.Inputs.Open(file, out string? id);
            var scenario = Scenario.Of(document);
            if (id is not null)
            {
                call.Answer.Warn(
                    $"#{id} has no effect: a scenario is read whole; to pick models, use --spec and --plant");
            }

            if (scenario.TestWords.Count > 0)
            {
                call.Answer.Warn($"{file}: synthesize does not run the scenario's test words; 'blockfree regress' does");
            }

            string path = ModelFile.SplitId(file).File;
            return (
                file, [new Named($"{path}#{Scenario.SpecificationId}", scenario.Specification)],
                [.. Scenario.PlantIdsOf(document).Zip(scenario.Plants, (own, plant) => new Named($"{path}#{own}", plant))]);
        }

        return call.All("--spec") is [_, ..] specifications && call.Has("--plant")
            ? (string.Join(", ", specifications),
                Array.ConvertAll(specifications, name => new Named(name, call.Inputs.LoadSpecification(name))),
                Array.ConvertAll(call.All("--plant"), name => new Named(name, call.Inputs.Load<Automaton>(name))))
            : throw new UsageException("synthesize needs --spec FILE and --plant FILE..., or a CoSy scenario");
    }

    private static void Announce(Call call, Synthesis run, Verdict? trouble)
    {
        call.Answer["status"] = run.IsSolved ? "solved" : "empty";
        call.Answer["input"] = run.Specifications.Select(specification => specification.Size)
            .Aggregate((sum, size) => sum with { Nodes = sum.Nodes + size.Nodes, Links = sum.Links + size.Links });
        call.Answer["plant"] = call.Answer.IsJson ? call.Work("Measuring the plant", _ => run.SizeOfPlant(call.Budget)) : null;
        call.Answer["result"] = run.Result?.Size;
        call.Answer["seconds"] = run.Elapsed.TotalSeconds;
        call.Answer["uncontrollable"] = run.Uncontrollable;
        call.Answer["explanation"] = trouble?.Explanation;
        call.Answer["witness"] = trouble?.Witness;
        call.Answer.SpeaksOnStderr |= !run.IsSolved;
        call.Answer.Say(run.IsSolved
            ? [new Phrase("Supervisor: ", Ink.Good), run.Result.Size.ToString()]
            : [new Phrase("No solution: ", Ink.Bad), $"the supervisor is empty; {trouble?.Explanation}."]);
    }
}
