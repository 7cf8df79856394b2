include "Derivations.dfy"
include "Edges.dfy"

// One automaton has no more words than another if its states and symbols map to the other's so that each edge becomes an
// edge with the same event. This proves renamings, and that a result of the direct engine marks no more than its input.
module Map {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Edges

  class Mapping {
    const from: EdgeIndex
    const into: EdgeIndex
    const unmarked: bool
    const states: Ids
    const symbols: Ids
    const edges: Ids

    constructor (from: EdgeIndex, into: EdgeIndex, unmarked: bool, states: Ids, symbols: Ids, edges: Ids) {
      this.from, this.into, this.unmarked := from, into, unmarked;
      this.states, this.symbols, this.edges := states, symbols, edges;
    }

    // ---- The check ----

    // The word of edge e from place i on maps to that of edge f from place j on, where e replaces x.
    opaque predicate {:tailrecursion} WordMaps(x: Id, e: Id, i: Id, f: Id, j: Id) reads *
      decreases from.End(e) as int - i as int
    {
      if i >= from.End(e) || j >= into.End(f) then i >= from.End(e) && j >= into.End(f)
      else if At(symbols, from.Symbol(e, x, i)) != into.Symbol(f, At(symbols, x), j) then false
      else WordMaps(x, e, i + 1, f, j + 1)
    }

    // An edge that pops nothing must map to another such edge. It is then enough to try one top symbol.
    opaque predicate EdgeMaps(e: Id) reads * {
      var f, x := At(edges, e), from.Top(e);
      && (from.Popped(e) == 1 || from.Popped(e) == into.Popped(f) == 0)
      && into.Fits(f, At(states, At(from.model.source, e)), At(symbols, x))
      && into.Event(f) == from.Event(e)
      && into.Target(f) == At(states, from.Target(e))
      && WordMaps(x, e, from.Begin(e), f, into.Begin(f))
    }

    predicate StateMaps(q: Id) reads * { unmarked || (from.Marks(q) ==> into.Marks(At(states, q))) }

    opaque predicate AllMaps() reads * {
      && (forall q | 0 <= q < Length(from.model.marking) :: StateMaps(q))
      && (forall e | 0 <= e < from.Count() :: EdgeMaps(e))
    } by method {
      reveal AllMaps();
      for q := 0 to Length(from.model.marking) invariant forall p | 0 <= p < q :: StateMaps(p) {
        if !StateMaps(q) { return false; }
      }
      for e := 0 to from.Count() invariant forall d | 0 <= d < e :: EdgeMaps(d) {
        if !EdgeMaps(e) { return false; }
      }
      return true;
    }

    predicate IsMap() reads * {
      At(states, from.model.initial) == into.model.initial && At(symbols, Bottom) == Bottom && AllMaps()
    }

    // ---- The proof ----

    ghost function Image(word: seq<Id>): seq<Id> reads * {
      seq(|word|, i requires 0 <= i < |word| reads * => At(symbols, word[i]))
    }

    lemma WordImage(x: Id, e: Id, i: Id, f: Id, j: Id)
      requires WordMaps(x, e, i, f, j)
      ensures Image(from.Word(e, x, i)) == into.Word(f, At(symbols, x), j)
      decreases from.End(e) as int - i as int
    {
      hide from.Symbol, from.End, At;
      reveal WordMaps();
      if i < from.End(e) {
        WordImage(x, e, i + 1, f, j + 1);
      }
    }

    lemma EdgeImage(edge: Edge<Id>, stack: seq<Id>) returns (image: Edge<Id>)
      requires AllMaps() && edge in from.A().edges && edge.pop <= stack
      ensures image in into.A().edges && image.event == edge.event
      ensures image.source == At(states, edge.source) && image.target == At(states, edge.target)
      ensures image.pop <= Image(stack) && image.push + Image(stack)[|image.pop|..] == Image(edge.push + stack[|edge.pop|..])
    {
      hide from.Word, Image;
      var e := from.NumberOf(edge);
      assert EdgeMaps(e) by { reveal AllMaps(); }
      reveal EdgeMaps();
      var f, x := At(edges, e), from.Top(e);
      var _ := from.Describe(e);
      WordImage(x, e, from.Begin(e), f, into.Begin(f));
      from.WordIsPush(e, x, from.Begin(e));
      if edge.pop == [] {
        image := into.Describe(f);
        into.WordIsPush(f, At(symbols, x), into.Begin(f));
        assert Image(edge.push) == image.push by {
          Distribute(edge.push, [x]);
          assert Image(edge.push) == Image(edge.push + [x])[..|edge.push|];
        }
        Distribute(edge.push, stack);
        assert stack[0..] == stack;
      } else {
        assert stack == [x] + stack[1..] by { assert edge.pop[0] == x; }
        Distribute([x], stack[1..]);
        image := into.Apply(f, At(states, edge.source), Image(stack));
        assert from.Word(e, x, from.Begin(e)) == edge.push;
        assert Image(stack)[1..] == Image(stack[1..]);
        Distribute(edge.push, stack[1..]);
      }
    }

    lemma Distribute(u: seq<Id>, v: seq<Id>)
      ensures Image(u + v) == Image(u) + Image(v) && |Image(u)| == |u| && |Image(v)| == |v|
      ensures u != [] ==> Image(u)[0] == At(symbols, u[0])
    {
    }

    lemma Follow(q: Id, stack: seq<Id>, word: seq<Id>, path: seq<Edge<Id>>)
      requires AllMaps() && Spells(from.A(), unmarked, q, stack, word, path)
      ensures Accepts(into.A(), unmarked, At(states, q), Image(stack), word)
      decreases path
    {
      hide Image;
      if path == [] {
        from.Basics();
        into.Basics();
        assert StateMaps(q) by { reveal AllMaps(); }
        AcceptsHere(into.A(), unmarked, At(states, q), Image(stack));
      } else {
        var edge := path[0];
        var image := EdgeImage(edge, stack);
        var rest := word[|Output(edge)|..];
        Follow(edge.target, edge.push + stack[|edge.pop|..], rest, path[1..]);
        AcceptsAfter(into.A(), unmarked, image, Image(stack), rest);
        assert word == Output(image) + rest;
      }
    }

    lemma Includes()
      requires IsMap()
      ensures Language(from.A(), unmarked) <= Language(into.A(), unmarked)
    {
      hide Language, Spells;
      from.Basics();
      into.Basics();
      forall word | word in Language(from.A(), unmarked) ensures word in Language(into.A(), unmarked) {
        InLanguage(from.A(), unmarked, word);
        var path := PathOf(from.A(), unmarked, from.model.initial, [Bottom], word);
        Follow(from.model.initial, [Bottom], word, path);
        assert Image([Bottom]) == [Bottom];
        InLanguage(into.A(), unmarked, word);
      }
    }
  }
}
