using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Tests.Harness;

public class ClaimTests
{
    // The running example has 5 states and 10 edges. It is deterministic, and neither accessible, simple nor empty.
    [Theory]
    [InlineData("deterministic | empty & accessible", true)]
    [InlineData("(deterministic | empty) & accessible", false)]
    [InlineData("empty => accessible => empty", true)]
    [InlineData("(empty => accessible) => empty", false)]
    [InlineData("!!deterministic&!(empty|accessible)", true)]
    [InlineData("deterministic | empty => accessible", false)]
    [InlineData("empty <=> accessible", true)]
    [InlineData("empty => empty <=> empty", false)]
    [InlineData("not empty and deterministic && (empty || accessible or deterministic)->one-popping", true)]
    [InlineData("¬empty ∧ (accessible ∨ deterministic) → (simple ↔ deterministic)", false)]
    [InlineData("states(in) + 1 * 5 = edges(in) & (states(in) + 1) * 5 = 30 & (2 * (edges(in)) ≥ 20)", true)]
    [InlineData("states(in) < 5 | states(in) > 5 | states(in) != 5 | !states(in) <= 5", false)]
    [InlineData("99999999999999999999 * 99999999999999999999 > edges(in)", true)]
    [InlineData("productions(step4(step3(step2(step1(in))))) = 14 & simple(step1d(step1c(step1b(step1a(in)))))", true)]
    [InlineData("same-marked(in, step4(step3(step2(step1(in)))))", true)]
    [InlineData("same-unmarked(in, step4(step3(step2(step1(in)))))", false)]
    [InlineData("lr1(step3(in)) | deterministic", true)]
    public void OperatorsBindAsUsual(string text, bool holds) => Assert.Equal(holds ? Status.Proved : Status.Failed, StatusOf(text));

    [Theory]
    [InlineData("lr1(step3(in))")]
    [InlineData("!lr1(step3(in))")]
    [InlineData("lr1(step3(in)) => empty")]
    [InlineData("productions(step4(step3(in))) < 0")]
    public void AModelThatDoesNotExistCountsNeitherWay(string text)
    {
        ClaimResult result = Claim.Parse(text).Judge(Examples.Running);

        Assert.Equal((Status.Undecided, false), (result.Verdict.Status, result.IsRelevant));
        Assert.StartsWith("step3(in) does not exist: step 3 needs an input that meets 'simple'", result.Verdict.Explanation);
    }

    [Fact]
    public void ALimitMattersOnlyWhereItDecides()
    {
        const string Large = "trim(step3(step1(in)))";
        var budget = new Budget(maxSize: 300);

        Assert.Equal(Status.Undecided, StatusOf($"deterministic & {Large}", budget));
        Assert.Equal(Status.Failed, StatusOf($"{Large} & empty", budget));
        Assert.Equal(Status.Proved, StatusOf($"{Large} => deterministic", budget));
    }

    [Theory]
    [InlineData("same-marked(in, stepx(in))", Status.Bounded)]
    [InlineData("!same-marked(in, stepx(in))", Status.Undecided)]
    [InlineData("same-marked(in, stepx(in)) => empty", Status.Undecided)]
    public void ABoundedComparisonNeitherProvesNorRefutes(string text, Status status)
    {
        // The grammar is ambiguous, so no parser turns the comparison into a proof.
        Model other = ModelFile.Parse("start: S\nS -> a a S b d | b | T\nT -> b");
        var step = Step.Create<Automaton, Grammar>("x", "Look it up", Contract.For<Automaton, Grammar>(), (_, _) => (Grammar)other);
        Assert.Equal(status, Claim.Parse(text, step).Judge(Examples.Running, new Budget { Effort = 2000 }).Verdict.Status);
    }

    [Theory]
    [InlineData("S -> a S b | c", Status.Proved)]
    [InlineData("S -> S S | c", Status.Undecided)]
    public void EnforceTakesAnLr1Grammar(string grammar, Status status) =>
        Assert.Equal(status, Claim.Parse("blockfree(enforce(in))").Judge(ModelFile.Parse("start: S\n" + grammar)).Verdict.Status);

    [Fact]
    public void AFailureHasTheWitnessOfThePartThatFailed()
    {
        ClaimResult result =
            Claim.Parse("!empty => blockfree(enforce(in)) & same-unmarked(in, enforce(in)) & simple").Judge(Examples.Running);

        Assert.Equal(["empty", "blockfree(enforce(in))", "same-unmarked(in, enforce(in))"], result.Parts.Keys);
        Assert.Equal(["in", "enforce(in)"], result.Models.Keys);
        Assert.Equal(["a", "b"], result.Verdict.Witness.Word);
        Assert.True(result.Parts["blockfree(enforce(in))"].IsCertified);
    }

