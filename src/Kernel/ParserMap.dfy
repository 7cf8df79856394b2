include "Outlines.dfy"

// One parser has no more words than another if its controls and symbols map to the other's so that the other follows each rule.
// A control is a state with the event that is fixed. After the rule, either parser may take silent rules until the two meet
// again, so edges may have been merged. A rule needs no partner at a head that the other parser cannot reach.
//
// Once the first parser has fixed its end marker, its word is complete. The other need not follow, if it can mark that word.
module ParserMap {
  import opened Spec
  import opened Encoding
  import opened Lookup
  import opened Outlines
  import opened Parses
  import opened Rules
  import opened RuleTrees

  class ParserMapping {
    const from: RuleTree
    const into: Outline

    // For each control, the other parser's state and fixed event.
    const controls: Pairs
    const states: Ids
    const helds: Ids
    const symbols: Ids

    constructor (from: RuleTree, into: Outline, controls: Pairs, states: Ids, helds: Ids, symbols: Ids) {
      this.from, this.into := from, into;
      this.controls, this.states, this.helds, this.symbols := controls, states, helds, symbols;
    }

    function HeldAt(k: Id): Id reads * { if At(helds, k) < 0 then None else At(helds, k) }

    // ---- The check ----

    opaque function {:tailrecursion} Mapped(items: Ids, i: Id, to: Id, below: Known): Known reads *
      requires 0 <= i <= to <= Length(items)
      decreases (to)
    {
      if to == i then below else Mapped(items, i, to - 1, Cons(At(symbols, items[to - 1]), below))
    }

    opaque predicate {:tailrecursion} MapsTo(s: Known, t: Known) reads *
      decreases s
    {
      if s.Nil? || t.Nil? then s.Nil? && t.Nil? else if At(symbols, s.top) != t.top then false else MapsTo(s.rest, t.rest)
    }

    opaque predicate Meet(s: Known, f: Id, t: Known, g: Id) reads * {
      && s.Cons? && t.Cons?
      && var k := controls.Number(s.top, f); k != None && At(states, k) == t.top && HeldAt(k) == g && MapsTo(s.rest, t.rest)
    }

    // The two meet after some silent rules of the first parser, which must not skip a marking, or of the second.
    opaque predicate {:tailrecursion} WillMeet(first: bool, s: Known, f: Id, t: Known, g: Id, fuel: Id) reads *
      decreases fuel
    {
      if s.Nil? || t.Nil? then false
      else if Meet(s, f, t, g) then true
      else if fuel <= 0 then false
      else if first then
        var r := from.RuleFor(s, None);
        if EventOf(from.parser, r) != None || IsFinal(from.parser, s.top) then false
        else WillMeet(first, Rewritten(from.parser, r, s), f, t, g, fuel - 1)
      else
        var r := into.rules.RuleFor(t, None);
        if EventOf(into.rules.parser, r) != None then false else WillMeet(first, s, f, Rewritten(into.rules.parser, r, t), g, fuel - 1)
    }

    // On the image t of the pop word, the other parser does what rule r does.
    opaque predicate Answers(r: Id, f: Id, t: Known, g: Id) reads * {
      var own, other := from.parser, into.rules.parser;
      var q := into.rules.RuleFor(t, if g != None then g else Emitted(own, r, f));
      var s', f', t', g' := Pushed(own, r, Nil), HeldAfter(own, r, f), Rewritten(other, q, t), HeldAfter(other, q, g);
      && t'.Cons? && Suits(other, q, g) && Emitted(other, q, g) == Emitted(own, r, f)
      && (WillMeet(true, s', f', t', g', Patience) || WillMeet(false, s', f', t', g', Patience))
    }

    predicate Ends(r: Id) reads * { None != EventOf(from.parser, r) == from.parser.end }

    predicate MayMark(k: Id) reads * { into.CanMark(At(states, k), HeldAt(k)) }

