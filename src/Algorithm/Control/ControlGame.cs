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

    public ControlGame(ClosedLoop loop, Budget budget)
    {
        (this.loop, this.budget) = (loop, budget);
        Losses = new Losses(new Exploration(loop, budget), loop.Source.Symbols.Count);
        EndRound(byBlocking: true);
        AddImmediateLosses();
        EndRound(byBlocking: false);
        InitialLossCount = Losses.All.Length;
        do
        {
            Annotated = new AnnotatedSystem(Losses, budget);
            Safe = Annotated.StartLoses ? null : new Exploration(Annotated, budget);
        }
        while (Safe is not null && Learn(Safe));
    }

    public Losses Losses { get; }

    /// <summary>How many of the losses were listed before the first pass, whether or not anything came to need them.</summary>
    public int InitialLossCount { get; }

    /// <summary>Where each run of losses with one kind of reason ends. A loss follows from those before it.</summary>
    public IReadOnlyList<(bool ByBlocking, int End)> Rounds => rounds;

    /// <summary>The loop without its losers.</summary>
    public AnnotatedSystem Annotated { get; }

    /// <summary>Its exploration, which is the supervisor; null if the start loses.</summary>
    public Exploration? Safe { get; }

    /// <summary>No supervisor can disable a silent move or an uncontrollable event.</summary>
    private bool IsForced(Move move) => move.Event.IsSilent || loop.Plant.IsUncontrollable(move.Event);

    private void EndRound(bool byBlocking) => rounds.Add((byBlocking, Losses.All.Length));

    private void AddImmediateLosses()
    {
        foreach (Exploration.Head head in Losses.Exploration.Heads)
        {
            ReadOnlySpan<Move> moves = Losses.Exploration.MovesOf(head);
            int forced = 0;
            foreach (Move move in moves)
            {
                forced += IsForced(move) ? 1 : 0;
                if (IsForced(move) && move.Push == StackWords.Empty)
                {
                    Losses.Add(head.State, head.Symbol, StateSet.Of(move.Target));
                }
            }

            if (moves is not [{ Event.IsSilent: true }] && forced < CountUncontrollable(loop.PlantOf(head.State)))
            {
                Losses.Add(head.State, head.Symbol, default);
            }
        }
    }

    private int CountUncontrollable(StateId state)
    {
        int count = 0;
        foreach (int edge in loop.Plant.EdgesFrom(state))
        {
            count += loop.Plant.IsUncontrollable(loop.Plant.Edges[edge].Event) ? 1 : 0;
        }

        return count;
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
        foreach ((int state, int symbol, Move move) in Annotated.Dropped)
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
        budget.Check(Losses.All.Length, "losses");
        return lost.Count > 0;

        void Lose(int index)
        {
            lost.Intern(index, out bool isNew);
            if (isNew && safe.Heads[index] is var head)
            {
                Losses.Add(head.State, Annotated.OriginalOf(head.Symbol), Annotated.LosersBelow(head.Symbol));
            }
        }
    }
}
