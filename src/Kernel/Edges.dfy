include "Lookup.dfy"

// The edges at a head, which is a state with a top symbol. The evidence sorts them, and the kernel checks that none is lost.
module Edges {
  import opened Spec
  import opened Encoding
  import opened Lookup

  class EdgeIndex {
    const model: Model

    // A group is a state with the symbol that its edges pop, or with None. Its members are listed by their events.
    const groups: Pairs
    const members: Rows
    const edgeOfMember: Ids
    const memberOfEdge: Ids

    constructor (model: Model, groups: Pairs, members: Rows, edgeOfMember: Ids, memberOfEdge: Ids) {
      this.model, this.groups, this.members := model, groups, members;
      this.edgeOfMember, this.memberOfEdge := edgeOfMember, memberOfEdge;
    }

    ghost function A(): Automaton<Id> reads * { model.Meaning() }

    function Count(): Id { Length(model.source) }

    function Event(e: Id): Id reads * { At(model.event, e) }

    function Target(e: Id): Id reads * { At(model.target, e) }

    predicate Marks(q: Id) reads * { At(model.marking, q) == 1 }

    function Popped(e: Id): Id reads * { model.pop.To(e) - model.pop.From(e) }

    function Top(e: Id): Id reads * { if Popped(e) == 0 then None else At(model.pop.items, model.pop.From(e)) }

    // Edge e is enabled at the head (q, x), whatever lies below it.
    predicate Fits(e: Id, q: Id, x: Id) reads * {
      0 <= e < Count() && At(model.source, e) == q && (Popped(e) == 0 || (Popped(e) == 1 && Top(e) == x))
    }

    // ---- The word by which an edge replaces the top symbol x. An edge that pops nothing leaves x under its push word. ----

    function Begin(e: Id): Id reads * { model.push.From(e) }

    function End(e: Id): Id reads * { if Popped(e) == 0 then model.push.To(e) + 1 else model.push.To(e) }

    function Symbol(e: Id, x: Id, i: Id): Id reads * { if i < model.push.To(e) then At(model.push.items, i) else x }

    ghost function Word(e: Id, x: Id, i: Id): seq<Id> reads *
      decreases End(e) as int - i as int
    {
      if i >= End(e) then [] else [Symbol(e, x, i)] + Word(e, x, i + 1)
    }

    ghost function Replace(e: Id, stack: seq<Id>): seq<Id> reads *
      requires stack != []
    {
      Word(e, stack[0], Begin(e)) + stack[1..]
    }

    // ---- The index ----

    function Own(q: Id, x: Id): Id reads * { if x == None then None else groups.Number(q, x) }

    function Shared(q: Id): Id reads * { groups.Number(q, None) }

    predicate Lists(g: Id, e: Id) reads * {
      g != None && members.From(g) <= At(memberOfEdge, e) < members.To(g) && At(edgeOfMember, At(memberOfEdge, e)) == e
    }

    predicate IsListed(e: Id) reads * {
      Popped(e) <= 1 && Lists(groups.Number(At(model.source, e), Top(e)), e)
    }

    opaque predicate IsComplete() reads * {
      forall e | 0 <= e < Count() :: IsListed(e)
    } by method {
      reveal IsComplete();
      for e := 0 to Count() invariant forall f | 0 <= f < e :: IsListed(f) {
        if !IsListed(e) { return false; }
      }
      return true;
    }

    // Some edge of the head with this event, if the index has one.
    opaque function With(q: Id, x: Id, event: Id): Id reads * {
      var own := Find(members, Own(q, x), event);
      At(edgeOfMember, if own != None then own else Find(members, Shared(q), event))
    }

    // ---- Proofs ----

    lemma Basics()
      ensures A().initial == model.initial && A().bottom == Bottom
      ensures forall q :: q in A().marking <==> Marks(q)
      ensures forall q :: q in A().states <==> 0 <= q < Length(model.marking) && At(model.marking, q) != None
    {
      reveal model.Meaning();
    }

    lemma Describe(e: Id) returns (edge: Edge<Id>)
      requires 0 <= e < Count()
      ensures edge == model.EdgeAt(e) && edge in A().edges
      ensures edge.source == At(model.source, e) && edge.target == Target(e)
      ensures edge.event == if Event(e) < 0 then Silent else Label.Event(Event(e))
      ensures edge.pop == model.pop.Row(e) && edge.push == model.push.Row(e)
    {
      reveal model.Meaning(), model.EdgeAt();
      edge := model.EdgeAt(e);
      assert edge.source == model.source[e as int];
    }

    lemma NumberOf(edge: Edge<Id>) returns (e: Id)
      requires edge in A().edges
      ensures 0 <= e < Count() && edge == model.EdgeAt(e)
    {
      reveal model.Meaning();
      e :| 0 <= e < Count() && edge == model.EdgeAt(e);
    }

    lemma WordIsPush(e: Id, x: Id, i: Id)
      requires Begin(e) <= i <= model.push.To(e)
      ensures Word(e, x, i) == model.push.items[i..model.push.To(e)] + if Popped(e) == 0 then [x] else []
      decreases model.push.To(e) - i
    {
      if i < model.push.To(e) {
        WordIsPush(e, x, i + 1);
        assert model.push.items[i..model.push.To(e)] == [Symbol(e, x, i)] + model.push.items[i + 1..model.push.To(e)];
      } else if Popped(e) == 0 {
        assert Word(e, x, i + 1) == [];
      }
    }

    // An edge that fits is one of the automaton, and replaces the top by its word.
    lemma Apply(e: Id, q: Id, stack: seq<Id>) returns (edge: Edge<Id>)
      requires stack != [] && Fits(e, q, stack[0])
      ensures edge == model.EdgeAt(e) && edge in A().edges && edge.source == q && edge.target == Target(e)
      ensures edge.event == if Event(e) < 0 then Silent else Label.Event(Event(e))
      ensures edge.pop <= stack && edge.push + stack[|edge.pop|..] == Replace(e, stack)
    {
      hide Word;
      edge := Describe(e);
      WordIsPush(e, stack[0], Begin(e));
      assert stack == [stack[0]] + stack[1..];
    }

    // Every enabled edge fits, and is in one of the head's two groups.
    lemma Locate(edge: Edge<Id>, q: Id, stack: seq<Id>) returns (e: Id)
      requires IsComplete() && edge in A().edges && stack != [] && edge.source == q && edge.pop <= stack
      ensures edge == model.EdgeAt(e) && Fits(e, q, stack[0]) && (Lists(Own(q, stack[0]), e) || Lists(Shared(q), e))
    {
      reveal IsComplete();
      e := NumberOf(edge);
      var _ := Describe(e);
      assert IsListed(e);
      assert Popped(e) == 1 ==> edge.pop[0] == Top(e);
    }
  }
}
