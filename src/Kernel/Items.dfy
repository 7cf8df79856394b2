include "GrammarMap.dfy"
include "StateSets.dfy"

// With closed FIRST sets, a machine whose item sets are closed under closure and goto holds every valid item. If it has no
// conflict, the grammar meets the LR(1)-condition.
//
// A state lists its kernel items and its predictions. A prediction is a nonterminal with lookaheads, and stands for all items
// with the dot at the beginning of one of its productions. A dot is a place in the array of the right sides.
module Items {
  import opened Spec
  import opened Encoding
  import opened Lookup
  import opened StateSets
  import opened Rewriting
  import opened Trimming
  import opened GrammarMap

  // FIRST, and whether the empty word is derived, for each nonterminal and for the rest of a right side from each place on.
  class Firsts {
    const grammar: GrammarModel
    const sets: Sets
    const ofNonterminal: Ids
    const nonterminalVanishes: Ids
    const ofRest: Ids
    const restVanishes: Ids

    // The lookahead for "the word has ended". If it is an event too, there are only more conflicts.
    const nothing: Id

    constructor (
      grammar: GrammarModel, sets: Sets, ofNonterminal: Ids, nonterminalVanishes: Ids, ofRest: Ids, restVanishes: Ids, nothing: Id)
    {
      this.grammar, this.sets, this.nothing := grammar, sets, nothing;
      this.ofNonterminal, this.nonterminalVanishes := ofNonterminal, nonterminalVanishes;
      this.ofRest, this.restVanishes := ofRest, restVanishes;
    }

    predicate Vanishes(p: Id, i: Id) reads * { i >= grammar.right.To(p) || At(restVanishes, i) == 1 }

    predicate IsWithin(p: Id, i: Id, events: Id) reads * { i >= grammar.right.To(p) || sets.IsSubset(At(ofRest, i), events) }

    opaque predicate PlaceIsClosed(p: Id, i: Id) reads * {
      var code := At(grammar.right.items, i);
      if i >= grammar.right.To(p) then true
      else if code < 0 then sets.Contains(At(ofRest, i), -1 - code)
      else
        && sets.IsSubset(At(ofNonterminal, code), At(ofRest, i))
        && (At(nonterminalVanishes, code) == 1 ==> IsWithin(p, i + 1, At(ofRest, i)) && (Vanishes(p, i + 1) ==> Vanishes(p, i)))
    }

    predicate LeftIsClosed(p: Id) reads * {
      && IsWithin(p, grammar.right.From(p), At(ofNonterminal, At(grammar.left, p)))
      && (Vanishes(p, grammar.right.From(p)) ==> At(nonterminalVanishes, At(grammar.left, p)) == 1)
    }

    opaque predicate ProductionIsClosed(p: Id) reads * {
      LeftIsClosed(p) && forall i | grammar.right.From(p) <= i < grammar.right.To(p) :: PlaceIsClosed(p, i)
    } by method {
      reveal ProductionIsClosed();
      var from := grammar.right.From(p);
      for i := from to grammar.right.To(p) invariant forall j | from <= j < i :: PlaceIsClosed(p, j) {
        if !PlaceIsClosed(p, i) { return false; }
      }
      return LeftIsClosed(p);
    }

    opaque predicate IsClosed() reads * {
      forall p | 0 <= p < Length(grammar.left) :: ProductionIsClosed(p)
    } by method {
      reveal IsClosed();
      for p := 0 to Length(grammar.left) invariant forall q | 0 <= q < p :: ProductionIsClosed(q) {
        if !ProductionIsClosed(p) { return false; }
      }
      return true;
    }

    // ---- Proofs ----

    opaque ghost predicate Begins(form: Form<Id>, a: Id) reads * {
      if form == [] then a == nothing
      else if form[0].Terminal? then a == form[0].event
      else sets.Has(At(ofNonterminal, form[0].name), a) || (At(nonterminalVanishes, form[0].name) == 1 && Begins(form[1..], a))
    }

