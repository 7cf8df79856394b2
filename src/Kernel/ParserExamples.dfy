include "Parses.dfy"

// Small parsers that meet each definition of Spec.dfy, and others that do not. Nothing here uses a checker.
module ParserExamples {
  import opened Spec
  import opened Parses

  // The initial state is 0, the events are 10 and 11, and the end marker is 9.
  const Begin: Situation<int> := Situation([0], [], Silent)

  // It fixes 10 on the way to a marking state, where it consumes that. Or it fixes the end marker.
  const Peek := Rule([0], Event(10), [1], true)
  const Shift := Rule([1], Event(10), [2], false)
  const Stop := Rule([0], Event(9), [2], true)
  const Choosy := Parser({Peek, Shift, Stop}, 0, {1, 2}, 9)

  const Peeked := Situation([1], [10], Event(10))
  const Shifted := Situation([2], [10], Silent)
  const Stopped := Situation([2], [], Event(9))

  lemma Within(c: Situation<int>, n: nat)
    requires ReachesIn(Choosy, c, n)
    ensures c in {Begin, Peeked, Shifted, Stopped}
    decreases n
  {
    hide ParserReaches;
    if n == 0 {
      AtStart(Choosy, c);
    } else {
      var before, r := LastRule(Choosy, c, n);
      Within(before, n - 1);
      assert r.pop[0] == before.stack[0] && c.stack == r.push;
      assert c.word == [] || c.word == [10];
    }
  }

  lemma AllWithin()
    ensures forall c | ParserReaches(Choosy, c) :: c in {Begin, Peeked, Shifted, Stopped}
  {
    hide ParserReaches;
    forall c | ParserReaches(Choosy, c) ensures c in {Begin, Peeked, Shifted, Stopped} {
      var n := Distance(Choosy, c);
      Within(c, n);
    }
  }

  // An event counts once, from when it is fixed, and the end marker never. No state marks while an event is fixed.
  lemma HasTwoWords()
    ensures MarkedByParser(Choosy) == GeneratedByParser(Choosy) == iset{[], [10]} && !ParserMarks(Choosy, Peeked)
  {
    hide ParserReaches;
    AllWithin();
    Initially(Choosy);
    assert Applied(Choosy, Begin, Peek) == Peeked && Applied(Choosy, Peeked, Shift) == Shifted && Applied(Choosy, Begin, Stop) == Stopped;
    Onwards(Choosy, Begin, Peek);
    Onwards(Choosy, Peeked, Shift);
    Onwards(Choosy, Begin, Stop);
    IsGenerated(Choosy, Shifted);
    IsGenerated(Choosy, Stopped);
  }

  lemma MayFixTheEndBesideAnEvent()
    ensures DeterministicParser(Choosy)
  {
    hide ParserReaches;
    assert forall c: Situation<int> :: Applies(c, Peek) ==> c.stack[0] == Peek.pop[0];
    assert forall c: Situation<int> :: Applies(c, Shift) ==> c.stack[0] == Shift.pop[0];
  }

  lemma MayNotFixAndConsumeOneEvent()
    ensures !DeterministicParser(Parser({Peek, Peek.(fixes := false)}, 0, {}, 9))
  {
    hide ParserReaches;
    Initially(Parser({Peek, Peek.(fixes := false)}, 0, {}, 9));
    assert Applies(Begin, Peek) && Applies(Begin, Peek.(fixes := false));
  }

  lemma HasNoLifelock()
    ensures LifelockFreeParser(Choosy)
  {
    hide ParserReaches;
    forall run: nat -> Situation<int> ensures !IsEndlessQuietRun(Choosy, run) {
      if IsQuietAt(Choosy, run, 0) && IsQuietAt(Choosy, run, 1) && IsQuietAt(Choosy, run, 2) {
        Rises(run(0), run(1));
        Rises(run(1), run(2));
        Rises(run(2), run(3));
      }
    }
  }

  lemma Rises(c: Situation<int>, next: Situation<int>)
    requires ParserStep(Choosy, c, next)
    ensures c.stack != [] && next.stack != [] && 0 <= c.stack[0] < next.stack[0] <= 2
  {
    var r :| r in Choosy.rules && Applies(c, r) && next == Applied(Choosy, c, r);
    assert c.stack[0] == r.pop[0] && next.stack[0] == r.push[0];
  }

  lemma AllOfItIsUsed()
    ensures AccessibleParser(Choosy, {0, 1, 2}) && !AccessibleParser(Choosy, {3})
  {
    hide ParserReaches;
    AllWithin();
    Initially(Choosy);
    assert Applied(Choosy, Begin, Peek) == Peeked && Applied(Choosy, Begin, Stop) == Stopped;
    Onwards(Choosy, Begin, Peek);
    Onwards(Choosy, Begin, Stop);
    assert Applies(Begin, Peek) && Applies(Begin, Stop) && Applies(Peeked, Shift) && 3 in {3};
  }

  // Without any rule, a parser is stuck at its start. That is a fault unless it marks there.
  lemma MustMarkWhereItStops(marking: set<int>)
    ensures DeadlockFreeParser(Parser({}, 0, marking, 9)) <==> 0 in marking
    ensures BlockfreeParser(Parser({}, 0, marking, 9)) <==> 0 in marking
  {
    var m := Parser({}, 0, marking, 9);
    forall d | IsParse(m, d) ensures d == [Begin] {
      assert |d| > 1 ==> ParserStep(m, d[0], d[1]);
    }
    assert IsParse(m, [Begin]) && Begin in [Begin];
    assert IsMarkingParse(m, [Begin]) <==> 0 in marking;
    assert ParseCanBeCompleted(m, [Begin]) <==> 0 in marking;
  }

  // A rule that leaves its event fixed generates it only once.
  lemma FixingForEverIsALifelock()
    ensures !LifelockFreeParser(Parser({Rule([0], Event(10), [0], true)}, 0, {}, 9))
  {
    hide ParserReaches;
    var r := Rule([0], Event(10), [0], true);
    var m, c := Parser({r}, 0, {}, 9), Situation([0], [10], Event(10));
    assert Applied(m, Begin, r) == c == Applied(m, c, r);
    Initially(m);
    Onwards(m, Begin, r);
    var run := (i: nat) => c;
    assert ParserStep(m, c, c);
    assert IsEndlessQuietRun(m, run) && run(0) == c;
  }
}
