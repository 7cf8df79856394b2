using System.CommandLine;
using System.Text.RegularExpressions;
using Blockfree.Cli;

namespace Blockfree.Tests.Manual;

/// <summary>Holds the manual's links and names against the checkout.</summary>
public sealed partial class ReferenceTests
{
    private static readonly string Commands = new ManualPage("docs/commands.md").Text;

    /// <summary>The words of a synopsis that stand for several options.</summary>
    private static readonly (string Name, string Options)[] Groups =
    [
        ("OUTPUT", "--output --format"), ("PLANT", "--plant --uncontrollable"), ("SMT", "--smt --smt-out"),
        ("STEP-OPTIONS", string.Join(' ', PaperFlags.All.Select(option => option.Name))),
    ];

    [Fact]
    public void EveryRelativeLinkResolves() => Assert.Empty(
        from page in ManualPage.Names
        from link in new ManualPage(page).Links
        where !Path.Exists(link.Path) || (link.Anchor != "" && !new ManualPage(link.Path).Anchors.Contains(link.Anchor))
        select $"{page}: {Path.GetRelativePath(Repository.Root, link.Path)}#{link.Anchor}");

    [Fact]
    public void EveryPathInTheProseExists() => Assert.Empty(
        from page in ManualPage.Names
        from path in Found(PathInCheckout(), new ManualPage(page).Text)
        where !Path.Exists(Repository.PathOf(path))
        select $"{page}: {path}");

    [Fact]
    public void TheReadmeLeadsToEveryPageOfDocs() => Assert.Empty(
        ManualPage.Names.Where(page => page.StartsWith("docs", StringComparison.Ordinal)).Select(Repository.PathOf)
            .Except(new ManualPage("README.md").Links.Select(link => link.Path)));

    [Fact]
    public void EachCommandsSynopsisHasExactlyItsOptions()
    {
        Command root = App.Root();
        string[] everywhere = [.. root.Subcommands.Select(OptionsOf).Aggregate(Enumerable.Intersect), "--accept"];
        Assert.All(root.Subcommands, command =>
        {
            string synopsis = Commands.Split($"\n## {command.Name}\n\n```\n")[1].Split("```")[0];
            string spelledOut = Groups.Aggregate(synopsis, (text, group) => text.Replace(group.Name, group.Options));
            Assert.Equal(OptionsOf(command).Except(everywhere).Order(), Found(LongOption(), spelledOut).Order());
        });
    }

    [Fact]
    public void EveryOptionIsExplained()
    {
        string pages = Commands + new ManualPage("docs/steps.md").Text;
        string prose = string.Concat(pages.Split("```").Where((_, index) => index % 2 == 0));
        Assert.Empty(App.Root().Subcommands.SelectMany(OptionsOf).Except(Found(LongOption(), prose)));
    }

    [Fact]
    public void EveryExitCodeIsListed() => Assert.All(Enum.GetValues<ExitCode>(), code => Assert.Contains($"\n| {(int)code} | ", Commands));

    [Fact]
    public void EveryJsonFieldIsListed()
    {
        string[] fields =
        [
            .. Directory.EnumerateFiles(Repository.PathOf("src/Cli"), "*.cs", SearchOption.AllDirectories)
                .SelectMany(file => Found(AssignedField(), File.ReadAllText(file))),
        ];
        Assert.Contains("schema", fields);
        Assert.All(fields, field => Assert.Contains($"`{field}`", Commands));
    }

    private static IEnumerable<string> OptionsOf(Command command) => command.Options.Select(option => option.Name);

    private static IEnumerable<string> Found(Regex pattern, string text) => pattern.Matches(text).Select(match => match.Value).Distinct();

    [GeneratedRegex("--[a-z][a-z-]*")]
    private static partial Regex LongOption();

    [GeneratedRegex(@"(?<=`)(src|tests|docs|examples|papers|benchmarks)/[\w./-]*(?=`)")]
    private static partial Regex PathInCheckout();

    [GeneratedRegex(@"(?<=\["")\w+(?=""\] = )")]
    private static partial Regex AssignedField();
}
