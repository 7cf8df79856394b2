include "Items.dfy"
include "Outlines.dfy"

// An LR parser marks exactly the words of an augmented grammar, without their end markers. The conditions are local, in the manner
// of Jourdan, Pottier and Leroy, "Validating LR(1) Parsers" (2012).
//
// It marks no more, if each state stands for a symbol and each rule shifts an event or reduces a production. It marks no less, if
// from each state that predicts a nonterminal it can run through each of its productions, and reduce it on each lookahead.
module Parsing {
  import opened Spec
  import opened Encoding
  import opened Lookup
  import opened Outlines
  import opened Parses
  import opened Rewriting
  import opened Rules
  import opened Trimming
  import GrammarMap
  import Items
  import StateSets

  predicate IsPair(s: Known, top: Id, below: Id) { s.Cons? && s.top == top && s.rest.Cons? && s.rest.top == below && s.rest.rest.Nil? }

  class Tables {
    const outline: Outline
    const firsts: Items.Firsts

    // The production that augments the grammar.
    const added: Id

    // The symbol of each state, and from a state and a lookahead to the production that is reduced.
    const symbols: Ids
    const reductions: Items.Entries

    // The productions of each nonterminal, and the place of each production in these rows.
    const byLeft: Rows
    const places: Ids

    // From a state and a symbol to a state, and from a state and a nonterminal to the lookaheads.
    const moves: Items.Entries
    const predictions: Items.Entries

    constructor (
      outline: Outline, firsts: Items.Firsts, added: Id, symbols: Ids, reductions: Items.Entries, byLeft: Rows, places: Ids,
      moves: Items.Entries, predictions: Items.Entries)
    {
      this.outline, this.firsts, this.added, this.symbols, this.reductions := outline, firsts, added, symbols, reductions;
      this.byLeft, this.places, this.moves, this.predictions := byLeft, places, moves, predictions;
    }

    function P(): ParserModel { outline.rules.parser }

    function Original(): Id reads * { GrammarMap.Middle(firsts.grammar, added) }

    // ---- The check that the parser marks no more ----

    // The n states that are popped from place i on stand for the n symbols before place j.
    opaque predicate {:tailrecursion} StandFor(i: Id, j: Id, n: Id) reads *
      requires 0 <= n <= j && 0 <= i <= 0x7fff_ffff - n
      decreases n
    {
      if n == 0 then true
      else if At(symbols, At(P().pop.items, i)) != At(firsts.grammar.right.items, j - 1) then false
      else StandFor(i + 1, j - 1, n - 1)
    }

    function SymbolPushed(r: Id): Id reads * { At(symbols, At(P().push.items, P().push.From(r))) }

    opaque predicate ReducesBy(r: Id, p: Id) reads * {
      var right, pop := firsts.grammar.right, P().pop;
      && 0 <= p < Length(firsts.grammar.left) && SymbolPushed(r) == At(firsts.grammar.left, p) >= 0
      && pop.To(r) - pop.From(r) - 1 == right.To(p) - right.From(p) && StandFor(pop.From(r), right.To(p), right.To(p) - right.From(p))
    }

    function Reduction(r: Id): Id reads * { reductions.Get(At(P().pop.items, P().pop.From(r)), EventOf(P(), r)) }

    predicate IsShiftOrReduction(r: Id) reads * {
      && EventOf(P(), r) != None
      && if Fixes(P(), r) then ReducesBy(r, Reduction(r))
         else EventOf(P(), r) != P().end && P().pop.To(r) - P().pop.From(r) == 1 && SymbolPushed(r) == -1 - EventOf(P(), r)
    }

    // A marking state stands for the original start symbol, and only the initial state lies below it.
    predicate MarksRightly(q: Id) reads * {
      IsFinal(P(), q) ==>
        var rows := outline.heads.rows;
        && q != P().initial && At(symbols, q) == Original()
        && (rows.From(q) == rows.To(q) || (rows.From(q) + 1 == rows.To(q) && outline.heads.Second(rows.From(q)) == P().initial))
    }

