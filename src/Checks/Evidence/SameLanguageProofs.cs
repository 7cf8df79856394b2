namespace Blockfree.Checks;

/// <summary>Evidence that two automata have the same language, as an inclusion each way. Their edges pop at most one symbol.</summary>
internal static class SameLanguageProofs
{
    /// <summary>From what <see cref="Renaming.Find"/> has found, in which the symbols follow the states.</summary>
    public static Proof ByRenaming(Automaton first, Automaton second, LanguageKind kind, int[] renaming, Budget budget)
    {
        var inverse = new int[renaming.Length];
        for (int node = 0; node < renaming.Length; node++)
        {
            inverse[renaming[node]] = node;
        }

        (int count, var evidence) = (first.States.Count, new Evidence());
        new Images(first, second, renaming[..count], [.. renaming.Skip(count).Select(node => node - count)], budget).Write(evidence.Part("forth"));
        new Images(second, first, inverse[..count], [.. inverse.Skip(count).Select(node => node - count)], budget).Write(evidence.Part("back"));
        return new Proof([ConditionName.Of(kind)], [first, second], evidence);
    }

    /// <summary>For two automata on which <see cref="LockStep"/> has closed.</summary>
    public static Proof InLockStep(Automaton first, PushdownView firstView, Automaton second, PushdownView secondView, LanguageKind kind, Budget budget)
    {
        (Pursuit.Runner one, Pursuit.Runner other) = Pursuit.Runner.Of(first, second);
        var evidence = new Evidence();
        return new LockStepPursuit(one, firstView, other, secondView, kind, budget).TryWrite(evidence.Part("forth"))
            && new LockStepPursuit(other, secondView, one, firstView, kind, budget).TryWrite(evidence.Part("back"))
                ? new Proof([ConditionName.Of(kind)], [first, second], evidence)
                : throw new InvalidOperationException("Two automata keep in lock step, but not edge by edge.");
    }

    /// <summary>For the marked language of an automaton and a one-popping result of copies. Null if these copies do not show it.</summary>
    public static Proof? OfCopies(Images copies, Budget budget)
    {
        (Automaton input, Automaton result) = (copies.Into, copies.From);
        if (!AreCopies(copies))
        {
            return null;
        }

        (Pursuit.Runner original, Pursuit.Runner copy) = Pursuit.Runner.Of(input, result);
        var evidence = new Evidence();
        if (!copies.States.Contains(Images.None))
        {
            copies.Write(evidence.Part("back"));
        }
        else if (!new CopyPursuit(copy, original, copies, copyLeads: true, budget).TryWrite(evidence.Part("back")))
        {
            return null;
        }

        return new CopyPursuit(original, copy, copies, copyLeads: false, budget).TryWrite(evidence.Part("forth"))
            ? new Proof([ConditionName.MarkedLanguage], [input, result], evidence)
            : null;
    }

    /// <summary>Whether the map keeps the start, the bottom marker and marking, and each edge is a copy or a cut into a stuck state.</summary>
    private static bool AreCopies(Images copies)
    {
        (Automaton input, Automaton result) = (copies.Into, copies.From);
        return copies.States[result.Initial.Index] == input.Initial.Index
            && Array.LastIndexOf(copies.Symbols, SymbolId.Bottom.Index) == SymbolId.Bottom.Index
            && result.States.Ids.All(state => IsStuck(state) || result.IsMarking(state) == input.IsMarking(new StateId(copies.States[state.Index])))
            && Enumerable.Range(0, copies.Edges.Length).All(index => copies.Edges[index] != Images.None || IsCut(result.Edges[index]));

        bool IsStuck(StateId state) => copies.States[state.Index] == Images.None;

        bool IsCut(Edge edge) => edge.Event.IsSilent && edge.KeepsStack && IsStuck(edge.Target) && !IsStuck(edge.Source);
    }
}
