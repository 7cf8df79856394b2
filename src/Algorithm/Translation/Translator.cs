namespace Blockfree.Algorithm;

/// <summary>Translates between automata, grammars and parsers, deterministic or not. The marked language stays.</summary>
public static class Translator
{
    /// <summary>
    /// A trim grammar of the marked language. That of a deterministic automaton or parser is LR(1). Of an empty language only the
    /// start symbol is left. A grammar comes back as it is.
    /// </summary>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Grammar ToGrammar(this Model model, Budget? budget = null) =>
        model as Grammar ?? new Construction(budget ?? Budget.Default).GrammarOf(model.ToAutomaton(budget), markingOnce: true);

    /// <summary>
    /// An automaton of the marked language, which may be nondeterministic. That of a grammar is its left-corner automaton, which is
    /// free of dead ends and lifelocks. An automaton comes back as it is.
    /// </summary>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Automaton ToAutomaton(this Model model, Budget? budget = null) => model switch
    {
        null => throw new ArgumentNullException(nameof(model)),
        Grammar grammar => new Construction(budget ?? Budget.Default).LeftCornerOf(grammar),
        Parser parser => new Construction(budget ?? Budget.Default).AutomatonOf(parser),
        LrMachine machine => machine.Automaton,
        _ => (Automaton)model,
    };
}
