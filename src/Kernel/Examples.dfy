include "Derivations.dfy"

// Small automata that have each property of Spec.dfy, and others that lack it. They show that no definition is vacuous, and
// pin down the cases in which a reader might expect otherwise. Nothing here uses a checker.
module Examples {
  import opened Spec
  import opened Derivations

  // States are 0, 1 and 2. The stack symbols are the bottom marker and X, and the events are A and B.
  const Bottom := 10
  const X := 11
  const A := 20
  const B := 21

  function Make(states: set<int>, edges: set<Edge<int>>, marking: set<int>): Automaton<int> {
    Automaton(states, edges, 0, Bottom, marking)
  }

  const Begin := Configuration(0, [], [Bottom])

  lemma FirstStep(a: Automaton<int>, e: Edge<int>) returns (d: seq<Configuration<int>>)
    requires e in a.edges && Enables(Start(a), e)
    ensures d == [Start(a), After(Start(a), e)] && IsInitialDerivation(a, d) && Reachable(a, Last(d)) && Reachable(a, Start(a))
  {
    d := [Start(a), After(Start(a), e)];
    assert Step(a, d[0], d[1]) && IsInitialDerivation(a, d) && IsInitialDerivation(a, [Start(a)]);
  }

  lemma Invariant(a: Automaton<int>, holds: Configuration<int> -> bool)
    requires holds(Start(a)) && forall c, e | holds(c) && e in a.edges && Enables(c, e) :: holds(After(c, e))
    ensures forall c | Reachable(a, c) :: holds(c)
  {
    forall c | Reachable(a, c) ensures holds(c) {
      var d :| IsInitialDerivation(a, d) && Last(d) == c;
      for i := 0 to |d| - 1 invariant holds(d[i]) {
        assert Step(a, d[i], d[i + 1]);
      }
    }
  }

  // A derivation that is not marking and cannot go on breaks two properties.
  lemma Stuck(a: Automaton<int>, d: seq<Configuration<int>>)
    requires IsInitialDerivation(a, d) && !IsMarking(a, d) && forall e | e in a.edges :: !Enables(Last(d), e)
    ensures !DeadlockFree(a) && !Blockfree(a)
  {
    forall whole | IsDerivation(a, whole) && d <= whole ensures whole == d {
      if |whole| > |d| {
        assert Step(a, whole[|d| - 1], whole[|d|]);
      }
    }
    assert !CanBeCompleted(a, d);
  }

  // This one marks every word of A's, on a stack that grows without bound, and has all five properties.
  const Count := Edge(0, Event(A), [], [X], 0)
  const Counter := Make({0}, {Count}, {0})

  lemma CounterIsAccessible()
    ensures Accessible(Counter) && [A] in MarkedLanguage(Counter)
  {
    hide IsDerivation;
    var first := FirstStep(Counter, Count);
    assert Last(first).word == [A];
  }

  lemma CounterIsDeterministicAndEnds()
    ensures Deterministic(Counter) && LifelockFree(Counter)
  {
    hide Reachable;
    forall run: nat -> Configuration<int> ensures !IsEndlessSilentRun(Counter, run) {
      assert !IsSilentAt(Counter, run, 0) by { assert |run(0).word + [A]| != |run(0).word|; }
    }
  }

  lemma CounterNeverBlocks()
    ensures DeadlockFree(Counter) && Blockfree(Counter) && [B] !in UnmarkedLanguage(Counter)
  {
    hide Step;
    Invariant(Counter, (c: Configuration<int>) => c.state == 0 && B !in c.word);
    forall d | IsInitialDerivation(Counter, d) ensures IsMarking(Counter, d) && CanBeCompleted(Counter, d) {
      assert Reachable(Counter, Last(d)) && Last(d) in d;
    }
    assert B in [B];
  }

  // Marking before the last event does not count.
  lemma MarksTooEarly()
    ensures var a := Make({0, 1}, {Edge(0, Event(A), [], [], 1)}, {0});
            !DeadlockFree(a) && !Blockfree(a) && [A] in UnmarkedLanguage(a) && [A] !in MarkedLanguage(a)
  {
    var e := Edge(0, Event(A), [], [], 1);
    var a := Make({0, 1}, {e}, {0});
    var d := FirstStep(a, e);
    assert Last(d).word == [A];
    Stuck(a, d);
    Invariant(a, (c: Configuration<int>) => c.state == 0 ==> c.word == []);
  }

  // A silent step after a marking state does not undo the marking.
  lemma MarksInPassing()
    ensures var a := Make({0, 1}, {Edge(0, Silent, [], [], 1)}, {0}); DeadlockFree(a) && Blockfree(a)
  {
    var a := Make({0, 1}, {Edge(0, Silent, [], [], 1)}, {0});
    Invariant(a, (c: Configuration<int>) => c.word == []);
    forall d | IsInitialDerivation(a, d) ensures IsMarking(a, d) && CanBeCompleted(a, d) {
      assert Reachable(a, Last(d)) && d[0] in d;
    }
  }

