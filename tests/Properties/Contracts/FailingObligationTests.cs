using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Tests.Obligations;

/// <summary>
/// Makes every obligation of every contract fail. The cases are read off the contracts, so a new obligation without a flawed
/// model here fails its test.
/// </summary>
public class FailingObligationTests
{
    private const string Enforce = "enforce";
    private const string Merged = "3 merged with 4";

    private static readonly Chain Literal = Chain.Paper(PaperOptions.Literal);
    private static readonly Dictionary<string, StepResult> Runs = Literal.Run(Examples.Running).ToDictionary(result => result.Step.Id);

    public static TheoryData<string, ObligationKind, string> AllObligations()
    {
        var all = new TheoryData<string, ObligationKind, string>();
        foreach (string id in Contracts.StepIds.AddRange(Enforce, Merged))
        {
            foreach (Condition condition in ContractOf(id).Conditions)
            {
                all.Add(id, condition.Kind, condition.Name);
            }
        }

        return all;
    }

    [Theory]
    [MemberData(nameof(AllObligations))]
    public void ItHoldsOfOurOutputAndFailsOnAFlawedModel(string id, ObligationKind kind, string name)
    {
        (Model input, Model output) = id switch
        {
            "1" => (Examples.Running, Runs["1d"].Output),
            Enforce => (Examples.Running, Runs["12"].Output),
            Merged => (Runs["3"].Input, Runs["4"].Output),
            _ => (Runs[id].Input, Runs[id].Output),
        };
        Assert.Equal(Status.Proved, Judge(input, output).Status);

        // The words of step 5 are judged only of a grammar that is augmented.
        string flaw = (id, name) is ("5", "marked-language") ? "same-productions" : name;
        Verdict verdict = kind == ObligationKind.Pre ? Judge(Flawed(input, flaw), output) : Judge(input, Flawed(output, flaw));

        Assert.Equal(Status.Failed, verdict.Status);
        Assert.NotEmpty(verdict.Explanation);
        Assert.NotNull(verdict.Witness.Word ?? verdict.Witness.Edges ?? verdict.Witness.States ?? verdict.Witness.Items);

        Verdict Judge(Model first, Model second) =>
            ContractOf(id).Verify(first, second).Single(obligation => obligation.Kind == kind && obligation.Name == name).Verdict;
    }

    private static Contract ContractOf(string id) => id switch
    {
        Enforce => Contracts.Enforce,
        Merged => Contracts.MergedStep3,
        _ => Contracts.ForStep(id),
    };

    private static Model Flawed(Model sound, string name) => sound switch
    {
        Automaton => ModelFile.Parse("initial: p\nmarking: f\n" + FlawedEdges(name)),
        Grammar => ModelFile.Parse("start: S\n" + FlawedProductions(name)),
        Parser => FlawedRules(new ParserBuilder("p").Marking("f"), name).Build(),
        _ => FlawedMachine((LrMachine)sound, name),
    };

    private static string FlawedEdges(string name) => name switch
    {
        "one-popping" => "p a f : x x /",
        "events-keep-stack" => "p a f : $ / x $",
        "no-neutral-edges" => "p - f : $ / $",
        "push-or-pop" => "p - f : x / y",
        "simple" => "p - f : $ / x x $",
        "deterministic" => "p a f : $ / $\np a p : $ / $",
        "no-double-marking" => "p - f : $ / x $\nf - f : x /",
        "accessible" => "p a f : $ / $\np a f : x / x",
        "deadlock-free" => "p a f : $ / $\np b q : $ / $",
        "lifelock-free" => "p a f : $ / x $\nf - f : x / x x",
        "blockfree" => "p a f : $ / $\np b q : $ / $\nq b q : $ / $",
        "marked-language" or "unmarked-language" => "p b f : $ / $",
        _ => throw NoCase(name),
    };

    private static string FlawedProductions(string name) => name switch
    {
        "trim" => "S -> a | a A\nA -> a A",
        "lr1" => "S -> A | B\nA -> a\nB -> a",
        "augmented" => "S -> e A e\nA -> a | e",
        "same-productions" => "S -> e A e\nA -> b",
        "marked-language" or "unmarked-language" => "S -> b",
        _ => throw NoCase(name),
    };

    private static ParserBuilder FlawedRules(ParserBuilder parser, string name) => name switch
    {
        "deterministic" => parser.Rule(["p"], "a", ["f"]).Rule(["p"], "a", ["p"]),
        "correct-prefix" => parser.Rule(["p"], "a", ["f"]).Rule(["p"], "b", ["q"], fixes: true),
        "lifelock-free" => parser.Rule(["p"], "a", ["p"], fixes: true),
        "no-end-marker" or "end-marker-marks" => parser.Rule(["p"], "⋄", ["q"], fixes: true),
        "nothing-fixed" => parser.Rule(["p"], "a", ["f"], fixes: true),
        "marked-language" or "unmarked-language" => parser.Rule(["p"], "b", ["f"]),
        _ => throw NoCase(name),
    };

    private static LrMachine FlawedMachine(LrMachine machine, string name)
    {
        Automaton automaton = machine.Automaton;
        ImmutableArray<ImmutableArray<LrItem>> items = [.. automaton.States.Ids.Select(machine.ItemsOf)];
        (Edge first, Edge last) = (automaton.Edges[0], automaton.Edges[^1]);
        return name switch
        {
            "augmented" or "same-grammar" => MachineOf("S -> a"),
            "conflict-free" => MachineOf("S -> e A e\nA -> A A | a"),
            "closure" => With(automaton.Edges, items.SetItem(1, items[1].RemoveAt(items[1].Length - 1))),
            "goto" => With(automaton.Edges.RemoveAt(automaton.Edges.Length - 1), items),
            "deterministic" => With(automaton.Edges.Add(new Edge(first.Source, first.Event, [], [], last.Target, -1)), items),
            "accessible" => With(automaton.Edges.RemoveAt(0), items),
            "distinct-states" => With(automaton.Edges, items.SetItem(2, items[1])),
            _ => throw NoCase(name),
        };

        LrMachine With(ImmutableArray<Edge> edges, ImmutableArray<ImmutableArray<LrItem>> sets) => new(
            machine.Grammar,
            new Automaton(
                automaton.States, automaton.Events, automaton.Symbols, edges, automaton.Initial,
                [.. sets.Select(_ => true)], new bool[automaton.Events.Count]),
            sets);

        static LrMachine MachineOf(string productions) =>
            BuildLrMachine.Run((Grammar)ModelFile.Parse("start: S\n" + productions), Budget.Default);
    }

    private static KeyNotFoundException NoCase(string name) => new($"No flawed model makes the obligation '{name}' fail.");
}
