using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>Faulty steps. Where a description begins with "As printed", the fault is where the paper is wrong or silent.</summary>
internal static class StepMutants
{
    public static IEnumerable<Mutant> All =>
    [
        Of<Automaton, Automaton>("1a-marks-between", "The state between the event and the change of the stack marks", MarksBetween),
        Of<Automaton, Automaton>("1a-event-last", "The stack is changed first, and then the event is generated", EventLast),
        Of<Automaton, Automaton>("1b-knuth", "As in Knuth's paper, a neutral edge pops first, and so sticks on the bottom marker", Knuth),
        Of<Automaton, Automaton>("1c-forgets-bottom", "The new word is not pushed onto the bottom marker", ForgetsBottom),
        Of<Automaton, Automaton>("1d-reversed", "A long word is pushed top first", PushesReversed),
        Of<Automaton, Automaton>("2-skipped", "Nothing is done about double marking", (input, _) => input),
        Of<Automaton, Automaton>("2-no-way-back", "Events do not lead back from the duplicated states", NoWayBack),
        Of<Automaton, Automaton>(
            "2-short-prefix", "As printed, the 1-approximation lets a prefix that is too short match no edge", ShortPrefix),
        Of<Automaton, Grammar>("3-always-returns", "The productions L(p,A) → L(q,B) are missing", AlwaysReturns, Contracts.MergedStep3),
        Of<Automaton, Grammar>("3-swapped-halves", "What follows a pop comes before it", SwappedHalves, Contracts.MergedStep3),
        Of<Grammar, Grammar>("4-accessible-first", "As printed, the accessible part comes before the coaccessible one", AccessibleFirst),
        Of<Grammar, Grammar>("4-no-recursion", "A production that mentions its own left side counts as useless", NoRecursion),
        Of<Grammar, Grammar>("5-no-closing-marker", "The new production is S' → ⋄ S", NoClosingMarker),
        Of<Grammar, LrMachine>("6-lalr", "States with the same core share their lookaheads", Lalr),
        Of<Grammar, LrMachine>("6-one-lookahead", "An item keeps only its first lookahead", OneLookahead),
        Of<LrMachine, Parser>("7-no-lookahead", "As printed, a reduce rule carries no lookahead", NoLookahead),
        Of<LrMachine, Parser>("7-consumes-lookahead", "A reduce rule consumes its lookahead", ConsumesLookahead),
        Of<Parser, Parser>("8-keeps-marking", "The marking states stay those of step 7", KeepsMarking),
        Of<Parser, Parser>("9-marks-while-fixed", "As printed in step 8, a state marks whatever is fixed", MarksWhileFixed),
        Of<Parser, Parser>("9-generates-again", "A fixed event is generated again by each rule that needs it", GeneratesAgain),
        Of<Parser, Automaton>("10-not-reversed", "Pop words keep their top last", NotReversed),
        Of<Automaton, Automaton>("11-keeps-source", "As printed, an edge that pops nothing returns to its source", KeepsSource),
        Of<Automaton, Automaton>("11-event-first", "As printed, the event is generated before the whole pop word is seen", EventFirst),
        Of<Automaton, Automaton>("11-no-push-back", "What the trie popped and the edge did not want is lost", NoPushBack),
        Of<Automaton, Automaton>("12-ignores-stack", "Accessibility is that of a finite automaton", IgnoresStack),
        Of<Automaton, Automaton>("12-stops-at-marking", "Every silent edge out of a marking state is dropped", StopsAtMarking),
    ];

    private static Mutant Of<TInput, TOutput>(
        string name, string description, Func<TInput, Budget, TOutput> function, Contract? contract = null)
        where TInput : Model
        where TOutput : Model
    {
        string id = name.Split('-')[0];
        return Mutant.OfStep(name, Step.Create(id, description, contract ?? Contracts.ForStep(id), function));
    }

    private static bool IsFreshIn(this StateId state, Automaton input) => state.Index >= input.States.Count;

    private static Automaton MarksBetween(Automaton input, Budget budget) =>
        SplitEventEdges.Run(input, budget).Marking(state => state.IsFreshIn(input) || input.IsMarking(state));

