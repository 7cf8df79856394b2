using System.Diagnostics;
using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using Blockfree.Checks;
using Blockfree.Cli;
using Blockfree.Formats;

namespace Blockfree.Tests.Commands;

public sealed class SimulateTests : CommandTest
{
    private const string Buffer = "examples/buffer.spec.pda";

    [Fact]
    public void EachEventGetsOneObjectAndARefusedOneChangesNothing()
    {
        JsonNode[] answers = Simulate(Buffer, "take\nput\n\n  put \r\nptu\nput take\n\"take\"\ntake");

        Assert.Equal([true, false, true, true, false, false, true, true], answers.Select(answer => (bool)answer["accepted"]));
        answers[0].Has("{'marked': true, 'enabled': ['put'], 'state': 'empty', 'stack': ['$']}");
        answers[1].Has("{'event': 'take', 'marked': true, 'enabled': ['put'], 'explanation': 'it is not enabled'}");
        answers[4].Has("{'marked': false, 'enabled': ['put', 'take'], 'state': 'stocked', 'stack': ['part', 'last', '$'], 'height': 3}");
        answers[5].Has("{'explanation': 'each event needs a line of its own'}");
        answers[7].Has("{'marked': true, 'stack': ['$']}");
    }

    [Fact]
    public void ANameIsTakenAsItStandsBeforeItIsTrimmedOrUnquoted()
    {
        string[] names = ["a b", " a", "a", "\"a\"", "#", ":undo", "ε", "ü"];
        AutomatonBuilder loops = names.Append("").Aggregate(new AutomatonBuilder("p"), (all, name) => all.Edge("p", name, "p"));
        ModelFile.Save(loops.Build(), At("m.pda"));

        JsonNode[] answers = Simulate("~/m.pda", "\uFEFF" + string.Join('\n', names) + "\n\"\"\n")[1..];

        Assert.Equal([.. names, ""], answers.Select(answer => (string)answer.Has("{'accepted': true}")["event"]));
    }

    [Fact]
    public void OnlyTheTopOfAHighStackIsShownAndItsHeightHasALimit()
    {
        string word = string.Concat(Enumerable.Repeat("put\n", 30_000));

        Assert.Equal(20, Simulate(Buffer, word)[^1].Has("{'height': 30001}")["stack"].AsArray().Count);
        Assert.Contains("more than 100 symbols on the stack", Run(4, $"simulate {Buffer} --max-size 100 --json", word).Lines[^1]);
    }

    [Fact]
    public void ASilentRunOfExponentialLengthIsJumpedOverAndCountedExactly()
    {
        ModelFile.Save(Families.Doubling(200), At("doubling.pda"));

        JsonNode[] answers = Simulate("~/doubling.pda", "go\ngo\n");

        answers[0].Has("{'marked': false}");
        answers[2].Has("{'accepted': true, 'marked': true, 'enabled': ['go'], 'state': 'rest', 'stack': ['$']}");
        Assert.Contains($"\"reaction\":{BigInteger.Pow(2, 201)},", Run(0, "check ~/doubling.pda --json").Output);
    }

    [Fact]
    public void AnEndlessSilentRunEnablesNothingButMayMark()
    {
        Put("endless.pda", "initial: p\nmarking: r\np a q\nq - r : / x\nr - q\n");

        Simulate("~/endless.pda", "a\na\n")[2].Has("{'accepted': false, 'marked': true, 'enabled': [], 'lifelock': true}");
    }

    [Theory]
    [InlineData("~/clash.pda", "precondition 'deterministic'")]
    [InlineData(RunningGrammar, "automaton")]
    [InlineData("-", "must be in a file")]
    public void OnlyADeterministicAutomatonInAFileCanBeRun(string input, string cause) =>
        Assert.Contains(cause, (string)Json(2, "simulate " + input)["error"]["message"]);

