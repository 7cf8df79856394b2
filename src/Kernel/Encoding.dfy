include "Spec.dfy"

// How an automaton is handed to the kernel as arrays, and which automaton of Spec.dfy those arrays stand for. The theorems
// speak of Model.Meaning, so this file is part of what they say. Arrays with any content have a meaning.
//
// The kernel never writes, so its functions declare "reads *" and all see the same arrays.
module Encoding {
  import opened Spec

  newtype Id = x: int | -0x8000_0000 <= x < 0x8000_0000

  // No array of .NET is longer.
  type Ids = a: array<Id> | a.Length < 0x7fff_ffff witness *

  const None: Id := -1
  const Bottom: Id := 0

  function Length(a: Ids): Id {
    a.Length as Id
  }

  function At(a: Ids, i: Id): Id reads * {
    if 0 <= i < Length(a) then a[i] else None
  }

  function Clamp(x: Id, low: Id, high: Id): Id {
    if x < low then low else if x > high then high else x
  }

  // A list of lists: row r is the items from starts[r] up to starts[r + 1].
  class Rows {
    const starts: Ids
    const items: Ids

    constructor (starts: Ids, items: Ids) {
      this.starts, this.items := starts, items;
    }

    opaque function From(r: Id): (i: Id) reads *
      ensures 0 <= i <= Length(items)
    {
      Clamp(At(starts, r), 0, Length(items))
    }

    opaque function To(r: Id): (i: Id) reads *
      ensures From(r) <= i <= Length(items)
    {
      if 0 <= r < Length(starts) then Clamp(At(starts, r + 1), From(r), Length(items)) else From(r)
    }

    function Row(r: Id): seq<Id> reads * {
      items[From(r)..To(r)]
    }
  }

  // State q exists unless marking[q] is None, and is marking if that is 1. Edge e has its parts at index e.
  class Model {
    const initial: Id
    const marking: Ids
    const source: Ids
    const event: Ids
    const pop: Rows
    const push: Rows
    const target: Ids

    constructor (initial: Id, marking: Ids, source: Ids, event: Ids, pop: Rows, push: Rows, target: Ids) {
      this.initial, this.marking := initial, marking;
      this.source, this.event, this.pop, this.push, this.target := source, event, pop, push, target;
    }

    opaque function EdgeAt(e: Id): Edge<Id> reads * {
      Edge(At(source, e), if At(event, e) < 0 then Silent else Event(At(event, e)), pop.Row(e), push.Row(e), At(target, e))
    }

    opaque function Meaning(): Automaton<Id> reads * {
      Automaton(
        states := set q | 0 <= q < marking.Length && marking[q] != None :: q as Id,
        edges := set e {:trigger source[e]} | 0 <= e < source.Length :: EdgeAt(e as Id),
        initial := initial,
        bottom := Bottom,
        marking := set q | 0 <= q < marking.Length && marking[q] == 1 :: q as Id)
    }
  }

  // On a right side, a nonterminal stands as its number, and event e as -1 - e.
  function Decode(code: Id): GrammarSymbol<Id> {
    if code < 0 then Terminal(-1 - code) else Nonterminal(code)
  }

  // Production p has its sides at index p.
  class GrammarModel {
    const start: Id
    const left: Ids
    const right: Rows

    constructor (start: Id, left: Ids, right: Rows) {
      this.start, this.left, this.right := start, left, right;
    }

    opaque function ProductionAt(p: Id): Production<Id> reads * {
      var codes := right.Row(p);
      Production(At(left, p), seq(|codes|, i requires 0 <= i < |codes| => Decode(codes[i])))
    }

    opaque function Meaning(): Grammar<Id> reads * {
      Grammar(set p {:trigger left[p]} | 0 <= p < left.Length :: ProductionAt(p as Id), start)
    }
  }

  function LabelOf(code: Id): Label<Id> {
    if code < 0 then Silent else Event(code)
  }

  // State q is marking if marking[q] is 1. Rule r has its parts at index r, and fixes its event if fixes[r] is 1.
  class ParserModel {
    const initial: Id
    const marking: Ids
    const end: Id
    const pop: Rows
    const event: Ids
    const push: Rows
    const fixes: Ids

    constructor (initial: Id, marking: Ids, end: Id, pop: Rows, event: Ids, push: Rows, fixes: Ids) {
      this.initial, this.marking, this.end := initial, marking, end;
      this.pop, this.event, this.push, this.fixes := pop, event, push, fixes;
    }

    opaque function RuleAt(r: Id): Rule<Id> reads * {
      Rule(pop.Row(r), LabelOf(At(event, r)), push.Row(r), At(fixes, r) == 1)
    }

    opaque ghost function States(): set<Id> reads * {
      set q {:trigger marking[q]} | 0 <= q < marking.Length :: q as Id
    }

    opaque function Meaning(): Parser<Id> reads * {
      Parser(
        rules := set r {:trigger event[r]} | 0 <= r < event.Length :: RuleAt(r as Id),
        initial := initial,
        marking := set q | 0 <= q < marking.Length && marking[q] == 1 :: q as Id,
        end := end)
    }
  }

  // A model of any kind that has a marked language.
  datatype Subject = OfAutomaton(automaton: Model) | OfGrammar(grammar: GrammarModel) | OfParser(parser: ParserModel) {
    ghost function Marked(): iset<seq<Id>> reads * {
      match this
      case OfAutomaton(a) => MarkedLanguage(a.Meaning())
      case OfGrammar(g) => GrammarLanguage(g.Meaning())
      case OfParser(p) => MarkedByParser(p.Meaning())
    }
  }
}
