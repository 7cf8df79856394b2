using System.Diagnostics;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>Supervisory control with finite plants and a pushdown specification.</summary>
public static class Supervisor
{
    /// <summary>
    /// The least restrictive supervisor that is controllable and meets the five goals, as the closed loop. The plants run in
    /// synchronous product. An event outside the specification's alphabet is not restricted by it.
    /// </summary>
    /// <param name="specification">A deterministic automaton.</param>
    /// <param name="plants">Deterministic automata that leave their stacks alone.</param>
    /// <param name="uncontrollable">The events that cannot be disabled; by default those that any of the automata declares so.</param>
    /// <param name="budget">The limits.</param>
    /// <exception cref="PreconditionException">An automaton is not as described, or an event is in no plant.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Synthesis Synthesize(
        Automaton specification, IEnumerable<Automaton> plants, IEnumerable<string>? uncontrollable = null, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(specification);
        budget ??= Budget.Default;
        Check.DeterministicUncertified(specification, budget).Require("the specification", ConditionName.Deterministic);
        long start = Stopwatch.GetTimestamp();
        return LimitExceededException.During("synthesis", () =>
        {
            Automaton plant = PlantFor(specification, [.. plants], uncontrollable, budget);
            RequireInPlant(specification.Events, "the specification", plant);
            Automaton dpda = SplitPopWords.IfNeeded(specification, budget);
            var loop = new ClosedLoop(new BitSystem(dpda, new SilentRuns(dpda, budget)), plant, isDeterministic: true);
            var game = new ControlGame(loop, budget);
            Quotient? quotient = game.Safe is null ? null : new Quotient(loop, game.Safe, game.Annotated.OriginalOf, budget);
            return new Synthesis(specification, loop, game, quotient, Stopwatch.GetElapsedTime(start));
        });
    }

    /// <summary>
    /// The accessible part of the synchronous product. Each automaton takes part in the events of its own alphabet, and a word is
    /// marked when all mark their share of it. The product is one-popping, and deterministic if all its parts are.
    /// </summary>
    /// <exception cref="PreconditionException">More than one of the automata uses its stack.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Automaton Product(IEnumerable<Automaton> automata, Budget? budget = null)
    {
        budget ??= Budget.Default;
        List<Automaton> parts = [.. automata];
        ArgumentOutOfRangeException.ThrowIfLessThan(parts.Count, 2, nameof(automata));
        HashSet<string> uncontrollable = [.. parts.SelectMany(DeclaredUncontrollable)];
        int chosen = Math.Max(0, parts.FindIndex(part => !part.IsStackFree));
        for (int i = chosen + 1; i < parts.Count; i++)
        {
            Check.StackFree(parts[i])
                .Require($"automaton {chosen + 1} may use its stack, but then automaton {i + 1}", ConditionName.StackFree);
        }

        Automaton pushdown = parts[chosen];
        parts.RemoveAt(chosen);
        return LimitExceededException.During("the product", () => Product(pushdown, FiniteProduct.Of(parts, budget), budget))
            .WithUncontrollable(uncontrollable.Contains);
    }

    /// <summary>
    /// The product of deterministic finite plants, declaring the given events uncontrollable or else those that the models do.
    /// </summary>
    internal static Automaton PlantFor(Automaton specification, Automaton[] plants, IEnumerable<string>? uncontrollable, Budget budget)
    {
        ArgumentOutOfRangeException.ThrowIfZero(plants.Length, nameof(plants));
        for (int i = 0; i < plants.Length; i++)
        {
            string subject = plants.Length == 1 ? "the plant" : $"plant {i + 1}";
            Check.StackFree(plants[i]).Require(subject, ConditionName.StackFree);
            Check.DeterministicUncertified(plants[i], budget).Require(subject, ConditionName.Deterministic);
        }

        Automaton plant = FiniteProduct.Of(plants, budget);
        HashSet<string> forced = [.. uncontrollable ?? plants.Append(specification).SelectMany(DeclaredUncontrollable)];
        RequireInPlant(uncontrollable is null ? [] : forced, "the list of uncontrollable events", plant);
        return plant.WithUncontrollable(forced.Contains);
    }

    internal static IEnumerable<string> DeclaredUncontrollable(Automaton automaton) =>
        automaton.Events.Ids.Where(automaton.IsUncontrollable).Select(id => automaton.Events[id]);

    private static Automaton Product(Automaton pushdown, Automaton finite, Budget budget)
    {
        Automaton dpda = SplitPopWords.IfNeeded(pushdown, budget);

        // An outside event must not undo a marking that silent steps have passed, nor wait for a silent run that never ends.
        bool needsBit = !dpda.IsSilentFree && finite.Events.Any(name => dpda.Events.Find(name) is null);
        bool isDeterministic = needsBit && Check.DeterministicUncertified(dpda, budget).Holds("the automaton", ConditionName.Deterministic);
        var loop = new ClosedLoop(
            new BitSystem(dpda, isDeterministic ? new SilentRuns(dpda, budget) : null, remembers: needsBit), finite, isDeterministic);
        return new Quotient(loop, new Exploration(loop, budget), symbol => symbol, budget).Automaton;
    }

    private static void RequireInPlant(IEnumerable<string> events, string owner, Automaton plant)
    {
        if (events.FirstOrDefault(name => plant.Events.Find(name) is null) is { } stray)
        {
            string trouble = $"no plant has the event {Spelling.Quote(stray)}{Spelling.Suggestion(stray, plant.Events)}";
            throw new PreconditionException(owner, "events-in-plant", Verdict.Failed(trouble, new Witness { Event = stray }));
        }
    }
}
