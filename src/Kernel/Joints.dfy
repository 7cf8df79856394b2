include "Parts.dfy"
include "Silence.dfy"

// An automaton whose edges are joint steps of the plants and specifications, with a closed table and no lifelock. Nothing here
// asks that it has all of those steps. Loops.dfy takes the supervisor for it, and Losers.dfy the plant's winning strategy.
module Joints {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Closure
  import opened Silence
  import opened Problems
  import opened Parts

  type PartArray = a: array<Part> | a.Length < 0x7fff_ffff witness *

  // What is asked of each part at a head, with the event or the edge that some of these speak of.
  newtype Question = x: int | 0 <= x < 8

  const IsReady: Question := 0
  const Rests: Question := 1
  const HasMarked: Question := 2
  const Allows: Question := 3
  const PlantAllows: Question := 4
  const Ignores: Question := 5
  const PlantIgnores: Question := 6
  const Joins: Question := 7

  predicate Says(part: Part, question: Question, p: Id, x: Id, about: Id) reads * {
    if question == Joins then part.Joins(p, x, about)
    else if question == Allows then part.Allows(p, x, about)
    else if question == PlantAllows then !part.given.isPlant || part.Allows(p, x, about)
    else if question == Ignores then !part.Knows(about)
    else if question == PlantIgnores then !part.given.isPlant || !part.Knows(about)
    else if question == IsReady then part.IsReady(p, x)
    else if question == Rests then part.Rests(p, x)
    else part.HasMarked(p)
  }

  class Joint {
    const task: Task
    const parts: PartArray
    const table: Table
    const quiet: Table

    constructor (task: Task, parts: PartArray, table: Table, quiet: Table) {
      this.task, this.parts, this.table, this.quiet := task, parts, table, quiet;
    }

    function Count(): Id { parts.Length as Id }

    // No part knows an event from this number on.
    function Letters(): Id { Length(task.uncontrollable) }

    ghost function P(): Problem<Id> reads * { task.Meaning() }

    ghost predicate StandsIn() reads * { forall i | 0 <= i < Count() :: parts[i].StandsIn() }

    // ---- The check ----

    predicate IsFitted(i: Id) reads *
      requires 0 <= i < Count() && parts.Length == task.members.Length
    {
      var part := parts[i];
      && part.given == task.members[i] && Length(part.given.alphabet) <= Letters()
      && part.side.product == table.edges && part.Starts() && part.side.own.IsComplete()
    }

    opaque predicate AllAreFitted() reads * {
      parts.Length == task.members.Length && forall i | 0 <= i < Count() :: IsFitted(i)
    } by method {
      reveal AllAreFitted();
      if Count() as int != task.members.Length { return false; }
      for i := 0 to Count() invariant forall j | 0 <= j < i :: IsFitted(j) {
        if !IsFitted(i) { return false; }
      }
      return true;
    }

    predicate IsSound() reads * { AllAreFitted() && table.IsInvariant() && RulesOutLifelocks(quiet, table) }

    opaque predicate All(question: Question, p: Id, x: Id, about: Id) reads * {
      forall i | 0 <= i < Count() :: Says(parts[i], question, p, x, about)
    } by method {
      reveal All();
      for i := 0 to Count() invariant forall j | 0 <= j < i :: Says(parts[j], question, p, x, about) {
        if !Says(parts[i], question, p, x, about) { return false; }
      }
      return true;
    }

    predicate IsKnown(a: Id) reads * { !All(Ignores, None, None, a) }

    opaque predicate IsStep(p: Id, x: Id, e: Id) reads * {
      (table.edges.Event(e) < 0 || IsKnown(table.edges.Event(e))) && All(Joins, p, x, e)
    }

    // The head has an edge with this event, or with None a silent one.
    predicate Has(p: Id, x: Id, a: Id) reads * {
      var e := table.edges.With(p, x, a);
      table.edges.Event(e) == a && table.edges.Fits(e, p, x)
    }

    // The plants can do this event, and no supervisor may disable it.
    opaque predicate Demands(p: Id, x: Id, a: Id) reads * {
      At(task.uncontrollable, a) == 1 && All(PlantAllows, p, x, a) && !All(PlantIgnores, None, None, a)
    }

    // ---- The parts and the problem ----

    lemma Ask(question: Question, p: Id, x: Id, about: Id, i: Id)
      requires All(question, p, x, about) && 0 <= i < Count()
      ensures Says(parts[i], question, p, x, about)
    {
      reveal All();
    }

