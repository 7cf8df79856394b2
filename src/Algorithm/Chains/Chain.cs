using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>Steps in a row. A chain is immutable: to replace, insert or leave out a step gives a new one.</summary>
public sealed class Chain
{
    private readonly bool isEdited;

    private Chain(ImmutableArray<Step> steps, bool isEdited) => (Steps, this.isEdited) = (steps, isEdited);

    /// <summary>The steps in order. Those of the paper are <c>1a</c> to <c>1d</c>, then <c>2</c> to <c>12</c>.</summary>
    public ImmutableArray<Step> Steps { get; }

    /// <summary>The step with an id. Step <c>1</c> is this chain's <c>1a</c> to <c>1d</c> as one.</summary>
    /// <exception cref="ArgumentException">There is no such step.</exception>
    public Step this[string id] => Steps[PlaceOf(id)] is var parts && parts is [var only] ? only : Composite(id, parts);

    /// <summary>The twelve steps; <see cref="PaperOptions.Optimised"/> by default.</summary>
    public static Chain Paper(PaperOptions? options = null)
    {
        PaperOptions o = options ?? PaperOptions.Optimised;
        return new Chain(
        [
            Pruned<Automaton>("1a", "Split event edges", SplitEventEdges.Run),
            Pruned<Automaton>("1b", "Split neutral edges", SplitNeutralEdges.Run),
            Pruned<Automaton>("1c", "Split replacing edges", SplitReplacingEdges.Run),
            Pruned<Automaton>("1d", "Split long pushes", SplitLongPushes.Run),
            Pruned<Automaton>("2", "Remove double marking", RemoveDoubleMarking.Run),
            Plain<Automaton, Grammar>("3", "Translate to a grammar", (input, budget) => TranslateToGrammar.Run(input, o, budget)),
            Plain<Grammar, Grammar>("4", "Trim the grammar", TrimGrammar.Run),
            Plain<Grammar, Grammar>("5", "Augment the grammar", AugmentGrammar.Run),
            Plain<Grammar, LrMachine>("6", "Build the LR(1) machine", BuildLrMachine.Run),
            Plain<LrMachine, Parser>("7", "Build the parser", BuildParser.Run),
            Plain<Parser, Parser>("8", "Remove the end marker", RemoveEndMarker.Run),
            Plain<Parser, Parser>("9", "Move fixed events into states", MoveFixedEventsIntoStates.Run),
            Merged<Parser>("10", "Translate to an EDPDA", TranslateToAutomaton.Run),
            Merged<Automaton>("11", "Split pop words", (input, budget) => SplitPopWords.Run(input, o.Approximation, budget)),
            Plain<Automaton, Automaton>("12", "Remove what is inaccessible", RemoveInaccessible.Run),
        ], isEdited: false);

        Step Plain<TInput, TOutput>(string id, string title, Func<TInput, Budget, TOutput> function)
            where TInput : Model
            where TOutput : Model => Step
            .Create(id, title, id == "3" && o.MergeGrammarSteps ? Contracts.MergedStep3 : Contracts.ForStep(id), function).AsOfPaper();

        Step Pruned<TInput>(string id, string title, Func<TInput, Budget, Automaton> function)
            where TInput : Model => Plain<TInput, Automaton>(
                id, title, (input, budget) => StackApproximation.Prune(function(input, budget), o.Approximation, budget));

        Step Merged<TInput>(string id, string title, Func<TInput, Budget, Automaton> function)
            where TInput : Model => Pruned(
                id, title, o.MergeEdges ? (input, budget) => EdgeMerging.Run(function(input, budget), budget) : function);
    }

    /// <summary>A chain of any steps, in this order.</summary>
    /// <exception cref="ArgumentException">There is no step, or two have the same id.</exception>
    public static Chain Of(params IEnumerable<Step> steps)
    {
        ImmutableArray<Step> all = [.. steps];
        if (all.IsEmpty || all.Any(step => step is null))
        {
            throw new ArgumentException("A chain needs at least one step, and none may be null.", nameof(steps));
        }

        return all.CountBy(step => step.Id).FirstOrDefault(id => id.Value > 1).Key is { } twice
            ? throw new ArgumentException($"The chain has a step {Spelling.Quote(twice)} already; replace it, or choose another id.")
            : new Chain(all, isEdited: true);
    }

    /// <summary>This chain with <paramref name="step"/> in place of the one with its id. A step <c>1</c> replaces all four parts.</summary>
    /// <exception cref="ArgumentException">There is no step with that id.</exception>
    public Chain Replace(Step step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return Spliced(PlaceOf(step.Id), step);
    }

    /// <summary>This chain with <paramref name="step"/> right before the one with <paramref name="id"/>.</summary>
    /// <exception cref="ArgumentException">There is no step with that id, or the new step's id is taken.</exception>
    public Chain InsertBefore(string id, Step step) => Spliced(PlaceOf(id).Start..PlaceOf(id).Start, step);

    /// <summary>This chain with <paramref name="step"/> right after the one with <paramref name="id"/>.</summary>
    /// <exception cref="ArgumentException">There is no step with that id, or the new step's id is taken.</exception>
    public Chain InsertAfter(string id, Step step) => Spliced(PlaceOf(id).End..PlaceOf(id).End, step);

    /// <summary>This chain without the step with <paramref name="id"/>.</summary>
    /// <exception cref="ArgumentException">There is no such step, or no other.</exception>
    public Chain Without(string id) => Spliced(PlaceOf(id));

