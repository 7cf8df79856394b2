include "Items.dfy"

// The run of an LR parser on the item sets of Items.dfy. As these are closed, it wins on every word of the grammar. This is the
// completeness of Jourdan, Pottier and Leroy, "Validating LR(1) Parsers" (2012). LrStacks.dfy has the converse.
module LrRuns {
  import opened Spec
  import opened Encoding
  import opened Rewriting
  import opened Trimming
  import opened GrammarMap
  import opened Items

  // The machine's grammar is augmented, and a run begins in the state after the leading end marker.
  const Base: Id := 1

  // The parser is about to act on the next event, or has yet to pop so many states and go over a nonterminal.
  datatype Control = Acting | Reducing(left: Id, pops: Id)

  class Runs {
    const given: GrammarModel
    const listing: Embedding
    const added: Id
    const machine: Machine

    constructor (given: GrammarModel, listing: Embedding, added: Id, machine: Machine) {
      this.given, this.listing, this.added, this.machine := given, listing, added, machine;
    }

    function F(): Firsts { machine.firsts }

    function H(): GrammarModel { machine.firsts.grammar }

    function Goal(): Id reads * { machine.moves.Get(Base, given.start) }

    function Reduction(p: Id): Control reads * { Reducing(At(H().left, p), H().right.To(p) - H().right.From(p)) }

    opaque predicate MayEnd(s: Id) reads * { s == Goal() || machine.reductions.Get(s, listing.end) != None }

    opaque predicate HasStart() reads * {
      var r := machine.predictions.keys.Number(Base, given.start);
      r != None && F().sets.Contains(At(machine.predictions.values, r), listing.end)
    }

    predicate IsComplete() reads * { ShowsLr1(given, listing, added, machine) && HasStart() }

    // ---- Proofs ----

    // Within n steps the parser consumes the input, and is in a state that has an action for the end marker.
    opaque ghost predicate WinsIn(stack: seq<Id>, c: Control, input: seq<Id>, n: int) reads *
      decreases n
    {
      n > 0 && stack != [] &&
      if c.Reducing? && c.pops > 0 then WinsIn(stack[1..], Reducing(c.left, c.pops - 1), input, n - 1)
      else if c.Reducing? then WinsIn([machine.moves.Get(stack[0], c.left)] + stack, Acting, input, n - 1)
      else if input == [] then MayEnd(stack[0])
      else
        var t, p := machine.moves.Get(stack[0], -1 - input[0]), machine.reductions.Get(stack[0], input[0]);
        0 <= input[0] != listing.end &&
        if t != None then WinsIn([t] + stack, Acting, input[1..], n - 1) else p != None && WinsIn(stack, Reduction(p), input, n - 1)
    }

    ghost predicate Wins(stack: seq<Id>, input: seq<Id>) reads * { exists n :: WinsIn(stack, Acting, input, n) }

    ghost function Next(input: seq<Id>): Id { if input == [] then listing.end else input[0] }

    ghost predicate Opens(nonterminal: Id, word: seq<Id>) reads * {
      if word == [] then At(F().nonterminalVanishes, nonterminal) == 1 else F().sets.Has(At(F().ofNonterminal, nonterminal), word[0])
    }

    ghost predicate Crosses(nonterminal: Id, word: seq<Id>, stack: seq<Id>, rest: seq<Id>) reads * {
      stack != [] ==>
        var r := machine.predictions.keys.Number(stack[0], nonterminal);
        r != None && F().sets.Has(At(machine.predictions.values, r), Next(rest))
        && Wins([machine.moves.Get(stack[0], nonterminal)] + stack, rest)
        ==> Wins(stack, word + rest)
    }

    // Wherever the nonterminal is predicted, the parser consumes the word and goes over the nonterminal.
    opaque ghost predicate Consumes(nonterminal: Id, word: seq<Id>) reads * {
      forall stack, rest :: Crosses(nonterminal, word, stack, rest)
    }

    opaque ghost function Read(): Reading<Id> reads * {
      iset pair: (Id, seq<Id>) | Opens(pair.0, pair.1) && Consumes(pair.0, pair.1)
    }

