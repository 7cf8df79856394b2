using Blockfree.Formats;

namespace Blockfree.Tests.Formats;

/// <summary>These texts were written for the tests. None is the output of Isabelle.</summary>
public class IsabelleTests
{
    private const string Epda = """
        ⦇epda_states = {0::nat, Suc 0}, epda_events = {''a''}, (* a (* nested *) comment *)
         epda_gamma = set [α⇩1, cons_symbol_base 1], epda_delta = {
          ⦇edge_src = 0, edge_event = Some ''a'', edge_pop = [cons_symbol_base 1],
              edge_push = [α⇩1, (cons_symbol_base (1::nat))], edge_trg = 0⦈,
          ⦇edge_src = 0, edge_event = None, edge_pop = [α⇩1], edge_push = ([] :: (nat, 'a) t list), edge_trg = 1⦈},
         epda_initial = 0, epda_box = cons_symbol_base 1, epda_marking = {1}⦈
        """;

    private const string Head = "theory T imports Main begin datatype t = α⇩1";

    private const string AsText = """
        initial: 0
        marking: 1
        bottom: "cons_symbol_base 1"
        0 a 0 : "cons_symbol_base 1" / α⇩1 "cons_symbol_base 1"
        0 - 1 : α⇩1 /
        """;

    private const string Cfg = """
        (|cfg_nonterminals = {1}, cfg_events = {1, 2}, cfg_initial = 1,
          cfg_productions = {(|prod_lhs = 1, prod_rhs = [teB 1, teA 1, teB 2]|), (|prod_lhs = 1, prod_rhs = []|)}|)
        """;

    private const string ParserRecord = """
        ⦇parser_nonterms = {(0, []), (1, [2])}, parser_events = {CHR ''a'', CHR 0x24},
            parser_initial = (0, []), parser_marking = {(1, [2])},
         parser_rules = {⦇rule_lpop = [(0, [])], rule_rpop = ''a'', rule_lpush = [(1, [2])], rule_rpush = []⦈},
         parser_marker = λx. if x = y then None else Some (1, 2), parser_bottom = CHR ''$''⦈
        """;

    private const string Several = $$"""
        theory Cases imports Main begin
        text ‹A "text with ⦇epda_states› {* and " another *}
        abbreviation q :: nat where "q ≡ 0"
        definition f :: "nat ⇒ nat" where "f x = x"
        definition loop ("L") where "loop = ⦇edge_src = q, edge_event = Some 7, edge_pop = [], edge_push = [], edge_trg = 0⦈"
        definition small :: "(nat, nat, nat) epda" where [simp]:
          ‹small = ⦇epda_states = {q}, epda_events = {7}, epda_gamma = {0}, epda_delta = {loop},
              epda_initial = q, epda_box = 0, epda_marking = {0}⦈›
        definition "grammar == {{Cfg}}"
        lemma "valid_cfg {{Cfg}}" by (simp add: grammar_def)
        definition changed :: "(nat, nat, nat) epda" where "changed = small⦇epda_marking := {}⦈"
        end
        """;