    opaque predicate IsSound() reads * {
      && (forall r | 0 <= r < RuleCount(P()) :: IsShiftOrReduction(r))
      && (forall q | 0 <= q < Length(P().marking) :: MarksRightly(q))
    } by method {
      hide IsShiftOrReduction, MarksRightly;
      reveal IsSound();
      for r := 0 to RuleCount(P()) invariant forall s | 0 <= s < r :: IsShiftOrReduction(s) {
        if !IsShiftOrReduction(r) { return false; }
      }
      for q := 0 to Length(P().marking) invariant forall s | 0 <= s < q :: MarksRightly(s) {
        if !MarksRightly(q) { return false; }
      }
      return true;
    }

    // ---- The check that it marks no less ----

    // On the event a, a rule makes the known stack these two states.
    opaque predicate Takes(s: Known, a: Id, fixes: bool, top: Id, below: Id) reads * {
      var r := outline.rules.RuleFor(s, a);
      EventOf(P(), r) == a >= 0 && Fixes(P(), r) == fixes && IsPair(Rewritten(P(), r, s), top, below)
    }

    opaque function {:tailrecursion} BitsReduce(s: Known, top: Id, below: Id, bits: bv32, base: Id, k: Id): (ok: bool) reads *
      requires 0 <= k <= 32 && 0 <= base <= 0x7fff_ffe0
      ensures ok ==> forall j | k <= j < 32 && StateSets.Meets(bits, StateSets.Mask(j)) :: Takes(s, base + j, true, top, below)
      decreases 32 - k
    {
      if k == 32 then true
      else if StateSets.Meets(bits, StateSets.Mask(k)) && !Takes(s, base + k, true, top, below) then false
      else BitsReduce(s, top, below, bits, base, k + 1)
    }

    predicate BlockReduces(s: Known, top: Id, below: Id, b: Id) reads * {
      0 <= firsts.sets.Position(b) < 0x400_0000 && BitsReduce(s, top, below, firsts.sets.Bits(b), 32 * firsts.sets.Position(b), 0)
    }

    opaque predicate AllReduce(s: Known, top: Id, below: Id, events: Id) reads * {
      forall b | firsts.sets.blocks.From(events) <= b < firsts.sets.blocks.To(events) :: BlockReduces(s, top, below, b)
    } by method {
      reveal AllReduce();
      var from := firsts.sets.blocks.From(events);
      for b := from to firsts.sets.blocks.To(events) invariant forall c | from <= c < b :: BlockReduces(s, top, below, c) {
        if !BlockReduces(s, top, below, b) { return false; }
      }
      return true;
    }

    // In state q the parser gets over the symbol at place i of production p, whose lookaheads are these events.
    opaque predicate Crosses(q: Id, p: Id, i: Id, events: Id) reads * {
      var code := At(firsts.grammar.right.items, i);
      if code < 0 then -1 - code != P().end && Takes(Cons(q, Nil), -1 - code, false, moves.Get(q, code), q)
      else
        var k := predictions.keys.Number(q, code);
        && k != None && i < 0x7fff_ffff && firsts.IsWithin(p, i + 1, At(predictions.values, k))
        && (firsts.Vanishes(p, i + 1) ==> firsts.sets.IsSubset(events, At(predictions.values, k)))
    }

    // From place i on, the parser runs through production p and then reduces the known stack to these two states.
    opaque predicate {:tailrecursion} Runs(s: Known, p: Id, i: Id, events: Id, top: Id, below: Id) reads *
      decreases firsts.grammar.right.To(p) as int - i as int
    {
      if s.Nil? then false
      else if i >= firsts.grammar.right.To(p) then AllReduce(s, top, below, events)
      else if !Crosses(s.top, p, i, events) then false
      else Runs(Cons(moves.Get(s.top, At(firsts.grammar.right.items, i)), s), p, i + 1, events, top, below)
    }

