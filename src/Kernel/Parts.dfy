include "Heads.dfy"
include "Problems.dfy"
include "Sides.dfy"

// One plant or specification as a side of a product, for Joints.dfy. It is deterministic at the heads that the product meets,
// so the configuration that it has there tells all that it can still generate and mark.
//
// The side's automaton may be a stand-in with the same two languages as the one that was given.
module Parts {
  import opened Spec
  import opened Derivations
  import opened Encoding
  import opened Edges
  import opened Heads
  import opened Problems
  import opened Sides

  ghost function Spell(event: Id): seq<Id> { if event < 0 then [] else [event] }

  lemma ProjectBoth(u: seq<Id>, v: seq<Id>, alphabet: set<Id>)
    ensures Project(u + v, alphabet) == Project(u, alphabet) + Project(v, alphabet)
  {
    if u == [] {
      assert u + v == v;
    } else {
      assert (u + v)[1..] == u[1..] + v;
      ProjectBoth(u[1..], v, alphabet);
    }
  }

  lemma FirstEdge(a: Automaton<Id>, unmarked: bool, q: Id, stack: seq<Id>, word: seq<Id>) returns (edge: Edge<Id>)
    requires Accepts(a, unmarked, q, stack, word) && (word == [] ==> !unmarked && q !in a.marking)
    ensures edge in a.edges && edge.source == q && edge.pop <= stack && Output(edge) <= word
    ensures Accepts(a, unmarked, edge.target, edge.push + stack[|edge.pop|..], word[|Output(edge)|..])
  {
    var path := PathOf(a, unmarked, q, stack, word);
    edge := path[0];
    reveal Accepts();
  }

  lemma ReachableAfter(a: Automaton<Id>, c: Configuration<Id>, edge: Edge<Id>)
    requires Reachable(a, c) && edge in a.edges && Enables(c, edge)
    ensures Reachable(a, After(c, edge))
  {
    hide Reachable;
    FromStart(a, c);
    Take(a, c, edge);
    Join(a, Start(a), c, After(c, edge));
    FromStart(a, After(c, edge));
  }

  class Part {
    const given: Member
    const side: Side

    // For each state of the product, 1 if this part has marked since its last event.
    const marked: Ids

    constructor (given: Member, side: Side, marked: Ids) {
      this.given, this.side, this.marked := given, side, marked;
    }

    ghost function A(): Automaton<Id> reads * { side.own.A() }

    ghost predicate StandsIn() reads * {
      && UnmarkedLanguage(A()) == UnmarkedLanguage(given.model.Meaning())
      && MarkedLanguage(A()) == MarkedLanguage(given.model.Meaning())
    }

    // ---- The check ----

    predicate Knows(a: Id) reads * { At(given.alphabet, a) == 1 }

    predicate HasMarked(p: Id) reads * { At(marked, p) == 1 }

    // A part that leaves its stack alone has the bottom marker as the lag of every state, and no images.
    opaque predicate Starts() reads * {
      var p, words := side.product.model.initial, side.words;
      var lag, image := At(side.lags, p), At(side.images, Bottom);
      && side.State(p) == side.own.model.initial && HasMarked(p) == side.own.Marks(side.State(p))
      && words.To(lag) - words.From(lag) == 1 - (words.To(image) - words.From(image)) && side.Top(p, Bottom) == Bottom
    }

    opaque predicate IsReady(p: Id, x: Id) reads * { side.Shows(p, x) && HasNoRivals(side.own, side.State(p), side.Top(p, x)) }

    predicate IsLoud(g: Id) reads * { Size(side.own, g) != 1 || side.own.Event(FirstOf(side.own, g)) >= 0 }

    // The part has no silent step.
    opaque predicate Rests(p: Id, x: Id) reads * {
      IsLoud(side.own.Own(side.State(p), side.Top(p, x))) && IsLoud(side.own.Shared(side.State(p)))
    }

    function Offer(p: Id, x: Id, a: Id): Id reads * { side.own.With(side.State(p), side.Top(p, x), a) }

