using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Harness;

namespace Blockfree.Tests.Certification;

/// <summary>The kernel accepts our evidence about supervisors, and what else it accepts is true of all short words.</summary>
public class SupervisorProofTests
{
    private const int Length = 4;

    [Fact]
    public void OurOwnEvidenceIsCertified()
    {
        (int solved, int hopeless, int cut) = (0, 0, 0);
        for (int number = 0; number < 600; number++)
        {
            Synthesis synthesis = Solve(31, number);
            IReadOnlyList<Obligation> obligations = synthesis.Verify();
            obligations.AssertProved("least-restrictive");
            Assert.All(obligations, obligation => Assert.True(obligation.Verdict.IsCertified));
            (solved, hopeless) = (solved + (synthesis.IsSolved ? 1 : 0), hopeless + (synthesis.IsSolved ? 0 : 1));
            cut += obligations[^1].Verdict.Proof?.Evidence.Columns.Keys.Any(name => name.Contains(".cut.")) == true ? 1 : 0;
        }

        Assert.All([solved, hopeless, cut], count => Assert.InRange(count, 20, 580));
    }

    [Fact]
    public void NoFalseClaimAboutASupervisorIsCertified()
    {
        (int accepted, int falseClaims) = (0, 0);
        for (int number = 0; number < 250; number++)
        {
            var dice = new Dice(32, number);
            foreach (Proof proof in ProofsOf(Solve(32, number)))
            {
                for (int round = 0; round < 12; round++)
                {
                    int victim = round % 3 == 0 ? -1 : dice.Below(proof.Models.Count);
                    HashSet<string> forced = [.. proof.Problem.Uncontrollable];
                    forced.SymmetricExceptWith(round % 6 == 0 ? proof.Models[0].Events.Where(_ => dice.Percent(40)) : []);
                    Proof other = proof with
                    {
                        Models = [.. proof.Models.Select((model, i) =>
                            i == victim ? AlteredProofTests.Altered((Automaton)model, dice) : model)],
                        Evidence = round % 2 == 0 ? proof.Evidence : AlteredProofTests.Altered(proof.Evidence, dice),
                        Problem = proof.Problem with { Uncontrollable = forced },
                    };
                    (bool isAccepted, bool isRefuted) = (Gate.Accepts(other), IsRefuted(other));
                    Assert.False(isAccepted && isRefuted, $"{proof.Claims[0]} in case {number}, round {round}");
                    (accepted, falseClaims) = (accepted + (isAccepted ? 1 : 0), falseClaims + (isRefuted ? 1 : 0));
                }
            }
        }

        Assert.All([accepted, falseClaims], count => Assert.InRange(count, 300, 6000));
    }

    /// <summary>In turn a finite plant, a pushdown plant with silent edges, and two stacks in step.</summary>
    private static Synthesis Solve(int seed, int number)
    {
        (Automaton pushdown, Automaton finite) = Generators.ControlProblem(seed, number);
        return (number % 3) switch
        {
            1 => Supervisor.Synthesize(finite, [pushdown, finite.Marking(_ => true)]),
            2 when !pushdown.HasLongPops => Supervisor.Synthesize([pushdown, finite], [pushdown.Marking(_ => true), finite]),
            _ => Supervisor.Synthesize(pushdown, [finite]),
        };
    }

    /// <summary>One for each claim, and that of <c>check --plant</c> on the first specification.</summary>
    private static IEnumerable<Proof> ProofsOf(Synthesis synthesis)
    {
        Automaton[] plants = [.. synthesis.Plants.Select(plant => plant.WithUncontrollable(synthesis.Uncontrollable.Contains))];
        return synthesis.Verify()
            .Append(new Obligation(
                "controllable", ObligationKind.Post, Supervisor.Controllable(synthesis.Specifications[0], plants, Budget.Default)))
            .Where(obligation => obligation.Verdict.Proof?.Problem is not null)
            .Select(obligation => obligation.Verdict.Proof with { Claims = [obligation.Name] });
    }

    /// <summary>The definitions of Spec.dfy on lists of words. The rival of a least restrictive supervisor is the engine's.</summary>
    private static bool IsRefuted(Proof proof)
    {
        ControlProblem problem = proof.Problem;
        Words[] all = [.. proof.Models.Select(model => new Words((Automaton)model))];
        (Words[] plants, Words[] parts, Words result) =
            (all[..problem.Plants], all[..problem.Count], all.ElementAtOrDefault(problem.Count));
        string[] events = [.. proof.Models.SelectMany(model => model.Events).Distinct()];
        Func<string[], bool> generates = result is null
            ? word => parts.All(part => part.Generates(word))
            : word => result.Unmarked.Contains(string.Join(' ', word));
        List<string[]> words = [[]];
        for (int i = 0; i < words.Count && words[i].Length < Length; i++)
        {
            words.AddRange(events.Select(next => (string[])[.. words[i], next]).Where(generates));
        }

        return proof.Claims[0] switch
        {
            "controllable" => words.Where(word => word.Length < Length).Any(word => problem.Uncontrollable
                .Where(next => plants.Any(plant => plant.Model.Events.Contains(next)))
                .Any(next => plants.All(plant => plant.Generates([.. word, next])) && !generates([.. word, next]))),
            "least-restrictive" => Rival(proof)?.WordList(Length).Any(word => result?.Marked.Contains(word) != true) == true,
            _ => words.Any(word => !parts.All(part => part.Generates(word)) || result.Marks(word) != parts.All(part => part.Marks(word))),
        };
    }

    private static Automaton Rival(Proof proof)
    {
        try
        {
            (int plants, int specifications, IReadOnlySet<string> forced, _) = proof.Problem;
            Automaton[] models = [.. proof.Models.Cast<Automaton>()];
            return Supervisor.Synthesize(models.Skip(plants).Take(specifications), models.Take(plants), forced).Result;
        }
        catch (PreconditionException)
        {
            return null;
        }
    }

    private sealed record Words(Automaton Model)
    {
        public HashSet<string> Marked { get; } = [.. Model.WordList(Length)];

        public HashSet<string> Unmarked { get; } = [.. Model.WordList(Length, LanguageKind.Unmarked)];

        public bool Generates(string[] word) => Unmarked.Contains(Project(word));

        public bool Marks(string[] word) => Marked.Contains(Project(word));

        private string Project(string[] word) => string.Join(' ', word.Where(Model.Events.Contains));
    }
}
