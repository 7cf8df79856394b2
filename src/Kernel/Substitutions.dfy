include "Values.dfy"

// One grammar has no more words than another, if each of its productions is a derivation there. A nonterminal of the first stands
// for a form of the second, and an optional one also for the empty word. Each choice of optional symbols has its derivation.
//
// A derivation is a fact: a production, or a lemma. A lemma is an earlier fact with earlier facts applied to its right side.
module Substitutions {
  import opened Spec
  import opened Encoding
  import opened Rewriting
  import opened Values
  import Trimming

  class Substitution {
    const from: GrammarModel
    const into: GrammarModel

    // For each nonterminal.
    const images: Rows
    const optional: Ids

    // Fact p is production p, and fact -2 - k is lemma k. Its premises are a fact, and for each symbol of that a fact or None.
    const lemmas: GrammarModel
    const premises: Rows

    // The fact for each version of each production, and in one more row those for the versions of the start symbol.
    const facts: Rows

    constructor (from: GrammarModel, into: GrammarModel, images: Rows, optional: Ids, lemmas: GrammarModel, premises: Rows, facts: Rows) {
      this.from, this.into, this.images, this.optional := from, into, images, optional;
      this.lemmas, this.premises, this.facts := lemmas, premises, facts;
    }

    // ---- Lemmas ----

    opaque predicate IsBefore(f: Id, k: Id) { if f >= 0 then f < Length(into.left) else f != None && -2 - f < k }

    opaque function Fact(f: Id): Production<Id> reads * { if f >= 0 then ProductionOf(into, f) else ProductionOf(lemmas, -2 - f) }

    opaque predicate {:tailrecursion} Expands(k: Id, form: Form<Id>, inner: seq<Id>, i: nat, done: Form<Id>, result: Form<Id>) reads *
      requires i <= |form| == |inner|
      decreases |form| - i
    {
      if i == |form| then done == result
      else if inner[i] == None then Expands(k, form, inner, i + 1, done + [form[i]], result)
      else
        var fact := Fact(inner[i]);
        if !IsBefore(inner[i], k) || form[i] != Nonterminal(fact.left) then false
        else Expands(k, form, inner, i + 1, done + fact.right, result)
    }

    opaque predicate Follows(k: Id) reads * {
      var row, claim := RowOf(premises, k), ProductionOf(lemmas, k);
      && row != [] && IsBefore(row[0], k)
      && var outer := Fact(row[0]);
      outer.left == claim.left && |outer.right| == |row| - 1 && Expands(k, outer.right, row[1..], 0, [], claim.right)
    }

    opaque predicate AllFollow() reads * {
      forall k | 0 <= k < Length(lemmas.left) :: Follows(k)
    } by method {
      reveal AllFollow();
      for k := 0 to Length(lemmas.left) invariant forall j | 0 <= j < k :: Follows(j) {
        if !Follows(k) { return false; }
      }
      return true;
    }

    // ---- Productions ----

    opaque function Image(x: GrammarSymbol<Id>): (form: Form<Id>) reads *
      ensures x.Terminal? ==> form == [x]
    {
      if x.Terminal? then [x] else Decoded(RowOf(images, x.name))
    }

    predicate IsOptional(x: GrammarSymbol<Id>) reads * { x.Nonterminal? && At(optional, x.name) == 1 }

    opaque predicate Shows(goal: Form<Id>, mayVanish: bool, version: Form<Id>, f: Id) reads * {
      || version == goal
      || (mayVanish && version == [])
      || (IsBefore(f, Length(lemmas.left)) && var fact := Fact(f); goal == [Nonterminal(fact.left)] && version == fact.right)
    }

    opaque function Extended(versions: seq<Form<Id>>, image: Form<Id>): (longer: seq<Form<Id>>)
      ensures |longer| == |versions| && forall j {:trigger longer[j]} | 0 <= j < |versions| :: longer[j] == versions[j] + image
    {
      seq(|versions|, j requires 0 <= j < |versions| => versions[j] + image)
    }

    // The versions are those of the form up to place i. They never outnumber the facts, which bounds the work.
    opaque predicate {:tailrecursion} Covers(goal: Form<Id>, mayVanish: bool, form: Form<Id>, i: nat, versions: seq<Form<Id>>, row: seq<Id>)
      reads *
      requires i <= |form|
      decreases |form| - i
    {
      if |versions| > |row| then false
      else if i == |form| then forall j | 0 <= j < |versions| :: Shows(goal, mayVanish, versions[j], row[j])
      else
        var longer := Extended(versions, Image(form[i]));
        Covers(goal, mayVanish, form, i + 1, if IsOptional(form[i]) then longer + versions else longer, row)
    }

