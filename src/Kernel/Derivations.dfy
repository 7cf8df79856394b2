include "Spec.dfy"

// Lemmas about the definitions alone, which the proofs of the checkers share.
module Derivations {
  import opened Spec

  opaque ghost predicate Reaches<N(!new)>(a: Automaton<N>, from: Configuration<N>, to: Configuration<N>) {
    exists d | IsDerivation(a, d) :: d[0] == from && Last(d) == to
  }

  lemma Stay<N(!new)>(a: Automaton<N>, c: Configuration<N>)
    ensures Reaches(a, c, c)
  {
    reveal Reaches();
    assert IsDerivation(a, [c]);
  }

  lemma Take<N(!new)>(a: Automaton<N>, c: Configuration<N>, e: Edge<N>)
    requires e in a.edges && Enables(c, e)
    ensures Reaches(a, c, After(c, e))
  {
    reveal Reaches();
    assert Step(a, c, After(c, e));
    assert IsDerivation(a, [c, After(c, e)]);
  }

  lemma Extend<N(!new)>(a: Automaton<N>, d: seq<Configuration<N>>, to: Configuration<N>) returns (whole: seq<Configuration<N>>)
    requires IsDerivation(a, d) && Reaches(a, Last(d), to)
    ensures IsDerivation(a, whole) && d <= whole && whole[0] == d[0] && Last(whole) == to
  {
    hide Step;
    reveal Reaches();
    var rest :| IsDerivation(a, rest) && rest[0] == Last(d) && Last(rest) == to;
    whole := d + rest[1..];
    forall i, j | 0 <= i < |whole| && 0 <= j < |whole| && j == i + 1 ensures Step(a, whole[i], whole[j]) {
      if j >= |d| {
        assert whole[i] == rest[i - |d| + 1] && whole[j] == rest[j - |d| + 1];
      }
    }
  }

  lemma Join<N(!new)>(a: Automaton<N>, from: Configuration<N>, via: Configuration<N>, to: Configuration<N>)
    requires Reaches(a, from, via) && Reaches(a, via, to)
    ensures Reaches(a, from, to)
  {
    hide Step;
    reveal Reaches();
    var d :| IsDerivation(a, d) && d[0] == from && Last(d) == via;
    var whole := Extend(a, d, to);
  }

  lemma FromStart<N(!new)>(a: Automaton<N>, c: Configuration<N>)
    ensures Reachable(a, c) <==> Reaches(a, Start(a), c)
  {
    hide Step;
    reveal Reaches();
    if Reaches(a, Start(a), c) {
      var d :| IsDerivation(a, d) && d[0] == Start(a) && Last(d) == c;
      assert IsInitialDerivation(a, d);
    }
  }

  // The last step of a derivation, and what it does to being marking.
  lemma LastStep<N>(a: Automaton<N>, d: seq<Configuration<N>>) returns (before: seq<Configuration<N>>, e: Edge<N>)
    requires IsInitialDerivation(a, d) && |d| > 1
    ensures IsInitialDerivation(a, before) && before == d[..|d| - 1]
    ensures e in a.edges && Enables(Last(before), e) && Last(d) == After(Last(before), e)
    ensures e.target in a.marking || (IsMarking(a, before) && e.event.Silent?) ==> IsMarking(a, d)
  {
    before := d[..|d| - 1];
    assert Step(a, d[|d| - 2], d[|d| - 1]);
    e :| e in a.edges && Enables(Last(before), e) && Last(d) == After(Last(before), e);
    assert Last(d) in d;
    if IsMarking(a, before) && e.event.Silent? {
      var c :| c in before && c.state in a.marking && c.word == Last(before).word;
      assert c in d && c.word == Last(d).word;
    }
  }

  // ---- Languages, read from the front ----

  // The unmarked language is the marked one with every state marking.
  ghost function Language<N(!new)>(a: Automaton<N>, unmarked: bool): iset<seq<N>> {
    if unmarked then UnmarkedLanguage(a) else MarkedLanguage(a)
  }

  // From this state and stack, the edges of the path generate the word and end in a state that counts.
  ghost predicate Spells<N>(a: Automaton<N>, unmarked: bool, state: N, stack: seq<N>, word: seq<N>, path: seq<Edge<N>>)
    decreases path
  {
    if path == [] then
      word == [] && (unmarked || state in a.marking)
    else
      var e := path[0];
      && e in a.edges && e.source == state && e.pop <= stack && Output(e) <= word
      && Spells(a, unmarked, e.target, e.push + stack[|e.pop|..], word[|Output(e)|..], path[1..])
  }

