namespace Blockfree.Checks;

/// <summary>Where a replayed run has led, in the user's names: as a witness, and as the first half of a sentence.</summary>
/// <param name="replay">The run.</param>
/// <param name="subject">What to call the model, such as "automaton".</param>
internal sealed class Scene(RunReplay replay, string subject)
{
    /// <summary>How much of a word is kept that is too long to write out.</summary>
    private const int Beginning = 1000;

    /// <summary>"after a b c", or "before any event".</summary>
    public string When => replay.Length == 0 ? "before any event"
        : "after " + (IsWhole ? Wording.Abridge(Word, "events") : Wording.Abridge(Word, replay.Length));

    private bool IsWhole => replay.Length == replay.Word.Count;

    private string[] Word => [.. replay.Word.Take(IsWhole ? replay.Word.Count : Beginning).Select(next => replay.System.Events[next])];

    /// <summary>The verdict "after this word the model is here", continued by <paramref name="trouble"/>.</summary>
    public Verdict Failed(string trouble, IReadOnlyList<string>? edges = null, IReadOnlyList<string>? cycle = null, string? @event = null)
    {
        NamedConfiguration place = replay.System.Name(replay.Current);
        string[] stack = [.. place.Stack];
        return Verdict.Failed($"{When}, the {subject} {Where(place, stack)}, {trouble}", new Witness
        {
            Word = Word,
            Length = IsWhole ? null : replay.Length,
            State = place.State,
            Stack = stack,
            Event = @event ?? place.Fixed,
            Edges = edges,
            Cycle = cycle,
        });
    }

    private static string Where(NamedConfiguration place, string[] stack)
    {
        if (place.State is null)
        {
            return stack.Length == 0 ? "has nothing left to derive" : $"has {Wording.Abridge(stack, "symbols")} left to derive";
        }

        string below = stack.Length == 0 ? "an empty stack" : "the stack " + Wording.Abridge(stack, "symbols");
        string ahead = place.Fixed is null ? "" : $" and {Spelling.Quote(place.Fixed)} fixed";
        return $"is in state {Spelling.Quote(place.State)} with {below}{ahead}";
    }
}