    lemma Lookahead(word: Form<Id>) returns (a: Id)
      requires IsWord(word)
      ensures Begins(word, a) && a == if word == [] then nothing else word[0].event
    {
      reveal Begins();
      a := if word == [] then nothing else word[0].event;
    }

    lemma InRest(p: Id, d: nat, after: Form<Id>, a: Id, events: Id)
      requires IsClosed() && 0 <= p < Length(grammar.left) && d <= |grammar.ProductionAt(p).right|
      requires d <= (grammar.right.To(p) - grammar.right.From(p)) as int
      requires Begins(grammar.ProductionAt(p).right[d..] + after, a) && IsWithin(p, grammar.right.From(p) + d as Id, events)
      ensures sets.Has(events, a) || (Vanishes(p, grammar.right.From(p) + d as Id) && Begins(after, a))
      decreases |grammar.ProductionAt(p).right| - d
    {
      hide At;
      var production := Describe(grammar, p);
      var form, i := production.right[d..] + after, grammar.right.From(p) + d as Id;
      if d == |production.right| {
        assert form == after;
      } else {
        assert PlaceIsClosed(p, i) by { reveal IsClosed(), ProductionIsClosed(); assert ProductionIsClosed(p); }
        var code := At(grammar.right.items, i);
        assert form[0] == production.right[d] == Decode(code) && form[1..] == production.right[d + 1..] + after;
        reveal PlaceIsClosed(), Begins();
        if code >= 0 && sets.Has(At(ofNonterminal, code), a) {
          sets.InSuperset(At(ofNonterminal, code), At(ofRest, i), a);
        } else if code >= 0 {
          InRest(p, d + 1, after, a, At(ofRest, i));
        }
        if sets.Has(At(ofRest, i), a) {
          sets.InSuperset(At(ofRest, i), events, a);
        }
      }
    }

    // A step of a derivation adds nothing to the events with which a form can begin.
    lemma Shrinks(before: Form<Id>, p: Id, after: Form<Id>, a: Id)
      requires IsClosed() && 0 <= p < Length(grammar.left) && Begins(before + grammar.ProductionAt(p).right + after, a)
      ensures Begins(before + [Nonterminal(grammar.ProductionAt(p).left)] + after, a)
    {
      hide At, IsWithin, Vanishes;
      var production := grammar.ProductionAt(p);
      var form, next := before + [Nonterminal(production.left)] + after, before + production.right + after;
      if before == [] {
        var _ := Describe(grammar, p);
        assert LeftIsClosed(p) by { reveal IsClosed(), ProductionIsClosed(); assert ProductionIsClosed(p); }
        assert next == production.right[0..] + after && form[1..] == after && form[0] == Nonterminal(production.left);
        InRest(p, 0, after, a, At(ofNonterminal, production.left));
        reveal Begins();
      } else {
        assert form[1..] == before[1..] + [Nonterminal(production.left)] + after && next[1..] == before[1..] + production.right + after;
        assert form[0] == next[0];
        if Begins(next[1..], a) {
          Shrinks(before[1..], p, after, a);
        }
        reveal Begins();
      }
    }
  }

  // Pairs with a value for each.
  class Entries {
    const keys: Pairs
    const values: Ids

    constructor (keys: Pairs, values: Ids) {
      this.keys, this.values := keys, values;
    }

    opaque function Get(first: Id, second: Id): (value: Id) reads *
      ensures first < 0 ==> value == None
    {
      At(values, keys.Number(first, second))
    }
  }

  class Machine {
    const firsts: Firsts
    const byLeft: Rows

    // From a state and a symbol to a state, and from a state and a lookahead to the production that is reduced.
    const moves: Entries
    const reductions: Entries

    // From a state and the place before the dot, or a nonterminal, to the lookaheads.
    const items: Entries
    const itemProductions: Ids
    const predictions: Entries

