namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// Whether an automaton belongs to one of the paper's subclasses. The witness lists the edges of the wrong shape, or else
    /// is that of <see cref="Deterministic"/>.
    /// </summary>
    public static Verdict InClass(Automaton automaton, AutomatonClass subclass, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(automaton);
        Verdict shape = subclass switch
        {
            AutomatonClass.Epda or AutomatonClass.Edpda => Verdict.Proved,
            AutomatonClass.Pda or AutomatonClass.Dpda => AllEdges(automaton, edge => edge.Pop.Length == 1, "pop exactly one symbol"),
            AutomatonClass.SimpleDpda =>
                AllEdges(automaton, edge => edge.IsSimple, "only generate an event, only pop a symbol or only push one"),
            AutomatonClass.Nfa or AutomatonClass.Dfa =>
                automaton.IsStackFree ? AllEdges(automaton, edge => !edge.Event.IsSilent, "generate an event") : StackFree(automaton),
            _ => throw new ArgumentOutOfRangeException(nameof(subclass)),
        };
        bool mayChoose = subclass is AutomatonClass.Epda or AutomatonClass.Pda or AutomatonClass.Nfa;
        return mayChoose || shape.Status != Status.Proved ? shape : DeterministicUncertified(automaton, budget);
    }

    internal static Verdict StackFree(Automaton automaton) => AllEdges(automaton, edge => edge.IsStackFree, "leave the stack alone");

    private static Verdict AllEdges(Automaton automaton, Func<Edge, bool> fits, string duty)
    {
        string[] misfits = [.. automaton.Edges.Where(edge => !fits(edge)).Select(automaton.Describe)];
        return misfits.Length == 0
            ? Verdict.Proved
            : Verdict.Failed($"every edge must {duty}, unlike {Wording.Several(misfits, "edge")}", new Witness { Edges = misfits });
    }
}
