using Blockfree.Formats;

namespace Blockfree.Tests.Formats;

/// <summary>
/// What the terms of a theory mean. These texts were written for the tests, and none is Isabelle's output.
/// </summary>
public class IsabelleEvaluationTests
{
    private const string Helpers = """
        datatype colour = Red | Green | Blue
        datatype 'a cell = Empty | Full (content: 'a) bool
        datatype tree = Leaf | Node tree tree
        type_synonym 'a pairs = "('a × bool) set"
        record point = px :: nat py :: colour
        record spot = point + pz :: nat
        abbreviation (input) one :: nat where "one ≡ 1"
        definition "two" :: nat where two_def [simp]: "two = Suc one"
        definition%important twice :: "('a ⇒ 'a) ⇒ 'a ⇒ 'a" where "twice f = f ∘ f"
        definition "swap ≡ λ(a, b). (b, a)"
        fun next :: "colour ⇒ colour" where "next Red = Green" | "next Green = Blue" | "next _ = Red"
        fun partial where "partial Red = one"
        primrec sum :: "nat list ⇒ nat" where "sum Nil = 0" | step: "sum (x # xs) = x + sum xs"
        fun ev and od :: "nat ⇒ bool" where
          "ev 0 ⟷ True" | "od 0 = False" | "ev (Suc n) = od n" | "od (Suc n) = ev n"
        fun loop :: "nat ⇒ nat" where "loop n = loop (Suc n)"
        fun wide :: "nat ⇒ nat" where "wide 0 = 0" | "wide (Suc n) = wide n + wide n"
        consts given :: nat rev :: "nat list ⇒ nat list"
        inductive_set reach where "0 ∈ reach"
        """;

    [Theory]
    [InlineData("insert 0 (insert 1 {0})", "0|1")]
    [InlineData("{0} ∪ {1} \\<union> {2} Un {3} - {1}", "0|2|3")]
    [InlineData("{0..3} ∩ {2..<9}", "2|3")]
    [InlineData("{..<two} ∪ {4<..5} ∪ {9..7}", "0|1|5")]
    [InlineData("set (0 # [1] @ [2..<4])", "0|1|2|3")]
    [InlineData("⋃{{0}, {1}} ∪ (⋃i∈{1, 2}. {10 * i})", "0|1|10|20")]
    [InlineData("Suc ` {0, 1}", "1|2")]
    [InlineData("{n ∈ {0..6}. n mod 3 = 0 ∧ ¬ n < 1}", "3|6")]
    [InlineData("UNIV :: colour set", "Red|Green|Blue")]
    [InlineData("UNIV - {Green}", "Red|Blue")]
    [InlineData("- {colour.Red, T.Blue}", "Green")]
    [InlineData("next ` UNIV", "Green|Blue|Red")]
    [InlineData("{c. next c ≠ Red}", "Red|Green")]
    [InlineData("{Red} × UNIV :: colour pairs", "(Red, False)|(Red, True)")]
    [InlineData("{x ∈ UNIV. case x of Full Red b ⇒ b | Full _ _ ⇒ False | Empty ⇒ True}", "Empty|Full Red True")]
    [InlineData("{twice next Red, fst (swap (1, Red))}", "Blue|Red")]
    [InlineData("{sum [1, two, 4], if od 7 then 0 else given}", "7|0")]
    [InlineData("{let (a, b) = (1, 2); c = a + b in c * c}", "9")]
    [InlineData("{one - 2, 7 div 2, 7 div 0, 7 mod 0}", "0|3|7")]
    [InlineData("{(1 :: int) - 2, - 7 div 2}", "-1|-4")]
    [InlineData("{⦇px = 1, py = Red⦈⦇px := 2⦈, (|py = Red, px = px ⦇px = 2, py = Blue⦈|)}", "⦇px = 2, py = Red⦈")]
    [InlineData("{px ⦇px = 1, py = Red, pz = 2⦈, pz ⦇px = 1, py = Red, pz = 2⦈}", "1|2")]
    [InlineData("{''a'' @ ''b'', CHR ''a'' # ''b'', hd (map tl [''xab''])}", "ab")]
    [InlineData("cons_symbol_base ` {''a''} ∪ {cons_symbol_nat 0}", "a|cons_symbol_nat 0")]
    [InlineData("{ev 2000, ∀c. ∃d. next d = c}", "True")]
    public void ASetIsEvaluated(string set, string names) =>
        Assert.Equal(names.Split('|'), Reading.Clean(WithEvents(set)).Events);

