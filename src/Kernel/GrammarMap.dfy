include "Trimming.dfy"

// A map of nonterminals under which each production that trimming keeps is one of another grammar. That grammar then has
// every word of the first. Step 5's production has no image: its left side has no name, and stands for the enclosed words.
module GrammarMap {
  import opened Spec
  import opened Encoding
  import opened Rewriting
  import opened Trimming

  class Embedding {
    const from: Grading
    const into: GrammarModel

    // Without any names, each nonterminal keeps its own.
    const names: Ids
    const images: Ids
    const end: Id

    constructor (from: Grading, into: GrammarModel, names: Ids, images: Ids, end: Id) {
      this.from, this.into, this.names, this.images, this.end := from, into, names, images, end;
    }

    function Name(nonterminal: Id): Id reads * { if names.Length == 0 then nonterminal else At(names, nonterminal) }

    predicate Becomes(code: Id, image: Id) reads * { if code < 0 then image == code else image == Name(code) >= 0 }

    predicate PlaceMaps(p: Id, q: Id, d: Id) reads *
      requires 0 <= d < from.grammar.right.To(p) - from.grammar.right.From(p) == into.right.To(q) - into.right.From(q)
    {
      Becomes(At(from.grammar.right.items, from.grammar.right.From(p) + d), At(into.right.items, into.right.From(q) + d))
    }

    opaque predicate RightMaps(p: Id, q: Id) reads * {
      var length := from.grammar.right.To(p) - from.grammar.right.From(p);
      length == into.right.To(q) - into.right.From(q) && forall d | 0 <= d < length :: PlaceMaps(p, q, d)
    } by method {
      reveal RightMaps();
      var length := from.grammar.right.To(p) - from.grammar.right.From(p);
      if length != into.right.To(q) - into.right.From(q) { return false; }
      for d := 0 to length invariant forall c | 0 <= c < d :: PlaceMaps(p, q, c) {
        if !PlaceMaps(p, q, d) { return false; }
      }
      return true;
    }

    opaque predicate HasImage(p: Id) reads * {
      var q := At(images, p);
      0 <= q < Length(into.left) && At(into.left, q) == Name(At(from.grammar.left, p)) >= 0 && RightMaps(p, q)
    }

    opaque predicate Wraps(p: Id) reads * {
      var left := At(from.grammar.left, p);
      left >= 0 && Name(left) < 0 && Encloses(from.grammar, p, end) && Name(Middle(from.grammar, p)) == into.start >= 0
    }

    predicate IsMapped(p: Id) reads * { !from.Keeps(p) || HasImage(p) || Wraps(p) }

    opaque predicate AllAreMapped() reads * {
      forall p | 0 <= p < from.Count() :: IsMapped(p)
    } by method {
      reveal AllAreMapped();
      for p := 0 to from.Count() invariant forall q | 0 <= q < p :: IsMapped(q) {
        if !IsMapped(p) { return false; }
      }
      return true;
    }

    predicate IsEmbedding() reads * { from.IsClosed() && AllAreMapped() }

    // ---- Proofs ----

    ghost predicate Matches(form: Form<Id>, image: Form<Id>) reads * {
      && |form| == |image|
      && forall d {:trigger form[d]} | 0 <= d < |form| ::
           if form[d].Terminal? then image[d] == form[d] else Name(form[d].name) >= 0 && image[d] == Nonterminal(Name(form[d].name))
    }

    lemma ImageOf(p: Id) returns (image: Production<Id>)
      requires 0 <= p < from.Count() && HasImage(p)
      ensures image in into.Meaning().productions && image.left == Name(from.grammar.ProductionAt(p).left) >= 0
      ensures Matches(from.grammar.ProductionAt(p).right, image.right)
    {
      hide At, Name;
      reveal HasImage(), RightMaps();
      var production := Describe(from.grammar, p);
      image := Describe(into, At(images, p));
      forall d | 0 <= d < |production.right|
        ensures var x := production.right[d];
                if x.Terminal? then image.right[d] == x else Name(x.name) >= 0 && image.right[d] == Nonterminal(Name(x.name))
      {
        assert PlaceMaps(p, At(images, p), d as Id);
      }
    }

