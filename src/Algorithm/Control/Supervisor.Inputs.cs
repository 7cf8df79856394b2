using Blockfree.Checks;

namespace Blockfree.Algorithm;

// From the user's automata to the components of a product, with the preconditions that they must meet.
public static partial class Supervisor
{
    /// <summary>The product of a control problem, once all preconditions are known to hold.</summary>
    /// <exception cref="PreconditionException">One does not.</exception>
    internal static Product ProductFor(
        IReadOnlyList<Automaton> specifications, IReadOnlyList<Automaton> plants, IEnumerable<string>? uncontrollable,
        Action<int>? onProgress, Budget budget)
    {
        ArgumentOutOfRangeException.ThrowIfZero(specifications.Count, nameof(specifications));
        RequireDeterministic(specifications, "specification", budget);
        RequireFitPlants(plants, budget);
        HashSet<string> forced = UncontrollableOf(specifications, plants, uncontrollable);
        Component[] components = [.. Components(specifications, "specification", budget), .. Components(plants, "plant", budget)];
        Array.ForEach(components[..specifications.Count], component => RequireInPlants(component.Given.Events, component.Name, plants));
        var product = new Product(components, forced.Contains, budget) { OnProgress = onProgress };
        ProductSearch.RequireFit(product, budget);
        return product;
    }

    internal static void RequireFitPlants(IReadOnlyList<Automaton> plants, Budget budget)
    {
        ArgumentOutOfRangeException.ThrowIfZero(plants.Count, nameof(plants));
        RequireDeterministic(plants, "plant", budget);
    }

    /// <summary>The given events, or else those that the models declare uncontrollable.</summary>
    internal static HashSet<string> UncontrollableOf(
        IEnumerable<Automaton> specifications, IReadOnlyList<Automaton> plants, IEnumerable<string>? given)
    {
        HashSet<string> forced = [.. given ?? plants.Concat(specifications).SelectMany(DeclaredUncontrollable)];
        RequireInPlants(given is null ? [] : forced, "the list of uncontrollable events", plants);
        forced.IntersectWith(plants.SelectMany(plant => plant.Events));
        return forced;
    }

    internal static IEnumerable<string> DeclaredUncontrollable(Automaton automaton) =>
        automaton.UncontrollableEvents.Select(id => automaton.Events[id]);

    private static bool PopsSeveral(Automaton automaton) => automaton.CanPush && automaton.HasLongPops;

    private static IEnumerable<Component> Components(IReadOnlyList<Automaton> automata, string role, Budget budget) =>
        automata.Select((automaton, i) => new Component(
            Component.NameOf(role, i, automata.Count), automaton, PopsSeveral(automaton) ? SplitPopWords.Run(automaton, budget) : automaton,
            IsPlant: role == "plant"));

    private static void RequireDeterministic(IReadOnlyList<Automaton> automata, string role, Budget budget)
    {
        for (int i = 0; i < automata.Count; i++)
        {
            Check.DeterministicUncertified(automata[i], budget)
                .Require(Component.NameOf(role, i, automata.Count), ConditionName.Deterministic);
        }
    }

    private static void RequireInPlants(IEnumerable<string> events, string owner, IReadOnlyList<Automaton> plants)
    {
        if (events.FirstOrDefault(name => plants.All(plant => plant.Events.Find(name) is null)) is { } stray)
        {
            string hint = Spelling.Suggestion(stray, plants.SelectMany(plant => plant.Events));
            throw new PreconditionException(
                owner, "events-in-plant",
                Verdict.Failed($"no plant has the event {Spelling.Quote(stray)}{hint}", new Witness { Event = stray }));
        }
    }
}
