namespace Blockfree.Algorithm;

/// <summary>
/// Step 12: runs steps 1 to 4 once more, and follows each production that is left back to the edge that it was made from. That
/// finds the edges used on the way to a word's first marking. In a blockfree DPDA these are the accessible ones, but for silent
/// edges after which nothing can happen any more.
/// </summary>
internal static class RemoveInaccessible
{
    private static readonly Func<Automaton, Budget, Automaton>[] StepsOneAndTwo =
        [SplitEventEdges.Run, SplitNeutralEdges.Run, SplitReplacingEdges.Run, SplitLongPushes.Run, RemoveDoubleMarking.Run];

    public static Automaton Run(Automaton input, Budget budget)
    {
        // For each edge of the latest automaton, the edge of the input that it goes back to.
        int[] origins = [.. Enumerable.Range(0, input.Edges.Length)];
        Automaton latest = input;
        foreach (Func<Automaton, Budget, Automaton> step in StepsOneAndTwo)
        {
            latest = step(latest, budget);
            origins = [.. latest.Edges.Select(edge => origins[edge.Origin])];
        }

        // Always merged with step 4: the literal step 3 cannot finish on what step 11 makes.
        var used = new bool[input.Edges.Length];
        TranslateToGrammar.Generate(latest, PaperOptions.Optimised, budget, production =>
        {
            if (production.Origin >= 0)
            {
                used[origins[production.Origin]] = true;
            }
        });

        return input.Restrict(edge => used[edge]);
    }
}
