using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;
using Blockfree.Tests.Obligations;

namespace Blockfree.Tests.Certification;

/// <summary>The kernel accepts our evidence about parsers, and no alteration makes it accept a false claim or crash.</summary>
public class CertifiedParserTests
{
    private static readonly PaperOptions[] Presets = [PaperOptions.Literal, PaperOptions.Optimised];

    [Fact]
    public void Steps7To10AreCertifiedForEveryPresetAlsoFromFiles()
    {
        int certified = 0;
        for (int number = 0; number < 200; number++)
        {
            foreach (StepResult step in StepsOf(41, number))
            {
                IEnumerable<Obligation> fromFiles =
                    number % 5 != 0 ? [] : step.Step.Contract.Verify(Reread(step.Input), Reread(step.Output));
                foreach (Obligation each in step.Obligations.Concat(fromFiles))
                {
                    bool isPromised = each.Name is "deterministic" or "lifelock-free" or "marked-language" or "correct-prefix"
                        || (each.Name == "unmarked-language" && step.Step.Id != "7");
                    Assert.True(isPromised == each.Verdict.IsCertified, $"{each} of {step.Step} in case {number}");
                    certified += isPromised ? 1 : 0;
                }
            }
        }

        Assert.InRange(certified, 2000, 5000);

        static Model Reread(Model model) => ModelFile.Parse(ModelFile.ToText(model));
    }

    [Fact]
    public void ThePaperEngineIsCertifiedThroughAllItsSteps()
    {
        int solved = 0;
        for (int number = 0; number < 100; number++)
        {
            Enforcement result = ByThePaper(42, number);
            Assert.All(result.Verify(), each => Assert.True(each.Verdict.IsCertified || each.Name == "one-popping", $"{each} in {number}"));
            solved += result.IsSolved ? 1 : 0;
        }

        Assert.InRange(solved, 30, 100);
    }

    [Fact]
    public void NoAlteredChainIsAcceptedForAnotherLanguage()
    {
        (int rejected, int different) = (0, 0);
        foreach (int number in Enumerable.Range(0, 30).Where(number => ByThePaper(43, number).IsSolved))
        {
            (var dice, var random) = (new Dice(43, number), new Random(number));
            Proof proof = ByThePaper(43, number).Verify().Post("marked-language").Proof;
            for (int round = 0; round < 30 && proof.Models[1].Size.Links > 0; round++)
            {
                Model[] models = [proof.Models[0], round % 3 == 0 ? Damage.Of(proof.Models[1], random) : proof.Models[1]];
                bool isAccepted = Gate.Accepts(new Proof(proof.Claims, models, AlteredProofTests.Altered(proof.Evidence, dice)));
                bool isSame = HaveSameWords(models[0], models[1], LanguageKind.Marked);
                Assert.True(isSame || !isAccepted, $"case {number}, round {round}");
                (rejected, different) = (rejected + (isAccepted ? 0 : 1), different + (isSame ? 0 : 1));
            }
        }

        Assert.All([rejected, different], count => Assert.InRange(count, 20, 900));
    }

    [Fact]
    public void NoFalseLanguageIsCertified()
    {
        (int accepted, int different) = (0, 0);
        for (int number = 0; number < 80; number++)
        {
            (var dice, var random) = (new Dice(44, number), new Random(number));
            foreach (Proof proof in StepsOf(44, number).Select(step => step.Obligations.Post("marked-language").Proof))
            {
                for (int round = 0; round < 12 && proof.Models.All(model => model.Size.Links > 0); round++)
                {
                    (Model[] models, bool isAccepted) = AlteredProofTests.Tamper(proof, round, random, dice);
                    bool isSame = proof.Claims is ["enclosed-language"]
                        ? AlteredProofTests.Encloses(augmented: models[0], plain: models[1])
                        : Enum.GetValues<LanguageKind>().All(kind => HaveSameWords(models[0], models[1], kind));
                    Assert.True(isSame || !isAccepted, $"case {number}, round {round}");
                    (accepted, different) = (accepted + (isAccepted ? 1 : 0), different + (isSame ? 0 : 1));
                }
            }
        }

        Assert.All([accepted, different], count => Assert.InRange(count, 200, 3500));
    }

