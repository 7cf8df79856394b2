include "Derivations.dfy"
include "Values.dfy"
include "Edges.dfy"

// A left-corner automaton marks every word of its grammar. The evidence names the states and stack symbols of the construction,
// and the kernel looks up the edges that each production and each goal needs. The groups may be any sets of nonterminals.
module Corners {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Lookup
  import opened Edges
  import opened Rewriting
  import opened Values
  import Trimming

  class Walk {
    const edges: EdgeIndex
    const grammar: GrammarModel
    const work: Id
    const done: Id

    // The symbol of each event.
    const generate: Ids

    // The symbols and the state of each nonterminal. A group is known by the symbol that begins it, and has a row of members.
    const derive: Ids
    const begin: Ids
    const goal: Ids
    const climb: Ids
    const report: Ids
    const found: Ids
    const members: Rows
    const edgeOf: Ids

    constructor (
      edges: EdgeIndex, grammar: GrammarModel, work: Id, done: Id, generate: Ids, derive: Ids, begin: Ids, goal: Ids, climb: Ids,
      report: Ids, found: Ids, members: Rows, edgeOf: Ids)
    {
      this.edges, this.grammar, this.work, this.done, this.generate, this.derive := edges, grammar, work, done, generate, derive;
      this.begin, this.goal, this.climb, this.report, this.found := begin, goal, climb, report, found;
      this.members, this.edgeOf := members, edgeOf;
    }

    predicate IsEdge(e: Id, edge: Edge<Id>) reads * { 0 <= e < Length(edges.model.source) && EdgeOf(edges.model, e) == edge }

    opaque function {:tailrecursion} IsAmong(edge: Edge<Id>, m: Id, end: Id): (ok: bool) reads *
      ensures ok ==> edge in edges.A().edges
      decreases end as int - m as int
    {
      if m >= end then false else if IsEdge(At(edges.edgeOfMember, m), edge) then true else IsAmong(edge, m + 1, end)
    }

    opaque function Offers(q: Id, event: Label<Id>, x: Id, push: seq<Id>, target: Id): (ok: bool) reads *
      ensures ok ==> Edge(q, event, [x], push, target) in edges.A().edges
    {
      var g := edges.Own(q, x);
      IsAmong(Edge(q, event, [x], push, target), edges.members.From(g), edges.members.To(g))
    }

    // ---- Goals ----

    predicate IsGoal(n: Id) reads * { At(goal, n) != None }

    opaque predicate Climbs(n: Id, i: Id) reads * {
      var member := At(members.items, i);
      Offers(At(found, member), Silent, At(goal, n), [At(climb, member), At(goal, n)], work)
    }

    predicate AllClimb(n: Id, group: Id) reads * {
      forall i | members.From(group) <= i < members.To(group) :: Climbs(n, i)
    } by method {
      var from := members.From(group);
      for i := from to members.To(group) invariant forall j | from <= j < i :: Climbs(n, j) {
        if !Climbs(n, i) { return false; }
      }
      return true;
    }

    opaque predicate IsPursued(n: Id) reads * {
      && Offers(work, Silent, At(derive, n), [At(begin, n), At(goal, n)], work)
      && Offers(At(found, n), Silent, At(goal, n), [], work)
      && AllClimb(n, At(begin, n))
    }

    predicate IsServed(n: Id) reads * { IsGoal(n) ==> IsPursued(n) }

    opaque predicate AllArePursued() reads * {
      forall n | 0 <= n < Length(goal) :: IsServed(n)
    } by method {
      reveal AllArePursued();
      for n := 0 to Length(goal) invariant forall m | 0 <= m < n :: IsServed(m) {
        if !IsServed(n) { return false; }
      }
      return true;
    }

    // ---- Productions ----

    opaque function SymbolOf(x: GrammarSymbol<Id>): Id reads * { if x.Terminal? then At(generate, x.event) else At(derive, x.name) }

    opaque function StackOf(form: Form<Id>): (stack: seq<Id>) reads *
      ensures |stack| == |form| && forall i {:trigger stack[i]} | 0 <= i < |form| :: stack[i] == SymbolOf(form[i])
    {
      seq(|form|, i requires 0 <= i < |form| reads * => SymbolOf(form[i]))
    }

