using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;
using Blockfree.Tests.Obligations;

namespace Blockfree.Tests.Certification;

/// <summary>The kernel accepts the DPDA of each LR(1) grammar, and no damage gets a false claim past it.</summary>
public class LrRouteProofTests
{
    private static readonly Budget Limits = Budget.Default;

    [Fact]
    public void TheDpdaOfARandomGrammarIsAccepted()
    {
        Proof[] proofs =
        [
            .. Enumerable.Range(0, 1200)
                .Select(number => ProofOf(number % 2 == 0 ? Generators.Lr1Grammar(51, number) : Generators.AnyGrammar(51, number)))
                .OfType<Proof>(),
        ];
        Assert.InRange(proofs.Length, 600, 1200);
        Assert.All(proofs, proof => Assert.True(Gate.Accepts(proof)));
    }

    [Theory]
    [InlineData("S -> S")]
    [InlineData("S -> ε")]
    [InlineData("S -> a | b U\nU -> U c")]
    [InlineData("S -> A B C\nA -> a A | ε\nB -> b B | ε\nC -> C c | ε")]
    [InlineData("S -> a E c | a F d | b F c | b E d\nE -> e\nF -> e")]
    public void CornerCasesAreAccepted(string text) => Assert.True(Gate.Accepts(ProofOf(Cfg(text))));

    [Fact]
    public void AnEdgeMayStopInALongRowOfReductions()
    {
        IEnumerable<string> doublings = Enumerable.Range(0, 8).Select(i => $"A{i} -> A{i + 1} A{i + 1}");
        Assert.True(Gate.Accepts(ProofOf(Cfg($"S -> A0 a S | A0 b A0\n{string.Join('\n', doublings)}\nA8 -> ε"))));
        Assert.True(Gate.Accepts(ProofOf(Cfg($"S -> S {string.Join(' ', Enumerable.Repeat("a", 20_000))} | b"))));
    }

    [Fact]
    public void TheRouteAndTheComparisonAreCertifiedAboutTheirOwnModels()
    {
        for (int number = 0; number < 100; number++)
        {
            Grammar grammar = Generators.Lr1Grammar(52, number);
            Enforcement repair = grammar.Enforce();
            if (repair.Result is { } result)
            {
                AssertCertified(repair.Verify().Single(each => each.Name == ConditionName.MarkedLanguage).Verdict, grammar, result);
                AssertCertified(Check.SameLanguage(grammar, result), grammar, result);
                AssertCertified(Check.SameLanguage(result, grammar), result, grammar);
            }
        }
    }

    [Fact]
    public void TheEventsOfTheTwoModelsMayStandInAnyOrder()
    {
        Model automaton = ModelFile.Parse(
            "initial: p\nmarking: f\nq b q : A /\np a p : $ / A $\np a p : A / A A\np c q : A / A\nq - f : $ / $");
        (Grammar grammar, Grammar other) = (Cfg("S -> a S b | a c b"), Cfg("S -> T b\nT -> a c | a T b"));
        AssertCertified(Check.SameLanguage(automaton, grammar), automaton, grammar);
        AssertCertified(Check.SameLanguage(grammar, automaton), grammar, automaton);
        AssertCertified(Check.SameLanguage(grammar, other), grammar, other);
        Verdict prefixes = Check.SameLanguage(grammar, automaton, LanguageKind.Unmarked);
        Assert.Equal((Status.Proved, false), (prefixes.Status, prefixes.IsCertified));
    }

    [Fact]
    public void NoFalseClaimIsCertified()
    {
        (int accepted, int different) = (0, 0);
        for (int number = 0; number < 160; number++)
        {
            (var dice, var random, Proof proof) = (new Dice(53, number), new Random(number), ProofOf(Generators.Lr1Grammar(53, number)));
            for (int round = 0; round < 12 && proof.Models.All(model => model.Size.Links > 0); round++)
            {
                Model[] models = [.. proof.Models.Select((model, i) => round % 3 != i ? model : Damage.Of(model, random))];
                Evidence evidence = round % 2 == 0 ? proof.Evidence : AlteredProofTests.Altered(proof.Evidence, dice);
                bool isAccepted = Gate.Accepts(new Proof(proof.Claims, models, evidence));
                bool isSame = models[0].WordList(5).ToHashSet().SetEquals(models[1].WordList(5));
                Assert.True(isSame || !isAccepted, $"case {number}, round {round}");
                (accepted, different) = (accepted + (isAccepted ? 1 : 0), different + (isSame ? 0 : 1));
            }
        }

        Assert.All([accepted, different], count => Assert.InRange(count, 200, 1500));
    }

    /// <summary>After x a the parser reduces only before b, so the DPDA must not mark there.</summary>
    [Fact]
    public void ACompleteItemAloneDoesNotMark()
    {
        ParsingDpda dpda = ParsingAutomaton.Of(LrTable.Of(Cfg("S -> A | x A b\nA -> a"), Limits).Table, Limits);
        Assert.True(Gate.Accepts(LrRuns.Prove(dpda, Limits)));
        Automaton eager = dpda.Automaton.Marking(state => dpda.Controls[state.Index].IsAtRest);
        Assert.False(Gate.Accepts(LrRuns.Prove(dpda with { Automaton = eager }, Limits)));
    }

    private static Grammar Cfg(string text) => (Grammar)ModelFile.Parse("start: S\n" + text);

    private static Proof ProofOf(Grammar grammar) =>
        LrTable.Of(grammar, Limits).Table is { } table ? LrRuns.Prove(ParsingAutomaton.Of(table, Limits), Limits) : null;

    private static void AssertCertified(Verdict verdict, Model first, Model second)
    {
        Assert.True(verdict.IsCertified, verdict.ToString());
        Assert.Equal([first, second], verdict.Proof.Models);
    }
}
