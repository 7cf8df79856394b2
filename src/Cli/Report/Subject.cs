using Blockfree.Drawing;

namespace Blockfree.Cli;

/// <summary>A model in its role on the page. It is laid out once, however often it is shown.</summary>
internal sealed class Subject(string role, Model model, Layouts layouts, Budget budget)
{
    /// <summary>Such as "input" or "plant 2".</summary>
    public string Role => role;

    /// <summary>The file of a plant or a specification.</summary>
    public string? Name { get; init; }

    public Model Model => model;

    public Budget Budget => budget;

    /// <summary>Whether it is part of a synchronous product, in which it sits out the events that it does not have.</summary>
    public bool IgnoresOtherEvents { get; init; }

    /// <summary>Null if the model gets a table.</summary>
    public Picture? Picture => layouts.Of(model, budget);

    public Listing Listing => field ??= Listing.Of(model, budget);

    /// <summary>Another model on the same page.</summary>
    public Subject Beside(string otherRole, Model other) => new(otherRole, other, layouts, budget);

    /// <summary>Puts one mark on the states, edges, productions and rules that a witness names, as far as the page shows them.</summary>
    public Marks MarksOn(IEnumerable<string>? states, IEnumerable<string>? lines, Mark mark)
    {
        Automaton? automaton = Diagram.GraphOf(model);
        HashSet<string> named = [.. lines ?? []];
        IEnumerable<int> nodes = (states ?? []).Select(name => automaton?.States.Find(name)?.Index).OfType<int>().Distinct();
        IEnumerable<int> links = Enumerable.Range(0, Math.Min(model.Size.Links, Listing.MaxRows))
            .Where(link => named.Contains(Describe(link)));
        return new Marks(nodes.ToImmutableDictionary(node => node, _ => mark), links.ToImmutableDictionary(link => link, _ => mark));
    }

    private string Describe(int link) => model switch
    {
        Grammar grammar => grammar.Productions[link].ToString(),
        Parser parser => parser.Rules[link].ToString(),
        LrMachine machine => machine.Automaton.Edges[link].ToString(),
        _ => ((Automaton)model).Edges[link].ToString(),
    };
}
