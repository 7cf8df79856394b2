include "Closure.dfy"

// Silent runs end. In a closed silent table, every head that a silent run meets before it pops its first symbol has a lower
// rank. So an endless run would pop that symbol, and the next, and so on past the bottom marker, which nothing pops.
module Silence {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Edges
  import opened Closure

  predicate RulesOutLifelocks(quiet: Table, table: Table) reads * {
    quiet.silent && quiet.edges == table.edges && quiet.heads == table.heads && quiet.IsClosed()
  }

  // A state of the table with a stack.
  datatype Place = Place(state: Id, stack: seq<Id>)

  ghost predicate GoesOn(table: Table, endless: iset<Place>, p: Place, e: Id) reads * {
    && p.stack != [] && table.edges.Fits(e, p.state / 2, p.stack[0]) && table.edges.Event(e) < 0
    && Place(table.Next(p.state, e), table.edges.Replace(e, p.stack)) in endless
  }

  // Each member has a silent step to a member.
  opaque ghost predicate IsEndless(table: Table, endless: iset<Place>) reads * {
    forall p | p in endless :: exists e :: GoesOn(table, endless, p, e)
  }

  lemma PopWord(quiet: Table, endless: iset<Place>, h: Id, e: Id, i: Id, states: Id, s: Id, below: seq<Id>) returns (t: Id)
    requires quiet.silent && quiet.edges.IsComplete() && quiet.IsClosed() && IsEndless(quiet, endless)
    requires quiet.Crosses(h, e, i, states) && quiet.sets.Has(states, s)
    requires Place(s, quiet.edges.Word(e, quiet.TopOf(h), i) + below) in endless
    ensures quiet.sets.Has(At(quiet.headExits, h), t) && Place(t, below) in endless
    decreases At(quiet.headRanks, h) as int + 0x8000_0000, 0, quiet.edges.End(e) as int - i as int
  {
    hide quiet.edges.Symbol, quiet.edges.End, At;
    reveal quiet.Crosses();
    var word := quiet.edges.Word(e, quiet.TopOf(h), i);
    if i >= quiet.edges.End(e) {
      quiet.sets.InSuperset(states, At(quiet.headExits, h), s);
      assert word + below == below;
      t := s;
    } else {
      var x, rest := quiet.edges.Symbol(e, quiet.TopOf(h), i), quiet.edges.Word(e, quiet.TopOf(h), i + 1) + below;
      var c := quiet.crossings.Number(states, x);
      var g := quiet.Cross(c, s);
      assert word + below == [x] + rest;
      var exit := PopHead(quiet, endless, g, rest);
      quiet.sets.InSuperset(At(quiet.headExits, g), At(quiet.crossingExits, c), exit);
      t := PopWord(quiet, endless, h, e, i + 1, At(quiet.crossingExits, c), exit, below);
    }
  }

  lemma PopHead(quiet: Table, endless: iset<Place>, h: Id, below: seq<Id>) returns (t: Id)
    requires quiet.silent && quiet.edges.IsComplete() && quiet.IsClosed() && IsEndless(quiet, endless)
    requires 0 <= h < quiet.heads.Count() && Place(quiet.heads.First(h), [quiet.TopOf(h)] + below) in endless
    ensures quiet.sets.Has(At(quiet.headExits, h), t) && Place(t, below) in endless
    decreases At(quiet.headRanks, h) as int + 0x8000_0000, 1
  {
    var edges, s, stack := quiet.edges, quiet.heads.First(h), [quiet.TopOf(h)] + below;
    assert exists e :: GoesOn(quiet, endless, Place(s, stack), e) by { reveal IsEndless(); }
    var e :| GoesOn(quiet, endless, Place(s, stack), e);
    quiet.ClosedAt(h, e);
    hide edges.Symbol, edges.Fits, At;
    reveal quiet.EdgeIsClosed();
    assert stack[1..] == below;
    if edges.Begin(e) == edges.End(e) {
      assert edges.Replace(e, stack) == below;
      t := quiet.Next(s, e);
    } else {
      var x, rest := edges.Symbol(e, stack[0], edges.Begin(e)), edges.Word(e, stack[0], edges.Begin(e) + 1) + below;
      var above := quiet.heads.Number(quiet.Next(s, e), x);
      assert edges.Replace(e, stack) == [x] + rest;
      var exit := PopHead(quiet, endless, above, rest);
      t := PopWord(quiet, endless, h, e, edges.Begin(e) + 1, At(quiet.headExits, above), exit, below);
    }
  }

