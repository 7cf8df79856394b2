namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// Whether any two steps that a reachable configuration enables generate different events. A silent step may not be
    /// enabled beside any other, but a parser may fix its end marker instead of generating an event.
    /// The witness has a shortest word, the configuration and the two edges.
    /// </summary>
    /// <exception cref="PreconditionException">The model is a grammar.</exception>
    public static Verdict Deterministic(Model model, Budget? budget = null) =>
        Decide(ConditionName.Deterministic, FindClash, model, budget);

    /// <summary>The same verdict without the kernel, for an algorithm that only wants to know whether it may run.</summary>
    internal static Verdict DeterministicUncertified(Model model, Budget? budget) => new Analysis(model, budget).Decide(FindClash);

    private static Verdict FindClash(Analysis analysis) =>
        HasNoRivals(analysis.Model, analysis.Budget)
        || (analysis.Model is Automaton automaton && HasNoRivals(PossibleEdges.Of(automaton, analysis.Budget), analysis.Budget))
            ? Verdict.Proved
            : new Clashes(analysis).FindFirst();

    /// <summary>Whether no configuration at all enables two steps that clash. That takes no saturation.</summary>
    private static bool HasNoRivals(Model model, Budget budget) =>
        (model is Automaton automaton && Clashes.AreImpossible(automaton)) || PopWordTrie.RulesOutClashes(model, budget);
}
