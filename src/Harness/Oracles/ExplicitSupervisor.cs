namespace Blockfree.Harness;

/// <summary>
/// The least restrictive supervisor as a plain fixed point. It gives each plant and specification a stack of its own, and lists
/// their configurations one by one. So it works only where there are few of them, and shares nothing with the engine or the checkers.
/// </summary>
internal sealed class ExplicitSupervisor
{
    /// <summary>For each of the automata.</summary>
    private const int MostConfigurations = 300;

    // The plants come first.
    private readonly Automaton[] parts;
    private readonly int plantCount;
    private readonly HashSet<string> uncontrollable;
    private readonly Interner<Place> places = new();
    private readonly WordInterner<int> nodes = new();
    private readonly List<Move> moves = [];
    private bool hasGivenUp;

    private ExplicitSupervisor(IReadOnlyList<Automaton> specifications, IReadOnlyList<Automaton> plants)
    {
        (parts, plantCount) = ([.. plants, .. specifications], plants.Count);
        uncontrollable = [.. plants.SelectMany(plant => plant.UncontrollableEvents.Select(id => plant.Events[id]))];
    }

    /// <summary>
    /// False if there are too many configurations. Otherwise the supervisor is a finite automaton, or null if it is empty. An event
    /// is uncontrollable if a plant declares it so.
    /// </summary>
    public static bool TrySynthesize(IReadOnlyList<Automaton> specifications, IReadOnlyList<Automaton> plants, out Automaton? supervisor)
    {
        var product = new ExplicitSupervisor(specifications, plants);
        bool finite = product.Explore();
        supervisor = finite ? product.Supervisor(product.Winners()) : null;
        return finite;
    }

    private bool Explore()
    {
        string[] events = [.. parts[..plantCount].SelectMany(plant => plant.Events).Distinct()];
        nodes.Intern([.. parts.Select((part, i) => Settle(i, part.Semantics.Initial))]);
        for (int source = 0; source < nodes.Count && !hasGivenUp; source++)
        {
            foreach (string @event in events)
            {
                int[] next = [.. nodes[source].Select(place => Follow(place, @event))];
                if (!next.AsSpan(..plantCount).Contains(-1))
                {
                    moves.Add(new Move(source, @event, next.Contains(-1) ? null : nodes.Intern(next)));
                }
            }

            hasGivenUp |= nodes.Count > MostConfigurations;
        }

        return !hasGivenUp;
    }

    /// <summary>The place of an automaton after an event, or -1 if it refuses. One that does not know the event stays.</summary>
    private int Follow(int place, string @event)
    {
        (int part, Configuration at, _) = places[place];
        return parts[part].Events.Find(@event) is not { } known ? place : After(part, at, known) is { } next ? Settle(part, next) : -1;
    }

    /// <summary>Follows the silent run until it ends or repeats. In the second case no event is enabled where it stops.</summary>
    private int Settle(int part, Configuration at)
    {
        var run = new HashSet<Configuration>();
        while (run.Add(at) && !(hasGivenUp |= run.Count > MostConfigurations) && After(part, at, EventId.Silent) is { } next)
        {
            at = next;
        }

        return places.Intern(new Place(part, at, HasMarked: run.Any(passed => parts[part].IsMarking(passed.Control))));
    }

    private Configuration? After(int part, Configuration at, EventId @event) =>
        at.Moves(parts[part].Semantics).FirstOrDefault(move => move.Rewrite.Event == @event).Target;

    private bool IsMarking(int node) => nodes[node].All(place => places[place].HasMarked);

    /// <summary>The largest set in which every node reaches a marking one, and that no uncontrollable event leaves.</summary>
    private HashSet<int> Winners()
    {
        HashSet<int> winners = [.. Enumerable.Range(0, nodes.Count)];
        for (int before = -1; before != winners.Count;)
        {
            before = winners.Count;
            HashSet<int> canMark = [.. winners.Where(IsMarking)];
            for (int known = -1; known != canMark.Count;)
            {
                known = canMark.Count;
                canMark.UnionWith(
                    [.. moves.Where(move => winners.Contains(move.Source) && move.Enters(canMark)).Select(move => move.Source)]);
            }

            winners = [.. canMark.Except(moves.Where(move => uncontrollable.Contains(move.Event) && !move.Enters(canMark))
                .Select(move => move.Source))];
        }

        return winners;
    }

    private Automaton? Supervisor(HashSet<int> winners)
    {
        AutomatonBuilder builder = new AutomatonBuilder("n0")
            .Marking(Enumerable.Range(0, nodes.Count).Where(IsMarking).Select(node => "n" + node));
        foreach (Move move in moves.Where(move => winners.Contains(move.Source) && move.Enters(winners)))
        {
            builder.Edge("n" + move.Source, move.Event, "n" + move.Target);
        }

        return winners.Contains(0) ? builder.Build() : null;
    }

    /// <summary>Where one of the automata stands after a word, and whether it marks its share of it.</summary>
    private sealed record Place(int Part, Configuration At, bool HasMarked);

    /// <summary>An event that the plants can do. It has no target where a specification refuses it.</summary>
    private sealed record Move(int Source, string Event, int? Target)
    {
        public bool Enters(HashSet<int> set) => Target is { } target && set.Contains(target);
    }
}
