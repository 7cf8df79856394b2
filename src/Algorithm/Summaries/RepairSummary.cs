using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>What was wrong with an automaton, and what the direct engine did about it.</summary>
internal static class RepairSummary
{
    private const int Listed = 3;

    /// <summary>The search for examples is a courtesy, and must not take longer than the repair.</summary>
    private const int SearchSize = 1_000_000;

    /// <summary>The input's faults are searched for, unless the caller has its <paramref name="properties"/> already.</summary>
    public static Section[] Of(
        Enforcement run, Budget budget, IReadOnlyDictionary<string, Verdict>? properties = null) => !run.IsSolved ? [] :
    [
        .. RouteOf(run) is { } route ? [RouteSection(route, run.Reason)] : Array.Empty<Section>(),
        .. run is { IsUnchanged: false, Input: Automaton faulty } ? [Faults(faulty, properties, budget)] : Array.Empty<Section>(),
        .. run is { IsUnchanged: false, Input: Automaton input, Repair: { } repair } ? [Changes(input, repair)] : Array.Empty<Section>(),
    ];

    /// <summary>The route in words, or null where there was no choice to explain.</summary>
    public static string? RouteOf(Enforcement run) => run.Route switch
    {
        Route.Copies when run.Guesses => "copies of the input's states, symbols and edges",
        Route.Grammar => run.Input is Grammar
            ? "the left-corner automaton of the grammar"
            : "through a grammar of the marked language, and its left-corner automaton",
        Route.Lr1 => "the DPDA of the grammar's canonical LR(1) machine",
        Route.Parser => "the parser's rules as edges, and then copies of those",
        _ => null,
    };

    private static Section RouteSection(string route, string reason)
    {
        var section = new Section("Route");
        section.Add("taken", route);
        section.Add("because", reason);
        return section;
    }

    private static Section Faults(Automaton input, IReadOnlyDictionary<string, Verdict>? properties, Budget budget)
    {
        var section = new Section("Faults of the input");
        foreach ((string property, Verdict verdict) in properties ?? Check.Faults(input, budget.CappedAt(SearchSize)))
        {
            string? fault = property switch
            {
                ConditionName.Accessible => "inaccessible",
                ConditionName.DeadlockFree => "deadlock",
                ConditionName.LifelockFree => "lifelock",
                ConditionName.Blockfree => "blocking",
                _ => null,
            };
            if (fault is not null && verdict.Status != Status.Proved)
            {
                section.Add(
                    fault,
                    verdict.Status == Status.Failed ? verdict.Explanation : "not searched for to the end; the command check goes further");
            }
        }

        return section;
    }

    private static Section Changes(Automaton input, Repair repair)
    {
        (Automaton dpda, Automaton result) = (repair.Dpda, repair.Result);
        var section = new Section("Repair");
        if (dpda != input)
        {
            section.Add("rewritten", "every edge now pops exactly one symbol (step 11); the edges below are the rewritten ones");
        }

        section.Add("split states", Splits(dpda.States, result.States), Listed, describe => describe());
        section.Add("split symbols", Splits(dpda.Symbols, result.Symbols), Listed, describe => describe());
        Edges("restricted", "kept only where marking stays possible", fate => fate.HasFlag(EdgeFate.Restricted));
        Edges("cut", "began an endless silent run, and now leads to a stuck state", fate => fate.HasFlag(EdgeFate.Cut));
        Edges("removed", "marking is impossible after it", fate => fate == EdgeFate.Dropped);
        Edges("idle", "silent and changes nothing, so it only adds a lifelock", fate => fate == EdgeFate.Idle);
        Edges("unused", "never enabled in the result", fate => fate == EdgeFate.Unreached);
        return section;

        void Edges(string label, string reason, Func<EdgeFate, bool> test) => section.Add(
            label, [.. Enumerable.Range(0, dpda.Edges.Length).Where(edge => test(repair.Fates[edge]))], Listed,
            edge => $"{dpda.Describe(dpda.Edges[edge])}  ({reason})");
    }

    private static List<Func<string>> Splits<TId>(NameTable<TId> originals, NameTable<TId> copies)
        where TId : struct, IId<TId>
    {
        var splits = new List<Func<string>>();
        var copiesOf = new Groups(originals.Count + 1, copies.Count, copy => copies.OriginOf(TId.At(copy)) + 1);
        for (int original = 0; original < originals.Count; original++)
        {
            if (copiesOf[original + 1] is { Length: > 1 } several)
            {
                (TId id, int[] all) = (TId.At(original), several.ToArray());
                splits.Add(
                    () => $"{originals.Show(id)} into {Wording.Abridge(Array.ConvertAll(all, copy => copies[TId.At(copy)]), "copies")}");
            }
        }

        return splits;
    }
}
