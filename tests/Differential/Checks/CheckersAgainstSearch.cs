using Blockfree.Checks;
using Blockfree.Harness;
using Xunit.Abstractions;

namespace Blockfree.Tests.Checks;

public class CheckersAgainstSearch(ITestOutputHelper output)
{
    private const int Seed = 3;
    private const int Cases = 1500;

    [Theory]
    [InlineData("EPDA")]
    [InlineData("DPDA")]
    [InlineData("EDPDA")]
    [InlineData("parser")]
    public void VerdictsAndWitnessLengthsAgreeWhereverTheSearchIsConclusive(string kind)
    {
        var tally = new OrderedDictionary<string, (int Held, int Failed, int Measured)>();
        for (int number = 0; number < Cases; number++)
        {
            Model model = Draw(kind, number);
            var search = new PlainSearch(model);
            foreach ((string property, Verdict verdict, Finding finding) in Answers(model, search))
            {
                Assert.True(
                    Agree(property, verdict, finding, search), $"{kind} {number}: {property} is {verdict}, but the search has {finding}");
                (int held, int failed, int measured) = tally.GetValueOrDefault(property);
                tally[property] = (held + (finding.Holds == true ? 1 : 0), failed + (finding.Holds == false ? 1 : 0),
                    measured + (finding.Length is null ? 0 : 1));
            }
        }

        foreach ((string property, (int held, int failed, int measured)) in tally)
        {
            output.WriteLine(
                $"{kind} {property}: {held + failed} of {Cases} conclusive ({held} held, {failed} failed), {measured} lengths");
            bool cannotFail = property == "deterministic" && kind is "DPDA" or "EDPDA";
            Assert.True(held > 0 && (failed > 0 || cannotFail), $"{property} needs cases of both kinds");
        }
    }

    [Fact]
    public void ControllabilityAgreesWithItsDefinitionOnWords()
    {
        const int Longest = 5;
        (int proved, int failed) = (0, 0);
        for (int number = 0; number < Cases; number++)
        {
            Automaton supervisor = number % 2 == 0 ? Generators.Dpda(Seed, number) : Generators.Edpda(Seed, number);
            Automaton plant = WildModels.Plant(new Dice(Seed, number), supervisor.Events.Append("other"));
            Verdict verdict = Check.Controllable(supervisor, plant);
            string[][] refusals = ShortestRefusals(supervisor, plant, Longest);
            if (verdict.Witness is { Word.Count: <= Longest } witness)
            {
                Assert.Contains([.. witness.Word, witness.Event], refusals);
                failed++;
            }
            else
            {
                Assert.True(refusals.Length == 0 && verdict.Status != Status.Undecided, $"case {number} is {verdict}");
                proved += verdict.Status == Status.Proved ? 1 : 0;
            }
        }

        output.WriteLine($"of {Cases}: {failed} refusals confirmed as shortest; {proved} proved, with no refusal up to length {Longest}");
        Assert.True(proved > Cases / 10 && failed > Cases / 10);
    }

    private static Model Draw(string kind, int number) => kind switch
    {
        "EPDA" => WildModels.Automaton(new Dice(Seed, number)),
        "DPDA" => Generators.Dpda(Seed, number),
        "EDPDA" => Generators.Edpda(Seed, number),
        _ => WildModels.Parser(new Dice(Seed, number)),
    };

    private static (string, Verdict, Finding)[] Answers(Model model, PlainSearch search)
    {
        Finding[] findings = [search.Deterministic, search.Accessible, search.DeadlockFree, search.LifelockFree, search.Blockfree];
        return
        [
            .. Check.Properties(model).Zip(findings, (property, finding) => (property.Key, property.Value, finding)),
            ("empty", Check.Empty(model), search.Empty),
            ("no-double-marking", Check.NoDoubleMarking(model, Budget.Default), search.NoDoubleMarking),
        ];
    }

    private static bool Agree(string property, Verdict verdict, Finding finding, PlainSearch search)
    {
        int? length = verdict.Witness?.Word?.Count;
        bool withinSight = length < search.Horizon;
        return verdict.Status is Status.Proved or Status.Failed
            && (finding.Holds is null || finding.Holds == (verdict.Status == Status.Proved))
            && (finding.Length is null || finding.Length == length)
            && (!withinSight || (property == "blockfree" ? search.SeesNoWayOut(verdict.Witness) : finding.Holds == false));
    }

    /// <summary>The shortest words of both models, each followed by an uncontrollable event that only the supervisor refuses.</summary>
    private static string[][] ShortestRefusals(Automaton supervisor, Automaton plant, int longest)
    {
        string[] events = [.. supervisor.Events.Union(plant.Events)];
        (string[] Word, Frontier Supervisor, Frontier Plant)[] level =
            [([], Frontier.Start(supervisor.Semantics, Budget.Default), Frontier.Start(plant.Semantics, Budget.Default))];
        for (int length = 0; length <= longest; length++)
        {
            level = [.. level
                .SelectMany(_ => events,
                    (at, next) => ((string[])[.. at.Word, next], After(supervisor, at.Supervisor, next), After(plant, at.Plant, next)))
                .Where(at => !at.Item3.IsEmpty)];
            string[][] refusals = [.. level.Where(at => at.Supervisor.IsEmpty && IsUncontrollable(at.Word[^1])).Select(at => at.Word)];
            if (refusals.Length > 0)
            {
                return refusals;
            }

            level = [.. level.Where(at => !at.Supervisor.IsEmpty)];
        }

        return [];

        static Frontier After(Automaton model, Frontier frontier, string next) =>
            model.Events.Find(next) is { } id ? frontier.After(id) : frontier;

        bool IsUncontrollable(string name) => plant.Events.Find(name) is { } id
            && (plant.IsUncontrollable(id) || supervisor.IsUncontrollable(supervisor.Events.Find(name) ?? EventId.Silent));
    }
}
