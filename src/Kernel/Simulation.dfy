include "DeadEnds.dfy"
include "Silence.dfy"

// One automaton, the leader, has no more words than another, the follower, if a product shows how the follower keeps up with
// every derivation of the leader. Neither needs to be deterministic.
//
// Each reachable configuration of the product is a claim: whatever rest of a word the leader can mark from there, the
// follower can. Each head has edges to the claims that imply it, by one of five rules. An edge of the product is known by its
// event, which is not an event of either automaton:
//
//   Met      The word is over, and the follower has marked. There is no edge.
//   Lost     The leader can never mark from here, by DeadEnds.dfy. There is no edge.
//   Waits    A silent edge lets the follower take a step, or moves symbols between the lags and the stack.
//   Covers   The edge with event k does what the leader's edge k does. If the leader marks, the edge Over drops it.
//   Guesses  The edge with event a takes a to be the next event, and the edge Over takes the word to be over.
//
// Only silent edges make no progress in the leader's derivation, and Silence.dfy shows that runs of them end.
module Simulation {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Edges
  import opened Closure
  import opened DeadEnds
  import opened Silence
  import opened Sides

  const Over: Id := 0x7fff_ffff

  // The leader's pending event once the word is over.
  const Ended: Id := -2

  function Letter(event: Id): Id { if event < 0 then None else event }

  ghost function Spell(event: Id): seq<Id> { if event < 0 then [] else [event] }

  // a b and c d are the same word, where a negative number stands for no event.
  opaque function SameWord(a: Id, b: Id, c: Id, d: Id): (ok: bool)
    ensures ok ==> Spell(a) + Spell(b) == Spell(c) + Spell(d)
  {
    (Letter(a) == Letter(c) && Letter(b) == Letter(d)) || (b < 0 && c < 0 && a == d) || (a < 0 && d < 0 && b == c)
  }

  // The rest of a word, and the leader's path for it. Dropping the leader uses up fuel, as a step of the path does.
  datatype Refutation = Refutation(ghost rest: seq<Id>, ghost path: seq<Edge<Id>>, ghost fuel: nat)

  class Product {
    const table: Table
    const quiet: Table
    const leader: Side
    const follower: Side
    const losses: Losses
    const unmarked: bool

    // For each state, 1 if the follower has marked since its last event. For each edge, the follower's edge or None.
    const hasMarked: Ids
    const answers: Ids

    // A bound on the leader's events.
    const letters: Id

    constructor (
      table: Table, quiet: Table, leader: Side, follower: Side, losses: Losses, unmarked: bool, hasMarked: Ids, answers: Ids, letters: Id)
    {
      this.table, this.quiet, this.leader, this.follower, this.unmarked := table, quiet, leader, follower, unmarked;
      this.losses, this.hasMarked, this.answers, this.letters := losses, hasMarked, answers, letters;
    }

    // ---- The check ----

    predicate Counts(side: Side, p: Id) reads * { side.State(p) != None && (unmarked || side.own.Marks(side.State(p))) }

    predicate FollowerMarks(p: Id) reads * { follower.Pending(p) < 0 && (At(hasMarked, p) == 1 || Counts(follower, p)) }

    // What the follower marks after edge e, it marks before, with this event in front.
    opaque predicate Answers(p: Id, x: Id, e: Id, letter: Id) reads * {
      var next, k := table.edges.Target(e), At(answers, e);
      && (At(hasMarked, next) == 1 ==> letter < 0 && FollowerMarks(p))
      && (follower.State(next) != None ==>
            && follower.Mirrors(p, x, e, k)
            && SameWord(follower.Pending(p), letter, if k == None then None else follower.own.Event(k), follower.Pending(next)))
    }

    // Edge e leaves the head, does what the leader's edge k does, and leaves the leader with this pending event.
    opaque predicate Leads(p: Id, x: Id, e: Id, k: Id, letter: Id, pending: Id) reads * {
      var next := table.edges.Target(e);
      && table.edges.Fits(e, p, x)
      && leader.Pending(next) == pending
      && (leader.State(next) != None ==> leader.Mirrors(p, x, e, k))
      && Answers(p, x, e, letter)
    }

    predicate IsMet(p: Id) reads * { leader.Pending(p) == Ended && FollowerMarks(p) }

    predicate IsLost(h: Id) reads * { !unmarked && leader.State(table.StateOf(h)) != None && losses.IsDeadEnd(h) }

