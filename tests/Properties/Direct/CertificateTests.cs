using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;
using Xunit.Abstractions;

namespace Blockfree.Tests.Direct;

public class CertificateTests(ITestOutputHelper output)
{
    private static readonly Enforcement Running = Examples.Running.Enforce();

    [Theory]
    [InlineData("p2 d p1 : • /\n", "", "an edge on the way there has no copy")]
    [InlineData("p2 d p1 : • /\n", "p2 d p1 : • /\np2 a p1 : • /\n", "'p2 a p1 : • /' is not the copy")]
    [InlineData("p2 d p1 : • /", "p2 d p2 : • /", "'p2 d p2 : • /' is not the copy")]
    [InlineData("p2 d p1 : • /", "p2 d p1 : • / •", "is not the copy")]
    [InlineData("p2 d p1 : • /", "p2 z p1 : • /", "is not the copy")]
    [InlineData("p0 a p0 : $ / • $", "p0 a p0 : $ / •_1 $", "has no copy")]
    [InlineData("initial: p0", "initial: p1", "p1 is initial")]
    [InlineData("marking: stuck", "marking: stuck p2", "p2 and its original differ in marking")]
    [InlineData("marking: stuck", "marking:", "'p1 - stuck : $ / $' is not the copy")]
    [InlineData("p1 - stuck : $ / $", "p1 - stuck : $ / $\np2 - stuck : $ / $", "'p2 - stuck : $ / $' is not the copy")]
    [InlineData("p1 - stuck : $ / $", "p1 - stuck : $ / $\nstuck a p0 : $ / $", "'stuck a p0 : $ / $' is not the copy")]
    [InlineData("p1 - stuck : $ / $", "p1 - other : $ / $", "gives the result's state other no original")]
    public void ADamagedResultIsRejected(string part, string replacement, string reason)
    {
        string text = ModelFile.ToText(Running.Result);
        Assert.Contains(part, text);
        text = string.Join(
            '\n', text.Replace(part, replacement).Split('\n').Where(line => !line.StartsWith("events:", StringComparison.Ordinal)));
        Verdict verdict = CertificateChecker.Confirm(
            Examples.Running, (Automaton)ModelFile.Parse(text), Running.Certificate, Budget.Default);
        Assert.Equal(Status.Failed, verdict.Status);
        Assert.Contains(reason, verdict.Explanation);
    }

    [Theory]
    [InlineData("p1", "p2", "is not the copy")]
    [InlineData("p1", null, "is not the copy")]
    [InlineData("stuck", "p3", "is not the copy")]
    [InlineData("p1", "nowhere", "no original")]
    [InlineData("•_1", "$", "bottom marker")]
    [InlineData("$", "•", "bottom marker")]
    public void ADamagedCertificateIsRejectedButTheLanguagesAreStillCompared(string name, string? original, string reason)
    {
        var states = new Dictionary<string, string>(Running.Certificate.States);
        var symbols = new Dictionary<string, string>(Running.Certificate.Symbols);
        (states.ContainsKey(name) ? states : symbols)[name] = original;
        IReadOnlyList<Obligation> obligations = Check.Certified(Examples.Running, Running.Result, new Certificate(states, symbols, null));
        Assert.Contains(reason, obligations.Post("certificate").Explanation);
        Assert.NotEqual(Status.Failed, obligations.Post("marked-language").Status);
    }

    [Fact]
    public void ASilentRunThatEndsMayNotBeCut()
    {
        Automaton input = new AutomatonBuilder("p").Marking("f")
            .Edge("p", null, "f", ["$"], ["$"]).Edge("f", "a", "f", ["$"], ["$"]).Build();
        Automaton cut = new AutomatonBuilder("p").Marking("s").Edge("p", null, "s", ["$"], ["$"]).Build();
        var claim = new Certificate(
            new Dictionary<string, string> { ["p"] = "p", ["s"] = null }, new Dictionary<string, string> { ["$"] = "$" }, null);
        IReadOnlyList<Obligation> obligations = Check.Certified(input, cut, claim);
        Assert.Equal(Status.Failed, obligations.Post("certificate").Status);
        Assert.Equal(["a"], obligations.Post("marked-language").Witness.Word);
    }

    [Fact]
    public void ANondeterministicInputProvesNothing()
    {
        Automaton result = new AutomatonBuilder("p").Marking("f").Edge("p", "a", "f", ["$"], ["$"]).Build();
        Automaton input = new AutomatonBuilder("p").Marking("f")
            .Edge("p", "a", "q", ["$"], ["$"]).Edge("p", "a", "f", ["$"], ["$"]).Edge("q", "b", "f", ["$"], ["$"]).Build();
        Assert.Equal(Status.Failed, CertificateChecker.Confirm(input, result, result.Enforce().Certificate, Budget.Default).Status);
    }

    [Fact]
    public void EveryRandomDamageThatChangesTheLanguageIsRejected()
    {
        var random = new Random(7);
        (int changed, int harmless) = (0, 0);
        for (int number = 0; number < 1500; number++)
        {
            Automaton input = number % 3 == 0 ? Generators.Edpda(21, number) : Generators.Dpda(21, number);
            if (input.Enforce() is { Result.Edges.Length: > 0 } repair && Damage(repair.Result, random) is { } damaged)
            {
                bool differs = !input.WordList(6).SequenceEqual(damaged.WordList(6));
                Verdict verdict = CertificateChecker.Confirm(input, damaged, repair.Certificate, Budget.Default);
                Assert.False(differs && verdict.Status != Status.Failed, $"case {number} was accepted");
                (changed, harmless) = differs ? (changed + 1, harmless) : (changed, harmless + 1);
            }
        }

        output.WriteLine($"{changed} damages changed a word up to length 6, {harmless} did not");
        Assert.True(changed > 400);
    }

    /// <summary>Drops, adds or redirects an edge, pushes another copy, or changes the start or a marking.</summary>
    private static Automaton Damage(Automaton result, Random random)
    {
        var builder = AutomatonBuilder.Like(result);
        (int way, int chosen) = (random.Next(6), random.Next(result.Edges.Length));
        var state = new StateId(random.Next(result.States.Count));
        var symbol = new SymbolId(random.Next(result.Symbols.Count));
        builder.Start = way == 4 ? state : result.Initial;
        builder.Mark(state, way == 5);
        foreach ((int i, Edge edge) in result.Edges.Index())
        {
            bool swapsTop = i == chosen && way == 3 && symbol != SymbolId.Bottom && edge.Push is [{ Index: > 0 }, ..];
            if (i != chosen || way != 0)
            {
                builder.Add(
                    edge.Source, edge.Event, edge.Pop.AsSpan(), (swapsTop ? edge.Push.SetItem(0, symbol) : edge.Push).AsSpan(),
                    i == chosen && way == 2 ? state : edge.Target);
            }

            if (i == chosen && way == 1)
            {
                builder.Add(state, edge.Event, edge.Pop.AsSpan(), edge.Push.AsSpan(), edge.Target);
            }
        }

        return builder.Build();
    }
}