    opaque predicate IsFollowed(r: Id, k: Id) reads * {
      var pop := from.parser.pop;
      if k == None then true
      else if pop.From(r) == pop.To(r) then false
      else if Ends(r) then MayMark(k)
      else if pop.From(r) + 1 < pop.To(r) && !into.Allows(At(states, k), At(symbols, pop.items[pop.From(r) + 1])) then true
      else Answers(r, controls.Second(k), Cons(At(states, k), Mapped(pop.items, pop.From(r) + 1, pop.To(r), Nil)), HeldAt(k))
    }

    opaque predicate IsAlwaysFollowed(r: Id, q: Id) reads * {
      forall k | controls.rows.From(q) <= k < controls.rows.To(q) :: IsFollowed(r, k)
    } by method {
      reveal IsAlwaysFollowed();
      var low := controls.rows.From(q);
      for k := low to controls.rows.To(q) invariant forall j | low <= j < k :: IsFollowed(r, j) {
        if !IsFollowed(r, k) { return false; }
      }
      return true;
    }

    predicate RuleMaps(r: Id) reads * {
      var pop, event := from.parser.pop, EventOf(from.parser, r);
      && pop.From(r) < pop.To(r) && (Ends(r) ==> Fixes(from.parser, r))
      && var q := pop.items[pop.From(r)];
         if event == None then IsAlwaysFollowed(r, q)
         else IsFollowed(r, controls.Number(q, None)) && IsFollowed(r, controls.Number(q, event))
    }

    predicate ControlMaps(k: Id) reads * {
      IsFinal(from.parser, controls.First(k)) && (controls.Second(k) == None || controls.Second(k) == from.parser.end) ==> MayMark(k)
    }

    opaque predicate AllMaps() reads * {
      && (forall k | 0 <= k < controls.Count() :: ControlMaps(k))
      && (forall r | 0 <= r < RuleCount(from.parser) :: RuleMaps(r))
    } by method {
      hide ControlMaps, RuleMaps;
      reveal AllMaps();
      for k := 0 to controls.Count() invariant forall j | 0 <= j < k :: ControlMaps(j) {
        if !ControlMaps(k) { return false; }
      }
      for r := 0 to RuleCount(from.parser) invariant forall q | 0 <= q < r :: RuleMaps(q) {
        if !RuleMaps(r) { return false; }
      }
      return true;
    }

    opaque predicate Starts() reads * { Meet(Cons(from.parser.initial, Nil), None, Cons(into.rules.parser.initial, Nil), None) }

    predicate IsMap() reads * { Starts() && into.IsSound() && from.IsComplete() && AllMaps() }

    // ---- The proof ----

    ghost function X(): Parser<Id> reads * { from.parser.Meaning() }

    ghost function Image(word: seq<Id>): seq<Id> reads * {
      seq(|word|, i requires 0 <= i < |word| reads * => At(symbols, word[i]))
    }

    // The other parser has reached the image of c, whose control is k.
    opaque ghost predicate IsMatched(c: Situation<Id>, k: Id) reads * {
      && c.stack != [] && k != None && k == controls.Number(c.stack[0], controls.Second(k))
      && controls.Second(k) >= None && c.held == LabelOf(controls.Second(k))
      && ParserReaches(into.M(), Situation([At(states, k)] + Image(c.stack[1..]), c.word, LabelOf(HeldAt(k))))
    }

    ghost predicate IsForced(c: Situation<Id>, rule: Rule<Id>) reads * {
      rule in X().rules && rule.event.Silent? && Applies(c, rule) && !ParserMarks(X(), c)
    }

    // The silent rules lead from c to a situation that is matched.
    opaque ghost predicate Leads(c: Situation<Id>, rules: seq<Rule<Id>>, k: Id) reads *
      decreases rules
    {
      if rules == [] then IsMatched(c, k) else IsForced(c, rules[0]) && Leads(Applied(X(), c, rules[0]), rules[1..], k)
    }

    ghost predicate IsShared(word: seq<Id>, marks: bool) reads * {
      word in GeneratedByParser(into.M()) && (marks ==> word in MarkedByParser(into.M()))
    }

