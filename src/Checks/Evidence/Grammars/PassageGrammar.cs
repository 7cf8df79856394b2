namespace Blockfree.Checks;

/// <summary>
/// The words with which a state pops a symbol and arrives in an exit, or with <see cref="HeadExits.Marks"/> marks before that.
/// </summary>
internal readonly record struct Passage(int State, int Top, int Exit);

/// <summary>An edge, or none, with the state in which the upper of two pushed symbols is popped, and the production for that.</summary>
internal readonly record struct Passing(int Edge, int Via, int Production);

/// <summary>A grammar whose nonterminals derive the words of passages of an automaton. Several ways may share a production.</summary>
internal sealed record PassageGrammar(Grammar Grammar, IReadOnlyList<Passage> Passages, IReadOnlyList<Passing> Ways)
{
    private const int Useful = 2;

    /// <summary>Evidence for <c>Triples.dfy</c>.</summary>
    public Proof Prove(Automaton automaton, Budget budget)
    {
        var evidence = new Evidence();
        Func<StateId, SymbolId, int> numberOf = new HeadExits(automaton, budget).Write(evidence);
        evidence["grades"] = [.. Passages.Select(_ => Useful)];
        evidence["nonterminals.heads"] = [.. Passages.Select(passage => numberOf(new StateId(passage.State), new SymbolId(passage.Top)))];
        evidence["nonterminals.exits"] = [.. Passages.Select(passage => passage.Exit)];
        (int[] edges, int[] returns) = (evidence["productions.edges"], evidence["productions.returns"]) =
            (new int[Grammar.Productions.Length], new int[Grammar.Productions.Length]);
        foreach (Passing way in Ways)
        {
            (edges[way.Production], returns[way.Production]) = (way.Edge, way.Via);
        }

        WriteWays(evidence, Grammar, Ways);
        return new Proof([ConditionName.MarkedLanguage], [automaton, Grammar], evidence);
    }

    /// <summary>A choice is a nonterminal with an edge, and has a row of ways.</summary>
    public static void WriteWays(Evidence evidence, Grammar grammar, IReadOnlyList<Passing> ways)
    {
        var byLeft = new Groups(grammar.Nonterminals.Count, ways.Count, way => grammar.Productions[ways[way].Production].Left.Index);
        (var choices, var byChoice, var own) = (new KeyedRows(), new KeyedRows(), new List<Passing>());
        for (int left = 0; left < grammar.Nonterminals.Count; left++)
        {
            own.Clear();
            foreach (int way in byLeft[left])
            {
                own.Add(ways[way]);
            }

            own.Sort(static (one, other) => one.Edge - other.Edge);
            for (int i = 0; i < own.Count; i++)
            {
                byChoice.Add(own[i].Via, own[i].Production);
                if (i + 1 == own.Count || own[i + 1].Edge != own[i].Edge)
                {
                    choices.Add(own[i].Edge, 0);
                    byChoice.EndRow();
                }
            }

            choices.EndRow();
        }

        choices.WriteKeys(evidence.Part("choices"));
        byChoice.Write(evidence.Part("ways"));
    }
}