    constructor (
      firsts: Firsts, byLeft: Rows, moves: Entries, reductions: Entries, items: Entries, itemProductions: Ids, predictions: Entries)
    {
      this.firsts, this.byLeft, this.moves, this.reductions := firsts, byLeft, moves, reductions;
      this.items, this.itemProductions, this.predictions := items, itemProductions, predictions;
    }

    // On this lookahead, the state reduces p and does nothing else.
    opaque predicate Reduces(s: Id, p: Id, a: Id) reads * { reductions.Get(s, a) == p && moves.Get(s, -1 - a) == None }

    opaque function {:tailrecursion} BitsReduce(s: Id, p: Id, bits: bv32, base: Id, k: Id): (ok: bool) reads *
      requires 0 <= k <= 32 && 0 <= base <= 0x7fff_ffe0
      ensures ok ==> forall j | k <= j < 32 && Meets(bits, Mask(j)) :: Reduces(s, p, base + j)
      decreases 32 - k
    {
      if k == 32 then true
      else if Meets(bits, Mask(k)) && !Reduces(s, p, base + k) then false
      else BitsReduce(s, p, bits, base, k + 1)
    }

    predicate BlockReduces(s: Id, p: Id, b: Id) reads * {
      0 <= firsts.sets.Position(b) < 0x400_0000 && BitsReduce(s, p, firsts.sets.Bits(b), 32 * firsts.sets.Position(b), 0)
    }

    opaque predicate AllReduce(s: Id, p: Id, lookaheads: Id) reads * {
      forall b | firsts.sets.blocks.From(lookaheads) <= b < firsts.sets.blocks.To(lookaheads) :: BlockReduces(s, p, b)
    } by method {
      reveal AllReduce();
      var from := firsts.sets.blocks.From(lookaheads);
      for b := from to firsts.sets.blocks.To(lookaheads) invariant forall c | from <= c < b :: BlockReduces(s, p, c) {
        if !BlockReduces(s, p, b) { return false; }
      }
      return true;
    }

    // State s has what follows from the item of p with the dot before place i.
    opaque predicate ItemIsClosed(s: Id, p: Id, i: Id, lookaheads: Id) reads * {
      if i >= firsts.grammar.right.To(p) then AllReduce(s, p, lookaheads) else
      var code := At(firsts.grammar.right.items, i);
      var k := items.keys.Number(moves.Get(s, code), i);
      && k != None && At(itemProductions, k) == p && firsts.sets.IsSubset(lookaheads, At(items.values, k))
      && (code >= 0 ==>
            var r := predictions.keys.Number(s, code);
            && r != None && firsts.IsWithin(p, i + 1, At(predictions.values, r))
            && (firsts.Vanishes(p, i + 1) ==> firsts.sets.IsSubset(lookaheads, At(predictions.values, r))))
    }

    predicate KernelItemIsClosed(k: Id) reads * {
      && items.keys.Second(k) < 0x7fff_ffff
      && ItemIsClosed(items.keys.First(k), At(itemProductions, k), items.keys.Second(k) + 1, At(items.values, k))
    }

    predicate FirstItemIsClosed(r: Id, p: Id) reads * {
      ItemIsClosed(predictions.keys.First(r), p, firsts.grammar.right.From(p), At(predictions.values, r))
    }

    opaque predicate PredictionIsClosed(r: Id) reads * {
      forall p | byLeft.From(predictions.keys.Second(r)) <= p < byLeft.To(predictions.keys.Second(r)) :: FirstItemIsClosed(r, p)
    } by method {
      reveal PredictionIsClosed();
      var from := byLeft.From(predictions.keys.Second(r));
      for p := from to byLeft.To(predictions.keys.Second(r)) invariant forall q | from <= q < p :: FirstItemIsClosed(r, q) {
        if !FirstItemIsClosed(r, p) { return false; }
      }
      return true;
    }

    predicate IsSorted(p: Id) reads * { byLeft.From(At(firsts.grammar.left, p)) <= p < byLeft.To(At(firsts.grammar.left, p)) }

