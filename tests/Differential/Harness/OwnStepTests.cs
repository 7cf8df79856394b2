using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Harness;

namespace Blockfree.Tests.Harness;

public class OwnStepTests
{
    private static readonly Chain Paper = Chain.Paper();

    [Fact]
    public void StepsAreInsertedLeftOutAndListed()
    {
        Chain chain = Paper.InsertBefore("1", Idle("first")).InsertAfter("1", Idle("1e")).InsertAfter("12", Idle("last")).Without("2");
        string[] ids = ["first", "1a", "1b", "1c", "1d", "1e", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "last"];

        Assert.Equal(ids, chain.Run(Examples.Running).Select(result => result.Step.Id));
        Assert.Equal(["1", "2"], Chain.Of(Paper["1"], Paper["2"]).Run(Examples.Running, verify: true).Select(result => result.Step.Id));
        Assert.Contains("already", Assert.Throws<ArgumentException>(() => Paper.InsertAfter("1", Idle("2"))).Message);
        Assert.Throws<ArgumentException>(() => Paper.InsertAfter("13", Idle("x")));
        Assert.Throws<ArgumentException>(() => Chain.Of());
    }

    [Fact]
    public void AChainThatDoesNotFitSaysWhere()
    {
        Assert.Equal(
            "In this chain step 2 (Remove double marking) makes an automaton, but step 4 (Trim the grammar) takes a grammar.",
            Assert.Throws<InvalidOperationException>(() => Paper.Without("3").Run(Examples.Running)).Message);
        Assert.Throws<ArgumentException>(() => Campaign.Run(new CampaignOptions { Chain = Paper.Without("3") }));
        Assert.Throws<PreconditionException>(() => Chain.Of(Paper["7"]).Run(Examples.Running).ToList());

        StepResult last = Paper.Without("5").Run(Examples.Running).Last();
        Assert.Equal(("6", "augmented", true), (last.Step.Id, Assert.Single(last.Obligations).Name, last.HasFailed));
    }

    [Fact]
    public void ACampaignBlamesAChainForWhatItLeavesOut()
    {
        CampaignFailure failure = Assert.Single(Campaign.Run(new CampaignOptions { Chain = Paper.Without("2"), Cases = 100 }).Failures);
        Assert.Equal(("step 3", "no-double-marking"), (failure.Judgement.Stage, failure.Judgement.Obligation.Name));
    }

    [Fact]
    public void PreconditionsAreAssumptions()
    {
        // To do nothing is a right step 2 exactly where there is no double marking.
        Step lazy = Idle("2", Contracts.ForStep("2").With(Condition.Pre<Automaton>("marks-once", Check.NoDoubleMarking)));
        CampaignResult result = Campaign.Run(new CampaignOptions { Step = lazy, Cases = 100 });

        Assert.Equal((0, 55, null), (result.Failures.Count, result.Cases + result.Discarded, result.Warning));
        Assert.InRange(result.Discarded, 1, 60);
        Assert.Single(Campaign.Run(new CampaignOptions { Step = Idle("2", Contracts.ForStep("2")), Cases = 100 }).Failures);
    }

    [Fact]
    public void TooFewCasesAreAWarning()
    {
        Step picky = Idle("new", Contract.For<Automaton, Automaton>(Condition.Pre<Automaton>("never", (_, _) => No())));
        CampaignResult result = Campaign.Run(new CampaignOptions { Step = picky, Cases = 20 });

        Assert.Equal((0, 13), (result.Cases, result.Discarded));
        Assert.Equal("the preconditions left only 0 of 13 cases, so nothing was tested; most missed 'never'", result.Warning);
    }

