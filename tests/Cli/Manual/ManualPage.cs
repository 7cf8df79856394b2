using System.Text.RegularExpressions;

namespace Blockfree.Tests.Manual;

/// <summary>A fenced block. Its note is the HTML comment on the line before, and its output the text block right after.</summary>
internal sealed record CodeBlock(string Page, int Line, string Language, string Text, string Note, string Output)
{
    public bool IsRun => Note != "not run";

    public override string ToString() => $"{Page}:{Line}";
}

/// <summary>A Markdown page of the manual.</summary>
internal sealed partial class ManualPage(string name)
{
    /// <summary>The paths of all pages, from the root of the checkout.</summary>
    public static string[] Names { get; } =
    [
        "README.md",
        .. new[] { "docs", "papers" }
            .SelectMany(folder => Directory.EnumerateFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(Repository.Root, path))
            .Order(StringComparer.Ordinal),
    ];

    public string Text { get; } = File.ReadAllText(Repository.PathOf(name));

    public IEnumerable<CodeBlock> Blocks => Fence().Matches(Text).Select(match => new CodeBlock(
        name,
        Text.AsSpan(0, match.Groups["text"].Index).Count('\n') + 1,
        match.Groups["language"].Value,
        match.Groups["text"].Value,
        match.Groups["note"].Value,
        match.Groups["output"].Success ? match.Groups["output"].Value : null));

    /// <summary>The relative links, each as a full path and the anchor after it, which may be empty.</summary>
    public IEnumerable<(string Path, string Anchor)> Links => Link().Matches(Prose).Select(match => (
        Path.GetFullPath(Repository.PathOf(
            match.Groups["path"].Value is { Length: > 0 } path ? Path.Join(Path.GetDirectoryName(name), path) : name)),
        match.Groups["anchor"].Value));

    /// <summary>The anchors that GitHub gives the headings.</summary>
    public IEnumerable<string> Anchors => Prose.Split('\n').Where(line => line.StartsWith('#'))
        .Select(line => line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-'))
        .Select(title => string.Concat(title.Where(c => char.IsLetterOrDigit(c) || c is '-' or '_')));

    private string Prose => Fence().Replace(Text, "");

    [GeneratedRegex(@"^(<!-- (?<note>[^\n]*) -->\n)?```(?<language>\w*)\n(?<text>(?>.*?(?=^```)))```\n(\n```text\n(?<output>.*?)^```\n)?",
        RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();
}
