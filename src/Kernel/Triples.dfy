include "Derivations.dfy"
include "Edges.dfy"
include "Trimming.dfy"

// Step 3: an automaton and a grammar have the same marked language. The evidence gives each useful nonterminal a head and an
// exit. It then stands for the words with which that head pops its symbol into that state, or marks without popping it.
//
// A way is an edge of the head. If the edge pushes, the way also says in which state the new symbol is popped, or that it never is.
// Each production that trimming keeps must follow a way, and each way through a closed table of exits must have its production.
module Triples {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Lookup
  import opened Edges
  import opened Rewriting
  import Trimming

  // The exit of a run that marks, and the edge of the way that does so at once.
  const Marking: Id := -1

  class Translation {
    const edges: EdgeIndex
    const grading: Trimming.Grading

    // The table, with a row of exits for each head.
    const heads: Pairs
    const exits: Rows

    // For each nonterminal.
    const headOf: Ids
    const exitOf: Ids

    // The way of each production, and back: from a nonterminal and an edge to a number, and from that and a state to a production.
    const edgeOf: Ids
    const viaOf: Ids
    const starts: Pairs
    const ways: Pairs
    const productionOf: Ids

    constructor (
      edges: EdgeIndex, grading: Trimming.Grading, heads: Pairs, exits: Rows, headOf: Ids, exitOf: Ids,
      edgeOf: Ids, viaOf: Ids, starts: Pairs, ways: Pairs, productionOf: Ids)
    {
      this.edges, this.grading, this.heads, this.exits, this.headOf, this.exitOf := edges, grading, heads, exits, headOf, exitOf;
      this.edgeOf, this.viaOf, this.starts, this.ways, this.productionOf := edgeOf, viaOf, starts, ways, productionOf;
    }

    opaque predicate Exits(h: Id, t: Id) reads * { Find(exits, h, t) != None }

    opaque function Height(e: Id): Id reads * { edges.End(e) - edges.Begin(e) }

    // The head after edge e, and the one under it once its symbol is popped into a state.
    opaque function Above(h: Id, e: Id): Id reads * { heads.Number(edges.Target(e), edges.Symbol(e, heads.Second(h), edges.Begin(e))) }

    opaque function Below(h: Id, e: Id, via: Id): Id reads * {
      if edges.Begin(e) < edges.End(e) then heads.Number(via, edges.Symbol(e, heads.Second(h), edges.Begin(e) + 1)) else None
    }

    // ---- A production follows a way ----

    predicate Means(nonterminal: Id, h: Id, t: Id) reads * {
      nonterminal >= 0 && h != None && At(headOf, nonterminal) == h && At(exitOf, nonterminal) == t
    }

    // These are the codes from place i to the end, after the edge's event.
    opaque predicate RestFollows(h: Id, t: Id, e: Id, via: Id, i: Id, end: Id) reads *
      requires 0 <= i <= end
    {
      var codes := grading.grammar.right.items;
      if Height(e) == 0 then i == end && t == edges.Target(e) != Marking
      else if Height(e) == 1 then end - i == 1 && Means(At(codes, i), Above(h, e), t)
      else if via == Marking then end - i == 1 && t == Marking && Means(At(codes, i), Above(h, e), Marking)
      else Height(e) == 2 && end - i == 2 && Means(At(codes, i), Above(h, e), via) && Means(At(codes, i + 1), Below(h, e, via), t)
    }

    opaque predicate Follows(p: Id, e: Id, via: Id) reads * {
      var grammar := grading.grammar;
      var h, t, i, end := At(headOf, At(grammar.left, p)), At(exitOf, At(grammar.left, p)), grammar.right.From(p), grammar.right.To(p);
      if e == Marking then i == end && t == Marking && edges.Marks(heads.First(h))
      else if !edges.Fits(e, heads.First(h), heads.Second(h)) then false
      else if edges.Event(e) < 0 then RestFollows(h, t, e, via, i, end)
      else i < end && At(grammar.right.items, i) == -1 - edges.Event(e) && RestFollows(h, t, e, via, i + 1, end)
    }

