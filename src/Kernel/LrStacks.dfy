include "LrRuns.dfy"

// The stack of an LR parser is a path of its machine whose symbols derive what was consumed. That needs each item to come from
// one in every state before it. A DPDA must also mark without the reductions that the end marker would set off. So wherever the end
// marker is a lookahead, there must be a reason for it, and the reasons are ranked.
module LrStacks {
  import opened Spec
  import opened Encoding
  import opened Lookup
  import opened Rewriting
  import opened Trimming
  import opened GrammarMap
  import opened LrRuns

  class Stacks {
    const runs: Runs

    // The given production for each of the machine's, and the code of the symbol that leads to each state.
    const back: Embedding
    const arrivals: Ids

    // A nonterminal with a rank derives the empty word, by a production whose right side has lower ranks.
    const emptyRanks: Ids
    const emptyProductions: Ids

    // A prediction with a rank may end the word, because of the item with the dot before some place of some production.
    const ranks: Ids
    const productions: Ids
    const places: Ids

    constructor (
      runs: Runs, back: Embedding, arrivals: Ids, emptyRanks: Ids, emptyProductions: Ids, ranks: Ids, productions: Ids, places: Ids)
    {
      this.runs, this.back, this.arrivals := runs, back, arrivals;
      this.emptyRanks, this.emptyProductions := emptyRanks, emptyProductions;
      this.ranks, this.productions, this.places := ranks, productions, places;
    }

    function H(): GrammarModel { runs.machine.firsts.grammar }

    function Kernels(): Rows { runs.machine.items.keys.rows }

    predicate IsOwn(p: Id) reads * { 0 <= p < Length(H().left) && p != runs.added && At(H().left, p) >= 0 }

    opaque function Rank(s: Id, nonterminal: Id): Id reads * { At(ranks, runs.machine.predictions.keys.Number(s, nonterminal)) }

    opaque predicate EndsWord(k: Id) reads * { runs.machine.firsts.sets.Contains(At(runs.machine.items.values, k), runs.listing.end) }

    // State s has the item of p with the dot before place i. If the item is to be last, it has the end marker as a lookahead.
    opaque predicate HasItem(s: Id, p: Id, i: Id, last: bool) reads * {
      IsOwn(p) && H().right.From(p) <= i <= H().right.To(p) &&
      if i == H().right.From(p) then last ==> Rank(s, At(H().left, p)) >= 0 else
      var k := Find(Kernels(), s, i - 1);
      s != Base && k != None && At(runs.machine.itemProductions, k) == p && (last ==> EndsWord(k))
    }

    opaque predicate ComesFrom(s: Id, code: Id, k: Id) reads * {
      var p, i := At(runs.machine.itemProductions, k), At(Kernels().items, k);
      p == runs.added || (At(H().right.items, i) == code && HasItem(s, p, i, EndsWord(k)))
    }

    opaque predicate AllComeFrom(s: Id, t: Id) reads * {
      forall k | Kernels().From(t) <= k < Kernels().To(t) :: ComesFrom(s, At(arrivals, t), k)
    } by method {
      reveal AllComeFrom();
      var from := Kernels().From(t);
      for k := from to Kernels().To(t) invariant forall j | from <= j < k :: ComesFrom(s, At(arrivals, t), j) {
        if !ComesFrom(s, At(arrivals, t), k) { return false; }
      }
      return true;
    }

    predicate IsMove(s: Id, code: Id, t: Id) reads * {
      t > Base && At(arrivals, t) == code && (t == runs.Goal() ==> s == Base && code == runs.given.start >= 0) && AllComeFrom(s, t)
    }

    opaque predicate MoveIsSound(m: Id) reads * {
      var moves := runs.machine.moves;
      moves.keys.First(m) < Base || IsMove(moves.keys.First(m), moves.keys.Second(m), At(moves.values, m))
    }

    opaque predicate {:tailrecursion} Vanish(i: Id, to: Id, bound: Id) reads *
      decreases to as int - i as int
    {
      if i >= to then true
      else if At(H().right.items, i) < 0 || !(0 <= At(emptyRanks, At(H().right.items, i)) < bound) then false
      else Vanish(i + 1, to, bound)
    }

