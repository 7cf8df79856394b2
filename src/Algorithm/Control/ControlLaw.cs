namespace Blockfree.Algorithm;

/// <summary>What a supervisor disables at each of its reachable heads, by state and then by top symbol.</summary>
/// <remarks>The work is done when it is made, and only the names are looked up as it is read.</remarks>
internal sealed class ControlLaw(Automaton supervisor, IEnumerable<Ban> bans)
{
    private readonly Ban[] all = [.. bans];

    // Very many bans share a few lists of events.
    private readonly Dictionary<ImmutableArray<EventId>, string[]> names = [];

    /// <summary>How many heads disable something.</summary>
    public int Count => all.Length;

    public IReadOnlyList<Ban> Bans => all;

    public IEnumerable<Rule> Rules => all.Select(ban =>
        new Rule(supervisor.States[ban.State], supervisor.Symbols[ban.Top], Names(ban.Events), Names(ban.Specified)));

    private string[] Names(ImmutableArray<EventId> events) => names.TryGetValue(events, out string[]? known)
        ? known
        : names[events] = [.. events.Select(id => supervisor.Events[id]).Order(StringComparer.Ordinal)];

    /// <summary>A <see cref="Ban"/> in names. The events are in ordinal order.</summary>
    internal sealed record Rule(string State, string Top, string[] Events, string[] Specified);
}
