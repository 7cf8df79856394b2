include "Heads.dfy"
include "Sides.dfy"

// The heads of a product from which one side can never mark, for Simulation.dfy.
//
// A state loses on a stack if a closed table of that side alone, in which no head marks, holds there. Each head of the product
// has a set of states that lose on whatever lies below its symbol, and each edge hands these sets on to the symbols that it
// pushes. So a side that is left on its own need not be followed down the product's stack, state by state.
module DeadEnds {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Closure
  import opened StateSets
  import opened Sides
  import Heads

  class Losses {
    const table: Table
    const side: Side
    const alone: Table

    // The heads and crossings of the product once more. Here their exits are the states that lose below their symbols.
    const losers: Table

    // The states that lose below each symbol that an edge of the product pushes.
    const beneath: Ids

    constructor (table: Table, side: Side, alone: Table, losers: Table, beneath: Ids) {
      this.table, this.side, this.alone, this.losers, this.beneath := table, side, alone, losers, beneath;
    }

    // ---- The check ----

    function Below(h: Id): Id reads * { At(losers.headExits, h) }

    // The side's symbol behind one of the product, if that stands for just one.
    opaque function SymbolOf(x: Id): (z: Id) reads *
      ensures z != None ==> side.words.Row(At(side.images, x)) == [z]
    {
      var from := side.words.From(At(side.images, x));
      if side.words.To(At(side.images, x)) - from == 1 then At(side.words.items, from) else None
    }

    // The states lose on x, if those of the other set lose below it.
    opaque predicate Descends(states: Id, x: Id, below: Id) reads * {
      || table.sets.IsEmpty(states)
      || var c := alone.crossings.Number(states, SymbolOf(x));
         SymbolOf(x) != None && c != None && table.sets.IsSubset(At(alone.crossingExits, c), below)
    }

    // On the word of edge e from place i on, the lost states lose, and so do those that the product's states count on.
    opaque predicate {:tailrecursion} Passes(h: Id, e: Id, i: Id, states: Id, lost: Id) reads *
      decreases table.edges.End(e) as int - i as int
    {
      if i >= table.edges.End(e) then table.sets.IsSubset(lost, Below(h))
      else
        var x := table.edges.Symbol(e, table.TopOf(h), i);
        var c := table.crossings.Number(states, x);
        if !Descends(lost, x, At(beneath, i)) || !table.sets.IsSubset(At(losers.crossingExits, c), At(beneath, i)) then false
        else Passes(h, e, i + 1, At(table.crossingExits, c), At(beneath, i))
    }

    opaque predicate EdgePasses(h: Id, e: Id) reads * {
      || table.edges.Begin(e) == table.edges.End(e)
      || var above := table.heads.Number(table.Next(table.heads.First(h), e), table.edges.Symbol(e, table.TopOf(h), table.edges.Begin(e)));
         Passes(h, e, table.edges.Begin(e) + 1, At(table.headExits, above), Below(above))
    }

    predicate MemberPasses(h: Id, m: Id) reads * { EdgePasses(h, At(table.edges.edgeOfMember, m)) }

    predicate GroupPasses(h: Id, g: Id) reads * {
      forall m | table.edges.members.From(g) <= m < table.edges.members.To(g) :: MemberPasses(h, m)
    } by method {
      var from := table.edges.members.From(g);
      for m := from to table.edges.members.To(g) invariant forall n | from <= n < m :: MemberPasses(h, n) {
        if !MemberPasses(h, m) { return false; }
      }
      return true;
    }

    opaque predicate HeadPasses(h: Id) reads * {
      GroupPasses(h, table.edges.Own(table.StateOf(h), table.TopOf(h))) && GroupPasses(h, table.edges.Shared(table.StateOf(h)))
    }

    opaque predicate AllPass() reads * {
      && (forall h | 0 <= h < table.heads.Count() :: HeadPasses(h))
      && (forall c | 0 <= c < table.crossings.Count() :: losers.CrossingIsClosed(c))
    } by method {
      reveal AllPass();
      for h := 0 to table.heads.Count() invariant forall g | 0 <= g < h :: HeadPasses(g) {
        if !HeadPasses(h) { return false; }
      }
      for c := 0 to table.crossings.Count() invariant forall d | 0 <= d < c :: losers.CrossingIsClosed(d) {
        if !losers.CrossingIsClosed(c) { return false; }
      }
      return true;
    }

