using Blockfree.Checks;

namespace Blockfree.Cli;

/// <summary>Says whether a deterministic automaton answers each event within a bounded number of silent steps.</summary>
internal static class ReactionSummary
{
    /// <summary>Adds the bound to the answer of <c>check</c>, if the model has one, and returns the lines for people.</summary>
    public static string[] Add(Call call, Model model, IReadOnlyDictionary<string, Verdict> properties, Survey? survey)
    {
        if (model is not Automaton automaton || properties[ConditionName.Deterministic].Status != Status.Proved)
        {
            return [];
        }

        try
        {
            Reaction reaction = call.Work("Finding the reaction bound", _ => Reaction.Of(automaton, survey, call.Budget));
            call.Answer["reaction"] = reaction.Bound ?? (object)"unbounded";
            return [Describe(reaction)];
        }
        catch (LimitExceededException limit)
        {
            // The bound is no verdict, so the properties keep their exit code.
            call.Answer.Warn(limit.Message);
            return [];
        }
    }

    public static string Describe(Reaction reaction) => "Reaction: " + reaction switch
    {
        { Bound.IsZero: true } => "no silent steps",
        { Bound: { } bound } => $"at most {Wording.Number(bound)} silent {(bound.IsOne ? "step" : "steps")} in a row",
        { HasLifelock: true } => "unbounded, since a silent run never ends",
        _ => "unbounded, since silent steps can pop a stack of any height",
    };
}
