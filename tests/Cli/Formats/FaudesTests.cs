using Blockfree.Formats;
using static Blockfree.Tests.Formats.Foreign;

namespace Blockfree.Tests.Formats;

public class FaudesTests
{
    private const string Plain = """
        % a lamp
        <Generator> "lamp"
        <Alphabet> on +C+ "off" +OC+ lambda +O+ 'a&lt;b' 0x3 </Alphabet>
        <States> dark#4 <!-- at first --> lit#9 <Consecutive> 1 2 </Consecutive> </States>
        <TransRel>
        dark on lit  % and back
        9 off 4
        lit lambda 1
        </TransRel>
        <InitStates> dark </InitStates>
        <MarkedStates> 4 <Consecutive> 1 2 </Consecutive> </MarkedStates>
        </Generator>
        """;

    private const string Pushdown = """
        <Generator>
        <Alphabet> a +C+ b lambda </Alphabet>
        <States> p q </States>
        <TransRel>
        p a p <PopPushes>
          <PopPush><Pop name="end"/><Push name="$"/><Push name="end"/></PopPush>
          <PopPush><Pop name="$"></Pop><Push name="$"/><Push name="$"/></PopPush>
        </PopPushes>
        p lambda q <PopPushes><PopPush><Pop name="lambda"/><Push name="lambda"/></PopPush></PopPushes>
        q b q <PopPushes><PopPush><Pop name="$"/><Pop name="$"/><Push name="lambda"/></PopPush></PopPushes>
        </TransRel>
        <InitStates> p </InitStates> <MarkedStates> q </MarkedStates>
        <StackSymbols> <Element name="lambda"/> <Element name="$"/> <Element name="end"/> </StackSymbols>
        <StackBottom name="end"/>
        </Generator>
        """;

    private const string Xml = """
        <?xml version="1.0" encoding="ISO-8859-1" standalone="no"?>
        <!DOCTYPE Generator SYSTEM "generator.dtd">
        <Generator name="lamp" ftype="System">
        <Alphabet>
          <Event name="on"><Controllable/><Observable/></Event> <Event name="off"><Controllable value="false"/></Event>
          <Event name="dim"><Flags value="0x3"/></Event> <Event name="fail"/>
        </Alphabet>
        <StateSet>
          <State id="1" name="dark"><Initial/><Marked/></State> <State id="2"><Marked value="false"/></State> <Consecutive from="5" to="6"/>
        </StateSet>
        <TransitionRelation>
          <Transition x1="1" event="on" x2="2"/> <Transition x1="2" event="off" x2="dark"></Transition>
        </TransitionRelation>
        </Generator>
        """;

    [Fact]
    public void ReadsThePlainSpellingWhereLambdaIsAnEvent()
    {
        Document document = Open(Plain);
        var automaton = document.Pick<Automaton>();

        Assert.Equal(["on", "off", "lambda", "a<b"], automaton.Events);
        Assert.Equal(["lambda"], Uncontrollable(automaton));
        Assert.Equal(["dark on lit", "lit off dark", "lit lambda 1"], Edges(automaton));
        Assert.Equal(["", "on lambda", "on off"], automaton.WordList(2));
        Assert.Empty(document.Source.Warnings);
        Assert.False(document.IsUncontrollableByDefault);
    }

    [Fact]
    public void ReadsAStackWhereLambdaIsSilentAndEmpty()
    {
        Automaton automaton = Read(Pushdown);

        Assert.Equal(["p a p : end / $ end", "p a p : $ / $ $", "p - q", "q b q : $ $ /"], Edges(automaton));
        Assert.Equal(["a", "b"], automaton.Events);
        Assert.Equal("end", automaton.Symbols[SymbolId.Bottom]);
    }

    [Fact]
    public void ReadsTheXmlSpelling()
    {
        Document document = Open(Xml);
        var automaton = document.Pick<Automaton>();

        Assert.Equal(["dark", "2", "5", "6"], automaton.States);
        Assert.Equal(["fail", "off"], Uncontrollable(automaton));
        Assert.Equal(["", "on off"], automaton.WordList(3));
        Assert.Empty(document.Source.Warnings);
    }

    [Fact]
    public void SectionsMayBeShortOrMissing()
    {
        Document document = Open("<Generator><T> p a q q b p </T><I> p </I><M> 2 </M></Generator>");

        Assert.Equal(["a", "a b a"], document.Pick().WordList(3));
        Assert.Equal(["a", "b"], Uncontrollable(document.Pick<Automaton>()));
        Assert.True(document.IsUncontrollableByDefault);
        Assert.Empty(document.Source.Warnings);
    }

    [Fact]
    public void ABareNumberIsAnIndexAndAQuotedOneAName() =>
        Assert.Equal(["2 a 1", "1 b 2"], Edges(Read("""<Generator><S> "2" "1" </S><T> 1 a 2  "1" b "2" </T><I> 1 </I></Generator>""")));