    predicate RunsThrough(k: Id, j: Id) reads * {
      var q, p := predictions.keys.First(k), At(byLeft.items, j);
      Runs(Cons(q, Nil), p, firsts.grammar.right.From(p), At(predictions.values, k), moves.Get(q, predictions.keys.Second(k)), q)
    }

    opaque predicate IsFulfilled(k: Id) reads * {
      forall j | byLeft.From(predictions.keys.Second(k)) <= j < byLeft.To(predictions.keys.Second(k)) :: RunsThrough(k, j)
    } by method {
      hide RunsThrough;
      reveal IsFulfilled();
      var from := byLeft.From(predictions.keys.Second(k));
      for j := from to byLeft.To(predictions.keys.Second(k)) invariant forall i | from <= i < j :: RunsThrough(k, i) {
        if !RunsThrough(k, j) { return false; }
      }
      return true;
    }

    predicate IsListed(p: Id) reads * {
      var left := At(firsts.grammar.left, p);
      && byLeft.From(left) <= At(places, p) < byLeft.To(left) && At(byLeft.items, At(places, p)) == p
      && (left == firsts.grammar.start ==> p == added)
    }

    opaque predicate IsComplete() reads * {
      && (forall p | 0 <= p < Length(firsts.grammar.left) :: IsListed(p))
      && (forall k | 0 <= k < predictions.keys.Count() :: IsFulfilled(k))
    } by method {
      hide IsListed;
      reveal IsComplete();
      for p := 0 to Length(firsts.grammar.left) invariant forall q | 0 <= q < p :: IsListed(q) {
        if !IsListed(p) { return false; }
      }
      for k := 0 to predictions.keys.Count() invariant forall j | 0 <= j < k :: IsFulfilled(j) {
        if !IsFulfilled(k) { return false; }
      }
      return true;
    }

    opaque predicate HasStart() reads * {
      var k := predictions.keys.Number(P().initial, Original());
      k != None && firsts.sets.Contains(At(predictions.values, k), P().end) && IsFinal(P(), moves.Get(P().initial, Original()))
    }

    predicate IsParser() reads * {
      && GrammarMap.Encloses(firsts.grammar, added, P().end) && At(firsts.grammar.left, added) == firsts.grammar.start
      && outline.KeepsPaths() && IsSound() && firsts.IsClosed() && HasStart() && IsComplete()
    }

    // ---- The proof that the parser marks no more: its stack derives what it has consumed ----

    ghost function G(): Grammar<Id> reads * { firsts.grammar.Meaning() }

    // The bottom state stands for nothing.
    ghost function FormOf(stack: seq<Id>): Form<Id> reads *
      requires stack != []
    {
      seq(|stack| - 1, j requires 0 <= j < |stack| - 1 reads * => Decode(At(symbols, stack[|stack| - 2 - j])))
    }

    ghost function Pending(held: Label<Id>): seq<Id> { if held.Silent? || held.name == P().end then [] else [held.name] }

    lemma FormOfParts(upper: seq<Id>, stack: seq<Id>)
      requires upper != [] && upper <= stack
      ensures FormOf(stack) == FormOf(stack[|upper| - 1..]) + FormOf(upper)
    {
      hide Decode, At;
    }

    lemma FormOfPush(q: Id, stack: seq<Id>)
      requires stack != []
      ensures FormOf([q] + stack) == FormOf(stack) + [Decode(At(symbols, q))] && (|stack| == 1 ==> FormOf(stack) == [])
    {
      hide Decode, At;
    }

    lemma StandsFor(i: Id, j: Id, n: Id, d: Id)
      requires 0 <= d < n <= j && 0 <= i <= 0x7fff_ffff - n && StandFor(i, j, n)
      ensures At(symbols, At(P().pop.items, i + d)) == At(firsts.grammar.right.items, j - 1 - d)
      decreases n
    {
      hide At;
      reveal StandFor();
      if d > 0 { StandsFor(i + 1, j - 1, n - 1, d - 1); }
    }