    [Fact]
    public void AClaimAboutAnOwnStepIsReplayedOnlyWithThatStep()
    {
        using var folder = new ScratchFolder();
        var idle = Step.Create<Automaton, Automaton>("2", "Do nothing", Contracts.ForStep("2"), (input, _) => input);
        Claim.Parse("no-double-marking(step2(in))", idle).Refute(new() { Duration = TimeSpan.FromHours(1) }).Details.Save(folder.Path);

        Assert.Equal(Status.Undecided, Regression.Run(folder.Path)[0].Status);
        Assert.Equal(Status.Failed, Regression.Run(folder.Path, idle)[0].Status);
        Step mended = Step.Create<Automaton, Automaton>("2", "Double", idle.Contract, RemoveDoubleMarking.Run);
        Assert.Equal(Status.Proved, Regression.Run(folder.Path, mended)[0].Status);
    }

    [Fact]
    public void AClaimIsNotReplayedWithThePapersStepInPlaceOfAnOwn()
    {
        using var folder = new ScratchFolder();
        var first = Step.Create<Automaton, Automaton>("1a", "Split", Contracts.ForStep("1a"), SplitEventEdges.Run);
        Claim.Parse("no-double-marking(step2(step1(in)))", first, Idle("2"))
            .Refute(new() { Duration = TimeSpan.FromHours(1) }).Details.Save(folder.Path);
        var mended = Step.Create<Automaton, Automaton>("2", "Double", Contracts.ForStep("2"), RemoveDoubleMarking.Run);

        Assert.Equal(Status.Undecided, Regression.Run(folder.Path, first)[0].Status);
        Assert.Equal(Status.Proved, Regression.Run(folder.Path, mended, Chain.Paper().Replace(first))[0].Status);
    }

    [Fact]
    public void NoOwnStepIsPassedOver()
    {
        Assert.StartsWith(
            "The claim does not use step lazy (Do nothing); call it as steplazy(…)",
            Assert.Throws<ArgumentException>(() => Claim.Parse("simple(step2(in))", Idle("lazy"))).Message);
        Assert.StartsWith(
            "Two steps have the id 2",
            Assert.Throws<ArgumentException>(() => Claim.Parse("simple(step2(in))", Idle("2"), Idle("2"))).Message);
        Assert.EndsWith(
            "did you mean steplazy?",
            Assert.Throws<ClaimFormatException>(() => Claim.Parse("simple(lazy(in))", Idle("lazy"))).Message);
        Assert.Equal("2", Assert.Single(Claim.Parse("simple(step2(in))", Chain.Paper().Replace(Idle("2")).Steps).OwnSteps).Id);
    }

    [Fact]
    public void ThePreconditionsOfAnOwnStepAreProperties()
    {
        static Condition Unmarked(string name) => Condition.Pre<Automaton>(name, (input, _) =>
            input.States.Ids.Any(input.IsMarking) ? Verdict.Failed("it marks", new Witness()) : Verdict.Proved);
        Step step = Idle("2", Unmarked("never-marks"));
        var options = new RefuteOptions { MaxEdges = 1, RandomCases = 0, Duration = TimeSpan.FromHours(1) };

        Refutation assumed = Claim.Parse("never-marks => no-double-marking(step2(in))", step).Refute(options);
        Assert.Equal(Status.Bounded, assumed.Status);
        Assert.InRange(assumed.Relevant, 1, assumed.Cases - 1);
        Assert.Equal(Status.Failed, Claim.Parse("simple => no-double-marking(step2(in))", step).Refute(options).Status);
        Assert.Equal(
            "never-marks does not hold: it marks", Claim.Parse("never-marks", step).Judge(Examples.Running).Verdict.Explanation);
        Assert.Equal(3, Assert.Throws<ClaimFormatException>(() => Claim.Parse("! empty", Idle("2", Unmarked("empty")))).Column);
    }

    [Fact]
    public void AnOwnStepThatThrowsIsShownItsInput()
    {
        var step = Step.Create<Automaton, Automaton>(
            "2", "Crash", Contracts.ForStep("2"), (_, _) => throw new KeyNotFoundException("lost"));
        Assert.Equal(
            "step 2 (Crash) threw \"lost\" on this input:\ninitial: p0\nmarking:",
            Assert.Throws<InvalidOperationException>(() => Claim.Parse("simple(step2(in))", step).Refute()).Message.TrimEnd());
    }