  opaque ghost predicate Accepts<N(!new)>(a: Automaton<N>, unmarked: bool, state: N, stack: seq<N>, word: seq<N>) {
    exists path :: Spells(a, unmarked, state, stack, word, path)
  }

  lemma PathOf<N(!new)>(a: Automaton<N>, unmarked: bool, state: N, stack: seq<N>, word: seq<N>) returns (path: seq<Edge<N>>)
    requires Accepts(a, unmarked, state, stack, word)
    ensures Spells(a, unmarked, state, stack, word, path)
  {
    reveal Accepts();
    path :| Spells(a, unmarked, state, stack, word, path);
  }

  lemma AcceptsHere<N(!new)>(a: Automaton<N>, unmarked: bool, state: N, stack: seq<N>)
    requires unmarked || state in a.marking
    ensures Accepts(a, unmarked, state, stack, [])
  {
    reveal Accepts();
    assert Spells(a, unmarked, state, stack, [], []);
  }

  lemma AcceptsAfter<N(!new)>(a: Automaton<N>, unmarked: bool, e: Edge<N>, stack: seq<N>, word: seq<N>)
    requires e in a.edges && e.pop <= stack && Accepts(a, unmarked, e.target, e.push + stack[|e.pop|..], word)
    ensures Accepts(a, unmarked, e.source, stack, Output(e) + word)
  {
    reveal Accepts();
    var path := PathOf(a, unmarked, e.target, e.push + stack[|e.pop|..], word);
    assert ([e] + path)[1..] == path && (Output(e) + word)[|Output(e)|..] == word;
    assert Spells(a, unmarked, e.source, stack, Output(e) + word, [e] + path);
  }

  lemma AcceptsAlong<N(!new)>(a: Automaton<N>, unmarked: bool, d: seq<Configuration<N>>, word: seq<N>)
    requires IsInitialDerivation(a, d) && Accepts(a, unmarked, Last(d).state, Last(d).stack, word)
    ensures Accepts(a, unmarked, a.initial, [a.bottom], Last(d).word + word)
    decreases |d|
  {
    hide Step, IsMarking;
    if |d| == 1 {
      assert Last(d).word + word == word;
    } else {
      var before, e := LastStep(a, d);
      AcceptsAfter(a, unmarked, e, Last(before).stack, word);
      AcceptsAlong(a, unmarked, before, Output(e) + word);
      assert Last(before).word + (Output(e) + word) == Last(d).word + word;
    }
  }

  lemma Walk<N(!new)>(a: Automaton<N>, unmarked: bool, c: Configuration<N>, word: seq<N>, path: seq<Edge<N>>)
    returns (to: Configuration<N>)
    requires Spells(a, unmarked, c.state, c.stack, word, path)
    ensures Reaches(a, c, to) && to.word == c.word + word && (unmarked || to.state in a.marking)
    decreases path
  {
    if path == [] {
      to := c;
      Stay(a, c);
    } else {
      var e := path[0];
      Take(a, c, e);
      to := Walk(a, unmarked, After(c, e), word[|Output(e)|..], path[1..]);
      Join(a, c, After(c, e), to);
      assert word == Output(e) + word[|Output(e)|..];
    }
  }

  lemma InLanguage<N(!new)>(a: Automaton<N>, unmarked: bool, word: seq<N>)
    ensures word in Language(a, unmarked) <==> Accepts(a, unmarked, a.initial, [a.bottom], word)
  {
    hide Step, Spells;
    if word in Language(a, unmarked) {
      var c :| Reachable(a, c) && (unmarked || c.state in a.marking) && c.word == word;
      var d :| IsInitialDerivation(a, d) && Last(d) == c;
      AcceptsHere(a, unmarked, c.state, c.stack);
      AcceptsAlong(a, unmarked, d, []);
      assert c.word + [] == word;
    }

    if Accepts(a, unmarked, a.initial, [a.bottom], word) {
      var path := PathOf(a, unmarked, a.initial, [a.bottom], word);
      var to := Walk(a, unmarked, Start(a), word, path);
      FromStart(a, to);
      assert to.word == word;
    }
  }
}