    opaque predicate IsClosed() reads * {
      && (forall p | 0 <= p < Length(firsts.grammar.left) :: IsSorted(p))
      && (forall k | 0 <= k < items.keys.Count() :: KernelItemIsClosed(k))
      && (forall r | 0 <= r < predictions.keys.Count() :: PredictionIsClosed(r))
    } by method {
      hide IsSorted, KernelItemIsClosed;
      reveal IsClosed();
      for p := 0 to Length(firsts.grammar.left) invariant forall q | 0 <= q < p :: IsSorted(q) {
        if !IsSorted(p) { return false; }
      }
      for k := 0 to items.keys.Count() invariant forall j | 0 <= j < k :: KernelItemIsClosed(j) {
        if !KernelItemIsClosed(k) { return false; }
      }
      for r := 0 to predictions.keys.Count() invariant forall q | 0 <= q < r :: PredictionIsClosed(q) {
        if !PredictionIsClosed(r) { return false; }
      }
      return true;
    }

    // The initial state is 0.
    opaque predicate HasStart() reads * {
      var r := predictions.keys.Number(0, firsts.grammar.start);
      r != None && firsts.sets.Contains(At(predictions.values, r), firsts.nothing)
    }

    predicate IsConflictFree() reads * { firsts.IsClosed() && HasStart() && IsClosed() }

    // ---- Proofs ----

    opaque ghost function StateAfter(form: Form<Id>): Id reads * {
      if form == [] then 0
      else moves.Get(StateAfter(form[..|form| - 1]), if Last(form).Terminal? then -1 - Last(form).event else Last(form).name)
    }

    lemma Move(form: Form<Id>, x: GrammarSymbol<Id>)
      ensures StateAfter(form + [x]) == moves.Get(StateAfter(form), if x.Terminal? then -1 - x.event else x.name)
    {
      reveal StateAfter();
      assert (form + [x])[..|form|] == form;
    }

    lemma StaysStuck(form: Form<Id>, more: Form<Id>)
      requires StateAfter(form) == None
      ensures StateAfter(form + more) == None
      decreases more
    {
      if more == [] {
        assert form + more == form;
      } else {
        Move(form, more[0]);
        StaysStuck(form + [more[0]], more[1..]);
        assert form + [more[0]] + more[1..] == form + more;
      }
    }

    opaque ghost predicate Predicts(before: Form<Id>, nonterminal: Id, a: Id) reads * {
      var r := predictions.keys.Number(StateAfter(before), nonterminal);
      r != None && firsts.sets.Has(At(predictions.values, r), a)
    }

    // The item of a predicted production is carried along its right side.
    lemma ItemAt(before: Form<Id>, p: Id, d: nat, a: Id) returns (i: Id, lookaheads: Id)
      requires IsClosed() && 0 <= p < Length(firsts.grammar.left) && Predicts(before, firsts.grammar.ProductionAt(p).left, a)
      requires d <= |firsts.grammar.ProductionAt(p).right|
      ensures i as int == firsts.grammar.right.From(p) as int + d && firsts.sets.Has(lookaheads, a)
      ensures ItemIsClosed(StateAfter(before + firsts.grammar.ProductionAt(p).right[..d]), p, i, lookaheads)
      decreases d
    {
      hide At, firsts.IsWithin, firsts.Vanishes;
      var production := Describe(firsts.grammar, p);
      var prefix := before + production.right[..d];
      if d == 0 {
        var r := predictions.keys.Number(StateAfter(before), production.left);
        assert prefix == before;
        reveal Predicts();
        assert IsSorted(p) && PredictionIsClosed(r) by { reveal IsClosed(); }
        assert FirstItemIsClosed(r, p) by { reveal PredictionIsClosed(); }
        i, lookaheads := firsts.grammar.right.From(p), At(predictions.values, r);
      } else {
        var j, earlier := ItemAt(before, p, d - 1, a);
        var shorter := before + production.right[..d - 1];
        assert prefix == shorter + [production.right[d - 1]];
        Move(shorter, production.right[d - 1]);
        var k := items.keys.Number(StateAfter(prefix), j);
        assert k != None && At(itemProductions, k) == p && firsts.sets.IsSubset(earlier, At(items.values, k)) by { reveal ItemIsClosed(); }
        assert KernelItemIsClosed(k) by { reveal IsClosed(); }
        i, lookaheads := j + 1, At(items.values, k);
        firsts.sets.InSuperset(earlier, lookaheads, a);
      }
    }

