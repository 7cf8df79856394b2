include "Facts.dfy"
include "Heads.dfy"
include "Reading.dfy"
include "Silence.dfy"

// A reader (Reading.dfy) has the languages of its original, and the evidence for its properties shows those of the original.
module Unfolding {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Closure
  import opened Facts
  import opened Reading
  import opened Silence
  import Heads

  // The configuration of the original that one of the reader stands for.
  opaque ghost function Whole(r: Reader, c: Configuration<Id>): Configuration<Id> reads * {
    Configuration(r.Root(c.state), c.word, r.Path(c.state) + c.stack)
  }

  lemma AtRoot(r: Reader, c: Configuration<Id>)
    ensures Whole(r, c).word == c.word && (r.IsRoot(c.state) ==> Whole(r, c) == c)
  {
    reveal Whole();
    assert [] + c.stack == c.stack;
  }

  lemma SameMarking(r: Reader)
    requires r.IsReader()
    ensures r.table.edges.A().marking == r.original.A().marking && forall q | q in r.original.A().marking :: r.IsRoot(q)
    ensures Start(r.table.edges.A()) == Start(r.original.A()) && r.IsRoot(r.original.A().initial)
  {
    r.original.Basics();
    r.table.edges.Basics();
  }

  ghost predicate IsAt(r: Reader, h: Id, c: Configuration<Id>) reads * {
    0 <= h < r.table.heads.Count() && r.table.StateOf(h) == c.state && c.stack != [] && r.table.TopOf(h) == c.stack[0]
  }

  // A step of the reader only reads, or is the step of the original's edge.
  lemma Go(r: Reader, h: Id, c: Configuration<Id>, f: Id) returns (next: Configuration<Id>, edge: Edge<Id>)
    requires r.IsReader() && IsAt(r, h, c) && r.table.edges.Fits(f, c.state, c.stack[0])
    ensures var own := r.table.edges.model.EdgeAt(f); own in r.table.edges.A().edges && Enables(c, own) && next == After(c, own)
    ensures next.state == r.table.edges.Target(f) && next.stack == r.table.edges.Replace(f, c.stack)
    ensures r.table.edges.Event(f) < 0 <==> |next.word| == |c.word|
    ensures r.Reads(c.state, c.stack[0]) ==>
              r.table.edges.Event(f) < 0 && Whole(r, next) == Whole(r, c) && !r.IsRoot(next.state) && |next.stack| < |c.stack|
    ensures !r.Reads(c.state, c.stack[0]) ==>
              && edge == r.original.model.EdgeAt(At(r.origins, f)) && edge in r.original.A().edges
              && edge.event == r.table.edges.model.EdgeAt(f).event
              && Enables(Whole(r, c), edge) && next == After(Whole(r, c), edge) && r.IsRoot(next.state)
  {
    hide r.table.edges.Fits, r.table.edges.Symbol, At;
    reveal Whole();
    var x, below := c.stack[0], c.stack[1..];
    var own := r.table.edges.Apply(f, c.state, c.stack);
    next, edge := After(c, own), own;
    r.Classify(h, f);
    assert r.Path(c.state) + c.stack == (r.Path(c.state) + [x]) + below by { assert c.stack == [x] + below; }
    if r.Reads(c.state, x) {
      assert next.stack == below && next.word == c.word;
    } else {
      var extra;
      edge, extra := r.Copy(c.state, x, f);
      assert (edge.pop + extra) + below == edge.pop + (extra + below) && (edge.push + extra) + below == edge.push + (extra + below);
      assert (edge.pop + (extra + below))[|edge.pop|..] == extra + below;
    }
  }

