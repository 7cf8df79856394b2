using System.Runtime.InteropServices;
using Offer = Blockfree.Checks.ComponentTable.Offer;

namespace Blockfree.Checks;

/// <summary>What a head of a <see cref="Product"/> is like.</summary>
internal enum HeadKind
{
    /// <summary>It has a silent step that goes before all events.</summary>
    Busy,

    /// <summary>It waits for an event.</summary>
    Resting,

    /// <summary>The same, and every component has marked since its last event.</summary>
    Marking,

    /// <summary>The plants can do an uncontrollable event that another component does not allow.</summary>
    Refusing,

    /// <summary>It has a step that changes the heights of two stacks differently.</summary>
    Misfit,
}

/// <summary>A step that changes the heights of the stacks of two components differently.</summary>
internal readonly record struct Misfit(EventId Event, int First, int FirstChange, int Second, int SecondChange);

internal sealed partial class Product
{
    private const int ProgressInterval = 4096;

    // The head that is being looked at: its tuple, its top, and the row of each component.
    private readonly ulong[] source;
    private readonly ComponentTable.Row[] rows;
    private int top;

    // The step that is being put together: the offer of each component that takes part, and what it leads to.
    private readonly int[] picks;
    private readonly ulong[] target;
    private readonly int[] pushes;
    private readonly List<int> pushed = [];

    // The events that all who know them offer, each with the picks of those components.
    private readonly int[] enabled;
    private int enabledLength;
    private int nextReport = ProgressInterval;

    /// <summary>Why the last head that was <see cref="HeadKind.Misfit"/> is so.</summary>
    public Misfit LastMisfit { get; private set; }

    /// <summary>The event for which the last head that was <see cref="HeadKind.Refusing"/> is so.</summary>
    public EventId LastRefusal { get; private set; }

    /// <remarks>
    /// Only a head at rest counts as marking. Otherwise a marking state on the way would save a word whose silent steps then lose.
    /// </remarks>
    /// <exception cref="PreconditionException">The stacks do not fit together.</exception>
    public bool Expand(int state, int symbol, List<Move> moves) => Expand(state, symbol, moves, stopsAtRefusal: false) switch
    {
        HeadKind.Misfit => throw new ProductSearch(this, budget).ExplainMisfit(),
        var kind => kind == HeadKind.Marking,
    };

    /// <summary>Appends the moves of a head. One that is refusing gets none, and one that is a misfit perhaps only some.</summary>
    /// <param name="state">The state.</param>
    /// <param name="symbol">The top of the stack.</param>
    /// <param name="moves">Where the moves go.</param>
    /// <param name="stopsAtRefusal">Whether to tell refusing heads from the others.</param>
    public HeadKind Expand(int state, int symbol, List<Move> moves, bool stopsAtRefusal)
    {
        Grown();
        int first = moves.Count;
        (bool marks, bool hasSilent, bool hasChoice) = Visit(state, symbol);
        if (hasSilent && AddUrgent(moves) is { } busy)
        {
            return busy;
        }

        if (!FindEnabled(stopsAtRefusal, offered: null))
        {
            return HeadKind.Refusing;
        }

        bool fits = !hasSilent || AddLeisurely(moves);
        for (int i = 0; fits && i < enabledLength;)
        {
            var @event = new EventId(enabled[i++]);
            int[] parts = sharers[@event.Index];
            foreach (int part in parts)
            {
                picks[part] = enabled[i++];
            }

            do
            {
                fits = Add(@event, parts, moves);
            }
            while (fits && hasChoice && PickNext(@event, parts, moves.Count));
        }

        if (hasChoice || hasSilent)
        {
            RemoveDuplicates(moves, first);
        }

        return !fits ? HeadKind.Misfit : marks ? HeadKind.Marking : HeadKind.Resting;
    }

    /// <summary>Appends the events that the plants can do at a head, and whether the others allow each. A busy head has none.</summary>
    public void ListOffered(int state, int symbol, List<(EventId Event, bool IsAllowed)> offered)
    {
        if (!Visit(state, symbol).HasSilent)
        {
            FindEnabled(stopsAtRefusal: false, offered);
        }
    }

    private static void RemoveDuplicates(List<Move> moves, int first)
    {
        Move[] distinct = [.. moves[first..].Distinct()];
        CollectionsMarshal.SetCount(moves, first);
        moves.AddRange(distinct);
    }

    private void Grown()
    {
        budget.Check((long)states.Count * (1 + (states.Length / 8)), "states");
        if (states.Count >= nextReport)
        {
            nextReport = states.Count + ProgressInterval;
            OnProgress?.Invoke(states.Count);
        }
    }

    private (bool Marks, bool HasSilent, bool HasChoice) Visit(int state, int symbol)
    {
        states[state].CopyTo(source);
        top = symbol;
        (bool marks, int silent, bool hasChoice) = (true, 0, false);
        for (int i = 0; i < tables.Length; i++)
        {
            ComponentTable.Row row = tables[i].RowAt(states.Get(source, i), symbol == 0 ? 0 : SymbolOf(symbol, i).Index);
            if (rows[i] != row)
            {
                rows[i] = row;
            }

            (marks, silent, hasChoice) = (marks & row.HasMarked, silent | row.SilentCount, hasChoice | row.HasChoice);
        }

        return (marks, silent != 0, hasChoice);
    }

