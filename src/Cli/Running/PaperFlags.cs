using System.CommandLine;
using Blockfree.Algorithm;

namespace Blockfree.Cli;

/// <summary>The flags behind <see cref="PaperOptions"/>: a preset, and then changes to it.</summary>
internal static class PaperFlags
{
    private static (string[] Flags, string[] Steps)[] Reach =>
    [
        (["--literal", "--optimised"], ["1", "2", "3", "10", "11"]),
        (["--approximation"], ["1", "2", "10", "11"]),
        (["--restrict-productions", "--no-restrict-productions"], ["3"]),
        (["--merge-grammar-steps", "--no-merge-grammar-steps"], ["3"]),
        (["--merge-edges", "--no-merge-edges"], ["10", "11"]),
    ];

    public static Option[] All =>
    [
        Flags.Switch("--literal", "Start from the steps as the paper defines them."),
        Flags.Switch("--optimised", "Start from the 1-approximation and all three optimisations."),
        Flags.Value("--approximation", "K|none", "Leave out what the top K stack symbols show to be inaccessible."),
        .. OnAndOff("restrict-productions", "Step 3 generates only productions for what can be reached."),
        .. OnAndOff("merge-grammar-steps", "Step 3 generates only the productions that step 4 keeps."),
        .. OnAndOff("merge-edges", "Steps 10 and 11 merge adjacent edges."),
    ];

    public static PaperOptions Read(Call call, PaperOptions preset)
    {
        PaperOptions options = Changed(call, preset);
        if (options.MergeGrammarSteps)
        {
            call.Idle.Add(
                "steps 3 and 4 are merged, which restricts the productions too; add --no-merge-grammar-steps",
                "--no-restrict-productions");
        }

        return options;
    }

    /// <summary>Notes the flags that change none of the steps that are to run.</summary>
    public static void NoteIdle(Call call, IEnumerable<Step> route)
    {
        string[] ids = [.. route.Select(step => step.Id is ['1', >= 'a'] ? "1" : step.Id)];
        string left = ids is [_] ? $"this is step {route.First().Id}" : $"this input starts at step {ids[0]}";
        foreach ((string[] flags, string[] steps) in Reach.Where(reach => !reach.Steps.Intersect(ids).Any()))
        {
            string named = steps is [var only]
                ? $"step {only}"
                : $"steps {string.Join(", ", steps[..^1])} and {steps[^1]}";
            call.Idle.Add($"it changes only {named}, and {left}", flags);
        }
    }

    private static PaperOptions Changed(Call call, PaperOptions preset)
    {
        if (Choose(call, "--optimised", "--literal") is { } isOptimised)
        {
            preset = isOptimised ? PaperOptions.Optimised : PaperOptions.Literal;
        }

        return new PaperOptions
        {
            Approximation = call.Text("--approximation") == "none"
                ? null
                : call.Number("--approximation", least: 0) ?? preset.Approximation,
            RestrictProductions = Choose(call, "--restrict-productions", "--no-restrict-productions") ?? preset.RestrictProductions,
            MergeGrammarSteps = Choose(call, "--merge-grammar-steps", "--no-merge-grammar-steps") ?? preset.MergeGrammarSteps,
            MergeEdges = Choose(call, "--merge-edges", "--no-merge-edges") ?? preset.MergeEdges,
        };
    }

    /// <summary>An id from the command line, or an error that lists the known ones.</summary>
    public static string RequireStep(string id, IEnumerable<string> known) => known.Contains(id)
        ? id
        : throw new UsageException($"there is no step {Spelling.Quote(id)}; ID is one of {string.Join(", ", known)}");

    private static Option[] OnAndOff(string name, string description) =>
    [
        Flags.Switch("--" + name, $"{description} --no-{name} turns it off."),
        new Option<bool>("--no-" + name) { Hidden = true, Arity = ArgumentArity.Zero },
    ];

    private static bool? Choose(Call call, string yes, string no) => (call.Has(yes), call.Has(no)) switch
    {
        (true, true) => throw new UsageException($"{yes} and {no} exclude each other"),
        (false, false) => null,
        var (isYes, _) => isYes,
    };
}
