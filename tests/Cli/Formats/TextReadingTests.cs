using Blockfree.Formats;

namespace Blockfree.Tests.Formats;

public class TextReadingTests
{
    private const string Head = "initial: p\nmarking: q\n";
    private const string Edges = "p a p : $ / x $\np - q : x /\nq b q\n";
    private const string Machine = "start: S\nS -> a S | ε\ninitial: 0\nitems: 0\n";
    private const string ParserHead = "initial: 0\nmarking: 1\nend: ⋄\n";

    [Fact]
    public void TheRunningExampleIsThePapers() => Assert.Equal(
        Hostile.Facts(Examples.Running), Hostile.Facts(ModelFile.Load<Automaton>(Repository.PathOf("examples/running-example.pda"))));

    [Fact]
    public void TheWriterDeclaresNothingThatIsUsed() => Assert.Equal(Head + "\n" + Edges, ModelFile.ToText(Reading.Clean(Head + Edges)));

    [Theory]
    [InlineData("START: p\nFinal: q\n" + Edges)]
    [InlineData("Initial : p\naccepting:q\n" + Edges)]
    [InlineData("initial: p;\nmarked: q,\n;;;\np,a,p:$/x,$\np;λ;q : x / ε;\nq, b, q : /\n")]
    [InlineData("initial:\tp\nmarking:\u00A0q\n\u200Bp\ta\u202Fp : $ / x $ \np ε q : x / -\nq b q : λ / λ")]
    [InlineData(Edges + Head)]
    [InlineData(Edges + Edges + Head + Head)]
    [InlineData("A small automaton, of mine\n" + Head + Edges)]
    [InlineData("# comment\nExample 3: the 5\" disk, in/out -> done\n\n" + Head + Edges)]
    [InlineData("Stack automaton for a b\n" + Head + Edges)]
    [InlineData("Title: counting\n" + Edges + Head)]
    [InlineData("initial: p\rmarking: q\r\np a p : $ / x $\u2028p - q : x /\u0085q b q")]
    [InlineData("initial: \"p\" # start\nmarking: \"\\u0071\"\nbottom: $\nstates: p q\nevents: a b\nstack: x\n" + Edges)]
    public void TypedAutomataAreTheCleanOne(string typed) => Reading.Same(Head + Edges, typed);

    [Theory]
    [InlineData("START: S\nS→a S b|λ\n")]
    [InlineData("Balanced words\ninitial: S\nS -> a, S, b\n  | -\n")]
    [InlineData("S->a S b\nS ->\nS -> ε\nstart: S;\nnonterminals: S\nterminals: a b")]
    public void TypedGrammarsAreTheCleanOne(string typed) => Reading.Same("start: S\nS -> a S b | ε\n", typed);

    [Fact]
    public void ATypedParserIsTheCleanOne() =>
        Reading.Same(
            ParserHead + "0 | a -> 0 1 | -\n0 1 | - -> 1 | -\n",
            "My parser\n0|a→0,1|\n0 1 | ε -> 1 | λ\nEnd: ⋄\nStart: 0\nFinal: 1");

    [Fact]
    public void ItemsWithOneCoreAreMerged() =>
        Reading.Same(Machine + "S -> . a S / a\n0 a 0\n", Machine + "0, a, 0\nS → . a S\nS -> . a S / a a\n");

    [Theory]
    [InlineData("initial: p\nmarking:\n", typeof(Automaton))]
    [InlineData(Head + "p|q a->b q\n", typeof(Automaton))]
    [InlineData("start: p\np a p\n", typeof(Automaton))]
    [InlineData("# ⦇epda_states = {}⦈\n" + Head + Edges, typeof(Automaton))]
    [InlineData("start: S\n", typeof(Grammar))]
    [InlineData("start: S\nend: $\nS -> a", typeof(Grammar))]
    [InlineData(ParserHead, typeof(Parser))]
    [InlineData("start: S\ninitial: 0\nitems: 0\n", typeof(LrMachine))]
    public void TheKindIsToldFromTheContent(string text, Type kind) => Assert.IsType(kind, ModelFile.Parse(text));