    lemma Dissent(question: Question, p: Id, x: Id, about: Id) returns (i: Id)
      requires !All(question, p, x, about)
      ensures 0 <= i < Count() && !Says(parts[i], question, p, x, about)
    {
      hide Says;
      reveal All();
      i :| 0 <= i < Count() && !Says(parts[i], question, p, x, about);
    }

    lemma ComponentOf(i: Id) returns (c: Component<Id>)
      requires AllAreFitted() && 0 <= i < Count()
      ensures parts.Length == task.members.Length && IsFitted(i) && P().uncontrollable == Events(task.uncontrollable)
      ensures c == parts[i].given.Meaning() && c in P().plants + P().specifications && (parts[i].given.isPlant ==> c in P().plants)
      ensures forall word {:trigger parts[i].Seen(word)} {:trigger Project(word, c.alphabet)} ::
                parts[i].Seen(word) == Project(word, c.alphabet)
    {
      hide Project;
      reveal AllAreFitted(), task.Meaning(), parts[i].Seen();
      assert IsFitted(i);
      c := task.members[i as int].Meaning();
    }

    lemma PartOf(c: Component<Id>) returns (i: Id)
      requires AllAreFitted() && c in P().plants + P().specifications
      ensures 0 <= i < Count() && c == parts[i].given.Meaning() && (c in P().plants ==> parts[i].given.isPlant)
    {
      reveal AllAreFitted(), task.Meaning();
      var n :| 0 <= n < task.members.Length && c == task.members[n].Meaning() && (c in P().plants ==> task.members[n].isPlant);
      i := n as Id;
      assert IsFitted(i);
    }

    lemma Knowing(a: Id)
      requires AllAreFitted()
      ensures IsKnown(a) <==> SomeKnows(P().plants + P().specifications, a)
      ensures !All(PlantIgnores, None, None, a) <==> SomeKnows(P().plants, a)
      ensures IsKnown(a) ==> 0 <= a < Letters()
      ensures a in P().uncontrollable <==> At(task.uncontrollable, a) == 1
    {
      hide Project;
      assert P().uncontrollable == Events(task.uncontrollable) by { reveal task.Meaning(); }
      forall question | question in {Ignores, PlantIgnores}
        ensures !All(question, None, None, a) <==> SomeKnows(if question == Ignores then P().plants + P().specifications else P().plants, a)
        ensures !All(question, None, None, a) ==> 0 <= a < Letters()
      {
        if !All(question, None, None, a) {
          var i := Dissent(question, None, None, a);
          var _ := ComponentOf(i);
        } else {
          forall c | c in if question == Ignores then P().plants + P().specifications else P().plants ensures a !in c.alphabet {
            var i := PartOf(c);
            Ask(question, None, None, a, i);
          }
        }
      }
    }

    // ---- The table lists every head on the way, and silent runs end ----

    opaque ghost predicate Lists(p: Id, stack: seq<Id>) reads * { exists s | table.Holds(s, stack) :: s / 2 == p }

    lemma HeadOf(p: Id, stack: seq<Id>) returns (h: Id)
      requires Lists(p, stack)
      ensures stack != [] && 0 <= h < table.heads.Count() && table.StateOf(h) == p && table.TopOf(h) == stack[0]
    {
      reveal Lists();
      var s :| table.Holds(s, stack) && s / 2 == p;
      h := table.HeadOf(s, stack);
    }

    lemma ListsAfter(p: Id, stack: seq<Id>, e: Id)
      requires table.IsInvariant() && Lists(p, stack) && stack != [] && table.edges.Fits(e, p, stack[0])
      ensures Lists(table.edges.Target(e), table.edges.Replace(e, stack))
    {
      hide table.edges.Replace, table.edges.Fits, At;
      reveal Lists();
      var s :| table.Holds(s, stack) && s / 2 == p;
      table.HoldsAfter(s, stack, e);
      var _ := table.HeadOf(table.Next(s, e), table.edges.Replace(e, stack));
    }

    // After at most n silent steps, there is none.
    opaque ghost predicate Settles(p: Id, stack: seq<Id>, n: nat) reads *
      decreases n
    {
      stack != [] && Has(p, stack[0], None) ==>
        var e := table.edges.With(p, stack[0], None);
        n > 0 && Settles(table.edges.Target(e), table.edges.Replace(e, stack), n - 1)
    }

