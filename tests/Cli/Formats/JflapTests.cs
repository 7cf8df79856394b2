using System.Xml.Linq;
using Blockfree.Checks;
using Blockfree.Formats;
using FsCheck;
using FsCheck.Xunit;
using static Blockfree.Tests.Formats.Foreign;
using Check = Blockfree.Checks.Check;

namespace Blockfree.Tests.Formats;

public class JflapTests
{
    private const string Sample = """
        <?xml version="1.0" encoding="UTF-8" standalone="no"?><!--a sample--><structure>&#13;
          <type>pda</type>
          <automaton>
            <state id="0" name="go"><x>1.0</x><y>2.0</y><initial/><label>start</label></state>
            <state id="5" name="go"/>
            <state id="7"><final/></state>
            <transition><from>0</from><to>0</to><read>a</read><pop/><push>$</push></transition>
            <transition><from>0</from><to>5</to><controlx>3</controlx><read>b</read><pop>$</pop></transition>
            <transition><from> 5 </from><to>7</to><read/><pop>Z</pop><push/></transition>
            <transition><from>7</from><to>7</to><read>c</read></transition>
            <note><text>a remark</text><x>0.0</x><y>0.0</y></note>
          </automaton>
        </structure>
        """;

    [Fact]
    public void ZMayBePoppedAndTheRunGoesOn()
    {
        Document document = Open(Sample);
        var automaton = document.Pick<Automaton>();

        Assert.Equal(["a b", "a b c", "a b c c"], automaton.WordList(4));
        Assert.Equal(["go", "go_1", "q7", "start"], automaton.States);
        Assert.Equal(["$_1", "Z", "$"], automaton.Symbols);
        Assert.Empty(document.Source.Warnings);
    }

    [Fact]
    public void AZThatStaysIsTheBottomMarker() =>
        Assert.Equal(["q0 a q0 : Z / x y Z", "q0 b q1 : x /"], Edges(Read(File("pda", "0,a,Z,xyZ,0", "0,b,x,,1"))));

    [Fact]
    public void ReadsThatBeginAlikeShareTheirStart()
    {
        Automaton automaton = Read(File("pda", "0,ab,Z,Z,1", "0,ac,,,1", "0,bc,x,,1"));

        Assert.Equal(["", "a", "a b", "a c"], automaton.WordList(3, LanguageKind.Unmarked));
        Assert.Equal(Status.Proved, Check.Deterministic(automaton).Status);
    }

    [Fact]
    public void OnlyAFiniteAutomatonHasRanges()
    {
        Assert.Equal(["a", "b", "c"], Read(File("fa", "0,[a-c],,,1")).WordList(5));
        Assert.Equal(["[ a - c ]"], Read(File("pda", "0,[a-c],,,1")).WordList(5));
    }

    [Theory]
    [InlineData("range-plain.jff", "a, b, c", "")]
    [InlineData("range-comma.jff", "a, b, c", "one character from a to c")]
    [InlineData("range-twice.jff", "a, b, c", "ignores the rest")]
    [InlineData("range-after-letter.jff", "0, 1", "one character from 0 to 1")]
    [InlineData("range-too-short.jff", "[", "fails on it")]
    public void ALabelWithABracketIsARange(string name, string words, string warning) =>
        Reads(SampleFile(name), words, warning);

    [Theory]
    [InlineData("[c-a]", "", "matches nothing")]
    [InlineData("[a-b", "a, b", "from a to b")]
    [InlineData("[ab]", "", "matches nothing")]
    [InlineData("[a]", "[ a ]", "fails on it")]
    public void AnOddRangeIsSaid(string label, string words, string warning) =>
        Reads(File("fa", $"0,{label},,,1"), words, warning);

