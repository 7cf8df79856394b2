using Blockfree.Algorithm;

namespace Blockfree.Cli;

/// <summary>Which events a supervisor cannot disable, and where it disables the others.</summary>
internal static class SupervisorSummary
{
    private const int Listed = 8;

    public static Section Of(Synthesis synthesis, ControlLaw? law, Budget budget)
    {
        var section = new Section("Control");
        IReadOnlyList<string> uncontrollable = synthesis.Uncontrollable;
        section.Add("uncontrollable", uncontrollable.Count == 0
            ? "none, so every event may be disabled; --uncontrollable names some"
            : Spelling.Word(uncontrollable));
        string[] outside = [.. synthesis.Product.Events.Except(synthesis.Specifications.SelectMany(specification => specification.Events))];
        if (outside.Length > 0)
        {
            section.Add("unspecified", Wording.Abridge(outside, "events") + (synthesis.Specifications.Count == 1
                ? "  (not in the specification's alphabet, so not restricted by it)"
                : "  (in no specification's alphabet, so not restricted by them)"));
        }

        if (synthesis.IsSolved)
        {
            AddDisablings(section, synthesis, law, budget);
        }

        return section;
    }

    private static void AddDisablings(Section section, Synthesis synthesis, ControlLaw? law, Budget budget)
    {
        try
        {
            (IEnumerable<Disabling> disablings, int count) = synthesis.Disablings(budget, law);
            section.Add("disabled", disablings, count, Listed, Describe);
            if (count == 0)
            {
                section.Add("disabled", "only what the specification itself forbids");
            }
        }
        catch (LimitExceededException limit)
        {
            section.Add("disabled", limit.During("listing these").Message);
        }
    }

    private static string Describe(Disabling disabling)
    {
        string tops = disabling.Tops.Count <= 4
            ? string.Join(" or ", disabling.Tops.Select(Spelling.Quote))
            : $"one of {disabling.Tops.Count} symbols";
        string example = Wording.After(disabling.Word, "events");
        return $"{Spelling.Quote(disabling.Event)} in state {Spelling.Quote(disabling.State)} with {tops} on top, for example {example}";
    }
}
