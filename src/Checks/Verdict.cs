namespace Blockfree.Checks;

/// <summary>How strong a <see cref="Verdict"/> is.</summary>
public enum Status
{
    /// <summary>A limit was reached. This is neither a pass nor a failure.</summary>
    Undecided,

    /// <summary>The claim is false, as the witness shows.</summary>
    Failed,

    /// <summary>There is no counterexample up to the bound.</summary>
    Bounded,

    /// <summary>The claim holds for all words and all stack heights.</summary>
    Proved,
}

/// <summary>The answer of a checker.</summary>
public sealed class Verdict
{
    private Verdict(Status status, string explanation, int? bound = null, Witness? witness = null) =>
        (Status, Explanation, Bound, Witness) = (status, explanation, bound, witness);

    /// <summary>A claim that holds for all words and all stack heights.</summary>
    public static Verdict Proved { get; } = new(Status.Proved, "");

    /// <summary>How strong the verdict is.</summary>
    public Status Status { get; }

    /// <summary>A sentence in the user's names: what is wrong, or which limit was reached. Empty where there is nothing to say.</summary>
    public string Explanation { get; }

    /// <summary>The bound of a <see cref="Status.Bounded"/> verdict: every word up to this length was covered.</summary>
    public int? Bound { get; }

    /// <summary>The evidence for a <see cref="Status.Failed"/> verdict.</summary>
    public Witness? Witness { get; }

    /// <summary>
    /// Whether the verified kernel has accepted evidence for this very claim. The status is then <see cref="Status.Proved"/>.
    /// </summary>
    public bool IsCertified => Proof is not null;

    /// <summary>What the kernel has accepted, or null.</summary>
    internal Proof? Proof { get; private init; }

    /// <summary>The same verdict for a claim that says more than what the kernel has seen.</summary>
    internal Verdict Uncertified => IsCertified ? Proved : this;

    private Proof? Unchecked { get; init; }

    private LimitExceededException? Limit { get; init; }

    /// <summary>A claim without a counterexample up to <paramref name="bound"/>.</summary>
    public static Verdict Bounded(int bound) => new(Status.Bounded, "", bound);

    /// <summary>A claim that is false.</summary>
    public static Verdict Failed(string explanation, Witness witness) => new(Status.Failed, explanation, witness: witness);

    /// <summary>A claim that could not be settled.</summary>
    public static Verdict Undecided(string explanation) => new(Status.Undecided, explanation);

    /// <summary>The status in lower case, with the bound or the explanation.</summary>
    public override string ToString() => Status switch
    {
        Status.Proved => "proved",
        Status.Bounded => $"bounded: no counterexample up to length {Bound}",
        Status.Failed => "failed: " + Explanation,
        _ => "undecided: " + Explanation,
    };

    /// <summary>Has the kernel check evidence of our own. Nothing else makes a certified verdict.</summary>
    /// <exception cref="InvalidOperationException">The kernel rejects it, which is a fault of ours.</exception>
    internal static Verdict Certify(Proof proof) => TryCertify(proof)
        ?? throw new InvalidOperationException($"The kernel rejects our own evidence for {string.Join(", ", proof.Claims)}.");

    /// <summary>Has the kernel check anyone's evidence. Null if it rejects it.</summary>
    internal static Verdict? TryCertify(Proof proof) => Gate.Accepts(proof) ? new Verdict(Status.Proved, "") { Proof = proof } : null;

    /// <summary>A stage for <see cref="Through"/> whose evidence the kernel has yet to see, so that it need not see it twice.</summary>
    internal static Verdict Pending(Proof proof) => new(Status.Undecided, "the kernel has not been asked") { Unchecked = proof };

    /// <summary>
    /// The verdict that two models have the same marked language, from those on the stages between them. It is the weakest of these.
    /// If all have evidence, the kernel gets the whole chain.
    /// </summary>
    internal static Verdict Through(Model first, Model last, IReadOnlyList<Verdict> stages, Budget budget)
    {
        Proof[] links = [.. stages.Select(stage => stage.Proof ?? stage.Unchecked).OfType<Proof>()];
        if (links.Length == stages.Count && ChainProofs.Join(first, last, links, budget) is { } proof)
        {
            return Certify(proof);
        }

        Verdict weakest = Weakest(stages);
        return weakest.IsCertified ? new(Status.Proved, "not certified: the kernel accepts each stage, but they form no chain") : weakest;
    }

    /// <summary>A failure, or else the least certain of some verdicts.</summary>
    internal static Verdict Weakest(IEnumerable<Verdict> verdicts) => verdicts
        .Select(verdict => verdict.Unchecked is { } proof ? Certify(proof) : verdict)
        .MinBy(verdict => (verdict.Status != Status.Failed, verdict.Status, verdict.IsCertified)) ?? Proved;

    /// <summary>A claim that a search has proved, but whose evidence for the kernel reached a limit.</summary>
    internal static Verdict ProvedWithout(LimitExceededException limit) =>
        new(Status.Proved, "not certified: " + limit.During("the evidence for the kernel").Message);

    /// <summary>Runs a checker, and turns a limit that it reaches into an undecided verdict.</summary>
    internal static Verdict Guard(Func<Verdict> decide)
    {
        try
        {
            return decide();
        }
        catch (LimitExceededException limit)
        {
            return new Verdict(Status.Undecided, limit.During("the check").Message) { Limit = limit };
        }
    }

    /// <summary>Lets an algorithm go on only if this verdict on its precondition has not failed or reached a limit.</summary>
    /// <exception cref="PreconditionException">It has failed.</exception>
    /// <exception cref="LimitExceededException">It has reached a limit.</exception>
    internal void Require(string subject, string condition)
    {
        if (!Holds(subject, condition))
        {
            throw new PreconditionException(subject, condition, this);
        }
    }

    /// <summary>Whether the verdict has not failed, for an algorithm that cannot go on without knowing.</summary>
    /// <exception cref="LimitExceededException">It has reached a limit.</exception>
    internal bool Holds(string subject, string condition) =>
        Limit is null ? Status != Status.Failed : throw Limit.During($"the check of '{condition}' on {subject}");
}
