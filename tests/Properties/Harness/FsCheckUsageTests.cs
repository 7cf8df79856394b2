using Blockfree.Harness;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Microsoft.FSharp.Core;
using Status = Blockfree.Checks.Status;

namespace Blockfree.Tests.Harness;

public class FsCheckUsageTests
{
    private static readonly Arbitrary<Automaton> Dpdas =
        Arb.From(Gen.Choose(0, int.MaxValue).Select(seed => Generators.Dpda(seed)), Shrinker.Candidates);

    [Property(Replay = "(1,3)")]
    public Property ATrueClaimPasses() =>
        Prop.ForAll(Dpdas, dpda => Claim.Parse("blockfree => deadlock-free").Judge(dpda).Verdict.Status == Status.Proved);

    [Fact]
    public void AFalseClaimFailsOnAShrunkCase()
    {
        Automaton? last = null;
        Property property = Prop.ForAll(Dpdas, dpda =>
        {
            bool holds = Claim.Parse("empty | blockfree").Judge(dpda).Verdict.Status == Status.Proved;
            last = holds ? last : dpda;
            return holds;
        });

        var seeded = FSharpOption<FsCheck.Replay>.Some(new FsCheck.Replay(new Rnd(1, 3), null));
        Assert.ThrowsAny<Exception>(() => Check.One(Config.QuickThrowOnFailure.WithReplay(seeded), property));
        Assert.InRange(last.Edges.Length, 1, 2);
    }
}
