using System.Diagnostics;
using Blockfree.Checks;
using Blockfree.Harness;
using Xunit.Abstractions;

namespace Blockfree.Tests.Checks;

public class Lr1AgainstBison(ITestOutputHelper output)
{
    private const int Cases = 500;

    [SkippableFact]
    public void RandomTrimGrammarsGetBisonsAnswer()
    {
        string bison = Programs.Require("bison");
        int free = 0;
        IEnumerable<Grammar> grammars = Enumerable.Range(0, int.MaxValue).Select(number => WildModels.Grammar(new Dice(seed: 5, number)))
            .Where(grammar => grammar.Productions.Length > 2 && Check.Trim(grammar).Status == Status.Proved);
        foreach (Grammar grammar in grammars.Take(Cases))
        {
            string text = InBisonsSyntax(grammar);
            Verdict verdict = Check.Lr1(grammar);
            Assert.True(verdict.Status == (HasConflicts(bison, text) ? Status.Failed : Status.Proved),
                $"Bison disagrees with '{verdict}' on\n{text}");
            free += verdict.Status == Status.Proved ? 1 : 0;
        }

        output.WriteLine($"{free} of {Cases} grammars are LR(1)");
        Assert.InRange(free, Cases / 5, Cases * 4 / 5);
    }

    private static string InBisonsSyntax(Grammar grammar) => string.Join('\n',
    [
        "%define lr.type canonical-lr",
        "%start " + grammar.Nonterminals[grammar.Start],
        .. grammar.Events.Select(name => "%token " + name),
        "%%",
        .. grammar.Productions.Select(
            production => $"{grammar.Nonterminals[production.Left]}: {string.Join(' ', production.Right.Select(grammar.NameOf))};"),
    ]);

    private static bool HasConflicts(string bison, string text)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllText(file, text);
            var start = new ProcessStartInfo(bison, ["--feature=syntax-only", file]) { RedirectStandardError = true };
            start.Environment["LC_ALL"] = "C";
            using Process process = Process.Start(start);
            string warnings = process.StandardError.ReadToEnd();
            process.WaitForExit();
            Assert.True(process.ExitCode == 0 && !warnings.Contains("useless in grammar", StringComparison.Ordinal), warnings);
            return warnings.Contains("/reduce conflict", StringComparison.Ordinal);
        }
        finally
        {
            File.Delete(file);
        }
    }
}
