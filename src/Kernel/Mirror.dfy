include "Derivations.dfy"
include "Edges.dfy"
include "Rules.dfy"

// An automaton mirrors a parser if each of its states stands for a top state with what is fixed, and has an edge for just the
// rules that fit there. The rest of the parser's stack is the automaton's, with state s as the symbol s + 1. The two then have the
// same derivations, so the evidence for an automaton's properties serves any parser.
module Mirror {
  import opened Spec
  import opened Encoding
  import opened Edges
  import opened Rules
  import Derivations

  ghost function Lowered(symbols: seq<Id>): seq<Id> {
    seq(|symbols|, i requires 0 <= i < |symbols| => if symbols[i] > 0 then symbols[i] - 1 else None)
  }

  ghost predicate ArePositive(symbols: seq<Id>) { forall i | 0 <= i < |symbols| :: symbols[i] > 0 }

  // Row e of the automaton, below the state, is row r of the parser.
  opaque predicate Spells(own: Rows, e: Id, state: Id, rows: Rows, r: Id) reads * {
    var n := own.To(e) - own.From(e);
    && rows.To(r) - rows.From(r) - 1 == n && rows.items[rows.From(r)] == state
    && forall i | 0 <= i < n :: IsShifted(own, e, rows, r, i)
  } by method {
    reveal Spells();
    var n := own.To(e) - own.From(e);
    if rows.To(r) - rows.From(r) - 1 != n || rows.items[rows.From(r)] != state { return false; }
    for i := 0 to n invariant forall j | 0 <= j < i :: IsShifted(own, e, rows, r, j) {
      if !IsShifted(own, e, rows, r, i) { return false; }
    }
    return true;
  }

  predicate IsShifted(own: Rows, e: Id, rows: Rows, r: Id, i: Id) reads *
    requires 0 <= i < own.To(e) - own.From(e) == rows.To(r) - rows.From(r) - 1
  {
    var symbol := own.items[own.From(e) + i];
    symbol > 0 && symbol - 1 == rows.items[rows.From(r) + 1 + i]
  }

  lemma Spelled(own: Rows, e: Id, state: Id, rows: Rows, r: Id)
    requires Spells(own, e, state, rows, r)
    ensures ArePositive(own.Row(e)) && rows.Row(r) == [state] + Lowered(own.Row(e))
  {
    reveal Spells();
    var word, whole := own.Row(e), rows.Row(r);
    forall i | 0 <= i < |word| ensures word[i] > 0 && whole[i + 1] == word[i] - 1 {
      assert IsShifted(own, e, rows, r, i as Id);
    }
  }

  // What an edge and its rule do to the stack.
  lemma Stacks(pop: seq<Id>, push: seq<Id>, body: seq<Id>, top: Id, next: Id)
    requires ArePositive(pop) && ArePositive(push) && ArePositive(body)
    ensures pop <= body + [Bottom] <==> [top] + Lowered(pop) <= [top] + Lowered(body)
    ensures pop <= body + [Bottom] ==>
              && |pop| <= |body| && ArePositive(push + body[|pop|..])
              && push + (body + [Bottom])[|pop|..] == (push + body[|pop|..]) + [Bottom]
              && ([next] + Lowered(push)) + ([top] + Lowered(body))[|pop| + 1..] == [next] + Lowered(push + body[|pop|..])
  {
    if pop <= body + [Bottom] {
      assert |pop| > |body| ==> pop[|body|] == Bottom;
      assert forall i | 0 <= i < |pop| :: pop[i] == body[i];
      assert Lowered(push) + Lowered(body)[|pop|..] == Lowered(push + body[|pop|..]);
    }
    if [top] + Lowered(pop) <= [top] + Lowered(body) {
      forall i | 0 <= i < |pop| ensures pop[i] == body[i] {
        assert ([top] + Lowered(pop))[i + 1] == ([top] + Lowered(body))[i + 1];
      }
    }
  }

  class Reflection {
    const parser: ParserModel
    const edges: EdgeIndex

    // For each state of the automaton, the parser's top state and its fixed event, or None.
    const tops: Ids
    const fixed: Ids

    // A rule for each edge.
    const origins: Ids

    // The rules by their top states, and the place of each. Row q of the copies has an edge for each rule at the top state of q.
    const rules: Rows
    const places: Ids
    const copies: Rows

