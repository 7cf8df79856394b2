include "Closure.dfy"

// Facts about what a head can do, each shown by one edge and earlier facts. They give accessibility and blockfreeness.
module Facts {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Edges
  import opened Closure

  // What a fact says of its head, unless it names a state into which the head can pop.
  const CanMark: Id := -1
  const IsReached: Id := -2

  class FactList {
    const edges: EdgeIndex
    const state: Ids
    const top: Ids
    const claim: Ids

    // The edge leaves the fact's own head, and the premises say how its push word is popped, symbol by symbol. For a head
    // that is reached, the first premise is an earlier such head, and the edge leaves that one.
    const edge: Ids
    const premises: Rows

    // Which fact serves each head of the table, each state, and each edge.
    const ofHead: Ids
    const ofState: Ids
    const ofEdge: Ids

    constructor (edges: EdgeIndex, state: Ids, top: Ids, claim: Ids, edge: Ids, premises: Rows, ofHead: Ids, ofState: Ids, ofEdge: Ids) {
      this.edges, this.state, this.top, this.claim, this.edge, this.premises := edges, state, top, claim, edge, premises;
      this.ofHead, this.ofState, this.ofEdge := ofHead, ofState, ofEdge;
    }

    function Count(): Id { Length(claim) }

    predicate IsAbout(f: Id, q: Id, x: Id) reads * { At(state, f) == q && At(top, f) == x }

    // ---- The check ----

    // In state q at place i of the word of edge e, the premises from place p on lead to what fact f claims.
    opaque predicate {:tailrecursion} Concludes(f: Id, e: Id, x: Id, q: Id, i: Id, p: Id) reads *
      decreases edges.End(e) as int - i as int
    {
      if i >= edges.End(e) then At(claim, f) == q >= 0
      else if p >= premises.To(f) then At(claim, f) == IsReached && IsAbout(f, q, edges.Symbol(e, x, i))
      else
        var g := At(premises.items, p);
        if !(0 <= g < f && IsAbout(g, q, edges.Symbol(e, x, i))) || At(claim, g) == IsReached then false
        else if At(claim, g) == CanMark then At(claim, f) == CanMark
        else Concludes(f, e, x, At(claim, g), i + 1, p + 1)
    }

    predicate Derives(f: Id, from: Id, p: Id) reads * {
      var e := At(edge, f);
      edges.Fits(e, At(state, from), At(top, from)) && Concludes(f, e, At(top, from), edges.Target(e), edges.Begin(e), p)
    }

    opaque predicate Follows(f: Id) reads * {
      if At(claim, f) != IsReached then
        (At(claim, f) == CanMark && edges.Marks(At(state, f))) || Derives(f, f, premises.From(f))
      else
        var from := At(premises.items, premises.From(f));
        || IsAbout(f, edges.model.initial, Bottom)
        || (0 <= from < f && At(claim, from) == IsReached && Derives(f, from, premises.From(f) + 1))
    }

    opaque predicate AllFollow() reads * {
      forall f | 0 <= f < Count() :: Follows(f)
    } by method {
      reveal AllFollow();
      for f := 0 to Count() invariant forall g | 0 <= g < f :: Follows(g) {
        if !Follows(f) { return false; }
      }
      return true;
    }

    predicate HeadGetsOn(table: Table, h: Id) reads * {
      var f := At(ofHead, h);
      table.HasMarked(h) || (0 <= f < Count() && At(claim, f) != IsReached && IsAbout(f, table.StateOf(h), table.TopOf(h)))
    }

    predicate AllHeadsGetOn(table: Table) reads * {
      forall h | 0 <= h < table.heads.Count() :: HeadGetsOn(table, h)
    } by method {
      for h := 0 to table.heads.Count() invariant forall g | 0 <= g < h :: HeadGetsOn(table, g) {
        if !HeadGetsOn(table, h) { return false; }
      }
      return true;
    }

    predicate StateIsReached(q: Id) reads * {
      var f := At(ofState, q);
      At(edges.model.marking, q) == None || (At(claim, f) == IsReached && At(state, f) == q)
    }

    predicate EdgeIsUsed(e: Id) reads * {
      var f := At(ofEdge, e);
      At(claim, f) == IsReached && edges.Fits(e, At(state, f), At(top, f))
    }

    predicate AllIsUsed() reads * {
      && (forall q | 0 <= q < Length(edges.model.marking) :: StateIsReached(q))
      && (forall e | 0 <= e < edges.Count() :: EdgeIsUsed(e))
    } by method {
      for q := 0 to Length(edges.model.marking) invariant forall p | 0 <= p < q :: StateIsReached(p) {
        if !StateIsReached(q) { return false; }
      }
      for e := 0 to edges.Count() invariant forall d | 0 <= d < e :: EdgeIsUsed(d) {
        if !EdgeIsUsed(e) { return false; }
      }
      return true;
    }

    // ---- Each fact has a derivation ----

    ghost predicate IsAt(f: Id, c: Configuration<Id>) reads * { c.stack != [] && IsAbout(f, c.state, c.stack[0]) }

    // The configuration is what fact f promises, where below lies under the head that the derivation began with.
    ghost predicate Shows(f: Id, below: seq<Id>, c: Configuration<Id>) reads * {
      if At(claim, f) == IsReached then IsAt(f, c)
      else if At(claim, f) == CanMark then edges.Marks(c.state)
      else c.state == At(claim, f) && c.stack == below
    }

