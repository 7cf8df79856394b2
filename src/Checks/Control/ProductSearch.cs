namespace Blockfree.Checks;

/// <summary>Finds a shortest word to a head of a <see cref="Product"/> at which something goes wrong.</summary>
/// <param name="product">The product.</param>
/// <param name="budget">The limits.</param>
/// <param name="stopsAtRefusal">Whether refusing heads are told from the others, and have no steps.</param>
/// <param name="onlyForced">Whether to leave out the steps that a supervisor can disable.</param>
internal sealed class ProductSearch(Product product, Budget budget, bool stopsAtRefusal = false, bool onlyForced = false)
    : ITransitionSystem
{
    private readonly List<Move> moves = [];
    private readonly List<int> symbols = [];

    public NameTable<EventId> Events => product.Events;

    public Configuration Initial { get; } = new(new StateId(product.Start), [SymbolId.Bottom]);

    /// <summary>Makes sure that no reachable head is a misfit. Where the edges alone show that, nothing is explored.</summary>
    /// <exception cref="PreconditionException">One is.</exception>
    public static void RequireFit(Product product, Budget budget)
    {
        Automaton[] stacks = [.. product.Components.Where(component => component.UsesStack).Select(component => component.Automaton)];
        var changes = new Dictionary<string, int>();
        foreach (string name in stacks.Length < 2 ? [] : product.Events.Where(name => stacks.Any(stack => !stack.Events.Contains(name))))
        {
            changes[name] = 0;
        }

        if (stacks.Length > 1 && !stacks.All(stack => stack.Edges.All(edge => Agrees(stack, edge))))
        {
            _ = Exploration.MergingCycles(product, budget);
        }

        bool Agrees(Automaton stack, Edge edge) => edge.Event.IsSilent
            ? edge.HeightChange == 0
            : changes.TryAdd(stack.Events[edge.Event], edge.HeightChange) || changes[stack.Events[edge.Event]] == edge.HeightChange;
    }

    /// <summary>A replayed run to a head of this kind, or null. The product's last misfit or refusal is then that of the head.</summary>
    public RunReplay? RunTo(HeadKind kind)
    {
        var form = new NormalForm(this, budget);
        var reachable = new PostStar(form);
        if (reachable.FirstHead(head => form.IsPlain(head) && Expand(form.StateOf(head), form.TopOf(head)) == kind) is not { } found)
        {
            return null;
        }

        var replay = new RunReplay(form, reachable.RunToHead(found));
        RunReplay.Confirm(Expand(replay.Current.Control, replay.Current.Top) == kind);
        return replay;
    }

    /// <summary>The refusal of a product that is known to have a misfit, with the word at which the heights part.</summary>
    public PreconditionException ExplainMisfit()
    {
        RunReplay replay = RunTo(HeadKind.Misfit) ?? throw new InvalidOperationException("The search does not find the misfit again.");
        Misfit misfit = product.LastMisfit;
        (Component first, Component second) = (product.Components[misfit.First], product.Components[misfit.Second]);
        string? last = misfit.Event.IsSilent ? null : Events[misfit.Event];
        var scene = new Scene(replay, "product");
        Witness place = scene.Failed("").Witness ?? new Witness();
        bool wasSplit = last is null && (first.Given != first.Automaton || second.Given != second.Automaton);
        string trouble = $"{scene.When}, {(last is null ? "a silent step" : "the event " + Spelling.Quote(last))} "
            + $"{Effect(first, misfit.FirstChange)}, but {Effect(second, misfit.SecondChange)}; "
            + "stacks must change their heights alike on every step"
            + (wasSplit ? ", and an edge that pops several symbols begins with silent steps that pop one each" : "");
        return new PreconditionException("the product", ConditionName.StacksInStep, Verdict.Failed(trouble, new Witness
        {
            Word = last is null || place.Length is not null ? place.Word : [.. place.Word ?? [], last],
            Length = place.Length + (last is null ? 0 : 1),
            Event = last,
        }));

        static string Effect(Component component, int change) => change == 0
            ? $"keeps the height of the stack of {component.Name}"
            : $"{(change > 0 ? "raises" : "lowers")} the stack of {component.Name} by {Math.Abs(change)}";
    }

    public IReadOnlyList<Rewrite> RewritesAt(StateId control, SymbolId top)
    {
        Expand(control, top);
        var rewrites = new List<Rewrite>();
        foreach (Move move in moves.Where(move => !onlyForced || product.IsForced(move.Event)))
        {
            symbols.Clear();
            product.Words.CopyTo(move.Push, symbols);
            rewrites.Add(new Rewrite(
                rewrites.Count, move.Event, [top], [.. symbols.Select(id => new SymbolId(id))], new StateId(move.Target)));
        }

        return rewrites;
    }

    /// <summary>What is searched for does not depend on marking.</summary>
    public bool IsMarking(StateId control, SymbolId top) => false;

    public string Describe(Rewrite rewrite) => Events.Show(rewrite.Event);

    /// <summary>The configuration of the first component, which is the supervisor where there is one.</summary>
    public NamedConfiguration Name(Configuration configuration)
    {
        Component first = product.Components[0];
        IEnumerable<SymbolId> stack = first.UsesStack ? configuration.Stack : [SymbolId.Bottom];
        return new NamedConfiguration(
            product.StateOf(configuration.Control.Index, 0).State is { } state ? first.Automaton.States[state] : "stuck",
            stack.Select(symbol => first.Automaton.Symbols[product.SymbolOf(symbol.Index, 0)]),
            Fixed: null);
    }

    private HeadKind Expand(StateId control, SymbolId top)
    {
        moves.Clear();
        return product.Expand(control.Index, top.Index, moves, stopsAtRefusal);
    }
}
