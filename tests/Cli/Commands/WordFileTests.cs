namespace Blockfree.Tests.Commands;

/// <summary>How <c>run</c> gets its word.</summary>
public sealed class WordFileTests : CommandTest
{
    [Theory]
    [InlineData("a b", "marked", 2)]
    [InlineData("\uFEFFa\r\n\r\n\tb\r\n", "marked", 2)]
    [InlineData("a,b,\n", "marked", 2)]
    [InlineData("#A word\na\tb ## and a comment\n", "marked", 2)]
    [InlineData("a \"c d\" # in quotes\nc d\nb", "marked", 4)]
    [InlineData("a\n#\nb", "marked", 3)]
    [InlineData("b a", "rejected", 0)]
    [InlineData("", "unmarked", 0)]
    [InlineData("ε\n", "unmarked", 0)]
    public void AWordIsReadFromAFileOrStdin(string text, string outcome, int length)
    {
        Put("in.pda", "initial: p\nmarking: r\np a q\nq \"c d\" q\nq \"#\" q\nq b r\n");
        Put("word.txt", text);

        foreach (string file in new[] { "~/word.txt", "-" })
        {
            Reply reply = Run(0, $"run ~/in.pda --word {file} --json", text);
            reply.Json.Has($"{{'outcome': '{outcome}', 'generated': {length}}}");
            Assert.Equal("", reply.Error);
        }
    }

    [Fact]
    public void AWordMayBeLongerThanACommandLine()
    {
        const int Rounds = 50_000;
        string word = string.Concat(Enumerable.Repeat("a a\n", Rounds)) + "b\n"
            + string.Concat(Enumerable.Repeat("b d\n", Rounds));

        Assert.Equal("marked", Run(0, $"run {Running} --word -", word).Lines[^1]);
    }

    [Theory]
    [InlineData(0, Running + " -", "b", "use --word -")]
    [InlineData(0, Running + " a - b", "", "- is the empty word, so beside other events it is left out")]
    [InlineData(0, Running + " ~/empty.pda", "", "put --word before it")]
    [InlineData(0, Running + " --word -", "a\nab\n", "<stdin>:2:1: the automaton has no event ab; did you mean a b?")]
    [InlineData(2, Running + " a --word -", "b", "--word does not go with events")]
    [InlineData(2, Running + " --word ~/missing.txt", "", "no such file")]
    [InlineData(2, "- --word -", "initial: p\nmarking: p\n", "only one input")]
    public void ASlipIsNamed(int code, string line, string stdin, string cause) =>
        Assert.Contains(cause, Run(code, "run " + line, stdin).Error);
}
