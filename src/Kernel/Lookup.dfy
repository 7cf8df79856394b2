include "Encoding.dfy"

// Looking things up in evidence. A search finds what it should only if the rows are sorted, but whatever it finds is right,
// and it always finds the same. The proofs need no more, so nothing checks the order.
module Lookup {
  import opened Encoding

  opaque function {:tailrecursion} Search(items: Ids, low: Id, high: Id, key: Id): (i: Id) reads *
    requires 0 <= low <= high <= Length(items)
    ensures i == None || (low <= i < high && At(items, i) == key)
    decreases high - low
  {
    if low == high then None else
    var middle := low + (high - low) / 2;
    if items[middle] == key then middle
    else if items[middle] < key then Search(items, middle + 1, high, key)
    else Search(items, low, middle, key)
  }

  // The place of the key among the items of row r.
  function Find(rows: Rows, r: Id, key: Id): Id reads * {
    Search(rows.items, rows.From(r), rows.To(r), key)
  }

  // A numbered list of pairs, sorted by their first halves. The second halves are the items of rows.
  class Pairs {
    const rows: Rows
    const firsts: Ids

    constructor (rows: Rows, firsts: Ids) {
      this.rows, this.firsts := rows, firsts;
    }

    function Count(): Id { Length(rows.items) }

    function First(i: Id): Id reads * { At(firsts, i) }

    function Second(i: Id): Id reads * { At(rows.items, i) }

    opaque function Number(first: Id, second: Id): (i: Id) reads *
      ensures i == None || (0 <= i < Count() && First(i) == first >= 0 && Second(i) == second)
    {
      var i := Find(rows, first, second);
      if first >= 0 && First(i) == first then i else None
    }
  }
}
