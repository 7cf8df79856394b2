using Blockfree.Algorithm;

namespace Blockfree.Harness;

/// <summary>A step or a chain of the user's own, and the way on which a case comes to it.</summary>
internal sealed class Experiment
{
    /// <summary>Steps 3 and 4 are not merged here, or another step 4 would have nothing to get wrong.</summary>
    private static readonly Chain Surroundings = Chain.Paper(new PaperOptions { Approximation = 1, RestrictProductions = true });

    private readonly Chain chain;

    /// <exception cref="ArgumentException">The chain's steps do not fit together.</exception>
    private Experiment(Step? step, Chain? own)
    {
        Chain around = own ?? Surroundings;
        (Step, chain) = (step, step is not null && around.Has(step.Id) ? around.Replace(step) : around);
        Name = step?.ToString() ?? chain.ToString();
        if (chain.Misfit() is { } misfit)
        {
            throw new ArgumentException(misfit);
        }
    }

    /// <summary>The only step to judge, or null for all.</summary>
    public Step? Step { get; }

    public string Name { get; }

    /// <summary>The steps that are not the paper's.</summary>
    public IEnumerable<Step> OwnSteps => chain.Steps.Append(Step).OfType<Step>().Where(step => !step.IsOfPaper).Distinct();

    public static Experiment? Of(Step? step, Chain? chain) => step is null && chain is null ? null : new Experiment(step, chain);

    /// <summary>Whether it judges a step with this id.</summary>
    public bool Judges(string id) => Step is null ? chain.Has(id) : Step.Id == id;

    /// <summary>The steps up to the last one to judge. A step without a place in the chain gets the first model that it takes.</summary>
    public ImmutableArray<Step> RouteOf(Model input)
    {
        ImmutableArray<Step> route = chain.RouteOf(input);
        return Step is null ? route
            : chain.Has(Step.Id) ? route[..(route.LastIndexOf(Step) + 1)]
            : Step.Contract.Accepts(input) ? [Step]
            : route.TakeWhile(step => !Step.Contract.Accepts(step.Contract.OutputType)).Count() is var before && before < route.Length
                ? [.. route[..(before + 1)], Step]
                : [];
    }
}
