namespace Blockfree.Checks;

/// <summary>Subclasses of extended pushdown automata.</summary>
public enum AutomatonClass
{
    /// <summary>Any automaton.</summary>
    Epda,

    /// <summary>Deterministic.</summary>
    Edpda,

    /// <summary>One-popping.</summary>
    Pda,

    /// <summary>One-popping and deterministic.</summary>
    Dpda,

    /// <summary>A DPDA whose edges only generate an event, only pop one symbol, or only push one.</summary>
    SimpleDpda,

    /// <summary>Stack-free and free of silent edges.</summary>
    Nfa,

    /// <summary>Stack-free, free of silent edges, and deterministic.</summary>
    Dfa,

    /// <summary>
    /// Visibly pushdown: no edge is silent or pops several symbols, and each event always raises the stack by one symbol, always
    /// lowers it by one, or always keeps its height. It need not be deterministic.
    /// </summary>
    VisiblyPushdown,
}
