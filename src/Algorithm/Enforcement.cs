using System.Diagnostics.CodeAnalysis;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>What an engine made of an automaton: a result, or the finding that there is no solution.</summary>
public sealed class Enforcement
{
    internal Enforcement(Automaton input, Automaton? result, Repair? repair, TimeSpan elapsed) =>
        (Input, Result, Repair, Elapsed) = (input, result, repair, elapsed);

    /// <summary>Whether there is a result. There is none iff the input's marked language is empty.</summary>
    [MemberNotNullWhen(true, nameof(Result))]
    public bool IsSolved => Result is not null;

    /// <summary>The DPDA that meets the five goals, or null if there is no solution.</summary>
    public Automaton? Result { get; }

    /// <summary>Why there is no solution, or null if there is one.</summary>
    public string? Explanation => IsSolved ? null : "the marked language is empty: " + WhyEmpty(Input);

    /// <summary>What the direct engine's result is a copy of, for <see cref="Check.Certified"/>. The paper engine gives none.</summary>
    public Certificate? Certificate => field ??= Repair is null ? null : new Certificate(Input, Repair.Dpda, Repair.Result);

    internal Automaton Input { get; }

    /// <summary>What the direct engine did.</summary>
    internal Repair? Repair { get; }

    /// <summary>The time of the algorithm alone.</summary>
    internal TimeSpan Elapsed { get; }

    internal bool IsUnchanged => Repair is { } repair && repair.Dpda == Input && repair.Result.Size == Input.Size
        && repair.Fates.All(fate => fate == EdgeFate.Kept);

    /// <summary>The outcome in a word or two, and the sizes or the reason that follow it.</summary>
    internal (string Outcome, string Detail) Headline => !IsSolved ? ("No solution: ", $"{Explanation}.")
        : IsUnchanged ? ("Nothing to repair: ", $"{Input.Size}, unchanged.")
        : (Repair is null ? "Rebuilt by the twelve steps: " : "Repaired: ", $"{Input.Size} → {Result.Size}");

    /// <summary>Checks the five goals and the marked language, trusting nothing that the engine says.</summary>
    public IReadOnlyList<Obligation> Verify(Budget? budget = null) =>
        !IsSolved ? [new Obligation(ConditionName.MarkedLanguage, ObligationKind.Post, Check.Empty(Input, budget))]
        : Certificate is { } certificate ? Check.Certified(Input, Result, certificate, budget)
        : Contracts.Enforce.Verify(Input, Result, budget);

    /// <summary>
    /// The lines that the command <c>enforce</c> prints: the sizes, an example of each fault of the input, and what was done about them.
    /// </summary>
    public string Summary(Budget? budget = null) =>
        $"{this}\n{string.Concat(RepairSummary.Of(this, budget ?? Budget.Default).AsEnumerable())}";

    /// <summary>The first line of <see cref="Summary"/>.</summary>
    public override string ToString() => Headline.Outcome + Headline.Detail;

    /// <summary>The reason for an automaton whose marked language is known to be empty.</summary>
    internal static string WhyEmpty(Automaton automaton) => automaton.States.Ids.Where(automaton.IsMarking).ToArray() switch
    {
        [] => "there is no marking state",
        [var only] => $"no derivation reaches the marking state {automaton.States.Show(only)}",
        var many => "no derivation reaches one of the marking states "
            + Wording.Abridge([.. many.Select(state => automaton.States[state])], "states"),
    };
}
