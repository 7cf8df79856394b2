namespace Blockfree.Checks;

/// <summary>The indices of the edges at a head: those that pop its symbol first, and then those that pop nothing.</summary>
internal ref struct HeadEdges(Automaton automaton, StateId state, SymbolId top)
{
    private readonly ReadOnlySpan<int> own = automaton.EdgesAt(state, top);
    private readonly ReadOnlySpan<int> shared = automaton.EdgesPoppingNothing(state);
    private int place = -1;

    public readonly int Count => own.Length + shared.Length;

    public readonly int Current => this[place];

    public readonly int this[int index] => index < own.Length ? own[index] : shared[index - own.Length];

    public readonly HeadEdges GetEnumerator() => this;

    public bool MoveNext() => ++place < Count;
}
