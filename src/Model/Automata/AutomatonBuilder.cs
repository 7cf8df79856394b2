namespace Blockfree;

/// <summary>Builds an <see cref="Automaton"/>. A state, event or symbol exists as soon as it is mentioned.</summary>
/// <example>
/// <code>
/// Automaton automaton = new AutomatonBuilder("p").Marking("q")
///     .Edge("p", "a", "p", pop: ["$"], push: ["x", "$"])
///     .Edge("p", null, "q", pop: ["x"], push: [])
///     .Build();
/// </code>
/// </example>
public sealed class AutomatonBuilder
{
    private readonly List<Edge> edges = [];
    private readonly HashSet<EdgeKey> seen = [];
    private readonly WordInterner<SymbolId> words = new();
    private readonly List<int> marking = [];
    private readonly List<int> uncontrollable = [];

    /// <summary>Starts an automaton with its initial state and the name of its bottom marker.</summary>
    public AutomatonBuilder(string initial, string bottom = "$")
    {
        Start = States.Intern(initial);
        Symbols.Intern(bottom);
    }

    /// <summary>Starts with empty tables. The first symbol added is the bottom marker.</summary>
    internal AutomatonBuilder()
    {
    }

    internal NameTableBuilder<StateId> States { get; } = new();

    internal NameTableBuilder<EventId> Events { get; } = new();

    internal NameTableBuilder<SymbolId> Symbols { get; } = new();

    /// <summary>The initial state; the first one unless it is set.</summary>
    internal StateId Start { get; set; }

    internal int EdgeCount => edges.Count;

    internal ModelSize Size => new(States.Count, "states", edges.Count, "edges");

    /// <summary>Declares states, whether or not an edge mentions them.</summary>
    public AutomatonBuilder DeclareStates(params IEnumerable<string> states) => Each(states, name => States.Intern(name));

    /// <summary>Declares events, whether or not an edge mentions them.</summary>
    public AutomatonBuilder DeclareEvents(params IEnumerable<string> events) => Each(events, name => Events.Intern(name));

    /// <summary>Makes states marking.</summary>
    public AutomatonBuilder Marking(params IEnumerable<string> states) => Each(states, name => Mark(States.Intern(name)));

    /// <summary>Declares events as uncontrollable.</summary>
    public AutomatonBuilder Uncontrollable(params IEnumerable<string> events) =>
        Each(events, name => MakeUncontrollable(Events.Intern(name)));

    /// <summary>Adds an edge. An edge that is added twice counts once.</summary>
    /// <param name="source">The state that it leaves.</param>
    /// <param name="event">The event that it generates, or null for a silent edge.</param>
    /// <param name="target">The state that it enters.</param>
    /// <param name="pop">The word that it removes from the stack, top first; none by default.</param>
    /// <param name="push">The word that it puts there, top first; none by default.</param>
    /// <exception cref="InvalidModelException">The edge would remove the bottom marker or put it elsewhere.</exception>
    public AutomatonBuilder Edge(
        string source, string? @event, string target, IEnumerable<string>? pop = null, IEnumerable<string>? push = null)
    {
        StateId from = States.Intern(source);
        EventId label = @event is null ? EventId.Silent : Events.Intern(@event);
        StateId to = States.Intern(target);
        Add(from, label, [.. (pop ?? []).Select(Symbols.Intern)], [.. (push ?? []).Select(Symbols.Intern)], to);
        return this;
    }

    /// <summary>The automaton as it stands. The builder can go on afterwards.</summary>
    public Automaton Build() => Build([.. edges]);

    /// <summary>The size so far, such as "builder of an automaton with 2 states, 1 edge".</summary>
    public override string ToString() => $"builder of an automaton with {Size}";

    /// <summary>The automaton with these edges in place of its own, uncopied. The caller knows them to be valid and distinct.</summary>
    internal Automaton Build(ImmutableArray<Edge> distinct) => new(
        States.Build(), Events.Build(), Symbols.Build(), distinct, Start,
        Flags(marking, States.Count), Flags(uncontrollable, Events.Count));

