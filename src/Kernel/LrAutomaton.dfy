include "Derivations.dfy"
include "Edges.dfy"
include "LrStacks.dfy"

// An automaton marks the words of a grammar if it runs the grammar's LR parser. Each edge does what the parser does with the states
// that it can see. The heads are closed, and each has an edge for each action of the parser.
//
// A state that can lie only on one other takes the place of that one on the automaton's stack, and stands for both.
module LrAutomaton {
  import opened Spec
  import opened Encoding
  import opened Lookup
  import opened Edges
  import opened LrRuns
  import opened LrStacks
  import Derivations

  // An edge ends after so many reductions, since empty productions can make the run before a shift exponentially long.
  const MostReductions: Id := 64

  datatype Seen = Nothing | On(top: Id, rest: Seen)

  // The control is Acting once the event is shifted. If nothing is left to be seen, the last state that was popped tells what may be.
  datatype Outcome = Stuck | Stop(seen: Seen, control: Control, popped: Id)

  class Driver {
    const stacks: Stacks
    const edges: EdgeIndex

    // What each state of the automaton has yet to do. It is at rest if it has no left side.
    const lefts: Ids
    const pops: Ids
    const events: Ids

    // The machine's state for each stack symbol, and the reverse.
    const tops: Ids
    const symbols: Ids

    // For each of the machine's states, those on which it can lie, and the one whose place it takes.
    const predecessors: Rows
    const beneath: Ids

    // States of the automaton with the machine's top state, and with one that has just been popped.
    const heads: Pairs
    const uncovered: Pairs

    constructor (
      stacks: Stacks, edges: EdgeIndex, lefts: Ids, pops: Ids, events: Ids, tops: Ids, symbols: Ids, predecessors: Rows, beneath: Ids,
      heads: Pairs, uncovered: Pairs)
    {
      this.stacks, this.edges, this.lefts, this.pops, this.events := stacks, edges, lefts, pops, events;
      this.tops, this.symbols, this.predecessors, this.beneath := tops, symbols, predecessors, beneath;
      this.heads, this.uncovered := heads, uncovered;
    }

    function Move(s: Id, code: Id): Id reads * { stacks.runs.machine.moves.Get(s, code) }

    opaque function ControlOf(q: Id): Control reads * { if At(lefts, q) < 0 then Acting else Reducing(At(lefts, q), At(pops, q)) }

    function SymbolOf(s: Id): Id reads * { if s == Base then Bottom else At(symbols, s) }

    function Popped(seen: Seen): Seen reads *
      requires seen.On?
    {
      if seen.rest.Nothing? && At(beneath, seen.top) >= 0 then On(At(beneath, seen.top), Nothing) else seen.rest
    }

    opaque function {:tailrecursion} Run(seen: Seen, c: Control, a: Id, fuel: Id, popped: Id): Outcome reads *
      requires fuel >= 0
      decreases fuel, if c.Acting? then 0 else if c.pops > 0 then c.pops as int + 1 else 1
    {
      if c.Acting? then
        if seen.Nothing? || fuel == 0 then Stuck else
        var t := Move(seen.top, -1 - a);
        if t != None then Stop(On(t, seen), Acting, popped) else
        var p := stacks.runs.machine.reductions.Get(seen.top, a);
        if stacks.CanReduce(seen.top, p, false) then Run(seen, stacks.runs.Reduction(p), a, fuel - 1, popped) else Stuck
      else if seen.Nothing? then Stop(seen, c, popped)
      else if c.pops > 0 then Run(Popped(seen), Reducing(c.left, c.pops - 1), a, fuel, seen.top)
      else if fuel == 0 then Stop(seen, c, popped)
      else
        var t := Move(seen.top, c.left);
        if t == None then Stuck else Run(On(t, seen), Acting, a, fuel, popped)
    }

    // The pushed symbols from place i on stand for these states. The top one has a symbol only if it is shown.
    opaque predicate {:tailrecursion} Packs(seen: Seen, shown: bool, i: Id, to: Id) reads *
      decreases seen
    {
      if seen.Nothing? then i == to
      else if seen.top == Base then i == to && seen.rest.Nothing?
      else if !shown then Packs(seen.rest, At(beneath, seen.top) < 0, i, to)
      else if i >= to || At(edges.model.push.items, i) != At(symbols, seen.top) then false
      else Packs(seen.rest, At(beneath, seen.top) < 0, i + 1, to)
    }

