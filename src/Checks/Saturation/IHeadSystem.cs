namespace Blockfree.Checks;

/// <summary>
/// A one-popping automaton that is made head by head, as an exploration asks. States and symbols are plain numbers, and
/// symbol 0 is the bottom marker.
/// </summary>
internal interface IHeadSystem
{
    int Start { get; }

    /// <summary>Where the push words of the moves are kept.</summary>
    StackWords Words { get; }

    /// <summary>Appends the moves of a head, and says whether to count it as marking.</summary>
    bool Expand(int state, int symbol, List<Move> moves);
}

/// <summary>An edge that leaves a known head.</summary>
/// <param name="Edge">The index of the user's edge that it copies or cuts, or -1.</param>
/// <param name="Event">Its event.</param>
/// <param name="Target">The state that it enters.</param>
/// <param name="Push">A word of the system's <see cref="StackWords"/>.</param>
internal readonly record struct Move(int Edge, EventId Event, int Target, int Push);
