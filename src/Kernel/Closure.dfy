include "Derivations.dfy"
include "Edges.dfy"
include "StateSets.dfy"

// A closed table of heads and their exits lists the head of every reachable configuration.
//
// The table's states carry the bit "has marked since the last event": 2q + b is state q with bit b. The exits of a head are
// the states into which it can pop its symbol. A crossing is a set of states with a symbol, and has the exits of all the heads
// that they form with it. An edge is then checked by following its push word from set to set.
//
// A silent table has only the silent edges in view. It also ranks its heads and crossings, for Silence.dfy.
module Closure {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Lookup
  import opened Edges
  import opened StateSets

  class Table {
    const edges: EdgeIndex
    const sets: Sets
    const heads: Pairs
    const headExits: Ids
    const crossings: Pairs
    const crossingExits: Ids
    const silent: bool
    const headRanks: Ids
    const crossingRanks: Ids

    constructor (
      edges: EdgeIndex, sets: Sets, heads: Pairs, headExits: Ids, crossings: Pairs, crossingExits: Ids,
      silent: bool, headRanks: Ids, crossingRanks: Ids)
    {
      this.edges, this.sets, this.heads, this.headExits := edges, sets, heads, headExits;
      this.crossings, this.crossingExits := crossings, crossingExits;
      this.silent, this.headRanks, this.crossingRanks := silent, headRanks, crossingRanks;
    }

    function StateOf(h: Id): Id reads * { heads.First(h) / 2 }

    function TopOf(h: Id): Id reads * { heads.Second(h) }

    predicate HasMarked(h: Id) reads * { heads.First(h) % 2 == 1 }

    opaque function Enter(q: Id, marked: bool): (s: Id) reads *
      ensures s >= 0 ==> s / 2 == q && (s % 2 == 1 <==> marked || edges.Marks(q))
    {
      if !(0 <= q < 0x4000_0000) then None else if marked || edges.Marks(q) then 2 * q + 1 else 2 * q
    }

    function Next(s: Id, e: Id): Id reads * { Enter(edges.Target(e), s % 2 == 1 && edges.Event(e) < 0) }

    // ---- The check ----

    // The states of the set can pop the word of edge e from place i on, and end among the exits of head h.
    opaque predicate {:tailrecursion} Crosses(h: Id, e: Id, i: Id, states: Id) reads *
      decreases edges.End(e) as int - i as int
    {
      if sets.IsEmpty(states) then true
      else if i >= edges.End(e) then sets.IsSubset(states, At(headExits, h))
      else
        var c := crossings.Number(states, edges.Symbol(e, TopOf(h), i));
        if c == None || (silent && At(crossingRanks, c) >= At(headRanks, h)) then false
        else Crosses(h, e, i + 1, At(crossingExits, c))
    }

    opaque predicate EdgeIsClosed(h: Id, e: Id) reads * {
      var next := Next(heads.First(h), e);
      if silent && edges.Event(e) >= 0 then true
      else if edges.Begin(e) == edges.End(e) then sets.Contains(At(headExits, h), next)
      else
        var above := heads.Number(next, edges.Symbol(e, TopOf(h), edges.Begin(e)));
        && above != None
        && (silent ==> At(headRanks, above) < At(headRanks, h))
        && Crosses(h, e, edges.Begin(e) + 1, At(headExits, above))
    }

    predicate MemberIsClosed(h: Id, m: Id) reads * { EdgeIsClosed(h, At(edges.edgeOfMember, m)) }

    predicate GroupIsClosed(h: Id, g: Id) reads * {
      forall m | edges.members.From(g) <= m < edges.members.To(g) :: MemberIsClosed(h, m)
    } by method {
      var from := edges.members.From(g);
      for m := from to edges.members.To(g) invariant forall n | from <= n < m :: MemberIsClosed(h, n) {
        if !MemberIsClosed(h, m) { return false; }
      }
      return true;
    }

    opaque predicate HeadIsClosed(h: Id) reads * {
      GroupIsClosed(h, edges.Own(StateOf(h), TopOf(h))) && GroupIsClosed(h, edges.Shared(StateOf(h)))
    }

    opaque predicate StateCrosses(c: Id, s: Id) reads * {
      var h := heads.Number(s, crossings.Second(c));
      && h != None
      && sets.IsSubset(At(headExits, h), At(crossingExits, c))
      && (silent ==> At(headRanks, h) <= At(crossingRanks, c))
    }

    opaque function {:tailrecursion} BitsCross(c: Id, bits: bv32, base: Id, k: Id): (ok: bool) reads *
      requires 0 <= k <= 32 && 0 <= base <= 0x7fff_ffe0
      ensures ok ==> forall j | k <= j < 32 && Meets(bits, Mask(j)) :: StateCrosses(c, base + j)
      decreases 32 - k
    {
      if k == 32 then true
      else if Meets(bits, Mask(k)) && !StateCrosses(c, base + k) then false
      else BitsCross(c, bits, base, k + 1)
    }

