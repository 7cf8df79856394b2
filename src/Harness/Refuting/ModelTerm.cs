using Blockfree.Algorithm;

namespace Blockfree.Harness;

/// <summary>
/// A model that a claim speaks of: <c>in</c>, or what a step or <c>enforce</c> makes of another. Equal terms are one object.
/// </summary>
/// <param name="index">Its number in the claim, which is higher than that of its source.</param>
/// <param name="text">How it is written.</param>
/// <param name="source">Null for <c>in</c>.</param>
/// <param name="step">Null for <c>in</c> and <c>enforce</c>.</param>
internal sealed class ModelTerm(int index, string text, ModelTerm? source, Step? step)
{
    public int Index => index;

    public ModelTerm? Source => source;

    public Step? Step => step;

    public int Depth { get; } = source is null ? 0 : source.Depth + 1;

    /// <summary>For the paper's step 4 after its step 3, the automaton that they start from.</summary>
    public ModelTerm? Untranslated { get; } =
        step is { Id: "4", IsOfPaper: true } && source?.Step is { Id: "3", IsOfPaper: true } ? source.Source : null;

    public Type KindFor(Type input) => source is null ? input : step?.Contract.OutputType ?? typeof(Automaton);

    public override string ToString() => text;
}
