namespace Blockfree.Harness;

/// <summary>A case that failed, after shrinking.</summary>
public sealed class CampaignFailure
{
    internal CampaignFailure(int number, Case original, Case shrunk, Judgement judgement, string? folder) =>
        (Number, Original, Input, Plant, Judgement, Folder) = (number, original.Input, shrunk.Input, shrunk.Plant, judgement, folder);

    /// <summary>The number of the case. With the seed, it is all that the case depends on.</summary>
    public int Number { get; }

    /// <summary>The input as it was generated.</summary>
    public Model Original { get; }

    /// <summary>The shrunk input: an automaton, a grammar or a specification.</summary>
    public Model Input { get; }

    /// <summary>The shrunk plant, if the case is a control problem.</summary>
    public Automaton? Plant { get; }

    /// <summary>What fails on the shrunk case. Stage and obligation are the same as on the original.</summary>
    public Judgement Judgement { get; }

    /// <summary>The case folder that it was saved as, if any.</summary>
    public string? Folder { get; }

    /// <summary>The number of the case, its shrunk size, and what fails.</summary>
    public override string ToString() => $"case {Number}, shrunk to {Input.Size}: {Judgement}";
}
