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

    private Claim(string text, ClaimParser parser) =>
        (this.text, formula, demands, Terms, Atoms) = (text, parser.Parse(), parser.Demands, parser.Terms.Values, parser.Atoms.Values);

    /// <summary>The models that it speaks of, each after its source.</summary>
    internal IReadOnlyList<ModelTerm> Terms { get; }

    internal IReadOnlyList<Atom> Atoms { get; }

    /// <summary>The steps in it that are not the paper's, or null if there is none.</summary>
    internal string? OwnSteps =>
        Terms.Select(term => term.Step).Where(step => step is { IsOfPaper: false }).Distinct().ToArray() is [_, ..] own
            ? string.Join(", ", own.AsEnumerable())
            : null;

    /// <summary>
    /// Reads a claim. From the tightest to the loosest the operators are <c>!</c>, <c>&amp;</c>, <c>|</c>, <c>=&gt;</c>, which groups to
    /// the right, and <c>&lt;=&gt;</c>. Brackets nest up to 100 deep.
    /// </summary>
    /// <param name="text">The claim.</param>
    /// <param name="steps">
    /// Steps of your own. The claim calls each <c>step</c> and its id. Any other step is the paper's literal one.
    /// </param>
    /// <exception cref="ClaimFormatException">The text is no claim.</exception>
    public static Claim Parse(string text, params IEnumerable<Step> steps)
    {
        ArgumentNullException.ThrowIfNull(text);
        var named = new OrderedDictionary<string, Step>();
        Step[] own = [.. steps];
        Chain chain = own.Where(step => step.Id != "1" && Literal.Has(step.Id)).Aggregate(Literal, (sofar, step) => sofar.Replace(step));
        foreach (Step step in chain.Steps.Prepend(chain["1"]).Concat(own))
        {
            named["step" + step.Id] = step;
        }

        return new Claim(text, new ClaimParser(text, named));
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
