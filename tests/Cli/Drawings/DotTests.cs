using System.Text.RegularExpressions;
using Blockfree.Drawing;

namespace Blockfree.Tests.Drawings;

public partial class DotTests
{
    [Fact]
    public void AnAutomatonIsAGraphOfNumberedNodes()
    {
        Automaton automaton = new AutomatonBuilder("\"];").Marking("\\N&").Uncontrollable("u")
            .Edge("\"];", "a", "\\N&", ["$"], ["x", "$"]).Edge("\"];", null, "\\N&", ["x"], []).Edge("\"];", "u", "\\N&").Build();

        Assert.Equal(
            """
            digraph {
              rankdir=LR;
              node [fontname="monospace"];
              edge [fontname="monospace"];
              start [shape=none, label="", width=0, height=0];
              start -> s0;
              s0 [shape=circle, label="\"\\\"];\""];
              s1 [shape=doublecircle, label="\\N&amp;"];
              s0 -> s1 [label="a : $ / x $\l"
                + "ε : x / ε\l"];
              s0 -> s1 [label="u", style=dashed];
            }

            """,
            automaton.ToDot());
    }

    [Fact]
    public void ALargeAutomatonIsWrittenInFullAndAGrammarAsATable()
    {
        Assert.Contains("s1998 -> s1999 [label=\"a\"];", Samples.Row(2000).ToDot(), StringComparison.Ordinal);
        Assert.Contains("+ \"S     → a S b\\l\"", Samples.Balanced.ToDot(), StringComparison.Ordinal);
    }

    [Fact]
    public void NoStringIsLongerThanGraphvizReads() =>
        Assert.InRange(
            Quoted().Matches(new AutomatonBuilder(new string('&', 20_000)).Build().ToDot()).Max(match => match.Length), 10_000, 16_384);

    [Fact]
    public void HostileNamesStayInsideTheirStrings() =>
        Assert.All(Samples.Hostiles(60), model => Assert.Matches(Skeleton(), Quoted().Replace(model.ToDot(), "@")));

    [GeneratedRegex("""
        "([^"\\\p{Cc}]|\\["\\l])*"
        """)]
    private static partial Regex Quoted();

    [GeneratedRegex(
        @"\Adigraph \{\n  rankdir=LR;\n(  (node|edge|table|start|s\d+)( -> s\d+)?( \[(\w+=(\w+|@(\n    \+ @)*)(, )?)+\])?;\n)+\}\n\z")]
    private static partial Regex Skeleton();
}