    predicate AreKept() reads * {
      && alone.edges == side.own && alone.sets == losers.sets == table.sets
      && losers.heads == table.heads && losers.crossings == table.crossings
      && !alone.silent && alone.edges.IsComplete() && alone.IsClosed() && Heads.NoHeadMarks(alone) && AllPass()
    }

    // Most products have no dead end, and pay nothing here.
    predicate IsUnused() { alone.heads.Count() == 0 }

    opaque predicate AreSound() reads * {
      || IsUnused()
      || (AreKept() && table.sets.IsEmpty(Below(table.heads.Number(table.Enter(table.edges.model.initial, false), Bottom))))
    }

    opaque predicate IsDeadEnd(h: Id) reads * {
      var p, z := table.StateOf(h), SymbolOf(table.TopOf(h));
      var g := alone.heads.Number(alone.Enter(side.State(p), false), z);
      g != None && z != None && !side.HasLag(p) && table.sets.IsSubset(At(alone.headExits, g), Below(h))
    }

    // ---- The invariant: the head's losers lose, and so on from each of its exits on the stack below ----

    opaque ghost predicate Lose(states: Id, stack: seq<Id>) reads * {
      forall s | table.sets.Has(states, s) :: alone.Holds(s, side.Image(stack))
    }

    opaque ghost predicate Safe(s: Id, stack: seq<Id>) reads *
      decreases stack
    {
      && stack != [] && Lose(Below(table.heads.Number(s, stack[0])), stack[1..])
      && forall t | table.sets.Has(At(table.headExits, table.heads.Number(s, stack[0])), t) :: Safe(t, stack[1..])
    }

    opaque ghost predicate Holds(s: Id, stack: seq<Id>) reads * { IsUnused() || Safe(s, stack) }

    lemma SafeOn(s: Id, x: Id, below: seq<Id>)
      requires Lose(Below(table.heads.Number(s, x)), below)
      requires forall t | table.sets.Has(At(table.headExits, table.heads.Number(s, x)), t) :: Safe(t, below)
      ensures Safe(s, [x] + below)
    {
      reveal Safe();
      assert ([x] + below)[1..] == below;
    }

    lemma FewerLose(small: Id, large: Id, stack: seq<Id>)
      requires table.sets.IsSubset(small, large) && Lose(large, stack)
      ensures Lose(small, stack)
    {
      hide side.Image;
      reveal Lose();
      forall s | table.sets.Has(small, s) ensures alone.Holds(s, side.Image(stack)) {
        table.sets.InSuperset(small, large, s);
      }
    }

    lemma LosesOn(s: Id, x: Id, below: seq<Id>)
      requires alone.sets == table.sets && SymbolOf(x) != None && alone.heads.Number(s, SymbolOf(x)) != None
      requires Lose(At(alone.headExits, alone.heads.Number(s, SymbolOf(x))), below)
      ensures alone.Holds(s, side.Image([x] + below))
    {
      hide side.words.Row, At;
      reveal Lose();
      alone.HoldsOn(s, SymbolOf(x), side.Image(below));
      assert ([x] + below)[1..] == below;
    }

    lemma Descend(states: Id, x: Id, under: Id, below: seq<Id>)
      requires AreKept() && Descends(states, x, under) && Lose(under, below)
      ensures Lose(states, [x] + below)
    {
      hide side.Image, side.words.Row, At;
      forall s | table.sets.Has(states, s) ensures alone.Holds(s, side.Image([x] + below)) {
        reveal Descends();
        var c := alone.crossings.Number(states, SymbolOf(x));
        var g := alone.Cross(c, s);
        FewerLose(At(alone.crossingExits, c), under, below);
        FewerLose(At(alone.headExits, g), At(alone.crossingExits, c), below);
        LosesOn(s, x, below);
      }
      reveal Lose();
    }