    lemma Reduced(r: Id, p: Id) returns (production: Production<Id>)
      requires ReducesBy(r, p)
      ensures production in G().productions && Decode(SymbolPushed(r)) == Nonterminal(production.left)
      ensures P().pop.Row(r) != [] && FormOf(P().pop.Row(r)) == production.right
    {
      hide SymbolPushed;
      reveal ReducesBy();
      production := Describe(firsts.grammar, p);
      var right, pop := firsts.grammar.right, P().pop;
      var n := right.To(p) - right.From(p);
      forall d | 0 <= d < n as int ensures FormOf(pop.Row(r))[d] == production.right[d] {
        StandsFor(pop.From(r), right.To(p), n, n - 1 - d as Id);
        assert pop.Row(r)[n as int - 1 - d] == At(pop.items, pop.From(r) + (n - 1 - d as Id));
      }
    }

    lemma Consumes(c: Situation<Id>, earlier: seq<Id>, rule: Rule<Id>) returns (consumed: seq<Id>)
      requires outline.KeepsPaths() && IsSound() && rule in outline.M().rules && Applies(c, rule)
      requires c.stack != [] && Spans(Generated(G()), FormOf(c.stack), earlier) && c.word == earlier + Pending(c.held)
      ensures var next := Applied(outline.M(), c, rule);
              next.stack != [] && Spans(Generated(G()), FormOf(next.stack), consumed) && next.word == consumed + Pending(next.held)
    {
      hide FormOf, Reduction, At;
      ParserBasics(P());
      var r := NumberOfRule(P(), rule);
      assert IsShiftOrReduction(r) by { reveal IsSound(); }
      outline.Extension(r);
      var rest, x, next := c.stack[|rule.pop| - 1..], Decode(SymbolPushed(r)), Applied(outline.M(), c, rule);
      assert next.stack == [rule.push[0]] + rest;
      FormOfPush(rule.push[0], rest);
      var u, v;
      if rule.fixes {
        var production := Reduced(r, Reduction(r));
        FormOfParts(rule.pop, c.stack);
        u, v := Split(Generated(G()), FormOf(rest), production.right, earlier);
        Produce(G(), production, v);
        assert next.word == (u + v) + Pending(next.held);
      } else {
        assert rest == c.stack;
        u, v := earlier, [rule.event.name];
        assert next.word == (u + v) + Pending(next.held);
      }
      SpansOne(Generated(G()), x, v);
      Concatenate(Generated(G()), FormOf(rest), [x], u, v);
      consumed := u + v;
    }

    lemma HasConsumed(c: Situation<Id>, n: nat) returns (consumed: seq<Id>)
      requires outline.KeepsPaths() && IsSound() && ReachesIn(outline.M(), c, n)
      ensures c.stack != [] && Spans(Generated(G()), FormOf(c.stack), consumed) && c.word == consumed + Pending(c.held)
      decreases n
    {
      hide FormOf, ParserReaches, Applies, Applied, At;
      if n == 0 {
        AtStart(outline.M(), c);
        consumed := [];
        FormOfPush(0, c.stack);
        SpansNothing(Generated(G()), consumed);
      } else {
        var before, rule := LastRule(outline.M(), c, n);
        var earlier := HasConsumed(before, n - 1);
        consumed := Consumes(before, earlier, rule);
      }
    }

    lemma MarkingStack(c: Situation<Id>, n: nat)
      requires outline.KeepsPaths() && IsSound() && ParserReaches(outline.M(), c) && ReachesIn(outline.M(), c, n)
      requires c.stack != [] && IsFinal(P(), c.stack[0])
      ensures FormOf(c.stack) == [Decode(Original())]
    {
      hide ParserReaches, Original;
      assert MarksRightly(c.stack[0]) by { reveal IsSound(); }
      var _ := outline.HeadBelow(c, 0);
      outline.IsPath(c, n, 1);
    }