    private static Automaton EventLast(Automaton input, Budget budget) =>
        EdgeSplitter.Split(input, 'a', budget, where: edge => !edge.Event.IsSilent && !edge.KeepsStack, (edge, output) =>
        {
            StateId between = output.FreshState();
            output.Add(edge.Source, EventId.Silent, edge.Pop, edge.Push, between);
            foreach (SymbolId top in input.Symbols.Ids)
            {
                output.Add(between, edge.Event, [top], [top], edge.Target);
            }
        });

    /// <summary>No symbol lies under the bottom marker to push it back onto, so the second half of such an edge is never enabled.</summary>
    private static Automaton Knuth(Automaton input, Budget budget) =>
        SplitNeutralEdges.Run(input, budget)
            .Without(edge => edge.Source.IsFreshIn(input) && input.Edges[edge.Origin].Pop[0] == SymbolId.Bottom);

    private static Automaton ForgetsBottom(Automaton input, Budget budget) =>
        SplitReplacingEdges.Run(input, budget).Without(edge => edge.Source.IsFreshIn(input) && edge.Pop[0] == SymbolId.Bottom);

    private static Automaton PushesReversed(Automaton input, Budget budget) =>
        SplitLongPushes.Run(input.Changed(edge => edge.With(push: [.. edge.Push.SkipLast(1).Reverse(), .. edge.Push.TakeLast(1)])), budget);

    private static Automaton NoWayBack(Automaton input, Budget budget) => RemoveDoubleMarking.Run(input, budget).Changed(edge =>
        edge.Source.IsFreshIn(input) && !edge.Target.IsFreshIn(input)
            ? edge.With(target: new StateId(edge.Target.Index + input.States.Count))
            : edge);

    private static Automaton ShortPrefix(Automaton input, Budget budget)
    {
        Automaton output = RemoveDoubleMarking.Run(input, budget);
        HashSet<(StateId, SymbolId)> heads =
        [
            .. Graphs.Closure(
                [(output.Initial, SymbolId.Bottom)],
                output.Edges.Where(edge => !edge.Push.IsEmpty)
                    .ToLookup(edge => (edge.Source, edge.Pop[0]), edge => (edge.Target, edge.Push[0]))),
        ];
        return output.Without(edge => !heads.Contains((edge.Source, edge.Pop[0])));
    }

    private static Grammar AlwaysReturns(Automaton input, Budget budget) =>
        TranslateToGrammar.Run(input, PaperOptions.Optimised, budget)
            .Changed(production => production.Right is [{ IsEvent: false }] ? null : production.Right);

    private static Grammar SwappedHalves(Automaton input, Budget budget) => TranslateToGrammar.Run(input, PaperOptions.Optimised, budget)
        .Changed(production => production.Right is [{ IsEvent: false } first, var second] ? [second, first] : production.Right);

    private static Grammar AccessibleFirst(Grammar input, Budget budget)
    {
        Grammar accessible = TrimGrammar.AccessiblePart(input, [.. input.Productions.Select(_ => true)], budget);
        bool[] coaccessible = Derivable.Coaccessible(accessible, budget);
        IEnumerable<Production> kept = accessible.Productions.Where((_, i) => coaccessible[i]);
        return kept.Aggregate(
            new GrammarBuilder(input.Nonterminals[input.Start]),
            (builder, production) =>
                builder.Production(accessible.Nonterminals[production.Left], production.Right.Select(accessible.NameOf))).Build();
    }

    private static Grammar NoRecursion(Grammar input, Budget budget) =>
        TrimGrammar.Run(
            input.Changed(production => production.Right.Contains(new GrammarSymbol(production.Left)) ? null : production.Right), budget);

    private static Grammar NoClosingMarker(Grammar input, Budget budget) =>
        AugmentGrammar.Run(input, budget).Changed(production => production.Origin < 0 ? production.Right[..^1] : production.Right);

