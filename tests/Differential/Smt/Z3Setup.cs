using Blockfree.Checks;
using Blockfree.Harness;

namespace Blockfree.Tests.Smt;

internal static class Z3Setup
{
    /// <summary>Skips the test without Z3's library, except in CI, where the constructor's exception fails it.</summary>
    public static SecondOpinion Z3(SmtOptions? options = null)
    {
        Skip.If(
            !SecondOpinion.IsAvailable && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")),
            "Z3's library is not installed.");
        return new SecondOpinion(options);
    }

    public static SecondOpinion Z3UpTo(int maxLength) => Z3(new SmtOptions { MaxLength = maxLength });

    /// <summary>Z3's one verdict, with no complaint about agreement beside it.</summary>
    public static Verdict Sole(this IReadOnlyList<Obligation> obligations)
    {
        Assert.True(obligations.Count == 1, string.Join('\n', obligations));
        return obligations[0].Verdict;
    }

    /// <summary>A grammar from productions such as "S a S b", whose first name is the left side.</summary>
    public static Grammar GrammarOf(params IEnumerable<string> productions) => productions.Select(line => line.Split(' '))
        .Aggregate(new GrammarBuilder("S"), (builder, names) => builder.Production(names[0], names[1..])).Build();
}
