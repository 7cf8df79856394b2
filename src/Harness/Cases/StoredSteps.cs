using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>
/// Judges the <c>after-ID</c> files of a case. A step's contract relates its output to its input, so it applies where the case has
/// that input. Elsewhere the output must be fit for the next step. Either way it must have the language of ours.
/// </summary>
internal sealed class StoredSteps(Model input, Ledger ledger, StoredProofs proofs, List<string> renamings, Budget budget)
{
    private static readonly Chain Optimised = Chain.Paper(PaperOptions.Optimised);

    private readonly Dictionary<string, Model?> earlier = [];

    public void Judge(Func<string, string?> pathOf, Func<string, Model?> load)
    {
        foreach (string id in Contracts.StepIds)
        {
            if (pathOf(id) is { } path)
            {
                earlier[id] = ledger.During(Path.GetFileName(path), () => Judge(id, Path.GetFileName(path), load(path)));
            }
        }
    }

    /// <summary>The step whose output a step takes; the first has none.</summary>
    private static string[] Predecessors(string id) => id switch
    {
        "1" or "1a" => [],
        "2" => ["1", "1d"],
        _ => [Contracts.StepIds[Contracts.StepIds.IndexOf(id) - 1]],
    };

    /// <summary>What is compared by language. Names of nonterminals and of the end marker are no part of that.</summary>
    private static Model Comparable(Model model) => SecondOpinion.Unframed(model is LrMachine machine ? machine.Grammar : model);

    /// <summary>A stored output that is null says that there is no solution.</summary>
    private Model? Judge(string id, string file, Model? stored)
    {
        if (stored is null)
        {
            ledger.Add([Results.SameLanguage(Comparable(input), Results.Nothing, LanguageKind.Marked, budget)]);
            return null;
        }

        Model? source = SourceOf(id);
        ledger.Add(source is null ? FitForNextStep(id, stored) : Contracts.ForOutput(id, stored, budget).Verify(source, stored, budget));
        proofs.Recheck(id, source, stored);
        ledger.Judge(file + " against ours", () =>
        {
            if ((source is null ? OurChain(id) : Optimised[id].Run(source, verify: false, budget).Output) is not { } ours)
            {
                return [Results.SameLanguage(Comparable(stored), Results.Nothing, LanguageKind.Marked, budget)];
            }

            renamings.AddRange(Renaming.Exists(stored, ours, budget) || IsLiteral(id, source, stored) ? [file] : []);
            return stored is Grammar or LrMachine
                ? [Results.SameLanguage(Comparable(stored), Comparable(ours), LanguageKind.Marked, budget)]
                : Results.SameLanguages(stored, ours, budget);
        });
        return stored;
    }

    /// <summary>
    /// The stored output of the step before. Without any stored output so far it is the input, if the step has a use for that.
    /// </summary>
    private Model? SourceOf(string id)
    {
        if (Predecessors(id).Select(earlier.GetValueOrDefault).FirstOrDefault(model => model is not null) is { } stored)
        {
            return stored;
        }

        Contract contract = Contracts.ForStep(id);
        bool isFit = (earlier.Count == 0 || id == "1") && contract.Accepts(input)
            && (id, input) is not ("11", Automaton { IsOnePopping: true })
            && contract.VerifyInput(input, budget).All(obligation => obligation.Verdict.Status != Status.Failed);
        return isFit ? input : null;
    }

    private IReadOnlyList<Obligation> FitForNextStep(string id, Model stored) => id == "12"
        ? Results.OfGoals(stored, budget)
        : Contracts.ForStep(Contracts.StepIds.First(next => Predecessors(next).Contains(id))).VerifyInput(stored, budget);

    /// <summary>What our chain has made of the input after a step. Null if it ends earlier, with "no solution".</summary>
    private Model? OurChain(string id)
    {
        ImmutableArray<Step> route = Optimised.RouteOf(input);
        int place = route.LastIndexOf(Optimised[id == "1" ? "1d" : id]);
        return place >= 0
            ? Optimised.Run(input, verify: false, budget).ElementAtOrDefault(place)?.Output
            : throw new PreconditionException(
                "the input", ConditionName.Kind, Verdict.Failed($"this {input.Kind} does not go through step {id}", new Witness()));
    }

    private bool IsLiteral(string id, Model? source, Model stored)
    {
        try
        {
            // What is far larger than the stored output is no renaming of it.
            Budget enough = budget.CappedAt((int)Math.Min(int.MaxValue, 1000 + (100L * stored.Size.Links)));
            return source is not null && Renaming.Exists(stored, Chain.Paper(PaperOptions.Literal)[id].Apply(source, enough), budget);
        }
        catch (LimitExceededException limit) when (limit.Kind == LimitKind.Size)
        {
            return false;
        }
    }
}
