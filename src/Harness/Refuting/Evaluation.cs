using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>A claim on one case. Each model is made, and each atom decided, when it is first needed.</summary>
/// <param name="claim">The claim.</param>
/// <param name="input">The model <c>in</c>.</param>
/// <param name="budget">The limits.</param>
/// <param name="isSearching">Whether only the truth is wanted, and no model or verdict will be shown.</param>
internal sealed class Evaluation(Claim claim, Model input, Budget budget, bool isSearching)
{
    /// <summary>Gives what step 4 leaves of the literal step 3, without first writing out the cubic number of productions.</summary>
    private static readonly Step MergedSteps = Chain.Paper(new PaperOptions { MergeGrammarSteps = true })["3"];

    private readonly (Model? Model, Gap? Gap, Analysis? Analysis)[] terms = new (Model?, Gap?, Analysis?)[claim.Terms.Count];
    private readonly (Verdict? Verdict, Truth Truth)[] atoms = new (Verdict?, Truth)[claim.Atoms.Count];
    private Gap? lastGap;

    public Budget Budget => budget;

    public bool IsSearching => isSearching;

    /// <summary>The models that were made, <c>in</c> first.</summary>
    public IEnumerable<(ModelTerm Term, Model Model)> Models =>
        from term in claim.Terms
        let model = term.Source is null ? input : terms[term.Index].Model
        where model is not null
        select (term, model);

    /// <summary>Null if the atom did not matter.</summary>
    public Verdict? VerdictOn(Atom atom) => atoms[atom.Index].Verdict;

    public Truth TruthOf(Atom atom)
    {
        if (atoms[atom.Index].Verdict is null)
        {
            Verdict? verdict = Decided(atom);
            atoms[atom.Index] = verdict is null ? (lastGap!.Verdict, lastGap.Truth) : (verdict, verdict.Status switch
            {
                Status.Proved => Truth.True,
                Status.Bounded => Truth.LikelyTrue,
                Status.Failed => Truth.False,
                _ => Truth.Undecided,
            });
        }

        return atoms[atom.Index].Truth;
    }

    /// <summary>The term that a model other than <c>in</c> is made from.</summary>
    public ModelTerm SourceOf(ModelTerm term) => (isSearching ? term.Untranslated : null) ?? term.Source!;

    /// <summary>Null if it does not exist, or is too large.</summary>
    public Model? ModelOf(ModelTerm term)
    {
        if (term.Source is null)
        {
            return input;
        }

        if (terms[term.Index] is (null, null, _))
        {
            (terms[term.Index].Model, terms[term.Index].Gap) = ModelOf(SourceOf(term)) is { } source ? Make(term, source) : (null, lastGap);
        }

        lastGap = terms[term.Index].Gap;
        return terms[term.Index].Model;
    }

    public Analysis AnalysisOf(ModelTerm term) => terms[term.Index].Analysis ??= new Analysis(ModelOf(term)!, budget);

    private Verdict? Decided(Atom atom)
    {
        try
        {
            return atom.Decide(this);
        }
        catch (LimitExceededException limit)
        {
            return Verdict.Undecided(limit.During("the check").Message);
        }
    }

    private (Model?, Gap?) Make(ModelTerm term, Model source)
    {
        try
        {
            if ((SourceOf(term) == term.Source ? term.Step : MergedSteps) is not { } step)
            {
                return Enforced(term, source);
            }

            return step.UnmetForm(source, budget) is not { } unmet ? (step.Apply(source, budget), null)
                : unmet.Verdict.Status == Status.Undecided ? (null, new Gap(Truth.Undecided, unmet.Verdict))
                : Lacking(term, $"step {step.Id} needs an input that meets '{unmet.Name}', but {unmet.Verdict.Explanation}");
        }
        catch (LimitExceededException limit)
        {
            return (null, new Gap(Truth.Undecided, Verdict.Undecided(limit.Message)));
        }
        catch (Exception fault) when (term.Step is { IsOfPaper: false } && fault is not OperationCanceledException)
        {
            // In a search the user has no other way to learn on which of many inputs it happened.
            throw new InvalidOperationException($"{term.Step} threw \"{fault.Message}\" on this input:\n{ModelFile.ToText(source)}", fault);
        }
    }

    private (Model?, Gap?) Enforced(ModelTerm term, Model source)
    {
        try
        {
            Enforcement run = source.Enforce(budget);
            return run.IsSolved ? (run.Result, null) : Lacking(term, "the marked language is empty");
        }
        catch (PreconditionException unfit)
        {
            return Lacking(term, unfit.Message);
        }
    }

    private static (Model?, Gap?) Lacking(ModelTerm term, string cause) =>
        (null, new Gap(Truth.Undefined, Verdict.Undecided($"{term} does not exist: {cause}")));

    /// <summary>Why there is no model.</summary>
    private sealed record Gap(Truth Truth, Verdict Verdict);
}
