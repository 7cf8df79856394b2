namespace Blockfree.Checks;

/// <summary>
/// The actions of a grammar's canonical LR(1) machine, with state 0 at the start. Symbols are numbered as in <see cref="ItemTable"/>:
/// the events, the end marker, the nonterminals. An action is the state to go to, or the complement of the production to reduce by.
/// </summary>
/// <param name="Grammar">The grammar.</param>
/// <param name="Rows">For each state, its symbols in ascending order, and their actions.</param>
internal sealed record LrTable(Grammar Grammar, IReadOnlyList<(int[] Symbols, int[] Actions)> Rows)
{
    public int EndMarker => Grammar.Events.Count;

    /// <summary>The verdict on <c>lr1</c>, and the table if that holds. Useless productions have no part in it.</summary>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static (Verdict Verdict, LrTable? Table) Of(Grammar grammar, Budget budget)
    {
        List<(int[], int[])> rows = [];
        Verdict verdict = new ConflictSearch(grammar, budget, rows).Decide();
        return (verdict, verdict.Status == Status.Proved ? new LrTable(grammar, rows) : null);
    }

    public int? Action(int state, int symbol) =>
        Rows[state].Symbols.AsSpan().BinarySearch(symbol) is >= 0 and var place ? Rows[state].Actions[place] : null;

    public int? Goto(int state, int nonterminal) => Action(state, EndMarker + 1 + nonterminal);
}