    opaque predicate CanPush(x: GrammarSymbol<Id>) reads * {
      if x.Terminal? then Offers(work, Event(x.event), SymbolOf(x), [], work) else At(begin, x.name) == None || IsGoal(x.name)
    }

    predicate Pushes(e: Id, top: Id, event: Label<Id>, form: Form<Id>, tail: seq<Id>) reads * {
      IsEdge(e, Edge(work, event, [top], StackOf(form) + tail, work)) && forall i | 0 <= i < |form| :: CanPush(form[i])
    }

    // An event in front is generated at once.
    opaque predicate Replaces(e: Id, top: Id, form: Form<Id>, tail: seq<Id>) reads * {
      if form != [] && form[0].Terminal? then Pushes(e, top, Event(form[0].event), form[1..], tail) else Pushes(e, top, Silent, form, tail)
    }

    opaque predicate Applies(production: Production<Id>, e: Id) reads * {
      var left, right, group := production.left, production.right, At(begin, production.left);
      if group == None then Replaces(e, At(derive, left), right, [])
      else
        && Offers(work, Silent, At(report, left), [], At(found, left))
        && if right != [] && right[0].Nonterminal? && At(begin, right[0].name) == group
           then Find(members, group, right[0].name) != None && Replaces(e, At(climb, right[0].name), right[1..], [At(report, left)])
           else Replaces(e, group, right, [At(report, left)])
    }

    predicate IsApplied(p: Id) reads * { Applies(ProductionOf(grammar, p), At(edgeOf, p)) }

    predicate AllAreApplied() reads * {
      forall p | 0 <= p < Length(grammar.left) :: IsApplied(p)
    } by method {
      for p := 0 to Length(grammar.left) invariant forall q | 0 <= q < p :: IsApplied(q) {
        if !IsApplied(p) { return false; }
      }
      return true;
    }

    opaque predicate IsWalk() reads * {
      || Length(grammar.left) == 0
      || (&& Offers(edges.model.initial, Silent, Bottom, [SymbolOf(Nonterminal(grammar.start)), Bottom], work)
          && CanPush(Nonterminal(grammar.start)) && Offers(work, Silent, Bottom, [Bottom], done) && edges.Marks(done)
          && AllArePursued() && AllAreApplied())
    }

    // ---- Proofs ----

    ghost predicate Goes(q: Id, stack: seq<Id>, word: seq<Id>) reads * { Accepts(edges.A(), false, q, stack, word) }

    lemma Take(q: Id, event: Label<Id>, x: Id, push: seq<Id>, target: Id, below: seq<Id>, word: seq<Id>)
      requires Edge(q, event, [x], push, target) in edges.A().edges && Goes(target, push + below, word)
      ensures Goes(q, [x] + below, if event.Silent? then word else [event.name] + word)
    {
      assert ([x] + below)[1..] == below && [] + word == word;
      AcceptsAfter(edges.A(), false, Edge(q, event, [x], push, target), [x] + below, word);
    }

    lemma Associate(a: seq<Id>, b: seq<Id>, c: seq<Id>)
      ensures a + b + c == a + (b + c) && [] + c == c
    {
    }

    opaque ghost predicate IsPopped(x: Id, word: seq<Id>) reads * {
      forall below, more {:trigger Goes(work, below, more)} | Goes(work, below, more) :: Goes(work, [x] + below, word + more)
    }

    opaque ghost predicate IsFound(n: Id, word: seq<Id>) reads * {
      forall aim, below, more {:trigger Resumes(n, aim, below, more)} | Resumes(n, aim, below, more) ::
        Goes(work, [At(begin, n)] + ([At(goal, aim)] + below), word + more)
    }

    ghost predicate Resumes(n: Id, aim: Id, below: seq<Id>, more: seq<Id>) reads * {
      IsGoal(aim) && At(begin, aim) == At(begin, n) && Goes(At(found, n), [At(goal, aim)] + below, more)
    }