    [Theory]
    [InlineData("{nxt 0}", "nxt", "nxt has no definition")]
    [InlineData("{0, q0}", "q0", "q0 has no definition")]
    [InlineData("{later}", "later", "later has no definition")]
    [InlineData("{undefined}", "undefined", "undefined has no definition")]
    [InlineData("{F_FRESH {}}", "F_FRESH", "F_FRESH has no definition")]
    [InlineData("{Other.hd [1]}", "Other", "Other.hd has no definition")]
    [InlineData("{given}", "given", "given is introduced by consts")]
    [InlineData("set (rev [1])", "rev", "rev is introduced by consts")]
    [InlineData("reach", "reach", "reach is introduced by inductive_set")]
    [InlineData("{content Empty}", "content", "content is not evaluated")]
    [InlineData("{SOME x. x = 1}", "SOME", "'SOME', which is not evaluated")]
    [InlineData("{1 ⊕ 2}", "⊕", "'⊕', which is not evaluated")]
    [InlineData("{Suc x | x. x < 2}", "{", "comprehension is not evaluated")]
    [InlineData("{partial Blue}", "Blue", "no equation of partial matches Blue")]
    [InlineData("{hd []}", "hd", "hd has no value for []")]
    [InlineData("{case 1 of two ⇒ 0 | _ ⇒ 1}", "two", "two is no constructor")]
    [InlineData("{case 1 of n + 1 ⇒ n}", "+", "+ is no constructor")]
    [InlineData("{Red Green}", "Green", "Red takes no argument")]
    [InlineData("{Full 1}", "{", "Full lacks an argument")]
    [InlineData("{next}", "{", "a function can neither be compared nor be a name")]
    [InlineData("{1 - 2}", "-", "0 for nat and negative for int")]
    [InlineData("UNIV", "UNIV", "a type that is not known")]
    [InlineData("UNIV :: nat set", "UNIV", "nat, which is no finite datatype")]
    [InlineData("UNIV - {Leaf}", "UNIV", "tree, which is no finite datatype")]
    [InlineData("{1..}", "{", "infinite")]
    [InlineData("{0..99999999999999}", "{", "budget of 5,000,000 steps")]
    public void AnyOtherTermIsRefusedByName(string set, string place, string cause) => Reading.Refused(
        WithEvents(set), Helpers.Count('\n') + 4, set.IndexOf(place, StringComparison.Ordinal) + 1, cause);

    [Theory]
    [InlineData("{loop 0}", "20,000 levels")]
    [InlineData("{wide 60}", "5,000,000 steps")]
    public void EvaluationHasABudget(string set, string cause) =>
        Assert.Contains(cause, Assert.Throws<ModelFormatException>(() => ModelFile.Parse(WithEvents(set))).Reason);

    [Theory]
    [InlineData("Fun_In_Edge.thy", "a")]
    [InlineData("Insert_Set.thy", "a")]
    [InlineData("Cons_List.thy", "a b")]
    [InlineData("Two_Card_Values.thy", "a")]
    [InlineData("Two_Locales.thy#first.G", "a")]
    [InlineData("Two_Locales.thy#second.G", "b")]
    [InlineData("Value_Defines.thy#p", "a")]
    [InlineData("Value_Equation.thy#p", "a")]
    [InlineData("Value_Equation.thy#q", "b")]
    public void ATheoryMarksItsWord(string file, string word) => Assert.Equal([word], Load(file).WordList(3));

    [Theory]
    [InlineData("Value_Defines.thy#r", "q is introduced by axiomatization")]
    [InlineData("Value_Defines.thy#q", "q is introduced by axiomatization")]
    [InlineData("Two_Locales.thy", "first.G, second.G")]
    [InlineData("Two_Locales.thy#G", "first.G, second.G")]
    [InlineData("printed-none.txt", "Isabelle's None, so there is no model")]
    public void WhatIsNoOneModelIsRefused(string file, string cause) =>
        Assert.Contains(cause, Assert.Throws<ModelFormatException>(() => Load(file)).Reason);

    [Theory]
    [InlineData("None", true)]
    [InlineData("(* step 4 *) \"None\" :: \"(nat, nat) cfg option\"", true)]
    [InlineData("theory T imports Main begin definition R :: \"(nat, nat) cfg option\" where \"R = None\" end", true)]
    [InlineData("theory T imports Main begin definition R :: \"(nat, nat) cfg option\" where \"R = f 1\" end", false)]
    public void NoneIsToldFromOtherErrors(string text, bool isNone) =>
        Assert.Equal(isNone, IsabelleReader.IsNone(Assert.Throws<ModelFormatException>(() => ModelFile.Parse(text))));

    /// <summary>Release 1.0 wrote these theories of the files beside them.</summary>
    [Theory]
    [InlineData("Released_Automaton.thy", "input.pda")]
    [InlineData("Released_Grammar.thy", "after-5.cfg")]
    [InlineData("Released_Parser.thy", "after-7.parser")]
    public void ATheoryOfTheReleaseStillOpens(string theory, string original) => Assert.Equal(
        Hostile.Facts(ModelFile.Load(Repository.PathOf("tests/released/1.0/steps/" + original))),
        Hostile.Facts(Load(theory)));

