namespace Blockfree.Checks;

/// <summary>Evidence that two automata have the same language, as an inclusion each way.</summary>
internal static class SameLanguageProofs
{
    /// <summary>From what <see cref="Renaming.Find"/> has found, in which the symbols follow the states.</summary>
    public static Proof ByRenaming(OnePopper first, OnePopper second, LanguageKind kind, int[] renaming, Budget budget)
    {
        var evidence = new Evidence();
        Write(first, second, renaming, evidence.Part("forth"));
        Write(second, first, Correspondence.Inverse(renaming, renaming.Length), evidence.Part("back"));
        return Finish(first, second, kind, evidence);

        void Write(OnePopper from, OnePopper into, int[] images, Evidence part)
        {
            int count = from.Given.States.Count;
            var map = new Correspondence(images[..count], [.. images.Skip(count).Select(node => node - count)]);
            new Images(from.Automaton, into.Automaton, map.OfReader(from.Reader, into.Automaton), budget).Write(part);
        }
    }

    /// <summary>For two automata on which <see cref="LockStep"/> has closed. The views are of what the evidence runs.</summary>
    public static Proof InLockStep(
        OnePopper first, PushdownView firstView, OnePopper second, PushdownView secondView, LanguageKind kind, Budget budget)
    {
        var evidence = new Evidence();
        return new LockStepPursuit(first.Runner, firstView, second.Runner, secondView, kind, budget).TryWrite(evidence.Part("forth"))
            && new LockStepPursuit(second.Runner, secondView, first.Runner, firstView, kind, budget).TryWrite(evidence.Part("back"))
                ? Finish(first, second, kind, evidence)
                : throw new InvalidOperationException("Two automata keep in lock step, but not edge by edge.");
    }

    /// <summary>For the marked language of an automaton and a one-popping result of copies. Null if these copies do not show it.</summary>
    public static Proof? OfCopies(OnePopper input, OnePopper result, Images copies, Budget budget)
    {
        var evidence = new Evidence();
        return TryWrite(input.Runner, result.Runner, copies, LanguageKind.Marked, evidence.Part("forth"), evidence.Part("back"), budget)
            ? Finish(input, result, LanguageKind.Marked, evidence)
            : null;
    }

    /// <summary>
    /// For an automaton and what step 11 or 12 makes of it: the same states and symbols, and edges that pop one symbol each.
    /// Null if no guess at their correspondence shows it.
    /// </summary>
    public static Proof? OfSplit(OnePopper input, OnePopper output, LanguageKind kind, Budget budget)
    {
        (Automaton given, Automaton split) = (input.Given, output.Given);
        return (input.Reader is null ? !split.IsOnePopping : split.HasLongPops) ? null
            : Correspondence.Guesses(split, given).Select(With).OfType<Proof>().FirstOrDefault();

        Proof? With(Correspondence guess)
        {
            // A reader has only the edges that are reached, so it is the copy of the output.
            var evidence = new Evidence();
            (OnePopper original, OnePopper copy, Correspondence map, string forth, string back) = input.Reader is null
                ? (input, output, guess, "forth", "back")
                : (output, input, guess.Inverse(given).OfReader(input.Reader, split), "back", "forth");
            return map.MapsAllSymbols && new Images(copy.Automaton, original.Automaton, map, budget) is var copies
                && !copies.Edges.Contains(Images.None)
                && TryWrite(original.Runner, copy.Runner, copies, kind, evidence.Part(forth), evidence.Part(back), budget)
                    ? Finish(input, output, kind, evidence)
                    : null;
        }
    }

    private static Proof Finish(OnePopper first, OnePopper second, LanguageKind kind, Evidence evidence)
    {
        OnePopper.Unfold(first, second, evidence);
        return new Proof([ConditionName.Of(kind)], [first.Given, second.Given], evidence);
    }

    /// <summary>Writes that the original has no more words than the copy into the first part, and the converse into the second.</summary>
    private static bool TryWrite(
        Pursuit.Runner original, Pursuit.Runner copy, Images copies, LanguageKind kind, Evidence forth, Evidence back, Budget budget)
    {
        if (!AreCopies(copies))
        {
            return false;
        }

        if (!copies.Edges.Contains(Images.None)
            && copies.From.States.Ids.All(state => !IsStuck(copies, state) || !copies.From.IsMarking(state)))
        {
            copies.Write(back);
        }
        else if (!new CopyPursuit(copy, original, copies, copyLeads: true, budget, kind).TryWrite(back))
        {
            return false;
        }

        return new CopyPursuit(original, copy, copies, copyLeads: false, budget, kind).TryWrite(forth);
    }

    /// <summary>
    /// Whether the map keeps the start, the bottom marker and marking, and each edge is a copy or a cut into a stuck state.
    /// </summary>
    private static bool AreCopies(Images copies)
    {
        (Automaton input, Automaton result) = (copies.Into, copies.From);
        return copies.States[result.Initial.Index] == input.Initial.Index
            && Array.LastIndexOf(copies.Symbols, SymbolId.Bottom.Index) == SymbolId.Bottom.Index
            && result.States.Ids.All(state =>
                IsStuck(copies, state) || result.IsMarking(state) == input.IsMarking(new StateId(copies.States[state.Index])))
            && Enumerable.Range(0, copies.Edges.Length).All(index => copies.Edges[index] != Images.None || IsCut(result.Edges[index]));

        bool IsCut(Edge edge) => edge.Event.IsSilent && edge.KeepsStack && IsStuck(copies, edge.Target) && !IsStuck(copies, edge.Source);
    }

    private static bool IsStuck(Images copies, StateId state) => copies.States[state.Index] == Images.None;
}