    predicate Waits(p: Id, x: Id) reads * {
      var e := table.edges.With(p, x, None);
      table.edges.Event(e) < 0 && Leads(p, x, e, None, None, leader.Pending(p))
    }

    opaque predicate CoversEdge(p: Id, x: Id, k: Id) reads * {
      var event, pending := leader.own.Event(k), leader.Pending(p);
      if event < 0 then Leads(p, x, table.edges.With(p, x, k), k, None, pending)
      else if pending == event then Leads(p, x, table.edges.With(p, x, k), k, None, None)
      else pending >= 0 || pending == Ended || Leads(p, x, table.edges.With(p, x, k), k, event, None)
    }

    predicate CoversMember(p: Id, x: Id, m: Id) reads * { CoversEdge(p, x, At(leader.own.edgeOfMember, m)) }

    predicate CoversGroup(p: Id, x: Id, g: Id) reads * {
      forall m | leader.own.members.From(g) <= m < leader.own.members.To(g) :: CoversMember(p, x, m)
    } by method {
      var from := leader.own.members.From(g);
      for m := from to leader.own.members.To(g) invariant forall n | from <= n < m :: CoversMember(p, x, n) {
        if !CoversMember(p, x, m) { return false; }
      }
      return true;
    }

    predicate CoversMarking(p: Id, x: Id) reads * {
      || !Counts(leader, p) || leader.Pending(p) >= 0 || FollowerMarks(p)
      || var e := table.edges.With(p, x, Over);
         leader.State(table.edges.Target(e)) == None && Leads(p, x, e, None, None, Ended)
    }

    opaque predicate Covers(p: Id, x: Id) reads * {
      && leader.State(p) != None && leader.Shows(p, x)
      && CoversGroup(p, x, leader.own.Own(leader.State(p), leader.Top(p, x)))
      && CoversGroup(p, x, leader.own.Shared(leader.State(p)))
      && CoversMarking(p, x)
    }

    predicate GuessesLetter(p: Id, x: Id, a: Id) reads * { Leads(p, x, table.edges.With(p, x, a), None, a, a) }

    predicate GuessesLetters(p: Id, x: Id) reads * {
      forall a | 0 <= a < letters :: GuessesLetter(p, x, a)
    } by method {
      for a := 0 to if letters < 0 then 0 else letters invariant forall b | 0 <= b < a :: GuessesLetter(p, x, b) {
        if !GuessesLetter(p, x, a) { return false; }
      }
      return true;
    }

    opaque predicate Guesses(p: Id, x: Id) reads * {
      && leader.State(p) != None && leader.Pending(p) == None
      && Leads(p, x, table.edges.With(p, x, Over), None, None, Ended)
      && GuessesLetters(p, x)
    }

    opaque predicate HasRule(h: Id) reads * {
      var p, x := table.StateOf(h), table.TopOf(h);
      IsMet(p) || Covers(p, x) || Waits(p, x) || IsLost(h) || Guesses(p, x)
    }

    opaque predicate AllHaveRules() reads * {
      && (forall h | 0 <= h < table.heads.Count() :: HasRule(h))
      && (forall k | 0 <= k < leader.own.Count() :: leader.own.Event(k) < letters)
    } by method {
      reveal AllHaveRules();
      for h := 0 to table.heads.Count() invariant forall g | 0 <= g < h :: HasRule(g) {
        if !HasRule(h) { return false; }
      }
      for k := 0 to leader.own.Count() invariant forall j | 0 <= j < k :: leader.own.Event(j) < letters {
        if leader.own.Event(k) >= letters { return false; }
      }
      return true;
    }

    predicate IsSimulation() reads * {
      && leader.product == follower.product == table.edges
      && leader.Starts() && follower.Starts() && At(hasMarked, table.edges.model.initial) != 1
      && leader.own.IsComplete() && table.IsInvariant() && RulesOutLifelocks(quiet, table) && AllHaveRules()
      && losses.table == table && losses.side == leader && losses.AreSound()
    }

    // ---- The proof. A refutation of a claim gives a refutation of a next one, which is smaller unless the edge is silent. ----

    opaque ghost predicate Follows(p: Id, stack: seq<Id>, rest: seq<Id>) reads * {
      || (At(hasMarked, p) == 1 && follower.Pending(p) < 0 && rest == [])
      || (follower.State(p) != None
          && Accepts(follower.own.A(), unmarked, follower.State(p), follower.Stack(p, stack), Spell(follower.Pending(p)) + rest))
    }

