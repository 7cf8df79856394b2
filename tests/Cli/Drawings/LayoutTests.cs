using Blockfree.Drawing;
using Microsoft.Msagl.Core.Geometry;

namespace Blockfree.Tests.Drawings;

public class LayoutTests
{
    [Theory]
    [InlineData(2, 6, 30)]
    [InlineData(5, 8, 60)]
    [InlineData(6, 30, 20)]
    [InlineData(15, 20, 20)]
    [InlineData(40, 80, 2)]
    public void NothingOverlapsAndEveryArrowJoinsItsStates(int states, int edges, int cases)
    {
        foreach (Automaton automaton in Enumerable.Range(0, cases).Select(seed => Samples.Tangle(seed, states, edges)))
        {
            Picture picture = PictureOf(automaton);
            Rectangle[] boxes =
                [.. picture.Nodes.Concat(picture.Routes.Append(picture.Entry).Select(route => route.Label)).Select(box => Padded(box, -2))];
            Assert.All(boxes, box => Assert.Single(boxes, box.Intersects));
            Assert.All(boxes, box => Assert.True(picture.Bounds.Contains(box)));
            foreach ((Arrow arrow, Route route) in picture.Diagram.Arrows.Zip(picture.Routes))
            {
                Assert.True(Padded(picture.Nodes[arrow.Source], 1).Contains(route.Curve.Start));
                Assert.True(Padded(picture.Nodes[arrow.Target], 1).Contains(route.Tip));
                Assert.Contains(Picture.Sample(route.Curve), Padded(route.Label, 12).Contains);
            }
        }
    }

    [Fact]
    public void ASmallPictureRunsAcrossAndALongOneDownwards()
    {
        Assert.True(PictureOf(Samples.Row(3)).Nodes is [var left, _, var right] && left.Right < right.Left);
        Assert.True(PictureOf(Samples.Row(30)).Nodes is [var top, .., var bottom] && top.Bottom > bottom.Top);
    }

    [Fact]
    public void AModelIsLaidOutOnceUnlessTexNeedsMoreRoomForAName()
    {
        var layouts = new Layouts();
        Automaton foreign = new AutomatonBuilder("機械").Build();

        Assert.Same(layouts.Of(Examples.Running, Budget.Default), layouts.Of(Examples.Running, Budget.Default));
        Assert.Same(layouts.Of(Examples.Running, Budget.Default), layouts.ForTex(Examples.Running, Budget.Default));
        Assert.True(layouts.ForTex(foreign, Budget.Default).Nodes[0].Width > 2 * layouts.Of(foreign, Budget.Default).Nodes[0].Width);
    }

    [Fact]
    public void WideCharactersGetMoreRoom() => Assert.True(Font.Width("機械") >= 2 * Font.Size && Font.Width("😀") > 2 * Font.Width("m"));

    private static Picture PictureOf(Model model) => new Layouts().Of(model, Budget.Default);

    private static Rectangle Padded(Rectangle box, double padding)
    {
        box.Pad(padding);
        return box;
    }
}