    opaque ghost function Read(): Reading<Id> reads * {
      iset pair: (Id, seq<Id>) | if At(begin, pair.0) == None then IsPopped(At(derive, pair.0), pair.1) else IsFound(pair.0, pair.1)
    }

    lemma ReadAt(n: Id, word: seq<Id>)
      ensures (n, word) in Read() <==> if At(begin, n) == None then IsPopped(At(derive, n), word) else IsFound(n, word)
    {
      hide At;
      reveal Read();
    }

    lemma Pursued(n: Id)
      requires AllArePursued() && IsGoal(n)
      ensures IsPursued(n)
    {
      reveal AllArePursued();
      assert IsServed(n);
    }

    lemma Pop(x: GrammarSymbol<Id>, word: seq<Id>, below: seq<Id>, more: seq<Id>)
      requires AllArePursued() && CanPush(x) && Has(Read(), x, word) && Goes(work, below, more)
      ensures Goes(work, [SymbolOf(x)] + below, word + more)
    {
      hide At, Goes;
      reveal CanPush(), SymbolOf();
      assert [] + below == below;
      if x.Terminal? {
        Take(work, Event(x.event), SymbolOf(x), [], work, below, more);
      } else {
        var n := x.name;
        ReadAt(n, word);
        if At(begin, n) == None {
          reveal IsPopped();
        } else {
          Pursued(n);
          reveal IsPursued(), IsFound();
          Take(At(found, n), Silent, At(goal, n), [], work, below, more);
          assert Resumes(n, n, below, more);
          assert [At(begin, n)] + ([At(goal, n)] + below) == [At(begin, n), At(goal, n)] + below;
          Take(work, Silent, At(derive, n), [At(begin, n), At(goal, n)], work, below, word + more);
        }
      }
    }

    lemma PopAll(form: Form<Id>, word: seq<Id>, below: seq<Id>, more: seq<Id>)
      requires AllArePursued() && (forall i | 0 <= i < |form| :: CanPush(form[i])) && Spans(Read(), form, word) && Goes(work, below, more)
      ensures Goes(work, StackOf(form) + below, word + more)
    {
      hide Goes, Has;
      if form == [] {
        SpansNothing(Read(), word);
        assert StackOf(form) + below == below && word + more == more;
      } else {
        var u, v := Behead(Read(), form, word);
        PopAll(form[1..], v, below, more);
        Pop(form[0], u, StackOf(form[1..]) + below, v + more);
        assert StackOf(form) == [SymbolOf(form[0])] + StackOf(form[1..]);
        Associate([SymbolOf(form[0])], StackOf(form[1..]), below);
        Associate(u, v, more);
      }
    }

    lemma Replace(e: Id, top: Id, form: Form<Id>, tail: seq<Id>, word: seq<Id>, below: seq<Id>, more: seq<Id>)
      requires AllArePursued() && Replaces(e, top, form, tail) && Spans(Read(), form, word) && Goes(work, tail + below, more)
      ensures Goes(work, [top] + below, word + more)
    {
      hide Goes;
      reveal Replaces();
      if form != [] && form[0].Terminal? {
        var u, v := Behead(Read(), form, word);
        PopAll(form[1..], v, tail + below, more);
        Associate(StackOf(form[1..]), tail, below);
        Take(work, Event(form[0].event), top, StackOf(form[1..]) + tail, work, below, v + more);
        Associate(u, v, more);
      } else {
        PopAll(form, word, tail + below, more);
        Associate(StackOf(form), tail, below);
        Take(work, Silent, top, StackOf(form) + tail, work, below, word + more);
      }
    }

    lemma Climb(n: Id, aim: Id, below: seq<Id>, more: seq<Id>)
      requires AllArePursued() && IsGoal(aim) && At(begin, aim) == At(begin, n) && Find(members, At(begin, n), n) != None
      requires Goes(work, [At(climb, n)] + ([At(goal, aim)] + below), more)
      ensures Resumes(n, aim, below, more)
    {
      hide Goes, At;
      Pursued(aim);
      assert Climbs(aim, Find(members, At(begin, n), n)) by { reveal IsPursued(); }
      reveal Climbs();
      assert [At(climb, n)] + ([At(goal, aim)] + below) == [At(climb, n), At(goal, aim)] + below;
      Take(At(found, n), Silent, At(goal, aim), [At(climb, n), At(goal, aim)], work, below, more);
    }