    ghost predicate Refutes(p: Id, stack: seq<Id>, r: Refutation) reads * {
      && (leader.Pending(p) == Ended ==> r.rest == [])
      && (leader.State(p) != None ==>
            && |r.path| < r.fuel
            && Spells(leader.own.A(), unmarked, leader.State(p), leader.Stack(p, stack), Spell(leader.Pending(p)) + r.rest, r.path))
      && !Follows(p, stack, r.rest)
    }

    ghost function Size(p: Id, r: Refutation): nat reads * { r.fuel + |r.rest| + if leader.Pending(p) == Ended then 0 else 1 }

    // The refutation moves along edge e.
    ghost predicate Moves(p: Id, stack: seq<Id>, r: Refutation, e: Id, next: Refutation) reads * {
      && stack != [] && table.edges.Fits(e, p, stack[0])
      && Refutes(table.edges.Target(e), table.edges.Replace(e, stack), next)
      && Size(table.edges.Target(e), next) <= Size(p, r)
      && (Size(table.edges.Target(e), next) == Size(p, r) ==> table.edges.Event(e) < 0)
    }

    lemma MarksNow(p: Id, stack: seq<Id>)
      requires FollowerMarks(p)
      ensures Follows(p, stack, [])
    {
      reveal Follows();
      if At(hasMarked, p) != 1 {
        follower.own.Basics();
        AcceptsHere(follower.own.A(), unmarked, follower.State(p), follower.Stack(p, stack));
        assert Spell(follower.Pending(p)) + [] == [];
      }
    }

    lemma Answer(p: Id, stack: seq<Id>, e: Id, letter: Id, rest: seq<Id>)
      requires follower.product == table.edges && stack != [] && Answers(p, stack[0], e, letter)
      requires Follows(table.edges.Target(e), table.edges.Replace(e, stack), rest)
      ensures Follows(p, stack, Spell(letter) + rest)
    {
      hide table.edges.Replace, table.edges.Fits, At;
      reveal Answers(), Follows();
      var next, k := table.edges.Target(e), At(answers, e);
      if At(hasMarked, next) == 1 && rest == [] {
        MarksNow(p, stack);
        assert Spell(letter) + rest == [];
      } else {
        follower.Mirror(p, stack, e, k);
        var word, event := Spell(follower.Pending(next)) + rest, if k == None then None else follower.own.Event(k);
        follower.Associate(Spell(follower.Pending(p)), Spell(letter), rest);
        follower.Associate(Spell(event), Spell(follower.Pending(next)), rest);
        if k == None {
          follower.Neutral(word);
        } else {
          var edge := follower.own.Apply(k, follower.State(p), follower.Stack(p, stack));
          AcceptsAfter(follower.own.A(), unmarked, edge, follower.Stack(p, stack), word);
          assert Output(edge) == Spell(event);
        }
      }
    }

    // An edge on which the leader stands still.
    lemma Idle(p: Id, stack: seq<Id>, r: Refutation, e: Id, letter: Id, pending: Id, rest: seq<Id>)
      requires leader.product == follower.product == table.edges
      requires stack != [] && Refutes(p, stack, r) && Leads(p, stack[0], e, None, letter, pending)
      requires r.rest == Spell(letter) + rest && Spell(leader.Pending(p)) + r.rest == Spell(pending) + rest
      requires pending == Ended ==> rest == []
      ensures table.edges.Fits(e, p, stack[0]) && leader.Pending(table.edges.Target(e)) == pending
      ensures Refutes(table.edges.Target(e), table.edges.Replace(e, stack), r.(rest := rest))
    {
      hide table.edges.Replace, table.edges.Fits, Spells, Spell, At;
      reveal Leads();
      if leader.State(table.edges.Target(e)) != None {
        leader.Mirror(p, stack, e, None);
      }
      if Follows(table.edges.Target(e), table.edges.Replace(e, stack), rest) {
        Answer(p, stack, e, letter, rest);
      }
    }

