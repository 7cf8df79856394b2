using Blockfree.Checks;
using Blockfree.Formats;
using static Blockfree.Tests.Checks.Verdicts;

namespace Blockfree.Tests.Checks;

public class ReferenceVerdictTests
{
    [SkippableFact]
    public void EveryAutomatonGetsItsRecordedVerdicts()
    {
        string[][] table = [.. File.ReadLines(Repository.Data("automata/expected.tsv")).Select(line => line.Split('\t'))];
        Assert.NotEmpty(table[1..]);
        foreach (string[] row in table[1..])
        {
            IReadOnlyDictionary<string, Verdict> verdicts = Check.Properties(ModelFile.Load(Repository.Data($"automata/{row[0]}.pda")));
            Holds(verdicts["deterministic"]);
            Assert.Equal([row[0], .. row[3..7]], [row[0], .. table[0][3..7].Select(property => Answer(verdicts[property]))]);
        }
    }

    [SkippableFact]
    public void EveryValidAutomatonOfCosyGetsItsRecordedVerdicts()
    {
        string[][] rows = [.. File.ReadLines(Repository.Data("cosy/expected.tsv")).Select(line => line.Split('\t'))];
        Assert.Contains(rows, row => row[2] == "no");
        foreach (string[] row in rows.Where(row => row[2] is "yes" or "no"))
        {
            Model model = ModelFile.Load(Repository.Data($"cosy/{row[0]}#{row[1]}"));
            Verdict[] verdicts = row[2] == "no"
                ? [Check.Deterministic(model)]
                : [Check.Deterministic(model), Check.DeadlockFree(model), Check.LifelockFree(model), Check.Blockfree(model),
                    Check.Empty(model)];
            Assert.Equal(row.Where(cell => cell != ""), [.. row[..2], .. verdicts.Select(Answer)]);
        }
    }

    [SkippableFact]
    public void EveryRecordedResultMeetsTheFiveGoals()
    {
        string[] results = Directory.GetFiles(Repository.Data("cases"), "result.pda", SearchOption.AllDirectories);
        Assert.NotEmpty(results);
        Assert.All(results, file => Assert.All(Check.Properties(ModelFile.Load(file)).Values, Holds));
    }

    [SkippableFact]
    public void EveryRecordedSupervisorIsControllable()
    {
        string[] supervisors = Directory.GetFiles(Repository.Data("supervisors"), "*.supervisor.pda");
        Assert.NotEmpty(supervisors);
        Assert.All(supervisors, file => Holds(Check.Controllable(
            ModelFile.Load<Automaton>(file),
            ModelFile.Load<Automaton>(file.Replace(".supervisor.", ".plant.", StringComparison.Ordinal)))));
    }

    private static string Answer(Verdict verdict) => verdict.Status switch { Status.Proved => "yes", Status.Failed => "no", _ => "?" };
}