    opaque predicate EmptyIsSound(nonterminal: Id) reads * {
      var p, rank := At(emptyProductions, nonterminal), At(emptyRanks, nonterminal);
      rank < 0 || (IsOwn(p) && At(H().left, p) == nonterminal && Vanish(H().right.From(p), H().right.To(p), rank))
    }

    opaque predicate HasReason(r: Id) reads * {
      var s, nonterminal := runs.machine.predictions.keys.First(r), runs.machine.predictions.keys.Second(r);
      var p, i := At(productions, r), At(places, r);
      || At(ranks, r) < 0
      || (s == Base && nonterminal == runs.given.start)
      || (&& H().right.From(p) <= i < H().right.To(p) && At(H().right.items, i) == nonterminal >= 0 && HasItem(s, p, i, true)
          && Vanish(i + 1, H().right.To(p), 0x7fff_ffff) && (i == H().right.From(p) ==> Rank(s, At(H().left, p)) < At(ranks, r)))
    }

    predicate IsGiven(p: Id) reads * { p == runs.added || back.HasImage(p) }

    opaque predicate IsSound() reads * {
      && back.from.grammar == H() && back.into == runs.given && back.names.Length == 0 && runs.Goal() != Base
      && (forall p | 0 <= p < Length(H().left) :: IsGiven(p))
      && (forall m | 0 <= m < runs.machine.moves.keys.Count() :: MoveIsSound(m))
      && (forall n | 0 <= n < Length(emptyRanks) :: EmptyIsSound(n))
      && (forall r | 0 <= r < Length(ranks) :: HasReason(r))
    } by method {
      hide IsGiven;
      reveal IsSound();
      for p := 0 to Length(H().left) invariant forall q | 0 <= q < p :: IsGiven(q) {
        if !IsGiven(p) { return false; }
      }
      for m := 0 to runs.machine.moves.keys.Count() invariant forall j | 0 <= j < m :: MoveIsSound(j) {
        if !MoveIsSound(m) { return false; }
      }
      for n := 0 to Length(emptyRanks) invariant forall j | 0 <= j < n :: EmptyIsSound(j) {
        if !EmptyIsSound(n) { return false; }
      }
      for r := 0 to Length(ranks) invariant forall j | 0 <= j < r :: HasReason(j) {
        if !HasReason(r) { return false; }
      }
      return back.from.grammar == H() && back.into == runs.given && back.names.Length == 0 && runs.Goal() != Base;
    }

    predicate CanReduce(s: Id, p: Id, last: bool) reads * { HasItem(s, p, H().right.To(p), last) }

    // With this state on top, what was consumed is a word of the grammar.
    opaque predicate IsFinal(s: Id) reads * { s == runs.Goal() || CanReduce(s, runs.machine.reductions.Get(s, runs.listing.end), true) }

    // ---- Proofs ----

    ghost function Words(): Reading<Id> reads * { Generated(runs.given.Meaning()) }

    opaque ghost predicate Follows(s: Id, t: Id) reads * { s >= Base && t > Base
    && runs.machine.moves.Get(s, At(arrivals, t)) == t }

    // The top of a stack is first.
    opaque ghost predicate IsPath(stack: seq<Id>) reads * {
      stack != [] && stack[0] >= Base &&
      if |stack| == 1 then stack[0] == Base else stack[0] != Base && Follows(stack[1], stack[0]) && IsPath(stack[1..])
    }

    opaque ghost predicate Yields(stack: seq<Id>, word: seq<Id>) reads * {
      if |stack| <= 1 then word == []
      else exists u, v | word == u + v :: Has(Words(), Decode(At(arrivals, stack[0])), v) && Yields(stack[1..], u)
    }

    opaque ghost predicate Explains(stack: seq<Id>, c: Control, word: seq<Id>) reads * {
      IsPath(stack) &&
      if c.Acting? then Yields(stack, word)
      else
        && c.left >= 0 && 0 <= c.pops as int < |stack|
        && exists u, v | word == u + v :: (c.left, v) in Words() && Yields(stack[c.pops..], u)
    }

    lemma Top(stack: seq<Id>, c: Control, word: seq<Id>)
      requires Explains(stack, c, word)
      ensures IsPath(stack) && stack != [] && stack[0] >= Base && (stack[0] == Base <==> |stack| == 1)
      && (c.Reducing? ==> c.pops >= 0)
    {
      reveal Explains(), IsPath();
    }

