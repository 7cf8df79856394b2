include "Closure.dfy"

// The properties that are a test on each head of a closed table: determinism, freedom from deadlocks, and emptiness.
module Heads {
  import opened Spec
  import opened Encoding
  import opened Lookup
  import opened Edges
  import opened Closure

  // ---- Determinism ----

  function Size(edges: EdgeIndex, g: Id): Id reads * {
    if g == None then 0 else edges.members.To(g) - edges.members.From(g)
  }

  // An edge with an event is the one that the index has for that event, and a silent edge is the only one of its head.
  predicate HasNoRival(edges: EdgeIndex, q: Id, x: Id, m: Id) reads * {
    var e := At(edges.edgeOfMember, m);
    if edges.Event(e) >= 0 then edges.With(q, x, edges.Event(e)) == e
    else Size(edges, edges.Own(q, x)) == 1 - Size(edges, edges.Shared(q))
  }

  predicate GroupHasNoRivals(edges: EdgeIndex, q: Id, x: Id, g: Id) reads * {
    forall m | edges.members.From(g) <= m < edges.members.To(g) :: HasNoRival(edges, q, x, m)
  } by method {
    var from := edges.members.From(g);
    for m := from to edges.members.To(g) invariant forall n | from <= n < m :: HasNoRival(edges, q, x, n) {
      if !HasNoRival(edges, q, x, m) { return false; }
    }
    return true;
  }

  opaque predicate HasNoRivals(edges: EdgeIndex, q: Id, x: Id) reads * {
    GroupHasNoRivals(edges, q, x, edges.Own(q, x)) && GroupHasNoRivals(edges, q, x, edges.Shared(q))
  }

  predicate NoHeadHasRivals(table: Table) reads * {
    forall h | 0 <= h < table.heads.Count() :: HasNoRivals(table.edges, table.StateOf(h), table.TopOf(h))
  } by method {
    for h := 0 to table.heads.Count()
      invariant forall g | 0 <= g < h :: HasNoRivals(table.edges, table.StateOf(g), table.TopOf(g))
    {
      if !HasNoRivals(table.edges, table.StateOf(h), table.TopOf(h)) { return false; }
    }
    return true;
  }

  // This asks the same of every head, reachable or not, and so needs no table.
  predicate NoGroupHasRivals(edges: EdgeIndex) reads * {
    forall g | 0 <= g < edges.groups.Count() :: HasNoRivals(edges, edges.groups.First(g), edges.groups.Second(g))
  } by method {
    for g := 0 to edges.groups.Count()
      invariant forall f | 0 <= f < g :: HasNoRivals(edges, edges.groups.First(f), edges.groups.Second(f))
    {
      if !HasNoRivals(edges, edges.groups.First(g), edges.groups.Second(g)) { return false; }
    }
    return true;
  }

  lemma DoNotClash(edges: EdgeIndex, q: Id, x: Id, e: Id, f: Id)
    requires HasNoRivals(edges, q, x) && e != f && 0 <= e < edges.Count() && 0 <= f < edges.Count()
    requires edges.Lists(edges.Own(q, x), e) || edges.Lists(edges.Shared(q), e)
    requires edges.Lists(edges.Own(q, x), f) || edges.Lists(edges.Shared(q), f)
    ensures var one, other := edges.model.EdgeAt(e).event, edges.model.EdgeAt(f).event; one.Event? && other.Event? && one != other
  {
    reveal HasNoRivals();
    assert HasNoRival(edges, q, x, At(edges.memberOfEdge, e)) && HasNoRival(edges, q, x, At(edges.memberOfEdge, f));
    var _ := edges.Describe(e);
    var _ := edges.Describe(f);
  }

  lemma DeterministicByHeads(table: Table)
    requires table.IsInvariant() && NoHeadHasRivals(table)
    ensures Deterministic(table.edges.A())
  {
    hide Step, IsMarking, At, table.edges.Lists, table.edges.Fits;
    var a := table.edges.A();
    forall c, e, f | Reachable(a, c) && e in a.edges && f in a.edges && e != f && Enables(c, e) && Enables(c, f)
      ensures e.event.Event? && f.event.Event? && e.event != f.event
    {
      var d :| IsInitialDerivation(a, d) && Last(d) == c;
      var h := table.HeadAtEnd(d);
      var one := table.edges.Locate(e, c.state, c.stack);
      var other := table.edges.Locate(f, c.state, c.stack);
      reveal table.edges.Fits;
      DoNotClash(table.edges, table.StateOf(h), table.TopOf(h), one, other);
    }
  }

