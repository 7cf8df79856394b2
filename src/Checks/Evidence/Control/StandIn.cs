using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// One component of a product, as a part in the sense of <c>Parts.dfy</c>. Where the product has cut endless silent runs, the
/// evidence runs a copy of the component with those cuts, and shows that both of its languages are the component's.
/// </summary>
internal sealed class StandIn
{
    private readonly Product product;
    private readonly int index;
    private readonly Budget budget;

    // The copy, once it is needed, and its states.
    private readonly Interner<ComponentState> places = new();
    private Automaton? cut;

    public StandIn(Product product, int index, Budget budget)
    {
        (this.product, this.index, this.budget) = (product, index, budget);
        Model = Gate.Takes(Component.Automaton) ? Component.Automaton : WithoutLongPops(Component.Automaton);
    }

    /// <summary>What the kernel is told of the component: the given automaton, unless that has an edge which pops several symbols.</summary>
    public Automaton Model { get; }

    public bool IsAsGiven => Model == Component.Given;

    private Component Component => product.Components[index];

    /// <summary>Whether what the kernel has accepted of <see cref="Model"/> holds of the given automaton, by a proof in C# if need be.</summary>
    public bool HasGivenLanguages() => Component.Automaton == Component.Given
        || (Model.Events.ToHashSet().SetEquals(Component.Given.Events) && SplittingProof.Holds(Component.Given, Model, budget));

    /// <param name="part">Where to write.</param>
    /// <param name="events">The proof's number for each event of the component.</param>
    /// <param name="states">The product's state behind each of an automaton of joint steps.</param>
    /// <param name="symbols">The same for its symbols.</param>
    public void Write(Evidence part, int[] events, int[] states, int[] symbols)
    {
        cut ??= !Model.IsSilentFree && states.Any(state => product.StateOf(state, index).State is null) ? Cut() : null;
        (int[] own, int[] marked) = (new int[states.Length], new int[states.Length]);
        for (int state = 0; state < states.Length; state++)
        {
            ComponentState place = product.StateOf(states[state], index);
            (own[state], marked[state]) = (cut is null ? place.State.GetValueOrDefault().Index : places.Find(place), place.HasMarked ? 1 : 0);
        }

        (part["states"], part["marked"]) = (own, marked);
        if (Component.UsesStack)
        {
            part["symbols"] = Array.ConvertAll(symbols, symbol => product.SymbolOf(symbol, index).Index);
        }

        if (cut is not null)
        {
            WriteLikeness(part.Part("cut"), new Pursuit.Runner(Model, events), new Pursuit.Runner(cut, events));
        }
    }

    /// <summary>Only an automaton that never pushes keeps such edges, and it can never take them.</summary>
    private static Automaton WithoutLongPops(Automaton automaton)
    {
        var builder = AutomatonBuilder.Like(automaton);
        foreach (Edge edge in automaton.Edges.Where(edge => edge.Pop.Length <= 1))
        {
            builder.AddDistinct(edge);
        }

        return builder.Build();
    }

    /// <summary>The component as a product runs it, with the marking bit in its states.</summary>
    private Automaton Cut()
    {
        var alone = new Product([Component], _ => false, budget);
        var exploration = new Exploration(alone, budget);
        var builder = AutomatonBuilder.Over(Model);
        foreach (SymbolId symbol in Model.Symbols.Ids.Skip(1))
        {
            builder.Symbols.Keep(Model.Symbols, symbol);
        }

        for (int state = 0; state < alone.StateCount; state++)
        {
            ComponentState place = places[places.Intern(alone.StateOf(state, 0))];
            builder.Mark(builder.States.Fresh(alone.NameOfState, state), place.State is { } own ? Model.IsMarking(own) : place.HasMarked);
        }

        var push = new List<int>();
        foreach (Exploration.Head head in exploration.Heads)
        {
            foreach (Move move in exploration.MovesOf(head))
            {
                push.Clear();
                alone.Words.CopyTo(move.Push, push);
                builder.Add(
                    new StateId(head.State), move.Event, [new SymbolId(head.Symbol)],
                    MemoryMarshal.Cast<int, SymbolId>(CollectionsMarshal.AsSpan(push)), new StateId(move.Target));
            }
        }

        return builder.Build();
    }

    private void WriteLikeness(Evidence part, Pursuit.Runner original, Pursuit.Runner copy)
    {
        Kernel.Encoding.Model arrays = Gate.Encode(copy.Automaton, new Numbering(null, null, copy.Events, null));
        (part["marking"], part["sources"], part["events"], part["targets"]) = (arrays.marking, arrays.source, arrays.@event, arrays.target);
        (part["pop.starts"], part["pop.symbols"]) = (arrays.pop.starts, arrays.pop.items);
        (part["push.starts"], part["push.symbols"]) = (arrays.push.starts, arrays.push.items);

        var copies = new Images(
            copy.Automaton, Model, [.. places.Values.Select(place => place.State?.Index ?? Images.None)],
            [.. Enumerable.Range(0, Model.Symbols.Count)], budget);
        foreach ((LanguageKind kind, string name) in new[] { (LanguageKind.Marked, "marked"), (LanguageKind.Unmarked, "unmarked") })
        {
            // If one of these is not written, the kernel rejects the whole.
            _ = new CopyPursuit(original, copy, copies, copyLeads: false, budget, kind).TryWrite(part.Part(name).Part("forth"))
                && new CopyPursuit(copy, original, copies, copyLeads: true, budget, kind) { Remembers = kind == LanguageKind.Marked }
                    .TryWrite(part.Part(name).Part("back"));
        }
    }
}
