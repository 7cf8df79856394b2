using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;
using Blockfree.Tests.Obligations;

namespace Blockfree.Tests.Certification;

/// <summary>The kernel accepts our evidence about grammars, and no alteration makes it accept a false claim or crash.</summary>
public class CertifiedGrammarTests
{
    private static readonly PaperOptions[] Presets =
        [PaperOptions.Literal, PaperOptions.Optimised, new() { RestrictProductions = true }, new() { MergeGrammarSteps = true }];

    [Fact]
    public void EveryLr1GrammarIsCertified()
    {
        Verdict[] verdicts = [.. Enumerable.Range(0, 2000).Select(number => GrammarFor(31, number)).Select(grammar =>
        {
            Verdict verdict = Check.Lr1(grammar);
            Assert.Equal(Check.Conflict(grammar).Status == Status.Proved, verdict.IsCertified);
            return verdict;
        })];

        Assert.InRange(verdicts.Count(verdict => verdict.IsCertified), 300, 1800);
    }

    [Fact]
    public void EvidenceThatReachesALimitLeavesLr1Proved()
    {
        var builder = new GrammarBuilder("S");
        for (int i = 0; i < 60; i++)
        {
            builder.Production("S", "A", $"b{i}").Production("A", $"a{i}");
        }

        Verdict verdict = Check.Lr1(builder.Build(), new Budget(maxSize: 400));

        Assert.Equal((Status.Proved, false), (verdict.Status, verdict.IsCertified));
        Assert.StartsWith("not certified", verdict.Explanation);
    }

    [Fact]
    public void Steps3To6AreCertifiedForEveryPresetAlsoFromFiles()
    {
        int certified = 0;
        for (int number = 0; number < 160; number++)
        {
            foreach (StepResult step in StepsOf(32, number))
            {
                IEnumerable<Obligation> fromFiles =
                    number % 5 != 0 ? [] : step.Step.Contract.Verify(Reread(step.Input), Reread(step.Output));
                foreach (Obligation each in step.Obligations.Concat(fromFiles).Where(each => each.Name is "lr1" or "marked-language"))
                {
                    Assert.True(each.Verdict.IsCertified, $"{each} of {step.Step} in case {number}");
                    certified++;
                }
            }
        }

        Assert.InRange(certified, 600, 1200);

        static Model Reread(Model model) => ModelFile.Parse(ModelFile.ToText(model));
    }

    [Theory]
    [InlineData("4", "start: T\nT -> a U\nU -> T b\nU ->", true)]
    [InlineData("5", "start: R\nR -> e T e\nT -> a U\nU -> T b\nU ->", true)]
    [InlineData("4", "start: T\nT -> a U\nU -> T b\nU -> V\nV ->", true)]
    [InlineData("4", "start: T\nT -> a U\nU -> T b\nU -> V\nU ->\nV ->", false)]
    public void OtherNamesAndLr1GrammarsAreCertifiedAndAmbiguousOnesAreNot(string id, string output, bool isCertified)
    {
        Model input = ModelFile.Parse("start: S\nS -> a A\nA -> S b\nA ->");

        Verdict verdict = Contracts.ForStep(id).Verify(input, ModelFile.Parse(output)).Post("marked-language");

        Assert.Equal(isCertified, verdict.IsCertified);
        Assert.NotEqual(Status.Failed, verdict.Status);
        Assert.Equal(isCertified && id == "4", Check.SameLanguage(input, ModelFile.Parse(output)).IsCertified);
    }

    [Fact]
    public void NoGrammarWithAConflictIsCertified()
    {
        (int accepted, int conflicts) = (0, 0);
        for (int number = 0; number < 500; number++)
        {
            (var dice, var random, Grammar grammar) = (new Dice(33, number), new Random(number), GrammarFor(33, number));
            for (int round = 0; round < 30 && !grammar.Productions.IsEmpty && Check.Lr1(grammar).Proof is { } proof; round++)
            {
                Grammar other = round % 2 == 0 ? Damage.Of(grammar, random) : grammar;
                Evidence evidence = round % 3 == 0 ? proof.Evidence : AlteredProofTests.Altered(proof.Evidence, dice);
                bool isAccepted = Gate.Accepts(new Proof(["lr1"], [other], evidence));
                bool isLr1 = Check.Conflict(other).Status == Status.Proved;
                Assert.True(isLr1 || !isAccepted, $"case {number}, round {round}");
                (accepted, conflicts) = (accepted + (isAccepted ? 1 : 0), conflicts + (isLr1 ? 0 : 1));
            }
        }

        Assert.All([accepted, conflicts], count => Assert.InRange(count, 100, 6000));
    }

    [Fact]
    public void NoFalseLanguageIsCertified()
    {
        (int accepted, int different) = (0, 0);
        for (int number = 0; number < 120; number++)
        {
            (var dice, var random) = (new Dice(34, number), new Random(number));
            foreach (Proof proof in StepsOf(34, (4 * number) + 1 + (number % 3)).Take(3)
                .Select(step => step.Obligations.Post("marked-language").Proof))
            {
                for (int round = 0; round < 12 && !proof.Models.Any(model => model is Grammar { Productions.IsEmpty: true }); round++)
                {
                    (Model[] models, bool isAccepted) = AlteredProofTests.Tamper(proof, round, random, dice);
                    bool isSame = proof.Claims is ["enclosed-language"]
                        ? AlteredProofTests.Encloses(augmented: models[1], plain: models[0])
                        : models[0].WordList(4).ToHashSet().SetEquals(models[1].WordList(4));
                    Assert.True(isSame || !isAccepted, $"case {number}, round {round}");
                    (accepted, different) = (accepted + (isAccepted ? 1 : 0), different + (isSame ? 0 : 1));
                }
            }
        }

        Assert.All([accepted, different], count => Assert.InRange(count, 300, 4000));
    }

    private static Grammar GrammarFor(int seed, int number) =>
        number % 5 == 0 ? Generators.Lr1Grammar(seed, number) : Generators.AnyGrammar(seed, number);

    private static IEnumerable<StepResult> StepsOf(int seed, int number)
    {
        Chain chain = Chain.Paper(Presets[number % Presets.Length]);
        Model model = chain["2"].Apply(chain["1"].Apply(Generators.Dpda(seed, number, states: 3), Budget.Default), Budget.Default);
        foreach (string id in (string[])["3", "4", "5", "6"])
        {
            StepResult step = chain[id].Run(model, verify: true);
            yield return step;
            model = step.Output;
        }
    }
}
