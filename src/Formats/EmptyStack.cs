namespace Blockfree.Formats;

/// <summary>
/// Turns acceptance by empty stack into marking states, and keeps determinism. A stack is empty when it holds nothing
/// but the bottom marker.
/// </summary>
internal static class EmptyStack
{
    /// <summary>The model as it accepts by empty stack. One without a stack stays as it is, with a warning.</summary>
    /// <param name="model">The model as its file gives it.</param>
    /// <param name="id">Its id in that file, or "".</param>
    /// <param name="source">The file.</param>
    public static Model Accepting(Model model, string id, Source source)
    {
        string subject = id == "" ? "this" : Spelling.Quote(id);
        if (model is not Automaton automaton)
        {
            string kind = Wording.Article(model.GetType());
            source.Warn($"--accept empty-stack is ignored: it is for automata, and {subject} is {kind}");
            return model;
        }

        if (automaton.MarkingStates.Any())
        {
            // The flag holds for all inputs of a command, and a plant among them must keep its marking.
            if (automaton.IsStackFree)
            {
                source.Warn($"--accept empty-stack is ignored: {subject} is a finite automaton, with marking states");
                return model;
            }

            source.Warn($"{subject} has marking states, which do not count under --accept empty-stack");
        }

        return Marking(automaton, _ => true, source);
    }

    /// <summary>
    /// A state that can have an empty stack gets a twin, which it enters silently just then. Only the twins mark. The
    /// edges that need no symbol on the stack would clash with that silent one, so they leave from the twin, and those
    /// that pop nothing also from the state itself under each other symbol.
    /// </summary>
    /// <param name="automaton">Its own marking is dropped.</param>
    /// <param name="mayAccept">Whether a word may end in a state.</param>
    /// <param name="source">The file, for its limits.</param>
    public static Automaton Marking(Automaton automaton, Func<StateId, bool> mayAccept, Source source)
    {
        AutomatonBuilder builder = AutomatonBuilder.Over(automaton);
        builder.States.KeepAll(automaton.States);
        builder.Start = automaton.Initial;
        foreach (SymbolId symbol in automaton.Symbols.Ids.Skip(1))
        {
            builder.Symbols.Keep(automaton.Symbols, symbol);
        }

        var twins = new Dictionary<StateId, StateId>();
        foreach (StateId state in MayBeEmpty(automaton).Where(mayAccept))
        {
            builder.Mark(twins[state] = builder.States.Fresh(automaton.States[state] + "_empty"));
            builder.Add(state, EventId.Silent, [SymbolId.Bottom], [SymbolId.Bottom], twins[state]);
        }

        foreach (Edge edge in automaton.Edges)
        {
            StateId twin = Lowest(edge.Pop) is null ? twins.GetValueOrDefault(edge.Source, edge.Source) : edge.Source;
            if (!edge.Pop.IsEmpty || twin == edge.Source)
            {
                builder.Add(twin, edge.Event, edge.Pop.AsSpan(), edge.Push.AsSpan(), edge.Target);
                continue;
            }

            foreach (SymbolId top in automaton.Symbols.Ids)
            {
                StateId from = top == SymbolId.Bottom ? twin : edge.Source;
                builder.Add(from, edge.Event, [top], [.. edge.Push, top], edge.Target);
                source.Check(builder.EdgeCount, "edges");
            }
        }

        return builder.Build();
    }

    /// <summary>
    /// At least the states that can have an empty stack, found along with the symbols that can lie lowest. It spares
    /// the user twins that are plainly out of reach.
    /// </summary>
    private static IReadOnlyList<StateId> MayBeEmpty(Automaton automaton)
    {
        ILookup<SymbolId?, Edge> byLowestPopped = automaton.Edges.ToLookup(edge => Lowest(edge.Pop));
        ILookup<StateId, Edge> needingNoSymbol = byLowestPopped[null].ToLookup(edge => edge.Source);
        var states = new Interner<StateId>();
        var lowest = new Interner<SymbolId>();
        states.Intern(automaton.Initial);
        for (int state = 0, symbol = 0; state < states.Count || symbol < lowest.Count;)
        {
            IEnumerable<Edge> baringTheBottom =
                symbol < lowest.Count ? byLowestPopped[lowest[symbol++]] : needingNoSymbol[states[state++]];
            foreach (Edge edge in baringTheBottom)
            {
                _ = Lowest(edge.Push) is { } pushed ? lowest.Intern(pushed) : states.Intern(edge.Target);
            }
        }

        return states.Values;
    }

    /// <summary>The last symbol of a word, the bottom marker aside.</summary>
    private static SymbolId? Lowest(ImmutableArray<SymbolId> word) =>
        word is [.., var last] && last != SymbolId.Bottom ? last : word.Length > 1 ? word[^2] : null;
}
