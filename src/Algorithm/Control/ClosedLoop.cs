using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// A product as the engine sees it. For a supervisor, a head that refuses an uncontrollable event is a dead end: it loses
/// whatever follows, so what follows is never made.
/// </summary>
/// <param name="product">The product.</param>
/// <param name="stopsAtRefusal">False keeps the whole product.</param>
internal sealed class ClosedLoop(Product product, bool stopsAtRefusal) : INamedSystem
{
    private readonly Func<int, string> nameOfState = product.NameOfState;
    private readonly List<Pair> refusing = [];

    public Product Product => product;

    public int Start => product.Start;

    public StackWords Words => product.Words;

    /// <summary>The heads that were found to refuse.</summary>
    public IReadOnlyList<Pair> Refusing => refusing;

    /// <summary>Only names the symbols, so it must not be asked for before they are all found.</summary>
    public Automaton Source => field ??= NameSymbols();

    public bool Expand(int state, int symbol, List<Move> moves)
    {
        if (!stopsAtRefusal)
        {
            return product.Expand(state, symbol, moves);
        }

        HeadKind kind = product.Expand(state, symbol, moves, stopsAtRefusal);
        if (kind == HeadKind.Refusing)
        {
            refusing.Add(new Pair(state, symbol));
        }

        return kind == HeadKind.Misfit ? throw new InvalidOperationException("A misfit was overlooked.") : kind == HeadKind.Marking;
    }

    public AutomatonBuilder NewBuilder() => product.NewBuilder();

    public int OriginalOf(int state) => state;

    public StateId AddState(AutomatonBuilder builder, int state, bool isFirst)
    {
        StateId added = builder.States.Fresh(nameOfState, state);
        builder.Mark(added, product.IsMarking(state));
        return added;
    }

    /// <summary>Every reachable head and move, as an automaton.</summary>
    public Automaton ToAutomaton(Budget budget) => product.StackCount == 0
        ? new FiniteGraph(this, budget).ToAutomaton(_ => true, out _)
        : new Quotient(this, Exploration.MergingCycles(this, budget), symbol => symbol, budget).Automaton;

    private Automaton NameSymbols()
    {
        AutomatonBuilder builder = product.NewBuilder();
        builder.States.Fresh(nameOfState, Start);
        for (int symbol = 1; symbol < product.SymbolCount; symbol++)
        {
            builder.Symbols.Fresh(product.NameOfSymbol, symbol);
        }

        return builder.Build();
    }
}
