using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>
/// Our results, and the obligations on anyone's. "No solution" is here an automaton that never marks, so that it can be compared
/// and stored like any other result.
/// </summary>
internal static class Results
{
    public static Automaton Nothing { get; } = new AutomatonBuilder("nothing").Build();

    public static bool IsNothing(Automaton result) => !result.MarkingStates.Any();

    /// <summary>The direct engine's result, with the obligations that its certificate settles.</summary>
    public static (Automaton, IReadOnlyList<Obligation>) Enforce(Model input, Budget budget, bool mayGuess = false)
    {
        Enforcement enforcement = mayGuess ? input.EnforceNondeterministic(budget) : input.Enforce(budget);
        return (enforcement.Result ?? Nothing, enforcement.Verify(budget));
    }

    /// <summary>Our supervisor, with the obligations that its certificate settles.</summary>
    public static (Automaton, IReadOnlyList<Obligation>) Synthesize(
        IReadOnlyList<Automaton> specifications, IReadOnlyList<Automaton> plants, Budget budget)
    {
        Synthesis synthesis = Supervisor.Synthesize(specifications, plants, budget: budget);
        return (synthesis.Result ?? Nothing, synthesis.Verify(budget));
    }

    public static Automaton? OurSupervisor(Automaton specification, Automaton plant, Budget budget) =>
        Supervisor.Synthesize(specification, [plant], budget: budget).Result;

    public static (Automaton, IReadOnlyList<Obligation>) Judged(Automaton? result, Func<Automaton, IReadOnlyList<Obligation>> judge) =>
        (result ?? Nothing, judge(result ?? Nothing));

    public static IReadOnlyList<Obligation> OfEnforce(Model input, Automaton result, Budget budget, bool mayGuess = false) =>
        IsNothing(result)
            ? [SameLanguage(input, result, LanguageKind.Marked, budget)]
            : EnforceContracts.For(input, mayGuess).Verify(input, result, budget);

    public static IReadOnlyList<Obligation> OfGoals(Model result, Budget budget) => result is Automaton automaton && IsNothing(automaton)
        ? []
        : [.. Check.Properties(result, budget).Select(property => new Obligation(property.Key, ObligationKind.Post, property.Value))];

    /// <summary>The five goals and controllability. That nothing more could be allowed takes another supervisor to compare with.</summary>
    public static IReadOnlyList<Obligation> OfSupervisor(Automaton supervisor, IReadOnlyList<Automaton> plants, Budget budget)
    {
        if (IsNothing(supervisor))
        {
            return [];
        }

        IReadOnlyList<Obligation> goals = OfGoals(supervisor, budget);
        Verdict deterministic = goals.First(goal => goal.Name == ConditionName.Deterministic).Verdict;
        deterministic.Require("the supervisor", ConditionName.Deterministic);

        // A supervisor is the closed loop, so it forbids the events that it does not mention.
        Verdict controllable = deterministic.Status == Status.Proved
            ? Supervisor.Controllable(supervisor.Knowing(plants.SelectMany(plant => plant.Events)), plants, budget)
            : deterministic;
        return [.. goals, new Obligation(ConditionName.Controllable, ObligationKind.Post, controllable)];
    }

    public static Obligation SameLanguage(Model first, Model second, LanguageKind kind, Budget budget) =>
        new(ConditionName.Of(kind), ObligationKind.Post, Check.SameLanguage(first, second, kind, budget: budget));

    public static Obligation[] SameLanguages(Model first, Model second, Budget budget) =>
        [SameLanguage(first, second, LanguageKind.Marked, budget), SameLanguage(first, second, LanguageKind.Unmarked, budget)];
}
