using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>Everything that a campaign does with one case. It stops at the first stage that fails.</summary>
internal sealed class Trial
{
    /// <summary>The size limit of a case.</summary>
    public const int MaxSize = 200_000;

    /// <summary>The obligation that the literal and the optimised steps 1 to 4 give grammars of one size.</summary>
    public const string SameSize = "same-size";

    /// <summary>The work of one bounded comparison. Many shallow searches find more faults than a few deep ones.</summary>
    public const int Effort = 2000;

    /// <summary>A case is small enough for the literal steps if none of them makes more than this.</summary>
    private const int LiteralSize = 5000;

    private static readonly Chain Optimised = Chain.Paper(PaperOptions.Optimised);
    private static readonly Chain Literal = Chain.Paper(PaperOptions.Literal);

    private readonly SecondOpinion? smt;
    private readonly Budget budget;
    private readonly List<Trait> traits = [];

    private Trial(Case @case, SecondOpinion? smt, Budget limits)
    {
        (Case, this.smt) = (@case, smt);
        budget = new Budget(Math.Min(limits.MaxSize, MaxSize), limits.Remaining, limits.CancellationToken) { Effort = Effort };
    }

    public Case Case { get; }

    public Ledger Ledger { get; } = new();

    public IReadOnlyList<Trait> Traits => traits;

    /// <summary>The precondition that was an assumption, and that the case misses.</summary>
    public Obligation? Missed { get; private set; }

    /// <summary>Null if the case does not reach the step or chain.</summary>
    public static Trial? Try(Case @case, Experiment own, SecondOpinion? smt, Budget budget)
    {
        var trial = new Trial(@case, smt, budget);
        if (@case is { Plant: null, MayGuess: false })
        {
            trial.JudgeOwn(own);
        }

        return trial.Ledger.Judgements.Count > 0 || trial.Missed is not null ? trial : null;
    }

    /// <summary>Null if there is a mutant and the case does not reach it.</summary>
    public static Trial? Run(Case @case, Mutant? mutant, SecondOpinion? smt, Budget budget)
    {
        var trial = new Trial(@case, smt, budget);
        switch (@case, mutant)
        {
            case ({ MayGuess: true }, _):
                trial.JudgeRoutes(mutant);
                break;
            case ({ Plant: not null }, null or { Synthesis: not null }):
                trial.traits.AddRange(new SupervisorTrial(@case, trial.Ledger, trial.budget).Judge(mutant?.Synthesis));
                break;
            case ({ Plant: null }, null):
                trial.JudgeEngines();
                break;
            case ({ Input: Automaton input, Plant: null }, { Engine: { } engine }):
                trial.JudgeEngine(input, engine);
                break;
            case (_, { Step: { } step }):
                return Try(@case, Experiment.Of(step, chain: null)!, smt, budget);
        }

        return trial.Ledger.Judgements.Count > 0 ? trial : null;
    }

    /// <summary>Adds what can be said of the input alone, for the distribution.</summary>
    public Trial Measured()
    {
        traits.AddRange(Distribution.TraitsOf(Case));
        return this;
    }

    private void JudgeRoutes(Mutant? mutant)
    {
        var routes = new RouteTrial(Case.Input, Ledger, budget);
        if (mutant?.Route is { } faulty)
        {
            routes.JudgeMutant(faulty);
        }
        else if (mutant is null && routes.JudgeRoutes() is { } taken)
        {
            traits.Add(Case.Input is Grammar
                ? new Trait("not-lr1", "grammars of any kind", taken == Route.Grammar)
                : new Trait("through-a-grammar", "nondeterministic automata", taken == Route.Grammar));
        }
    }

    private void JudgeEngines()
    {
        Automaton? reference = JudgeEngine(Case.Input, mutant: null);
        if (reference is null || Ledger.Failure is not null
            || Walk("step", Optimised.RouteOf(Case.Input), judged: _ => true) is not { } optimised)
        {
            return;
        }

        JudgeOnInput(Optimised["12"]);
        Model result = ResultOf(optimised);
        Ledger.Judge("paper against direct", () => [Same(result, reference)], (CaseFolder.Result, result));

        bool isSmall = Ledger.Failure is null && IsSmallEnoughForLiteralSteps();
        traits.Add(new Trait("literal", "automata and grammars", isSmall));
        if (isSmall && Walk("literal step", Literal.RouteOf(Case.Input), judged: _ => true) is { } literal)
        {
            Model other = ResultOf(literal);
            Ledger.Judge(
                "literal against optimised", () => [SameGrammar(literal["4"], optimised["4"]), Same(other, result)],
                (CaseFolder.Result, other));
        }

        static Model ResultOf(Dictionary<string, Model> outputs) => outputs.GetValueOrDefault("12", Results.Nothing);
    }

