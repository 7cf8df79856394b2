using static Blockfree.Checks.HeadExits;

namespace Blockfree.Checks;

/// <summary>
/// The local proof of step 3. From the start symbol down, the automaton tells which L(p,A) or L(p,A,t) each nonterminal must
/// be, and which way of a head each production follows. For the marked language that is evidence, and the kernel judges it.
/// The unmarked language is kept if a leftmost derivation can use only such productions, and none is missing that a run needs.
/// The kernel has no theorem for that, so it is checked here, and is not certified.
/// </summary>
internal sealed class GrammarProof
{
    private const int None = -1;

    private readonly Automaton automaton;
    private readonly Grammar grammar;
    private readonly int[] events;

    // For each nonterminal, its head once it is reached, and its one exit once it derives a word.
    private readonly Meaning?[] meanings;
    private readonly int?[] exits;

    // For each production that has been read to its end.
    private readonly Way?[] ways;

    private readonly Queue<int> pending = new();
    private readonly Lists<int> waiting = new();
    private readonly List<Way> begun = [];

    private GrammarProof(Automaton automaton, Grammar grammar)
    {
        (this.automaton, this.grammar, events) = (automaton, grammar, Correspondence.ByName(grammar.Events, automaton.Events));
        (meanings, exits) = (new Meaning?[grammar.Nonterminals.Count], new int?[grammar.Nonterminals.Count]);
        ways = new Way?[grammar.Productions.Length];
    }

    /// <summary>Null only means that this proof does not apply.</summary>
    public static Verdict? Decide(Automaton automaton, Grammar grammar, LanguageKind kind, Budget budget)
    {
        var proof = new GrammarProof(automaton, grammar);
        return !automaton.IsSimple || !proof.IsSound(budget) ? null
            : kind == LanguageKind.Marked ? Verdict.TryCertify(proof.ForKernel(budget))
            : proof.HasEveryWay(budget) ? Verdict.Proved
            : null;
    }

    private Proof ForKernel(Budget budget)
    {
        (var evidence, var parts) = (new Evidence(), new Usefulness(grammar, budget));
        Func<StateId, SymbolId, int> numberOf = new HeadExits(automaton, budget).Write(evidence);
        evidence["grades"] = parts.Grades();
        evidence["nonterminals.heads"] = [.. meanings.Select((meaning, index) =>
            meaning is { } head && (parts.IsUseful[index] || index == grammar.Start.Index) ? numberOf(head.State, head.Top) : None)];
        evidence["nonterminals.exits"] = Array.ConvertAll(exits, exit => exit ?? Marks);
        evidence["productions.edges"] = Array.ConvertAll(ways, way => way?.Edge ?? None);
        evidence["productions.returns"] = Array.ConvertAll(ways, way => way?.Via ?? None);
        PassageGrammar.WriteWays(
            evidence, grammar,
            [.. Enumerable.Range(0, ways.Length).Where(parts.IsUsed)
                .Select(used => new Passing(ways[used]?.Edge ?? None, ways[used]?.Via ?? None, used))]);
        return new Proof([ConditionName.MarkedLanguage], [automaton, grammar], evidence);
    }