    /// <summary>
    /// Adds the silent step that goes first, if there is one. A component takes it alone where the other stacks can stay as they
    /// are. Once none is left that can, all stacks take theirs together.
    /// </summary>
    private HeadKind? AddUrgent(List<Move> moves)
    {
        Array.Clear(picks);
        bool isWaiting = false;
        for (int i = 0; i < tables.Length; i++)
        {
            if (IsBusy(i) && (stacks.Length <= 1 || rows[i].Offers[0].Change == 0))
            {
                Add(EventId.Silent, [i], moves);
                return HeadKind.Busy;
            }

            isWaiting |= IsBusy(i);
        }

        return !isWaiting ? null : Add(EventId.Silent, Array.FindAll(stacks, IsBusy), moves) ? HeadKind.Busy : HeadKind.Misfit;
    }

    private bool IsBusy(int component) => rows[component].SilentCount > 0 && tables[component].IsUrgent;

    /// <summary>Adds the silent steps that may wait, and says whether they fit.</summary>
    private bool AddLeisurely(List<Move> moves)
    {
        for (int i = 0; i < tables.Length; i++)
        {
            for (picks[i] = 0; picks[i] < rows[i].SilentCount; picks[i]++)
            {
                if (!Add(EventId.Silent, [i], moves))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Fills <see cref="enabled"/>, so that a refusal is known before any state is made. False if it stops at one.</summary>
    private bool FindEnabled(bool stopsAtRefusal, List<(EventId Event, bool IsAllowed)>? offered)
    {
        enabledLength = 0;
        foreach (ComponentTable.Row row in rows)
        {
            foreach (int i in row.Leading)
            {
                EventId @event = row.Offers[i].Event;
                (int[] parts, int start, int agreed) = (sharers[@event.Index], enabledLength, 1);
                (enabled[start], enabled[start + 1]) = (@event.Index, i);
                for (; agreed < parts.Length && rows[parts[agreed]].Find(@event) is >= 0 and var pick; agreed++)
                {
                    enabled[start + 1 + agreed] = pick;
                }

                bool isPossible = plantCounts[@event.Index] > 0 && agreed >= plantCounts[@event.Index];
                if (isPossible)
                {
                    offered?.Add((@event, agreed == parts.Length));
                }

                if (agreed == parts.Length)
                {
                    enabledLength += 1 + agreed;
                }
                else if (stopsAtRefusal && isPossible && uncontrollable[@event.Index])
                {
                    LastRefusal = @event;
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Counts through the combinations of nondeterministic offers, like an odometer.</summary>
    private bool PickNext(EventId @event, int[] parts, int moveCount)
    {
        budget.Check(moveCount, "edges");
        foreach (int part in parts)
        {
            if (++picks[part] < rows[part].Offers.Length && rows[part].Offers[picks[part]].Event == @event)
            {
                return true;
            }

            picks[part] = rows[part].Find(@event);
        }

        return false;
    }

    /// <summary>Adds the step in which these components take their picks and the others stay, unless it is a misfit.</summary>
    private bool Add(EventId @event, ReadOnlySpan<int> parts, List<Move> moves)
    {
        int push = StackWords.Single(top);
        for (int word = 0; word < source.Length; word++)
        {
            target[word] = source[word];
        }

        foreach (int part in parts)
        {
            ref readonly Offer offer = ref rows[part].Offers[picks[part]];
            states.Set(target, part, offer.Target);
            push = stackOf[part] < 0 ? push : offer.Push;
        }

        if (stacks.Length > 1 && !TryZip(@event, parts, out push))
        {
            return false;
        }

        moves.Add(new Move(-1, @event, states.Intern(target), push));
        return true;
    }

    /// <summary>Makes one word of tuples of the words that the stacks push, if they are equally long.</summary>
    private bool TryZip(EventId @event, ReadOnlySpan<int> parts, out int push)
    {
        push = StackWords.Empty;
        int change = 0;
        for (int i = 0; i < stacks.Length; i++)
        {
            Offer offer = parts.Contains(stacks[i])
                ? rows[stacks[i]].Offers[picks[stacks[i]]]
                : new Offer { Push = StackWords.Single(symbols[top][i]) };
            if (i > 0 && offer.Change != change)
            {
                LastMisfit = new Misfit(@event, stacks[0], change, stacks[i], offer.Change);
                return false;
            }

            (pushes[i], change) = (offer.Push, offer.Change);
        }

        pushed.Clear();
        while (pushes[0] != StackWords.Empty)
        {
            foreach (ref int word in pushes.AsSpan())
            {
                pushed.Add(Words.Top(word));
                word = Words.Rest(word);
            }
        }

        for (int end = pushed.Count; end > 0; end -= stacks.Length)
        {
            push = Words.Prepend(symbols.Intern(CollectionsMarshal.AsSpan(pushed)[(end - stacks.Length)..end]), push);
        }

        budget.Check(Math.Max(symbols.Count, Words.Count / 4), "stack symbols");
        return true;
    }
}
