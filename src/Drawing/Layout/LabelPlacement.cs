using Microsoft.Msagl.Core.Geometry;

namespace Blockfree.Drawing;

/// <summary>
/// Moves a label that something runs through to a freer place beside its arrow, and a loop to a freer side of its state.
/// Covering a box costs more than any number of crossing curves, so no move brings two texts together.
/// </summary>
internal sealed class LabelPlacement
{
    private const long CostOfBox = 1L << 40;
    private const long CostOfStraying = 1L << 20;
    private const long CostOfCrossing = 16;
    private const double Nearby = 7;
    private const int Rounds = 2;

    private static readonly Point[] Sides = [new(0, 1), new(1, 0), new(0, -1), new(-1, 0)];
    private static readonly int[] Slides = [0, 1, -1];

    private readonly Picture picture;
    private readonly Route[] routes;
    private readonly Point[][] points;

    private LabelPlacement(Picture picture)
    {
        this.picture = picture;
        routes = [.. picture.Routes, picture.Entry];
        points = [.. routes.Select(PointsOf)];
    }

    public static Picture Improve(Picture picture, Budget budget)
    {
        var placement = new LabelPlacement(picture);
        for (int i = 0; i < Rounds * picture.Routes.Count; i++)
        {
            budget.CheckTime();
            placement.Improve(i % picture.Routes.Count);
        }

        bool isClean = Enumerable.Range(0, picture.Routes.Count)
            .All(arrow => placement.Cost(arrow, placement.routes[arrow]) < CostOfCrossing);
        return picture with { Routes = placement.routes[..^1], IsClean = isClean };
    }

    private static Point[] PointsOf(Route route) => [.. Picture.Sample(route.Curve), route.Tip];

    private static bool IsStraight(Route route) => Math.Min(route.Curve.BoundingBox.Width, route.Curve.BoundingBox.Height) < 1;

    private static Rectangle TextOf(Route route) => Padded(route.Label, -2);

    private static Rectangle Padded(Rectangle box, double padding)
    {
        box.Pad(padding);
        return box;
    }

    private void Improve(int arrow)
    {
        // Msagl puts the label of a straight arrow towards one end, so there the middle wins a tie.
        long least = routes[arrow].IsInline ? 0 : Cost(arrow, routes[arrow]) + (IsStraight(routes[arrow]) ? 1 : 0);
        foreach (Route candidate in Alternatives(arrow).TakeWhile(_ => least > 0))
        {
            if (Cost(arrow, candidate) is var cost && cost < least)
            {
                (least, routes[arrow], points[arrow]) = (cost, candidate, PointsOf(candidate));
            }
        }
    }

    private IEnumerable<Route> Alternatives(int arrow)
    {
        Route route = routes[arrow];
        if (picture.Diagram.Arrows[arrow] is { IsLoop: true } loop)
        {
            // The label may slide along that side until its first or last letters face the loop.
            var slack = new Point(
                Math.Max(0, (route.Label.Width / 2) - Font.LineHeight), Math.Max(0, (route.Label.Height - Font.LineHeight) / 2));
            return from slide in Slides
                   from side in Sides
                   let centred = Shapes.Loop(picture.Nodes[loop.Source], picture.Diagram.HasBoxes, side, route.Label)
                   let centre = centred.Label.Center + (slide * new Point(side.Y * slack.X, side.X * slack.Y))
                   select centred with { Label = centred.Label with { Center = centre } };
        }

        // From the middle of the arrow outwards, with a side or a corner of the label on the curve.
        const int Stops = 12;
        Point[] curve = points[arrow];
        return from stop in Enumerable.Range(1, Stops - 1).OrderBy(stop => Math.Abs(stop - (Stops / 2)))
               from side in Sides.Concat(Sides.Select(side => side + side.Rotate90Cw()))
               let centre = curve[curve.Length * stop / Stops] + new Point(side.X * route.Label.Width / 2, side.Y * route.Label.Height / 2)
               select route with { Label = route.Label with { Center = centre } };
    }

    private long Cost(int arrow, Route candidate)
    {
        (Rectangle text, Rectangle halo) = (TextOf(candidate), Padded(candidate.Label, Nearby));
        bool isLoop = picture.Diagram.Arrows[arrow].IsLoop;
        Rectangle loop = isLoop ? new Rectangle(Picture.Sample(candidate.Curve)) : text;
        long cost = CostOfBox * picture.Nodes.Count(text.Intersects);
        cost += isLoop || candidate.IsInline ? 0 : CostOfCrossing * points[arrow].Count(text.Contains);
        cost += isLoop || points[arrow].Any(halo.Contains) ? 0 : CostOfStraying;
        foreach (int other in Enumerable.Range(0, routes.Length).Where(other => other != arrow))
        {
            cost += text.Intersects(routes[other].Label) || loop.Intersects(routes[other].Label) ? CostOfBox
                : other < picture.Routes.Count && halo.Intersects(routes[other].Label) ? CostOfCrossing : 0;
            foreach (Point point in points[other])
            {
                // Close to another arrow, a label could be taken for that one's.
                cost += text.Contains(point) || loop.Contains(point) ? CostOfCrossing : halo.Contains(point) ? 1 : 0;
            }
        }

        return cost;
    }
}
