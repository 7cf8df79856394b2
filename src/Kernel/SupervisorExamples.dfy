include "Examples.dfy"

// A small control problem for which each definition about supervisors holds of one language or automaton, and fails of another.
// Nothing here uses a checker.
module SupervisorExamples {
  import opened Spec
  import opened Examples

  // The plant can do A and then B, and marks all three of these words. The specification knows only B, and forbids it.
  const First := Edge(0, Event(A), [], [], 1)
  const Second := Edge(1, Event(B), [], [], 2)
  const Machine := Make({0, 1, 2}, {First, Second}, {0, 1, 2})
  const OnlyA := Make({0, 1}, {First}, {0, 1})
  const Idle := Make({0}, {}, {0})
  const Dead := Make({0}, {}, {})
  const Plant := Component(Machine, {A, B})
  const NoB := Component(Idle, {B})

  function With(uncontrollable: set<int>): Problem<int> { Problem({Plant}, {NoB}, uncontrollable) }

  lemma WordsWithoutEdges(marking: set<int>)
    ensures UnmarkedLanguage(Make({0}, {}, marking)) == iset{[]}
    ensures MarkedLanguage(Make({0}, {}, marking)) == if 0 in marking then iset{[]} else iset{}
  {
    var a := Make({0}, {}, marking);
    Invariant(a, c => c == Begin);
    assert IsInitialDerivation(a, [Begin]) && Reachable(a, Begin);
  }

  lemma WordsOfMachine()
    ensures UnmarkedLanguage(Machine) == MarkedLanguage(Machine) == iset{[], [A], [A, B]}
  {
    var one, two := Configuration(1, [A], [Bottom]), Configuration(2, [A, B], [Bottom]);
    assert After(Begin, First) == one && After(one, Second) == two;
    var _ := FirstStep(Machine, First);
    assert Step(Machine, Begin, one) && Step(Machine, one, two);
    assert IsInitialDerivation(Machine, [Begin, one, two]) && Reachable(Machine, two);
    hide Reachable;
    Invariant(Machine, c => c == Begin || c == one || c == two);
  }

  lemma WordsOfOnlyA()
    ensures UnmarkedLanguage(OnlyA) == MarkedLanguage(OnlyA) == iset{[], [A]}
  {
    var one := Configuration(1, [A], [Bottom]);
    assert After(Begin, First) == one;
    var _ := FirstStep(OnlyA, First);
    hide Reachable;
    Invariant(OnlyA, c => c == Begin || c == one);
  }

  lemma SeesAll(word: seq<int>)
    requires forall event | event in word :: event in {A, B}
    ensures Project(word, {A, B}) == word
  {
    if word != [] {
      assert word[0] in word && forall event | event in word[1..] :: event in word;
      SeesAll(word[1..]);
    }
  }

  // The specification does not restrict A, which it does not know.
  lemma JointWords(uncontrollable: set<int>)
    ensures JointlyGenerated(With(uncontrollable)) == JointlyMarked(With(uncontrollable)) == iset{[], [A]}
  {
    hide MarkedLanguage, UnmarkedLanguage;
    WordsOfMachine();
    WordsWithoutEdges({0});
    var p := With(uncontrollable);
    assert p.plants + p.specifications == {Plant, NoB};
    assert [A, B][1..] == [B] && Project([B], {B}) == [B];
    assert Project([A], {B}) == [] && Project([A, B], {B}) == [B];
    SeesAll([A]);
    forall word | word in JointlyGenerated(p) ensures word == [] || word == [A] {
      SeesAll(word);
      assert Project(word, Plant.alphabet) in UnmarkedLanguage(Machine) && Project(word, NoB.alphabet) in UnmarkedLanguage(Idle);
    }
    assert SomeKnows({Plant, NoB}, A) by { assert A in Plant.alphabet; }
    assert [] in JointlyMarked(p) && [A] in JointlyMarked(p);
  }

  lemma PlantWords()
    ensures SomeKnows({Plant}, A) && SomeKnows({Plant}, B)
    ensures AllGenerate({Plant}, [] + [A]) && AllGenerate({Plant}, [A] + [B]) && !AllGenerate({Plant}, [] + [B])
  {
    hide MarkedLanguage, UnmarkedLanguage, Project;
    WordsOfMachine();
    SeesAll([A]);
    SeesAll([B]);
    SeesAll([A, B]);
    assert [] + [A] == [A] && [A] + [B] == [A, B] && [] + [B] == [B] && [B][0] != [A][0];
    assert Plant in {Plant} && A in Plant.alphabet && B in Plant.alphabet;
  }

  // If B cannot be disabled, A must be.
  lemma WhatIsControllable()
    ensures Controllable(With({B}), iset{[]}) && !Controllable(With({B}), iset{[], [A]}) && Controllable(With({}), iset{[], [A]})
  {
    hide AllGenerate, SomeKnows;
    PlantWords();
    assert [A] in iset{[], [A]} && |[A] + [B]| == 2;
  }

  // The plant itself goes too far, and the last one does not mark where it should.
  lemma WhatIsWithin()
    ensures Within(With({B}), Idle) && Within(With({B}), OnlyA) && !Within(With({B}), Machine) && !Within(With({B}), Dead)
  {
    hide MarkedLanguage, UnmarkedLanguage, JointlyGenerated, JointlyMarked;
    JointWords({B});
    WordsOfMachine();
    WordsOfOnlyA();
    WordsWithoutEdges({0});
    WordsWithoutEdges({});
    assert [A, B] in UnmarkedLanguage(Machine) && [] in UnmarkedLanguage(Dead) * JointlyMarked(With({B}));
  }

  lemma NeverA(uncontrollable: set<int>, other: iset<seq<int>>)
    requires B in uncontrollable && other <= iset{[], [A]} && Controllable(With(uncontrollable), Prefixes(other))
    ensures [A] !in Prefixes(other) && [A] !in other
  {
    hide AllGenerate, SomeKnows;
    PlantWords();
    assert [A] + [B] !in Prefixes(other) by { assert forall word | word in other :: |word| < 2; }
    assert [A] + [] == [A];
  }

  // The supervisor that does nothing is the best one. So there is one, and it would be too strict if B could be disabled.
  lemma WhatIsLeastRestrictive()
    ensures LeastRestrictive(With({B}), iset{[]}) && !LeastRestrictive(With({B}), iset{}) && !LeastRestrictive(With({}), iset{[]})
  {
    hide JointlyMarked, AllGenerate, SomeKnows;
    JointWords({B});
    JointWords({});
    forall other | other <= JointlyMarked(With({B})) && Controllable(With({B}), Prefixes(other)) ensures other <= iset{[]} {
      NeverA({B}, other);
    }
    var none: seq<int> := [];
    WhatIsControllable();
    assert Prefixes(iset{none}) == iset{none} by { assert none + none == none; }
    assert none in iset{none} && [A] in iset{none, [A]} && Controllable(With({}), Prefixes(iset{none, [A]}));
  }

  lemma NoSupervisor()
    ensures LeastRestrictive(With({A, B}), iset{})
  {
    hide JointlyMarked, AllGenerate, SomeKnows;
    JointWords({A, B});
    PlantWords();
    forall other | other <= JointlyMarked(With({A, B})) && Controllable(With({A, B}), Prefixes(other)) ensures other <= iset{} {
      NeverA({A, B}, other);
      var none: seq<int> := [];
      assert none + none == none && none + [A] == [A] && none !in Prefixes(other);
    }
  }
}
