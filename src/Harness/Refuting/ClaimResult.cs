using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Harness;

/// <summary>A <see cref="Claim"/> on one model: its verdict, and the models and verdicts that it rests on.</summary>
public sealed class ClaimResult
{
    private readonly Claim claim;
    private readonly (ModelTerm Term, Model Model)[] made;

    internal ClaimResult(Claim claim, Evaluation @case, Finding finding, bool isRelevant)
    {
        (this.claim, made, IsRelevant, Part) = (claim, [.. @case.Models], isRelevant, finding.Cause.ToString());
        Models = new OrderedDictionary<string, Model>(made.Select(each => KeyValuePair.Create(each.Term.ToString(), each.Model)));
        Parts = new OrderedDictionary<string, Verdict>(
            from atom in claim.Atoms
            where @case.VerdictOn(atom) is not null
            select KeyValuePair.Create(atom.ToString(), @case.VerdictOn(atom)!));
        Verdict cause = Parts[Part];
        KeyValuePair<string, Verdict> weakest =
            Parts.Where(part => part.Value.Bound is not null).OrderBy(part => part.Value.Bound).FirstOrDefault();
        Verdict = finding.Truth switch
        {
            Truth.True => Verdict.Proved,
            Truth.LikelyTrue => weakest.Value,
            Truth.False when cause.Witness is { } witness => Verdict.Failed($"{Part} does not hold: {cause.Explanation}", witness),
            Truth.False => Verdict.Failed($"{Part} holds", new Witness()),
            Truth.LikelyFalse => Verdict.Undecided(
                $"it is false if {weakest.Key} holds, which is known only for the words up to length {weakest.Value.Bound}"),
            _ => Verdict.Undecided(cause.Explanation),
        };
    }

    /// <summary>
    /// Failed with the witness of the part that failed, or bounded if it rests on a bounded comparison of languages. It is undecided at
    /// a limit, and where a model that it needs does not exist.
    /// </summary>
    public Verdict Verdict { get; }

    /// <summary>Whether the model meets the claim's premise, and the models that the claim needs exist.</summary>
    public bool IsRelevant { get; }

    /// <summary>The models that were made, <c>in</c> first, each under its term, such as <c>step3(in)</c>.</summary>
    public IReadOnlyDictionary<string, Model> Models { get; }

    /// <summary>The verdicts on the properties and comparisons that mattered, each under its text, such as <c>lr1(step3(in))</c>.</summary>
    public IReadOnlyDictionary<string, Verdict> Parts { get; }

    /// <summary>The part that decided the claim.</summary>
    internal string Part { get; }

    /// <summary>What a theory says about the model: the claim, and the part that failed with the word of its witness.</summary>
    internal string Remark => $"This model refutes the claim\n     {ClaimScanner.Plain(claim.ToString())}\n   "
        + $"The part that decides it is {ClaimScanner.Plain(Part)}"
        + (Verdict.Witness is { Word: { } word, Length: null } ? $", with the word [{string.Join(", ", word)}]." : ".");

    /// <summary>Writes a case folder with the claim and the models, which <see cref="Regression"/> judges anew.</summary>
    /// <param name="folder">It is made if it is missing. Files of the same names are replaced.</param>
    /// <param name="format">The format of each model that it can hold. The others are saved as text.</param>
    /// <exception cref="IOException">The folder cannot be written.</exception>
    public void Save(string folder, ModelFormat format = ModelFormat.Text) => CaseFolder.Writing(folder, () =>
    {
        Directory.CreateDirectory(folder);
        Files(format).ForEach(file => file.SaveIn(folder));
    });

    /// <summary>The verdict.</summary>
    public override string ToString() => Verdict.ToString();

    internal List<CaseFile> Files(ModelFormat format)
    {
        var uses = new Dictionary<string, int>();
        List<CaseFile> files = [.. made.Select(each => CaseFile.Of(RoleOf(each.Term), each.Model, format))];
        Judgement failure = new(CaseFolder.ClaimFile, new Obligation(Claim.Property, ObligationKind.Post, Verdict));
        string note = FailureNote.ToText(
            Verdict.Status == Status.Failed ? failure : null, mutant: null,
            claim.OwnSteps is [] ? null : string.Join(", ", claim.OwnSteps),
            files.Zip(made, (file, each) => $"{file.Name} is {each.Term}").Skip(1), mayGuess: false);
        return [.. files, CaseFile.Of(CaseFolder.ClaimFile, claim + "\n"), CaseFile.Of(FailureNote.FileName, note)];

        string RoleOf(ModelTerm term)
        {
            string role = term.Source is null ? CaseFolder.Input : term.Step is { } step ? CaseFolder.After(step.Id) : CaseFolder.Result;
            return (uses[role] = uses.GetValueOrDefault(role) + 1) is > 1 and var number ? $"{role}-{number}" : role;
        }
    }
}