    lemma Arrive(production: Production<Id>, e: Id, word: seq<Id>, aim: Id, below: seq<Id>, more: seq<Id>)
      requires AllArePursued() && Applies(production, e) && Spans(Read(), production.right, word)
      requires At(begin, production.left) != None && Resumes(production.left, aim, below, more)
      ensures Goes(work, [At(begin, production.left)] + ([At(goal, aim)] + below), word + more)
    {
      hide Goes, At, Find;
      reveal Applies();
      var left, right, group, stack := production.left, production.right, At(begin, production.left), [At(goal, aim)] + below;
      assert [] + stack == stack;
      Take(work, Silent, At(report, left), [], At(found, left), stack, more);
      if right != [] && right[0].Nonterminal? && At(begin, right[0].name) == group {
        var u, v := Behead(Read(), right, word);
        Replace(e, At(climb, right[0].name), right[1..], [At(report, left)], v, stack, more);
        Climb(right[0].name, aim, below, v + more);
        ReadAt(right[0].name, u);
        reveal IsFound();
        Associate(u, v, more);
      } else {
        Replace(e, group, right, [At(report, left)], word, stack, more);
      }
    }

    lemma Applied(production: Production<Id>, e: Id, word: seq<Id>)
      requires AllArePursued() && Applies(production, e) && Spans(Read(), production.right, word)
      ensures (production.left, word) in Read()
    {
      hide Goes, At, Find, Resumes;
      var left := production.left;
      ReadAt(left, word);
      if At(begin, left) == None {
        forall below, more {:trigger Goes(work, below, more)} | Goes(work, below, more)
          ensures Goes(work, [At(derive, left)] + below, word + more) {
          reveal Applies();
          assert [] + below == below;
          Replace(e, At(derive, left), production.right, [], word, below, more);
        }
        reveal IsPopped();
      } else {
        forall aim, below, more {:trigger Resumes(left, aim, below, more)} | Resumes(left, aim, below, more)
          ensures Goes(work, [At(begin, left)] + ([At(goal, aim)] + below), word + more)
        {
          Arrive(production, e, word, aim, below, more);
        }
        reveal IsFound();
      }
    }

    lemma IsMarked(word: seq<Id>)
      requires IsWalk() && word in GrammarLanguage(grammar.Meaning())
      ensures word in Language(edges.A(), false)
    {
      hide At, GrammarLanguage, Trimmed, Language, edges.Marks;
      reveal IsWalk();
      var reading := if Length(grammar.left) == 0 then iset{} else Read();
      forall production, part | production in Trimmed(grammar.Meaning()).productions && Spans(reading, production.right, part)
        ensures (production.left, part) in reading
      {
        var p := NumberOfProduction(grammar, production);
        assert IsApplied(p);
        Applied(production, At(edgeOf, p), part);
      }
      Least(reading, grammar.Meaning(), word);
      Trimming.StartOf(grammar);
      edges.Basics();
      var start := SymbolOf(Nonterminal(grammar.start));
      assert [Bottom] + [] == [Bottom] && [start] + [Bottom] == [start, Bottom] + [] && word + [] == word;
      AcceptsHere(edges.A(), false, done, [Bottom]);
      Take(work, Silent, Bottom, [Bottom], done, [], []);
      Pop(Nonterminal(grammar.start), word, [Bottom], []);
      Take(edges.model.initial, Silent, Bottom, [start, Bottom], work, [], word);
      InLanguage(edges.A(), false, word);
    }

    // The theorem of this file.
    lemma MarksAll()
      requires IsWalk()
      ensures GrammarLanguage(grammar.Meaning()) <= MarkedLanguage(edges.model.Meaning())
    {
      hide GrammarLanguage, MarkedLanguage, UnmarkedLanguage;
      forall word | word in GrammarLanguage(grammar.Meaning()) ensures word in MarkedLanguage(edges.model.Meaning()) { IsMarked(word); }
    }
  }
}
