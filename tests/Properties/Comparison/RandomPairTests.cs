using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Harness;
using Xunit.Abstractions;

namespace Blockfree.Tests.Obligations;

public class RandomPairTests(ITestOutputHelper log)
{
    private static readonly Budget Quick = new() { Effort = 1_000 };

    [Theory]
    [InlineData(LanguageKind.Marked)]
    [InlineData(LanguageKind.Unmarked)]
    public void VerdictsAgreeWithWordEnumeration(LanguageKind kind)
    {
        var counts = new Dictionary<Status, int>();
        foreach ((Model first, Model second) in Pairs(seed: 1, count: 500))
        {
            Verdict verdict = Check.SameLanguage(first, second, kind, budget: Quick);
            Enumeration.Confirm(verdict, first, second, kind);
            counts[verdict.Status] = counts.GetValueOrDefault(verdict.Status) + 1;
        }

        log.WriteLine(string.Join(", ", counts));
        Assert.All([Status.Proved, Status.Bounded, Status.Failed], status => Assert.InRange(counts.GetValueOrDefault(status), 20, 500));
        Assert.DoesNotContain(Status.Undecided, counts.Keys);
    }

    [Theory]
    [InlineData(LanguageKind.Marked)]
    [InlineData(LanguageKind.Unmarked)]
    public void WithALengthADifferenceIsAShortestOne(LanguageKind kind)
    {
        foreach ((Model first, Model second) in Pairs(seed: 2, count: 300))
        {
            Verdict verdict = Check.SameLanguage(first, second, kind, Enumeration.Depth, Quick);
            Assert.Equal(Enumeration.FirstDifference(first, second, kind), verdict.Witness?.Word.Count);
            Assert.True(verdict.Status is Status.Proved or Status.Failed || verdict.Bound == Enumeration.Depth, verdict.ToString());
        }
    }

    /// <summary>The two searches share no summaries, and get far beyond the reach of enumeration.</summary>
    [Fact]
    public void TheLockStepSearchAgreesWithTheSearchInOrder()
    {
        int decided = 0;
        foreach ((Model first, Model second) in Pairs(seed: 3, count: 800))
        {
            var alphabet = new Alphabet(first, second);
            var a = new PushdownView(first, alphabet, LanguageKind.Marked, Budget.Default);
            var b = new PushdownView(second, alphabet, LanguageKind.Marked, Budget.Default);
            (long agree, long? differ) = Knowledge(LockStep.Search(a, b, alphabet, 50_000, Quick));
            (long alsoAgree, long? alsoDiffer) = Knowledge(new ResidualPairs(a, b, alphabet, Quick).SearchInOrder(null, 5_000));

            Assert.False(differ <= alsoAgree || alsoDiffer <= agree);
            decided += agree == long.MaxValue || differ is not null ? 1 : 0;
        }

        Assert.InRange(decided, 400, 800);

        static (long Agree, long? Differ) Knowledge(SearchResult finding) => finding switch
        {
            SearchResult.Difference difference => ((long)difference.Length - 1, (long)difference.Length),
            SearchResult.EqualUpTo bounded => (bounded.Length, null),
            _ => (long.MaxValue, null),
        };
    }

    /// <summary>
    /// Two stages of the chain on a random input, of any kinds. One is mostly damaged, which may make it nondeterministic.
    /// </summary>
    private static IEnumerable<(Model First, Model Second)> Pairs(int seed, int count)
    {
        var random = new Random(seed);
        for (int number = 0; number < count; number++)
        {
            Model input = (number % 4) switch
            {
                0 => Generators.Edpda(seed, number, states: 3),
                1 => Generators.Lr1Grammar(seed, number),
                _ => Generators.Dpda(seed, number, states: 4),
            };
            Model[] stages =
                [input, input, .. Chain.Paper().Run(input).Where(result => result.Step.Id is not ("5" or "6"))
                    .Select(result => result.Output)];
            (Model first, Model second) = (stages[random.Next(stages.Length)], stages[random.Next(stages.Length)]);
            yield return (first, random.Next(4) == 0 ? second : Damage.Of(second, random));
        }
    }
}