    private static LrMachine Lalr(Grammar input, Budget budget)
    {
        LrMachine machine = BuildLrMachine.Run(input, budget);
        string[] cores = [.. machine.Automaton.States.Ids.Select(state =>
            string.Concat(machine.ItemsOf(state).Select(item => (item.Production, item.Dot)).Order()))];
        var shared = machine.Automaton.States.Ids.SelectMany(state => machine.ItemsOf(state).Select(item => (state, item)))
            .ToLookup(pair => (cores[pair.state.Index], pair.item.Production, pair.item.Dot), pair => pair.item.Lookaheads);
        return machine.Changed((state, item) =>
            shared[(cores[state.Index], item.Production, item.Dot)].SelectMany(set => set).Distinct()
                .OrderBy(lookahead => lookahead.Index));
    }

    private static LrMachine OneLookahead(Grammar input, Budget budget) =>
        BuildLrMachine.Run(input, budget).Changed((_, item) => item.Lookaheads.Take(1));

    private static Parser NoLookahead(LrMachine input, Budget budget) =>
        BuildParser.Run(input, budget)
            .Changed(rule => rule.Fixes ? new Rule(rule.Pop, EventId.Silent, rule.Push, fixes: false, rule.Origin) : rule);

    private static Parser ConsumesLookahead(LrMachine input, Budget budget) =>
        BuildParser.Run(input, budget)
            .Changed(rule => new Rule(rule.Pop, rule.Event, rule.Push, fixes: rule.Event == input.Grammar.EndMarker, rule.Origin));

    private static Parser KeepsMarking(Parser input, Budget budget) => RemoveEndMarker.Run(input, budget).Marking(input.IsMarking);

    private static Parser MarksWhileFixed(Parser input, Budget budget)
    {
        Parser output = MoveFixedEventsIntoStates.Run(input, budget);
        return output.Marking(state => input.IsMarking(new StateId(output.States.OriginOf(state))));
    }

    private static Parser GeneratesAgain(Parser input, Budget budget) =>
        MoveFixedEventsIntoStates.Run(input, budget)
            .Changed(rule => new Rule(rule.Pop, input.Rules[rule.Origin].Event, rule.Push, fixes: false, rule.Origin));

    private static Automaton NotReversed(Parser input, Budget budget) =>
        TranslateToAutomaton.Run(input, budget).Changed(edge => edge.With(pop: [.. edge.Pop.Reverse()]));

    private static Automaton KeepsSource(Automaton input, Budget budget) =>
        SplitPopWords.Run(input.Changed(edge => edge.Pop.IsEmpty ? edge.With(target: edge.Source) : edge), depth: 1, budget);

    /// <summary>Edges with the same source, event and top symbol share their first part, which generates the event.</summary>
    private static Automaton EventFirst(Automaton input, Budget budget)
    {
        var output = AutomatonBuilder.Like(input);
        foreach (Edge edge in input.Edges.Where(edge => edge.Pop.Length < 2 || edge.Event.IsSilent))
        {
            output.AddDistinct(edge);
        }

        foreach (var alike in input.Edges.Where(edge => edge.Pop.Length >= 2 && !edge.Event.IsSilent)
            .GroupBy(edge => (edge.Source, edge.Event, Top: edge.Pop[0])))
        {
            StateId between = output.States.Fresh("between");
            output.Add(alike.Key.Source, alike.Key.Event, [alike.Key.Top], [], between);
            foreach (Edge edge in alike)
            {
                output.AddDistinct(edge.With(source: between, @event: EventId.Silent, pop: edge.Pop[1..]));
            }
        }

        return SplitPopWords.Run(output.Build(), depth: 1, budget);
    }

    private static Automaton NoPushBack(Automaton input, Budget budget) => SplitPopWords.Run(input, depth: 1, budget).Changed(edge =>
        edge.Source.IsFreshIn(input) && !edge.Target.IsFreshIn(input) && edge.Pop[0] != SymbolId.Bottom
            ? edge.With(push: input.Edges[edge.Origin].Push)
            : edge);

    private static Automaton IgnoresStack(Automaton input, Budget budget)
    {
        HashSet<StateId> reached = input.Connected([input.Initial]);
        return input.Restrict(edge => reached.Contains(input.Edges[edge].Source));
    }

    private static Automaton StopsAtMarking(Automaton input, Budget budget) =>
        RemoveInaccessible.Run(input.Without(edge => edge.Event.IsSilent && input.IsMarking(edge.Source)), budget);
}
