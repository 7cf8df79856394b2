using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Tests.Harness;

public class CampaignTests
{
    private static readonly Mutant Faulty = Mutant.Named("direct-merges-all-copies");

    [Fact]
    public void ASeededCampaignIsCleanAndWorthTrusting()
    {
        CampaignResult result = Campaign.Run(new CampaignOptions { Cases = 300, Seed = 1 });
        Assert.Empty(result.Failures.Select(Describe));
        Assert.Equal(300, result.Cases);
        Assert.InRange(result.Undecided.Count, 0, 15);
        Dictionary<string, double> shares = result.Distribution.ToDictionary(share => share.Name, share => share.Fraction);
        (string Name, double Least)[] floors =
        [
            ("non-empty", 0.7), ("needs-repair", 0.4), ("unbounded-stack", 0.3), ("lifelock", 0.1),
            ("literal", 0.3), ("has-supervisor", 0.3), ("fixed-point", 0.5), ("textbook", 0.1),
            ("pushdown-plant", 0.3), ("several-stacks", 0.1),
            ("through-a-grammar", 0.05), ("not-lr1", 0.3),
        ];
        Assert.All(floors, floor => Assert.InRange(shares[floor.Name], floor.Least, 0.999));
    }

    [SkippableFact]
    public void ASeededCampaignWithZ3IsClean()
    {
        var options = new CampaignOptions { Cases = 7, Seed = 2, Smt = Smt.Z3Setup.Z3(SmtOptions.Quick) };
        Assert.Empty(Campaign.Run(options).Failures.Select(Describe));
        Trial trial = Trial.Run(new Case(Examples.Running), Mutant.Named("1a-marks-between"), options.Smt, Budget.Default);
        Assert.Contains(
            trial.Ledger.Judgements, judgement => judgement.Obligation is { Name: "smt-marked-language", Verdict.Status: Status.Failed });
    }

    [Fact]
    public void TheResultDependsNeitherOnThreadsNorOnShards()
    {
        string[] alone = Failures(threads: 1, (1, 1));
        Assert.InRange(alone.Length, 3, 100);
        Assert.Equal(alone, Failures(threads: 7, (1, 1)));
        Assert.Equal(alone.Order(), Enumerable.Range(1, 3).SelectMany(index => Failures(threads: 2, (index, 3))).Order());
        Assert.Equal(alone[..1], Campaign.Run(new CampaignOptions { Mutant = Faulty, Threads = 7 }).Failures.Select(Describe));

        static string[] Failures(int threads, (int, int) shard) =>
            [.. Campaign.Run(new CampaignOptions { Cases = 200, Mutant = Faulty, KeepGoing = true, Threads = threads, Shard = shard })
                .Failures.Select(Describe)];
    }

    [Fact]
    public void ShardsShareTheCasesOut() => Assert.Equal(
        [3, 2, 2, 0],
        new[] { (1, 3), (2, 3), (3, 3), (8, 9) }.Select(shard => Campaign.Run(new CampaignOptions { Cases = 7, Shard = shard }).Cases));

    [Fact]
    public void OneCaseIsReplayedByItsSeedAndNumber()
    {
        CampaignFailure found = Campaign.Run(new CampaignOptions { Seed = 4, Mutant = Faulty }).Failures.Single();
        CampaignResult again = Campaign.Run(new CampaignOptions { Seed = 4, Mutant = Faulty, First = found.Number, Cases = 1 });
        Assert.Equal(Describe(found), Describe(again.Failures.Single()));
    }

    [Fact]
    public void AnExceptionInAStepIsAFailure()
    {
        Step step = Step.Create<Automaton, Automaton>("1a", "Throws", Contracts.ForStep("1a"), (input, budget) =>
            input.Edges.Length > 1 ? throw new InvalidOperationException("boom") : SplitEventEdges.Run(input, budget));
        CampaignFailure failure = Campaign.Run(new CampaignOptions { Mutant = Mutant.OfStep("throws", step) }).Failures.Single();
        Assert.Equal("step 1a: no-exception: failed: InvalidOperationException: boom", failure.Judgement.ToString());
        Assert.Equal(2, failure.Input.Size.Links);
    }

    [Fact]
    public void ACaseThatReachesTheSizeLimitIsUndecided()
    {
        CampaignResult result = Campaign.Run(new CampaignOptions { Cases = 20 }, new Budget(maxSize: 10));
        Assert.Empty(result.Failures.Select(Describe));
        Assert.InRange(result.Undecided.Count, 15, 20);
    }

    [Fact]
    public void ATimeoutEndsTheCampaignAndSaysSo()
    {
        CampaignResult result = Campaign.Run(
            new CampaignOptions { Cases = int.MaxValue }, new Budget(timeout: TimeSpan.FromMilliseconds(50)));
        Assert.True(result.TimedOut);
        Assert.Empty(result.Undecided);
    }

    [Fact]
    public void CancellingKeepsWhatIsSavedAndNothingIsOverwritten()
    {
        using var folder = new ScratchFolder();
        for (int run = 0; run < 2; run++)
        {
            using var interrupt = new CancellationTokenSource();
            var options =
                new CampaignOptions { Mutant = Faulty, KeepGoing = true, OutputFolder = folder.Path, OnFailure = _ => interrupt.Cancel() };
            Assert.ThrowsAny<OperationCanceledException>(() => Campaign.Run(options, new Budget(cancellationToken: interrupt.Token)));
        }

        string[] saved = [.. Directory.GetFileSystemEntries(folder.Path).Order()];
        Assert.Equal([saved[0], saved[0] + "-2"], saved);
        Assert.Equal(["failure.txt", "input.pda", "result.pda"], Directory.GetFiles(saved[0]).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void BadOptionsAreRefusedBeforeAnyCaseRuns()
    {
        using var folder = new ScratchFolder();
        Assert.Throws<ArgumentOutOfRangeException>(() => Campaign.Run(new CampaignOptions { Cases = 0 }));
        Assert.Throws<ArgumentOutOfRangeException>(() => Campaign.Run(new CampaignOptions { Shard = (3, 2) }));
        Assert.Contains("it is a file",
            Assert.Throws<IOException>(() => Campaign.Run(new CampaignOptions { OutputFolder = folder.Write("file", "") })).Message);
        Assert.Contains("did you mean 1b-knuth?", Assert.Throws<ArgumentException>(() => Mutant.Named("1b-knut")).Message);
    }

    private static string Describe(CampaignFailure failure) => $"{failure.Number} {failure.Judgement}\n{ModelFile.ToText(failure.Input)}";
}
