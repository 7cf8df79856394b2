using System.Diagnostics;
using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>Replays one stored case. A file that fails does not stop the others from being judged.</summary>
internal sealed class CaseReplay(ReadOptions? options, Experiment? own, Budget budget)
{
    /// <summary>An input with up to this many edges or productions also goes through all that a campaign does.</summary>
    private const int SmallInput = 20;

    private readonly Ledger ledger = new();
    private readonly List<string> renamings = [];

    public CaseResult Run(string path)
    {
        long start = Stopwatch.GetTimestamp();
        ledger.During("case", () => File.Exists(path) ? OfScenario(path) : OfFolder(path));
        return new CaseResult(path, ledger, renamings, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    /// <summary>Any of the files may declare an event uncontrollable. From here on the plants know them all.</summary>
    private static Case ControlProblem(Automaton[] specifications, Automaton[] plants)
    {
        HashSet<string> uncontrollable = [.. specifications.Concat(plants).SelectMany(Supervisor.DeclaredUncontrollable)];
        return Case.OfControl(specifications, Array.ConvertAll(plants, plant => plant.WithUncontrollable(uncontrollable.Contains)));
    }

    private CaseReplay OfScenario(string path)
    {
        var scenario = Scenario.Of(ModelFile.Open(Source.FromFile(path, budget), options));
        Automaton? supervisor = ledger.Make("synthesis", () => Results.Synthesize([scenario.Specification], scenario.Plants, budget));
        ledger.Judge("test words", () => OnWords(scenario.TestWords, supervisor, "the supervisor"));
        return this;
    }

    private CaseReplay OfFolder(string path)
    {
        FailureNote? note = FailureNote.In(path, budget);
        var folder = new CaseFolder(
            path, [FailureNote.FileName, CaseFolder.ClaimFile, .. note?.Shown ?? [], .. Contracts.StepIds.Select(CaseFolder.ProofOf)]);
        var proofs = new StoredProofs(path, ledger, Warn, budget);
        string inputPath = folder[CaseFolder.Input]
            ?? throw new ModelFormatException(CaseSearch.LackOfInput(path), path);
        AccountFor(folder.Others, path);
        Case @case = folder.All(CaseFolder.Plant) is [_, ..] plants
            ? ControlProblem(
                Array.ConvertAll([inputPath, .. folder.All(CaseFolder.Spec)], LoadSpecification), Array.ConvertAll(plants, Load<Automaton>))
            : folder.All(CaseFolder.Spec) is [var spec, ..]
                ? throw new ModelFormatException("a specification needs a plant.EXT beside it", spec)
            : new Case(Load<Model>(inputPath)) { MayGuess = note?.MayGuess == true };

        // The outputs that were saved with a failure are what the user's step made then. Given that step, it makes them anew.
        string claimPath = Path.Join(path, CaseFolder.ClaimFile);
        bool hasClaim = File.Exists(claimPath);
        if ((own is null || note?.Own is null) && (!hasClaim || folder.HasOutputs))
        {
            JudgeFiles(folder, @case, proofs);
        }

        proofs.WarnOfTheRest();
        Trial? trial = own is null || hasClaim ? null : Trial.Try(@case, own, smt: null, budget);
        ledger.Include(trial?.Ledger.Judgements ?? []);
        Claim? claim = hasClaim && (own is not null || note?.Own is null)
            ? ledger.During(CaseFolder.ClaimFile, () => JudgeClaim(claimPath, @case.Input))
            : null;
        bool hasOwn = claim is not null
            ? claim.OwnSteps is [_, ..] && note?.OwnIds.All(id => claim.OwnSteps.Any(step => step.Id == id)) == true
            : trial is { Missed: null } && note?.OwnIds.All(own!.Judges) == true;
        if (ledger.Failure is null && note?.Doubt(ledger.Judgements, hasOwn) is { } doubt)
        {
            string cause = trial?.Missed is { } missed ? $"the case misses the precondition '{missed.Name}' of {own?.Name}" : doubt;
            ledger.Judge(
                FailureNote.FileName, () => [new Obligation(note.Obligation ?? "replayed", ObligationKind.Post, Verdict.Undecided(cause))]);
        }

        return this;
    }

    private Claim JudgeClaim(string path, Model input)
    {
        string text = Source.FromFile(path, budget).Text.TrimEnd().ReplaceLineEndings(" ");
        try
        {
            var claim = new Claim(text, [.. own?.OwnSteps ?? []]);
            ledger.Add(Claim.Property, claim.Judge(input, budget).Verdict);
            return claim;
        }
        catch (ClaimFormatException bad)
        {
            throw new ModelFormatException(bad.Message, path);
        }
    }

    private void JudgeFiles(CaseFolder folder, Case @case, StoredProofs proofs)
    {
        Automaton? ours = OurResult(@case);
        new StoredSteps(@case.Input, ledger, proofs, renamings, budget)
            .Judge(id => folder[CaseFolder.After(id)], LoadOutput<Model>);
        Automaton? stored = folder[CaseFolder.Result] is { } result
            ? ledger.During(Path.GetFileName(result), () => StoredResult(@case, result, ours))
            : null;
        if (folder[CaseFolder.Words] is { } words)
        {
            ledger.Judge(Path.GetFileName(words), () =>
            {
                IReadOnlyList<TestWord> list = WordList.Load(words, options);
                WarnOfUnknownEvents(list, @case, words);
                return [.. OnWords(list, ours, "our result"), .. OnWords(list, stored, "the stored result")];
            });
        }
    }

    /// <summary>A file that was meant to be judged fails the case, and any other gets a warning.</summary>
    private void AccountFor(List<string> others, string folder)
    {
        var unread = new List<string>();
        foreach (string file in others)
        {
            switch (StrayFile.KindOf(file, budget))
            {
                case StrayKind.Model or StrayKind.Words:
                    ledger.Judge(
                        Path.GetFileName(file), () => throw new ModelFormatException(StrayFile.Complaint(file), file));
                    break;
                case StrayKind.Other:
                    unread.Add(Path.GetFileName(file));
                    break;
            }
        }

        if (unread.Count > 0)
        {
            Warn($"not read, since a case has no use for such files: {Wording.Abridge(unread, "files")}", folder);
        }
    }

    /// <summary>A word with a misspelt event is rejected by any result, so it would test nothing.</summary>
    private void WarnOfUnknownEvents(IEnumerable<TestWord> words, Case @case, string path)
    {
        HashSet<string> known = [.. @case.Input.Events, .. @case.Plants.SelectMany(plant => plant.Events)];
        foreach (string name in words.SelectMany(word => word.Events).Except(known).Take(Limits.Warnings))
        {
            string hint = Doubts.Parts(name, known.Contains) is { } parts
                ? $"; did you mean {Spelling.Word(parts)}?"
                : Spelling.Suggestion(name, known.Order(StringComparer.Ordinal));
            Warn($"the input has no event {Spelling.Quote(name)}, so any word with it is rejected{hint}", path);
        }
    }

    private void Warn(string text, string path) =>
        options?.OnWarning?.Invoke(ModelFormatException.Locate(text, path));

    private Automaton? OurResult(Case @case)
    {
        Automaton? ours = @case switch
        {
            { Plant: not null } => ledger.Make("synthesis", () => Results.Synthesize(@case.Specifications, @case.Plants, budget)),
            { MayGuess: true } => ledger.Make("nondeterministic", () => Results.Enforce(@case.Input, budget, mayGuess: true)),
            { Input: Automaton input } => ledger.Make("direct", () => Results.Enforce(input, budget)),
            _ => ledger.Make("paper", () => ByChain(@case.Input)),
        };
        if (ours is not null && @case.Input is Automaton or Grammar { EndMarker: null } && @case.Input.Size.Links <= SmallInput)
        {
            ledger.Include(Trial.Run(@case, mutant: null, smt: null, budget)?.Ledger.Judgements ?? []);
        }

        return ours;
    }

    private (Automaton, IReadOnlyList<Obligation>) ByChain(Model input)
    {
        StepResult[] results = [.. Chain.Paper().Run(input, verify: true, budget)];
        Automaton result = results[^1] is { Step.Id: "12", Output: Automaton last } ? last : Results.Nothing;
        return (result, [.. results.SelectMany(step => step.Obligations)]);
    }

    private Automaton StoredResult(Case @case, string path, Automaton? ours)
    {
        Automaton stored = LoadOutput<Automaton>(path) ?? Results.Nothing;
        ledger.Add(@case switch
        {
            { Plant: not null } => Results.OfSupervisor(stored, @case.Plants, budget),
            { Input: Automaton } or { MayGuess: true } => Results.OfEnforce(@case.Input, stored, budget, @case.MayGuess),
            _ => Results.OfGoals(stored, budget),
        });
        if (ours is not null)
        {
            ledger.Judge(Path.GetFileName(path) + " against ours", () => Results.SameLanguages(stored, ours, budget));
            renamings.AddRange(Renaming.Exists(stored, ours, budget) ? [Path.GetFileName(path)] : []);
        }

        return stored;
    }

    private IEnumerable<Obligation> OnWords(IEnumerable<TestWord> words, Automaton? result, string subject) =>
        result is null ? [] : words.Select(word => new Obligation("words", ObligationKind.Post, OnWord(word, result, subject)));

    private Verdict OnWord(TestWord word, Automaton result, string subject)
    {
        // No solution has no words at all, not even the empty one.
        Outcome outcome = Results.IsNothing(result) ? Outcome.Rejected : result.Run(word.Events, budget).Outcome;
        string fault = $"should be {word.Expected}, but is {outcome}".ToLowerInvariant();
        return word.IsMetBy(outcome)
            ? Verdict.Proved
            : Verdict.Failed($"{Spelling.Word(word.Events)} {fault} in {subject}", new Witness { Word = word.Events });
    }

    /// <summary>As for <c>synthesize</c>, a libFAUDES file that flags no event says nothing about control.</summary>
    private Automaton LoadSpecification(string path)
    {
        Document document = Open(path);
        Automaton automaton = document.Pick<Automaton>();
        return document.IsUncontrollableByDefault ? automaton.WithUncontrollable(_ => false) : automaton;
    }

    private T Load<T>(string path)
        where T : Model => Open(path).Pick<T>();

    /// <summary>Null for Isabelle's <c>None</c>, which stands for "no solution".</summary>
    private T? LoadOutput<T>(string path)
        where T : Model
    {
        try
        {
            return Open(path).PickResult<T>();
        }
        catch (ModelFormatException error) when (IsabelleReader.IsNone(error))
        {
            return null;
        }
    }

    private Document Open(string path)
    {
        Document document = ModelFile.Open(Source.FromFile(path, budget), options);
        if (document.TestWords.Count > 0)
        {
            Warn("its test words are not tried; in a case folder they belong in words.txt", path);
        }

        return document;
    }
}
