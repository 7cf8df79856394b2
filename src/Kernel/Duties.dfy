include "Derivations.dfy"
include "Values.dfy"

// An automaton marks only words of a grammar. The evidence gives each state and stack symbol a duty, or none. The duties of a
// configuration describe a language, and no edge leads to one that has more words than are due.
module Duties {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Rewriting
  import opened Values
  import Trimming

  // The word must end, or go on with a word of a symbol. Or it has got ahead of the other duties by a word of a nonterminal.
  datatype Duty = End | Derive(symbol: GrammarSymbol<Id>) | Found(name: Id)

  function Deriving(form: Form<Id>): seq<Duty> { seq(|form|, i requires 0 <= i < |form| => Derive(form[i])) }

  opaque function DutyOf(kind: Id, subject: Id): seq<Duty> {
    if kind == 1 then [End] else if kind == 2 then [Derive(Decode(subject))] else if kind == 3 then [Found(subject)] else []
  }

  // A production replaces its left side, begins a word of it, or goes on from its first symbol to it.
  opaque predicate Uses(p: Production<Id>, before: seq<Duty>, after: seq<Duty>) {
    if before == [] then after == Deriving(p.right) + [Found(p.left)]
    else if before == [Derive(Nonterminal(p.left))] then after == Deriving(p.right)
    else p.right != [] && p.right[0].Nonterminal? && before == [Found(p.right[0].name)] && after == Deriving(p.right[1..]) + [Found(p.left)]
  }

  opaque predicate Settles(before: seq<Duty>, after: seq<Duty>) {
    || before == after
    || (before == [End] && after == [End, End])
    || (after == [] && |before| == 2 && before[0].Found? && before[1] == Derive(Nonterminal(before[0].name)))
  }

  opaque ghost predicate Meets(reading: Reading<Id>, duties: seq<Duty>, word: seq<Id>)
    decreases duties
  {
    if duties == [] || duties[0].End? then word == []
    else if duties[0].Derive? then exists u, v | word == u + v :: Has(reading, duties[0].symbol, u) && Meets(reading, duties[1..], v)
    else forall u | (duties[0].name, u) in reading :: Meets(reading, duties[1..], u + word)
  }

  lemma MeetsEnd(reading: Reading<Id>, rest: seq<Duty>, word: seq<Id>)
    ensures Meets(reading, [End] + rest, word) <==> word == []
  {
    reveal Meets();
  }

  lemma Owe(reading: Reading<Id>, x: GrammarSymbol<Id>, rest: seq<Duty>, u: seq<Id>, v: seq<Id>)
    requires Has(reading, x, u) && Meets(reading, rest, v)
    ensures Meets(reading, [Derive(x)] + rest, u + v)
  {
    hide Has;
    reveal Meets();
    assert ([Derive(x)] + rest)[1..] == rest;
  }

  lemma Pay(reading: Reading<Id>, x: GrammarSymbol<Id>, rest: seq<Duty>, word: seq<Id>) returns (u: seq<Id>, v: seq<Id>)
    requires Meets(reading, [Derive(x)] + rest, word)
    ensures word == u + v && Has(reading, x, u) && Meets(reading, rest, v)
  {
    hide Has;
    reveal Meets();
    assert ([Derive(x)] + rest)[1..] == rest;
    u, v :| word == u + v && Has(reading, x, u) && Meets(reading, rest, v);
  }

  lemma MeetsFound(reading: Reading<Id>, n: Id, rest: seq<Duty>, word: seq<Id>)
    ensures Meets(reading, [Found(n)] + rest, word) <==> forall u | (n, u) in reading :: Meets(reading, rest, u + word)
  {
    hide Has;
    reveal Meets();
    assert ([Found(n)] + rest)[1..] == rest;
  }

  lemma PayAll(reading: Reading<Id>, form: Form<Id>, rest: seq<Duty>, word: seq<Id>) returns (u: seq<Id>, v: seq<Id>)
    requires Meets(reading, Deriving(form) + rest, word)
    ensures word == u + v && Spans(reading, form, u) && Meets(reading, rest, v)
  {
    hide Has;
    if form == [] {
      u, v := [], word;
      SpansNothing(reading, u);
      assert Deriving(form) + rest == rest;
    } else {
      assert Deriving(form) + rest == [Derive(form[0])] + (Deriving(form[1..]) + rest);
      var head, tail := Pay(reading, form[0], Deriving(form[1..]) + rest, word);
      u, v := PayAll(reading, form[1..], rest, tail);
      Prepend(reading, form, head, u);
      u := head + u;
    }
  }

  lemma Associate<T>(a: seq<T>, b: seq<T>, c: seq<T>)
    ensures a + b + c == a + (b + c)
  {
  }

