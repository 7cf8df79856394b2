using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>An event that plants and specifications allow, and that a supervisor disables in one of its states.</summary>
/// <param name="Event">The event.</param>
/// <param name="State">The supervisor's state.</param>
/// <param name="Tops">The supervisor's stack symbols under which it does.</param>
/// <param name="Word">A shortest word after which that happens.</param>
internal sealed record Disabling(string Event, string State, IReadOnlyList<string> Tops, IReadOnlyList<string> Word)
{
    /// <summary>Shortest word first. The search for the words goes only as far as the list is read.</summary>
    public static (IEnumerable<Disabling> All, int Count) List(Automaton supervisor, IEnumerable<Ban> law, Budget budget)
    {
        var bans = new Lists<Ban>();
        var lastSeenIn = new int[supervisor.Events.Count];
        int count = 0;
        foreach (Ban ban in law.Where(ban => !ban.Specified.IsEmpty))
        {
            bans.Add(ban.State.Index, ban);
            foreach (EventId @event in ban.Specified)
            {
                count += lastSeenIn[@event.Index] == ban.State.Index + 1 ? 0 : 1;
                lastSeenIn[@event.Index] = ban.State.Index + 1;
            }
        }

        return (Search(supervisor, bans, budget).Take(count), count);
    }

    private static IEnumerable<Disabling> Search(Automaton supervisor, Lists<Ban> bans, Budget budget)
    {
        var form = new NormalForm(supervisor.Semantics, budget);
        var reachable = new PostStar(form);
        var listed = new HashSet<(StateId, EventId)>();
        foreach (int head in reachable.Heads.Where(form.IsPlain))
        {
            StateId state = form.StateOf(head);
            List<Ban> here = [.. bans[state.Index]];
            foreach (EventId @event in here.Where(ban => ban.Top == form.TopOf(head)).SelectMany(ban => ban.Specified))
            {
                if (listed.Add((state, @event)))
                {
                    yield return new Disabling(
                        supervisor.Events[@event], supervisor.States[state],
                        [.. here.Where(ban => ban.Specified.Contains(@event)).Select(ban => supervisor.Symbols[ban.Top])],
                        [.. new RunReplay(form, reachable.RunToHead(head)).Word.Select(next => supervisor.Events[next])]);
                }
            }
        }
    }
}
