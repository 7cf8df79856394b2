using System.Runtime.InteropServices;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// A system without its moves into losing configurations. Each stack symbol is annotated with the states that lose once it
/// is popped, so a head alone tells which moves those are.
/// </summary>
internal sealed class AnnotatedSystem : IHeadSystem
{
    private readonly Losses losses;
    private readonly Budget budget;
    private readonly WordInterner<ulong> sets = new();
    private readonly PairInterner symbols = new();
    private readonly List<StateSet> losersOn = [];
    private readonly PairInterner pushes = new();
    private readonly List<int> pushed = [];
    private readonly List<int> scratch = [];
    private readonly List<(int State, int Symbol, Move Move)> dropped = [];
    private long weight;

    public AnnotatedSystem(Losses losses, Budget budget)
    {
        (this.losses, this.budget) = (losses, budget);
        Annotate(0, default);
    }

    public int Start => losses.Exploration.Heads[0].State;

    public StackWords Words { get; } = new();

    public bool StartLoses => losersOn[0].Contains(Start);

    /// <summary>The moves of the system that were left out, with the annotated heads that they leave.</summary>
    public ReadOnlySpan<(int State, int Symbol, Move Move)> Dropped => CollectionsMarshal.AsSpan(dropped);

    public int OriginalOf(int symbol) => symbols[symbol].First;

    public StateSet LosersBelow(int symbol) => StateSet.Interned(sets, symbols[symbol].Second);

    public bool Expand(int state, int symbol, List<Move> moves)
    {
        Exploration plain = losses.Exploration;
        Exploration.Head head = plain.Heads[plain.IndexOf(state, OriginalOf(symbol))];
        foreach (Move move in plain.MovesOf(head))
        {
            int push = AnnotateWord(move.Push, symbol);
            if ((push == StackWords.Empty ? LosersBelow(symbol) : losersOn[Words.Top(push)]).Contains(move.Target))
            {
                dropped.Add((state, symbol, move));
            }
            else
            {
                moves.Add(move with { Push = push });
            }
        }

        budget.Check(dropped.Count / 2, "dropped edges");
        return head.IsMarking;
    }

    /// <summary>The word that replaces <paramref name="popped"/>, annotated from the bottom up.</summary>
    private int AnnotateWord(int plainWord, int popped)
    {
        scratch.Clear();
        losses.Exploration.Words.CopyTo(plainWord, scratch);
        int word = StackWords.Empty;
        for (int i = scratch.Count - 1; i >= 0; i--)
        {
            int symbol = word != StackWords.Empty ? PushOnto(Words.Top(word), scratch[i])
                : scratch[i] == OriginalOf(popped) ? popped
                : Annotate(scratch[i], LosersBelow(popped));
            word = Words.Prepend(symbol, word);
        }

        return word;
    }

    private int PushOnto(int below, int original)
    {
        int push = pushes.Intern(below, original);
        if (push == pushed.Count)
        {
            pushed.Add(Annotate(original, losersOn[below]));
        }

        return pushed[push];
    }

    private int Annotate(int original, StateSet losersBelow)
    {
        StateSet relevant = losersBelow.Intersect(losses.ExitsOf(original));
        int symbol = symbols.Intern(original, relevant.InternIn(sets));
        if (symbol == losersOn.Count)
        {
            losersOn.Add(losses.LosersOn(original, relevant));
            weight += relevant.Weight + losersOn[symbol].Weight;
            budget.Check(Math.Max(symbols.Count, weight / 16), "stack symbols");
        }

        return symbol;
    }
}
