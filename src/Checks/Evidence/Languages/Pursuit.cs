namespace Blockfree.Checks;

/// <summary>
/// The product of <c>Simulation.dfy</c>, in which a follower keeps up with every derivation of a leader. A subclass chooses the
/// edges of each head, and this class explores them and writes the evidence. The words on both sides are kept in
/// <see cref="Lags"/>, and a symbol of the product is a <see cref="Frame"/> of two such words.
/// </summary>
internal abstract class Pursuit : IHeadSystem
{
    /// <summary>In place of a state that is no longer followed, an event that is not pending, or an edge that is not taken.</summary>
    protected const int None = -1;

    /// <summary>The leader's pending event once the word is over.</summary>
    protected const int Ended = -2;

    /// <summary>The key of the edge that takes the word to be over.</summary>
    protected const int Over = int.MaxValue;

    private readonly Interner<Position> positions = new();
    private readonly Interner<Frame> frames = new();
    private List<Move> moves = [];
    private bool hasFailed;

    protected Pursuit(Runner leader, Runner follower, LanguageKind kind, Budget budget)
    {
        (Leader, Follower, IsUnmarked, Budget) = (leader, follower, kind == LanguageKind.Unmarked, budget);
        positions.Intern(new Position(new Side(leader.Automaton.Initial.Index), new Side(follower.Automaton.Initial.Index)));
        frames.Intern(new Frame(StackWords.Single(0), StackWords.Single(0)));
    }

    public int Start => 0;

    public StackWords Words { get; } = new();

    protected StackWords Lags { get; } = new();

    protected Runner Leader { get; }

    protected Runner Follower { get; }

    protected Budget Budget { get; }

    protected bool IsUnmarked { get; }

    /// <summary>The events of the leader have numbers below this one.</summary>
    protected int Letters => field = field > 0 ? field : Leader.Events.DefaultIfEmpty(-1).Max() + 1;

    /// <summary>A state of the product has an even number, since the kernel's table leaves room for a bit that is never set here.</summary>
    public bool Expand(int state, int symbol, List<Move> moves)
    {
        this.moves = moves;
        Position at = positions[state / 2];
        if (!hasFailed && !IsDeadEnd(at) && !(at.Leader.Pending == Ended && FollowerMarks(at)))
        {
            hasFailed = (at.Leader.State == None && at.Follower.State == None) || !Choose(at, frames[symbol], symbol);
        }

        return false;
    }

    /// <summary>Writes the evidence, unless the follower does not keep up.</summary>
    public bool TryWrite(Evidence evidence)
    {
        var exploration = new Exploration(this, Budget);
        if (hasFailed || new ClosedTable(exploration, Budget) is var table && !(SilentTable.TryWrite(table, evidence) && AreLost(table)))
        {
            return false;
        }

        table.Write(evidence);
        table.WriteEdges(evidence.Part("edges"));
        evidence["edges.answers"] = [.. Enumerable.Range(0, exploration.MoveCount).Select(move => exploration.MoveAt(move).Edge)];
        WriteSides(evidence);
        return true;

        bool AreLost(ClosedTable product) => DeadEnds.TryWrite(
            product, Leader.Automaton, state => positions[state / 2] is var at && IsDeadEnd(at) ? at.Leader.State : None,
            symbol => Lags.Top(frames[symbol].Leader), evidence.Part("losses"));
    }

    /// <summary>Adds the edges of a head by one of the kernel's rules. False if none applies.</summary>
    /// <param name="at">The state of the head.</param>
    /// <param name="top">Its symbol.</param>
    /// <param name="symbol">The number of that symbol.</param>
    protected abstract bool Choose(Position at, Frame top, int symbol);

    /// <summary>Whether to leave the leader to <see cref="DeadEnds"/>. It must then have no lag, and one symbol in each frame.</summary>
    protected virtual bool IsDeadEnd(Position at) => false;

    protected bool FollowerMarks(Position at) => at.Follower.Pending == None && (at.HasMarked || Counts(Follower, at.Follower));

