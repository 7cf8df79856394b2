using System.Globalization;
using Blockfree.Checks;
using Blockfree.Formats;
using Blockfree.Tests;

namespace Blockfree.Benchmarks;

/// <summary>Models by name: a member of a family such as chain-1000, the running example, or a reference model.</summary>
internal static class Inputs
{
    private static readonly string Root = FindRoot();
    private static readonly string Data = Path.Combine(Root, "..", "shared", "data");

    public static bool HasData => Directory.Exists(Data);

    /// <summary>Those of the names that can be had here.</summary>
    public static IEnumerable<string> Available(params string[] names) => names.Where(name => HasData || Own(name) is not null);

    public static Automaton Named(string name) => Own(name)?.Invoke() ?? Stored($"automata/{name}.pda");

    public static Automaton Stored(string path) => ModelFile.Load<Automaton>(Path.Combine(Data, path));

    public static Grammar StoredGrammar(string name) => ModelFile.Load<Grammar>(Path.Combine(Data, "grammars", name + ".cfg"));

    /// <summary>The same automaton as another object, so that no run profits from what an earlier one cached.</summary>
    public static Automaton Unused(this Automaton automaton) => automaton.WithUncontrollableOf(automaton);

    /// <summary>A check that gives up is quick, and must not be reported as a time.</summary>
    public static int Decided(IEnumerable<Verdict> verdicts) =>
        verdicts.Count(verdict => verdict.Status == Status.Undecided ? throw new InvalidOperationException(verdict.Explanation) : true);

    private static Func<Automaton>? Own(string name) => name.Split('-') switch
    {
        ["running", "example"] => () => ModelFile.Load<Automaton>(Path.Combine(Root, "examples", "running-example.pda")),
        ["chain", var n] => () => Families.Chain(int.Parse(n, CultureInfo.InvariantCulture)),
        ["counter", var n] => () => Families.Counter(int.Parse(n, CultureInfo.InvariantCulture)),
        ["subsets", var n] => () => Families.Subsets(int.Parse(n, CultureInfo.InvariantCulture)),
        _ => null,
    };

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Blockfree.slnx")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The benchmarks must run inside the checkout.");
        }

        return folder.FullName;
    }
}
