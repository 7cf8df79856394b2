namespace Blockfree.Checks;

/// <summary>A named pre- or postcondition, with the checker that judges it.</summary>
public sealed class Condition
{
    private readonly Func<Model, Model, Budget, Verdict> check;
    private readonly Func<Model, Budget, bool>? applies;

    private Condition(
        string name, ObligationKind kind, Func<Model, Model, Budget, Verdict> check, Func<Model, Budget, bool>? applies = null) =>
        (Name, Kind, this.check, this.applies) = (name, kind, check, applies);

    /// <summary>The name under which its verdict is reported.</summary>
    public string Name { get; }

    /// <summary>Whether it is a pre- or a postcondition.</summary>
    public ObligationKind Kind { get; }

    /// <summary>A condition on the input of a step.</summary>
    public static Condition Pre<TInput>(string name, Func<TInput, Budget, Verdict> check)
        where TInput : Model => new(name, ObligationKind.Pre, (input, _, budget) => check((TInput)input, budget));

    /// <summary>A condition on the output of a step, given its input.</summary>
    public static Condition Post<TInput, TOutput>(string name, Func<TInput, TOutput, Budget, Verdict> check)
        where TInput : Model
        where TOutput : Model => new(name, ObligationKind.Post, (input, output, budget) => check((TInput)input, (TOutput)output, budget));

    /// <summary>Its kind and name, such as "post simple".</summary>
    public override string ToString() => $"{(Kind == ObligationKind.Pre ? "pre" : "post")} {Name}";

    /// <summary>This condition for the inputs that pass a test. For the others it is left out, rather than called proved.</summary>
    internal Condition When<TInput>(Func<TInput, Budget, bool> test)
        where TInput : Model => new(Name, Kind, check, (input, budget) => test((TInput)input, budget));

    /// <summary>This condition unless the input fails a premise. While the premise is undecided, the output is not to blame.</summary>
    internal Condition Given<TInput>(Func<TInput, Budget, Verdict> premise)
        where TInput : Model
    {
        return new Condition(Name, Kind, Excusing).When<TInput>((input, budget) => premise(input, budget).Status != Status.Failed);

        Verdict Excusing(Model input, Model output, Budget budget) =>
            check(input, output, budget) is var verdict && verdict.Status == Status.Failed
            && premise((TInput)input, budget) is { Status: Status.Undecided } open ? open : verdict;
    }

    /// <summary>Null if it does not apply. A precondition ignores <paramref name="output"/>. A limit makes the verdict undecided.</summary>
    internal Obligation? Check(Model input, Model output, Budget budget)
    {
        bool isAsked = true;
        Verdict verdict = Verdict.Guard(() =>
        {
            isAsked = applies?.Invoke(input, budget) ?? true;
            return isAsked ? check(input, output, budget) : Verdict.Proved;
        });
        return isAsked ? new Obligation(Name, Kind, verdict) : null;
    }
}
