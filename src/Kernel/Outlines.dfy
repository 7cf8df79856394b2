include "RuleTrees.dfy"

// What is known of the stacks that a parser reaches, from a list of heads: a state with the symbol below it.
//
// Every reachable head is listed, or has an open state. The rules of an LR parser also keep the whole stack a path of listed heads.
// On such stacks the kernel can try all that may lie below a state, and so see that the state always goes on to mark.
module Outlines {
  import opened Spec
  import opened Encoding
  import opened Lookup
  import opened Parses
  import opened Rules
  import opened RuleTrees

  // How many rules and looks below a state it may take to finish. This also bounds the depth of the recursion.
  const Reach: Id := 200

  class Outline {
    const rules: RuleTree
    const heads: Pairs
    const open: Ids

    // This is 1 for the states from which the parser can mark without another event.
    const finishing: Ids

    constructor (rules: RuleTree, heads: Pairs, open: Ids, finishing: Ids) {
      this.rules, this.heads, this.open, this.finishing := rules, heads, open, finishing;
    }

    ghost function M(): Parser<Id> reads * { rules.parser.Meaning() }

    // ---- Heads ----

    predicate Allows(q: Id, x: Id) reads * { At(open, q) == 1 || heads.Number(q, x) != None }

    predicate PushIsListed(r: Id) reads * {
      var push := rules.parser.push;
      var i := push.From(r);
      i < push.To(r) && if i + 1 == push.To(r) then At(open, push.items[i]) == 1 else Allows(push.items[i], push.items[i + 1])
    }

    opaque predicate ListsHeads() reads * {
      forall r | 0 <= r < RuleCount(rules.parser) :: PushIsListed(r)
    } by method {
      hide PushIsListed;
      reveal ListsHeads();
      for r := 0 to RuleCount(rules.parser) invariant forall q | 0 <= q < r :: PushIsListed(q) {
        if !PushIsListed(r) { return false; }
      }
      return true;
    }

    lemma HeadIsAllowed(c: Situation<Id>)
      requires ListsHeads() && ParserReaches(M(), c) && |c.stack| >= 2
      ensures Allows(c.stack[0], c.stack[1])
    {
      hide ParserReaches, At;
      var n := Distance(M(), c);
      if n == 0 {
        AtStart(M(), c);
      } else {
        var before, rule := LastRule(M(), c, n);
        var r := NumberOfRule(rules.parser, rule);
        assert PushIsListed(r) by { reveal ListsHeads(); }
        assert c.stack[0] == rule.push[0] && (|rule.push| >= 2 ==> c.stack[1] == rule.push[1]);
      }
    }

    // ---- Paths ----

    // The rule puts one state on the last one that it pops.
    predicate ExtendsPath(r: Id) reads * {
      var pop, push := rules.parser.pop, rules.parser.push;
      var i := push.From(r);
      && pop.From(r) < pop.To(r) && push.To(r) - i == 2 && push.items[i + 1] == pop.items[pop.To(r) - 1]
      && push.items[i] != rules.parser.initial && heads.Number(push.items[i], push.items[i + 1]) != None
    }

    opaque predicate KeepsPaths() reads * {
      forall r | 0 <= r < RuleCount(rules.parser) :: ExtendsPath(r)
    } by method {
      hide ExtendsPath;
      reveal KeepsPaths();
      for r := 0 to RuleCount(rules.parser) invariant forall q | 0 <= q < r :: ExtendsPath(q) {
        if !ExtendsPath(r) { return false; }
      }
      return true;
    }

    ghost predicate IsPathAt(stack: seq<Id>, i: int) reads * {
      0 <= i < |stack| ==>
        if i == |stack| - 1 then stack[i] == rules.parser.initial
        else stack[i] != rules.parser.initial && heads.Number(stack[i], stack[i + 1]) != None
    }

    lemma Extension(r: Id)
      requires KeepsPaths() && 0 <= r < RuleCount(rules.parser)
      ensures var pop, push := rules.parser.pop.Row(r), rules.parser.push.Row(r);
              && pop != [] && |push| == 2 && push[1] == Last(pop) && push[0] == At(rules.parser.push.items, rules.parser.push.From(r))
              && push[0] != rules.parser.initial && heads.Number(push[0], push[1]) != None
    {
      assert ExtendsPath(r) by { reveal KeepsPaths(); }
    }

