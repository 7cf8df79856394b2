include "Encoding.dfy"
include "Rewriting.dfy"

// Which productions the derivation of a word can use. The evidence grades the nonterminals, and the kernel checks that no
// grade is too low. A grade that is too high only leaves more productions for the other checkers to look at.
module Trimming {
  import opened Spec
  import opened Encoding
  import opened Rewriting

  // The nonterminal may derive a word, or may even occur in the derivation of a word from the start symbol.
  const Productive: Id := 1
  const Useful: Id := 2

  lemma Describe(grammar: GrammarModel, p: Id) returns (production: Production<Id>)
    requires 0 <= p < Length(grammar.left)
    ensures production == grammar.ProductionAt(p) && production in grammar.Meaning().productions
    ensures production.left == At(grammar.left, p) && |production.right| == (grammar.right.To(p) - grammar.right.From(p)) as int
    ensures forall d {:trigger production.right[d]} | 0 <= d < |production.right| ::
              production.right[d] == Decode(At(grammar.right.items, grammar.right.From(p) + d as Id))
  {
    reveal grammar.Meaning(), grammar.ProductionAt();
    production := grammar.ProductionAt(p);
    assert production.left == grammar.left[p as int];
  }

  lemma NumberOf(grammar: GrammarModel, production: Production<Id>) returns (p: Id)
    requires production in grammar.Meaning().productions
    ensures 0 <= p < Length(grammar.left) && production == grammar.ProductionAt(p)
  {
    reveal grammar.Meaning();
    p :| 0 <= p < Length(grammar.left) && production == grammar.ProductionAt(p);
  }

  lemma StartOf(grammar: GrammarModel)
    ensures grammar.Meaning().start == grammar.start
  {
    reveal grammar.Meaning();
  }

  class Grading {
    const grammar: GrammarModel
    const grades: Ids

    constructor (grammar: GrammarModel, grades: Ids) {
      this.grammar, this.grades := grammar, grades;
    }

    ghost function G(): Grammar<Id> reads * { grammar.Meaning() }

    function Count(): Id { Length(grammar.left) }

    predicate PlaceReaches(i: Id, grade: Id) reads * { At(grammar.right.items, i) < 0 || At(grades, At(grammar.right.items, i)) >= grade }

    opaque predicate RightReaches(p: Id, grade: Id) reads * {
      forall i | grammar.right.From(p) <= i < grammar.right.To(p) :: PlaceReaches(i, grade)
    } by method {
      reveal RightReaches();
      var from := grammar.right.From(p);
      for i := from to grammar.right.To(p) invariant forall j | from <= j < i :: PlaceReaches(j, grade) {
        if !PlaceReaches(i, grade) { return false; }
      }
      return true;
    }

    predicate Keeps(p: Id) reads * { At(grades, At(grammar.left, p)) >= Useful && RightReaches(p, Productive) }

    predicate IsGraded(p: Id) reads * {
      var grade := At(grades, At(grammar.left, p));
      RightReaches(p, Productive) ==> grade >= Productive && (grade >= Useful ==> RightReaches(p, Useful))
    }

    opaque predicate IsClosed() reads * {
      At(grades, grammar.start) != Productive && forall p | 0 <= p < Count() :: IsGraded(p)
    } by method {
      reveal IsClosed();
      for p := 0 to Count() invariant forall q | 0 <= q < p :: IsGraded(q) {
        if !IsGraded(p) { return false; }
      }
      return At(grades, grammar.start) != Productive;
    }

    // ---- Proofs ----

    ghost predicate Reaches(form: Form<Id>, grade: Id) reads * {
      forall x | x in form && x.Nonterminal? :: At(grades, x.name) >= grade
    }

    lemma ReadRight(p: Id, grade: Id)
      requires 0 <= p < Count()
      ensures RightReaches(p, grade) <==> Reaches(grammar.ProductionAt(p).right, grade)
    {
      reveal RightReaches();
      var production := Describe(grammar, p);
      var from := grammar.right.From(p);
      if RightReaches(p, grade) {
        forall x | x in production.right && x.Nonterminal? ensures At(grades, x.name) >= grade {
          var d :| 0 <= d < |production.right| && production.right[d] == x;
          assert PlaceReaches(from + d as Id, grade);
        }
      } else {
        var i :| from <= i < grammar.right.To(p) && !PlaceReaches(i, grade);
        assert production.right[(i - from) as int] in production.right;
      }
    }

