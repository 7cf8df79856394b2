namespace Blockfree.Formats;

/// <summary>A control problem as one CoSy file states it. Its uncontrollable events are marked on the automata.</summary>
/// <param name="Specification">The automaton with the id spec.</param>
/// <param name="Plants">Those with the ids plant, plant1, plant2 and so on, which run in parallel.</param>
/// <param name="TestWords">What the file expects of the supervisor.</param>
internal sealed record Scenario(Automaton Specification, IReadOnlyList<Automaton> Plants, IReadOnlyList<TestWord> TestWords)
{
    public const string SpecificationId = "spec";
    private const string PlantId = "plant";

    public static bool IsIn(Document document) => document.Ids.Contains(SpecificationId) && document.Ids.Any(IsPlant);

    /// <summary>In the order of <see cref="Plants"/>.</summary>
    public static IEnumerable<string> PlantIdsOf(Document document) => document.Ids.Where(IsPlant);

    /// <exception cref="ModelFormatException">The file is no scenario, or one of its automata is invalid.</exception>
    public static Scenario Of(Document document)
    {
        if (!IsIn(document))
        {
            throw document.Source.Error(
                "this is no CoSy scenario, which has an automaton with the id spec, and plant or plant1, plant2, …");
        }

        foreach (string id in document.Ids.Where(id => id != SpecificationId && !IsPlant(id)))
        {
            document.Source.Warn(
                $"{Spelling.Quote(id)} is not used: a scenario is spec, and plant or plant1, plant2, …");
        }

        return new Scenario(
            document.Pick<Automaton>(SpecificationId), [.. PlantIdsOf(document).Select(document.Pick<Automaton>)], document.TestWords);
    }

    private static bool IsPlant(string id) =>
        id.StartsWith(PlantId, StringComparison.Ordinal) && id.Skip(PlantId.Length).All(char.IsAsciiDigit);
}