    lemma IsPath(c: Situation<Id>, n: nat, i: int)
      requires KeepsPaths() && ReachesIn(M(), c, n)
      ensures c.stack != [] && IsPathAt(c.stack, i)
      decreases n
    {
      hide ParserReaches, rules.parser.pop.Row, EventOf, At;
      ParserBasics(rules.parser);
      if n == 0 {
        AtStart(M(), c);
      } else {
        var before, rule := LastRule(M(), c, n);
        var r := NumberOfRule(rules.parser, rule);
        Extension(r);
        IsPath(before, n - 1, i - 2 + |rule.pop|);
        assert c.stack == [rule.push[0]] + before.stack[|rule.pop| - 1..];
      }
    }

    // ---- Finishing ----

    // Whether the parser marks from the known top s, of which all but one symbol were seen below the state that is claimed
    // to finish. Once the stack is lower than it was, the claims may be used.
    opaque predicate Finishes(s: Known, seen: Id, fuel: Id) reads *
      requires 0 <= fuel <= Reach && 0 <= seen <= Reach - fuel
      decreases fuel, 0
    {
      if s.Nil? then false
      else if IsFinal(rules.parser, s.top) || (At(finishing, s.top) == 1 && HasAtMost(s, seen)) then true
      else if fuel == 0 then false
      else
        var r, x := rules.RuleFor(s, rules.parser.end), Deepest(s);
        if r == None then x != rules.parser.initial && AllFinish(s, heads.rows.From(x), heads.rows.To(x), seen + 1, fuel - 1)
        else
          && (EventOf(rules.parser, r) == None || EventOf(rules.parser, r) == rules.parser.end)
          && Finishes(Rewritten(rules.parser, r, s), seen, fuel - 1)
    }

    // The same for the symbol of each of these heads under s.
    opaque predicate AllFinish(s: Known, from: Id, to: Id, seen: Id, fuel: Id) reads *
      requires 0 <= from <= to && 0 <= fuel <= Reach && 0 <= seen <= Reach - fuel
      decreases fuel, to - from
    {
      if to - from <= 1 then from == to || Finishes(Deepened(s, heads.Second(from)), seen, fuel)
      else
        var middle := from + (to - from) / 2;
        AllFinish(s, from, middle, seen, fuel) && AllFinish(s, middle, to, seen, fuel)
    }

    predicate ClaimHolds(q: Id) reads * { At(finishing, q) == 1 ==> Finishes(Cons(q, Nil), 0, Reach) }

    opaque predicate ClaimsHold() reads * {
      forall q | 0 <= q < Length(finishing) :: ClaimHolds(q)
    } by method {
      hide ClaimHolds;
      reveal ClaimsHold();
      for q := 0 to Length(finishing) invariant forall p | 0 <= p < q :: ClaimHolds(p) {
        if !ClaimHolds(q) { return false; }
      }
      return true;
    }

    opaque predicate IsSound() reads * { ListsHeads() && (Length(finishing) == 0 || (KeepsPaths() && ClaimsHold())) }

    predicate CanMark(q: Id, held: Id) reads * {
      (held == None || held == rules.parser.end) && (IsFinal(rules.parser, q) || At(finishing, q) == 1)
    }

    lemma Pick(s: Known, from: Id, to: Id, seen: Id, fuel: Id, h: Id)
      requires 0 <= from <= h < to && 0 <= fuel <= Reach && 0 <= seen <= Reach - fuel && AllFinish(s, from, to, seen, fuel)
      ensures Finishes(Deepened(s, heads.Second(h)), seen, fuel)
      decreases (to - from)
    {
      hide At;
      reveal AllFinish();
      var middle := from + (to - from) / 2;
      if to - from > 1 {
        if h < middle { Pick(s, from, middle, seen, fuel, h); } else { Pick(s, middle, to, seen, fuel, h); }
      }
    }

    lemma HeadBelow(c: Situation<Id>, i: nat) returns (h: Id)
      requires KeepsPaths() && ParserReaches(M(), c) && i < |c.stack| && c.stack[i] != rules.parser.initial
      ensures i + 1 < |c.stack| && heads.rows.From(c.stack[i]) <= h < heads.rows.To(c.stack[i]) && heads.Second(h) == c.stack[i + 1]
    {
      hide ParserReaches;
      var n := Distance(M(), c);
      IsPath(c, n, i);
      h := heads.Number(c.stack[i], c.stack[i + 1]);
      reveal heads.Number();
    }

