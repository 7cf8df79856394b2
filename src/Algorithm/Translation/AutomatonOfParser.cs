using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// Any parser as an automaton with the same derivations: steps 9 and 10 at once, and without step 8. A state is the parser's top
/// with what is fixed, and fixing the end marker is a silent guess that the word is over. The origin of an edge is its rule.
/// </summary>
internal static class AutomatonOfParser
{
    public static ParserAutomaton Run(Parser input, Budget budget)
    {
        var output = new AutomatonBuilder();
        output.Symbols.Fresh("$");
        EventId[] events = [.. input.Events.Ids.Select(id => id == input.EndMarker ? EventId.Silent : output.Events.Keep(input.Events, id))];
        (var states, var symbols) = (new Interner<Pair>(), new SymbolId?[input.States.Count]);
        Func<int, string> name = FreshNames.OfFixed(states.Values, input.States, input.Events);
        states.Intern(new Pair(input.Initial.Index, EventId.Silent.Index));
        for (int number = 0; number < states.Count; number++)
        {
            (var top, var held) = (new StateId(states[number].First), new EventId(states[number].Second));
            StateId source = held.IsSilent ? output.States.Keep(input.States, top) : output.States.Fresh(name, number, top.Index);
            output.Mark(source, input.IsMarking(top) && (held.IsSilent || held == input.EndMarker));
            foreach (int index in input.RulesAt(top))
            {
                if (input.Rules[index] is var rule && (rule.Event.IsSilent || held.IsSilent || rule.Event == held))
                {
                    EventId next = rule.Event.IsSilent ? held : rule.Fixes ? rule.Event : EventId.Silent;
                    output.Add(
                        source, held.IsSilent && !rule.Event.IsSilent ? events[rule.Event.Index] : EventId.Silent, Below(rule.Pop),
                        Below(rule.Push), new StateId(states.Intern(new Pair(rule.Push[^1].Index, next.Index))), index);
                    budget.Check(output.EdgeCount, "edges");
                }
            }
        }

        return new ParserAutomaton(output.Build(), states.Values);

        SymbolId[] Below(ImmutableArray<StateId> word) =>
            [.. word.Reverse().Skip(1).Select(state => symbols[state.Index] ??= output.Symbols.Keep(input.States, state))];
    }
}
