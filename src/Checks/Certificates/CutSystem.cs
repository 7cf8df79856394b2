namespace Blockfree.Checks;

/// <summary>
/// A DPDA without its endless silent runs. At a head whose silent run never ends, the one edge leads to a stuck state
/// instead, which marks iff the run visits a marking state. No event follows either way, so both languages stay the same.
/// </summary>
internal sealed class CutSystem : ITransitionSystem
{
    private readonly Automaton dpda;
    private readonly ITransitionSystem whole;
    private readonly NormalForm form;
    private readonly EndlessRuns silent;

    public CutSystem(Automaton dpda, Budget budget)
    {
        (this.dpda, whole) = (dpda, dpda.Semantics);
        form = new NormalForm(whole, budget);
        silent = new EndlessRuns(form);
    }

    public NameTable<EventId> Events => whole.Events;

    public Configuration Initial => whole.Initial;

    public StateId Stuck(bool marking) => new(dpda.States.Count + (marking ? 1 : 0));

    private bool IsStuck(StateId control) => control.Index >= dpda.States.Count;

    public IReadOnlyList<Rewrite> RewritesAt(StateId control, SymbolId top)
    {
        IReadOnlyList<Rewrite> rewrites = IsStuck(control) ? [] : whole.RewritesAt(control, top);
        return rewrites is [{ Event.IsSilent: true } only] && form.Head(control, top) is var head && silent.IsEndless(head)
            ? [new Rewrite(only.Label, only.Event, only.Pop, only.Pop, Stuck(silent.Marks(head)))]
            : rewrites;
    }

    public bool IsMarking(StateId control, SymbolId top) => IsStuck(control) ? control == Stuck(marking: true) : dpda.IsMarking(control);

    public string Describe(Rewrite rewrite) => whole.Describe(rewrite);

    public NamedConfiguration Name(Configuration configuration) => new(
        IsStuck(configuration.Control) ? "stuck" : dpda.States[configuration.Control],
        configuration.Stack.Select(symbol => dpda.Symbols[symbol]),
        Fixed: null);
}