    lemma Given(p: Id) returns (production: Production<Id>)
      requires IsSound() && IsOwn(p)
      ensures production == H().ProductionAt(p) && production in runs.given.Meaning().productions
    {
      hide At;
      assert IsGiven(p) && back.from.grammar == H() && back.into == runs.given && back.names.Length == 0 by { reveal IsSound(); }
      production := H().ProductionAt(p);
      var image := back.ImageOf(p);
      assert image.right == production.right;
    }

    lemma Moves(s: Id, code: Id) returns (t: Id)
      requires IsSound() && s >= Base && runs.machine.moves.Get(s, code) != None
      ensures t == runs.machine.moves.Get(s, code) && IsMove(s, code, t)
    {
      reveal runs.machine.moves.Get(), MoveIsSound();
      t := runs.machine.moves.Get(s, code);
      assert MoveIsSound(runs.machine.moves.keys.Number(s, code)) by { reveal IsSound(); }
    }

    lemma Lower(stack: seq<Id>, word: seq<Id>) returns (u: seq<Id>, v: seq<Id>)
      requires IsSound() && IsPath(stack) && Yields(stack, word) && stack != [] && stack[0] != Base
      ensures |stack| > 1 && IsPath(stack[1..]) && IsMove(stack[1], At(arrivals, stack[0]), stack[0])
      ensures word == u + v && Has(Words(), Decode(At(arrivals, stack[0])), v) && Yields(stack[1..], u)
    {
      hide At, Has, IsMove;
      assert |stack| > 1 && IsPath(stack[1..]) && Follows(stack[1], stack[0]) by { reveal IsPath(); }
      reveal Follows(), Yields();
      var _ := Moves(stack[1], At(arrivals, stack[0]));
      u, v :| word == u + v && Has(Words(), Decode(At(arrivals, stack[0])), v) && Yields(stack[1..], u);
    }

    opaque ghost predicate Completes(p: Id, i: Id, word: seq<Id>) reads * {
      var right, d := H().ProductionAt(p).right, i as int - H().right.From(p) as int;
      0 <= d <= |right| && Spans(Words(), right[d..], word)
    }

    lemma AtEnd(p: Id)
      requires IsOwn(p)
      ensures Completes(p, H().right.To(p), [])
    {
      hide At;
      reveal Completes();
      var production := Describe(H(), p);
      assert production.right[|production.right|..] == [];
      SpansNothing(Words(), []);
    }

    lemma Before(p: Id, i: Id, u: seq<Id>, v: seq<Id>)
      requires IsOwn(p) && H().right.From(p) <= i < H().right.To(p)
      requires Has(Words(), Decode(At(H().right.items, i)), u) && Completes(p, i + 1, v)
      ensures Completes(p, i, u + v)
    {
      hide At, Has;
      reveal Completes();
      var production := Describe(H(), p);
      var d := (i - H().right.From(p)) as int;
      assert production.right[d..][1..] == production.right[d + 1..] && production.right[d..][0] == production.right[d];
      Prepend(Words(), production.right[d..], u, v);
    }

    lemma AtBeginning(p: Id, word: seq<Id>)
      requires IsSound() && IsOwn(p) && Completes(p, H().right.From(p), word)
      ensures (At(H().left, p), word) in Words()
    {
      hide At;
      reveal Completes();
      var production := Given(p);
      var _ := Describe(H(), p);
      assert production.right[0..] == production.right;
      Produce(runs.given.Meaning(), production, word);
    }

    lemma Vanishes(p: Id, i: Id, bound: Id)
      requires IsSound() && IsOwn(p) && H().right.From(p) <= i <= H().right.To(p) && Vanish(i, H().right.To(p), bound)
      ensures Completes(p, i, [])
      decreases bound, H().right.To(p) - i
    {
      if i == H().right.To(p) {
        AtEnd(p);
      } else {
        var code := At(H().right.items, i);
        assert code >= 0 && 0 <= At(emptyRanks, code) < bound && Vanish(i + 1, H().right.To(p), bound) by { reveal Vanish(); }
        assert EmptyIsSound(code) by { reveal IsSound(); }
        reveal EmptyIsSound();
        var q := At(emptyProductions, code);
        Vanishes(q, H().right.From(q), At(emptyRanks, code));
        AtBeginning(q, []);
        Vanishes(p, i + 1, bound);
        Before(p, i, [], []);
        assert [] + [] == [0 as Id][..0];
      }
    }

