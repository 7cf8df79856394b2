namespace Blockfree.Harness;

/// <summary>Random models. Each depends only on a seed and a number, on every machine and every version of .NET.</summary>
public static class Generators
{
    internal const int MostEdgesPerState = 50;

    /// <summary>
    /// A DPDA, grown along its own runs so that every state is reachable. Planted in it, as far as there is room, are silent chains,
    /// marking in the middle of a silent run, lifelocks, blocking that depends on the deep stack, and clashes that are never reached.
    /// </summary>
    /// <param name="seed">Chooses the series.</param>
    /// <param name="number">Chooses the member of the series.</param>
    /// <param name="states">The exact number of states; 2 to 6 by default.</param>
    /// <param name="budget">Limits the size and the time.</param>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Automaton Dpda(long seed, int number = 0, int? states = null, Budget? budget = null) =>
        Pushdown(new Dice(seed, number), states, StackUse.OnePopping, budget);

    /// <summary>Like <see cref="Dpda"/>, but an edge pops up to three symbols, or none.</summary>
    /// <inheritdoc cref="Dpda"/>
    public static Automaton Edpda(long seed, int number = 0, int? states = null, Budget? budget = null) =>
        Pushdown(new Dice(seed, number), states, StackUse.Extended, budget);

    /// <summary>A one-popping automaton that is not deterministic. Every state is reachable, and every edge can be taken.</summary>
    /// <param name="seed">Chooses the series.</param>
    /// <param name="number">Chooses the member of the series.</param>
    /// <param name="states">The exact number of states; 2 to 4 by default.</param>
    /// <param name="edges">The exact number of edges, from one more than the states to 50 a state; 2 to 3 a state by default.</param>
    /// <param name="budget">Limits the size and the time.</param>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Automaton Pda(long seed, int number = 0, int? states = null, int? edges = null, Budget? budget = null)
    {
        (var dice, budget) = (new Dice(seed, number), budget ?? Budget.Default);
        int count = states ?? dice.Between(2, 4);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count, nameof(states));
        budget.Check(3L * count, "edges");
        int links = edges ?? dice.Between(2 * count, 3 * count);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(links, count, nameof(edges));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(links, (long)MostEdgesPerState * count, nameof(edges));
        return Guesswork.Draw(dice, count, links, budget);
    }

    /// <summary>A grammar of any kind: it may be ambiguous, left-recursive or cyclic, and have useless parts or no word at all.</summary>
    /// <inheritdoc cref="Lr1Grammar"/>
    public static Grammar AnyGrammar(long seed, int number = 0) => WildGrammars.Draw(new Dice(seed, number));

    /// <summary>
    /// An LR(1) grammar that is not LR(0), which a grammar made from a DPDA never tests. One in four has useless productions.
    /// </summary>
    /// <param name="seed">Chooses the series.</param>
    /// <param name="number">Chooses the member of the series.</param>
    public static Grammar Lr1Grammar(long seed, int number = 0) => LookaheadGrammars.Draw(new Dice(seed, number));

    /// <summary>
    /// A specification and a finite plant with uncontrollable events. A third of the specifications are finite automata, a third use a
    /// stack of bounded height, and a third are like those of <see cref="Dpda"/> or <see cref="Edpda"/>.
    /// </summary>
    /// <inheritdoc cref="Lr1Grammar"/>
    public static (Automaton Specification, Automaton Plant) ControlProblem(long seed, int number = 0)
    {
        var dice = new Dice(seed, number);
        StackUse use = dice.OneOf([StackUse.None, StackUse.Bounded, dice.Percent(30) ? StackUse.Extended : StackUse.OnePopping]);
        Automaton specification = Blueprint.Draw(dice, dice.Between(2, 6), use, eventChance: 75, Budget.Default);
        return (specification, Plants.Draw(dice, specification));
    }

    private static Automaton Pushdown(Dice dice, int? states, StackUse use, Budget? budget)
    {
        int count = states ?? dice.Between(2, 6);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count, nameof(states));
        return Blueprint.Draw(dice, count, use, eventChance: count <= 2 ? 60 : 30, budget ?? Budget.Default);
    }
}