    [Theory]
    [InlineData("deterministic")]
    [InlineData("lifelock-free")]
    public void NoPropertyIsCertifiedAgainstAWitness(string property)
    {
        (int accepted, int failed) = (0, 0);
        for (int number = 0; number < 1500; number++)
        {
            Parser parser = AnyParser(new Dice(45, number));
            var analysis = new Analysis(parser, Budget.Default);
            bool holds = property == "deterministic"
                ? new Clashes(analysis).FindFirst().Status == Status.Proved
                : analysis.Reachable.FirstHead(new EndlessRuns(analysis.Form).IsEndless) is null;
            bool isAccepted = Gate.Accepts(new Proof([property], [parser], new Evidence()));
            Assert.True(holds || !isAccepted, $"case {number}");
            (accepted, failed) = (accepted + (isAccepted ? 1 : 0), failed + (holds ? 0 : 1));
        }

        Assert.All([accepted, failed], count => Assert.InRange(count, 100, 1400));
    }

    [Theory]
    [InlineData("deterministic")]
    [InlineData("lifelock-free")]
    public void NoPropertyOfAnAutomatonIsCertifiedAgainstAWitness(string property)
    {
        (int accepted, int failed) = (0, 0);
        foreach (Automaton automaton in Enumerable.Range(0, 1500)
            .Select(number => TranslateToAutomaton.Run(AnyParser(new Dice(47, number), longest: 3, mayFix: false), Budget.Default))
            .Where(automaton => automaton.HasLongPops))
        {
            bool holds = Check.Faults(automaton, Budget.Default)[property].Status == Status.Proved;
            bool isAccepted = Gate.Accepts(new Proof([property], [automaton], new Evidence()));
            Assert.True(holds || !isAccepted);
            Assert.False(Gate.Accepts(new Proof([property, "blockfree"], [automaton], new Evidence())));
            (accepted, failed) = (accepted + (isAccepted ? 1 : 0), failed + (holds ? 0 : 1));
        }

        Assert.All([accepted, failed], count => Assert.InRange(count, 30, 1400));
    }

    [Fact]
    public void TheMirroredPropertiesAreCertifiedJustWhereTheyHold()
    {
        string[] names = ["accessible", "deadlock-free", "blockfree"];
        var counts = new Dictionary<(string, bool), int>();
        for (int number = 0; number < 1500; number++)
        {
            var dice = new Dice(47, number);
            (Parser parser, Parser other) = (AnyParser(dice), (Parser)Damage.Of(AnyParser(new Dice(47, number)), new Random(number)));
            (var verdicts, var truth, var ofOther) =
                (Check.Properties(parser), Check.Faults(parser, Budget.Default), Check.Faults(other, Budget.Default));
            foreach (string name in names)
            {
                Assert.True(verdicts[name].IsCertified == (truth[name].Status == Status.Proved), $"{name} in case {number}");
                counts[(name, verdicts[name].IsCertified)] = counts.GetValueOrDefault((name, verdicts[name].IsCertified)) + 1;
            }

            foreach (Proof proof in Mirror.Prove(parser, names, Budget.Default))
            {
                Evidence altered = AlteredProofTests.Altered(proof.Evidence, dice);
                Assert.All(
                    names.Where(name => Gate.Accepts(new Proof([name], [parser], altered))),
                    name => Assert.Equal(Status.Proved, truth[name].Status));
                Assert.All(
                    names.Where(name => Gate.Accepts(new Proof([name], [other], proof.Evidence))),
                    name => Assert.Equal(Status.Proved, ofOther[name].Status));
            }
        }

        Assert.Equal(6, counts.Count(count => count.Value >= 50));
    }