    /// <summary>
    /// Runs the steps lazily, each as its result is asked for, so what is finished is kept when a limit strikes. The run starts at the
    /// first step that takes the input's kind; an EDPDA goes through step 11 first. It ends early with a result that
    /// <see cref="StepResult.HasFailed"/> or <see cref="StepResult.HasNoSolution"/>.
    /// </summary>
    /// <param name="input">Any model.</param>
    /// <param name="verify">
    /// Whether to judge every obligation. The preconditions that the input answers for are always checked,
    /// and in a chain that was edited so are those about the form of a step's input.
    /// </param>
    /// <param name="budget">The limits for the whole run.</param>
    /// <exception cref="PreconditionException">The input is unfit: not deterministic, say, or not LR(1).</exception>
    /// <exception cref="InvalidOperationException">A step makes a kind of model that the next one does not take.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public IEnumerable<StepResult> Run(Model input, bool verify = false, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(input);
        return Misfit() is { } misfit ? throw new InvalidOperationException(misfit) : Results(input, verify, budget ?? Budget.Default);
    }

    /// <summary>The ids of the steps.</summary>
    public override string ToString() => "chain of the steps " + string.Join(", ", Steps.Select(step => step.Id));

    internal bool Has(string id) => Steps.Any(step => IsMeant(step, id));

    /// <summary>A sentence about the first two neighbours that do not fit, or null. Only a chain that is run has to fit.</summary>
    internal string? Misfit() => Steps.Zip(Steps.Skip(1))
        .Where(pair => !pair.Second.Contract.Accepts(pair.First.Contract.OutputType))
        .Select(pair => $"In this chain {pair.First} makes {Wording.Article(pair.First.Contract.OutputType)}, "
            + $"but {pair.Second} takes {Wording.Article(pair.Second.Contract.InputType)}.")
        .FirstOrDefault();

    /// <summary>The steps that <paramref name="input"/> goes through. An augmented grammar has steps 4 and 5 behind it.</summary>
    internal ImmutableArray<Step> RouteOf(Model input)
    {
        IEnumerable<Step> ahead = input is Grammar { EndMarker: not null } && Has("5") && Has("6") ? Steps[PlaceOf("5").End..] : Steps;
        ImmutableArray<Step> route = [.. ahead.SkipWhile(step => !step.Contract.Accepts(input))];
        return input is Automaton { IsOnePopping: false } && route is [{ Id: not "11" }, ..] && Has("11") ? [this["11"], .. route] : route;
    }

    private static bool IsMeant(Step step, string id) => step.Id == id || (id == "1" && step.Id is ['1', >= 'a' and <= 'd']);

    private static Step Composite(string id, ImmutableArray<Step> parts)
    {
        var whole = Step.Create<Automaton, Automaton>(id, "Make the automaton simple", Contracts.ForStep(id), (input, budget) =>
            parts[1..].Aggregate(
                (Automaton)parts[0].Apply(input, budget),
                (earlier, part) =>
                    (Automaton)part.Apply(earlier, budget) is var later && later != earlier ? later.Through(earlier) : earlier));
        return parts.Length == 4 && parts.All(part => part.IsOfPaper) ? whole.AsOfPaper() : whole;
    }

    private Chain Spliced(Range place, params ReadOnlySpan<Step> steps) => Of([.. Steps[..place.Start], .. steps, .. Steps[place.End..]]);

    private IEnumerable<StepResult> Results(Model input, bool verify, Budget budget)
    {
        ImmutableArray<Step> route = RouteOf(input);
        if (route.IsEmpty)
        {
            string trouble = $"it is {Wording.Article(input.GetType())}, which no step of the chain takes";
            throw new PreconditionException("the input", ConditionName.Kind, Verdict.Failed(trouble, new Witness()));
        }

        // Step 4 takes any grammar, but trimming does not make one LR(1), so that is the caller's to answer for.
        if (input is Grammar { EndMarker: null } grammar && route[0].Id == "4"
            && Check.Conflict(grammar, budget) is { Status: Status.Failed } conflict)
        {
            throw new PreconditionException("the grammar", ConditionName.Lr1, conflict);
        }

        Model current = input;
        bool isFirst = true;
        foreach (Step step in route)
        {
            StepResult result = isFirst ? step.Run(current, verify, budget) : step.Run(current, Preconditions(step), verify, budget);
            yield return result;
            if (result is not { HasFailed: false, HasNoSolution: false, Output: { } output })
            {
                yield break;
            }

            (current, isFirst) = (output, false);
        }

        IReadOnlyList<Obligation> Preconditions(Step step) => verify ? step.Contract.VerifyInput(current, budget)
            : isEdited && step.Contract.Accepts(current) && step.UnmetForm(current, budget) is { } unmet ? [unmet]
            : [];
    }

    private Range PlaceOf(string id)
    {
        int[] places = [.. Enumerable.Range(0, Steps.Length).Where(i => IsMeant(Steps[i], id))];
        if (places.Length == 0)
        {
            string known = string.Join(", ", Steps.Select(step => step.Id).Prepend("1").Distinct().Where(Has));
            throw new ArgumentException($"There is no step {Spelling.Quote(id)}; the steps are {known}.", nameof(id));
        }

        return places[0]..(places[^1] + 1);
    }
}
