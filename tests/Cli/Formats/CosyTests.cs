using Blockfree.Formats;
using static Blockfree.Tests.Formats.Foreign;

namespace Blockfree.Tests.Formats;

public class CosyTests
{
    private const string Names = """
        <string_symbol id="ea" string="a"/> <string_symbol id="eb" string="b"/> <string_symbol id="end" string="END"/>
        <string_symbol id="p" string="idle"/> <string_symbol id="q" string="busy"/>
        <string_symbol id="box" string="☐"/> <string_symbol id="x" string="$"/>

        """;

    private const string Spec = """
        <epda_step_label id="up" edge_src="p" edge_event="ea" edge_pop="box" edge_push="x box" edge_trg="q"/>
        <epda_step_label id="down" edge_src="q" edge_event="eb" edge_pop="x" edge_trg="q"/>
        <epda_step_label id="back" edge_src="q" edge_pop="box" edge_push="box" edge_trg="p"/>
        <epda id="spec" epda_states="q p" epda_events="ea eb" epda_gamma="x box" epda_delta="up down
              back" epda_initial="p" epda_eos="box" epda_marking="p"/>

        """;

    private const string RestOfScenario = """
        <epda_step_label id="loop" edge_src="p" edge_event="ea" edge_pop="box" edge_push="box" edge_trg="p"/>
        <epda id="plant1" epda_states="p" epda_events="ea" epda_gamma="box" epda_delta="loop" epda_initial="p" epda_eos="box"/>
        <root><epda id="plant2" epda_states="p" epda_events="eb" epda_gamma="box" epda_initial="p" epda_eos="box"/></root>
        <sigma_uncontrollable id="sigmaUC" elements="eb"/>
        <test_sequences id="tests">
          <test_sequence id="t1" expected="MARK"/>
          <test_sequence id="t2" expected="UNMARK" sequence="ea eb"/>
          <test_sequence id="t3" expected="REJECT" sequence="eb"/>
        </test_sequences>

        """;

    private const string GrammarPart = """
        <two_elements__teA id="P" value="p"/> <two_elements__teB id="A" value="ea"/> <two_elements__teB id="B" value="eb"/>
        <cfg_step_label id="nest" prod_lhs="p" prod_rhs="A P B"/> <cfg_step_label id="stop" prod_lhs="p"/>
        <cfg id="grammar" cfg_nonterminals="p" cfg_events="ea eb" cfg_initial="p" cfg_step_labels="nest stop"/>

        """;

    private const string ParserPart = """
        <parser_step_label id="fix" rule_lpop="p" rule_rpop="ea" rule_lpush="p x" rule_rpush="ea"/>
        <parser_step_label id="eat" rule_lpop="p x" rule_rpop="ea" rule_lpush="q"/>
        <parser id="parser" parser_nonterms="p q x" parser_events="ea end" parser_initial="p" parser_marking="q"
                parser_step_labels="fix eat" parser_eoi="end"/>

        """;

    [Fact]
    public void ReadsAnAutomatonWhoseBottomMarkerIsNotTheDollar()
    {
        Automaton automaton = Read(File(Spec));

        Assert.Equal(["idle a busy : ☐ / $ ☐", "busy b busy : $ /", "busy - idle : ☐ / ☐"], Edges(automaton));
        Assert.Equal(["", "a b", "a b a b"], automaton.WordList(4));
    }

    [Fact]
    public void ReadsAGrammar() => Assert.Equal(["", "a b", "a a b b"], ModelFile.Parse(File(GrammarPart)).WordList(4));

    [Fact]
    public void ReadsAParserWithItsTopLast()
    {
        var parser = (Parser)ModelFile.Parse(File(ParserPart));

        Assert.Equal(["idle | a -> idle $ | a", "idle $ | a -> busy | -"], parser.Rules.Select(parser.Describe));
        Assert.Equal(["a"], parser.WordList(3));
    }

    [Fact]
    public void AScenarioHasItsPlantsFlagsAndWords()
    {
        var scenario = Scenario.Of(Open(File(Spec + RestOfScenario)));

        Assert.Equal(["b"], Uncontrollable(scenario.Specification));
        Assert.Equal([[], ["b"]], scenario.Plants.Select(Uncontrollable));
        Assert.Equal(["marked ε", "possible a b", "rejected b"], scenario.TestWords.Select(word => word.ToString()));
    }

