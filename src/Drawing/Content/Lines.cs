namespace Blockfree.Drawing;

/// <summary>An edge in a <see cref="Line"/>, by its index, with the symbol that tells it from the line's other edges.</summary>
internal sealed record Member(int Edge, string Symbol);

/// <summary>One line of a label. A line of one edge has its whole stack part in <paramref name="Before"/>, and an empty symbol.</summary>
/// <param name="Event">The event, or ε.</param>
/// <param name="Before">What stands between the event and the members' symbols.</param>
/// <param name="Members">The edges that the line stands for.</param>
/// <param name="After">What follows their symbols.</param>
/// <param name="IsUncontrollable">Whether the event is.</param>
internal sealed record Line(string Event, string Before, IReadOnlyList<Member> Members, string After, bool IsUncontrollable)
{
    public string Text => Event + Before + string.Join(',', Members.Select(member => member.Symbol)) + After;

    public IEnumerable<int> Edges => Members.Select(member => member.Edge);
}

/// <summary>
/// Words the edges of an arrow. Those that differ only in the last symbol that they pop share a line: <c>a : X∈{x,y} / z X</c>
/// if they put it back, and else <c>a : {x,y} / z</c>. Neither reads as a name, since a name with a comma is quoted, and
/// the variable is a letter that no stack symbol has.
/// </summary>
internal sealed class Lines(Automaton automaton, Budget budget)
{
    private readonly string variable = Enumerable.Range(0, int.MaxValue).Select(i => i < 3 ? $"{(char)('X' + i)}" : $"X{i - 2}")
        .First(name => automaton.Symbols.Find(name) is null);

    /// <summary>The lines for some parallel edges, given by their indices. Those of one event follow each other.</summary>
    public Line[] Of(IEnumerable<int> parallel) =>
        [.. parallel.GroupBy(edge => automaton.Edges[edge].Event).SelectMany(sameEvent => sameEvent.GroupBy(Frame)).SelectMany(Collapse)];

    /// <summary>The text around the last symbol that an edge pops, which it shares with the edges that differ only there.</summary>
    private (string Before, string After) Frame(int index)
    {
        budget.CheckTime();
        Edge edge = automaton.Edges[index];
        if (edge.Pop is not [.. var above, var last])
        {
            return ("", Labels.Stack(automaton, edge));
        }

        return edge.Push is [.. var pushed, var kept] && kept == last
            ? ($" : {Prefix(above)}{variable}∈{{", $"}} / {Prefix(pushed)}{variable}")
            : ($" : {Prefix(above)}{{", $"}} / {Labels.Word(automaton.Symbols, edge.Push)}");

        string Prefix(ImmutableArray<SymbolId> word) => word.IsEmpty ? "" : automaton.Symbols.Show(word) + " ";
    }

    /// <summary>A line takes as many edges as it can show without being cut off.</summary>
    private IEnumerable<Line> Collapse(IGrouping<(string Before, string After), int> alike)
    {
        var members = new List<Member>();
        Line frame = Alone(alike.First()) with { Before = alike.Key.Before, After = alike.Key.After };
        foreach (int edge in alike)
        {
            var next = new Member(edge, automaton.Edges[edge].Pop is [.., var last] ? automaton.Symbols.Show(last) : "");
            if (members.Count > 0 && Font.Cuts((frame with { Members = [.. members, next] }).Text))
            {
                yield return Finished();
                members = [];
            }

            members.Add(next);
        }

        yield return Finished();

        Line Finished() => members is [var only] ? Alone(only.Edge) : frame with { Members = members };
    }

    private Line Alone(int index)
    {
        Edge edge = automaton.Edges[index];
        string stack = Labels.Stack(automaton, edge) is { Length: > 0 } text ? " : " + text : "";
        return new Line(Labels.Event(automaton, edge.Event), stack, [new Member(index, "")], "", automaton.IsUncontrollable(edge.Event));
    }
}
