using System.Globalization;
using System.Text.RegularExpressions;
using Blockfree.Cli;
using Blockfree.Harness;

namespace Blockfree.Tests.Manual;

/// <summary>The working directory and the console belong to the whole process, so no other test may run beside these.</summary>
[CollectionDefinition(nameof(RunsAlone), DisableParallelization = true)]
public sealed class RunsAlone;

/// <summary>Runs what the manual shows. The conventions are in docs/architecture.md.</summary>
[Collection(nameof(RunsAlone))]
public sealed partial class CodeBlockTests
{
    public static TheoryData<string> Pages => [.. ManualPage.Names.Where(name => new ManualPage(name).Blocks.Any(IsCode))];

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    public void APageShowsWhatReallyHappens(string page)
    {
        bool maySkip = Environment.GetEnvironmentVariable("CI") is null;
        Skip.If(maySkip && Path.GetFileName(page) == "checks.md" && !SecondOpinion.IsAvailable, "Z3 is missing.");
        using var shell = new ScratchShell();
        string[] faults = [.. new ManualPage(page).Blocks.SelectMany(FaultsOf)];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("console", "$ ./blockfree words examples/running-example.pda --max-length 1\nb\n", "", true)]
    [InlineData("console", "$ ./blockfree words examples/running-example.pda --max-length 1\na\n", "", false)]
    [InlineData("console", "$ ./blockfree words examples/running-example.pda --max-length 5\nb\n", "", false)]
    [InlineData("console", "$ ./blockfree words examples/running-example.pda\n…\na a … d\n…\n", "", true)]
    [InlineData("sh", "./blockfree check examples/running-example.pda   # exits with 1\n", "", true)]
    [InlineData("sh", "./blockfree check examples/running-example.pda\n", "", false)]
    [InlineData("sh", "./blockfree check missing.pda\n", "not run", true)]
    [InlineData("sh", "./blockfree check missing.pda --no-such-option\n", "not run", false)]
    public void AWrongBlockIsNoticed(string language, string text, string note, bool isRight)
    {
        using var shell = new ScratchShell();
        Assert.Equal(isRight, !FaultsOf(new CodeBlock("page", 1, language, text, note, null)).Any());
    }

    private static bool IsCode(CodeBlock block) => block.Language is "console" or "sh" or "csharp";

    private static IEnumerable<string> FaultsOf(CodeBlock block)
    {
        if (block.Note.Split(' ') is ["file:", var file])
        {
            File.WriteAllText(file, block.Text);
        }

        IEnumerable<string> faults = block.Language switch
        {
            "csharp" => [Difference(block.Output, Snippets.Run(block))],
            "sh" => block.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => FaultOf(line, null, block.IsRun)),
            "console" => ("\n" + block.Text).Split("\n$ ").Skip(1).Select(part => (part + "\n").Split('\n', 2))
                .Select(part => FaultOf(part[0], part[1], block.IsRun)),
            _ => [],
        };
        return faults.Where(fault => fault is not null).Select(fault => $"{block}: {fault}");
    }

    private static string FaultOf(string line, string shown, bool isRun)
    {
        if (!isRun)
        {
            return Record.Exception(
                () => ScratchShell.CallsIn(line).ToList().ForEach(args => Usage.VerbOf(App.Root().Parse(args), args)))?.Message;
        }

        Group comment = ExitComment().Match(line).Groups[1];
        int expected = comment.Success ? int.Parse(comment.Value, CultureInfo.InvariantCulture) : 0;
        (int code, string screen) = ScratchShell.Run(line);
        string fault = code == expected ? Difference(shown, screen) : $"exits with {code}:\n{screen}";
        return fault is null ? null : $"{line} {fault}";
    }

    private static string Difference(string shown, string real) => shown is null || Shown.Matches(shown, real) ? null : $"prints:\n{real}";

    [GeneratedRegex(@"# exits with (\d+)$")]
    private static partial Regex ExitComment();
}