    predicate IsJustified(p: Id) reads * { !grading.Keeps(p) || Follows(p, At(edgeOf, p), At(viaOf, p)) }

    opaque predicate AllAreJustified() reads * {
      forall p | 0 <= p < grading.Count() :: IsJustified(p)
    } by method {
      reveal AllAreJustified();
      for p := 0 to grading.Count() invariant forall q | 0 <= q < p :: IsJustified(q) {
        if !IsJustified(p) { return false; }
      }
      return true;
    }

    // ---- Each way is covered ----

    opaque predicate HasProduction(nonterminal: Id, e: Id, via: Id) reads * {
      var p := At(productionOf, ways.Number(starts.Number(nonterminal, e), via));
      0 <= p < grading.Count() && At(grading.grammar.left, p) == nonterminal && Follows(p, e, via)
    }

    predicate IsInherited(h: Id, i: Id) reads * { Exits(h, At(exits.items, i)) }

    opaque predicate Inherits(h: Id, from: Id) reads * {
      forall i | exits.From(from) <= i < exits.To(from) :: IsInherited(h, i)
    } by method {
      reveal Inherits();
      var first := exits.From(from);
      for i := first to exits.To(from) invariant forall j | first <= j < i :: IsInherited(h, j) {
        if !IsInherited(h, i) { return false; }
      }
      return true;
    }

    // The same walk over the ways of a head serves twice. Without a nonterminal, it checks that the head has every exit that a
    // way can end in. With one, it checks that each way that can end in the nonterminal's exit has its production.
    predicate CoversEnd(n: Id, h: Id, e: Id, via: Id, t: Id) reads * {
      if n == None then Exits(h, t) else At(exitOf, n) != t || HasProduction(n, e, via)
    }

    predicate CoversTail(n: Id, h: Id, e: Id, via: Id, last: Id) reads * {
      last != None && if n == None then Inherits(h, last) else !Exits(last, At(exitOf, n)) || HasProduction(n, e, via)
    }

    predicate CoversReturn(n: Id, h: Id, e: Id, i: Id) reads * {
      var via := At(exits.items, i);
      if via == Marking then CoversEnd(n, h, e, Marking, Marking) else CoversTail(n, h, e, via, Below(h, e, via))
    }

    opaque predicate CoversReturns(n: Id, h: Id, e: Id, above: Id) reads * {
      forall i | exits.From(above) <= i < exits.To(above) :: CoversReturn(n, h, e, i)
    } by method {
      hide CoversReturn;
      reveal CoversReturns();
      var first := exits.From(above);
      for i := first to exits.To(above) invariant forall j | first <= j < i :: CoversReturn(n, h, e, j) {
        if !CoversReturn(n, h, e, i) { return false; }
      }
      return true;
    }

    opaque predicate CoversEdge(n: Id, h: Id, e: Id) reads * {
      if Height(e) == 0 then edges.Target(e) != Marking && CoversEnd(n, h, e, Marking, edges.Target(e))
      else if Height(e) == 1 then CoversTail(n, h, e, Marking, Above(h, e))
      else Height(e) == 2 && Above(h, e) != None && CoversReturns(n, h, e, Above(h, e))
    }

    predicate CoversMember(n: Id, h: Id, m: Id) reads * { CoversEdge(n, h, At(edges.edgeOfMember, m)) }

    predicate CoversGroup(n: Id, h: Id, g: Id) reads * {
      forall m | edges.members.From(g) <= m < edges.members.To(g) :: CoversMember(n, h, m)
    } by method {
      var from := edges.members.From(g);
      for m := from to edges.members.To(g) invariant forall k | from <= k < m :: CoversMember(n, h, k) {
        if !CoversMember(n, h, m) { return false; }
      }
      return true;
    }

