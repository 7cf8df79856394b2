namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// Whether an automaton belongs to a subclass. The witness lists the edges of the wrong shape, or else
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
            AutomatonClass.VisiblyPushdown => IsVisible(automaton),
            _ => throw new ArgumentOutOfRangeException(nameof(subclass)),
        };
        bool mayChoose = subclass is AutomatonClass.Epda or AutomatonClass.Pda or AutomatonClass.Nfa or AutomatonClass.VisiblyPushdown;
        return mayChoose || shape.Status != Status.Proved ? shape : DeterministicUncertified(automaton, budget);
    }

    private static Verdict IsVisible(Automaton automaton)
    {
        Verdict shape = AllEdges(
            automaton, edge => !edge.Event.IsSilent && edge.Pop.Length <= 1 && edge.HeightChange <= 1,
            "generate an event, pop at most one symbol, and raise the stack by at most one");
        var first = new Edge?[automaton.Events.Count];
        foreach (Edge edge in shape.Status == Status.Proved ? automaton.Edges : [])
        {
            if ((first[edge.Event.Index] ??= edge) is var other && other.HeightChange != edge.HeightChange)
            {
                string[] pair = [automaton.Describe(other), automaton.Describe(edge)];
                return Verdict.Failed(
                    $"an event must always change the height of the stack alike, unlike in {Wording.Several(pair, "edge")}",
                    new Witness { Edges = pair, Event = automaton.Events[edge.Event] });
            }
        }

        return shape;
    }

    private static Verdict StackFree(Automaton automaton) => AllEdges(automaton, edge => edge.IsStackFree, "leave the stack alone");

    private static Verdict AllEdges(Automaton automaton, Func<Edge, bool> fits, string duty)
    {
        string[] misfits = [.. automaton.Edges.Where(edge => !fits(edge)).Select(automaton.Describe)];
        return misfits.Length == 0
            ? Verdict.Proved
            : Verdict.Failed($"every edge must {duty}, unlike {Wording.Several(misfits, "edge")}", new Witness { Edges = misfits });
    }
}
