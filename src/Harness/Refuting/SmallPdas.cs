namespace Blockfree.Harness;

/// <summary>
/// Lists every DPDA, or every PDA, with a given number of edges, all of them reachable, up to renaming. So that some are
/// not accessible, each automaton comes with and without a state that has no edges.
/// </summary>
/// <remarks>
/// The least reachable head that is still open gets its edges, in the order of their events, and is closed. A state, event or symbol
/// gets the next free number when it is first used. Together these leave little room for two lists of edges that differ only in names.
/// </remarks>
internal static class SmallPdas
{
    public static IEnumerable<Func<Model>> With(int edges, int pushLength, bool isDeterministic) =>
        Completions(new Partial([], [], States: 1, Events: 0, Symbols: 1), edges, pushLength, isDeterministic)
            .SelectMany(partial => Markings(partial.States, partial.Edges));

    /// <summary>The automata with these edges and any marking states, with and without one more state.</summary>
    public static IEnumerable<Func<Model>> Markings(int states, ImmutableArray<(StateId Source, Rewrite Rewrite)> edges) =>
        from count in new[] { states, states + 1 }
        from marking in Enumerable.Range(0, 1 << states)
        select (Func<Model>)(() => Sketch.Build(count, state => (marking >> state & 1) == 1, edges));

    /// <summary>The words without the bottom marker, shortest first, in which new symbols come in the order of their numbers.</summary>
    public static List<ImmutableArray<SymbolId>> Words(int symbols, int maxLength)
    {
        List<ImmutableArray<SymbolId>> words = [[]];
        for (int i = 0; words[i].Length < maxLength; i++)
        {
            ImmutableArray<SymbolId> word = words[i];
            words.AddRange(Enumerable.Range(1, SymbolsAfter(symbols, word)).Select(symbol => word.Add(new SymbolId(symbol))));
        }

        return words;
    }

    public static int SymbolsAfter(int symbols, ImmutableArray<SymbolId> word) =>
        word.Aggregate(symbols, (count, next) => Math.Max(count, next.Index + 1));

    /// <summary>Whether the last edge is there already.</summary>
    public static bool RepeatsAnEdge(ImmutableArray<(StateId Source, Rewrite Rewrite)> edges) => edges[^1] is var (source, last)
        && edges.SkipLast(1).Any(edge => (edge.Source, edge.Rewrite.Event, edge.Rewrite.Target) == (source, last.Event, last.Target)
            && edge.Rewrite.Pop.SequenceEqual(last.Pop) && edge.Rewrite.Push.SequenceEqual(last.Push));

    private static IEnumerable<Partial> Completions(Partial partial, int edges, int pushLength, bool isDeterministic) =>
        partial.Edges.Length == edges
            ? [partial]
            : Extensions(partial, pushLength, isDeterministic).SelectMany(next => Completions(next, edges, pushLength, isDeterministic));

    /// <summary>
    /// The next edge belongs to the head of the last one, or to an open head; those that it passes over stay without edges.
    /// </summary>
    private static IEnumerable<Partial> Extensions(Partial partial, int pushLength, bool isDeterministic)
    {
        IEnumerable<Partial> extensions = partial.Edges is [.., var (source, last)] && !(isDeterministic && last.Event.IsSilent)
            ? EdgesAt(partial, (source, last.Pop[0]), firstEvent: last.Event.Index + (isDeterministic ? 1 : 0), pushLength)
                .Where(next => isDeterministic || !RepeatsAnEdge(next.Edges))
            : [];
        var heads = new ReachableHeads(Sketch.Build(partial.States, _ => false, partial.Edges));
        foreach ((StateId, SymbolId) head in heads.All.Except(partial.Closed))
        {
            partial = partial with { Closed = partial.Closed.Add(head) };
            extensions = extensions.Concat(EdgesAt(partial, head, firstEvent: EventId.Silent.Index, pushLength));
        }

        return extensions;
    }

    private static IEnumerable<Partial> EdgesAt(Partial partial, (StateId State, SymbolId Top) head, int firstEvent, int pushLength) =>
        from label in Enumerable.Range(firstEvent, partial.Events + 1 - firstEvent)
        from word in Words(partial.Symbols, head.Top == SymbolId.Bottom ? pushLength - 1 : pushLength)
        from target in Enumerable.Range(0, partial.States + 1)
        let push = head.Top == SymbolId.Bottom ? word.Add(SymbolId.Bottom) : word
        select new Partial(
            partial.Edges.Add((head.State, new Rewrite(0, new EventId(label), [head.Top], push, new StateId(target)))), partial.Closed,
            Math.Max(partial.States, target + 1), Math.Max(partial.Events, label + 1), SymbolsAfter(partial.Symbols, word));

    private sealed record Partial(
        ImmutableArray<(StateId Source, Rewrite Rewrite)> Edges, ImmutableArray<(StateId, SymbolId)> Closed,
        int States, int Events, int Symbols);
}