    lemma Conclude(f: Id, e: Id, x: Id, i: Id, p: Id, from: Configuration<Id>, below: seq<Id>) returns (to: Configuration<Id>)
      requires AllFollow() && 0 <= f < Count() && Concludes(f, e, x, from.state, i, p) && from.stack == edges.Word(e, x, i) + below
      ensures Reaches(edges.A(), from, to) && Shows(f, below, to)
      decreases f, 0, edges.End(e) as int - i as int
    {
      hide edges.Symbol, edges.End, At;
      reveal Concludes();
      if i >= edges.End(e) || p >= premises.To(f) {
        to := from;
        Stay(edges.A(), from);
      } else {
        var g := At(premises.items, p);
        assert from.stack[1..] == edges.Word(e, x, i + 1) + below;
        to := Realise(g, from);
        if At(claim, g) != CanMark {
          var via := to;
          to := Conclude(f, e, x, i + 1, p + 1, via, below);
          Join(edges.A(), from, via, to);
        }
      }
    }

    lemma Derive(f: Id, head: Id, p: Id, from: Configuration<Id>) returns (to: Configuration<Id>)
      requires AllFollow() && 0 <= f < Count() && Derives(f, head, p) && IsAt(head, from)
      ensures Reaches(edges.A(), from, to) && Shows(f, from.stack[1..], to)
      decreases f, 1
    {
      hide edges.Word, edges.Fits, Shows, At;
      var e := At(edge, f);
      var step := edges.Apply(e, from.state, from.stack);
      Take(edges.A(), from, step);
      to := Conclude(f, e, from.stack[0], edges.Begin(e), p, After(from, step), from.stack[1..]);
      Join(edges.A(), from, After(from, step), to);
    }

    lemma Realise(f: Id, from: Configuration<Id>) returns (to: Configuration<Id>)
      requires AllFollow() && 0 <= f < Count() && At(claim, f) != IsReached && IsAt(f, from)
      ensures Reaches(edges.A(), from, to) && Shows(f, from.stack[1..], to)
      decreases f, 2
    {
      hide Derives, At;
      assert Follows(f) by { reveal AllFollow(); }
      reveal Follows();
      if Derives(f, f, premises.From(f)) {
        to := Derive(f, f, premises.From(f), from);
      } else {
        to := from;
        Stay(edges.A(), from);
      }
    }

    lemma Reach(f: Id) returns (to: Configuration<Id>)
      requires AllFollow() && At(claim, f) == IsReached
      ensures Reaches(edges.A(), Start(edges.A()), to) && IsAt(f, to)
      decreases f
    {
      hide Derives;
      assert Follows(f) by { reveal AllFollow(); }
      reveal Follows();
      if IsAbout(f, edges.model.initial, Bottom) {
        edges.Basics();
        to := Start(edges.A());
        Stay(edges.A(), to);
      } else {
        var head := At(premises.items, premises.From(f));
        var via := Reach(head);
        to := Derive(f, head, premises.From(f) + 1, via);
        Join(edges.A(), Start(edges.A()), via, to);
      }
    }

    // ---- The properties ----

    lemma IsAccessible()
      requires AllFollow() && AllIsUsed()
      ensures Accessible(edges.A())
    {
      hide Reachable, At, edges.Fits, edges.Replace;
      var a := edges.A();
      edges.Basics();
      forall q | q in a.states ensures exists c | Reachable(a, c) :: c.state == q {
        assert StateIsReached(q);
        var c := Reach(At(ofState, q));
        FromStart(a, c);
      }
      forall step | step in a.edges ensures exists c | Reachable(a, c) :: Enables(c, step) {
        var e := edges.NumberOf(step);
        assert EdgeIsUsed(e);
        var c := Reach(At(ofEdge, e));
        FromStart(a, c);
        var _ := edges.Apply(e, c.state, c.stack);
      }
    }

    // Each head has marked, can mark, or can pop. So a derivation marks before its stack runs out.
    lemma Complete(table: Table, d: seq<Configuration<Id>>) returns (whole: seq<Configuration<Id>>)
      requires AllFollow() && table.edges == edges && table.IsInvariant() && AllHeadsGetOn(table)
      requires IsInitialDerivation(edges.A(), d)
      ensures IsDerivation(edges.A(), whole) && d <= whole && IsMarking(edges.A(), whole)
      decreases |Last(d).stack|
    {
      hide Step, At;
      var h := table.HeadAtEnd(d);
      assert HeadGetsOn(table, h);
      whole := d;
      if !table.HasMarked(h) {
        var to := Realise(At(ofHead, h), Last(d));
        whole := Extend(edges.A(), d, to);
        if At(claim, At(ofHead, h)) == CanMark {
          edges.Basics();
          assert to in whole;
        } else {
          whole := Complete(table, whole);
        }
      }
    }

    lemma IsBlockfree(table: Table)
      requires AllFollow() && table.edges == edges && table.IsInvariant() && AllHeadsGetOn(table)
      ensures Blockfree(edges.A())
    {
      hide IsDerivation, IsMarking, AllHeadsGetOn;
      forall d | IsInitialDerivation(edges.A(), d) ensures CanBeCompleted(edges.A(), d) {
        var whole := Complete(table, d);
      }
    }
  }
}