    lemma Mapped(production: Production<Id>) returns (p: Id)
      requires IsEmbedding() && production in Trimmed(from.G()).productions
      ensures 0 <= p < from.Count() && production == from.grammar.ProductionAt(p) && (HasImage(p) || Wraps(p))
    {
      hide Trimmed, from.Keeps;
      reveal AllAreMapped();
      p := from.Kept(production);
      assert IsMapped(p);
    }

    opaque ghost function Read(): Reading<Id> reads * {
      iset pair: (Id, seq<Id>) |
        if Name(pair.0) >= 0 then (Name(pair.0), pair.1) in Generated(into.Meaning())
        else pair.1 in Enclosed(GrammarLanguage(into.Meaning()), end)
    }

    lemma ReadAt(nonterminal: Id, word: seq<Id>)
      ensures (nonterminal, word) in Read() <==>
              if Name(nonterminal) >= 0 then (Name(nonterminal), word) in Generated(into.Meaning())
              else word in Enclosed(GrammarLanguage(into.Meaning()), end)
    {
      hide Name, Enclosed, GrammarLanguage;
      reveal Read();
    }

    lemma Carry(form: Form<Id>, image: Form<Id>, word: seq<Id>)
      requires Matches(form, image) && Spans(Read(), form, word)
      ensures Spans(Generated(into.Meaning()), image, word)
    {
      hide Name, Enclosed, GrammarLanguage;
      if form == [] {
        SpansNothing(Read(), word);
        SpansNothing(Generated(into.Meaning()), word);
      } else {
        var u, v := Behead(Read(), form, word);
        if form[0].Nonterminal? { ReadAt(form[0].name, u); }
        Carry(form[1..], image[1..], v);
        Prepend(Generated(into.Meaning()), image, u, v);
      }
    }

    lemma Unwrap(p: Id, word: seq<Id>)
      requires 0 <= p < from.Count() && Wraps(p) && Spans(Read(), from.grammar.ProductionAt(p).right, word)
      ensures (from.grammar.ProductionAt(p).left, word) in Read()
    {
      hide Name, GrammarLanguage, At, Middle;
      reveal Wraps();
      var production := Enclosing(from.grammar, p, end);
      var middle := Nonterminal(Middle(from.grammar, p));
      var uv, w := Split(Read(), [Terminal(end)] + [middle], [Terminal(end)], word);
      var u, v := Split(Read(), [Terminal(end)], [middle], uv);
      SpansOne(Read(), Terminal(end), u);
      SpansOne(Read(), middle, v);
      SpansOne(Read(), Terminal(end), w);
      ReadAt(middle.name, v);
      StartOf(into);
      InLanguageOf(into.Meaning(), v);
      ReadAt(production.left, word);
    }

    // The theorem of this file.
    lemma Carries(word: seq<Id>)
      requires IsEmbedding() && word in GrammarLanguage(from.G())
      ensures Name(from.grammar.start) >= 0 ==> (Name(from.grammar.start), word) in Generated(into.Meaning())
      ensures Name(from.grammar.start) < 0 ==> word in Enclosed(GrammarLanguage(into.Meaning()), end)
    {
      hide Name, Enclosed, GrammarLanguage, Trimmed, Matches;
      forall production, part | production in Trimmed(from.G()).productions && Spans(Read(), production.right, part)
        ensures (production.left, part) in Read()
      {
        var p := Mapped(production);
        if HasImage(p) {
          var image := ImageOf(p);
          Carry(production.right, image.right, part);
          Produce(into.Meaning(), image, part);
          ReadAt(production.left, part);
        } else {
          Unwrap(p, part);
        }
      }
      Least(Read(), from.G(), word);
      StartOf(from.grammar);
      ReadAt(from.grammar.start, word);
    }

    // Under their own names, the productions that trimming leaves are among those of the other grammar.
    lemma Lists(production: Production<Id>)
      requires IsEmbedding() && names.Length == 0 && production in Trimmed(from.G()).productions
      ensures production in into.Meaning().productions
    {
      hide Trimmed, At;
      reveal Wraps();
      var p := Mapped(production);
      var image := ImageOf(p);
      assert image.right == production.right;
    }
  }