    [Theory]
    [InlineData("intial: p\nmarking: q\n" + Edges, 1, 1, "did you mean initial?")]
    [InlineData("makring: q\ninitial: p\n" + Edges, 1, 1, "did you mean marking?")]
    [InlineData("accept: q\ninitial: p\n" + Edges, 1, 1, "did you mean accepting?")]
    [InlineData("marking q\ninitial: p\n" + Edges, 1, 9, "did you mean 'marking:'?")]
    [InlineData("final states: q\ninitial: p\n" + Edges, 1, 7, "did you mean 'final:'?")]
    [InlineData("p a : $ / $\n" + Edges + Head, 1, 5, "expected the target state")]
    [InlineData("p c q $ / $\n" + Edges + Head, 1, 7, "expected ':' or the end of the line")]
    [InlineData("p c q : x\n" + Edges + Head, 1, 10, "expected '/'")]
    [InlineData("p q\n" + Edges + Head, 1, 4, "expected the target state")]
    [InlineData("marking: q\n" + Edges, 1, 1, "no line 'initial: NAME'")]
    [InlineData("initial: p q\n", 1, 12, "expected the end of the line")]
    [InlineData("initial:\n", 1, 9, "expected the initial state")]
    [InlineData(Head + "start: q\n", 3, 8, "already 'p', from line 1")]
    [InlineData(Head + "end: q\n" + Edges, 3, 1, "another kind of model")]
    [InlineData(Head + "p a b q\n", 3, 7, "expected ':'")]
    [InlineData(Head + "p a q : x / y / z\n", 3, 15, "expected a stack symbol")]
    [InlineData(Head + "p a q : $ /\n", 3, 9, "pops the bottom marker")]
    [InlineData(Head + "p a q : $ / x$\n", 3, 9, "put blanks between stack symbols")]
    [InlineData(Head + "p a q : $ / $ x\n", 3, 9, "the top comes first")]
    [InlineData(Head + "p a q : x / - x\n", 3, 13, "write \"-\"")]
    [InlineData(Head + "p a ε\n", 3, 5, "expected a state")]
    [InlineData(Head + "p \"a q\n", 3, 3, "closing quote")]
    [InlineData(Head + "p \"a\\x\" q\n", 3, 3, "escapes")]
    [InlineData(Head + "p \"a\"q\n", 3, 3, "a blank on either side")]
    [InlineData(Head + "events: open close\np clsoe q\n", 4, 3, "did you mean close?")]
    [InlineData(Head + "states: p\n", 2, 10, "not listed under 'states:'")]
    [InlineData(Head + "stack: x\np a q : X /\n", 4, 9, "did you mean x?")]
    [InlineData("S -> a\n", 1, 1, "no line 'start: NAME'")]
    [InlineData("strat: S\nS -> a\n", 1, 1, "did you mean start?")]
    [InlineData("S = a | b\nstart: S\nS -> c\n", 1, 3, "expected '->'")]
    [InlineData("S ::= a | b\nstart: S\nS -> c\n", 1, 1, "not a header")]
    [InlineData("start: S\nS ::= a S\n", 2, 1, "a production is written 'S -> ")]
    [InlineData("start: S\nS: a S | b;\n", 2, 1, "a production is written 'S -> ")]
    [InlineData("start: S\nS => a\n", 2, 3, "expected '->'")]
    [InlineData("start: S\nS --> a S\n", 2, 3, "expected '->'")]
    [InlineData("start: S\nS = a S | b\n", 2, 3, "expected '->'")]
    [InlineData(Head + "alphabet: a b\n", 3, 1, "not a header; here there are: initial")]
    [InlineData(Head + "p a q : $ -> x $\n", 3, 11, "the push word, but found '->'")]
    [InlineData("start: S\nS -> S - a\n", 2, 8, "write \"-\"")]
    [InlineData("start: S\nS -> S / a\n", 2, 8, "double quotes")]
    [InlineData("start: S\nS -> a\nA B -> c\n", 3, 3, "expected '->'")]
    [InlineData("start: S\nS ->\n | a\n", 3, 2, "write ε there")]
    [InlineData("start: S\nevents: S\nS -> a\n", 2, 9, "is a nonterminal")]
    [InlineData("start: S\nend: S\nS -> a\n", 2, 6, "is a nonterminal")]
    [InlineData(Machine + "S -> a S\n", 5, 9, "the item's dot")]
    [InlineData(Machine + "S -> . a . S\n", 5, 10, "two dots")]
    [InlineData(Machine + "S -> . a a\n", 5, 1, "not in the grammar")]
    [InlineData(Machine + "S -> . / S\n", 5, 10, "a lookahead is an event")]
    [InlineData(Machine + "0 b 0\n", 5, 3, "not a symbol of the grammar")]
    [InlineData(Machine + "0 a 1\n", 5, 5, "not listed under 'items:'")]
    [InlineData(Machine + "items: 0\n", 5, 8, "listed twice")]
    [InlineData("initial: 0\nmarking: 1\n0 | a -> 1 | -\n", 1, 1, "no line 'end: NAME'")]
    [InlineData(ParserHead + "0 | a -> 1 | b\n", 4, 14, "only the event that it needs")]
    [InlineData(ParserHead + "0 | a b -> 1 | -\n", 4, 7, "one event at most")]
    [InlineData(ParserHead + "0 | ⋄ -> 1 | -\n", 4, 1, "consumes the end marker")]
    [InlineData(ParserHead + "0 | a -> | -\n", 4, 1, "at least one symbol")]
    public void AnErrorHasItsPlaceAndCause(string text, int line, int column, string cause) => Reading.Refused(text, line, column, cause);