    [Theory]
    [InlineData("id=\"5\"", "id='5' final='true'", "the attribute final")]
    [InlineData("<read>c", "<read tape='1'>c", "the attribute tape")]
    [InlineData("<final/>", "<final>false</final>", "what <final> holds is ignored")]
    public void WhatIsLeftOutIsSaid(string right, string odd, string warning) =>
        Reads(Sample.Replace(right, odd), "a b, a b c, a b c c", warning);

    [Fact]
    public void AnEmptyStackAcceptsWhenAskedFor()
    {
        string text = File("pda", "0,a,,x,0", "0,b,x,,1", "1,b,x,,1", "1,,Z,,2").Replace("<final/>", "");

        Assert.Contains("--accept empty-stack", Assert.Single(Open(text).Source.Warnings));
        Assert.Empty(Open(text, Acceptance.EmptyStack).Source.Warnings);
        Assert.Equal(["a b", "a a b b"], Read(text, Acceptance.EmptyStack).WordList(5));
        Assert.All(Check.Properties(Read(text, Acceptance.EmptyStack)).Values, verdict => Assert.Equal(Status.Proved, verdict.Status));
    }

    /// <summary>Random files, against a plain run on strings as JFLAP does it.</summary>
    [Property(MaxTest = 400, Replay = "1,3", QuietOnSuccess = true)]
    public void TheLanguageAndDeterminismAreJflaps(DoNotSize<int> seed, bool byEmptyStack)
    {
        var random = new Random(seed.Item);
        Move[] moves = [.. Enumerable.Range(0, random.Next(2, 8)).Select(_ => RandomMove(random)).Distinct()];
        Automaton automaton = Read(
            File("pda", [.. moves.Select(move => $"{move.From},{move.Read},{move.Pop},{move.Push},{move.To}")]),
            byEmptyStack ? Acceptance.EmptyStack : Acceptance.FinalState);
        IEnumerable<string> accepted = Runs(moves, 4).Where(run => byEmptyStack ? run.Stack == "" : run.State == 1).Select(run => run.Word);

        Assert.Equal(accepted.ToHashSet(), automaton.Words(4).Select(word => string.Concat(word)).ToHashSet());
        if (!moves.Any(first => moves.Any(second => first != second && first.Clashes(second))))
        {
            Assert.Equal(Status.Proved, Check.Deterministic(automaton).Status);
        }
    }

    [Theory]
    [InlineData("0,a,Z0,aZ0,1", "Z0 looks like one stack symbol")]
    [InlineData("0,if,,,1", "if is read as a sequence of events")]
    [InlineData("0,λ,,,1", "λ is an ordinary character")]
    [InlineData("0, ,,,1", "a blank counts")]
    [InlineData("0,a,z,az,1", "z is popped, but never gets onto the stack")]
    public void ALikelySlipIsSaid(string transition, string warning) =>
        Assert.Contains(Open(File("pda", transition)).Source.Warnings, text => text.Contains(warning));

    [Fact]
    public void PoppingTwoSymbolsIsNoSlip() => Assert.Empty(Open(File("pda", "0,a,,x,0", "0,b,xxZ,Z,1")).Source.Warnings);

    [Theory]
    [InlineData("pda", "turing", "a Turing machine (type turing)", "type>")]
    [InlineData("pda", "fa", "uses the stack, but the file's type is fa", "transition>")]
    [InlineData("<type>pda</type>", "", "no <type>", "structure>")]
    [InlineData("<initial/>", "", "no initial state", "structure>")]
    [InlineData("<final/>", "<initial/>", "second initial state", "state id=\"7\"")]
    [InlineData("id=\"5\"", "id=\"0\"", "two states have the id 0", "state id=\"0\" name=\"go\"/>")]
    [InlineData("<to>5", "<to>6", "no state has the id 6", "transition>")]
    [InlineData("<to>5</to>", "", "needs <from> and <to>", "transition>")]
    [InlineData("<read>c</read>", "<Read>c</Read>", "did you mean read?", "Read>")]
    [InlineData("<read>c</read>", "<read>c</read><read>d</read>", "given twice", "read>d")]
    [InlineData("<read>c</read>", "<read><b>c</b></read>", "holds text", "b>c")]
    [InlineData("<note>", "<production/><note>", "<production> has no place here", "production")]
    [InlineData("<note>", "<block/><note>", "<block> has no place here", "block")]
    public void AFaultIsShown(string right, string wrong, string reason, string place) =>
        Refuses(Sample.Replace(right, wrong), reason, place);