    // The bottom marker stays where it is, even under a symbol that includes the first state.
    opaque predicate Pushes(e: Id, top: Id, seen: Seen) reads * {
      var push := edges.model.push;
      if top != Base then Packs(seen, true, push.From(e), push.To(e))
      else push.From(e) < push.To(e) && At(push.items, push.To(e) - 1) == Bottom && Packs(seen, true, push.From(e), push.To(e) - 1)
    }

    function Lookahead(e: Id): Id reads * {
      if ControlOf(At(edges.model.source, e)).Acting? then edges.Event(e) else At(events, At(edges.model.source, e))
    }

    opaque predicate EdgeIsRun(e: Id) reads * {
      var c, top, a, target := ControlOf(At(edges.model.source, e)), At(tops, edges.Top(e)), Lookahead(e), edges.Target(e);
      && edges.Popped(e) == 1 && a >= 0 && (c.Reducing? ==> edges.Event(e) < 0)
      && var o := Run(On(top, Nothing), c, a, MostReductions, None);
      && o.Stop? && o.control == ControlOf(target) && (o.control.Reducing? ==> At(events, target) == a) && Pushes(e, top, o.seen)
      && (if o.seen.On? then heads.Number(target, o.seen.top) else uncovered.Number(target, o.popped)) != None
    }

    opaque predicate HasEdge(q: Id, s: Id, event: Id) reads * {
      var e := edges.With(q, SymbolOf(s), event);
      0 <= e < edges.Count() && At(edges.model.source, e) == q && edges.Top(e) == SymbolOf(s) && edges.Event(e) == event
    }

    predicate Offers(q: Id, s: Id, a: Id) reads * { a < 0 || a == stacks.runs.listing.end || HasEdge(q, s, a) }

    predicate OffersEntry(q: Id, s: Id, actions: Rows, coded: bool, i: Id) reads * {
      Offers(q, s, if coded then -1 - At(actions.items, i) else At(actions.items, i))
    }

    opaque predicate OffersAll(q: Id, s: Id, actions: Rows, coded: bool) reads * {
      forall i | actions.From(s) <= i < actions.To(s) :: OffersEntry(q, s, actions, coded, i)
    } by method {
      hide OffersEntry;
      reveal OffersAll();
      var from := actions.From(s);
      for i := from to actions.To(s) invariant forall j | from <= j < i :: OffersEntry(q, s, actions, coded, j) {
        if !OffersEntry(q, s, actions, coded, i) { return false; }
      }
      return true;
    }

    opaque predicate IsServed(q: Id, s: Id) reads * {
      && At(tops, SymbolOf(s)) == s
      && if ControlOf(q).Reducing? then !edges.Marks(q) && HasEdge(q, s, None)
         else
           && (if edges.Marks(q) then stacks.IsFinal(s) else !stacks.runs.MayEnd(s))
           && OffersAll(q, s, stacks.runs.machine.moves.keys.rows, true)
           && OffersAll(q, s, stacks.runs.machine.reductions.keys.rows, false)
    }

    predicate HeadIsServed(h: Id) reads * { IsServed(heads.First(h), heads.Second(h)) }

    predicate IsHead(u: Id, i: Id) reads * { heads.Number(uncovered.First(u), At(predecessors.items, i)) != None }

    opaque predicate AllAreHeads(u: Id) reads * {
      forall i | predecessors.From(uncovered.Second(u)) <= i < predecessors.To(uncovered.Second(u)) :: IsHead(u, i)
    } by method {
      reveal AllAreHeads();
      var from := predecessors.From(uncovered.Second(u));
      for i := from to predecessors.To(uncovered.Second(u)) invariant forall j | from <= j < i :: IsHead(u, j) {
        if !IsHead(u, i) { return false; }
      }
      return true;
    }

    predicate LiesOn(t: Id, s: Id) reads * { Find(predecessors, t, s) != None && (At(beneath, t) < 0 || At(beneath, t) == s) }

    opaque predicate MoveIsListed(m: Id) reads * {
      var moves := stacks.runs.machine.moves;
      moves.keys.First(m) < Base || LiesOn(At(moves.values, m), moves.keys.First(m))
    }