    lemma ReadAt(nonterminal: Id, word: seq<Id>)
      ensures (nonterminal, word) in Read() <==> Opens(nonterminal, word) && Consumes(nonterminal, word)
    {
      hide Opens;
      reveal Read();
    }

    lemma FirstSymbol(p: Id, d: Id, word: seq<Id>) returns (u: seq<Id>, v: seq<Id>)
      requires 0 <= p < Length(H().left) && 0 <= d < H().right.To(p) - H().right.From(p)
      requires SpansFrom(p, d, word)
      ensures word == u + v && SpansFrom(p, d + 1, v)
      ensures var code := At(H().right.items, H().right.From(p) + d);
              if code < 0 then u == [-1 - code] else Opens(code, u) && Consumes(code, u)
    {
      hide At, Opens;
      reveal SpansFrom();
      var production := Describe(H(), p);
      u, v := Behead(Read(), production.right[d..], word);
      assert production.right[d..][1..] == production.right[d + 1..] && production.right[d..][0] == production.right[d];
      ReadAt(At(H().right.items, H().right.From(p) + d), u);
    }

    opaque ghost predicate SpansFrom(p: Id, d: Id, word: seq<Id>) reads * {
      0 <= d as int <= |H().ProductionAt(p).right| && Spans(Read(), H().ProductionAt(p).right[d..], word)
    }

    lemma NoSymbol(p: Id, word: seq<Id>)
      requires 0 <= p < Length(H().left) && SpansFrom(p, H().right.To(p) - H().right.From(p), word)
      ensures word == []
    {
      hide At;
      reveal SpansFrom();
      var production := Describe(H(), p);
      assert production.right[|production.right|..] == [];
      SpansNothing(Read(), word);
    }

    lemma OpensRest(p: Id, d: Id, word: seq<Id>, events: Id)
      requires F().IsClosed() && 0 <= p < Length(H().left) && 0 <= d <= H().right.To(p) - H().right.From(p)
      requires SpansFrom(p, d, word) && F().IsWithin(p, H().right.From(p) + d, events)
      ensures if word == [] then F().Vanishes(p, H().right.From(p) + d) else F().sets.Has(events, word[0])
      decreases H().right.To(p) - d
    {
      hide At;
      var i := H().right.From(p) + d;
      if i == H().right.To(p) {
        NoSymbol(p, word);
      } else {
        var u, v := FirstSymbol(p, d, word);
        assert F().PlaceIsClosed(p, i) by {
          reveal machine.firsts.IsClosed(), machine.firsts.ProductionIsClosed();
          assert F().ProductionIsClosed(p);
        }
        reveal machine.firsts.PlaceIsClosed();
        var code := At(H().right.items, i);
        if u == [] {
          assert word == v;
          OpensRest(p, d + 1, v, At(F().ofRest, i));
        } else if code >= 0 {
          F().sets.InSuperset(At(F().ofNonterminal, code), At(F().ofRest, i), u[0]);
        }
        if word != [] {
          F().sets.InSuperset(At(F().ofRest, i), events, word[0]);
        }
      }
    }

    lemma Pop(stack: seq<Id>, left: Id, pops: Id, input: seq<Id>, n: int)
      requires 0 <= pops as int < |stack| && WinsIn([machine.moves.Get(stack[pops], left)] + stack[pops..], Acting, input, n)
      ensures WinsIn(stack, Reducing(left, pops), input, n + pops as int + 1) && n > 0
      decreases pops
    {
      if pops > 0 {
        assert stack[1..][pops - 1..] == stack[pops..];
        Pop(stack[1..], left, pops - 1, input, n);
      }
      reveal WinsIn();
    }

    lemma Reduce(stack: seq<Id>, p: Id, d: Id, rest: seq<Id>)
      requires 0 <= p && d == H().right.To(p) - H().right.From(p) && d as int < |stack| && machine.Reduces(stack[0], p, Next(rest))
      requires Wins([machine.moves.Get(stack[d], At(H().left, p))] + stack[d..], rest)
      ensures Wins(stack, rest)
    {
      hide At;
      var n :| WinsIn([machine.moves.Get(stack[d], At(H().left, p))] + stack[d..], Acting, rest, n);
      Pop(stack, At(H().left, p), d, rest, n);
      assert WinsIn(stack, Acting, rest, n + d as int + 2) by { reveal WinsIn(), MayEnd(), machine.Reduces(); }
    }

