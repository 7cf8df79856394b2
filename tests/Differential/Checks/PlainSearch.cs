using Blockfree.Checks;

namespace Blockfree.Tests.Checks;

/// <summary>What a search knows about a property: whether it holds, and how long a shortest witness is. Either may be unknown.</summary>
internal readonly record struct Finding(bool? Holds, int? Length = null);

/// <summary>The definitions, read off the explicit graph of the configurations with the shortest words.</summary>
internal sealed class PlainSearch
{
    private const int MostConfigurations = 300;

    private readonly Model model;
    private readonly ITransitionSystem system;

    // Only expanded configurations, in the order of their shortest words.
    private readonly OrderedDictionary<Place, (int Length, List<(Rewrite Step, Place Target)> Moves)> graph = [];
    private readonly HashSet<Place> canMark;

    public PlainSearch(Model model)
    {
        (this.model, system) = (model, model.Semantics);
        var pending = new PriorityQueue<Place, (int Length, int Turn)>([(At(system.Initial, false), (0, 0))]);
        int turn = 0;
        while (pending.TryDequeue(out Place place, out (int Length, int) key))
        {
            if (graph.Count == MostConfigurations)
            {
                Horizon = key.Length;
                break;
            }

            if (!graph.ContainsKey(place))
            {
                List<(Rewrite Step, Place Target)> moves = [.. place.Configuration.Moves(system)
                    .Select(move => (move.Rewrite, At(move.Target, place.Marked && move.Rewrite.Event.IsSilent)))];
                graph[place] = (key.Length, moves);
                moves.ForEach(move => pending.Enqueue(move.Target, (key.Length + (move.Step.Event.IsSilent ? 0 : 1), ++turn)));
            }
        }

        canMark = Backwards(place => place.Marked);
    }

    /// <summary>Every configuration after a shorter word than this was expanded.</summary>
    public int Horizon { get; } = int.MaxValue;

    public bool IsClosed => Horizon == int.MaxValue;

    public Finding Deterministic =>
        Never(place => graph[place].Moves.Any(one => graph[place].Moves.Any(other => Clash(one.Step, other.Step))));

    public Finding DeadlockFree => Never(place => !place.Marked && graph[place].Moves.Count == 0);

    public Finding Empty => Never(place => place.Marked);

    public Finding NoDoubleMarking =>
        Never(place => place.Marked && graph[place].Moves.Any(move => move.Step.Event.IsSilent && IsMarking(move.Target.Configuration)));

    /// <summary>Sees only lifelocks that repeat a configuration. One that does not keeps the horizon from passing its word.</summary>
    public Finding LifelockFree
    {
        get
        {
            HashSet<Place> endless = [.. graph.Keys];
            for (int before = -1; before != endless.Count;)
            {
                before = endless.Count;
                endless.ExceptWith(graph.Keys.Reverse().Where(place => !graph[place].Moves.Any(IsEndless)));
            }

            return Never(endless.Contains);

            bool IsEndless((Rewrite Step, Place Target) move) => move.Step.Event.IsSilent && endless.Contains(move.Target);
        }
    }

    public Finding Blockfree
    {
        get
        {
            HashSet<Place> mayMark = Backwards(place => place.Marked || !graph.ContainsKey(place));
            Finding certain = Never(place => !mayMark.Contains(place));
            return Never(place => !canMark.Contains(place)).Length == certain.Length ? certain : certain with { Length = null };
        }
    }

    public Finding Accessible
    {
        get
        {
            int states = graph.Keys.Select(place => system.Name(place.Configuration).State).Distinct().Count();
            int edges = graph.Values.SelectMany(node => node.Moves).Select(move => move.Step.Label).Distinct().Count();
            bool all = (states, edges) == (model is Parser parser ? (parser.States.Count, parser.Rules.Length) : SizeOf((Automaton)model));
            return new Finding(all ? true : IsClosed ? false : null);

            static (int, int) SizeOf(Automaton automaton) => (automaton.States.Count, automaton.Edges.Length);
        }
    }

    /// <summary>Whether the search has met the configuration of a witness, and has found no way to mark from it.</summary>
    public bool SeesNoWayOut(Witness witness) => graph.Keys.Except(canMark).Select(place => system.Name(place.Configuration))
        .Any(place => place.State == witness.State && place.Fixed == witness.Event && place.Stack.SequenceEqual(witness.Stack));

    private Place At(Configuration configuration, bool marked) => new(configuration, marked || IsMarking(configuration));

    private bool IsMarking(Configuration configuration) => system.IsMarking(configuration.Control, configuration.Top);

    private bool Clash(Rewrite one, Rewrite other) =>
        one != other && (one.Event == other.Event || (one.Event.IsSilent && !Ends(one)) || (other.Event.IsSilent && !Ends(other)));

    private bool Ends(Rewrite step) => model is Parser parser && parser.Rules[step.Label].Event == parser.EndMarker;

    private Finding Never(Func<Place, bool> isFaulty) =>
        graph.Keys.FirstOrDefault(isFaulty) is { } place ? new Finding(false, graph[place].Length) : new Finding(IsClosed ? true : null);

    /// <summary>The configurations that reach a goal, which may be one that was not expanded.</summary>
    private HashSet<Place> Backwards(Func<Place, bool> isGoal)
    {
        ILookup<Place, Place> sources = graph.SelectMany(node => node.Value.Moves.Select(move => (move.Target, node.Key)))
            .ToLookup(arc => arc.Target, arc => arc.Key);
        HashSet<Place> found = [.. graph.Keys.Concat(sources.Select(group => group.Key)).Where(isGoal)];
        for (var pending = new Stack<Place>(found); pending.TryPop(out Place place);)
        {
            sources[place].Where(found.Add).ToList().ForEach(pending.Push);
        }

        return found;
    }

    /// <summary>A configuration, and whether the derivation to it is marking.</summary>
    private sealed record Place(Configuration Configuration, bool Marked);
}
