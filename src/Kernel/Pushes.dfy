include "Derivations.dfy"
include "Values.dfy"

// An automaton keeps its marked language if an edge pushes its word bit by bit, the lowest symbols first, and if the silent loops
// that change nothing are dropped. A new state belongs to an edge, and has yet to push so many of its symbols.
module Pushes {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Values

  class Shortening {
    const long: Model
    const short: Model

    // For each state of the short automaton. One with nothing pending is a state of the long one too.
    const pending: Ids
    const owner: Ids
    const exit: Ids

    // For each edge of one automaton, the edge of the other with which it begins or which it begins.
    const firstOf: Ids
    const originOf: Ids

    constructor (long: Model, short: Model, pending: Ids, owner: Ids, exit: Ids, firstOf: Ids, originOf: Ids) {
      this.long, this.short, this.pending, this.owner := long, short, pending, owner;
      this.exit, this.firstOf, this.originOf := exit, firstOf, originOf;
    }

    predicate IsNew(q: Id) reads * { At(pending, q) > 0 }

    function Left(q: Id): Id reads * { if IsNew(q) then At(pending, q) else 0 }

    predicate Serves(q: Id, e: Id) reads * { if IsNew(q) then At(owner, q) == e else q == At(long.target, e) }

    opaque predicate Begins(f: Id, e: Id) reads * {
      var first, edge := EdgeOf(short, f), EdgeOf(long, e);
      && 0 <= f < Length(short.source) && 0 <= e < Length(long.source) && !IsNew(edge.source) && !IsNew(edge.target)
      && Serves(first.target, e) && (IsNew(first.target) ==> Left(first.target) as int < |edge.push|)
      && first == edge.(push := edge.push[Left(first.target)..], target := first.target)
    }

    opaque predicate GoesOn(q: Id) reads * {
      var edge, e, k := EdgeOf(short, At(exit, q)), At(owner, q), Left(q);
      && 0 <= At(exit, q) < Length(short.source) && 0 < k < long.push.To(e) - long.push.From(e)
      && Serves(edge.target, e) && Left(edge.target) == k - 1 && At(short.marking, q) != 1
      && var upper, lower := At(long.push.items, long.push.From(e) + k - 1), At(long.push.items, long.push.From(e) + k);
      edge == Edge(q, Silent, [lower], [upper, lower], edge.target)
    }

    predicate IsIdle(edge: Edge<Id>) { edge.event.Silent? && edge.source == edge.target && edge.pop == edge.push }

    predicate IsBegun(e: Id) reads * { Begins(At(firstOf, e), e) || IsIdle(EdgeOf(long, e)) }

    predicate HasOrigin(f: Id) reads * {
      var q := EdgeOf(short, f).source;
      if IsNew(q) then At(exit, q) == f else Begins(f, At(originOf, f))
    }

    predicate IsSound(q: Id) reads * { if IsNew(q) then GoesOn(q) else At(short.marking, q) == 1 <==> At(long.marking, q) == 1 }

    predicate AllAreSound() reads * {
      forall q | 0 <= q < Length(pending) :: IsSound(q)
    } by method {
      for q := 0 to Length(pending) invariant forall r | 0 <= r < q :: IsSound(r) {
        if !IsSound(q) { return false; }
      }
      return true;
    }

    predicate AllAreBegun() reads * {
      forall e | 0 <= e < Length(long.source) :: IsBegun(e)
    } by method {
      for e := 0 to Length(long.source) invariant forall d | 0 <= d < e :: IsBegun(d) {
        if !IsBegun(e) { return false; }
      }
      return true;
    }

    predicate AllHaveOrigins() reads * {
      forall f | 0 <= f < Length(short.source) :: HasOrigin(f)
    } by method {
      for f := 0 to Length(short.source) invariant forall g | 0 <= g < f :: HasOrigin(g) {
        if !HasOrigin(f) { return false; }
      }
      return true;
    }

    opaque predicate IsShortening() reads * {
      && short.initial == long.initial && !IsNew(long.initial)
      && Length(long.marking) <= Length(short.marking) == Length(pending)
      && AllAreSound() && AllAreBegun() && AllHaveOrigins()
    }

