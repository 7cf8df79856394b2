include "Joints.dfy"

// No supervisor marks more than the result, if the plant has a strategy that punishes every step outside it.
//
// The strategy is an automaton of joint steps. It follows the result as long as that has an edge, and its stack remembers which
// loss it is playing out. Suppose that some supervisor marks a word which the result does not. Each head has one of three rules,
// and each rule hands such a word on to a next configuration:
//
//   Silent   The head has a silent edge.
//   Offers   It has an edge for each event that all parts allow. If they have all marked, the result marks too.
//   Forces   The plants can do an uncontrollable event. Some part refuses it, or the head has its edge and leaves the result.
//
// The first two use up the word or a silent run. The third may make the word longer, so states and symbols have levels, and
// its edge must lead below the level of the symbol that it pops. So must every edge from a state of another level than its
// symbol. Then each symbol is popped in the end, but nothing pops the bottom of the stack.
module Losers {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Sides
  import opened Parts
  import opened Joints

  // The word so far, the rest by which the other supervisor marks it, and a bound on the silent steps before the next event.
  datatype Rival = Rival(ghost word: seq<Id>, ghost rest: seq<Id>, ghost wait: nat)

  ghost predicate IsCloser(one: Rival, other: Rival) {
    |one.rest| < |other.rest| || (|one.rest| == |other.rest| && one.wait < other.wait)
  }

  class Strategy {
    const joint: Joint
    const result: Side
    const stateLevels: Ids
    const symbolLevels: Ids

    constructor (joint: Joint, result: Side, stateLevels: Ids, symbolLevels: Ids) {
      this.joint, this.result, this.stateLevels, this.symbolLevels := joint, result, stateLevels, symbolLevels;
    }

    // ---- The check ----

    predicate IsLevel(p: Id, x: Id) reads * { At(stateLevels, p) == At(symbolLevels, x) }

    predicate IsUnder(level: Id, x: Id, strictly: bool) reads * {
      level < At(symbolLevels, x) || (!strictly && level == At(symbolLevels, x))
    }

    opaque predicate {:tailrecursion} WordIsUnder(e: Id, x: Id, i: Id, strictly: bool) reads *
      decreases joint.table.edges.End(e) as int - i as int
    {
      if i >= joint.table.edges.End(e) then true
      else if !IsUnder(At(symbolLevels, joint.table.edges.Symbol(e, x, i)), x, strictly) then false
      else WordIsUnder(e, x, i + 1, strictly)
    }

    predicate Sinks(e: Id, x: Id, strictly: bool) reads * {
      IsUnder(At(stateLevels, joint.table.edges.Target(e)), x, strictly) && WordIsUnder(e, x, joint.table.edges.Begin(e), strictly)
    }

    opaque predicate Follows(p: Id, x: Id, e: Id) reads * {
      var a := joint.table.edges.Event(e);
      var k := result.own.With(result.State(p), result.Top(p, x), a);
      k != None && result.own.Event(k) == a && result.Mirrors(p, x, e, k)
    }

    opaque predicate Plays(p: Id, x: Id, a: Id, forced: bool) reads * {
      var e := joint.table.edges.With(p, x, a);
      && joint.Has(p, x, a) && joint.IsStep(p, x, e) && Sinks(e, x, forced || !IsLevel(p, x))
      && (result.State(joint.table.edges.Target(e)) == None || (!forced && Follows(p, x, e)))
    }

    predicate OffersEvent(p: Id, x: Id, a: Id) reads * { joint.All(Allows, p, x, a) && joint.IsKnown(a) ==> Plays(p, x, a, false) }

    opaque predicate OffersEvents(p: Id, x: Id) reads * {
      forall a | 0 <= a < joint.Letters() :: OffersEvent(p, x, a)
    } by method {
      reveal OffersEvents();
      for a := 0 to joint.Letters() invariant forall b | 0 <= b < a :: OffersEvent(p, x, b) {
        if !OffersEvent(p, x, a) { return false; }
      }
      return true;
    }

    predicate Offers(p: Id, x: Id) reads * {
      (joint.All(HasMarked, p, x, None) ==> result.State(p) != None && result.own.Marks(result.State(p))) && OffersEvents(p, x)
    }

