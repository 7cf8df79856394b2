include "Spec.dfy"

// Lemmas about the definitions of parsers alone, which the proofs of the checkers share.
module Parses {
  import opened Spec

  opaque ghost predicate ReachesIn<N(!new)>(m: Parser<N>, c: Situation<N>, n: nat) {
    exists d | IsParse(m, d) :: Last(d) == c && |d| == n + 1
  }

  lemma Initially<N(!new)>(m: Parser<N>)
    ensures ParserReaches(m, Situation([m.initial], [], Silent))
  {
    assert IsParse(m, [Situation([m.initial], [], Silent)]);
  }

  lemma Onwards<N(!new)>(m: Parser<N>, c: Situation<N>, r: Rule<N>)
    requires ParserReaches(m, c) && r in m.rules && Applies(c, r)
    ensures ParserReaches(m, Applied(m, c, r))
  {
    hide Applied;
    assert ParserStep(m, c, Applied(m, c, r));
    hide ParserStep;
    var d :| IsParse(m, d) && Last(d) == c;
    assert IsParse(m, d + [Applied(m, c, r)]);
  }

  lemma Distance<N(!new)>(m: Parser<N>, c: Situation<N>) returns (n: nat)
    requires ParserReaches(m, c)
    ensures ReachesIn(m, c, n)
  {
    hide ParserStep;
    reveal ReachesIn();
    var d :| IsParse(m, d) && Last(d) == c;
    n := |d| - 1;
  }

  lemma AtStart<N(!new)>(m: Parser<N>, c: Situation<N>)
    requires ReachesIn(m, c, 0)
    ensures c == Situation([m.initial], [], Silent)
  {
    hide ParserStep;
    reveal ReachesIn();
  }

  lemma LastRule<N(!new)>(m: Parser<N>, c: Situation<N>, n: nat) returns (before: Situation<N>, r: Rule<N>)
    requires ReachesIn(m, c, n) && n > 0
    ensures ReachesIn(m, before, n - 1) && ParserReaches(m, before)
    ensures r in m.rules && Applies(before, r) && c == Applied(m, before, r)
  {
    hide Applied;
    reveal ReachesIn();
    var d :| IsParse(m, d) && Last(d) == c && |d| == n + 1;
    before := d[n - 1];
    assert ParserStep(m, d[n - 1], d[n]);
    r :| r in m.rules && Applies(before, r) && c == Applied(m, before, r);
    hide ParserStep;
    assert IsParse(m, d[..n]) && Last(d[..n]) == before;
  }

  lemma IsGenerated<N(!new)>(m: Parser<N>, c: Situation<N>)
    requires ParserReaches(m, c)
    ensures c.word in GeneratedByParser(m) && (ParserMarks(m, c) ==> c.word in MarkedByParser(m))
  {
    hide ParserReaches;
  }

  lemma Witness<N(!new)>(m: Parser<N>, marked: bool, word: seq<N>) returns (c: Situation<N>, n: nat)
    requires word in if marked then MarkedByParser(m) else GeneratedByParser(m)
    ensures ParserReaches(m, c) && ReachesIn(m, c, n) && c.word == word && (marked ==> ParserMarks(m, c))
  {
    hide ParserReaches;
    c :| ParserReaches(m, c) && c.word == word && (marked ==> ParserMarks(m, c));
    n := Distance(m, c);
  }
}