    lemma Settle(p: Id, stack: seq<Id>) returns (n: nat)
      requires IsSound() && Lists(p, stack)
      ensures Settles(p, stack, n)
    {
      hide table.edges.Replace, table.edges.Fits, At;
      var endless :=
        iset place: Place | table.Holds(place.state, place.stack) && forall n: nat :: !Settles(place.state / 2, place.stack, n);
      forall place | place in endless ensures exists e :: GoesOn(quiet, endless, place, e) {
        var q, word := place.state / 2, place.stack;
        assert word != [] && Has(q, word[0], None) by { reveal Settles(); assert !Settles(q, word, 0); }
        var e := table.edges.With(q, word[0], None);
        table.HoldsAfter(place.state, word, e);
        var _ := table.HeadOf(table.Next(place.state, e), table.edges.Replace(e, word));
        forall n: nat ensures !Settles(table.edges.Target(e), table.edges.Replace(e, word), n) {
          reveal Settles();
          assert !Settles(q, word, n + 1);
        }
        SameNext(quiet, table, place.state, e);
        assert GoesOn(quiet, endless, place, e);
      }
      assert IsEndless(quiet, endless) by { reveal IsEndless(); }
      reveal Lists();
      var s :| table.Holds(s, stack) && s / 2 == p;
      NotEndless(quiet, table, endless, Place(s, stack));
      n :| Settles(p, stack, n);
    }

    // ---- The invariant: the word is one of known events, and each part tracks its share ----

    opaque ghost predicate Tracks(p: Id, stack: seq<Id>, word: seq<Id>) reads * {
      && Lists(p, stack)
      && (forall a | a in word :: IsKnown(a))
      && forall i | 0 <= i < Count() :: parts[i].Tracks(p, stack, parts[i].Seen(word))
    }

    lemma Listed(p: Id, stack: seq<Id>, word: seq<Id>) returns (h: Id)
      requires Tracks(p, stack, word)
      ensures Lists(p, stack) && stack != [] && 0 <= h < table.heads.Count() && table.StateOf(h) == p && table.TopOf(h) == stack[0]
    {
      reveal Tracks();
      h := HeadOf(p, stack);
    }

    lemma TracksAtStart()
      requires IsSound()
      ensures Tracks(table.edges.model.initial, [Bottom], [])
    {
      hide Project;
      var s := table.HoldsAtStart();
      forall i | 0 <= i < Count() ensures parts[i].Tracks(table.edges.model.initial, [Bottom], parts[i].Seen([])) {
        var _ := ComponentOf(i);
        parts[i].TracksAtStart();
      }
      reveal Tracks(), Lists();
    }

    lemma TracksAfter(p: Id, stack: seq<Id>, word: seq<Id>, e: Id)
      requires IsSound() && Tracks(p, stack, word) && stack != [] && All(IsReady, p, stack[0], None)
      requires table.edges.Fits(e, p, stack[0]) && IsStep(p, stack[0], e)
      ensures Tracks(table.edges.Target(e), table.edges.Replace(e, stack), word + Spell(table.edges.Event(e)))
    {
      hide table.edges.Replace, table.edges.Fits, Project, At;
      reveal Tracks(), IsStep();
      ListsAfter(p, stack, e);
      var longer := word + Spell(table.edges.Event(e));
      forall i | 0 <= i < Count() ensures parts[i].Tracks(table.edges.Target(e), table.edges.Replace(e, stack), parts[i].Seen(longer)) {
        var _ := ComponentOf(i);
        Ask(IsReady, p, stack[0], None, i);
        Ask(Joins, p, stack[0], e, i);
        parts[i].TracksAfter(p, stack, word, e);
      }
    }

    // ---- What a head tells about the problem's languages ----

    lemma Generated(p: Id, stack: seq<Id>, word: seq<Id>)
      requires AllAreFitted() && StandsIn() && Tracks(p, stack, word) && stack != []
      ensures word in JointlyGenerated(P()) && (All(HasMarked, p, stack[0], None) ==> word in JointlyMarked(P()))
    {
      hide Project, MarkedLanguage, UnmarkedLanguage, SomeKnows, At;
      reveal Tracks();
      forall c | c in P().plants + P().specifications
        ensures Project(word, c.alphabet) in UnmarkedLanguage(c.automaton)
        ensures All(HasMarked, p, stack[0], None) ==> Project(word, c.alphabet) in MarkedLanguage(c.automaton)
      {
        var i := PartOf(c);
        var _ := ComponentOf(i);
        parts[i].Generates(p, stack, parts[i].Seen(word));
        if All(HasMarked, p, stack[0], None) {
          Ask(HasMarked, p, stack[0], None, i);
        }
      }
      forall a | a in word ensures SomeKnows(P().plants + P().specifications, a) {
        Knowing(a);
      }
    }

