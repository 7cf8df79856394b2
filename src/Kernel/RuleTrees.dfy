include "Lookup.dfy"
include "Rules.dfy"

// A tree of the pop words finds the rule for a stack and a lookahead. If it finds every rule wherever that applies, the parser is
// deterministic. If its quiet runs on the push word of each rule alone come to an end, it has no lifelock. Neither asks what is reachable.
module RuleTrees {
  import opened Spec
  import opened Encoding
  import opened Lookup
  import opened Parses
  import opened Rules

  // How many steps a quiet run on a push word may take.
  const Patience: Id := 1000

  class RuleTree {
    const parser: ParserModel

    // The root is 0, and pair i is the node i + 1: its parent, and the symbol that leads there.
    const nodes: Pairs

    // A node with an event or None, and the rule that has this pop word and event.
    const slots: Pairs
    const owners: Ids

    constructor (parser: ParserModel, nodes: Pairs, slots: Pairs, owners: Ids) {
      this.parser, this.nodes, this.slots, this.owners := parser, nodes, slots, owners;
    }

    opaque function Child(n: Id, x: Id): Id reads * {
      var i := nodes.Number(n, x);
      if i == None then None else i + 1
    }

    predicate IsBare(n: Id) reads * { slots.rows.From(n) == slots.rows.To(n) }

    opaque function Owner(n: Id, event: Id): Id reads * {
      if IsBare(n) then None else
      var silent := At(owners, slots.Number(n, None));
      if silent != None then silent else At(owners, slots.Number(n, event))
    }

    opaque function {:tailrecursion} Descend(n: Id, s: Known, event: Id): Id reads *
      decreases s
    {
      var r := Owner(n, event);
      if r != None || s.Nil? || n == None then r else Descend(Child(n, s.top), s.rest, event)
    }

    // The rule that is silent or has this event.
    function RuleFor(s: Known, event: Id): Id reads * { Descend(0, s, event) }

    // ---- Determinism ----

    opaque predicate {:tailrecursion} IsFound(r: Id, n: Id, i: Id, to: Id) reads *
      requires 0 <= i <= to <= Length(parser.pop.items)
      decreases (to - i)
    {
      if i == to then Owner(n, EventOf(parser, r)) == r
      else if n == None || !(IsBare(n) || (EventOf(parser, r) != None && Owner(n, EventOf(parser, r)) == None)) then false
      else IsFound(r, Child(n, parser.pop.items[i]), i + 1, to)
    }

    predicate IsFiled(r: Id) reads * { IsFound(r, 0, parser.pop.From(r), parser.pop.To(r)) }

    opaque predicate IsComplete() reads * {
      forall r | 0 <= r < RuleCount(parser) :: IsFiled(r)
    } by method {
      reveal IsComplete();
      for r := 0 to RuleCount(parser) invariant forall q | 0 <= q < r :: IsFiled(q) {
        if !IsFiled(r) { return false; }
      }
      return true;
    }

    lemma Descent(r: Id, n: Id, i: Id, to: Id, s: Known, event: Id)
      requires r >= 0 && 0 <= i <= to <= Length(parser.pop.items) && IsFound(r, n, i, to)
      requires parser.pop.items[i..to] <= Spelling(s) && (EventOf(parser, r) == None || EventOf(parser, r) == event)
      ensures Descend(n, s, event) == r
      decreases (to - i)
    {
      hide At;
      reveal IsFound(), Descend(), Owner();
      if i < to {
        assert parser.pop.items[i..to] == [parser.pop.items[i]] + parser.pop.items[i + 1..to];
        Beheading(parser.pop.items[i], parser.pop.items[i + 1..to], s.top, Spelling(s.rest));
        Descent(r, Child(n, s.top), i + 1, to, s.rest, event);
      }
    }

    lemma Finds(r: Id, s: Known, event: Id)
      requires IsComplete() && 0 <= r < RuleCount(parser) && parser.pop.Row(r) <= Spelling(s)
      requires EventOf(parser, r) == None || EventOf(parser, r) == event
      ensures RuleFor(s, event) == r
    {
      hide Spelling, EventOf;
      assert IsFiled(r) by { reveal IsComplete(); }
      Descent(r, 0, parser.pop.From(r), parser.pop.To(r), s, event);
    }

