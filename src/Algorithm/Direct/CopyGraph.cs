using System.Runtime.InteropServices;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// An exploration as merging sees it. States and symbols are nodes in one numbering, and each has a kind: the state or
/// symbol that it is a copy of. A head has a shape, which says which moves it kept, and refers to the target and the pushed
/// symbols of each. Heads of the same two kinds behave alike iff their shapes agree and their references behave alike.
/// </summary>
internal sealed class CopyGraph
{
    private readonly Interner<int> nodes = new();
    private readonly List<int> references;
    private readonly Head[] heads;

    /// <param name="exploration">The reachable heads and their moves.</param>
    /// <param name="stateOriginal">What a state is a copy of.</param>
    /// <param name="symbolOriginal">What a symbol is a copy of.</param>
    /// <param name="budget">The limits.</param>
    public CopyGraph(Exploration exploration, Func<int, int> stateOriginal, Func<int, int> symbolOriginal, Budget budget)
    {
        (heads, references) = (new Head[exploration.Heads.Length], new List<int>(3 * exploration.MoveCount));
        var shapes = new WordInterner<int>();
        var shape = new List<int>();
        for (int i = 0; i < heads.Length; i++)
        {
            budget.CheckTime();
            Exploration.Head head = exploration.Heads[i];
            (int state, int symbol, int first) = (nodes.Intern(head.State), nodes.Intern(~head.Symbol), references.Count);
            shape.Clear();
            foreach (Move move in exploration.MovesOf(head))
            {
                shape.Add(move.Event.Index);
                shape.Add(move.Edge);
                references.Add(nodes.Intern(move.Target));
                for (int word = move.Push; word != StackWords.Empty; word = exploration.Words.Rest(word))
                {
                    references.Add(nodes.Intern(~exploration.Words.Top(word)));
                }
            }

            heads[i] = new Head(state, symbol, shapes.Intern(CollectionsMarshal.AsSpan(shape)), first, references.Count - first);
        }

        var kinds = new Interner<int>();
        Kinds = new int[nodes.Count];
        for (int node = 0; node < Kinds.Length; node++)
        {
            Kinds[node] = kinds.Intern(IsState(node) ? stateOriginal(ValueOf(node)) : ~symbolOriginal(ValueOf(node)));
        }

        KindCount = kinds.Count;
    }

    /// <summary>The kind of each node, numbered from 0.</summary>
    public int[] Kinds { get; }

    public int KindCount { get; }

    /// <summary>In the order of the exploration.</summary>
    public ReadOnlySpan<Head> Heads => heads;

    /// <summary>The references of all heads, one after the other.</summary>
    public ReadOnlySpan<int> References => CollectionsMarshal.AsSpan(references);

    public ReadOnlySpan<int> ReferencesOf(Head head) => References.Slice(head.FirstReference, head.ReferenceCount);

    public bool IsState(int node) => nodes[node] >= 0;

    /// <summary>The exploration's number for a node's state or symbol.</summary>
    public int ValueOf(int node) => IsState(node) ? nodes[node] : ~nodes[node];

    internal readonly record struct Head(int State, int Symbol, int Shape, int FirstReference, int ReferenceCount);
}