    predicate BlockCrosses(c: Id, b: Id) reads * {
      0 <= sets.Position(b) < 0x400_0000 && BitsCross(c, sets.Bits(b), 32 * sets.Position(b), 0)
    }

    opaque predicate CrossingIsClosed(c: Id) reads * {
      forall b | sets.blocks.From(crossings.First(c)) <= b < sets.blocks.To(crossings.First(c)) :: BlockCrosses(c, b)
    } by method {
      reveal CrossingIsClosed();
      var from := sets.blocks.From(crossings.First(c));
      for b := from to sets.blocks.To(crossings.First(c)) invariant forall d | from <= d < b :: BlockCrosses(c, d) {
        if !BlockCrosses(c, b) { return false; }
      }
      return true;
    }

    opaque predicate IsClosed() reads * {
      && (forall h | 0 <= h < heads.Count() :: HeadIsClosed(h))
      && (forall c | 0 <= c < crossings.Count() :: CrossingIsClosed(c))
    } by method {
      reveal IsClosed();
      for h := 0 to heads.Count() invariant forall g | 0 <= g < h :: HeadIsClosed(g) {
        if !HeadIsClosed(h) { return false; }
      }
      for c := 0 to crossings.Count() invariant forall d | 0 <= d < c :: CrossingIsClosed(d) {
        if !CrossingIsClosed(c) { return false; }
      }
      return true;
    }

    opaque predicate HasStart() reads * {
      var h := heads.Number(Enter(edges.model.initial, false), Bottom);
      h != None && sets.IsEmpty(At(headExits, h))
    }

    predicate IsInvariant() reads * { !silent && edges.IsComplete() && HasStart() && IsClosed() }

    // ---- What the check says about one edge and one crossing ----

    lemma ClosedAt(h: Id, e: Id)
      requires edges.IsComplete() && IsClosed() && 0 <= h < heads.Count() && edges.Fits(e, StateOf(h), TopOf(h))
      ensures EdgeIsClosed(h, e)
    {
      reveal edges.IsComplete(), IsClosed(), HeadIsClosed();
      assert edges.IsListed(e) && HeadIsClosed(h);
      assert MemberIsClosed(h, At(edges.memberOfEdge, e));
    }

    lemma CrossAt(c: Id, s: Id) returns (h: Id)
      requires CrossingIsClosed(c) && sets.Has(crossings.First(c), s)
      ensures h == heads.Number(s, crossings.Second(c)) != None && sets.IsSubset(At(headExits, h), At(crossingExits, c))
      ensures silent ==> At(headRanks, h) <= At(crossingRanks, c)
    {
      assert StateCrosses(c, s) by {
        reveal CrossingIsClosed(), sets.Has();
        var b :| sets.blocks.From(crossings.First(c)) <= b < sets.blocks.To(crossings.First(c)) && sets.InBlock(b, s);
        assert BlockCrosses(c, b);
        assert s == 32 * sets.Position(b) + s % 32;
      }
      reveal StateCrosses();
      h := heads.Number(s, crossings.Second(c));
    }

    lemma Cross(c: Id, s: Id) returns (h: Id)
      requires IsClosed() && 0 <= c < crossings.Count() && sets.Has(crossings.First(c), s)
      ensures h == heads.Number(s, crossings.Second(c)) != None && sets.IsSubset(At(headExits, h), At(crossingExits, c))
      ensures silent ==> At(headRanks, h) <= At(crossingRanks, c)
    {
      reveal IsClosed();
      h := CrossAt(c, s);
    }

    // ---- The invariant: the head is listed, and so on from each of its exits on the stack below ----

    opaque ghost predicate Holds(s: Id, stack: seq<Id>) reads *
      decreases stack
    {
      && stack != [] && heads.Number(s, stack[0]) != None
      && forall t | sets.Has(At(headExits, heads.Number(s, stack[0])), t) :: Holds(t, stack[1..])
    }

    lemma HeadOf(s: Id, stack: seq<Id>) returns (h: Id)
      requires Holds(s, stack)
      ensures stack != [] && h == heads.Number(s, stack[0]) != None
      ensures forall t | sets.Has(At(headExits, h), t) :: Holds(t, stack[1..])
    {
      reveal Holds();
      h := heads.Number(s, stack[0]);
    }

    lemma HoldsOn(s: Id, x: Id, below: seq<Id>)
      requires heads.Number(s, x) != None && forall t | sets.Has(At(headExits, heads.Number(s, x)), t) :: Holds(t, below)
      ensures Holds(s, [x] + below)
    {
      reveal Holds();
      assert ([x] + below)[1..] == below;
    }