    // The invariant of rightmost derivations: each nonterminal is predicted with all that can follow it in this form.
    ghost predicate IsValidAt(form: Form<Id>, i: int, a: Id) reads * {
      0 <= i < |form| && form[i].Nonterminal? && firsts.Begins(form[i + 1..], a) ==> Predicts(form[..i], form[i].name, a)
    }

    lemma AtHandle(before: Form<Id>, nonterminal: Id, after: Form<Id>, a: Id)
      requires IsValidAt(before + [Nonterminal(nonterminal)] + after, |before|, a) && firsts.Begins(after, a)
      ensures Predicts(before, nonterminal, a)
    {
      var form := before + [Nonterminal(nonterminal)] + after;
      assert form[..|before|] == before && form[|before| + 1..] == after && form[|before|] == Nonterminal(nonterminal);
    }

    lemma PredictsInside(before: Form<Id>, p: Id, after: Form<Id>, d: nat, a: Id, b: Id)
      requires IsConflictFree() && 0 <= p < Length(firsts.grammar.left) && Predicts(before, firsts.grammar.ProductionAt(p).left, b)
      requires d < |firsts.grammar.ProductionAt(p).right| && firsts.grammar.ProductionAt(p).right[d].Nonterminal?
      requires firsts.Begins(firsts.grammar.ProductionAt(p).right[d + 1..] + after, a) && (firsts.Begins(after, a) ==> a == b)
      ensures Predicts(before + firsts.grammar.ProductionAt(p).right[..d], firsts.grammar.ProductionAt(p).right[d].name, a)
    {
      hide At, firsts.IsWithin, firsts.Vanishes;
      var production := Describe(firsts.grammar, p);
      var i, lookaheads := ItemAt(before, p, d, b);
      var predicted :=
        At(predictions.values, predictions.keys.Number(StateAfter(before + production.right[..d]), production.right[d].name));
      reveal ItemIsClosed(), Predicts();
      firsts.InRest(p, d + 1, after, a, predicted);
      if !firsts.sets.Has(predicted, a) {
        firsts.sets.InSuperset(lookaheads, predicted, a);
      }
    }

    lemma StaysValid(before: Form<Id>, p: Id, after: Form<Id>, i: int, a: Id)
      requires IsConflictFree() && 0 <= p < Length(firsts.grammar.left) && IsWord(after)
      requires forall j, b :: IsValidAt(before + [Nonterminal(firsts.grammar.ProductionAt(p).left)] + after, j, b)
      ensures IsValidAt(before + firsts.grammar.ProductionAt(p).right + after, i, a)
    {
      var production := firsts.grammar.ProductionAt(p);
      var form, next := before + [Nonterminal(production.left)] + after, before + production.right + after;
      if 0 <= i < |next| && next[i].Nonterminal? && firsts.Begins(next[i + 1..], a) {
        if i < |before| {
          Slices(before, production.right, after, i);
          Slices(before, [Nonterminal(production.left)], after, i);
          firsts.Shrinks(before[i + 1..], p, after, a);
          assert IsValidAt(form, i, a);
        } else {
          assert i < |before| + |production.right|;
          var b := if firsts.Begins(after, a) then a else if after == [] then firsts.nothing else after[0].event;
          var _ := firsts.Lookahead(after);
          AtHandle(before, production.left, after, b);
          Slices(before, production.right, after, i);
          PredictsInside(before, p, after, i - |before|, a, b);
        }
      }
    }

