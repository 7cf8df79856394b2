using Blockfree.Algorithm;
using Blockfree.Checks;
using static Blockfree.Tests.Steps.StepCases;

namespace Blockfree.Tests.Steps;

/// <summary>What the paper itself says about its examples.</summary>
public class PaperFactsTests
{
    [Theory]
    [InlineData(0, "p0 p0 λ; p0 p1 λ; p1 p1 λ; p1 p2 λ; p1 p3 λ; p2 p1 λ; p2 p2 λ; p3 p1 λ; p3 p3 λ; p3 p4 λ; p4 p4 λ")]
    [InlineData(1, "p0 p0 $; p0 p0 •; p0 p1 $; p0 p1 •; p1 p1 $; p1 p1 λ; p1 p1 •; "
        + "p1 p2 λ; p1 p3 •; p2 p1 λ; p2 p2 $; p2 p2 λ; p3 p1 λ; p3 p3 •")]
    public void TheApproximationsAreThoseOfTheFootnote(int depth, string expected)
    {
        Automaton automaton = Examples.Running;
        var approximation = new StackApproximation(automaton, depth, Budget.Default);
        var facts = new SortedSet<string>(StringComparer.Ordinal);
        foreach (StateId state in automaton.States.Ids)
        {
            foreach (ImmutableArray<SymbolId> prefix in approximation.PrefixesAt(state))
            {
                facts.Add(Fact(state, state, prefix));
                facts.UnionWith(
                    from edge in automaton.Edges
                    where edge.Source == state && edge.Pop.Zip(prefix).All(pair => pair.First == pair.Second)
                    select Fact(state, edge.Target, [.. edge.Push.Concat(prefix.Skip(edge.Pop.Length)).Take(depth)]));
            }
        }

        Assert.Equal(expected, string.Join("; ", facts));

        string Fact(StateId from, StateId to, ImmutableArray<SymbolId> prefix) =>
            $"{automaton.States[from]} {automaton.States[to]} {(prefix.IsEmpty ? "λ" : automaton.Symbols.Show(prefix))}";
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(1, 3)]
    [InlineData(2, 2)]
    [InlineData(5, 2)]
    public void ALongerPrefixSeesMore(int depth, int edgesLeft)
    {
        Automaton automaton = Pda("initial: p", "marking: f", "p a q : $ / x y $", "q b r : x /", "r c f : $ / $");
        Assert.Equal(edgesLeft, StackApproximation.Prune(automaton, depth, Budget.Default).Edges.Length);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EveryStepWithALanguageMarksThatOfTheRunningExample(bool optimised)
    {
        PaperOptions options = optimised ? PaperOptions.Optimised : PaperOptions.Literal;
        StepResult[] results = [.. Chain.Paper(options).Run(Examples.Running, verify: true)];
        Assert.Equal("1a 1b 1c 1d 2 3 4 5 6 7 8 9 10 11 12", string.Join(' ', results.Select(result => result.Step.Id)));
        Assert.All(results, AssertNoneFailed);
        Assert.All(
            results.Where(result => result.Step.Id is not ("5" or "6")),
            result => Assert.Equal(Examples.RunningWords, result.Output.WordList(13)));
        Assert.Equal(Examples.RunningWords.Select(word => $"⋄ {word} ⋄"), results[7].Output.WordList(15));
        AssertMeetsGoals(results[^1].Output);
    }

    [Fact]
    public void TheRunningExampleHasTheSizesOfThePaper()
    {
        Assert.Equal(14, Examples.Running.After<Grammar>("4", Unmerged).Productions.Length);
        Assert.Equal("automaton with 27 states, 34 edges", Examples.Running.After<Automaton>("12", Unmerged).ToString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheGrammarThatIsNotLr1IsRefusedWithItsConflict(bool verify)
    {
        Grammar grammar = Cfg("S -> A | B", "A -> a", "B -> a");
        Obligation unmet = Assert.Throws<PreconditionException>(() => Chain.Paper().Run(grammar, verify).ToList()).Obligation;
        Assert.Equal("lr1", unmet.Name);
        Assert.Equal(2, unmet.Verdict.Witness.Items.Count);
    }

    [Fact]
    public void WithoutStepTwoTheGrammarNeedNotBeLr1()
    {
        Automaton twice = Pda("initial: p", "marking: p q", "p - q : $ / x $");
        Assert.Equal(Status.Failed, Check.Lr1(TranslateToGrammar.Run(twice, PaperOptions.Literal, Budget.Default)).Status);
        Assert.Equal(Status.Proved, Check.Lr1(twice.After<Grammar>("4")).Status);
    }

    [Fact]
    public void TheMachineIsCanonicalAndNotLalr()
    {
        // Merging the two states after "a e" and "b e" would make a conflict.
        Grammar grammar = Cfg("S -> a A c | a B d | b A d | b B c", "A -> e", "B -> e");
        LrMachine machine = grammar.After<LrMachine>("6");
        Assert.Equal(16, machine.Automaton.States.Count);
        Assert.Equal(["a e c", "a e d", "b e c", "b e d"], grammar.After<Automaton>("12").WordList(4));
    }

    [Fact]
    public void FirstSymbolsReachThroughNullableNonterminals()
    {
        Grammar grammar = Cfg("S -> A B C d", "A -> ε | a", "B -> ε | B b", "C -> ε | c");
        var sets = new EventSets(grammar.Events.Count, Budget.Default);
        var first = new FirstSets(grammar, sets, Budget.Default);
        ReadOnlySpan<GrammarSymbol> right = grammar.Productions[0].Right.AsSpan();
        int a = sets.Of(grammar.Events.Find("a").Value);
        Assert.Equal(["b", "c", "d"], Names(first.Of(right[1..], then: a)));
        Assert.Equal(["a", "b", "c"], Names(first.Of(right[1..3], then: a)));

        IEnumerable<string> Names(int set) => sets.Members(set).Select(id => grammar.Events[id]).Order(StringComparer.Ordinal);
    }
}
