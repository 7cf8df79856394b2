include "Encoding.dfy"
include "Parses.dfy"

// Runs a parser's rules on the known top of a stack. What a rule does there, it does whatever lies below.
module Rules {
  import opened Spec
  import opened Encoding
  import opened Parses

  datatype Known = Nil | Cons(top: Id, rest: Known)

  ghost function Spelling(s: Known): seq<Id> {
    if s.Nil? then [] else [s.top] + Spelling(s.rest)
  }

  function RuleCount(m: ParserModel): Id { Length(m.event) }

  // An event, and also what is fixed, is a number from 0 on or None.
  function EventOf(m: ParserModel, r: Id): Id reads * { if At(m.event, r) < 0 then None else At(m.event, r) }

  predicate Fixes(m: ParserModel, r: Id) reads * { At(m.fixes, r) == 1 }

  predicate IsFinal(m: ParserModel, q: Id) reads * { At(m.marking, q) == 1 }

  predicate Suits(m: ParserModel, r: Id, held: Id) reads * { EventOf(m, r) == None || held == None || EventOf(m, r) == held }

  function Emitted(m: ParserModel, r: Id, held: Id): Id reads * {
    if held == None && EventOf(m, r) != m.end then EventOf(m, r) else None
  }

  function HeldAfter(m: ParserModel, r: Id, held: Id): Id reads * {
    if EventOf(m, r) == None then held else if Fixes(m, r) then EventOf(m, r) else None
  }

  ghost function Appended(word: seq<Id>, event: Id): seq<Id> { if event < 0 then word else word + [event] }

  opaque function {:tailrecursion} Stacked(items: Ids, from: Id, to: Id, below: Known): Known reads *
    requires 0 <= from <= to <= Length(items)
    decreases (to)
  {
    if to == from then below else Stacked(items, from, to - 1, Cons(items[to - 1], below))
  }

  function Pushed(m: ParserModel, r: Id, below: Known): Known reads * { Stacked(m.push.items, m.push.From(r), m.push.To(r), below) }

  opaque function {:tailrecursion} Replaced(m: ParserModel, r: Id, i: Id, to: Id, s: Known): Known reads *
    requires 0 <= i <= to <= Length(m.pop.items)
    decreases (to - i)
  {
    if i == to then Pushed(m, r, s) else if s.Nil? || s.top != m.pop.items[i] then Nil else Replaced(m, r, i + 1, to, s.rest)
  }

  // Nil unless r is a rule whose pop word is known to be there.
  opaque function Rewritten(m: ParserModel, r: Id, s: Known): Known reads * {
    if 0 <= r < RuleCount(m) then Replaced(m, r, m.pop.From(r), m.pop.To(r), s) else Nil
  }

  // ---- Proofs ----

  lemma ParserBasics(m: ParserModel)
    ensures m.Meaning().initial == m.initial && m.Meaning().end == m.end && forall q :: q in m.Meaning().marking <==> IsFinal(m, q)
  {
    reveal m.Meaning();
  }

  lemma RuleOf(m: ParserModel, r: Id) returns (rule: Rule<Id>)
    requires 0 <= r < RuleCount(m)
    ensures rule == m.RuleAt(r) == Rule(m.pop.Row(r), LabelOf(EventOf(m, r)), m.push.Row(r), Fixes(m, r)) && rule in m.Meaning().rules
  {
    reveal m.Meaning(), m.RuleAt();
    rule := m.RuleAt(r);
    assert rule.event == LabelOf(m.event[r as int]);
  }

  lemma NumberOfRule(m: ParserModel, rule: Rule<Id>) returns (r: Id)
    requires rule in m.Meaning().rules
    ensures 0 <= r < RuleCount(m) && rule == m.RuleAt(r) == Rule(m.pop.Row(r), LabelOf(EventOf(m, r)), m.push.Row(r), Fixes(m, r))
  {
    assert exists r | 0 <= r < RuleCount(m) :: rule == m.RuleAt(r) by { reveal m.Meaning(); }
    r :| 0 <= r < RuleCount(m) && rule == m.RuleAt(r);
    var _ := RuleOf(m, r);
  }