    // ---- Proofs ----

    lemma Sound(q: Id)
      requires IsShortening()
      ensures IsSound(q)
    {
      hide IsBegun, HasOrigin;
      reveal IsShortening();
    }

    lemma PartsOf(e: Id)
      ensures EdgeOf(long, e).target == At(long.target, e) && EdgeOf(long, e).push == long.push.Row(e)
    {
      reveal EdgeOf();
    }

    lemma Exit(q: Id) returns (edge: Edge<Id>, whole: Edge<Id>, k: nat)
      requires IsShortening() && IsNew(q)
      ensures edge == EdgeOf(short, At(exit, q)) && edge in short.Meaning().edges && whole == EdgeOf(long, At(owner, q))
      ensures k == Left(q) as int && 0 < k < |whole.push| && Left(edge.target) == Left(q) - 1 && Serves(edge.target, At(owner, q))
      ensures edge == Edge(q, Silent, [whole.push[k]], [whole.push[k - 1], whole.push[k]], edge.target)
    {
      Sound(q);
      reveal GoesOn();
      PartsOf(At(owner, q));
      edge, whole, k := EdgeOf(short, At(exit, q)), EdgeOf(long, At(owner, q)), Left(q) as nat;
    }

    lemma Finish(q: Id, e: Id, push: seq<Id>, below: seq<Id>, word: seq<Id>)
      requires IsShortening() && Serves(q, e) && push == EdgeOf(long, e).push && Left(q) as int <= |push|
      requires Accepts(short.Meaning(), false, At(long.target, e), push + below, word)
      ensures Accepts(short.Meaning(), false, q, push[Left(q)..] + below, word)
      decreases Left(q)
    {
      hide At;
      if IsNew(q) {
        var edge, _, k := Exit(q);
        Finish(edge.target, e, push, below, word);
        Grow(push, k, below);
        AcceptsAfter(short.Meaning(), false, edge, push[k..] + below, word);
        assert Output(edge) + word == word;
      } else {
        assert push[0..] == push;
      }
    }

    lemma Grow(push: seq<Id>, k: nat, below: seq<Id>)
      requires 0 < k < |push|
      ensures [push[k]] <= push[k..] + below && [push[k - 1], push[k]] + (push[k..] + below)[1..] == push[k - 1..] + below
    {
    }

    lemma Shorten(q: Id, stack: seq<Id>, word: seq<Id>, path: seq<Edge<Id>>)
      requires IsShortening() && !IsNew(q) && Spells(long.Meaning(), false, q, stack, word, path)
      ensures Accepts(short.Meaning(), false, q, stack, word)
      decreases path
    {
      hide At, GoesOn, HasOrigin, Serves;
      if path == [] {
        Sound(q);
        FrameOf(long);
        FrameOf(short);
        AcceptsHere(short.Meaning(), false, q, stack);
      } else {
        var edge := path[0];
        var below, more := stack[|edge.pop|..], word[|Output(edge)|..];
        var e := NumberOfEdge(long, edge);
        assert IsBegun(e) by { reveal IsShortening(); }
        assert stack == edge.pop + below && word == Output(edge) + more;
        reveal Begins();
        Shorten(edge.target, edge.push + below, more, path[1..]);
        if IsIdle(edge) {
          assert word == more;
        } else {
          var first := EdgeOf(short, At(firstOf, e));
          assert edge.target == At(long.target, e) by { PartsOf(e); }
          Finish(first.target, e, edge.push, below, more);
          AcceptsAfter(short.Meaning(), false, first, stack, more);
        }
      }
    }

    // What a configuration of the short automaton stands for.
    ghost predicate Stands(q: Id, stack: seq<Id>, word: seq<Id>) reads * {
      var whole := EdgeOf(long, At(owner, q));
      if !IsNew(q) then Accepts(long.Meaning(), false, q, stack, word)
      else Left(q) as int <= |whole.push| && Accepts(long.Meaning(), false, whole.target, whole.push[..Left(q)] + stack, word)
    }