    constructor (parser: ParserModel, edges: EdgeIndex, tops: Ids, fixed: Ids, origins: Ids, rules: Rows, places: Ids, copies: Rows) {
      this.parser, this.edges, this.tops, this.fixed := parser, edges, tops, fixed;
      this.origins, this.rules, this.places, this.copies := origins, rules, places, copies;
    }

    // ---- The check ----

    predicate IsState(q: Id) { 0 <= q < Length(tops) }

    function Held(q: Id): Label<Id> reads * { LabelOf(At(fixed, q)) }

    function Needs(r: Id): Label<Id> reads * { LabelOf(At(parser.event, r)) }

    predicate Fits(r: Id, q: Id) reads * { Needs(r).Silent? || Held(q).Silent? || Needs(r) == Held(q) }

    opaque predicate IsCopy(e: Id, q: Id, r: Id) reads * {
      var t := edges.Target(e);
      && 0 <= e < edges.Count() && 0 <= r < RuleCount(parser) && At(edges.model.source, e) == q && IsState(t) && Fits(r, q)
      && LabelOf(edges.Event(e)) == (if Held(q).Silent? && Needs(r) != Event(parser.end) then Needs(r) else Silent)
      && Held(t) == (if Needs(r).Silent? then Held(q) else if At(parser.fixes, r) == 1 then Needs(r) else Silent)
      && Spells(edges.model.pop, e, At(tops, q), parser.pop, r) && Spells(edges.model.push, e, At(tops, t), parser.push, r)
    }

    predicate HasOrigin(e: Id) reads * { IsCopy(e, At(edges.model.source, e), At(origins, e)) }

    // The automaton does nothing that the parser cannot.
    opaque predicate IsPart() reads * {
      && Starts() && forall e | 0 <= e < edges.Count() :: HasOrigin(e)
    } by method {
      reveal IsPart();
      for e := 0 to edges.Count() invariant forall d | 0 <= d < e :: HasOrigin(d) {
        if !HasOrigin(e) { return false; }
      }
      return Starts();
    }

    predicate Starts() reads * { var q := edges.model.initial; IsState(q) && At(tops, q) == parser.initial && Held(q).Silent? }

    predicate IsListed(r: Id) reads * {
      var top, place := At(parser.pop.items, parser.pop.From(r)), At(places, r);
      parser.pop.From(r) < parser.pop.To(r) && rules.From(top) <= place < rules.To(top) && At(rules.items, place) == r
    }

    predicate IsOffered(q: Id, place: Id) reads * {
      var r, i := At(rules.items, place), rules.From(At(tops, q));
      !Fits(r, q)
      || (i <= place && place - i < copies.To(q) - copies.From(q) && IsCopy(At(copies.items, copies.From(q) + (place - i)), q, r))
    }

    predicate MarksAlike(q: Id) reads * {
      edges.Marks(q) <==> At(parser.marking, At(tops, q)) == 1 && (Held(q).Silent? || Held(q) == Event(parser.end))
    }

    opaque predicate StateIsWhole(q: Id) reads * {
      MarksAlike(q) && forall place | rules.From(At(tops, q)) <= place < rules.To(At(tops, q)) :: IsOffered(q, place)
    } by method {
      reveal StateIsWhole();
      var from := rules.From(At(tops, q));
      for place := from to rules.To(At(tops, q)) invariant forall p | from <= p < place :: IsOffered(q, p) {
        if !IsOffered(q, place) { return false; }
      }
      return MarksAlike(q);
    }

    opaque predicate IsWhole() reads * {
      (forall r | 0 <= r < RuleCount(parser) :: IsListed(r)) && forall q | 0 <= q < Length(tops) :: StateIsWhole(q)
    } by method {
      reveal IsWhole();
      for r := 0 to RuleCount(parser) invariant forall s | 0 <= s < r :: IsListed(s) {
        if !IsListed(r) { return false; }
      }
      for q := 0 to Length(tops) invariant forall p | 0 <= p < q :: StateIsWhole(p) {
        if !StateIsWhole(q) { return false; }
      }
      return true;
    }

    predicate IsMirror() reads * { IsPart() && IsWhole() }

    predicate HasCopy(used: Ids, r: Id) reads * { 0 <= At(used, r) < edges.Count() && At(origins, At(used, r)) == r }

    predicate HasState(reached: Ids, s: Id) reads * { At(edges.model.marking, At(reached, s)) != None && At(tops, At(reached, s)) == s }

