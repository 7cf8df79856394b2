include "Edges.dfy"

// How the configurations of a product stand for those of one automaton, for Simulation.dfy.
//
// Each state of the product stands for a state of the automaton and a word on top of its stack, the lag. Each symbol of the
// product stands for a word too. So the two stacks need not grow alike.
module Sides {
  import opened Spec
  import opened Encoding
  import opened Edges

  class Side {
    const product: EdgeIndex
    const own: EdgeIndex

    // For each state of the product: this side's state, or None once it is no longer followed; its lag; and the event that
    // it has still to generate, or None.
    const states: Ids
    const lags: Ids
    const pending: Ids

    // For each symbol of the product. Lags and images are rows of words.
    const images: Ids
    const words: Rows

    constructor (product: EdgeIndex, own: EdgeIndex, states: Ids, lags: Ids, pending: Ids, images: Ids, words: Rows) {
      this.product, this.own, this.states, this.lags, this.pending := product, own, states, lags, pending;
      this.images, this.words := images, words;
    }

    function State(p: Id): Id reads * { At(states, p) }

    function Pending(p: Id): Id reads * { At(pending, p) }

    ghost function Image(stack: seq<Id>): seq<Id> reads * {
      if stack == [] then [] else words.Row(At(images, stack[0])) + Image(stack[1..])
    }

    opaque ghost function Stack(p: Id, stack: seq<Id>): seq<Id> reads * { words.Row(At(lags, p)) + Image(stack) }

    predicate HasLag(p: Id) reads * { words.From(At(lags, p)) < words.To(At(lags, p)) }

    // Whether the product's head shows this side's top symbol, and which that is.
    predicate Shows(p: Id, x: Id) reads * { HasLag(p) || words.From(At(images, x)) < words.To(At(images, x)) }

    function Top(p: Id, x: Id): Id reads * { At(words.items, words.From(if HasLag(p) then At(lags, p) else At(images, x))) }

    predicate Starts() reads * {
      var p, bottom := product.model.initial, At(images, Bottom);
      && State(p) == own.model.initial != None && Pending(p) == None && !HasLag(p)
      && words.To(bottom) - words.From(bottom) == 1 && Top(p, Bottom) == Bottom
    }

    // ---- The check that an edge of the product does to this side's stack what an edge of its own does, or nothing ----

    ghost function Part(from: Id, to: Id): seq<Id> reads * {
      if 0 <= from <= to <= Length(words.items) then words.items[from..to] else []
    }

    // The word of the side's edge k on z from place i on, and then two parts of words, spell the same as a third part and
    // then the image of the word of the product's edge e on x from place m on.
    opaque predicate {:tailrecursion} Agree(
      k: Id, z: Id, i: Id, a: Id, aEnd: Id, b: Id, bEnd: Id, c: Id, cEnd: Id, e: Id, x: Id, m: Id) reads *
      requires 0 <= a <= aEnd && 0 <= b <= bEnd && 0 <= c <= cEnd
      decreases product.End(e) as int - m as int, cEnd - c
    {
      if c == cEnd then
        if m >= product.End(e) then i >= own.End(k) && a == aEnd && b == bEnd
        else
          var image := At(images, product.Symbol(e, x, m));
          Agree(k, z, i, a, aEnd, b, bEnd, words.From(image), words.To(image), e, x, m + 1)
      else if i < own.End(k) then
        if own.Symbol(k, z, i) != At(words.items, c) then false else Agree(k, z, i + 1, a, aEnd, b, bEnd, c + 1, cEnd, e, x, m)
      else if a < aEnd then
        if At(words.items, a) != At(words.items, c) then false else Agree(k, z, i, a + 1, aEnd, b, bEnd, c + 1, cEnd, e, x, m)
      else if b < bEnd then
        if At(words.items, b) != At(words.items, c) then false else Agree(k, z, i, a, aEnd, b + 1, bEnd, c + 1, cEnd, e, x, m)
      else false
    }

    // At the head (p, x), the product's edge e does what the side's edge k does, or nothing if k is None.
    opaque predicate Mirrors(p: Id, x: Id, e: Id, k: Id) reads * {
      var lag, image, next, z := At(lags, p), At(images, x), At(lags, product.Target(e)), Top(p, x);
      var a, b := words.From(lag), words.From(image);
      && State(p) != None
      && (if k == None then State(product.Target(e)) == State(p)
          else Shows(p, x) && own.Fits(k, State(p), z) && State(product.Target(e)) == own.Target(k))
      && Agree(
           k, z, if k == None then own.End(k) else own.Begin(k),
           if k != None && HasLag(p) then a + 1 else a, words.To(lag),
           if k != None && !HasLag(p) then b + 1 else b, words.To(image),
           words.From(next), words.To(next), e, x, product.Begin(e))
    }

    // ---- Proofs ----

    lemma Distribute(u: seq<Id>, v: seq<Id>)
      ensures Image(u + v) == Image(u) + Image(v)
    {
      hide words.Row, At;
      if u == [] {
        assert u + v == v;
      } else {
        assert (u + v)[1..] == u[1..] + v;
        Distribute(u[1..], v);
      }
    }

    lemma First(from: Id, to: Id)
      requires 0 <= from < to <= Length(words.items)
      ensures Part(from, to) == [At(words.items, from)] + Part(from + 1, to)
    {
    }