    [Fact]
    public void AFileWithoutAPlantIsNoScenario() =>
        Assert.Contains("no CoSy scenario", Assert.Throws<ModelFormatException>(() => Scenario.Of(Open(File(Spec)))).Message);

    [Fact]
    public void WhatAScenarioLeavesOutIsSaid()
    {
        Document document = Open(
            File(Spec + """<sigma_uncontrollable id="old" elements="ea"/>""" + RestOfScenario.Replace("plant2", "plantB")));

        Assert.Equal(["b"], Uncontrollable(Scenario.Of(document).Specification));
        Assert.Collection(
            document.Source.Warnings, text => Assert.Contains("old is ignored", text), text => Assert.Contains("plantB is not used", text));
    }

    [Fact]
    public void AnInvalidModelDoesNotHideTheOthers()
    {
        Document document = Open(File(Spec.Replace("x box\" edge_trg", "x\" edge_trg") + GrammarPart));

        Assert.Equal(["spec", "grammar"], document.Ids);
        Assert.IsType<Grammar>(document.Pick("grammar"));
        Assert.Contains("up: the edge pops the bottom marker", Assert.Throws<ModelFormatException>(() => document.Pick("spec")).Message);
    }

    [Fact]
    public void EqualContentIsOneNameAndOtherContentIsAnother()
    {
        Automaton automaton = Read(File("""
            <symbol__cons_symbol_nat id="n" value="1"/> <symbol__cons_symbol_nat id="same" value="01"/>
            <string_symbol id="s" string=" 1"/> <tuple3 id="t" value1="p" value2="n" value3="q"/>
            <epda_step_label id="e1" edge_src="same" edge_event="ea" edge_trg="s"/>
            <epda id="m" epda_states="n s t" epda_events="ea" epda_gamma="box" epda_delta="e1"
                epda_initial="n" epda_eos="box" epda_marking="s"/>
            """));

        Assert.Equal(["1_1", "1", "(idle,1,busy)"], automaton.States);
        Assert.Equal(["a"], automaton.WordList(3));
    }

    [Fact]
    public void NamesMadeOfNamesNeitherExplodeNorRecurse()
    {
        string chain = string.Concat(
            Enumerable.Range(0, 20_000).Select(i => $"""<tuple3 id="t{i + 1}" value1="t{i}" value2="t{i}" value3="t{i}"/>"""));
        Automaton automaton = Read(File($"""
            <string_symbol id="t0" string="s"/>{chain}
            <epda id="m" epda_states="t20000" epda_gamma="box" epda_initial="t20000" epda_eos="box"/>
            """));

        Assert.InRange(automaton.States.Single().Length, 1, 210);
    }

    [Theory]
    [InlineData("edge_event=\"eb\"", "edge_evnt=\"eb\"", "no attribute edge_evnt; did you mean edge_event?", "edge_evnt")]
    [InlineData("edge_event=\"eb\"", "edge_event=\"ebb\"", "has the id ebb; did you mean eb?", "edge_event")]
    [InlineData("edge_event=\"eb\"", "edge_event=\"ea eb\"", "takes one id, not 2", "edge_event")]
    [InlineData("edge_event=\"eb\"", "edge_event=\"end\"", "end is not among the epda_events of spec", "epda_step_label id=\"down\"")]
    [InlineData(" epda_eos=\"box\"", "", "epda_eos is missing", "epda id")]
    [InlineData("epda_gamma=\"x box\"", "epda_gamma=\"x\"", "box is not among the epda_gamma", "epda id")]
    [InlineData("epda_states=\"q p\"", "epda_states=\"q p up\"", "epda_states takes names", "epda id")]
    [InlineData("epda_eos=", "epda_box='x' epda_eos=", "epda_box and epda_eos mean the same", "epda_eos")]
    [InlineData("epda_states=\"q p\"", "epda_states=\"q p null\"", "a value that it cannot save", "epda_states")]
    [InlineData("up down", "up p", "p in epda_delta must be a <epda_step_label>", "epda id")]
    [InlineData("id=\"back\"", "id=\"up\"", "the id up is used twice", "epda_step_label id=\"up\" edge_src=\"q\"")]
    [InlineData("<epda ", "<edpa ", "CoSy has no element <edpa>", "edpa")]
    [InlineData("<epda ", "<xi:include xmlns:xi=\"urn:x\" href=\"more.xml\"/><epda ", "never included", "xi:include")]
    [InlineData("<epda ", "<symbol__cons_symbol_nat id=\"n\" value=\"x\"/><epda ", "expected an integer", "value")]
    [InlineData("<epda ", "<test_sequence id=\"t\" expected=\"YES\"/><epda ", "MARK, UNMARK or REJECT", "test_sequence")]
    [InlineData(
        "<epda ", "<symbol__cons_symbol_base id=\"w\" value=\"ea\"/><sigma_uncontrollable id=\"u\" elements=\"w\"/><epda ",
        "different events", "epda id")]
    public void AFaultInAnAutomatonIsShown(string right, string wrong, string reason, string place) =>
        Refuses(File(Spec.Replace(right, wrong)), reason, place);