  // The reader reads on until it knows which edges are enabled.
  lemma Settle(r: Reader, d: seq<Configuration<Id>>) returns (settled: seq<Configuration<Id>>, h: Id)
    requires r.IsReader() && IsInitialDerivation(r.table.edges.A(), d)
    ensures IsInitialDerivation(r.table.edges.A(), settled) && Whole(r, Last(settled)) == Whole(r, Last(d))
    ensures IsAt(r, h, Last(settled)) && !r.Reads(r.table.StateOf(h), r.table.TopOf(h))
    ensures r.table.HasMarked(h) || IsMarking(r.table.edges.A(), settled) ==> IsMarking(r.table.edges.A(), d)
    decreases |Last(d).stack|
  {
    hide IsDerivation, IsMarking, r.Reads, r.table.edges.Fits, r.table.edges.Replace, At;
    settled := d;
    h := r.table.HeadAtEnd(d);
    if r.Reads(r.table.StateOf(h), r.table.TopOf(h)) {
      SameMarking(r);
      var f := r.ReadingEdge(h);
      var next, _ := Go(r, h, Last(d), f);
      var longer := Append(r.table.edges.A(), d, r.table.edges.model.EdgeAt(f));
      settled, h := Settle(r, longer);
    }
  }

  lemma Offer(r: Reader, h: Id, c: Configuration<Id>, edge: Edge<Id>) returns (f: Id)
    requires r.IsReader() && IsAt(r, h, c) && !r.Reads(c.state, c.stack[0]) && edge in r.original.A().edges && Enables(Whole(r, c), edge)
    ensures r.table.edges.Fits(f, c.state, c.stack[0]) && r.original.model.EdgeAt(At(r.origins, f)) == edge
  {
    hide r.Reads, r.table.edges.Fits, At;
    reveal Whole();
    assert c.stack == [c.stack[0]] + c.stack[1..];
    f := r.CopyOf(h, edge, c.stack[1..]);
  }

  // The reader follows each derivation of the original.
  lemma Lift(r: Reader, d: seq<Configuration<Id>>) returns (own: seq<Configuration<Id>>)
    requires r.IsReader() && IsInitialDerivation(r.original.A(), d)
    ensures IsInitialDerivation(r.table.edges.A(), own) && Last(own) == Last(d) == Whole(r, Last(d))
    ensures IsMarking(r.table.edges.A(), own) ==> IsMarking(r.original.A(), d)
    decreases |d|
  {
    hide Step, r.Reads, r.table.edges.Fits, r.table.edges.Replace, At;
    SameMarking(r);
    AtRoot(r, Last(d));
    if |d| == 1 {
      own := d;
    } else {
      hide IsMarking;
      var before, edge := LastStep(r.original.A(), d);
      var earlier := Lift(r, before);
      var settled, h := Settle(r, earlier);
      var f := Offer(r, h, Last(settled), edge);
      var _, _ := Go(r, h, Last(settled), f);
      own := Append(r.table.edges.A(), settled, r.table.edges.model.EdgeAt(f));
    }
  }

  // The original follows each derivation of the reader, from any place on.
  lemma Lower(r: Reader, d: seq<Configuration<Id>>, i: nat)
    requires r.IsReader() && IsInitialDerivation(r.table.edges.A(), d) && i < |d|
    ensures Reaches(r.original.A(), Whole(r, d[i]), Whole(r, Last(d)))
    decreases |d|
  {
    hide Step, IsMarking, r.Reads, r.table.edges.Fits, r.table.edges.Lists, r.table.edges.Replace, At;
    if i == |d| - 1 {
      Stay(r.original.A(), Whole(r, d[i]));
    } else {
      var before, own := LastStep(r.table.edges.A(), d);
      var c := Last(before);
      Lower(r, before, i);
      var h := r.table.HeadAtEnd(before);
      var f := r.table.edges.Locate(own, c.state, c.stack);
      var next, edge := Go(r, h, c, f);
      if !r.Reads(c.state, c.stack[0]) {
        AtRoot(r, next);
        Take(r.original.A(), Whole(r, c), edge);
        Join(r.original.A(), Whole(r, d[i]), Whole(r, c), next);
      }
    }
  }

