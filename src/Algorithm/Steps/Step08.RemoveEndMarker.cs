namespace Blockfree.Algorithm;

/// <summary>
/// Step 8: removes the rules that fix the end marker, and marks where one applied. A canonical LR(1) parser fixes it only when
/// it can go on to reduce its whole stack, so the top state alone tells whether the word may end.
/// </summary>
internal static class RemoveEndMarker
{
    public static Parser Run(Parser input, Budget budget)
    {
        var output = new ParserBuilder { Start = input.Initial, EndMarker = input.EndMarker };
        output.States.KeepAll(input.States);
        output.Events.KeepAll(input.Events);

        // A state that can be entered with nothing fixed goes on marking. That of step 7 cannot, but an edited parser's may.
        output.Mark(input.Initial, when: input.IsMarking(input.Initial));
        for (int i = 0; i < input.Rules.Length; i++)
        {
            budget.Check(output.RuleCount, "rules");
            Rule rule = input.Rules[i];
            if (rule.Event == input.EndMarker)
            {
                output.Mark(rule.Pop[^1]);
            }
            else
            {
                output.AddDistinct(new Rule(rule.Pop, rule.Event, rule.Push, rule.Fixes, i));
                output.Mark(rule.Push[^1], when: !rule.Fixes && input.IsMarking(rule.Push[^1]));
            }
        }

        return output.Build();
    }
}
