using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;
using static Blockfree.Tests.Steps.StepCases;

namespace Blockfree.Tests.Translations;

public class RouteTests
{
    private static readonly string[] FourGoals = ["accessible", "deadlock-free", "lifelock-free", "blockfree"];

    [Fact]
    public void ADeadGuessGoesThoughAnotherGuessMarksItsWord()
    {
        Enforcement run = Checked(Pda("initial: p", "marking: q", "p a q : $ / $", "p a r : $ / $", "p a p : $ / $"), Route.Copies);
        Assert.Equal(["p a q : $ / $", "p a p : $ / $"], run.Result.Lines());
    }

    [Fact]
    public void CopiesOfGuessesWithOneEventAreNotMixedUp()
    {
        // Under an x that lies on the bottom only the first guess can mark, and under any other only the second.
        Automaton input = Pda(
            "initial: p", "marking: f", "p a p : / x", "p b q : x /", "p b r : x /", "q c f : $ / $", "r d f : x / x");
        Assert.Equal(["a b c", "a a b d"], Checked(input, Route.Copies).Result.WordList(4));
    }

    [Fact]
    public void WhatMeetsTheGoalsComesBackUnchanged()
    {
        Automaton once = ModelFile.Load(Repository.PathOf("examples/palindromes.pda")).EnforceNondeterministic().Result;
        Enforcement twice = Checked(once, Route.Copies);
        Assert.Equal(ModelFile.ToText(once), ModelFile.ToText(twice.Result));
        Assert.StartsWith("Nothing to repair", twice.ToString());
    }

    [Fact]
    public void AnIdleLoopAndTwoEdgesThatActAlikeStayOnTheRouteOfCopies() => Assert.Equal(
        ["p a q : $ / $", "p a p : $ / $"],
        Checked(Pda("initial: p", "marking: q", "p - p", "p a q", "p a q : $ / $", "p a p"), Route.Copies).Result.Lines());

    [Fact]
    public void ALifelockWithAWayOutGoesThroughAGrammar()
    {
        Automaton input = Pda("initial: p", "marking: f", "uncontrollable: a", "p - p : / x", "p - q", "q a q : x /", "q b f : $ / $");
        Automaton result = Checked(input, Route.Grammar).Result;
        Assert.Equal(["b", "a b", "a a b"], result.WordList(3));
        Assert.True(result.IsUncontrollable(result.Events.Find("a").Value));
    }

    [Theory]
    [InlineData("S -> S S | a | ε")]
    [InlineData("S -> A | a", "A -> S | b")]
    [InlineData("S -> A S a | b", "A -> ε")]
    [InlineData("S -> A a | c", "A -> S b | A A | U", "U -> U a")]
    [InlineData("S -> A A A A A b A A A", "A -> a | ε")]
    [InlineData("S -> S | ε")]
    public void AnyGrammarIsTakenWithTheFlagAndOnlyWithIt(params string[] lines)
    {
        Checked(Cfg(lines), Route.Grammar);
        PreconditionException refusal = Assert.Throws<PreconditionException>(() => Cfg(lines).Enforce());
        Assert.Equal(2, refusal.Obligation.Verdict.Witness.Items.Count);
        Assert.Contains("--nondeterministic", refusal.Message);
    }

    [Fact]
    public void TheDpdaOfAGrammarIsAtMostAFifthLargerThanThatOfTheTwelveSteps() => Assert.Empty(
        from number in Enumerable.Range(0, 300)
        from grammar in new[] { Generators.Lr1Grammar(5, number), Generators.AnyGrammar(5, number) }
        where Check.Lr1(grammar).Status == Status.Proved && Check.Empty(grammar).Status == Status.Failed
        let ours = Checked(grammar, Route.Lr1, isCertified: true).Result.Size
        let theirs = Chain.Paper().Run(grammar).Last().Output.Size
        where ours.Links > 1.2 * theirs.Links || ours.Nodes > 1.2 * theirs.Nodes
        select $"{ours} against {theirs}: {string.Join("; ", grammar.Lines())}");

    [Fact]
    public void AnExponentialRunOfReductionsIsNotUnrolled()
    {
        Grammar grammar = Cfg(["S -> A0 a", .. Enumerable.Range(0, 40).Select(i => $"A{i} -> A{i + 1} A{i + 1}"), "A40 -> ε"]);
        Enforcement run = grammar.Enforce();
        run.Verify().AssertProved("marked-language", "deterministic");
        Assert.InRange(run.Result.Edges.Length, 1, 2000);
    }

    [Fact]
    public void LongRightSidesAndChainsNeedNoRecursion()
    {
        Grammar chain = Cfg([.. Enumerable.Range(0, 20_000).Select(i => $"A{i} -> A{i + 1}"), "A20000 -> A0 | a"]);
        Assert.Equal(["a"], chain.EnforceNondeterministic().Result.WordList(2));
        Grammar wide = Cfg("S -> " + string.Join(' ', Enumerable.Repeat("a", 20_000)));
        wide.Enforce().Verify().AssertProved("marked-language");
        Assert.Equal(Outcome.Marked, wide.ToAutomaton().ToGrammar().Enforce().Result.Run(Enumerable.Repeat("a", 20_000)).Outcome);
    }