  function Tower(n: nat): seq<int> { if n == 0 then [Bottom] else [X] + Tower(n - 1) }

  // An endless silent run is a lifelock, though this one marks and never repeats a configuration.
  lemma PushesForEver()
    ensures !LifelockFree(Make({0}, {Edge(0, Silent, [], [X], 0)}, {0}))
  {
    var e := Edge(0, Silent, [], [X], 0);
    var a := Make({0}, {e}, {0});
    var _ := FirstStep(a, e);
    var run := (n: nat) => Configuration(0, [], Tower(n));
    forall i: nat ensures IsSilentAt(a, run, i) {
      assert run(i + 1) == After(run(i), e);
    }
    assert IsEndlessSilentRun(a, run) && run(0) == Start(a);
  }

  // A silent loop that pops is no lifelock.
  lemma PopsAndStops()
    ensures LifelockFree(Make({0}, {Edge(0, Event(A), [], [X], 0), Edge(0, Silent, [X], [], 0)}, {0}))
  {
    var a := Make({0}, {Edge(0, Event(A), [], [X], 0), Edge(0, Silent, [X], [], 0)}, {0});
    forall run: nat -> Configuration<int> | IsEndlessSilentRun(a, run) ensures !Reachable(a, run(0)) {
      for i := 0 to |run(0).stack| + 1 invariant |run(i).stack| + i == |run(0).stack| {
        assert IsSilentAt(a, run, i) && |run(i).word + [A]| != |run(i).word|;
      }
    }
  }

  // Each word is a prefix of a marked one, and yet one guess blocks.
  lemma GuessesWrong()
    ensures var a := Make({0, 1, 2}, {Edge(0, Event(A), [], [], 1), Edge(0, Event(A), [], [], 2)}, {1});
            !Deterministic(a) && !Blockfree(a) && [A] in MarkedLanguage(a)
  {
    var right, wrong := Edge(0, Event(A), [], [], 1), Edge(0, Event(A), [], [], 2);
    var a := Make({0, 1, 2}, {right, wrong}, {1});
    var good := FirstStep(a, right);
    var bad := FirstStep(a, wrong);
    assert Last(good).word == [A];
    Stuck(a, bad);
  }

  // A silent step may not be enabled beside any other.
  lemma Hesitates()
    ensures !Deterministic(Make({0, 1}, {Edge(0, Event(A), [], [], 1), Edge(0, Silent, [], [], 1)}, {1}))
  {
    var silent := Edge(0, Silent, [], [], 1);
    var _ := FirstStep(Make({0, 1}, {Edge(0, Event(A), [], [], 1), silent}, {1}), silent);
    assert Enables(Begin, Edge(0, Event(A), [], [], 1));
  }

  // Edges that clash under a symbol which never occurs do not break determinism. They are not accessible, and nothing marks.
  lemma ClashesOutOfReach()
    ensures var a := Make({0, 1}, {Edge(0, Event(A), [X], [], 1), Edge(0, Silent, [X], [], 1)}, {1});
            Deterministic(a) && !Accessible(a) && MarkedLanguage(a) == iset{}
  {
    var a := Make({0, 1}, {Edge(0, Event(A), [X], [], 1), Edge(0, Silent, [X], [], 1)}, {1});
    assert !([X] <= [Bottom]) by { assert [X][0] != [Bottom][0]; }
    Invariant(a, c => c == Begin);
    assert 1 in a.states;
  }

  // Every state is reached, but one edge is never used.
  lemma HasAnIdleEdge()
    ensures !Accessible(Make({0}, {Edge(0, Event(A), [X], [], 0)}, {0}))
  {
    var e := Edge(0, Event(A), [X], [], 0);
    assert !([X] <= [Bottom]) by { assert [X][0] != [Bottom][0]; }
    Invariant(Make({0}, {e}, {0}), c => c == Begin);
    assert e in Make({0}, {e}, {0}).edges;
  }

  // This one can always go on, and never marks.
  lemma RunsInVain()
    ensures var a := Make({0}, {Edge(0, Event(A), [], [], 0)}, {}); DeadlockFree(a) && !Blockfree(a)
  {
    var e := Edge(0, Event(A), [], [], 0);
    var a := Make({0}, {e}, {});
    var first := FirstStep(a, e);
    Invariant(a, (c: Configuration<int>) => c.state == 0);
    forall d | IsInitialDerivation(a, d) ensures Enables(Last(d), e) && Step(a, Last(d), After(Last(d), e)) {
      assert Reachable(a, Last(d));
    }
    assert !CanBeCompleted(a, first);
  }
}
