using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Harness;
using static Blockfree.Tests.Steps.StepCases;

namespace Blockfree.Tests.Translations;

/// <summary>
/// Each check of a construction accepts what we build, and rejects that with any one edge, production or marking changed.
/// </summary>
public class ConstructionProofTests
{
    private static readonly Budget Limits = Budget.Default;

    [Fact]
    public void TheDpdaOfAnLrTable() => AssertSharp(
        Enumerable.Range(0, 25).Select(TableOf), table => ParsingAutomaton.Of(table, Limits),
        output => Mutants(output.Automaton).Select(automaton => output with { Automaton = automaton }),
        (_, output) => Gate.Accepts(LrRuns.Prove(output, Limits)));

    private static LrTable TableOf(int number) => LrTable.Of(TrimGrammar.Run(Generators.Lr1Grammar(2, number), Limits), Limits).Table;

    private static void AssertSharp<TInput, TOutput>(
        IEnumerable<TInput> inputs, Func<TInput, TOutput> build, Func<TOutput, IEnumerable<TOutput>> mutate,
        Func<TInput, TOutput, bool> holds)
    {
        int rejected = 0;
        foreach (TInput input in inputs)
        {
            TOutput output = build(input);
            Assert.True(holds(input, output));
            Assert.All(mutate(output), mutant => Assert.False(holds(input, mutant)));
            rejected += mutate(output).Count();
        }

        Assert.InRange(rejected, 100, int.MaxValue);
    }

    private static IEnumerable<Automaton> Mutants(Automaton automaton) =>
    [
        .. automaton.States.Ids.Select(flipped => automaton.Marking(state => automaton.IsMarking(state) != (state == flipped))),
        .. automaton.Edges.Select((_, place) => Having(automaton, automaton.Edges.RemoveAt(place))),
        .. automaton.Edges.SelectMany((edge, place) =>
            Changes(automaton, edge).Select(other => Having(automaton, automaton.Edges.SetItem(place, other)))),
    ];

    private static IEnumerable<Edge> Changes(Automaton automaton, Edge edge) =>
    [
        edge.With(@event: edge.Event.IsSilent ? new EventId(0) : EventId.Silent),
        .. automaton.States.Count > 1
            ? [edge.With(target: new StateId((edge.Target.Index + 1) % automaton.States.Count))]
            : Array.Empty<Edge>(),
        .. edge.Push is [{ Index: > 0 } top, ..]
            ? [edge.With(push: edge.Push[1..]), edge.With(push: edge.Push.Insert(0, top))]
            : Array.Empty<Edge>(),
    ];

    /// <summary>With the same tables of names, and so the same origins.</summary>
    private static Automaton Having(Automaton automaton, ImmutableArray<Edge> edges) => new(
        automaton.States, automaton.Events, automaton.Symbols, edges, automaton.Initial,
        [.. automaton.States.Ids.Select(automaton.IsMarking)], new bool[automaton.Events.Count]);
}