    opaque predicate CoversHead(n: Id, h: Id) reads * {
      && (edges.Marks(heads.First(h)) ==> CoversEnd(n, h, Marking, Marking, Marking))
      && CoversGroup(n, h, edges.Own(heads.First(h), heads.Second(h))) && CoversGroup(n, h, edges.Shared(heads.First(h)))
    }

    predicate CoversNonterminal(n: Id) reads * { At(headOf, n) == None || CoversHead(n, At(headOf, n)) }

    opaque predicate CoversAll() reads * {
      && (forall h | 0 <= h < heads.Count() :: CoversHead(None, h))
      && (forall n | 0 <= n < Length(headOf) :: CoversNonterminal(n))
    } by method {
      reveal CoversAll();
      for h := 0 to heads.Count() invariant forall g | 0 <= g < h :: CoversHead(None, g) {
        if !CoversHead(None, h) { return false; }
      }
      for n := 0 to Length(headOf) invariant forall m | 0 <= m < n :: CoversNonterminal(m) {
        if !CoversNonterminal(n) { return false; }
      }
      return true;
    }

    // The start symbol stands for the start head, which never pops the bottom marker.
    opaque predicate HasStart() reads * {
      var h := heads.Number(edges.model.initial, Bottom);
      && Means(grading.grammar.start, h, Marking)
      && (exits.From(h) == exits.To(h) || (exits.To(h) - exits.From(h) == 1 && At(exits.items, exits.From(h)) == Marking))
    }

    predicate IsTranslation() reads * { edges.IsComplete() && HasStart() && grading.IsClosed() && AllAreJustified() && CoversAll() }

    // ---- What a way says of its edge and its production ----

    function Said(e: Id): seq<Id> reads * { if edges.Event(e) < 0 then [] else [edges.Event(e)] }

    // The stack after an edge of head h.
    ghost predicate Leaves(h: Id, e: Id, below: seq<Id>, stack: seq<Id>) reads * {
      && (Height(e) == 0 ==> stack == below)
      && (Height(e) != 0 ==> stack != [] && Above(h, e) == heads.Number(edges.Target(e), stack[0]))
      && (Height(e) == 1 ==> stack[1..] == below)
      && (Height(e) == 2 ==> |stack| >= 2 && stack[2..] == below && forall via :: Below(h, e, via) == heads.Number(via, stack[1]))
    }

    lemma Shape(h: Id, e: Id, below: seq<Id>) returns (edge: Edge<Id>, stack: seq<Id>)
      requires edges.Fits(e, heads.First(h), heads.Second(h))
      ensures edge == edges.model.EdgeAt(e) && edge in edges.A().edges && edge.source == heads.First(h) && edge.target == edges.Target(e)
      ensures Output(edge) == Said(e) && edge.pop <= [heads.Second(h)] + below
      ensures stack == edge.push + ([heads.Second(h)] + below)[|edge.pop|..] && Leaves(h, e, below, stack)
    {
      hide edges.Symbol, edges.Fits, At;
      reveal Height(), Above(), Below();
      var x, i := heads.Second(h), edges.Begin(e);
      edge := edges.Apply(e, heads.First(h), [x] + below);
      stack := edges.Replace(e, [x] + below);
      assert stack == edges.Word(e, x, i) + below;
      if Height(e) == 1 {
        assert edges.Word(e, x, i + 1) == [];
      } else if Height(e) == 2 {
        assert edges.Word(e, x, i + 2) == [];
        assert edges.Word(e, x, i + 1) == [edges.Symbol(e, x, i + 1)];
      }
    }

    // The nonterminals of a production that follows a way.
    ghost predicate Continues(h: Id, t: Id, e: Id, via: Id, rest: Form<Id>, first: Id, second: Id) reads * {
      if Height(e) == 0 then rest == [] && t == edges.Target(e) != Marking
      else if Height(e) == 1 then rest == [Nonterminal(first)] && Means(first, Above(h, e), t)
      else if via == Marking then rest == [Nonterminal(first)] && t == Marking && Means(first, Above(h, e), Marking)
      else
        && Height(e) == 2 && rest == [Nonterminal(first)] + [Nonterminal(second)]
        && Means(first, Above(h, e), via) && Means(second, Below(h, e, via), t)
    }

