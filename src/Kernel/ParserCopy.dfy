include "Derivations.dfy"
include "Edges.dfy"
include "Rules.dfy"

// An automaton that never pops its bottom marker is a parser that fixes nothing, with its state on top of the stack.
module ParserCopy {
  import opened Spec
  import opened Encoding
  import opened Edges
  import opened Parses
  import opened Rules
  import Derivations

  // From these places on, the two arrays agree on n symbols, none of which is the bottom marker if they are popped.
  opaque function {:tailrecursion} Match(a: Ids, i: Id, b: Ids, j: Id, n: Id, popped: bool): bool reads *
    requires 0 <= n && 0 <= i <= Length(a) - n && 0 <= j <= Length(b) - n
    decreases n
  {
    if n == 0 then true else if a[i] != b[j] || (popped && a[i] == Bottom) then false else Match(a, i + 1, b, j + 1, n - 1, popped)
  }

  opaque predicate Spells(rows: Rows, state: Id, own: Rows, e: Id, popped: bool) reads * {
    && rows.To(e) - rows.From(e) - 1 == own.To(e) - own.From(e) && rows.items[rows.From(e)] == state
    && Match(own.items, own.From(e), rows.items, rows.From(e) + 1, own.To(e) - own.From(e), popped)
  }

  predicate EdgeIsRule(model: Model, copy: ParserModel, e: Id) reads * {
    Spells(copy.pop, At(model.source, e), model.pop, e, true) && Spells(copy.push, At(model.target, e), model.push, e, false)
  }

  opaque predicate EdgesAreRules(model: Model, copy: ParserModel) reads * {
    forall e | 0 <= e < RuleCount(copy) :: EdgeIsRule(model, copy, e)
  } by method {
    reveal EdgesAreRules();
    for e := 0 to RuleCount(copy) invariant forall d | 0 <= d < e :: EdgeIsRule(model, copy, d) {
      if !EdgeIsRule(model, copy, e) { return false; }
    }
    return true;
  }

  predicate IsCopy(model: Model, copy: ParserModel) reads * {
    && copy.initial == model.initial && copy.marking == model.marking && copy.event == model.event
    && copy.end == None && Length(copy.fixes) == 0 && RuleCount(copy) == Length(model.source) && EdgesAreRules(model, copy)
  }

  // ---- The proof ----

  lemma Matching(a: Ids, i: Id, b: Ids, j: Id, n: Id, popped: bool)
    requires 0 <= n && 0 <= i <= Length(a) - n && 0 <= j <= Length(b) - n && Match(a, i, b, j, n, popped)
    ensures a[i..i + n] == b[j..j + n] && (popped ==> Bottom !in a[i..i + n])
    decreases n
  {
    reveal Match();
    if n > 0 {
      Matching(a, i + 1, b, j + 1, n - 1, popped);
      assert a[i..i + n] == [a[i]] + a[i + 1..i + n] && b[j..j + n] == [b[j]] + b[j + 1..j + n];
    }
  }

  lemma Spelled(rows: Rows, state: Id, own: Rows, e: Id, popped: bool)
    requires Spells(rows, state, own, e, popped)
    ensures rows.Row(e) == [state] + own.Row(e) && (popped ==> Bottom !in own.Row(e))
  {
    reveal Spells();
    Matching(own.items, own.From(e), rows.items, rows.From(e) + 1, own.To(e) - own.From(e), popped);
    assert rows.Row(e) == [state] + rows.items[rows.From(e) + 1..rows.To(e)];
  }

  ghost function AsRule(e: Edge<Id>): Rule<Id> { Rule([e.source] + e.pop, e.event, [e.target] + e.push, false) }

  ghost function AsConfiguration(c: Situation<Id>): Configuration<Id>
    requires c.stack != []
  {
    Configuration(c.stack[0], c.word, c.stack[1..] + [Bottom])
  }

  ghost predicate IsPlain(e: Edge<Id>) { Bottom !in e.pop && e.event != Event(None) }

  lemma Pair(edges: EdgeIndex, copy: ParserModel, e: Id) returns (edge: Edge<Id>)
    requires IsCopy(edges.model, copy) && 0 <= e < RuleCount(copy)
    ensures edge == edges.model.EdgeAt(e) && edge in edges.A().edges && IsPlain(edge)
    ensures AsRule(edge) == copy.RuleAt(e) && AsRule(edge) in copy.Meaning().rules
  {
    hide copy.pop.Row;
    assert EdgeIsRule(edges.model, copy, e) by { reveal EdgesAreRules(); }
    edge := edges.Describe(e);
    var _ := RuleOf(copy, e);
    Spelled(copy.pop, edge.source, edges.model.pop, e, true);
    Spelled(copy.push, edge.target, edges.model.push, e, false);
  }