    [Theory]
    [InlineData("cosy-written-epda.xml", "a b")]
    [InlineData("cosy-written-parser.xml", "a")]
    [InlineData("cosy-written-parser-marker.xml", "a")]
    [InlineData("cosy-written-unclosed-element.xml", "a")]
    public void ReadsTheSpellingOfCosysWriter(string name, string words)
    {
        Reads(SampleFile(name), words);
        Mutator.Fuzz(SampleFile(name));
    }

    [Theory]
    [InlineData("1\"/>")]
    [InlineData("1\"> </state_and_stack_or_state__cons_state>")]
    public void TheUnclosedElementMayBeClosed(string end) =>
        Reads(SampleFile("cosy-written-unclosed-element.xml").Replace("1\">", end), "a");

    [Theory]
    [InlineData("a<b", "a<b")]
    [InlineData("R&D", "R&D")]
    [InlineData("\"a\"", "\"a\"")]
    [InlineData("<&amp;>", "<&amp;>")]
    [InlineData("a&lt;&#98;", "a<b")]
    public void AStringNeedNotBeEscaped(string written, string meant)
    {
        Document document = Open(SampleFile("cosy-written-epda.xml").Replace("\"a\"", $"\"{written}\""));

        Assert.Equal([meant, "b"], document.Pick().Events);
        Assert.Equal(written == meant, document.Source.Warnings.Any(text => text.Contains("line 9, column 49")));
    }

    [Fact]
    public void NamesThatLostAPartStayDistinct() => Reads(
        File("""
            <tuple2 id="t1" value1="p" value2="null"/> <tuple2 id="t2" value1="p" value2="null"/>
            <tuple2 id="t3" value1="p" value2="q"/>
            <epda_step_label id="e1" edge_src="t1" edge_event="ea" edge_trg="t2"/>
            <epda_step_label id="e2" edge_src="t2" edge_event="eb" edge_trg="t3"/>
            <epda id="m" epda_states="t1 t2 t3" epda_events="ea eb" epda_gamma="box" epda_delta="e1 e2"
                  epda_initial="t1" epda_box="box" epda_marking="t2 t3"/>
            """),
        "a, a b",
        "null for a part of a name");

    [Theory]
    [InlineData("<sigma_uncontrollable id='u' elements='end'/>", "end is listed as uncontrollable, but")]
    [InlineData("<tuple2 xmlns:n='urn:x' n:note='x' id='t' value1='p' value2='1'/>", "attribute n:note")]
    public void WhatIsLeftOutIsSaid(string element, string warning) =>
        Reads(File(Spec + element), "ε, a b, a b a b", warning);

    [Fact]
    public void AProductionNeedsItsWrappers() =>
        Refuses(File(GrammarPart.Replace("A P B", "ea P B")), "ea in prod_rhs must be", "cfg_step_label");

    [Fact]
    public void ARuleFixesOneEvent() =>
        Refuses(File(ParserPart.Replace("rpush=\"ea\"", "rpush=\"end\"")), "one event at most", "parser_step_label");

    [Fact]
    public void MutantsGiveAModelOrALocatedError() => Mutator.Fuzz(File(Spec + RestOfScenario + GrammarPart + ParserPart));

    private static string File(string elements) => $"<?xml version=\"1.0\"?>\n<root>\n{Names}{elements}</root>\n";
}
