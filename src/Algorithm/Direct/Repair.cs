namespace Blockfree.Algorithm;

/// <summary>What became of an edge in the configurations that the result still reaches.</summary>
[Flags]
internal enum EdgeFate : byte
{
    /// <summary>It is enabled in none of them.</summary>
    Unreached = 0,

    /// <summary>It has a copy in some.</summary>
    Kept = 1,

    /// <summary>In some it leads to a configuration that cannot mark, and is left out.</summary>
    Dropped = 2,

    /// <summary>It is kept under some stacks and dropped under others.</summary>
    Restricted = Kept | Dropped,

    /// <summary>It begins an endless silent run, and leads to a stuck state instead.</summary>
    Cut = 4,

    /// <summary>It is a silent loop that changes nothing, in an automaton that may guess, and is left out.</summary>
    Idle = 8,
}

/// <summary>The direct engine's result, whose states, symbols and edges record their origins in <paramref name="Dpda"/>.</summary>
/// <param name="Dpda">The input, after step 11 if it was not one-popping.</param>
/// <param name="Result">The result.</param>
/// <param name="Fates">The fate of each edge of <paramref name="Dpda"/>.</param>
internal sealed record Repair(Automaton Dpda, Automaton Result, IReadOnlyList<EdgeFate> Fates);
