namespace Blockfree;

/// <summary>
/// The claim that each state and stack symbol of a result is a copy of one in the input. Nothing in it is trusted: a
/// checker turns it into a proof that both mark the same words, or rejects it.
/// </summary>
public sealed class Certificate
{
    internal Certificate(IReadOnlyDictionary<string, string?> states, IReadOnlyDictionary<string, string> symbols, Automaton? dpda) =>
        (States, Symbols, Dpda) = (states, symbols, dpda);

    /// <summary>The original of each state of the result, or null for a stuck state.</summary>
    internal IReadOnlyDictionary<string, string?> States { get; }

    /// <summary>The original of each stack symbol of the result.</summary>
    internal IReadOnlyDictionary<string, string> Symbols { get; }

    /// <summary>For an input that is not one-popping, what step 11 made of it. The originals are then those of this automaton.</summary>
    internal Automaton? Dpda { get; }

    /// <summary>How many states and symbols it speaks of.</summary>
    public override string ToString() =>
        $"certificate for {ModelSize.Count(States.Count, "states")} and {ModelSize.Count(Symbols.Count, "stack symbols")}";
}
