using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// Supervisory control. Any of the plants and specifications may use its stack. If several do, each step of their product must
/// change the heights of all those stacks alike, as it does for visibly pushdown automata that agree on their events.
/// </summary>
public static partial class Supervisor
{
    /// <summary>The most states of a product of plants that is worth building on its own.</summary>
    private const int SmallPlant = 10_000;

    /// <summary>
    /// The least restrictive supervisor that is controllable and meets the five goals, as the closed loop. The plants run in
    /// synchronous product. An event outside the specification's alphabet is not restricted by it.
    /// </summary>
    /// <param name="specification">A deterministic automaton.</param>
    /// <param name="plants">Deterministic automata.</param>
    /// <param name="uncontrollable">The events that cannot be disabled; by default those that any of the automata declares so.</param>
    /// <param name="budget">The limits.</param>
    /// <exception cref="PreconditionException">
    /// An automaton is not deterministic, an event is in no plant, or the stacks do not fit together.
    /// </exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Synthesis Synthesize(
        Automaton specification, IEnumerable<Automaton> plants, IEnumerable<string>? uncontrollable = null, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(specification);
        return Synthesize([specification], plants, uncontrollable, budget);
    }

    /// <summary>The same for several specifications, each of which restricts the events of its own alphabet.</summary>
    /// <inheritdoc cref="Synthesize(Automaton, IEnumerable{Automaton}, IEnumerable{string}, Budget)" path="/exception"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The first parameter is required, and tells the two apart.")]
    public static Synthesis Synthesize(
        IEnumerable<Automaton> specifications, IEnumerable<Automaton> plants, IEnumerable<string>? uncontrollable = null,
        Budget? budget = null) => Synthesize([.. specifications], [.. plants], uncontrollable, onProgress: null, budget ?? Budget.Default);

    /// <summary>
    /// The accessible part of the synchronous product. Each automaton takes part in the events of its own alphabet, and a word is
    /// marked when all mark their share of it. The product is one-popping, and deterministic if all its parts are.
    /// </summary>
    /// <exception cref="PreconditionException">The stacks do not fit together.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Automaton Product(IEnumerable<Automaton> automata, Budget? budget = null)
    {
        Automaton[] parts = [.. automata];
        ArgumentOutOfRangeException.ThrowIfLessThan(parts.Length, 2, nameof(automata));
        return Product(parts, onProgress: null, budget ?? Budget.Default);
    }

    internal static Synthesis Synthesize(
        IReadOnlyList<Automaton> specifications, IReadOnlyList<Automaton> plants, IEnumerable<string>? uncontrollable,
        Action<int>? onProgress, Budget budget)
    {
        long start = Stopwatch.GetTimestamp();
        return LimitExceededException.During("synthesis", () =>
        {
            Product product = ProductFor(specifications, plants, uncontrollable, onProgress, budget);
            var loop = new ClosedLoop(product, stopsAtRefusal: true);
            Solution solution = product.StackCount == 0 ? FiniteGame.Solve(loop, budget) : ControlGame.Solve(loop, budget);
            return new Synthesis(loop, solution, Stopwatch.GetElapsedTime(start));
        });
    }

    internal static Automaton Product(IReadOnlyList<Automaton> parts, Action<int>? onProgress, Budget budget) =>
        LimitExceededException.During("the product", () =>
        {
            HashSet<string> uncontrollable = [.. parts.SelectMany(DeclaredUncontrollable)];
            int eventCount = parts.SelectMany(part => part.Events).Distinct().Count();
            bool severalAreSilent = parts.Count(part => !part.IsSilentFree || PopsSeveral(part)) > 1;
            Component[] components = [.. Components(parts, "automaton", budget).Select(part => part with { IsUrgent = IsUrgent(part) })];
            var product = new Product(components, uncontrollable.Contains, budget) { OnProgress = onProgress };
            return new ClosedLoop(product, stopsAtRefusal: false).ToAutomaton(budget);

            // Where nothing can compete with its silent steps, they stay as they are, the endless runs included.
            bool IsUrgent(Component part) => !part.Automaton.IsSilentFree && (severalAreSilent || part.Automaton.Events.Count < eventCount)
                && Check.DeterministicUncertified(part.Automaton, budget).Holds(part.Name, ConditionName.Deterministic);
        });

    /// <summary>
    /// <see cref="Check.Controllable"/> for several plants, and for edges that pop several symbols. All automata must be
    /// deterministic. An event is uncontrollable if a plant declares it so.
    /// </summary>
    /// <exception cref="PreconditionException">The stacks do not fit together.</exception>
    internal static Verdict Controllable(Automaton supervisor, IReadOnlyList<Automaton> plants, Budget budget) => Verdict.Guard(() =>
    {
        // One small finite plant gives the better witness: in the supervisor as it was given, and with its silent cycle.
        HashSet<string> forced = [.. plants.SelectMany(DeclaredUncontrollable)];
        bool isSmall = plants.All(plant => plant.IsStackFree)
            && plants.Aggregate(1.0, (most, plant) => most * plant.States.Count) <= SmallPlant;
        Verdict found = isSmall
            ? Check.ControllableUncertified(
                supervisor.WithUncontrollable(_ => false), plants is [var only] ? only : Product(plants, onProgress: null, budget), budget)
            : Check.ControllableInProduct(
                [.. Components([supervisor], "supervisor", budget), .. Components(plants, "plant", budget)], forced.Contains, budget);
        return Check.ConfirmControllable(found, supervisor, plants, forced.Contains, budget);
    });
}
