namespace Blockfree.Harness;

/// <summary>What the model <c>in</c> of a claim ranges over.</summary>
public enum ModelClass
{
    /// <summary>Deterministic automata whose edges pop one symbol.</summary>
    Dpda,

    /// <summary>Deterministic automata whose edges pop any number of symbols.</summary>
    Edpda,

    /// <summary>Automata whose edges pop one symbol, deterministic or not.</summary>
    Pda,

    /// <summary>Context-free grammars, LR(1) or not.</summary>
    Grammar,
}

/// <summary>Where and how far a search for a counterexample looks.</summary>
public sealed class RefuteOptions
{
    /// <summary>The models to try; DPDAs by default.</summary>
    public ModelClass Over { get; init; }

    /// <summary>
    /// The enumeration goes up to this many edges or productions; 3 by default. Each further one takes about a hundred times as long.
    /// </summary>
    public int MaxEdges { get; init; } = 3;

    /// <summary>
    /// The most symbols that an edge pushes in the enumeration, the bottom marker included; 2 by default. It also bounds what the edge of
    /// an EDPDA pops, and the right side of a production. Random models are not held to it.
    /// </summary>
    public int PushLength { get; init; } = 2;

    /// <summary>The most random models to try; by default as many as there is time for.</summary>
    public int RandomCases { get; init; } = int.MaxValue;

    /// <summary>The seed of the random models.</summary>
    public long Seed { get; init; }

    /// <summary>
    /// When to give up; after 10 s by default. While both have cases left, the enumeration gets two thirds of the time and the random
    /// search one. A counterexample that is being shrunk at the end is returned as it is.
    /// </summary>
    public TimeSpan Duration { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How many cases of a parsed claim run at once. The result does not depend on it.</summary>
    internal int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Gets the result so far from time to time.</summary>
    internal Action<Refutation>? Progress { get; init; }

    /// <summary>The bounds of the search.</summary>
    public override string ToString() =>
        $"{SearchSpace.Of(this).UpTo(MaxEdges)}, and random ones of seed {Seed}, for at most {Duration.TotalSeconds} s";
}
