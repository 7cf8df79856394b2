namespace Blockfree.Checks;

/// <summary>
/// The forced moves from one head, however many they are. They pop its symbol, or stop at a head that is not forced, or
/// do neither and never end.
/// </summary>
/// <param name="Marks">Whether a head on the way marks, the one where they stop included.</param>
/// <param name="PopsInto">The control in which the symbol is gone.</param>
/// <param name="StopsAt">The head where they stop.</param>
/// <param name="Under">What then lies under that head in place of the symbol, lowest first, so that runs can share it.</param>
internal sealed record ForcedRun(bool Marks, int? PopsInto, ViewHead? StopsAt, ImmutableStack<SymbolId> Under)
{
    public bool IsEndless => PopsInto is null && StopsAt is null;
}

/// <summary>A configuration after its forced moves. Its stack includes the symbol of the head.</summary>
/// <param name="Control">The control.</param>
/// <param name="Stack">Empty if the moves have used up the given part of the stack, or never end.</param>
/// <param name="Head">Null in those two cases.</param>
/// <param name="Marks">Whether a head on the way marks.</param>
/// <param name="IsEndless">Whether the moves never end.</param>
internal readonly record struct Settled(int Control, int Stack, ViewHead? Head, bool Marks, bool IsEndless);

/// <summary>
/// Follows forced silent moves. Each head is followed once, so a run of exponential length costs no more than a short one.
/// </summary>
internal sealed class ForcedRuns(PushdownView view, Stacks stacks, Budget budget)
{
    private readonly List<Call> calls = [];
    private readonly Dictionary<ViewHead, int> open = [];

    /// <summary>The heads looked at so far.</summary>
    public long Work { get; private set; }

    /// <summary>The run from a head that is forced.</summary>
    public ForcedRun RunOf(ViewHead head) => head.Run ?? Follow(head);

    public Settled Settle(int control, int stack)
    {
        bool marks = false;
        while (stack != Stacks.Empty)
        {
            Work++;
            ViewHead head = view.At(control, stacks.Top(stack));
            if (!head.IsForced)
            {
                return new Settled(control, stack, head, marks || head.Marks, IsEndless: false);
            }

            ForcedRun run = RunOf(head);
            (marks, stack) = (marks || run.Marks, stacks.Below(stack));
            if (run.PopsInto is { } target)
            {
                control = target;
                continue;
            }

            if (run.StopsAt is not { } stop)
            {
                return new Settled(control, Stacks.Empty, null, marks, IsEndless: true);
            }

            foreach (SymbolId symbol in run.Under)
            {
                stack = stacks.Push(symbol.Index, stack);
            }

            return new Settled(stop.Control, stacks.Push(stop.Top, stack), stop, marks, IsEndless: false);
        }

        return new Settled(control, stack, null, marks, IsEndless: false);
    }

    private ForcedRun Follow(ViewHead first)
    {
        // A limit may have stopped the last one halfway.
        calls.ForEach(call => open.Remove(call.Head));
        calls.Clear();
        Open(first);
        while (true)
        {
            budget.Check(calls.Count, "nested silent steps");
            Call call = calls[^1];
            if (Continue(call) is not { } run)
            {
                continue;
            }

            call.Head.Run = run;
            open.Remove(call.Head);
            calls.RemoveAt(calls.Count - 1);
            if (calls.Count == 0)
            {
                return run;
            }
        }
    }

    /// <summary>Works off one symbol that the call's move pushed. Returns its run once that is known.</summary>
    private ForcedRun? Continue(Call call)
    {
        if (call.Popped == call.Pushed.Length)
        {
            return new ForcedRun(call.Marks, call.Control, null, []);
        }

        ViewHead next = view.At(call.Control, call.Pushed[call.Popped].Index);
        if (open.TryGetValue(next, out int depth))
        {
            // The head recurs before its symbol is popped, so everything since then repeats for ever.
            return new ForcedRun(calls.Skip(depth).Any(repeated => repeated.Marks), null, null, []);
        }

        if (next.IsForced && next.Run is null)
        {
            Open(next);
            return null;
        }

        ForcedRun inner = next.Run ??= new ForcedRun(next.Marks, null, next, []);
        call.Marks |= inner.Marks;
        call.Popped++;
        if (inner.PopsInto is { } target)
        {
            call.Control = target;
            return null;
        }

        ImmutableStack<SymbolId> under = call.Pushed.Skip(call.Popped).Aggregate(inner.Under, (rest, symbol) => rest.Push(symbol));
        return new ForcedRun(call.Marks, null, inner.StopsAt, under);
    }

    private void Open(ViewHead head)
    {
        open.Add(head, calls.Count);
        calls.Add(new Call(head));
    }

    /// <summary>A forced head whose move was taken, and how much of what it pushed has been popped since.</summary>
    private sealed class Call(ViewHead head)
    {
        public ViewHead Head { get; } = head;

        public ImmutableArray<SymbolId> Pushed { get; } = head.SilentMoves[0].Push;

        public int Control { get; set; } = head.SilentMoves[0].Target;

        public int Popped { get; set; }

        public bool Marks { get; set; } = head.Marks;
    }
}