  lemma LowerReachable(r: Reader, c: Configuration<Id>)
    requires r.IsReader() && Reachable(r.table.edges.A(), c)
    ensures Reachable(r.original.A(), Whole(r, c))
  {
    hide Step;
    var d :| IsInitialDerivation(r.table.edges.A(), d) && Last(d) == c;
    SameMarking(r);
    AtRoot(r, d[0]);
    Lower(r, d, 0);
    FromStart(r.original.A(), Whole(r, c));
  }

  lemma SameLanguage(r: Reader, unmarked: bool)
    requires r.IsReader()
    ensures Language(r.original.A(), unmarked) == Language(r.table.edges.A(), unmarked)
  {
    hide Step, IsMarking;
    SameMarking(r);
    forall c | Reachable(r.original.A(), c) ensures Reachable(r.table.edges.A(), c) {
      var d :| IsInitialDerivation(r.original.A(), d) && Last(d) == c;
      var _ := Lift(r, d);
    }
    hide Reachable;
    forall word | word in Language(r.table.edges.A(), unmarked) ensures word in Language(r.original.A(), unmarked) {
      var c :| Reachable(r.table.edges.A(), c) && (unmarked || c.state in r.original.A().marking) && c.word == word;
      LowerReachable(r, c);
      AtRoot(r, c);
    }
  }

  // ---- The properties ----

  lemma IsDeterministic(r: Reader)
    requires r.IsReader() && Heads.NoHeadHasRivals(r.table)
    ensures Deterministic(r.original.A())
  {
    hide Step, IsMarking, r.Reads, r.table.edges.Replace, At;
    var a, own := r.original.A(), r.table.edges;
    forall c, e, f | Reachable(a, c) && e in a.edges && f in a.edges && e != f && Enables(c, e) && Enables(c, f)
      ensures e.event.Event? && f.event.Event? && e.event != f.event
    {
      var d :| IsInitialDerivation(a, d) && Last(d) == c;
      var lifted := Lift(r, d);
      var settled, h := Settle(r, lifted);
      var one := Offer(r, h, Last(settled), e);
      var other := Offer(r, h, Last(settled), f);
      var _, _ := Go(r, h, Last(settled), one);
      var _, _ := Go(r, h, Last(settled), other);
      assert own.IsListed(one) && own.IsListed(other) by { reveal own.IsComplete(); }
      Heads.DoNotClash(own, r.table.StateOf(h), r.table.TopOf(h), one, other);
    }
  }

  predicate HasCopy(r: Reader, copies: Ids, e: Id) reads * {
    0 <= At(copies, e) < r.table.edges.Count() && At(r.origins, At(copies, e)) == e
  }

  predicate IsNoRead(r: Reader, copies: Ids, e: Id) reads * { r.IsRoot(r.table.edges.Target(At(copies, e))) }

  // The array names a copy of each edge of the original.
  predicate AllHaveCopies(r: Reader, copies: Ids) reads * {
    forall e | 0 <= e < r.original.Count() :: HasCopy(r, copies, e) && IsNoRead(r, copies, e)
  } by method {
    for e := 0 to r.original.Count() invariant forall d | 0 <= d < e :: HasCopy(r, copies, d) && IsNoRead(r, copies, d) {
      if !HasCopy(r, copies, e) || !IsNoRead(r, copies, e) { return false; }
    }
    return true;
  }

  lemma IsUsed(r: Reader, facts: FactList, copies: Ids, edge: Edge<Id>) returns (c: Configuration<Id>)
    requires r.IsReader() && facts.edges == r.table.edges && facts.AllFollow() && facts.AllIsUsed() && AllHaveCopies(r, copies)
    requires edge in r.original.A().edges
    ensures Reachable(r.original.A(), c) && Enables(c, edge)
  {
    hide Step, IsMarking, r.Reads, r.table.edges.Fits, r.table.edges.Replace, At;
    var e := r.original.NumberOf(edge);
    var f := At(copies, e);
    assert HasCopy(r, copies, e) && IsNoRead(r, copies, e) && facts.EdgeIsUsed(f);
    var own := facts.Reach(At(facts.ofEdge, f));
    FromStart(r.table.edges.A(), own);
    var d :| IsInitialDerivation(r.table.edges.A(), d) && Last(d) == own;
    var h := r.table.HeadAtEnd(d);
    var _, _ := Go(r, h, own, f);
    LowerReachable(r, own);
    c := Whole(r, own);
  }