    lemma Graded(production: Production<Id>) returns (p: Id)
      requires IsClosed() && production in G().productions && Reaches(production.right, Productive)
      ensures 0 <= p < Count() && production == grammar.ProductionAt(p) && At(grades, production.left) >= Productive
      ensures At(grades, production.left) >= Useful ==> Keeps(p) && Reaches(production.right, Useful)
    {
      hide Reaches, At;
      reveal IsClosed();
      p := NumberOf(grammar, production);
      var _ := Describe(grammar, p);
      assert IsGraded(p);
      ReadRight(p, Productive);
      ReadRight(p, Useful);
    }

    lemma Parts(before: Form<Id>, production: Production<Id>, after: Form<Id>, grade: Id)
      ensures Reaches(before + production.right + after, grade) <==>
              Reaches(before, grade) && Reaches(production.right, grade) && Reaches(after, grade)
      ensures Reaches(before + [Nonterminal(production.left)] + after, grade) <==>
              Reaches(before, grade) && At(grades, production.left) >= grade && Reaches(after, grade)
    {
      hide At;
      assert forall x :: x in before + production.right + after <==> x in before || x in production.right || x in after;
      var left := Nonterminal(production.left);
      assert forall x :: x in before + [left] + after <==> x in before || x == left || x in after;
    }

    lemma IsProductive(form: Form<Id>, word: seq<Id>, n: nat)
      requires IsClosed() && InSteps(G(), false, form, Terminals(word), n)
      ensures Reaches(form, Productive)
      decreases n
    {
      hide At, Keeps;
      if n == 0 {
        NoStep(G(), false, form, Terminals(word));
      } else {
        hide Reaches, Terminals;
        var before, production, after := FirstRewrite(G(), false, form, Terminals(word), n);
        IsProductive(before + production.right + after, word, n - 1);
        Parts(before, production, after, Productive);
        var _ := Graded(production);
      }
    }

    lemma HasNoWord()
      requires IsClosed() && At(grades, grammar.start) < Productive
      ensures GrammarLanguage(G()) == iset{}
    {
      StartOf(grammar);
      forall word ensures word !in GrammarLanguage(G()) {
        if word in GrammarLanguage(G()) {
          var n := StepsOf(G(), false, [Nonterminal(grammar.start)], Terminals(word));
          IsProductive([Nonterminal(grammar.start)], word, n);
          assert Nonterminal(grammar.start) in [Nonterminal(grammar.start)];
        }
      }
    }

    lemma IsUseful(form: Form<Id>, n: nat)
      requires IsClosed() && InSteps(G(), false, [Nonterminal(grammar.start)], form, n) && Reaches(form, Productive)
      ensures Reaches(form, Useful)
      decreases n
    {
      hide At, Keeps;
      if n == 0 {
        reveal IsClosed();
        NoStep(G(), false, [Nonterminal(grammar.start)], form);
        assert Nonterminal(grammar.start) in form;
      } else {
        hide Reaches;
        var before, production, after := LastRewrite(G(), false, [Nonterminal(grammar.start)], form, n);
        Parts(before, production, after, Productive);
        var _ := Graded(production);
        IsUseful(before + [Nonterminal(production.left)] + after, n - 1);
        Parts(before, production, after, Useful);
      }
    }

    // The theorem of this file: whatever trimming leaves is kept.
    lemma Kept(production: Production<Id>) returns (p: Id)
      requires IsClosed() && production in Trimmed(G()).productions
      ensures 0 <= p < Count() && production == grammar.ProductionAt(p) && Keeps(p)
    {
      hide At, Keeps, Reaches, Derives, Terminals;
      StartOf(grammar);
      var before, after :| IsUsed(G(), before, production, after);
      var word :| Derives(G(), false, before + production.right + after, Terminals(word));
      var n := StepsOf(G(), false, before + production.right + after, Terminals(word));
      IsProductive(before + production.right + after, word, n);
      Parts(before, production, after, Productive);
      p := Graded(production);
      n := StepsOf(G(), false, [Nonterminal(grammar.start)], before + [Nonterminal(production.left)] + after);
      IsUseful(before + [Nonterminal(production.left)] + after, n);
      Parts(before, production, after, Useful);
    }
  }
}
