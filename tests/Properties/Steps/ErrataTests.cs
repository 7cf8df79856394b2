using Blockfree.Algorithm;
using Blockfree.Checks;
using static Blockfree.Tests.Steps.StepCases;

namespace Blockfree.Tests.Steps;

/// <summary>The entries of papers/errata.md. Each holds our result on the input given there, where the printed text differs.</summary>
public class ErrataTests
{
    [Fact]
    public void AMarkingBeforeTheLastEventDoesNotCount() =>
        Assert.Equal(["a"], Check.DeadlockFree(Pda("initial: p", "marking: p", "p a q")).Witness.Word);

    [Fact]
    public void StepOneLeavesAGeneratingEdgeAlone() =>
        Assert.Equal(["p a p : $ / $"], Pda("initial: p", "marking: p", "p a p : $ / $").After<Automaton>("1d").Lines());

    [Fact]
    public void StepFourTakesTheCoaccessiblePartFirst()
    {
        Grammar grammar = Cfg("S -> ε | A B", "A -> ε", "nonterminals: B");
        Assert.Equal(["S -> ε"], grammar.After<Grammar>("4").Lines());

        Grammar accessible = TrimGrammar.AccessiblePart(grammar, [true, true, true], Budget.Default);
        bool[] coaccessible = Derivable.Coaccessible(accessible, Budget.Default);
        Assert.Equal(["S -> ε", "A -> ε"], accessible.Lines().Where((_, i) => coaccessible[i]));
    }

    [Fact]
    public void AReduceRuleCarriesItsLookahead()
    {
        Parser parser = Cfg("S -> ε | a").After<Parser>("7");
        Assert.Equal(Status.Proved, Check.Deterministic(parser).Status);

        var printed = new ParserBuilder(parser.States[parser.Initial]);
        foreach (Rule rule in parser.Rules)
        {
            string? shifted = rule.Fixes ? null : parser.Events[rule.Event];
            printed.Rule(rule.Pop.Select(id => parser.States[id]), shifted, rule.Push.Select(id => parser.States[id]));
        }

        Assert.Equal(Status.Failed, Check.Deterministic(printed.Build()).Status);
    }

    [Fact]
    public void AStateMarksOnlyWithNothingFixed()
    {
        Grammar grammar = Cfg("S -> A | A a a", "A -> ε");
        (Parser eighth, Parser ninth) = (grammar.After<Parser>("8"), grammar.After<Parser>("9"));
        Assert.Equal(["", "a a"], eighth.WordList(3));
        Assert.Equal(["", "a a"], ninth.WordList(3));

        var printed = new ParserBuilder { Start = ninth.Initial, EndMarker = ninth.EndMarker };
        printed.Events.KeepAll(ninth.Events);
        foreach (StateId state in ninth.States.Ids)
        {
            printed.Mark(printed.States.Keep(ninth.States, state), when: eighth.IsMarking(new StateId(ninth.States.OriginOf(state))));
        }

        ninth.Rules.ToList().ForEach(printed.AddDistinct);
        Assert.Equal(["", "a", "a a"], printed.Build().WordList(3));
    }

    [Fact]
    public void AnEdgeThatPopsNothingKeepsItsTarget()
    {
        Automaton result = Pda("initial: p", "marking: q", "p a q").After<Automaton>("11");
        Assert.Equal(["p a q : $ / $"], result.Lines());
        Assert.Equal(["a"], result.WordList(2));
        Assert.Empty(Pda("initial: p", "marking: q", "p a p : $ / $").WordList(2));
    }

    [Fact]
    public void NoEventHappensBeforeItsPopWordHasBeenSeen()
    {
        Automaton input = Pda("initial: p", "marking: p", "p a p : $ / x $", "p b p : x x /");
        Assert.Equal(["", "a"], input.After<Automaton>("11").WordList(3, LanguageKind.Unmarked));

        Automaton printed = Pda("initial: p", "marking: p", "p a p : $ / x $", "p b r : x /", "r - p : x /");
        Assert.Equal(["", "a", "a b"], printed.WordList(3, LanguageKind.Unmarked));
    }

    [Fact]
    public void AShorterPopWordGetsBackWhatTheTrieTook()
    {
        Automaton input = Pda("initial: p", "marking: f", "p a p : $ / x $", "p b f : x x /", "p c q", "q d f : x /");
        Automaton result = input.After<Automaton>("11");
        Assert.Contains("p~ c q : $ / x $", result.Lines());
        Assert.Equal(["a c d"], result.WordList(4));
    }

    [Fact]
    public void StepTwelveMayDropSilentEdgesAfterTheLastMarking()
    {
        Automaton input = Pda("initial: f", "marking: f", "f - q : $ / $");
        Assert.Equal(Status.Proved, Check.Accessible(input).Status);
        StepResult result = Chain.Paper()["12"].Run(input, verify: true);
        AssertNoneFailed(result);
        Assert.Empty(((Automaton)result.Output).Edges);
    }

    [Fact]
    public void StepTwelveNeedsBlockfreeInput()
    {
        Automaton input = Pda("initial: p", "marking: p", "p a q : $ / $");
        Assert.Empty(RemoveInaccessible.Run(input, Budget.Default).Edges);
        Assert.Equal("blockfree", Assert.Throws<PreconditionException>(() => Chain.Paper()["12"].Run(input)).Obligation.Name);
    }

    [Theory]
    [InlineData(0, "p a f : $ / $")]
    [InlineData(1, "p a q : $ / x $\nq b r : x /\nr c f : $ / $")]
    public void AShortPrefixMatchesEveryEdge(int depth, string edges)
    {
        Automaton input = Pda("initial: p", "marking: f", edges);
        var approximation = new StackApproximation(input, depth, Budget.Default);
        Assert.True(Assert.Single(approximation.PrefixesAt(input.Edges[^1].Source)).IsEmpty);
        Assert.True(approximation.MayUse(input.Edges.Length - 1));
    }
}
