using System.Globalization;

namespace Blockfree.Tests.Formats;

/// <summary>Small random models whose names mean something to one format or another. They need not be deterministic.</summary>
internal static class Hostile
{
    public static string[] Names { get; } =
    [
        "</script>", "\"];", "(*", "*)", "|", "a b", "-", "λ", "ε",
        "initial:", "initial", "marking", "items", "end", "kind", "", " ", "#", "a#7",
        "->", "→", "a->b", ".", "/", ",", ";", "$", "Z", "⋄", "•",
        "eps", "lambda", "\\", "\\n", "\\u0041", "\"", "''", "'", "\n", "\r", "\t",
        "\0", "\u001B[31m", "\u202E", "\u00A0", "\uFEFF", "\u2028", "\uD800", "😀", "é", "%", "<T>", "&amp;", "]]>", "+C+", "0", "1", "007",
        "None", "Some 1", "\\<rparr>", "⦈", "‹", "epda_states = {}", "theory", "a", "A", "aA", "p", "p_1", "S", "S'",
    ];

    public static Automaton Automaton(Random random, IReadOnlyList<string> pool = null)
    {
        (string[] states, string[] events, string[] symbols) = (Pick(random, pool, 4), Pick(random, pool, 3), Pick(random, pool, 4));
        var builder = new AutomatonBuilder(One(random, states), symbols[0])
            .DeclareStates(Some(random, states)).DeclareEvents(Some(random, events))
            .Marking(Some(random, states)).Uncontrollable(Some(random, events));
        foreach (string symbol in Some(random, symbols))
        {
            builder.Symbols.Intern(symbol);
        }

        for (int edges = random.Next(9); edges > 0; edges--)
        {
            string[] bottom = random.Next(3) == 0 ? [symbols[0]] : [];
            builder.Edge(
                One(random, states), random.Next(4) == 0 ? null : One(random, events), One(random, states),
                [.. Word(random, symbols[1..], 0, 2), .. bottom], [.. Word(random, symbols[1..], 0, 2), .. bottom]);
        }

        return builder.Build();
    }

    public static Grammar Grammar(Random random, IReadOnlyList<string> pool = null)
    {
        string[] names = Pick(random, pool, 6);
        var builder = new GrammarBuilder(One(random, names[..3])).DeclareNonterminals(Some(random, names[..3]));
        foreach (string name in Some(random, names[3..]))
        {
            builder.Events.Intern(name);
        }

        for (int productions = random.Next(7); productions > 0; productions--)
        {
            builder.Production(One(random, names[..3]), Word(random, names, 0, 3));
        }

        builder.EndMarker = random.Next(3) == 0 ? builder.Events.Intern(names[^1]) : null;
        return builder.Build();
    }

    public static Parser Parser(Random random, IReadOnlyList<string> pool = null)
    {
        (string[] states, string[] events) = (Pick(random, pool, 4), Pick(random, pool, 4));
        var builder = new ParserBuilder(One(random, states), events[0]).Marking(Some(random, states));
        builder.States.Intern(One(random, states));
        builder.Events.Intern(One(random, events));
        for (int rules = random.Next(7); rules > 0; rules--)
        {
            string next = random.Next(4) == 0 ? null : One(random, events);
            builder.Rule(Word(random, states, 1, 2), next, Word(random, states, 1, 2), fixes: next == events[0] || random.Next(2) == 0);
        }

        return builder.Build();
    }

    /// <summary>Items and edges are arbitrary: the format must keep a wrong machine too, for it to be judged.</summary>
    public static LrMachine LrMachine(Random random)
    {
        Grammar grammar = Grammar(random);
        AutomatonBuilder builder = Blockfree.LrMachine.AutomatonBuilderFor(grammar);
        StateId[] states = [.. Pick(random, null, random.Next(1, 5)).Select(builder.States.Intern)];
        Array.ForEach(states, state => builder.Mark(state, random.Next(8) > 0));
        builder.Start = One(random, states);
        for (int edges = random.Next(6); edges > 0; edges--)
        {
            builder.Add(One(random, states), new EventId(random.Next(grammar.SymbolCount)), [], [], One(random, states));
        }

        return new LrMachine(grammar, builder.Build(), [.. states.Select(_ => Items())]);

        ImmutableArray<LrItem> Items() =>
        [
            .. Some(random, [.. Enumerable.Range(0, grammar.Productions.Length)]).Select(production => new LrItem(
                production, random.Next(grammar.Productions[production].Right.Length + 1), [.. Some(random, [.. grammar.Events.Ids])])),
        ];
    }

    /// <summary>Everything that a model is, by name and in no order that depends on ids, for comparing two.</summary>
    public static string[] Facts(Model model) => [.. FactsOf(model).Concat(Each("event", model.Events)).Order(StringComparer.Ordinal)];

    private static IEnumerable<string> FactsOf(Model model) => model switch
    {
        Automaton a =>
        [
            $"initial {a.States.Show(a.Initial)}", $"bottom {a.Symbols.Show(SymbolId.Bottom)}",
            .. Each("state", a.States), .. Each("symbol", a.Symbols),
            .. Each("marking", a.States.Ids.Where(a.IsMarking).Select(state => a.States[state])),
            .. Each("uncontrollable", a.Events.Ids.Where(a.IsUncontrollable).Select(e => a.Events[e])), .. a.Edges.Select(a.Describe),
        ],
        Grammar g =>
        [
            $"start {g.Nonterminals.Show(g.Start)}", .. Each("end", g.EndMarker is { } end ? [g.Events[end]] : []),
            .. Each("nonterminal", g.Nonterminals), .. g.Productions.Select(g.Describe),
        ],
        Parser p =>
        [
            $"initial {p.States.Show(p.Initial)}", $"end {p.Events.Show(p.EndMarker)}", .. Each("state", p.States),
            .. Each("marking", p.States.Ids.Where(p.IsMarking).Select(state => p.States[state])), .. p.Rules.Select(p.Describe),
        ],
        LrMachine m =>
        [
            .. Facts(m.Grammar), .. Facts(m.Automaton),
            .. m.Automaton.States.Ids.SelectMany(state => m.ItemsOf(state).Select(item => string.Join(
                " @ ", m.Automaton.States.Show(state), m.Grammar.Describe(m.Grammar.Productions[item.Production]),
                item.Dot.ToString(CultureInfo.InvariantCulture),
                Spelling.Word(item.Lookaheads.Select(e => m.Events[e]).Order(StringComparer.Ordinal))))),
        ],
        _ => throw new ArgumentOutOfRangeException(nameof(model)),
    };

    private static IEnumerable<string> Each(string what, IEnumerable<string> names) =>
        names.Select(name => $"{what}: {Spelling.Quote(name)}");

    private static string[] Pick(Random random, IReadOnlyList<string> pool, int count)
    {
        string[] names = [.. pool ?? Names];
        random.Shuffle(names);
        return names[..count];
    }

    private static T One<T>(Random random, T[] values) => values[random.Next(values.Length)];

    private static T[] Some<T>(Random random, T[] values) => [.. values.Where(_ => random.Next(2) == 0)];

    private static string[] Word(Random random, string[] names, int shortest, int longest) =>
        random.GetItems(names, random.Next(shortest, longest + 1));
}
