namespace Blockfree.Drawing;

/// <summary>Writes a <see cref="Listing"/> as a TikZ picture with one node, which holds a table.</summary>
internal static class TikzListing
{
    public static string Write(Listing table)
    {
        var file = new TikzFile();
        string[] commands =
        [
            @"\node[inner sep=0pt] {\begin{tabular}{@{}l@{}}",
            $@"\textrm{{{table.Title}}}\\",
            .. table.Notes.Select(note => Row([note])),
            $@"\noalign{{\vskip 4pt}}\begin{{tabular}}{{@{{}}{new string('l', table.Columns.Count)}@{{}}}}",
            @"\noalign{\hrule height .8pt \vskip 2pt}",
            string.Join(" & ", table.Columns.Select(heading => $@"\textrm{{\itshape {heading}}}")) + @"\\",
            @"\noalign{\vskip 1pt \hrule height .4pt \vskip 2pt}",
            .. table.Rows.Select(Row),
            @"\noalign{\vskip 1pt \hrule height .8pt}",
            @"\end{tabular}\end{tabular}};",
        ];
        return file.Around(["x=1pt, y=1pt"], commands);

        // The braces keep a star that begins a row from being read as part of the line break before it.
        string Row(string[] cells) => "{}" + string.Join(" & ", cells.Select(cell => file.Text(TexText.Spell(cell)))) + @"\\";
    }
}
