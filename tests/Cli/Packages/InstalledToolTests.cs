using System.Text.RegularExpressions;
using Blockfree.Formats;
using Blockfree.Tests.Commands;

namespace Blockfree.Tests.Packages;

/// <summary>Native code lacks whatever the compiler saw no use for, so each part of the product is run in it.</summary>
public sealed class InstalledToolTests(InstalledTool tool) : CommandTest, IClassFixture<InstalledTool>
{
    private const string Repair = $"blockfree enforce {Running} --verify -o out.pda";

    [SkippableFact]
    public void ThisPlatformGetsNativeCodeThatNeedsNoDotNet()
    {
        Reply reply = Installed(tool.Native, Folder, $"blockfree examples; env -i DOTNET_ROOT=/nowhere '{tool.Native}'/{Repair}").Expect(0);

        Assert.Empty(Directory.GetFiles(tool.Native, "*.dll", SearchOption.AllDirectories));
        AssertRepaired(reply);
    }

    [SkippableFact]
    public void AnotherPlatformGetsThePortableTool()
    {
        Reply reply = Installed(tool.Portable, Folder, InstalledTool.FindDotNet + $"blockfree examples; {Repair}").Expect(0);

        Assert.NotEmpty(Directory.GetFiles(tool.Portable, "blockfree.tool.any.*.nupkg", SearchOption.AllDirectories));
        AssertRepaired(reply);
    }

    [SkippableFact]
    public void TheExamplesInTheHelpRun() => Installed(tool.Native, Folder, HelpTests.ScriptOf(Run(0, "--help").Output)).Expect(0);

    [SkippableTheory]
    [InlineData(0, "Find and repair", "blockfree --version; blockfree --help; blockfree help synthesize")]
    [InlineData(
        0, "certified",
        $"{Repair} --proof p.json --certificate c.json --report r.html; blockfree recheck p.json {Running} out.pda")]
    [InlineData(0, "certified", $"{Repair} --certificate c.json; blockfree verify enforce {Running} out.pda --certificate c.json --json")]
    [InlineData(1, "failed", $"{Repair} --proof p.json; blockfree recheck p.json {Running} examples/feeder.pda")]
    [InlineData(0, "certified", "blockfree enforce examples/palindromes.pda --nondeterministic --verify --json")]
    [InlineData(
        0, "certified",
        $"blockfree steps {Running} --out case --report r.html; blockfree regress case examples/cases --junit j.xml")]
    [InlineData(1, "Z3 confirms", $"blockfree check {Running} --smt-out scripts --report r.html")]
    [InlineData(0, "smt-", $"blockfree compare {Running} {RunningGrammar} --smt --json")]
    [InlineData(2, "apt install libz3-4", $"BLOCKFREE_Z3=nowhere blockfree check {Running} --smt")]
    [InlineData(0, "certified", $"blockfree synthesize {Factory} --proof p.json --law law.csv --report r.html -o out.svg")]
    [InlineData(
        0, "accepted",
        $"blockfree synthesize {Factory} -o out.pda; printf 'start\\nput\\nno\\n' | blockfree simulate out.pda --json")]
    [InlineData(
        0, "proved",
        $"for f in xml jff thy; do blockfree convert {Running} -o A.$f; blockfree compare A.$f {Running}; done")]
    [InlineData(0, "proved", "blockfree convert examples/feeder.pda -o A.gen; blockfree compare A.gen examples/feeder.pda")]
    [InlineData(0, "<svg", $"for f in dot svg tikz; do blockfree convert {Running} --format $f; done")]
    [InlineData(0, "<svg", $"blockfree step 5 {RunningGrammar} | blockfree step 6 - --format svg")]
    [InlineData(0, "marked", $"blockfree words {RunningGrammar} --json; blockfree run {Running} a a b b d")]
    [InlineData(0, "20 cases", "blockfree fuzz --cases 20 --seed 3 --smt")]
    [InlineData(1, "shrunk", "blockfree fuzz --cases 200 --mutant \"$(blockfree fuzz --list-mutants | sed -n 1p)\"")]
    [InlineData(1, "Parts of the claim", "blockfree refute 'simple => lr1(step4(step3(in)))' --out case -o Found.thy")]
    [InlineData(2, "bad.xml:1:", "echo '<automaton><a></automaton>' >bad.xml; blockfree check bad.xml")]
    [InlineData(2, "bad.json:1:", $"echo '{{,' >bad.json; blockfree recheck bad.json {Running}")]
    [InlineData(2, "expects", "blockfree enforce x --engine paper --engine paper")]
    [InlineData(4, "--max-size", $"blockfree enforce {Running} --engine paper --max-size 20")]
    [InlineData(0, "\e[32m", $"TERM=xterm NO_COLOR= script -qec 'stty cols 70 rows 20; {Repair}; blockfree --help' /dev/null")]
    public void ItSaysAndWritesWhatTheManagedBuildDoes(int code, string sign, string script)
    {
        string native = tool.Native, managed = Directory.CreateDirectory(At("bin")).FullName;
        Put("bin/blockfree", "#!/bin/sh\nexec dotnet \"$CLI\" \"$@\"\n");
        Shell.Run(Folder, "chmod +x bin/blockfree; mkdir managed native").Expect(0);

        string actual = Transcript(native, At("native"));

        Assert.Contains(sign, actual);
        Assert.Equal(Transcript(managed, At("managed")), actual);

        string Transcript(string home, string folder)
        {
            Reply reply = Installed(home, folder, "blockfree examples >/dev/null\n" + script).Expect(code);
            IEnumerable<string> files = Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
                .Select(file => $"{Path.GetRelativePath(folder, file)}\n{File.ReadAllText(file)}");
            return WithoutTimes(string.Join('\n', [reply.Output, reply.Error, .. files]));
        }
    }

    [SkippableFact]
    public void CtrlCEndsTheProgressBarAndKeepsAnExistingFile()
    {
        Put("out.pda", "precious");

        // The bar shows after a second, and the terminal turns the byte 3 into the signal.
        Reply reply = Installed(tool.Native, Folder, $$"""
            touch screen
            { until grep -q Enforcing screen; do sleep 0.1; done; printf '\003'; sleep 2; } | TERM=xterm NO_COLOR= script -qfec \
              "exec env --default-signal=INT blockfree enforce '{{At("huge.pda")}}' -o out.pda --timeout 60" /dev/null >screen
            """);

        reply.Expect(130);
        Assert.Matches("(?s)━.*interrupted", Read("screen"));
        Assert.Equal("precious", Read("out.pda"));
    }

    private static Reply Installed(string home, string folder, string script) =>
        Shell.Run(folder, $"unset -f blockfree; PATH='{home}':$PATH\n{script}");

    /// <summary>Leaves out lines of progress, and times in JSON, in JUnit, in a report and in the table of steps.</summary>
    private static string WithoutTimes(string text) => Regex.Replace(
        text,
        """(?m)^.* \.\.\. \d+ s\n|(?<="seconds":|time=")[-\d.E]+|[\d,.]+\sm?s\b| +(ms|[\d,]+\.\d)(?=  )|(?<=>)[\d,]+\.\d(?=</td>)""",
        "");

    private void AssertRepaired(Reply reply)
    {
        Assert.Matches("marked-language +proved +certified", reply.Output);
        Assert.Equal(Examples.RunningWords, ModelFile.Load(At("out.pda")).WordList(13));
    }
}
