include "Closure.dfy"

// An automaton whose edges pop several symbols, the original, is checked through a reader that pops one at a time.
//
// The reader's states are the nodes of a tree: each state of the original is a root, and below it lie the pop words of its
// edges. At a head under which some pop word goes on, the reader only pops and moves down the tree. At any other it has a copy of
// each edge that is enabled, which pushes back what that edge did not want. This file checks that at each head of the reader's
// closed table, and Unfolding.dfy concludes that both have the same languages and properties.
module Reading {
  import opened Spec
  import opened Encoding
  import opened Lookup
  import opened Edges
  import opened Closure

  class Reader {
    const original: EdgeIndex
    const table: Table

    // Pair i is the node Roots() + i: its parent, and the symbol that leads there.
    const tree: Pairs

    // The edges of the original whose pop words end at each node. Each edge has its node, and its place in these rows.
    const ending: Rows
    const nodes: Ids
    const places: Ids

    // The original of each edge of the reader. The copies at a head have consecutive numbers, and this has the first.
    const origins: Ids
    const firstCopies: Ids

    constructor (original: EdgeIndex, table: Table, tree: Pairs, ending: Rows, nodes: Ids, places: Ids, origins: Ids, firstCopies: Ids) {
      this.original, this.table, this.tree := original, table, tree;
      this.ending, this.nodes, this.places, this.origins, this.firstCopies := ending, nodes, places, origins, firstCopies;
    }

    // ---- The tree ----

    function Roots(): Id { Length(original.model.marking) }

    predicate IsRoot(n: Id) { 0 <= n < Roots() }

    predicate IsInner(n: Id) reads * { n >= Roots() && n - Roots() < tree.Count() && 0 <= tree.First(n - Roots()) < n }

    function Parent(n: Id): Id reads * requires IsInner(n) { tree.First(n - Roots()) }

    function Letter(n: Id): Id reads * requires IsInner(n) { tree.Second(n - Roots()) }

    opaque function Child(n: Id, x: Id): (c: Id) reads *
      ensures c != None ==> IsInner(c) && Parent(c) == n && Letter(c) == x && tree.rows.From(n) < tree.rows.To(n)
    {
      var i := tree.Number(n, x);
      if i != None && i < 0x7fff_ffff - Roots() && n < Roots() + i && HasChildren(n) then Roots() + i else None
    }

    predicate HasChildren(n: Id) reads * { tree.rows.From(n) < tree.rows.To(n) }

    ghost function Root(n: Id): Id reads * decreases n { if IsInner(n) then Root(Parent(n)) else n }

    // What has been popped on the way to a node.
    ghost function Path(n: Id): seq<Id> reads * decreases n { if IsInner(n) then Path(Parent(n)) + [Letter(n)] else [] }

    // The node that the pop word of edge e leads to from node n, from place i on.
    function {:tailrecursion} Descend(n: Id, e: Id, i: Id): Id reads *
      decreases original.model.pop.To(e) as int - i as int
    {
      if n == None || i >= original.model.pop.To(e) then n else Descend(Child(n, At(original.model.pop.items, i)), e, i + 1)
    }

    opaque predicate EdgeIsInTree(e: Id) reads * {
      var n, source := At(nodes, e), At(original.model.source, e);
      && IsRoot(source) && IsRoot(original.Target(e))
      && n == Descend(source, e, original.model.pop.From(e)) != None
      && ending.From(n) <= At(places, e) < ending.To(n) && At(ending.items, At(places, e)) == e
    }

    opaque predicate IsTree() reads * {
      forall e | 0 <= e < original.Count() :: EdgeIsInTree(e)
    } by method {
      reveal IsTree();
      for e := 0 to original.Count() invariant forall d | 0 <= d < e :: EdgeIsInTree(d) {
        if !EdgeIsInTree(e) { return false; }
      }
      return true;
    }

    // ---- The heads ----

    // The push word of the reader's edge f, up to place i, is that of edge e and then what lies between its node and node n.
    opaque predicate {:tailrecursion} PushesBack(f: Id, i: Id, e: Id, n: Id) reads *
      requires table.edges.model.push.From(f) <= i <= table.edges.model.push.To(f)
      decreases n
    {
      var own, other := table.edges.model.push, original.model.push;
      if n == At(nodes, e) then
        i - own.From(f) == other.To(e) - other.From(e) && Agree(own.items, own.From(f), other.items, other.From(e), i - own.From(f))
      else if !IsInner(n) || i == own.From(f) || At(own.items, i - 1) != Letter(n) then false
      else PushesBack(f, i - 1, e, Parent(n))
    }

