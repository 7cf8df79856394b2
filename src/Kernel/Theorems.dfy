include "Facts.dfy"
include "Heads.dfy"
include "Map.dfy"
include "Simulation.dfy"

// The entry points. Each takes models and evidence that are made of plain arrays, and requires nothing of them. If it
// answers true, the claim holds of the models' Meaning (Encoding.dfy) by the definitions of Spec.dfy.
module Theorems {
  import opened Spec
  import opened Encoding
  import opened Edges
  import opened Closure
  import opened Facts
  import opened Map
  import opened Simulation
  import Derivations
  import Heads
  import Silence

  // Which properties are claimed. They share the check of one table.
  datatype Claims = Claims(deterministic: bool, accessible: bool, deadlockFree: bool, lifelockFree: bool, blockfree: bool, empty: bool)

  function HasProperties(model: Model, claims: Claims, table: Table, quiet: Table, facts: FactList): (ok: bool) reads *
    ensures ok && claims.deterministic ==> Deterministic(model.Meaning())
    ensures ok && claims.accessible ==> Accessible(model.Meaning())
    ensures ok && claims.deadlockFree ==> DeadlockFree(model.Meaning())
    ensures ok && claims.lifelockFree ==> LifelockFree(model.Meaning())
    ensures ok && claims.blockfree ==> Blockfree(model.Meaning())
    ensures ok && claims.empty ==> MarkedLanguage(model.Meaning()) == iset{}
  {
    && table.edges.model == model && facts.edges == table.edges && table.IsInvariant() && facts.AllFollow()
    && (claims.deterministic ==> Heads.NoHeadHasRivals(table) && (Heads.DeterministicByHeads(table); true))
    && (claims.accessible ==> facts.AllIsUsed() && (facts.IsAccessible(); true))
    && (claims.deadlockFree ==> Heads.AllHeadsGoOn(table) && (Heads.NoDeadlock(table); true))
    && (claims.lifelockFree ==> Silence.RulesOutLifelocks(quiet, table) && (Silence.NoLifelock(quiet, table); true))
    && (claims.blockfree ==> facts.AllHeadsGetOn(table) && (facts.IsBlockfree(table); true))
    && (claims.empty ==> Heads.NoHeadMarks(table) && (Heads.NoWord(table); true))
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

  datatype Inclusion = ByMap(mapping: Mapping) | BySimulation(product: Product)

  opaque function Includes(small: Model, large: Model, unmarked: bool, evidence: Inclusion): (ok: bool) reads *
    ensures ok ==> Derivations.Language(small.Meaning(), unmarked) <= Derivations.Language(large.Meaning(), unmarked)
  {
    match evidence
    case ByMap(m) =>
      m.from.model == small && m.into.model == large && m.unmarked == unmarked && m.IsMap() && (m.Includes(); true)
    case BySimulation(p) =>
      p.leader.own.model == small && p.follower.own.model == large && p.unmarked == unmarked && p.IsSimulation() && (p.Includes(); true)
  }
}