  lemma Used(g: Grammar<Id>, p: Production<Id>, before: seq<Duty>, after: seq<Duty>, rest: seq<Duty>, word: seq<Id>)
    requires p in g.productions && Uses(p, before, after) && Meets(Generated(g), after + rest, word)
    ensures Meets(Generated(g), before + rest, word)
  {
    hide Deriving;
    reveal Uses();
    var reading := Generated(g);
    if before == [] {
      Associate(Deriving(p.right), [Found(p.left)], rest);
      var u, v := PayAll(reading, p.right, [Found(p.left)] + rest, word);
      Produce(g, p, u);
      MeetsFound(reading, p.left, rest, v);
      assert before + rest == rest;
    } else if before == [Derive(Nonterminal(p.left))] {
      var u, v := PayAll(reading, p.right, rest, word);
      Produce(g, p, u);
      Owe(reading, Nonterminal(p.left), rest, u, v);
    } else {
      Associate(Deriving(p.right[1..]), [Found(p.left)], rest);
      var u, v := PayAll(reading, p.right[1..], [Found(p.left)] + rest, word);
      forall corner | (p.right[0].name, corner) in reading ensures Meets(reading, rest, corner + word) {
        Prepend(reading, p.right, corner, u);
        Produce(g, p, corner + u);
        MeetsFound(reading, p.left, rest, v);
        Associate(corner, u, v);
      }
      MeetsFound(reading, p.right[0].name, rest, word);
    }
  }

  lemma Settled(reading: Reading<Id>, before: seq<Duty>, after: seq<Duty>, rest: seq<Duty>, word: seq<Id>)
    requires Settles(before, after) && Meets(reading, after + rest, word)
    ensures Meets(reading, before + rest, word)
  {
    reveal Settles();
    if before == [End] && after == [End, End] {
      assert after + rest == [End] + ([End] + rest);
      MeetsEnd(reading, [End] + rest, word);
      MeetsEnd(reading, rest, word);
    } else if before != after {
      var n := before[0].name;
      assert after + rest == rest && before + rest == [Found(n)] + ([Derive(Nonterminal(n))] + rest);
      forall u | (n, u) in reading ensures Meets(reading, [Derive(Nonterminal(n))] + rest, u + word) {
        Owe(reading, Nonterminal(n), rest, u, word);
      }
      MeetsFound(reading, n, [Derive(Nonterminal(n))] + rest, word);
    }
  }

  class Roster {
    const model: Model
    const grammar: GrammarModel
    const stateKinds: Ids
    const stateSubjects: Ids
    const symbolKinds: Ids
    const symbolSubjects: Ids
    const productionOf: Ids

    constructor (
      model: Model, grammar: GrammarModel, stateKinds: Ids, stateSubjects: Ids, symbolKinds: Ids, symbolSubjects: Ids, productionOf: Ids)
    {
      this.model, this.grammar, this.stateKinds, this.stateSubjects := model, grammar, stateKinds, stateSubjects;
      this.symbolKinds, this.symbolSubjects, this.productionOf := symbolKinds, symbolSubjects, productionOf;
    }

    opaque function OfState(q: Id): seq<Duty> reads * { DutyOf(At(stateKinds, q), At(stateSubjects, q)) }

    opaque function OfSymbol(x: Id): seq<Duty> reads * { DutyOf(At(symbolKinds, x), At(symbolSubjects, x)) }

    function OfStack(stack: seq<Id>): seq<Duty> reads * {
      if stack == [] then [] else OfStack(stack[..|stack| - 1]) + OfSymbol(stack[|stack| - 1])
    } by method {
      var duties := [];
      for i := 0 to |stack| invariant duties == OfStack(stack[..i]) {
        assert stack[..i + 1][..i] == stack[..i];
        duties := duties + OfSymbol(stack[i]);
      }
      assert stack[..|stack|] == stack;
      return duties;
    }

    function Said(edge: Edge<Id>): seq<Duty> { if edge.event.Silent? then [] else [Derive(Terminal(edge.event.name))] }

    opaque predicate IsFair(e: Id) reads * {
      var edge, p := EdgeOf(model, e), At(productionOf, e);
      var before, after := OfState(edge.source) + OfStack(edge.pop), Said(edge) + (OfState(edge.target) + OfStack(edge.push));
      if 0 <= p < Length(grammar.left) then Uses(ProductionOf(grammar, p), before, after) else Settles(before, after)
    }

    predicate MarksRightly(q: Id) reads * { At(model.marking, q) == 1 ==> OfState(q) == [End] }

    predicate AllMarkRightly() reads * {
      forall q | 0 <= q < Length(model.marking) :: MarksRightly(q)
    } by method {
      for q := 0 to Length(model.marking) invariant forall r | 0 <= r < q :: MarksRightly(r) {
        if !MarksRightly(q) { return false; }
      }
      return true;
    }

