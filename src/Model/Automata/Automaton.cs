namespace Blockfree;

/// <summary>An extended pushdown automaton (EPDA). Make one with an <see cref="AutomatonBuilder"/>.</summary>
public sealed class Automaton : Model
{
    private readonly bool[] marking;
    private readonly bool[] uncontrollable;
    private EdgeIndex? index;

    internal Automaton(
        NameTable<StateId> states, NameTable<EventId> events, NameTable<SymbolId> symbols, ImmutableArray<Edge> edges,
        StateId initial, bool[] marking, bool[] uncontrollable)
        : base(events)
    {
        (States, Symbols, Edges, Initial) = (states, symbols, Parts.Adopt(edges, this), initial);
        (this.marking, this.uncontrollable) = (marking, uncontrollable);
    }

    /// <summary>The states.</summary>
    public NameTable<StateId> States { get; }

    /// <summary>The stack alphabet, beginning with <see cref="SymbolId.Bottom"/>.</summary>
    public NameTable<SymbolId> Symbols { get; }

    /// <summary>The edges, without duplicates, in the order in which they were added.</summary>
    public ImmutableArray<Edge> Edges { get; }

    /// <summary>The initial state.</summary>
    public StateId Initial { get; }

    /// <summary>Whether every edge pops exactly one symbol.</summary>
    public bool IsOnePopping => Edges.All(edge => edge.Pop.Length == 1);

    /// <summary>Whether every edge generates an event.</summary>
    public bool IsSilentFree => Edges.All(edge => !edge.Event.IsSilent);

    /// <summary>Whether every edge leaves the stack alone, or pops and pushes just the bottom marker.</summary>
    public bool IsStackFree => Edges.All(edge => edge.IsStackFree);

    /// <summary>Whether every edge only generates an event, only pops one symbol, or only pushes one.</summary>
    public bool IsSimple => Edges.All(edge => edge.IsSimple);

    /// <summary>Ascending.</summary>
    internal IEnumerable<StateId> MarkingStates => States.Ids.Where(IsMarking);

    /// <summary>Ascending.</summary>
    internal IEnumerable<EventId> UncontrollableEvents => Events.Ids.Where(IsUncontrollable);

    internal bool HasLongPops => Edges.Any(edge => edge.Pop.Length > 1);

    /// <summary>Whether some edge puts a symbol on the bottom marker. Otherwise the stack stays as it is at the start.</summary>
    internal bool CanPush => Edges.Any(edge => edge.HeightChange > 0 && (edge.Pop.IsEmpty || edge.Pop[0] == SymbolId.Bottom));

    internal override string Kind => "automaton";

    internal override ModelSize Size => new(States.Count, "states", Edges.Length, "edges");

    internal override ITransitionSystem Semantics => new AutomatonSystem(this);

    private EdgeIndex Index => index ??= new EdgeIndex(Edges, States.Count, Symbols.Count);

    /// <summary>Whether <paramref name="state"/> is a marking state.</summary>
    public bool IsMarking(StateId state) => marking[state.Index];

    /// <summary>Whether <paramref name="event"/> is declared uncontrollable. Only supervisors care.</summary>
    public bool IsUncontrollable(EventId @event) => !@event.IsSilent && uncontrollable[@event.Index];

    /// <summary>The edge as a line of a <c>.pda</c> file.</summary>
    public string Describe(Edge edge)
    {
        string triple = $"{States.Show(edge.Source)} {Events.Show(edge.Event)} {States.Show(edge.Target)}";
        if (edge.Pop.IsEmpty && edge.Push.IsEmpty)
        {
            return triple;
        }

        return $"{triple} :{Side(edge.Pop)} /{Side(edge.Push)}";

        string Side(ImmutableArray<SymbolId> word) => word.IsEmpty ? "" : " " + Symbols.Show(word);
    }

    /// <summary>The indices of the edges that leave <paramref name="state"/>, sorted by top symbol.</summary>
    internal ReadOnlySpan<int> EdgesFrom(StateId state) => Index.From(state);

    /// <summary>The indices of the edges that leave <paramref name="state"/> and pop <paramref name="top"/> first.</summary>
    internal ReadOnlySpan<int> EdgesAt(StateId state, SymbolId top) => Index.At(state, top.Index);

    /// <summary>The indices of the edges that leave <paramref name="state"/> under any top symbol.</summary>
    internal ReadOnlySpan<int> EdgesPoppingNothing(StateId state) => Index.At(state, -1);

    /// <summary>The same automaton with exactly those of its events uncontrollable whose names pass the test.</summary>
    internal Automaton WithUncontrollable(Func<string, bool> isUncontrollable) =>
        new(States, Events, Symbols, Edges, Initial, marking, [.. Events.Select(isUncontrollable)]);

    /// <summary>The same automaton with exactly those of its events uncontrollable that <paramref name="other"/> declares so.</summary>
    internal Automaton WithUncontrollableOf(Automaton other) =>
        WithUncontrollable(name => other.Events.Find(name) is { } @event && other.IsUncontrollable(@event));

    /// <summary>The same automaton, with origins that refer to what <paramref name="earlier"/>, its source, was made from.</summary>
    internal Automaton Through(Automaton earlier) => new(
        States.Through(earlier.States), Events, Symbols.Through(earlier.Symbols),
        ImmutableArray.CreateRange(Edges, edge => edge.From(edge.Origin < 0 ? -1 : earlier.Edges[edge.Origin].Origin)),
        Initial, marking, uncontrollable);

    /// <summary>
    /// The automaton with only the chosen edges, and the states and symbols that they or the start mention. Names, events
    /// and order stay, and everything records its origin here.
    /// </summary>
    internal Automaton Restrict(Func<int, bool> keepEdge) => Restriction.Of(this, keepEdge);
}
