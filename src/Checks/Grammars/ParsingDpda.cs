namespace Blockfree.Checks;

/// <summary>What an LR parser has yet to do: pop so many states, go over a nonterminal, and act on an event. Or it is at rest.</summary>
internal readonly record struct Reduction(int Left, int Pops, int Event)
{
    public static Reduction Ready => new(-1, 0, -1);

    /// <summary>At rest after a word of the language.</summary>
    public static Reduction Marked => new(-2, 0, -1);

    public bool IsAtRest => Left < 0;
}

/// <summary>A DPDA with the claim that it runs the LR parser of a grammar.</summary>
/// <param name="Grammar">The grammar.</param>
/// <param name="Automaton">The DPDA.</param>
/// <param name="Controls">The meaning of each state.</param>
/// <param name="Tops">For each stack symbol, the topmost of the machine's states that it stands for.</param>
/// <param name="Beneath">For each of those states, the next one that the same symbol stands for, or <see cref="Nothing"/>.</param>
/// <param name="Heads">The states of the DPDA, each with the machine's states that may then be on top.</param>
/// <param name="Uncovered">The same with those that may just have been popped, where the edge could not see what lies below.</param>
internal sealed record ParsingDpda(
    Grammar Grammar, Automaton Automaton, IReadOnlyList<Reduction> Controls, IReadOnlyList<int> Tops, int[] Beneath,
    IReadOnlyCollection<Pair> Heads, IReadOnlyCollection<Pair> Uncovered)
{
    public const int Nothing = -1;
}