    lemma Earlier(s: Id, t: Id, p: Id, i: Id, last: bool)
      requires HasItem(t, p, i, last) && i > H().right.From(p) && AllComeFrom(s, t)
      ensures HasItem(s, p, i - 1, last) && At(H().right.items, i - 1) == At(arrivals, t)
    {
      hide At;
      reveal HasItem(), AllComeFrom();
      assert ComesFrom(s, At(arrivals, t), Find(Kernels(), t, i - 1));
      reveal ComesFrom();
    }

    // An item of the top state is traced down to the state that predicted it.
    lemma Unwind(stack: seq<Id>, word: seq<Id>, p: Id, i: Id, last: bool, rest: seq<Id>) returns (d: nat, u: seq<Id>, v: seq<Id>)
      requires IsSound() && IsPath(stack) && Yields(stack, word) && stack != [] && HasItem(stack[0], p, i, last)
      requires Completes(p, i, rest)
      ensures d == i as int - H().right.From(p) as int < |stack| && IsPath(stack[d..]) && Yields(stack[d..], u)
      ensures word + rest == u + v && (At(H().left, p), v) in Words() && (last ==> Rank(stack[d], At(H().left, p)) >= 0)
      decreases stack
    {
      hide At, Has, Decode;
      assert IsOwn(p) && H().right.From(p) <= i <= H().right.To(p) by { reveal HasItem(); }
      if i == H().right.From(p) {
        reveal HasItem();
        AtBeginning(p, rest);
        d, u, v := 0, word, rest;
        assert stack[0..] == stack;
      } else {
        assert stack[0] != Base by { reveal HasItem(); }
        var x, y := Lower(stack, word);
        Earlier(stack[1], stack[0], p, i, last);
        Before(p, i - 1, y, rest);
        d, u, v := Unwind(stack[1..], x, p, i - 1, last, y + rest);
        assert stack[1..][d..] == stack[d + 1..] && x + (y + rest) == word + rest;
        d := d + 1;
      }
    }

    lemma Reason(s: Id, nonterminal: Id) returns (p: Id, i: Id)
      requires IsSound() && Rank(s, nonterminal) >= 0 && (s != Base || nonterminal != runs.given.start)
      ensures IsOwn(p) && H().right.From(p) <= i < H().right.To(p) && At(H().right.items, i) == nonterminal >= 0
      && HasItem(s, p, i, true)
      ensures Completes(p, i + 1, []) && (i == H().right.From(p) ==> Rank(s, At(H().left, p)) < Rank(s, nonterminal))
    {
      var r := runs.machine.predictions.keys.Number(s, nonterminal);
      assert Rank(s, nonterminal) == At(ranks, r) by { reveal Rank(); }
      assert HasReason(r) by { reveal IsSound(); }
      reveal HasReason();
      p, i := At(productions, r), At(places, r);
      assert IsOwn(p) by { reveal HasItem(); }
      Vanishes(p, i + 1, 0x7fff_ffff);
    }

    lemma Close(stack: seq<Id>, word: seq<Id>, nonterminal: Id, rest: seq<Id>)
      requires IsSound() && IsPath(stack) && Yields(stack, word) && stack != [] && (nonterminal, rest) in Words()
      requires Rank(stack[0], nonterminal) >= 0
      ensures (runs.given.start, word + rest) in Words()
      decreases |stack|, Rank(stack[0], nonterminal)
    {
      hide At, IsOwn;
      if stack[0] == Base && nonterminal == runs.given.start {
        assert word + rest == rest by { reveal IsPath(), Yields(); }
      } else {
        var p, i := Reason(stack[0], nonterminal);
        Before(p, i, rest, []);
        assert rest + [] == rest;
        var d, u, v := Unwind(stack, word, p, i, true, rest);
        Close(stack[d..], u, At(H().left, p), v);
      }
    }

