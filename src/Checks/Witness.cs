using System.Numerics;

namespace Blockfree.Checks;

/// <summary>The evidence for a failed verdict, in the user's names. What does not apply to the failure is null.</summary>
public sealed class Witness
{
    private const int Listed = 10;

    /// <summary>A shortest word that leads to the fault. Only its beginning, if <see cref="Length"/> is set.</summary>
    public IReadOnlyList<string>? Word { get; init; }

    /// <summary>The true length of a word that is too long to write out.</summary>
    public BigInteger? Length { get; init; }

    /// <summary>The state after the word.</summary>
    public string? State { get; init; }

    /// <summary>The stack after the word, top first.</summary>
    public IReadOnlyList<string>? Stack { get; init; }

    /// <summary>The event in question: one that is refused or fixed, or the lookahead of a conflict.</summary>
    public string? Event { get; init; }

    /// <summary>The edges, productions or rules at fault, as lines of the model's file: clashing, unused or misshapen ones.</summary>
    public IReadOnlyList<string>? Edges { get; init; }

    /// <summary>The states or nonterminals at fault.</summary>
    public IReadOnlyList<string>? States { get; init; }

    /// <summary>The edges of a silent run that repeats for ever.</summary>
    public IReadOnlyList<string>? Cycle { get; init; }

    /// <summary>The viable prefix of an LR(1) conflict.</summary>
    public IReadOnlyList<string>? Prefix { get; init; }

    /// <summary>The clashing items of an LR(1) conflict.</summary>
    public IReadOnlyList<string>? Items { get; init; }

    /// <summary>The parts that apply, such as "word: a b; state: q; stack: x $".</summary>
    public override string ToString() => string.Join("; ", new (string Label, string? Text)[]
    {
        ("word", Word is null ? null : Length is { } length ? Wording.Abridge(Word, length) : Wording.Abridge(Word, "events")),
        ("state", State is null ? null : Spelling.Quote(State)),
        ("stack", Names(Stack, "symbols")),
        ("prefix", Names(Prefix, "symbols")),
        ("event", Event is null ? null : Spelling.Quote(Event)),
        ("states", Names(States, "names")),
        ("edges", Lines(Edges)),
        ("cycle", Lines(Cycle)),
        ("items", Lines(Items)),
    }.Where(part => part.Text is not null).Select(part => $"{part.Label}: {part.Text}").DefaultIfEmpty("no details"));

    private static string? Names(IReadOnlyList<string>? names, string unit) => names is null ? null : Wording.Abridge(names, unit);

    private static string? Lines(IReadOnlyList<string>? lines) => lines is null or [] ? null
        : $"'{string.Join("', '", lines.Take(Listed))}'" + (lines.Count > Listed ? $" and {lines.Count - Listed} more" : "");
}
