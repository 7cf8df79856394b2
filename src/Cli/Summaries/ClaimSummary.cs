using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Cli;

/// <summary>What <c>refute</c> and <c>check --claim</c> share: a claim's faults, and the models and verdicts behind its own.</summary>
internal static class ClaimSummary
{
    /// <summary>A model with more edges or productions is given only by its size.</summary>
    private const int Shown = 20, InJson = 2000;

    /// <summary>Reads a claim and works with it. A fault in it is shown at its place, as one in a file is.</summary>
    public static T With<T>(string text, Func<Claim, T> work)
    {
        try
        {
            return work(Claim.Parse(text));
        }
        catch (ClaimFormatException bad)
        {
            throw new ModelFormatException(bad.Reason, "<claim>", line: 1, bad.Column, text.ReplaceLineEndings(" "));
        }
    }

    public static void Show(Answer answer, ClaimResult result)
    {
        answer["part"] = result.Verdict.Witness is null ? null : result.Part;
        answer["parts"] = JsonAnswer.Of(result.Parts);
        answer["models"] = result.Models.Select(made => new Fields
        {
            ["name"] = made.Key,
            ["size"] = made.Value.Size,
            ["model"] = made.Value.Size.Links <= InJson ? ModelFile.ToText(made.Value) : null,
        });
        foreach ((string term, Model model) in result.Models.Skip(1))
        {
            answer.Say(new Phrase(term, Ink.Strong), $": {model}");
            foreach (string line in result.Verdict.Witness is not null && model.Size.Links <= Shown && model is not LrMachine
                ? ModelFile.ToText(model).Split('\n', StringSplitOptions.RemoveEmptyEntries)
                : [])
            {
                answer.Say("  " + line);
            }
        }

        answer.Say(new Phrase("Parts of the claim", Ink.Strong));
        answer.Show(Verdicts.Table(result.Parts));
    }
}
