using Blockfree.Drawing;

namespace Blockfree.Cli;

/// <summary>A model on the page, as a diagram or a table, with a caption and a key to its marks.</summary>
internal sealed record Figure(Markup Html, bool IsWide)
{
    // Widths of a diagram in pixels: from which it may be shrunk, no longer fits half a page, and is unreadable if shrunk to a whole one.
    private const double Shrinkable = 340;
    private const double Wide = 980;
    private const double Huge = 1700;

    public static Figure Of(Subject subject, Marks? marks = null)
    {
        marks ??= Marks.None;
        Picture? picture = subject.Picture;
        double width = picture?.Bounds.Width ?? 0;
        Markup content = picture is null ? List(subject, marks) : SvgDiagram.Write(picture, marks, standAlone: false);
        Markup zoom = $"""<label class="zoom"><input type="checkbox"{Markup.When(width > Huge, $" checked")}> Actual size</label>""";
        Markup name = Markup.When(subject.Name is not null, $"<span>{subject.Name ?? ""}</span> ");
        Markup html = $"""
            <figure>
            <figcaption><b>{Page.Capital(subject.Role)}</b> {name}<span>{subject.Model.Size.ToString()}</span>
            {Markup.When(width > Shrinkable, zoom)}</figcaption>
            <div class="canvas" tabindex="0" role="group" aria-label="{subject.Role}">{content}</div>
            {Key(picture, marks)}</figure>
            """;
        return new Figure(html, width > Wide);
    }

    /// <summary>Side by side where they stay readable, and else one below the other.</summary>
    public static Markup Row(params IReadOnlyList<Figure> figures) =>
        $"""<div class="{(figures.Any(figure => figure.IsWide) ? "column" : "row")}">{figures.Select(figure => figure.Html)}</div>""";

    public static Markup Comparison(Subject input, Subject? result, Changes changes)
    {
        Figure second = result is null
            ? new Figure(
                $"""<figure><figcaption><b>Result</b></figcaption><p class="canvas">There is no result.</p></figure>""", IsWide: false)
            : Of(result, changes.Result);
        return $"{Row(Of(input, changes.Input), second)}{Page.Note(changes.Caveat)}";
    }

    private static Markup List(Subject subject, Marks marks)
    {
        Listing table = subject.Listing;
        IEnumerable<string> notes = table.Title == subject.Model.ToString() ? table.Notes : table.Notes.Prepend(table.Title);
        return $"""
            <div class="notes">{notes.Select(note => Markup.Of($"<p>{note}</p>"))}</div>
            <table class="listing"><thead><tr>{Page.Headings(table.Columns)}</tr></thead>
            <tbody>{table.Rows.Select(Line)}</tbody></table>
            """;

        Markup Line(string[] cells, int link) =>
            $"""<tr class="{marks.ClassOfLinks(link)}" data-links="{link}">{cells.Select(Cell)}</tr>""";

        static Markup Cell(string text) => $"<td>{Font.Fit(text)}</td>";
    }

    private static Markup Key(Picture? picture, Marks marks)
    {
        IEnumerable<Mark> used = picture is null
            ? marks.Links.Where(link => link.Key < Listing.MaxRows).Select(link => link.Value)
            : marks.States.Values.Concat(marks.Links.Values);
        List<Markup> entries = [.. used.Distinct().Order().Select(Entry)];
        if (picture?.Diagram.Arrows.Any(arrow => arrow.Lines.Any(line => line.IsUncontrollable)) == true)
        {
            entries.Add($"<li><u>underlined</u> events and dashed arrows are uncontrollable</li>");
        }

        if (picture?.Diagram.Arrows.Any(arrow => arrow.Lines.Any(line => line.Members.Count > 1)) == true)
        {
            entries.Add($"<li>{{…}} is one edge for each symbol in it</li>");
        }

        return Markup.When(entries.Count > 0, $"""<ul class="key">{entries}</ul>""");
    }

    private static Markup Entry(Mark mark) => mark switch
    {
        Mark.Removed => Markup.Of($"""<li><span class="removed">removed</span></li>"""),
        Mark.Added => Markup.Of($"""<li><span class="added">new</span></li>"""),
        Mark.Changed => Markup.Of($"""<li><span class="changed">changed</span> split state, or edge kept for some stacks only</li>"""),
        _ => Markup.Of($"""<li><span class="faulty">at fault</span></li>"""),
    };
}
