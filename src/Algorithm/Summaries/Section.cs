namespace Blockfree.Algorithm;

/// <summary>A part of a summary: a heading over labelled lines. The terminal and the report both show it.</summary>
internal sealed class Section(string heading)
{
    private readonly List<(string Label, string Text)> rows = [];

    public string Heading => heading;

    /// <summary>A label that repeats the one above it is left out.</summary>
    public IEnumerable<(string Label, string Text)> Rows =>
        rows.Select((row, i) => (i > 0 && rows[i - 1].Label == row.Label ? "" : row.Label, row.Text));

    public void Add(string label, string text) => rows.Add((label, text));

    /// <summary>Adds the first few of a list, and a count of the rest, so that a summary fits a screen.</summary>
    public void Add<T>(string label, IReadOnlyList<T> items, int most, Func<T, string> describe) =>
        Add(label, items, items.Count, most, describe);

    /// <summary>The same for a list whose length is known, and whose items are made only as they are read.</summary>
    public void Add<T>(string label, IEnumerable<T> items, int count, int most, Func<T, string> describe)
    {
        int shown = count == most + 1 ? count : Math.Min(count, most);
        foreach (T item in items.Take(shown))
        {
            Add(label, describe(item));
        }

        if (shown < count)
        {
            Add(label, $"… and {ModelSize.Count(count - shown, "others")}");
        }
    }

    /// <summary>The heading over the rows, or nothing without any.</summary>
    public override string ToString() => rows.Count == 0 ? ""
        : heading + "\n" + string.Concat(Rows.Select(row => $"  {row.Label.PadRight(rows.Max(each => each.Label.Length))}  {row.Text}\n"));
}
