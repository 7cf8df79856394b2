using System.Globalization;
using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>How many of some kind of case have a trait.</summary>
/// <param name="Name">The trait, such as <c>non-empty</c>.</param>
/// <param name="Among">The kind of case, in the plural: <c>cases</c>, <c>automata</c>, <c>control problems</c> and so on.</param>
/// <param name="Count">How many have the trait. This is decided exactly.</param>
/// <param name="Total">How many there were of the kind; at least one.</param>
internal sealed record Share(string Name, string Among, int Count, int Total)
{
    public double Fraction => (double)Count / Total;

    /// <summary>For example "non-empty: 98% of 700 automata".</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Name}: {100 * Fraction:0}% of {Total:N0} {Among}");
}

/// <summary>Something that a case has or lacks.</summary>
internal readonly record struct Trait(string Name, string Among, bool Holds);

/// <summary>Counts the traits of a campaign's cases.</summary>
internal sealed class Distribution
{
    private readonly OrderedDictionary<string, Share> shares = [];

    /// <summary>Grouped by the kind of case.</summary>
    public IReadOnlyList<Share> Shares => [.. shares.Values.OrderBy(share => share.Among, StringComparer.Ordinal)];

    /// <summary>What can be said of a generated case without a trial.</summary>
    public static IEnumerable<Trait> TraitsOf(Case @case) =>
    [
        new("dpda", "cases", @case is { Input: Automaton { IsOnePopping: true }, Plant: null, MayGuess: false }),
        new("edpda", "cases", @case is { Input: Automaton { IsOnePopping: false }, Plant: null }),
        new("grammar", "cases", @case is { Input: Grammar, MayGuess: false }),
        new("pda", "cases", @case is { Input: Automaton, MayGuess: true }),
        new("any-grammar", "cases", @case is { Input: Grammar, MayGuess: true }),
        new("control", "cases", @case.Plant is not null),
        .. @case is { Input: Automaton automaton, Plant: null, MayGuess: false } ? TraitsOf(automaton) : [],
    ];

    /// <summary>For a generated automaton, which is small enough for every verdict to be exact.</summary>
    public static IEnumerable<Trait> TraitsOf(Automaton automaton)
    {
        const string Among = "automata";
        string[] broken =
            [.. Check.Properties(automaton).Where(property => property.Value.Status == Status.Failed).Select(property => property.Key)];
        bool marks = Check.Empty(automaton).Status == Status.Failed;
        return
        [
            new("non-empty", Among, marks),
            new("needs-repair", Among, marks && broken.Length > 0),
            new("blocking", Among, marks && broken.Contains(ConditionName.Blockfree)),
            new("unbounded-stack", Among, new ReachableHeads(SplitPopWords.Run(automaton, Budget.Default)).IsUnbounded),
            new("lifelock", Among, broken.Contains(ConditionName.LifelockFree)),
        ];
    }

    public void Add(IEnumerable<Trait> traits)
    {
        foreach ((string name, string among, bool holds) in traits)
        {
            Share? before = shares.GetValueOrDefault(name);
            shares[name] = new Share(name, among, (before?.Count ?? 0) + (holds ? 1 : 0), (before?.Total ?? 0) + 1);
        }
    }
}
