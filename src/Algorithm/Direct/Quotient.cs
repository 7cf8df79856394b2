using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>The reachable part of a system as an automaton in the user's names, with copies merged where they can be.</summary>
internal sealed class Quotient
{
    private readonly CopyGraph graph;
    private readonly AutomatonBuilder builder;
    private readonly List<int> systemStates = [];

    // The id in the result of each node's state or symbol.
    private readonly int[] ids;

    /// <param name="system">The system that names states, events and symbols.</param>
    /// <param name="exploration">An exploration of it, or of an annotated version.</param>
    /// <param name="symbolOriginal">The user's symbol behind each of the exploration's.</param>
    /// <param name="budget">The limits.</param>
    public Quotient(INamedSystem system, Exploration exploration, Func<int, int> symbolOriginal, Budget budget)
    {
        graph = new CopyGraph(exploration, system.OriginalOf, symbolOriginal, budget);
        builder = system.NewBuilder();
        bool hasCopies = graph.KindCount < graph.Kinds.Length;
        int[] classOf = hasCopies ? CompatibleCopies.Find(graph, AlikeCopies.Find(graph, budget), budget) : graph.Kinds;
        ids = Name(system, classOf, symbolOriginal);
        builder.Start = new StateId(ids[graph.Heads[0].State]);
        AddEdges(exploration, system.Source.Edges.Length, budget);
        Automaton = builder.Build();
    }

    public Automaton Automaton { get; }

    /// <summary>For each state of the result, one state of the system that it stands for.</summary>
    public IReadOnlyList<int> SystemStates => systemStates;

    /// <summary>The reachable heads of the result as pairs of a state and a symbol, ascending.</summary>
    public IEnumerable<Pair> Heads() => graph.Heads.ToArray()
        .Select(head => new Pair(ids[head.State], ids[head.Symbol])).Distinct().OrderBy(head => ((long)head.First << 32) + head.Second);

    /// <summary>Gives each class an id. They follow the order of their originals, so that the result reads like the input.</summary>
    private int[] Name(INamedSystem system, int[] classOf, Func<int, int> symbolOriginal)
    {
        var originals = new int[classOf.Length];
        for (int node = 0; node < originals.Length; node++)
        {
            originals[node] = graph.IsState(node) ? system.OriginalOf(graph.ValueOf(node)) : symbolOriginal(graph.ValueOf(node));
        }

        var isNamed = new bool[graph.KindCount];
        var idOfClass = new int?[classOf.Length];
        foreach (int node in new Groups(originals.Max() + 1, originals.Length, node => originals[node]).All)
        {
            idOfClass[classOf[node]] ??= Add(node, isFirst: !isNamed[graph.Kinds[node]]);
            isNamed[graph.Kinds[node]] = true;
        }

        return Array.ConvertAll(classOf, found => idOfClass[found].GetValueOrDefault());

        int Add(int node, bool isFirst)
        {
            if (graph.IsState(node))
            {
                systemStates.Add(graph.ValueOf(node));
                return system.AddState(builder, graph.ValueOf(node), isFirst).Index;
            }

            var original = new SymbolId(originals[node]);
            return original == SymbolId.Bottom ? original.Index
                : isFirst ? builder.Symbols.Keep(system.Source.Symbols, original).Index
                : builder.Symbols.Copy(system.Source.Symbols, original).Index;
        }
    }

    /// <summary>Adds the moves of one head for each pair of classes, in the order of the edges that they copy.</summary>
    private void AddEdges(Exploration exploration, int originCount, Budget budget)
    {
        var edges = new List<Edge>(exploration.MoveCount);
        var seen = new PairInterner();
        var singles = new ImmutableArray<SymbolId>[builder.Symbols.Count];
        var push = new List<SymbolId>();
        for (int i = 0; i < graph.Heads.Length; i++)
        {
            budget.CheckTime();
            (var source, var top) = (new StateId(ids[graph.Heads[i].State]), new SymbolId(ids[graph.Heads[i].Symbol]));
            ReadOnlySpan<int> references = graph.ReferencesOf(graph.Heads[i]);
            int read = 0;
            bool isNew = seen.Count == seen.Intern(top.Index, source.Index);
            foreach (Move move in isNew ? exploration.MovesOf(exploration.Heads[i]) : [])
            {
                var target = new StateId(ids[references[read++]]);
                push.Clear();
                for (int word = move.Push; word != StackWords.Empty; word = exploration.Words.Rest(word))
                {
                    push.Add(new SymbolId(ids[references[read++]]));
                }

                edges.Add(new Edge(source, move.Event, Single(top), push.Count == 1 ? Single(push[0]) : [.. push], target, move.Edge));
            }
        }

        foreach (int i in new Groups(originCount + 1, edges.Count, i => edges[i].Origin < 0 ? originCount : edges[i].Origin).All)
        {
            builder.AddDistinct(edges[i]);
        }

        ImmutableArray<SymbolId> Single(SymbolId symbol) =>
            singles[symbol.Index].IsDefault ? singles[symbol.Index] = [symbol] : singles[symbol.Index];
    }
}