    // The automaton has an edge for each rule, and a state for each of the parser's.
    opaque predicate Covers(used: Ids, reached: Ids) reads * {
      && (forall r | 0 <= r < RuleCount(parser) :: HasCopy(used, r))
      && (forall s | 0 <= s < Length(parser.marking) :: HasState(reached, s))
    } by method {
      reveal Covers();
      for r := 0 to RuleCount(parser) invariant forall p | 0 <= p < r :: HasCopy(used, p) {
        if !HasCopy(used, r) { return false; }
      }
      for s := 0 to Length(parser.marking) invariant forall p | 0 <= p < s :: HasState(reached, p) {
        if !HasState(reached, s) { return false; }
      }
      return true;
    }

    // ---- Steps ----

    ghost function M(): Parser<Id> reads * { parser.Meaning() }

    // The configuration c stands for the situation s.
    opaque ghost predicate Shows(c: Configuration<Id>, s: Situation<Id>) reads * {
      && IsState(c.state) && c.stack != [] && Last(c.stack) == Bottom && ArePositive(c.stack[..|c.stack| - 1])
      && s == Situation([At(tops, c.state)] + Lowered(c.stack[..|c.stack| - 1]), c.word, Held(c.state))
    }

    lemma Glance(c: Configuration<Id>, s: Situation<Id>)
      requires Shows(c, s)
      ensures IsState(c.state) && s.word == c.word && s.held == Held(c.state) && s.stack != [] && s.stack[0] == At(tops, c.state)
      ensures forall other | Shows(c, other) :: other == s
    {
      reveal Shows();
    }

    lemma AtStart()
      requires IsPart()
      ensures Shows(Start(edges.A()), Situation([M().initial], [], Silent))
    {
      reveal Shows(), IsPart();
      edges.Basics();
      ParserBasics(parser);
    }

    lemma Copy(e: Id, q: Id, r: Id) returns (edge: Edge<Id>, rule: Rule<Id>)
      requires IsCopy(e, q, r)
      ensures 0 <= e < edges.Count() && edge == edges.model.EdgeAt(e) && edge in edges.A().edges
      ensures 0 <= r < RuleCount(parser) && rule == parser.RuleAt(r) && rule in M().rules
      ensures Matches(edge, rule) && edge.source == q
    {
      hide edges.model.pop.Row, Lowered, ArePositive;
      reveal IsCopy();
      edge := edges.Describe(e);
      rule := RuleOf(parser, r);
      ParserBasics(parser);
      Spelled(edges.model.pop, e, At(tops, q), parser.pop, r);
      Spelled(edges.model.push, e, At(tops, edge.target), parser.push, r);
    }

    ghost predicate Matches(edge: Edge<Id>, rule: Rule<Id>) reads * {
      var held := Held(edge.source);
      && IsState(edge.target) && ArePositive(edge.pop) && ArePositive(edge.push)
      && rule.pop == [At(tops, edge.source)] + Lowered(edge.pop) && rule.push == [At(tops, edge.target)] + Lowered(edge.push)
      && (rule.event.Silent? || held.Silent? || rule.event == held)
      && edge.event == (if held.Silent? && rule.event != Event(M().end) then rule.event else Silent)
      && Held(edge.target) == (if rule.event.Silent? then held else if rule.fixes then rule.event else Silent)
    }

    lemma SameStep(c: Configuration<Id>, s: Situation<Id>, edge: Edge<Id>, rule: Rule<Id>)
      requires Shows(c, s) && Matches(edge, rule) && edge.source == c.state
      ensures Enables(c, edge) <==> Applies(s, rule)
      ensures Enables(c, edge) ==> Shows(After(c, edge), Applied(M(), s, rule))
    {
      hide Lowered, ArePositive, At, Held;
      reveal Shows();
      var body := c.stack[..|c.stack| - 1];
      assert c.stack == body + [Bottom];
      Stacks(edge.pop, edge.push, body, At(tops, c.state), At(tops, edge.target));
      if Enables(c, edge) {
        var next := After(c, edge);
        assert |rule.pop| == |edge.pop| + 1 by { reveal Lowered; }
        assert next.stack[..|next.stack| - 1] == edge.push + body[|edge.pop|..];
        assert c.word + [] == c.word;
      }
    }