    [Fact]
    public void SeveralInitialStatesGiveTheUnion()
    {
        Document document = Open("<Generator><T> start a r q b r </T><I> start q </I><M> r </M></Generator>");

        Assert.Equal(["a", "b"], document.Pick().WordList(3));
        Assert.Contains("2 initial states", Assert.Single(document.Source.Warnings));
    }

    [Fact]
    public void ARepeatedTripleReplacesTheEarlierOne()
    {
        Document document = Open(Pushdown.Replace(
            "</TransRel>", "p a p <PopPushes><PopPush><Push name='$'/></PopPush></PopPushes></TransRel>"));

        Assert.Equal(["p - q", "q b q : $ $ /", "p a p : / $"], Edges(document.Pick<Automaton>()));
        Assert.Contains("line 5, column 3: this transition comes again", Assert.Single(document.Source.Warnings));
    }

    [Theory]
    [InlineData(Pushdown, "</TransRel>", "q a p </TransRel>", "can never be taken")]
    [InlineData(Plain, "9 off 4", "9 off drak", "no state has the name drak")]
    [InlineData(Plain, "9 off 4", "9 off 4 <Timing><Resets> c </Resets></Timing>", "<Timing> is ignored")]
    [InlineData(Plain, "MarkedStates", "FinalStates", "<FinalStates> is ignored")]
    [InlineData(Plain, "lambda +O+", "lambda +O+ +C+", "+C+ is ignored")]
    [InlineData(Plain, "lambda +O+", "lambda on", "listed twice with different flags")]
    [InlineData(Plain, "lambda +O+", "lambda “x”", "read as it stands")]
    [InlineData(Plain, "</Generator>", "</Generator> <Generator/>", "what follows </Generator> is ignored")]
    [InlineData(Plain, "+OC+", "+oC+", "off is flagged unobservable")]
    [InlineData(Plain, "0x3", "0x1", "a<b is flagged unobservable")]
    [InlineData(Xml, "<Observable/>", "<Observable value='false'/>", "on is flagged unobservable")]
    [InlineData(Plain, "+OC+", "+K+", "of +K+, nothing is kept but")]
    [InlineData(Xml, "<Observable/>", "<Forcible/>", "of <Forcible>, nothing is kept but")]
    [InlineData(Plain, "lit#9", "lit#9 +M+", "+M+ is ignored")]
    [InlineData(Plain, "9 off 4", "9 off 4 0x1", "0x1 is ignored")]
    [InlineData(Xml, "name=\"fail\"", "name='fail' controllable='true'", "attribute controllable of <Event>")]
    [InlineData(Xml, "id=\"2\"", "id='2' marked='true'", "attribute marked of <State>")]
    [InlineData(Pushdown, "<Element name=\"$\"/>", "", "$ is not among the <StackSymbols>")]
    public void WhatIsDoubtfulIsSaid(string text, string right, string doubtful, string warning) =>
        Assert.Contains(warning, Assert.Single(Open(text.Replace(right, doubtful)).Source.Warnings));

    [Theory]
    [InlineData(Plain, "9 off 4", "9 of 4", "of is not in the alphabet; did you mean", "of 4")]
    [InlineData(Plain, "lit lambda 1", "lit lambda", "expected a transition's target, not </TransRel>", "</TransRel>")]
    [InlineData(Plain, "TransRel", "Transitions", "no section <TransRel>", "<Generator>")]
    [InlineData(Plain, "<InitStates> dark", "<InitStates> \"4\"", "no state has the name 4", "\"4\"")]
    [InlineData(Plain, "lit#9", "lit#4", "two states have the index 4", "lit#4")]
    [InlineData(Plain, "lit#9", "dark#9", "dark is listed twice", "dark#9")]
    [InlineData(Plain, "lit#9", "lit#x", "index is a number", "lit#x")]
    [InlineData(Plain, "1 2 </C", "10 4000000000 </C", "more than 5,000,000 states", "10 4")]
    [InlineData(Plain, "\"off\"", "\"off", "no closing \"", "\"off")]
    [InlineData(Plain, "</States>", "", "expected a state, not <TransRel>", "<TransRel>")]
    [InlineData(Plain, "on +C+", "on +C", "between two plus signs", "+C ")]
    [InlineData(Plain, "</InitStates>", "</I>", "expected </InitStates> for the section from line 10", "</I>")]
    [InlineData(Plain, "</Generator>", "<A> x </A></Generator>", "<A> may come only once", "<A>")]
    [InlineData(Plain, "<Generator>", "<GeneratorVector><Generator>", "holds <GeneratorVector>", "<GeneratorVector>")]
    [InlineData(Pushdown, "<StackBottom name=\"end\"/>", "", "no <StackBottom", "<PopPushes>")]
    [InlineData(Pushdown, "<Push name=\"end\"/>", "", "pops the bottom marker", "<PopPush><Pop name=\"end\"")]
    [InlineData(Pushdown, "<Push name=\"end\"/>", "<Psuh name=\"end\"/>", "expected <Pop> or <Push>", "<Psuh")]
    [InlineData(Xml, "x2=\"2\"", "x2=\"3\"", "no state has the index 3", "\"3\"")]
    [InlineData(Xml, "event=\"on\"", "", "needs the attribute event", "<Transition")]
    public void AFaultIsShown(string text, string right, string wrong, string reason, string place) =>
        Refuses(text.Replace(right, wrong), reason, place);