    opaque predicate IsClosed() reads * {
      && (forall m | 0 <= m < stacks.runs.machine.moves.keys.Count() :: MoveIsListed(m))
      && (forall e | 0 <= e < edges.Count() :: EdgeIsRun(e))
      && (forall h | 0 <= h < heads.Count() :: HeadIsServed(h))
      && (forall u | 0 <= u < uncovered.Count() :: AllAreHeads(u))
    } by method {
      hide HeadIsServed;
      reveal IsClosed();
      for m := 0 to stacks.runs.machine.moves.keys.Count() invariant forall j | 0 <= j < m :: MoveIsListed(j) {
        if !MoveIsListed(m) { return false; }
      }
      for e := 0 to edges.Count() invariant forall j | 0 <= j < e :: EdgeIsRun(j) {
        if !EdgeIsRun(e) { return false; }
      }
      for h := 0 to heads.Count() invariant forall j | 0 <= j < h :: HeadIsServed(j) {
        if !HeadIsServed(h) { return false; }
      }
      for u := 0 to uncovered.Count() invariant forall j | 0 <= j < u :: AllAreHeads(j) {
        if !AllAreHeads(u) { return false; }
      }
      return true;
    }

    predicate Starts() reads * { ControlOf(edges.model.initial).Acting? && heads.Number(edges.model.initial, Base) != None }

    predicate RunsParser() reads * { stacks.runs.IsComplete() && stacks.IsSound() && Starts() && IsClosed() }

    // ---- Proofs ----

    // What the automaton has above its bottom marker.
    opaque ghost function Packed(stack: seq<Id>, shown: bool): seq<Id> reads * {
      if |stack| <= 1 then [] else (if shown then [At(symbols, stack[0])] else []) + Packed(stack[1..], At(beneath, stack[0]) < 0)
    }

    // These states are on top of the stack, and the symbols below them are those that the edge leaves alone.
    opaque ghost predicate Shows(seen: Seen, stack: seq<Id>, below: seq<Id>) reads * {
      stack != [] &&
      if seen.Nothing? then below == Packed(stack, true)
      else stack[0] == seen.top && if seen.rest.Nothing? then below == Packed(stack, false) else Shows(seen.rest, stack[1..], below)
    }

    lemma Lies(s: Id, t: Id)
      requires IsClosed() && stacks.Follows(s, t)
      ensures LiesOn(t, s)
    {
      hide LiesOn;
      reveal stacks.Follows(), stacks.runs.machine.moves.Get(), MoveIsListed();
      assert MoveIsListed(stacks.runs.machine.moves.keys.Number(s, At(stacks.arrivals, t))) by { reveal IsClosed(); }
    }

    lemma ShowsLess(seen: Seen, stack: seq<Id>, below: seq<Id>)
      requires IsClosed() && seen.On? && Shows(seen, stack, below) && |stack| > 1 && stacks.Follows(stack[1], stack[0])
      ensures Shows(Popped(seen), stack[1..], below)
    {
      hide At, Find;
      reveal Shows(), Packed();
      Lies(stack[1], stack[0]);
    }

    lemma ShowsMore(seen: Seen, stack: seq<Id>, below: seq<Id>, t: Id)
      requires seen.On? && Shows(seen, stack, below)
      ensures Shows(On(t, seen), [t] + stack, below)
    {
      reveal Shows();
      assert ([t] + stack)[1..] == stack;
    }

    // The outcome is a configuration of the parser, from which it still wins if it did before.
    opaque ghost predicate IsOutcome(o: Outcome, stack: seq<Id>, word: seq<Id>, a: Id, below: seq<Id>) reads * {
      && o.Stop? && stack != [] && Shows(o.seen, stack, below) && (o.seen.Nothing? ==> stacks.Follows(stack[0], o.popped))
      && stacks.Explains(stack, o.control, if o.control.Acting? then word + [a] else word)
    }

    ghost predicate WinsAfter(c: Control, stack: seq<Id>, a: Id, rest: seq<Id>, n: int) reads * {
      stacks.runs.WinsIn(stack, c, if c.Acting? then rest else [a] + rest, n)
    }

