using System.Numerics;
using System.Runtime.CompilerServices;

namespace Blockfree.Checks;

/// <summary>
/// What one component offers at each of its heads, in the product's events, made as the product asks. Its states are codes:
/// with the marking bit, 2q + b is state q with bit b, and a stuck state follows the user's. Without, a code is the state.
/// </summary>
internal sealed class ComponentTable
{
    private readonly Automaton automaton;
    private readonly EventId[] events;
    private readonly bool[] leads;
    private readonly StackWords words;
    private readonly SilentRuns? runs;
    private readonly int bit;
    private readonly PairInterner? heads;
    private Row?[] rows = [];

    /// <param name="component">The component.</param>
    /// <param name="events">The product's id for each of its events.</param>
    /// <param name="leads">For each of its events, whether it is the component from which the product starts to look.</param>
    /// <param name="needsBit">Whether something else can happen between its silent steps and its next event.</param>
    /// <param name="words">Where to keep its push words.</param>
    /// <param name="budget">The limits.</param>
    public ComponentTable(Component component, EventId[] events, bool[] leads, bool needsBit, StackWords words, Budget budget)
    {
        (automaton, this.events, this.leads, this.words) = (component.Automaton, events, leads, words);
        (UsesStack, IsUrgent, bit) = (component.UsesStack, component.IsUrgent, needsBit ? 1 : 0);
        runs = needsBit && IsUrgent ? new SilentRuns(automaton, budget) : null;
        heads = UsesStack ? new PairInterner() : null;
        Width = 32 - BitOperations.LeadingZeroCount((uint)(((automaton.States.Count + bit) << bit) - 1));
    }

    public bool UsesStack { get; }

    public bool IsUrgent { get; }

    /// <summary>How many bits a code takes.</summary>
    public int Width { get; }

    public int Start => Enter(automaton.Initial, hasMarked: false);

    public ComponentState Decode(int code) => new(
        code >> bit < automaton.States.Count ? new StateId(code >> bit) : null,
        bit == 1 ? (code & 1) == 1 : automaton.IsMarking(new StateId(code)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row RowAt(int code, int top)
    {
        int head = heads is null ? code : heads.Intern(code, top);
        return head < rows.Length && rows[head] is { } row ? row : AddRow(head, code, top);
    }

    private Row AddRow(int head, int code, int top) => Tables.Slot(ref rows, head) = MakeRow(Decode(code), new SymbolId(top));

    private int Enter(StateId state, bool hasMarked) => (state.Index << bit) + (hasMarked || automaton.IsMarking(state) ? bit : 0);

    private Row MakeRow(ComponentState place, SymbolId top)
    {
        if (place.State is not { } state)
        {
            return new Row([], place.HasMarked);
        }

        ReadOnlySpan<int> anyTop = automaton.EdgesPoppingNothing(state);
        ReadOnlySpan<int> thisTop = automaton.EdgesAt(state, top);
        var offers = new Offer[anyTop.Length + thisTop.Length];
        var order = new long[offers.Length];
        int same = StackWords.Single(top.Index);
        for (int i = 0; i < offers.Length; i++)
        {
            Edge edge = automaton.Edges[i < anyTop.Length ? anyTop[i] : thisTop[i - anyTop.Length]];
            bool isSilent = edge.Event.IsSilent;
            offers[i] = isSilent && runs is not null && runs.IsEndless(state, top, out bool marks)
                ? new Offer(edge.Event, (2 * automaton.States.Count) + (marks || place.HasMarked ? 1 : 0), same, Change: 0, Leads: false)
                : new Offer(
                    isSilent ? edge.Event : events[edge.Event.Index], Enter(edge.Target, isSilent && place.HasMarked),
                    words.Replace(edge, same), edge.HeightChange, !isSilent && leads[edge.Event.Index]);
            order[i] = ((long)offers[i].Event.Index << 32) + i;
        }

        Array.Sort(order, offers);
        return new Row(offers, place.HasMarked);
    }

    /// <summary>An edge, as it applies to one head.</summary>
    /// <param name="Event">The product's event.</param>
    /// <param name="Target">The code that it enters.</param>
    /// <param name="Push">The word of the component's symbols that replaces the top.</param>
    /// <param name="Change">What it adds to the height of the stack.</param>
    /// <param name="Leads">Whether the product starts from this component when it looks for the event.</param>
    internal readonly record struct Offer(EventId Event, int Target, int Push, int Change, bool Leads);

    /// <summary>The offers of a head, sorted by event, so that the silent ones come first.</summary>
    internal sealed class Row
    {
        public Row(Offer[] offers, bool hasMarked)
        {
            (Offers, HasMarked) = (offers, hasMarked);
            List<int>? leading = null;
            for (int i = 0; i < offers.Length; i++)
            {
                bool isRepeated = i > 0 && offers[i].Event == offers[i - 1].Event;
                (SilentCount, HasChoice) = (SilentCount + (offers[i].Event.IsSilent ? 1 : 0), HasChoice || isRepeated);
                if (offers[i].Leads && !isRepeated)
                {
                    (leading ??= []).Add(i);
                }
            }

            Leading = leading is null ? [] : [.. leading];
        }

        public Offer[] Offers { get; }

        /// <summary>The place of the first offer of each event that this component leads.</summary>
        public int[] Leading { get; }

        public bool HasMarked { get; }

        public int SilentCount { get; }

        /// <summary>Whether two offers have the same event.</summary>
        public bool HasChoice { get; }

        /// <summary>The place of the first offer of an event, or -1.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Find(EventId @event)
        {
            Offer[] offers = Offers;
            (int low, int high) = (0, offers.Length);
            while (low < high)
            {
                int middle = (low + high) >>> 1;
                (low, high) = offers[middle].Event.Index < @event.Index ? (middle + 1, high) : (low, middle);
            }

            return low < offers.Length && offers[low].Event.Index == @event.Index ? low : -1;
        }
    }
}
