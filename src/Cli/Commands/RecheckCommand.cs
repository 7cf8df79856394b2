using System.CommandLine;
using Blockfree.Checks;
using Blockfree.Formats;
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
            Operands("MODEL", "The models of the command that wrote it, with its result last.", ArgumentArity.ZeroOrMore),
            Flags.Spec, Flags.Plant, Flags.Uncontrollable, Flags.Accept);

    public override ExitCode Run(Call call)
    {
        SavedProof proof = ProofFile.Read(call.Inputs.OpenText(call.Operand("PROOF")), call.Budget);
        (Model[] models, ControlProblem? problem) =
            call.Has("--plant") || proof.Command == "synthesize" ? LoadProblem(call, proof) : (Load(call, proof), null);
        IReadOnlyList<Obligation> obligations = call.Work("Rechecking", _ => call.Await(() => proof.Recheck(models, problem)));
        call.Answer["obligations"] = obligations;
        call.Answer.Show(Verdicts.Table(obligations));
        if (models.Length == 1 && obligations.Any(each => each is { Name: ConditionName.MarkedLanguage, Verdict.IsCertified: true }))
        {
            call.Answer.Say("There is no solution: the marked language is empty.");
        }

        if (models.Length == problem?.Count
            && obligations.Any(each => each is { Name: ConditionName.LeastRestrictive, Verdict.IsCertified: true }))
        {
            call.Answer.Say("There is no solution: no supervisor exists.");
        }

        ExitCode code = ExitCodes.Of(obligations);
        if (code != ExitCode.Done && FindMixUp(proof, models, problem, obligations) is { } hint)
        {
            call.Answer.Warn(hint);
        }

        return code;
    }

    /// <summary>How the order of the files may have caused a failure.</summary>
    private static string? FindMixUp(SavedProof proof, Model[] models, ControlProblem? problem, IReadOnlyList<Obligation> obligations)
    {
        if (problem is null)
        {
            return models is [var first, var second] && !proof.Fits(models) && proof.Fits([second, first])
                ? "the proof has the names of these models in the other order; try them the other way round"
                : null;
        }

        // --plant and --spec take every file that follows them, so a result after them counts as one more.
        if (models.Length == problem.Count && !problem.JudgesSpecifications
            && obligations.Any(each => each.Name == ConditionName.Blockfree))
        {
            return "this proof is about a result too; give that before --spec and --plant";
        }

        return problem is { Plants: > 1 } or { Specifications: > 1 }
            && obligations.Any(each => Gate.KnowsOfControl([each.Name]) && !each.Verdict.IsCertified)
                ? "the proof knows plants and specifications by their places; give them in the same order as before"
                : null;
    }

    private static Model[] Load(Call call, SavedProof proof)
    {
        call.Forbid("needs --plant", "--spec", "--uncontrollable");
        string[] files = call.All("MODEL");
        if (files.Length != proof.ModelCount)
        {
            throw new UsageException(proof is { Command: "check", ModelCount: > 1 } or { ModelCount: > 2 }
                ? "this proof is about plants too; give them after --plant"
                : $"this proof is about {(proof.ModelCount == 1 ? "one model" : "two models, with a result last")}, not {files.Length}");
        }

        foreach (string file in files.Where((_, place) => !proof.IsAbout(place)))
        {
            call.Answer.Warn($"the proof claims nothing about {file}");
        }

        bool hasResult = proof.Command != "compare";
        return [.. files.Select((file, i) => i > 0 && hasResult ? call.Inputs.LoadResult<Model>(file) : call.Inputs.Load(file))];
    }

    /// <summary>The plants, the specifications, and any result. Without <c>--spec</c>, a supervisor is checked.</summary>
    private static (Model[] Models, ControlProblem? Problem) LoadProblem(Call call, SavedProof proof)
    {
        string[] files = call.All("MODEL");
        bool isCheck = !call.Has("--spec") && proof.Command != "synthesize";
        (Automaton[] plants, Automaton[] specifications, string[] results) = (call.Has("--plant"), call.Has("--spec"), files) switch
        {
            (true, true, [] or [_]) => (Plants(), Array.ConvertAll(call.All("--spec"), call.Inputs.LoadSpecification), files),
            (true, false, [var supervisor]) when isCheck => (Plants(), [call.Inputs.LoadSpecification(supervisor)], []),
            (false, false, [_] or [_, _]) when ScenarioIn(files[0]) is { } scenario =>
                ([.. scenario.Plants], [scenario.Specification], files[1..]),
            _ => throw new UsageException(isCheck
                ? "give one supervisor before --plant"
                : "a proof of synthesize is rechecked with the result if there is one, and then --spec FILE... and --plant FILE...; "
                    + "or with a CoSy scenario and then the result"),
        };
        Model[] models = [.. plants, .. specifications, .. results.Select(call.Inputs.LoadResult<Automaton>)];
        if (models.Length != proof.ModelCount)
        {
            throw new UsageException(
                $"plants, specifications and any result come to {models.Length} models, but this proof is about {proof.ModelCount}");
        }

        if (!proof.IsAbout(place: 0))
        {
            call.Answer.Warn("the proof claims nothing about the plants, and so does not show that the supervisor fits them");
        }

        HashSet<string> uncontrollable = call.Inputs.Uncontrollable(specifications, plants);
        call.Answer["uncontrollable"] = plants.SelectMany(plant => plant.Events).Distinct().Where(uncontrollable.Contains);
        return (models, new ControlProblem(plants.Length, specifications.Length, uncontrollable, isCheck));

        Automaton[] Plants() => Array.ConvertAll(call.All("--plant"), call.Inputs.Load<Automaton>);

        Scenario? ScenarioIn(string file) =>
            call.Inputs.Open(file, out string? id) is var document && id is null && Scenario.IsIn(document) ? Scenario.Of(document) : null;
    }
}