    lemma LoseAcross(h: Id, e: Id, i: Id, states: Id, lost: Id, below: seq<Id>)
      requires AreKept() && Passes(h, e, i, states, lost) && Lose(Below(h), below)
      ensures Lose(lost, table.edges.Word(e, table.TopOf(h), i) + below)
      decreases table.edges.End(e) as int - i as int
    {
      hide table.edges.Symbol, table.edges.End, AreKept, At;
      reveal Passes();
      if i >= table.edges.End(e) {
        FewerLose(lost, Below(h), below);
        assert table.edges.Word(e, table.TopOf(h), i) + below == below;
      } else {
        var x, rest := table.edges.Symbol(e, table.TopOf(h), i), table.edges.Word(e, table.TopOf(h), i + 1) + below;
        LoseAcross(h, e, i + 1, At(table.crossingExits, table.crossings.Number(states, x)), At(beneath, i), below);
        Descend(lost, x, At(beneath, i), rest);
        side.Associate([x], table.edges.Word(e, table.TopOf(h), i + 1), below);
      }
    }

    lemma LoseBelowCrossing(c: Id, s: Id, under: Id, below: seq<Id>)
      requires AreKept() && 0 <= c < table.crossings.Count() && table.sets.Has(table.crossings.First(c), s)
      requires table.sets.IsSubset(At(losers.crossingExits, c), under) && Lose(under, below)
      ensures Lose(Below(table.heads.Number(s, table.crossings.Second(c))), below)
    {
      hide At;
      assert losers.CrossingIsClosed(c) by { reveal AllPass(); }
      var g := losers.CrossAt(c, s);
      FewerLose(At(losers.crossingExits, c), under, below);
      FewerLose(Below(g), At(losers.crossingExits, c), below);
    }

    lemma SafeAcross(h: Id, e: Id, i: Id, states: Id, lost: Id, s: Id, below: seq<Id>)
      requires AreKept() && table.IsClosed() && table.Crosses(h, e, i, states) && Passes(h, e, i, states, lost)
      requires table.sets.Has(states, s) && Lose(Below(h), below)
      requires forall t | table.sets.Has(At(table.headExits, h), t) :: Safe(t, below)
      ensures Safe(s, table.edges.Word(e, table.TopOf(h), i) + below)
      decreases table.edges.End(e) as int - i as int
    {
      hide table.edges.Symbol, table.edges.End, AreKept, At;
      reveal table.Crosses(), Passes();
      if i >= table.edges.End(e) {
        table.sets.InSuperset(states, At(table.headExits, h), s);
        assert table.edges.Word(e, table.TopOf(h), i) + below == below;
      } else {
        var x, rest := table.edges.Symbol(e, table.TopOf(h), i), table.edges.Word(e, table.TopOf(h), i + 1) + below;
        var c := table.crossings.Number(states, x);
        var g := table.Cross(c, s);
        forall t | table.sets.Has(At(table.headExits, g), t) ensures Safe(t, rest) {
          table.sets.InSuperset(At(table.headExits, g), At(table.crossingExits, c), t);
          SafeAcross(h, e, i + 1, At(table.crossingExits, c), At(beneath, i), t, below);
        }
        LoseAcross(h, e, i + 1, At(table.crossingExits, c), At(beneath, i), below);
        LoseBelowCrossing(c, s, At(beneath, i), rest);
        SafeOn(s, x, rest);
        side.Associate([x], table.edges.Word(e, table.TopOf(h), i + 1), below);
      }
    }

    lemma PassesAt(h: Id, e: Id)
      requires table.edges.IsComplete() && AllPass() && 0 <= h < table.heads.Count()
      requires table.edges.Fits(e, table.StateOf(h), table.TopOf(h))
      ensures EdgePasses(h, e)
    {
      reveal table.edges.IsComplete(), AllPass(), HeadPasses();
      assert table.edges.IsListed(e) && HeadPasses(h);
      assert MemberPasses(h, At(table.edges.memberOfEdge, e));
    }

