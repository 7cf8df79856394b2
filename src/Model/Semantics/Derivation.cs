namespace Blockfree;

/// <summary>Where a word stands in a model's languages.</summary>
public enum Outcome
{
    /// <summary>The model cannot generate the word.</summary>
    Rejected,

    /// <summary>The model generates the word, but does not mark it.</summary>
    Unmarked,

    /// <summary>Some derivation of the word has a marking configuration with no event after it.</summary>
    Marked,
}

/// <summary>What a model does on one word.</summary>
public sealed class Derivation
{
    private readonly ITransitionSystem system;
    private readonly Frontier last;

    internal Derivation(ITransitionSystem system, Frontier last, Outcome outcome, int generated) =>
        (this.system, this.last, Outcome, Generated) = (system, last, outcome, generated);

    /// <summary>Whether the word is marked, unmarked or rejected. This is exact.</summary>
    public Outcome Outcome { get; }

    /// <summary>The length of the longest prefix of the word that the model generates.</summary>
    public int Generated { get; }

    /// <summary>
    /// The initial configuration and each step of a derivation of that prefix, which is marking if one is. Steps are
    /// made as they are enumerated, since silent runs can be exponentially long.
    /// </summary>
    public IEnumerable<DerivationStep> Steps
    {
        get
        {
            Configuration current = system.Initial;
            yield return new DerivationStep(system, null, current);
            foreach (Rewrite rewrite in last.Derivation())
            {
                current = current.After(rewrite) ?? throw new InvalidOperationException("A traced step is not enabled.");
                yield return new DerivationStep(system, rewrite, current);
            }
        }
    }

    /// <summary>The outcome and the number of events, such as "marked after 3 events".</summary>
    public override string ToString() => $"{Outcome.ToString().ToLowerInvariant()} after {ModelSize.Count(Generated, "events")}";
}

/// <summary>A configuration of a <see cref="Derivation"/> and the step that led to it, in the user's names.</summary>
public sealed class DerivationStep
{
    private readonly ITransitionSystem system;

    internal DerivationStep(ITransitionSystem system, Rewrite? rewrite, Configuration configuration) =>
        (this.system, Rewrite, Configuration) = (system, rewrite, configuration);

    /// <summary>The edge, production or rule that was used; null for the initial configuration.</summary>
    public string? Edge => Rewrite is null ? null : system.Describe(Rewrite);

    /// <summary>The event that the step generated, if any.</summary>
    public string? Event => Rewrite is { Event.IsSilent: false } ? system.Events[Rewrite.Event] : null;

    /// <summary>The state; null for a grammar.</summary>
    public string? State => system.Name(Configuration).State;

    /// <summary>The stack, top first. For a grammar it is the rest of the sentential form.</summary>
    public IEnumerable<string> Stack => system.Name(Configuration).Stack;

    /// <summary>The event that a parser has fixed, if any.</summary>
    public string? Fixed => system.Name(Configuration).Fixed;

    /// <summary>Whether the configuration is marking.</summary>
    public bool IsMarking => system.IsMarking(Configuration.Control, Configuration.Top);

    internal Rewrite? Rewrite { get; }

    internal Configuration Configuration { get; }

    /// <summary>The configuration and the edge that led to it, such as "state q, stack x $, marking, by p a q : $ / x $".</summary>
    public override string ToString() => string.Join(", ", new[]
    {
        State is { } state ? "state " + Spelling.Quote(state) : null,
        "stack " + Wording.Abridge([.. Stack], "symbols"),
        Fixed is { } held ? "fixed " + Spelling.Quote(held) : null,
        IsMarking ? "marking" : null,
        Edge is { } edge ? "by " + edge : null,
    }.OfType<string>());
}
