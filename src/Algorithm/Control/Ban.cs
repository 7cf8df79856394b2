using System.Runtime.InteropServices;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>The events that the plants can do at a reachable head of a supervisor, and that it does not allow.</summary>
/// <param name="State">The supervisor's state.</param>
/// <param name="Top">Its top symbol.</param>
/// <param name="Events">The events, ascending. All are controllable, and there is at least one.</param>
/// <param name="Specified">Those of them that the specifications allow.</param>
internal readonly record struct Ban(StateId State, SymbolId Top, ImmutableArray<EventId> Events, ImmutableArray<EventId> Specified)
{
    public static IEnumerable<Ban> List(
        Product product, Automaton supervisor, IReadOnlyList<int> originals, IEnumerable<Pair> heads, Budget budget)
    {
        var shared = new WordInterner<int>();
        var lists = new List<ImmutableArray<EventId>>();
        var offered = new List<(EventId Event, bool IsAllowed)>();
        var (events, specified) = (new List<int>(), new List<int>());
        var lastAllowedAt = new int[product.Events.Count];
        int visit = 0;
        foreach (Pair head in heads)
        {
            budget.CheckTime();
            (var state, var top) = (new StateId(head.First), new SymbolId(head.Second));
            visit++;
            foreach (int edge in supervisor.EdgesAt(state, top))
            {
                if (supervisor.Edges[edge].Event is { IsSilent: false } allowed)
                {
                    lastAllowedAt[allowed.Index] = visit;
                }
            }

            offered.Clear();
            events.Clear();
            specified.Clear();
            product.ListOffered(originals[state.Index], supervisor.Symbols.OriginOf(top), offered);
            foreach ((EventId @event, bool isAllowed) in offered)
            {
                if (lastAllowedAt[@event.Index] != visit)
                {
                    events.Add(@event.Index);
                    if (isAllowed)
                    {
                        specified.Add(@event.Index);
                    }
                }
            }

            if (events.Count > 0)
            {
                yield return new Ban(state, top, Share(events), Share(specified));
            }
        }

        ImmutableArray<EventId> Share(List<int> ids)
        {
            int number = shared.Intern(CollectionsMarshal.AsSpan(ids));
            if (number == lists.Count)
            {
                lists.Add([.. ids.Select(id => new EventId(id))]);
            }

            return lists[number];
        }
    }
}
