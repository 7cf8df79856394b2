using System.Text;
using Blockfree.Formats;
using FsCheck;
using FsCheck.Xunit;

namespace Blockfree.Tests.Formats;

/// <summary>States and stack symbols may be respelled on the way. Languages, events, flags and the size may not change.</summary>
[Properties(MaxTest = 300, Replay = "1,3", QuietOnSuccess = true)]
public class ForeignRoundTripTests
{
    private static readonly string[] CosyNames = [.. Hostile.Names.Except([" ", "\n", "\r", "\t", "\0", "\u001B[31m", "\uD800"])];
    private static readonly string[] FaudesEvents =
        ["</script>", "(*", "|", "-", "&amp;", "<T>", "+C+", "0", "0x1", "%", "'", "=", "true", "<!--"];
    private static readonly string[] JflapEvents = ["<", "&", "\"", " ", "\n", "\r", "\t", "λ", "[", "Z", "a", "\u00A0", "\u2028", "•"];

    [Property]
    public void AutomataSurviveCosy(DoNotSize<int> seed) => Survives(WithEventsFrom(CosyNames, seed), ModelFormat.Cosy);

    [Property]
    public void AutomataSurviveLibFaudes(DoNotSize<int> seed) => Survives(WithEventsFrom(FaudesEvents, seed), ModelFormat.Faudes);

    [Property]
    public void AutomataSurviveJflap(DoNotSize<int> seed) => Survives(WithEventsFrom(JflapEvents, seed), ModelFormat.Jflap);

    [Property]
    public void CosyKeepsEveryNameThatFits(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        Model[] models = [Hostile.Automaton(random, CosyNames), Hostile.Grammar(random, CosyNames), Hostile.Parser(random, CosyNames)];
        Assert.All(models, model => Assert.Equal(Hostile.Facts(model), Hostile.Facts(Through(ModelFormat.Cosy, model))));
    }

    [Property]
    public void AnyModelSurvivesOrIsRefused(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        foreach (ModelFormat format in (ModelFormat[])[ModelFormat.Cosy, ModelFormat.Faudes, ModelFormat.Jflap])
        {
            Model[] models = [Hostile.Automaton(random), Hostile.Grammar(random), Hostile.Parser(random), Hostile.LrMachine(random)];
            foreach (Model model in models)
            {
                if (Record.Exception(() => ModelFile.ToText(model, format)) is not ModelFormatException)
                {
                    Survives(model, format);
                }
            }
        }
    }

    [Theory]
    [InlineData(ModelFormat.Jflap, "go", "the event go cannot be written: an event in JFLAP is one printable character")]
    [InlineData(ModelFormat.Faudes, "lambda", "takes it for silence")]
    [InlineData(ModelFormat.Faudes, "a b", "printable ASCII without blanks")]
    [InlineData(ModelFormat.Cosy, "a\u0001", "no control characters")]
    [InlineData(ModelFormat.Cosy, "a  b", "only single blanks")]
    public void AnEventThatDoesNotFitIsRefused(ModelFormat format, string name, string reason)
    {
        Automaton automaton = new AutomatonBuilder("p").Edge("p", name, "p", [], ["x"]).Build();
        Assert.Contains(reason, Assert.Throws<ModelFormatException>(() => ModelFile.ToText(automaton, format)).Reason);
    }

    [Fact]
    public void RespelledNamesAvoidTheOthers() => Assert.Equal(
        ["a_b_1", "a_b", "u2022"],
        ((Automaton)Through(ModelFormat.Faudes, new AutomatonBuilder("a b").DeclareStates("a_b", "•").Build())).States);

    private static Automaton WithEventsFrom(string[] pool, DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        Automaton automaton = Hostile.Automaton(random);
        var events = new NameTableBuilder<EventId>();
        while (events.Count < automaton.Events.Count)
        {
            events.Intern(pool[random.Next(pool.Length)]);
        }

        return new Automaton(
            automaton.States, events.Build(), automaton.Symbols, automaton.Edges, automaton.Initial,
            [.. automaton.States.Ids.Select(automaton.IsMarking)], [.. automaton.Events.Ids.Select(automaton.IsUncontrollable)]);
    }

    private static Model Through(ModelFormat format, Model model) =>
        ModelFile.Open(Source.FromBytes(Encoding.UTF8.GetBytes(ModelFile.ToText(model, format)))).Pick();

    private static void Survives(Model model, ModelFormat format)
    {
        Model read = Through(format, model);

        Assert.Equal(model.Events.Order(StringComparer.Ordinal), read.Events.Order(StringComparer.Ordinal));
        Assert.Equal(model.WordList(4), read.WordList(4));
        Assert.Equal(model.WordList(4, LanguageKind.Unmarked), read.WordList(4, LanguageKind.Unmarked));
        if ((model, read) is (Automaton before, Automaton after))
        {
            Assert.Equal(Foreign.Uncontrollable(before), Foreign.Uncontrollable(after));
            Assert.Equal(before.States.Count, after.States.Count);
            Assert.True(before.IsStackFree || before.Edges.Length == after.Edges.Length);
        }
    }
}
