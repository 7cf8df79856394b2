using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>What a search for a counterexample has found, and how far it has looked.</summary>
public sealed class Refutation
{
    private readonly SearchSpace space;

    internal Refutation(SearchSpace space) => this.space = space;

    /// <summary>Failed if there is a counterexample, else bounded; undecided if not even the models without edges were settled.</summary>
    public Status Status => Model is not null ? Status.Failed : Bound is null ? Status.Undecided : Status.Bounded;

    /// <summary>An automaton for which the claim is false, or null.</summary>
    public Automaton? Counterexample => Model as Automaton;

    /// <summary>The counterexample, whether it is an automaton or a grammar, or null.</summary>
    public Model? Model { get; internal set; }

    /// <summary>The models and the witness that show why a <see cref="Claim"/> is false. Null for a predicate.</summary>
    public ClaimResult? Details { get; internal set; }

    /// <summary>Whether the counterexample keeps to the push length, and the enumeration has covered every smaller size.</summary>
    public bool IsSmallest => Model is not null && Model.Size.Links <= (Bound ?? -1) + 1 && space.Excess(Model) is null;

    /// <summary>The enumeration has found no counterexample with up to this many edges or productions.</summary>
    public int? Bound { get; internal set; }

    /// <summary>How many models were tried.</summary>
    public long Cases => (Listed + Drawn).Cases;

    /// <summary>How many of them met the claim's premise, and had the models that it needs.</summary>
    public long Relevant => (Listed + Drawn).Relevant;

    /// <summary>On how many the claim was not settled, as at a limit. These count neither for it nor against it.</summary>
    public long Undecided => (Listed + Drawn).Undecided;

    internal Counts Listed { get; set; }

    internal Counts Drawn { get; set; }

    /// <summary>Why finding nothing says nothing, or null.</summary>
    internal string? Warning => Cases > 0 && Relevant == 0
        ? "no case met the claim's premise and had the models that it needs, so the claim was not tested"
        : null;

    /// <summary>A few sentences that say how strong the result is.</summary>
    public override string ToString()
    {
        string covered = Bound is { } bound ? space.UpTo(bound) : "no size in full";
        string undecided = Undecided == 0 ? "" : $" It was undecided on {ModelSize.Count(Undecided, "cases")}.";
        if (Model is null)
        {
            long bounded = (Listed + Drawn).Bounded;
            return $"No counterexample. The search covered {covered}, and {ModelSize.Count(Drawn.Cases, "random cases")}. "
                + $"Of {ModelSize.Count(Cases, "cases")} in all, {(Relevant == 0 ? "none" : $"{Relevant:N0}")} "
                + $"{(Relevant > 1 ? "were" : "was")} relevant. This is not a proof.{undecided}"
                + (bounded == 0 ? "" : $" On {ModelSize.Count(bounded, "cases")} languages were compared only up to a length.");
        }

        string rank = IsSmallest ? $"There is none with fewer {space.Unit} {space.Restriction}."
            : space.Excess(Model) is { } excess ? $"It {excess}, and may not be the smallest: the search covered only {covered}."
            : $"It may not be the smallest: the search covered {covered}.";
        return $"The claim is false for {space.One} with {Model.Size}.{(Model.Size.Links == 0 ? "" : " " + rank)}{undecided}";
    }
}