    opaque predicate Allows(p: Id, x: Id, a: Id) reads * {
      !Knows(a) || var k := Offer(p, x, a); side.own.Event(k) == a && side.own.Fits(k, side.State(p), side.Top(p, x))
    }

    predicate Stays(p: Id, x: Id, e: Id) reads * { HasMarked(side.product.Target(e)) == HasMarked(p) && side.Mirrors(p, x, e, None) }

    predicate Takes(p: Id, x: Id, e: Id, k: Id) reads * {
      && k != None && side.own.Event(k) == side.product.Event(e) && side.Mirrors(p, x, e, k)
      && HasMarked(side.product.Target(e)) == (side.own.Marks(side.own.Target(k)) || (side.own.Event(k) < 0 && HasMarked(p)))
    }

    // The product's edge e does for this part what its event asks.
    opaque predicate Joins(p: Id, x: Id, e: Id) reads * {
      var a := side.product.Event(e);
      (!Knows(a) && Stays(p, x, e)) || ((a < 0 || Knows(a)) && Takes(p, x, e, Offer(p, x, a)))
    }

    // ---- The invariant ----

    opaque ghost function Seen(word: seq<Id>): seq<Id> reads * { Project(word, Events(given.alphabet)) }

    ghost predicate Remains(p: Id, stack: seq<Id>, unmarked: bool, rest: seq<Id>) reads * {
      (rest == [] && (unmarked || HasMarked(p))) || Accepts(A(), unmarked, side.State(p), side.Stack(p, stack), rest)
    }

    // After these events of its own the part is here, and every word that begins with them goes on from here.
    opaque ghost predicate Tracks(p: Id, stack: seq<Id>, seen: seq<Id>) reads * {
      && Reachable(A(), Configuration(side.State(p), seen, side.Stack(p, stack)))
      && (side.own.Marks(side.State(p)) ==> HasMarked(p))
      && (HasMarked(p) ==> seen in MarkedLanguage(A()))
      && forall unmarked, rest {:trigger Remains(p, stack, unmarked, rest)} | seen + rest in Language(A(), unmarked) ::
           Remains(p, stack, unmarked, rest)
    }

    lemma SeenAfter(word: seq<Id>, a: Id, rest: seq<Id>)
      ensures Seen(word + Spell(a)) == if Knows(a) then Seen(word) + [a] else Seen(word)
      ensures Knows(a) ==> Seen(word + [a] + rest) == Seen(word) + ([a] + Seen(rest))
    {
      reveal Seen();
      ProjectBoth(word, Spell(a), Events(given.alphabet));
      ProjectBoth(word + [a], rest, Events(given.alphabet));
      assert Project(Spell(a), Events(given.alphabet)) == if Knows(a) then [a] else [];
    }

    lemma Witness(c: Configuration<Id>)
      requires Reachable(A(), c)
      ensures c.word in UnmarkedLanguage(A()) && (side.own.Marks(c.state) ==> c.word in MarkedLanguage(A()))
    {
      hide Reachable;
      side.own.Basics();
    }

    lemma Generates(p: Id, stack: seq<Id>, seen: seq<Id>)
      requires Tracks(p, stack, seen)
      ensures seen in UnmarkedLanguage(A()) && (HasMarked(p) ==> seen in MarkedLanguage(A()))
    {
      hide Reachable, MarkedLanguage, UnmarkedLanguage, Remains;
      reveal Tracks();
      Witness(Configuration(side.State(p), seen, side.Stack(p, stack)));
    }

    lemma TracksAtStart()
      requires Starts()
      ensures Tracks(side.product.model.initial, [Bottom], Seen([]))
    {
      hide Reachable, MarkedLanguage, UnmarkedLanguage, Language;
      var p := side.product.model.initial;
      assert side.Stack(p, [Bottom]) == [Bottom] && side.State(p) == side.own.model.initial
             && HasMarked(p) == side.own.Marks(side.State(p)) by {
        reveal Starts();
        side.Show(p, [Bottom]);
        assert |side.Shown(p, Bottom, true)| == 0 && side.Image([Bottom][1..]) == [];
      }
      side.own.Basics();
      Stay(A(), Start(A()));
      FromStart(A(), Start(A()));
      Witness(Start(A()));
      forall unmarked, rest | [] + rest in Language(A(), unmarked) ensures Remains(p, [Bottom], unmarked, rest) {
        assert [] + rest == rest;
        InLanguage(A(), unmarked, rest);
      }
      reveal Tracks(), Seen();
    }

