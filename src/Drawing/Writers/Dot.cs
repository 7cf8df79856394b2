using System.Globalization;
using System.Text;

namespace Blockfree.Drawing;

/// <summary>Writes Graphviz's language. Nodes are numbered, so that names occur only inside labels.</summary>
internal static class Dot
{
    /// <summary>Graphviz refuses a string of more than 16,384 bytes, and escaping can make five of a letter.</summary>
    private const int MaxLine = 2000;

    private const string Opening = """
        digraph {
          rankdir=LR;
          node [fontname="monospace"];
          edge [fontname="monospace"];

        """;

    public static string Write(Diagram diagram, Budget budget)
    {
        var dot = new StringBuilder(Opening);
        dot.Append(CultureInfo.InvariantCulture, $"  start [shape=none, label=\"\", width=0, height=0];\n  start -> s{diagram.Initial};\n");
        foreach ((int state, Node node) in diagram.Nodes.Index())
        {
            budget.CheckTime();
            string shape = diagram.HasBoxes ? node.IsMarking ? "box, peripheries=2" : "box" : node.IsMarking ? "doublecircle" : "circle";
            dot.Append(CultureInfo.InvariantCulture, $"  s{state} [shape={shape}, label={Label([node.Name, .. node.Items])}];\n");
        }

        // A plain label cannot underline one event, so the uncontrollable edges get a dashed arrow of their own.
        foreach (Arrow arrow in diagram.Arrows)
        {
            foreach (IGrouping<bool, Line> lines in arrow.Lines.GroupBy(line => line.IsUncontrollable))
            {
                budget.CheckTime();
                string attributes = $"label={Label([.. lines.Select(line => line.Text)])}{(lines.Key ? ", style=dashed" : "")}";
                dot.Append(CultureInfo.InvariantCulture, $"  s{arrow.Source} -> s{arrow.Target} [{attributes}];\n");
            }
        }

        return dot.Append("}\n").ToString();
    }

    public static string Write(Listing table)
    {
        string[][] rows = [[.. table.Columns], .. table.Rows];
        int[] widths = [.. table.Columns.Select((_, column) => rows.Max(row => Font.Fit(row[column]).Length))];
        IEnumerable<string> lines = rows.Select(row => string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
        return $"{Opening}  table [shape=box, label={Label([table.Title, .. table.Notes, "", .. lines])}];\n}}\n";
    }

    /// <summary>Several lines are set flush left, each as a string of its own.</summary>
    private static string Label(string[] lines) =>
        lines is [var line] ? $"\"{Escape(line)}\"" : string.Join("\n    + ", lines.Select(line => $"\"{Escape(line)}\\l\""));

    // Graphviz expands entities such as &lt; in plain labels too.
    private static string Escape(string text) => Font.Fit(text, MaxLine)
        .Replace("\\", "\\\\", StringComparison.Ordinal)
        .Replace("\"", "\\\"", StringComparison.Ordinal)
        .Replace("&", "&amp;", StringComparison.Ordinal);
}
