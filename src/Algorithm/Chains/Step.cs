using System.Diagnostics;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>A step as a value: a pure function from one model to another, with the contract that it claims to meet.</summary>
public sealed class Step
{
    /// <summary>The preconditions about the form of the input, without which the construction of a step is not defined.</summary>
    private static readonly string[] OfForm =
    [
        "one-popping", "events-keep-stack", "no-neutral-edges", "push-or-pop", "simple", "augmented", "closure", "goto", "no-end-marker",
        "nothing-fixed",
    ];

    private readonly Func<Model, Budget, Model> function;

    private Step(string id, string title, Contract contract, Func<Model, Budget, Model> function) =>
        (Id, Title, Contract, this.function) = (id, title, contract, function);

    /// <summary>Its name in a chain: for the paper's steps <c>1a</c> to <c>1d</c>, or <c>1</c> to <c>12</c>.</summary>
    public string Id { get; }

    /// <summary>What it does, in a few words.</summary>
    public string Title { get; }

    /// <summary>Its pre- and postconditions.</summary>
    public Contract Contract { get; }

    /// <summary>Whether it is one of the paper's steps as we wrote them.</summary>
    internal bool IsOfPaper { get; private init; }

    /// <summary>The other preconditions are the semantic ones: the step runs without them, though perhaps to no good end.</summary>
    internal ImmutableArray<Condition> FormOfInput => field.IsDefault
        ? field = [.. Contract.Conditions.Where(condition => condition.Kind == ObligationKind.Pre && OfForm.Contains(condition.Name))]
        : field;

    /// <summary>Makes a step. With the id of one of the paper's it can replace that, and with any other it can be inserted.</summary>
    public static Step Create<TInput, TOutput>(string id, string title, Contract contract, Func<TInput, Budget, TOutput> function)
        where TInput : Model
        where TOutput : Model
    {
        ArgumentException.ThrowIfNullOrEmpty(id);
        ArgumentNullException.ThrowIfNull(contract);
        ArgumentNullException.ThrowIfNull(function);
        return new(id, title, contract, (input, budget) => function((TInput)input, budget));
    }

    /// <summary>Checks the preconditions and runs the step. With <paramref name="verify"/> it also judges the postconditions.</summary>
    /// <exception cref="PreconditionException">The input is of the wrong kind, or fails a precondition.</exception>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    public StepResult Run(Model input, bool verify = false, Budget? budget = null)
    {
        budget ??= Budget.Default;
        IReadOnlyList<Obligation> pre = Contract.VerifyInput(input, budget);
        foreach (Obligation obligation in pre)
        {
            obligation.Verdict.Require("the input of step " + Id, obligation.Name);
        }

        return Run(input, pre, verify, budget);
    }

    /// <summary>Its id and title, such as "step 4 (Trim the grammar)".</summary>
    public override string ToString() => $"step {Id} ({Title})";

    internal Step AsOfPaper() => new(Id, Title, Contract, function) { IsOfPaper = true };

    /// <summary>The first precondition about form that an input of the right kind is not known to meet, or null.</summary>
    internal Obligation? UnmetForm(Model input, Budget budget)
    {
        foreach (Condition condition in FormOfInput)
        {
            // A search asks this of every case, so the usual answers come without the cost of a verdict.
            bool isPlain = (condition.Name, input)
                is ("simple", Automaton { IsSimple: true }) or ("one-popping", Automaton { IsOnePopping: true });
            if (!isPlain && condition.Check(input, input, budget) is { Verdict.Status: <= Status.Failed } unmet)
            {
                return unmet;
            }
        }

        return null;
    }

    /// <summary>Runs the step on an input whose preconditions were judged as <paramref name="pre"/>, unless one failed.</summary>
    internal StepResult Run(Model input, IReadOnlyList<Obligation> pre, bool verify, Budget budget)
    {
        if (new StepResult(this, input, output: null, seconds: 0, pre) is { HasFailed: true } refused)
        {
            return refused;
        }

        long start = Stopwatch.GetTimestamp();
        Model output = Apply(input, budget);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return new StepResult(this, input, output, seconds, verify ? [.. pre, .. Contract.VerifyOutput(input, output, budget)] : pre);
    }

    /// <summary>Runs the function on an input that is known to meet the preconditions. Only its kind is checked.</summary>
    /// <exception cref="LimitExceededException">The budget is used up.</exception>
    internal Model Apply(Model input, Budget budget)
    {
        Contract.RequireInputKind(input);
        return LimitExceededException.During("step " + Id, () => function(input, budget));
    }
}