    // An edge on which the leader takes the first step of its path.
    lemma Lead(p: Id, stack: seq<Id>, r: Refutation, e: Id, k: Id, letter: Id, pending: Id, rest: seq<Id>) returns (next: Refutation)
      requires leader.product == follower.product == table.edges
      requires stack != [] && Refutes(p, stack, r) && leader.State(p) != None && Leads(p, stack[0], e, k, letter, pending)
      requires k != None && r.path != [] && r.path[0] == leader.own.model.EdgeAt(k)
      requires r.rest == Spell(letter) + rest && Spell(leader.Pending(p)) + r.rest == Output(r.path[0]) + (Spell(pending) + rest)
      requires pending == Ended <==> leader.Pending(p) == Ended
      ensures Moves(p, stack, r, e, next)
    {
      hide table.edges.Replace, table.edges.Fits, Spell, Output, At;
      reveal Leads();
      next := Refutation(rest, r.path[1..], r.fuel - 1);
      if leader.State(table.edges.Target(e)) != None {
        leader.Mirror(p, stack, e, k);
        var edge := leader.own.Apply(k, leader.State(p), leader.Stack(p, stack));
        assert (Output(edge) + (Spell(pending) + rest))[|Output(edge)|..] == Spell(pending) + rest;
      }
      if Follows(table.edges.Target(e), table.edges.Replace(e, stack), rest) {
        Answer(p, stack, e, letter, rest);
      }
    }

    lemma ByMarking(p: Id, stack: seq<Id>, r: Refutation) returns (e: Id, next: Refutation)
      requires leader.product == follower.product == table.edges
      requires stack != [] && Refutes(p, stack, r) && leader.State(p) != None && r.path == [] && CoversMarking(p, stack[0])
      ensures Moves(p, stack, r, e, next)
    {
      hide table.edges.Replace, table.edges.Fits, At;
      leader.own.Basics();
      assert r.rest == [] && leader.Pending(p) < 0 by { assert |Spell(leader.Pending(p)) + r.rest| == 0; }
      if FollowerMarks(p) {
        MarksNow(p, stack);
      }
      e, next := table.edges.With(p, stack[0], Over), Refutation([], [], 0);
      Idle(p, stack, r, e, None, Ended, []);
    }

    lemma ByCover(p: Id, stack: seq<Id>, r: Refutation) returns (e: Id, next: Refutation)
      requires leader.product == follower.product == table.edges && leader.own.IsComplete()
      requires stack != [] && Refutes(p, stack, r) && Covers(p, stack[0])
      ensures Moves(p, stack, r, e, next)
    {
      hide Moves, table.edges.Replace, leader.Shown, leader.Image, leader.Top, leader.Shows, At;
      reveal Covers();
      if r.path == [] {
        e, next := ByMarking(p, stack, r);
      } else {
        var x, pending := stack[0], leader.Pending(p);
        leader.Show(p, stack);
        var k := leader.own.Locate(r.path[0], leader.State(p), leader.Stack(p, stack));
        assert CoversMember(p, x, At(leader.own.memberOfEdge, k));
        reveal CoversEdge();
        var edge := leader.own.Describe(k);
        var event, word := leader.own.Event(k), Spell(pending) + r.rest;
        assert event >= 0 ==> word[0] == Output(edge)[0] == event;
        e := table.edges.With(p, x, k);
        if event < 0 {
          next := Lead(p, stack, r, e, k, None, pending, r.rest);
        } else if pending >= 0 {
          next := Lead(p, stack, r, e, k, None, None, r.rest);
        } else {
          next := Lead(p, stack, r, e, k, event, None, r.rest[1..]);
        }
      }
    }

    lemma FirstLetter(q: Id, stack: seq<Id>, word: seq<Id>, path: seq<Edge<Id>>)
      requires AllHaveRules() && Spells(leader.own.A(), unmarked, q, stack, word, path) && word != []
      ensures 0 <= word[0] < letters
      decreases path
    {
      var k := leader.own.NumberOf(path[0]);
      var edge := leader.own.Describe(k);
      if edge.event.Silent? {
        FirstLetter(edge.target, edge.push + stack[|edge.pop|..], word[0..], path[1..]);
      } else {
        assert leader.own.Event(k) < letters by { reveal AllHaveRules(); }
        assert word[0] == Output(edge)[0];
      }
    }

    lemma ByGuess(p: Id, stack: seq<Id>, r: Refutation) returns (e: Id, next: Refutation)
      requires leader.product == follower.product == table.edges && AllHaveRules()
      requires stack != [] && Refutes(p, stack, r) && Guesses(p, stack[0])
      ensures Moves(p, stack, r, e, next)
    {
      hide table.edges.Replace, table.edges.Fits, Spells, At;
      reveal Guesses();
      if r.rest == [] {
        e, next := table.edges.With(p, stack[0], Over), r;
        Idle(p, stack, r, e, None, Ended, []);
      } else {
        var a := r.rest[0];
        FirstLetter(leader.State(p), leader.Stack(p, stack), Spell(None) + r.rest, r.path);
        assert GuessesLetter(p, stack[0], a);
        e, next := table.edges.With(p, stack[0], a), r.(rest := r.rest[1..]);
        Idle(p, stack, r, e, a, a, r.rest[1..]);
      }
    }

