using System.Text;
using Blockfree.Formats;

namespace Blockfree.Tests.Formats;

public sealed class FileTests : IDisposable
{
    private const string Text = "initial: é\nmarking: é\n\né • é\n";

    private readonly string folder = Directory.CreateTempSubdirectory("blockfree-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void EveryEncodingGivesTheSameModel(string name, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        string path = Put("in.pda", [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text.Replace("\n", "\r\n"))]);
        var warnings = new List<string>();

        Assert.Equal(Text, ModelFile.ToText(ModelFile.Load(path, new ReadOptions { OnWarning = warnings.Add })));
        Assert.Equal(name == "windows-1252" ? [true] : [], warnings.Select(warning => warning.Contains(":1:10: the file is not UTF-8")));
    }

    [Fact]
    public void AnXmlDeclarationNamesTheEncoding() =>
        Assert.EndsWith("λ", Source.FromBytes([.. "<?xml version='1.0' encoding='ISO-8859-7'?>"u8, 0xEB]).Text);

    [Fact]
    public void CutOffUtf8IsNotTakenForWindows1252()
    {
        var error = Assert.Throws<ModelFormatException>(() => Source.FromBytes(Encoding.UTF8.GetBytes(Text).AsSpan(..^2)));
        Assert.Equal((4, 5), (error.Line, error.Column));
    }

    [Theory]
    [InlineData(new byte[0], "the file is empty")]
    [InlineData(new byte[] { 0xEF, 0xBB, 0xBF, 0x20, 0x0A }, "the file is empty")]
    [InlineData(new byte[] { 0x7F, 0x45, 0x4C, 0x46, 0, 0 }, "this is a binary file, not text")]
    [InlineData(new byte[] { 0x1F, 0x8B, 0x08, 0x08 }, "this is a binary file, not text")]
    public void WhatIsNoTextIsRefused(byte[] bytes, string reason) => Assert.Equal(reason, Refusal(Put("in.pda", bytes)));

    [Fact]
    public void WhatIsNoFileIsRefused() =>
        Assert.Equal(
            ["this is a folder, not a file", "no such file", "no such file"], new[] { folder, In("none/in.pda"), "" }.Select(Refusal));

    [Fact]
    public void AFilePastTheLimitIsRefusedUnread()
    {
        using (FileStream sparse = File.Create(In("huge.pda")))
        {
            sparse.SetLength(Limits.FileBytes + 1L);
        }

        Assert.Contains("limit of 512 MiB", Refusal(In("huge.pda")));
    }

    [Fact]
    public void AStreamOfUnknownLengthIsReadWhole()
    {
        string text = Text + string.Concat(Enumerable.Range(0, 30_000).Select(i => $"é {i} é\n"));
        using Stream stream = Encoding.CreateTranscodingStream(
            new MemoryStream(Encoding.UTF8.GetBytes(text)), Encoding.UTF8, Encoding.UTF8);
        Assert.Equal(text, Source.FromStream(stream, "-").Text);
    }

    [Fact]
    public void ReadingStopsWhenTimeIsUp() =>
        Assert.Throws<LimitExceededException>(() => ModelFile.Parse(Text, budget: new Budget(timeout: TimeSpan.Zero)));

    [Fact]
    public void AnIdPicksAModelUnlessAFileHasThatName()
    {
        string theory = Put("a#b.thy", Encoding.UTF8.GetBytes(ModelFile.ToText(Examples.Running, ModelFormat.Isabelle)));
        Assert.Equal(5, ModelFile.Load<Automaton>(theory + "#G").States.Count);
        Assert.Equal("no model has the id H; the ids are: G", Refusal(theory + "#H"));

        Put("a#b.thy#G", Encoding.UTF8.GetBytes(Text));
        Assert.Single(ModelFile.Load<Automaton>(theory + "#G").States);
    }

    [Fact]
    public void TheKindMustBeTheOneAskedFor()
    {
        string path = Put("in.pda", Encoding.UTF8.GetBytes(Text));
        Assert.Equal(
            "expected a grammar, but this is an automaton",
            Assert.Throws<ModelFormatException>(() => ModelFile.Load<Grammar>(path)).Reason);
    }

    [Fact]
    public void AnErrorShowsItsLineWithoutControlCharacters()
    {
        string path = Put("in.pda", Encoding.UTF8.GetBytes("initial: p\n\u001B[2J\ta q \u0007\n"));
        var error = Assert.Throws<ModelFormatException>(() => ModelFile.Load(path));

        Assert.StartsWith($"{path}:2:10: expected ':' or the end of the line, but found '\\u0007'", error.Message);
        Assert.Equal(("\\u001B[2J a q \\u0007", "              ^"), error.Excerpt());
    }

    [Theory]
    [InlineData("out.cfg", "saved as .pda, not as .cfg")]
    [InlineData("out.docx", "no format has the extension .docx")]
    public void TheExtensionMustFit(string name, string reason)
    {
        Assert.Contains(reason, Assert.Throws<ModelFormatException>(() => ModelFile.Save(Examples.Running, In(name))).Reason);
        Assert.Empty(Directory.GetFiles(folder));
    }

    [Theory]
    [InlineData("Case_1.THY", "theory Case_1\n")]
    [InlineData("my-case.thy", "theory \"my-case\"\n")]
    public void ATheoryHasTheNameOfItsFile(string name, string head)
    {
        ModelFile.Save(Examples.Running, In(name));
        Assert.StartsWith(head, File.ReadAllText(In(name)));
    }

    [Fact]
    public void AFailureLeavesTheOldFileAndNothingElse()
    {
        string path = Put("out.pda", "old"u8.ToArray());
        Assert.Throws<OperationCanceledException>(() => AtomicFile.Write(path, writer =>
        {
            writer.Write(new string('x', 1 << 20));
            throw new OperationCanceledException();
        }));
        AtomicFile.RequireWritable(path);

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder));
    }

    [Theory]
    [InlineData("none/out.pda", "its folder does not exist")]
    [InlineData(".", "it is a folder")]
    public void AnUnwritablePathIsKnownBeforehand(string name, string cause) =>
        Assert.Equal($"cannot write {In(name)}: {cause}", Assert.Throws<IOException>(() => AtomicFile.RequireWritable(In(name))).Message);

    [Fact]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void ALinkStaysAndItsTargetKeepsItsMode()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string target = Put("target.pda", "old"u8.ToArray());
        File.SetUnixFileMode(target, Private);
        File.CreateSymbolicLink(In("link.pda"), "target.pda");

        AtomicFile.Write(In("link.pda"), "new");

        Assert.Equal(
            ("target.pda", "new", Private),
            (new FileInfo(In("link.pda")).LinkTarget, File.ReadAllText(target), File.GetUnixFileMode(target)));
    }

    private static string Refusal(string path) => Assert.Throws<ModelFormatException>(() => ModelFile.Load(path)).Reason;

    private string In(string name) => Path.Combine(folder, name);

    private string Put(string name, byte[] bytes)
    {
        File.WriteAllBytes(In(name), bytes);
        return In(name);
    }
}
