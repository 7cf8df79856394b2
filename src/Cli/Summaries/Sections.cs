using Blockfree.Algorithm;

namespace Blockfree.Cli;

/// <summary>How the parts of a summary look in the terminal.</summary>
internal static class Sections
{
    public static void Show(this Section section, Answer answer)
    {
        if (section.Rows.Any())
        {
            answer.Say(new Phrase(section.Heading, Ink.Strong));
            answer.Show([.. section.Rows.Select(row => (Phrase[])[row.Label, row.Text])]);
        }
    }
}