    lemma Forth(c: Configuration<Id>, s: Situation<Id>, next: Configuration<Id>) returns (after: Situation<Id>)
      requires IsPart() && Shows(c, s) && Step(edges.A(), c, next)
      ensures ParserStep(M(), s, after) && Shows(next, after)
    {
      hide Matches, Applies, Applied, After, At;
      var edge :| edge in edges.A().edges && Enables(c, edge) && next == After(c, edge);
      var e := edges.NumberOf(edge);
      assert HasOrigin(e) by { reveal IsPart(); }
      var _, rule := Copy(e, At(edges.model.source, e), At(origins, e));
      SameStep(c, s, edge, rule);
      after := Applied(M(), s, rule);
    }

    lemma Offer(q: Id, rule: Rule<Id>) returns (edge: Edge<Id>)
      requires IsWhole() && IsState(q) && rule in M().rules && (rule.event.Silent? || Held(q).Silent? || rule.event == Held(q))
      requires rule.pop == [] || rule.pop[0] == At(tops, q)
      ensures edge in edges.A().edges && edge.source == q && Matches(edge, rule)
    {
      hide Matches;
      var r := NumberOfRule(parser, rule);
      var _ := RuleOf(parser, r);
      assert IsListed(r) && StateIsWhole(q) by { reveal IsWhole(); }
      assert IsOffered(q, At(places, r)) by { reveal StateIsWhole(); }
      var same;
      edge, same := Copy(At(copies.items, copies.From(q) + (At(places, r) - rules.From(At(tops, q)))), q, r);
    }

    lemma Back(c: Configuration<Id>, s: Situation<Id>, after: Situation<Id>) returns (next: Configuration<Id>)
      requires IsWhole() && Shows(c, s) && ParserStep(M(), s, after)
      ensures Step(edges.A(), c, next) && Shows(next, after)
    {
      hide Matches, Applied, After, At, Held;
      var rule :| rule in M().rules && Applies(s, rule) && after == Applied(M(), s, rule);
      Glance(c, s);
      var edge := Offer(c.state, rule);
      SameStep(c, s, edge, rule);
      next := After(c, edge);
    }

    lemma SameMarking(c: Configuration<Id>, s: Situation<Id>)
      requires IsWhole() && Shows(c, s)
      ensures s.word == c.word && (c.state in edges.A().marking <==> ParserMarks(M(), s))
    {
      Glance(c, s);
      assert StateIsWhole(c.state) by { reveal IsWhole(); }
      assert MarksAlike(c.state) by { reveal StateIsWhole(); }
      edges.Basics();
      ParserBasics(parser);
    }

    // ---- Derivations ----

    ghost predicate AllShow(d: seq<Configuration<Id>>, p: seq<Situation<Id>>) reads * {
      |d| == |p| && forall i | 0 <= i < |d| :: Shows(d[i], p[i])
    }

    lemma Lower(d: seq<Configuration<Id>>) returns (p: seq<Situation<Id>>)
      requires IsPart() && IsInitialDerivation(edges.A(), d)
      ensures IsParse(M(), p) && AllShow(d, p)
      decreases |d|
    {
      hide Step, ParserStep;
      if |d| == 1 {
        AtStart();
        p := [Situation([M().initial], [], Silent)];
      } else {
        var before := Lower(d[..|d| - 1]);
        var after := Forth(d[|d| - 2], Last(before), Last(d));
        p := before + [after];
      }
    }

    lemma Lift(p: seq<Situation<Id>>) returns (d: seq<Configuration<Id>>)
      requires IsMirror() && IsParse(M(), p)
      ensures IsInitialDerivation(edges.A(), d) && AllShow(d, p)
      decreases |p|
    {
      hide Step, ParserStep;
      if |p| == 1 {
        AtStart();
        d := [Start(edges.A())];
      } else {
        var before := Lift(p[..|p| - 1]);
        var next := Back(Last(before), p[|p| - 2], Last(p));
        d := before + [next];
      }
    }

    lemma MarkAlike(d: seq<Configuration<Id>>, p: seq<Situation<Id>>)
      requires IsWhole() && AllShow(d, p) && d != [] && IsMarking(edges.A(), d)
      ensures IsMarkingParse(M(), p)
    {
      hide ParserMarks;
      var c :| c in d && c.state in edges.A().marking && c.word == Last(d).word;
      var i :| 0 <= i < |d| && d[i] == c;
      SameMarking(c, p[i]);
      SameMarking(Last(d), Last(p));
      assert p[i] in p;
    }