    lemma DoNotClash(c: Situation<Id>, one: Rule<Id>, other: Rule<Id>)
      requires IsComplete() && one in parser.Meaning().rules && other in parser.Meaning().rules && Applies(c, one) && Applies(c, other)
      ensures one == other || (one.event.Event? && other.event.Event? && one.event != other.event)
    {
      hide Spelling, parser.pop.Row, At;
      var r := NumberOfRule(parser, one);
      var q := NumberOfRule(parser, other);
      if one.event.Silent? || other.event.Silent? || one.event == other.event {
        var s := KnownAs(c.stack);
        var event := if one.event.Silent? then EventOf(parser, q) else EventOf(parser, r);
        Finds(r, s, event);
        Finds(q, s, event);
      }
    }

    lemma IsDeterministic()
      requires IsComplete()
      ensures DeterministicParser(parser.Meaning())
    {
      hide ParserReaches, Applies;
      forall c, r, s | r in parser.Meaning().rules && s in parser.Meaning().rules && r != s && Applies(c, r) && Applies(c, s)
        ensures r.event.Event? && s.event.Event? && r.event != s.event
      {
        DoNotClash(c, r, s);
      }
    }

    // ---- Lifelocks. A rule is quiet if it is silent or has the lookahead, which is the fixed event or else the end marker. ----

    function NextLookahead(r: Id, a: Id): Id reads * { if EventOf(parser, r) == None || Fixes(parser, r) then a else parser.end }

    opaque predicate {:tailrecursion} Halts(s: Known, a: Id, fuel: Id) reads *
      decreases fuel
    {
      var r := RuleFor(s, a);
      if r == None then true else if fuel <= 0 then false else Halts(Rewritten(parser, r, s), NextLookahead(r, a), fuel - 1)
    }

    predicate HaltsAfter(r: Id, a: Id) reads * { Halts(Pushed(parser, r, Nil), NextLookahead(r, a), Patience) }

    predicate Lists(lookaheads: Ids, a: Id) reads * { Search(lookaheads, 0, Length(lookaheads), a) != None }

    opaque predicate AlwaysHaltsAfter(lookaheads: Ids, r: Id) reads * {
      forall i | 0 <= i < Length(lookaheads) :: HaltsAfter(r, At(lookaheads, i))
    } by method {
      hide HaltsAfter;
      reveal AlwaysHaltsAfter();
      for i := 0 to Length(lookaheads) invariant forall j | 0 <= j < i :: HaltsAfter(r, At(lookaheads, j)) {
        if !HaltsAfter(r, At(lookaheads, i)) { return false; }
      }
      return true;
    }

    predicate RuleHalts(lookaheads: Ids, r: Id) reads * {
      if EventOf(parser, r) == None then AlwaysHaltsAfter(lookaheads, r)
      else HaltsAfter(r, EventOf(parser, r)) && (Fixes(parser, r) ==> Lists(lookaheads, EventOf(parser, r)))
    }

    opaque predicate AllHalt(lookaheads: Ids) reads * {
      forall r | 0 <= r < RuleCount(parser) :: RuleHalts(lookaheads, r)
    } by method {
      hide RuleHalts;
      reveal AllHalt();
      for r := 0 to RuleCount(parser) invariant forall q | 0 <= q < r :: RuleHalts(lookaheads, q) {
        if !RuleHalts(lookaheads, r) { return false; }
      }
      return true;
    }

    predicate RulesOutLifelocks(lookaheads: Ids) reads * { Lists(lookaheads, parser.end) && IsComplete() && AllHalt(lookaheads) }

    ghost function LookaheadOf(c: Situation<Id>): Id { if c.held.Silent? then parser.end else c.held.name }

    lemma IsListed(lookaheads: Ids, c: Situation<Id>, n: nat)
      requires RulesOutLifelocks(lookaheads) && ReachesIn(parser.Meaning(), c, n)
      ensures Lists(lookaheads, LookaheadOf(c))
      decreases n
    {
      hide Lists, HaltsAfter, ParserReaches, parser.pop.Row, At;
      if n == 0 {
        AtStart(parser.Meaning(), c);
      } else {
        var before, rule := LastRule(parser.Meaning(), c, n);
        IsListed(lookaheads, before, n - 1);
        var r := NumberOfRule(parser, rule);
        assert RuleHalts(lookaheads, r) by { reveal AllHalt(); }
      }
    }