    lemma Demanded(p: Id, stack: seq<Id>, word: seq<Id>, a: Id)
      requires AllAreFitted() && StandsIn() && Tracks(p, stack, word) && stack != []
      requires All(IsReady, p, stack[0], None) && Demands(p, stack[0], a)
      ensures a >= 0 && a in P().uncontrollable && SomeKnows(P().plants, a) && AllGenerate(P().plants, word + [a])
    {
      hide Project, MarkedLanguage, UnmarkedLanguage, SomeKnows;
      reveal Tracks(), Demands();
      Knowing(a);
      forall c | c in P().plants ensures Project(word + [a], c.alphabet) in UnmarkedLanguage(c.automaton) {
        var i := PartOf(c);
        var _ := ComponentOf(i);
        Ask(IsReady, p, stack[0], None, i);
        Ask(PlantAllows, p, stack[0], a, i);
        parts[i].Allowed(p, stack, word, a);
      }
    }

    ghost predicate IsAtRest(p: Id, stack: seq<Id>, word: seq<Id>) reads * {
      && AllAreFitted() && StandsIn() && Tracks(p, stack, word) && stack != []
      && All(IsReady, p, stack[0], None) && All(Rests, p, stack[0], None)
    }

    lemma Needs(p: Id, stack: seq<Id>, word: seq<Id>, a: Id, rest: seq<Id>, i: Id) returns (c: Component<Id>)
      requires IsAtRest(p, stack, word) && 0 <= i < Count()
      ensures c in P().plants + P().specifications && (parts[i].given.isPlant ==> c in P().plants)
      ensures Project(word + [a] + rest, c.alphabet) in UnmarkedLanguage(c.automaton) ==> parts[i].Allows(p, stack[0], a)
      ensures Project(word, c.alphabet) in MarkedLanguage(c.automaton) ==> parts[i].HasMarked(p)
    {
      hide Project, MarkedLanguage, UnmarkedLanguage, At;
      reveal Tracks();
      c := ComponentOf(i);
      Ask(IsReady, p, stack[0], None, i);
      Ask(Rests, p, stack[0], None, i);
      parts[i].Needed(p, stack, word, a, rest);
    }

    lemma Marks(p: Id, stack: seq<Id>, word: seq<Id>)
      requires IsAtRest(p, stack, word) && word in JointlyMarked(P())
      ensures All(HasMarked, p, stack[0], None)
    {
      hide Project, MarkedLanguage, UnmarkedLanguage, JointlyGenerated, StandsIn, At;
      if !All(HasMarked, p, stack[0], None) {
        var i := Dissent(HasMarked, p, stack[0], None);
        var _ := Needs(p, stack, word, None, [], i);
      }
    }

    lemma Continues(p: Id, stack: seq<Id>, word: seq<Id>, a: Id, rest: seq<Id>)
      requires IsAtRest(p, stack, word) && word + [a] + rest in JointlyGenerated(P())
      ensures 0 <= a < Letters() && IsKnown(a) && All(Allows, p, stack[0], a)
    {
      hide Project, MarkedLanguage, UnmarkedLanguage, SomeKnows, StandsIn, At;
      assert a in word + [a] + rest;
      Knowing(a);
      if !All(Allows, p, stack[0], a) {
        var i := Dissent(Allows, p, stack[0], a);
        var _ := Needs(p, stack, word, a, rest, i);
      }
    }

    lemma Demand(p: Id, stack: seq<Id>, word: seq<Id>, a: Id)
      requires IsAtRest(p, stack, word) && a in P().uncontrollable && SomeKnows(P().plants, a) && AllGenerate(P().plants, word + [a])
      ensures 0 <= a < Letters() && Demands(p, stack[0], a)
    {
      hide Project, MarkedLanguage, UnmarkedLanguage, SomeKnows, StandsIn;
      reveal Demands();
      Knowing(a);
      assert word + [a] + [] == word + [a];
      if !All(PlantAllows, p, stack[0], a) {
        var i := Dissent(PlantAllows, p, stack[0], a);
        var _ := Needs(p, stack, word, a, [], i);
      }
    }
  }
}
