namespace Blockfree.Checks;

/// <summary>
/// A map from the states and stack symbols of one automaton to those of another, and the edge that it makes of each edge.
/// The edges of both pop at most one symbol.
/// </summary>
internal sealed class Images
{
    /// <summary>The image of a state that stands for none, and of an edge that has none.</summary>
    public const int None = -1;

    /// <param name="from">The automaton that is mapped.</param>
    /// <param name="into">The other.</param>
    /// <param name="map">The image of each state and stack symbol.</param>
    /// <param name="budget">The limits.</param>
    public Images(Automaton from, Automaton into, Correspondence map, Budget budget)
    {
        (int[] states, int[] symbols) = map;
        (From, Into, States, Symbols, Edges) = (from, into, states, symbols, new int[from.Edges.Length]);
        EventId?[] events = [.. from.Events.Select(into.Events.Find)];
        Array.Fill(Edges, None);

        // Copies mostly keep the order of their originals, so each search begins where the last one ended.
        int place = 0;
        for (int state = 0; state < states.Length; state++)
        {
            foreach (int index in states[state] == None ? [] : from.EdgesFrom(new StateId(state)))
            {
                budget.CheckTime();
                Edge edge = from.Edges[index];
                EventId? @event = edge.Event.IsSilent ? edge.Event : events[edge.Event.Index];
                var top = new SymbolId(edge.Pop.IsEmpty ? 0 : symbols[edge.Pop[0].Index]);
                var candidates = new HeadEdges(into, new StateId(states[state]), top);
                for (int tried = 0; tried < candidates.Count && Edges[index] == None; tried++)
                {
                    place = (place + 1) % candidates.Count;
                    Edge image = into.Edges[candidates[place]];
                    Edges[index] = image.Event == @event && IsImage(edge, image) ? candidates[place] : None;
                }
            }
        }
    }

    public Automaton From { get; }

    public Automaton Into { get; }

    public int[] States { get; }

    public int[] Symbols { get; }

    public int[] Edges { get; }

    /// <summary>The evidence for <c>Map.dfy</c>. Every edge must have an image.</summary>
    public void Write(Evidence evidence) =>
        (evidence["map.states"], evidence["map.symbols"], evidence["map.edges"]) = (States, Symbols, Edges);

    /// <summary>An edge that pops nothing stands for those that pop a symbol and push it back below.</summary>
    public bool IsImage(Edge edge, Edge image)
    {
        int kept = edge.Pop.Length - image.Pop.Length;
        if (image.Target.Index != States[edge.Target.Index] || kept < 0 || edge.Push.Length != image.Push.Length + kept)
        {
            return false;
        }

        for (int i = 0; i < image.Push.Length; i++)
        {
            if (Symbols[edge.Push[i].Index] != image.Push[i].Index)
            {
                return false;
            }
        }

        return kept == 0 || Symbols[edge.Push[^1].Index] == Symbols[edge.Pop[0].Index];
    }
}
