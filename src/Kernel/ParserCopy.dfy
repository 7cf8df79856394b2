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

  // The theorem of this file.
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