    lemma MarksNoMore(word: seq<Id>)
      requires IsParser() && word in MarkedByParser(outline.M())
      ensures [P().end] + word + [P().end] in GrammarLanguage(G())
    {
      hide FormOf, ParserReaches, MarkedByParser, GeneratedByParser, GrammarLanguage, GrammarMap.Middle, At;
      ParserBasics(P());
      StartOf(firsts.grammar);
      var c, n := Witness(outline.M(), true, word);
      var consumed := HasConsumed(c, n);
      assert consumed == word;
      MarkingStack(c, n);
      var production := GrammarMap.Enclosing(firsts.grammar, added, P().end);
      var end, own := Terminal(P().end), Generated(G());
      SpansOne(own, end, [P().end]);
      Concatenate(own, [end], [Nonterminal(Original())], [P().end], word);
      Concatenate(own, [end] + [Nonterminal(Original())], [end], [P().end] + word, [P().end]);
      Produce(G(), production, [P().end] + word + [P().end]);
      InLanguageOf(G(), [P().end] + word + [P().end]);
    }

    // ---- The proof that it marks no less, by induction over derivations ----

    // The parser has consumed this word, and may have fixed the event a.
    opaque ghost predicate IsReady(stack: seq<Id>, word: seq<Id>, a: Id) reads * {
      || ParserReaches(outline.M(), Situation(stack, word, Silent))
      || ParserReaches(outline.M(), Situation(stack, word + Pending(Event(a)), Event(a)))
    }

    ghost function Ahead(word: seq<Id>, a: Id): Id { if word == [] then a else word[0] }

    opaque ghost predicate IsExpected(q: Id, nonterminal: Id, a: Id) reads * {
      var k := predictions.keys.Number(q, nonterminal);
      k != None && firsts.sets.Has(At(predictions.values, k), a)
    }

    opaque ghost predicate ParsesAt(nonterminal: Id, word: seq<Id>, q: Id, below: seq<Id>, earlier: seq<Id>, a: Id) reads * {
      IsExpected(q, nonterminal, a) && IsReady([q] + below, earlier, Ahead(word, a))
      ==> IsReady([moves.Get(q, nonterminal)] + ([q] + below), earlier + word, a)
    }

    ghost predicate BeginsRightly(nonterminal: Id, word: seq<Id>) reads * {
      if word == [] then At(firsts.nonterminalVanishes, nonterminal) == 1
      else firsts.sets.Has(At(firsts.ofNonterminal, nonterminal), word[0])
    }

    ghost predicate IsParsed(nonterminal: Id, word: seq<Id>) reads * {
      && BeginsRightly(nonterminal, word)
      && (forall q, below, earlier, a :: ParsesAt(nonterminal, word, q, below, earlier, a))
      && (nonterminal == firsts.grammar.start ==> word in Enclosed(MarkedByParser(outline.M()), P().end))
    }

    opaque ghost function Parsed(): Reading<Id> reads * { iset pair: (Id, seq<Id>) | IsParsed(pair.0, pair.1) }

    lemma InParsed(nonterminal: Id, word: seq<Id>)
      ensures (nonterminal, word) in Parsed() <==> IsParsed(nonterminal, word)
    {
      hide IsParsed;
      reveal Parsed();
    }

    // The words of production p from place i on.
    opaque ghost predicate RestSpans(p: Id, i: Id, word: seq<Id>) reads * {
      var d := i as int - firsts.grammar.right.From(p) as int;
      0 <= p < Length(firsts.grammar.left) && 0 <= d <= |firsts.grammar.ProductionAt(p).right|
      && Spans(Parsed(), firsts.grammar.ProductionAt(p).right[d..], word)
    }

