using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>What a game on a closed loop has found.</summary>
/// <param name="Result">The supervisor, or null. The origins of its symbols are the product's symbols.</param>
/// <param name="Originals">The product's state behind each of its states.</param>
/// <param name="Heads">Lists its reachable heads as pairs of a state and a symbol, ascending.</param>
/// <param name="Rounds">Lists the losses that it relied on besides the refusing heads, each after those that it follows from.</param>
internal sealed record Solution(
    Automaton? Result, IReadOnlyList<int> Originals, Func<IEnumerable<Pair>> Heads, Func<IEnumerable<LossRound>> Rounds);