    opaque predicate IsDerived(p: Id) reads * {
      var production := ProductionOf(from, p);
      var left := Nonterminal(production.left);
      Covers(Image(left), IsOptional(left), production.right, 0, [[]], RowOf(facts, p))
    }

    predicate AllAreDerived() reads * {
      forall p | 0 <= p < Length(from.left) :: IsDerived(p)
    } by method {
      for p := 0 to Length(from.left) invariant forall q | 0 <= q < p :: IsDerived(q) {
        if !IsDerived(p) { return false; }
      }
      return true;
    }

    opaque predicate IsSubstitution() reads * {
      && AllFollow()
      && Covers([Nonterminal(into.start)], false, [Nonterminal(from.start)], 0, [[]], RowOf(facts, Length(from.left)))
      && AllAreDerived()
    }

    // ---- Proofs ----

    ghost function Own(): Reading<Id> reads * { Generated(into.Meaning()) }

    opaque ghost predicate IsTrue(fact: Production<Id>) reads * {
      forall word | Spans(Own(), fact.right, word) :: (fact.left, word) in Own()
    }

    lemma Contract(before: Form<Id>, fact: Production<Id>, after: Form<Id>, word: seq<Id>)
      requires IsTrue(fact) && Spans(Own(), before + fact.right + after, word)
      ensures Spans(Own(), before + [Nonterminal(fact.left)] + after, word)
    {
      reveal IsTrue();
      Reduce(Own(), Grammar({fact}, fact.left), before, fact, after, word);
    }

    lemma Expanded(k: Id, form: Form<Id>, inner: seq<Id>, i: nat, done: Form<Id>, result: Form<Id>, word: seq<Id>)
      requires i <= |form| == |inner| && Expands(k, form, inner, i, done, result) && Spans(Own(), result, word)
      requires forall f | IsBefore(f, k) :: IsTrue(Fact(f))
      ensures Spans(Own(), done + form[i..], word)
      decreases |form| - i
    {
      hide Own;
      reveal Expands();
      if i == |form| {
        assert done + form[i..] == done;
      } else {
        if inner[i] == None {
          Expanded(k, form, inner, i + 1, done + [form[i]], result, word);
        } else {
          Expanded(k, form, inner, i + 1, done + Fact(inner[i]).right, result, word);
          Contract(done, Fact(inner[i]), form[i + 1..], word);
        }
        Shift(done, form, i);
      }
    }

    lemma Shift(done: Form<Id>, form: Form<Id>, i: nat)
      requires i < |form|
      ensures done + [form[i]] + form[i + 1..] == done + form[i..]
    {
    }

    lemma LemmaIsTrue(k: Id)
      requires Follows(k) && forall f | IsBefore(f, k) :: IsTrue(Fact(f))
      ensures IsTrue(ProductionOf(lemmas, k))
    {
      hide Own, premises.Row;
      reveal Follows();
      var row, claim := RowOf(premises, k), ProductionOf(lemmas, k);
      var outer := Fact(row[0]);
      forall word | Spans(Own(), claim.right, word) ensures (claim.left, word) in Own() {
        Expanded(k, outer.right, row[1..], 0, [], claim.right, word);
        assert [] + outer.right[0..] == outer.right && IsTrue(outer);
        reveal IsTrue();
      }
      reveal IsTrue();
    }

    lemma FactIsTrue(f: Id, k: Id)
      requires AllFollow() && 0 <= k <= Length(lemmas.left) && IsBefore(f, k)
      ensures IsTrue(Fact(f))
      decreases k
    {
      reveal IsBefore(), Fact();
      if f >= 0 {
        forall word | Spans(Own(), Fact(f).right, word) ensures (Fact(f).left, word) in Own() {
          Produce(into.Meaning(), Fact(f), word);
        }
        reveal IsTrue();
      } else {
        forall g | IsBefore(g, -2 - f) ensures IsTrue(Fact(g)) { FactIsTrue(g, -2 - f); }
        reveal AllFollow();
        LemmaIsTrue(-2 - f);
      }
    }

    ghost predicate Means(goal: Form<Id>, mayVanish: bool, word: seq<Id>) reads * { Spans(Own(), goal, word) || (mayVanish && word == []) }

    opaque ghost function Read(): Reading<Id> reads * {
      iset pair: (Id, seq<Id>) | Means(Image(Nonterminal(pair.0)), IsOptional(Nonterminal(pair.0)), pair.1)
    }

    lemma ReadAt(x: GrammarSymbol<Id>, word: seq<Id>)
      ensures Has(Read(), x, word) <==> Means(Image(x), IsOptional(x), word)
    {
      hide Own, At;
      reveal Read();
      SpansOne(Own(), x, word);
    }