    lemma Follow(seen: Seen, c: Control, a: Id, fuel: Id, popped: Id, stack: seq<Id>, word: seq<Id>,
      below: seq<Id>, rest: seq<Id>, n: int)
      returns (next: seq<Id>, m: int)
      requires IsClosed() && stacks.IsSound() && fuel >= 0 && a >= 0 && Run(seen, c, a, fuel, popped).Stop?
      requires stack != [] && Shows(seen, stack, below) && stacks.Explains(stack, c, word)
      requires (seen.Nothing? ==> stacks.Follows(stack[0], popped))
      ensures IsOutcome(Run(seen, c, a, fuel, popped), next, word, a, below) && m <= n && (seen.On? && fuel > 0 ==> m < n)
      ensures stacks.runs.WinsIn(stack, c, [a] + rest, n) ==> WinsAfter(Run(seen, c, a, fuel, popped).control, next, a, rest, m)
      decreases fuel, if c.Acting? then 0 else if c.pops > 0 then c.pops as int + 1 else 1
    {
      hide At, Popped, stacks.CanReduce, stacks.runs.Reduction;
      var o, input := Run(seen, c, a, fuel, popped), [a] + rest;
      var wins := stacks.runs.WinsIn(stack, c, input, n);
      assert seen.On? ==> stack[0] == seen.top by { reveal Shows(); }
      assert input[0] == a && input[1..] == rest;
      if c.Acting? && Move(stack[0], -1 - a) != None {
        var t := Move(stack[0], -1 - a);
        assert seen.On? && o == Stop(On(t, seen), Acting, popped) by { reveal Run(); }
        next, m := [t] + stack, n - 1;
        stacks.Shift(stack, word, a);
        ShowsMore(seen, stack, below, t);
        assert wins ==> stacks.runs.WinsIn(next, Acting, rest, m) by { reveal stacks.runs.WinsIn(); }
        reveal IsOutcome();
      } else if c.Acting? {
        var p := stacks.runs.machine.reductions.Get(stack[0], a);
        assert fuel > 0 && stacks.CanReduce(stack[0], p, false) && o == Run(seen, stacks.runs.Reduction(p), a, fuel - 1, popped) by {
          reveal Run();
        }
        stacks.Reduce(stack, word, p);
        assert wins ==> stacks.runs.WinsIn(stack, stacks.runs.Reduction(p), input, n - 1) by { reveal stacks.runs.WinsIn(); }
        next, m := Follow(seen, stacks.runs.Reduction(p), a, fuel - 1, popped, stack, word, below, rest, n - 1);
      } else if seen.Nothing? || (c.pops <= 0 && fuel == 0) {
        assert o == Stop(seen, c, popped) by { reveal Run(); }
        next, m := stack, n;
        reveal IsOutcome();
      } else if c.pops > 0 {
        var fewer := Reducing(c.left, c.pops - 1);
        assert o == Run(Popped(seen), fewer, a, fuel, seen.top) by { reveal Run(); }
        stacks.Pop(stack, c, word);
        ShowsLess(seen, stack, below);
        assert wins ==> stacks.runs.WinsIn(stack[1..], fewer, input, n - 1) by { reveal stacks.runs.WinsIn(); }
        next, m := Follow(Popped(seen), fewer, a, fuel, seen.top, stack[1..], word, below, rest, n - 1);
      } else {
        var t := Move(stack[0], c.left);
        assert t != None && o == Run(On(t, seen), Acting, a, fuel, popped) by { reveal Run(); }
        stacks.Top(stack, c, word);
        stacks.Goto(stack, c.left, word);
        ShowsMore(seen, stack, below, t);
        assert wins ==> stacks.runs.WinsIn([t] + stack, Acting, input, n - 1) by { reveal stacks.runs.WinsIn(); }
        next, m := Follow(On(t, seen), Acting, a, fuel, popped, [t] + stack, word, below, rest, n - 1);
      }
    }

    lemma Packing(seen: Seen, shown: bool, i: Id, to: Id, stack: seq<Id>, below: seq<Id>)
      requires 0 <= i <= to <= Length(edges.model.push.items) && Packs(seen, shown, i, to)
      requires stacks.IsPath(stack) && Shows(seen, stack, below) && (seen.Nothing? ==> shown)
      ensures Packed(stack, shown) == edges.model.push.items[i..to] + below
      decreases seen
    {
      reveal Packs(), Shows(), Packed(), stacks.IsPath();
      if seen.On? && seen.top != Base {
        var items, j := edges.model.push.items, if shown then i + 1 else i;
        assert items[i..to] == (if shown then [At(symbols, stack[0])] else []) + items[j..to];
        if seen.rest.On? {
          Packing(seen.rest, At(beneath, seen.top) < 0, j, to, stack[1..], below);
        } else {
          assert j == to;
        }
      }
    }