  lemma IsAccessible(r: Reader, facts: FactList, copies: Ids)
    requires r.IsReader() && facts.edges == r.table.edges && facts.AllFollow() && facts.AllIsUsed() && AllHaveCopies(r, copies)
    ensures Accessible(r.original.A())
  {
    hide Reachable, AllHaveCopies, facts.AllIsUsed, At;
    var a := r.original.A();
    facts.IsAccessible();
    r.original.Basics();
    r.table.edges.Basics();
    forall q | q in a.states ensures exists c | Reachable(a, c) :: c.state == q {
      assert q in r.table.edges.A().states;
      var c :| Reachable(r.table.edges.A(), c) && c.state == q;
      LowerReachable(r, c);
      AtRoot(r, c);
    }
    forall edge | edge in a.edges ensures exists c | Reachable(a, c) :: Enables(c, edge) {
      var _ := IsUsed(r, facts, copies, edge);
    }
  }

  lemma NoDeadlock(r: Reader)
    requires r.IsReader() && Heads.AllHeadsGoOn(r.table)
    ensures DeadlockFree(r.original.A())
  {
    hide IsMarking, Heads.FirstOf, r.Reads, r.table.edges.Fits, r.table.edges.Replace, At;
    var a := r.original.A();
    forall d | IsInitialDerivation(a, d) && !IsMarking(a, d) ensures exists next :: Step(a, Last(d), next) {
      var lifted := Lift(r, d);
      var settled, h := Settle(r, lifted);
      assert Heads.GoesOn(r.table, h);
      var f :| r.table.edges.Fits(f, r.table.StateOf(h), r.table.TopOf(h));
      var next, _ := Go(r, h, Last(settled), f);
      assert Step(a, Last(d), next);
    }
  }

  lemma IsBlockfree(r: Reader)
    requires r.IsReader() && Blockfree(r.table.edges.A())
    ensures Blockfree(r.original.A())
  {
    hide Step, IsMarking;
    SameMarking(r);
    forall d | IsInitialDerivation(r.original.A(), d) ensures CanBeCompleted(r.original.A(), d) {
      var own := Lift(r, d);
      assert CanBeCompleted(r.table.edges.A(), own);
      var whole :| IsDerivation(r.table.edges.A(), whole) && own <= whole && IsMarking(r.table.edges.A(), whole);
      var upTo := UpToMarking(r.table.edges.A(), own, whole);
      if !IsMarking(r.table.edges.A(), own) {
        Lower(r, upTo, |own| - 1);
        AtRoot(r, Last(upTo));
        var longer := Extend(r.original.A(), d, Last(upTo));
        assert IsMarking(r.original.A(), longer) by { reveal IsMarking; assert Last(longer) in longer; }
      }
    }
  }

  ghost predicate IsOnRun(r: Reader, run: nat -> Configuration<Id>, p: Place, i: nat) reads * {
    r.table.Holds(p.state, p.stack) && Whole(r, Configuration(p.state / 2, run(i).word, p.stack)) == run(i)
  }

  lemma StaysOnRun(r: Reader, run: nat -> Configuration<Id>, p: Place, i: nat) returns (f: Id, j: nat)
    requires r.IsReader() && IsOnRun(r, run, p, i) && IsSilentAt(r.original.A(), run, i)
    ensures p.stack != [] && r.table.edges.Fits(f, p.state / 2, p.stack[0]) && r.table.edges.Event(f) < 0
    ensures IsOnRun(r, run, Place(r.table.Next(p.state, f), r.table.edges.Replace(f, p.stack)), j)
  {
    hide r.Reads, r.table.edges.Fits, r.table.edges.Replace, At;
    var h := r.table.HeadOf(p.state, p.stack);
    var c := Configuration(p.state / 2, run(i).word, p.stack);
    if r.Reads(c.state, c.stack[0]) {
      f := r.ReadingEdge(h);
      j := i;
    } else {
      var edge :| edge in r.original.A().edges && Enables(run(i), edge) && run(i + 1) == After(run(i), edge);
      f := Offer(r, h, c, edge);
      j := i + 1;
    }
    var next, _ := Go(r, h, c, f);
    AtRoot(r, next);
    r.table.HoldsAfter(p.state, p.stack, f);
    var _ := r.table.HeadOf(r.table.Next(p.state, f), next.stack);
  }

