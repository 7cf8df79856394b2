namespace Blockfree.Tests.Obligations;

/// <summary>One small random change to a model. Its names, and the origins of everything in it, stay.</summary>
internal static class Damage
{
    public static Model Of(Model model, Random random) => model switch
    {
        Automaton automaton => Of(automaton, random),
        Grammar grammar => Of(grammar, random),
        Parser parser => Of(parser, random),
        _ => throw new ArgumentException("Only models with a language of events can be damaged.", nameof(model)),
    };

    public static Automaton Of(Automaton automaton, Random random)
    {
        bool[] marking = [.. automaton.States.Ids.Select(automaton.IsMarking)];
        var state = new StateId(random.Next(marking.Length));
        int kind = automaton.Edges.IsEmpty ? 0 : random.Next(9);
        marking[state.Index] ^= kind == 0;
        ImmutableArray<Edge> edges = kind < 2 ? automaton.Edges : Change(automaton.Edges, random, edge =>
        {
            var symbol = new SymbolId(random.Next(automaton.Symbols.Count));
            return new Edge(
                kind == 2 ? state : edge.Source,
                kind == 3 ? new EventId(random.Next(-1, automaton.Events.Count)) : edge.Event,
                kind == 4 ? WithTop(edge.Pop, symbol) : edge.Pop,
                kind == 5 ? WithTop(edge.Push, symbol) : kind == 6 && symbol != SymbolId.Bottom ? edge.Push.Insert(0, symbol) : edge.Push,
                kind >= 7 ? state : edge.Target,
                edge.Origin);
        });
        return new Automaton(
            automaton.States, automaton.Events, automaton.Symbols, [.. edges.DistinctBy(automaton.Describe)],
            kind == 1 ? state : automaton.Initial, marking, new bool[automaton.Events.Count]);

        static ImmutableArray<SymbolId> WithTop(ImmutableArray<SymbolId> word, SymbolId top) =>
            word.IsEmpty || word[0] == SymbolId.Bottom || top == SymbolId.Bottom ? word : word.SetItem(0, top);
    }

    public static Grammar Of(Grammar grammar, Random random)
    {
        ImmutableArray<Production> productions = Change(grammar.Productions, random, production =>
        {
            GrammarSymbol symbol = grammar.SymbolAt(random.Next(grammar.SymbolCount));
            int place = random.Next(production.Right.Length);
            return random.Next(4) switch
            {
                0 => new Production(new NonterminalId(random.Next(grammar.Nonterminals.Count)), production.Right, production.Origin),
                1 => new Production(production.Left, [.. production.Right.Where((_, i) => i != place)], production.Origin),
                _ => new Production(
                    production.Left, [.. production.Right.Select((old, i) => i == place ? symbol : old)], production.Origin),
            };
        });
        return new Grammar(
            grammar.Nonterminals, grammar.Events, [.. productions.DistinctBy(grammar.Describe)], grammar.Start, grammar.EndMarker);
    }

    public static Parser Of(Parser parser, Random random)
    {
        bool[] marking = [.. parser.States.Ids.Select(parser.IsMarking)];
        var state = new StateId(random.Next(marking.Length));
        bool flips = random.Next(4) == 0;
        marking[state.Index] ^= flips;
        ImmutableArray<Rule> rules = flips ? parser.Rules : Change(parser.Rules, random, rule =>
            new Rule(rule.Pop, rule.Event, rule.Push.SetItem(random.Next(rule.Push.Length), state), rule.Fixes, rule.Origin));
        return new Parser(parser.States, parser.Events, [.. rules.DistinctBy(parser.Describe)], parser.Initial, marking, parser.EndMarker);
    }

    /// <summary>Drops one part, adds a changed copy of it, or replaces it by that.</summary>
    private static ImmutableArray<T> Change<T>(ImmutableArray<T> parts, Random random, Func<T, T> change)
    {
        int place = random.Next(parts.Length);
        return parts.IsEmpty ? parts : random.Next(4) switch
        {
            0 => parts.RemoveAt(place),
            1 => parts.Add(change(parts[place])),
            _ => parts.SetItem(place, change(parts[place])),
        };
    }
}