  function Middle(grammar: GrammarModel, p: Id): Id reads * {
    if grammar.right.From(p) < grammar.right.To(p) then At(grammar.right.items, grammar.right.From(p) + 1) else None
  }

  // The right side of p is a nonterminal between two end markers.
  opaque predicate Encloses(grammar: GrammarModel, p: Id, end: Id) reads * {
    var i := grammar.right.From(p);
    && 0 <= p < Length(grammar.left) && grammar.right.To(p) - i == 3 && end >= 0
    && At(grammar.right.items, i) == -1 - end && Middle(grammar, p) >= 0 && At(grammar.right.items, i + 2) == -1 - end
  }

  lemma Enclosing(grammar: GrammarModel, p: Id, end: Id) returns (production: Production<Id>)
    requires Encloses(grammar, p, end)
    ensures production == grammar.ProductionAt(p) && production in grammar.Meaning().productions && production.left == At(grammar.left, p)
    ensures production.right == [Terminal(end)] + [Nonterminal(Middle(grammar, p))] + [Terminal(end)]
    ensures Middle(grammar, p) >= 0 && end >= 0
  {
    hide At;
    reveal Encloses();
    production := Describe(grammar, p);
    assert production.right[0] == Terminal(end) == production.right[2] && production.right[1] == Nonterminal(Middle(grammar, p));
  }

  opaque predicate ShowsInclusion(small: GrammarModel, large: GrammarModel, m: Embedding) reads * {
    m.from.grammar == small && m.into == large && m.Name(small.start) == large.start >= 0 && m.IsEmbedding()
  }

  lemma HasNoMoreWords(small: GrammarModel, large: GrammarModel, m: Embedding)
    requires ShowsInclusion(small, large, m)
    ensures GrammarLanguage(small.Meaning()) <= GrammarLanguage(large.Meaning())
  {
    hide GrammarLanguage, Enclosed, m.Name;
    reveal ShowsInclusion();
    StartOf(large);
    forall word | word in GrammarLanguage(small.Meaning()) ensures word in GrammarLanguage(large.Meaning()) {
      m.Carries(word);
      InLanguageOf(large.Meaning(), word);
    }
  }

  // Production p of the outer grammar puts end markers around the image of the inner one's start symbol.
  opaque predicate ShowsEnclosure(inner: GrammarModel, outer: GrammarModel, end: Id, p: Id, forth: Embedding, back: Embedding) reads * {
    && Encloses(outer, p, end) && At(outer.left, p) == outer.start
    && forth.from.grammar == inner && forth.into == outer && forth.Name(inner.start) == Middle(outer, p) && forth.IsEmbedding()
    && back.from.grammar == outer && back.into == inner && back.end == end && back.Name(outer.start) < 0 && back.IsEmbedding()
  }

  lemma Enclosure(inner: GrammarModel, outer: GrammarModel, end: Id, p: Id, forth: Embedding, back: Embedding)
    requires ShowsEnclosure(inner, outer, end, p, forth, back)
    ensures GrammarLanguage(outer.Meaning()) == Enclosed(GrammarLanguage(inner.Meaning()), end)
  {
    hide GrammarLanguage, forth.Name, Middle, At;
    reveal ShowsEnclosure();
    StartOf(outer);
    var production := Enclosing(outer, p, end);
    var reading, middle := Generated(outer.Meaning()), Nonterminal(Middle(outer, p));
    forall word | word in GrammarLanguage(inner.Meaning()) ensures [end] + word + [end] in GrammarLanguage(outer.Meaning()) {
      hide Enclosed;
      forth.Carries(word);
      SpansOne(reading, Terminal(end), [end]);
      SpansOne(reading, middle, word);
      Concatenate(reading, [Terminal(end)], [middle], [end], word);
      Concatenate(reading, [Terminal(end)] + [middle], [Terminal(end)], [end] + word, [end]);
      Produce(outer.Meaning(), production, [end] + word + [end]);
      InLanguageOf(outer.Meaning(), [end] + word + [end]);
    }
    forall word | word in GrammarLanguage(outer.Meaning()) ensures word in Enclosed(GrammarLanguage(inner.Meaning()), end) {
      hide Enclosed;
      back.Carries(word);
    }
  }
}