    [Theory]
    [InlineData("wrapped-cgenerator.gen", "close", "")]
    [InlineData("wrapped-agenerator.gen", "close open", "<EventAttributes> is ignored")]
    [InlineData("stray-character.gen", "close open", "line 1, column 1: the text from here to the first tag")]
    public void ReadsOlderFiles(string name, string uncontrollable, string warning)
    {
        Document document = Open(SampleFile(name));

        Assert.Equal(["", "open close"], document.Pick().WordList(2));
        Assert.Equal(uncontrollable.Split(' '), Uncontrollable(document.Pick<Automaton>()));
        Assert.Equal(warning != "", document.Source.Warnings.Any(text => text.Contains(warning)));
        Mutator.Fuzz(SampleFile(name));
    }

    [Fact]
    public void AWrappersListsMayBeNestedAndComeFirst()
    {
        Document document = Open("""
            <cGenerator><EventAttributes><Controllable> b </Controllable><Observable> b </Observable></EventAttributes>
            <Generator><T> p a p p b p </T><I> p </I></Generator></cGenerator>
            """);

        Assert.Equal(["a"], Uncontrollable(document.Pick<Automaton>()));
        Assert.False(document.IsUncontrollableByDefault);
        Assert.Contains("a is flagged unobservable", Assert.Single(document.Source.Warnings));
    }

    [Theory]
    [InlineData("<Controllable> \"open\"", "<Controllable> opne", "opne is not in the alphabet", "opne")]
    [InlineData("<Controllable>", "<Generator/><Controllable>", "expected only one generator", "<Generator/>")]
    [InlineData("<Controllable>", "open <Controllable>", "expected a section, not open", "open <")]
    public void AFaultInAWrapperIsShown(string right, string wrong, string reason, string place) =>
        Refuses(SampleFile("wrapped-cgenerator.gen").Replace(right, wrong), reason, place);

    [Fact]
    public void AWrapperNeedsItsGenerator() => Refuses("<cGenerator></cGenerator>", "expected <Generator>", "</c");

    [Theory]
    [InlineData("5")]
    [InlineData("#")]
    [InlineData("<")]
    [InlineData("# a title\nit's \"quoted, and 1 < 2\n% <Alphabet>\n")]
    [InlineData("<?xml version=\"1.0\"?> stray ")]
    public void AnyTextMayPrecedeTheFirstTag(string text) => Reads(
        text + SampleFile("wrapped-cgenerator.gen"), "ε, open close, open close open close", "to the first tag");

    [Theory]
    [InlineData("initial: p # <Generator><T/></Generator>\nmarking: q\np a q")]
    [InlineData("start: S\nS -> a\n# <Generator><T/></Generator>")]
    public void ATextFileMayQuoteAGenerator(string text) => Reads(text, "a");

    [Theory]
    [InlineData("no-states.gen", "has no state")]
    [InlineData("no-initial-state.gen", "has no initial state")]
    public void WithoutAnInitialStateNoWordIsMarked(string name, string warning)
    {
        Reads(SampleFile(name), "", warning);
        Reads(SampleFile(name), "", warning, Acceptance.EmptyStack);
        Assert.Equal(["a"], Read(SampleFile(name)).Events);
    }

    [Fact]
    public void AGeneratorWithoutStatesNeedsNoSection() => Reads("<Generator/>", "", "has no state");

    [Fact]
    public void WritesFlagsForControllableEventsAndNoStackIfNoneIsNeeded()
    {
        string text = ModelFile.ToText(
            new AutomatonBuilder("7").Uncontrollable("lambda").Edge("7", "a", "7", ["$"], ["$"]).Build(), ModelFormat.Faudes);

        Assert.Contains("<Alphabet>\n\"lambda\"\n\"a\" +C+\n</Alphabet>", text);
        Assert.Contains("<TransRel>\n\"7\" \"a\" \"7\"\n</TransRel>", text);
        Assert.DoesNotContain("Stack", text);
    }

    [Theory]
    [InlineData(Plain)]
    [InlineData(Pushdown)]
    [InlineData(Xml)]
    public void MutantsGiveAModelOrALocatedError(string sample) => Mutator.Fuzz(sample);
}
