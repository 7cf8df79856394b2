namespace Blockfree.Harness;

/// <summary>The text of a <see cref="Claim"/> cannot be read, or speaks of another kind of model than it is given.</summary>
public sealed class ClaimFormatException : FormatException
{
    internal ClaimFormatException(string reason, int column)
        : base($"column {column} of the claim: {reason}") => (Reason, Column) = (reason, column);

    /// <summary>The place of the fault in the text, counted from 1.</summary>
    public int Column { get; }

    /// <summary>The message without the place.</summary>
    internal string Reason { get; }
}
