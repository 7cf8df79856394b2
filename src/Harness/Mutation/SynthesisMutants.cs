using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>Faulty syntheses. Most solve another problem than the one that they are given.</summary>
internal static class SynthesisMutants
{
    public static IEnumerable<Mutant> All =>
    [
        WithPlant("synthesis-all-controllable", "Any event may be disabled", plant => plant.WithUncontrollable(_ => false)),
        WithPlant("synthesis-too-strict", "No event may be disabled: safe, but too strict", plant => plant.WithUncontrollable(_ => true)),
        WithPlant("synthesis-ignores-plant-marking", "A word is marked if the specification marks it", plant => plant.Marking(_ => true)),
        Mutant.OfSynthesis("synthesis-one-round", "On a finite specification, what trimming makes uncontrollable stays", OneRound),
        Mutant.OfSynthesis("synthesis-forbids-other-events", "An event outside the specification's alphabet is forbidden", ForbidsOthers),
        WithPlants("synthesis-faults-only-on-bottom", "A plant's uncontrollable events are overlooked above the bottom marker", plant =>
            plant.Without(edge => plant.IsUncontrollable(edge.Event) && edge.Pop is [{ Index: > 0 }, ..])),
        WithPlants("synthesis-plant-forgets-marking", "A plant's silent step undoes its marking", Surgery.MarkingOnlyAtRest),
        Mutant.OfControl("synthesis-first-specification", "Only the first specification is met", (specifications, plants, budget) =>
            Supervisor.Synthesize(specifications[0], plants, budget: budget).Result),
        Mutant.OfControl("synthesis-second-stack-forgets", "Beside a plant's stack, a specification's keeps only its height", KeepsHeight),
    ];

    private static Mutant WithPlants(string name, string description, Func<Automaton, Automaton> misread) =>
        Mutant.OfControl(name, description, (specifications, plants, budget) =>
            Supervisor.Synthesize(specifications, plants.Select(misread), budget: budget).Result);

    private static Automaton? KeepsHeight(Automaton[] specifications, Automaton[] plants, Budget budget)
    {
        // Only where no change of height depends on a symbol, so that the stacks still fit.
        bool applies = plants.Any(plant => plant.CanPush) && specifications.Concat(plants)
            .All(automaton => Check.InClass(automaton, AutomatonClass.VisiblyPushdown).Status == Status.Proved);
        return Supervisor.Synthesize(
            specifications.Select(specification => !applies ? specification : specification.Changed(edge =>
                edge.With(push: [.. edge.Push.Select(symbol => new SymbolId(Math.Min(symbol.Index, 1)))]))),
            plants, budget: budget).Result;
    }

    private static Mutant WithPlant(string name, string description, Func<Automaton, Automaton> misread) =>
        Mutant.OfSynthesis(
            name, description, (specification, plant, budget) => Results.OurSupervisor(specification, misread(plant), budget));

    private static Automaton? OneRound(Automaton specification, Automaton plant, Budget budget) =>
        TextbookSupervisor.AppliesTo(specification)
            ? TextbookSupervisor.Rounds(specification, plant).First()
            : Results.OurSupervisor(specification, plant, budget);

    private static Automaton? ForbidsOthers(Automaton specification, Automaton plant, Budget budget) =>
        Results.OurSupervisor(specification.Knowing(plant.Events), plant, budget);
}