    lemma Advance(p: Id, i: Id, word: seq<Id>) returns (u: seq<Id>, v: seq<Id>)
      requires RestSpans(p, i, word)
      ensures 0 <= p < Length(firsts.grammar.left) && firsts.grammar.right.From(p) <= i
      ensures if i >= firsts.grammar.right.To(p) then word == []
              else word == u + v && Has(Parsed(), Decode(At(firsts.grammar.right.items, i)), u) && RestSpans(p, i + 1, v)
    {
      hide Has, At;
      reveal RestSpans();
      var production := Describe(firsts.grammar, p);
      var d := i as int - firsts.grammar.right.From(p) as int;
      u, v := [], [];
      if d == |production.right| {
        assert production.right[d..] == [];
        SpansNothing(Parsed(), word);
      } else {
        u, v := Behead(Parsed(), production.right[d..], word);
        assert production.right[d..][1..] == production.right[d + 1..] && production.right[d..][0] == production.right[d];
      }
    }

    lemma Beginning(p: Id, i: Id, word: seq<Id>, events: Id)
      requires firsts.IsClosed() && RestSpans(p, i, word) && firsts.IsWithin(p, i, events)
      ensures if word == [] then firsts.Vanishes(p, i) else firsts.sets.Has(events, word[0])
      decreases firsts.grammar.right.To(p) as int - i as int
    {
      hide Enclosed, MarkedByParser, At;
      var u, v := Advance(p, i, word);
      if i < firsts.grammar.right.To(p) {
        assert firsts.PlaceIsClosed(p, i) by { reveal firsts.IsClosed(), firsts.ProductionIsClosed(); assert firsts.ProductionIsClosed(p); }
        reveal firsts.PlaceIsClosed();
        var code, own := At(firsts.grammar.right.items, i), At(firsts.ofRest, i);
        if code >= 0 {
          InParsed(code, u);
          if u == [] { Beginning(p, i + 1, v, own); } else { firsts.sets.InSuperset(At(firsts.ofNonterminal, code), own, u[0]); }
        }
        if word != [] { firsts.sets.InSuperset(own, events, word[0]); }
      }
    }

    lemma Take(s: Known, a: Id, fixes: bool, top: Id, under: Id, below: seq<Id>, word: seq<Id>, next: Id)
      requires Takes(s, a, fixes, top, under) && IsReady(Spelling(s) + below, word, a) && (if fixes then next == a else a != P().end)
      ensures IsReady([top] + ([under] + below), if fixes then word else word + [a], next)
    {
      hide ParserReaches, Applies, Applied, At;
      reveal Takes(), IsReady();
      var r := outline.rules.RuleFor(s, a);
      var t := Rewritten(P(), r, s);
      assert Spelling(t) + below == [top] + ([under] + below) by { assert Spelling(t.rest) == [under]; }
      assert word + [] == word;
      var _ := Perform(P(), r, s, below, word, None);
      var _ := Perform(P(), r, s, below, word + Pending(Event(a)), a);
    }

    lemma ReducesOn(s: Known, top: Id, below: Id, events: Id, a: Id)
      requires AllReduce(s, top, below, events) && firsts.sets.Has(events, a)
      ensures Takes(s, a, true, top, below)
    {
      reveal AllReduce(), firsts.sets.Has();
      var b :| firsts.sets.blocks.From(events) <= b < firsts.sets.blocks.To(events) && firsts.sets.InBlock(b, a);
      assert BlockReduces(s, top, below, b);
      assert a == 32 * firsts.sets.Position(b) + a % 32;
    }

