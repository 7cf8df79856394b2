using System.Runtime.InteropServices;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// What is known to lose in a system. A loss (q, X, S) says that state q loses on a stack X w whenever all of S lose on w,
/// so losses compute the losers on a stack from the losers on the stack below its top.
/// </summary>
internal sealed class Losses
{
    private readonly List<Loss> all = [];
    private readonly List<int>?[] bySymbol;
    private readonly StateSet[] exits;
    private readonly List<int> losers = [];

    /// <summary>Starts with the losses of blocking: a head that cannot mark loses if all that it can pop into does.</summary>
    public Losses(Exploration exploration, int symbolCount)
    {
        Exploration = exploration;
        bySymbol = new List<int>?[symbolCount];
        exits = new StateSet[symbolCount];

        // Many heads may share one large summary, which is then looked at once.
        var heaviest = new StateSet[symbolCount];
        foreach (Exploration.Head head in exploration.Heads)
        {
            StateSet summary = exploration.SummaryOf(head);
            if (!summary.IsSameAs(heaviest[head.Symbol]))
            {
                exits[head.Symbol] = summary.Union(exits[head.Symbol]);
                heaviest[head.Symbol] = summary.Weight >= heaviest[head.Symbol].Weight ? summary : heaviest[head.Symbol];
            }

            if (!summary.Contains(Exploration.Marks))
            {
                Add(head.State, head.Symbol, summary);
            }
        }
    }

    /// <summary>The system before anything was dropped.</summary>
    public Exploration Exploration { get; }

    /// <summary>In the order in which they were found.</summary>
    public ReadOnlySpan<Loss> All => CollectionsMarshal.AsSpan(all);

    public void Add(int state, int symbol, StateSet condition)
    {
        (bySymbol[symbol] ??= []).Add(all.Count);
        all.Add(new Loss(state, symbol, condition));
    }

    /// <summary>The states that a reachable head with this symbol can pop into. Only their fate matters below it.</summary>
    public StateSet ExitsOf(int symbol) => exits[symbol];

    /// <summary>The states that form a reachable head with <paramref name="symbol"/> and lose on it.</summary>
    public StateSet LosersOn(int symbol, StateSet losersBelow)
    {
        losers.Clear();
        Span<Loss> losses = CollectionsMarshal.AsSpan(all);
        StateSet met = default;
        foreach (int index in CollectionsMarshal.AsSpan(bySymbol[symbol]))
        {
            if (losses[index].Condition is var condition && (condition.IsSameAs(met) || condition.IsSubsetOf(losersBelow)))
            {
                met = condition.Weight > met.Weight ? condition : met;
                losses[index].WasUsed = true;
                losers.Add(losses[index].State);
            }
        }

        return StateSet.Of(CollectionsMarshal.AsSpan(losers));
    }

    internal record struct Loss(int State, int Symbol, StateSet Condition)
    {
        public bool WasUsed { get; set; }
    }
}