    lemma Served(q: Id, e: Id, stack: seq<Id>, word: seq<Id>)
      requires Serves(q, e) && Stands(q, stack, word)
      ensures Left(q) as int <= |EdgeOf(long, e).push|
      ensures Accepts(long.Meaning(), false, EdgeOf(long, e).target, EdgeOf(long, e).push[..Left(q)] + stack, word)
    {
      hide At, long.push.Row;
      PartsOf(e);
      assert EdgeOf(long, e).push[..0] + stack == stack;
    }

    lemma StandsBefore(edge: Edge<Id>, below: seq<Id>, word: seq<Id>)
      requires IsShortening() && edge in short.Meaning().edges && Stands(edge.target, edge.push + below, word)
      ensures Stands(edge.source, edge.pop + below, Output(edge) + word)
    {
      hide At, Serves, IsBegun, IsSound;
      var f := NumberOfEdge(short, edge);
      assert HasOrigin(f) by { reveal IsShortening(); }
      if IsNew(edge.source) {
        var _, whole, k := Exit(edge.source);
        Served(edge.target, At(owner, edge.source), edge.push + below, word);
        Move(whole.push, k, below);
        assert Output(edge) + word == word;
      } else {
        reveal Begins();
        var whole := EdgeOf(long, At(originOf, f));
        Served(edge.target, At(originOf, f), edge.push + below, word);
        Rejoin(whole.push, Left(edge.target) as nat, whole.pop, below);
        AcceptsAfter(long.Meaning(), false, whole, edge.pop + below, word);
      }
    }

    lemma Move(push: seq<Id>, k: nat, below: seq<Id>)
      requires 0 < k < |push|
      ensures push[..k - 1] + ([push[k - 1], push[k]] + below) == push[..k] + ([push[k]] + below)
    {
    }

    lemma Rejoin(push: seq<Id>, k: nat, pop: seq<Id>, below: seq<Id>)
      requires k <= |push|
      ensures push[..k] + (push[k..] + below) == push + below && (pop + below)[|pop|..] == below && pop <= pop + below
    {
    }

    lemma Lengthen(q: Id, stack: seq<Id>, word: seq<Id>, path: seq<Edge<Id>>)
      requires IsShortening() && Spells(short.Meaning(), false, q, stack, word, path)
      ensures Stands(q, stack, word)
      decreases path
    {
      hide At, Output;
      if path == [] {
        Sound(q);
        reveal GoesOn();
        FrameOf(long);
        FrameOf(short);
        AcceptsHere(long.Meaning(), false, q, stack);
      } else {
        hide Stands;
        var edge := path[0];
        var below, more := stack[|edge.pop|..], word[|Output(edge)|..];
        assert stack == edge.pop + below && word == Output(edge) + more;
        Lengthen(edge.target, edge.push + below, more, path[1..]);
        StandsBefore(edge, below, more);
      }
    }

    // The theorem of this file.
    lemma KeepsLanguage()
      requires IsShortening()
      ensures MarkedLanguage(long.Meaning()) == MarkedLanguage(short.Meaning())
    {
      hide MarkedLanguage, UnmarkedLanguage, Spells, At, IsBegun, HasOrigin, IsSound;
      assert short.initial == long.initial && !IsNew(long.initial) by { reveal IsShortening(); }
      FrameOf(long);
      FrameOf(short);
      forall word ensures word in Language(long.Meaning(), false) <==> word in Language(short.Meaning(), false) {
        InLanguage(long.Meaning(), false, word);
        InLanguage(short.Meaning(), false, word);
        if word in Language(long.Meaning(), false) {
          var path := PathOf(long.Meaning(), false, long.initial, [Bottom], word);
          Shorten(long.initial, [Bottom], word, path);
        } else if word in Language(short.Meaning(), false) {
          var path := PathOf(short.Meaning(), false, long.initial, [Bottom], word);
          Lengthen(long.initial, [Bottom], word, path);
        }
      }
      assert Language(long.Meaning(), false) == Language(short.Meaning(), false);
    }
  }
}
