namespace Blockfree.Harness;

/// <summary>What is known about a part of a claim on one case. A conjunction has the least value of its parts.</summary>
internal enum Truth
{
    False,

    /// <summary>False, if the languages that agree up to a bound are equal.</summary>
    LikelyFalse,

    /// <summary>A limit was reached.</summary>
    Undecided,

    /// <summary>It speaks of a model that does not exist.</summary>
    Undefined,

    /// <summary>True, if the languages that agree up to a bound are equal.</summary>
    LikelyTrue,

    True,
}

/// <summary>The truth of a formula, and the atom that decided it.</summary>
internal readonly record struct Finding(Truth Truth, Atom Cause)
{
    public Finding Negated => Truth is Truth.Undecided or Truth.Undefined ? this : this with { Truth = Truth.True - (int)Truth };

    /// <summary>Of two that weigh the same the later is the cause, so that an implication blames its conclusion.</summary>
    public Finding And(Finding later) => later.Truth <= Truth ? later : this;

    public Finding Or(Finding later) => Negated.And(later.Negated).Negated;
}

/// <summary>The truth of a claim on a case, and whether the case met the premise.</summary>
internal readonly record struct CaseTruth(Truth Truth, bool IsRelevant);
