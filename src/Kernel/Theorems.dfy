include "Corners.dfy"
include "Duties.dfy"
include "Facts.dfy"
include "Heads.dfy"
include "Items.dfy"
include "Loops.dfy"
include "Losers.dfy"
include "LrAutomaton.dfy"
include "Map.dfy"
include "Mirror.dfy"
include "ParserCopy.dfy"
include "ParserMap.dfy"
include "Parsing.dfy"
include "Pushes.dfy"
include "Simulation.dfy"
include "Substitutions.dfy"
include "Triples.dfy"
include "Unfolding.dfy"

// The entry points. Each takes models and evidence that are made of plain arrays, and requires nothing of them. If it
// answers true, the claim holds of the models' Meaning (Encoding.dfy) by the definitions of Spec.dfy.
module Theorems {
  import opened Spec
  import opened Encoding
  import opened Edges
  import opened Closure
  import opened Facts
  import opened GrammarMap
  import opened Joints
  import opened Map
  import opened ParserMap
  import opened Problems
  import opened RuleTrees
  import opened Reading
  import opened Simulation
  import opened Substitutions
  import Corners
  import Derivations
  import Duties
  import Heads
  import Items
  import Loops
  import Losers
  import LrAutomaton
  import Mirror
  import ParserCopy
  import Parsing
  import Pushes
  import Silence
  import Trimming
  import Triples
  import Unfolding

  // Which properties are claimed. They share the check of one table.
  datatype Claims = Claims(deterministic: bool, accessible: bool, deadlockFree: bool, lifelockFree: bool, blockfree: bool, empty: bool)

  // The tables are about the automaton itself, or about its reader if an edge pops several symbols.
  datatype Tables = Own(table: Table, quiet: Table, facts: FactList) | OfAReader(reader: Reader, quiet: Table, facts: FactList, copies: Ids)

  function HasProperties(model: Model, claims: Claims, t: Tables): (ok: bool) reads *
    ensures ok && claims.deterministic ==> Deterministic(model.Meaning())
    ensures ok && claims.accessible ==> Accessible(model.Meaning())
    ensures ok && claims.deadlockFree ==> DeadlockFree(model.Meaning())
    ensures ok && claims.lifelockFree ==> LifelockFree(model.Meaning())
    ensures ok && claims.blockfree ==> Blockfree(model.Meaning())
    ensures ok && claims.empty ==> MarkedLanguage(model.Meaning()) == iset{}
  {
    match t
    case Own(table, quiet, facts) =>
      && table.edges.model == model && facts.edges == table.edges && table.IsInvariant() && facts.AllFollow()
      && (claims.deterministic ==> Heads.NoHeadHasRivals(table) && (Heads.DeterministicByHeads(table); true))
      && (claims.accessible ==> facts.AllIsUsed() && (facts.IsAccessible(); true))
      && (claims.deadlockFree ==> Heads.AllHeadsGoOn(table) && (Heads.NoDeadlock(table); true))
      && (claims.lifelockFree ==> Silence.RulesOutLifelocks(quiet, table) && (Silence.NoLifelock(quiet, table); true))
      && (claims.blockfree ==> facts.AllHeadsGetOn(table) && (facts.IsBlockfree(table); true))
      && (claims.empty ==> Heads.NoHeadMarks(table) && (Heads.NoWord(table); true))
    case OfAReader(r, quiet, facts, copies) =>
      && r.original.model == model && facts.edges == r.table.edges && r.IsReader() && facts.AllFollow()
      && (claims.deterministic ==> Heads.NoHeadHasRivals(r.table) && (Unfolding.IsDeterministic(r); true))
      && (claims.accessible ==>
            facts.AllIsUsed() && Unfolding.AllHaveCopies(r, copies) && (Unfolding.IsAccessible(r, facts, copies); true))
      && (claims.deadlockFree ==> Heads.AllHeadsGoOn(r.table) && (Unfolding.NoDeadlock(r); true))
      && (claims.lifelockFree ==> Silence.RulesOutLifelocks(quiet, r.table) && (Unfolding.NoLifelock(r, quiet); true))
      && (claims.blockfree ==> facts.AllHeadsGetOn(r.table) && (facts.IsBlockfree(r.table); Unfolding.IsBlockfree(r); true))
      && (claims.empty ==> Heads.NoHeadMarks(r.table) && (Heads.NoWord(r.table); Unfolding.SameLanguage(r, false); true))
  }

