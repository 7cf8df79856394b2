include "Joints.dfy"

// A closed loop whose edges are joint steps lies within plants and specifications. Whether it is controllable, and marks where
// they all do, shows at the heads where its silent runs end.
module Loops {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Parts
  import opened Joints

  // A whole loop has every word that plants and specifications generate together.
  datatype Goals = Goals(controllable: bool, within: bool, whole: bool)

  // ---- The check ----

  predicate MemberIsStep(loop: Joint, p: Id, x: Id, m: Id) reads * { loop.IsStep(p, x, At(loop.table.edges.edgeOfMember, m)) }

  predicate GroupIsSteps(loop: Joint, p: Id, x: Id, g: Id) reads * {
    forall m | loop.table.edges.members.From(g) <= m < loop.table.edges.members.To(g) :: MemberIsStep(loop, p, x, m)
  } by method {
    var from := loop.table.edges.members.From(g);
    for m := from to loop.table.edges.members.To(g) invariant forall n | from <= n < m :: MemberIsStep(loop, p, x, n) {
      if !MemberIsStep(loop, p, x, m) { return false; }
    }
    return true;
  }

  predicate Grants(loop: Joint, goals: Goals, p: Id, x: Id, a: Id) reads * {
    (goals.controllable && loop.Demands(p, x, a)) || (goals.whole && loop.All(Allows, p, x, a) && loop.IsKnown(a)) ==> loop.Has(p, x, a)
  }

  opaque predicate GrantsAll(loop: Joint, goals: Goals, p: Id, x: Id) reads * {
    forall a | 0 <= a < loop.Letters() :: Grants(loop, goals, p, x, a)
  } by method {
    reveal GrantsAll();
    for a := 0 to loop.Letters() invariant forall b | 0 <= b < a :: Grants(loop, goals, p, x, b) {
      if !Grants(loop, goals, p, x, a) { return false; }
    }
    return true;
  }

  opaque predicate HeadConforms(loop: Joint, goals: Goals, p: Id, x: Id) reads * {
    var edges := loop.table.edges;
    && loop.All(IsReady, p, x, None) && GroupIsSteps(loop, p, x, edges.Own(p, x)) && GroupIsSteps(loop, p, x, edges.Shared(p))
    && (goals.within ==> edges.Marks(p) == loop.All(HasMarked, p, x, None))
    && (loop.Has(p, x, None) || (loop.All(Rests, p, x, None) && GrantsAll(loop, goals, p, x)))
  }

  predicate ConformsAt(loop: Joint, goals: Goals, h: Id) reads * {
    HeadConforms(loop, goals, loop.table.StateOf(h), loop.table.TopOf(h))
  }

  opaque predicate Conforms(loop: Joint, goals: Goals) reads * {
    forall h | 0 <= h < loop.table.heads.Count() :: ConformsAt(loop, goals, h)
  } by method {
    reveal Conforms();
    for h := 0 to loop.table.heads.Count() invariant forall g | 0 <= g < h :: ConformsAt(loop, goals, g) {
      if !ConformsAt(loop, goals, h) { return false; }
    }
    return true;
  }

  // ---- The proof ----

  lemma Conform(loop: Joint, goals: Goals, c: Configuration<Id>)
    requires Conforms(loop, goals) && loop.Tracks(c.state, c.stack, c.word)
    ensures loop.Lists(c.state, c.stack) && c.stack != [] && HeadConforms(loop, goals, c.state, c.stack[0])
  {
    reveal Conforms();
    var h := loop.Listed(c.state, c.stack, c.word);
    assert ConformsAt(loop, goals, h);
  }