  lemma SameStep(m: Parser<Id>, c: Situation<Id>, e: Edge<Id>)
    requires m.end == None && c.stack != [] && c.held.Silent? && IsPlain(e)
    ensures Applies(c, AsRule(e)) <==> Enables(AsConfiguration(c), e)
    ensures Applies(c, AsRule(e)) ==>
              var next := Applied(m, c, AsRule(e));
              next.stack != [] && next.held.Silent? && AsConfiguration(next) == After(AsConfiguration(c), e)
  {
    var below := c.stack[1..];
    assert c.stack == [c.stack[0]] + below;
    Beheading(e.source, e.pop, c.stack[0], below);
    Above(e.pop, e.push, below, [Bottom]);
    assert e.pop <= below + [Bottom] && |e.pop| > |below| ==> e.pop[|below|] == Bottom;
    if Applies(c, AsRule(e)) {
      assert Applied(m, c, AsRule(e)).stack[1..] == e.push + below[|e.pop|..];
      assert c.word + [] == c.word;
    }
  }

  lemma Forth(edges: EdgeIndex, copy: ParserModel, d: seq<Configuration<Id>>) returns (c: Situation<Id>)
    requires IsCopy(edges.model, copy) && IsInitialDerivation(edges.A(), d)
    ensures ParserReaches(copy.Meaning(), c) && c.stack != [] && c.held.Silent? && AsConfiguration(c) == Last(d)
    decreases |d|
  {
    hide Step, IsMarking, ParserReaches, Applies, Applied, AsRule, IsPlain, At;
    edges.Basics();
    ParserBasics(copy);
    if |d| == 1 {
      Initially(copy.Meaning());
      c := Situation([copy.initial], [], Silent);
      assert c.stack[1..] + [Bottom] == [Bottom];
    } else {
      var before, edge := Derivations.LastStep(edges.A(), d);
      var earlier := Forth(edges, copy, before);
      var e := edges.NumberOf(edge);
      var _ := Pair(edges, copy, e);
      SameStep(copy.Meaning(), earlier, edge);
      Onwards(copy.Meaning(), earlier, AsRule(edge));
      c := Applied(copy.Meaning(), earlier, AsRule(edge));
    }
  }

  lemma Back(edges: EdgeIndex, copy: ParserModel, c: Situation<Id>, n: nat)
    requires IsCopy(edges.model, copy) && ReachesIn(copy.Meaning(), c, n)
    ensures c.stack != [] && c.held.Silent? && Derivations.Reaches(edges.A(), Start(edges.A()), AsConfiguration(c))
    decreases n
  {
    hide ParserReaches, Applies, Applied, AsRule, IsPlain, copy.pop.Row, At;
    edges.Basics();
    ParserBasics(copy);
    if n == 0 {
      AtStart(copy.Meaning(), c);
      assert c.stack[1..] + [Bottom] == [Bottom];
      Derivations.Stay(edges.A(), Start(edges.A()));
    } else {
      var before, rule := LastRule(copy.Meaning(), c, n);
      Back(edges, copy, before, n - 1);
      var e := NumberOfRule(copy, rule);
      var edge := Pair(edges, copy, e);
      SameStep(copy.Meaning(), before, edge);
      Derivations.Take(edges.A(), AsConfiguration(before), edge);
      Derivations.Join(edges.A(), Start(edges.A()), AsConfiguration(before), AsConfiguration(c));
    }
  }

  ghost function AsSituation(c: Configuration<Id>): Situation<Id> {
    Situation([c.state] + if c.stack == [] then [] else c.stack[..|c.stack| - 1], c.word, Silent)
  }

  ghost predicate HasBottom(c: Configuration<Id>) { AsConfiguration(AsSituation(c)) == c }

  lemma Inverse(c: Situation<Id>)
    requires c.stack != [] && c.held.Silent?
    ensures AsSituation(AsConfiguration(c)) == c && HasBottom(AsConfiguration(c))
  {
    assert (c.stack[1..] + [Bottom])[..|c.stack| - 1] == c.stack[1..] && c.stack == [c.stack[0]] + c.stack[1..];
  }

  lemma Reached(edges: EdgeIndex, copy: ParserModel, c: Configuration<Id>)
    requires IsCopy(edges.model, copy) && Reachable(edges.A(), c)
    ensures HasBottom(c) && ParserReaches(copy.Meaning(), AsSituation(c))
  {
    hide Step, ParserReaches, HasBottom, AsSituation, AsConfiguration;
    var d :| IsInitialDerivation(edges.A(), d) && Last(d) == c;
    var own := Forth(edges, copy, d);
    Inverse(own);
  }

