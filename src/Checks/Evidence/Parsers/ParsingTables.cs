namespace Blockfree.Checks;

/// <summary>Evidence for <c>Parsing.dfy</c>: the items and edges of an LR machine, under the numbers of its parser's states.</summary>
internal static class ParsingTables
{
    private const int None = -1;

    /// <summary>Null unless the grammar is trim and augmented, the parser has the names of the states, and the kernel agrees.</summary>
    public static Verdict? Certify(LrMachine machine, Parser parser, Budget budget)
    {
        (Grammar grammar, var sets, var evidence) = (machine.Grammar, new LookaheadSets(budget), new Evidence());
        int[] names = Correspondence.ByName(parser.States, machine.Automaton.States);
        if (Augmentation.Of(grammar) is not { } added || names.Contains(None) || !TryWriteFirsts(grammar, sets, evidence, budget))
        {
            return null;
        }

        (var moves, var reductions, var predictions) = (new KeyedRows(), new KeyedRows(), new KeyedRows());
        (int[] symbols, int[] numbers) = (new int[names.Length], Correspondence.ByName(machine.Automaton.States, parser.States));
        var predicted = new HashSet<NonterminalId>();
        foreach (StateId state in names.Select(name => new StateId(name)))
        {
            budget.CheckTime();
            foreach (int index in machine.Automaton.EdgesFrom(state))
            {
                Edge edge = machine.Automaton.Edges[index];
                if (numbers[edge.Target.Index] is var target and not None)
                {
                    GrammarSymbol symbol = grammar.SymbolAt(edge.Event.Index);
                    moves.Add(symbols[target] = symbol.IsEvent ? ~symbol.Event.Index : symbol.Nonterminal.Index, target);
                }
            }

            predicted.Clear();
            foreach (LrItem item in machine.ItemsOf(state))
            {
                Production production = grammar.Productions[item.Production];
                if (item.Dot == 0 && predicted.Add(production.Left))
                {
                    predictions.Add(production.Left.Index, sets.Of(item.Lookaheads.Select(lookahead => lookahead.Index)));
                }

                foreach (EventId lookahead in item.Dot == production.Right.Length ? item.Lookaheads : [])
                {
                    reductions.Add(lookahead.Index, item.Production);
                }
            }

            moves.EndRow();
            reductions.EndRow();
            predictions.EndRow();
        }

        (evidence["added"], evidence["states.symbols"]) = ([added.Production], symbols);
        moves.Write(evidence.Part("moves"));
        reductions.Write(evidence.Part("reductions"));
        predictions.Write(evidence.Part("predictions"));
        sets.Write(evidence);
        return Verdict.TryCertify(new Proof([ConditionName.EnclosedLanguage], [grammar, parser], evidence));
    }

    private static bool TryWriteFirsts(Grammar grammar, LookaheadSets sets, Evidence evidence, Budget budget)
    {
        var items = new ItemTable(grammar, sets, budget);
        (int[] firsts, int[] vanishes) = (new int[grammar.Nonterminals.Count], new int[grammar.Nonterminals.Count]);
        var rests = new List<(int First, bool Vanishes)>();
        foreach ((int index, Production production) in grammar.Productions.Index())
        {
            if (!items.Parts.IsUsed(index))
            {
                return false;
            }

            (int left, (int first, bool isEmpty)) = (production.Left.Index, items.Rest(items.ItemOf(index, 0)));
            (firsts[left], vanishes[left]) = (sets.Union(firsts[left], first), isEmpty ? 1 : vanishes[left]);
            rests.AddRange(Enumerable.Range(items.ItemOf(index, 0), production.Right.Length).Select(items.Rest));
        }

        (evidence["first.nonterminals"], evidence["vanishes.nonterminals"]) = (firsts, vanishes);
        evidence["first.rests"] = [.. rests.Select(rest => rest.First)];
        evidence["vanishes.rests"] = [.. rests.Select(rest => rest.Vanishes ? 1 : 0)];
        return true;
    }
}
