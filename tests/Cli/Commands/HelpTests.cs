using System.Text.RegularExpressions;
using Blockfree.Cli;

namespace Blockfree.Tests.Commands;

/// <summary>The help, and the files that its examples use. Each test begins in an empty folder.</summary>
public sealed class HelpTests : CommandTest
{
    public static TheoryData<string> Topics => ["", .. Verbs];

    private static IEnumerable<string> Verbs => App.Root().Subcommands.Select(command => command.Name);

    /// <summary>A script of the examples in a help text. Those that are meant to find a fault must exit with 1, the rest with 0.</summary>
    internal static string ScriptOf(string help) => "exec </dev/null\n" + string.Join('\n', ExamplesIn(help).Select(
        line => $"code=0; {line} || code=$?; test $code = {(line.Split(' ')[1] is "check" or "verify" or "refute" ? 1 : 0)}"));

    [SkippableTheory]
    [MemberData(nameof(Topics))]
    public void TheExamplesRunInAnEmptyFolder(string topic)
    {
        string help = Run(0, "help " + topic).Output;

        Assert.Contains(ExamplesIn(help), example => example.StartsWith("blockfree " + topic, StringComparison.Ordinal));
        Shell.Run(Folder, ScriptOf(help)).Expect(0);
    }

    [Fact]
    public void EachCommandStandsOnceUnderItsPurpose()
    {
        string[] groups = [.. Regex.Matches(Run(0, "--help").Output, @"(?m)^(.*):\n(?:  (?!blockfree)(\w+) .*\n)+")
            .Select(group => $"{group.Groups[1]}: {string.Join(' ', group.Groups[2].Captures)}")];

        Assert.Equal(
            [
                "Find and repair blocking: check enforce compare recheck", "Look at a model: examples run words convert",
                "Control a plant: synthesize product simulate", "Follow the paper's steps: steps step verify",
                "Test a lemma or a step: refute fuzz generate regress",
            ],
            groups);
    }

    [Theory]
    [InlineData(24)]
    [InlineData(40)]
    [InlineData(80)]
    public void ANarrowWindowBreaksLinesBetweenWordsButLeavesExamplesWhole(int width)
    {
        string piped = Run(0, "--help").Output;

        string narrow = HelpAt(width, "--help");

        Assert.Equal(Regex.Split(piped, @"\s+"), Regex.Split(narrow, @"\s+"));
        Assert.Equal(ExamplesIn(piped), ExamplesIn(narrow));
        AssertFits(narrow, width);
    }

    [Theory]
    [InlineData(1, 24)]
    [InlineData(5, 24)]
    [InlineData(80, 80)]
    public void TheHelpOfEachCommandFitsTheWindowUnlessThatIsTiny(int width, int used) =>
        Assert.All(Verbs, verb => AssertFits(HelpAt(width, verb, "--help"), used));

    [SkippableFact]
    public void TheWrittenExamplesAreTheCheckoutsWithoutItsPrograms()
    {
        Shell.Run(Folder, "blockfree examples").Expect(0);

        Shell.Run(Folder, $"diff -r -x '*.cs' -x CustomStep examples '{Repository.PathOf("examples")}'").Expect(0);
    }

    [SkippableFact]
    public void AnEditedExampleIsKeptAndADeletedOneComesBack()
    {
        Reply reply = Shell.Run(Folder, $"""
            blockfree examples >/dev/null
            echo mine >{Running}
            rm {RunningGrammar}
            blockfree examples --json
            """).Expect(0);

        Assert.Equal("mine\n", Read(Running));
        Assert.Contains(Running + " differs", (string)Assert.Single(reply.Json["warnings"].AsArray()));
        Assert.Equal(ExampleFiles.Paths.Count() - 1, reply.Json.Has($"{{'written': ['{RunningGrammar}']}}")["kept"].AsArray().Count);
    }

    [SkippableFact]
    public void AFileInTheFoldersPlaceIsAnError()
    {
        Put("examples", "mine");

        Assert.Contains("cannot make the folder examples", Shell.Run(Folder, "blockfree examples").Expect(2).Error);
        Assert.Equal("mine", Read("examples"));
    }

    [SkippableTheory]
    [InlineData("check " + Running, true)]
    [InlineData("regress examples/cases/", true)]
    [InlineData("check examples/running", false)]
    public void AMissingExampleNamesTheCommandThatWritesIt(string line, bool isExample) => Assert.Equal(
        isExample, Shell.Run(Folder, "blockfree " + line).Expect(2).Error.Contains("'blockfree examples'", StringComparison.Ordinal));

    private static string[] ExamplesIn(string help) =>
        [.. help.Split('\n').SkipWhile(line => line != "Examples:").Skip(1).TakeWhile(line => line != "").Select(line => line.Trim())];

    private static string HelpAt(int width, params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" };
        Assert.Equal(ExitCode.Done, App.Run(args, new Terminal(() => Stream.Null, output, TextWriter.Null) { MeasureWidth = () => width }));
        return output.ToString();
    }

    private static void AssertFits(string help, int width) =>
        Assert.DoesNotContain(help.Split('\n'), line => line.Length > width && !line.StartsWith("  blockfree ", StringComparison.Ordinal));
}