    ghost predicate IsDone(c: Situation<Id>) reads * { c.held == Event(from.parser.end) && IsShared(c.word, true) }

    lemma Distribute(u: seq<Id>, v: seq<Id>)
      ensures Image(u + v) == Image(u) + Image(v) && |Image(u)| == |u|
      ensures u != [] ==> Image(u)[0] == At(symbols, u[0])
    {
      hide At;
    }

    lemma Mapping(items: Ids, i: Id, to: Id, below: Known)
      requires 0 <= i <= to <= Length(items)
      ensures Spelling(Mapped(items, i, to, below)) == Image(items[i..to]) + Spelling(below)
      decreases (to)
    {
      hide At;
      reveal Mapped();
      if i < to {
        Mapping(items, i, to - 1, Cons(At(symbols, items[to - 1]), below));
        assert Image(items[i..to]) == Image(items[i..to - 1]) + [At(symbols, items[to - 1])];
      }
    }

    lemma MappedTo(s: Known, t: Known)
      requires MapsTo(s, t)
      ensures Spelling(t) == Image(Spelling(s))
    {
      hide At;
      reveal MapsTo();
      if s.Cons? { MappedTo(s.rest, t.rest); }
    }

    lemma Met(s: Known, f: Id, t: Known, g: Id, word: seq<Id>, below: seq<Id>) returns (k: Id)
      requires Meet(s, f, t, g) && f >= None && ParserReaches(into.M(), Situation(Spelling(t) + Image(below), word, LabelOf(g)))
      ensures Leads(Situation(Spelling(s) + below, word, LabelOf(f)), [], k)
    {
      hide ParserReaches, Image, At;
      reveal Meet(), Leads(), IsMatched();
      k := controls.Number(s.top, f);
      MappedTo(s.rest, t.rest);
      Distribute(Spelling(s.rest), below);
      assert (Spelling(s) + below)[1..] == Spelling(s.rest) + below;
      assert Spelling(t) + Image(below) == [t.top] + (Spelling(t.rest) + Image(below));
    }

    lemma Meeting(first: bool, s: Known, f: Id, t: Known, g: Id, fuel: Id, word: seq<Id>, below: seq<Id>)
      returns (rules: seq<Rule<Id>>, k: Id)
      requires WillMeet(first, s, f, t, g, fuel) && f >= None && g >= None
      requires ParserReaches(into.M(), Situation(Spelling(t) + Image(below), word, LabelOf(g)))
      ensures Leads(Situation(Spelling(s) + below, word, LabelOf(f)), rules, k)
      decreases fuel
    {
      hide ParserReaches, Applies, Applied, Image, At;
      reveal WillMeet();
      if Meet(s, f, t, g) {
        rules := [];
        k := Met(s, f, t, g, word, below);
      } else if first {
        var r := from.RuleFor(s, None);
        var _ := Perform(from.parser, r, s, below, word, f);
        var later;
        later, k := Meeting(first, Rewritten(from.parser, r, s), f, t, g, fuel - 1, word, below);
        rules := [from.parser.RuleAt(r)] + later;
        ParserBasics(from.parser);
        assert (Spelling(s) + below)[0] == s.top && rules[1..] == later;
        reveal Leads();
      } else {
        var r := into.rules.RuleFor(t, None);
        var _ := Perform(into.rules.parser, r, t, Image(below), word, g);
        rules, k := Meeting(first, s, f, Rewritten(into.rules.parser, r, t), g, fuel - 1, word, below);
      }
    }

