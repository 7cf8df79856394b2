namespace Blockfree.Checks;

/// <summary>What a step asks of its input and promises about its output. It can judge anyone's output.</summary>
public sealed class Contract
{
    private readonly Type inputType;
    private readonly Type outputType;

    private Contract(Type inputType, Type outputType, ImmutableArray<Condition> conditions) =>
        (this.inputType, this.outputType, Conditions) = (inputType, outputType, conditions);

    /// <summary>The preconditions, followed by the postconditions.</summary>
    public ImmutableArray<Condition> Conditions { get; }

    /// <summary>A contract between two kinds of model.</summary>
    public static Contract For<TInput, TOutput>(params IEnumerable<Condition> conditions)
        where TInput : Model
        where TOutput : Model => new Contract(typeof(TInput), typeof(TOutput), []).With(conditions);

    /// <summary>This contract with more conditions.</summary>
    public Contract With(params IEnumerable<Condition> conditions) =>
        new(inputType, outputType, [.. Conditions.Concat(conditions).OrderBy(condition => condition.Kind)]);

    /// <summary>Judges every precondition and, unless one fails, every postcondition.</summary>
    /// <exception cref="PreconditionException">A model is of the wrong kind.</exception>
    public IReadOnlyList<Obligation> Verify(Model input, Model output, Budget? budget = null)
    {
        budget ??= Budget.Default;
        IReadOnlyList<Obligation> pre = VerifyInput(input, budget);
        return pre.Any(obligation => obligation.Verdict.Status == Status.Failed) ? pre : [.. pre, .. VerifyOutput(input, output, budget)];
    }

    /// <summary>The two kinds of model and the conditions.</summary>
    public override string ToString() =>
        $"from {Wording.Article(inputType)} to {Wording.Article(outputType)}: "
        + (Conditions.IsEmpty ? "no conditions" : string.Join(", ", Conditions));

    internal Type InputType => inputType;

    internal Type OutputType => outputType;

    /// <summary>Whether a model that is known to be of this type may be a fit input.</summary>
    internal bool Accepts(Type kind) => inputType.IsAssignableFrom(kind) || kind == typeof(Model);

    internal bool Accepts(Model input) => inputType.IsInstanceOfType(input);

    internal IReadOnlyList<Obligation> VerifyInput(Model input, Budget budget)
    {
        RequireInputKind(input);
        return Judge(ObligationKind.Pre, input, input, budget);
    }

    internal IReadOnlyList<Obligation> VerifyOutput(Model input, Model output, Budget budget)
    {
        RequireKind("the output", output, outputType);
        return Judge(ObligationKind.Post, input, output, budget);
    }

    internal void RequireInputKind(Model input) => RequireKind("the input", input, inputType);

    private Obligation[] Judge(ObligationKind kind, Model input, Model output, Budget budget) =>
        [.. Conditions.Where(each => each.Kind == kind).Select(each => each.Check(input, output, budget)).OfType<Obligation>()];

    private static void RequireKind(string subject, Model model, Type type)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (!type.IsInstanceOfType(model))
        {
            string trouble = $"it is {Wording.Article(model.GetType())}, not {Wording.Article(type)}";
            throw new PreconditionException(subject, ConditionName.Kind, Verdict.Failed(trouble, new Witness()));
        }
    }
}
