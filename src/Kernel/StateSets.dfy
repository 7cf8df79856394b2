include "Lookup.dfy"

// Numbered sets of states, as bit sets without their empty stretches. A set is a row of blocks. The item of a block is
// its position, and its bits say which of the 32 states from 32 * position on are members.
module StateSets {
  import opened Encoding
  import opened Lookup

  type Words = a: array<bv32> | a.Length < 0x7fff_ffff witness *

  // The proofs do not depend on which bit this is.
  opaque function Mask(k: Id): bv32
    requires 0 <= k < 32
  {
    1 << k
  }

  opaque predicate Meets(bits: bv32, mask: bv32) { bits & mask != 0 }

  opaque predicate Covers(large: bv32, small: bv32) { small & large == small }

  lemma MeetsMore(large: bv32, small: bv32, mask: bv32)
    requires Covers(large, small) && Meets(small, mask)
    ensures Meets(large, mask)
  {
    reveal Covers(), Meets();
  }

  class Sets {
    const blocks: Rows
    const bits: Words

    constructor (blocks: Rows, bits: Words) {
      this.blocks, this.bits := blocks, bits;
    }

    opaque function Bits(b: Id): bv32 reads * { if 0 <= b < bits.Length as Id then bits[b] else 0 }

    function Position(b: Id): Id reads * { At(blocks.items, b) }

    predicate InBlock(b: Id, s: Id) reads * { s >= 0 && Position(b) == s / 32 && Meets(Bits(b), Mask(s % 32)) }

    opaque ghost predicate Has(states: Id, s: Id) reads * {
      exists b | blocks.From(states) <= b < blocks.To(states) :: InBlock(b, s)
    }

    opaque function IsEmpty(states: Id): (ok: bool) reads *
      ensures ok ==> forall s :: !Has(states, s)
    {
      reveal Has();
      blocks.From(states) == blocks.To(states)
    }

    opaque function Contains(states: Id, s: Id): (ok: bool) reads *
      ensures ok ==> Has(states, s)
    {
      reveal Has();
      var b := Find(blocks, states, s / 32);
      b != None && InBlock(b, s)
    }

    ghost predicate IsCovered(b: Id, from: Id, to: Id) reads * {
      exists c | from <= c < to :: Position(c) == Position(b) && Covers(Bits(c), Bits(b))
    }

    // Merges the blocks of the small set from b on with those of the large one from c on.
    opaque function {:tailrecursion} Merge(b: Id, end: Id, c: Id, to: Id, ghost from: Id): (ok: bool) reads *
      requires 0 <= b <= end && from <= c <= to
      ensures ok ==> forall i | b <= i < end :: IsCovered(i, from, to)
      decreases end - b, to as int - c as int
    {
      if b == end then true
      else if c == to then false
      else if Position(c) != Position(b) then Merge(b, end, c + 1, to, from)
      else if !Covers(Bits(c), Bits(b)) then false
      else Merge(b + 1, end, c + 1, to, from)
    }

    opaque predicate IsSubset(small: Id, large: Id) reads * {
      || small == large
      || blocks.From(small) == blocks.To(small)
      || var first := Find(blocks, large, Position(blocks.From(small)));
         first != None && Merge(blocks.From(small), blocks.To(small), first, blocks.To(large), blocks.From(large))
    }

    lemma InSuperset(small: Id, large: Id, s: Id)
      requires IsSubset(small, large) && Has(small, s)
      ensures Has(large, s)
    {
      reveal IsSubset(), Has();
      if small != large {
        var b :| blocks.From(small) <= b < blocks.To(small) && InBlock(b, s);
        assert IsCovered(b, blocks.From(large), blocks.To(large));
        var c :| blocks.From(large) <= c < blocks.To(large) && Position(c) == Position(b) && Covers(Bits(c), Bits(b));
        MeetsMore(Bits(c), Bits(b), Mask(s % 32));
        assert InBlock(c, s);
      }
    }
  }
}