    [Theory]
    [InlineData("12", "small", false)]
    [InlineData("12", "deterministic", false)]
    [InlineData("12", "small", true)]
    [InlineData("my/step", "small", false)]
    public void ASavedFailureOfAnOwnObligationPassesOnlyWithAStepThatMeetsIt(string id, string name, bool asMutant)
    {
        using var folder = new ScratchFolder();
        Step faulty = Promising(output => output.Edges.IsEmpty);
        CampaignOptions options = asMutant
            ? new() { Mutant = Mutant.OfStep("mine", faulty), OutputFolder = folder.Path }
            : new() { Step = faulty, OutputFolder = folder.Path };
        string saved = Assert.Single(Campaign.Run(options).Failures).Folder;

        CaseResult blind = Assert.Single(Regression.Run(folder.Path));
        Assert.Equal((Status.Undecided, name), (blind.Status, Assert.Single(blind.Problems).Obligation.Name));
        Assert.Equal(Status.Failed, Regression.Run(saved, faulty)[0].Status);
        Assert.Equal(Status.Proved, Regression.Run(saved, Promising(_ => true))[0].Status);

        Step Promising(Func<Automaton, bool> promise) => Step.Create<Automaton, Automaton>(
            id, "Mine", Contracts.ForStep("12").With(Condition.Post<Automaton, Automaton>(
                name, (_, output, _) => promise(output) ? Verdict.Proved : No())), RemoveInaccessible.Run);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASavedFailureDoesNotPassWithAnotherStep(bool asChain)
    {
        using var folder = new ScratchFolder();
        var idle = Step.Create<Grammar, Grammar>("4", "Trim nothing", Contracts.ForStep("4"), (grammar, _) => grammar);
        Chain chain = Chain.Paper(PaperOptions.Literal).Replace(idle);
        Campaign.Run(new() { Step = asChain ? null : idle, Chain = asChain ? chain : null, OutputFolder = folder.Path });

        // The merged step 3 meets the very obligation that failed, 'trim'.
        Assert.Equal(Status.Undecided, Regression.Run(folder.Path, Chain.Paper()["3"])[0].Status);
        Assert.Equal(Status.Proved, Regression.Run(folder.Path, Chain.Paper()["4"])[0].Status);
    }

    [Fact]
    public void ANoteOnAnUnknownObligationKeepsACaseFromPassing()
    {
        using var folder = new ScratchFolder();
        folder.Write("input.pda", "initial: p\nmarking: p\np a p\n");
        folder.Write("failure.txt", "step 7: correct-prefix: failed: a fault that has been mended\n");
        Assert.InRange(Regression.Run(folder.Path)[0].Status, Status.Bounded, Status.Proved);

        folder.Write("failure.txt", "step 2: no-new-states: failed: the state q is new\n");
        Assert.Equal(Status.Undecided, Regression.Run(folder.Path)[0].Status);
        Assert.Equal(Status.Undecided, Regression.Run(folder.Path, Paper["2"])[0].Status);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AnLrMachineIsRebuiltFromItsItems(bool keepsLookaheads)
    {
        var step = Step.Create<Grammar, LrMachine>("6", "Copy the machine", Contracts.ForStep("6"), (grammar, budget) =>
        {
            LrMachine machine = BuildLrMachine.Run(grammar, budget);
            Automaton graph = machine.Automaton;
            var builder = new LrMachineBuilder(grammar, graph.States[graph.Initial]);
            foreach ((StateId state, LrItem item) in graph.States.Ids.SelectMany(id => machine.ItemsOf(id).Select(item => (id, item))))
            {
                string[] lookaheads = [.. item.Lookaheads.Select(id => grammar.Events[id])];
                builder.Item(graph.States[state], item.Production, item.Dot, keepsLookaheads ? lookaheads : lookaheads.Take(1));
                foreach (GrammarSymbol next in grammar.Productions[item.Production].Right.Skip(item.Dot).Take(1))
                {
                    builder.Edge(graph.States[state], grammar.NameOf(next), graph.States[machine.Successor(state, next).Value]);
                }
            }

            return builder.Build();
        });

        Assert.Equal(keepsLookaheads ? 0 : 1, Campaign.Run(new CampaignOptions { Step = step, Cases = 30 }).Failures.Count);
    }

    [Fact]
    public void AnLrMachineTakesOnlyWhatItsGrammarHas()
    {
        var builder = new LrMachineBuilder(new GrammarBuilder("Start").Production("Start", "a", "Start").Build(), "0");

        Assert.Throws<InvalidModelException>(() => builder.Item("0", 1, 0));
        Assert.Throws<InvalidModelException>(() => builder.Item("0", 0, 3));
        Assert.Throws<InvalidModelException>(() => builder.Item("0", 0, 0, "Start"));
        Assert.EndsWith("did you mean Start?", Assert.Throws<InvalidModelException>(() => builder.Edge("0", "Strat", "1")).Message);
        Assert.Equal("Start -> a . Start / a", Assert.Single(builder.Item("0", 0, 1, "a").Build().ItemsOf(default)).ToString());
    }

    private static Verdict No() => Verdict.Failed("it does not hold", new Witness());

    private static Step Idle(string id, Contract contract = null) =>
        Step.Create<Automaton, Automaton>(id, "Do nothing", contract ?? Contract.For<Automaton, Automaton>(), (input, _) => input);
}
