using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Harness;

namespace Blockfree.Cli;

internal sealed class CheckCommand : Verb
{
    public CheckCommand()
        : base(
            "check",
            "Decide the properties of an automaton, grammar or parser, with a witness for each failure.",
            "check examples/running-example.pda",
            "check examples/buffer.spec.pda --plant examples/feeder.pda examples/packer.pda") => Takes(
            InputOperand(), Flags.Value("--claim", "CLAIM", "Judge this claim, as refute reads it, in place of the properties."),
            Flags.Plant, Flags.Uncontrollable, Flags.Proof, Flags.Report, Flags.Smt, Flags.SmtOut, Flags.Accept);

    public override ExitCode Run(Call call)
    {
        if (call.Text("--claim") is { } text)
        {
            call.Forbid("does not go with --claim", "--plant", "--uncontrollable", "--proof", "--report", "--smt", "--smt-out");
            return ClaimSummary.With(text, claim => Judge(call, claim));
        }

        string? report = call.Files.Plan("--report");
        var proof = new ProofFlag(call, Name);
        SecondOpinion? z3 = SmtFlags.Read(call, "Z3 has no question about an LR machine");
        (Model model, Automaton[] plants) = Load(call);
        Survey? survey = null;
        var properties = new OrderedDictionary<string, Verdict>(
            call.Work("Checking", _ => Check.Properties(model, call.Budget, out survey)));
        if (plants.Length > 0 && properties[ConditionName.Deterministic].Status == Status.Failed)
        {
            call.Answer.Warn("controllable was not checked: it is decided only for a deterministic supervisor");
        }
        else if (plants.Length > 0)
        {
            properties[ConditionName.Controllable] = properties[ConditionName.Deterministic] is { Status: not Status.Proved } open
                ? open
                : call.Work("Checking controllability", _ => Supervisor.Controllable((Automaton)model, plants, call.Budget));
        }

        foreach (Obligation opinion in z3 is null ? [] : call.Work("Asking Z3", _ => z3.OnProperties(model, properties, call.Budget)))
        {
            properties[opinion.Name] = opinion.Verdict;
        }

        string[] reaction = ReactionSummary.Add(call, model, properties, survey);
        proof.Save(properties.Select(property => new Obligation(property.Key, ObligationKind.Post, property.Value)), [.. plants, model]);
        Announce(call, model, properties);
        Array.ForEach(reaction, line => call.Answer.Say(line));
        Named[] named = [.. call.All("--plant").Zip(plants, (file, plant) => new Named(file, plant))];
        call.Files.Prepare(
            report, "the report", () => HtmlReport.Check(call.Operand("IN"), model, properties, named, reaction, call.ReportBudget));
        return ExitCodes.Of(properties.Values.Select(verdict => verdict.Status));
    }

    private static ExitCode Judge(Call call, Claim claim)
    {
        Model model = call.Inputs.Load(call.Operand("IN"));
        ClaimResult result = call.Work("Judging the claim", _ => claim.Judge(model, call.Budget));
        Announce(call, model, [new(Claim.Property, result.Verdict)]);
        call.Answer["relevant"] = result.IsRelevant ? 1 : 0;
        ClaimSummary.Show(call.Answer, result);
        if (!result.IsRelevant && result.Verdict.Status > Status.Failed)
        {
            call.Answer.Warn("the model does not meet the claim's premise, so the claim says nothing about it");
        }

        return ExitCodes.Of([result.Verdict.Status]);
    }

    private static void Announce(Call call, Model model, IReadOnlyCollection<KeyValuePair<string, Verdict>> properties)
    {
        call.Answer["size"] = model.Size;
        call.Answer["properties"] = JsonAnswer.Of(properties);
        call.Answer.Say(new Phrase($"{call.Operand("IN")}: {model}", Ink.Strong));
        call.Answer.Show(Verdicts.Table(properties));
    }

    private static (Model Model, Automaton[] Plants) Load(Call call)
    {
        if (!call.Has("--plant"))
        {
            call.Forbid("needs --plant", "--uncontrollable");
            return (call.Inputs.Load(call.Operand("IN")), []);
        }

        Automaton supervisor = call.Inputs.LoadSpecification(call.Operand("IN"));
        Automaton[] plants = Array.ConvertAll(call.All("--plant"), call.Inputs.Load<Automaton>);
        HashSet<string> uncontrollable = call.Inputs.Uncontrollable([supervisor], plants);
        Supervisor.RequireFitPlants(plants, call.Budget);
        if (uncontrollable.Count == 0)
        {
            call.Answer.Warn("no event is uncontrollable, so every supervisor is controllable; --uncontrollable names some");
        }

        return (supervisor.WithUncontrollable(_ => false), [.. plants.Select(plant => plant.WithUncontrollable(uncontrollable.Contains))]);
    }
}