    lemma Ready(p: Id, stack: seq<Id>)
      requires stack != [] && IsReady(p, stack[0])
      ensures side.Stack(p, stack) != [] && side.Stack(p, stack)[0] == side.Top(p, stack[0])
      ensures HasNoRivals(side.own, side.State(p), side.Top(p, stack[0]))
    {
      hide side.Shown, side.Image, side.Top, side.Shows;
      reveal IsReady();
      side.Show(p, stack);
    }

    lemma NoRival(q: Id, stack: seq<Id>, one: Edge<Id>, other: Edge<Id>)
      requires side.own.IsComplete() && stack != [] && HasNoRivals(side.own, q, stack[0])
      requires one in A().edges && other in A().edges && one.source == other.source == q && one.pop <= stack && other.pop <= stack
      ensures one == other || (one.event.Event? && other.event.Event? && one.event != other.event)
    {
      hide side.own.Lists, At;
      var e := side.own.Locate(one, q, stack);
      var f := side.own.Locate(other, q, stack);
      if e != f {
        DoNotClash(side.own, q, stack[0], e, f);
      }
    }

    lemma TracksAlong(p: Id, stack: seq<Id>, seen: seq<Id>, edge: Edge<Id>, next: Id, after: seq<Id>)
      requires side.own.IsComplete() && stack != [] && IsReady(p, stack[0]) && Tracks(p, stack, seen)
      requires edge in A().edges && edge.source == side.State(p) && edge.pop <= side.Stack(p, stack)
      requires side.State(next) == edge.target && side.Stack(next, after) == edge.push + side.Stack(p, stack)[|edge.pop|..]
      requires HasMarked(next) == (side.own.Marks(edge.target) || (edge.event.Silent? && HasMarked(p)))
      ensures Tracks(next, after, seen + Output(edge))
    {
      hide Reachable, MarkedLanguage, UnmarkedLanguage, Language, side.Top, At;
      reveal Tracks();
      var c := Configuration(side.State(p), seen, side.Stack(p, stack));
      ReachableAfter(A(), c, edge);
      Witness(After(c, edge));
      assert seen + [] == seen;
      forall unmarked, rest | seen + Output(edge) + rest in Language(A(), unmarked) ensures Remains(next, after, unmarked, rest) {
        var word := Output(edge) + rest;
        side.Associate(seen, Output(edge), rest);
        assert Remains(p, stack, unmarked, word);
        if word != [] || !(unmarked || HasMarked(p)) {
          side.own.Basics();
          var first := FirstEdge(A(), unmarked, c.state, c.stack, word);
          Ready(p, stack);
          NoRival(c.state, c.stack, edge, first);
          assert first.event.Event? && edge.event.Event? ==> Output(first)[0] == word[0] == Output(edge)[0];
          assert word[|Output(edge)|..] == rest;
        }
      }
    }

    lemma TracksAfter(p: Id, stack: seq<Id>, word: seq<Id>, e: Id)
      requires side.own.IsComplete() && stack != [] && IsReady(p, stack[0]) && Tracks(p, stack, Seen(word)) && Joins(p, stack[0], e)
      ensures Tracks(side.product.Target(e), side.product.Replace(e, stack), Seen(word + Spell(side.product.Event(e))))
    {
      hide Reachable, MarkedLanguage, UnmarkedLanguage, Language, Offer, side.product.Replace, side.own.Replace, side.own.Fits;
      reveal Joins();
      var a, next, after := side.product.Event(e), side.product.Target(e), side.product.Replace(e, stack);
      SeenAfter(word, a, []);
      if !Knows(a) && Stays(p, stack[0], e) {
        side.Mirror(p, stack, e, None);
        reveal Tracks();
        forall unmarked, rest | Seen(word) + rest in Language(A(), unmarked) ensures Remains(next, after, unmarked, rest) {
          assert Remains(p, stack, unmarked, rest);
        }
      } else {
        var k := Offer(p, stack[0], a);
        side.Mirror(p, stack, e, k);
        var edge := side.own.Apply(k, side.State(p), side.Stack(p, stack));
        TracksAlong(p, stack, Seen(word), edge, next, after);
        assert Seen(word) + Output(edge) == Seen(word + Spell(a));
      }
    }