    ghost function StackOf(stack: seq<Id>): seq<Id> reads * { Packed(stack, true) + [Bottom] }

    lemma Replaces(e: Id, seen: Seen, stack: seq<Id>, next: seq<Id>)
      requires stack != [] && (stack[0] == Base <==> |stack| == 1) && Pushes(e, stack[0], seen)
      requires stacks.IsPath(next) && Shows(seen, next, Packed(stack, false))
      ensures StackOf(next) == edges.model.push.Row(e) + StackOf(stack)[1..]
    {
      hide At;
      reveal Pushes();
      var push, below := edges.model.push, Packed(stack, false);
      if stack[0] == Base {
        Packing(seen, true, push.From(e), push.To(e) - 1, next, below);
        assert below == [] == Packed(stack, true) by { reveal Packed(); }
        assert push.items[push.To(e) - 1] == Bottom by { reveal At; }
        KeepsBottom(push, e, Packed(next, true), Packed(stack, true));
      } else {
        Packing(seen, true, push.From(e), push.To(e), next, below);
        assert |Packed(stack, true)| > 0 && Packed(stack, true)[1..] == below by { reveal Packed(); }
        KeepsRest(push.Row(e), Packed(next, true), Packed(stack, true));
      }
    }

    lemma KeepsBottom(push: Rows, e: Id, after: seq<Id>, before: seq<Id>)
      requires push.From(e) < push.To(e) && push.items[push.To(e) - 1] == Bottom
      requires before == [] && after == push.items[push.From(e)..push.To(e) - 1] + []
      ensures after + [Bottom] == push.Row(e) + (before + [Bottom])[1..]
    {
      assert push.Row(e) == push.items[push.From(e)..push.To(e) - 1] + [Bottom];
    }

    lemma KeepsRest(push: seq<Id>, after: seq<Id>, before: seq<Id>)
      requires |before| > 0 && after == push + before[1..]
      ensures after + [Bottom] == push + (before + [Bottom])[1..]
    {
    }

    // The automaton in state q stands for the parser with this stack, which has consumed this word.
    ghost predicate Stands(q: Id, stack: seq<Id>, consumed: seq<Id>) reads * {
      stack != [] && heads.Number(q, stack[0]) != None && stacks.Explains(stack, ControlOf(q), consumed)
    }

    ghost function Held(q: Id): seq<Id> reads * { if ControlOf(q).Acting? then [] else [At(events, q)] }

    lemma Served(q: Id, stack: seq<Id>, consumed: seq<Id>)
      requires IsClosed() && Stands(q, stack, consumed)
      ensures IsServed(q, stack[0]) && StackOf(stack)[0] == SymbolOf(stack[0])
    {
      hide At;
      assert HeadIsServed(heads.Number(q, stack[0])) by { reveal IsClosed(); }
      stacks.Top(stack, ControlOf(q), consumed);
      reveal Packed();
    }

    lemma Uncover(q: Id, s: Id, t: Id)
      requires IsClosed() && uncovered.Number(q, t) != None && stacks.Follows(s, t)
      ensures heads.Number(q, s) != None
    {
      hide At;
      Lies(s, t);
      assert AllAreHeads(uncovered.Number(q, t)) by { reveal IsClosed(); }
      assert IsHead(uncovered.Number(q, t), Find(predecessors, t, s)) by { reveal AllAreHeads(); }
    }

