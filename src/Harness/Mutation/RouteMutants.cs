using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>Faulty versions of the routes of <c>enforce --nondeterministic</c>.</summary>
internal static class RouteMutants
{
    public static IEnumerable<Mutant> All =>
    [
        OfCopies("copies-cuts-silent-runs", "An endless silent run is cut as in a DPDA, though it has ways out", CutsSilentRuns),
        OfCopies("copies-keeps-lifelocks", "A blockfree automaton never goes through a grammar", KeepsLifelocks),
        OfCopies("copies-keeps-dead-guesses", "A guess may be a dead end if another guess marks the word", KeepsDeadGuesses),
        OfCopies("copies-no-annotations", "A guess that loses under some stack is dropped under all", NoAnnotations),
        Mutant.OfRoute("grammar-loses-empty-word", "The empty word goes with the empty productions", LosesEmptyWord),
        Mutant.OfRoute("grammar-keeps-unit-cycles", "Cycles of unit productions are not collapsed", KeepsUnitCycles),
        Mutant.OfRoute("grammar-not-trimmed", "Productions that derive no word stay", NotTrimmed),
        Mutant.OfRoute("grammar-any-goal", "Whatever has been found in a group meets the goal", AnyGoal),
        Mutant.OfRoute("lr1-marks-at-rest", "The DPDA marks after every shift", MarksAtRest),
    ];

    private static Mutant OfCopies(string name, string description, EngineFunction engine) => Mutant.OfRoute(
        name, description,
        (input, budget) => input is Automaton automaton ? engine(SplitPopWords.Run(automaton, budget), budget) : Sound(input, budget));

    private static Automaton? Sound(Model input, Budget budget) => input.EnforceNondeterministic(budget).Result;

    private static Automaton? CutsSilentRuns(Automaton input, Budget budget) =>
        DirectEngine.Run(input, budget) is { } repair ? Sound(repair.Result, budget) : null;

    private static Automaton? KeepsLifelocks(Automaton input, Budget budget) =>
        Holds(Check.Blockfree(input, budget)) && Holds(Check.Accessible(input, budget)) ? input : Sound(input, budget);

    private static Automaton? KeepsDeadGuesses(Automaton input, Budget budget) =>
        Sound(input, budget) is var sound && sound is not null
        && Holds(Check.LifelockFree(input, budget)) && Holds(Check.Accessible(input, budget))
        && Holds(Check.SameLanguage(input, sound, LanguageKind.Unmarked, budget: budget)) ? input : sound;

    private static Automaton? NoAnnotations(Automaton input, Budget budget) => Sound(
        DirectEngine.RunGuessing(input, budget).Repair is { } repair
            ? input.Restrict(edge => !repair.Fates[edge].HasFlag(EdgeFate.Restricted))
            : input,
        budget);

    private static Automaton LosesEmptyWord(Model input, Budget budget) =>
        LeftCorner(input, grammar => TrimGrammar.Run(WithoutEmptyProductions(Collapsed(grammar, budget)), budget), budget).Automaton;

    private static Grammar WithoutEmptyProductions(Grammar grammar) =>
        new(grammar.Nonterminals, grammar.Events,
            grammar.Productions.RemoveAll(each => each.Right.IsEmpty), grammar.Start, endMarker: null);

    private static Automaton KeepsUnitCycles(Model input, Budget budget) =>
        LeftCorner(input, grammar => TrimGrammar.Run(grammar, budget), budget).Automaton;

    private static Automaton NotTrimmed(Model input, Budget budget) =>
        LeftCorner(input, grammar => Collapsed(grammar, budget), budget).Automaton;

    private static Automaton AnyGoal(Model input, Budget budget)
    {
        LeftCornerAutomaton sound = LeftCorner(input, grammar => TrimGrammar.Run(Collapsed(grammar, budget), budget), budget);
        IEnumerable<Edge> shortcuts =
            sound.Automaton.Edges.Where(edge => sound.Duties[edge.Pop[0].Index].Kind == DutyKind.Goal).Select(edge => edge.With(push: []));
        return sound.Automaton.WithEdges(sound.Automaton.Edges.Concat(shortcuts));
    }

    private static Automaton? MarksAtRest(Model input, Budget budget)
    {
        ParsingDpda? dpda = input is Grammar grammar && LrTable.Of(grammar, budget).Table is { } table
            ? ParsingAutomaton.Of(table, budget)
            : null;
        return dpda is null ? Sound(input, budget) : dpda.Automaton.Marking(state => dpda.Controls[state.Index].IsAtRest);
    }

    private static LeftCornerAutomaton LeftCorner(Model input, Func<Grammar, Grammar> finish, Budget budget) => AutomatonOfGrammar.Run(
        finish(ProperGrammar.RemoveEmptyProductions(ProperGrammar.SplitNullableRuns(input.ToGrammar(budget), budget), budget)), budget);

    private static Grammar Collapsed(Grammar grammar, Budget budget) => ProperGrammar.CollapseUnitCycles(grammar, budget, out _);

    private static bool Holds(Verdict verdict) => verdict.Status >= Status.Bounded;
}
