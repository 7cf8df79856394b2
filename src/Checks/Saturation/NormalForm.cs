namespace Blockfree.Checks;

/// <summary>
/// A model as a pushdown system in which every move pops one symbol and pushes at most two, made as it is explored.
/// Each property of configurations that the checkers need is a property of its heads (control, top symbol):
/// <list type="bullet">
/// <item>A plain control is one of the model's, with the bit "was in a marking configuration since the last event".</item>
/// <item>Where a rewrite pops more than the top, reading controls pop silently until it is clear which rewrites are
/// enabled. The head that knows offers exactly those, and each pushes back what it did not want.</item>
/// <item>Pushing controls lay down a long word, one symbol at a time.</item>
/// </list>
/// A model whose rewrites pop one symbol has no reading controls, so its pops always end in plain ones.
/// </summary>
internal sealed class NormalForm
{
    private readonly Interner<Pair> heads = new();
    private readonly Dictionary<Pair, int> pushingControls = [];

    // Plain controls are 2 * state + bit. The others are the complement of their place here.
    private readonly List<Auxiliary> auxiliaries = [];
    private (int Start, int Count, bool Known)[] expansions = [];
    private Move[] moves = [];
    private int moveCount;

    // The first list of a pop word keeps whole rewrites alive, and the later ones only refer to them.
    private long candidateWeight;

    public NormalForm(ITransitionSystem system, Budget budget)
    {
        (System, Budget) = (system, budget);
        Configuration initial = system.Initial;
        Start = HeadThatPushes(ControlOf(initial.Control), [.. initial.Stack]);
    }

    public ITransitionSystem System { get; }

    public Budget Budget { get; }

    /// <summary>The runs of all facts that are derived about this system.</summary>
    public RunTable Runs { get; } = new();

    /// <summary>The initial head. Its symbol is the bottom marker.</summary>
    public int Start { get; }

    /// <summary>The plain control of a state, with the bit unset.</summary>
    public static int ControlOf(StateId state) => 2 * state.Index;

    /// <summary>The number of a head, reachable or not.</summary>
    public int Head(int control, SymbolId top) => heads.Intern(new Pair(control, top.Index));

    /// <inheritdoc cref="Head(int, SymbolId)"/>
    public int Head(StateId state, SymbolId top) => Head(ControlOf(state), top);

    /// <summary>Whether this is a head of the model, that is, neither reading nor pushing.</summary>
    public bool IsPlain(int head) => heads[head].First >= 0;

    public int ControlAt(int head) => heads[head].First;

    public SymbolId TopOf(int head) => new(heads[head].Second);

    /// <summary>The model's control in the configurations that the head stands for.</summary>
    public StateId StateOf(int head) => StateIn(heads[head].First);

    /// <summary>Whether the model marks at this head.</summary>
    public bool IsMarking(int head) => IsPlain(head) && System.IsMarking(StateOf(head), TopOf(head));

    /// <summary>Whether an earlier configuration has marked since the last event.</summary>
    public bool WasMarking(int head) =>
        heads[head].First is var control && control >= 0 ? (control & 1) == 1 : auxiliaries[~control].Marked;

    /// <summary>Whether a derivation that ends at this head is marking.</summary>
    public bool IsMarked(int head) => WasMarking(head) || IsMarking(head);

    /// <summary>The moves of a head. The span stays good while other heads are explored.</summary>
    public ReadOnlySpan<Move> MovesAt(int head)
    {
        if (!Tables.Slot(ref expansions, head).Known)
        {
            Budget.Check(Math.Max(moveCount + auxiliaries.Count, candidateWeight / 16), "steps between heads");
            int start = moveCount;
            Expand(head);
            expansions[head] = (start, moveCount - start, true);
        }

        return moves.AsSpan(expansions[head].Start, expansions[head].Count);
    }

    private StateId StateIn(int control) => control >= 0 ? new StateId(control >> 1) : auxiliaries[~control].State;

