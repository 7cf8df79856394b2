namespace Blockfree.Drawing;

/// <summary>A state, with the items that an LR machine lists under its name.</summary>
internal sealed record Node(string Name, IReadOnlyList<string> Items, bool IsMarking);

/// <summary>All edges from one state to another.</summary>
internal sealed record Arrow(int Source, int Target, IReadOnlyList<Line> Lines)
{
    public bool IsLoop => Source == Target;

    public bool IsUncontrollable => Lines.All(line => line.IsUncontrollable);

    public IEnumerable<int> Edges => Lines.SelectMany(line => line.Edges);
}

/// <summary>What a picture of an automaton or LR machine says, before anything has a place. Nodes are indexed like states.</summary>
internal sealed record Diagram(string Title, IReadOnlyList<Node> Nodes, IReadOnlyList<Arrow> Arrows, int Initial, bool HasBoxes)
{
    /// <summary>Every text that is shown.</summary>
    public IEnumerable<string> Texts => Nodes.SelectMany(node => node.Items.Prepend(node.Name))
        .Concat(Arrows.SelectMany(arrow => arrow.Lines).Select(line => line.Text));

    /// <summary>The automaton whose states and edges a diagram of <paramref name="model"/> shows, if it has one.</summary>
    public static Automaton? GraphOf(Model model) => model as Automaton ?? (model as LrMachine)?.Automaton;

    /// <summary>Null for a grammar or parser.</summary>
    public static Diagram? Of(Model model, Budget budget)
    {
        if (GraphOf(model) is not { } automaton)
        {
            return null;
        }

        budget.Check(automaton.Edges.Length, "edges");
        var machine = model as LrMachine;
        var lines = new Lines(automaton, budget);

        // Every state of an LR machine marks by convention, and a double border on all of them would say nothing.
        bool showsMarking = machine is null || !automaton.States.Ids.All(automaton.IsMarking);
        Node[] nodes = [.. automaton.States.Ids.Select(NodeOf)];
        IEnumerable<Arrow> arrows = Enumerable.Range(0, automaton.Edges.Length)
            .GroupBy(edge => (Source: automaton.Edges[edge].Source.Index, Target: automaton.Edges[edge].Target.Index))
            .Select(parallel => new Arrow(parallel.Key.Source, parallel.Key.Target, lines.Of(parallel)));
        return new Diagram(model.ToString(), nodes, [.. arrows], automaton.Initial.Index, HasBoxes: machine is not null);

        Node NodeOf(StateId state)
        {
            budget.CheckTime();
            string[] items = machine is null ? [] : [.. machine.ItemsOf(state).Select(item => Labels.Item(machine.Grammar, item))];
            return new Node(automaton.States.Show(state), items, showsMarking && automaton.IsMarking(state));
        }
    }

    /// <summary>The same diagram with some letters replaced, for a writer that cannot show them all.</summary>
    public Diagram Respelled(Func<string, string> spell)
    {
        return this with
        {
            Nodes = [.. Nodes.Select(node => node with { Name = spell(node.Name), Items = [.. node.Items.Select(spell)] })],
            Arrows = [.. Arrows.Select(arrow => arrow with { Lines = [.. arrow.Lines.Select(Respell)] })],
        };

        Line Respell(Line line) => new(
            spell(line.Event), spell(line.Before), [.. line.Members.Select(member => member with { Symbol = spell(member.Symbol) })],
            spell(line.After), line.IsUncontrollable);
    }
}