    /// <summary>Adds an edge that is known by a key, or is silent, and on which the follower takes an edge of its own, or none.</summary>
    protected void Add(int key, int answer, Position next, int push) =>
        moves.Add(new Move(answer, new EventId(key), 2 * positions.Intern(next), push));

    protected static Frame OneSided(int word, bool leads) => leads ? new Frame(word, StackWords.Empty) : new Frame(StackWords.Empty, word);

    protected Frame FrameAt(int symbol) => frames[symbol];

    protected int Push(Frame frame, int word) => Words.Prepend(frames.Intern(frame), word);

    /// <summary>Where the leader marks and the follower has not, the edge on which the follower goes on alone until it does.</summary>
    protected void CoverMarking(Position at, int symbol)
    {
        if (at.Leader.Pending < 0 && Counts(Leader, at.Leader) && !FollowerMarks(at))
        {
            Add(Over, None, new Position(new Side(None, Pending: Ended), at.Follower), StackWords.Single(symbol));
        }
    }

    private bool Counts(Runner runner, Side side) =>
        side.State != None && (IsUnmarked || runner.Automaton.IsMarking(new StateId(side.State)));

    private void WriteSides(Evidence evidence)
    {
        // Rows are numbered from 1 here, so that 0 can stand for a word without one.
        (int[] rows, List<int> starts, List<int> symbols) = ([], [0], []);
        Write(evidence.Part("leader"), at => at.Leader, frame => frame.Leader);
        Write(evidence.Part("follower"), at => at.Follower, frame => frame.Follower);
        evidence["follower.marked"] = Column(positions, at => at.HasMarked ? 1 : 0);
        (evidence["words.starts"], evidence["words.symbols"], evidence["letters"]) = ([.. starts], [.. symbols], [Letters]);

        void Write(Evidence part, Func<Position, Side> sideOf, Func<Frame, int> wordOf) =>
            (part["states"], part["lags"], part["pending"], part["images"]) = (
                Column(positions, at => sideOf(at).State), Column(positions, at => RowOf(sideOf(at).Lag)),
                Column(positions, at => sideOf(at).Pending), Column(frames, frame => RowOf(wordOf(frame))));

        int RowOf(int word)
        {
            ref int row = ref Tables.Slot(ref rows, word + 1);
            if (row == 0)
            {
                Lags.CopyTo(word, symbols);
                Budget.Check(symbols.Count / 16, "pushed symbols");
                row = starts.Count;
                starts.Add(symbols.Count);
            }

            return row - 1;
        }

        static int[] Column<T>(Interner<T> values, Func<T, int> select)
            where T : notnull
        {
            var column = new int[values.Count];
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = select(values[i]);
            }

            return column;
        }
    }

    /// <summary>An automaton with the numbers that its events have in the proof.</summary>
    internal sealed record Runner(Automaton Automaton, int[] Events)
    {
        /// <summary>Whether two of its edges may be alike, as in a <see cref="Reader"/>.</summary>
        public bool HasTwins { get; init; }

        public HeadEdges At(int state, int top) => new(Automaton, new StateId(state), new SymbolId(top));

        public int LetterOf(Edge edge) => edge.Event.IsSilent ? None : Events[edge.Event.Index];
    }

    /// <summary>One automaton's state, the word above its part of the product's stack, and the event that it has yet to generate.</summary>
    protected readonly record struct Side(int State, int Lag = StackWords.Empty, int Pending = None);

    /// <summary>A state of the product. The mode is the subclass's own, and the kernel does not see it.</summary>
    protected readonly record struct Position(Side Leader, Side Follower, bool HasMarked = false, int Mode = 0)
    {
        public override int GetHashCode() =>
            (((((((Leader.State * 31) + Leader.Lag) * 1_000_003) + Follower.State) * 8191) + Follower.Lag) * 127)
            + (Leader.Pending * 524_287) + Follower.Pending;
    }

    /// <summary>A symbol of the product. The tag is the subclass's own, and the kernel does not see it.</summary>
    protected readonly record struct Frame(int Leader, int Follower, int Tag = 0);
}
