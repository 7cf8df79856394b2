namespace Blockfree;

/// <summary>A production of a <see cref="Grammar"/>.</summary>
public readonly struct Production : IPart<Production, Grammar>
{
    internal Production(NonterminalId left, ImmutableArray<GrammarSymbol> right, int origin) =>
        (Left, Right, Origin) = (left, right, origin);

    /// <summary>The nonterminal that is replaced.</summary>
    public NonterminalId Left { get; }

    /// <summary>The word that replaces it.</summary>
    public ImmutableArray<GrammarSymbol> Right { get; }

    /// <summary>The index of the edge or production that a step made this one from, in that step's input, or -1.</summary>
    /// <remarks>It is -1 for the empty production of a marking state in step 3, and for the one that step 5 adds.</remarks>
    public int Origin { get; }

    Grammar? IPart<Production, Grammar>.Owner => Owner;

    private Grammar? Owner { get; init; }

    /// <summary>The production as a line of its model's file, in that model's names.</summary>
    public override string ToString() => Owner?.Describe(this) ?? "no production";

    Production IPart<Production, Grammar>.OwnedBy(Grammar owner) => this with { Owner = owner };
}
