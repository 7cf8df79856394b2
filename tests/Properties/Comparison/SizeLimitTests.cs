using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Tests.Obligations;

/// <summary>Models that have few edges, but whose heads, stacks or sets of states grow with the square of that.</summary>
public class SizeLimitTests
{
    private const int Many = 3_000;

    private static readonly Budget Small = new(maxSize: 10_000);

    private static readonly string[] LongWord = [.. Enumerable.Repeat("x", Many)];

    [Fact]
    public void ASilentChainUnderManySymbolsCounts() => Assert.Equal(
        Status.Undecided, Compare(Each((builder, i) => builder.Edge("p", $"e{i}", "0", push: [$"x{i}"]).Edge($"{i}", null, $"{i + 1}"))));

    [Fact]
    public void ManyEdgesUnderManySymbolsCount() =>
        Assert.Equal(Status.Undecided, Compare(Each((builder, i) => builder.Edge("p", $"e{i}", "p", push: [$"x{i}"]))));

    [Fact]
    public void ReadingALongPopWordCounts() =>
        Assert.Equal(
            Status.Undecided,
            Compare(new AutomatonBuilder("p").Edge("p", "a", "q", push: LongWord).Edge("q", "b", "r", pop: LongWord)));

    [Fact]
    public void CuttingALongPushWordCounts() => Assert.Equal(
        Status.Bounded, Compare(new AutomatonBuilder("p").Edge("p", "a", "p", push: Enumerable.Range(0, Many).Select(i => $"x{i}"))));

    [Fact]
    public void WideSetsOfStatesCount()
    {
        AutomatonBuilder wide = Each((builder, i) => builder.Edge("p", null, $"w{i}").Edge($"w{i}", "a", "dead"))
            .Edge("p", "a", "p").Edge("p", "b", "p").Edge("p", "a", "0");
        for (int i = 0; i < 10; i++)
        {
            wide.Edge($"{i}", "a", $"{i + 1}").Edge($"{i}", "b", $"{i + 1}");
        }

        Assert.Equal(Status.Undecided, Compare(wide, maxLength: 10));
    }

    [Fact]
    public void TheExitsOfHeadsCount()
    {
        Automaton ladder = Each((builder, i) => builder
                .Edge($"{i}", "a", $"{i + 1}", ["x"], ["x"]).Edge($"{i}", "b", $"u{i}", ["x"], ["x"]).Edge($"u{i}", null, $"d{i}", ["x"]))
            .Edge("p", null, "0", ["$"], ["x", "$"]).Build();
        Assert.Throws<LimitExceededException>(() => new HeadExits(ladder, new Budget(maxSize: 10 * Many)));
    }

    [Fact]
    public void WhatStep11PushesBackCounts()
    {
        Automaton input = new AutomatonBuilder("p").Edge("p", "a", "p", push: ["x"]).Edge("p", "b", "q", pop: LongWord).Build();
        Assert.Throws<LimitExceededException>(() => SplitPopWords.Run(input, Small));
    }

    private static AutomatonBuilder Each(Func<AutomatonBuilder, int, AutomatonBuilder> add) =>
        Enumerable.Range(0, Many).Aggregate(new AutomatonBuilder("p"), add);

    /// <summary>The spare state keeps a renaming from settling it.</summary>
    private static Status Compare(AutomatonBuilder builder, int? maxLength = null)
    {
        (Automaton first, Automaton second) = (builder.Marking("p").Build(), builder.DeclareStates("spare").Build());
        long before = GC.GetAllocatedBytesForCurrentThread();
        Verdict verdict = Check.SameLanguage(first, second, maxLength: maxLength, budget: Small);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 30_000_000);
        return verdict.Status;
    }
}
