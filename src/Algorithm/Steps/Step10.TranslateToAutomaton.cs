namespace Blockfree.Algorithm;

/// <summary>
/// Step 10: a parser that fixes nothing is an EDPDA. The rule s p | σ → s' p' | λ becomes the edge from p to p' that generates σ,
/// pops s and pushes s', both reversed. A fresh bottom marker lies under the stack, and the end marker is no longer an event.
/// </summary>
internal static class TranslateToAutomaton
{
    public static Automaton Run(Parser input, Budget budget)
    {
        var output = new AutomatonBuilder { Start = input.Initial };
        output.Symbols.Fresh("$");
        foreach (StateId state in input.States.Ids)
        {
            output.Mark(output.States.Keep(input.States, state), when: input.IsMarking(state));
        }

        EventId[] events =
            [.. input.Events.Ids.Select(id => id == input.EndMarker ? EventId.Silent : output.Events.Keep(input.Events, id))];
        var symbols = new SymbolId?[input.States.Count];
        for (int i = 0; i < input.Rules.Length; i++)
        {
            Rule rule = input.Rules[i];
            EventId @event = rule.Event.IsSilent ? EventId.Silent : events[rule.Event.Index];
            output.AddDistinct(new Edge(rule.Pop[^1], @event, BelowState(rule.Pop), BelowState(rule.Push), rule.Push[^1], i));
            budget.Check(output.EdgeCount, "edges");
        }

        return output.Build();

        ImmutableArray<SymbolId> BelowState(ImmutableArray<StateId> word)
        {
            var topFirst = ImmutableArray.CreateBuilder<SymbolId>(word.Length - 1);
            for (int i = word.Length - 2; i >= 0; i--)
            {
                topFirst.Add(symbols[word[i].Index] ??= output.Symbols.Keep(input.States, word[i]));
            }

            return topFirst.MoveToImmutable();
        }
    }
}
