using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Harness;
using Blockfree.Tests.Checks;
using Blockfree.Tests.Obligations;

namespace Blockfree.Tests.Certification;

/// <summary>Whatever the kernel is given, it answers, and what it accepts is true by a search that shares no code with it.</summary>
public class AlteredProofTests
{
    private static readonly int[] Extremes = [-1, -2, 0, 1, 31, 32, int.MaxValue, int.MinValue, 1 << 26, 1 << 30];

    [Fact]
    public void NoFalsePropertyIsCertified()
    {
        (int accepted, int falseClaims) = (0, 0);
        for (int number = 0; number < 400; number++)
        {
            var dice = new Dice(21, number);
            Automaton input = Generators.Dpda(21, number);
            Automaton model = dice.Percent(70) ? input.Enforce().Result ?? input : input;
            model = number % 4 == 3 ? Edpda(21, number) : model;
            Proof proof = new Survey(model, Gate.Properties, Budget.Default).Prove(Gate.Properties);
            for (int round = 0; round < 25; round++)
            {
                Automaton other = round % 2 == 0 ? Altered(model, dice) : model;
                Evidence evidence = round % 3 == 0 ? proof.Evidence : Altered(proof.Evidence, dice);
                var truth = Check.Faults(other, Budget.Default).ToDictionary(each => each.Key, each => each.Value.Status == Status.Proved);
                truth["empty"] = PostStar.RunToMarking(other.Semantics, Budget.Default) is null;
                foreach (string claim in Gate.Properties)
                {
                    bool isAccepted = Gate.Accepts(new Proof([claim], [other], evidence));
                    Assert.True(truth[claim] || !isAccepted, $"{claim} in case {number}, round {round}");
                    (accepted, falseClaims) = (accepted + (isAccepted ? 1 : 0), falseClaims + (truth[claim] ? 0 : 1));
                }

                Assert.True(truth["deterministic"] || !Gate.Accepts(new Proof(["deterministic"], [other], new Evidence())));
            }
        }

        Assert.All([accepted, falseClaims], count => Assert.InRange(count, 3000, 50_000));
    }

    [Fact]
    public void NoFalseEqualityIsCertified()
    {
        (int accepted, int rejected) = (0, 0);
        for (int number = 0; number < 250; number++)
        {
            var dice = new Dice(22, number);
            Automaton input = Generators.Dpda(22, number);
            Automaton edpda = Edpda(22, number);
            Proof[] proofs =
            [
                edpda.Enforce().Verify()[^1].Verdict.Proof, Check.SameLanguage(edpda, edpda).Proof,
                input.Enforce().Verify()[^1].Verdict.Proof, Check.SameLanguage(input, input).Proof,
                Check.SameLanguage(
                    input, Chain.Paper()["1"].Apply(input, Budget.Default),
                    dice.Percent(50) ? LanguageKind.Marked : LanguageKind.Unmarked).Proof,
            ];
            foreach (Proof proof in proofs.Where(proof => proof?.Models.Count == 2))
            {
                for (int round = 0; round < 20; round++)
                {
                    Automaton[] models =
                        [.. proof.Models.Cast<Automaton>().Select((model, i) => round % 3 == i ? Altered(model, dice) : model)];
                    LanguageKind kind =
                        dice.Percent(80) == (proof.Claims is ["marked-language"]) ? LanguageKind.Marked : LanguageKind.Unmarked;
                    if (!Gate.Accepts(new Proof(
                        [ConditionName.Of(kind)], models, round % 2 == 0 ? proof.Evidence : Altered(proof.Evidence, dice))))
                    {
                        rejected++;
                        continue;
                    }

                    accepted++;
                    Assert.Equal(models[0].WordList(4, kind), models[1].WordList(4, kind));
                }
            }
        }

        Assert.All([accepted, rejected], count => Assert.InRange(count, 1500, 20_000));
    }

    [Theory]
    [InlineData("alone.heads.symbols")]
    [InlineData("alone.table.exits")]
    [InlineData("alone.table.crossings.symbols")]
    [InlineData("alone.table.crossings.exits")]
    [InlineData("exits")]
    [InlineData("crossings.exits")]
    [InlineData("beneath")]
    public void EachPartOfTheEvidenceForDeadEndsIsNeeded(string name)
    {
        // The input gives up on d after a return, and then pops down to where it is stuck.
        var input = (Automaton)Formats.ModelFile.Parse(
            "initial: s\nmarking: q\ns a p : $ / x y z z $\np b q : x /\nq d r : y /\nr c t : z /\nt c u : z /");
        Proof proof = input.Enforce().Verify()[^1].Verdict.Proof;
        var broken = new Evidence();
        proof.Evidence.CopyTo(broken);
        broken["forth.losses." + name] = [];

        Assert.True(Gate.Accepts(proof));
        Assert.False(Gate.Accepts(proof with { Evidence = broken }));
    }

