using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Tests.Obligations;

public class LocalProofTests
{
    private static readonly Budget Quick = new() { Effort = 1_000 };

    public static TheoryData<string, LanguageKind> Proofs { get; } = new()
    {
        { "1a", LanguageKind.Unmarked }, { "1b", LanguageKind.Marked }, { "1c", LanguageKind.Unmarked }, { "1d", LanguageKind.Marked },
        { "1", LanguageKind.Marked }, { "1", LanguageKind.Unmarked }, { "2", LanguageKind.Marked }, { "2", LanguageKind.Unmarked },
        { "3", LanguageKind.Marked }, { "3", LanguageKind.Unmarked }, { "11", LanguageKind.Marked }, { "11", LanguageKind.Unmarked },
    };

    [Theory]
    [MemberData(nameof(Proofs))]
    public void TheProofAppliesToOurOutputAlsoFromFiles(string id, LanguageKind kind)
    {
        foreach ((Automaton input, Model output) in Runs(id, 30))
        {
            Assert.True(Holds(id, input, output, kind));
            Assert.True(Holds(id, (Automaton)ModelFile.Parse(ModelFile.ToText(input)), ModelFile.Parse(ModelFile.ToText(output)), kind));
        }
    }

    /// <summary>The damaged output keeps its names and origins, so they point at a proof that is no longer right.</summary>
    [Theory]
    [MemberData(nameof(Proofs))]
    public void NoDamageThatChangesTheLanguageIsProved(string id, LanguageKind kind)
    {
        var random = new Random(5);
        int harmful = 0;
        foreach ((Automaton input, Model output) in Runs(id, 80))
        {
            for (int round = 0; round < 8; round++)
            {
                Model damaged = Damage.Of(output, random);
                if (Holds(id, input, damaged, kind))
                {
                    Assert.Null(Check.SameLanguage(input, damaged, kind, budget: Quick).Witness);
                    Assert.Null(Enumeration.FirstDifference(input, damaged, kind));
                }
                else if (round < 2 && Enumeration.FirstDifference(input, damaged, kind) is not null)
                {
                    harmful++;
                }
            }
        }

        Assert.InRange(harmful, 5, 160);
    }

    [Theory]
    [InlineData("the event comes before its pop word is seen", "p a r : x /\nr - q : x /")]
    [InlineData("a fresh state marks", "marking: r\np - r : x /\nr a q : x /")]
    [InlineData("the path generates two events", "p - r : x /\nr a s : x / x\ns a q : x /")]
    [InlineData("the path sticks on one stack", "p - r : x /\nr a s : x /\ns - q : x / x")]
    [InlineData("the path never ends", "p - r : x /\nr a s : x / x\ns - s : x / x x")]
    [InlineData("a fresh symbol stays on the stack", "p - r : x /\nr a q : x / y")]
    public void AnUnfaithfulSplittingIsNotProved(string flaw, string edges)
    {
        const string Start = "initial: p\nmarking: q\np b p : $ / x $\np b p : x / x x\n";
        var input = (Automaton)ModelFile.Parse(Start + "p a q : x x /");

        Assert.True(SplittingProof.Holds(input, (Automaton)ModelFile.Parse(Start + "p - r : x /\nr a q : x /"), Budget.Default));
        Assert.False(SplittingProof.Holds(input, (Automaton)ModelFile.Parse(Start + edges), Budget.Default), flaw);
    }

    [Theory]
    [InlineData("r - r : x /\nr a q : $ / $")]
    [InlineData("r - r : x / x x\nr a q : x /")]
    public void ACycleOfFreshStatesEndsTheProofAtOnce(string cycle)
    {
        string padding = string.Concat(Enumerable.Range(0, 5_000).Select(i => $"q e{i} q : x / x\n"));
        var input = (Automaton)ModelFile.Parse($"initial: p\nmarking: q\n{padding}p a q : x x /");
        var output = (Automaton)ModelFile.Parse($"initial: p\nmarking: q\n{padding}p - r : x /\n{cycle}");
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.False(SplittingProof.Holds(input, output, Budget.Default));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000_000);
    }

    [Fact]
    public void ACycleWithALongPushEndsTheProofAtOnce()
    {
        Automaton input = new AutomatonBuilder("p").Edge("p", "a", "p", ["$"], ["x", "$"]).Build();
        Automaton output = new AutomatonBuilder("p")
            .Edge("p", "a", "r", ["$"], ["x", "$"]).Edge("r", null, "r", ["x"], Enumerable.Repeat("x", 1_000)).Build();
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.False(SplittingProof.Holds(input, output, Budget.Default));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
    }

    [Theory]
    [InlineData(5_000, 5_000)]
    [InlineData(1, 80)]
    public void LongPopWordsAreProvedInLittleMemory(int shortest, int longest)
    {
        AutomatonBuilder builder = new AutomatonBuilder("p").Marking("q").Edge("p", "a", "p", push: ["x"]);
        for (int length = shortest; length <= longest; length++)
        {
            builder.Edge("p", $"b{length}", "q", pop: Enumerable.Repeat("x", length));
        }

        Automaton input = builder.Build();
        Automaton output = SplitPopWords.Run(input, Budget.Default);
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.True(SplittingProof.Holds(input, output, Budget.Default));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200 * output.Edges.Sum(edge => 1L + edge.Push.Length));
    }

    [Fact]
    public void WrongOriginsAreNoFailure()
    {
        Automaton input = Examples.Running;
        var output = (Automaton)Chain.Paper(PaperOptions.Literal)["1"].Run(input).Output;
        var states = new NameTableBuilder<StateId>();
        foreach (StateId state in output.States.Ids)
        {
            states.Fresh("s", origin: 1_000 * (state.Index % 2));
        }

        var misleading = new Automaton(
            states.Build(), output.Events, output.Symbols, output.Edges, output.Initial,
            [.. output.States.Ids.Select(output.IsMarking)], new bool[output.Events.Count]);

        Assert.False(SplittingProof.Holds(input, misleading, Budget.Default));
        Assert.All(Contracts.ForStep("1").Verify(input, misleading), obligation => Assert.Equal(Status.Proved, obligation.Verdict.Status));
    }

    private static bool Holds(string id, Automaton input, Model output, LanguageKind kind) => id switch
    {
        "2" => CopyingProof.Holds(input, (Automaton)output, Budget.Default),
        "3" => GrammarProof.Decide(input, (Grammar)output, kind, Budget.Default) is { } verdict
            && verdict.IsCertified == (kind == LanguageKind.Marked),
        _ => SplittingProof.Holds(input, (Automaton)output, Budget.Default),
    };

    /// <summary>Step 3 is restricted, since random damage to the literal grammar almost never hits a production that matters.</summary>
    private static IEnumerable<(Automaton Input, Model Output)> Runs(string id, int count)
    {
        var chain = Chain.Paper(new PaperOptions { RestrictProductions = true });
        for (int number = 0; number < count; number++)
        {
            Automaton input = id == "11" ? Generators.Edpda(seed: 6, number, states: 3) : Generators.Dpda(seed: 6, number, states: 3);
            StepResult result = id is "1" or "11" ? chain[id].Run(input) : chain.Run(input).First(step => step.Step.Id == id);
            yield return ((Automaton)result.Input, result.Output);
        }
    }
}
