using System.Text.RegularExpressions;
using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Tests.Harness;

/// <summary>Asks of each semantic precondition whether it is needed, and keeps the table of papers/preconditions.md true.</summary>
public partial class PreconditionTests
{
    private const string Det = "deterministic";

    private static readonly string Page = File.ReadAllText(Repository.PathOf("papers/preconditions.md"));

    private static readonly (string Name, string Term)[] Terms =
    [
        ("E", "step10(R)"), ("R", "step9(Q)"), ("Q", "step8(P)"), ("P", "step7(M)"), ("M", "step6(step5(in))"),
        ("D", "step2(S)"), ("S", "step1(in)"), ("C", "step1c(B)"), ("B", "step1b(A)"), ("A", "step1a(in)"),
    ];

    /// <summary>The step, the precondition that it goes without, the class, and a claim that the step still does its work.</summary>
    public static TheoryData<string, string, ModelClass, string> Claims { get; } = new()
    {
        { "1a", Det, ModelClass.Pda, "events-keep-stack(A) & same(in, A)" },
        { "1b", Det, ModelClass.Pda, "events-keep-stack(B) & no-neutral-edges(B) & same(A, B)" },
        { "1c", Det, ModelClass.Pda, "events-keep-stack(C) & no-neutral-edges(C) & push-or-pop(C) & same(B, C)" },
        { "1d", Det, ModelClass.Pda, "simple(step1d(C)) & same(C, step1d(C))" },
        { "2", Det, ModelClass.Pda, "simple(D) & no-double-marking(D) & same(S, D)" },
        { "3", Det, ModelClass.Pda, "no-double-marking(S) => same(S, step3(S))" },
        { "3", Det, ModelClass.Pda, "no-double-marking => lr1(step4(step3(in)))" },
        { "3", "no-double-marking", ModelClass.Dpda, "same(S, step3(S))" },
        { "3", "no-double-marking", ModelClass.Dpda, "simple => lr1(step4(step3(in)))" },
        { "5", "lr1", ModelClass.Grammar, "augmented(step5(in)) & productions(step5(in)) = productions(in) + 1" },
        { "6", "lr1", ModelClass.Grammar, "deterministic(M) & closure(M) & goto(M) & distinct-states(M) & accessible(M)" },
        { "6", "lr1", ModelClass.Grammar, "trim & !empty => conflict-free(M)" },
        { "7", "conflict-free", ModelClass.Grammar, "trim & !empty => deterministic(P)" },
        { "7", "conflict-free", ModelClass.Grammar, "trim & !empty => lifelock-free(P)" },
        { "7", "conflict-free", ModelClass.Grammar, "trim & !empty => correct-prefix(P)" },
        { "7", "conflict-free", ModelClass.Grammar, "trim & !empty => same(in, P)" },
        { "8", Det, ModelClass.Grammar, "end-marker-marks(P) => no-end-marker(Q) & same(P, Q) & (lifelock-free(P) => lifelock-free(Q))" },
        { "9", Det, ModelClass.Grammar, "nothing-fixed(R) & same(Q, R) & (lifelock-free(Q) => lifelock-free(R))" },
        { "10", Det, ModelClass.Grammar, "same(R, E) & (lifelock-free(R) => lifelock-free(E))" },
        { "11", Det, ModelClass.Grammar, "one-popping(step11(E)) & same(E, step11(E)) & (lifelock-free(E) => lifelock-free(step11(E)))" },
        { "12", Det, ModelClass.Pda, "blockfree => accessible(step12(in)) & blockfree(step12(in)) & same(in, step12(in))" },
        { "12", "blockfree", ModelClass.Dpda, "!empty => same-unmarked(in, step12(in))" },
        { "12", "blockfree", ModelClass.Dpda, "!empty => blockfree(step12(in))" },
        { "12", "blockfree", ModelClass.Dpda, "same-marked(in, step12(in))" },
    };

    [Theory]
    [MemberData(nameof(Claims))]
    public void ThePageHasWhatTheSearchFinds(string step, string precondition, ModelClass over, string text)
    {
        Refutation found =
            Search(maxEdges: 2) is var first && first is { Model: not null, IsSmallest: false } ? Search(maxEdges: 3) : first;
        if (found.Model is { } model)
        {
            string lines = string.Join("; ", Lines(model));
            Assert.Contains($"| {step} | `{precondition}` | {over.ToString().ToLowerInvariant()} | `{text}` | {lines} |", Page);
            Assert.True(found.IsSmallest);
        }
        else
        {
            Assert.DoesNotContain($"`{text}`", Page);
            Assert.Equal((2, 0), (found.Bound, found.Undecided));
            Assert.True(found.Relevant > 100, $"Only {found.Relevant} cases met the premise.");
        }

        Refutation Search(int maxEdges) => Claim.Parse(SpelledOut(text))
            .Refute(new RefuteOptions { Over = over, MaxEdges = maxEdges, RandomCases = 30, Duration = TimeSpan.FromHours(1) });
    }

    [Fact]
    public void Step8NeedsThatTheEndMarkerMarks()
    {
        Parser parser = new ParserBuilder("p").Rule(["p"], "⋄", ["p", "q"], fixes: true).Build();

        Assert.Equal(Status.Proved, Claim.Parse("deterministic & !end-marker-marks").Judge(parser).Verdict.Status);
        Assert.Equal([], Claim.Parse("same-marked(in, step8(in))").Judge(parser).Verdict.Witness.Word);
        Assert.Contains($"`{parser.Rules[0]}`", Page);
    }

    [Fact]
    public void EverySemanticPreconditionIsAskedAbout() => Assert.Equal(
        Chain.Paper().Steps.SelectMany(step => step.Contract.Conditions.Except(step.FormOfInput)
            .Where(condition => condition.Kind == ObligationKind.Pre).Select(condition => $"{step.Id} {condition.Name}")).Order(),
        Claims.Select(row => $"{row[0]} {row[1]}").Append("8 end-marker-marks").Distinct().Order());

    private static string SpelledOut(string text) => Terms.Aggregate(
        Same().Replace(text, "same-marked($1) & same-unmarked($1)"), (claim, term) => claim.Replace(term.Name, term.Term));

    private static IEnumerable<string> Lines(Model model) => model is Grammar grammar
        ? grammar.Productions.Select(production => $"`{production}`")
        : ModelFile.ToText(model).Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => $"`{line}`");

    [GeneratedRegex(@"same\((\w+, (?:\w+\(\w+\)|\w+))\)")]
    private static partial Regex Same();
}
