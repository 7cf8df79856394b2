namespace Blockfree.Algorithm;

/// <summary>Enforces the five goals by the paper's twelve steps.</summary>
internal static class PaperEngine
{
    /// <summary>Runs the chain on a model known to be deterministic, without checks. Null means an empty marked language.</summary>
    /// <param name="input">The model. A grammar or a parser begins at the first step that takes it.</param>
    /// <param name="options">The variant of the steps.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="stages">Keeps the outputs, so that the language can be proved step by step.</param>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public static Automaton? Run(Model input, PaperOptions options, Budget budget, Construction? stages = null)
    {
        Model current = input;
        foreach (Step step in Chain.Paper(options).RouteOf(input))
        {
            current = stages?.Through(step, current) ?? step.Apply(current, budget);
            if (StepResult.ShowsEmptyLanguage(step, current))
            {
                return null;
            }
        }

        // Grammars and parsers know nothing of uncontrollable events, so the end of the chain has to be told again.
        return input is Automaton automaton ? ((Automaton)current).WithUncontrollableOf(automaton) : (Automaton)current;
    }
}
