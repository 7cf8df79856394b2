using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Drawing;

namespace Blockfree.Cli;

/// <summary>The marks on an input and on its result, with a sentence on what marks cannot show.</summary>
internal sealed record Changes(Marks Input, Marks Result, string Caveat)
{
    public static Changes None { get; } = new(Marks.None, Marks.None, "");

    /// <summary>Without a map from the result to the input, we only know that what is unreachable has no part in the result.</summary>
    public static Changes Untraced(Subject input, Verdict? accessible) => new(
        input.MarksOn(accessible?.Witness?.States, accessible?.Witness?.Edges, Mark.Removed),
        Marks.None,
        "The automaton was rebuilt from a grammar, so the result's states and edges are not copies of the input's. "
        + "Only parts of the input that cannot be reached are marked as removed.");

    /// <summary>The direct engine knows what became of each edge, and what each part of its result is a copy of.</summary>
    public static Changes Traced(Repair repair)
    {
        (Automaton input, Automaton result) = (repair.Dpda, repair.Result);
        ILookup<int, StateId> copies = result.States.Ids.ToLookup(result.States.OriginOf);
        var before = new Marks(
            Collect(input.States.Count, state => copies[state].Count() switch { 0 => Mark.Removed, 1 => null, _ => Mark.Changed }),
            Collect(input.Edges.Length, edge => repair.Fates[edge] switch
            {
                EdgeFate.Kept => null,
                var fate => fate.HasFlag(EdgeFate.Kept) ? Mark.Changed : Mark.Removed,
            }));
        var after = new Marks(
            Collect(result.States.Count, state => Inherit(before.States, result.States.OriginOf(new StateId(state)))),
            Collect(result.Edges.Length, edge => Inherit(before.Links, OriginOf(result.Edges[edge]))));
        return new Changes(before, after, SplitSymbols(input, result));

        // The cut of an endless silent run leads into a new state, and so is no copy of the edge that it replaces.
        int OriginOf(Edge edge) => result.States.OriginOf(edge.Target) < 0 ? -1 : edge.Origin;

        static Mark? Inherit(ImmutableDictionary<int, Mark> marks, int origin) =>
            origin < 0 ? Mark.Added : marks.TryGetValue(origin, out Mark mark) ? mark : null;
    }

    /// <summary>The states that a step made up, in its output.</summary>
    public static Marks FreshStates(Automaton output) =>
        new(Collect(output.States.Count, state => output.States.OriginOf(new StateId(state)) < 0 ? Mark.Added : null), []);

    private static string SplitSymbols(Automaton input, Automaton result)
    {
        const int Most = 8;
        IGrouping<int, SymbolId>[] split =
            [.. result.Symbols.Ids.GroupBy(result.Symbols.OriginOf).Where(copies => copies.Key >= 0 && copies.Count() > 1)];
        IEnumerable<string> parts = split.Take(Most).Select(copies =>
            $"{input.Symbols.Show(new SymbolId(copies.Key))} into {result.Symbols.Show(copies.Take(Most))}"
            + (copies.Count() > Most ? " …" : ""));
        return split.Length == 0 ? ""
            : $"Stack symbols are split to remember what lies below them: {string.Join("; ", parts)}{(split.Length > Most ? "; …" : "")}";
    }

    private static ImmutableDictionary<int, Mark> Collect(int count, Func<int, Mark?> markOf)
    {
        ImmutableDictionary<int, Mark>.Builder marks = ImmutableDictionary.CreateBuilder<int, Mark>();

        for (int index = 0; index < count; index++)
        {
            if (markOf(index) is { } mark)
            {
                marks[index] = mark;
            }
        }

        return marks.ToImmutable();
    }
}
