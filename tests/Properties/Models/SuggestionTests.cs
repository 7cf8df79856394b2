namespace Blockfree.Tests.Models;

public class SuggestionTests
{
    [Theory]
    [InlineData("X", "y x", "x")]
    [InlineData("of", "on off", "off")]
    [InlineData("opne", "close open", "open")]
    [InlineData("accept", "marking accepting", "accepting")]
    [InlineData("epda_intial", "epda_states epda_initial", "epda_initial")]
    [InlineData("z", "a b", null)]
    [InlineData("q7", "q0 q1", null)]
    [InlineData("stop", "start", null)]
    [InlineData("parser_bottom", "parser_nonterms parser_eoi", null)]
    [InlineData("a", "", null)]
    public void OnlyACloseNameIsSuggested(string typed, string known, string? meant) =>
        Assert.Equal(meant, Spelling.Nearest(typed, known.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    [Fact]
    public void LongNamesAreComparedToTheirEnds()
    {
        string stem = new('x', 100);
        Assert.Null(Spelling.Nearest(stem + "left", [stem + "right"]));
        Assert.Equal(stem + "left", Spelling.Nearest(stem + "lfet", [stem + "right", stem + "left"]));
    }
}
