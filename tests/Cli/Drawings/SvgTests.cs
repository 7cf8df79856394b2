using System.Xml.Linq;
using Blockfree.Algorithm;
using Blockfree.Drawing;
using Blockfree.Formats;

namespace Blockfree.Tests.Drawings;

public class SvgTests
{
    [Fact]
    public void ADiagramHasEveryStateAndEdgeAndParallelEdgesShareAnArrow()
    {
        XElement svg = Parse(Examples.Running);

        Assert.Equal(
            ["p0 1", "p3 2", "p4 2", "p1 1", "p2 1"],
            OfClass(svg, "state").Select(state => $"{Texts(state)[0]} {Named(state, "rect").Count()}"));
        Assert.Equal(
            ["0 1", "2 3", "4", "5", "6", "7", "8", "9"], OfClass(svg, "arrow").Select(arrow => (string)arrow.Attribute("data-links")));
        Assert.Equal(["a : X∈{$,•} / • X", "b : • / ε", "ε : $ / $"], new[] { 0, 2, 4 }.Select(i => Texts(OfClass(svg, "label")[i])[0]));
        Assert.Single(OfClass(svg, "entry"));
    }

    [Fact]
    public void UncontrollableEventsAreUnderlinedAndAnArrowOfOnlyThoseIsDashed()
    {
        XElement svg =
            Parse(new AutomatonBuilder("p").Uncontrollable("u").Edge("p", "u", "q").Edge("p", "c", "q").Edge("q", "u", "p").Build());

        Assert.Equal(["u", "u"], Named(svg, "tspan").Select(span => span.Value));
        Assert.Equal([false, true], OfClass(svg, "shaft").Skip(1).Select(shaft => shaft.Attribute("stroke-dasharray") is not null));
    }

    [Fact]
    public void AnLrMachineListsItsItemsAndGrammarsAndParsersGetTables()
    {
        Assert.Equal(["1", "S' → ⋄ · S ⋄", "S → · a S b, ⋄", "S → ·, ⋄"], Texts(OfClass(Parse(Samples.After("6")), "state")[1]));
        Assert.Equal(
            ["grammar with 1 nonterminal, 2 productions", "start: S", "left", "right", "S", "→ a S b", "S", "→ ε"],
            Texts(Parse(Samples.Balanced)));
        Assert.Equal(["end marker: ⋄", "pop", "next", "push", "fixed"], Texts(Parse(Samples.After("7")))[3..8]);
    }

    [Fact]
    public void AModelThatIsTooLargeGetsATableThatSaysSo()
    {
        Assert.Equal(60, OfClass(Parse(Samples.Row(60)), "state").Length);
        Assert.Equal("automaton with 61 states, 60 edges: too large to draw", Texts(Parse(Samples.Row(61)))[0]);

        string[] texts = Texts(Parse(Samples.Row(2000)));
        Assert.Equal("automaton with 2,000 states, 1,999 edges: too large to draw; the table has the first 500", texts[0]);
        Assert.Equal(["q499", "a", "q500"], texts[^3..]);
    }

    [Theory]
    [InlineData("</script>", "\"</script>\"")]
    [InlineData("\"];", "\"\\\"];\"")]
    [InlineData("a  b", "\"a  b\"")]
    [InlineData("&amp", "&amp")]
    [InlineData("\\N", "\\N")]
    [InlineData("ε", "\"ε\"")]
    [InlineData("\0\u001B\n", "\"\\u0000\\u001B\\n\"")]
    public void ANameStaysText(string name, string shown) =>
        Assert.Equal(
            [$"{shown} : {shown} / ε", shown], Texts(Parse(new AutomatonBuilder(name).Edge(name, name, name, [name], []).Build())));

    [Fact]
    public void HostileNamesMakeNoElementsOfTheirOwn()
    {
        string[] ours = ["title", "style", "g", "rect", "path", "text", "tspan"];
        Assert.All(Samples.Hostiles(60), model =>
            Assert.Empty(Parse(model).Descendants().Select(element => element.Name.LocalName).Except(ours)));
    }

    [Fact]
    public void AVeryLongNameIsCutAndKeptInATooltip()
    {
        string name = string.Concat(Enumerable.Repeat("😀", 500));
        XElement state = OfClass(Parse(new AutomatonBuilder(name).Build()), "state")[0];

        Assert.Matches("^(😀){10,40}…$", Texts(state)[0]);
        Assert.Equal(name, Named(state, "title").Single().Value);
    }

    [Fact]
    public void TheSameModelGivesTheSameBytes() =>
        Assert.All(Enumerable.Range(0, 5), seed => Assert.Equal(Samples.Tangle(seed, 9, 25).ToSvg(), Samples.Tangle(seed, 9, 25).ToSvg()));

    [Fact]
    public void TheBudgetIsObeyed()
    {
        Assert.Equal(
            LimitKind.Time, Assert.Throws<LimitExceededException>(() => Examples.Running.ToSvg(new Budget(timeout: TimeSpan.Zero))).Kind);
        Assert.Equal(LimitKind.Size, Assert.Throws<LimitExceededException>(() => Examples.Running.ToSvg(new Budget(maxSize: 9))).Kind);
        Assert.Throws<OperationCanceledException>(() => Samples.Balanced.ToSvg(new Budget(cancellationToken: new CancellationToken(true))));
    }

    [Theory]
    [InlineData("boxes", "boxes.pda", false)]
    [InlineData("boxes-repaired", "boxes.pda", true)]
    [InlineData("running-example-repaired", "running-example.pda", true)]
    public void TheImagesInTheManualAreWhatWeDraw(string image, string example, bool isRepaired)
    {
        string path = Repository.PathOf($"docs/images/{image}.svg");
        Automaton automaton = ModelFile.Load<Automaton>(Repository.PathOf($"examples/{example}"));
        string svg = (isRepaired ? automaton.Enforce().Result : automaton).ToSvg();
        if (Environment.GetEnvironmentVariable("BLOCKFREE_UPDATE_IMAGES") is not null)
        {
            File.WriteAllText(path, svg);
        }

        Assert.Equal(svg, File.ReadAllText(path));
    }

    private static XElement Parse(Model model) => XElement.Parse(model.ToSvg());

    private static IEnumerable<XElement> Named(XElement root, string name) =>
        root.Descendants().Where(element => element.Name.LocalName == name);

    private static XElement[] OfClass(XElement root, string name) =>
        [.. root.Descendants().Where(element => (string)element.Attribute("class") == name)];

    private static string[] Texts(XElement root) => [.. Named(root, "text").Select(text => text.Value)];
}
