using Blockfree.Algorithm;
using Blockfree.Drawing;

namespace Blockfree.Cli;

/// <summary>The control law on the page.</summary>
internal static class LawTable
{
    public static Markup Write(ControlLaw law)
    {
        if (law.Count == 0)
        {
            return Page.Note("The supervisor disables nothing: it allows every event that the plants can do.");
        }

        string cut = law.Count > Listing.MaxRows
            ? $"The table has the first {Listing.MaxRows} of {ModelSize.Count(law.Count, "rows")}; --law writes all."
            : "";
        Markup headings = Page.Headings("State", "Top of the stack", "Disabled", "Of these, not forbidden by a specification");
        return $"""
            {Page.Note("The events that the plants can do and the supervisor does not allow. Elsewhere it allows all.")}
            <figure><div class="canvas" tabindex="0" role="group" aria-label="control law">
            <table class="listing law"><thead><tr>{headings}</tr></thead>
            <tbody>{law.Rules.Take(Listing.MaxRows).Select(Row)}</tbody></table></div></figure>
            {Page.Note(cut)}
            """;
    }

    private static Markup Row(ControlLaw.Rule rule) =>
        $"<tr>{Cell(rule.State)}{Cell(rule.Top)}{Cell(rule.Events)}{Cell(rule.Specified)}</tr>";

    private static Markup Cell(params string[] names) => $"<td>{string.Join(' ', names.Select(Spelling.Quote))}</td>";
}
