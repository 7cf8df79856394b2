namespace Blockfree;

/// <summary>
/// The claim that each state and stack symbol of a result is a copy of one in the input. Nothing in it is trusted: a
/// checker turns it into a proof that both mark the same words, or rejects it.
/// </summary>
public sealed class Certificate
{
    /// <summary>In <see cref="OriginalsIn"/>, a part for which the certificate names no original, or one that does not exist.</summary>
    internal const int Unknown = -2;

    private readonly Lazy<(IReadOnlyDictionary<string, string?> States, IReadOnlyDictionary<string, string> Symbols)> names;
    private readonly (Automaton Original, Automaton Result)? origins;

    internal Certificate(IReadOnlyDictionary<string, string?> states, IReadOnlyDictionary<string, string> symbols, Automaton? dpda) =>
        (names, Dpda) = (new((states, symbols)), dpda);

    /// <summary>What the parts of a result record about their origins. Their names are spelled only if someone asks.</summary>
    internal Certificate(Automaton input, Automaton dpda, Automaton result)
    {
        (origins, Dpda) = ((dpda, result), dpda == input ? null : dpda);
        names = new(() => (
            result.States.Ids.ToDictionary(
                state => result.States[state],
                state => result.States.OriginOf(state) is >= 0 and var origin ? dpda.States[new StateId(origin)] : null),
            result.Symbols.Ids.ToDictionary(
                symbol => result.Symbols[symbol], symbol => dpda.Symbols[new SymbolId(result.Symbols.OriginOf(symbol))])));
    }

    /// <summary>The original of each state of the result, or null for a stuck state.</summary>
    internal IReadOnlyDictionary<string, string?> States => names.Value.States;

    /// <summary>The original of each stack symbol of the result.</summary>
    internal IReadOnlyDictionary<string, string> Symbols => names.Value.Symbols;

    /// <summary>For an input that is not one-popping, what step 11 made of it. The originals are then those of this automaton.</summary>
    internal Automaton? Dpda { get; }

    /// <summary>How many states and symbols it speaks of.</summary>
    public override string ToString() =>
        $"certificate for {ModelSize.Count(States.Count, "states")} and {ModelSize.Count(Symbols.Count, "stack symbols")}";

    /// <summary>The index of the original of each state and symbol of a result. A stuck state has -1.</summary>
    internal (int[] States, int[] Symbols) OriginalsIn(Automaton original, Automaton result) => origins == (original, result)
        ? ([.. result.States.Ids.Select(result.States.OriginOf)], [.. result.Symbols.Ids.Select(result.Symbols.OriginOf)])
        : ([.. result.States.Select(state =>
                !States.TryGetValue(state, out string? name) ? Unknown : name is null ? -1 : original.States.Find(name)?.Index ?? Unknown)],
            [.. result.Symbols.Select(symbol =>
                Symbols.TryGetValue(symbol, out string? name) ? original.Symbols.Find(name)?.Index ?? Unknown : Unknown)]);
}
