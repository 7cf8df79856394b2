using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;

namespace Blockfree.Drawing;

/// <summary>Writes a <see cref="Picture"/> whose texts <see cref="TexText.Spell"/> has spelled.</summary>
internal sealed class TikzDiagram
{
    /// <summary>TeX has no length over 16,383 pt, and TikZ adds lengths up. A larger picture than this is scaled down.</summary>
    private const double MaxPoints = 8000;

    private readonly TikzFile file = new();
    private readonly Picture picture;
    private readonly Rectangle bounds;
    private readonly double scale;

    private TikzDiagram(Picture picture)
    {
        (this.picture, bounds) = (picture, picture.Bounds);
        scale = Math.Min(1, Math.Floor(100 * MaxPoints / (TikzFile.Points * Math.Max(bounds.Width, bounds.Height))) / 100);
    }

    public static string Write(Picture picture) => new TikzDiagram(picture).Write();

    private string Write()
    {
        string text = "inner sep=0pt, outer sep=0pt, text depth=0pt" + (scale < 1 ? $", scale={TikzFile.Number(scale)}" : "");

        // The looks are styles, so that an author can change them in one place.
        string[] options =
        [
            $"x=1pt, y=1pt, line width={Length(0.9)}",
            "state/.style={draw, fill=white}",
            "arrow/.style={draw}",
            $"uncontrollable/.style={{dash pattern=on {Length(5)} off {Length(3)}}}",
            "head/.style={fill}",
            $"ground/.style={{fill=black!6, rounded corners={Length(4)}}}",
            $"title/.style={{anchor=base, {text}}}",
            $"caption/.style={{anchor=base west, {text}}}",
        ];
        (Arrow Arrow, Route Route)[] arrows = [.. picture.Diagram.Arrows.Zip(picture.Routes)];
        string[] commands =
        [
            Stroke(picture.Entry, dashed: false),
            .. arrows.Select(each => Stroke(each.Route, each.Arrow.IsUncontrollable)),
            .. arrows.SelectMany(each => Label(each.Arrow, each.Route)),
            .. picture.Diagram.Nodes.Zip(picture.Nodes).SelectMany(each => State(each.First, each.Second)),
        ];
        return file.Around(options, commands);
    }

    private string Stroke(Route route, bool dashed)
    {
        IEnumerable<string> pieces = Picture.Pieces(route.Curve).Select(piece => piece is CubicBezierSegment bezier
            ? $".. controls {At(bezier.B(1))} and {At(bezier.B(2))} .. {At(bezier.End)}"
            : $"-- {At(piece.End)}");
        string shaft = $@"\path[arrow{(dashed ? ", uncontrollable" : "")}] {At(route.Curve.Start)} {string.Join("\n  ", pieces)};";
        return $"{shaft}\n\\path[head] {string.Join(" -- ", Shapes.Head(route).Select(At))} -- cycle;";
    }

    private IEnumerable<string> Label(Arrow arrow, Route route)
    {
        if (picture.HasGround(route))
        {
            yield return $@"\path[{(route.IsInline ? "ground" : "fill=white")}] {Box(route.Label)};";
        }

        foreach ((int i, Line line) in arrow.Lines.Index())
        {
            string text = file.Text(line.Text, underlined: line.IsUncontrollable ? line.Event.Length : 0);
            yield return Put("caption", Shapes.StartOfLine(route.Label, i, arrow.Lines.Count, Shapes.Padding), text);
        }
    }

    private IEnumerable<string> State(Node node, Rectangle box)
    {
        foreach ((Rectangle ring, double radius) in Shapes.Rings(node, box, picture.Diagram.HasBoxes))
        {
            yield return ring.Width <= (2 * radius) + 0.01
                ? $@"\path[state] {At(ring.Center)} circle[radius={Length(radius)}];"
                : $@"\path[state, rounded corners={Length(radius)}] {Box(ring)};";
        }

        int count = node.Items.Count + 1;
        string name = file.Text(node.Name);
        yield return Put("title", Shapes.StartOfLine(box, 0, count, box.Width / 2), name);
        foreach ((int i, string item) in node.Items.Index())
        {
            yield return Put("caption", Shapes.StartOfLine(box, i + 1, count, 2 * Shapes.Padding), file.Text(item));
        }
    }

    private string Put(string style, Point baseline, string source) => $@"\node[{style}] at {At(baseline)} {{{source}}};";

    private string Box(Rectangle box) => $"{At(box.LeftBottom)} rectangle {At(box.RightTop)}";

    private string At(Point point) => $"({Scaled(point.X - bounds.Left)},{Scaled(point.Y - bounds.Bottom)})";

    private string Length(double length) => Scaled(length) + "pt";

    private string Scaled(double length) => TikzFile.Number(length * TikzFile.Points * scale);
}
