namespace Blockfree;

/// <summary>A rule of a <see cref="Parser"/>. As in the paper, stack words have their top last, and the top is the state.</summary>
public readonly struct Rule : IPart<Rule, Parser>
{
    internal Rule(ImmutableArray<StateId> pop, EventId @event, ImmutableArray<StateId> push, bool fixes, int origin) =>
        (Pop, Event, Push, Fixes, Origin) = (pop, @event, push, fixes, origin);

    /// <summary>The non-empty word that must be on top of the stack, and is removed.</summary>
    public ImmutableArray<StateId> Pop { get; }

    /// <summary>The event or end marker that must come next, or <see cref="EventId.Silent"/>.</summary>
    public EventId Event { get; }

    /// <summary>The non-empty word that replaces <see cref="Pop"/>.</summary>
    public ImmutableArray<StateId> Push { get; }

    /// <summary>Whether <see cref="Event"/> stays fixed for a later rule, instead of being consumed.</summary>
    public bool Fixes { get; }

    /// <summary>The index of the edge or rule that a step made this one from, in that step's input, or -1.</summary>
    /// <remarks>In step 7 it is the machine's edge: on the event for a shift rule, and on the left side for a reduce rule.</remarks>
    public int Origin { get; }

    Parser? IPart<Rule, Parser>.Owner => Owner;

    private Parser? Owner { get; init; }

    /// <summary>The rule as a line of its model's file, in that model's names.</summary>
    public override string ToString() => Owner?.Describe(this) ?? "no rule";

    Rule IPart<Rule, Parser>.OwnedBy(Parser owner) => this with { Owner = owner };
}