    [Fact]
    public void ALocaleIsReadThroughItsInterpretations()
    {
        Document document = Reading.Open(Locales);

        Assert.Equal(["counter.G", "counter.H", "two.G", "two.H", "three.G", "three.H", "other", "K"], document.Ids);
        Assert.Equal(["a a"], document.Pick("two.G").WordList(5));
        Assert.Equal(["", "b b b"], document.Pick("three.H").WordList(5));
        Assert.Equal(["z"], document.Pick("other").WordList(5));
        Assert.Equal(["a a"], document.Pick("K").WordList(5));
        Assert.Contains("is a parameter", Assert.Throws<ModelFormatException>(() => document.Pick("counter.G")).Reason);
    }

    [Fact]
    public void AModelInALocaleKeepsItsShortName() => Assert.Equal(["7"], Reading.Open(
        $"theory T imports Main begin locale l begin definition \"G = {Record("{7}")}\" end end").Pick("G").Events);

    [Fact]
    public void UnivFollowsTheTypeOfTheModel()
    {
        var automaton = Assert.IsType<Automaton>(Reading.Clean("""
            theory T imports Main begin
            datatype state = P | Q datatype event = take | drop datatype symbol = Z
            type_synonym machine = "(state, event, symbol) epda"
            definition G :: machine where "G = ⦇epda_states = UNIV, epda_events = UNIV, epda_gamma = UNIV,
              epda_delta = {}, epda_initial = P, epda_box = Z, epda_marking = UNIV⦈"
            end
            """));

        Assert.Equal(["P", "Q", "take", "drop", "Z"], [.. automaton.States, .. automaton.Events, .. automaton.Symbols]);
    }

    [Theory]
    [InlineData("", "{nxt 0}", "does not declare nxt")]
    [InlineData("my_step ", "{}", "my_step is passed over")]
    [InlineData("", "{1, ''1''}", "two events have the name 1")]
    [InlineData("definition \"g_uncontrollable = {}\"\n", "{}", "none is called g")]
    [InlineData("notation f (infixl \"@\" 65)\n", "{}", "@ keeps its usual meaning")]
    [InlineData("hide_const insert\n", "{}", "hide_const is not followed")]
    public void ADoubtEarnsAWarning(string before, string events, string warning)
    {
        Document document = Reading.Open(before + Record(events));
        document.Pick();
        Assert.Contains(warning, Assert.Single(document.Source.Warnings));
    }

    [Fact]
    public void APrintedValueHasConstructorsOfAnyName() => Assert.Equal(
        ["take", "Put 1"], Reading.Clean($"\"{Record("{take, Put 1}")}\" :: \"(nat, action, nat) epda\"").Events);

    [Fact]
    public void AMutantIsAModelOrALocatedError()
    {
        Mutator.Fuzz(WithEvents("(λc. (c, sum [1])) ` (UNIV - {next Red}) ∪ {(Red, one - 2)}"));
        Mutator.Fuzz(Locales, seed: 1, source =>
        {
            Document document = ModelFile.Open(source);
            document.Pick(document.Ids.Contains("three.H") ? "three.H" : document.Ids[^1]);
        });
    }

    private static string Locales => """
        theory T imports Main begin
        definition e where "e = ''z''"
        definition "chain n a ≡ ⦇epda_states = {0..n}, epda_events = {a}, epda_gamma = {0},
          epda_delta = (λi. ⦇edge_src = i, edge_event = Some a, edge_pop = [0], edge_push = [0], edge_trg = Suc i⦈)
            ` {0..<n}, epda_initial = 0, epda_box = 0, epda_marking = {n}⦈"
        locale sized = fixes n :: nat assumes "n > 0"
        locale counter = sized + fixes e :: string
        context counter begin
          context begin definition "G = chain n e" end
        end
        definition (in counter) "H = G⦇epda_marking := insert 0 (epda_marking G)⦈"
        interpretation two: counter 2 "''a''" by standard simp
        interpretation three: counter where n = "1 + 2" and e = "''b''" by standard simp
        notepad begin end
        definition "other = chain 1 e"
        definition "K = (case e of [] ⇒ other | _ ⇒ two.G)"
        definition "same ≡ K = other"
        value "other = K"
        end
        """;

    private static Model Load(string file) => ModelFile.Load(Repository.PathOf("tests/Cli/Formats/Theories/" + file));

    private static string Record(string events) =>
        $"⦇epda_states = {{0}}, epda_events =\n{events}, epda_gamma = {{0}}, "
        + "epda_delta = {}, epda_initial = 0, epda_box = 0, epda_marking = {}⦈";

    private static string WithEvents(string set) =>
        $"theory T imports Main begin\n{Helpers}\ndefinition \"G = {Record(set)}\"\ndefinition \"later = 0\" end";
}
