using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;

namespace Blockfree.Drawing;

/// <summary>
/// Writes a <see cref="Picture"/>. A page finds a state as <c>[data-state="i"]</c>, and an edge's arrow, its line and its symbol in
/// a shared line as <c>[data-links~="i"]</c>. There are no ids, so a page can hold many drawings.
/// </summary>
internal sealed class SvgDiagram(Picture picture, Marks marks, bool standAlone)
{
    private readonly Rectangle bounds = picture.Bounds;

    public static Markup Write(Picture picture, Marks marks, bool standAlone) => new SvgDiagram(picture, marks, standAlone).Write();

    private Markup Write() => Svg.Frame(bounds.Width, bounds.Height, picture.Diagram.Title, standAlone, $"""
        <g class="entry">{Stroke(picture.Entry, dashed: false)}</g>
        {picture.Diagram.Arrows.Zip(picture.Routes, Arrow)}
        {picture.Diagram.Arrows.Zip(picture.Routes, Label)}
        {picture.Diagram.Nodes.Select(State)}
        """);

    private Markup Arrow(Arrow arrow, Route route) => $"<g {Identity("arrow", arrow.Edges)}>{Stroke(route, arrow.IsUncontrollable)}</g>";

    private Markup Label(Arrow arrow, Route route)
    {
        (string kind, string fill) = route.IsInline ? ("slip", "#f0f2f5") : ("paper", "#fff");
        Markup ground = Markup.When(picture.HasGround(route), $"""<rect class="{kind}" {Place(route.Label)} rx="4" fill="{fill}"/>""");
        IEnumerable<Markup> lines =
            arrow.Lines.Select((line, i) => Label(line, Shapes.StartOfLine(route.Label, i, arrow.Lines.Count, Shapes.Padding)));
        return $"{ground}{lines}";
    }

    private Markup Stroke(Route route, bool dashed)
    {
        var path = Markup.Of($"M{At(route.Curve.Start)}");
        foreach (ICurve piece in Picture.Pieces(route.Curve))
        {
            path.AppendFormatted(piece is CubicBezierSegment bezier
                ? Markup.Of($"C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.End)}")
                : Markup.Of($"L{At(piece.End)}"));
        }

        Point[] corners = Shapes.Head(route);
        Markup dashes = Markup.When(dashed, $" stroke-dasharray=\"5 3\"");
        Markup head = $"""<path d="M{At(corners[0])}L{At(corners[1])}L{At(corners[2])}Z"/>""";
        return $"""<path class="shaft" d="{path}" fill="none" stroke="currentColor" stroke-width="1.2"{dashes}/>{head}""";
    }

    private Markup Label(Line line, Point start)
    {
        string text = Font.Fit(line.Text);
        int underlined = line.IsUncontrollable ? Math.Min(line.Event.Length, text.Length) : 0;
        Markup @event = Markup.When(underlined > 0, $"""<tspan text-decoration="underline">{text[..underlined]}</tspan>""");
        (Markup boxes, Markup rest) =
            standAlone || line.Members.Count == 1 ? (new Markup(), Markup.Of($"{text[underlined..]}")) : Members(line, start);
        return $"""
            <g {Identity("label", line.Edges)}>{Svg.Tooltip(line.Text)}
              <rect {Behind(text, start, margin: 2)}/>{boxes}
              <text x="{X(start)}" y="{Y(start)}" xml:space="preserve">{@event}{rest}</text></g>
            """;
    }

    /// <summary>
    /// On a page, each symbol of a shared line has a box for its own edge's mark. It is pinned to that box, as the font may be
    /// narrower than we reckon.
    /// </summary>
    private (Markup Boxes, Markup Text) Members(Line line, Point start)
    {
        var boxes = new Markup();
        var text = Markup.Of($"{(line.IsUncontrollable ? "" : line.Event)}{line.Before}");
        start.X += Font.Width(line.Event + line.Before);
        foreach ((int i, Member member) in line.Members.Index())
        {
            Markup identity = Identity("member", [member.Edge], isMarked: marks.ClassOfLinks(line.Edges) == "");
            boxes.AppendFormatted(Markup.Of($"<rect {identity} {Behind(member.Symbol, start, margin: 1)}/>"));
            text.AppendFormatted(Markup.Of($"""{(i > 0 ? "," : "")}<tspan {identity} x="{X(start)}">{member.Symbol}</tspan>"""));
            start.X += Font.Width(member.Symbol + ",");
        }

        return (boxes, Markup.Of($"{text}{line.After}"));
    }

    private Markup State(Node node, int state)
    {
        Rectangle box = picture.Nodes[state];
        int count = node.Items.Count + 1;
        Point middle = Shapes.StartOfLine(box, 0, count, box.Width / 2);
        Markup weight = Markup.When(picture.Diagram.HasBoxes, $" font-weight=\"bold\"");
        IEnumerable<Markup> parts =
        [
            .. Shapes.Rings(node, box, picture.Diagram.HasBoxes).Select(ring => Ring(ring.Box, ring.Radius)),
            $"""<text x="{X(middle)}" y="{Y(middle)}" text-anchor="middle"{weight}>{Font.Fit(node.Name)}</text>""",
            .. node.Items.Select((item, i) => Item(item, Shapes.StartOfLine(box, i + 1, count, 2 * Shapes.Padding))),
        ];
        return $"""<g class="{Classes("state", marks.ClassOfState(state))}" data-state="{state}">{Svg.Tooltip(node.Name)}{parts}</g>""";

        Markup Item(string item, Point start) => Svg.Text(X(start), Y(start), item);
    }

    private Markup Ring(Rectangle box, double radius) =>
        $"""<rect class="paper" {Place(box)} rx="{radius}" fill="#fff" stroke="currentColor" stroke-width="1.2"/>""";

    /// <summary>The attributes of what stands for some edges. It has a mark only if they all have that one.</summary>
    private Markup Identity(string kind, IEnumerable<int> edges, bool isMarked = true) =>
        $"class=\"{Classes(kind, isMarked ? marks.ClassOfLinks(edges) : "")}\" data-links=\"{string.Join(' ', edges)}\"";

    /// <summary>The attributes of a box around a text, which only a mark makes visible.</summary>
    private Markup Behind(string text, Point start, double margin)
    {
        double top = start.Y + Font.Baseline + (Font.LineHeight / 2);
        var box = new Rectangle(start.X - margin, top - Font.LineHeight, start.X + Font.Width(text) + margin, top - 1);
        return $"{Place(box)} rx=\"3\" fill=\"none\"";
    }

    private static string Classes(string kind, string mark) => $"{kind} {mark}".TrimEnd();

    private Markup Place(Rectangle box) => $"x=\"{X(box.LeftTop)}\" y=\"{Y(box.LeftTop)}\" width=\"{box.Width}\" height=\"{box.Height}\"";

    private Markup At(Point point) => $"{X(point)} {Y(point)}";

    private double X(Point point) => point.X - bounds.Left;

    private double Y(Point point) => bounds.Top - point.Y;
}
