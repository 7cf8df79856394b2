namespace Blockfree;

/// <summary>An edge of an <see cref="Automaton"/>. Stack words have their top first.</summary>
public readonly struct Edge : IPart<Edge, Automaton>
{
    internal Edge(
        StateId source, EventId @event, ImmutableArray<SymbolId> pop, ImmutableArray<SymbolId> push, StateId target, int origin) =>
        (Source, Event, Pop, Push, Target, Origin) = (source, @event, pop, push, target, origin);

    /// <summary>The state that the edge leaves.</summary>
    public StateId Source { get; }

    /// <summary>The event that it generates, or <see cref="EventId.Silent"/>.</summary>
    public EventId Event { get; }

    /// <summary>The word that must be on top of the stack, and is removed.</summary>
    public ImmutableArray<SymbolId> Pop { get; }

    /// <summary>The word that replaces it.</summary>
    public ImmutableArray<SymbolId> Push { get; }

    /// <summary>The state that the edge enters.</summary>
    public StateId Target { get; }

    /// <summary>The index of the edge or rule that a step made this one from, in that step's input, or -1.</summary>
    /// <remarks>
    /// An edge of an LR machine has -1, since it shifts many items. A silent pop that several edges share in step 11 has the first of
    /// them, and so has a merged edge.
    /// </remarks>
    public int Origin { get; }

    /// <summary>Whether the edge puts back exactly what it pops.</summary>
    internal bool KeepsStack => Pop.AsSpan().SequenceEqual(Push.AsSpan());

    /// <summary>What the edge adds to the height of the stack.</summary>
    internal int HeightChange => Push.Length - Pop.Length;

    /// <summary>Whether the edge is silent and leads back to the configuration that it leaves.</summary>
    internal bool IsIdle => Event.IsSilent && Source == Target && KeepsStack;

    /// <summary>Whether the edge leaves the stack alone, or pops and pushes just the bottom marker.</summary>
    internal bool IsStackFree => KeepsStack && (Pop.IsEmpty || Pop[0] == SymbolId.Bottom);

    /// <summary>Whether this is a generating, a pop or a push edge in the sense of step 1.</summary>
    internal bool IsSimple =>
        Pop.Length == 1 && (Event.IsSilent ? Push.IsEmpty || (Push.Length == 2 && Push[1] == Pop[0]) : KeepsStack);

    /// <summary>The same edge with another <see cref="Origin"/>.</summary>
    internal Edge From(int origin) => new(Source, Event, Pop, Push, Target, origin);

    Automaton? IPart<Edge, Automaton>.Owner => Owner;

    private Automaton? Owner { get; init; }

    /// <summary>The edge as a line of its model's file, in that model's names.</summary>
    public override string ToString() => Owner?.Describe(this) ?? "no edge";

    Edge IPart<Edge, Automaton>.OwnedBy(Automaton owner) => this with { Owner = owner };
}