    lemma IsValid(g: Grammar<Id>, form: Form<Id>, n: nat)
      requires IsConflictFree() && g.productions <= firsts.grammar.Meaning().productions
      requires InSteps(g, true, [Nonterminal(firsts.grammar.start)], form, n)
      ensures forall i, a :: IsValidAt(form, i, a)
      decreases n
    {
      hide IsWord, At;
      if n == 0 {
        NoStep(g, true, [Nonterminal(firsts.grammar.start)], form);
        reveal HasStart(), Predicts(), StateAfter(), firsts.Begins();
        assert form[..0] == [] == form[1..];
      } else {
        hide IsValidAt;
        var before, production, after := LastRewrite(g, true, [Nonterminal(firsts.grammar.start)], form, n);
        IsValid(g, before + [Nonterminal(production.left)] + after, n - 1);
        var p := NumberOf(firsts.grammar, production);
        forall i, a ensures IsValidAt(form, i, a) {
          StaysValid(before, p, after, i, a);
        }
      }
    }

    lemma ReducesOn(s: Id, p: Id, lookaheads: Id, a: Id)
      requires AllReduce(s, p, lookaheads) && firsts.sets.Has(lookaheads, a)
      ensures Reduces(s, p, a)
    {
      reveal AllReduce(), firsts.sets.Has();
      var b :| firsts.sets.blocks.From(lookaheads) <= b < firsts.sets.blocks.To(lookaheads) && firsts.sets.InBlock(b, a);
      assert BlockReduces(s, p, b);
      assert a == 32 * firsts.sets.Position(b) + a % 32;
    }

    lemma ReducesHandle(g: Grammar<Id>, before: Form<Id>, production: Production<Id>, after: Form<Id>) returns (p: Id, a: Id)
      requires IsConflictFree() && g.productions <= firsts.grammar.Meaning().productions && g.start == firsts.grammar.start
      requires IsHandle(g, before, production, after)
      ensures IsWord(after) && a == if after == [] then firsts.nothing else after[0].event
      ensures p >= 0 && production == firsts.grammar.ProductionAt(p) && Reduces(StateAfter(before + production.right), p, a)
    {
      hide Derives, IsValidAt, At;
      var n := StepsOf(g, true, [Nonterminal(g.start)], before + [Nonterminal(production.left)] + after);
      IsValid(g, before + [Nonterminal(production.left)] + after, n);
      a := firsts.Lookahead(after);
      AtHandle(before, production.left, after, a);
      p := NumberOf(firsts.grammar, production);
      var _ := Describe(firsts.grammar, p);
      var i, lookaheads := ItemAt(before, p, |production.right|, a);
      assert production.right[..|production.right|] == production.right;
      assert AllReduce(StateAfter(before + production.right), p, lookaheads) by { reveal ItemIsClosed(); }
      ReducesOn(StateAfter(before + production.right), p, lookaheads, a);
    }

    // The theorem of this file.
    lemma MeetsCondition(g: Grammar<Id>)
      requires IsConflictFree() && g.productions <= firsts.grammar.Meaning().productions && g.start == firsts.grammar.start
      ensures MeetsLr1Condition(g)
    {
      hide IsHandle;
      forall before1, p1, after1, before2, p2, after2, x |
        && IsHandle(g, before1, p1, after1) && IsHandle(g, before2, p2, after2)
        && IsWord(x) && before2 + p2.right == before1 + p1.right + x && OnePrefix(after1) == OnePrefix(x + after2)
        ensures before1 == before2 && p1 == p2
      {
        var one, a := ReducesHandle(g, before1, p1, after1);
        var other, b := ReducesHandle(g, before2, p2, after2);
        var prefix := before1 + p1.right;
        reveal Reduces();
        if x == [] {
          assert prefix + x == prefix && x + after2 == after2;
          assert after1 != [] ==> after1[0] == OnePrefix(after1)[0] == after2[0];
          assert p1 == p2;
          assert before1 == prefix[..|before1|] == before2;
        } else {
          assert after1[0] == OnePrefix(after1)[0] == x[0];
          Move(prefix, x[0]);
          StaysStuck(prefix + [x[0]], x[1..]);
          assert prefix + [x[0]] + x[1..] == prefix + x;
          assert false;
        }
      }
    }
  }