    lemma ReadWay(p: Id, e: Id, via: Id) returns (production: Production<Id>, rest: Form<Id>, first: Id, second: Id)
      requires 0 <= p < grading.Count() && Follows(p, e, via)
      ensures production == grading.grammar.ProductionAt(p) && production in grading.G().productions
      ensures production.left == At(grading.grammar.left, p)
      ensures var h, t := At(headOf, production.left), At(exitOf, production.left);
              if e == Marking then production.right == [] && t == Marking && edges.Marks(heads.First(h))
              else
                && edges.Fits(e, heads.First(h), heads.Second(h)) && production.right == Terminals(Said(e)) + rest
                && Continues(h, t, e, via, rest, first, second)
    {
      hide At, edges.Fits, edges.Marks;
      reveal Follows();
      production := Trimming.Describe(grading.grammar, p);
      rest, first, second := [], None, None;
      if e != Marking {
        var d := |Said(e)|;
        var i := grading.grammar.right.From(p) + d as Id;
        rest := production.right[d..];
        assert production.right == Terminals(Said(e)) + rest;
        reveal RestFollows();
        if |rest| > 0 {
          first := At(grading.grammar.right.items, i);
          assert rest[0] == production.right[d] == Nonterminal(first);
        }
        if |rest| > 1 {
          second := At(grading.grammar.right.items, i + 1);
          assert rest[1] == production.right[d + 1] == Nonterminal(second);
        }
      }
    }

    lemma SpansSaid(reading: Reading<Id>, e: Id, word: seq<Id>)
      ensures Spans(reading, Terminals(Said(e)), word) <==> word == Said(e)
    {
      hide At;
      SpansNothing(reading, word);
      SpansOne(reading, Terminal(edges.Event(e)), word);
      assert Terminals(Said(e)) == if edges.Event(e) < 0 then [] else [Terminal(edges.Event(e))];
    }

    // ---- The grammar has no more words than the automaton ----

    // Once the run has got to its exit, the word can be followed by this one.
    ghost predicate Resumes(t: Id, below: seq<Id>, more: seq<Id>) reads * {
      if t == Marking then more == [] else Accepts(edges.A(), false, t, below, more)
    }

    opaque ghost predicate Runs(h: Id, t: Id, word: seq<Id>) reads * {
      forall below, more | Resumes(t, below, more) :: Accepts(edges.A(), false, heads.First(h), [heads.Second(h)] + below, word + more)
    }

    lemma Run(q: Id, stack: seq<Id>, t: Id, word: seq<Id>, more: seq<Id>)
      requires stack != [] && heads.Number(q, stack[0]) != None && Runs(heads.Number(q, stack[0]), t, word) && Resumes(t, stack[1..], more)
      ensures Accepts(edges.A(), false, q, stack, word + more)
    {
      hide Resumes, At;
      reveal Runs();
      assert stack == [stack[0]] + stack[1..];
    }

    opaque ghost function Read(): Reading<Id> reads * {
      iset pair: (Id, seq<Id>) | Runs(At(headOf, pair.0), At(exitOf, pair.0), pair.1)
    }

    lemma ReadOne(n: Id, word: seq<Id>)
      ensures (n, word) in Read() <==> Runs(At(headOf, n), At(exitOf, n), word)
      ensures Spans(Read(), [Nonterminal(n)], word) <==> (n, word) in Read()
    {
      hide At;
      SpansOne(Read(), Nonterminal(n), word);
      reveal Read();
    }