    predicate ForcesEvent(p: Id, x: Id, a: Id) reads * { joint.Demands(p, x, a) && (!joint.All(Allows, p, x, a) || Plays(p, x, a, true)) }

    opaque predicate Forces(p: Id, x: Id) reads * {
      exists a | 0 <= a < joint.Letters() :: ForcesEvent(p, x, a)
    } by method {
      reveal Forces();
      for a := 0 to joint.Letters() invariant forall b | 0 <= b < a :: !ForcesEvent(p, x, b) {
        if ForcesEvent(p, x, a) { return true; }
      }
      return false;
    }

    opaque predicate HasRule(h: Id) reads * {
      var p, x := joint.table.StateOf(h), joint.table.TopOf(h);
      && joint.All(IsReady, p, x, None)
      && (Plays(p, x, None, false) || (joint.All(Rests, p, x, None) && (Offers(p, x) || Forces(p, x))))
    }

    opaque predicate AllHaveRules() reads * {
      forall h | 0 <= h < joint.table.heads.Count() :: HasRule(h)
    } by method {
      reveal AllHaveRules();
      for h := 0 to joint.table.heads.Count() invariant forall g | 0 <= g < h :: HasRule(g) {
        if !HasRule(h) { return false; }
      }
      return true;
    }

    predicate Wins() reads * { result.product == joint.table.edges && joint.IsSound() && AllHaveRules() }

    // Without a result, the strategy wins from the start.
    predicate HasResult() reads * { result.State(joint.table.edges.model.initial) != None }

    // ---- The proof ----

    opaque ghost predicate Faces(other: iset<seq<Id>>) reads * {
      Wins() && joint.StandsIn() && other <= JointlyMarked(joint.P()) && Controllable(joint.P(), Prefixes(other))
    }

    ghost predicate IsMarkedByResult(p: Id, stack: seq<Id>, rest: seq<Id>) reads * {
      result.State(p) != None && Accepts(result.own.A(), false, result.State(p), result.Stack(p, stack), rest)
    }

    opaque ghost predicate Beats(other: iset<seq<Id>>, p: Id, stack: seq<Id>, r: Rival) reads * {
      joint.Tracks(p, stack, r.word) && joint.Settles(p, stack, r.wait) && r.word + r.rest in other && !IsMarkedByResult(p, stack, r.rest)
    }

    // The rival moves along edge e, and comes closer to marking unless the edge leads strictly down.
    ghost predicate Moves(other: iset<seq<Id>>, p: Id, stack: seq<Id>, r: Rival, e: Id, strictly: bool, next: Rival) reads * {
      && stack != [] && Beats(other, joint.table.edges.Target(e), joint.table.edges.Replace(e, stack), next)
      && Sinks(e, stack[0], strictly) && (strictly || (IsLevel(p, stack[0]) && IsCloser(next, r)))
    }

    lemma Follow(p: Id, stack: seq<Id>, e: Id, rest: seq<Id>)
      requires result.product == joint.table.edges && stack != [] && Follows(p, stack[0], e)
      requires IsMarkedByResult(joint.table.edges.Target(e), joint.table.edges.Replace(e, stack), rest)
      ensures IsMarkedByResult(p, stack, Spell(joint.table.edges.Event(e)) + rest)
    {
      hide joint.table.edges.Replace, joint.table.edges.Fits, result.Top, At;
      reveal Follows();
      var k := result.own.With(result.State(p), result.Top(p, stack[0]), joint.table.edges.Event(e));
      result.Mirror(p, stack, e, k);
      var edge := result.own.Apply(k, result.State(p), result.Stack(p, stack));
      AcceptsAfter(result.own.A(), false, edge, result.Stack(p, stack), rest);
    }

