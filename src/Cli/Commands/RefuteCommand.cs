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
            "Look for the smallest DPDA for which a claim is false.",
            "refute '!empty & deadlock-free & lifelock-free => blockfree'") => Takes(
            Operand("CLAIM", "A formula over the five properties and empty, with ! & | => and brackets."), Flags.Output, Flags.Format,
            Flags.Value("--max-edges", "N", "Search all DPDAs with up to this many edges first; 3 unless given."),
            Flags.Value("--push-length", "N", "The most symbols that an edge pushes in that search; 2 unless given."),
            Flags.Value("--cases", "N", "The most random DPDAs to try after it. By default it goes on for 10 s, or until --timeout."),
            Flags.Seed);

    public override ExitCode Run(Call call)
    {
        Claim claim = Parse(call.Operand("CLAIM"));
        var destination = new Destination(call, typeof(Automaton));
        Refutation found = call.Work("Searching", progress => Refuter.Refute(claim, OptionsOf(call, progress), call.Budget));
        if (call.Number("--cases", least: 0) == 0)
        {
            call.Idle.Add("with --cases 0 nothing is drawn at random", "--seed");
        }

        if (call.Number("--max-edges", least: 0) == 0)
        {
            call.Idle.Add("it bounds only the search that --max-edges 0 leaves without edges", "--push-length");
        }

        call.Answer["status"] = found.Status;
        call.Answer["bound"] = found.Bound ?? JsonAnswer.Null;
        call.Answer["smallest"] = found.IsSmallest;
        call.Answer["explanation"] = found.ToString();
        if (found.Counterexample is not { } counterexample)
        {
            call.Answer.SpeaksOnStderr = false;
            call.Answer.Say(found.ToString());
            return ExitCodes.Of([found.Status]);
        }

        var properties =
            new OrderedDictionary<string, Verdict>(Check.Properties(counterexample)) { ["empty"] = Check.Empty(counterexample) };
        destination.Write(counterexample, [.. properties.Where(property => property.Value.Status != Status.Undecided).Select(ToFinding)]);
        call.Answer["size"] = counterexample.Size;
        call.Answer["properties"] = JsonAnswer.Of(properties);
        call.Answer.Say(found.ToString());
        call.Answer.Show(Verdicts.Table(properties.Where(property => property.Key != "empty")));
        if (properties["empty"] is { Status: not Status.Undecided } empty)
        {
            call.Answer.Say(empty.Witness is null ? "It marks no word." : $"It is not empty: {empty.Explanation}.");
        }

        return ExitCode.Failed;
    }

    private static RefuteOptions OptionsOf(Call call, Progress progress)
    {
        var defaults = new RefuteOptions();
        return new RefuteOptions
        {
            MaxEdges = call.Number("--max-edges", least: 0, most: Refuter.LargestBound) ?? defaults.MaxEdges,
            PushLength = call.Number("--push-length", least: 1, most: Refuter.LargestBound) ?? defaults.PushLength,
            RandomCases = call.Number("--cases", least: 0) ?? defaults.RandomCases,
            Seed = call.Seed,
            Duration = call.Seconds("--timeout") ?? defaults.Duration,
            Progress = sofar => progress.Report(
                string.Create(CultureInfo.InvariantCulture, $"Tried {sofar.ExhaustiveCases + sofar.RandomCases:N0} automata")),
        };
    }

    private static Claim Parse(string text)
    {
        try
        {
            return Claim.Parse(text);
        }
        catch (ClaimFormatException bad)
        {
            throw new ModelFormatException(bad.Message, "<claim>", line: 1, bad.Column, text);
        }
    }

    private static PropertyClaim ToFinding(KeyValuePair<string, Verdict> property) => property.Value.Witness is { Length: null } witness
        ? new(property.Key, Holds: false, witness.Word, witness.State, witness.Stack)
        : new(property.Key, property.Value.Status == Status.Proved);
}