  // Most automata have no two edges that could clash at all, and need no table for this.
  function IsDeterministic(model: Model, edges: EdgeIndex): (ok: bool) reads *
    ensures ok ==> Deterministic(model.Meaning())
  {
    edges.model == model && edges.IsComplete() && Heads.NoGroupHasRivals(edges) && (Heads.DeterministicByGroups(edges); true)
  }

  function HasSameLanguage(first: Model, second: Model, unmarked: bool, forth: Inclusion, back: Inclusion): (ok: bool) reads *
    ensures ok && !unmarked ==> MarkedLanguage(first.Meaning()) == MarkedLanguage(second.Meaning())
    ensures ok && unmarked ==> UnmarkedLanguage(first.Meaning()) == UnmarkedLanguage(second.Meaning())
  {
    Includes(first, second, unmarked, forth) && Includes(second, first, unmarked, back)
  }

  datatype Both = Both(forth: Inclusion, back: Inclusion, unmarkedForth: Inclusion, unmarkedBack: Inclusion)

  // Both languages at once, so that a reader of the first automaton is checked only once.
  function HasSameLanguages(first: Model, second: Model, r: Reader?, e: Both): (ok: bool) reads *
    ensures ok ==> MarkedLanguage(first.Meaning()) == MarkedLanguage(second.Meaning())
    ensures ok ==> UnmarkedLanguage(first.Meaning()) == UnmarkedLanguage(second.Meaning())
  {
    var own := if r == null then first else r.table.edges.model;
    && (r != null ==> r.original.model == first && r.IsReader())
    && (r != null ==> (Unfolding.SameLanguage(r, false); Unfolding.SameLanguage(r, true); true))
    && HasSameLanguage(own, second, false, e.forth, e.back) && HasSameLanguage(own, second, true, e.unmarkedForth, e.unmarkedBack)
  }

  // The smaller or the larger automaton can be replaced by its reader.
  datatype Inclusion =
    | ByMap(mapping: Mapping)
    | BySimulation(product: Product)
    | OfReader(reader: Reader, inner: Inclusion)
    | InReader(reader: Reader, inner: Inclusion)

  opaque function Includes(small: Model, large: Model, unmarked: bool, evidence: Inclusion): (ok: bool) reads *
    ensures ok ==> Derivations.Language(small.Meaning(), unmarked) <= Derivations.Language(large.Meaning(), unmarked)
    decreases evidence
  {
    match evidence
    case ByMap(m) =>
      m.from.model == small && m.into.model == large && m.unmarked == unmarked && m.IsMap() && (m.Includes(); true)
    case BySimulation(p) =>
      p.leader.own.model == small && p.follower.own.model == large && p.unmarked == unmarked && p.IsSimulation() && (p.Includes(); true)
    case OfReader(r, inner) =>
      && r.original.model == small && r.IsReader() && Includes(r.table.edges.model, large, unmarked, inner)
      && (Unfolding.SameLanguage(r, unmarked); true)
    case InReader(r, inner) =>
      && r.original.model == large && r.IsReader() && Includes(small, r.table.edges.model, unmarked, inner)
      && (Unfolding.SameLanguage(r, unmarked); true)
  }

  // ---- Grammars ----

  function IsLr1(grammar: GrammarModel, listing: Embedding, added: Id, machine: Items.Machine): (ok: bool) reads *
    ensures ok ==> Lr1(grammar.Meaning())
  {
    Items.ShowsLr1(grammar, listing, added, machine) && (Items.ByMachine(grammar, listing, added, machine); true)
  }

  function DerivesNothing(grammar: GrammarModel, grading: Trimming.Grading): (ok: bool) reads *
    ensures ok ==> GrammarLanguage(grammar.Meaning()) == iset{}
  {
    && grading.grammar == grammar && grading.IsClosed()
    && At(grading.grades, grammar.start) < Trimming.Productive && (grading.HasNoWord(); true)
  }

  function HasSameWords(first: GrammarModel, second: GrammarModel, forth: Embedding, back: Embedding): (ok: bool) reads *
    ensures ok ==> GrammarLanguage(first.Meaning()) == GrammarLanguage(second.Meaning())
  {
    && ShowsInclusion(first, second, forth) && ShowsInclusion(second, first, back)
    && (HasNoMoreWords(first, second, forth); HasNoMoreWords(second, first, back); true)
  }

  function HasEnclosedWords(first: GrammarModel, second: GrammarModel, end: Id, added: Id, forth: Embedding, back: Embedding)
    : (ok: bool) reads *
    ensures ok ==> GrammarLanguage(second.Meaning()) == Enclosed(GrammarLanguage(first.Meaning()), end)
  {
    ShowsEnclosure(first, second, end, added, forth, back) && (Enclosure(first, second, end, added, forth, back); true)
  }

