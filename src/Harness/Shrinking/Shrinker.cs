using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>Makes a failing case as small as single edits can. Names stay, a DPDA stays one, and so does an LR(1) grammar.</summary>
public static class Shrinker
{
    /// <summary>
    /// The automata that are one edit smaller, boldest first: without some edges, a state, a symbol or an event, with two of them
    /// merged, with a shorter stack word or with one marking state less. This is the shrinker that FsCheck's <c>Arb.From</c> takes.
    /// </summary>
    public static IEnumerable<Automaton> Candidates(Automaton automaton) => AutomatonEdits.Of(automaton).Where(StaysInClass(automaton));

    /// <summary>
    /// The grammars that are one edit smaller: without a production, a nonterminal, an event or one symbol of a right side.
    /// </summary>
    public static IEnumerable<Grammar> Candidates(Grammar grammar) => GrammarEdits.Of(grammar).Where(StaysInClass(grammar));

    /// <summary>Takes candidates that still fail until there is none.</summary>
    /// <param name="automaton">A case that fails.</param>
    /// <param name="fails">
    /// Whether a case shows the fault. One on which it throws <see cref="LimitExceededException"/> does not count.
    /// </param>
    /// <param name="budget">Limits the time.</param>
    /// <exception cref="LimitExceededException">Time is up.</exception>
    public static Automaton Shrink(Automaton automaton, Func<Automaton, bool> fails, Budget? budget = null)
    {
        Func<Automaton, bool> inClass = StaysInClass(automaton);
        return Descend(automaton, AutomatonEdits.Of, smaller => inClass(smaller) && fails(smaller), budget ?? Budget.Default);
    }

    /// <summary>Takes candidates that still fail until there is none.</summary>
    /// <param name="grammar">A case that fails.</param>
    /// <param name="fails">
    /// Whether a case shows the fault. One on which it throws <see cref="LimitExceededException"/> does not count.
    /// </param>
    /// <param name="budget">Limits the time.</param>
    /// <exception cref="LimitExceededException">Time is up.</exception>
    public static Grammar Shrink(Grammar grammar, Func<Grammar, bool> fails, Budget? budget = null)
    {
        Func<Grammar, bool> inClass = StaysInClass(grammar);
        return Descend(grammar, GrammarEdits.Of, smaller => inClass(smaller) && fails(smaller), budget ?? Budget.Default);
    }

    /// <summary>
    /// After a success it goes on from the same place among the edits, since those before have just been in vain. It ends only after
    /// a whole pass without one.
    /// </summary>
    internal static T Descend<T>(T current, Func<T, IEnumerable<T>> edits, Func<T, bool> fails, Budget budget)
        where T : class
    {
        for (int from = 0; ;)
        {
            (int place, T? smaller) = edits(current).Index().Skip(from).FirstOrDefault(edit => StillFails(edit.Item));
            if (smaller is null && from == 0)
            {
                return current;
            }

            (current, from) = (smaller ?? current, place);
        }

        bool StillFails(T candidate)
        {
            budget.CheckTime();
            try
            {
                return fails(candidate);
            }
            catch (LimitExceededException)
            {
                budget.CheckTime();
                return false;
            }
        }
    }

    private static Func<Automaton, bool> StaysInClass(Automaton automaton)
    {
        ArgumentNullException.ThrowIfNull(automaton);
        (bool onePopping, bool deterministic) = (automaton.IsOnePopping, IsDeterministic(automaton));
        return smaller => (!onePopping || smaller.IsOnePopping) && (!deterministic || IsDeterministic(smaller));

        static bool IsDeterministic(Automaton automaton) => Check.Deterministic(automaton).Status == Status.Proved;
    }

    private static Func<Grammar, bool> StaysInClass(Grammar grammar)
    {
        ArgumentNullException.ThrowIfNull(grammar);
        return IsLr1(grammar) ? IsLr1 : _ => true;

        static bool IsLr1(Grammar grammar) => Check.Conflict(grammar).Status == Status.Proved;
    }
}