  lemma TracksAlong(loop: Joint, goals: Goals, d: seq<Configuration<Id>>)
    requires loop.IsSound() && Conforms(loop, goals) && IsInitialDerivation(loop.table.edges.A(), d)
    ensures loop.Tracks(Last(d).state, Last(d).stack, Last(d).word)
    decreases |d|
  {
    var edges := loop.table.edges;
    hide Step, IsMarking, edges.Replace, edges.Fits, At;
    if |d| == 1 {
      edges.Basics();
      loop.TracksAtStart();
    } else {
      var before, edge := LastStep(edges.A(), d);
      var c := Last(before);
      TracksAlong(loop, goals, before);
      Conform(loop, goals, c);
      reveal HeadConforms();
      var e := edges.Locate(edge, c.state, c.stack);
      var _ := edges.Apply(e, c.state, c.stack);
      assert MemberIsStep(loop, c.state, c.stack[0], At(edges.memberOfEdge, e));
      loop.TracksAfter(c.state, c.stack, c.word, e);
    }
  }

  lemma Inspect(loop: Joint, goals: Goals, c: Configuration<Id>)
    requires loop.IsSound() && Conforms(loop, goals) && Reachable(loop.table.edges.A(), c)
    ensures loop.Tracks(c.state, c.stack, c.word) && loop.Lists(c.state, c.stack)
    ensures c.stack != [] && HeadConforms(loop, goals, c.state, c.stack[0])
  {
    hide Step;
    var d :| IsInitialDerivation(loop.table.edges.A(), d) && Last(d) == c;
    TracksAlong(loop, goals, d);
    Conform(loop, goals, c);
  }

  lemma Advance(loop: Joint, c: Configuration<Id>, a: Id) returns (next: Configuration<Id>)
    requires Reachable(loop.table.edges.A(), c) && c.stack != [] && loop.Has(c.state, c.stack[0], a)
    ensures Reachable(loop.table.edges.A(), next)
    ensures var e := loop.table.edges.With(c.state, c.stack[0], a);
            next == Configuration(loop.table.edges.Target(e), c.word + Spell(a), loop.table.edges.Replace(e, c.stack))
  {
    hide Reachable, loop.table.edges.Replace, loop.table.edges.Fits, At;
    var edge := loop.table.edges.Apply(loop.table.edges.With(c.state, c.stack[0], a), c.state, c.stack);
    ReachableAfter(loop.table.edges.A(), c, edge);
    next := After(c, edge);
  }

  lemma RunOn(loop: Joint, c: Configuration<Id>, n: nat) returns (last: Configuration<Id>)
    requires Reachable(loop.table.edges.A(), c) && loop.Settles(c.state, c.stack, n)
    ensures Reachable(loop.table.edges.A(), last) && last.word == c.word
    ensures last.stack != [] ==> !loop.Has(last.state, last.stack[0], None)
    decreases n
  {
    hide Reachable, loop.table.edges.Replace, loop.Has, At;
    reveal loop.Settles();
    last := c;
    if c.stack != [] && loop.Has(c.state, c.stack[0], None) {
      var next := Advance(loop, c, None);
      last := RunOn(loop, next, n - 1);
    }
  }

  lemma RestAfter(loop: Joint, goals: Goals, word: seq<Id>) returns (c: Configuration<Id>)
    requires loop.IsSound() && loop.StandsIn() && Conforms(loop, goals) && word in UnmarkedLanguage(loop.table.edges.A())
    ensures Reachable(loop.table.edges.A(), c) && c.word == word && loop.IsAtRest(c.state, c.stack, word)
    ensures GrantsAll(loop, goals, c.state, c.stack[0])
    ensures goals.within && loop.All(HasMarked, c.state, c.stack[0], None) ==> loop.table.edges.Marks(c.state)
  {
    hide Reachable, GroupIsSteps, loop.StandsIn, loop.Has, At;
    c :| Reachable(loop.table.edges.A(), c) && c.word == word;
    Inspect(loop, goals, c);
    var n := loop.Settle(c.state, c.stack);
    c := RunOn(loop, c, n);
    Inspect(loop, goals, c);
    reveal HeadConforms();
  }