    [Theory]
    [InlineData("My first automaton\n" + Head + Edges, "line 1, column 1: this line is skipped as a title")]
    [InlineData("p for short\n" + Head + Edges, "line 1, column 1: this line is read as an edge")]
    [InlineData("goal: q\n" + Head + Edges, "line 1, column 1: this line is skipped as a title")]
    [InlineData("initial: p\np a p\n", "no line 'marking:'")]
    [InlineData(Head + "p eps q\n", "line 3, column 3: 'eps' is an ordinary name")]
    [InlineData(Head + "p a q : x / Lambda\nq a q : $ / $\np b p\n", "'Lambda' is an ordinary name")]
    [InlineData(Head + "p -a-> q\n", "'-a->' is read as an event")]
    [InlineData("initial: p\nmarking: {q}\n" + Edges, "without braces")]
    [InlineData(Head + "p a p : Z / x Z\np b q : x /\n", "'Z' is popped first")]
    [InlineData("start: S\nS -> a S | B\n", "'B' has no production, so it is read as an event")]
    [InlineData(Head + "p -> q\n", "'->' is read as an event")]
    [InlineData("initial: p\nmarking: Q\n" + Edges, "line 2, column 10: 'Q' is on no edge")]
    [InlineData(Head + Edges + "uncontrollable a b\n", "a header needs a colon")]
    [InlineData(Head + "p a q : Z / Z\n", "name another bottom marker")]
    [InlineData(Head + Edges + "p a p : x / xx\n", "did you mean x x?")]
    [InlineData("start: S\nS -> aSb | ε\n", "put blanks between symbols")]
    [InlineData("start: s\nS -> a\n", "'s' has no production")]
    [InlineData("start: S\nS -> S , a | a\n", "write \",\" for an event")]
    [InlineData("start: S\nS -> + | -\n", "for a minus sign")]
    [InlineData("start: p\np -> \"loop\" b | loop\nloop -> a\n", "column 6: '\"loop\"' is the nonterminal loop")]
    [InlineData("start: S\nS -> a S | \"\"\n", "write - or ε")]
    [InlineData("start: S\nS -> a S | ''\n", "write - or ε")]
    [InlineData("start: S\nS -> a S | “”\n", "write - or ε")]
    [InlineData("start: S\nS -> a S | 'ε'\n", "write - or ε")]
    [InlineData("start: S\nS -> a S | %empty\n", "write - or ε")]
    [InlineData(Head + "p \"\" q\n", "write - or ε")]
    [InlineData(Head + Edges + "q c q : x / ''\n", "write - or ε")]
    [InlineData(ParserHead + "0 | '' -> 1 | -\n", "write - or ε")]
    [InlineData("start: S\nS -> 'a' S | ε\n", "'a' is read with its quotes as part of the name")]
    [InlineData("start: S\nS -> ‘a’ S | ε\n", "its quotes as part of the name")]
    [InlineData(Head + "p 'a' q\n", "its quotes as part of the name")]
    [InlineData(Head + Edges + "p c 'q'\n", "its quotes as part of the name")]
    [InlineData(Head + "p a|b q\n", "write an edge for each event")]
    [InlineData(Head + Edges + "p c q : x / x | x x\n", "write an edge for each alternative")]
    [InlineData(Head + "p a q : / x; q b p\n", "give each edge a line")]
    [InlineData(Head + Edges + "p c q : x / x #\n", "# starts a comment")]
    [InlineData("start: S\nS -> 0 S 0 | #\n", "# starts a comment")]
    [InlineData("start: S\nS -> a # S | a\n", "# starts a comment")]
    [InlineData("start: S\nS -> a#b\n", "# starts a comment")]
    [InlineData("start: S\nS -> a || b\n", "two bars")]
    [InlineData("start: S\nS -> a* b\n", "* is no operator")]
    [InlineData("start: S\nS -> a S?\n", "? is no operator")]
    [InlineData("start: <s>\n<s> -> a <t>\n", "'<t>' has no production")]
    [InlineData("mode: empty stack\n" + Head + Edges, "since 'mode' is no header")]
    public void ALikelySlipGetsAWarning(string text, string warning)
    {
        var warnings = new List<string>();
        ModelFile.Parse(text, new ReadOptions { OnWarning = warnings.Add });
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("start: \"S\"\n\"S\" -> \"a\" \"S\" | \"b\" # the last one\n")]
    [InlineData("start: S'\nS' -> a' \"b\" * c++ \"ε\"\n")]
    [InlineData("start: S\nevents: 'a' \"\"\nS -> 'a' \"\"\n")]
    [InlineData(Head + "p; a; q : x / x; x; x; x # push three\nq b q : $ / x $\n")]
    public void WhatIsMeantGetsNoWarning(string text) => Reading.Same(text, ModelFile.ToText(Reading.Clean(text)));