    public static TheoryData<string> Spellings { get; } =
    [
        Epda,
        Epda.Replace("⦇", "(|").Replace("⦈", "|)"),
        Epda.Replace("⦇", "\\<lparr>").Replace("⦈", "\\<rparr>").Replace("α⇩1", "\\<alpha>\\<^sub>1"),
        $"\"{Epda}\"\n  :: \"(nat, char list, nat DT_symbol) epda\"",
        $"\"Some {Epda}\" :: \"(nat, string, nat) epda option\"",
        $"My case\nG = {Epda}",
        $"{Head}\n(*\nstart: here\n*) definition G where \"G \\<equiv> ({Epda} :: (nat, string, nat) epda)\" end",
        $"{Head} value [code] \\<open>{Epda} \\<comment> \\<open>a remark\\<close>\\<close> end",
    ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void EverySpellingIsTheSameAutomaton(string text) => Reading.Same(AsText, text);

    [Fact]
    public void ANonterminalAndAnEventMayBeTheSameNumber() =>
        Assert.Equal(["", "1 2", "1 1 2 2"], Reading.Clean(Cfg).WordList(4));

    [Fact]
    public void AParserIsReadWhateverItsMarker() =>
        Reading.Same(
            "initial: \"(0, [])\"\nmarking: \"(1, [2])\"\nend: $\n\"(0, [])\" | a -> \"(1, [2])\" | -\n", ParserRecord);

    [Fact]
    public void EachDefinitionOfAModelHasItsId()
    {
        Document document = Reading.Open(Several);

        Assert.Equal(["small", "grammar", "changed"], document.Ids);
        Assert.Equal(["", "7"], document.Pick("small").WordList(1));
        Assert.IsType<Grammar>(document.Pick("grammar"));
        Assert.Empty(document.Pick("changed").WordList(1));
        Assert.Contains("small, grammar, changed", Assert.Throws<ModelFormatException>(() => document.Pick()).Message);
    }

    [Theory]
    [InlineData("{1, 2}", "{2, 1, 1}", 1)]
    [InlineData("(1, 2, 3)", "(1, (2, 3))", 1)]
    [InlineData("''ab''", "[CHR ''a'', CHR 0x62]", 1)]
    [InlineData("''''", "[]", 1)]
    [InlineData("Suc (Suc 0)", "002", 1)]
    [InlineData("⦇x = - 1⦈", "(|x = (-1 :: int)|)", 1)]
    [InlineData("(1, 2, 3)", "((1, 2), 3)", 2)]
    [InlineData("c (d 1)", "c d 1", 2)]
    [InlineData("c ''1''", "c 1", 2)]
    [InlineData("''1''", "1", 2)]
    public void NamesAreEqualIfTheirValuesAre(string first, string second, int count) =>
        Assert.Equal(
            count, Assert.IsType<Automaton>(ModelFile.Parse(WithStates($"{first}, {second}", first))).States.Count);

    [Theory]
    [InlineData("edge_trg = 1", "edge_trg = 2", 5, 104, "2 is not in epda_states")]
    [InlineData("epda_box = cons_symbol_base 1", "epda_box = 5", 6, 31, "5 is not in epda_gamma")]
    [InlineData("epda_initial", "epda_intial", 6, 2, "did you mean epda_initial?")]
    [InlineData("epda_initial = 0,", "", 1, 1, "no field epda_initial")]
    [InlineData("epda_initial = 0", "epda_box = 0", 6, 16, "epda_box twice")]
    [InlineData("{1}⦈", "{0..2}⦈", 6, 66, "2 is not in epda_states")]
    [InlineData("{1}⦈", "{1} ⊔ {0}⦈", 6, 70, "not evaluated")]
    [InlineData("{1}⦈", "{undefined}⦈", 6, 67, "not evaluated")]
    [InlineData("{1}⦈", "{0 1}⦈", 6, 69, "is a comma missing?")]
    [InlineData("{1}⦈", "{1}", 6, 69, "expected '⦈' for the '⦇' in line 1")]
    [InlineData("{1}⦈", "{1]⦈", 6, 68, "expected '}'")]
    [InlineData("{1}⦈", "{1}⦈\n⦇epda_marking := 1⦈", 7, 18, "expected a set")]
    [InlineData("= None", "= ''a''", 5, 31, "expected Some or None")]
    [InlineData("comment *)", "comment", 1, 56, "comment is never closed")]
    [InlineData("edge_pop = [cons_symbol_base 1]", "edge_pop = []", 3, 3, "pushes the bottom marker")]
    public void AnErrorHasItsPlaceAndCause(string right, string wrong, int line, int column, string cause) =>
        Reading.Refused(Epda.Replace(right, wrong), line, column, cause);

    [Fact]
    public void ALongerLookaheadIsRefused() =>
        Reading.Refused(ParserRecord.Replace("rpop = ''a''", "rpop = ''aa''"), 3, 18, "several events");

    [Fact]
    public void NestingIsLimited()
    {
        static string Nested(int depth) =>
            WithStates("0, " + string.Concat(Enumerable.Repeat("c (", depth)) + "1" + new string(')', depth), "0");

        Assert.Equal(2, Assert.IsType<Automaton>(ModelFile.Parse(Nested(Limits.Nesting - 2))).States.Count);
        Assert.Contains(
            "limit of 1000 levels", Assert.Throws<ModelFormatException>(() => ModelFile.Parse(Nested(200_000))).Reason);
    }

    [Fact]
    public void ANameCannotGrowExponentially()
    {
        string doubling =
            string.Concat(Enumerable.Range(1, 99).Select(i => $"definition \"d{i} = (d{i - 1}, d{i - 1})\"\n"));
        string text = $"{Head} definition \"d0 = 0\" {doubling} definition \"G = {WithStates("d99", "d99")}\" end";
        Assert.Contains(
            "longer than the limit", Assert.Throws<ModelFormatException>(() => ModelFile.Parse(text)).Reason);
    }

    [Fact]
    public void NoNameCanEndItsStringOrStartAComment()
    {
        string text =
            ModelFile.ToText(new AutomatonBuilder("p").DeclareStates(Hostile.Names).Build(), ModelFormat.Isabelle);

        Assert.All(text, c => Assert.True(c is '\n' or (>= ' ' and <= '~')));
        Assert.Equal((4, 0, 3), (text.Count('"'), text.Count('*'), text.Count('\\')));
    }

    [Fact]
    public void ACounterexampleComesWithItsLemmas()
    {
        string text = TheoryOf(
            Examples.Running, new("blockfree", Holds: false, ["a"], "p0", ["$"]), new("lifelock-free", Holds: true),
                new("empty", Holds: false, ["b"]));

        Assert.Contains("\"\\<not> (epdaH.Nonblockingness_branching G)\"\n  oops", text);
        Assert.Contains(
            "\\<lparr>epdaH_conf_state = cons_symbol_base ''p0'', epdaH_conf_history = [cons_symbol_base ''a''], "
            + "epdaH_conf_stack = [cons_symbol_base ''$'']\\<rparr>", text);
        Assert.Contains("lemma G_lifelock_free:\n  \"\\<not> (epdaH_livelock G)\"", text);
        Assert.Contains("[cons_symbol_base ''b''] \\<in> epdaH.marked_language G", text);
        Assert.Equal(Hostile.Facts(Examples.Running), Hostile.Facts(Reading.Clean(text)));
    }

    [Fact]
    public void ATheoryHasTheTypesAndTheImportOfTheAlgorithm()
    {
        string text = TheoryOf(Examples.Running);

        Assert.Contains("imports PRJ_12_01.PRJ_12_01__EXIT\n", text);
        Assert.Contains("G :: \"(string DT_symbol, string DT_symbol, string DT_symbol) epda\"", text);
        Assert.Contains("edge_event = Some (cons_symbol_base ''a'')", text);
    }

    [Theory]
    [InlineData("definition")]
    [InlineData("imports")]
    [InlineData("begin")]
    [InlineData("record")]
    [InlineData("context")]
    [InlineData("ML_file")]
    [InlineData("4")]
    public void AKeywordGetsQuotes(string name)
    {
        using var writer = new StringWriter();
        IsabelleWriter.WriteAs(name + ".thy", Examples.Running, writer, []);

        Assert.StartsWith($"theory \"{name}\"\n", writer.ToString());
        Assert.Equal(Hostile.Facts(Examples.Running), Hostile.Facts(Reading.Clean(writer.ToString())));
    }

    [Theory]
    [InlineData("my case.thy", "my_case.thy")]
    [InlineData("step.4.thy", "step_4.thy")]
    [InlineData("größe.thy", "gr__e.thy")]
    public void AFileThatNoTheoryCanBeNamedAfterIsRefused(string path, string suggestion) => Assert.EndsWith(
        suggestion,
        Assert.Throws<ModelFormatException>(() =>
            IsabelleWriter.WriteAs(path, Examples.Running, TextWriter.Null, [])).Reason);

    [Fact]
    public void AnLrMachineIsRefused() => Assert.Contains(
        "no LR machine", Assert.Throws<ModelFormatException>(() =>
            ModelFile.ToText(Hostile.LrMachine(new Random(1)), ModelFormat.Isabelle)).Reason);

    [Theory]
    [InlineData(Epda)]
    [InlineData(Cfg)]
    [InlineData(ParserRecord)]
    public void AMutantIsAModelOrALocatedError(string sample) => Mutator.Fuzz(sample);

    [Fact]
    public void AMutantTheoryIsAModelOrALocatedError() => Mutator.Fuzz(Several);

    private static string WithStates(string states, string initial) =>
        $"⦇epda_states = {{{states}}}, epda_events = {{}}, epda_gamma = {{0}}, epda_delta = {{}}, "
        + $"epda_initial = {initial}, epda_box = 0, epda_marking = {{}}⦈";

    private static string TheoryOf(Automaton automaton, params IReadOnlyList<PropertyClaim> claims)
    {
        using var writer = new StringWriter();
        IsabelleWriter.WriteAs("", automaton, writer, claims);
        return writer.ToString();
    }
}