  // The theorem of this file: an endless set within the invariant is empty.
  lemma NotEndless(quiet: Table, table: Table, endless: iset<Place>, p: Place)
    requires table.IsInvariant() && RulesOutLifelocks(quiet, table) && IsEndless(quiet, endless)
    requires forall q | q in endless :: table.Holds(q.state, q.stack)
    ensures p !in endless
    decreases p.stack
  {
    if p in endless {
      var h := table.HeadOf(p.state, p.stack);
      assert p.stack == [quiet.TopOf(h)] + p.stack[1..];
      var t := PopHead(quiet, endless, h, p.stack[1..]);
      NotEndless(quiet, table, endless, Place(t, p.stack[1..]));
    }
  }

  lemma SameNext(quiet: Table, table: Table, s: Id, e: Id)
    requires quiet.edges == table.edges
    ensures quiet.Next(s, e) == table.Next(s, e)
  {
    reveal table.Enter();
  }

  ghost predicate IsOnRun(table: Table, run: nat -> Configuration<Id>, p: Place, i: nat) reads * {
    table.Holds(p.state, p.stack) && run(i).state == p.state / 2 && run(i).stack == p.stack
  }

  lemma StaysOnRun(table: Table, run: nat -> Configuration<Id>, p: Place, i: nat) returns (e: Id)
    requires table.IsInvariant() && IsOnRun(table, run, p, i) && IsSilentAt(table.edges.A(), run, i)
    ensures p.stack != [] && table.edges.Fits(e, p.state / 2, p.stack[0]) && table.edges.Event(e) < 0
    ensures IsOnRun(table, run, Place(table.Next(p.state, e), table.edges.Replace(e, p.stack)), i + 1)
  {
    hide table.edges.Fits, table.edges.Lists, table.edges.Replace, At;
    var _ := table.HeadOf(p.state, p.stack);
    var edge :| edge in table.edges.A().edges && Enables(run(i), edge) && run(i + 1) == After(run(i), edge);
    e := table.edges.Locate(edge, p.state / 2, p.stack);
    var _ := table.edges.Apply(e, p.state / 2, p.stack);
    assert |run(i + 1).word| == |run(i).word| + |Output(edge)|;
    table.HoldsAfter(p.state, p.stack, e);
    var _ := table.HeadOf(table.Next(p.state, e), table.edges.Replace(e, p.stack));
  }

  lemma NoLifelock(quiet: Table, table: Table)
    requires table.IsInvariant() && RulesOutLifelocks(quiet, table)
    ensures LifelockFree(table.edges.A())
  {
    hide IsSilentAt, Step, IsMarking, table.edges.Fits, table.edges.Replace, table.Next, At;
    var a := table.edges.A();
    forall run: nat -> Configuration<Id> | IsEndlessSilentRun(a, run) ensures !Reachable(a, run(0)) {
      var endless := iset p, i: nat | IsOnRun(table, run, p, i) :: p;
      forall p | p in endless ensures exists e :: GoesOn(quiet, endless, p, e) {
        var i: nat :| IsOnRun(table, run, p, i);
        var e := StaysOnRun(table, run, p, i);
        SameNext(quiet, table, p.state, e);
        assert GoesOn(quiet, endless, p, e);
      }
      assert IsEndless(quiet, endless) by { reveal IsEndless(); }
      if Reachable(a, run(0)) {
        var d :| IsInitialDerivation(a, d) && Last(d) == run(0);
        var s := table.HoldsAtEnd(d);
        assert IsOnRun(table, run, Place(s, run(0).stack), 0);
        NotEndless(quiet, table, endless, Place(s, run(0).stack));
      }
    }
  }
}