    lemma Take(e: Id, q: Id, stack: seq<Id>, consumed: seq<Id>, rest: seq<Id>,
      n: int) returns (next: seq<Id>, more: seq<Id>, m: int)
      requires IsClosed() && stacks.IsSound() && Stands(q, stack, consumed)
      requires 0 <= e < edges.Count() && At(edges.model.source, e) == q && edges.Top(e) == SymbolOf(stack[0])
      ensures Stands(edges.Target(e), next, more) && StackOf(next) == edges.model.push.Row(e) + StackOf(stack)[1..]
      ensures more + Held(edges.Target(e)) == consumed + [Lookahead(e)] && (edges.Event(e) >= 0 <==> ControlOf(q).Acting?) && m < n
      ensures stacks.runs.WinsIn(stack, ControlOf(q), [Lookahead(e)] + rest, n) ==>
                stacks.runs.WinsIn(next, ControlOf(edges.Target(e)), Held(edges.Target(e)) + rest, m)
    {
      hide At, StackOf, SymbolOf, edges.Top, edges.Popped, edges.model.push.Row;
      Served(q, stack, consumed);
      assert At(tops, edges.Top(e)) == stack[0] by { reveal IsServed(); }
      assert EdgeIsRun(e) by { reveal IsClosed(); }
      reveal EdgeIsRun(), IsOutcome();
      var seen, a, below := On(stack[0], Nothing), Lookahead(e), Packed(stack, false);
      var o := Run(seen, ControlOf(q), a, MostReductions, None);
      assert Shows(seen, stack, below) by { reveal Shows(); }
      next, m := Follow(seen, ControlOf(q), a, MostReductions, None, stack, consumed, below, rest, n);
      more := if o.control.Acting? then consumed + [a] else consumed;
      stacks.Top(stack, ControlOf(q), consumed);
      stacks.Top(next, o.control, more);
      Replaces(e, o.seen, stack, next);
      if o.seen.On? {
        assert next[0] == o.seen.top by { reveal Shows(); }
      } else {
        Uncover(edges.Target(e), next[0], o.popped);
      }
      assert [] + rest == rest;
    }

    lemma Describe(e: Id) returns (edge: Edge<Id>)
      requires IsClosed() && 0 <= e < edges.Count()
      ensures edge == edges.model.EdgeAt(e) && edge in edges.A().edges
      ensures edge.source == At(edges.model.source, e) && edge.target == edges.Target(e)
      ensures edge.pop == [edges.Top(e)] && edge.push == edges.model.push.Row(e)
      ensures Output(edge) == if edges.Event(e) < 0 then [] else [edges.Event(e)]
    {
      assert EdgeIsRun(e) by { reveal IsClosed(); }
      assert edges.Popped(e) == 1 by { reveal EdgeIsRun(); }
      edge := edges.Describe(e);
    }

    // ---- It marks no more ----

    lemma AtFirst()
      requires Starts()
      ensures Stands(edges.model.initial, [Base], []) && Start(edges.A()) == Configuration(edges.model.initial, [], StackOf([Base]))
    {
      edges.Basics();
      stacks.AtFirst();
      assert StackOf([Base]) == [Bottom] by { reveal Packed(); }
    }

    ghost predicate IsMeant(c: Configuration<Id>, stack: seq<Id>, consumed: seq<Id>) reads * {
      Stands(c.state, stack, consumed) && c.stack == StackOf(stack) && c.word == consumed + Held(c.state)
    }

    lemma StaysMeant(c: Configuration<Id>, edge: Edge<Id>, stack: seq<Id>, consumed: seq<Id>) returns (next: seq<Id>, more: seq<Id>)
      requires IsClosed() && stacks.IsSound() && IsMeant(c, stack, consumed) && edge in edges.A().edges && Enables(c, edge)
      ensures IsMeant(After(c, edge), next, more)
    {
      hide At, SymbolOf, edges.Top, edges.model.push.Row;
      var e := edges.NumberOf(edge);
      var _ := Describe(e);
      Served(c.state, stack, consumed);
      assert edge.pop[0] == c.stack[0];
      var m;
      next, more, m := Take(e, c.state, stack, consumed, [], 0);
      assert c.word + Output(edge) == consumed + [Lookahead(e)];
    }

    lemma Meaning(d: seq<Configuration<Id>>) returns (stack: seq<Id>, consumed: seq<Id>)
      requires IsClosed() && stacks.IsSound() && Starts() && IsInitialDerivation(edges.A(), d)
      ensures IsMeant(Last(d), stack, consumed)
      decreases |d|
    {
      hide Step, IsMarking, Stands, StackOf, After, At;
      if |d| == 1 {
        AtFirst();
        stack, consumed := [Base], [];
      } else {
        var before, edge := Derivations.LastStep(edges.A(), d);
        stack, consumed := Meaning(before);
        stack, consumed := StaysMeant(Last(before), edge, stack, consumed);
      }
    }

    lemma MarksNoMore(word: seq<Id>)
      requires IsClosed() && stacks.IsSound() && Starts() && word in MarkedLanguage(edges.A())
      ensures word in GrammarLanguage(stacks.runs.given.Meaning())
    {
      hide Step, GrammarLanguage, At;
      var c :| Reachable(edges.A(), c) && c.state in edges.A().marking && c.word == word;
      var d :| IsInitialDerivation(edges.A(), d) && Last(d) == c;
      var stack, consumed := Meaning(d);
      Served(c.state, stack, consumed);
      edges.Basics();
      reveal IsServed();
      assert consumed == word;
      stacks.AtLast(stack, word);
    }