    private void Expand(int head)
    {
        (int control, SymbolId top) = (heads[head].First, TopOf(head));
        if (control >= 0)
        {
            Inspect(head, System.RewritesAt(StateOf(head), top), []);
        }
        else if (auxiliaries[~control] is { Candidates: { } candidates, Popped: var popped })
        {
            int depth = popped.Length;
            Inspect(head, [.. candidates.Where(rewrite => rewrite.Pop.Length <= depth || rewrite.Pop[depth] == top)], popped.Span);
        }
        else
        {
            Add(new Move(auxiliaries[~control].Pushes, top.Index, EventId.Silent, RunTable.Empty));
        }
    }

    /// <summary>Reads on if a candidate's pop word goes below the top, and else offers them all.</summary>
    /// <param name="head">A plain or reading head.</param>
    /// <param name="candidates">The rewrites that agree with what was popped and with the top.</param>
    /// <param name="popped">What the head has read already.</param>
    private void Inspect(int head, IReadOnlyList<Rewrite> candidates, ReadOnlySpan<SymbolId> popped)
    {
        bool marked = IsMarked(head);
        int seen = popped.Length + 1;
        for (int i = 0; i < candidates.Count; i++)
        {
            if (candidates[i].Pop.Length > seen)
            {
                candidateWeight += (popped.IsEmpty ? 8L : 1L) * candidates.Count;
                auxiliaries.Add(new Auxiliary(StateOf(head), marked, Pushes: -1, candidates, candidates[i].Pop.AsMemory()[..seen]));
                Add(new Move(~(auxiliaries.Count - 1), Move.Pops, EventId.Silent, RunTable.Empty));
                return;
            }
        }

        for (int i = 0; i < candidates.Count; i++)
        {
            Rewrite rewrite = candidates[i];
            ReadOnlySpan<SymbolId> push = rewrite.Push.AsSpan();
            if (rewrite.Pop.Length < seen)
            {
                push = (SymbolId[])[.. push, .. popped[rewrite.Pop.Length..], TopOf(head)];
            }

            Offer(rewrite, ControlOf(rewrite.Target) + (marked && rewrite.Event.IsSilent ? 1 : 0), push);
        }
    }

    private void Offer(Rewrite rewrite, int target, ReadOnlySpan<SymbolId> push)
    {
        int run = RunTable.Single(rewrite.Label);
        Add(push.Length switch
        {
            0 => new Move(target, Move.Pops, rewrite.Event, run),
            1 => new Move(Head(target, push[0]), Move.Swaps, rewrite.Event, run),
            _ => new Move(HeadThatPushes(target, push[..^1]), push[^1].Index, rewrite.Event, run),
        });
    }

    /// <summary>The head on the last symbol of a word that pushes the rest of it and then is in <paramref name="control"/>.</summary>
    private int HeadThatPushes(int control, ReadOnlySpan<SymbolId> push)
    {
        foreach (SymbolId symbol in push[..^1])
        {
            var key = new Pair(control, symbol.Index);
            if (!pushingControls.TryGetValue(key, out int pushing))
            {
                pushingControls[key] = pushing = ~auxiliaries.Count;
                auxiliaries.Add(new Auxiliary(StateIn(control), Marked: false, Head(control, symbol), Candidates: null, Popped: default));
            }

            control = pushing;
        }

        return Head(control, push[^1]);
    }

    private void Add(Move move) => Tables.Slot(ref moves, moveCount++) = move;

    /// <summary>One step from a head.</summary>
    /// <param name="Target">The next head; for a pop, the next control.</param>
    /// <param name="Below">The symbol that a push leaves below the next head, or <see cref="Swaps"/>, or <see cref="Pops"/>.</param>
    /// <param name="Event">The event that it generates.</param>
    /// <param name="Run">The model's rewrite as a run; empty for a move that only reads or only pushes.</param>
    internal readonly record struct Move(int Target, int Below, EventId Event, int Run)
    {
        public const int Swaps = -1;
        public const int Pops = -2;

        public bool IsRewrite => Run != RunTable.Empty;

        /// <summary>The index of the edge or rule; only if <see cref="IsRewrite"/>.</summary>
        public int Label => RunTable.LabelOf(Run);
    }

    /// <summary>A pushing control, with the head that it pushes, or a reading control, with its candidates.</summary>
    private readonly record struct Auxiliary(
        StateId State, bool Marked, int Pushes, IReadOnlyList<Rewrite>? Candidates, ReadOnlyMemory<SymbolId> Popped);
}
