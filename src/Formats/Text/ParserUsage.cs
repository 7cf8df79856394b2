namespace Blockfree.Formats;

/// <summary>What <see cref="AutomatonUsage"/> is for automata: the names of a parser that look like slips.</summary>
internal sealed class ParserUsage
{
    private readonly bool[] stacked;
    private readonly bool[] needed;

    public ParserUsage(Parser parser)
    {
        (stacked, needed) = (new bool[parser.States.Count], new bool[parser.Events.Count]);
        needed.Note(parser.EndMarker);
        foreach (Rule rule in parser.Rules)
        {
            needed.Note(rule.Event);
            stacked.Note(rule.Pop.AsSpan());
            stacked.Note(rule.Push.AsSpan());
        }
    }

    public string? Doubt(StateId state, string _) => stacked[state.Index] || stacked.Length == 1 ? null : "is in no rule";

    public string? Doubt(EventId @event, string name) =>
        needed[@event.Index] ? Doubts.AboutName(name, "events") : "is in no rule";
}