    [Fact]
    public void ADeadEndFromWhichTheInputMarksIsRejected()
    {
        Automaton input = Families.Counter(5);
        Proof proof = input.Enforce().Verify()[^1].Verdict.Proof;
        StateId[] counting = [.. input.States.Ids.Where(state => input.States[state] is ['d', >= '1' and <= '4'])];

        // The added edge is met only at the bottom of the stack, long after the result has been left.
        Assert.Equal(4, counting.Length);
        Assert.All(counting, state =>
        {
            var last = new Edge(state, EventId.Silent, [SymbolId.Bottom], [SymbolId.Bottom], input.States.Ids.Single(input.IsMarking), -1);
            var other = new Automaton(
                input.States, input.Events, input.Symbols, input.Edges.Add(last), input.Initial,
                [.. input.States.Ids.Select(input.IsMarking)], new bool[input.Events.Count]);
            Assert.False(Gate.Accepts(proof with { Models = [other, proof.Models[1]] }));
        });
    }

    /// <summary>Asks the kernel about a proof in which, by turns, a model is damaged, the evidence altered, both or neither.</summary>
    internal static (Model[] Models, bool IsAccepted) Tamper(Proof proof, int round, Random random, Dice dice)
    {
        Model[] models = [.. proof.Models.Select((model, i) => round % 3 == i ? Damage.Of(model, random) : model)];
        Evidence evidence = round % 2 == 0 ? proof.Evidence : Altered(proof.Evidence, dice);
        return (models, Gate.Accepts(new Proof(proof.Claims, models, evidence)));
    }

    /// <summary>Whether the short words of one model are those of the other between end markers.</summary>
    internal static bool Encloses(Model augmented, Model plain) =>
        plain.WordList(3).Select(word => $"⋄ {word} ⋄".Replace("  ", " ")).ToHashSet().SetEquals(augmented.WordList(5));

    internal static Evidence Altered(Evidence evidence, Dice dice)
    {
        var copy = new Evidence();
        foreach ((string name, int[] column) in evidence.Columns)
        {
            copy[name] = [.. column];
        }

        for (int changes = dice.Between(1, 3); changes > 0; changes--)
        {
            (string name, int[] column) = copy.Columns.GetAt(dice.Below(copy.Columns.Count));
            int place = dice.Below(column.Length);
            copy[name] = column.Length == 0 ? [dice.OneOf(Extremes)] : dice.Below(6) switch
            {
                0 => column[..place],
                1 => [.. column.Select(_ => dice.OneOf(Extremes))],
                2 => [.. column[..place], .. column[(place + 1)..]],
                3 => [.. column[..place], dice.OneOf(Extremes), .. column[(place + 1)..]],
                4 => [.. column[..place], dice.OneOf(column), .. column[(place + 1)..]],
                _ => [.. column[..place], column[place] + dice.OneOf([-1, 1]), .. column[(place + 1)..]],
            };
        }

        return copy;
    }

    /// <summary>One change that keeps all ids, so that the evidence still fits nearly everywhere.</summary>
    internal static Automaton Altered(Automaton automaton, Dice dice)
    {
        bool[] marking = [.. automaton.States.Ids.Select(automaton.IsMarking)];
        (ImmutableArray<Edge> edges, StateId initial) = (automaton.Edges, automaton.Initial);
        var state = new StateId(dice.Below(marking.Length));
        int change = edges.IsEmpty ? 0 : dice.Below(8), place = dice.Below(edges.Length);
        marking[state.Index] ^= change == 0;
        if (change > 1 && edges[place] is var edge)
        {
            var @event = new EventId(dice.Below(automaton.Events.Count + 1) - 1);
            Edge other = new(
                change == 3 ? state : edge.Source, change is 4 or 7 ? @event : edge.Event, edge.Pop,
                change == 5 ? edge.Pop : edge.Push, change is 6 or 7 ? state : edge.Target, -1);
            edges = change == 2 ? edges.RemoveAt(place) : change == 7 ? edges.Add(other) : edges.SetItem(place, other);
        }

        return new Automaton(
            automaton.States, automaton.Events, automaton.Symbols, [.. edges.DistinctBy(automaton.Describe)], change == 1 ? state : initial,
            marking, new bool[automaton.Events.Count]);
    }

    /// <summary>A deterministic automaton with an edge that pops several symbols.</summary>
    private static Automaton Edpda(int seed, int number) => Enumerable.Range(1000 * number, 1000)
        .Select(each => WildModels.Automaton(new Dice(seed, each)))
        .First(model => model.HasLongPops && Check.Deterministic(model).Status == Status.Proved);
}
