using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>What a proof file holds. It knows the parts of the models by their names, so they may be written anew in any order.</summary>
/// <param name="Command">The command that made it.</param>
/// <param name="ModelCount">How many models that command had. Plants come before specifications, and a result last.</param>
/// <param name="Parts">The claims with their evidence.</param>
internal sealed record SavedProof(string Command, int ModelCount, IReadOnlyList<SavedProof.Part> Parts)
{
    /// <summary>The evidence behind the certified ones among some verdicts on these models.</summary>
    public static SavedProof Of(string command, IReadOnlyList<Model> models, IEnumerable<Obligation> obligations) => new(
        command,
        models.Count,
        [
            .. from obligation in obligations
               let proof = obligation.Verdict.Proof
               where proof is not null
               group obligation.Name by (Proof: proof, Place: obligation.Kind == ObligationKind.Pre ? 0 : models.Count - 1) into names
               let own = names.Key.Proof.Claims
               select PartOf(own is [ConditionName.EnclosedLanguage] ? own : [.. names.Distinct()], names.Key.Proof, names.Key.Place),
        ]);

    public bool IsAbout(int place) => Parts.Any(part => part.Subjects.Any(subject => subject.Place == place));

    /// <summary>Whether the models have the names that the proof knows, and as many edges. That proves nothing.</summary>
    public bool Fits(IReadOnlyList<Model> models) => Parts.All(part => part.Subjects.All(subject =>
        SubjectOf(part, models[subject.Place]) is var model
        && model.Size.Links == subject.Edges.Length && Numbering.NamesOf(model) is var (states, symbols)
        && !states.Except(subject.States).Concat(symbols.Except(subject.Symbols)).Any()));

    /// <summary>Runs the kernel on each claim, and no search.</summary>
    /// <param name="models">As many as <see cref="ModelCount"/>.</param>
    /// <param name="problem">Their roles, if they include plants. That is for the user to say, and not for the file.</param>
    public IReadOnlyList<Obligation> Recheck(IReadOnlyList<Model> models, ControlProblem? problem = null) =>
        [.. Parts.SelectMany(part => Recheck(part, models, problem))];

    /// <summary>The language of step 7 is that of the machine's grammar. All else is said of the machine itself.</summary>
    private static Model SubjectOf(Part part, Model model) =>
        model is not LrMachine machine ? model : part.Claims is [ConditionName.EnclosedLanguage] ? machine.Grammar : machine.Automaton;

    private static Part PartOf(IReadOnlyList<string> claims, Proof proof, int place)
    {
        IEnumerable<string> events = proof.Models.SelectMany((model, i) => model.Events.Zip(proof.Numberings[i].Events))
            .Distinct().OrderBy(@event => @event.Second).Select(@event => @event.First);
        Subject[] subjects = [.. proof.Models.Select((model, i) =>
        {
            (IEnumerable<string> states, IEnumerable<string> symbols) = Numbering.NamesOf(model);
            return new Subject(proof.Models.Count == 1 ? place : i, [.. states], [.. symbols], [.. proof.Numberings[i].Sorted(model)]);
        })];
        return new Part(claims, subjects, [.. events], proof.Evidence);
    }

    private static IEnumerable<Obligation> Recheck(Part part, IReadOnlyList<Model> models, ControlProblem? problem)
    {
        if (FindMismatch(part, models.Count, problem) is { } mismatch)
        {
            return part.Claims.Select(claim => new Obligation(claim, ObligationKind.Post, Refused(mismatch)));
        }

        ObligationKind kind = part.Subjects is [{ Place: 0 }] && models.Count > 1 ? ObligationKind.Pre : ObligationKind.Post;
        Model[] subjects = [.. part.Subjects.Select(subject => SubjectOf(part, models[subject.Place]))];
        Interner<string> events = Numbers(part.Events);
        Numbering[] numberings = [.. subjects.Zip(
            part.Subjects, (model, names) => Numbering.ByNames(model, Numbers(names.States), Numbers(names.Symbols), events, names.Edges))];

        // The claims share most of the work, so they are tried one by one only to tell which of them is at fault.
        Verdict? all = Try(part.Claims);
        return [.. part.Claims.Select(claim => new Obligation(
            claim, kind,
            all ?? (part.Claims.Count > 1 ? Try([claim]) : null) ?? Refused("the kernel rejects the evidence for these models")))];

        Verdict? Try(IReadOnlyList<string> claims) =>
            Verdict.TryCertify(new Proof(ForKernel(claims, models.Count), subjects, part.Evidence)
            {
                Numberings = numberings,
                Problem = Gate.KnowsOfControl(claims) ? problem : null,
            });
    }

    /// <summary>Beside plants, a property is claimed only of the supervisor. The other claims are about all the models.</summary>
    private static string? FindMismatch(Part part, int modelCount, ControlProblem? problem) =>
        problem is null ? (Gate.KnowsOfControl(part.Claims) ? "this claim is about plants, and none are given" : null)
        : Gate.KnowsOfControl(part.Claims) ? (part.Subjects.Count == modelCount ? null : "the evidence leaves out some of the models")
        : part.Subjects is [var only] && only.Place == modelCount - 1 && (problem.JudgesSpecifications || modelCount > problem.Count) ? null
        : "the evidence is not about a supervisor among these models";

    /// <summary>
    /// The marked language of an input that has no result is claimed to be empty, and a correct prefix is blockfreeness.
    /// The count is that of the whole file.
    /// </summary>
    public static string[] ForKernel(IEnumerable<string> claims, int modelCount) =>
        [.. claims.Select(claim => modelCount == 1 && claim == ConditionName.MarkedLanguage ? ConditionName.Empty
            : claim == Behaviours.CorrectPrefix.Post.Name ? ConditionName.Blockfree
            : claim)];

    private static Verdict Refused(string cause) => Verdict.Failed($"not certified: {cause}", new Witness());

    private static Interner<string> Numbers(IReadOnlyList<string> names)
    {
        var numbers = new Interner<string>();
        foreach (string name in names)
        {
            numbers.Intern(name);
        }

        return numbers;
    }

    /// <summary>Claims that share their evidence, with the names of the events that it numbers.</summary>
    internal sealed record Part(
        IReadOnlyList<string> Claims, IReadOnlyList<Subject> Subjects, IReadOnlyList<string> Events, Evidence Evidence);

    /// <summary>One of the models, and the arguments of <see cref="Numbering.ByNames"/> for it.</summary>
    internal sealed record Subject(int Place, IReadOnlyList<string> States, IReadOnlyList<string> Symbols, int[] Edges);
}
