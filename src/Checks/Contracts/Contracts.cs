using static Blockfree.Checks.Behaviours;
using static Blockfree.Checks.Languages;
using static Blockfree.Checks.LrConditions;
using static Blockfree.Checks.ShapeConditions;
using static Blockfree.LanguageKind;

namespace Blockfree.Checks;

/// <summary>The contracts of the paper's steps, and of the algorithm as a whole.</summary>
public static class Contracts
{
    private static readonly OrderedDictionary<string, Contract> Steps = new()
    {
        ["1a"] = Splits(OnePopping.Pre, OnePopping.Post, EventsKeepStack.Post),
        ["1b"] = Splits(OnePopping.Pre, EventsKeepStack.Pre, OnePopping.Post, EventsKeepStack.Post, NoNeutralEdges.Post),
        ["1c"] = Splits(
            OnePopping.Pre, EventsKeepStack.Pre, NoNeutralEdges.Pre,
            OnePopping.Post, EventsKeepStack.Post, NoNeutralEdges.Post, PushOrPop.Post),
        ["1d"] = Splits(OnePopping.Pre, EventsKeepStack.Pre, NoNeutralEdges.Pre, PushOrPop.Pre, Simple.Post),
        ["1"] = Splits(OnePopping.Pre, Simple.Post),
        ["2"] = Preserves(InLockStep(CopyingProof.Holds), Simple.Pre, Simple.Post, NoDoubleMarking.Post),
        ["3"] = ToGrammar(OfAutomaton(Unmarked)),
        ["4"] = Contract.For<Grammar, Grammar>(Trim.Post, Lr1.Post, OfUsefulPart(Marked), OfUsefulPart(Unmarked)),
        ["5"] = Contract.For<Grammar, Grammar>(Lr1.Pre, Augmented.Post, SameProductions, BetweenEndMarkers),
        ["6"] = Contract.For<Grammar, LrMachine>(
            Augmented.Pre, Lr1.Pre, OfSameGrammar, Deterministic.Post, Closure.Post, Goto.Post, DistinctStates.Post, Accessible.Post),
        ["7"] = Contract.For<LrMachine, Parser>(
            OfAugmentedGrammar.Pre, Closure.Pre, Goto.Pre, ConflictFree.Pre,
            Deterministic.Post,
            OfOriginalGrammar(Marked),
            OfOriginalGrammar(Unmarked).When<LrMachine>(IsProductive),
            CorrectPrefix.Post.When<LrMachine>(IsProductive),
            LifelockFree.Post.When<LrMachine>(IsProductive)),
        ["8"] = Preserves<Parser, Parser>(null, EndMarkerMarks.Pre, NoEndMarker.Post, LifelockFree.Kept),
        ["9"] = Preserves<Parser, Parser>(null, NoEndMarker.Pre, NothingFixed.Post, LifelockFree.Kept),
        ["10"] = Preserves<Parser, Automaton>(null, NothingFixed.Pre, LifelockFree.Kept),
        ["11"] = Preserves<Automaton, Automaton>(ByCopies, OnePopping.Post, LifelockFree.Kept),
        ["12"] = Repairs(
            Goal(ConditionName.LifelockFree).Given<Model>(LifelockFree.Of),
            [OnePopping.Pre, Behaviours.Blockfree.Pre, .. BothKept<Automaton, Automaton>(ByCopies)]),
    };

    /// <summary>The ids that <see cref="ForStep"/> knows.</summary>
    public static ImmutableArray<string> StepIds { get; } = [.. Steps.Keys];

    /// <summary>
    /// From an EDPDA to a DPDA that has the same marked language and is accessible, deadlock-free, lifelock-free and blockfree.
    /// No output meets it where that language is empty.
    /// </summary>
    public static Contract Enforce { get; } = Repairs(Goal(ConditionName.LifelockFree), OfResult);

    /// <summary>Step 3 where it already leaves out what step 4 would drop, and so cannot keep the unmarked language.</summary>
    internal static Contract MergedStep3 { get; } = ToGrammar(Trim.Post);

    /// <summary>The contract of a step: <c>1a</c> to <c>1d</c>, or <c>1</c> to <c>12</c>.</summary>
    /// <exception cref="ArgumentException">There is no such step.</exception>
    public static Contract ForStep(string id) => Steps.GetValueOrDefault(id)
        ?? throw new ArgumentException($"There is no step {Spelling.Quote(id)}; the steps are {string.Join(", ", StepIds)}.", nameof(id));

    /// <summary>The contract for someone's output. A step 3 that has already trimmed need not keep the unmarked language.</summary>
    internal static Contract ForOutput(string id, Model output, Budget budget) =>
        id == "3" && output is Grammar grammar && (grammar.Productions.IsEmpty || Check.Trim(grammar, budget).Status == Status.Proved)
            ? MergedStep3
            : ForStep(id);

    /// <summary>A step that keeps determinism and both languages.</summary>
    private static Contract Preserves<TInput, TOutput>(
        Func<TInput, TOutput, LanguageKind, Budget, Verdict?>? prove, params Condition[] conditions)
        where TInput : Model
        where TOutput : Model =>
        Contract.For<TInput, TOutput>([Deterministic.Pre, Deterministic.Post, .. conditions, .. BothKept(prove)]);

    private static Contract Splits(params Condition[] conditions) => Preserves(InLockStep(SplittingProof.Holds), conditions);

    private static Contract ToGrammar(Condition condition) =>
        Contract.For<Automaton, Grammar>(Deterministic.Pre, Simple.Pre, NoDoubleMarking.Pre, OfAutomaton(Marked), condition);

    private static Contract Repairs(Condition lifelockFree, params Condition[] conditions) => Contract.For<Automaton, Automaton>(
    [
        Deterministic.Pre, OnePopping.Post, Goal(ConditionName.Deterministic), Goal(ConditionName.Accessible),
        Goal(ConditionName.DeadlockFree), lifelockFree, Goal(ConditionName.Blockfree),
        .. conditions,
    ]);
}
