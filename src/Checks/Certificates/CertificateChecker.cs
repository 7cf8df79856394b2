namespace Blockfree.Checks;

/// <summary>
/// Turns a <see cref="Certificate"/> into evidence that a result marks exactly the words of an input, for the kernel
/// to check. Where there is no such evidence, it explains what is wrong with the certificate.
/// </summary>
internal static class CertificateChecker
{
    /// <summary>A failure rejects the certificate. The languages may still be equal.</summary>
    public static Verdict Confirm(Automaton input, Automaton result, Certificate certificate, Budget budget, bool mayGuess = false)
    {
        Automaton dpda = certificate.Dpda ?? input;
        if ((mayGuess ? ConfirmSplit(input, dpda, budget) : ConfirmOriginal(input, dpda, budget)) is { Status: not Status.Proved } unfit)
        {
            return unfit;
        }

        try
        {
            // A certificate from a file may have split the edges in another way than the input's reader does.
            return Prove(input, dpda, result, certificate, budget) is { } proof ? Verdict.Certify(proof)
                : dpda != input && Prove(dpda, dpda, result, certificate, budget) is { } indirect ? Verdict.Certify(indirect).Uncertified
                : FindFault(dpda, result, certificate, budget)
                    ?? throw new InvalidOperationException("A certificate yields no evidence, but no word shows why.");
        }
        catch (LimitExceededException limit) when (limit.Kind == LimitKind.Size && !mayGuess)
        {
            return Verdict.Guard(() => FindFault(dpda, result, certificate, budget) ?? Verdict.ProvedWithout(limit));
        }
    }

    /// <summary>The automaton that the certificate speaks of must be a DPDA with the marked language of the input.</summary>
    public static Verdict ConfirmOriginal(Automaton input, Automaton dpda, Budget budget) =>
        ConfirmSplit(input, dpda, budget) is { Status: Status.Failed } unfit ? unfit : Check.DeterministicUncertified(dpda, budget);

    private static Verdict ConfirmSplit(Automaton input, Automaton split, Budget budget) =>
        (split == input ? input.IsOnePopping : SplittingProof.Holds(input, split, budget))
            ? Verdict.Proved
            : Verdict.Failed("the certificate does not show how the input's edges were split to pop one symbol each", new Witness());

    private static Proof? Prove(Automaton input, Automaton dpda, Automaton result, Certificate certificate, Budget budget)
    {
        (int[] states, int[] symbols) = certificate.OriginalsIn(dpda, result);
        if (states.Contains(Certificate.Unknown) || symbols.Contains(Certificate.Unknown) || !result.IsOnePopping)
        {
            return null;
        }

        // The kernel would overlook a wrong cut that is never reached, as that does not change the language.
        var cuts = new Lazy<CutSystem>(() => new CutSystem(dpda, budget));
        if (!result.Edges.All(edge => states[edge.Target.Index] != Images.None || IsRightCut(edge)))
        {
            return null;
        }

        (OnePopper original, OnePopper copy) = OnePopper.Of(input, result, budget);
        var originals = new Correspondence(states, symbols);
        return (dpda == input ? originals : Unsplit(original, dpda, originals)) is { } map
            ? SameLanguageProofs.OfCopies(original, copy, new Images(result, original.Automaton, map, budget), budget)
            : null;

        bool IsRightCut(Edge edge) => states[edge.Source.Index] != Images.None
            && cuts.Value.RewritesAt(new StateId(states[edge.Source.Index]), new SymbolId(symbols[edge.Pop[0].Index])) is [var only]
            && only.Target == cuts.Value.Stuck(result.IsMarking(edge.Target));
    }

    /// <summary>Takes originals in step 11's output on to the input or its reader. Null if one has none there.</summary>
    private static Correspondence? Unsplit(OnePopper input, Automaton split, Correspondence originals)
    {
        Correspondence forth = Correspondence.ByName(input.Given, split).OfReader(input.Reader, split), back = forth.Inverse(split);
        var map = new Correspondence(
            Array.ConvertAll(originals.States, state => state == Images.None ? state : back.States[state]),
            Array.ConvertAll(originals.Symbols, symbol => back.Symbols[symbol]));
        return forth.MapsAllSymbols && map.MapsAllSymbols && map.States.Count(Images.None) == originals.States.Count(Images.None)
            ? map
            : null;
    }

    /// <summary>Null if the result is made of copies, and no word of the input leaves them and then marks.</summary>
    private static Verdict? FindFault(Automaton dpda, Automaton result, Certificate certificate, Budget budget)
    {
        (int[] states, int[] symbols) = certificate.OriginalsIn(dpda, result);
        if (states.IndexOf(Certificate.Unknown) is >= 0 and var state)
        {
            return Unmapped("state", result.States[new StateId(state)]);
        }

        if (symbols.IndexOf(Certificate.Unknown) is >= 0 and var symbol)
        {
            return Unmapped("stack symbol", result.Symbols[new SymbolId(symbol)]);
        }

        // The search below follows the one run of each word.
        if (Check.DeterministicUncertified(dpda, budget).Status != Status.Proved)
        {
            return Verdict.Failed(
                "the result has a part that is no copy of the input's, or lacks a copy of an edge after which the input can mark",
                new Witness());
        }

        var original = new CutSystem(dpda, budget);
        var embedding = new Embedding(
            result, original,
            [.. result.States.Ids.Select(id => states[id.Index] < 0 ? original.Stuck(result.IsMarking(id)) : new(states[id.Index]))],
            [.. symbols.Select(index => new SymbolId(index))]);
        if (embedding.Confirm(budget) is { Status: Status.Failed } stray)
        {
            return stray;
        }

        if (PostStar.RunToMarking(embedding, budget) is not { } replay)
        {
            return null;
        }

        RunReplay.Confirm(replay.IsMarking);
        return new Scene(replay, "input").Failed("where it marks, but an edge on the way there has no copy in the result");
    }

    private static Verdict Unmapped(string kind, string name) =>
        Verdict.Failed(
            $"the certificate gives the result's {kind} {Spelling.Quote(name)} no original in the input", new Witness { States = [name] });
}
