using System.Numerics;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>A claim or a part of one. Only brackets nest, so a long claim is a long list and no deep tree.</summary>
internal abstract class Formula
{
    /// <summary>Looks at the parts from left to right, and only as far as they matter.</summary>
    public abstract Finding On(Evaluation @case);
}

internal sealed class Negation(Formula operand) : Formula
{
    public override Finding On(Evaluation @case) => operand.On(@case).Negated;
}

internal sealed class Conjunction(IReadOnlyList<Formula> operands) : Formula
{
    public override Finding On(Evaluation @case)
    {
        Finding all = operands[0].On(@case);
        for (int i = 1; i < operands.Count && all.Truth != Truth.False; i++)
        {
            all = all.And(operands[i].On(@case));
        }

        return all;
    }
}

/// <summary><c>a => b => c</c> is <c>a => (b => c)</c>, so its premise is <c>a &amp; b</c>.</summary>
internal sealed class Implication(Formula premise, Formula conclusion) : Formula
{
    public Formula Premise => conclusion is Implication inner ? field ??= new Conjunction([premise, inner.Premise]) : premise;

    public override Finding On(Evaluation @case) =>
        premise.On(@case).Negated is var unmet && unmet.Truth == Truth.True ? unmet : unmet.Or(conclusion.On(@case));
}

internal sealed class Equivalence(IReadOnlyList<Formula> operands) : Formula
{
    public override Finding On(Evaluation @case) => operands.Select(operand => operand.On(@case)).Aggregate((left, right) =>
    {
        Truth truth = left.Negated.Or(right).And(left.Or(right.Negated)).Truth;
        return new Finding(truth, left.And(right).Cause);
    });
}

/// <summary>A part that a checker decides. Equal atoms of a claim are one object, and are decided once on each case.</summary>
internal abstract class Atom(string text) : Formula
{
    public int Index { get; set; }

    public override Finding On(Evaluation @case) => new(@case.TruthOf(this), this);

    /// <summary>Null if a model that it needs could not be made.</summary>
    public abstract Verdict? Decide(Evaluation @case);

    public override string ToString() => text;
}

internal sealed class HasProperty(ClaimProperty property, ModelTerm term)
    : Atom(term.Source is null ? property.Name : $"{property.Name}({term})")
{
    public ClaimProperty Property => property;

    public override Verdict? Decide(Evaluation @case) => @case.ModelOf(term) is not { } model ? null
        : @case.IsSearching && property.Quick is { } quick ? quick(@case.AnalysisOf(term))
        : property.Decide(model, @case.Budget);
}

internal sealed class SameLanguage(string name, LanguageKind kind, ModelTerm first, ModelTerm second) : Atom($"{name}({first}, {second})")
{
    public override Verdict? Decide(Evaluation @case)
    {
        if (@case.ModelOf(first) is not { } one || @case.ModelOf(second) is not { } other)
        {
            return null;
        }

        Verdict verdict = IsKeptByEachStep(@case) ? Verdict.Proved
            : new Comparison(one, other, kind, @case.Budget) { Names = (first.ToString(), second.ToString()) }.Decide();
        return !@case.IsSearching && verdict.Status == Status.Proved && one is Automaton && other is Automaton
            && Check.SameLanguage(one, other, kind, budget: @case.Budget) is { Status: Status.Proved } shown ? shown : verdict;
    }

    /// <summary>
    /// Whether each step on the way from one model to the other has a local proof. That is exact where a comparison of the two ends
    /// would be bounded, and far quicker.
    /// </summary>
    private bool IsKeptByEachStep(Evaluation @case)
    {
        for ((ModelTerm a, ModelTerm b) = (first, second); a != b;)
        {
            (a, b) = a.Depth < b.Depth ? (b, a) : (a, b);
            ModelTerm source = a.Source == b ? b : @case.SourceOf(a);
            if (!Keeps(@case.ModelOf(source), @case.ModelOf(a), @case.Budget))
            {
                return false;
            }

            a = source;
        }

        return true;
    }

    private bool Keeps(Model? input, Model? output, Budget budget) => (input, output) switch
    {
        (Automaton before, Automaton after) => SplittingProof.Holds(before, after, budget) || CopyingProof.Holds(before, after, budget),
        (Automaton before, Grammar after) => GrammarProof.Decide(before, after, kind, budget) is not null,
        (Grammar before, Grammar after) =>
            kind == LanguageKind.Marked && Renaming.Exists(GrammarParts.Useful(before, budget), GrammarParts.Useful(after, budget), budget),
        _ => false,
    };
}

/// <summary>A number, or null if it counts the parts of a model that could not be made.</summary>
internal delegate BigInteger? Number(Evaluation @case);

internal sealed class Inequality(string text, Number left, Func<int, bool> holdsForSign, Number right) : Atom(text)
{
    public override Verdict? Decide(Evaluation @case) => left(@case) is not { } a || right(@case) is not { } b ? null
        : holdsForSign(a.CompareTo(b)) ? Verdict.Proved
        : Verdict.Failed($"the left side is {a}, and the right side is {b}", new Witness());
}
