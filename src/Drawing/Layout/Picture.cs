using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;

namespace Blockfree.Drawing;

/// <summary>Where an arrow runs. Its head ends in <paramref name="Tip"/>, and an inline label lies on the curve.</summary>
internal sealed record Route(ICurve Curve, Point Tip, Rectangle Label, bool IsInline = false);

/// <summary>A diagram in which everything has its place. As in Msagl, y grows upwards.</summary>
/// <param name="Diagram">What is shown.</param>
/// <param name="Nodes">The box of each node.</param>
/// <param name="Routes">The route of each arrow.</param>
/// <param name="Entry">The arrow into the initial state. Its label's box is the room that it takes.</param>
internal sealed record Picture(Diagram Diagram, IReadOnlyList<Rectangle> Nodes, IReadOnlyList<Route> Routes, Route Entry)
{
    // Past these a picture is no longer read but searched, and the time for its layout grows steeply.
    public const int MaxStates = 60;
    public const int MaxArrows = 100;
    public const int MaxEdges = 300;
    public const int MaxItems = 400;

    /// <summary>A picture that is wider than a column of text when it runs from left to right is tried downwards too.</summary>
    private const double ColumnWidth = 760;

    private const int MaxArrowsBeside = 40;

    /// <summary>Whether no arrow runs through a label, and no label is so near another that they read as one.</summary>
    public bool IsClean { get; init; }

    public Rectangle Bounds
    {
        get
        {
            IEnumerable<Rectangle> arrows = Routes.Append(Entry).SelectMany(route => new[] { route.Label, BoundsOf(route.Curve) });
            var bounds = new Rectangle(Nodes.Concat(arrows));
            bounds.Pad(12);
            return bounds;
        }
    }

    /// <summary>Null for a grammar, a parser, and a model that is too large to draw.</summary>
    public static Diagram? DiagramOf(Model model, Budget budget) => Fits(model) ? Diagram.Of(model, budget) : null;

    public static Picture Of(Diagram diagram, Budget budget)
    {
        Picture picture = Tidiest(diagram, across: true, budget);
        return picture.Bounds.Width > ColumnWidth
            && Tidiest(diagram, across: false, budget) is var down && down.Bounds.Width < picture.Bounds.Width
            ? down
            : picture;
    }

    /// <summary>Whether <paramref name="model"/> is drawn as a diagram, and not listed in a table.</summary>
    public static bool Fits(Model model) =>
        Diagram.GraphOf(model) is { States.Count: <= MaxStates, Edges.Length: <= MaxEdges } automaton
        && automaton.Edges.Where(edge => edge.Source != edge.Target).DistinctBy(edge => (edge.Source, edge.Target)).Count() <= MaxArrows
        && (model is not LrMachine machine || automaton.States.Ids.Sum(state => machine.ItemsOf(state).Length) <= MaxItems);

    /// <summary>Points along a curve, so close that no label fits between two of them.</summary>
    public static Point[] Sample(ICurve curve) => [.. Pieces(curve).SelectMany(piece =>
    {
        int count = 2 + (int)(piece.BoundingBox.Diagonal / 4);
        return Enumerable.Range(0, count + 1).Select(i => piece[piece.ParStart + ((piece.ParEnd - piece.ParStart) * i / count)]);
    })];

    /// <summary>The straight lines and Bézier segments that a curve consists of.</summary>
    public static IEnumerable<ICurve> Pieces(ICurve curve) => curve is Curve whole ? whole.Segments : [curve];

    /// <summary>Whether a label covers what is behind it: its own arrow, or in a crowded picture one that could not be kept away.</summary>
    public bool HasGround(Route route) => route.IsInline || !IsClean;

    /// <summary>
    /// Labels stand beside their arrows where that is clean. In a crowded picture they interrupt them, which leaves no doubt.
    /// </summary>
    private static Picture Tidiest(Diagram diagram, bool across, Budget budget) =>
        diagram.Arrows.Count <= MaxArrowsBeside && new Layers(diagram, across, inline: false).Arrange(budget) is { IsClean: true } beside
            ? beside
            : new Layers(diagram, across, inline: true).Arrange(budget);

    // A curve's own box includes its control points.
    private static Rectangle BoundsOf(ICurve curve) => new(Sample(curve));
}