    lemma RunsOn(
      h: Id, t: Id, e: Id, via: Id, rest: Form<Id>, first: Id, second: Id, word: seq<Id>, below: seq<Id>, stack: seq<Id>, more: seq<Id>)
      requires Continues(h, t, e, via, rest, first, second) && Spans(Read(), rest, word)
      requires Leaves(h, e, below, stack) && Resumes(t, below, more)
      ensures Accepts(edges.A(), false, edges.Target(e), stack, word + more)
    {
      hide At;
      if Height(e) == 0 {
        SpansNothing(Read(), word);
        assert word + more == more;
      } else if Height(e) == 1 || via == Marking {
        ReadOne(first, word);
        Run(edges.Target(e), stack, t, word, more);
      } else {
        var u, v := Split(Read(), [Nonterminal(first)], [Nonterminal(second)], word);
        ReadOne(first, u);
        ReadOne(second, v);
        assert stack[1..][1..] == below && u + (v + more) == word + more;
        Run(via, stack[1..], t, v, more);
        Run(edges.Target(e), stack, via, u, v + more);
      }
    }

    lemma IsSound(p: Id, e: Id, via: Id, word: seq<Id>)
      requires 0 <= p < grading.Count() && Follows(p, e, via) && Spans(Read(), grading.grammar.ProductionAt(p).right, word)
      ensures (grading.grammar.ProductionAt(p).left, word) in Read()
    {
      hide At, Continues, Leaves, Said, Terminals, edges.Fits, edges.Marks, Output;
      var production, rest, first, second := ReadWay(p, e, via);
      var h, t := At(headOf, production.left), At(exitOf, production.left);
      forall below, more | Resumes(t, below, more)
        ensures Accepts(edges.A(), false, heads.First(h), [heads.Second(h)] + below, word + more)
      {
        if e == Marking {
          edges.Basics();
          SpansNothing(Read(), word);
          AcceptsHere(edges.A(), false, heads.First(h), [heads.Second(h)] + below);
          assert word + more == [];
        } else {
          var u, v := Split(Read(), Terminals(Said(e)), rest, word);
          SpansSaid(Read(), e, u);
          var edge, stack := Shape(h, e, below);
          RunsOn(h, t, e, via, rest, first, second, v, below, stack, more);
          AcceptsAfter(edges.A(), false, edge, [heads.Second(h)] + below, v + more);
          assert u + (v + more) == word + more;
        }
      }
      assert Runs(h, t, word) by { reveal Runs(); }
      ReadOne(production.left, word);
    }

    lemma IsMarked(word: seq<Id>)
      requires IsTranslation() && word in GrammarLanguage(grading.G())
      ensures word in Language(edges.A(), false)
    {
      hide At, GrammarLanguage, Trimmed, Language, grading.Keeps;
      forall production, part | production in Trimmed(grading.G()).productions && Spans(Read(), production.right, part)
        ensures (production.left, part) in Read()
      {
        var p := grading.Kept(production);
        assert IsJustified(p) by { reveal AllAreJustified(); }
        IsSound(p, At(edgeOf, p), At(viaOf, p), part);
      }
      Least(Read(), grading.G(), word);
      Trimming.StartOf(grading.grammar);
      ReadOne(grading.grammar.start, word);
      reveal HasStart();
      Run(edges.model.initial, [Bottom], Marking, word, []);
      assert word + [] == word;
      edges.Basics();
      InLanguage(edges.A(), false, word);
    }

    // ---- The automaton has no more words than the grammar ----

    // The table has the exit, and each nonterminal for it derives the word.
    opaque ghost predicate Yields(h: Id, t: Id, word: seq<Id>) reads * {
      Exits(h, t) && forall n | Means(n, h, t) :: (n, word) in Generated(grading.G())
    }

    // The word is cut at the places where the run pops the symbols of this stack.
    opaque ghost predicate Parses(q: Id, stack: seq<Id>, word: seq<Id>) reads *
      decreases stack
    {
      || stack == [] || heads.Number(q, stack[0]) == None
      || exists t, u, v | word == u + v ::
        Yields(heads.Number(q, stack[0]), t, u) && if t == Marking then v == [] else Parses(t, stack[1..], v)
    }

