using System.Text.RegularExpressions;
using Blockfree.Drawing;
using Blockfree.Formats;
using Blockfree.Tests.Formats;

namespace Blockfree.Tests.Drawings;

public class LineTests
{
    private const string Name = """(?:"(?:[^"\\]|\\.)*"|[^\s",]+)""";

    [Theory]
    [InlineData("a x/x; a y/y", "a : X∈{x,y} / X")]
    [InlineData("a x/z x; b x/x; a y/z y; a z/z z", "a : X∈{x,y,z} / z X; b : x / x")]
    [InlineData("a z x/x; a z y/y", "a : z X∈{x,y} / X")]
    [InlineData("a x/; a y/; a z/z", "a : {x,y} / ε; a : z / z")]
    [InlineData("a x/z; a y/z", "a : {x,y} / z")]
    [InlineData("a X/X; a Y/Y; a Z/Z", "a : X1∈{X,Y,Z} / X1")]
    [InlineData("a x,y/x,y; a z/z", "a : X∈{\"x,y\",z} / X")]
    [InlineData("a x/x; b y/y", "a : x / x; b : y / y")]
    [InlineData("a x/z x; a y/y z y", "a : x / z x; a : y / y z y")]
    [InlineData("a x z/x z; a y z/y z", "a : x z / x z; a : y z / y z")]
    [InlineData("a /x; a /y; a /", "a : ε / x; a : ε / y; a")]
    public void EdgesThatDifferOnlyInTheirLastPoppedSymbolShareALine(string edges, string lines)
    {
        var builder = new AutomatonBuilder("p");
        foreach (string edge in edges.Split("; "))
        {
            string[][] words = [.. edge[2..].Split('/').Select(word => word.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
            builder.Edge("p", edge[..1], "q", words[0], words[1]);
        }

        Assert.Equal(lines.Split("; "), LinesOf(builder.Build()).Select(line => line.Text));
    }

    [Fact]
    public void ManySymbolsFillSeveralLinesOfWhichNoneIsCutOff()
    {
        Line[] lines = LinesOf(Enumerable.Range(0, 100)
            .Aggregate(new AutomatonBuilder("p"), (builder, i) => builder.Edge("p", "a", "p", [$"g{i}"], [$"g{i}"])).Build());

        Assert.Equal(9, lines.Length);
        Assert.DoesNotContain(lines, line => Font.Cuts(line.Text));
        Assert.Equal(Enumerable.Range(0, 100), lines.SelectMany(line => line.Edges));
    }

    [Fact]
    public void TheTextOfALineGivesItsEdgesBackWhateverTheNames()
    {
        string[] pool = ["X", "Y", "X∈{a,b}", "{a,b}", "{a", "b}", "X∈{", "}", ",", "a b", "ε", "\"", "/"];
        int shared = 0;
        foreach (Random random in Enumerable.Range(0, 300).Select(seed => new Random(seed)))
        {
            string[] names = [.. random.GetItems(random.Next(2) == 0 ? pool : Hostile.Names, 3).Where(name => name != "$"), "x"];
            var builder = new AutomatonBuilder("p");
            for (int i = 0; i < 12; i++)
            {
                builder.Edge("p", "a", "p", random.GetItems(names, random.Next(1, 3)), random.GetItems(names, random.Next(3)));
            }

            Automaton automaton = builder.Build();
            Line[] lines = LinesOf(automaton);
            shared += lines.Count(line => line.Members.Count > 1);
            Assert.Equal(Enumerable.Range(0, automaton.Edges.Length), lines.SelectMany(line => line.Edges).Order());
            Assert.All(lines, line => Assert.Equal(
                line.Edges.Select(edge => Labels.Stack(automaton, automaton.Edges[edge])), Expand(line.Text["a : ".Length..])));
        }

        Assert.InRange(shared, 200, 3600);
    }

    [SkippableFact]
    public void TheFabricationExampleLosesItsRepeatedLinesInEveryFormat()
    {
        Automaton automaton = ModelFile.Load<Automaton>(Repository.Data("automata/fabrication-b.pda"));

        Assert.Equal((48, 43), (automaton.Edges.Length, LinesOf(automaton).Length));
        Assert.All([automaton.ToSvg(), automaton.ToDot()], text => Assert.Contains("h : X∈{g4,$} / X", text, StringComparison.Ordinal));
        Assert.Contains(TexText.Escape("ε : {g0,g1,g2,g3} / ε"), automaton.ToTikz(), StringComparison.Ordinal);
    }

    private static Line[] LinesOf(Automaton automaton) =>
        [.. Diagram.Of(automaton, Budget.Default).Arrows.SelectMany(arrow => arrow.Lines)];

    /// <summary>Reads "pop / push" as a reader would who has only the text.</summary>
    private static IEnumerable<string> Expand(string text)
    {
        Match match = Regex.Match(
            text, $@"^(?<above>(?:{Name} )*)(?:(?<bound>\w+)∈)?\{{(?<one>{Name})(?:,(?<one>{Name}))+\}} / (?<push>.*)$");
        (string push, string bound) = (match.Groups["push"].Value, match.Groups["bound"].Value);
        return !match.Success ? [text] : match.Groups["one"].Captures.Select(symbol =>
            $"{match.Groups["above"]}{symbol} / {(bound == "" ? push : push[..^bound.Length] + symbol)}");
    }
}