    lemma Cross(q: Id, p: Id, i: Id, events: Id, below: seq<Id>, earlier: seq<Id>, u: seq<Id>, v: seq<Id>, a: Id)
      requires firsts.IsClosed() && Crosses(q, p, i, events) && firsts.sets.Has(events, a) && i < 0x7fff_ffff
      requires Has(Parsed(), Decode(At(firsts.grammar.right.items, i)), u) && RestSpans(p, i + 1, v)
      requires IsReady([q] + below, earlier, Ahead(u + v, a))
      ensures IsReady([moves.Get(q, At(firsts.grammar.right.items, i))] + ([q] + below), earlier + u, Ahead(v, a))
    {
      hide Enclosed, MarkedByParser, BeginsRightly, firsts.IsWithin, firsts.Vanishes, At;
      reveal Crosses();
      var code := At(firsts.grammar.right.items, i);
      if code < 0 {
        assert Spelling(Cons(q, Nil)) == [q];
        Take(Cons(q, Nil), -1 - code, false, moves.Get(q, code), q, below, earlier, Ahead(v, a));
      } else {
        var expected := At(predictions.values, predictions.keys.Number(q, code));
        Beginning(p, i + 1, v, expected);
        if v == [] { firsts.sets.InSuperset(events, expected, a); }
        InParsed(code, u);
        assert ParsesAt(code, u, q, below, earlier, Ahead(v, a));
        reveal ParsesAt(), IsExpected();
      }
    }

    lemma Run(s: Known, p: Id, i: Id, events: Id, top: Id, under: Id, below: seq<Id>, earlier: seq<Id>, word: seq<Id>, a: Id)
      requires firsts.IsClosed() && Runs(s, p, i, events, top, under) && firsts.sets.Has(events, a) && RestSpans(p, i, word)
      requires IsReady(Spelling(s) + below, earlier, Ahead(word, a))
      ensures IsReady([top] + ([under] + below), earlier + word, a)
      decreases firsts.grammar.right.To(p) as int - i as int
    {
      hide Has, Decode, At;
      reveal Runs();
      var u, v := Advance(p, i, word);
      if i >= firsts.grammar.right.To(p) {
        ReducesOn(s, top, under, events, a);
        Take(s, a, true, top, under, below, earlier, a);
        assert earlier + word == earlier;
      } else {
        var next := Cons(moves.Get(s.top, At(firsts.grammar.right.items, i)), s);
        assert Spelling(s) + below == [s.top] + (Spelling(s.rest) + below);
        assert Spelling(next) + below == [next.top] + (Spelling(s) + below);
        Cross(s.top, p, i, events, Spelling(s.rest) + below, earlier, u, v, a);
        Run(next, p, i + 1, events, top, under, below, earlier + u, v, a);
        assert earlier + u + v == earlier + word;
      }
    }

    lemma ParsesBy(p: Id, word: seq<Id>, q: Id, below: seq<Id>, earlier: seq<Id>, a: Id)
      requires firsts.IsClosed() && IsComplete() && 0 <= p < Length(firsts.grammar.left) && RestSpans(p, firsts.grammar.right.From(p), word)
      ensures ParsesAt(At(firsts.grammar.left, p), word, q, below, earlier, a)
    {
      hide Ahead, At;
      reveal ParsesAt(), IsExpected();
      var left := At(firsts.grammar.left, p);
      if IsExpected(q, left, a) && IsReady([q] + below, earlier, Ahead(word, a)) {
        var k := predictions.keys.Number(q, left);
        assert IsListed(p) && IsFulfilled(k) by { reveal IsComplete(); }
        assert RunsThrough(k, At(places, p)) by { reveal IsFulfilled(); }
        assert Spelling(Cons(q, Nil)) == [q];
        Run(Cons(q, Nil), p, firsts.grammar.right.From(p), At(predictions.values, k), moves.Get(q, left), q, below, earlier, word, a);
      }
    }

    lemma IsMarked(word: seq<Id>)
      requires HasStart() && IsParsed(Original(), word)
      ensures word in MarkedByParser(outline.M())
    {
      hide ParserReaches, MarkedByParser, GeneratedByParser, Enclosed, BeginsRightly, Original, At;
      ParserBasics(P());
      Initially(outline.M());
      assert ParsesAt(Original(), word, P().initial, [], [], P().end);
      reveal HasStart(), ParsesAt(), IsExpected(), IsReady();
      assert [P().initial] + [] == [P().initial] && [] + word == word == word + [];
      var stack := [moves.Get(P().initial, Original())] + [P().initial];
      var held := if ParserReaches(outline.M(), Situation(stack, word, Silent)) then Silent else Event(P().end);
      IsGenerated(outline.M(), Situation(stack, word, held));
    }