  function HasMarkedWords(model: Model, grammar: GrammarModel, translation: Triples.Translation): (ok: bool) reads *
    ensures ok ==> MarkedLanguage(model.Meaning()) == GrammarLanguage(grammar.Meaning())
  {
    && translation.edges.model == model && translation.grading.grammar == grammar
    && translation.IsTranslation() && (translation.KeepsLanguage(); true)
  }

  opaque function Derivable(small: GrammarModel, large: GrammarModel, s: Substitution): (ok: bool) reads *
    ensures ok ==> GrammarLanguage(small.Meaning()) <= GrammarLanguage(large.Meaning())
  {
    s.from == small && s.into == large && s.IsSubstitution() && (s.Includes(); true)
  }

  opaque function MarksByLeftCorners(grammar: GrammarModel, model: Model, walk: Corners.Walk, roster: Duties.Roster): (ok: bool) reads *
    ensures ok ==> GrammarLanguage(grammar.Meaning()) == MarkedLanguage(model.Meaning())
  {
    && walk.grammar == grammar == roster.grammar && walk.edges.model == model == roster.model
    && walk.IsWalk() && roster.IsRoster() && (walk.MarksAll(); roster.MarksNoMore(); true)
  }

  opaque function RunsLrParser(grammar: GrammarModel, model: Model, driver: LrAutomaton.Driver): (ok: bool) reads *
    ensures ok ==> GrammarLanguage(grammar.Meaning()) == MarkedLanguage(model.Meaning())
  {
    driver.stacks.runs.given == grammar && driver.edges.model == model && driver.RunsParser() && (driver.KeepsLanguage(); true)
  }

  // ---- Chains ----

  // The evidence leads from the first model to the last through models of its own, such as the outputs of the twelve steps.
  datatype Chain = Final(link: Link) | Via(link: Link, next: Subject, rest: Chain)

  function {:tailrecursion} HasSameMarkedLanguage(first: Subject, last: Subject, chain: Chain): (ok: bool) reads *
    ensures ok ==> first.Marked() == last.Marked()
    decreases chain
  {
    if chain.Final? then Links(first, last, chain.link)
    else if !Links(first, chain.next, chain.link) then false
    else HasSameMarkedLanguage(chain.next, last, chain.rest)
  }

  datatype Link =
    | Inclusions(forth: Inclusion, back: Inclusion)
    | Embeddings(into: Embedding, outOf: Embedding)
    | ByTriples(translation: Triples.Translation)
    | ByTables(wrap: Embedding, unwrap: Embedding, tables: Parsing.Tables)
    | ByRules(there: ParserMapping, home: ParserMapping)
    | ByEdges(edges: EdgeIndex, there: ParserMapping, home: ParserMapping)
    | ByShortening(shortening: Pushes.Shortening)
    | BySubstitutions(forwards: Substitution, backwards: Substitution)
    | ByLeftCorners(walk: Corners.Walk, roster: Duties.Roster)
    | ByLrParser(driver: LrAutomaton.Driver)
    | ByMirror(mirror: Mirror.Reflection)
    | Reversed(link: Link)

  opaque function Links(a: Subject, b: Subject, link: Link): (ok: bool) reads *
    ensures ok ==> a.Marked() == b.Marked()
    decreases link
  {
    match link
    case Inclusions(forth, back) => a.OfAutomaton? && b.OfAutomaton? && HasSameLanguage(a.automaton, b.automaton, false, forth, back)
    case Embeddings(into, outOf) => a.OfGrammar? && b.OfGrammar? && HasSameWords(a.grammar, b.grammar, into, outOf)
    case ByTriples(translation) => a.OfAutomaton? && b.OfGrammar? && HasMarkedWords(a.automaton, b.grammar, translation)
    case ByTables(wrap, unwrap, tables) =>
      && a.OfGrammar? && b.OfParser? && HasEnclosedWords(a.grammar, tables.firsts.grammar, b.parser.end, tables.added, wrap, unwrap)
      && ParsesGrammar(tables.firsts.grammar, b.parser, tables) && (Parsing.Disclose(a.Marked(), b.Marked(), b.parser.end); true)
    case ByRules(there, home) => a.OfParser? && b.OfParser? && ParsersAgree(a.parser, b.parser, there, home)
    case ByEdges(edges, there, home) => a.OfParser? && b.OfAutomaton? && AgreesWithParser(a.parser, b.automaton, edges, there, home)
    case ByShortening(s) => a == OfAutomaton(s.long) && b == OfAutomaton(s.short) && s.IsShortening() && (s.KeepsLanguage(); true)
    case BySubstitutions(there, home) =>
      a.OfGrammar? && b.OfGrammar? && Derivable(a.grammar, b.grammar, there) && Derivable(b.grammar, a.grammar, home)
    case ByLeftCorners(walk, roster) => a.OfGrammar? && b.OfAutomaton? && MarksByLeftCorners(a.grammar, b.automaton, walk, roster)
    case ByLrParser(driver) => a.OfGrammar? && b.OfAutomaton? && RunsLrParser(a.grammar, b.automaton, driver)
    case ByMirror(m) => a == OfParser(m.parser) && b == OfAutomaton(m.edges.model) && m.IsMirror() && (m.SameLanguage(); true)
    case Reversed(other) => Links(b, a, other)
  }

