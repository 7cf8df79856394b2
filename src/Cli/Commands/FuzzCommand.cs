using System.Globalization;
using Blockfree.Checks;
using Blockfree.Harness;

namespace Blockfree.Cli;

internal sealed class FuzzCommand : Verb
{
    private const string DefaultFolder = "fuzz-cases";

    public FuzzCommand()
        : base(
            "fuzz",
            "Hold steps, engines and checkers against each other on random cases.",
            "fuzz --cases 50 --seed 7",
            "fuzz --list-mutants") => Takes(
            Flags.Value("--cases", "N", "How many cases, in all shards together; 4,000 unless given, or 100 with --smt."),
            Flags.Seed,
            Flags.Value("--case", "NUMBER", "Replay just this case of the seed."),
            Flags.Value("--shard", "I/N", "Run only the I-th of N shares of the cases, counted from 1."),
            Flags.Value("--mutant", "NAME", "Run a faulty step or engine in place of ours."),
            Flags.Switch("--list-mutants", "Print the mutants' names, and with --json their faults."),
            Flags.Switch("--keep-going", "Go on after a failure."),
            Flags.Value("--out", "DIR", $"Where to save each shrunk failure as a case folder; {DefaultFolder} unless given."),
            Flags.Value("--threads", "N", "How many cases run at once; one for each core unless given."),
            Flags.Smt, Flags.SmtOut);

    public override ExitCode Run(Call call)
    {
        if (call.Has("--list-mutants"))
        {
            call.Idle.CauseOfUnread = "--list-mutants runs no case";
            call.Answer["mutants"] = Mutant.All.Select(mutant => mutant.Name);
            var faults = new Fields();
            foreach (Mutant mutant in Mutant.All)
            {
                faults[mutant.Name] = mutant.Description;
                call.Answer.Say(mutant.Name);
            }

            call.Answer["faults"] = faults;
            return ExitCode.Done;
        }

        CampaignResult result = call.Work("Fuzzing", progress => Campaign.Run(OptionsOf(call, progress), call.Budget));
        var distribution = new Fields();
        result.Distribution.ToList().ForEach(share => distribution[share.Name] = share.Fraction);
        call.Answer["cases"] = result.Cases;
        call.Answer["failures"] = result.Failures.Count;
        call.Answer["undecided"] = result.Undecided.Count;
        call.Answer["failed"] = result.Failures.Select(failure => ToFields(call, failure));
        call.Answer["distribution"] = distribution;
        Show(call, result);

        // A few undecided cases are normal, but a campaign in which none passed has no answer.
        return result.Failures.Count > 0
            ? ExitCode.Failed
            : result.TimedOut || result.Undecided.Count == result.Cases ? ExitCode.Limit : ExitCode.Done;
    }

    private static CampaignOptions OptionsOf(Call call, Progress progress)
    {
        var defaults = new CampaignOptions();
        int? only = call.Number("--case", least: 0, most: int.MaxValue - 1);
        if (only is not null)
        {
            call.Forbid("does not go with --case", "--cases", "--shard");
            call.Idle.Add("--case runs just one case", "--keep-going", "--threads");
        }

        if (call.Budget.MaxSize > Trial.MaxSize)
        {
            call.Idle.Add($"a case never grows beyond {ModelSize.Count(Trial.MaxSize, "edges")}", "--max-size");
        }

        return new CampaignOptions
        {
            Cases = only is null ? call.Number("--cases", least: 1) ?? defaults.Cases : 1,
            Seed = call.Seed,
            First = only ?? 0,
            Shard = ShardOf(call),
            Mutant = call.Text("--mutant") is { } name ? MutantNamed(name) : null,
            KeepGoing = call.Has("--keep-going"),
            OutputFolder = call.Text("--out") ?? DefaultFolder,
            Threads = call.Number("--threads", least: 1, most: 1024) ?? defaults.Threads,
            Smt = SmtFlags.Read(call, "no case came to a step or result that Z3 judges", SmtOptions.Quick),
            OnFailure = failure => call.Files.Note(failure.Folder ?? ""),
            Progress = (done, total) => progress.Report(
                string.Create(CultureInfo.InvariantCulture, $"Case {done:N0} of {total:N0}"), (double)done / total),
        };
    }

    private static Mutant MutantNamed(string name)
    {
        try
        {
            return Mutant.Named(name);
        }
        catch (ArgumentException unknown)
        {
            throw new UsageException(unknown.Message + (unknown.Message.EndsWith('?') ? "" : "; see --list-mutants"));
        }
    }

    private static (int Index, int Count) ShardOf(Call call) => (call.Text("--shard") ?? "1/1").Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && index >= 1 && index <= count
            ? (index, count)
            : throw call.Bad("--shard", "I/N with I from 1 to N, such as 2/8");

    private static string ReplayOf(Call call, CampaignFailure failure) => string.Create(
        CultureInfo.InvariantCulture,
        $"blockfree fuzz --seed {call.Seed} --case {failure.Number}{Repeat(call, "--mutant")}{Repeat(call, "--max-size")}")
        + (call.Has("--smt") || call.Has("--smt-out") ? " --smt" : "");

    private static string Repeat(Call call, string option) => call.Text(option) is { } value ? $" {option} {value}" : "";

    private static Fields ToFields(Call call, CampaignFailure failure) => JsonAnswer.Of(failure.Judgement.Obligation.Verdict, new Fields
    {
        ["case"] = failure.Number,
        ["obligation"] = failure.Judgement.Obligation.Name,
        ["stage"] = failure.Judgement.Stage,
        ["size"] = failure.Input.Size,
        ["folder"] = failure.Folder,
        ["replay"] = ReplayOf(call, failure),
    });

    private static void ShowDistribution(Call call, CampaignResult result)
    {
        call.Answer.Say(new Phrase("Distribution", Ink.Strong));
        var shares = new Grid { RightAligned = [1] };
        result.Distribution.ToList().ForEach(share => shares.Row(
            share.Name, share.Fraction.ToString("0%", CultureInfo.InvariantCulture),
            string.Create(CultureInfo.InvariantCulture, $"of {share.Total:N0} {share.Among}")));
        call.Answer.Show(shares);
    }

    private static void Show(Call call, CampaignResult result)
    {
        // The few cases before an early failure say nothing about the generators.
        if (result.Failures.Count == 0 || call.Has("--keep-going"))
        {
            ShowDistribution(call, result);
        }

        foreach (CampaignFailure failure in result.Failures)
        {
            call.Answer.Say(
                $"Case {failure.Number} ", Verdicts.Word(Status.Failed),
                $": {failure.Judgement.Stage}, {Verdicts.NameOf(failure.Judgement.Obligation)}");
            call.Answer.Say("  " + failure.Judgement.Obligation.Verdict.Explanation);
            call.Answer.Say($"  shrunk from {failure.Original.Size} to {failure.Input.Size}, and saved in {failure.Folder}");
            call.Answer.Say("  replay: " + ReplayOf(call, failure));
        }

        call.Answer.Say(new Phrase(CampaignResult.Tally(result.Cases, result.Failures.Count, result.Undecided.Count), Ink.Strong));
        if (result.TimedOut)
        {
            call.Answer.Warn("time ran out before the last case; raise the limit with --timeout");
        }
        else if (result.Cases == 0)
        {
            call.Answer.Warn("no case fell to this shard or mutant, so nothing was tested; raise --cases");
        }
    }
}