  lemma IsControllable(loop: Joint, goals: Goals)
    requires loop.IsSound() && loop.StandsIn() && Conforms(loop, goals) && goals.controllable
    ensures Controllable(loop.P(), UnmarkedLanguage(loop.table.edges.A()))
  {
    hide Reachable, SomeKnows, AllGenerate, loop.StandsIn, loop.Has, loop.table.edges.Replace, At;
    var language := UnmarkedLanguage(loop.table.edges.A());
    var plants := loop.P().plants;
    forall word, a | word in language && a in loop.P().uncontrollable && SomeKnows(plants, a) && AllGenerate(plants, word + [a])
      ensures word + [a] in language
    {
      var c := RestAfter(loop, goals, word);
      loop.Demand(c.state, c.stack, word, a);
      assert Grants(loop, goals, c.state, c.stack[0], a) by { reveal GrantsAll(); }
      var next := Advance(loop, c, a);
    }
  }

  lemma IsWithin(loop: Joint, goals: Goals)
    requires loop.IsSound() && loop.StandsIn() && Conforms(loop, goals) && goals.within
    ensures Within(loop.P(), loop.table.edges.A())
  {
    hide Reachable, JointlyGenerated, JointlyMarked, GroupIsSteps, loop.StandsIn, loop.Has, At;
    var a := loop.table.edges.A();
    loop.table.edges.Basics();
    forall c | Reachable(a, c)
      ensures c.word in JointlyGenerated(loop.P()) && (c.state in a.marking ==> c.word in JointlyMarked(loop.P())) {
      Inspect(loop, goals, c);
      reveal HeadConforms();
      loop.Generated(c.state, c.stack, c.word);
    }
    forall word | word in UnmarkedLanguage(a) && word in JointlyMarked(loop.P()) ensures word in MarkedLanguage(a) {
      var c := RestAfter(loop, goals, word);
      loop.Marks(c.state, c.stack, word);
    }
  }

  lemma HasPrefix(loop: Joint, goals: Goals, word: seq<Id>, rest: seq<Id>)
    requires loop.IsSound() && loop.StandsIn() && Conforms(loop, goals) && goals.whole && word + rest in JointlyGenerated(loop.P())
    ensures word in UnmarkedLanguage(loop.table.edges.A())
    decreases |word|
  {
    hide Reachable, JointlyGenerated, loop.StandsIn, loop.Has, loop.table.edges.Replace, At;
    if word == [] {
      Stay(loop.table.edges.A(), Start(loop.table.edges.A()));
      FromStart(loop.table.edges.A(), Start(loop.table.edges.A()));
    } else {
      var before, a := word[..|word| - 1], Last(word);
      assert word == before + [a] && before + ([a] + rest) == word + rest;
      HasPrefix(loop, goals, before, [a] + rest);
      var c := RestAfter(loop, goals, before);
      loop.Continues(c.state, c.stack, before, a, rest);
      assert Grants(loop, goals, c.state, c.stack[0], a) by { reveal GrantsAll(); }
      var next := Advance(loop, c, a);
    }
  }

  lemma IsWhole(loop: Joint, goals: Goals)
    requires loop.IsSound() && loop.StandsIn() && Conforms(loop, goals) && goals.whole
    ensures UnmarkedLanguage(loop.table.edges.A()) == JointlyGenerated(loop.P())
  {
    hide Reachable, JointlyGenerated, JointlyMarked, loop.StandsIn, At;
    forall c | Reachable(loop.table.edges.A(), c) ensures c.word in JointlyGenerated(loop.P()) {
      Inspect(loop, goals, c);
      loop.Generated(c.state, c.stack, c.word);
    }
    forall word | word in JointlyGenerated(loop.P()) ensures word in UnmarkedLanguage(loop.table.edges.A()) {
      assert word + [] == word;
      HasPrefix(loop, goals, word, []);
    }
  }
}
