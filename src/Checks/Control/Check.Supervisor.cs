namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>All obligations of synthesis. Nothing is trusted but the given automata and which events are uncontrollable.</summary>
    /// <param name="product">The product of specifications and plants.</param>
    /// <param name="supervisor">The result, with the product's symbols as origins; null to claim that there is none.</param>
    /// <param name="originals">The product's state behind each of the result's.</param>
    /// <param name="rounds">The losses, each after those that it follows from.</param>
    /// <param name="budget">The limits.</param>
    internal static IReadOnlyList<Obligation> Supervisor(
        Product product, Automaton? supervisor, IReadOnlyList<int> originals, IReadOnlyList<LossRound> rounds, Budget budget)
    {
        var proofs = new ControlProofs(product, budget);
        var verdicts = new List<KeyValuePair<string, Verdict>>();
        if (supervisor is not null)
        {
            IReadOnlyDictionary<string, Verdict> goals = Properties(supervisor, budget);
            Verdict loop = goals[ConditionName.LifelockFree].Proof is { } tables
                ? Verdict.Guard(() => Verdict.Certify(proofs.OfLoop(supervisor, originals, tables.Evidence)))
                : Verdict.Undecided("this rests on the evidence for lifelock-free, which is not certified");
            verdicts.AddRange([.. goals, new(ConditionName.Controllable, loop), new(ConditionName.Within, loop)]);
        }

        verdicts.Add(new(ConditionName.LeastRestrictive, Verdict.Guard(() => Verdict.Certify(proofs.OfLosses(supervisor, rounds)))));
        return [.. verdicts.Select(verdict => new Obligation(verdict.Key, ObligationKind.Post, verdict.Value))];
    }

    /// <summary>Has the kernel confirm a search that has found no refusal, if the limits allow.</summary>
    internal static Verdict ConfirmControllable(
        Verdict found, Automaton supervisor, IReadOnlyList<Automaton> plants, Func<string, bool> isUncontrollable, Budget budget)
    {
        if (found.Status != Status.Proved)
        {
            return found;
        }

        try
        {
            Component[] components =
            [
                Of("the supervisor", supervisor, isPlant: false),
                .. plants.Select((plant, i) => Of(Component.NameOf("plant", i, plants.Count), plant, isPlant: true)),
            ];
            return Verdict.Certify(new ControlProofs(new Product(components, isUncontrollable, budget), budget).OfSpecifications());
        }
        catch (LimitExceededException limit)
        {
            return Verdict.ProvedWithout(limit);
        }

        Component Of(string name, Automaton given, bool isPlant) => new(name, given, Reader.InPlaceOf(given, budget), isPlant);
    }
}