    opaque predicate IsCopy(n: Id, x: Id, f: Id) reads * {
      var e, push := At(origins, f), table.edges.model.push;
      && 0 <= e < original.Count() && table.edges.Popped(f) == 1
      && table.edges.Event(f) == original.Event(e) && table.edges.Target(f) == original.Target(e)
      && if At(nodes, e) == Child(n, x) then PushesBack(f, push.To(f), e, At(nodes, e))
         else push.From(f) < push.To(f) && At(push.items, push.To(f) - 1) == x && PushesBack(f, push.To(f) - 1, e, n)
    }

    predicate Reads(n: Id, x: Id) reads * { Child(n, x) != None && HasChildren(Child(n, x)) }

    predicate IsRead(n: Id, x: Id, f: Id) reads * {
      table.edges.Event(f) < 0 && table.edges.Target(f) == Child(n, x) && table.edges.Begin(f) == table.edges.End(f)
    }

    predicate MemberIsRight(n: Id, x: Id, m: Id) reads * {
      if Reads(n, x) then IsRead(n, x, At(table.edges.edgeOfMember, m)) else IsCopy(n, x, At(table.edges.edgeOfMember, m))
    }

    predicate GroupIsRight(n: Id, x: Id, g: Id) reads * {
      forall m | table.edges.members.From(g) <= m < table.edges.members.To(g) :: MemberIsRight(n, x, m)
    } by method {
      var from := table.edges.members.From(g);
      for m := from to table.edges.members.To(g) invariant forall l | from <= l < m :: MemberIsRight(n, x, l) {
        if !MemberIsRight(n, x, m) { return false; }
      }
      return true;
    }

    // From the reader's edge f on, the head (n, x) has copies of the edges that end at node t, from place i on, and above t.
    opaque predicate {:tailrecursion} HasCopies(n: Id, x: Id, f: Id, t: Id, i: Id) reads *
      decreases if t < 0 then 0 else t, ending.To(t) as int - i as int
    {
      if i < ending.To(t) then
        if !table.edges.Fits(f, n, x) || At(origins, f) != At(ending.items, i) then false else HasCopies(n, x, f + 1, t, i + 1)
      else if !IsInner(t) then true
      else if Child(Parent(t), Letter(t)) != t then false
      else HasCopies(n, x, f, Parent(t), ending.From(Parent(t)))
    }

    opaque predicate HeadIsRight(h: Id) reads * {
      var n, x, f := table.StateOf(h), table.TopOf(h), At(firstCopies, h);
      var lowest := if Child(n, x) == None then n else Child(n, x);
      && GroupIsRight(n, x, table.edges.Own(n, x)) && GroupIsRight(n, x, table.edges.Shared(n))
      && if Reads(n, x) then table.edges.Fits(f, n, x) else HasCopies(n, x, f, lowest, ending.From(lowest))
    }

    opaque predicate AllHeadsAreRight() reads * {
      forall h | 0 <= h < table.heads.Count() :: HeadIsRight(h)
    } by method {
      reveal AllHeadsAreRight();
      for h := 0 to table.heads.Count() invariant forall g | 0 <= g < h :: HeadIsRight(g) {
        if !HeadIsRight(h) { return false; }
      }
      return true;
    }

    // The reader has the original's array of states, so no other node marks.
    predicate IsReader() reads * {
      && table.edges.model.marking == original.model.marking
      && table.edges.model.initial == original.model.initial && IsRoot(original.model.initial)
      && table.IsInvariant() && IsTree() && AllHeadsAreRight()
    }

    // ---- Proofs about the tree ----

    ghost function Follow(n: Id, word: seq<Id>): Id reads * decreases word {
      if n == None || word == [] then n else Follow(Child(n, word[0]), word[1..])
    }

    lemma FollowOn(n: Id, u: seq<Id>, v: seq<Id>)
      ensures Follow(n, u + v) == Follow(Follow(n, u), v)
      decreases u
    {
      hide IsInner, At;
      if u == [] {
        assert u + v == v;
      } else if n != None {
        assert (u + v)[1..] == u[1..] + v;
        FollowOn(Child(n, u[0]), u[1..], v);
      }
    }

    lemma Descent(n: Id, e: Id, i: Id)
      requires original.model.pop.From(e) <= i <= original.model.pop.To(e) && Descend(n, e, i) != None
      ensures var word, end := original.model.pop.items[i..original.model.pop.To(e)], Descend(n, e, i);
              Follow(n, word) == end && Root(end) == Root(n) && Path(end) == Path(n) + word
      decreases original.model.pop.To(e) - i
    {
      var pop := original.model.pop;
      if i < pop.To(e) {
        var x := At(pop.items, i);
        Descent(Child(n, x), e, i + 1);
        assert pop.items[i..pop.To(e)] == [x] + pop.items[i + 1..pop.To(e)];
        assert Path(Child(n, x)) == Path(n) + [x];
      }
    }