  // ---- Parsers ----

  function IsDeterministicParser(parser: ParserModel, rules: RuleTree): (ok: bool) reads *
    ensures ok ==> DeterministicParser(parser.Meaning())
  {
    rules.parser == parser && rules.IsComplete() && (rules.IsDeterministic(); true)
  }

  function IsLifelockFreeParser(parser: ParserModel, rules: RuleTree, lookaheads: Ids): (ok: bool) reads *
    ensures ok ==> LifelockFreeParser(parser.Meaning())
  {
    rules.parser == parser && rules.RulesOutLifelocks(lookaheads) && (rules.NoLifelock(lookaheads); true)
  }

  // The same two checks for an automaton, which then needs no table. The other claims are not looked at.
  function HasPropertiesAsParser(model: Model, claims: Claims, edges: EdgeIndex, rules: RuleTree, lookaheads: Ids): (ok: bool) reads *
    ensures ok && claims.deterministic ==> Deterministic(model.Meaning())
    ensures ok && claims.lifelockFree ==> LifelockFree(model.Meaning())
  {
    var copy := rules.parser;
    && edges.model == model && ParserCopy.IsCopy(model, copy)
    && (claims.deterministic ==> IsDeterministicParser(copy, rules) && (ParserCopy.IsDeterministic(edges, copy); true))
    && (claims.lifelockFree ==> IsLifelockFreeParser(copy, rules, lookaheads) && (ParserCopy.NoLifelock(edges, copy); true))
  }

  // The other properties are those of an automaton that mirrors the parser.
  function ParserHasProperties(parser: ParserModel, claims: Claims, m: Mirror.Reflection, t: Tables, used: Ids, reached: Ids)
    : (ok: bool) reads *
    ensures ok ==> !claims.deterministic && !claims.lifelockFree
    ensures ok && claims.accessible ==> AccessibleParser(parser.Meaning(), parser.States())
    ensures ok && claims.deadlockFree ==> DeadlockFreeParser(parser.Meaning())
    ensures ok && claims.blockfree ==> BlockfreeParser(parser.Meaning())
    ensures ok && claims.empty ==> MarkedByParser(parser.Meaning()) == iset{}
  {
    hide Accessible, DeadlockFree, Blockfree, AccessibleParser, DeadlockFreeParser, BlockfreeParser;
    && m.parser == parser && !claims.deterministic && !claims.lifelockFree && m.IsPart() && HasProperties(m.edges.model, claims, t)
    && (claims.deadlockFree || claims.blockfree || claims.empty ==> m.IsWhole())
    && (claims.accessible ==> m.Covers(used, reached) && (m.IsAccessible(used, reached); true))
    && (claims.deadlockFree ==> (m.NoDeadlock(); true))
    && (claims.blockfree ==> (m.IsBlockfree(); true))
    && (claims.empty ==> (m.SameLanguage(); true))
  }

  function ParsesGrammar(grammar: GrammarModel, parser: ParserModel, tables: Parsing.Tables): (ok: bool) reads *
    ensures ok ==> GrammarLanguage(grammar.Meaning()) == Enclosed(MarkedByParser(parser.Meaning()), parser.end)
  {
    tables.firsts.grammar == grammar && tables.P() == parser && tables.IsParser() && (tables.HasLanguage(); true)
  }

  function ParsersAgree(first: ParserModel, second: ParserModel, forth: ParserMapping, back: ParserMapping): (ok: bool) reads *
    ensures ok ==> MarkedByParser(first.Meaning()) == MarkedByParser(second.Meaning())
    ensures ok ==> GeneratedByParser(first.Meaning()) == GeneratedByParser(second.Meaning())
  {
    && forth.from.parser == back.into.rules.parser == first && back.from.parser == forth.into.rules.parser == second
    && forth.IsMap() && back.IsMap() && (forth.Includes(); back.Includes(); true)
  }

