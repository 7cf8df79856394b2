using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// The synchronous product of a pushdown specification and a finite plant without silent edges, made head by head.
/// An event outside the specification's alphabet leaves its state, bit and stack alone.
/// </summary>
internal sealed class ClosedLoop : INamedSystem
{
    private readonly BitSystem specification;
    private readonly Automaton plant;
    private readonly bool isDeterministic;
    private readonly Interner<Pair> states = new();
    private readonly List<Move> own = [];
    private readonly Func<int, string> nameOfState;

    // Events are numbered as in the plant, followed by those that only the specification has.
    private readonly List<string> ownEvents = [];
    private readonly EventId[] eventOf;
    private readonly bool[] isShared;

    /// <param name="specification">The specification.</param>
    /// <param name="plant">The plant.</param>
    /// <param name="isDeterministic">Keeps it so: an outside event then waits until the specification has no silent move.</param>
    public ClosedLoop(BitSystem specification, Automaton plant, bool isDeterministic)
    {
        (this.specification, this.plant, this.isDeterministic) = (specification, plant, isDeterministic);
        isShared = [.. plant.Events.Select(name => Source.Events.Find(name) is not null)];
        eventOf = [.. Source.Events.Select(name => plant.Events.Find(name) ?? AddOwnEvent(name))];
        nameOfState = state => specification.NameOf(states[state].First) + "." + plant.States[PlantOf(state)];
        Start = StateOf(specification.Start, plant.Initial);
    }

    public int Start { get; }

    public StackWords Words => specification.Words;

    public Automaton Source => specification.Source;

    public Automaton Plant => plant;

    public int StateCount => states.Count;

    public StateId PlantOf(int state) => new(states[state].Second);

    /// <summary>The specification's state, or null once an endless silent run was cut.</summary>
    public StateId? SpecificationOf(int state) =>
        specification.IsStuck(states[state].First) ? null : new StateId(specification.OriginalOf(states[state].First));

    public bool HasMarked(int state) => BitSystem.HasMarked(states[state].First);

    /// <remarks>
    /// Only a head without a silent move counts as marking. Otherwise a marking state on the way would save a word whose
    /// silent steps then lose.
    /// </remarks>
    public bool Expand(int state, int symbol, List<Move> moves)
    {
        (int inner, StateId outer) = (states[state].First, PlantOf(state));
        own.Clear();
        specification.Expand(inner, symbol, own);
        bool isStable = true;
        foreach (Move move in own)
        {
            EventId label = move.Event.IsSilent ? move.Event : eventOf[move.Event.Index];
            isStable &= !label.IsSilent;
            if (label.IsSilent || label.Index >= plant.Events.Count)
            {
                moves.Add(new Move(-1, label, StateOf(move.Target, outer), move.Push));
                continue;
            }

            foreach (int index in plant.EdgesFrom(outer))
            {
                if (plant.Edges[index].Event == label)
                {
                    moves.Add(new Move(-1, label, StateOf(move.Target, plant.Edges[index].Target), move.Push));
                }
            }
        }

        foreach (int index in isStable || !isDeterministic ? plant.EdgesFrom(outer) : [])
        {
            if (plant.Edges[index] is var edge && !isShared[edge.Event.Index])
            {
                moves.Add(new Move(-1, edge.Event, StateOf(inner, edge.Target), StackWords.Single(symbol)));
            }
        }

        return isStable && IsMarking(state);
    }

    public AutomatonBuilder NewBuilder()
    {
        var builder = new AutomatonBuilder();
        builder.Symbols.Keep(Source.Symbols, SymbolId.Bottom);
        builder.Events.KeepAll(plant.Events);
        ownEvents.ForEach(name => builder.Events.Intern(name));
        return builder;
    }

    public int OriginalOf(int state) => state;

    public StateId AddState(AutomatonBuilder builder, int state, bool isFirst)
    {
        StateId added = builder.States.Fresh(nameOfState, state);
        builder.Mark(added, IsMarking(state));
        return added;
    }

    private bool IsMarking(int state) => HasMarked(state) && plant.IsMarking(PlantOf(state));

    private int StateOf(int inner, StateId outer) => states.Intern(new Pair(inner, outer.Index));

    private EventId AddOwnEvent(string name)
    {
        ownEvents.Add(name);
        return new EventId(plant.Events.Count + ownEvents.Count - 1);
    }
}
