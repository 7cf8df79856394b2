using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>What an engine made of its input: a result, or the finding that there is no solution.</summary>
public sealed class Enforcement
{
    internal Enforcement(Model input, Automaton? result, Route route, string reason, long startedAt) =>
        (Input, Result, Route, Reason, Elapsed) = (input, result, route, reason, Stopwatch.GetElapsedTime(startedAt));

    /// <summary>Whether there is a result. There is none iff the input's marked language is empty.</summary>
    [MemberNotNullWhen(true, nameof(Result))]
    public bool IsSolved => Result is not null;

    /// <summary>The automaton that meets the goals, or null if there is no solution.</summary>
    public Automaton? Result { get; }

    /// <summary>The way by which the result came about.</summary>
    public Route Route { get; }

    /// <summary>Why that route was taken, such as "the grammar is LR(1)".</summary>
    public string Reason { get; }

    /// <summary>Why there is no solution, or null if there is one.</summary>
    public string? Explanation => IsSolved ? null : "the marked language is empty: " + Input switch
    {
        Automaton automaton => WhyEmpty(automaton),
        Grammar grammar => $"the start symbol {grammar.Nonterminals.Show(grammar.Start)} derives no word",
        _ => "no derivation of the parser marks",
    };

    /// <summary>What a result of copies is a copy of, for <see cref="Check.Certified"/>. The other routes give none.</summary>
    public Certificate? Certificate =>
        field ??= (Input, Repair) is (Automaton input, { } repair) ? new Certificate(input, repair.Dpda, repair.Result) : null;

    internal Model Input { get; }

    /// <summary>What the direct engine did, on the route of copies.</summary>
    internal Repair? Repair { get; init; }

    /// <summary>The stages of the routes that translate their input.</summary>
    internal Construction? Construction { get; init; }

    /// <summary>Whether the input left no way to a DPDA, so that determinism is not among the goals.</summary>
    internal bool Guesses { get; init; }

    /// <summary>The time of the algorithm alone.</summary>
    internal TimeSpan Elapsed { get; }

    internal bool IsUnchanged => Repair is { } repair && repair.Dpda == Input && repair.Result.Size == Input.Size
        && repair.Fates.All(fate => fate == EdgeFate.Kept);

    /// <summary>The outcome in a word or two, and the sizes or the reason that follow it.</summary>
    internal (string Outcome, string Detail) Headline => !IsSolved ? ("No solution: ", $"{Explanation}.")
        : IsUnchanged ? ("Nothing to repair: ", $"{Input.Size}, unchanged.")
        : (Route == Route.Paper ? "Rebuilt by the twelve steps: "
            : Input is not Automaton ? "Built: "
            : Repair is null ? "Rebuilt: "
            : "Repaired: ",
            $"{Input.Size} → {Result.Size}");

    /// <summary>Checks the goals and the marked language, trusting nothing that the engine says.</summary>
    public IReadOnlyList<Obligation> Verify(Budget? budget = null)
    {
        if (!IsSolved)
        {
            return [new Obligation(ConditionName.MarkedLanguage, ObligationKind.Post, Check.Empty(Input, budget))];
        }

        Contract contract = EnforceContracts.For(Input, Guesses);
        return (Input, Certificate) switch
        {
            (Automaton input, { } certificate) => Check.WithCertificate(input, Result, certificate, Guesses, budget),
            _ => (Construction?.Strengthen(contract) ?? contract).Verify(Input, Result, budget),
        };
    }

    /// <summary>
    /// The lines that the command <c>enforce</c> prints: the sizes, an example of each fault of the input, and what was done about them.
    /// </summary>
    public string Summary(Budget? budget = null) =>
        $"{this}\n{string.Concat(RepairSummary.Of(this, budget ?? Budget.Default).AsEnumerable())}";

    /// <summary>The first line of <see cref="Summary"/>.</summary>
    public override string ToString() => Headline.Outcome + Headline.Detail;

    /// <summary>The reason for an automaton whose marked language is known to be empty.</summary>
    internal static string WhyEmpty(Automaton automaton) => automaton.MarkingStates.ToArray() switch
    {
        [] => "there is no marking state",
        [var only] => $"no derivation reaches the marking state {automaton.States.Show(only)}",
        var many => "no derivation reaches one of the marking states "
            + Wording.Abridge([.. many.Select(state => automaton.States[state])], "states"),
    };
}
