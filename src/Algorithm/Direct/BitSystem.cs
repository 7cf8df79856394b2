using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// A one-popping automaton whose states carry the bit "has marked since the last event", and whose endless silent runs
/// are cut: each is replaced by one silent move into a stuck state, which marks if the run would have.
/// State 2q + b is state q with bit b. The two stuck states follow the user's, the marking one last.
/// </summary>
/// <param name="automaton">The automaton.</param>
/// <param name="runs">Its silent runs, or null to cut nothing.</param>
/// <param name="remembers">False makes the bit say only whether the state itself marks.</param>
internal sealed class BitSystem(Automaton automaton, SilentRuns? runs, bool remembers = true) : INamedSystem
{
    private readonly int?[] pushes = new int?[automaton.Edges.Length];

    /// <summary>Whether to leave out the silent loops that change nothing.</summary>
    public bool SkipsIdleEdges { get; init; }

    public int Start => Enter(automaton.Initial.Index, marked: false);

    public StackWords Words { get; } = new();

    public Automaton Source => automaton;

    public static bool HasMarked(int state) => (state & 1) == 1;

    public bool IsStuck(int state) => OriginalOf(state) >= automaton.States.Count;

    public bool Expand(int state, int symbol, List<Move> moves)
    {
        var original = new StateId(OriginalOf(state));
        foreach (int index in IsStuck(state) ? [] : automaton.EdgesAt(original, new SymbolId(symbol)))
        {
            Edge edge = automaton.Edges[index];
            if (SkipsIdleEdges && edge.IsIdle)
            {
                continue;
            }

            bool marked = remembers && edge.Event.IsSilent && HasMarked(state);
            moves.Add(edge.Event.IsSilent && runs is not null && runs.IsEndless(original, edge.Pop[0], out bool marks)
                ? new Move(index, edge.Event, Enter(automaton.States.Count + (marks ? 1 : 0), marked), StackWords.Single(symbol))
                : new Move(
                    index, edge.Event, Enter(edge.Target.Index, marked),
                    pushes[index] ??= Words.Replace(edge, StackWords.Single(symbol))));
        }

        return HasMarked(state);
    }

    public AutomatonBuilder NewBuilder() => AutomatonBuilder.Over(automaton);

    public int OriginalOf(int state) => state >> 1;

    public string NameOf(int state) => IsStuck(state) ? "stuck" : automaton.States[new StateId(OriginalOf(state))];

    public StateId AddState(AutomatonBuilder builder, int state, bool isFirst)
    {
        var original = new StateId(OriginalOf(state));
        StateId added = IsStuck(state) ? builder.States.Fresh(NameOf(state))
            : isFirst ? builder.States.Keep(automaton.States, original)
            : builder.States.Copy(automaton.States, original);
        builder.Mark(added, IsMarking(original.Index));
        return added;
    }

    private bool IsMarking(int original) =>
        original < automaton.States.Count ? automaton.IsMarking(new StateId(original)) : original > automaton.States.Count;

    private int Enter(int original, bool marked) => (2 * original) + (marked || IsMarking(original) ? 1 : 0);
}
