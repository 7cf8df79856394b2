using Blockfree.Drawing;
using Blockfree.Formats;
using Blockfree.Tests.Commands;

namespace Blockfree.Tests.Drawings;

public sealed class DrawingCommandTests : CommandTest
{
    [Fact]
    public void TheExtensionOrTheFormatAsksForTikz()
    {
        string tikz = ModelFile.Load<Automaton>(Repository.PathOf(Running)).ToTikz();
        Run(0, $"convert {Running} -o ~/out.tex");

        Assert.Equal(tikz, Read("out.tex"));
        Assert.Equal(tikz, Run(0, $"convert {Running} --format tikz").Output);
        Assert.Equal(tikz, (string)Json(0, $"convert {Running} --format tikz")["model"]);
        Assert.Contains("this is a drawing", Run(2, "check ~/out.tex").Error, StringComparison.Ordinal);
        Assert.Contains("{stuck}", Run(0, $"enforce {Running} --format tikz").Output, StringComparison.Ordinal);
        Assert.Contains(@"\begin{tabular}", Run(0, $"convert {RunningGrammar} --format tikz").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void ATableInPlaceOfAPictureIsAnnounced()
    {
        ModelFile.Save(Samples.Row(61), At("row.pda"));

        Assert.Contains("too large to draw", Run(0, "convert ~/row.pda -o ~/row.tex").Error, StringComparison.Ordinal);
    }
}