    lemma Cut(q: Id, stack: seq<Id>, word: seq<Id>) returns (t: Id, u: seq<Id>, v: seq<Id>)
      requires Parses(q, stack, word) && stack != [] && heads.Number(q, stack[0]) != None
      ensures word == u + v && Yields(heads.Number(q, stack[0]), t, u) && if t == Marking then v == [] else Parses(t, stack[1..], v)
    {
      reveal Parses();
      t, u, v :| word == u + v && Yields(heads.Number(q, stack[0]), t, u) && if t == Marking then v == [] else Parses(t, stack[1..], v);
    }

    lemma PlaceOfExit(h: Id, t: Id, word: seq<Id>) returns (i: Id)
      requires Yields(h, t, word)
      ensures Exits(h, t) && exits.From(h) <= i < exits.To(h) && At(exits.items, i) == t
    {
      hide At, Means;
      reveal Yields(), Exits();
      i := Find(exits, h, t);
    }

    // A run takes edge e from head h, and gets to exit t with the words u and v of the symbols that the edge has left.
    ghost predicate Takes(h: Id, t: Id, e: Id, via: Id, u: seq<Id>, v: seq<Id>) reads * {
      if Height(e) == 0 then via == Marking && t == edges.Target(e) && u == v == []
      else if Height(e) == 1 then via == Marking && Yields(Above(h, e), t, u) && v == []
      else Yields(Above(h, e), via, u) && if via == Marking then t == Marking && v == [] else Yields(Below(h, e, via), t, v)
    }

    lemma IsCovered(n: Id, h: Id, t: Id, e: Id, via: Id, u: seq<Id>, v: seq<Id>)
      requires CoversEdge(n, h, e) && Takes(h, t, e, via, u, v)
      ensures CoversEnd(n, h, e, via, t)
    {
      hide At;
      reveal CoversEdge();
      if Height(e) == 1 {
        var i := PlaceOfExit(Above(h, e), t, u);
        assert n == None ==> IsInherited(h, i) by { reveal Inherits(); }
      } else if Height(e) == 2 {
        var i := PlaceOfExit(Above(h, e), via, u);
        assert CoversReturn(n, h, e, i) by { reveal CoversReturns(); }
        if via != Marking {
          var j := PlaceOfExit(Below(h, e, via), t, v);
          assert n == None ==> IsInherited(h, j) by { reveal Inherits(); }
        }
      }
    }

    lemma Derived(n: Id, h: Id, t: Id, word: seq<Id>)
      requires Yields(h, t, word) && Means(n, h, t)
      ensures Spans(Generated(grading.G()), [Nonterminal(n)], word)
    {
      hide Means;
      reveal Yields();
      SpansOne(Generated(grading.G()), Nonterminal(n), word);
    }

    lemma WayOf(n: Id, e: Id, via: Id) returns (p: Id)
      requires HasProduction(n, e, via)
      ensures 0 <= p < grading.Count() && At(grading.grammar.left, p) == n && Follows(p, e, via)
    {
      reveal HasProduction();
      p := At(productionOf, ways.Number(starts.Number(n, e), via));
    }

    lemma DerivesWay(n: Id, e: Id, via: Id, u: seq<Id>, v: seq<Id>)
      requires e != Marking && HasProduction(n, e, via) && Takes(At(headOf, n), At(exitOf, n), e, via, u, v)
      ensures (n, Said(e) + (u + v)) in Generated(grading.G())
    {
      hide At, Means, Said, Terminals, edges.Fits, edges.Marks;
      var h, t, reading := At(headOf, n), At(exitOf, n), Generated(grading.G());
      var p := WayOf(n, e, via);
      var production, rest, first, second := ReadWay(p, e, via);
      assert Spans(reading, rest, u + v) by {
        if Height(e) == 0 {
          SpansNothing(reading, u + v);
        } else if via == Marking {
          Derived(first, Above(h, e), t, u);
          assert u + v == u;
        } else {
          Derived(first, Above(h, e), via, u);
          Derived(second, Below(h, e, via), t, v);
          Concatenate(reading, [Nonterminal(first)], [Nonterminal(second)], u, v);
        }
      }
      SpansSaid(reading, e, Said(e));
      Concatenate(reading, Terminals(Said(e)), rest, Said(e), u + v);
      Produce(grading.G(), production, Said(e) + (u + v));
    }

