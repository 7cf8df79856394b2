using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>An obligation on one case, with what it was about.</summary>
public sealed class Judgement
{
    internal Judgement(string stage, Obligation obligation) => (Stage, Obligation) = (stage, obligation);

    /// <summary>What was judged, such as <c>step 7</c>, <c>direct</c>, <c>paper against direct</c> or <c>result.pda</c>.</summary>
    public string Stage { get; }

    /// <summary>The obligation, with its verdict and witness.</summary>
    public Obligation Obligation { get; }

    /// <summary>The stage, the obligation and the verdict.</summary>
    public override string ToString() => $"{Stage}: {Obligation}";
}
