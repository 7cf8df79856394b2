using System.Runtime.InteropServices;

namespace Blockfree.Algorithm;

/// <summary>
/// The paper's k-overapproximation: for each state, the first k symbols of every stack that it may be reached with. A prefix
/// that does not end in the bottom marker says nothing about what lies below it, so there it matches every pop word.
/// </summary>
internal sealed class StackApproximation
{
    private readonly Automaton automaton;
    private readonly int depth;
    private readonly WordInterner<SymbolId> prefixes = new();
    private readonly Interner<Pair> reached = new();
    private readonly bool[] enabled;
    private readonly List<SymbolId> scratch = [];
    private Groups? byState;

    public StackApproximation(Automaton automaton, int depth, Budget budget)
    {
        (this.automaton, this.depth, enabled) = (automaton, depth, new bool[automaton.Edges.Length]);
        reached.Intern(new Pair(automaton.Initial.Index, Cut([SymbolId.Bottom], [])));
        long size = 0;
        for (int i = 0; i < reached.Count; i++)
        {
            var state = new StateId(reached[i].First);
            ImmutableArray<SymbolId> prefix = prefixes[reached[i].Second];
            Follow(prefix, prefix.IsEmpty ? automaton.EdgesFrom(state) : automaton.EdgesAt(state, prefix[0]));
            Follow(prefix, prefix.IsEmpty ? [] : automaton.EdgesPoppingNothing(state));
            size += prefix.Length;
            budget.Check(Math.Max(size, reached.Count), "symbols in approximated stacks");
        }
    }

    /// <summary>Drops the edges and states that are obviously inaccessible. Origins go on referring to where they did.</summary>
    public static Automaton Prune(Automaton automaton, int? depth, Budget budget) => depth is { } k
        ? automaton.Restrict(new StackApproximation(automaton, k, budget).MayUse).Through(automaton)
        : automaton;

    /// <summary>False only for an edge that no derivation uses.</summary>
    public bool MayUse(int edge) => enabled[edge];

    /// <summary>The paper's R(state, state).</summary>
    public IEnumerable<ImmutableArray<SymbolId>> PrefixesAt(StateId state) =>
        NumbersAt(state).ToArray().Select(i => prefixes[reached[i].Second]);

    /// <summary>The symbols that may lie directly below <paramref name="word"/> in <paramref name="state"/>; null if any may.</summary>
    public List<SymbolId>? SymbolsBelow(StateId state, ReadOnlySpan<SymbolId> word)
    {
        var symbols = new List<SymbolId>();
        foreach (int i in NumbersAt(state))
        {
            ImmutableArray<SymbolId> prefix = prefixes[reached[i].Second];
            if (Agree(prefix.AsSpan(), word))
            {
                if (prefix.Length <= word.Length)
                {
                    return null;
                }

                symbols.Add(prefix[word.Length]);
            }
        }

        return depth > word.Length + 1 ? [.. symbols.Distinct()] : symbols;
    }

    /// <summary>Whether one word begins with the other.</summary>
    private static bool Agree(ReadOnlySpan<SymbolId> first, ReadOnlySpan<SymbolId> second) =>
        first.CommonPrefixLength(second) == Math.Min(first.Length, second.Length);

    private ReadOnlySpan<int> NumbersAt(StateId state) =>
        (byState ??= new Groups(automaton.States.Count, reached.Count, i => reached[i].First))[state.Index];

    private void Follow(ImmutableArray<SymbolId> prefix, ReadOnlySpan<int> edges)
    {
        foreach (int index in edges)
        {
            Edge edge = automaton.Edges[index];
            if (Agree(prefix.AsSpan(), edge.Pop.AsSpan()))
            {
                enabled[index] = true;
                ReadOnlySpan<SymbolId> rest = prefix.AsSpan()[Math.Min(edge.Pop.Length, prefix.Length)..];
                reached.Intern(new Pair(edge.Target.Index, Cut(edge.Push.AsSpan(), rest)));
            }
        }
    }

    /// <summary>The number of the k-prefix of two words in a row.</summary>
    private int Cut(ReadOnlySpan<SymbolId> upper, ReadOnlySpan<SymbolId> lower)
    {
        if (upper.Length >= depth)
        {
            return prefixes.Intern(upper[..depth]);
        }

        scratch.Clear();
        scratch.AddRange(upper);
        scratch.AddRange(lower[..Math.Min(lower.Length, depth - upper.Length)]);
        return prefixes.Intern(CollectionsMarshal.AsSpan(scratch));
    }
}