    lemma InTree(e: Id) returns (edge: Edge<Id>)
      requires IsTree() && 0 <= e < original.Count()
      ensures edge == original.model.EdgeAt(e) && IsRoot(edge.source) && IsRoot(edge.target)
      ensures var n := At(nodes, e);
              && n == Follow(edge.source, edge.pop) != None && Root(n) == edge.source && Path(n) == edge.pop
              && ending.From(n) <= At(places, e) < ending.To(n) && At(ending.items, At(places, e)) == e
    {
      hide Follow, Descend;
      assert EdgeIsInTree(e) by { reveal IsTree(); }
      reveal EdgeIsInTree();
      edge := original.Describe(e);
      Descent(edge.source, e, original.model.pop.From(e));
      assert Path(edge.source) + edge.pop == edge.pop;
    }

    lemma PushedBack(f: Id, i: Id, e: Id, n: Id) returns (extra: seq<Id>)
      requires table.edges.model.push.From(f) <= i <= table.edges.model.push.To(f) && PushesBack(f, i, e, n)
      ensures Root(n) == Root(At(nodes, e)) && Path(n) == Path(At(nodes, e)) + extra
      ensures table.edges.model.push.items[table.edges.model.push.From(f)..i] == original.model.push.Row(e) + extra
      decreases n
    {
      reveal PushesBack();
      var own := table.edges.model.push;
      if n == At(nodes, e) {
        extra := [];
        Agreement(own.items, own.From(f), original.model.push.items, original.model.push.From(e), i - own.From(f));
      } else {
        var above := PushedBack(f, i - 1, e, Parent(n));
        extra := above + [Letter(n)];
        assert own.items[own.From(f)..i] == own.items[own.From(f)..i - 1] + [Letter(n)];
      }
    }

    // A copy does at its head what its original does on all that has been read.
    lemma Copy(n: Id, x: Id, f: Id) returns (edge: Edge<Id>, extra: seq<Id>)
      requires IsTree() && IsCopy(n, x, f)
      ensures 0 <= At(origins, f) < original.Count() && edge == original.model.EdgeAt(At(origins, f)) && edge in original.A().edges
      ensures edge.source == Root(n) && edge.pop + extra == Path(n) + [x] && edge.target == table.edges.Target(f) && IsRoot(edge.target)
      ensures edge.event == (if table.edges.Event(f) < 0 then Silent else Event(table.edges.Event(f)))
      ensures table.edges.Word(f, x, table.edges.Begin(f)) == edge.push + extra
    {
      hide Follow, table.edges.Word;
      reveal IsCopy();
      var e, push := At(origins, f), table.edges.model.push;
      edge := InTree(e);
      var _ := original.Describe(e);
      table.edges.WordIsPush(f, x, push.From(f));
      if At(nodes, e) == Child(n, x) {
        extra := PushedBack(f, push.To(f), e, At(nodes, e));
        assert |extra| == 0;
      } else {
        var above := PushedBack(f, push.To(f) - 1, e, n);
        extra := above + [x];
        assert push.items[push.From(f)..push.To(f)] == push.items[push.From(f)..push.To(f) - 1] + [x];
      }
    }

    lemma FollowPath(n: Id, x: Id, f: Id, t: Id, i: Id)
      requires HasCopies(n, x, f, t, i)
      ensures Follow(Root(t), Path(t)) == t
      decreases if t < 0 then 0 else t, ending.To(t) as int - i as int
    {
      hide table.edges.Fits, At;
      reveal HasCopies();
      if i < ending.To(t) {
        FollowPath(n, x, f + 1, t, i + 1) by { reveal table.edges.Fits; }
      } else if IsInner(t) {
        FollowPath(n, x, f, Parent(t), ending.From(Parent(t)));
        FollowOn(Root(t), Path(Parent(t)), [Letter(t)]);
        assert Follow(Parent(t), [Letter(t)]) == Follow(t, []);
      }
    }

