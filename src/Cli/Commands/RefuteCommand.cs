using System.Globalization;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Cli;

internal sealed class RefuteCommand : Verb
{
    public RefuteCommand()
        : base(
            "refute",
            "Look for the smallest automaton or grammar for which a claim is false.",
            "refute '!empty & deadlock-free & lifelock-free => blockfree'",
            "refute 'simple => lr1(step4(step3(in)))' --out why-step-2",
            "refute 'productions(step4(in)) = productions(in)' --over grammar") => Takes(
            Operand("CLAIM", "A formula with ! & | => <=> over properties, languages and sizes of in, stepID(in) and enforce(in)."),
            Flags.Value("--over", "dpda|edpda|pda|grammar", "What in ranges over; dpda unless given."), Flags.Output,
            Flags.Value("--out", "DIR", "Save a counterexample as a case folder, with the claim and the models that it speaks of."),
            Flags.Format,
            Flags.Value("--max-edges", "N", "List all models with up to this many edges or productions; 3 unless given."),
            Flags.Value("--push-length", "N", "The longest stack word or right side in that list; 2 unless given."),
            Flags.Value("--cases", "N", "The most random models to try. By default the search goes on for 10 s, or until --timeout."),
            Flags.Seed);

    public override ExitCode Run(Call call) => ClaimSummary.With(call.Operand("CLAIM"), claim => Run(call, claim));

    private static ExitCode Run(Call call, Claim claim)
    {
        ModelClass over = Enum.Parse<ModelClass>(call.Choice("--over", "dpda", "edpda", "pda", "grammar") ?? "dpda", ignoreCase: true);
        var folder = CaseOutput.Of(call);
        var destination = new Destination(call, over == ModelClass.Grammar ? typeof(Grammar) : typeof(Automaton));
        Refutation found = call.Work("Searching", progress => claim.Refute(OptionsOf(call, over, progress), call.Budget));
        NoteIdle(call, found);
        call.Answer["status"] = found.Status;
        call.Answer["bound"] = found.Bound ?? JsonAnswer.Null;
        call.Answer["smallest"] = found.IsSmallest;
        call.Answer["explanation"] = found.ToString();
        call.Answer["cases"] = found.Cases;
        call.Answer["random"] = found.Drawn.Cases;
        call.Answer["relevant"] = found.Relevant;
        call.Answer["undecided"] = found.Undecided;
        if (found is not { Model: { } counterexample, Details: { } details })
        {
            call.Answer.SpeaksOnStderr = false;
            call.Answer.Say(found.ToString());
            return ExitCodes.Of([found.Status]);
        }

        var properties =
            new OrderedDictionary<string, Verdict>(Check.Properties(counterexample)) { ["empty"] = Check.Empty(counterexample) };
        folder?.Write(details.Files(folder.Format));
        destination.Write(
            counterexample, [.. properties.Where(property => property.Value.Status != Status.Undecided).Select(ToFinding)], details.Remark);
        call.Answer["size"] = counterexample.Size;
        call.Answer["properties"] = JsonAnswer.Of(properties);
        call.Answer["witness"] = details.Verdict.Witness;
        call.Answer["folder"] = folder?.Folder;
        call.Answer.Say(found.ToString());
        ClaimSummary.Show(call.Answer, details);
        return ExitCode.Failed;
    }

    private static void NoteIdle(Call call, Refutation found)
    {
        if (call.Number("--cases", least: 0) == 0)
        {
            call.Idle.Add("with --cases 0 nothing is drawn at random", "--seed");
        }

        if (call.Number("--max-edges", least: 0) == 0)
        {
            call.Idle.Add("it bounds only the search that --max-edges 0 leaves without edges", "--push-length");
        }

        if (found.Model is null)
        {
            call.Idle.Add("nothing was found, so no case was saved", "--out");
        }

        if (found.Warning is { } warning)
        {
            call.Answer.Warn(warning);
        }
    }

    private static RefuteOptions OptionsOf(Call call, ModelClass over, Progress progress)
    {
        var defaults = new RefuteOptions();
        return new RefuteOptions
        {
            Over = over,
            MaxEdges = call.Number("--max-edges", least: 0, most: Refuter.LargestBound) ?? defaults.MaxEdges,
            PushLength = call.Number("--push-length", least: 1, most: Refuter.LargestBound) ?? defaults.PushLength,
            RandomCases = call.Number("--cases", least: 0) ?? defaults.RandomCases,
            Seed = call.Seed,
            Duration = call.Seconds("--timeout") ?? defaults.Duration,
            Progress = sofar => progress.Report(string.Create(CultureInfo.InvariantCulture, $"Tried {sofar.Cases:N0} cases")),
        };
    }

    private static PropertyClaim ToFinding(KeyValuePair<string, Verdict> property) => property.Value.Witness is { Length: null } witness
        ? new(property.Key, Holds: false, witness.Word, witness.State, witness.Stack)
        : new(property.Key, property.Value.Status == Status.Proved);
}