    lemma Answer(r: Id, f: Id, t: Known, g: Id, word: seq<Id>, below: seq<Id>) returns (rules: seq<Rule<Id>>, k: Id)
      requires Answers(r, f, t, g) && f >= None && g >= None
      requires ParserReaches(into.M(), Situation(Spelling(t) + Image(below), word, LabelOf(g)))
      ensures var own := from.parser;
              Leads(Situation(own.push.Row(r) + below, Appended(word, Emitted(own, r, f)), LabelOf(HeldAfter(own, r, f))), rules, k)
    {
      hide ParserReaches, Applies, Applied, Image, Spelling, Pushed, Appended, Emitted, Suits, from.parser.pop.Row, At;
      reveal Answers();
      var own, other := from.parser, into.rules.parser;
      var q := into.rules.RuleFor(t, if g != None then g else Emitted(own, r, f));
      var s', f', t', g' := Pushed(own, r, Nil), HeldAfter(own, r, f), Rewritten(other, q, t), HeldAfter(other, q, g);
      var next := Perform(other, q, t, Image(below), word, g);
      Pushing(own, r);
      rules, k := Meeting(WillMeet(true, s', f', t', g', Patience), s', f', t', g', Patience, next.word, below);
    }

    lemma Shares(c: Situation<Id>, k: Id)
      requires IsMap() && IsMatched(c, k)
      ensures IsShared(c.word, MayMark(k)) && IsShared(c.word, ParserMarks(X(), c))
    {
      hide ParserReaches, MarkedByParser, GeneratedByParser, into.CanMark, Image, At;
      reveal IsMatched();
      var image := Situation([At(states, k)] + Image(c.stack[1..]), c.word, LabelOf(HeldAt(k)));
      IsGenerated(into.M(), image);
      ParserBasics(from.parser);
      assert ControlMaps(k) by { reveal AllMaps(); }
      if MayMark(k) {
        into.DoesMark(image, HeldAt(k));
      }
    }

    lemma Control(c: Situation<Id>, k: Id, rule: Rule<Id>) returns (r: Id)
      requires AllMaps() && IsMatched(c, k) && rule in X().rules && Applies(c, rule)
      ensures k != None && IsFollowed(r, k) && (Ends(r) ==> Fixes(from.parser, r))
      ensures rule == Rule(from.parser.pop.Row(r), LabelOf(EventOf(from.parser, r)), from.parser.push.Row(r), Fixes(from.parser, r))
    {
      hide ParserReaches, Image, At;
      reveal IsMatched();
      r := NumberOfRule(from.parser, rule);
      assert RuleMaps(r) by { reveal AllMaps(); }
      assert c.stack[0] == rule.pop[0] == from.parser.pop.items[from.parser.pop.From(r)];
      if rule.event.Silent? {
        reveal controls.Number(), IsAlwaysFollowed();
      }
    }

    // The other parser's stack begins with the image of the pop word, so its head is allowed.
    lemma Unfold(c: Situation<Id>, k: Id, r: Id) returns (t: Known)
      requires into.IsSound() && IsMatched(c, k) && IsFollowed(r, k) && !Ends(r) && from.parser.pop.Row(r) <= c.stack
      ensures Answers(r, controls.Second(k), t, HeldAt(k)) && controls.Second(k) >= None && c.held == LabelOf(controls.Second(k))
      ensures ParserReaches(into.M(), Situation(Spelling(t) + Image(c.stack[|from.parser.pop.Row(r)|..]), c.word, LabelOf(HeldAt(k))))
    {
      hide ParserReaches, Image, Ends, HeldAt, into.Allows, At;
      reveal IsMatched(), IsFollowed(), into.IsSound();
      var pop := from.parser.pop;
      var popped, below := pop.items[pop.From(r) + 1..pop.To(r)], c.stack[|pop.Row(r)|..];
      var image := Situation([At(states, k)] + Image(c.stack[1..]), c.word, LabelOf(HeldAt(k)));
      assert c.stack[1..] == popped + below by { assert pop.Row(r)[1..] == popped; }
      Distribute(popped, below);
      Mapping(pop.items, pop.From(r) + 1, pop.To(r), Nil);
      t := Cons(At(states, k), Mapped(pop.items, pop.From(r) + 1, pop.To(r), Nil));
      assert image.stack == Spelling(t) + Image(below);
      if popped != [] {
        assert image.stack[1] == At(symbols, popped[0]);
        into.HeadIsAllowed(image);
      }
    }