    private bool IsSound(Budget budget)
    {
        Reach(grammar.Start, new Meaning(automaton.Initial, SymbolId.Bottom, Pops: false));
        while (pending.TryDequeue(out int production))
        {
            budget.CheckTime();
            if (meanings[grammar.Productions[production].Left.Index] is not { } meaning || !Read(production, meaning))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Reads a production as far as its nonterminals are known to derive words. It is read again when the next one is.</summary>
    private bool Read(int production, Meaning meaning)
    {
        NonterminalId left = grammar.Productions[production].Left;
        ImmutableArray<GrammarSymbol> right = grammar.Productions[production].Right;
        if (right.IsEmpty && !meaning.Pops)
        {
            return automaton.IsMarking(meaning.State) && Finish(production, new Way(left, None, None), Marks);
        }

        if (EdgeOf(meaning, right) is not { } index)
        {
            return false;
        }

        (Edge edge, var way) = (automaton.Edges[index], new Way(left, index, None));
        return (edge.Push, right) switch
        {
            ([], []) => Finish(production, way, edge.Target.Index),
            ([_], [_, { IsEvent: false } last]) => Continue(last, meaning with { State = edge.Target }, way),
            ([var top, _], [{ IsEvent: false } last]) => !meaning.Pops && Continue(last, new Meaning(edge.Target, top, Pops: false), way),
            ([var top, _], [{ IsEvent: false } call, { IsEvent: false } last]) =>
                Reach(call.Nonterminal, new Meaning(edge.Target, top, Pops: true))
                && (Await(call) is not { } via || Continue(last, meaning with { State = new StateId(via) }, way with { Via = via })),
            _ => false,
        };

        bool Continue(GrammarSymbol last, Meaning itsMeaning, Way taken)
        {
            begun.Add(taken);
            return Reach(last.Nonterminal, itsMeaning) && (Await(last) is not { } exit || Finish(production, taken, exit));
        }

        int? Await(GrammarSymbol symbol)
        {
            if (exits[symbol.Nonterminal.Index] is null)
            {
                waiting.Add(symbol.Nonterminal.Index, production);
            }

            return exits[symbol.Nonterminal.Index];
        }
    }

    /// <summary>The head's edge for the event with which a right side begins, or else its silent edge.</summary>
    private int? EdgeOf(Meaning meaning, ImmutableArray<GrammarSymbol> right)
    {
        int? @event = right is [{ IsEvent: true } first, ..] ? events[first.Event.Index] : null;
        foreach (int index in @event < 0 ? [] : automaton.EdgesAt(meaning.State, meaning.Top))
        {
            if (automaton.Edges[index].Event.Index == (@event ?? EventId.Silent.Index))
            {
                return index;
            }
        }

        return null;
    }

    private bool Reach(NonterminalId nonterminal, Meaning meaning)
    {
        foreach (int production in meanings[nonterminal.Index] is null ? grammar.ProductionsOf(nonterminal) : [])
        {
            pending.Enqueue(production);
        }

        return (meanings[nonterminal.Index] ??= meaning) == meaning;
    }

    private bool Finish(int read, Way way, int exit)
    {
        ways[read] = way;
        if (exits[way.Left.Index] is null)
        {
            foreach (int production in waiting[way.Left.Index])
            {
                pending.Enqueue(production);
            }
        }

        return (exits[way.Left.Index] ??= exit) == exit;
    }

    private bool HasEveryWay(Budget budget)
    {
        var real = new HeadExits(automaton, budget);
        (HashSet<Way> started, HashSet<Way> finished) = ([.. begun], [.. ways.OfType<Way>()]);
        return (exits[grammar.Start.Index] is not null || !real.Of(automaton.Initial, SymbolId.Bottom).Contains(Marks))
            && grammar.Nonterminals.Ids.All(left => meanings[left.Index] is not { } meaning || WaysOf(left, meaning, real).All(option =>
            {
                budget.CheckTime();
                bool endsAWord = exits[left.Index] is { } exit && option.EndsIn(exit);
                bool beginsAWord = !meaning.Pops && option.GoesOn;
                return endsAWord ? finished.Contains(option.Way) : !beginsAWord || started.Contains(option.Way);
            }));
    }

    /// <summary>How a run from the head can begin, whether more can follow, and in which exits it can then end.</summary>
    private IEnumerable<(Way Way, bool GoesOn, Func<int, bool> EndsIn)> WaysOf(NonterminalId left, Meaning meaning, HeadExits real)
    {
        yield return (new Way(left, None, None), false, exit => exit == Marks && automaton.IsMarking(meaning.State));
        foreach (int index in automaton.EdgesAt(meaning.State, meaning.Top).ToArray())
        {
            (Edge edge, var way) = (automaton.Edges[index], new Way(left, index, None));
            if (edge.Push.IsEmpty)
            {
                yield return (way, false, exit => exit == edge.Target.Index);
                continue;
            }

            IReadOnlySet<int> next = real.Of(edge.Target, edge.Push[0]);
            bool pushes = edge.Push.Length == 2;
            yield return (way, true, exit => (!pushes || exit == Marks) && next.Contains(exit));
            foreach (int via in next.Where(via => pushes && via != Marks))
            {
                yield return (way with { Via = via }, true, real.Of(new StateId(via), meaning.Top).Contains);
            }
        }
    }

    /// <summary>L(p,A), or with <paramref name="Pops"/> some L(p,A,t).</summary>
    private readonly record struct Meaning(StateId State, SymbolId Top, bool Pops);

    /// <summary>A production of the construction: its edge, if any, and the state in which a pushed symbol is popped, if it is.</summary>
    private readonly record struct Way(NonterminalId Left, int Edge, int Via);
}
