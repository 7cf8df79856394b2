using Blockfree.Formats;
using Blockfree.Tests.Formats;

namespace Blockfree.Tests.Manual;

/// <summary>Reads every example of a format that the manual shows.</summary>
public sealed class ExampleFileTests
{
    private static readonly CodeBlock[] Blocks = [.. ManualPage.Names.SelectMany(name => new ManualPage(name).Blocks)];

    [Theory]
    [InlineData("pda", "automaton")]
    [InlineData("thy", "automaton")]
    [InlineData("cfg", "grammar")]
    [InlineData("lrm", "LR machine")]
    public void EachModelIsReadWithoutAWarning(string language, string kind) =>
        Assert.All(Written(language), block => Assert.Equal(kind, Reading.Clean(block.Text).Kind));

    [Fact]
    public void EachWordListIsRead() => Assert.All(
        Written("words"), block => Assert.Equal(block.Text.Count('\n'), WordList.Read(Source.FromText(block.Text)).Count));

    [Fact]
    public void AnExcerptIsWhatItsFileSays()
    {
        CodeBlock[] excerpts = Array.FindAll(Blocks, block => block.Note.StartsWith("from: ", StringComparison.Ordinal));
        Assert.NotEmpty(excerpts);
        Assert.All(excerpts, block => Assert.Contains(block.Text, File.ReadAllText(Repository.PathOf(block.Note["from: ".Length..]))));
    }

    /// <summary>The synopses of the commands have no language, and <see cref="ReferenceTests"/> reads them.</summary>
    [Fact]
    public void NoBlockHasALanguageThatNoTestKnows() => Assert.Empty(Blocks
        .Where(block => block is not { Language: "", Page: "docs/commands.md" })
        .Where(block => block.Language is not ("console" or "sh" or "csharp" or "dafny" or "diagram"))
        .Where(block => block.Language is not ("pda" or "thy" or "cfg" or "lrm" or "words"))
        .Select(block => block.ToString()));

    private static CodeBlock[] Written(string language)
    {
        CodeBlock[] found = Array.FindAll(Blocks, block => block.Language == language);
        Assert.NotEmpty(found);
        return found;
    }
}