    [Fact]
    public void AMirrorHasTheWordsOfItsParserAndADamagedOneIsRejected()
    {
        int different = 0;
        for (int number = 0; number < 1000; number++)
        {
            Proof proof = Mirror.Of(AnyParser(new Dice(48, number)), Budget.Default).ProveLanguage();
            Assert.True(Gate.Accepts(proof), $"case {number}");
            if (proof.Models[1].Size.Links > 0 && Damage.Of(proof.Models[1], new Random(number)) is var damaged
                && !HaveSameWords(proof.Models[0], damaged, LanguageKind.Marked))
            {
                Assert.False(Gate.Accepts(new Proof(proof.Claims, [proof.Models[0], damaged], proof.Evidence)), $"case {number}");
                different++;
            }
        }

        Assert.InRange(different, 50, 1000);
    }

    /// <summary>The definitions of Spec.dfy take the same steps as src/Model, and mark the same configurations.</summary>
    [Fact]
    public void TheDefinitionsAgreeWithTheModel()
    {
        (int steps, int marked) = (0, 0);
        for (int number = 0; number < 1000; number++)
        {
            var dice = new Dice(46, number);
            Parser parser = AnyParser(dice);
            Kernel.Spec._IParser<int> meaning = Gate.Encode(parser, Numbering.Own([parser])[0]).Meaning();
            (Configuration current, int[] word) = (parser.Semantics.Initial, []);
            for (int length = 0; length < 12; length++, steps++)
            {
                Kernel.Spec._ISituation<int> here = InSpec(current, word);
                var moves = current.Moves(parser.Semantics).ToArray();
                bool marks = parser.Semantics.IsMarking(current.Control, current.Top);
                Assert.Equal(marks, Kernel.Spec.__default.ParserMarks(meaning, here));
                Assert.Equal(
                    moves.Select(move => InSpec(move.Target, After(move.Item1))).ToHashSet(),
                    meaning.dtor_rules.Elements.Where(rule => Kernel.Spec.__default.Applies(here, rule))
                        .Select(rule => Kernel.Spec.__default.Applied(meaning, here, rule)).ToHashSet());
                marked += marks ? 1 : 0;
                if (moves is [])
                {
                    break;
                }

                (Rewrite rewrite, current) = dice.OneOf(moves);
                word = After(rewrite);
            }

            int[] After(Rewrite rewrite) => rewrite.Event.IsSilent ? word : [.. word, rewrite.Event.Index];
        }

        Assert.All([marked, steps - marked], count => Assert.InRange(count, 200, 12_000));

        static Kernel.Spec._ISituation<int> InSpec(Configuration configuration, int[] word) => Kernel.Spec.Situation<int>.create(
            Dafny.Sequence<int>.FromArray(
                [.. configuration.Stack.TakeWhile(symbol => symbol != SymbolId.Bottom)
                    .Select(symbol => ParserSystem.OffStack(symbol).Index)]),
            Dafny.Sequence<int>.FromArray(word),
            Kernel.Encoding.__default.LabelOf(ParserSystem.FixedIn(configuration.Control).Index));
    }

    private static Parser AnyParser(Dice dice, int longest = 2, bool mayFix = true)
    {
        var builder = new ParserBuilder("0").Marking(State());
        for (int count = dice.Between(2, 8); count > 0; count--)
        {
            string @event = dice.OneOf((string[])[null, "a", "a", "b", "b", mayFix ? "⋄" : null]);
            builder.Rule(Word(), @event, Word(), fixes: @event == "⋄" || (mayFix && dice.Percent(40)));
        }

        return builder.Build();

        string State() => $"{dice.Below(2)}";

        string[] Word() => [.. Enumerable.Range(0, dice.Between(1, longest)).Select(_ => State())];
    }

    private static bool HaveSameWords(Model first, Model second, LanguageKind kind) =>
        first.WordList(4, kind).ToHashSet().SetEquals(second.WordList(4, kind));

    private static Enforcement ByThePaper(int seed, int number) =>
        Enforcer.EnforceByPaper(Generators.Dpda(seed, number, states: 3), Presets[number % 2]);

    private static IEnumerable<StepResult> StepsOf(int seed, int number) => Chain.Paper(Presets[number % 2])
        .Run(number % 3 == 0 ? Generators.Dpda(seed, number, states: 3) : Generators.Lr1Grammar(seed, number))
        .Where(step => step.Step.Id is "7" or "8" or "9" or "10")
        .Select(step => step.Step.Run(step.Input, verify: true));
}