    [Theory]
    [InlineData("7")]
    [InlineData("8")]
    [InlineData("9")]
    public void AParserGivesADpda(string step)
    {
        foreach (Parser parser in Enumerable.Range(0, 25).Select(number => Generators.Lr1Grammar(3, number).After<Parser>(step)))
        {
            Automaton result = Checked(parser, Route.Parser, isCertified: true).Result;
            Assert.InRange(result.Edges.Length, 1, 1.2 * Chain.Paper().Run(parser).Last().Output.Size.Links);
        }
    }

    [Fact]
    public void AParserMayNeedItsStackToTellWhetherAWordEnds()
    {
        // It fixes the end marker after any number of a's, and only then finds out whether that was even.
        var parser = (Parser)ModelFile.Parse("""
            initial: s
            marking: f
            end: ⋄
            s | a -> s x | -
            x | a -> x x | -
            x | ⋄ -> odd | ⋄
            x odd | ⋄ -> even | ⋄
            x even | ⋄ -> odd | ⋄
            s even | ⋄ -> f | ⋄
            """);
        Assert.Equal(["a a", "a a a a"], Checked(parser, Route.Lr1).Result.WordList(5));
    }

    [Fact]
    public void AParserThatGuessesNeedsTheFlag()
    {
        var parser = (Parser)ModelFile.Parse("initial: s\nmarking: f\nend: ⋄\ns | a -> s | -\ns | a -> f | -\ns | a -> lost | -\n");
        Assert.Throws<PreconditionException>(() => parser.Enforce());
        Assert.Equal(2, Checked(parser, Route.Parser, isCertified: true).Result.Edges.Length);
    }

    [Fact]
    public void TheGrammarOfADeterministicAutomatonIsTrimAndLr1()
    {
        foreach (Automaton dpda in Enumerable.Range(0, 200).Select(n => n % 4 == 0 ? Generators.Edpda(9, n) : Generators.Dpda(9, n)))
        {
            Grammar grammar = dpda.ToGrammar();
            Assert.Equal(
                (Status.Proved, grammar.Productions.IsEmpty),
                (Check.Lr1(grammar).Status, Check.Trim(grammar).Status != Status.Proved));
            AssertSameWords(dpda, grammar, 4);
        }
    }

    [Fact]
    public void AnEmptyLanguageHasNoSolution()
    {
        foreach (Model input in new Model[] { Cfg("S -> a S"), Cfg("S -> S S | S a"), Pda("initial: p", "marking: q", "p a p", "p - p") })
        {
            Enforcement run = input.EnforceNondeterministic();
            Assert.StartsWith("the marked language is empty", run.Explanation);
            run.Verify().AssertProved("marked-language");
        }
    }

    [Fact]
    public void AnAutomatonIsProvedEqualToAnLr1Grammar()
    {
        Grammar grammar = Cfg("S -> a a S b d | b");
        Assert.True(Check.SameLanguage(Examples.Running, grammar).IsCertified);
        Assert.Equal(Status.Failed, Check.SameLanguage(Cfg("S -> a a S b d | b | a a a a a a a a c"), Examples.Running).Status);

        // The DPDA leaves out a b, which the grammar generates in vain.
        Grammar useless = Cfg("S -> a S c | c | a b U", "U -> U a");
        Assert.Equal(Status.Proved, Check.SameLanguage(useless, useless.Enforce().Result).Status);
        Assert.Equal(Status.Failed, Check.SameLanguage(useless, useless.Enforce().Result, LanguageKind.Unmarked).Status);
    }

    [Fact]
    public void ALimitNamesItsStage()
    {
        Automaton input = Generators.Pda(0, 1, states: 10, edges: 40);
        Assert.Equal("the direct engine", Stage(() => input.EnforceNondeterministic(new Budget(maxSize: 60))));
        Assert.Equal("the grammar of the automaton", Stage(() => input.ToGrammar(new Budget(maxSize: 100))));
        Assert.Equal("the LR(1) machine", Stage(() => Cfg("S -> a a S b d | b").Enforce(new Budget(maxSize: 8))));

        static string Stage(Func<object> run) => Assert.Throws<LimitExceededException>(run).Stage;
    }

    private static Enforcement Checked(Model input, Route route, bool isCertified = false)
    {
        Enforcement run = input.EnforceNondeterministic();
        IReadOnlyList<Obligation> obligations = run.Verify();
        Assert.Equal(route, run.Route);
        obligations.AssertProved("one-popping", "marked-language");
        Assert.All(FourGoals, goal => Assert.True(obligations.Post(goal).IsCertified));
        Assert.Equal(isCertified || route is Route.Copies or Route.Grammar, obligations.Post("marked-language").IsCertified);
        AssertSameWords(input, run.Result, 5);
        return run;
    }
}
