namespace Blockfree.Algorithm;

/// <summary>The paper's approximation of accessibility and its three optimisations. None changes the result's languages.</summary>
public sealed class PaperOptions
{
    /// <summary>Every step as it is defined, with nothing left out. A new instance starts like this.</summary>
    public static PaperOptions Literal { get; } = new();

    /// <summary>The 1-approximation and all three optimisations.</summary>
    public static PaperOptions Optimised { get; } =
        new() { Approximation = 1, RestrictProductions = true, MergeGrammarSteps = true, MergeEdges = true };

    /// <summary>
    /// The k of the k-approximation, or null for none. Steps 1, 2, 10 and 11 then leave out the states and edges which the top k
    /// symbols of the stack show to be inaccessible.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public int? Approximation
    {
        get;
        init => field = value < 0 ? throw new ArgumentOutOfRangeException(nameof(Approximation), value, "k must not be negative.") : value;
    }

    /// <summary>Whether step 3 generates only productions for what the automaton can reach.</summary>
    public bool RestrictProductions { get; init; }

    /// <summary>Whether step 3 generates only the productions that step 4 keeps. That includes <see cref="RestrictProductions"/>.</summary>
    public bool MergeGrammarSteps { get; init; }

    /// <summary>Whether steps 10 and 11 merge an edge with the silent edges that must follow it.</summary>
    public bool MergeEdges { get; init; }

    /// <summary>The options that are on, or "literal".</summary>
    public override string ToString() => string.Join(", ", new[]
    {
        Approximation is { } k ? $"approximation {k}" : null,
        RestrictProductions ? "restrict productions" : null,
        MergeGrammarSteps ? "merge grammar steps" : null,
        MergeEdges ? "merge edges" : null,
    }.OfType<string>().DefaultIfEmpty("literal"));
}