    lemma Follow(c: Situation<Id>, earlier: seq<Rule<Id>>, j: Id, rule: Rule<Id>) returns (rules: seq<Rule<Id>>, k: Id)
      requires IsMap() && (IsDone(c) || Leads(c, earlier, j)) && rule in X().rules && Applies(c, rule)
      ensures IsDone(Applied(X(), c, rule)) || Leads(Applied(X(), c, rule), rules, k)
    {
      hide ParserReaches, MarkedByParser, GeneratedByParser, ParserMarks, MayMark, Image, Spelling, from.parser.pop.Row, At;
      ParserBasics(from.parser);
      rules, k := [], j;
      if IsDone(c) {
        var r := NumberOfRule(from.parser, rule);
        assert RuleMaps(r) by { reveal AllMaps(); }
      } else if earlier != [] {
        reveal Leads();
        from.DoNotClash(c, earlier[0], rule);
        rules := earlier[1..];
      } else {
        assert IsMatched(c, j) by { reveal Leads(); }
        var r := Control(c, j, rule);
        if Ends(r) {
          assert MayMark(j) by { reveal IsFollowed(); }
          Shares(c, j);
        } else {
          var t := Unfold(c, j, r);
          rules, k := Answer(r, controls.Second(j), t, HeldAt(j), c.word, c.stack[|rule.pop|..]);
        }
      }
    }

    lemma Alone(top: Id)
      ensures Spelling(Cons(top, Nil)) + [] == [top] == Spelling(Cons(top, Nil)) + Image([])
    {
      assert Spelling(Nil) == [];
      assert Spelling(Cons(top, Nil)) == [top];
      assert |Image([])| == 0;
    }

    lemma Invariant(c: Situation<Id>, n: nat) returns (rules: seq<Rule<Id>>, k: Id)
      requires IsMap() && ReachesIn(X(), c, n)
      ensures IsDone(c) || Leads(c, rules, k)
      decreases n
    {
      hide ParserReaches, IsDone, Applies, Applied, At;
      if n == 0 {
        reveal Starts();
        AtStart(X(), c);
        ParserBasics(from.parser);
        ParserBasics(into.rules.parser);
        Initially(into.M());
        var s, t := Cons(from.parser.initial, Nil), Cons(into.rules.parser.initial, Nil);
        Alone(s.top);
        Alone(t.top);
        rules := [];
        k := Met(s, None, t, None, [], []);
      } else {
        var before, rule := LastRule(X(), c, n);
        var earlier, j := Invariant(before, n - 1);
        rules, k := Follow(before, earlier, j, rule);
      }
    }

    lemma LeadsToShared(c: Situation<Id>, rules: seq<Rule<Id>>, k: Id)
      requires IsMap() && Leads(c, rules, k)
      ensures IsShared(c.word, ParserMarks(X(), c))
      decreases rules
    {
      hide MarkedByParser, GeneratedByParser, ParserMarks, MayMark, At;
      reveal Leads();
      if rules == [] { Shares(c, k); } else { LeadsToShared(Applied(X(), c, rules[0]), rules[1..], k); }
    }

    lemma HasWord(word: seq<Id>, marks: bool)
      requires IsMap() && word in if marks then MarkedByParser(X()) else GeneratedByParser(X())
      ensures IsShared(word, marks)
    {
      hide ParserReaches, MarkedByParser, GeneratedByParser, ParserMarks;
      var c, n := Witness(X(), marks, word);
      var rules, k := Invariant(c, n);
      if !IsDone(c) { LeadsToShared(c, rules, k); }
    }

    // The theorem of this file.
    lemma Includes()
      requires IsMap()
      ensures GeneratedByParser(X()) <= GeneratedByParser(into.M()) && MarkedByParser(X()) <= MarkedByParser(into.M())
    {
      hide MarkedByParser, GeneratedByParser;
      forall word | word in GeneratedByParser(X()) ensures word in GeneratedByParser(into.M()) { HasWord(word, false); }
      forall word | word in MarkedByParser(X()) ensures word in MarkedByParser(into.M()) { HasWord(word, true); }
    }
  }
}
