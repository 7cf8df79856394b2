using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// Finds where a closed loop loses: where the plant can force a refusal, or no marked word can be reached safely.
/// Each pass explores the loop under the losses known so far, and learns new ones. Annotations are replaced from pass to
/// pass and never stacked, and the losses only grow, so it ends. Blocking in the plain loop and forced pops are known
/// before the first pass, so a fault that lies N symbols deep does not take N passes.
/// </summary>
internal sealed class ControlGame
{
    private readonly ClosedLoop loop;
    private readonly Budget budget;
    private readonly List<(bool ByBlocking, int End)> rounds = [];
    private readonly Losses losses;

    // The loop without the losers that the current pass knows.
    private AnnotatedSystem annotated;

    private ControlGame(ClosedLoop loop, Budget budget)
    {
        (this.loop, this.budget) = (loop, budget);

        // A refusing head has no move and does not mark, so it is among these first losses.
        losses = new Losses(Exploration.MergingCycles(loop, budget), loop.Product.SymbolCount);
        EndRound(byBlocking: true);
        AddForcedPops();
        EndRound(byBlocking: false);
        annotated = new AnnotatedSystem(losses, budget);
    }

    public static Solution Solve(ClosedLoop loop, Budget budget)
    {
        var game = new ControlGame(loop, budget);
        while (!game.annotated.StartLoses)
        {
            var safe = Exploration.MergingCycles(game.annotated, budget);
            if (!game.Learn(safe))
            {
                var quotient = new Quotient(loop, safe, game.annotated.OriginalOf, budget);
                return new Solution(quotient.Automaton, quotient.SystemStates, quotient.Heads, game.Rounds);
            }

            game.annotated = new AnnotatedSystem(game.losses, budget);
        }

        return new Solution(Result: null, [], () => [], game.Rounds);
    }

    /// <summary>The losses from before the first pass count only if something came to need them.</summary>
    private IEnumerable<LossRound> Rounds()
    {
        HashSet<Pair> refusing = [.. loop.Refusing];
        int next = 0;
        foreach ((bool byBlocking, int end) in rounds)
        {
            var claims = new List<ClaimedLoss>();
            for (; next < end; next++)
            {
                Losses.Loss loss = losses.All[next];
                if ((loss.WasUsed || next >= rounds[1].End) && !refusing.Contains(new Pair(loss.State, loss.Symbol)))
                {
                    claims.Add(new ClaimedLoss(loss.State, new SymbolId(loss.Symbol), loss.Condition.ToArray()));
                }
            }

            yield return new LossRound(byBlocking, claims);
        }
    }

    private bool IsForced(Move move) => loop.Product.IsForced(move.Event);

    private void EndRound(bool byBlocking) => rounds.Add((byBlocking, losses.All.Length));

    private void AddForcedPops()
    {
        foreach (Exploration.Head head in losses.Exploration.Heads)
        {
            foreach (Move move in losses.Exploration.MovesOf(head))
            {
                if (IsForced(move) && move.Push == StackWords.Empty)
                {
                    losses.Add(head.State, head.Symbol, StateSet.Of(move.Target));
                }
            }
        }
    }

    /// <summary>Records the heads that lose although the pass took them for safe, and says whether there were any.</summary>
    private bool Learn(Exploration safe)
    {
        var forcedMoves = new List<(int Source, int Target)>();
        for (int i = 0; i < safe.Heads.Length; i++)
        {
            foreach (Move move in safe.MovesOf(safe.Heads[i]))
            {
                if (IsForced(move) && move.Push != StackWords.Empty)
                {
                    forcedMoves.Add((i, safe.IndexOf(move.Target, safe.Words.Top(move.Push))));
                }
            }
        }

        var lost = new Interner<int>();
        for (int i = 0; i < safe.Heads.Length; i++)
        {
            if (safe.SummaryOf(safe.Heads[i]).IsEmpty)
            {
                Lose(i);
            }
        }

        EndRound(byBlocking: true);
        foreach ((int state, int symbol, Move move) in annotated.Dropped)
        {
            if (IsForced(move))
            {
                Lose(safe.IndexOf(state, symbol));
            }
        }

        var into = new Groups(safe.Heads.Length, forcedMoves.Count, i => forcedMoves[i].Target);
        for (int i = 0; i < lost.Count; i++)
        {
            foreach (int move in into[lost[i]])
            {
                Lose(forcedMoves[move].Source);
            }
        }

        EndRound(byBlocking: false);
        budget.Check(losses.All.Length, "losses");
        return lost.Count > 0;

        void Lose(int index)
        {
            lost.Intern(index, out bool isNew);
            if (isNew && safe.Heads[index] is var head)
            {
                losses.Add(head.State, annotated.OriginalOf(head.Symbol), annotated.LosersBelow(head.Symbol));
            }
        }
    }
}
