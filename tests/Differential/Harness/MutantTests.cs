using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Harness;

namespace Blockfree.Tests.Harness;

public class MutantTests
{
    public static TheoryData<string> Names => [.. Mutant.All.Select(mutant => mutant.Name)];

    [Fact]
    public void EveryStepAndEngineHasAMutant() =>
        Assert.Equal([.. Chain.Paper().Steps.Select(step => step.Id), "direct", "synthesis", "copies", "grammar", "lr1"],
            Mutant.All.Select(mutant => mutant.Name.Split('-')[0]).Distinct());

    [Theory]
    [MemberData(nameof(Names))]
    public void TheDefaultCampaignKillsItAndSavesACaseThatFails(string name)
    {
        using var folder = new ScratchFolder();
        var mutant = Mutant.Named(name);
        CampaignFailure kill = Assert.Single(
            Campaign.Run(new CampaignOptions { Mutant = mutant, OutputFolder = folder.Path, Threads = 1 }).Failures);
        string size = kill.Input.Size + (kill.Plant is null ? "" : $"; plant {kill.Plant.Size}");
        Assert.Equal(
            $"{name}\t{kill.Judgement.Obligation.Name}\t{size}",
            File.ReadLines(Repository.PathOf("tests/Differential/Harness/MutantKills.tsv")).Single(line => line.Split('\t')[0] == name));

        // Our own steps pass on this input, so only what was stored can be at fault.
        CaseResult replayed = Regression.Replay(kill.Folder);
        Assert.Equal(Status.Failed, replayed.Status);
        Assert.All(replayed.Problems, problem => Assert.Matches("^(after-|result)", problem.Stage));
        Assert.DoesNotContain(replayed.Problems, problem => problem.Obligation.Name is "readable" or "no-exception");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void OtherSeedsKillItToo(string name) => Assert.All(
        new long[] { -1, 2026 },
        seed => Assert.Single(Campaign.Run(new CampaignOptions { Mutant = Mutant.Named(name), Seed = seed, Threads = 1 }).Failures));

    [Fact]
    public void WhatDiffersAndIsRightSurvives()
    {
        // Step 1 (i) as printed splits every event edge, which only makes needless states.
        Step asPrinted = Step.Create<Automaton, Automaton>("1a", "Split all event edges", Contracts.ForStep("1a"), (input, budget) =>
            EdgeSplitter.Split(input, 'a', budget, where: edge => !edge.Event.IsSilent, (edge, output) =>
            {
                StateId between = output.FreshState();
                output.Add(edge.Source, edge.Event, edge.Pop, edge.Pop, between);
                output.Add(between, EventId.Silent, edge.Pop, edge.Push, edge.Target);
            }));
        Mutant[] sound =
        [
            Mutant.OfStep("as-printed", asPrinted),
            Mutant.OfEngine("paper", "The paper engine", (input, budget) => input.EnforceByPaper(budget: budget).Result),
            Mutant.OfSynthesis("ours", "Our synthesis", Results.OurSupervisor),
        ];
        foreach (CampaignResult result in sound.Select(mutant => Campaign.Run(new CampaignOptions { Cases = 60, Mutant = mutant })))
        {
            Assert.InRange(result.Cases, 12, 60);
            Assert.Empty(result.Failures);
        }
    }
}