  lemma DeterministicByGroups(edges: EdgeIndex)
    requires edges.IsComplete() && NoGroupHasRivals(edges)
    ensures Deterministic(edges.A())
  {
    hide Reachable;
    var a := edges.A();
    forall c, e, f | Reachable(a, c) && e in a.edges && f in a.edges && e != f && Enables(c, e) && Enables(c, f)
      ensures e.event.Event? && f.event.Event? && e.event != f.event
    {
      var one := edges.NumberOf(e);
      var other := edges.NumberOf(f);
      var _ := edges.Describe(one);
      var _ := edges.Describe(other);
      assert edges.IsListed(one) && edges.IsListed(other) by { reveal edges.IsComplete(); }
      assert e.pop != [] ==> edges.Top(one) == e.pop[0] == c.stack[0];
      assert f.pop != [] ==> edges.Top(other) == f.pop[0] == c.stack[0];
      var g := edges.groups.Number(c.state, if edges.Top(one) == None then edges.Top(other) else edges.Top(one));
      DoNotClash(edges, edges.groups.First(g), edges.groups.Second(g), one, other);
    }
  }

  // ---- Deadlocks ----

  function FirstOf(edges: EdgeIndex, g: Id): Id reads * { At(edges.edgeOfMember, edges.members.From(g)) }

  predicate GoesOn(table: Table, h: Id) reads * {
    var edges, q, x := table.edges, table.StateOf(h), table.TopOf(h);
    table.HasMarked(h) || edges.Fits(FirstOf(edges, edges.Own(q, x)), q, x) || edges.Fits(FirstOf(edges, edges.Shared(q)), q, x)
  }

  predicate AllHeadsGoOn(table: Table) reads * {
    forall h | 0 <= h < table.heads.Count() :: GoesOn(table, h)
  } by method {
    for h := 0 to table.heads.Count() invariant forall g | 0 <= g < h :: GoesOn(table, g) {
      if !GoesOn(table, h) { return false; }
    }
    return true;
  }

  lemma NoDeadlock(table: Table)
    requires table.IsInvariant() && AllHeadsGoOn(table)
    ensures DeadlockFree(table.edges.A())
  {
    hide IsDerivation, IsMarking, At, FirstOf, table.edges.Fits, table.edges.Replace;
    var a := table.edges.A();
    forall d | IsInitialDerivation(a, d) && !IsMarking(a, d) ensures d != [] && exists next :: Step(a, Last(d), next) {
      var h := table.HeadAtEnd(d);
      assert GoesOn(table, h);
      var e :| table.edges.Fits(e, Last(d).state, Last(d).stack[0]);
      var edge := table.edges.Apply(e, Last(d).state, Last(d).stack);
      assert Step(a, Last(d), After(Last(d), edge));
    }
  }

  // ---- Emptiness ----

  predicate NoHeadMarks(table: Table) reads * {
    forall h | 0 <= h < table.heads.Count() :: !table.edges.Marks(table.StateOf(h))
  } by method {
    for h := 0 to table.heads.Count() invariant forall g | 0 <= g < h :: !table.edges.Marks(table.StateOf(g)) {
      if table.edges.Marks(table.StateOf(h)) { return false; }
    }
    return true;
  }

  lemma NoWord(table: Table)
    requires table.IsInvariant() && NoHeadMarks(table)
    ensures MarkedLanguage(table.edges.A()) == iset{}
  {
    hide Step, IsMarking;
    var a := table.edges.A();
    table.edges.Basics();
    forall c | Reachable(a, c) ensures c.state !in a.marking {
      var d :| IsInitialDerivation(a, d) && Last(d) == c;
      var h := table.HeadAtEnd(d);
    }
  }
}
