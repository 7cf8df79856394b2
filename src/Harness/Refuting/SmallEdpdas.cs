using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>Lists every EDPDA with a given number of edges, all of them reachable, up to renaming. Some come more than once.</summary>
/// <remarks>
/// Such edges have an order in which each is reached by those before it, and no further edge undoes a clash. So the list grows edge by
/// edge, and keeps only what is deterministic and uses its new edge.
/// </remarks>
internal static class SmallEdpdas
{
    public static IEnumerable<Func<Model>> With(int edges, int length) =>
        Completions(new Partial([], States: 1, Events: 0, Symbols: 1), edges, length)
            .SelectMany(partial => SmallPdas.Markings(partial.States, partial.Edges));

    private static IEnumerable<Partial> Completions(Partial partial, int edges, int length) => partial.Edges.Length == edges
        ? [partial]
        : Extensions(partial, length).SelectMany(next => Completions(next, edges, length));

    /// <summary>Whether an edge is reached, and whether it clashes at once, does not depend on what it pushes or where it leads.</summary>
    private static IEnumerable<Partial> Extensions(Partial partial, int length) =>
        from source in Enumerable.Range(0, partial.States)
        from onBottom in (bool[])[false, true]
        from pop in Words(partial.Symbols, length, onBottom)
        where SmallPdas.SymbolsAfter(partial.Symbols, pop) == partial.Symbols
        from label in Enumerable.Range(EventId.Silent.Index, partial.Events + 2)
        where IsFit(With(partial, source, label, pop, pop, partial.States))
        from push in Words(partial.Symbols, length, onBottom)
        from target in Enumerable.Range(0, partial.States + 1)
        let next = With(partial, source, label, pop, push, target)
        where !SmallPdas.RepeatsAnEdge(next.Edges) && SearchSpace.IsDeterministic(Build(next))
        select next;

    private static IEnumerable<ImmutableArray<SymbolId>> Words(int symbols, int length, bool onBottom) => onBottom
        ? SmallPdas.Words(symbols, length - 1).Select(word => word.Add(SymbolId.Bottom))
        : SmallPdas.Words(symbols, length);

    private static Partial With(
        Partial partial, int source, int label, ImmutableArray<SymbolId> pop, ImmutableArray<SymbolId> push, int target) =>
        new(partial.Edges.Add((new StateId(source), new Rewrite(0, new EventId(label), pop, push, new StateId(target)))),
            Math.Max(partial.States, target + 1), Math.Max(partial.Events, label + 1), SmallPdas.SymbolsAfter(partial.Symbols, push));

    private static bool IsFit(Partial partial) =>
        Build(partial) is var automaton && Check.Usage(new Analysis(automaton, null)).Edges[^1] && SearchSpace.IsDeterministic(automaton);

    private static Automaton Build(Partial partial) => Sketch.Build(partial.States, _ => false, partial.Edges);

    private sealed record Partial(ImmutableArray<(StateId Source, Rewrite Rewrite)> Edges, int States, int Events, int Symbols);
}