    lemma CoveredHead(n: Id, h: Id)
      requires CoversAll() && 0 <= h < heads.Count() && (n == None || At(headOf, n) == h)
      ensures CoversHead(n, h)
    {
      reveal CoversAll();
      assert n != None ==> CoversNonterminal(n);
    }

    ghost predicate IsAt(h: Id, e: Id) reads * {
      && 0 <= h < heads.Count() && e != Marking
      && (edges.Lists(edges.Own(heads.First(h), heads.Second(h)), e) || edges.Lists(edges.Shared(heads.First(h)), e))
    }

    lemma CoveredEdge(n: Id, h: Id, e: Id)
      requires CoversAll() && IsAt(h, e) && (n == None || At(headOf, n) == h)
      ensures CoversEdge(n, h, e) && e != Marking
    {
      hide At, CoversEnd, edges.Own, edges.Shared;
      CoveredHead(n, h);
      reveal CoversHead();
      assert CoversMember(n, h, At(edges.memberOfEdge, e));
    }

    lemma YieldsWay(h: Id, t: Id, e: Id, via: Id, u: seq<Id>, v: seq<Id>)
      requires CoversAll() && IsAt(h, e) && Takes(h, t, e, via, u, v)
      ensures Yields(h, t, Said(e) + (u + v))
    {
      hide At, IsAt, Takes, Said;
      CoveredEdge(None, h, e);
      IsCovered(None, h, t, e, via, u, v);
      forall n | Means(n, h, t) ensures (n, Said(e) + (u + v)) in Generated(grading.G()) {
        CoveredEdge(n, h, e);
        IsCovered(n, h, t, e, via, u, v);
        DerivesWay(n, e, via, u, v);
      }
      reveal Yields();
    }

    lemma YieldsHere(h: Id)
      requires CoversAll() && 0 <= h < heads.Count() && edges.Marks(heads.First(h))
      ensures Yields(h, Marking, [])
    {
      hide At, CoversGroup, Continues, edges.Fits, edges.Marks, edges.Own, edges.Shared, Terminals;
      reveal CoversHead();
      CoveredHead(None, h);
      forall n | Means(n, h, Marking) ensures (n, []) in Generated(grading.G()) {
        CoveredHead(n, h);
        var p := WayOf(n, Marking, Marking);
        var production, _, _, _ := ReadWay(p, Marking, Marking);
        SpansNothing(Generated(grading.G()), []);
        Produce(grading.G(), production, []);
      }
      reveal Yields();
    }

    // The way that a run takes, read off the way in which its word is cut after the edge.
    lemma WayBack(h: Id, e: Id, below: seq<Id>, stack: seq<Id>, word: seq<Id>)
      returns (t: Id, via: Id, u: seq<Id>, v: seq<Id>, more: seq<Id>)
      requires CoversEdge(None, h, e) && Leaves(h, e, below, stack) && Parses(edges.Target(e), stack, word)
      ensures Takes(h, t, e, via, u, v) && word == u + v + more && if t == Marking then more == [] else Parses(t, below, more)
    {
      hide At, CoversEnd;
      reveal CoversEdge();
      if Height(e) == 0 {
        t, via, u, v, more := edges.Target(e), Marking, [], [], word;
      } else {
        t, u, more := Cut(edges.Target(e), stack, word);
        via, v := Marking, [];
        assert u + v == u;
        if Height(e) == 2 && t != Marking {
          via := t;
          var i := PlaceOfExit(Above(h, e), via, u);
          assert CoversReturn(None, h, e, i) by { reveal CoversReturns(); }
          t, v, more := Cut(via, stack[1..], more);
          assert stack[1..][1..] == below;
        }
      }
    }

