using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// Step 9: keeps the fixed event in the state, so that no rule fixes one. A rule for α comes in two forms: from (p, λ) it generates
/// α, and from (p, α) it is silent. The state (p, λ) is p itself, and only it can mark.
/// </summary>
internal sealed class MoveFixedEventsIntoStates
{
    private readonly Parser input;
    private readonly Budget budget;
    private readonly ParserBuilder output;
    private readonly Interner<Pair> pairs = new();
    private readonly Func<int, string> nameOfPair;

    // Only the forms of a rule without an event can coincide with those of another rule.
    private readonly bool mayRepeat;

    private MoveFixedEventsIntoStates(Parser input, Budget budget)
    {
        (this.input, this.budget, output) = (input, budget, new ParserBuilder { Start = input.Initial, EndMarker = input.EndMarker });
        nameOfPair = Mirror.NamesOfFixed(pairs.Values, input.States, input.Events);
        mayRepeat = input.Rules.Any(rule => rule.Event.IsSilent);
    }

    public static Parser Run(Parser input, Budget budget) => new MoveFixedEventsIntoStates(input, budget).Build();

    private Parser Build()
    {
        output.Events.KeepAll(input.Events);
        foreach (StateId state in input.States.Ids)
        {
            output.Mark(output.States.Keep(input.States, state), when: input.IsMarking(state));
        }

        EventId nothing = EventId.Silent;
        for (int i = 0; i < input.Rules.Length; i++)
        {
            Rule rule = input.Rules[i];
            EventId fixedAfter = rule.Fixes ? rule.Event : nothing;
            Add(i, from: nothing, generate: rule.Event, to: fixedAfter);
            if (!rule.Event.IsSilent)
            {
                Add(i, from: rule.Event, generate: nothing, to: fixedAfter);
                continue;
            }

            // Step 7 makes no rule without an event. In another parser such a rule applies whatever is fixed.
            foreach (EventId held in input.Events.Ids.Where(held => held != input.EndMarker))
            {
                Add(i, from: held, generate: nothing, to: held);
            }
        }

        return output.Build();
    }

    private void Add(int rule, EventId from, EventId generate, EventId to)
    {
        ImmutableArray<StateId> pop = Holding(input.Rules[rule].Pop, from);
        ImmutableArray<StateId> push = Holding(input.Rules[rule].Push, to);
        if (mayRepeat)
        {
            output.Add(pop.AsSpan(), generate, push.AsSpan(), fixes: false, rule);
        }
        else
        {
            output.AddDistinct(new Rule(pop, generate, push, fixes: false, rule));
        }

        budget.Check(output.RuleCount, "rules");
    }

    /// <summary>The word with <paramref name="held"/> in its top state.</summary>
    private ImmutableArray<StateId> Holding(ImmutableArray<StateId> word, EventId held)
    {
        if (held.IsSilent)
        {
            return word;
        }

        int pair = pairs.Intern(new Pair(word[^1].Index, held.Index), out bool isNew);
        StateId top = isNew ? output.States.Fresh(nameOfPair, pair, origin: word[^1].Index) : new StateId(input.States.Count + pair);
        return word.SetItem(word.Length - 1, top);
    }
}
