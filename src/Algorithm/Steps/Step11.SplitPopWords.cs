namespace Blockfree.Algorithm;

/// <summary>
/// Step 11: makes every edge pop exactly one symbol. Each state pops silently along the trie of its edges' pop words. Where the
/// trie ends, it offers every edge that matches and pushes back what that edge did not want. So no event happens before its
/// whole pop word has been seen, and determinism is kept. An edge that pops nothing matches everywhere, and keeps its target.
/// </summary>
internal sealed class SplitPopWords
{
    private readonly Automaton input;
    private readonly AutomatonBuilder output;
    private readonly StackApproximation? approximation;
    private readonly Budget budget;
    private readonly Queue<Node> pending = new();
    private readonly Func<int, string> nameAfterState;
    private long pushedBack;

    private SplitPopWords(Automaton input, StackApproximation? approximation, Budget budget)
    {
        (this.input, output, this.approximation, this.budget) = (input, AutomatonBuilder.Like(input), approximation, budget);
        nameAfterState = FreshNames.WithSuffix(input.States, "~");
    }

    /// <summary>States, symbols and events keep their ids, and fresh states follow. A one-popping input only gets new origins.</summary>
    public static Automaton Run(Automaton input, Budget budget) => Run(input, null, budget);

    /// <summary>A one-popping input itself, so that callers can tell that nothing was split; otherwise this step's output.</summary>
    public static Automaton IfNeeded(Automaton input, Budget budget) => input.IsOnePopping ? input : Run(input, budget);

    /// <summary>With a <paramref name="depth"/>, an edge is offered only under the symbols which that approximation allows.</summary>
    public static Automaton Run(Automaton input, int? depth, Budget budget) => input.IsOnePopping
        ? EdgeSplitter.Split(input, '~', budget, where: _ => false, (_, _) => { })
        : new SplitPopWords(input, depth is { } k ? new StackApproximation(input, k, budget) : null, budget).Build();

    private Automaton Build()
    {
        foreach (StateId state in input.States.Ids)
        {
            pending.Enqueue(new Node(state, state, Popped: default, input.EdgesFrom(state).ToArray()));
            while (pending.TryDequeue(out Node node))
            {
                Expand(node);
            }
        }

        return output.Build();
    }

    private void Expand(Node node)
    {
        int depth = node.Popped.Length;
        int[] matched = Array.FindAll(node.Edges, edge => input.Edges[edge].Pop.Length <= depth);
        ILookup<SymbolId, int> wanting = node.Edges
            .Where(edge => input.Edges[edge].Pop.Length > depth)
            .ToLookup(edge => input.Edges[edge].Pop[depth]);
        IEnumerable<SymbolId> tops = matched.Length == 0
            ? wanting.Select(group => group.Key)
            : approximation?.SymbolsBelow(node.Root, node.Popped.Span) ?? input.Symbols.Ids;
        foreach (SymbolId top in tops)
        {
            int[] edges = wanting.Contains(top) ? [.. matched, .. wanting[top]] : matched;
            if (Array.FindIndex(edges, edge => input.Edges[edge].Pop.Length > depth + 1) is >= 0 and var longer)
            {
                StateId child = output.States.Fresh(nameAfterState, node.Root.Index);
                output.Add(node.State, EventId.Silent, [top], [], child, edges[longer]);
                pending.Enqueue(new Node(node.Root, child, input.Edges[edges[longer]].Pop.AsMemory()[..(depth + 1)], edges));
            }
            else
            {
                Offer(node, top, edges);
            }

            budget.Check(output.EdgeCount, "edges");
        }
    }

    private void Offer(Node node, SymbolId top, int[] edges)
    {
        ReadOnlySpan<SymbolId> seen = [.. node.Popped.Span, top];
        foreach (int index in edges)
        {
            Edge edge = input.Edges[index];
            output.Add(node.State, edge.Event, [top], [.. edge.Push, .. seen[edge.Pop.Length..]], edge.Target, index);

            // Along a long pop word, what the shorter edges push back grows with the square of its length.
            budget.Check((pushedBack += seen.Length - edge.Pop.Length) / 32, "words to push back");
        }
    }

    /// <summary>The <paramref name="State"/> in which <paramref name="Root"/> has popped a word, and the edges that agree.</summary>
    private readonly record struct Node(StateId Root, StateId State, ReadOnlyMemory<SymbolId> Popped, int[] Edges);
}
