include "Trimming.dfy"

// Rows, productions and edges as values that a checker can compare. Slicing an array would copy all of it.
module Values {
  import opened Spec
  import opened Encoding
  import Trimming

  opaque function RowOf(rows: Rows, r: Id): (row: seq<Id>) reads *
    ensures row == rows.Row(r)
  {
    var from, length := rows.From(r) as int, (rows.To(r) - rows.From(r)) as int;
    seq(length, i requires 0 <= i < length && 0 <= from + i < rows.items.Length reads rows.items => rows.items[from + i])
  }

  function Decoded(codes: seq<Id>): Form<Id> {
    seq(|codes|, i requires 0 <= i < |codes| => Decode(codes[i]))
  }

  opaque function ProductionOf(grammar: GrammarModel, p: Id): (production: Production<Id>) reads *
    ensures 0 <= p < Length(grammar.left) ==> production in grammar.Meaning().productions
  {
    var production := Production(At(grammar.left, p), Decoded(RowOf(grammar.right, p)));
    assert production == grammar.ProductionAt(p) by { reveal grammar.ProductionAt(); }
    assert 0 <= p < Length(grammar.left) ==> production in grammar.Meaning().productions by {
      if 0 <= p < Length(grammar.left) { var _ := Trimming.Describe(grammar, p); }
    }
    production
  }

  lemma NumberOfProduction(grammar: GrammarModel, production: Production<Id>) returns (p: Id)
    requires production in Trimmed(grammar.Meaning()).productions
    ensures 0 <= p < Length(grammar.left) && production == ProductionOf(grammar, p)
  {
    hide IsUsed;
    reveal ProductionOf(), grammar.ProductionAt();
    p := Trimming.NumberOf(grammar, production);
  }

  opaque function EdgeOf(model: Model, e: Id): (edge: Edge<Id>) reads *
    ensures 0 <= e < Length(model.source) ==> edge in model.Meaning().edges
  {
    var event := if At(model.event, e) < 0 then Silent else Event(At(model.event, e));
    var edge := Edge(At(model.source, e), event, RowOf(model.pop, e), RowOf(model.push, e), At(model.target, e));
    assert 0 <= e < Length(model.source) ==> edge in model.Meaning().edges by {
      reveal model.Meaning(), model.EdgeAt();
      assert edge == model.EdgeAt(e);
      assert 0 <= e < Length(model.source) ==> edge.source == model.source[e as int];
    }
    edge
  }

  lemma NumberOfEdge(model: Model, edge: Edge<Id>) returns (e: Id)
    requires edge in model.Meaning().edges
    ensures 0 <= e < Length(model.source) && edge == EdgeOf(model, e)
  {
    reveal model.Meaning(), model.EdgeAt(), EdgeOf();
    e :| 0 <= e < Length(model.source) && edge == model.EdgeAt(e);
  }

  lemma FrameOf(model: Model)
    ensures model.Meaning().initial == model.initial && model.Meaning().bottom == Bottom
    ensures forall q :: q in model.Meaning().marking <==> At(model.marking, q) == 1
  {
    reveal model.Meaning();
  }
}
