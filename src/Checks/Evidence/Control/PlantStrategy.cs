namespace Blockfree.Checks;

/// <summary>
/// The strategy of <c>Losers.dfy</c>. It runs the product beside the result, and where the result lacks an edge it plays out the
/// loss that is to blame. A symbol's level says which losses may be used on it: those with lower numbers. Where the losses do not
/// suffice, a head is left without moves, and the kernel rejects it.
/// </summary>
internal sealed class PlantStrategy : IHeadSystem
{
    // In place of a part of the result that is no longer followed, and as the level of a state that must lose where it is.
    private const int None = -1;

    private readonly Product product;
    private readonly Automaton? result;
    private readonly KnownLosses losses;
    private readonly Interner<Position> positions = new();
    private readonly Interner<Frame> frames = new();
    private readonly List<Move> steps = [];
    private readonly List<int> pushed = [];

    // For each event, and before them for silence, the result's edge at the head in hand.
    private readonly int[] answers;

    /// <param name="product">The product of specifications and plants.</param>
    /// <param name="result">The supervisor over the same events, or null for the claim that there is none.</param>
    /// <param name="losses">The engine's claims.</param>
    public PlantStrategy(Product product, Automaton? result, KnownLosses losses)
    {
        (this.product, this.result, this.losses) = (product, result, losses);
        answers = [.. Enumerable.Repeat(None, product.Events.Count + 1)];
        positions.Intern(result is null ? new Position(product.Start, None) : new Position(product.Start, Highest, result.Initial.Index));
        frames.Intern(new Frame(0, KnownLosses.Nobody, Highest, result is null ? None : 0));
    }

    public int Start => 0;

    public StackWords Words { get; } = new();

    /// <summary>The product's state behind each of these.</summary>
    public int[] States => [.. positions.Values.Select(at => at.State)];

    /// <summary>The product's symbol behind each of these.</summary>
    public int[] Symbols => [.. frames.Values.Select(frame => frame.Symbol)];

    private int Highest => losses.Count + 1;

    public bool Expand(int state, int symbol, List<Move> moves)
    {
        (Position at, Frame top) = (positions[state], frames[symbol]);
        steps.Clear();
        product.Expand(at.State, top.Symbol, steps, stopsAtRefusal: true);
        if (result is not null && at.Result != None)
        {
            Follow(result, result.EdgesAt(new StateId(at.Result), new SymbolId(top.Result)), top.Below, moves);
        }
        else if (losses.Find(at.State, top.Symbol, top.Below, top.Level) is { } loss)
        {
            Play(loss, moves);
        }
        else if (at.Level == top.Level)
        {
            // The vain search for a marked word, which began at a loss by blocking, goes on.
            OfferAll(top.Below, top.Level, moves);
        }

        return false;
    }

    /// <summary>Writes the levels, and where the result is.</summary>
    public void Write(Evidence evidence)
    {
        evidence["levels.states"] = [.. positions.Values.Select(at => at.Level)];
        evidence["levels.symbols"] = [.. frames.Values.Select(frame => frame.Level)];
        evidence["result.states"] = [.. positions.Values.Select(at => at.Result)];
        evidence["result.symbols"] = [.. frames.Values.Select(frame => frame.Result)];
    }

    private void Follow(Automaton supervisor, ReadOnlySpan<int> edges, int below, List<Move> moves)
    {
        foreach (int index in edges)
        {
            answers[supervisor.Edges[index].Event.Index + 1] = index;
        }

        foreach (Move step in steps)
        {
            moves.Add(answers[step.Event.Index + 1] is not None and var index && supervisor.Edges[index] is var edge
                ? step with
                {
                    Target = positions.Intern(new Position(step.Target, Highest, edge.Target.Index)),
                    Push = Annotate(step.Push, below, Highest, edge.Push),
                }
                : Punish(step, below, losses.Count, losses.Count) ?? Offer(step, below, losses.Count));
        }

        foreach (int index in edges)
        {
            answers[supervisor.Edges[index].Event.Index + 1] = None;
        }
    }

    private void OfferAll(int below, int level, List<Move> moves)
    {
        foreach (Move step in steps)
        {
            moves.Add(Punish(step, below, level, level) ?? Offer(step, below, level));
        }
    }

    private void Play(KnownLosses.Loss loss, List<Move> moves)
    {
        if (loss.ByBlocking)
        {
            OfferAll(loss.Condition, loss.RoundStart, moves);
            return;
        }

        // The new top may lose by any earlier loss, but what lies under it is annotated once for the whole round.
        foreach (Move step in steps)
        {
            if (product.IsForced(step.Event) && Punish(step, loss.Condition, loss.RoundStart, loss.Number) is { } move)
            {
                moves.Add(move);
                return;
            }
        }
    }

    private Move Offer(Move step, int below, int level) =>
        step with { Target = positions.Intern(new Position(step.Target, level)), Push = Annotate(step.Push, below, level) };

    /// <summary>The step, if it enters a loser. All that enter by the same loss then meet in one head.</summary>
    private Move? Punish(Move step, int below, int level, int limit)
    {
        int word = StackWords.Empty;
        if (step.Push != StackWords.Empty)
        {
            (int top, int rest) = (product.Words.Top(step.Push), Annotate(product.Words.Rest(step.Push), below, level));
            if (losses.Find(step.Target, top, LosersOn(rest, below), limit) is not { } loss)
            {
                return null;
            }

            word = Words.Prepend(frames.Intern(new Frame(top, loss.Condition, loss.Number + 1)), rest);
        }
        else if (!losses.Contains(below, step.Target))
        {
            return null;
        }

        return step with { Target = positions.Intern(new Position(step.Target, None)), Push = word };
    }

    /// <summary>
    /// A word of the product, pushed where the set <paramref name="below"/> loses, and with the result's word if there is one.
    /// </summary>
    private int Annotate(int plain, int below, int level, ImmutableArray<SymbolId> copies = default)
    {
        pushed.Clear();
        product.Words.CopyTo(plain, pushed);
        int word = StackWords.Empty;
        for (int i = pushed.Count - 1; i >= 0; i--)
        {
            int copy = copies.IsDefault || i >= copies.Length ? None : copies[i].Index;
            word = Words.Prepend(frames.Intern(new Frame(pushed[i], LosersOn(word, below), level, copy)), word);
        }

        return word;
    }

    private int LosersOn(int word, int below) =>
        word != StackWords.Empty && frames[Words.Top(word)] is var top ? losses.LosersOn(top.Symbol, top.Below, top.Level) : below;

    /// <summary>A state of the product with its level, and the result's state.</summary>
    private readonly record struct Position(int State, int Level, int Result = None)
    {
        public override int GetHashCode() => (State * 31) + Level;
    }

    /// <summary>A symbol of the product with the set of states that lose under it, its level, and the result's symbol.</summary>
    private readonly record struct Frame(int Symbol, int Below, int Level, int Result = None);
}
