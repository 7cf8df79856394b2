namespace Blockfree.Algorithm;

/// <summary>The way by which an <see cref="Enforcement"/> came about.</summary>
public enum Route
{
    /// <summary>The direct engine. The result consists of copies of the input's states, symbols and edges.</summary>
    Copies,

    /// <summary>The left-corner automaton of a grammar: of the input, or of an automaton whose copies would keep a lifelock.</summary>
    Grammar,

    /// <summary>The DPDA of a grammar's canonical LR(1) machine.</summary>
    Lr1,

    /// <summary>A parser's rules as edges, repaired by the direct engine.</summary>
    Parser,

    /// <summary>The paper's twelve steps.</summary>
    Paper,
}