    [Fact]
    public void APersonCanTypeSeveralEventsAndGoBackButAProgramCannot()
    {
        const string Typed = "put put\n:undo\n:word\n:reset\n:undo\n:quit\nput\n";
        using StringWriter screen = new() { NewLine = "\n" };
        var terminal = new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(Typed)), screen, screen) { IsInteractive = true };

        Assert.Equal(ExitCode.Done, App.Run(Arguments("simulate " + Buffer), terminal));
        Assert.EndsWith(
            """
            start: marked, state empty, stack $, enabled: put
            > accepted put: unmarked, state stocked, stack last $, enabled: put take
            accepted put: unmarked, state stocked, stack part last $, enabled: put take
            > took back put: unmarked, state stocked, stack last $, enabled: put take
            > put
            > start: marked, state empty, stack $, enabled: put
            > There is no event to take back.
            >
            """,
            screen.ToString().TrimEnd());
        Assert.Equal(6, Run(0, "simulate " + Buffer, Typed).Lines.Count(line => line.StartsWith("rejected", StringComparison.Ordinal)));
    }

    [SkippableFact]
    public void AnAnswerComesWhileStdinIsStillOpen()
    {
        using Process process = Shell.Start(Repository.Root, $"blockfree simulate {Buffer} --json --timeout 200");
        JsonNode.Parse(process.StandardOutput.ReadLine()).Has("{'state': 'empty'}");
        process.StandardInput.WriteLine("put");
        JsonNode.Parse(process.StandardOutput.ReadLine()).Has("{'state': 'stocked'}");
        process.StandardInput.Close();

        Assert.Equal("", Shell.Finish(process).Expect(0).Output);
    }

    [Fact]
    public void ACopyGoesOnByItselfAndALimitLeavesAStepperWhereItWas()
    {
        var stepper = new Stepper(ModelFile.Load<Automaton>(Repository.PathOf(Buffer)), new Budget(maxSize: 50));
        Stepper copy = stepper.Copy();

        Assert.Throws<LimitExceededException>(() => Enumerable.Repeat("put", 60).All(stepper.Step));
        Assert.Equal((50, 1), (stepper.Height, copy.Height));
        Assert.True(stepper.Step("take"));
    }

    [Theory]
    [InlineData("p a p : / x", "0", "no silent steps")]
    [InlineData("p - q\nq - r\nr a s\ns - r", "2", "at most 2 silent steps in a row")]
    [InlineData("p a p : / x\np b q\nq - r : x x x /", "1", "at most 1 silent step in a row")]
    [InlineData("p a q : / x x x\nq - q : x /\nlost - lost", "3", "at most 3 silent steps")]
    [InlineData("p a p : / x y\np b q\nq - q : x /", "1", "at most 1 silent step")]
    [InlineData("p a p : / x\np b q\nq - q : x /", "'unbounded'", "can pop a stack of any height")]
    [InlineData("p a p : / x\np b q\nq - q : x x /", "'unbounded'", "can pop a stack of any height")]
    [InlineData("p a q\nq - q : / x", "'unbounded'", "never ends")]
    public void CheckGivesTheReactionBound(string edges, string bound, string text)
    {
        Put("m.pda", $"initial: p\nmarking: p\n{edges}\n");

        Try("check ~/m.pda --json").Json.Has($"{{'reaction': {bound}}}");
        Assert.Contains(text, Try("check ~/m.pda --report ~/r.html").Output);
        Assert.Contains(text, Read("r.html"));
    }

    [Fact]
    public void OnlyADeterministicAutomatonHasAReactionBound()
    {
        Assert.Null(Json(1, "check ~/clash.pda")["reaction"]);
        Assert.Null(Json(0, $"check {RunningGrammar}")["reaction"]);
        Assert.Throws<PreconditionException>(() => Check.ReactionBound(ModelFile.Load<Automaton>(At("clash.pda"))));
    }

    private JsonNode[] Simulate(string file, string stdin) =>
        [.. Run(0, $"simulate {file} --json", stdin).Lines.Select(line => JsonNode.Parse(line))];
}