    [Fact]
    public void WrittenStatesKeepTheirDistanceAndRenamedSymbolsGetALegend()
    {
        var builder = new AutomatonBuilder("s0").DeclareStates("lost").Edge("s0", "a", "s0", [], ["Z", "long name"]);
        for (int i = 1; i < 40; i++)
        {
            builder.Edge($"s{i / 3}", "b", $"s{i}");
        }

        var file = XDocument.Parse(ModelFile.ToText(builder.Build(), ModelFormat.Jflap));
        (double X, double Y)[] places =
            [.. file.Descendants("state").Select(state => ((double)state.Element("x"), (double)state.Element("y")))];

        Assert.Equal(41, places.Distinct().Count());
        Assert.All(places, one => Assert.Single(places, other => double.Hypot(one.X - other.X, one.Y - other.Y) < 140));
        Assert.Equal("Stack symbols:\nZ is $\nA is Z\nB is \"long name\"", file.Descendants("text").Single().Value);
    }

    [Fact]
    public void MutantsGiveAModelOrALocatedError() => Mutator.Fuzz(Sample);

    [Fact]
    public void MutantsThatAcceptByEmptyStackGiveAModelOrALocatedError() =>
        Mutator.Fuzz(Sample, 2, source => ModelFile.Open(source, new ReadOptions { Acceptance = Acceptance.EmptyStack }).Pick());

    /// <summary>A file as version 4 has it, with the initial state 0, the final state 1, and transitions "from,read,pop,push,to".</summary>
    private static string File(string type, params string[] transitions) =>
        $"""<structure><type>{type}</type><state id="0"><initial/></state><state id="1"><final/></state><state id="2"/>"""
        + string.Concat(transitions.Select(text => text.Split(',')).Select(part =>
            $"<transition><from>{part[0]}</from><to>{part[4]}</to><read>{part[1]}</read>"
            + $"<pop>{part[2]}</pop><push>{part[3]}</push></transition>"))
        + "</structure>";

    /// <summary>A silent move never lengthens the stack, so that <see cref="Runs"/> ends.</summary>
    private static Move RandomMove(Random random)
    {
        (string read, string pop) = (Word("ab", 3), Word("Z$", 3));
        return new Move(random.Next(3), read, pop, Word("Z$", read == "" ? pop.Length + 1 : 3), random.Next(3));

        string Word(string letters, int bound) => new(random.GetItems(letters.AsSpan(), random.Next(bound)));
    }

    private static IReadOnlyList<(int State, string Word, string Stack)> Runs(Move[] moves, int maxLength)
    {
        var runs = new Interner<(int State, string Word, string Stack)>();
        runs.Intern((0, "", "Z"));
        for (int i = 0; i < runs.Count; i++)
        {
            (int state, string word, string stack) = runs[i];
            foreach (Move move in moves.Where(move =>
                move.From == state && Begins(stack, move.Pop) && (word + move.Read).Length <= maxLength))
            {
                runs.Intern((move.To, word + move.Read, move.Push + stack[move.Pop.Length..]));
            }
        }

        return runs.Values;
    }

    private static bool Begins(string text, string prefix) => text.StartsWith(prefix, StringComparison.Ordinal);

    private sealed record Move(int From, string Read, string Pop, string Push, int To)
    {
        public bool Clashes(Move other) =>
            From == other.From && Begins(Read, other.Read) && (Begins(Pop, other.Pop) || Begins(other.Pop, Pop));
    }
}
