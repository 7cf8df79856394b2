namespace Blockfree.Checks;

/// <summary>
/// The local proof of step 2. Beginning with the initial states, each output state has the same edges as the input state
/// that it copies, up to their targets, and both agree on the bit "has marked since the last event". The edges tell which
/// state copies which, so no map is needed. The two then have the same derivations, and the same ones are marking.
/// </summary>
/// <remarks>
/// It stands beside the kernel for the reasons of <see cref="SplittingProof"/>, and because an automaton that guesses keeps in lock step
/// with nothing.
/// </remarks>
internal static class CopyingProof
{
    /// <summary>False only means that this proof does not apply.</summary>
    public static bool Holds(Automaton input, Automaton output, Budget budget)
    {
        var labels = new Interner<string>();
        (Labelled original, Labelled copy) = (new Labelled(input, labels), new Labelled(output, labels));
        var pairs = new Interner<(StateId Original, StateId Copy, bool HasMarked)>();
        if (!Reach(input.Initial, output.Initial, hadMarked: false))
        {
            return false;
        }

        // Each state of a copy stands for one state and one bit, or both. More pairs than that are something else.
        for (int i = 0; i < pairs.Count; i++)
        {
            budget.CheckTime();
            (int Label, Edge Edge)[] wanted = original.EdgesFrom(pairs[i].Original);
            (int Label, Edge Edge)[] found = copy.EdgesFrom(pairs[i].Copy);
            if (pairs.Count > 2 * output.States.Count || wanted.Length != found.Length || !wanted.Zip(found).All(Matches))
            {
                return false;
            }

            bool Matches(((int Label, Edge Edge) Wanted, (int Label, Edge Edge) Found) edges) => edges.Wanted.Label == edges.Found.Label
                && Reach(edges.Wanted.Edge.Target, edges.Found.Edge.Target, pairs[i].HasMarked && edges.Wanted.Edge.Event.IsSilent);
        }

        return true;

        bool Reach(StateId state, StateId itsCopy, bool hadMarked)
        {
            pairs.Intern((state, itsCopy, hadMarked || input.IsMarking(state)));
            return hadMarked || input.IsMarking(state) == output.IsMarking(itsCopy);
        }
    }

    /// <summary>An automaton whose edges are told apart by their event, pop word and push word, as they are spelled.</summary>
    private sealed class Labelled(Automaton automaton, Interner<string> labels)
    {
        /// <summary>Edges with the same label stay in their order, which is as good a way to pair them as any.</summary>
        public (int Label, Edge Edge)[] EdgesFrom(StateId state) =>
        [
            .. automaton.EdgesFrom(state).ToArray().Order().Select(index => automaton.Edges[index])
                .Select(edge => (Label: labels.Intern($"{automaton.Events.Show(edge.Event)} : {Show(edge.Pop)} / {Show(edge.Push)}"), edge))
                .OrderBy(edge => edge.Label),
        ];

        // No name is spelled as a bare colon, so the bottom markers match each other and nothing else.
        private string Show(ImmutableArray<SymbolId> word) =>
            string.Join(' ', word.Select(symbol => symbol == SymbolId.Bottom ? ":" : automaton.Symbols.Show(symbol)));
    }
}
