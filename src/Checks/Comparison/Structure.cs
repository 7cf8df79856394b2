namespace Blockfree.Checks;

/// <summary>
/// A model without its private names: nodes for its states, stack symbols or nonterminals, and a set of facts about them.
/// In a fact, a node is its number and everything else, such as a tag or an event, is a negative constant.
/// </summary>
internal sealed class Structure
{
    private readonly Interner<string> constants;
    private readonly List<IEnumerable<string>> tables = [];

    /// <param name="model">The model.</param>
    /// <param name="constants">Shared by the structures that are to be compared.</param>
    public Structure(Model model, Interner<string> constants)
    {
        this.constants = constants;
        switch (model)
        {
            case Automaton automaton:
                Describe(automaton);
                break;
            case Grammar grammar:
                Describe(grammar);
                break;
            case Parser parser:
                Describe(parser);
                break;
            case LrMachine machine:
                Describe(machine);
                break;
        }
    }

    public int NodeCount { get; private set; }

    public List<int[]> Facts { get; } = [];

    /// <summary>The name of each node, which is unique together with the number of its table.</summary>
    public IEnumerable<(int Table, string Name)> Names => tables.SelectMany((names, table) => names.Select(name => (table, name)));

    private void Describe(Automaton automaton)
    {
        DescribeStates(automaton);
        int symbols = AddNodes(automaton.Symbols, "symbol");
        int[] events = Constants(automaton.Events);
        (int edgeTag, int silent, int slash) = (Tag("edge"), Tag("silent"), Tag("/"));
        Facts.Add([Tag("bottom"), symbols]);
        Facts.AddRange(automaton.Edges.Select(edge => (int[])
        [
            edgeTag, edge.Source.Index, edge.Event.IsSilent ? silent : events[edge.Event.Index], edge.Target.Index,
            .. edge.Pop.Select(symbol => symbols + symbol.Index), slash, .. edge.Push.Select(symbol => symbols + symbol.Index),
        ]));
    }

    private void Describe(Parser parser)
    {
        AddNodes(parser.States, "state");
        int[] events = Constants(parser.Events);
        events[parser.EndMarker.Index] = Tag("end marker");
        (int fixes, int consumes, int silent) = (Tag("fixes"), Tag("consumes"), Tag("silent"));
        Facts.Add([Tag("initial"), parser.Initial.Index]);
        Facts.AddRange(parser.States.Ids.Where(parser.IsMarking).Select(state => (int[])[Tag("marking"), state.Index]));
        Facts.AddRange(parser.Rules.Select(rule => (int[])
        [
            rule.Fixes ? fixes : consumes, .. rule.Pop.Select(state => state.Index),
            rule.Event.IsSilent ? silent : events[rule.Event.Index], .. rule.Push.Select(state => state.Index),
        ]));
    }

    /// <summary>Returns how the grammar's symbols stand in a fact, in the order of <see cref="Grammar.IndexOf"/>.</summary>
    private int[] Describe(Grammar grammar)
    {
        int first = AddNodes(grammar.Nonterminals, "nonterminal");
        int[] symbols = [.. Constants(grammar.Events), .. Enumerable.Range(first, grammar.Nonterminals.Count)];
        int tag = Tag("production");
        Facts.Add([Tag("start"), first + grammar.Start.Index]);
        Facts.AddRange(grammar.Productions.Select(production => (int[])[tag, .. Spell(grammar, production, symbols)]));
        return symbols;
    }

    private void Describe(LrMachine machine)
    {
        (Grammar grammar, Automaton automaton) = (machine.Grammar, machine.Automaton);
        DescribeStates(automaton);
        int[] symbols = Describe(grammar);
        Facts.AddRange(automaton.Edges.Select(edge =>
            (int[])[Tag("edge"), edge.Source.Index, symbols[edge.Event.Index], edge.Target.Index]));
        Facts.AddRange(automaton.States.Ids.SelectMany(state => machine.ItemsOf(state).Select(item => (int[])
        [
            Tag("item"), state.Index, .. item.Lookaheads.Select(next => symbols[next.Index]).Order(), Tag($"dot {item.Dot}"),
            .. Spell(grammar, grammar.Productions[item.Production], symbols),
        ])));
    }

    private static IEnumerable<int> Spell(Grammar grammar, Production production, int[] symbols) =>
        production.Right.Prepend(new GrammarSymbol(production.Left)).Select(symbol => symbols[grammar.IndexOf(symbol)]);

    /// <summary>The states must be the first nodes.</summary>
    private void DescribeStates(Automaton automaton)
    {
        AddNodes(automaton.States, "state");
        Facts.Add([Tag("initial"), automaton.Initial.Index]);
        Facts.AddRange(automaton.States.Ids.Where(automaton.IsMarking).Select(state => (int[])[Tag("marking"), state.Index]));
    }

    /// <summary>Returns the number of the first of them.</summary>
    private int AddNodes(IReadOnlyCollection<string> table, string sort)
    {
        (int first, int tag) = (NodeCount, Tag(sort));
        Facts.AddRange(Enumerable.Range(first, table.Count).Select(node => (int[])[tag, node]));
        tables.Add(table);
        NodeCount += table.Count;
        return first;
    }

    private int[] Constants(NameTable<EventId> events) => [.. events.Select(name => Tag("event " + name))];

    private int Tag(string name) => ~constants.Intern(name);
}