    lemma Shown(goal: Form<Id>, mayVanish: bool, version: Form<Id>, f: Id, word: seq<Id>)
      requires AllFollow() && Shows(goal, mayVanish, version, f) && Spans(Own(), version, word)
      ensures Means(goal, mayVanish, word)
    {
      hide Own;
      reveal Shows(), IsTrue();
      SpansNothing(Own(), word);
      if IsBefore(f, Length(lemmas.left)) {
        FactIsTrue(f, Length(lemmas.left));
        SpansOne(Own(), Nonterminal(Fact(f).left), word);
      }
    }

    lemma Advance(versions: seq<Form<Id>>, j: nat, x: GrammarSymbol<Id>, done: seq<Id>, u: seq<Id>) returns (next: seq<Form<Id>>, k: nat)
      requires j < |versions| && Spans(Own(), versions[j], done) && Has(Read(), x, u)
      ensures next == if IsOptional(x) then Extended(versions, Image(x)) + versions else Extended(versions, Image(x))
      ensures k < |next| && Spans(Own(), next[k], done + u)
    {
      hide Own, IsOptional, Has;
      var longer := Extended(versions, Image(x));
      next := if IsOptional(x) then longer + versions else longer;
      ReadAt(x, u);
      if Spans(Own(), Image(x), u) {
        Concatenate(Own(), versions[j], Image(x), done, u);
        k := j;
        assert next[k] == longer[j];
      } else {
        k := |versions| + j;
        assert done + u == done;
      }
    }

    lemma Covered(
      goal: Form<Id>, mayVanish: bool, form: Form<Id>, i: nat, versions: seq<Form<Id>>, row: seq<Id>, j: nat, done: seq<Id>, word: seq<Id>)
      requires AllFollow() && i <= |form| && Covers(goal, mayVanish, form, i, versions, row)
      requires j < |versions| && Spans(Own(), versions[j], done) && Spans(Read(), form[i..], word)
      ensures Means(goal, mayVanish, done + word)
      decreases |form| - i
    {
      hide Own, IsOptional, Has, Means;
      reveal Covers();
      if i == |form| {
        assert form[i..] == [];
        SpansNothing(Read(), word);
        assert done + word == done;
        Shown(goal, mayVanish, versions[j], row[j], done);
      } else {
        var u, v := Behead(Read(), form[i..], word);
        assert form[i..][1..] == form[i + 1..];
        var next, k := Advance(versions, j, form[i], done, u);
        Covered(goal, mayVanish, form, i + 1, next, row, k, done + u, v);
        assert done + u + v == done + word;
      }
    }

    lemma WhollyCovered(goal: Form<Id>, mayVanish: bool, form: Form<Id>, row: seq<Id>, word: seq<Id>)
      requires AllFollow() && Covers(goal, mayVanish, form, 0, [[]], row) && Spans(Read(), form, word)
      ensures Means(goal, mayVanish, word)
    {
      hide Own, Means;
      SpansNothing(Own(), []);
      assert form[0..] == form && [] + word == word;
      Covered(goal, mayVanish, form, 0, [[]], row, 0, [], word);
    }

    lemma Carries(word: seq<Id>)
      requires IsSubstitution() && word in GrammarLanguage(from.Meaning())
      ensures word in GrammarLanguage(into.Meaning())
    {
      hide GrammarLanguage, Trimmed, IsOptional, facts.Row;
      reveal IsSubstitution();
      forall production, part | production in Trimmed(from.Meaning()).productions && Spans(Read(), production.right, part)
        ensures (production.left, part) in Read()
      {
        var p := NumberOfProduction(from, production);
        var left := Nonterminal(production.left);
        assert IsDerived(p);
        reveal IsDerived();
        WhollyCovered(Image(left), IsOptional(left), production.right, RowOf(facts, p), part);
        ReadAt(left, part);
      }
      Least(Read(), from.Meaning(), word);
      Trimming.StartOf(from);
      Trimming.StartOf(into);
      SpansOne(Read(), Nonterminal(from.start), word);
      WhollyCovered([Nonterminal(into.start)], false, [Nonterminal(from.start)], RowOf(facts, Length(from.left)), word);
      SpansOne(Own(), Nonterminal(into.start), word);
      InLanguageOf(into.Meaning(), word);
    }

    // The theorem of this file.
    lemma Includes()
      requires IsSubstitution()
      ensures GrammarLanguage(from.Meaning()) <= GrammarLanguage(into.Meaning())
    {
      hide GrammarLanguage;
      forall word | word in GrammarLanguage(from.Meaning()) ensures word in GrammarLanguage(into.Meaning()) { Carries(word); }
    }
  }
}