    lemma Agreement(k: Id, z: Id, i: Id, a: Id, aEnd: Id, b: Id, bEnd: Id, c: Id, cEnd: Id, e: Id, x: Id, m: Id)
      requires 0 <= a <= aEnd <= Length(words.items) && 0 <= b <= bEnd <= Length(words.items) && 0 <= c <= cEnd <= Length(words.items)
      requires Agree(k, z, i, a, aEnd, b, bEnd, c, cEnd, e, x, m)
      ensures own.Word(k, z, i) + (Part(a, aEnd) + Part(b, bEnd)) == Part(c, cEnd) + Image(product.Word(e, x, m))
      decreases product.End(e) as int - m as int, cEnd - c
    {
      assert Part(a, a) == Part(b, b) == Part(c, c) == [];
      hide own.Symbol, own.End, At;
      reveal Agree();
      var rest := Image(product.Word(e, x, m));
      if c == cEnd {
        if m < product.End(e) {
          var image := At(images, product.Symbol(e, x, m));
          Agreement(k, z, i, a, aEnd, b, bEnd, words.From(image), words.To(image), e, x, m + 1);
          assert product.Word(e, x, m)[1..] == product.Word(e, x, m + 1);
          assert rest == Part(words.From(image), words.To(image)) + Image(product.Word(e, x, m + 1));
        }
      } else {
        hide Part, Image;
        First(c, cEnd);
        var first := At(words.items, c);
        Associate([first], Part(c + 1, cEnd), rest);
        if i < own.End(k) {
          Agreement(k, z, i + 1, a, aEnd, b, bEnd, c + 1, cEnd, e, x, m);
          Associate([first], own.Word(k, z, i + 1), Part(a, aEnd) + Part(b, bEnd));
        } else if a < aEnd {
          First(a, aEnd);
          Agreement(k, z, i, a + 1, aEnd, b, bEnd, c + 1, cEnd, e, x, m);
          Associate([first], Part(a + 1, aEnd), Part(b, bEnd));
          Neutral(Part(a, aEnd) + Part(b, bEnd));
          Neutral(Part(a + 1, aEnd) + Part(b, bEnd));
        } else {
          First(b, bEnd);
          Agreement(k, z, i, a, aEnd, b + 1, bEnd, c + 1, cEnd, e, x, m);
          Neutral(Part(b, bEnd));
          Neutral(Part(b + 1, bEnd));
        }
      }
    }

    lemma Associate(u: seq<Id>, v: seq<Id>, w: seq<Id>)
      ensures (u + v) + w == u + (v + w)
    {
    }

    lemma Neutral(u: seq<Id>)
      ensures [] + u == u
    {
    }

    lemma StartStack()
      requires Starts()
      ensures Stack(product.model.initial, [Bottom]) == [Bottom]
    {
      reveal Stack();
      assert Image([Bottom]) == words.Row(At(images, Bottom)) + Image([]);
    }

    // What the head shows, without the top symbol if that is to be replaced.
    ghost function Shown(p: Id, x: Id, replaced: bool): seq<Id> reads *
      requires replaced ==> Shows(p, x)
    {
      var lag, image := At(lags, p), At(images, x);
      Part(if replaced && HasLag(p) then words.From(lag) + 1 else words.From(lag), words.To(lag))
      + Part(if replaced && !HasLag(p) then words.From(image) + 1 else words.From(image), words.To(image))
    }

    lemma Show(p: Id, stack: seq<Id>)
      requires stack != []
      ensures Stack(p, stack) == Shown(p, stack[0], false) + Image(stack[1..])
      ensures Shows(p, stack[0]) ==> Stack(p, stack) == [Top(p, stack[0])] + (Shown(p, stack[0], true) + Image(stack[1..]))
    {
      var x := stack[0];
      assert Stack(p, stack) == Shown(p, x, false) + Image(stack[1..]) by {
        reveal Stack();
        Associate(words.Row(At(lags, p)), words.Row(At(images, x)), Image(stack[1..]));
      }
      if Shows(p, x) {
        assert Shown(p, x, false) == [Top(p, x)] + Shown(p, x, true);
        Associate([Top(p, x)], Shown(p, x, true), Image(stack[1..]));
      }
    }

    lemma Mirror(p: Id, stack: seq<Id>, e: Id, k: Id)
      requires stack != [] && Mirrors(p, stack[0], e, k)
      ensures State(p) != None
      ensures k == None ==> State(product.Target(e)) == State(p) && Stack(product.Target(e), product.Replace(e, stack)) == Stack(p, stack)
      ensures k != None ==>
                && Stack(p, stack) != [] && own.Fits(k, State(p), Stack(p, stack)[0]) && State(product.Target(e)) == own.Target(k)
                && Stack(product.Target(e), product.Replace(e, stack)) == own.Replace(k, Stack(p, stack))
    {
      hide own.Fits, own.Symbol, own.End, At, Image;
      reveal Mirrors();
      var x := stack[0];
      var lag, image, next, z := At(lags, p), At(images, x), At(lags, product.Target(e)), Top(p, x);
      var a, b, i := words.From(lag), words.From(image), if k == None then own.End(k) else own.Begin(k);
      var shown, pushed, below := Shown(p, x, k != None), product.Word(e, x, product.Begin(e)), Image(stack[1..]);
      assert own.Word(k, z, i) + shown == words.Row(next) + Image(pushed) by {
        Agreement(
          k, z, i, if k != None && HasLag(p) then a + 1 else a, words.To(lag), if k != None && !HasLag(p) then b + 1 else b,
          words.To(image), words.From(next), words.To(next), e, x, product.Begin(e));
      }
      hide Shown, words.Row;
      assert Stack(product.Target(e), product.Replace(e, stack)) == own.Word(k, z, i) + (shown + below) by {
        reveal Stack();
        Distribute(pushed, stack[1..]);
        Associate(words.Row(next), Image(pushed), below);
        Associate(own.Word(k, z, i), shown, below);
      }
      Show(p, stack);
      Neutral(shown + below);
      assert k != None ==> Stack(p, stack)[1..] == shown + below;
    }
  }
}
