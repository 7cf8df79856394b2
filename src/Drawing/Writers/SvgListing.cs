namespace Blockfree.Drawing;

/// <summary>Writes a <see cref="Listing"/> as a stand-alone image.</summary>
internal static class SvgListing
{
    private const double Margin = 14;
    private const double Gap = 24;

    public static Markup Write(Listing table)
    {
        var lefts = new double[table.Columns.Count + 1];
        lefts[0] = Margin;
        for (int column = 0; column < table.Columns.Count; column++)
        {
            lefts[column + 1] = lefts[column] + Gap + Widest(table.Rows.Select(row => row[column]).Append(table.Columns[column]));
        }

        string[] notes = [table.Title, .. table.Notes];
        int head = notes.Length + 1;
        double right = Math.Max(lefts[^1] - Gap, Margin + notes.Max(Font.Width));
        Markup content = $"""
            {notes.Select(Note)}
            <g font-weight="bold">{Row(table.Columns, Middle(head) - 6)}</g>
            <path d="M{Margin} {Middle(head) + 5}H{right}" stroke="currentColor"/>
            {table.Rows.Select((row, i) => Row(row, Middle(head + 1 + i)))}
            """;
        return Svg.Frame(right + Margin, Middle(head + table.Rows.Count + 1) + Margin, table.Title, standAlone: true, content);

        Markup Row(IEnumerable<string> cells, double y) =>
            $"<g>{cells.Select((cell, column) => Svg.Text(lefts[column], y + Font.Baseline, cell))}</g>";
    }

    private static Markup Note(string note, int line) => $"""<text x="{Margin}" y="{Middle(line) + Font.Baseline}">{note}</text>""";

    private static double Middle(int line) => Margin + ((line + 0.5) * Font.LineHeight);

    private static double Widest(IEnumerable<string> cells) => cells.Max(cell => Font.Width(Font.Fit(cell)));
}