  lemma Mirrored(edges: EdgeIndex, copy: ParserModel, c: Configuration<Id>, edge: Edge<Id>)
    requires IsCopy(edges.model, copy) && HasBottom(c) && edge in edges.A().edges && Enables(c, edge)
    ensures AsRule(edge) in copy.Meaning().rules && Applies(AsSituation(c), AsRule(edge)) && HasBottom(After(c, edge))
    ensures Applied(copy.Meaning(), AsSituation(c), AsRule(edge)) == AsSituation(After(c, edge))
  {
    hide Applies, Applied, AsRule, IsPlain, AsConfiguration, After, Enables, At;
    ParserBasics(copy);
    var e := edges.NumberOf(edge);
    var _ := Pair(edges, copy, e);
    SameStep(copy.Meaning(), AsSituation(c), edge);
    Inverse(Applied(copy.Meaning(), AsSituation(c), AsRule(edge)));
  }

  lemma Along(edges: EdgeIndex, copy: ParserModel, run: nat -> Configuration<Id>, i: nat)
    requires IsCopy(edges.model, copy) && IsEndlessSilentRun(edges.A(), run) && HasBottom(run(0))
    ensures HasBottom(run(i + 1)) && ParserStep(copy.Meaning(), AsSituation(run(i)), AsSituation(run(i + 1)))
    ensures run(i + 1).word == run(i).word
  {
    hide HasBottom, AsSituation, Applies, Applied, AsRule, After, Enables;
    if i > 0 { Along(edges, copy, run, i - 1); }
    assert IsSilentAt(edges.A(), run, i);
    var edge :| edge in edges.A().edges && Enables(run(i), edge) && run(i + 1) == After(run(i), edge);
    Mirrored(edges, copy, run(i), edge);
  }

  // ---- The theorems of this file ----

  lemma IsDeterministic(edges: EdgeIndex, copy: ParserModel)
    requires IsCopy(edges.model, copy) && DeterministicParser(copy.Meaning())
    ensures Deterministic(edges.A())
  {
    hide Reachable, ParserReaches, HasBottom, AsSituation, Applies, Applied, After, Enables;
    var a := edges.A();
    forall c, e, f | Reachable(a, c) && e in a.edges && f in a.edges && e != f && Enables(c, e) && Enables(c, f)
      ensures e.event.Event? && f.event.Event? && e.event != f.event
    {
      Reached(edges, copy, c);
      Mirrored(edges, copy, c, e);
      Mirrored(edges, copy, c, f);
      assert AsRule(e).pop[0] == e.source && AsRule(e).pop[1..] == e.pop && AsRule(e).push[0] == e.target && AsRule(e).push[1..] == e.push;
      assert AsRule(f).pop[0] == f.source && AsRule(f).pop[1..] == f.pop && AsRule(f).push[0] == f.target && AsRule(f).push[1..] == f.push;
    }
  }

  lemma NoLifelock(edges: EdgeIndex, copy: ParserModel)
    requires IsCopy(edges.model, copy) && LifelockFreeParser(copy.Meaning())
    ensures LifelockFree(edges.A())
  {
    hide Reachable, ParserReaches, HasBottom, ParserStep, IsEndlessSilentRun;
    forall run: nat -> Configuration<Id> | IsEndlessSilentRun(edges.A(), run) ensures !Reachable(edges.A(), run(0)) {
      if Reachable(edges.A(), run(0)) {
        Reached(edges, copy, run(0));
        var own := (i: nat) => AsSituation(run(i));
        forall i: nat ensures IsQuietAt(copy.Meaning(), own, i) { Along(edges, copy, run, i); }
        assert IsEndlessQuietRun(copy.Meaning(), own) && own(0) == AsSituation(run(0));
      }
    }
  }

  lemma SameLanguage(edges: EdgeIndex, copy: ParserModel, marked: bool)
    requires IsCopy(edges.model, copy)
    ensures Derivations.Language(edges.A(), !marked) == if marked then MarkedByParser(copy.Meaning()) else GeneratedByParser(copy.Meaning())
  {
    hide IsInitialDerivation, ParserReaches, MarkedByParser, GeneratedByParser, At;
    edges.Basics();
    ParserBasics(copy);
    var a, words := edges.A(), if marked then MarkedByParser(copy.Meaning()) else GeneratedByParser(copy.Meaning());
    forall word | word in Derivations.Language(a, !marked) ensures word in words {
      var last :| Reachable(a, last) && (marked ==> last.state in a.marking) && last.word == word;
      reveal IsInitialDerivation;
      hide Step;
      var d :| IsInitialDerivation(a, d) && Last(d) == last;
      var c := Forth(edges, copy, d);
      IsGenerated(copy.Meaning(), c);
    }
    forall word | word in words ensures word in Derivations.Language(a, !marked) {
      var c, n := Witness(copy.Meaning(), marked, word);
      Back(edges, copy, c, n);
      Derivations.FromStart(a, AsConfiguration(c));
    }
  }
}