    lemma SafeAfter(s: Id, stack: seq<Id>, e: Id)
      requires AreKept() && table.IsInvariant() && table.Holds(s, stack) && Safe(s, stack)
      requires stack != [] && table.edges.Fits(e, s / 2, stack[0])
      ensures Safe(table.Next(s, e), table.edges.Replace(e, stack))
    {
      var edges := table.edges;
      var h := table.HeadOf(s, stack);
      table.ClosedAt(h, e);
      PassesAt(h, e);
      hide edges.Symbol, edges.Fits, AreKept, At;
      assert Lose(Below(h), stack[1..]) && forall t | table.sets.Has(At(table.headExits, h), t) :: Safe(t, stack[1..]) by { reveal Safe(); }
      reveal table.EdgeIsClosed(), EdgePasses();
      if edges.Begin(e) == edges.End(e) {
        assert edges.Replace(e, stack) == stack[1..];
      } else {
        var x, rest := edges.Symbol(e, stack[0], edges.Begin(e)), edges.Word(e, stack[0], edges.Begin(e) + 1) + stack[1..];
        var above := table.heads.Number(table.Next(s, e), x);
        forall t | table.sets.Has(At(table.headExits, above), t) ensures Safe(t, rest) {
          SafeAcross(h, e, edges.Begin(e) + 1, At(table.headExits, above), Below(above), t, stack[1..]);
        }
        LoseAcross(h, e, edges.Begin(e) + 1, At(table.headExits, above), Below(above), stack[1..]);
        SafeOn(table.Next(s, e), x, rest);
        side.Associate([x], edges.Word(e, stack[0], edges.Begin(e) + 1), stack[1..]);
      }
    }

    lemma NeverMarks(s: Id, stack: seq<Id>, word: seq<Id>, path: seq<Edge<Id>>)
      requires AreKept() && alone.Holds(s, stack)
      ensures !Spells(alone.edges.A(), false, s / 2, stack, word, path)
      decreases path
    {
      hide alone.edges.Replace, alone.edges.Fits, alone.edges.Lists, Output, At;
      var h := alone.HeadOf(s, stack);
      if path == [] {
        alone.edges.Basics();
        assert !alone.edges.Marks(alone.StateOf(h));
      } else if Spells(alone.edges.A(), false, s / 2, stack, word, path) {
        var e := alone.edges.Locate(path[0], s / 2, stack);
        var edge := alone.edges.Apply(e, s / 2, stack);
        alone.HoldsAfter(s, stack, e);
        var _ := alone.HeadOf(alone.Next(s, e), alone.edges.Replace(e, stack));
        NeverMarks(alone.Next(s, e), alone.edges.Replace(e, stack), word[|Output(edge)|..], path[1..]);
        assert false;
      }
    }

    // ---- The theorems of this file ----

    lemma HoldsAtStart(s: Id)
      requires AreSound() && table.IsInvariant() && s == table.Enter(table.edges.model.initial, false)
      ensures Holds(s, [Bottom])
    {
      hide AreKept, At;
      reveal AreSound(), Holds(), table.HasStart(), Lose();
      if !IsUnused() {
        SafeOn(s, Bottom, []);
        assert [Bottom] + [] == [Bottom];
      }
    }

    lemma HoldsAfter(s: Id, stack: seq<Id>, e: Id)
      requires AreSound() && table.IsInvariant() && table.Holds(s, stack) && Holds(s, stack)
      requires stack != [] && table.edges.Fits(e, s / 2, stack[0])
      ensures Holds(table.Next(s, e), table.edges.Replace(e, stack))
    {
      hide AreKept, table.edges.Replace, table.edges.Fits, table.Next, At;
      reveal AreSound(), Holds();
      if !IsUnused() {
        SafeAfter(s, stack, e);
      }
    }

    lemma CannotMark(s: Id, stack: seq<Id>, word: seq<Id>, path: seq<Edge<Id>>)
      requires AreSound() && table.Holds(s, stack) && Holds(s, stack) && stack != [] && IsDeadEnd(table.heads.Number(s, stack[0]))
      ensures !Spells(side.own.A(), false, side.State(s / 2), side.Stack(s / 2, stack), word, path)
    {
      hide Spells, side.Image, At;
      reveal AreSound(), Holds(), IsDeadEnd();
      var h := table.HeadOf(s, stack);
      var t := alone.Enter(side.State(s / 2), false);
      assert Lose(Below(h), stack[1..]) by { reveal Safe(); }
      FewerLose(At(alone.headExits, alone.heads.Number(t, SymbolOf(stack[0]))), Below(h), stack[1..]);
      LosesOn(t, stack[0], stack[1..]);
      assert [stack[0]] + stack[1..] == stack;
      assert side.Stack(s / 2, stack) == side.Image(stack) by { reveal side.Stack(); }
      NeverMarks(t, side.Image(stack), word, path);
    }
  }
}