    lemma Play(other: iset<seq<Id>>, p: Id, stack: seq<Id>, r: Rival, a: Id, forced: bool, rest: seq<Id>)
      returns (e: Id, strictly: bool, next: Rival)
      requires Wins() && Beats(other, p, stack, r) && stack != [] && joint.All(IsReady, p, stack[0], None) && Plays(p, stack[0], a, forced)
      requires a >= None && r.word + Spell(a) + rest in other && (forced || r.rest == Spell(a) + rest)
      ensures Moves(other, p, stack, r, e, strictly, next)
    {
      hide joint.table.edges.Replace, joint.table.edges.Fits, Sinks, At;
      reveal Beats(), Plays();
      e, strictly := joint.table.edges.With(p, stack[0], a), forced || !IsLevel(p, stack[0]);
      var target, after := joint.table.edges.Target(e), joint.table.edges.Replace(e, stack);
      joint.TracksAfter(p, stack, r.word, e);
      var _ := joint.Listed(target, after, r.word + Spell(a));
      var wait := joint.Settle(target, after);
      if a == None {
        assert r.wait > 0 && joint.Settles(target, after, r.wait - 1) by { reveal joint.Settles(); }
        wait := r.wait - 1;
      }
      next := Rival(r.word + Spell(a), rest, wait);
      if IsMarkedByResult(target, after, rest) {
        Follow(p, stack, e, rest);
      }
    }

    lemma ByOffer(other: iset<seq<Id>>, p: Id, stack: seq<Id>, r: Rival) returns (e: Id, strictly: bool, next: Rival)
      requires Wins() && Beats(other, p, stack, r) && joint.IsAtRest(p, stack, r.word) && Offers(p, stack[0])
      requires other <= JointlyMarked(joint.P())
      ensures Moves(other, p, stack, r, e, strictly, next)
    {
      hide Moves, JointlyGenerated, AllMark, joint.StandsIn, At;
      reveal Beats(), OffersEvents();
      if r.rest == [] {
        assert r.word + r.rest == r.word;
        joint.Marks(p, stack, r.word);
        result.own.Basics();
        AcceptsHere(result.own.A(), false, result.State(p), result.Stack(p, stack));
        assert false;
      }
      var a, rest := r.rest[0], r.rest[1..];
      assert r.rest == [a] + rest;
      result.Associate(r.word, [a], rest);
      joint.Continues(p, stack, r.word, a, rest);
      assert OffersEvent(p, stack[0], a);
      e, strictly, next := Play(other, p, stack, r, a, false, rest);
    }

    lemma ByForce(other: iset<seq<Id>>, p: Id, stack: seq<Id>, r: Rival) returns (e: Id, strictly: bool, next: Rival)
      requires Wins() && Beats(other, p, stack, r) && joint.IsAtRest(p, stack, r.word) && Forces(p, stack[0])
      requires other <= JointlyMarked(joint.P()) && Controllable(joint.P(), Prefixes(other))
      ensures Moves(other, p, stack, r, e, strictly, next)
    {
      hide Moves, JointlyGenerated, AllMark, AllGenerate, SomeKnows, joint.StandsIn;
      reveal Beats(), Forces();
      var a :| 0 <= a < joint.Letters() && ForcesEvent(p, stack[0], a);
      joint.Demanded(p, stack, r.word, a);
      assert r.word in Prefixes(other);
      assert r.word + [a] in Prefixes(other);
      var rest :| r.word + [a] + rest in other;
      joint.Continues(p, stack, r.word, a, rest);
      e, strictly, next := Play(other, p, stack, r, a, true, rest);
    }

    lemma Progress(other: iset<seq<Id>>, p: Id, stack: seq<Id>, r: Rival) returns (e: Id, strictly: bool, next: Rival)
      requires Faces(other) && Beats(other, p, stack, r)
      ensures Moves(other, p, stack, r, e, strictly, next)
    {
      hide Moves, Offers, JointlyMarked, Controllable, Prefixes, IsMarkedByResult, joint.StandsIn, At;
      reveal Faces(), Beats();
      var h := joint.Listed(p, stack, r.word);
      assert HasRule(h) by { reveal AllHaveRules(); }
      reveal HasRule();
      if Plays(p, stack[0], None, false) {
        assert r.word + Spell(None) == r.word;
        e, strictly, next := Play(other, p, stack, r, None, false, r.rest);
      } else if Offers(p, stack[0]) {
        e, strictly, next := ByOffer(other, p, stack, r);
      } else {
        e, strictly, next := ByForce(other, p, stack, r);
      }
    }

