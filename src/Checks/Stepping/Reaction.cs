using System.Numerics;

namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// The most silent steps that a deterministic automaton takes in a row, before its first event or after any word. Null if there is
    /// no bound, because of a lifelock or because silent steps can pop a stack of any height.
    /// </summary>
    /// <exception cref="PreconditionException">The automaton is not deterministic.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static BigInteger? ReactionBound(Automaton automaton, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(automaton);
        DeterministicUncertified(automaton, budget).Require("the automaton", ConditionName.Deterministic);
        return Reaction.Of(automaton, null, budget ?? Budget.Default).Bound;
    }
}

/// <summary>How long a deterministic automaton can keep its plant waiting.</summary>
/// <param name="Bound">The most silent steps in a row, or null if there is no most.</param>
/// <param name="HasLifelock">Whether the cause of that is an endless run, and not ever longer ones.</param>
internal readonly record struct Reaction(BigInteger? Bound, bool HasLifelock = false)
{
    /// <summary>The reaction of an automaton that is known to be deterministic. Its survey, if there is one, saves a saturation.</summary>
    public static Reaction Of(Automaton automaton, Survey? survey, Budget budget)
    {
        if (automaton.IsSilentFree)
        {
            return new Reaction(0);
        }

        Exploration exploration = survey?.Exploration ?? new Exploration(new ViewHeads(automaton, budget), budget);
        var lengths = new SilentLengths(exploration, budget);
        return lengths.AreFinite
            ? new Reaction(new Unwinding(exploration, lengths, budget).Longest())
            : new Reaction(null, HasLifelock: true);
    }

    /// <summary>A view as a system of heads. Its controls may be negative, so those go to the odd states.</summary>
    private sealed class ViewHeads(Automaton automaton, Budget budget) : IHeadSystem
    {
        private readonly PushdownView view = new(automaton, new Alphabet(automaton, automaton), LanguageKind.Marked, budget);

        public int Start => StateOf(view.Start.Target);

        public StackWords Words { get; } = new();

        public bool Expand(int state, int symbol, List<Move> moves)
        {
            ViewHead head = view.At((state & 1) == 0 ? state >> 1 : ~(state >> 1), symbol);
            foreach (ViewMove move in head.IsForced ? head.SilentMoves : head.EventMoves)
            {
                // It matters only whether a move is silent, and whether it is an edge or merely reads the stack.
                int push = move.Push.Reverse().Aggregate(StackWords.Empty, (rest, top) => Words.Prepend(top.Index, rest));
                moves.Add(new Move(move.Target < 0 ? -1 : 0, new EventId(move.Letter), StateOf(move.Target), push));
            }

            return false;
        }

        private static int StateOf(int control) => control >= 0 ? 2 * control : (2 * ~control) + 1;
    }
}