    // What the part allows, it can generate.
    lemma Allowed(p: Id, stack: seq<Id>, word: seq<Id>, a: Id)
      requires stack != [] && IsReady(p, stack[0]) && Tracks(p, stack, Seen(word)) && a >= 0 && Allows(p, stack[0], a)
      ensures Seen(word + [a]) in UnmarkedLanguage(A())
    {
      hide Reachable, MarkedLanguage, UnmarkedLanguage, Remains, Offer, side.Top, side.own.Replace, side.own.Fits;
      reveal Allows(), Tracks();
      SeenAfter(word, a, []);
      var c := Configuration(side.State(p), Seen(word), side.Stack(p, stack));
      Witness(c);
      if Knows(a) {
        Ready(p, stack);
        var edge := side.own.Apply(Offer(p, stack[0], a), c.state, c.stack);
        ReachableAfter(A(), c, edge);
        Witness(After(c, edge));
      }
    }

    // At rest, each edge that is enabled has an event, and is the one on offer.
    lemma Offered(p: Id, stack: seq<Id>, edge: Edge<Id>)
      requires side.own.IsComplete() && stack != [] && IsReady(p, stack[0]) && Rests(p, stack[0])
      requires edge in A().edges && edge.source == side.State(p) && edge.pop <= side.Stack(p, stack)
      ensures edge.event.Event? && Allows(p, stack[0], edge.event.name)
    {
      hide side.Top, side.own.Fits, side.own.Own, side.own.Shared, At;
      Ready(p, stack);
      var k := side.own.Locate(edge, side.State(p), side.Stack(p, stack));
      var _ := side.own.Describe(k);
      assert HasNoRival(side.own, side.State(p), side.Top(p, stack[0]), At(side.own.memberOfEdge, k)) by { reveal HasNoRivals(); }
      reveal Rests(), Allows();
    }

    // At rest, the part allows each event that can come next, and has marked if its word is marked.
    lemma Needed(p: Id, stack: seq<Id>, word: seq<Id>, a: Id, rest: seq<Id>)
      requires side.own.IsComplete() && stack != [] && IsReady(p, stack[0]) && Rests(p, stack[0]) && Tracks(p, stack, Seen(word))
      ensures Seen(word + [a] + rest) in UnmarkedLanguage(A()) ==> Allows(p, stack[0], a)
      ensures Seen(word) in MarkedLanguage(A()) ==> HasMarked(p)
    {
      hide Reachable, MarkedLanguage, UnmarkedLanguage, At;
      reveal Tracks();
      if Seen(word) in MarkedLanguage(A()) && !HasMarked(p) {
        assert Seen(word) + [] == Seen(word);
        assert Remains(p, stack, false, []);
        side.own.Basics();
        var edge := FirstEdge(A(), false, side.State(p), side.Stack(p, stack), []);
        Offered(p, stack, edge);
      }
      if !Knows(a) {
        assert Allows(p, stack[0], a) by { reveal Allows(); }
      } else if Seen(word + [a] + rest) in UnmarkedLanguage(A()) {
        SeenAfter(word, a, rest);
        assert Remains(p, stack, true, [a] + Seen(rest));
        var edge := FirstEdge(A(), true, side.State(p), side.Stack(p, stack), [a] + Seen(rest));
        Offered(p, stack, edge);
        assert Output(edge)[0] == ([a] + Seen(rest))[0];
      }
    }
  }
}