    // ---- It marks no less ----

    lemma Offered(q: Id, stack: seq<Id>, input: seq<Id>, n: int)
      requires stack != [] && input != [] && ControlOf(q).Acting? && IsServed(q, stack[0])
      requires stacks.runs.WinsIn(stack, Acting, input, n)
      ensures HasEdge(q, stack[0], input[0])
    {
      var s, a, moves, reductions := stack[0], input[0], stacks.runs.machine.moves, stacks.runs.machine.reductions;
      assert 0 <= a != stacks.runs.listing.end && (moves.Get(s, -1 - a) != None || reductions.Get(s, a) != None) by {
        reveal stacks.runs.WinsIn();
      }
      reveal IsServed(), OffersAll(), moves.Get(), moves.keys.Number();
      if moves.Get(s, -1 - a) != None {
        assert OffersEntry(q, s, moves.keys.rows, true, Find(moves.keys.rows, s, -1 - a));
      } else {
        assert OffersEntry(q, s, reductions.keys.rows, false, Find(reductions.keys.rows, s, a));
      }
    }

    lemma EdgeFor(q: Id, stack: seq<Id>, word: seq<Id>, n: int) returns (e: Id, rest: seq<Id>)
      requires stack != [] && IsServed(q, stack[0]) && stacks.runs.WinsIn(stack, ControlOf(q), Held(q) + word, n)
      requires ControlOf(q).Reducing? || word != []
      ensures 0 <= e < edges.Count() && At(edges.model.source, e) == q && edges.Top(e) == SymbolOf(stack[0])
      ensures Held(q) + word == [Lookahead(e)] + rest && word == (if ControlOf(q).Acting? then [edges.Event(e)] else []) + rest
    {
      hide At, SymbolOf, edges.Top;
      var event := None;
      rest := word;
      if ControlOf(q).Acting? {
        assert Held(q) + word == word;
        Offered(q, stack, word, n);
        event, rest := word[0], word[1..];
      }
      assert HasEdge(q, stack[0], event) by { reveal IsServed(); }
      reveal HasEdge();
      e := edges.With(q, SymbolOf(stack[0]), event);
    }

    lemma Accepts(q: Id, stack: seq<Id>, consumed: seq<Id>, word: seq<Id>, n: int)
      requires IsClosed() && stacks.IsSound() && Stands(q, stack, consumed)
      requires stacks.runs.WinsIn(stack, ControlOf(q), Held(q) + word, n)
      ensures Derivations.Accepts(edges.A(), false, q, StackOf(stack), word)
      decreases n
    {
      hide At, SymbolOf, Lookahead, edges.Top, edges.model.push.Row;
      Served(q, stack, consumed);
      assert n > 0 by { reveal stacks.runs.WinsIn(); }
      if ControlOf(q).Acting? && word == [] {
        assert q in edges.A().marking by { edges.Basics(); reveal stacks.runs.WinsIn(), IsServed(); }
        Derivations.AcceptsHere(edges.A(), false, q, StackOf(stack));
      } else {
        var e, rest := EdgeFor(q, stack, word, n);
        var edge := Describe(e);
        var next, more, m := Take(e, q, stack, consumed, rest, n);
        Accepts(edge.target, next, more, rest, m);
        Derivations.AcceptsAfter(edges.A(), false, edge, StackOf(stack), rest);
      }
    }

    // The theorem of this file.
    lemma KeepsLanguage()
      requires RunsParser()
      ensures MarkedLanguage(edges.A()) == GrammarLanguage(stacks.runs.given.Meaning())
    {
      hide MarkedLanguage, UnmarkedLanguage, GrammarLanguage, Stands, StackOf;
      forall word | word in MarkedLanguage(edges.A()) ensures word in GrammarLanguage(stacks.runs.given.Meaning()) {
        MarksNoMore(word);
      }
      forall word | word in GrammarLanguage(stacks.runs.given.Meaning()) ensures word in MarkedLanguage(edges.A()) {
        var n := stacks.runs.WinsOn(word);
        AtFirst();
        assert Held(edges.model.initial) + word == word;
        Accepts(edges.model.initial, [Base], [], word, n);
        Derivations.InLanguage(edges.A(), false, word);
      }
    }
  }
}