    lemma Claimed(q: Id)
      requires ClaimsHold() && At(finishing, q) == 1
      ensures Finishes(Cons(q, Nil), 0, Reach) && Spelling(Cons(q, Nil)) == [q]
    {
      assert ClaimHolds(q) by { reveal ClaimsHold(); }
    }

    lemma Finish(s: Known, below: seq<Id>, word: seq<Id>, held: Id, seen: Id, fuel: Id)
      requires KeepsPaths() && ClaimsHold() && 0 <= fuel <= Reach && 0 <= seen <= Reach - fuel && Finishes(s, seen, fuel)
      requires held >= None && (held == None || held == rules.parser.end)
      requires ParserReaches(M(), Situation(Spelling(s) + below, word, LabelOf(held)))
      ensures word in MarkedByParser(M())
      decreases |below| + seen as int, fuel
    {
      hide ParserReaches, MarkedByParser, GeneratedByParser, Applies, Applied, At;
      reveal Finishes();
      var m, c := rules.parser, Situation(Spelling(s) + below, word, LabelOf(held));
      assert c.stack[0] == s.top;
      var r := rules.RuleFor(s, m.end);
      if IsFinal(m, s.top) {
        ParserBasics(m);
        IsGenerated(M(), c);
      } else if At(finishing, s.top) == 1 && HasAtMost(s, seen) {
        AtMost(s, seen);
        Claimed(s.top);
        assert c.stack == [s.top] + c.stack[1..];
        Finish(Cons(s.top, Nil), c.stack[1..], word, held, 0, Reach);
      } else if r == None {
        var x := Deepest(s);
        Deepening(s, x);
        var h := HeadBelow(c, |Spelling(s)| - 1);
        Pick(s, heads.rows.From(x), heads.rows.To(x), seen + 1, fuel - 1, h);
        Deepening(s, below[0]);
        assert c.stack == (Spelling(s) + [below[0]]) + below[1..];
        Finish(Deepened(s, below[0]), below[1..], word, held, seen + 1, fuel - 1);
      } else {
        var _ := Perform(m, r, s, below, word, held);
        Finish(Rewritten(m, r, s), below, word, HeldAfter(m, r, held), seen, fuel - 1);
      }
    }

    lemma DoesMark(c: Situation<Id>, held: Id)
      requires IsSound() && ParserReaches(M(), c) && c.stack != [] && held >= None && c.held == LabelOf(held) && CanMark(c.stack[0], held)
      ensures c.word in MarkedByParser(M())
    {
      hide ParserReaches, MarkedByParser, GeneratedByParser;
      reveal IsSound();
      ParserBasics(rules.parser);
      IsGenerated(M(), c);
      if !IsFinal(rules.parser, c.stack[0]) {
        Claimed(c.stack[0]);
        assert c.stack == [c.stack[0]] + c.stack[1..];
        Finish(Cons(c.stack[0], Nil), c.stack[1..], c.word, held, 0, Reach);
      }
    }
  }

  opaque predicate {:tailrecursion} HasAtMost(s: Known, n: Id) {
    if s.Nil? then true else if n <= 0 then false else HasAtMost(s.rest, n - 1)
  }

  opaque function {:tailrecursion} Deepest(s: Known): Id {
    if s.Nil? then None else if s.rest.Nil? then s.top else Deepest(s.rest)
  }

  opaque function Deepened(s: Known, x: Id): Known {
    if s.Nil? then Cons(x, Nil) else Cons(s.top, Deepened(s.rest, x))
  }

  lemma AtMost(s: Known, n: Id)
    requires n >= 0 && HasAtMost(s, n)
    ensures |Spelling(s)| <= n as int
  {
    reveal HasAtMost();
    if s.Cons? { AtMost(s.rest, n - 1); }
  }

  lemma Deepening(s: Known, x: Id)
    ensures Spelling(Deepened(s, x)) == Spelling(s) + [x] && (s.Cons? ==> Deepest(s) == Last(Spelling(s)))
  {
    reveal Deepened(), Deepest();
    if s.Cons? { Deepening(s.rest, x); }
  }
}
