namespace Blockfree.Checks;

/// <summary>The conditions that compare the languages of a step's input and output.</summary>
internal static class Languages
{
    // For an output, and then an input, the verdict that both languages share.
    private static readonly Memo<Automaton, Memo<Automaton, Verdict?>> ByMaps = new((output, _) =>
        new((input, budget) => TwoWayMaps.Find(input, output, budget) is { } proof ? Verdict.Certify(proof) : null));

    /// <summary>The whole algorithm keeps the marked language. Its output can look like anything, so it gets the usual effort.</summary>
    public static Condition OfResult { get; } = Condition.Post<Model, Automaton>(
        ConditionName.MarkedLanguage,
        (input, output, budget) => new Comparison(input, output, LanguageKind.Marked, budget) { Names = ("the input", "the output") }
            .Decide());

    /// <summary>Both languages are kept. Where <paramref name="prove"/> gives no verdict, the comparison decides.</summary>
    public static Condition[] BothKept<TInput, TOutput>(Func<TInput, TOutput, LanguageKind, Budget, Verdict?>? prove = null)
        where TInput : Model
        where TOutput : Model =>
    [
        .. new[] { LanguageKind.Marked, LanguageKind.Unmarked }.Select(kind => Condition.Post<TInput, TOutput>(
            ConditionName.Of(kind),
            (input, output, budget) => prove?.Invoke(input, output, kind, budget) ?? Compare("the input", input, output, kind, budget))),
    ];

    /// <summary>For steps 11 and 12, whose edges are copies of those of the input or of its reader.</summary>
    public static Verdict? ByCopies(Automaton input, Automaton output, LanguageKind kind, Budget budget)
    {
        try
        {
            if (ByMaps.Of(output, budget).Of(input, budget) is { } both)
            {
                return both;
            }

            (OnePopper first, OnePopper second) = OnePopper.Of(input, output, budget);
            return SameLanguageProofs.OfSplit(first, second, kind, budget) is { } proof ? Verdict.Certify(proof)
                : InLockStep(SplittingProof.Holds)(input, output, kind, budget);
        }
        catch (LimitExceededException limit) when (limit.Kind == LimitKind.Size)
        {
            return SplittingProof.Holds(input, output, budget) ? Verdict.ProvedWithout(limit) : null;
        }
    }

    /// <summary>For steps 1 and 2. The kernel gets the lock step, and a local proof stands in where that outgrows its limits.</summary>
    public static Func<Automaton, Automaton, LanguageKind, Budget, Verdict?> InLockStep(Func<Automaton, Automaton, Budget, bool> holds) =>
        (input, output, kind, budget) =>
            Verdict.Guard(() => Compare("the input", input, output, kind, budget)) is var verdict
            && verdict.Status is Status.Bounded or Status.Undecided && holds(input, output, budget) ? Verdict.Proved : verdict;

    /// <summary>Step 3 keeps a language.</summary>
    public static Condition OfAutomaton(LanguageKind kind) => Condition.Post<Automaton, Grammar>(
        ConditionName.Of(kind),
        (input, output, budget) => GrammarProof.Decide(input, output, kind, budget) ?? Compare("the input", input, output, kind, budget));

    /// <summary>Step 4 keeps the marked language, and cuts the unmarked one to its prefixes.</summary>
    public static Condition OfUsefulPart(LanguageKind kind) => Condition.Post<Grammar, Grammar>(
        ConditionName.Of(kind), (input, output, budget) => kind == LanguageKind.Marked
            ? ByMap(input, output, added: null, budget)
            : Compare("the useful part of the input", GrammarParts.Useful(input, budget), GrammarParts.Mentioned(output), kind, budget));

    /// <summary>Step 5 puts the end marker around each word.</summary>
    public static Condition BetweenEndMarkers { get; } = Condition.Post<Grammar, Grammar>(
        ConditionName.MarkedLanguage, (input, output, budget) => LrConditions.Augmented.Of(output, budget).Status == Status.Proved
            ? ByMap(input, output, Augmentation.Of(output), budget)
            : Verdict.Undecided("the output is not augmented, so there are no end markers to take off its words"));

    /// <summary>Step 7 gives a parser a language of the grammar as it was before step 5.</summary>
    public static Condition OfOriginalGrammar(LanguageKind kind) => Condition.Post<LrMachine, Parser>(
        ConditionName.Of(kind), (machine, parser, budget) =>
            ByTables(machine, parser, kind, budget)
            ?? Compare("the grammar", StandIn(machine, budget), parser, kind, budget).Uncertified);

    /// <summary>The tables need a trim grammar. That generates just the prefixes of its words, and so does a blockfree parser.</summary>
    private static Verdict? ByTables(LrMachine machine, Parser parser, LanguageKind kind, Budget budget) =>
        ParsingTables.Certify(machine, parser, budget) is not { } marked ? null
        : kind == LanguageKind.Marked ? marked
        : Behaviours.CorrectPrefix.Of(parser, budget).Status == Status.Proved ? Verdict.Proved
        : null;

    /// <summary>Without a map, parts of the grammars are compared. What is certified of those is tried again on the grammars.</summary>
    private static Verdict ByMap(Grammar input, Grammar output, Augmentation? added, Budget budget)
    {
        if (new GrammarMaps(input, output, added, budget).Find() is { } proof)
        {
            return Verdict.Certify(proof);
        }

        Grammar inner = GrammarParts.Useful(added is null ? output : GrammarParts.Original(output) ?? output, budget);
        Verdict parts = Compare("the input", GrammarParts.Useful(input, budget), inner, LanguageKind.Marked, budget);
        return parts.IsCertified && added is null
            && Compare("the input", input, output, LanguageKind.Marked, budget) is { IsCertified: true } whole
            ? whole
            : parts.Uncertified;
    }

    /// <summary>The original grammar, or its canonical parser where the machine is known to give that.</summary>
    private static Model StandIn(LrMachine machine, Budget budget) =>
        Augmentation.Of(machine.Grammar) is { } added && LrConditions.IsCanonical(machine, budget)
            ? ReferenceParsers.Canonical(machine, added, budget)
            : GrammarParts.Original(machine.Grammar) ?? machine.Grammar;

    private static Verdict Compare(string subject, Model input, Model output, LanguageKind kind, Budget budget) =>
        new Comparison(input, output, kind, budget) { Names = (subject, "the output"), ExpectsLockStep = true }.Decide();
}
