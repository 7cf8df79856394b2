using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>The claim that <paramref name="State"/> loses on a stack X w whenever all of <paramref name="Condition"/> lose on w.</summary>
/// <param name="State">A state of the product, like the members of the condition.</param>
/// <param name="Symbol">The symbol X.</param>
/// <param name="Condition">The states that must lose below.</param>
internal sealed record ClaimedLoss(int State, SymbolId Symbol, int[] Condition);

/// <summary>Losses with one kind of reason: marking is out of safe reach, or else the plant forces a refusal or an earlier loss.</summary>
internal sealed record LossRound(bool ByBlocking, IReadOnlyList<ClaimedLoss> Losses);

/// <summary>The losses that an engine claims, numbered in their order. Each question is about those below some number.</summary>
internal sealed class KnownLosses
{
    /// <summary>The number of the empty set of states.</summary>
    public const int Nobody = 0;

    private readonly Budget budget;
    private readonly WordInterner<ulong> sets = new();
    private readonly List<Loss> all = [];
    private readonly PairInterner heads = new();
    private readonly Lists<int> ofHead = new();

    // Only the states that occur in some condition need to be remembered on a stack.
    private readonly Lists<int> relevantOnSymbol = new();
    private readonly Dictionary<(int Symbol, int Below, int Limit), int> losersOn = [];
    private long weight;

    public KnownLosses(IReadOnlyList<LossRound> rounds, Budget budget)
    {
        this.budget = budget;
        NumberOf([]);
        HashSet<int> relevant = [.. rounds.SelectMany(round => round.Losses).SelectMany(loss => loss.Condition)];
        foreach (LossRound round in rounds)
        {
            int start = Count;
            foreach (ClaimedLoss loss in round.Losses)
            {
                ofHead.Add(heads.Intern(loss.State, loss.Symbol.Index), Count);
                if (relevant.Contains(loss.State))
                {
                    relevantOnSymbol.Add(loss.Symbol.Index, Count);
                }

                all.Add(new Loss(
                    Count, loss.State, loss.Condition is [] ? Nobody : NumberOf(loss.Condition.ToArray()), start, round.ByBlocking));
            }
        }
    }

    public int Count => all.Count;

    public bool Contains(int set, int state) => StateSet.Interned(sets, set).Contains(state);

    /// <summary>
    /// The first loss of a head whose condition is met by the set <paramref name="below"/>, if its number is under the limit.
    /// </summary>
    public Loss? Find(int state, int symbol, int below, int limit)
    {
        foreach (int number in ofHead[heads.Intern(state, symbol)])
        {
            if (number < limit && IsMet(all[number], below))
            {
                return all[number];
            }
        }

        return null;
    }

    /// <summary>The set of states that lose on a symbol, when the set <paramref name="below"/> loses under it.</summary>
    public int LosersOn(int symbol, int below, int limit)
    {
        if (losersOn.TryGetValue((symbol, below, limit), out int set))
        {
            return set;
        }

        var losers = new List<int>();
        foreach (int number in relevantOnSymbol[symbol])
        {
            if (number < limit && IsMet(all[number], below))
            {
                losers.Add(all[number].State);
            }
        }

        return losersOn[(symbol, below, limit)] = NumberOf(CollectionsMarshal.AsSpan(losers));
    }

    private bool IsMet(Loss loss, int below) => StateSet.Interned(sets, loss.Condition).IsSubsetOf(StateSet.Interned(sets, below));

    private int NumberOf(Span<int> states)
    {
        (StateSet set, int known) = (StateSet.Of(states), sets.Count);
        int number = set.InternIn(sets);
        budget.Check((weight += number == known ? set.Weight : 0) / 16, "sets of states");
        return number;
    }

    /// <summary>A loss with the number of its condition, and that of the first loss of its round.</summary>
    internal readonly record struct Loss(int Number, int State, int Condition, int RoundStart, bool ByBlocking);
}
