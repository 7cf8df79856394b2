using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;

namespace Blockfree.Drawing;

/// <summary>The geometry of nodes, labels and heads that all writers share, and the two kinds of arrow that we shape ourselves.</summary>
internal static class Shapes
{
    public const double HeadLength = 9;
    public const double LoopReach = 30;
    public const double Padding = 5;

    private const double Diameter = 40;
    private const double EntryLength = 26;
    private const double InnerRing = 3.5;
    private const double HalfHeadWidth = 3.4;

    /// <summary>A circle, stretched where the name needs it, or a box around the items of an LR machine's state.</summary>
    public static Rectangle BoxOf(Node node, bool isBox)
    {
        double text = node.Items.Prepend(node.Name).Max(line => Font.Width(Font.Fit(line)));
        return isBox
            ? Box(Math.Max(Diameter, text + (4 * Padding)), ((node.Items.Count + 1) * Font.LineHeight) + (3 * Padding))
            : Box(text <= Diameter - 14 ? Diameter : text + 24, Diameter);
    }

    public static Rectangle BoxOf(Arrow arrow) =>
        Box(arrow.Lines.Max(line => Font.Width(Font.Fit(line.Text))) + (2 * Padding), (arrow.Lines.Count * Font.LineHeight) + Padding);

    public static double CornerRadius(bool isBox) => isBox ? 6 : Diameter / 2;

    /// <summary>The borders of a node from the outside in, each with the radius of its corners.</summary>
    public static IEnumerable<(Rectangle Box, double Radius)> Rings(Node node, Rectangle box, bool isBox)
    {
        yield return (box, CornerRadius(isBox));
        if (node.IsMarking)
        {
            box.Pad(-InnerRing);
            yield return (box, CornerRadius(isBox) - InnerRing);
        }
    }

    /// <summary>The corners of an arrow's head.</summary>
    public static Point[] Head(Route route)
    {
        Point neck = route.Curve.End;
        Point wing = (route.Tip - neck).Rotate90Cw() * (HalfHeadWidth / HeadLength);
        return [route.Tip, neck + wing, neck - wing];
    }

    /// <summary>Where the baseline of one of <paramref name="count"/> lines begins, if they stand in the middle of a box.</summary>
    public static Point StartOfLine(Rectangle box, int line, int count, double indent) =>
        new(box.Left + indent, box.Center.Y + ((((count - 1) / 2.0) - line) * Font.LineHeight) - Font.Baseline);

    /// <summary>A loop on one side of a node, with its label beyond it. <paramref name="side"/> is a unit vector along an axis.</summary>
    public static Route Loop(Rectangle node, bool isBox, Point side, Rectangle label)
    {
        const double Spread = 8;
        bool isRound = !isBox && (side.Y == 0 || node.Width <= Diameter);
        Point rim = Rim(node, side);
        Point foot = isRound ? rim - (1.6 * side) : rim;
        Point along = side.Rotate90Cw();
        (Point start, Point tip) = (foot - (Spread * along), foot + (Spread * along));
        Point outwards = (side + (0.4 * along)).Normalize();
        var curve = new CubicBezierSegment(
            start, start + (34 * side) - (15 * along), tip + (38 * outwards), tip + (HeadLength * outwards));
        label.Center = rim + ((LoopReach - 3) * side) + (Rim(label, side) - label.Center);
        return new Route(curve, tip, label);
    }

    /// <summary>The arrow from nowhere that enters a node from one side.</summary>
    public static Route Entry(Rectangle node, Point side)
    {
        Point tip = Rim(node, side);
        Point start = tip + (EntryLength * side);
        Point girth = 4 * side.Rotate90Cw();
        return new Route(new LineSegment(start, tip + (HeadLength * side)), tip, new Rectangle(start + girth, tip + side - girth));
    }

    private static Point Rim(Rectangle box, Point side) => box.Center + new Point(side.X * box.Width / 2, side.Y * box.Height / 2);

    private static Rectangle Box(double width, double height) => new(new Point(-width / 2, -height / 2), new Point(width / 2, height / 2));
}