    [Fact]
    public void AnAutomatonThatPushesItsOwnDollarIsToldTheWayOut()
    {
        const string Text = Head + "p - r : / $\nr 0 r : / 0\nr 1 s : 0 /\ns 1 s : 0 /\ns - q : $ /\n";
        Reading.Refused(Text, 3, 9, "such as 'bottom: Z'");
        Assert.Equal(["0 1", "0 0 1 1"], Reading.Clean(Text + "bottom: Z\n").WordList(4));
    }

    [Fact]
    public void AFarNameIsNotSuggested() => Assert.EndsWith(
        "under 'events:'",
        Assert.Throws<ModelFormatException>(() => ModelFile.Parse(Head + "events: a b\np z q\n")).Reason);

    [Fact]
    public void ADeclaredEpsIsAnEventLikeAnyOther() => Assert.Equal(["eps"], Reading.Clean(Head + "events: eps\np eps q\n").WordList(2));

    [Fact]
    public void AFirstEdgeThatSharesOnlyItsTargetIsKept() =>
        Assert.Equal(4, Assert.IsType<Automaton>(Reading.Clean("r a q\n" + Edges + Head)).Edges.Length);

    [Fact]
    public void WarningsAreCapped() => Assert.Equal(
        Limits.Warnings + 1, Reading.Open($"initial: p\nmarking: {string.Join(' ', Enumerable.Range(0, 500))}\n").Source.Warnings.Count);

    [Fact]
    public void WordListsAreReadAsTyped()
    {
        var words = WordList.Read(Source.FromText("Words for case 3\nMarked: a, \"b c\"\r\nunmarked\nrejected\tε # none\n"));
        Assert.Equal(["marked a \"b c\"", "unmarked ε", "rejected ε"], words.Select(word => word.ToString()));
        Assert.Equal([true, false, false], words.Select(word => word.IsMetBy(Outcome.Marked)));
    }

    [Theory]
    [InlineData("makred a\nmarked b\n", 1)]
    [InlineData("marked a\naccepted b\n", 2)]
    [InlineData("marked a - b\n", 1)]
    public void AWordListWithASlipIsRefused(string text, int line) =>
        Assert.Equal(line, Assert.Throws<ModelFormatException>(() => WordList.Read(Source.FromText(text))).Line);

    [Theory]
    [InlineData("Title\n" + Head + "states: p q \"r s\"\nuncontrollable: b\n" + Edges)]
    [InlineData("start: S\nend: ⋄\nnonterminals: N\nS -> ⋄ A ⋄\nA -> a A \"|\" | ε\n | N\n")]
    [InlineData(Machine + "S -> . a S / a\nS -> .\n0 a 1\nitems: 1\nS -> a . S\n1 S 0\n")]
    [InlineData(ParserHead + "0 | a -> 0 2 | -\n0 2 | ⋄ -> 1 | ⋄\n2 | - -> 2 | -\n")]
    public void AMutantIsAModelOrALocatedError(string sample) => Mutator.Fuzz(sample);

    [Fact]
    public void AMutantWordListIsAListOrALocatedError() =>
        Mutator.Fuzz("marked a \"b c\"\nunmarked ε\nrejected a a\n", 1, source => Assert.NotEmpty(WordList.Read(source)));
}
