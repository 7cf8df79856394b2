using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;
using Blockfree.Tests.Checks;
using Blockfree.Tests.Obligations;

namespace Blockfree.Tests.Certification;

/// <summary>The kernel accepts each stage of the route through a grammar, and no damage gets a false claim past it.</summary>
public class GrammarRouteProofTests
{
    private static readonly Budget Limits = Budget.Default;

    [Fact]
    public void TheWholeRouteIsCertifiedAgainstItsInput()
    {
        for (int number = 0; number < 600; number++)
        {
            AssertCertified((number % 3) switch
            {
                0 => Generators.AnyGrammar(41, number),
                1 => Generators.Pda(41, number, states: 3),
                _ => WildModels.Automaton(new Dice(41, number)),
            });
        }
    }

    [Theory]
    [InlineData("S -> S | a")]
    [InlineData("S -> S")]
    [InlineData("S -> S S | ε")]
    [InlineData("S -> A | s\nA -> B | A a\nB -> S | B B | ε")]
    [InlineData("S -> A A b A A A A c A A A A | S A\nA -> a | S | ε")]
    public void CyclesAndEmptyProductionsAreCertified(string text) => AssertCertified(Cfg(text));

    [Fact]
    public void LongWordsAreCertified()
    {
        AssertCertified(Cfg($"S -> {string.Join(' ', Enumerable.Repeat("A", 3000))}\nA -> a | ε"));
        AssertCertified(Cfg($"S -> S {string.Join(' ', Enumerable.Repeat("a", 20_000))} | b"));
        AssertCertified(ModelFile.Parse(
            $"initial: p\nmarking: f\np a q : $ / {string.Join(' ', Enumerable.Repeat("A", 3000))} $\nq b q : A /\nq - f : $ / $"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void NoFalseClaimAboutAStageIsCertified(int stage)
    {
        (int accepted, int different) = (0, 0);
        for (int number = 0; number < 120; number++)
        {
            (var dice, var random, Proof proof) = (new Dice(42, number), new Random(number), ProofOf(stage, number));
            Assert.True(Gate.Accepts(proof), $"case {number}");
            bool isBare = proof.Models.Any(model => model.Size.Links == 0);
            for (int round = 0; round < 12 && !isBare; round++)
            {
                Model[] models = [.. proof.Models.Select((model, i) => round % 3 != i ? model
                    : model is Automaton automaton ? AlteredProofTests.Altered(automaton, dice) : Damage.Of(model, random))];
                Evidence evidence = round % 2 == 0 ? proof.Evidence : AlteredProofTests.Altered(proof.Evidence, dice);
                bool isAccepted = Gate.Accepts(new Proof(proof.Claims, models, evidence));
                bool isSame = models[0].WordList(4).ToHashSet().SetEquals(models[1].WordList(4));
                Assert.True(isSame || !isAccepted, $"case {number}, round {round}");
                (accepted, different) = (accepted + (isAccepted ? 1 : 0), different + (isSame ? 0 : 1));
            }
        }

        Assert.All([accepted, different], count => Assert.InRange(count, 50, 1400));
    }

    [Fact]
    public void NonterminalsOffACycleCannotBeCollapsed() => Assert.False(
        Gate.Accepts(new Rewritings(Cfg("S -> A | a\nA -> b A | b"), Cfg("S -> a | b S | b"), Limits).OfCollapsing([0, 0])));

    [Fact]
    public void TheEmptyWordCannotBeLost() => Assert.False(
        Gate.Accepts(new Rewritings(Cfg("S -> a S | ε"), Cfg("S -> a S | a"), Limits).OfRemovingEmptyProductions()));

    [Fact]
    public void ALemmaCannotRestOnItself()
    {
        (Grammar small, Grammar large) = (Cfg("S -> a"), Cfg("S -> a | a a"));
        Proof proof = new Rewritings(small, large, Limits).OfSplitting();
        Evidence back = proof.Evidence.Part("back");
        (back["lemmas.left"], back["lemmas.starts"], back["lemmas.symbols"]) = ([0], [0, 2], [-1, -1]);
        (back["premises.starts"], back["premises.facts"], back["versions.facts"]) = ([0, 3], [-2, -1, -1], [0, -2, -1]);
        Assert.False(Gate.Accepts(proof));
    }

    private static Grammar Cfg(string text) => (Grammar)ModelFile.Parse("start: S\n" + text);

    private static void AssertCertified(Model input)
    {
        var stages = new Construction(Limits);
        Automaton result = stages.LeftCornerOf(input as Grammar ?? stages.GrammarOf((Automaton)input, markingOnce: false));
        Verdict verdict = stages.Verify(input, result, Limits);
        Assert.True(verdict.IsCertified, verdict.ToString());
        Assert.Equal([input, result], verdict.Proof.Models);
    }

    private static Proof ProofOf(int stage, int number)
    {
        if (stage < 2)
        {
            Automaton input = SplitPopWords.Run(Generators.Pda(42, number, states: 2), Limits);
            Automaton shortened = GrammarOfAutomaton.ShortenPushes(input, Limits);
            return stage == 0 ? ShortPushes.Prove(input, shortened) : GrammarOfAutomaton.Run(shortened, Limits).Prove(shortened, Limits);
        }

        Grammar given = Generators.AnyGrammar(42, number), split = ProperGrammar.SplitNullableRuns(given, Limits);
        Grammar solid = ProperGrammar.RemoveEmptyProductions(split, Limits);
        Grammar acyclic = ProperGrammar.CollapseUnitCycles(solid, Limits, out int[] leaders), proper = TrimGrammar.Run(acyclic, Limits);
        return stage switch
        {
            2 => new Rewritings(given, split, Limits).OfSplitting(),
            3 => new Rewritings(split, solid, Limits).OfRemovingEmptyProductions(),
            4 => new Rewritings(solid, acyclic, Limits).OfCollapsing(leaders),
            _ => AutomatonOfGrammar.Run(proper, Limits).Prove(proper),
        };
    }
}
