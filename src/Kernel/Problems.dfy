include "Encoding.dfy"

// How plants and specifications are handed to the kernel, and which problem of Spec.dfy they stand for. Like Encoding.dfy,
// this file is part of what the theorems say.
module Problems {
  import opened Spec
  import opened Encoding

  // A set of events has 1 at the number of each member.
  opaque ghost function Events(flags: Ids): (events: set<Id>) reads *
    ensures forall a :: a in events <==> At(flags, a) == 1
  {
    set a: Id | 0 <= a < Length(flags) && At(flags, a) == 1
  }

  class Member {
    const model: Model
    const alphabet: Ids
    const isPlant: bool

    constructor (model: Model, alphabet: Ids, isPlant: bool) {
      this.model, this.alphabet, this.isPlant := model, alphabet, isPlant;
    }

    ghost function Meaning(): Component<Id> reads * { Component(model.Meaning(), Events(alphabet)) }
  }

  class Task {
    const members: array<Member>
    const uncontrollable: Ids

    constructor (members: array<Member>, uncontrollable: Ids) {
      this.members, this.uncontrollable := members, uncontrollable;
    }

    opaque ghost function Meaning(): Problem<Id> reads * {
      Problem(
        plants := set i | 0 <= i < members.Length && members[i].isPlant :: members[i].Meaning(),
        specifications := set i | 0 <= i < members.Length && !members[i].isPlant :: members[i].Meaning(),
        uncontrollable := Events(uncontrollable))
    }
  }
}
