namespace Blockfree.Drawing;

/// <summary>A model as a list. Row <c>i</c> is its edge, production or rule <c>i</c>.</summary>
/// <param name="Notes">Lines above the table: the start and the marking states.</param>
/// <param name="Columns">The headings.</param>
/// <param name="Rows">The cells, for no more than <see cref="MaxRows"/> rows.</param>
internal sealed record Listing(IReadOnlyList<string> Notes, IReadOnlyList<string> Columns, IReadOnlyList<string[]> Rows)
{
    public const int MaxRows = 500;

    private const int MaxListed = 12;

    /// <summary>The kind and size of the model, and what was left out. It holds no name.</summary>
    public string Title => Subject + (Rows.Count < AllRows ? $"; the table has the first {Rows.Count}" : "");

    private string Subject { get; init; } = "";

    private int AllRows { get; init; }

    public static Listing Of(Model model, Budget budget)
    {
        Listing table = model switch
        {
            Grammar grammar => Of(grammar),
            Parser parser => Of(parser),
            LrMachine machine => Of(machine.Automaton),
            _ => Of((Automaton)model),
        };
        budget.CheckTime();
        string why = Diagram.GraphOf(model) is null ? "" : ": too large to draw";
        return table with { Subject = model + why, AllRows = model.Size.Links };
    }

    private static Listing Of(Automaton automaton)
    {
        string[] notes =
        [
            "initial: " + automaton.States.Show(automaton.Initial),
            .. List("marking", automaton.States, automaton.IsMarking),
            .. List("uncontrollable", automaton.Events, automaton.IsUncontrollable),
        ];
        string[] columns = automaton.Edges.All(edge => edge.Pop.IsEmpty && edge.Push.IsEmpty)
            ? ["source", "event", "target"]
            : ["source", "event", "target", "pop / push"];
        return new Listing(notes, columns, [.. automaton.Edges.Take(MaxRows).Select(edge => Row(edge)[..columns.Length])]);

        string[] Row(Edge edge) =>
        [
            automaton.States.Show(edge.Source), Labels.Event(automaton, edge.Event),
            automaton.States.Show(edge.Target), Labels.Stack(automaton, edge),
        ];
    }

    private static Listing Of(Grammar grammar)
    {
        return new Listing(
            ["start: " + grammar.Nonterminals.Show(grammar.Start)], ["left", "right"], [.. grammar.Productions.Take(MaxRows).Select(Row)]);

        string[] Row(Production production) =>
            [grammar.Nonterminals.Show(production.Left), "→ " + Spelling.Word(production.Right.Select(grammar.NameOf))];
    }

    private static Listing Of(Parser parser)
    {
        string[] notes =
        [
            "initial: " + parser.States.Show(parser.Initial),
            .. List("marking", parser.States, parser.IsMarking),
            "end marker: " + parser.Events.Show(parser.EndMarker),
        ];
        return new Listing(notes, ["pop", "next", "push", "fixed"], [.. parser.Rules.Take(MaxRows).Select(Row)]);

        string[] Row(Rule rule) =>
        [
            parser.States.Show(rule.Pop), Labels.Event(parser, rule.Event),
            parser.States.Show(rule.Push), Labels.Event(parser, rule.Fixes ? rule.Event : EventId.Silent),
        ];
    }

    private static string[] List<TId>(string heading, NameTable<TId> names, Func<TId, bool> belongs)
        where TId : struct, IId<TId>
    {
        TId[] ids = [.. names.Ids.Where(belongs)];
        string more = ids.Length > MaxListed ? $" … ({ids.Length} in all)" : "";
        return ids.Length == 0 ? [] : [$"{heading}: {names.Show(ids.Take(MaxListed))}{more}"];
    }
}