    lemma Shift(stack: seq<Id>, a: Id, rest: seq<Id>)
      requires stack != [] && 0 <= a != listing.end && machine.moves.Get(stack[0], -1 - a) != None
      requires Wins([machine.moves.Get(stack[0], -1 - a)] + stack, rest)
      ensures Wins(stack, [a] + rest)
    {
      var n :| WinsIn([machine.moves.Get(stack[0], -1 - a)] + stack, Acting, rest, n);
      assert ([a] + rest)[1..] == rest;
      assert WinsIn(stack, Acting, [a] + rest, n + 1) by { reveal WinsIn(); }
    }

    lemma Advance(s: Id, p: Id, i: Id, lookaheads: Id, a: Id) returns (further: Id)
      requires machine.IsClosed() && i < H().right.To(p) && machine.ItemIsClosed(s, p, i, lookaheads) && F().sets.Has(lookaheads, a)
      ensures var t := machine.moves.Get(s, At(H().right.items, i)); t != None && machine.ItemIsClosed(t, p, i + 1, further)
      ensures F().sets.Has(further, a)
    {
      hide At, machine.firsts.IsWithin, machine.firsts.Vanishes;
      var k := machine.items.keys.Number(machine.moves.Get(s, At(H().right.items, i)), i);
      further := At(machine.items.values, k);
      assert k != None && At(machine.itemProductions, k) == p && F().sets.IsSubset(lookaheads, further) by {
        reveal machine.ItemIsClosed();
      }
      assert machine.KernelItemIsClosed(k) by { reveal machine.IsClosed(); }
      F().sets.InSuperset(lookaheads, further, a);
    }

    lemma Cross(stack: seq<Id>, p: Id, d: Id, lookaheads: Id, u: seq<Id>, v: seq<Id>, rest: seq<Id>)
      requires F().IsClosed() && 0 <= p < Length(H().left) && 0 <= d < H().right.To(p) - H().right.From(p) && stack != []
      requires machine.ItemIsClosed(stack[0], p, H().right.From(p) + d, lookaheads) && F().sets.Has(lookaheads, Next(rest))
      requires var code := At(H().right.items, H().right.From(p) + d);
               code >= 0 && Consumes(code, u) && SpansFrom(p, d + 1, v)
               && Wins([machine.moves.Get(stack[0], code)] + stack, v + rest)
      ensures Wins(stack, u + (v + rest))
    {
      hide At, Wins, machine.firsts.IsWithin, machine.firsts.Vanishes;
      reveal machine.ItemIsClosed();
      var code := At(H().right.items, H().right.From(p) + d);
      var predicted := At(machine.predictions.values, machine.predictions.keys.Number(stack[0], code));
      OpensRest(p, d + 1, v, predicted);
      if v == [] { F().sets.InSuperset(lookaheads, predicted, Next(rest)); }
      assert Crosses(code, u, stack, v + rest) by { reveal Consumes(); }
    }

    lemma Walk(stack: seq<Id>, p: Id, d: Id, lookaheads: Id, word: seq<Id>, rest: seq<Id>)
      requires F().IsClosed() && machine.IsClosed() && 0 <= p < Length(H().left)
      requires Terminal(listing.end) !in H().ProductionAt(p).right
      requires 0 <= d <= H().right.To(p) - H().right.From(p) && d as int < |stack| && SpansFrom(p, d, word)
      requires machine.ItemIsClosed(stack[0], p, H().right.From(p) + d, lookaheads) && F().sets.Has(lookaheads, Next(rest))
      requires Wins([machine.moves.Get(stack[d], At(H().left, p))] + stack[d..], rest)
      ensures Wins(stack, word + rest)
      decreases H().right.To(p) - d
    {
      hide At, Wins, Opens, Next;
      var i := H().right.From(p) + d;
      if i == H().right.To(p) {
        NoSymbol(p, word);
        assert machine.AllReduce(stack[0], p, lookaheads) by { reveal machine.ItemIsClosed(); }
        machine.ReducesOn(stack[0], p, lookaheads, Next(rest));
        Reduce(stack, p, d, rest);
        assert word + rest == rest;
      } else {
        var u, v := FirstSymbol(p, d, word);
        var code := At(H().right.items, i);
        var further := Advance(stack[0], p, i, lookaheads, Next(rest));
        var higher := [machine.moves.Get(stack[0], code)] + stack;
        assert higher[d + 1..] == stack[d..] && word + rest == u + (v + rest);
        Walk(higher, p, d + 1, further, v, rest);
        if code < 0 {
          assert -1 - code != listing.end by { var production := Describe(H(), p); assert production.right[d] == Decode(code); }
          Shift(stack, -1 - code, v + rest);
        } else {
          Cross(stack, p, d, lookaheads, u, v, rest);
        }
      }
    }

