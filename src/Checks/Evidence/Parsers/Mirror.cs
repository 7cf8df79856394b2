namespace Blockfree.Checks;

/// <summary>
/// Any parser as an automaton with the same derivations, and the evidence for <c>Mirror.dfy</c>. A state is the parser's top with
/// what is fixed, and fixing the end marker is a silent guess that the word is over. The origin of an edge is its rule.
/// </summary>
internal sealed class Mirror
{
    private const int None = -1;

    private readonly Parser parser;
    private readonly Interner<Pair> heads = new();

    // For each state, an edge or None for each rule at its top.
    private readonly List<int> copyStarts = [0];
    private readonly List<int> copies = [];

    /// <param name="parser">The parser.</param>
    /// <param name="isResult">Whether to leave out the end marker and repeated edges, which only the evidence for properties needs.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="keeps">Whether a rule is to have an edge at a top state with a fixed event. All have by default.</param>
    private Mirror(Parser parser, bool isResult, Budget budget, Func<Pair, int, bool>? keeps = null)
    {
        this.parser = parser;
        var output = new AutomatonBuilder();
        output.Symbols.Fresh("$");
        SymbolId[] symbols = [.. parser.States.Ids.Select(state => output.Symbols.Keep(parser.States, state))];
        EventId[] events =
            [.. parser.Events.Ids.Select(id =>
                isResult && id == parser.EndMarker ? EventId.Silent : output.Events.Keep(parser.Events, id))];
        (var edges, var words) = (new List<Edge>(), new WordInterner<SymbolId>());
        (int Pop, int Push)[] below = [.. parser.Rules.Select(rule => (Below(rule.Pop), Below(rule.Push)))];
        var known = new Dictionary<(EventId, int, int, int), int>();
        Func<int, string> name = NamesOfFixed(heads.Values, parser.States, parser.Events);
        heads.Intern(new Pair(parser.Initial.Index, None));
        for (int number = 0; number < heads.Count; number++)
        {
            (var top, var held) = (new StateId(heads[number].First), new EventId(heads[number].Second));
            StateId source = held.IsSilent ? output.States.Keep(parser.States, top) : output.States.Fresh(name, number, top.Index);
            output.Mark(source, parser.IsMarking(top) && (held.IsSilent || held == parser.EndMarker));
            known.Clear();
            foreach (int index in parser.RulesAt(top))
            {
                Rule rule = parser.Rules[index];
                bool fits = (rule.Event.IsSilent || held.IsSilent || rule.Event == held) && keeps?.Invoke(heads[number], index) != false;
                copies.Add(fits ? Copy(source, held, rule, index) : None);
            }

            copyStarts.Add(copies.Count);
            budget.Check(Math.Max(edges.Count, copies.Count / 32), "edges");
        }

        Automaton = output.Build([.. edges]);

        int Below(ImmutableArray<StateId> word) => words.Intern([.. word.Reverse().Skip(1).Select(state => symbols[state.Index])]);

        int Copy(StateId source, EventId held, Rule rule, int index)
        {
            EventId next = rule.Event.IsSilent ? held : rule.Fixes ? rule.Event : EventId.Silent;
            EventId happens =
                held.IsSilent && !rule.Event.IsSilent && rule.Event != parser.EndMarker ? events[rule.Event.Index] : EventId.Silent;
            ((int pop, int push), int target) = (below[index], heads.Intern(new Pair(rule.Push[^1].Index, next.Index)));
            if (isResult && !known.TryAdd((happens, pop, push, target), edges.Count))
            {
                return known[(happens, pop, push, target)];
            }

            edges.Add(new Edge(source, happens, words[pop], words[push], new StateId(target), index));
            return edges.Count - 1;
        }
    }

    public Automaton Automaton { get; }

    /// <summary>Spells each pair of a state and its fixed event as <c>state[event]</c>, when it is printed.</summary>
    public static Func<int, string> NamesOfFixed(IReadOnlyList<Pair> pairs, NameTable<StateId> states, NameTable<EventId> events) =>
        number => $"{states[new StateId(pairs[number].First)]}[{events[new EventId(pairs[number].Second)]}]";

    /// <summary>Steps 9 and 10 at once, and without step 8.</summary>
    public static Mirror Of(Parser parser, Budget budget) => new(parser, isResult: true, budget);

    /// <summary>
    /// Evidence for those of accessibility, freedom from deadlocks, blockfreeness and emptiness that are asked for and hold.
    /// </summary>
    public static IEnumerable<Proof> Prove(Parser parser, IReadOnlyList<string> properties, Budget budget)
    {
        string[] claims = [.. properties.Intersect([ConditionName.DeadlockFree, ConditionName.Blockfree, ConditionName.Empty])];
        if (claims is [] && !properties.Contains(ConditionName.Accessible))
        {
            yield break;
        }

        var whole = new Mirror(parser, isResult: false, budget);
        var survey = new Survey(whole.Automaton, claims, budget);
        if (survey.Prove(claims) is { } proof)
        {
            yield return whole.Unfold(proof);
        }

        if (properties.Contains(ConditionName.Accessible) && whole.ProveAccessible(survey, budget) is { } accessible)
        {
            yield return accessible;
        }
    }

    public Proof ProveLanguage() => new([ConditionName.MarkedLanguage], [parser, Automaton], Write(new Evidence()));

    /// <summary>The part of the mirror that is used is accessible, and must stand for all of the parser.</summary>
    private Proof? ProveAccessible(Survey survey, Budget budget)
    {
        int[] uses = survey.Reader?.Copies() ?? survey.FirstHeads.Edges;
        HashSet<(Pair, int)> used =
            [.. Automaton.Edges.Where((_, index) => uses[index] != None).Select(edge => (heads[edge.Source.Index], edge.Origin))];
        var part = new Mirror(parser, isResult: false, budget, (head, rule) => used.Contains((head, rule)));
        int[] edges = Correspondence.Inverse([.. part.Automaton.Edges.Select(edge => edge.Origin)], parser.Rules.Length);
        int[] states = Correspondence.Inverse([.. part.heads.Values.Select(head => head.First)], parser.States.Count);
        string[] claim = [ConditionName.Accessible];
        if (edges.Contains(None) || states.Contains(None) || new Survey(part.Automaton, claim, budget).Prove(claim) is not { } proof)
        {
            return null;
        }

        (proof.Evidence["mirror.used"], proof.Evidence["mirror.reached"]) = (edges, states);
        return part.Unfold(proof);
    }

    private Proof Unfold(Proof ofAutomaton)
    {
        WrittenModel.Write(ofAutomaton.Evidence.Part("mirror"), Automaton, ofAutomaton.Numberings[0].Events);
        return new Proof(ofAutomaton.Claims, [parser], Write(ofAutomaton.Evidence));
    }

    private Evidence Write(Evidence evidence)
    {
        Evidence part = evidence.Part("mirror");
        (part["tops"], part["fixed"]) = ([.. heads.Values.Select(head => head.First)], [.. heads.Values.Select(head => head.Second)]);
        (part["origins"], part["copies.starts"], part["copies.edges"]) =
            ([.. Automaton.Edges.Select(edge => edge.Origin)], [.. copyStarts], [.. copies]);
        (List<int> starts, List<int> rules) = ([0], []);
        foreach (StateId top in parser.States.Ids)
        {
            rules.AddRange(parser.RulesAt(top));
            starts.Add(rules.Count);
        }

        (part["rules.starts"], part["rules.rules"], part["places"]) =
            ([.. starts], [.. rules], Correspondence.Inverse([.. rules], rules.Count));
        return evidence;
    }
}