    // A search merges steps 3 and 4, and proves languages equal step by step, on inputs that miss the steps' preconditions too.
    [Theory]
    [InlineData(ModelClass.Dpda)]
    [InlineData(ModelClass.Pda)]
    public void TheShortCutsOfASearchAgreeWithTheLiteralSteps(ModelClass over)
    {
        var space = new SearchSpace(over, 2);
        foreach (Model model in space.With(2).Where((_, index) => index % 41 == 0).Select(make => make()).Append(space.Draw(0, 1)))
        {
            foreach (string term in new[] { "step4(step3(step1(in)))", "step4(step3(step2(step1(in))))" })
            {
                Grammar literal = (Grammar)Claim.Parse($"trim({term})").Judge(model).Models[term];
                Assert.Equal(
                    Truth.True, Quickly($"productions({term}) = {literal.Size.Links} & nonterminals({term}) = {literal.Size.Nodes}"));
                Assert.Equal(Check.Lr1(literal).Status == Status.Proved, Quickly($"lr1({term})") == Truth.True);
                foreach (LanguageKind kind in Enum.GetValues<LanguageKind>())
                {
                    bool differs = Check.SameLanguage(model, literal, kind, maxLength: 4).Status == Status.Failed;
                    Assert.Equal(differs, Quickly($"same-{kind.ToString().ToLowerInvariant()}(in, {term})") == Truth.False);
                }
            }

            Truth Quickly(string text) => Claim.Parse(text).Quickly(model, new Budget { Effort = 200 }).Truth;
        }
    }

    [Fact]
    public void EveryObligationAboutOneModelIsAProperty() => Assert.Equal(
        ["marked-language", "same-grammar", "same-productions", "unmarked-language"],
        Contracts.StepIds.SelectMany(id => Contracts.ForStep(id).Conditions).Select(condition => condition.Name)
            .Except(ClaimProperty.All.Select(property => property.Name)).Order());

    [Theory]
    [InlineData("empty | blokfree", 9, "did you mean blockfree?")]
    [InlineData("lr1(stpe3(in))", 5, "did you mean step3?")]
    [InlineData("simple(step13(in))", 8, "step11, step12")]
    [InlineData("same_marked(in, in)", 1, "did you mean same-marked?")]
    [InlineData("1 < egdes(in)", 5, "did you mean edges?")]
    [InlineData("", 1, "the claim ends")]
    [InlineData("empty &", 8, "the claim ends")]
    [InlineData("empty blockfree", 7, "expected &, |, => or <=>, but found blockfree")]
    [InlineData("step1(in)", 1, "expected a property")]
    [InlineData("same-marked(in)", 15, "expected a comma")]
    [InlineData("states(in)", 11, "expected +, *, <")]
    [InlineData("states(in) - 1 > 0", 12, "found -; there is no subtraction")]
    [InlineData("!(empty | (blockfree)", 2, "never closed")]
    [InlineData("empty)", 6, "found )")]
    [InlineData("simple => lr1(step4(in))", 15, "step4 is for a grammar, but in is an automaton")]
    [InlineData("edges(step3(in)) > 0", 1, "but step3(in) is a grammar")]
    public void AFaultComesWithItsColumn(string text, int column, string message)
    {
        ClaimFormatException fault = Assert.Throws<ClaimFormatException>(() => StatusOf(text));
        Assert.Equal(column, fault.Column);
        Assert.Contains(message, fault.Message);
    }

    [Fact]
    public void OnlyBracketsAreLimited()
    {
        Assert.Equal(101, Assert.Throws<ClaimFormatException>(() => Claim.Parse(new string('(', 20_000))).Column);
        Assert.Throws<ClaimFormatException>(() => Claim.Parse("simple(" + string.Concat(Enumerable.Repeat("step1(", 20_000))));
        Assert.Equal(Status.Failed, StatusOf(new string('(', 100) + "empty" + new string(')', 100)));
        Assert.Equal(Status.Proved, StatusOf(new string('!', 20_001) + "empty" + string.Concat(Enumerable.Repeat(" => 1+1=2", 20_000))));
    }

    private static Step Idle(string id, params Condition[] more) =>
        Step.Create<Automaton, Automaton>(id, "Do nothing", Contracts.ForStep("2").With(more), (input, _) => input);

    private static Status StatusOf(string text, Budget budget = null) => Claim.Parse(text).Judge(Examples.Running, budget).Verdict.Status;
}