    private Automaton? JudgeEngine(Model input, EngineFunction? mutant) => Ledger.Make("direct", () =>
    {
        (Automaton result, IReadOnlyList<Obligation> ours) = mutant is null
            ? Results.Enforce(input, budget)
            : Results.Judged(mutant((Automaton)input, budget), result => Results.OfEnforce(input, result, budget));
        return (result, [.. ours, .. Results.IsNothing(result) || input is Grammar ? [] : Opinion("enforce", input, result, ours)]);
    });

    private void JudgeOwn(Experiment own)
    {
        Walk("step", own.RouteOf(Case.Input), step => own.Step is null || step == own.Step, assumes: true);
        if (own.Step is { Id: "12" } last && Missed is null)
        {
            JudgeOnInput(last);
        }
    }

    /// <summary>The chain hands step 12 little that is inaccessible and no lifelock. A random DPDA that is fit for it has both.</summary>
    private void JudgeOnInput(Step step)
    {
        if (Ledger.Failure is null && Case.Input is Automaton { IsOnePopping: true } && step.Contract.Accepts(Case.Input)
            && Check.Blockfree(Case.Input, budget).Status == Status.Proved
            && step.Contract.VerifyInput(Case.Input, budget).All(obligation => obligation.Verdict.Status > Status.Failed))
        {
            Walk("step", [step], judged: _ => true);
        }
    }

    /// <summary>
    /// The outputs by the ids of their steps, up to the end or to "no solution". Null after a failure or at a limit. If it
    /// <paramref name="assumes"/>, the preconditions of the first step and of the user's own are assumptions.
    /// </summary>
    private Dictionary<string, Model>? Walk(string label, ImmutableArray<Step> route, Func<Step, bool> judged, bool assumes = false)
    {
        var outputs = new Dictionary<string, Model>();
        (string Name, Model Model)[] previous = [];
        Model current = Case.Input;
        foreach ((int place, Step step) in route.Index())
        {
            bool isAssumed = assumes && (place == 0 || !step.IsOfPaper);
            Model? output = Ledger.During($"{label} {step.Id}", () => judged(step) ? Verified(step, current, previous, isAssumed)
                : assumes && (Missed = step.UnmetForm(current, budget)) is not null ? null
                : step.Apply(current, budget));
            if (output is null)
            {
                return null;
            }

            outputs[step.Id] = current = output;
            if (StepResult.ShowsEmptyLanguage(step, output))
            {
                break;
            }

            // A case folder has no name for the output of the step 11 that an EDPDA goes through first.
            previous = (place, step.Id) is (0, "11") ? [] : [(CaseFolder.After(step.Id), output)];
        }

        return outputs;
    }

    private Model? Verified(Step step, Model input, (string Name, Model Model)[] previous, bool isAssumed)
    {
        IReadOnlyList<Obligation> pre = step.Contract.VerifyInput(input, budget);
        Missed = isAssumed ? pre.FirstOrDefault(obligation => obligation.Verdict.Status == Status.Failed) : null;
        Ledger.Add(Missed is null ? pre : [], previous);

        // While an assumption is undecided, the step is not to blame for what it makes.
        if (Ledger.Failure is not null || Missed is not null || (isAssumed && pre.Any(each => each.Verdict.Status == Status.Undecided)))
        {
            return null;
        }

        Model output = step.Apply(input, budget);
        IReadOnlyList<Obligation> obligations = step.Contract.VerifyOutput(input, output, budget);
        Ledger.Add([.. obligations, .. Opinion(step.Id, input, output, obligations)], [.. previous, (CaseFolder.After(step.Id), output)]);
        if (obligations.Count == 0)
        {
            Ledger.Add(Ledger.NoException, Verdict.Proved);
        }

        return Ledger.Failure is null ? output : null;
    }

    private bool IsSmallEnoughForLiteralSteps()
    {
        Budget small = budget.CappedAt(LiteralSize);
        try
        {
            _ = Literal.RouteOf(Case.Input).Aggregate(Case.Input, (model, step) => step.Apply(model, small));
            return true;
        }
        catch (Exception stop) when (stop is not OperationCanceledException)
        {
            // Any other exception will come again in the walk, which reports it.
            return stop is not LimitExceededException;
        }
    }

    private IReadOnlyList<Obligation> Opinion(string id, Model input, Model output, IReadOnlyList<Obligation> ours) =>
        smt is not null && (id == "enforce" || Contracts.StepIds.Contains(id)) ? smt.OnStep(id, input, output, ours, budget) : [];

    private Obligation Same(Model first, Model second) => Results.SameLanguage(first, second, LanguageKind.Marked, budget);

    /// <summary>The optimisations leave out only what step 4 would drop. But an EDPDA has had its edges merged on the way there.</summary>
    private Obligation SameGrammar(Model literal, Model optimised)
    {
        if (literal.Size == optimised.Size || Case.Input is Automaton { IsOnePopping: false })
        {
            return Same(literal, optimised);
        }

        string fault = $"step 4 gives a {literal} in the literal chain, and a {optimised} in the other";
        return new Obligation(SameSize, ObligationKind.Post, Verdict.Failed(fault, new Witness()));
    }
}
