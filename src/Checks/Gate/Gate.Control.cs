using Blockfree.Kernel.Joints;
using Blockfree.Kernel.Loops;
using Blockfree.Kernel.Problems;
using Blockfree.Kernel.Theorems;
using Arrays = Blockfree.Kernel.Encoding.Model;
using ControlTask = Blockfree.Kernel.Problems.Task;
using Theorem = Blockfree.Kernel.Theorems.__default;

namespace Blockfree.Checks;

/// <summary>The roles of the models of a proof: first the plants, then the specifications, and last the result if there is one.</summary>
/// <param name="Plants">How many plants there are.</param>
/// <param name="Specifications">How many specifications there are.</param>
/// <param name="Uncontrollable">The events that cannot be disabled.</param>
/// <param name="JudgesSpecifications">Whether the specifications are themselves the supervisor, as in <c>check --plant</c>.</param>
internal sealed record ControlProblem(
    int Plants, int Specifications, IReadOnlySet<string> Uncontrollable, bool JudgesSpecifications = false)
{
    public int Count => Plants + Specifications;
}

internal static partial class Gate
{
    /// <summary>Whether these claims are about a supervisor, and one theorem gives them all.</summary>
    public static bool KnowsOfControl(IReadOnlyList<string> claims) =>
        claims is [ConditionName.LeastRestrictive]
        || (claims.Count > 0 && claims.All(claim => claim is ConditionName.Controllable or ConditionName.Within));

    private static bool Accepts(Proof proof, ControlProblem problem)
    {
        Arrays[] models = [.. proof.Models.OfType<Automaton>().Zip(proof.Numberings, Encode)];
        if (!KnowsOfControl(proof.Claims) || models.Length != proof.Models.Count || models.Length - problem.Count is not (0 or 1))
        {
            return false;
        }

        ControlTask task = Encode(proof, problem, models);
        Arrays? result = models.ElementAtOrDefault(problem.Count);
        bool isLeast = proof.Claims is [ConditionName.LeastRestrictive];
        (Joint joint, _ILikeness[] standIns) = Unpacking.Joint(task, isLeast ? null : result, proof.Evidence);
        if (problem.JudgesSpecifications)
        {
            return result is null && proof.Claims is [ConditionName.Controllable] && Theorem.IsControllable(task, joint, standIns);
        }

        if (isLeast)
        {
            Kernel.Losers.Strategy strategy = Unpacking.Strategy(joint, result, proof.Evidence);
            return result is null
                ? Theorem.HasNoSupervisor(task, strategy, standIns)
                : Theorem.IsLeastRestrictive(task, result, strategy, standIns);
        }

        var goals = new Goals(proof.Claims.Contains(ConditionName.Controllable), proof.Claims.Contains(ConditionName.Within), whole: false);
        return result is not null && Theorem.Supervises(task, result, goals, joint, standIns);
    }

    /// <summary>The arrays of <c>Problems.dfy</c>. The alphabet of a model is its list of events.</summary>
    private static ControlTask Encode(Proof proof, ControlProblem problem, Arrays[] models)
    {
        int letters = proof.Numberings.SelectMany(numbers => numbers.Events).DefaultIfEmpty(-1).Max() + 1;
        (var members, int[] uncontrollable) = (new Member[problem.Count], new int[letters]);
        for (int i = 0; i < members.Length; i++)
        {
            (NameTable<EventId> events, int[] alphabet) = (proof.Models[i].Events, new int[letters]);
            foreach (EventId @event in events.Ids)
            {
                int number = proof.Numberings[i].Of(@event);
                (alphabet[number], uncontrollable[number]) = (1, problem.Uncontrollable.Contains(events[@event]) ? 1 : 0);
            }

            members[i] = new Member();
            members[i].__ctor(models[i], alphabet, isPlant: i < problem.Plants);
        }

        var task = new ControlTask();
        task.__ctor(members, uncontrollable);
        return task;
    }
}
