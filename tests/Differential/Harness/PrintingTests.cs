using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Tests.Harness;

public class PrintingTests
{
    [Fact]
    public void EveryPublicValueHasItsOwnText() => Assert.Empty(
        from sample in new[] { typeof(Model), typeof(Check), typeof(Chain), typeof(ModelFile), typeof(Campaign) }
        from type in sample.Assembly.GetExportedTypes()
        where type.Namespace.StartsWith("Blockfree", StringComparison.Ordinal) && !type.IsAbstract
            && type.GetMethod(nameof(ToString), []).DeclaringType is var owner && (owner == typeof(object) || owner == typeof(ValueType))
        select type.Name);

    [Fact]
    public void PartsPrintInTheNamesOfTheirOwnModel()
    {
        Automaton automaton = new AutomatonBuilder("p").Edge("p", "a", "q", ["$"], ["x", "$"]).Build();
        Model[] outputs = [.. Chain.Paper().Run(Examples.Running).Select(result => result.Output)];

        Assert.Equal("p a q : $ / x $", automaton.Edges[0].ToString());
        Assert.Equal("S -> a S", new GrammarBuilder("S").Production("S", "a", "S").Build().Productions[0].ToString());
        Assert.All(outputs.OfType<Automaton>(), each => Assert.Equal(each.Edges.Select(each.Describe), each.Edges.Select(e => $"{e}")));
        Assert.All(outputs.OfType<Parser>(), each => Assert.Equal(each.Rules.Select(each.Describe), each.Rules.Select(rule => $"{rule}")));
        Assert.Equal("no edge", default(Edge).ToString());
        Assert.Equal("state: p; stack: $; unmarked; enabled: a", new Stepper(automaton).ToString());
    }

    [Fact]
    public void ABuilderPrintsItsSizeAndStaysAsItIs()
    {
        GrammarBuilder grammar = new GrammarBuilder("S").Production("S", "A").Production("S");

        Assert.Equal("builder of an automaton with 2 states, 1 edge", new AutomatonBuilder("p").Edge("p", "a", "q").ToString());
        Assert.Equal("builder of a parser with 2 states, 1 rule", new ParserBuilder("0").Rule(["0"], "a", ["0", "1"]).ToString());
        Assert.Equal("builder of a grammar with 1 nonterminal, 2 productions", grammar.ToString());
        Assert.Equal(["a"], grammar.Production("A", "a").Build().Events);
        Assert.Equal(
            "builder of an LR machine with 2 states, 1 edge", new LrMachineBuilder(grammar.Build(), "0").Edge("0", "a", "1").ToString());
    }

    [Fact]
    public void AWitnessPrintsThePartsThatApply()
    {
        Assert.Equal("word: ε; state: q; stack: x $", new Witness { Word = [], State = "q", Stack = ["x", "$"] }.ToString());
        Assert.Equal("edges: 'p a q', 'p a r'", new Witness { Edges = ["p a q", "p a r"] }.ToString());
        Assert.Equal("no details", new Witness().ToString());
    }

    [Fact]
    public void ARepairHasASummary()
    {
        string summary = Examples.Running.Enforce().Summary();

        Assert.Matches("(?s)^Repaired: 5 states, 10 edges → .*\nFaults of the input\n  inaccessible  .*\nRepair\n", summary);
        Assert.StartsWith("Nothing to repair", Examples.Running.Enforce().Result.Enforce().Summary());
    }
}
