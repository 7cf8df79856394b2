namespace Blockfree.Checks;

/// <summary>Claims about models, with evidence for the kernel. Nothing in it is trusted.</summary>
/// <param name="Claims">Names of properties of one model, or the name of a language that two models share.</param>
/// <param name="Models">The models that the claims are about.</param>
/// <param name="Evidence">The evidence for all the claims.</param>
internal sealed record Proof(IReadOnlyList<string> Claims, IReadOnlyList<Model> Models, Evidence Evidence)
{
    /// <summary>For each model, the numbers by which the evidence knows its parts.</summary>
    public IReadOnlyList<Numbering> Numberings { get; init; } = Numbering.Own(Models);

    /// <summary>The roles of the models, if the claims are about a supervisor.</summary>
    public ControlProblem? Problem { get; init; }
}
