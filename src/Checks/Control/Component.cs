namespace Blockfree.Checks;

/// <summary>One of the automata of a <see cref="Product"/>.</summary>
/// <param name="Name">What a message calls it, such as "plant 2".</param>
/// <param name="Given">The user's automaton.</param>
/// <param name="Automaton">The same, or what step 11 made of it if it uses its stack and has an edge that pops several symbols.</param>
/// <param name="IsPlant">Whether it says what can happen, as opposed to what may.</param>
internal sealed record Component(string Name, Automaton Given, Automaton Automaton, bool IsPlant)
{
    public bool UsesStack { get; } = Given.CanPush;

    /// <summary>
    /// Whether its silent steps go before all events, and its endless silent runs are cut. That keeps a product deterministic,
    /// and is sound only for a deterministic automaton.
    /// </summary>
    public bool IsUrgent { get; init; } = true;

    /// <summary>"the plant" if there is one, and else "plant 1", "plant 2" and so on.</summary>
    public static string NameOf(string role, int index, int count) => count == 1 ? "the " + role : $"{role} {index + 1}";
}

/// <summary>Where a component is in a state of a product.</summary>
/// <param name="State">Its state, or null once an endless silent run was cut.</param>
/// <param name="HasMarked">Whether it has marked since the last event that it took part in.</param>
internal readonly record struct ComponentState(StateId? State, bool HasMarked);