  function AgreesWithParser(parser: ParserModel, model: Model, edges: EdgeIndex, forth: ParserMapping, back: ParserMapping)
    : (ok: bool) reads *
    ensures ok ==> MarkedByParser(parser.Meaning()) == MarkedLanguage(model.Meaning())
    ensures ok ==> GeneratedByParser(parser.Meaning()) == UnmarkedLanguage(model.Meaning())
  {
    var copy := back.from.parser;
    && edges.model == model && ParserCopy.IsCopy(model, copy) && ParsersAgree(parser, copy, forth, back)
    && (ParserCopy.SameLanguage(edges, copy, true); ParserCopy.SameLanguage(edges, copy, false); true)
  }

  // ---- Supervisors ----

  function Supervises(task: Task, result: Model, goals: Loops.Goals, loop: Joint, standIns: StandIns): (ok: bool) reads *
    ensures ok && goals.controllable ==> Controllable(task.Meaning(), UnmarkedLanguage(result.Meaning()))
    ensures ok && goals.within ==> Within(task.Meaning(), result.Meaning())
  {
    && loop.task == task && loop.table.edges.model == result && loop.IsSound() && StandIn(loop, standIns, 0) && Loops.Conforms(loop, goals)
    && (goals.controllable ==> (Loops.IsControllable(loop, goals); true))
    && (goals.within ==> (Loops.IsWithin(loop, goals); true))
  }

  function IsLeastRestrictive(task: Task, result: Model, plant: Losers.Strategy, standIns: StandIns): (ok: bool) reads *
    ensures ok ==> LeastRestrictive(task.Meaning(), MarkedLanguage(result.Meaning()))
  {
    && plant.joint.task == task && plant.result.own.model == result && plant.result.Starts()
    && plant.Wins() && StandIn(plant.joint, standIns, 0) && (plant.IsLeastRestrictive(MarkedLanguage(result.Meaning())); true)
  }

  function HasNoSupervisor(task: Task, plant: Losers.Strategy, standIns: StandIns): (ok: bool) reads *
    ensures ok ==> LeastRestrictive(task.Meaning(), iset{})
  {
    && plant.joint.task == task && !plant.HasResult()
    && plant.Wins() && StandIn(plant.joint, standIns, 0) && (plant.IsLeastRestrictive(iset{}); true)
  }

  // The specifications, taken as they are for a supervisor, never refuse an uncontrollable event.
  function IsControllable(task: Task, loop: Joint, standIns: StandIns): (ok: bool) reads *
    ensures ok ==> Controllable(task.Meaning(), JointlyGenerated(task.Meaning()))
  {
    var goals := Loops.Goals(controllable := true, within := false, whole := true);
    Supervises(task, loop.table.edges.model, goals, loop, standIns) && (Loops.IsWhole(loop, goals); true)
  }

  // The evidence may run another automaton in place of a plant or a specification, if both of their languages are the same.
  datatype Likeness =
    | Same
    | Alike(next: Model, forth: Inclusion, back: Inclusion, unmarkedForth: Inclusion, unmarkedBack: Inclusion, further: Likeness)

  type StandIns = a: array<Likeness> | a.Length < 0x7fff_ffff witness *

  opaque function {:tailrecursion} AreAlike(given: Model, standIn: Model, e: Likeness): (ok: bool) reads *
    ensures ok ==> MarkedLanguage(given.Meaning()) == MarkedLanguage(standIn.Meaning())
    ensures ok ==> UnmarkedLanguage(given.Meaning()) == UnmarkedLanguage(standIn.Meaning())
    decreases e
  {
    if e.Same? then given == standIn
    else if !HasSameLanguage(given, e.next, false, e.forth, e.back) then false
    else if !HasSameLanguage(given, e.next, true, e.unmarkedForth, e.unmarkedBack) then false
    else AreAlike(e.next, standIn, e.further)
  }

  opaque function {:tailrecursion} StandIn(joint: Joint, evidence: StandIns, i: Id): (ok: bool) reads *
    ensures ok ==> 0 <= i && forall j | i <= j < joint.Count() :: joint.parts[j].StandsIn()
    decreases joint.Count() as int - i as int
  {
    if i < 0 then false
    else if i >= joint.Count() then true
    else if i >= evidence.Length as Id || !AreAlike(joint.parts[i].given.model, joint.parts[i].side.own.model, evidence[i]) then false
    else StandIn(joint, evidence, i + 1)
  }
}
