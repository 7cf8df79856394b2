using System.Diagnostics;
using Blockfree.Formats;
using Blockfree.Harness;

namespace Blockfree.Tests.Commands;

/// <summary>What only a real process shows: pipes, signals, the terminal and the environment.</summary>
public sealed class ProcessTests : CommandTest
{
    public ProcessTests() => Directory.CreateSymbolicLink(At("examples"), Repository.PathOf("examples"));

    [SkippableFact]
    public void StepsFormAPipeline()
    {
        Reply reply = Sh($"blockfree step 5 {RunningGrammar} | blockfree step 6 - | blockfree step 7 -").Expect(0);

        Assert.Equal(Examples.RunningWords, Assert.IsType<Parser>(ModelFile.Parse(reply.Output)).WordList(13));
    }

    [SkippableFact]
    public void AClosedPipeEndsQuietly()
    {
        Put("all.pda", "initial: p\nmarking: p\np a p\np b p\n");

        Reply reply = Sh("blockfree words all.pda --max-length 60 | head -2").Expect(0);

        Assert.Equal("ε\na\n", reply.Output);
        Assert.DoesNotContain("error", reply.Error);
    }

    [SkippableTheory]
    [InlineData("--help")]
    [InlineData("enforce " + Running)]
    [InlineData("check " + Running + " --json")]
    public void AFullStdoutIsOneError(string line) =>
        Assert.Single(
            Sh($"blockfree {line} >/dev/full").Expect(2).Error.Split('\n'),
            said => said.StartsWith("error: cannot write to stdout", StringComparison.Ordinal));

    [SkippableFact]
    public void ATimeoutEndsTheWaitForStdin() =>
        Assert.Contains("reading stdin needs more than", Sh("blockfree check - --timeout 0.2").Expect(4).Error);

    [SkippableFact]
    public void ASilentListOfWordsShowsProgress()
    {
        Put("late.cfg", "start: S0\nS40 -> a\n" + string.Concat(Enumerable.Range(0, 40).Select(i => $"S{i} -> S{i + 1} S{i + 1}\n")));
        using Process process = Start("words late.cfg --max-length 2000000000 --max-size 2000000000 --timeout 60");

        AwaitProgress(process, "Listing words");

        Assert.Equal("", Interrupt(process).Output);
    }

    [SkippableFact]
    public void CtrlCKeepsAnExistingFile()
    {
        Put("out.pda", "precious");
        using Process process = Start($"enforce '{At("huge.pda")}' -o out.pda");

        AwaitProgress(process, "Enforcing");
        Interrupt(process);

        Assert.Equal("precious", Read("out.pda"));
        Assert.Equal(["examples", "huge.pda", "out.pda"], Listing());
    }

    [SkippableFact]
    public void CtrlCKeepsTheFinishedSteps()
    {
        using Process process =
            Start($"steps '{At("huge.pda")}' --out case --max-size 2000000000 --timeout 120 --json");

        AwaitProgress(process, "Step ");
        Reply reply = Interrupt(process);

        Assert.Equal("1a", (string)reply.Json.Has("{'error': {'message': 'interrupted'}}")["steps"][0]["step"]);
        Assert.Equal(
            reply.Json["steps"].AsArray().Count + 1, Listing("case").Count(name => !name.StartsWith("proof-", StringComparison.Ordinal)));
        Run(0, "verify 1a ~/case/input.pda ~/case/after-1a.pda");
    }

    [SkippableFact]
    public void CtrlCKeepsTheSavedCases()
    {
        using Process process = Start($"fuzz --mutant {Mutant.All[0].Name} --keep-going --cases 1000000 --timeout 120");

        Assert.True(SpinWait.SpinUntil(
            () => Directory.Exists(At("fuzz-cases")) && Directory.GetDirectories(At("fuzz-cases"), "seed-*").Length > 0, Shell.Patience));
        Interrupt(process);

        Assert.NotEqual(0, (int)Json(1, "regress ~/fuzz-cases")["failures"]);
    }

    [SkippableTheory]
    [InlineData("NO_COLOR=", true)]
    [InlineData("NO_COLOR=1", false)]
    [InlineData("TERM=dumb", false)]
    public void ATerminalGetsColoursUnlessItDeclines(string setting, bool isColoured)
    {
        Reply reply = Sh($"TERM=xterm NO_COLOR= {setting} script -qec 'dotnet \"$CLI\" enforce {Running} --verify' /dev/null").Expect(0);

        Assert.Contains("proved", reply.Output);
        Assert.Equal(isColoured, reply.Output.Contains('\e'));
    }

    [SkippableFact]
    public void WithoutZ3OnlySmtIsRefused()
    {
        Assert.Contains("apt install libz3-4", Sh($"BLOCKFREE_Z3=nowhere blockfree check {RunningGrammar} --smt").Expect(2).Error);
        Sh($"BLOCKFREE_Z3=nowhere blockfree check {RunningGrammar}").Expect(0);
    }

    [SkippableFact]
    public void APlainRepairLoadsNothingHeavy()
    {
        // The process writes more than a pipe holds, so it is alive when its map is read.
        ModelFile.Save(Families.Chain(5000), At("chain.pda"));
        using Process process = Start("enforce chain.pda");
        process.StandardOutput.ReadLine();

        string mapped = File.ReadAllText($"/proc/{process.Id}/maps");

        Shell.Finish(process).Expect(0);
        Assert.Contains("Blockfree.Algorithm.dll", mapped);
        Assert.DoesNotMatch("Spectre|Msagl|Microsoft.Z3|Xml.*dll|System.Text.Json|Blockfree.Harness|Blockfree.Drawing", mapped);
    }

    private static void AwaitProgress(Process process, string activity)
    {
        while (process.StandardError.ReadLine() is { } line)
        {
            if (line.StartsWith(activity, StringComparison.Ordinal))
            {
                return;
            }
        }

        Assert.Fail($"The process ended without saying '{activity}'.");
    }

    private Reply Sh(string script) => Shell.Run(Folder, script);

    /// <summary>Tests that run in the background would otherwise pass on that SIGINT is ignored.</summary>
    private Process Start(string line) => Shell.Start(Folder, $"exec env --default-signal=INT dotnet \"$CLI\" {line}");

    private Reply Interrupt(Process process)
    {
        Sh($"kill -INT {process.Id}").Expect(0);
        return Shell.Finish(process).Expect(130);
    }
}
