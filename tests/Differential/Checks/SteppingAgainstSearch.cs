using Blockfree.Checks;
using Blockfree.Harness;
using Xunit.Abstractions;

namespace Blockfree.Tests.Checks;

/// <summary>Holds the stepper and the reaction bound against the plain step relation.</summary>
public class SteppingAgainstSearch(ITestOutputHelper output)
{
    private const int Seed = 13;
    private const int Cases = 1500;

    /// <summary>No silent run of these small automata is so long unless it never ends.</summary>
    private const int Endless = 1000;

    /// <summary>A search cannot see that runs have no bound, only that they get longer than nearly all bounds here.</summary>
    private const int Long = 12;

    [Theory]
    [InlineData("DPDA")]
    [InlineData("EDPDA")]
    [InlineData("unwinding")]
    public void TheStepperFollowsTheStepRelationAndBothLanguages(string kind)
    {
        (int accepted, int lifelocks) = (0, 0);
        for (int number = 0; number < Cases; number++)
        {
            (Automaton automaton, var dice) = (Draw(kind, number), new Dice(Seed, number));
            ITransitionSystem system = automaton.Semantics;
            (var stepper, List<string> word) = (new Stepper(automaton), []);
            List<Configuration> run = SilentRun(system, system.Initial);
            for (int turn = 0; turn < 25; turn++)
            {
                Dictionary<string, Configuration> moves = run.Count > Endless ? []
                    : run[^1].Moves(system).ToDictionary(move => automaton.Events[move.Rewrite.Event], move => move.Target);
                Assert.Equal(moves.Keys.Order(StringComparer.Ordinal), stepper.Enabled);
                Assert.Equal(automaton.Run(word).Outcome == Outcome.Marked, stepper.IsMarked);
                Assert.Equal(run.Count > Endless, stepper.IsLifelocked);
                Assert.Equal(stepper.Stack.Count(), stepper.Height);
                Assert.Contains(
                    (stepper.IsLifelocked ? run : run[^1..]).Select(system.Name),
                    place => place.State == stepper.State && place.Stack.SequenceEqual(stepper.Stack));

                string next = dice.OneOf<string>([.. moves.Keys, .. moves.Keys, .. automaton.Events, "unknown"]);
                Assert.Equal(moves.ContainsKey(next), stepper.Step(next));
                if (moves.TryGetValue(next, out Configuration after))
                {
                    (run, accepted) = (SilentRun(system, after), accepted + 1);
                    word.Add(next);
                }
                else if (stepper.IsLifelocked)
                {
                    lifelocks++;
                    break;
                }
            }
        }

        output.WriteLine($"{kind}: {accepted} events accepted, {lifelocks} lifelocks");
        Assert.True(accepted > Cases && lifelocks > 0);
    }

    [Theory]
    [InlineData("DPDA")]
    [InlineData("EDPDA")]
    [InlineData("unwinding")]
    public void ABoundIsReachedAndNeverPassedAndWithoutOneHigherStacksGiveLongerRuns(string kind)
    {
        (int bounded, int endless, int growing) = (0, 0, 0);
        for (int number = 0; number < Cases; number++)
        {
            Automaton automaton = Draw(kind, number);
            Check.Properties(automaton, null, out Survey survey);
            var reaction = Reaction.Of(automaton, survey, Budget.Default);
            Assert.Equal(reaction.Bound, Check.ReactionBound(automaton));

            int enough = reaction is { Bound: null, HasLifelock: false } ? Long : Endless;
            int found = LongestRun(automaton.Semantics, enough, reaction.Bound is null ? 300_000 : 2000);
            _ = reaction.Bound is not null ? bounded++ : reaction.HasLifelock ? endless++ : growing++;
            Assert.True(
                reaction.Bound is { } bound ? bound == found : found >= enough && reaction.HasLifelock == (found == Endless),
                $"{kind} {number}: {reaction}, but the search finds {found}");
        }

        output.WriteLine($"{kind}: {bounded} bounded, {endless} with a lifelock, {growing} with ever longer runs");
        Assert.True(bounded > 0 && endless > 0 && growing > 0);
    }

    private static Automaton Draw(string kind, int number) => kind switch
    {
        "DPDA" => Generators.Dpda(Seed, number),
        "EDPDA" => Generators.Edpda(Seed, number),
        _ => Unwinding(new Dice(Seed + 1, number)),
    };

    /// <summary>A DPDA whose events mostly push and whose silent steps mostly pop, so that the shape of its stacks decides.</summary>
    private static Automaton Unwinding(Dice dice)
    {
        (string[] states, string[] symbols) = (["0", "1", "2", "3"], ["x", "y", "z"]);
        AutomatonBuilder builder = new AutomatonBuilder("0").Marking(dice.OneOf(states));
        foreach ((string state, string top) in states.SelectMany(_ => symbols.Append("$"), ValueTuple.Create))
        {
            bool isSilent = top != "$" && dice.Percent(state == "0" ? 20 : 60);
            foreach (string next in isSilent ? [null] : ((string[])["a", "b"]).Where(_ => dice.Percent(60)))
            {
                string[] push = top != "$" && dice.Percent(isSilent ? 80 : 15) ? [] : dice.Percent(70) ? [dice.OneOf(symbols), top] : [top];
                builder.Edge(state, next, dice.OneOf(states), [top], push);
            }
        }

        return builder.Build();
    }

    /// <summary>The configurations of the silent run from one, that one included.</summary>
    private static List<Configuration> SilentRun(ITransitionSystem system, Configuration start)
    {
        List<Configuration> run = [start];
        while (run.Count <= Endless && run[^1].Moves(system).FirstOrDefault() is ({ Event.IsSilent: true }, var next))
        {
            run.Add(next);
        }

        return run;
    }

    /// <summary>The longest silent run that a search through so many configurations finds.</summary>
    private static int LongestRun(ITransitionSystem system, int enough, int effort)
    {
        HashSet<Configuration> seen = [system.Initial];
        var pending = new Queue<Configuration>(seen);
        int longest = 0;
        for (; effort > 0 && longest < enough && pending.TryDequeue(out Configuration start); effort--)
        {
            List<Configuration> run = SilentRun(system, start);
            longest = Math.Max(longest, run.Count - 1);
            run[^1].Moves(system).Where(move => !move.Rewrite.Event.IsSilent && seen.Add(move.Target)).ToList()
                .ForEach(move => pending.Enqueue(move.Target));
        }

        return longest;
    }
}
