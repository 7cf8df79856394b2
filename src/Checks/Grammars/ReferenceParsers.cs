namespace Blockfree.Checks;

/// <summary>
/// Parsers whose languages are known by a theorem, for the comparison to run in lock step. They serve where the kernel has no theorem:
/// for <c>end-marker-marks</c>, and for step 7 if the grammar is not trim or the parser has lost the names of the machine's states.
/// </summary>
internal static class ReferenceParsers
{
    /// <summary>
    /// The canonical LR(1) parser of a canonical machine. It marks the words of the original grammar (Knuth), and where every
    /// nonterminal derives a word it generates just their prefixes (the paper's remark on step 7).
    /// </summary>
    public static Parser Canonical(LrMachine machine, Augmentation added, Budget budget)
    {
        (Grammar grammar, Automaton automaton) = (machine.Grammar, machine.Automaton);
        Dictionary<Pair, StateId> next =
            automaton.Edges.ToDictionary(edge => new Pair(edge.Source.Index, edge.Event.Index), edge => edge.Target);
        var parser = new ParserBuilder { EndMarker = added.EndMarker };
        var kept = new StateId?[automaton.States.Count];
        parser.Events.KeepAll(grammar.Events);
        StateId initial = Goto(automaton.Initial, new GrammarSymbol(added.EndMarker));
        parser.Start = Keep(initial);
        parser.Mark(Keep(Goto(initial, new GrammarSymbol(added.Original))));
        foreach (StateId state in automaton.States.Ids)
        {
            foreach (LrItem item in machine.ItemsOf(state).Where(item => item.Production != added.Production))
            {
                AddRules(state, item, grammar.Productions[item.Production]);
                budget.Check(parser.RuleCount, "rules");
            }
        }

        return parser.Build();

        void AddRules(StateId state, LrItem item, Production production)
        {
            if (production.Right.AsSpan()[item.Dot..] is [{ IsEvent: true } shifted, ..])
            {
                parser.Add([Keep(state)], shifted.Event, [Keep(state), Keep(Goto(state, shifted))], fixes: false);
            }

            if (item.Dot == 0)
            {
                StateId last = state;
                StateId[] handle = [Keep(state), .. production.Right.Select(symbol => Keep(last = Goto(last, symbol)))];
                foreach (EventId lookahead in item.Lookaheads)
                {
                    parser.Add(handle, lookahead, [Keep(state), Keep(Goto(state, new GrammarSymbol(production.Left)))], fixes: true);
                }
            }
        }

        StateId Goto(StateId state, GrammarSymbol symbol) => next[new Pair(state.Index, grammar.IndexOf(symbol))];

        StateId Keep(StateId state) => kept[state.Index] ??= parser.States.Keep(automaton.States, state);
    }

    /// <summary>The parser without its rules for the end marker, which now marks wherever it had one too.</summary>
    public static Parser MarkingAtEndMarker(Parser parser)
    {
        bool[] marking = [.. parser.States.Ids.Select(parser.IsMarking)];
        foreach (Rule rule in parser.Rules.Where(rule => rule.Event == parser.EndMarker))
        {
            marking[rule.Pop[^1].Index] = true;
        }

        ImmutableArray<Rule> rules = parser.Rules.RemoveAll(rule => rule.Event == parser.EndMarker);
        return new Parser(parser.States, parser.Events, rules, parser.Initial, marking, parser.EndMarker);
    }
}
