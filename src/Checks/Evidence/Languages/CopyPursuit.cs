namespace Blockfree.Checks;

/// <summary>
/// The product of an automaton and a result that is made of copies of its parts, with either in the lead. Both take each edge
/// together. Where the leader's edge has no copy, it goes on alone and must never mark again. An edge of the result that is
/// no copy cuts an endless silent run, and leaves the stack as it is.
/// </summary>
internal sealed class CopyPursuit(
    Pursuit.Runner leader, Pursuit.Runner follower, Images copies, bool copyLeads, Budget budget, LanguageKind kind = LanguageKind.Marked)
    : Pursuit(leader, follower, kind, budget)
{
    // For each edge of the original, its copy at the head in hand.
    private readonly int[] answers = copyLeads ? copies.Edges : [.. Enumerable.Repeat(None, copies.Into.Edges.Length)];

    /// <summary>Whether to remember that the follower has marked, for a copy whose stuck states mark on that account.</summary>
    public bool Remembers { get; init; }

    protected override bool IsDeadEnd(Position at) =>
        !IsUnmarked && at is { Leader.State: not None, Follower.State: None, HasMarked: false };

    protected override bool Choose(Position at, Frame top, int symbol)
    {
        HeadEdges offers = at.Follower.State == None ? default : Follower.At(at.Follower.State, Lags.Top(top.Follower));
        if (at.Leader.State == None || (!copyLeads && offers.Count == 1 && copies.Edges[offers[0]] == Images.None))
        {
            // The follower takes the cut, or runs silently until it marks as the cut has.
            if (offers.Count == 0 || Follower.Automaton.Edges[offers[0]] is not { Event.IsSilent: true } step)
            {
                return false;
            }

            int push = at.Leader.State == None ? Alone(step, top.Follower, leads: false) : StackWords.Single(symbol);
            Add(None, offers[0], at with { Follower = new Side(step.Target.Index) }, push);
            return true;
        }

        Offer(offers, isOpen: true);
        CoverMarking(at, symbol);
        foreach (int index in Leader.At(at.Leader.State, Lags.Top(top.Leader)))
        {
            Edge edge = Leader.Automaton.Edges[index];
            var next = new Side(edge.Target.Index);
            if (at.Follower.State != None && AnswerTo(index, offers) is not None and var answer)
            {
                Edge other = Follower.Automaton.Edges[answer];
                bool hasMarked = Remembers && edge.Event.IsSilent && FollowerMarks(at);
                Add(index, answer, new Position(next, new Side(other.Target.Index), hasMarked), Together(copyLeads ? edge : other));
            }
            else if (copyLeads || (edge.IsIdle && at.Follower.State != None))
            {
                Add(index, None, at with { Leader = next }, StackWords.Single(symbol));
            }
            else
            {
                var alone = new Position(next, new Side(None), edge.Event.IsSilent && FollowerMarks(at));
                Add(index, None, alone, Alone(edge, top.Leader, leads: true));
            }
        }

        Offer(offers, isOpen: false);
        return true;
    }

    /// <summary>An edge that pops nothing may do under this top just what another does. Then the two have one copy.</summary>
    private int AnswerTo(int index, HeadEdges offers)
    {
        Edge edge = Leader.Automaton.Edges[index];
        if (answers[index] != None || copyLeads || (!Leader.HasTwins && Leader.Automaton.EdgesPoppingNothing(edge.Source).IsEmpty))
        {
            return answers[index];
        }

        foreach (int copy in offers)
        {
            Edge other = Follower.Automaton.Edges[copy];
            if (Leader.LetterOf(edge) == Follower.LetterOf(other) && copies.IsImage(other, edge))
            {
                return copy;
            }
        }

        return None;
    }

    private void Offer(HeadEdges offers, bool isOpen)
    {
        foreach (int copy in copyLeads ? default : offers)
        {
            if (copies.Edges[copy] != Images.None)
            {
                answers[copies.Edges[copy]] = isOpen ? copy : None;
            }
        }
    }

    private int Together(Edge copy)
    {
        int word = StackWords.Empty;
        for (int i = copy.Push.Length - 1; i >= 0; i--)
        {
            (int own, int original) = (StackWords.Single(copy.Push[i].Index), StackWords.Single(copies.Symbols[copy.Push[i].Index]));
            word = Push(copyLeads ? new Frame(own, original) : new Frame(original, own), word);
        }

        return word;
    }

    private int Alone(Edge edge, int top, bool leads)
    {
        int word = edge.Pop.IsEmpty ? Push(OneSided(top, leads), StackWords.Empty) : StackWords.Empty;
        for (int i = edge.Push.Length - 1; i >= 0; i--)
        {
            word = Push(OneSided(StackWords.Single(edge.Push[i].Index), leads), word);
        }

        return word;
    }
}
