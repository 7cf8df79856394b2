using Blockfree.Checks;
using Blockfree.Harness;
using static Blockfree.Tests.Smt.Z3Setup;

namespace Blockfree.Tests.Smt;

public class SmtLr1Tests
{
    [SkippableTheory]
    [InlineData("a", null, "S A", "S B", "A a", "B a")] // The paper's example.
    [InlineData("S", null, "S S", "S a")] // This breaks the condition only when augmented.
    [InlineData("i i S", "e", "S i S", "S i S e S", "S x")] // The dangling else.
    [InlineData("a", "b", "S A b c", "S B b d", "A a", "B a")] // LR(2).
    [InlineData("", "a", "S E a", "S a B", "B b B", "B b", "E")]
    public void AConflictComesWithItsShortestPrefix(string prefix, string? lookahead, params string[] productions)
    {
        Witness witness = Z3().OnProperties(GrammarOf(productions)).Sole().Witness;
        Assert.Equal((prefix, lookahead), (string.Join(' ', witness.Prefix), witness.Event));
    }

    [SkippableTheory]
    [InlineData("S a S b", "S")]
    [InlineData("S a A d", "S b B d", "S a B e", "S b A e", "A c", "B c")] // LR(1), but not LALR(1).
    [InlineData("S a", "S A U", "S B U", "A", "B", "U a U")] // The conflict is in a part that yields no word.
    [InlineData("S a", "U U U", "U a")]
    [InlineData("S S")]
    public void AnLr1GrammarIsBoundedAndNeverProved(params string[] productions) =>
        Assert.Equal(Status.Bounded, Z3().OnProperties(GrammarOf(productions)).Sole().Status);

    [SkippableFact]
    public void TheBoundIsOnTheViablePrefix()
    {
        Grammar late = GrammarOf("S a a a a A", "S a a a a B", "A b", "B b");
        Assert.Equal(4, Z3UpTo(4).OnProperties(late).Sole().Bound);
        Assert.Equal(["A -> b", "B -> b"], Z3UpTo(5).OnProperties(late).Sole().Witness.Edges.Order());
    }

    [SkippableFact]
    public void Z3AgreesWithTheCanonicalMachine()
    {
        const int Bound = 6;
        SecondOpinion z3 = Z3UpTo(Bound);
        var statuses = new List<Status>();
        foreach (Grammar grammar in Enumerable.Range(0, 200).Select(seed => WildModels.Grammar(seed, 6)))
        {
            Verdict verdict = z3.OnProperties(grammar, Check.Properties(grammar)).Sole();
            statuses.Add(verdict.Status);
            Assert.Equal(
                Check.Lr1(grammar).Witness?.Prefix.Count is <= Bound and var length ? length : null, verdict.Witness?.Prefix.Count);
        }

        Assert.DoesNotContain(Status.Undecided, statuses);
        Assert.InRange(statuses.Count(status => status == Status.Failed), 40, 160);
    }
}