    lemma Predicted(p: Id, word: seq<Id>, stack: seq<Id>, rest: seq<Id>)
      requires F().IsClosed() && machine.IsClosed() && 0 <= p < Length(H().left)
      requires Terminal(listing.end) !in H().ProductionAt(p).right
      requires SpansFrom(p, 0, word)
      ensures Crosses(At(H().left, p), word, stack, rest)
    {
      hide At, Wins, Next;
      if !Crosses(At(H().left, p), word, stack, rest) {
        var r := machine.predictions.keys.Number(stack[0], At(H().left, p));
        assert machine.IsSorted(p) && machine.PredictionIsClosed(r) by { reveal machine.IsClosed(); }
        assert machine.FirstItemIsClosed(r, p) by { reveal machine.PredictionIsClosed(); }
        assert stack[0..] == stack;
        Walk(stack, p, 0, At(machine.predictions.values, r), word, rest);
      }
    }

    lemma Listed(production: Production<Id>) returns (p: Id)
      requires IsComplete() && production in Trimmed(given.Meaning()).productions
      ensures F().IsClosed() && machine.IsClosed() && 0 <= p < Length(H().left) && production == H().ProductionAt(p)
      ensures Terminal(listing.end) !in production.right && production.left == At(H().left, p)
    {
      hide At, IsUsed, Middle;
      reveal ShowsLr1();
      Freshness(given, listing.into.start, listing.end);
      listing.Lists(production);
      p := NumberOf(H(), production);
      var _ := Describe(H(), p);
    }

    lemma Respected(production: Production<Id>, word: seq<Id>)
      requires IsComplete() && production in Trimmed(given.Meaning()).productions && Spans(Read(), production.right, word)
      ensures (production.left, word) in Read()
    {
      hide At, Trimmed, Crosses, machine.firsts.IsWithin, machine.firsts.Vanishes;
      var p := Listed(production);
      assert SpansFrom(p, 0, word) by { reveal SpansFrom(); assert production.right[0..] == production.right; }
      assert F().LeftIsClosed(p) by {
        reveal machine.firsts.IsClosed(), machine.firsts.ProductionIsClosed();
        assert F().ProductionIsClosed(p);
      }
      OpensRest(p, 0, word, At(F().ofNonterminal, production.left));
      forall stack, rest ensures Crosses(production.left, word, stack, rest) {
        Predicted(p, word, stack, rest);
      }
      assert Consumes(production.left, word) by { reveal Consumes(); }
      ReadAt(production.left, word);
    }

    // The theorem of this file.
    lemma WinsOn(word: seq<Id>) returns (n: int)
      requires IsComplete() && word in GrammarLanguage(given.Meaning())
      ensures WinsIn([Base], Acting, word, n)
    {
      hide At, Trimmed, GrammarLanguage, Opens;
      forall production, part | production in Trimmed(given.Meaning()).productions && Spans(Read(), production.right, part)
        ensures (production.left, part) in Read()
      {
        Respected(production, part);
      }
      Least(Read(), given.Meaning(), word);
      StartOf(given);
      ReadAt(given.start, word);
      reveal HasStart();
      assert WinsIn([Goal()] + [Base], Acting, [], 1) by { reveal WinsIn(), MayEnd(); }
      assert Crosses(given.start, word, [Base], []) by { reveal Consumes(); }
      assert word + [] == word;
      n :| WinsIn([Base], Acting, word, n);
    }
  }
}
