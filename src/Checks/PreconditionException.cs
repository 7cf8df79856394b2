namespace Blockfree.Checks;

/// <summary>An algorithm was given an input that it is not defined for, such as a nondeterministic automaton.</summary>
public sealed class PreconditionException : Exception
{
    internal PreconditionException(string subject, string condition, Verdict verdict, string? advice = null)
        : base($"{subject} does not meet the precondition '{condition}': {verdict.Explanation}{(advice is null ? "" : "; " + advice)}") =>
        Obligation = new Obligation(condition, ObligationKind.Pre, verdict);

    /// <summary>The precondition that failed, with its witness.</summary>
    public Obligation Obligation { get; }
}
