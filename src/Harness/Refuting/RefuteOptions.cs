namespace Blockfree.Harness;

/// <summary>How far <see cref="Refuter"/> looks.</summary>
public sealed class RefuteOptions
{
    /// <summary>
    /// The exhaustive search goes up to this many edges; 3 by default. Each further edge takes about a hundred times as long.
    /// </summary>
    public int MaxEdges { get; init; } = 3;

    /// <summary>The most symbols that an edge pushes in the exhaustive search, the bottom marker included; 2 by default.</summary>
    public int PushLength { get; init; } = 2;

    /// <summary>The most random automata to try after that; by default as many as there is time for.</summary>
    public int RandomCases { get; init; } = int.MaxValue;

    /// <summary>The seed of the random automata.</summary>
    public long Seed { get; init; }

    /// <summary>When to give up; after 10 s by default. A counterexample that is being shrunk by then is returned as it is.</summary>
    public TimeSpan Duration { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Gets the result so far after every thousand automata.</summary>
    internal Action<Refutation>? Progress { get; init; }

    /// <summary>The bounds of the search.</summary>
    public override string ToString() => $"up to {MaxEdges} edges";
}