    // ---- The theorems of this file ----

    lemma SameLanguage()
      requires IsMirror()
      ensures MarkedByParser(M()) == MarkedLanguage(edges.A())
    {
      hide Step, ParserStep, ParserMarks;
      forall word | word in MarkedByParser(M()) ensures word in MarkedLanguage(edges.A()) {
        var s :| ParserReaches(M(), s) && ParserMarks(M(), s) && s.word == word;
        var p :| IsParse(M(), p) && Last(p) == s;
        var d := Lift(p);
        SameMarking(Last(d), s);
        assert Reachable(edges.A(), Last(d));
      }
      forall word | word in MarkedLanguage(edges.A()) ensures word in MarkedByParser(M()) {
        var c :| Reachable(edges.A(), c) && c.state in edges.A().marking && c.word == word;
        var s := Reached(c);
        SameMarking(c, s);
      }
    }

    lemma Reached(c: Configuration<Id>) returns (s: Situation<Id>)
      requires IsPart() && Reachable(edges.A(), c)
      ensures ParserReaches(M(), s) && Shows(c, s)
    {
      hide Step, ParserStep;
      var d :| IsInitialDerivation(edges.A(), d) && Last(d) == c;
      var p := Lower(d);
      s := Last(p);
    }

    lemma NoDeadlock()
      requires IsMirror() && DeadlockFree(edges.A())
      ensures DeadlockFreeParser(M())
    {
      hide Step, ParserStep, IsMarking, IsMarkingParse;
      forall p | IsParse(M(), p) && !IsMarkingParse(M(), p) ensures exists after :: ParserStep(M(), Last(p), after) {
        var d := Lift(p);
        if IsMarking(edges.A(), d) {
          MarkAlike(d, p);
        }
        var next :| Step(edges.A(), Last(d), next);
        var after := Forth(Last(d), Last(p), next);
      }
    }

    lemma IsBlockfree()
      requires IsMirror() && Blockfree(edges.A())
      ensures BlockfreeParser(M())
    {
      hide Step, ParserStep, IsMarking, IsMarkingParse;
      forall p | IsParse(M(), p) ensures ParseCanBeCompleted(M(), p) {
        var d := Lift(p);
        assert CanBeCompleted(edges.A(), d);
        var whole :| IsDerivation(edges.A(), whole) && d <= whole && IsMarking(edges.A(), whole);
        var longer := Lower(whole);
        MarkAlike(whole, longer);
        forall i | 0 <= i < |p| ensures p[i] == longer[i] {
          Glance(d[i], p[i]);
          assert Shows(whole[i], longer[i]);
        }
        assert p <= longer;
      }
    }

    lemma IsUsed(used: Ids, reached: Ids, rule: Rule<Id>) returns (s: Situation<Id>)
      requires IsPart() && Covers(used, reached) && Accessible(edges.A()) && rule in M().rules
      ensures ParserReaches(M(), s) && Applies(s, rule)
    {
      hide Matches, Applies, Reachable, ParserReaches, At;
      var r := NumberOfRule(parser, rule);
      var e := At(used, r);
      assert HasCopy(used, r) by { reveal Covers(); }
      assert HasOrigin(e) by { reveal IsPart(); }
      var edge, _ := Copy(e, At(edges.model.source, e), r);
      var c :| Reachable(edges.A(), c) && Enables(c, edge);
      s := Reached(c);
      SameStep(c, s, edge, rule);
    }

    lemma IsAccessible(used: Ids, reached: Ids)
      requires IsPart() && Covers(used, reached) && Accessible(edges.A())
      ensures AccessibleParser(M(), parser.States())
    {
      hide Applies, Reachable, ParserReaches, Enables;
      forall rule | rule in M().rules ensures exists s | ParserReaches(M(), s) :: Applies(s, rule) {
        var _ := IsUsed(used, reached, rule);
      }
      forall top | top in parser.States() ensures exists s | ParserReaches(M(), s) :: s.stack != [] && s.stack[0] == top {
        assert HasState(reached, top) by { reveal Covers(), parser.States(); }
        edges.Basics();
        assert At(reached, top) in edges.A().states;
        var c :| Reachable(edges.A(), c) && c.state == At(reached, top);
        var s := Reached(c);
        Glance(c, s);
      }
    }
  }
}
