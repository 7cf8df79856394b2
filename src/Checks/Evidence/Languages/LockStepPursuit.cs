namespace Blockfree.Checks;

/// <summary>
/// The search of <see cref="LockStepPairs"/> again, one edge at a time, for two automata that it has found equal. This cuts the
/// stacks where that does, so it closes too. Where that jumps over a silent run, which can be exponentially long or endless,
/// this one lets the run work on the product's stack, and so has it summarised.
/// </summary>
internal sealed class LockStepPursuit(
    Pursuit.Runner leader, PushdownView leaderView, Pursuit.Runner follower, PushdownView followerView, LanguageKind kind, Budget budget)
    : Pursuit(leader, follower, kind, budget)
{
    // The modes in which one side has its top on the product's stack. The frame with the tag Return holds the rest of its lag.
    private const int LeaderRuns = 1;
    private const int FollowerRuns = 2;
    private const int Return = -1;

    private readonly ForcedRuns leaderRuns = new(leaderView, new Stacks(), budget);
    private readonly ForcedRuns followerRuns = new(followerView, new Stacks(), budget);
    private readonly Interner<Position> levels = new();
    private readonly List<int> scratch = [];

    protected override bool Choose(Position at, Frame top, int symbol)
    {
        int same = StackWords.Single(symbol);
        if (symbol == 0)
        {
            Add(None, None, Resume(at, top), Push(new Frame(StackWords.Empty, StackWords.Empty), StackWords.Empty));
        }
        else if (at.Mode != 0 && top.Tag == Return)
        {
            Add(None, None, Resume(at, top) with { Mode = 0 }, StackWords.Empty);
        }
        else if (at.Mode != LeaderRuns && TopOf(at.Follower, top.Follower, at.Mode) is { } own && FollowerMoves(at, own, same))
        {
            return true;
        }
        else if (TopOf(at.Leader, top.Leader, at.Mode) is { } lead
            && (at.Leader.Pending != None || leaderView.At(at.Leader.State, lead).IsForced))
        {
            Cover(at, lead, symbol);
        }
        else
        {
            AtRest(at, symbol);
        }

        return true;
    }

    /// <summary>Each side now waits for an event, or for a symbol from below.</summary>
    private void AtRest(Position at, int symbol)
    {
        int same = StackWords.Single(symbol);
        (int leaders, int followers) = (Height(at.Leader.Lag), Height(at.Follower.Lag));
        if (at.Leader.Pending != None || at.Follower.Pending != None || leaders + followers == 0)
        {
            Add(None, None, Resume(at, FrameAt(symbol)), StackWords.Empty);
        }
        else if (Math.Max(leaders, followers) is > 1 and var height)
        {
            ((Side leading, int first), (Side following, int second)) = (Cut(at.Leader, height), Cut(at.Follower, height));
            Position above = at with { Leader = leading, Follower = following };

            // An empty frame on top stands for the level, so that what happens there is not explored again for each frame below.
            Add(
                None, None, above,
                Push(new Frame(StackWords.Empty, StackWords.Empty, levels.Intern(above) + 1), Push(new Frame(first, second), same)));
        }
        else if (leaders > 0)
        {
            Cover(at, Lags.Top(at.Leader.Lag), symbol);
        }
        else
        {
            Add(Over, None, at with { Leader = at.Leader with { Pending = Ended } }, same);
            for (int letter = 0; letter < Letters; letter++)
            {
                Add(letter, None, new Position(at.Leader with { Pending = letter }, at.Follower with { Pending = letter }), same);
            }
        }
    }

    /// <summary>The follower takes its one step, or is given up if it has none that could help. False if it is at rest.</summary>
    private bool FollowerMoves(Position at, int top, int same)
    {
        ViewHead head = followerView.At(at.Follower.State, top);
        ForcedRun? run = head.IsForced ? followerRuns.RunOf(head) : null;
        if (run is null && at.Follower.Pending == None && at.Leader.Pending != Ended)
        {
            return false;
        }

        bool isOver = run is { IsEndless: true } && !(run.Marks && at.Follower.Pending == None && !FollowerMarks(at));
        foreach (int index in isOver ? default : Follower.At(at.Follower.State, top))
        {
            Edge edge = Follower.Automaton.Edges[index];
            if (edge.Event.IsSilent || Follower.LetterOf(edge) == at.Follower.Pending)
            {
                (Side next, int push, bool nests) = Take(at.Follower, edge, top, run, at.Mode != 0, leads: false, same);
                Add(None, index, new Position(at.Leader, next, FollowerMarks(at), nests ? FollowerRuns : 0), push);
                return true;
            }
        }

        Add(None, None, new Position(at.Leader, new Side(None), FollowerMarks(at)), same);
        return true;
    }

    private void Cover(Position at, int top, int symbol)
    {
        CoverMarking(at, symbol);
        ForcedRun? run = leaderView.At(at.Leader.State, top) is { IsForced: true } head ? leaderRuns.RunOf(head) : null;
        foreach (int index in Leader.At(at.Leader.State, top))
        {
            Edge edge = Leader.Automaton.Edges[index];
            int letter = Leader.LetterOf(edge);
            bool isNew = letter != None && at.Leader.Pending == None;
            if (isNew || letter == None || letter == at.Leader.Pending)
            {
                (Side next, int push, bool nests) = Take(at.Leader, edge, top, run, at.Mode != 0, leads: true, StackWords.Single(symbol));
                Side following = isNew && at.Follower.State != None ? at.Follower with { Pending = letter } : at.Follower;
                Add(index, None, new Position(next, following, !isNew && at.HasMarked, nests ? LeaderRuns : 0), push);
            }
        }
    }

    /// <summary>A side after one of its edges, what the product pushes, and whether the side then works on the product's stack.</summary>
    private (Side Next, int Push, bool Nests) Take(Side side, Edge edge, int top, ForcedRun? run, bool isNested, bool leads, int same)
    {
        var next = new Side(edge.Target.Index, StackWords.Empty, edge.Event.IsSilent ? side.Pending : None);
        if (!isNested && (run is not { StopsAt: null } || edge.Push.Length <= edge.Pop.Length))
        {
            return (next with { Lag = Lags.Replace(edge, side.Lag) }, same, false);
        }

        scratch.Clear();
        Lags.CopyTo(Lags.Replace(edge, StackWords.Single(top)), scratch);
        int push = isNested ? StackWords.Empty : Push(OneSided(Lags.Rest(side.Lag), leads) with { Tag = Return }, same);
        for (int i = scratch.Count - 1; i >= 0; i--)
        {
            push = Push(OneSided(StackWords.Single(scratch[i]), leads), push);
        }

        return (next, push, true);
    }

    private int? TopOf(Side side, int image, int mode) =>
        side.State == None || (mode == 0 ? side.Lag : image) is not (not StackWords.Empty and var word) ? null : Lags.Top(word);

    /// <summary>The position with the words of a frame under its lags.</summary>
    private Position Resume(Position at, Frame frame) =>
        at with { Leader = Append(at.Leader, frame.Leader), Follower = Append(at.Follower, frame.Follower) };

    private Side Append(Side side, int word) =>
        side.State == None || word == StackWords.Empty ? side : side with { Lag = Join(Height(side.Lag), word) };

    /// <summary>A side without the lowest symbol of its lag, if that has this height, and that symbol as a word.</summary>
    private (Side Above, int Lowest) Cut(Side side, int height) => Height(side.Lag) < height
        ? (side, StackWords.Empty)
        : (side with { Lag = Join(height - 1, StackWords.Empty) }, StackWords.Single(scratch[^1]));

    /// <summary>Spells a word into the scratch list, and counts its symbols.</summary>
    private int Height(int word)
    {
        scratch.Clear();
        Lags.CopyTo(word, scratch);
        return scratch.Count;
    }

    /// <summary>The first symbols of the scratch list, and a word below them.</summary>
    private int Join(int count, int word)
    {
        for (int i = count - 1; i >= 0; i--)
        {
            word = Lags.Prepend(scratch[i], word);
        }

        Budget.Check(Lags.Count / 4, "pushed symbols");
        return word;
    }
}
