using System.Diagnostics;
using Blockfree.Checks;
using Blockfree.Harness;
using static Blockfree.Tests.Smt.Z3Setup;
using static Microsoft.Z3.Native;

namespace Blockfree.Tests.Smt;

public sealed class SmtSolverTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("blockfree-smt-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void AMissingLibrarySaysWhatToInstall()
    {
        string message = Assert.Throws<SolverUnavailableException>(() => Z3Library.Load(Path.Combine(folder.FullName, "none.so"))).Message;
        Assert.Contains("libz3-4", message);
        Assert.Contains("BLOCKFREE_Z3", message);
    }

    [SkippableFact]
    public void ALibraryIsFoundUnderItsMinorVersionAlone()
    {
        Z3();
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux names its libraries so.");
        string loaded =
            File.ReadLines("/proc/self/maps").First(line => line.Contains("/libz3.so", StringComparison.Ordinal));
        string stem = Path.Join(folder.FullName, "libz3");
        Assert.Null(Z3Library.Find(stem));

        File.CreateSymbolicLink(stem + ".so.4.13", loaded[loaded.IndexOf('/')..]);

        Assert.NotNull(Z3Library.Find(stem));
    }

    [SkippableFact]
    public void Cvc5ReadsEveryScriptStrictlyAndAgreesOnTheCircuits()
    {
        string cvc5 = Programs.Require("cvc5");
        SecondOpinion z3 = Z3(new SmtOptions { MaxLength = 4, ScriptFolder = folder.FullName });
        z3.OnProperties(Examples.Running, Check.Properties(Examples.Running));
        z3.OnProperties(new AutomatonBuilder("|) é").Marking("push").Edge("|) é", "pop", "push", [], ["par"]).Build());
        for (int seed = 0; seed < 8; seed++)
        {
            z3.OnStep("enforce", Generators.Dpda(seed), Generators.Dpda(seed, 1));
            z3.OnProperties(WildModels.Grammar(seed, 6));
        }

        var answers = new SortedSet<string>(StringComparer.Ordinal);
        foreach (FileInfo file in folder.GetFiles())
        {
            // cvc5 has no engine for Horn clauses, so it only parses those.
            string script = File.ReadAllText(file.FullName);
            bool isHorn = script.Contains("(set-logic HORN)", StringComparison.Ordinal);
            string[] arguments = ["--strict-parsing", .. isHorn ? ["--parse-only"] : (string[])[], file.FullName];
            using Process process =
                Process.Start(new ProcessStartInfo(cvc5, arguments) { RedirectStandardOutput = true });
            string answer = process.StandardOutput.ReadToEnd().Trim();
            process.WaitForExit();
            Assert.Equal((file.Name, 0, isHorn ? "" : Evaluate(script)), (file.Name, process.ExitCode, answer));
            answers.Add(answer);
        }

        Assert.Equal(["", "sat", "unsat"], answers);
    }

    [SkippableFact]
    public void EachLimitMakesEachQuestionUndecided()
    {
        (SecondOpinion Z3, Budget Budget)[] limits =
        [
            (Z3(), new Budget(timeout: TimeSpan.Zero)), (Z3(), new Budget(maxSize: 3)),
            (Z3(new SmtOptions { MaxLength = 9, ResourceLimit = 1 }), Budget.Default), (Z3UpTo(int.MaxValue), new Budget(maxSize: 100)),
        ];
        Grammar grammar = GrammarOf("S b", "S a a S b d", "S c");
        foreach ((SecondOpinion z3, Budget budget) in limits)
        {
            Assert.Equal(Status.Undecided, z3.OnComparison(Examples.Running, grammar, budget: budget).Sole().Status);
            Assert.Equal(Status.Undecided, z3.OnProperties(GrammarOf("S S S", "S a"), budget: budget).Sole().Status);
            Assert.Equal(Status.Undecided, z3.OnProperties(Examples.Running, budget: budget).Sole().Status);
        }
    }

    [SkippableFact]
    public void ARunningSearchStopsForTheDeadlineAndForCancellation()
    {
        Z3();
        var pigeons = new Script("twenty pigeons in nineteen holes", Script.BitVectors);
        Variable[] holes = [.. Enumerable.Range(0, 20).Select(i => new Variable($"h{i}", 32))];
        Array.ForEach(holes, pigeons.Declare);
        Array.ForEach(holes, hole => pigeons.Assert($"(bvult {hole.Name} {hole.Literal(19)})"));
        pigeons.Assert($"(distinct {string.Join(' ', holes.Select(hole => hole.Name))})");

        TimeSpan soon = TimeSpan.FromMilliseconds(300);
        Assert.Throws<LimitExceededException>(() => new Z3Call(pigeons, int.MaxValue).Solve(new Budget(timeout: soon)));
        using var source = new CancellationTokenSource(soon);
        Assert.Throws<OperationCanceledException>(
            () => new Z3Call(pigeons, int.MaxValue).Solve(new Budget(cancellationToken: source.Token)));
    }

    [SkippableFact]
    public void ThreadsGetTheSameAnswersAndScripts()
    {
        SecondOpinion z3 = Z3(new SmtOptions { MaxLength = 6, ScriptFolder = folder.FullName });
        string[] alone = [.. Enumerable.Range(0, 16).Select(Ask)];
        int scripts = folder.GetFiles().Length;
        Assert.Equal(alone, Enumerable.Range(0, 16).AsParallel().AsOrdered().WithDegreeOfParallelism(4).Select(Ask));
        Assert.Equal(scripts, folder.GetFiles().Length);

        string Ask(int seed) => string.Join(
            '\n',
            [.. z3.OnStep("enforce", Generators.Dpda(seed), Generators.Dpda(seed, 1)), .. z3.OnProperties(WildModels.Grammar(seed, 6))]);
    }

    [SkippableFact]
    public void SavedScriptsRunAgainWhateverTheNames()
    {
        const string Name = "x|)\r\n(assert false)(echo \"ε\0\uD800\");";
        SecondOpinion z3 = Z3(new SmtOptions { MaxLength = 1, ScriptFolder = folder.FullName });
        Automaton automaton = new AutomatonBuilder(Name).Marking("f").Edge(Name, Name, "f", ["$"], [Name, "$"]).Build();
        Grammar ambiguous = new GrammarBuilder("S")
            .Production("S", Name).Production("S", Name + Name).Production(Name + Name, Name).Build();

        Assert.Equal([Name], z3.OnComparison(automaton, GrammarOf("S S")).Sole().Witness.Word);
        Assert.Equal([Name], z3.OnProperties(ambiguous).Sole().Witness.Prefix);
        Assert.Equal(Status.Bounded, z3.OnProperties(automaton).Sole().Status);
        Assert.Equal(
            [
                "check-blockfree-on-a-sample-of-1 unsat", "check-lr1-up-to-0 unsat", "check-lr1-up-to-1 sat",
                "compare-marked-language-up-to-0 unsat", "compare-marked-language-up-to-1 sat",
            ],
            folder.GetFiles()
                .Select(file => $"{file.Name[..file.Name.LastIndexOf('-')]} {Evaluate(File.ReadAllText(file.FullName))}").Order());
    }

    /// <summary>Runs a script as Z3's command line does.</summary>
    private static string Evaluate(string script)
    {
        nint config = Z3_mk_config();
        nint context = Z3_mk_context(config);
        Z3_set_error_handler(context, null);
        string output = Z3_eval_smtlib2_string(context, script);
        Z3_del_context(context);
        Z3_del_config(config);
        return output.Trim();
    }
}