  lemma NoLifelock(r: Reader, quiet: Table)
    requires r.IsReader() && RulesOutLifelocks(quiet, r.table)
    ensures LifelockFree(r.original.A())
  {
    hide IsSilentAt, Step, IsMarking, r.table.edges.Fits, r.table.edges.Replace, r.table.Next, At;
    forall run: nat -> Configuration<Id> | IsEndlessSilentRun(r.original.A(), run) ensures !Reachable(r.original.A(), run(0)) {
      var endless := iset p, i: nat | IsOnRun(r, run, p, i) :: p;
      forall p | p in endless ensures exists f :: GoesOn(quiet, endless, p, f) {
        var i: nat :| IsOnRun(r, run, p, i);
        var f, _ := StaysOnRun(r, run, p, i);
        SameNext(quiet, r.table, p.state, f);
        assert GoesOn(quiet, endless, p, f);
      }
      assert IsEndless(quiet, endless) by { reveal IsEndless(); }
      if Reachable(r.original.A(), run(0)) {
        var d :| IsInitialDerivation(r.original.A(), d) && Last(d) == run(0);
        var own := Lift(r, d);
        var s := r.table.HoldsAtEnd(own);
        assert IsOnRun(r, run, Place(s, run(0).stack), 0);
        NotEndless(quiet, r.table, endless, Place(s, run(0).stack));
      }
    }
  }

  // ---- About derivations alone ----

  lemma WordsGrow(a: Automaton<Id>, d: seq<Configuration<Id>>)
    requires IsInitialDerivation(a, d)
    ensures forall c | c in d :: |c.word| <= |Last(d).word|
    decreases |d|
  {
    hide Step, IsMarking;
    if |d| > 1 {
      var before, _ := LastStep(a, d);
      WordsGrow(a, before);
      assert d == before + [Last(d)];
    }
  }

  lemma Append(a: Automaton<Id>, d: seq<Configuration<Id>>, e: Edge<Id>) returns (longer: seq<Configuration<Id>>)
    requires d != [] && IsInitialDerivation(a, d) && e in a.edges && Enables(Last(d), e)
    ensures longer == d + [After(Last(d), e)] && IsInitialDerivation(a, longer)
    ensures IsMarking(a, longer) ==> e.target in a.marking || (IsMarking(a, d) && e.event.Silent?)
  {
    longer := d + [After(Last(d), e)];
    assert Step(a, Last(d), Last(longer));
    hide Step;
    WordsGrow(a, d);
    assert e.event.Silent? ==> Last(longer).word == Last(d).word;
  }

  // A continuation that makes a derivation marking comes to a marking state.
  lemma UpToMarking(a: Automaton<Id>, d: seq<Configuration<Id>>, whole: seq<Configuration<Id>>) returns (upTo: seq<Configuration<Id>>)
    requires d != [] && d <= whole && IsInitialDerivation(a, whole) && IsMarking(a, whole)
    ensures IsInitialDerivation(a, upTo) && d <= upTo && (IsMarking(a, d) || Last(upTo).state in a.marking)
    decreases |whole|
  {
    hide Step, IsMarking;
    upTo := whole;
    if |whole| == |d| {
      assert whole == d;
    } else if Last(whole).state !in a.marking {
      var before, e := LastStep(a, whole);
      var again := Append(a, before, e);
      assert again == whole;
      upTo := UpToMarking(a, d, before);
    }
  }
}