  lemma KnownAs(word: seq<Id>) returns (s: Known)
    ensures Spelling(s) == word
  {
    s := Nil;
    if word != [] {
      s := KnownAs(word[1..]);
      s := Cons(word[0], s);
    }
  }

  lemma Stacking(items: Ids, from: Id, to: Id, below: Known)
    requires 0 <= from <= to <= Length(items)
    ensures Spelling(Stacked(items, from, to, below)) == items[from..to] + Spelling(below)
    decreases (to)
  {
    reveal Stacked();
    if from < to {
      Stacking(items, from, to - 1, Cons(items[to - 1], below));
      assert items[from..to] == items[from..to - 1] + [items[to - 1]];
    }
  }

  lemma Pushing(m: ParserModel, r: Id)
    ensures Spelling(Pushed(m, r, Nil)) == m.push.Row(r)
  {
    Stacking(m.push.items, m.push.From(r), m.push.To(r), Nil);
  }

  lemma Replacing(m: ParserModel, r: Id, i: Id, to: Id, s: Known)
    requires 0 <= i <= to <= Length(m.pop.items)
    ensures if m.pop.items[i..to] <= Spelling(s) then Spelling(Replaced(m, r, i, to, s)) == m.push.Row(r) + Spelling(s)[to - i..]
            else Replaced(m, r, i, to, s).Nil?
    decreases (to - i)
  {
    reveal Replaced();
    if i == to {
      Stacking(m.push.items, m.push.From(r), m.push.To(r), s);
    } else if s.Cons? {
      Replacing(m, r, i + 1, to, s.rest);
      assert m.pop.items[i..to] == [m.pop.items[i]] + m.pop.items[i + 1..to];
      Beheading(m.pop.items[i], m.pop.items[i + 1..to], s.top, Spelling(s.rest));
    }
  }

  lemma Beheading(x: Id, u: seq<Id>, y: Id, v: seq<Id>)
    ensures [x] + u <= [y] + v <==> x == y && u <= v
    ensures u <= v ==> ([y] + v)[|u| + 1..] == v[|u|..]
  {
    assert ([x] + u)[1..] == u && ([y] + v)[1..] == v && ([x] + u)[0] == x;
  }

  lemma Effect(m: ParserModel, r: Id, s: Known)
    ensures if 0 <= r < RuleCount(m) && m.pop.Row(r) <= Spelling(s)
            then Spelling(Rewritten(m, r, s)) == m.push.Row(r) + Spelling(s)[|m.pop.Row(r)|..]
            else Rewritten(m, r, s).Nil?
  {
    hide Spelling;
    reveal Rewritten();
    Replacing(m, r, m.pop.From(r), m.pop.To(r), s);
  }

  lemma Above(pop: seq<Id>, push: seq<Id>, known: seq<Id>, below: seq<Id>)
    ensures pop <= known <==> pop <= known + below && |pop| <= |known|
    ensures pop <= known ==> push + (known + below)[|pop|..] == (push + known[|pop|..]) + below
  {
  }

  // The theorem of this file.
  lemma Perform(m: ParserModel, r: Id, s: Known, below: seq<Id>, word: seq<Id>, held: Id) returns (next: Situation<Id>)
    requires Rewritten(m, r, s).Cons? && held >= None && Suits(m, r, held)
    ensures next == Situation(Spelling(Rewritten(m, r, s)) + below, Appended(word, Emitted(m, r, held)), LabelOf(HeldAfter(m, r, held)))
    ensures var c, rule := Situation(Spelling(s) + below, word, LabelOf(held)), m.RuleAt(r);
            && rule in m.Meaning().rules && rule.event == LabelOf(EventOf(m, r)) && Applies(c, rule)
            && next == Applied(m.Meaning(), c, rule)
            && (ParserReaches(m.Meaning(), c) ==> ParserReaches(m.Meaning(), next))
  {
    hide Spelling, ParserReaches, m.pop.Row, At;
    Effect(m, r, s);
    ParserBasics(m);
    var rule := RuleOf(m, r);
    var c := Situation(Spelling(s) + below, word, LabelOf(held));
    Above(rule.pop, rule.push, Spelling(s), below);
    next := Applied(m.Meaning(), c, rule);
    if ParserReaches(m.Meaning(), c) {
      Onwards(m.Meaning(), c, rule);
    }
  }
}
