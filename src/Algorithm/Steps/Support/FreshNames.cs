namespace Blockfree.Algorithm;

/// <summary>
/// How fresh states and nonterminals are spelled, once someone prints them. Each function holds on to name tables only, so that
/// a result does not keep the models before it alive. No name has a character that would need quotes.
/// </summary>
internal static class FreshNames
{
    /// <summary>By id: <c>p'</c> for step 2, <c>p~</c> for step 11, and <c>A.found</c> in the left-corner automaton.</summary>
    public static Func<int, string> WithSuffix<TId>(NameTable<TId> names, string suffix)
        where TId : struct, IId<TId> => index => names[TId.At(index)] + suffix;

    /// <summary>By edge: <c>p.a3</c> is made by step 1a for the third edge, which leaves p.</summary>
    public static Func<int, string> OfEdges(ImmutableArray<Edge> edges, NameTable<StateId> states, char letter)
    {
        var sources = ImmutableArray.CreateRange(edges, edge => edge.Source);
        return edge => $"{states[sources[edge]]}.{letter}{edge + 1}";
    }

    /// <summary>Adds a nonterminal for each of the goals: <c>L[p.A]</c> or <c>L[p.A.t]</c>.</summary>
    public static void AddGoals(GrammarBuilder output, IReadOnlyList<Goal> goals, NameTable<StateId> states, NameTable<SymbolId> symbols)
    {
        Func<int, string> name = number =>
            $"L[{states[goals[number].State]}.{symbols[goals[number].Top]}{(goals[number].Exit is { } exit ? "." + states[exit] : "")}]";
        for (int number = 0; number < goals.Count; number++)
        {
            output.Nonterminals.Fresh(name, number);
        }
    }
}