    // ---- The steps of the parser keep its stack explained ----

    lemma AtFirst()
      ensures Explains([Base], Acting, [])
    {
      reveal Explains(), IsPath(), Yields();
    }

    lemma Push(stack: seq<Id>, code: Id, u: seq<Id>, v: seq<Id>)
      requires IsSound() && IsPath(stack) && Yields(stack, u) && stack != [] && Has(Words(), Decode(code), v)
      requires runs.machine.moves.Get(stack[0], code) != None
      ensures Explains([runs.machine.moves.Get(stack[0], code)] + stack, Acting, u + v)
    {
      hide At, Has, Decode;
      assert stack[0] >= Base by { reveal IsPath(); }
      var t := Moves(stack[0], code);
      assert ([t] + stack)[1..] == stack;
      assert IsPath([t] + stack) by { reveal IsPath(), Follows(); }
      assert Yields([t] + stack, u + v) by { reveal Yields(); }
      reveal Explains();
    }

    lemma Shift(stack: seq<Id>, word: seq<Id>, a: Id)
      requires IsSound() && Explains(stack, Acting, word) && stack != [] && a >= 0
      requires runs.machine.moves.Get(stack[0], -1 - a) != None
      ensures Explains([runs.machine.moves.Get(stack[0], -1 - a)] + stack, Acting, word + [a])
    {
      assert IsPath(stack) && Yields(stack, word) by { reveal Explains(); }
      Push(stack, -1 - a, word, [a]);
    }

    lemma Reduce(stack: seq<Id>, word: seq<Id>, p: Id)
      requires IsSound() && Explains(stack, Acting, word) && stack != [] && CanReduce(stack[0], p, false)
      ensures Explains(stack, runs.Reduction(p), word) && p != None
    {
      hide At;
      reveal Explains();
      assert IsOwn(p) by { reveal HasItem(); }
      AtEnd(p);
      var d, u, v := Unwind(stack, word, p, H().right.To(p), false, []);
      assert word == u + v;
    }

    lemma Pop(stack: seq<Id>, c: Control, word: seq<Id>)
      requires Explains(stack, c, word) && c.Reducing? && c.pops > 0
      ensures |stack| > 1 && Follows(stack[1], stack[0]) && Explains(stack[1..], Reducing(c.left, c.pops - 1), word)
    {
      reveal Explains(), IsPath();
      assert stack[1..][c.pops - 1..] == stack[c.pops..];
    }

    lemma Goto(stack: seq<Id>, left: Id, word: seq<Id>)
      requires IsSound() && Explains(stack, Reducing(left, 0), word) && stack != []
      requires runs.machine.moves.Get(stack[0], left) != None
      ensures Explains([runs.machine.moves.Get(stack[0], left)] + stack, Acting, word)
    {
      assert stack[0..] == stack;
      assert IsPath(stack) && left >= 0 && exists u, v | word == u + v :: (left, v) in Words() && Yields(stack, u) by {
        reveal Explains();
      }
      var u, v :| word == u + v && (left, v) in Words() && Yields(stack, u);
      Push(stack, left, u, v);
    }

    // The theorem of this file.
    lemma AtLast(stack: seq<Id>, word: seq<Id>)
      requires IsSound() && Explains(stack, Acting, word) && stack != [] && IsFinal(stack[0])
      ensures word in GrammarLanguage(runs.given.Meaning())
    {
      hide At, GrammarLanguage;
      assert IsPath(stack) && Yields(stack, word) by { reveal Explains(); }
      if stack[0] == runs.Goal() {
        assert stack[0] != Base by { reveal IsSound(); }
        var u, v := Lower(stack, word);
        assert u + v == v by { reveal IsPath(), Yields(); }
      } else {
        var p := runs.machine.reductions.Get(stack[0], runs.listing.end);
        assert CanReduce(stack[0], p, true) && IsOwn(p) by { reveal IsFinal(), HasItem(); }
        AtEnd(p);
        var d, u, v := Unwind(stack, word, p, H().right.To(p), true, []);
        Close(stack[d..], u, At(H().left, p), v);
        assert word == u + v;
      }
      StartOf(runs.given);
      InLanguageOf(runs.given.Meaning(), word);
    }
  }
}