    lemma QuietRule(lookaheads: Ids, c: Situation<Id>, next: Situation<Id>) returns (r: Id)
      requires RulesOutLifelocks(lookaheads) && Lists(lookaheads, LookaheadOf(c))
      requires ParserStep(parser.Meaning(), c, next) && next.word == c.word
      ensures 0 <= r < RuleCount(parser) && (EventOf(parser, r) == None || EventOf(parser, r) == LookaheadOf(c))
      ensures parser.pop.Row(r) <= c.stack && next.stack == parser.push.Row(r) + c.stack[|parser.pop.Row(r)|..]
      ensures LookaheadOf(next) == NextLookahead(r, LookaheadOf(c)) && Lists(lookaheads, LookaheadOf(next))
      ensures HaltsAfter(r, LookaheadOf(c))
    {
      hide HaltsAfter, parser.pop.Row, At;
      ParserBasics(parser);
      var rule :| rule in parser.Meaning().rules && Applies(c, rule) && next == Applied(parser.Meaning(), c, rule);
      r := NumberOfRule(parser, rule);
      assert |next.word| == |c.word|;
      assert RuleHalts(lookaheads, r) by { reveal AllHalt(); }
      reveal AlwaysHaltsAfter();
    }

    // A run either stays within what is known, where it halts, or goes deeper, where it begins anew with a push word.
    lemma Stops(lookaheads: Ids, run: nat -> Situation<Id>, i: nat, s: Known, below: seq<Id>, fuel: Id)
      requires RulesOutLifelocks(lookaheads) && IsEndlessQuietRun(parser.Meaning(), run) && Lists(lookaheads, LookaheadOf(run(i)))
      requires run(i).stack == Spelling(s) + below && Halts(s, LookaheadOf(run(i)), fuel)
      ensures false
      decreases |below|, fuel
    {
      hide ParserStep, Spelling, Lists, LookaheadOf, NextLookahead, EventOf, Pushed, parser.pop.Row, At;
      assert IsQuietAt(parser.Meaning(), run, i);
      hide IsEndlessQuietRun;
      var r := QuietRule(lookaheads, run(i), run(i + 1));
      Above(parser.pop.Row(r), parser.push.Row(r), Spelling(s), below);
      if parser.pop.Row(r) <= Spelling(s) {
        Finds(r, s, LookaheadOf(run(i)));
        Effect(parser, r, s);
        assert fuel > 0 && Halts(Rewritten(parser, r, s), LookaheadOf(run(i + 1)), fuel - 1) by { reveal Halts(); }
        Stops(lookaheads, run, i + 1, Rewritten(parser, r, s), below, fuel - 1);
      } else {
        Pushing(parser, r);
        Stops(lookaheads, run, i + 1, Pushed(parser, r, Nil), run(i).stack[|parser.pop.Row(r)|..], Patience);
      }
    }

    lemma NoLifelock(lookaheads: Ids)
      requires RulesOutLifelocks(lookaheads)
      ensures LifelockFreeParser(parser.Meaning())
    {
      hide ParserStep, ParserReaches, Spelling, Lists, LookaheadOf, NextLookahead, EventOf, Pushed, parser.pop.Row, At;
      forall run: nat -> Situation<Id> | IsEndlessQuietRun(parser.Meaning(), run) ensures !ParserReaches(parser.Meaning(), run(0)) {
        if ParserReaches(parser.Meaning(), run(0)) {
          var n := Distance(parser.Meaning(), run(0));
          IsListed(lookaheads, run(0), n);
          assert IsQuietAt(parser.Meaning(), run, 0);
          var r := QuietRule(lookaheads, run(0), run(1));
          Pushing(parser, r);
          Stops(lookaheads, run, 1, Pushed(parser, r, Nil), run(0).stack[|parser.pop.Row(r)|..], Patience);
        }
      }
    }
  }
}
