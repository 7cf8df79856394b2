namespace Blockfree.Drawing;

/// <summary>Writes a <see cref="Listing"/> as a TikZ picture with one node, which holds a table.</summary>
internal static class TikzListing
{
    /// <summary>An accent or a symbol takes some thirty words of TeX's memory. A table with more of them ends early.</summary>
    private const int MaxSymbols = 30_000;

    public static string Write(Listing table)
    {
        int symbols = 0;
        table = table with { Rows = [.. table.Rows.TakeWhile(row => (symbols += row.Sum(SymbolsIn)) <= MaxSymbols)] };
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

    private static int SymbolsIn(string cell) => Font.Fit(TexText.Spell(cell)).Count(letter => !char.IsAscii(letter));
}