    /// <summary>A builder with the events and the bottom marker of <paramref name="automaton"/>, and nothing else.</summary>
    internal static AutomatonBuilder Over(Automaton automaton)
    {
        var builder = new AutomatonBuilder();
        builder.Symbols.Keep(automaton.Symbols, SymbolId.Bottom);
        builder.Events.KeepAll(automaton.Events);
        builder.uncontrollable.AddRange(automaton.UncontrollableEvents.Select(@event => @event.Index));
        return builder;
    }

    /// <summary>A builder with everything of <paramref name="automaton"/> but its edges, under the same ids.</summary>
    internal static AutomatonBuilder Like(Automaton automaton)
    {
        AutomatonBuilder builder = Over(automaton);
        for (int i = 1; i < automaton.Symbols.Count; i++)
        {
            builder.Symbols.Keep(automaton.Symbols, new SymbolId(i));
        }

        for (int i = 0; i < automaton.States.Count; i++)
        {
            builder.Mark(builder.States.Keep(automaton.States, new StateId(i)), automaton.IsMarking(new StateId(i)));
        }

        builder.Start = automaton.Initial;
        return builder;
    }

    internal static bool[] Flags(List<int> set, int count)
    {
        var flags = new bool[count];
        set.ForEach(index => flags[index] = true);
        return flags;
    }

    internal void Mark(StateId state, bool when = true)
    {
        if (when)
        {
            marking.Add(state.Index);
        }
    }

    internal void MakeUncontrollable(EventId @event) => uncontrollable.Add(@event.Index);

    /// <summary>Adds an edge unless it is there already.</summary>
    /// <exception cref="InvalidModelException">The edge would remove the bottom marker or put it elsewhere.</exception>
    internal void Add(
        StateId source, EventId @event, ReadOnlySpan<SymbolId> pop, ReadOnlySpan<SymbolId> push, StateId target, int origin = -1)
    {
        RequireBottomStays(pop, push);
        var key = new EdgeKey(source.Index, @event.Index, words.Intern(pop), words.Intern(push), target.Index);
        if (seen.Add(key))
        {
            edges.Add(new Edge(source, @event, words[key.Pop], words[key.Push], target, origin));
        }
    }

    /// <summary>Adds an edge that the caller knows to differ from all others, without the cost of looking.</summary>
    internal void AddDistinct(Edge edge)
    {
        RequireBottomStays(edge.Pop.AsSpan(), edge.Push.AsSpan());
        edges.Add(edge);
    }

    private static void RequireBottomStays(ReadOnlySpan<SymbolId> pop, ReadOnlySpan<SymbolId> push)
    {
        bool pops = EndsInBottom(pop);
        if (pops != EndsInBottom(push))
        {
            throw new InvalidModelException(pops
                ? "the edge pops the bottom marker and does not push it back"
                : "the edge pushes the bottom marker without having popped it");
        }

        static bool EndsInBottom(ReadOnlySpan<SymbolId> word)
        {
            for (int i = 0; i < word.Length - 1; i++)
            {
                if (word[i] == SymbolId.Bottom)
                {
                    throw new InvalidModelException(
                        "the bottom marker may only stand at the end of a pop or push word (the top comes first)");
                }
            }

            return !word.IsEmpty && word[^1] == SymbolId.Bottom;
        }
    }

    private AutomatonBuilder Each(IEnumerable<string> names, Action<string> add)
    {
        ArgumentNullException.ThrowIfNull(names);
        foreach (string name in names)
        {
            add(name);
        }

        return this;
    }

    private readonly record struct EdgeKey(int Source, int Event, int Pop, int Push, int Target)
    {
        public override int GetHashCode() => HashCode.Combine(Source, Event, Pop, Push, Target);
    }
}