    lemma Paste(q: Id, stack: seq<Id>, t: Id, u: seq<Id>, v: seq<Id>)
      requires stack != [] && Yields(heads.Number(q, stack[0]), t, u) && if t == Marking then v == [] else Parses(t, stack[1..], v)
      ensures Parses(q, stack, u + v)
    {
      reveal Parses();
    }

    lemma ParsesBack(edge: Edge<Id>, stack: seq<Id>, word: seq<Id>)
      requires IsTranslation() && edge in edges.A().edges && edge.pop <= stack && stack != [] && heads.Number(edge.source, stack[0]) != None
      requires Parses(edge.target, edge.push + stack[|edge.pop|..], word)
      ensures Parses(edge.source, stack, Output(edge) + word)
    {
      hide At, Takes, Leaves, Said, Output, edges.Lists, edges.Own, edges.Shared, edges.Popped, edges.Top;
      var h := heads.Number(edge.source, stack[0]);
      var e := edges.Locate(edge, edge.source, stack);
      assert stack == [heads.Second(h)] + stack[1..];
      var _, after := Shape(h, e, stack[1..]);
      CoveredEdge(None, h, e);
      var t, via, u, v, more := WayBack(h, e, stack[1..], after, word);
      YieldsWay(h, t, e, via, u, v);
      Paste(edge.source, stack, t, Said(e) + (u + v), more);
      assert Said(e) + (u + v) + more == Said(e) + (u + v + more);
    }

    lemma ParsesPath(q: Id, stack: seq<Id>, word: seq<Id>, path: seq<Edge<Id>>)
      requires IsTranslation() && Spells(edges.A(), false, q, stack, word, path)
      ensures Parses(q, stack, word)
      decreases path
    {
      hide At, Output, edges.Marks;
      if stack == [] || heads.Number(q, stack[0]) == None {
        reveal Parses();
      } else if path == [] {
        edges.Basics();
        YieldsHere(heads.Number(q, stack[0]));
        Paste(q, stack, Marking, [], []);
        assert word == [] + [];
      } else {
        var edge := path[0];
        ParsesPath(edge.target, edge.push + stack[|edge.pop|..], word[|Output(edge)|..], path[1..]);
        ParsesBack(edge, stack, word[|Output(edge)|..]);
        assert word == Output(edge) + word[|Output(edge)|..];
      }
    }

    lemma IsDerived(word: seq<Id>)
      requires IsTranslation() && word in Language(edges.A(), false)
      ensures word in GrammarLanguage(grading.G())
    {
      hide At, GrammarLanguage, Language, Spells, edges.Marks;
      reveal HasStart();
      edges.Basics();
      InLanguage(edges.A(), false, word);
      var path := PathOf(edges.A(), false, edges.model.initial, [Bottom], word);
      ParsesPath(edges.model.initial, [Bottom], word, path);
      var h := heads.Number(edges.model.initial, Bottom);
      var t, u, v := Cut(edges.model.initial, [Bottom], word);
      var _ := PlaceOfExit(h, t, u);
      assert u == word;
      Derived(grading.grammar.start, h, Marking, word);
      SpansOne(Generated(grading.G()), Nonterminal(grading.grammar.start), word);
      Trimming.StartOf(grading.grammar);
      InLanguageOf(grading.G(), word);
    }

    // The theorem of this file.
    lemma KeepsLanguage()
      requires IsTranslation()
      ensures MarkedLanguage(edges.A()) == GrammarLanguage(grading.G())
    {
      hide GrammarLanguage, MarkedLanguage, UnmarkedLanguage, IsTranslation;
      forall word ensures word in Language(edges.A(), false) <==> word in GrammarLanguage(grading.G()) {
        if word in Language(edges.A(), false) {
          IsDerived(word);
        } else if word in GrammarLanguage(grading.G()) {
          IsMarked(word);
        }
      }
    }
  }
}
