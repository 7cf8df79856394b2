using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Harness;
using FsCheck.Xunit;

namespace Blockfree.Tests.Control;

public class ProductTests
{
    /// <summary>The definition: a word's outcome is the worst of its shares' outcomes.</summary>
    [Property(MaxTest = 200, Replay = "(8,3)")]
    public void AWordIsMarkedWhenAllPartsMarkTheirShare(int seed, bool deterministic)
    {
        var random = new Random(seed);
        Automaton pushdown = Generators.Edpda(seed);
        string[] events = [.. pushdown.Events.Take(3), "y", "z"];
        Automaton[] parts =
        [
            Finite(random, events, deterministic), deterministic ? pushdown : WithAChoice(pushdown), Finite(random, events, deterministic),
        ];
        Automaton product = Supervisor.Product(parts);
        Assert.True(product.IsOnePopping);
        Assert.True(!deterministic || Check.Deterministic(product).Status == Status.Proved);
        foreach (IReadOnlyList<string> prefix in product.Words(3, LanguageKind.Unmarked))
        {
            foreach (string[] word in product.Events.Select(next => (string[])[.. prefix, next]).Append([.. prefix]))
            {
                Assert.Equal(parts.Min(part => part.Run(word.Where(part.Events.Contains)).Outcome), product.Run(word).Outcome);
            }
        }
    }

    [Fact]
    public void TwoStacksMayTakeTheirSilentStepsTogether() =>
        Assert.Equal(Examples.Running.WordList(7), Supervisor.Product([Examples.Running, Examples.Running]).WordList(7));

    private static Automaton Finite(Random random, string[] events, bool deterministic)
    {
        AutomatonBuilder builder = new AutomatonBuilder("0").Marking(Any(), Any()).Edge("2", null, Any());
        foreach (string name in events.Where(_ => random.Next(3) > 0))
        {
            builder.Edge("0", name, Any()).Edge(deterministic ? "1" : Any(), name, Any());
        }

        return builder.Build();

        string Any() => "012"[random.Next(3)].ToString();
    }

    private static Automaton WithAChoice(Automaton automaton)
    {
        var builder = AutomatonBuilder.Like(automaton);
        foreach (Edge edge in automaton.Edges)
        {
            builder.AddDistinct(edge);
        }

        builder.Add(automaton.Initial, EventId.Silent, [], [], new StateId(automaton.States.Count - 1));
        return builder.Build();
    }
}
