namespace Blockfree.Checks;

/// <summary>
/// The numbers under which the kernel sees the parts of an automaton. This is trusted: distinct states, symbols and events
/// get distinct numbers, the bottom marker gets 0, and every edge is listed. Models share the number of an event's name.
/// </summary>
/// <param name="States">The number of each state, or null for its id.</param>
/// <param name="Symbols">The number of each stack symbol, or null for its id.</param>
/// <param name="Events">The number of each event.</param>
/// <param name="Edges">The edges in the kernel's order, or null for their own.</param>
internal sealed record Numbering(int[]? States, int[]? Symbols, int[] Events, int[]? Edges)
{
    /// <summary>The models' own ids, with the events numbered in the order in which they are met.</summary>
    public static Numbering[] Own(IReadOnlyList<Automaton> models)
    {
        var events = new Interner<string>();
        return [.. models.Select(model => new Numbering(null, null, [.. model.Events.Select(events.Intern)], null))];
    }

    /// <summary>The numbers that the names have in a proof file. A name that is not there gets a new one.</summary>
    /// <param name="model">The model.</param>
    /// <param name="states">The states.</param>
    /// <param name="symbols">The stack symbols but for the bottom marker.</param>
    /// <param name="events">The events of all models.</param>
    /// <param name="places">For each edge in the order of <see cref="Sorted"/>, a key that gives its place.</param>
    public static Numbering ByNames(
        Automaton model, Interner<string> states, Interner<string> symbols, Interner<string> events, IReadOnlyList<int> places)
    {
        var named = new Numbering(
            [.. model.States.Select(states.Intern)],
            [0, .. model.Symbols.Skip(1).Select(name => symbols.Intern(name) + 1)],
            [.. model.Events.Select(events.Intern)],
            null);
        return named with { Edges = [.. named.Sorted(model).Index().OrderBy(edge => places.ElementAtOrDefault(edge.Index)).Select(edge => edge.Item)] };
    }

    public int Of(StateId state) => States is null ? state.Index : States[state.Index];

    public int Of(SymbolId symbol) => Symbols is null ? symbol.Index : Symbols[symbol.Index];

    public int Of(EventId @event) => @event.IsSilent ? -1 : Events[@event.Index];

    /// <summary>The edges in an order that depends only on these numbers, and not on the order in a file.</summary>
    public IEnumerable<int> Sorted(Automaton model) => Enumerable.Range(0, model.Edges.Length).OrderBy(
        index => model.Edges[index] is var edge
            ? (int[])[Of(edge.Source), Of(edge.Event), Of(edge.Target), .. edge.Pop.Select(Of), -1, .. edge.Push.Select(Of)]
            : [],
        Comparer<int[]>.Create((one, other) => one.AsSpan().SequenceCompareTo(other)));
}