    lemma HoldsAcross(h: Id, e: Id, i: Id, states: Id, s: Id, below: seq<Id>)
      requires IsClosed() && Crosses(h, e, i, states) && sets.Has(states, s)
      requires forall t | sets.Has(At(headExits, h), t) :: Holds(t, below)
      ensures Holds(s, edges.Word(e, TopOf(h), i) + below)
      decreases edges.End(e) as int - i as int
    {
      hide edges.Symbol, edges.End, At;
      reveal Crosses();
      if i >= edges.End(e) {
        sets.InSuperset(states, At(headExits, h), s);
        assert edges.Word(e, TopOf(h), i) + below == below;
      } else {
        var x, rest := edges.Symbol(e, TopOf(h), i), edges.Word(e, TopOf(h), i + 1) + below;
        var c := crossings.Number(states, x);
        var g := Cross(c, s);
        forall t | sets.Has(At(headExits, g), t) ensures Holds(t, rest) {
          sets.InSuperset(At(headExits, g), At(crossingExits, c), t);
          HoldsAcross(h, e, i + 1, At(crossingExits, c), t, below);
        }
        HoldsOn(s, x, rest);
        assert edges.Word(e, TopOf(h), i) + below == [x] + rest;
      }
    }

    lemma HoldsAfter(s: Id, stack: seq<Id>, e: Id)
      requires !silent && edges.IsComplete() && IsClosed() && Holds(s, stack) && stack != [] && edges.Fits(e, s / 2, stack[0])
      ensures Holds(Next(s, e), edges.Replace(e, stack))
    {
      var h := HeadOf(s, stack);
      ClosedAt(h, e);
      hide edges.Symbol, edges.Fits, At;
      reveal EdgeIsClosed();
      if edges.Begin(e) == edges.End(e) {
        assert edges.Replace(e, stack) == stack[1..];
      } else {
        var x, rest := edges.Symbol(e, stack[0], edges.Begin(e)), edges.Word(e, stack[0], edges.Begin(e) + 1) + stack[1..];
        var exits := At(headExits, heads.Number(Next(s, e), x));
        forall t | sets.Has(exits, t) ensures Holds(t, rest) {
          HoldsAcross(h, e, edges.Begin(e) + 1, exits, t, stack[1..]);
        }
        HoldsOn(Next(s, e), x, rest);
        assert edges.Replace(e, stack) == [x] + rest;
      }
    }

    lemma HoldsAtStart() returns (s: Id)
      requires IsInvariant()
      ensures s == Enter(edges.model.initial, false) && Holds(s, [Bottom])
      ensures s / 2 == edges.model.initial && (s % 2 == 1 ==> edges.Marks(s / 2))
    {
      reveal HasStart();
      s := Enter(edges.model.initial, false);
      HoldsOn(s, Bottom, []);
      assert [Bottom] + [] == [Bottom];
    }

    // The theorem of this file: the table holds at the end of every derivation, and its bit is set only if that is marking.
    lemma HoldsAtEnd(d: seq<Configuration<Id>>) returns (s: Id)
      requires IsInvariant() && IsInitialDerivation(edges.A(), d)
      ensures Holds(s, Last(d).stack) && s / 2 == Last(d).state && (s % 2 == 1 ==> IsMarking(edges.A(), d))
      decreases |d|
    {
      hide Step, edges.Replace, edges.Fits, edges.Lists, At;
      edges.Basics();
      if |d| == 1 {
        s := HoldsAtStart();
        assert Last(d) in d;
      } else {
        hide IsMarking;
        var before, edge := LastStep(edges.A(), d);
        var earlier := HoldsAtEnd(before);
        var stack := Last(before).stack;
        var _ := HeadOf(earlier, stack);
        var e := edges.Locate(edge, earlier / 2, stack);
        var _ := edges.Apply(e, earlier / 2, stack);
        HoldsAfter(earlier, stack, e);
        s := Next(earlier, e);
        var _ := HeadOf(s, Last(d).stack);
      }
    }

    lemma HeadAtEnd(d: seq<Configuration<Id>>) returns (h: Id)
      requires IsInvariant() && IsInitialDerivation(edges.A(), d)
      ensures d != [] && 0 <= h < heads.Count() && StateOf(h) == Last(d).state
      ensures Last(d).stack != [] && TopOf(h) == Last(d).stack[0] && (HasMarked(h) ==> IsMarking(edges.A(), d))
    {
      hide Step;
      var s := HoldsAtEnd(d);
      h := HeadOf(s, Last(d).stack);
    }
  }
}
