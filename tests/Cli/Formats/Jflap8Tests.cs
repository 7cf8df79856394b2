using System.Xml.Linq;
using Blockfree.Formats;
using static Blockfree.Tests.Formats.Foreign;

namespace Blockfree.Tests.Formats;

public class Jflap8Tests
{
    private static readonly string Pda = SampleFile("jflap8-pda.jflap");

    [Fact]
    public void ReadsAPushdownAutomaton()
    {
        Reads(Pda, "a b");
        Assert.Equal(["q0 a q1 : Z / X Z", "q1 b q2 : X /"], Edges(Read(Pda)));
    }

    [Fact]
    public void PartsComeInAnyOrder()
    {
        var file = XDocument.Parse(Pda);
        foreach (XElement element in file.Descendants().Where(element => element.HasElements).Reverse().ToList())
        {
            element.ReplaceNodes(element.Elements().Reverse().ToList());
        }

        Reads(file.ToString(), "a b");
    }

    [Fact]
    public void SymbolsMayBeLongAndTheStackStartsAsTheFileSays()
    {
        string text = Pda.Replace("Z", "Z0").Replace("X", "Z").Replace(">a<", ">open<");

        Reads(text, "open b");
        Assert.Equal(["q0 open q1 : Z0 / Z Z0", "q1 b q2 : Z /"], Edges(Read(text)));
    }

    [Fact]
    public void AnEmptyStackAcceptsWhenAskedFor() =>
        Reads(Pda.Replace("<push>XZ", "<push>X"), "a b", acceptance: Acceptance.EmptyStack);

    [Fact]
    public void AFiniteAutomatonKeepsItsAlphabetAndHasNoRanges()
    {
        Automaton automaton = Read("""
            <structure type="fsa">
              <structure type="input_alph"><symbol>[a-c]</symbol><symbol>unused</symbol></structure>
              <structure type="state_set"><state><id>7</id></state></structure>
              <structure type="start_state"><state><id>7</id></state></structure>
              <structure type="transition_set">
                <fsa_trans><input>[a-c]</input><to><id>7</id></to><from><id>7</id></from></fsa_trans>
              </structure>
            </structure>
            """);

        Assert.Equal(["[a-c]", "unused"], automaton.Events);
        Assert.Equal(["q7 [a-c] q7"], Edges(automaton));
    }

    [Theory]
    [InlineData("<value>Z</value>", "<value/>", "no BOS_symbol, so the stack starts as Z")]
    [InlineData("<symbol>X</symbol>", "", "X is not in its alphabet")]
    public void AGuessIsSaid(string right, string odd, string warning)
    {
        Document document = Open(Pda.Replace(right, odd));

        Assert.Equal(["a b"], document.Pick().WordList(4));
        Assert.Contains(warning, document.Source.Warnings[0]);
    }

    [Theory]
    [InlineData("\"pda\"", "\"turing\"", "JFLAP 8 file holds a Turing machine (type turing)", "structure mode")]
    [InlineData("\"pda\"", "\"mealy_machine\"", "JFLAP 8 file holds a Mealy machine", "structure mode")]
    [InlineData("\"pda\"", "\"fsa\"", "stack_alph has no place in a JFLAP 8 fsa", "structure type=\"stack")]
    [InlineData("\"input_alph\"", "\"state_set\"", "state_set is given twice", "structure")]
    [InlineData("<push/>", "<psuh/>", "<transition> has no <psuh>", "psuh")]
    [InlineData("<to><name>q2</name><id>2", "<to><id>3", "no state has the id 3", "transition>")]
    [InlineData("<symbol>a</symbol>", "<symbol/>", "cannot be empty", "symbol/>")]
    [InlineData("<note_map/>", "<notes/>", "<notes> has no place here", "notes")]
    public void AFaultIsShown(string right, string wrong, string reason, string place) =>
        Refuses(Pda.Replace(right, wrong), reason, place);

    [Fact]
    public void MutantsGiveAModelOrALocatedError() => Mutator.Fuzz(Pda);
}
