using Blockfree.Algorithm;

namespace Blockfree.Harness;

/// <summary>An engine: a result for an input, or null for "no solution".</summary>
internal delegate Automaton? EngineFunction(Automaton input, Budget budget);

/// <summary>A route of <c>enforce --nondeterministic</c>: a result for an automaton or a grammar, or null for "no solution".</summary>
internal delegate Automaton? RouteFunction(Model input, Budget budget);

/// <summary>A synthesis: a supervisor, or null if that is empty.</summary>
internal delegate Automaton? SynthesisFunction(Automaton[] specifications, Automaton[] plants, Budget budget);

/// <summary>
/// Something that a campaign runs in place of one of our steps or engines. Those in <see cref="All"/> are faulty on purpose, to show
/// that the campaign finds faults. An engine of your own gets the same scrutiny, and a step of your own needs only
/// <see cref="CampaignOptions.Step"/>.
/// </summary>
public sealed class Mutant
{
    private Mutant(string name, string description)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        (Name, Description) = (name, description);
    }

    /// <summary>The faulty steps in the order of the chain, then the faulty engines, syntheses and routes.</summary>
    public static IReadOnlyList<Mutant> All { get; } =
        [.. StepMutants.All, .. EngineMutants.All, .. SynthesisMutants.All, .. RouteMutants.All];

    /// <summary>Its name. Those in <see cref="All"/> have no blanks, and begin with what they replace.</summary>
    public string Name { get; }

    /// <summary>What it does differently.</summary>
    public string Description { get; }

    internal Step? Step { get; private init; }

    internal EngineFunction? Engine { get; private init; }

    internal SynthesisFunction? Synthesis { get; private init; }

    internal RouteFunction? Route { get; private init; }

    /// <summary>Whether its synthesis takes only one specification and one finite plant.</summary>
    internal bool NeedsPlainControl { get; private init; }

    /// <summary>The member of <see cref="All"/> with this name.</summary>
    /// <exception cref="ArgumentException">There is none; the message has the nearest name.</exception>
    public static Mutant Named(string name) => All.FirstOrDefault(mutant => mutant.Name == name)
        ?? throw new ArgumentException(
            $"there is no mutant {Spelling.Quote(name)}{Spelling.Suggestion(name, All.Select(mutant => mutant.Name))}");

    /// <summary>
    /// A step to run in place of the one with its id, and to hold against its own contract. Its title is the description.
    /// </summary>
    /// <exception cref="ArgumentException">The chain has no step with that id.</exception>
    public static Mutant OfStep(string name, Step step)
    {
        ArgumentNullException.ThrowIfNull(step);
        _ = Chain.Paper()[step.Id];
        return new Mutant(name, step.Title) { Step = step };
    }

    /// <summary>
    /// A function to hold against the contract of <c>enforce</c>. It gets a DPDA or an EDPDA, and returns null for "no solution".
    /// </summary>
    public static Mutant OfEngine(string name, string description, Func<Automaton, Budget, Automaton?> enforce) =>
        new(name, description) { Engine = new EngineFunction(enforce) };

    /// <summary>A function from a specification and a finite plant to their supervisor, or to null if that is empty.</summary>
    public static Mutant OfSynthesis(string name, string description, Func<Automaton, Automaton, Budget, Automaton?> synthesize) =>
        new(name, description)
        {
            Synthesis = (specifications, plants, budget) => synthesize(specifications[0], plants[0], budget),
            NeedsPlainControl = true,
        };

    /// <summary>The same for any plants and specifications.</summary>
    internal static Mutant OfControl(string name, string description, SynthesisFunction synthesize) =>
        new(name, description) { Synthesis = synthesize };

    internal static Mutant OfRoute(string name, string description, RouteFunction route) => new(name, description) { Route = route };

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
