namespace Blockfree.Checks;

/// <summary>The conditions that compare the languages of a step's input and output.</summary>
internal static class Languages
{
    /// <summary>The whole algorithm keeps the marked language. Its output can look like anything, so it gets the usual effort.</summary>
    public static Condition OfResult { get; } = Condition.Post<Model, Automaton>(
        ConditionName.MarkedLanguage,
        (input, output, budget) => new Comparison(input, output, LanguageKind.Marked, budget) { Names = ("the input", "the output") }
            .Decide());

    /// <summary>A language that is kept. Where <paramref name="isProved"/> finds no local proof, the comparison decides.</summary>
    private static Condition Kept<TInput, TOutput>(LanguageKind kind, Func<TInput, TOutput, Budget, bool>? isProved = null)
        where TInput : Model
        where TOutput : Model => Condition.Post<TInput, TOutput>(ConditionName.Of(kind), (input, output, budget) =>
            isProved?.Invoke(input, output, budget) == true ? Verdict.Proved : Compare("the input", input, output, kind, budget));

    /// <summary>Both languages are kept.</summary>
    public static Condition[] BothKept<TInput, TOutput>(Func<TInput, TOutput, Budget, bool>? areProved = null)
        where TInput : Model
        where TOutput : Model => [Kept(LanguageKind.Marked, areProved), Kept(LanguageKind.Unmarked, areProved)];

    /// <summary>Step 3 keeps a language.</summary>
    public static Condition OfAutomaton(LanguageKind kind) =>
        Kept<Automaton, Grammar>(kind, (input, output, budget) => GrammarProof.Holds(input, output, kind, budget));

    /// <summary>Step 4 keeps the marked language, and cuts the unmarked one to its prefixes.</summary>
    public static Condition OfUsefulPart(LanguageKind kind) => Condition.Post<Grammar, Grammar>(
        ConditionName.Of(kind), (input, output, budget) => kind == LanguageKind.Marked
            ? Compare("the input", GrammarParts.Useful(input, budget), GrammarParts.Useful(output, budget), kind, budget)
            : Compare("the useful part of the input", GrammarParts.Useful(input, budget), GrammarParts.Mentioned(output), kind, budget));

    /// <summary>Step 7 gives a parser a language of the grammar as it was before step 5.</summary>
    public static Condition OfOriginalGrammar(LanguageKind kind) => Condition.Post<LrMachine, Parser>(
        ConditionName.Of(kind), (machine, parser, budget) => Compare("the grammar", StandIn(machine, budget), parser, kind, budget));

    /// <summary>The original grammar, or its canonical parser where the machine is known to give that.</summary>
    private static Model StandIn(LrMachine machine, Budget budget) =>
        Augmentation.Of(machine.Grammar) is { } added && LrConditions.IsCanonical(machine, budget)
            ? ReferenceParsers.Canonical(machine, added, budget)
            : GrammarParts.Original(machine.Grammar) ?? machine.Grammar;

    private static Verdict Compare(string subject, Model input, Model output, LanguageKind kind, Budget budget) =>
        new Comparison(input, output, kind, budget) { Names = (subject, "the output"), ExpectsLockStep = true }.Decide();
}