    lemma Progress(place: Place, r: Refutation) returns (e: Id, next: Refutation)
      requires IsSimulation() && table.Holds(place.state, place.stack) && losses.Holds(place.state, place.stack)
      requires Refutes(place.state / 2, place.stack, r)
      ensures Moves(place.state / 2, place.stack, r, e, next)
      ensures table.Next(place.state, e) / 2 == table.edges.Target(e)
      ensures table.Holds(table.Next(place.state, e), table.edges.Replace(e, place.stack))
      ensures losses.Holds(table.Next(place.state, e), table.edges.Replace(e, place.stack))
    {
      hide table.edges.Replace, table.edges.Fits, leader.Starts, Spells, At;
      var p, stack := place.state / 2, place.stack;
      var h := table.HeadOf(place.state, stack);
      assert HasRule(h) by { reveal AllHaveRules(); }
      reveal HasRule();
      if IsMet(p) {
        MarksNow(p, stack);
        assert false;
      } else if IsLost(h) {
        losses.CannotMark(place.state, stack, Spell(leader.Pending(p)) + r.rest, r.path);
        assert false;
      } else if Covers(p, stack[0]) {
        e, next := ByCover(p, stack, r);
      } else if Waits(p, stack[0]) {
        e, next := table.edges.With(p, stack[0], None), r;
        Idle(p, stack, r, e, None, leader.Pending(p), r.rest);
      } else {
        e, next := ByGuess(p, stack, r);
      }
      table.HoldsAfter(place.state, stack, e);
      losses.HoldsAfter(place.state, stack, e);
      var _ := table.HeadOf(table.Next(place.state, e), table.edges.Replace(e, stack));
    }

    ghost predicate IsRefuted(place: Place, r: Refutation, size: nat) reads * {
      && table.Holds(place.state, place.stack) && losses.Holds(place.state, place.stack)
      && Refutes(place.state / 2, place.stack, r) && Size(place.state / 2, r) == size
    }

    // Without a smaller one, the refutations of one size would go on silently for ever.
    lemma NoRefutation(start: Place, first: Refutation, size: nat)
      requires IsSimulation()
      ensures !IsRefuted(start, first, size)
      decreases size
    {
      hide Refutes, Size, leader.Starts, table.edges.Replace, table.edges.Fits, At;
      var endless := iset place, r | IsRefuted(place, r, size) :: place;
      forall place | place in endless ensures exists e :: GoesOn(quiet, endless, place, e) {
        var r :| IsRefuted(place, r, size);
        var e, next := Progress(place, r);
        var after, smaller := Place(table.Next(place.state, e), table.edges.Replace(e, place.stack)), Size(table.edges.Target(e), next);
        assert IsRefuted(after, next, smaller);
        if smaller < size {
          NoRefutation(after, next, smaller);
        }
        SameNext(quiet, table, place.state, e);
        assert GoesOn(quiet, endless, place, e);
      }
      assert IsEndless(quiet, endless) by { reveal IsEndless(); }
      NotEndless(quiet, table, endless, start);
    }

    lemma Includes()
      requires IsSimulation()
      ensures Language(leader.own.A(), unmarked) <= Language(follower.own.A(), unmarked)
    {
      hide Language, Spells, leader.Top, leader.HasLag, At;
      leader.own.Basics();
      follower.own.Basics();
      leader.StartStack();
      follower.StartStack();
      forall word | word in Language(leader.own.A(), unmarked) ensures word in Language(follower.own.A(), unmarked) {
        InLanguage(leader.own.A(), unmarked, word);
        InLanguage(follower.own.A(), unmarked, word);
        var path := PathOf(leader.own.A(), unmarked, leader.own.model.initial, [Bottom], word);
        var s := table.HoldsAtStart();
        losses.HoldsAtStart(s);
        var r := Refutation(word, path, |path| + 1);
        NoRefutation(Place(s, [Bottom]), r, Size(s / 2, r));
        assert Spell(None) + word == word;
        reveal Follows();
      }
    }
  }
}
