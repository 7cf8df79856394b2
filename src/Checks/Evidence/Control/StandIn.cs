using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// One component of a product, as a part in the sense of <c>Parts.dfy</c>. Where the product has cut endless silent runs, the
/// evidence runs a copy of the component with those cuts, and shows that both of its languages are the component's.
/// </summary>
internal sealed class StandIn
{
    private static readonly (LanguageKind, string)[] Kinds = [(LanguageKind.Marked, "marked"), (LanguageKind.Unmarked, "unmarked")];

    private readonly Product product;
    private readonly int index;
    private readonly Budget budget;

    // The copy, once it is needed, and its states.
    private readonly Interner<ComponentState> places = new();
    private Automaton? cut;

    public StandIn(Product product, int index, Budget budget)
    {
        (this.product, this.index, this.budget) = (product, index, budget);
        Model = Reader.InPlaceOf(Component.Automaton, budget);
    }

    public Automaton Given => Component.Given;

    /// <summary>What the product runs: the given automaton, or a copy of it whose edges pop at most one symbol.</summary>
    private Automaton Model { get; }

    private Component Component => product.Components[index];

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
            own[state] = cut is null ? place.State.GetValueOrDefault().Index : places.Find(place);
            marked[state] = place.HasMarked ? 1 : 0;
        }

        (part["states"], part["marked"]) = (own, marked);
        if (Component.UsesStack)
        {
            part["symbols"] = Array.ConvertAll(symbols, symbol => product.SymbolOf(symbol, index).Index);
        }

        if (Model != Given)
        {
            WriteSplit(part.Part("split"), events);
        }

        if (cut is not null)
        {
            WriteLikeness(part.Part("cut"), new Pursuit.Runner(Model, events), new Pursuit.Runner(cut, events));
        }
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

    private void WriteSplit(Evidence part, int[] events)
    {
        WrittenModel.Write(part, Model, events);
        (var given, var split) = (new OnePopper(Given, events, budget), new OnePopper(Model, events, budget));
        foreach ((LanguageKind kind, string name) in Kinds)
        {
            SameLanguageProofs.OfSplit(given, split, kind, budget)?.Evidence.CopyTo(part.Part(name));
        }
    }

    private void WriteLikeness(Evidence part, Pursuit.Runner original, Pursuit.Runner copy)
    {
        WrittenModel.Write(part, copy.Automaton, copy.Events);
        var originals = new Correspondence(
            [.. places.Values.Select(place => place.State?.Index ?? Images.None)], [.. Enumerable.Range(0, Model.Symbols.Count)]);
        var copies = new Images(copy.Automaton, Model, originals, budget);
        foreach ((LanguageKind kind, string name) in Kinds)
        {
            // If one of these is not written, the kernel rejects the whole.
            _ = new CopyPursuit(original, copy, copies, copyLeads: false, budget, kind).TryWrite(part.Part(name).Part("forth"))
                && new CopyPursuit(copy, original, copies, copyLeads: true, budget, kind) { Remembers = kind == LanguageKind.Marked }
                    .TryWrite(part.Part(name).Part("back"));
        }
    }
}