    // A state at the level of the symbol x is one that the rival has reached without ever being forced.
    ghost predicate Gains(p: Id, x: Id, strictly: bool, now: Rival, first: Rival) reads * {
      IsUnder(At(stateLevels, p), x, strictly) && (IsLevel(p, x) ==> IsCloser(now, first))
    }

    lemma PopWord(other: iset<seq<Id>>, e: Id, x: Id, i: Id, strictly: bool, p: Id, below: seq<Id>, r: Rival, first: Rival)
      returns (t: Id, last: Rival)
      requires Faces(other) && Beats(other, p, joint.table.edges.Word(e, x, i) + below, r)
      requires WordIsUnder(e, x, i, strictly) && Gains(p, x, strictly, r, first)
      ensures Beats(other, t, below, last) && Gains(t, x, strictly, last, first)
      decreases At(symbolLevels, x) as int + 0x8000_0000, if strictly then 0 else 2, |first.rest|, first.wait, 0,
                joint.table.edges.End(e) as int - i as int
    {
      var edges := joint.table.edges;
      hide edges.Symbol, edges.End, At;
      reveal WordIsUnder();
      if i >= edges.End(e) {
        assert edges.Word(e, x, i) + below == below;
        t, last := p, r;
      } else {
        var y, rest := edges.Symbol(e, x, i), edges.Word(e, x, i + 1) + below;
        assert edges.Word(e, x, i) + below == [y] + rest;
        t, last := PopHead(other, p, y, rest, r);
        t, last := PopWord(other, e, x, i + 1, strictly, t, below, last, first);
      }
    }

    lemma PopHead(other: iset<seq<Id>>, p: Id, x: Id, below: seq<Id>, r: Rival) returns (t: Id, last: Rival)
      requires Faces(other) && Beats(other, p, [x] + below, r)
      ensures Beats(other, t, below, last) && Gains(t, x, !IsLevel(p, x), last, r)
      decreases At(symbolLevels, x) as int + 0x8000_0000, if IsLevel(p, x) then 2 else 1, |r.rest|, r.wait, 1
    {
      var edges := joint.table.edges;
      hide edges.Word, At;
      var e, strictly, next := Progress(other, p, [x] + below, r);
      assert ([x] + below)[1..] == below;
      t, last := PopWord(other, e, x, edges.Begin(e), strictly, edges.Target(e), below, next, r);
    }

    // The theorem of this file.
    lemma Covers(other: iset<seq<Id>>, word: seq<Id>)
      requires Faces(other) && word in other && (HasResult() ==> result.Starts())
      ensures HasResult() && word in MarkedLanguage(result.own.A())
    {
      hide JointlyMarked, Controllable, Prefixes, MarkedLanguage, joint.StandsIn, result.Top, result.HasLag, At;
      assert Wins() by { reveal Faces(); }
      var p := joint.table.edges.model.initial;
      if !IsMarkedByResult(p, [Bottom], word) {
        reveal Beats();
        joint.TracksAtStart();
        var _ := joint.Listed(p, [Bottom], []);
        var wait := joint.Settle(p, [Bottom]);
        assert [] + word == word && [Bottom] + [] == [Bottom];
        var t, last := PopHead(other, p, Bottom, [], Rival([], word, wait));
        var _ := joint.Listed(t, [], last.word);
        assert false;
      }
      result.StartStack();
      result.own.Basics();
      InLanguage(result.own.A(), false, word);
    }

    lemma IsLeastRestrictive(language: iset<seq<Id>>)
      requires Wins() && joint.StandsIn() && (HasResult() ==> result.Starts() && language == MarkedLanguage(result.own.A()))
      ensures LeastRestrictive(joint.P(), language)
    {
      hide JointlyMarked, Controllable, Prefixes, MarkedLanguage, joint.StandsIn, result.Starts;
      forall other, word | other <= JointlyMarked(joint.P()) && Controllable(joint.P(), Prefixes(other)) && word in other
        ensures word in language
      {
        reveal Faces();
        Covers(other, word);
      }
    }
  }
}