    lemma FindCopy(n: Id, x: Id, f: Id, t: Id, i: Id, e: Id) returns (copy: Id)
      requires IsTree() && HasCopies(n, x, f, t, i) && 0 <= e < original.Count()
      requires original.model.EdgeAt(e).source == Root(t) && original.model.EdgeAt(e).pop <= Path(t)
      requires At(nodes, e) == t ==> i <= At(places, e)
      ensures table.edges.Fits(copy, n, x) && At(origins, copy) == e
      decreases if t < 0 then 0 else t, ending.To(t) as int - i as int
    {
      hide Follow, At;
      var edge := InTree(e);
      FollowPath(n, x, f, t, i);
      reveal HasCopies();
      if i >= ending.To(t) {
        assert edge.pop != Path(t);
        copy := FindCopy(n, x, f, Parent(t), ending.From(Parent(t)), e);
      } else if At(ending.items, i) == e {
        copy := f;
      } else {
        copy := FindCopy(n, x, f + 1, t, i + 1, e);
      }
    }

    // ---- What Unfolding.dfy needs of a head ----

    lemma Classify(h: Id, f: Id)
      requires IsReader() && 0 <= h < table.heads.Count() && table.edges.Fits(f, table.StateOf(h), table.TopOf(h))
      ensures var n, x := table.StateOf(h), table.TopOf(h); if Reads(n, x) then IsRead(n, x, f) else IsCopy(n, x, f)
    {
      hide Reads, IsRead;
      reveal table.edges.IsComplete(), AllHeadsAreRight(), HeadIsRight();
      assert table.edges.IsListed(f) && HeadIsRight(h);
      assert MemberIsRight(table.StateOf(h), table.TopOf(h), At(table.edges.memberOfEdge, f));
    }

    lemma ReadingEdge(h: Id) returns (f: Id)
      requires IsReader() && 0 <= h < table.heads.Count() && Reads(table.StateOf(h), table.TopOf(h))
      ensures table.edges.Fits(f, table.StateOf(h), table.TopOf(h))
    {
      hide table.edges.Fits, GroupIsRight;
      assert HeadIsRight(h) by { reveal AllHeadsAreRight(); }
      reveal HeadIsRight();
      f := At(firstCopies, h);
    }

    lemma CopyOf(h: Id, edge: Edge<Id>, below: seq<Id>) returns (f: Id)
      requires IsReader() && 0 <= h < table.heads.Count() && !Reads(table.StateOf(h), table.TopOf(h))
      requires edge in original.A().edges && edge.source == Root(table.StateOf(h))
      requires edge.pop <= Path(table.StateOf(h)) + ([table.TopOf(h)] + below)
      ensures table.edges.Fits(f, table.StateOf(h), table.TopOf(h)) && original.model.EdgeAt(At(origins, f)) == edge
    {
      hide table.edges.Fits, GroupIsRight, At;
      var n, x := table.StateOf(h), table.TopOf(h);
      var c := Child(n, x);
      var lowest := if c == None then n else c;
      assert HasCopies(n, x, At(firstCopies, h), lowest, ending.From(lowest)) by {
        assert HeadIsRight(h) by { reveal AllHeadsAreRight(); }
        reveal HeadIsRight();
      }
      var e := original.NumberOf(edge);
      var _ := InTree(e);
      assert edge.pop <= Path(lowest) by {
        FollowPath(n, x, At(firstCopies, h), lowest, ending.From(lowest));
        if |edge.pop| > |Path(lowest)| {
          var rest := edge.pop[|Path(lowest)|..];
          assert edge.pop == Path(lowest) + rest;
          FollowOn(edge.source, Path(lowest), rest);
          assert Follow(Child(lowest, rest[0]), rest[1..]) != None;
          assert c == None ==> rest[0] == x;
        }
      }
      f := FindCopy(n, x, At(firstCopies, h), lowest, ending.From(lowest), e);
    }
  }

  opaque predicate {:tailrecursion} Agree(a: Ids, i: Id, b: Ids, j: Id, count: Id) reads *
    requires 0 <= count && 0 <= i <= Length(a) - count && 0 <= j <= Length(b) - count
    decreases count
  {
    if count == 0 then true else if a[i] != b[j] then false else Agree(a, i + 1, b, j + 1, count - 1)
  }

  lemma Agreement(a: Ids, i: Id, b: Ids, j: Id, count: Id)
    requires 0 <= count && 0 <= i <= Length(a) - count && 0 <= j <= Length(b) - count && Agree(a, i, b, j, count)
    ensures a[i..i + count] == b[j..j + count]
    decreases count
  {
    reveal Agree();
    if count > 0 {
      Agreement(a, i + 1, b, j + 1, count - 1);
      assert a[i..i + count] == [a[i]] + a[i + 1..i + count] && b[j..j + count] == [b[j]] + b[j + 1..j + count];
    }
  }
}