  lemma Slices<T>(a: seq<T>, b: seq<T>, c: seq<T>, i: nat)
    ensures i < |a| ==> (a + b + c)[..i] == a[..i] && (a + b + c)[i] == a[i] && (a + b + c)[i + 1..] == a[i + 1..] + b + c
    ensures |a| <= i < |a| + |b| ==>
              (a + b + c)[..i] == a + b[..i - |a|] && (a + b + c)[i] == b[i - |a|] && (a + b + c)[i + 1..] == b[i - |a| + 1..] + c
  {
  }

  // ---- From the machine's grammar to the given one ----

  predicate IsOld(code: Id, start: Id, end: Id) { code != start && code != -1 - end }

  opaque predicate Avoids(grammar: GrammarModel, start: Id, end: Id) reads * {
    && (forall p | 0 <= p < Length(grammar.left) :: At(grammar.left, p) != start)
    && (forall i | 0 <= i < Length(grammar.right.items) :: IsOld(At(grammar.right.items, i), start, end))
  } by method {
    reveal Avoids();
    for p := 0 to Length(grammar.left) invariant forall q | 0 <= q < p :: At(grammar.left, q) != start {
      if At(grammar.left, p) == start { return false; }
    }
    for i := 0 to Length(grammar.right.items) invariant forall j | 0 <= j < i :: IsOld(At(grammar.right.items, j), start, end) {
      if !IsOld(At(grammar.right.items, i), start, end) { return false; }
    }
    return true;
  }

  // The machine's grammar has all that trimming leaves, and production p augments it with fresh symbols.
  opaque predicate ShowsLr1(grammar: GrammarModel, m: Embedding, p: Id, machine: Machine) reads * {
    && m.from.grammar == grammar && m.names.Length == 0 && m.IsEmbedding()
    && Encloses(m.into, p, m.end) && At(m.into.left, p) == m.into.start != grammar.start && Middle(m.into, p) == grammar.start
    && Avoids(grammar, m.into.start, m.end)
    && machine.firsts.grammar == m.into && machine.IsConflictFree()
  }

  lemma Freshness(grammar: GrammarModel, start: Id, end: Id)
    requires Avoids(grammar, start, end) && start != grammar.start
    ensures AreFresh(grammar.Meaning(), start, end)
  {
    hide At;
    reveal Avoids();
    StartOf(grammar);
    forall production | production in grammar.Meaning().productions
      ensures production.left != start && Nonterminal(start) !in production.right && Terminal(end) !in production.right
    {
      var p := NumberOf(grammar, production);
      var _ := Describe(grammar, p);
    }
  }

  lemma ByMachine(grammar: GrammarModel, m: Embedding, p: Id, machine: Machine)
    requires ShowsLr1(grammar, m, p, machine)
    ensures Lr1(grammar.Meaning())
  {
    hide MeetsLr1Condition, AreFresh, IsUsed, At, Middle;
    reveal ShowsLr1();
    StartOf(grammar);
    Freshness(grammar, m.into.start, m.end);
    var added := Enclosing(m.into, p, m.end);
    assert added.right == [Terminal(m.end), Nonterminal(grammar.start), Terminal(m.end)];
    forall production | production in Trimmed(grammar.Meaning()).productions ensures production in m.into.Meaning().productions {
      m.Lists(production);
    }
    machine.MeetsCondition(Augmented(Trimmed(grammar.Meaning()), m.into.start, m.end));
  }
}
