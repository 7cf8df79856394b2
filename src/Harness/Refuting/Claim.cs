using Blockfree.Algorithm;

namespace Blockfree.Harness;

/// <summary>
/// A statement about a model <c>in</c> and what the steps make of it, such as <c>simple =&gt; lr1(step4(step3(in)))</c>. It can speak of
/// properties, languages and sizes.
/// </summary>
public sealed class Claim
{
    /// <summary>The name of its verdict among properties and obligations.</summary>
    internal const string Property = "claim";

    private static readonly Chain Literal = Chain.Paper(PaperOptions.Literal);

    private readonly string text;
    private readonly Formula formula;
    private readonly List<KindDemand> demands;

    /// <summary>Takes steps that the text may leave unused, as when many stored claims are replayed with one chain.</summary>
    internal Claim(string text, IReadOnlyList<Step> steps)
    {
        var named = new OrderedDictionary<string, Step>();
        Chain chain = steps.Where(step => step.Id != "1" && Literal.Has(step.Id))
            .Aggregate(Literal, (sofar, step) => sofar.Replace(step));
        Step first = chain["1"];
        foreach (Step step in chain.Steps.Prepend(first).Concat(steps))
        {
            named[NameOf(step)] = step;
        }

        var parser = new ClaimParser(text, named, [.. ClaimProperty.All, .. ClaimProperty.AssumedBy(steps)]);
        (this.text, formula, demands) = (text, parser.Parse(), parser.Demands);
        (Terms, Atoms) = (parser.Terms.Values, parser.Atoms.Values);
        OwnSteps = [.. steps.Where(step => !step.IsOfPaper && (IsCalled(step) || IsAssumed(step)))];

        bool IsCalled(Step step) =>
            Terms.Any(term => term.Step == step || (term.Step == first && step.Id is ['1', >= 'a' and <= 'd']));

        bool IsAssumed(Step step) => Atoms.Any(atom =>
            atom is HasProperty { Property.Assumption: { } condition } && step.Contract.Conditions.Contains(condition));
    }

    /// <summary>The models that it speaks of, each after its source.</summary>
    internal IReadOnlyList<ModelTerm> Terms { get; }

    internal IReadOnlyList<Atom> Atoms { get; }

    /// <summary>The steps that are not the paper's, and that it calls or whose preconditions it names.</summary>
    internal IReadOnlyList<Step> OwnSteps { get; }

    /// <summary>
    /// Reads a claim. From the tightest to the loosest the operators are <c>!</c>, <c>&amp;</c>, <c>|</c>, <c>=&gt;</c>, which groups to
    /// the right, and <c>&lt;=&gt;</c>. Brackets nest up to 100 deep.
    /// </summary>
    /// <param name="text">The claim.</param>
    /// <param name="steps">
    /// Steps of your own. The claim calls each <c>step</c> and its id, and can name their preconditions as
    /// properties. Any other step is the paper's literal one.
    /// </param>
    /// <exception cref="ArgumentException">Two steps have one id, or the claim does not use one of yours.</exception>
    /// <exception cref="ClaimFormatException">The text is no claim.</exception>
    public static Claim Parse(string text, params IEnumerable<Step> steps)
    {
        ArgumentNullException.ThrowIfNull(text);
        Step[] given = [.. steps];
        if (given.CountBy(step => step.Id).FirstOrDefault(id => id.Value > 1).Key is { } twice)
        {
            throw new ArgumentException(
                $"Two steps have the id {Spelling.Quote(twice)}; give each an id of its own.", nameof(steps));
        }

        // Otherwise a search would test the paper's step, and the user would take the answer for one about theirs.
        var claim = new Claim(text, given);
        return given.Except(claim.OwnSteps).FirstOrDefault(step => !step.IsOfPaper) is { } unused
            ? throw new ArgumentException(
                $"The claim does not use {unused}; call it as {NameOf(unused)}(…), or leave it out.", nameof(steps))
            : claim;
    }

    /// <summary>Judges the claim with <paramref name="model"/> as <c>in</c>. A limit makes the verdict undecided.</summary>
    /// <exception cref="ClaimFormatException">The claim asks for another kind of model somewhere.</exception>
    public ClaimResult Judge(Model model, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        RequireKinds(model.GetType());
        var @case = new Evaluation(this, model, budget ?? Budget.Default, isSearching: false);
        (Finding finding, bool isRelevant) = On(@case);
        return new ClaimResult(this, @case, finding, isRelevant);
    }

    /// <summary>Looks for the smallest model for which the claim is false, on all cores.</summary>
    /// <param name="options">Among which models to look, and how far.</param>
    /// <param name="budget">Limits each case and can cancel the search. Its deadline ends the search as the duration does.</param>
    /// <exception cref="ClaimFormatException">The claim asks for another kind of model somewhere.</exception>
    public Refutation Refute(RefuteOptions? options = null, Budget? budget = null)
    {
        (options, budget) = (options ?? new RefuteOptions(), budget ?? Budget.Default);
        RequireKinds(SearchSpace.Of(options).Kind);
        return new Search(options, budget, options.Threads, Quickly, model => Judge(model, Search.Afterwards(budget))).Run();
    }

    /// <summary>The text that the claim was read from.</summary>
    public override string ToString() => text;

    /// <summary>The one way in which a search judges a case. It certifies nothing, and keeps no model or witness.</summary>
    internal CaseTruth Quickly(Model model, Budget budget)
    {
        (Finding finding, bool isRelevant) = On(new Evaluation(this, model, budget, isSearching: true));
        return new CaseTruth(finding.Truth, isRelevant);
    }

    private static string NameOf(Step step) => "step" + step.Id;

    private (Finding Finding, bool IsRelevant) On(Evaluation @case)
    {
        Finding finding = formula.On(@case);
        return (finding, finding.Truth != Truth.Undefined
            && (formula is not Implication whole || whole.Premise.On(@case).Truth > Truth.Undefined));
    }

    private void RequireKinds(Type input)
    {
        foreach ((string user, int column, ModelTerm term, Type[] kinds) in demands)
        {
            if (term.KindFor(input) is var kind && !kinds.Any(wanted => wanted.IsAssignableFrom(kind)))
            {
                string hint = term.Source is null && kinds.Contains(typeof(Grammar)) && kind == typeof(Automaton)
                    ? "; step3 makes a grammar, and --over grammar tries them"
                    : "";
                throw new ClaimFormatException(
                    $"{user} is for {string.Join(" or ", kinds.Select(Wording.Article))}, but {term} is {Wording.Article(kind)}{hint}",
                    column);
            }
        }
    }
}