    lemma IsEnclosed(word: seq<Id>)
      requires IsParser() && Spans(Parsed(), firsts.grammar.ProductionAt(added).right, word)
      ensures word in Enclosed(MarkedByParser(outline.M()), P().end)
    {
      hide MarkedByParser, IsParsed, GrammarMap.Middle, At;
      var _ := GrammarMap.Enclosing(firsts.grammar, added, P().end);
      var end, inner := Terminal(P().end), Nonterminal(Original());
      var front, last := Split(Parsed(), [end] + [inner], [end], word);
      var first, middle := Split(Parsed(), [end], [inner], front);
      SpansOne(Parsed(), end, first);
      SpansOne(Parsed(), end, last);
      SpansOne(Parsed(), inner, middle);
      InParsed(Original(), middle);
      IsMarked(middle);
    }

    lemma Respected(production: Production<Id>, word: seq<Id>)
      requires IsParser() && production in G().productions && Spans(Parsed(), production.right, word)
      ensures (production.left, word) in Parsed()
    {
      hide Enclosed, MarkedByParser, firsts.IsWithin, firsts.Vanishes, At;
      var p := NumberOf(firsts.grammar, production);
      var _ := Describe(firsts.grammar, p);
      assert RestSpans(p, firsts.grammar.right.From(p), word) by { reveal RestSpans(); assert production.right[0..] == production.right; }
      assert firsts.LeftIsClosed(p) by { reveal firsts.IsClosed(), firsts.ProductionIsClosed(); assert firsts.ProductionIsClosed(p); }
      Beginning(p, firsts.grammar.right.From(p), word, At(firsts.ofNonterminal, production.left));
      forall q, below, earlier, a ensures ParsesAt(production.left, word, q, below, earlier, a) {
        ParsesBy(p, word, q, below, earlier, a);
      }
      if production.left == firsts.grammar.start {
        assert IsListed(p) by { reveal IsComplete(); }
        IsEnclosed(word);
      }
      InParsed(production.left, word);
    }

    // The theorem of this file.
    lemma HasLanguage()
      requires IsParser()
      ensures GrammarLanguage(G()) == Enclosed(MarkedByParser(outline.M()), P().end)
    {
      hide GrammarLanguage, MarkedByParser, BeginsRightly, IsUsed, At;
      StartOf(firsts.grammar);
      forall production, word | production in Trimmed(G()).productions && Spans(Parsed(), production.right, word)
        ensures (production.left, word) in Parsed()
      {
        Respected(production, word);
      }
      forall word | word in GrammarLanguage(G()) ensures word in Enclosed(MarkedByParser(outline.M()), P().end) {
        Least(Parsed(), G(), word);
        InParsed(firsts.grammar.start, word);
      }
      forall word | word in MarkedByParser(outline.M()) ensures [P().end] + word + [P().end] in GrammarLanguage(G()) {
        MarksNoMore(word);
      }
    }
  }

  lemma Disclose(one: iset<seq<Id>>, other: iset<seq<Id>>, end: Id)
    requires Enclosed(one, end) == Enclosed(other, end)
    ensures one == other
  {
    forall word ensures word in one <==> word in other {
      InEnclosed(one, end, word);
      InEnclosed(other, end, word);
    }
  }

  lemma InEnclosed(language: iset<seq<Id>>, end: Id, word: seq<Id>)
    ensures [end] + word + [end] in Enclosed(language, end) <==> word in language
  {
    if [end] + word + [end] in Enclosed(language, end) {
      var same :| same in language && [end] + same + [end] == [end] + word + [end];
      assert same == ([end] + same + [end])[1..|same| + 1] && word == ([end] + word + [end])[1..|word| + 1];
    }
  }
}