    predicate AllAreFair() reads * {
      forall e | 0 <= e < Length(model.source) :: IsFair(e)
    } by method {
      for e := 0 to Length(model.source) invariant forall d | 0 <= d < e :: IsFair(d) {
        if !IsFair(e) { return false; }
      }
      return true;
    }

    opaque predicate IsRoster() reads * {
      && OfState(model.initial) + OfStack([Bottom]) == [Derive(Nonterminal(grammar.start))] + [End]
      && AllMarkRightly() && AllAreFair()
    }

    // ---- Proofs ----

    lemma OfBoth(upper: seq<Id>, lower: seq<Id>)
      ensures OfStack(upper + lower) == OfStack(upper) + OfStack(lower)
      decreases |lower|
    {
      if lower == [] {
        assert upper + lower == upper;
      } else {
        assert (upper + lower)[..|upper + lower| - 1] == upper + lower[..|lower| - 1];
        OfBoth(upper, lower[..|lower| - 1]);
        Associate(OfStack(upper), OfStack(lower[..|lower| - 1]), OfSymbol(lower[|lower| - 1]));
      }
    }

    lemma Fair(edge: Edge<Id>, rest: seq<Duty>, word: seq<Id>)
      requires IsRoster() && edge in model.Meaning().edges
      requires Meets(Generated(grammar.Meaning()), OfState(edge.target) + OfStack(edge.push) + rest, word)
      ensures Meets(Generated(grammar.Meaning()), OfState(edge.source) + OfStack(edge.pop) + rest, Output(edge) + word)
    {
      hide OfStack, At, MarksRightly;
      var e := NumberOfEdge(model, edge);
      assert IsFair(e) by { reveal IsRoster(); }
      reveal IsFair();
      var reading, p := Generated(grammar.Meaning()), At(productionOf, e);
      var before, left := OfState(edge.source) + OfStack(edge.pop), OfState(edge.target) + OfStack(edge.push);
      assert Meets(reading, Said(edge) + (left + rest), Output(edge) + word) by {
        if edge.event.Silent? {
          assert Said(edge) + (left + rest) == left + rest && Output(edge) + word == word;
        } else {
          Owe(reading, Terminal(edge.event.name), left + rest, Output(edge), word);
        }
      }
      Associate(Said(edge), left, rest);
      if 0 <= p < Length(grammar.left) {
        Used(grammar.Meaning(), ProductionOf(grammar, p), before, Said(edge) + left, rest, Output(edge) + word);
      } else {
        Settled(reading, before, Said(edge) + left, rest, Output(edge) + word);
      }
    }

    lemma Along(q: Id, stack: seq<Id>, word: seq<Id>, path: seq<Edge<Id>>)
      requires IsRoster() && Spells(model.Meaning(), false, q, stack, word, path)
      ensures Meets(Generated(grammar.Meaning()), OfState(q) + OfStack(stack), word)
      decreases path
    {
      hide OfStack, Output;
      if path == [] {
        FrameOf(model);
        assert MarksRightly(q) by { reveal IsRoster(); }
        MeetsEnd(Generated(grammar.Meaning()), OfStack(stack), word);
      } else {
        var edge := path[0];
        var below, more := stack[|edge.pop|..], word[|Output(edge)|..];
        assert stack == edge.pop + below && word == Output(edge) + more;
        Along(edge.target, edge.push + below, more, path[1..]);
        OfBoth(edge.push, below);
        OfBoth(edge.pop, below);
        Associate(OfState(edge.target), OfStack(edge.push), OfStack(below));
        Associate(OfState(q), OfStack(edge.pop), OfStack(below));
        Fair(edge, OfStack(below), more);
      }
    }

    lemma IsDerived(word: seq<Id>)
      requires IsRoster() && word in Language(model.Meaning(), false)
      ensures word in GrammarLanguage(grammar.Meaning())
    {
      hide OfStack, GrammarLanguage, Language, Spells, MarksRightly;
      FrameOf(model);
      InLanguage(model.Meaning(), false, word);
      var path := PathOf(model.Meaning(), false, model.initial, [Bottom], word);
      Along(model.initial, [Bottom], word, path);
      reveal IsRoster();
      var u, v := Pay(Generated(grammar.Meaning()), Nonterminal(grammar.start), [End], word);
      assert [End] + [] == [End];
      MeetsEnd(Generated(grammar.Meaning()), [], v);
      assert u == word;
      Trimming.StartOf(grammar);
      InLanguageOf(grammar.Meaning(), word);
    }

    // The theorem of this file.
    lemma MarksNoMore()
      requires IsRoster()
      ensures MarkedLanguage(model.Meaning()) <= GrammarLanguage(grammar.Meaning())
    {
      hide GrammarLanguage, MarkedLanguage, UnmarkedLanguage;
      forall word | word in MarkedLanguage(model.Meaning()) ensures word in GrammarLanguage(grammar.Meaning()) { IsDerived(word); }
    }
  }
}
