using Blockfree.Algorithm;
using Blockfree.Formats;
using FsCheck;
using FsCheck.Xunit;

namespace Blockfree.Tests.Formats;

[Properties(MaxTest = 500, Replay = "1,3", QuietOnSuccess = true)]
public class RoundTripTests
{
    [Property]
    public void AutomataSurviveText(DoNotSize<int> seed) => Survives(Hostile.Automaton(new Random(seed.Item)), ModelFormat.Text);

    [Property]
    public void GrammarsSurviveText(DoNotSize<int> seed) => Survives(Hostile.Grammar(new Random(seed.Item)), ModelFormat.Text);

    [Property]
    public void LrMachinesSurviveText(DoNotSize<int> seed) => Survives(Hostile.LrMachine(new Random(seed.Item)), ModelFormat.Text);

    [Property]
    public void ParsersSurviveText(DoNotSize<int> seed) => Survives(Hostile.Parser(new Random(seed.Item)), ModelFormat.Text);

    [Property]
    public void AutomataSurviveIsabelle(DoNotSize<int> seed) => Survives(Hostile.Automaton(new Random(seed.Item)), ModelFormat.Isabelle);

    [Property]
    public void GrammarsSurviveIsabelle(DoNotSize<int> seed) => Survives(Hostile.Grammar(new Random(seed.Item)), ModelFormat.Isabelle);

    [Property]
    public void ParsersSurviveIsabelle(DoNotSize<int> seed) => Survives(Hostile.Parser(new Random(seed.Item)), ModelFormat.Isabelle);

    [Fact]
    public void EachStepCanGoOnFromTheFileOfTheStepBefore()
    {
        Model model = Examples.Running;
        foreach (Step step in Chain.Paper().Steps)
        {
            model = step.Run(model).Output;
            Survives(model, ModelFormat.Text);
            model = ModelFile.Parse(ModelFile.ToText(model));
        }

        Assert.Equal(Examples.RunningWords, model.WordList(13));
    }

    private static void Survives(Model model, ModelFormat format)
    {
        string text = ModelFile.ToText(model, format);
        Document document = ModelFile.Open(Source.FromBytes(System.Text.Encoding.UTF8.GetBytes(text)));

        Assert.Equal(Hostile.Facts(model), Hostile.Facts(document.Pick()));
        Assert.Equal(text, ModelFile.ToText(document.Pick(), format));
        Assert.Empty(document.Source.Warnings);
    }
}
