include "Rewriting.dfy"

// Small grammars that meet each definition of Spec.dfy, and others that do not. Nothing here uses a checker.
module GrammarExamples {
  import opened Spec
  import opened Rewriting

  // The start symbol is 0.
  const S := Nonterminal(0)
  const A := Nonterminal(1)
  const B := Nonterminal(2)
  const a := Terminal(10)
  const b := Terminal(11)
  const c := Terminal(12)

  lemma Apply(g: Grammar<int>, rightmost: bool, form: Form<int>, i: nat, p: Production<int>, next: Form<int>)
    requires Derives(g, rightmost, [Nonterminal(g.start)], form) && p in g.productions
    requires i < |form| && form[i] == Nonterminal(p.left) && IsWord(form[i + 1..]) && next == form[..i] + p.right + form[i + 1..]
    ensures Derives(g, rightmost, [Nonterminal(g.start)], next)
    ensures rightmost ==> IsHandle(g, form[..i], p, form[i + 1..])
  {
    hide Derives;
    assert form == form[..i] + [Nonterminal(p.left)] + form[i + 1..];
    Rewrite(g, rightmost, [Nonterminal(g.start)], form[..i], p, form[i + 1..]);
  }

  lemma Begin(g: Grammar<int>, rightmost: bool, p: Production<int>)
    requires p in g.productions && p.left == g.start
    ensures Derives(g, rightmost, [Nonterminal(g.start)], p.right) && (rightmost ==> IsHandle(g, [], p, []))
  {
    hide Derives;
    DerivesItself(g, rightmost, [Nonterminal(g.start)]);
    assert [Nonterminal(g.start)][..0] == [] == [Nonterminal(g.start)][1..];
    Apply(g, rightmost, [Nonterminal(g.start)], 0, p, p.right);
  }

  // A set of forms that no step leaves.
  lemma Within(g: Grammar<int>, rightmost: bool, forms: iset<Form<int>>, from: Form<int>, to: Form<int>)
    requires from in forms && Derives(g, rightmost, from, to)
    requires forall form, next | form in forms && Rewrites(g, rightmost, form, next) :: next in forms
    ensures to in forms
  {
    hide Rewrites;
    var d :| IsRewriting(g, rightmost, d) && d[0] == from && Last(d) == to;
    for i := 0 to |d| - 1 invariant d[i] in forms {
      assert Rewrites(g, rightmost, d[i], d[i + 1]);
    }
  }

  // ---- The language ----

  const Nested := Grammar({Production(0, [a, S, b]), Production(0, [])}, 0)

  lemma HasANestedWord()
    ensures [10, 11] in GrammarLanguage(Nested) && [9, 10, 11, 9] in Enclosed(GrammarLanguage(Nested), 9)
  {
    hide Derives;
    Begin(Nested, false, Production(0, [a, S, b]));
    Apply(Nested, false, [a, S, b], 1, Production(0, []), Terminals([10, 11]));
    assert [9, 10, 11, 9] == [9] + [10, 11] + [9];
  }

  lemma LacksAWordThatBeginsWithB()
    ensures [11, 10] !in GrammarLanguage(Nested)
  {
    hide Derives;
    if Derives(Nested, false, [S], Terminals([11, 10])) {
      Within(Nested, false, iset form: Form<int> | form == [] || form == [S] || form[0] == a, [S], Terminals([11, 10]));
    }
  }

  // ---- Trimming ----

  // Of S -> a | A and A -> A, only the first production is left.
  lemma TrimsWhatDerivesNoWord()
    ensures var g := Grammar({Production(0, [a]), Production(0, [A]), Production(1, [A])}, 0);
            Production(0, [a]) in Trimmed(g).productions && Production(0, [A]) !in Trimmed(g).productions
  {
    hide Derives;
    var g := Grammar({Production(0, [a]), Production(0, [A]), Production(1, [A])}, 0);
    UsedAtOnce(g, Production(0, [a]), [10]);
    var stuck := iset form: Form<int> | A in form;
    forall form, next | form in stuck && Rewrites(g, false, form, next) ensures next in stuck {
      hide Rewrites;
      var before, p, after := PartsOf(g, false, form, next);
    }
    forall before, after, word ensures !Derives(g, false, before + [A] + after, Terminals(word)) {
      hide Rewrites;
      if Derives(g, false, before + [A] + after, Terminals(word)) {
        Within(g, false, stuck, before + [A] + after, Terminals(word));
      }
    }
  }

  lemma UsedAtOnce(g: Grammar<int>, p: Production<int>, word: seq<int>)
    requires p in g.productions && p.left == g.start && (p.right == Terminals(word) || Derives(g, false, p.right, Terminals(word)))
    ensures p in Trimmed(g).productions
  {
    hide Derives, Terminals;
    DerivesItself(g, false, [Nonterminal(g.start)]);
    DerivesItself(g, false, p.right);
    assert [] + [Nonterminal(g.start)] + [] == [Nonterminal(g.start)] && [] + p.right + [] == p.right;
    assert IsUsed(g, [], p, []);
  }

  // ---- LR(1) ----

  lemma Conflict(
    g: Grammar<int>, before1: Form<int>, p1: Production<int>, after1: Form<int>,
    before2: Form<int>, p2: Production<int>, after2: Form<int>, x: Form<int>)
    requires IsHandle(g, before1, p1, after1) && IsHandle(g, before2, p2, after2) && p1 != p2
    requires IsWord(x) && before2 + p2.right == before1 + p1.right + x && OnePrefix(after1) == OnePrefix(x + after2)
    ensures !MeetsLr1Condition(g)
  {
    hide IsHandle;
  }

  // The paper's footnote: S -> A | B, A -> a and B -> a.
  lemma CannotChooseAReduction()
    ensures !MeetsLr1Condition(Grammar({Production(0, [A]), Production(0, [B]), Production(1, [a]), Production(2, [a])}, 0))
  {
    hide Derives, MeetsLr1Condition;
    var g := Grammar({Production(0, [A]), Production(0, [B]), Production(1, [a]), Production(2, [a])}, 0);
    Begin(g, true, Production(0, [A]));
    Begin(g, true, Production(0, [B]));
    assert [] + [A] + [] == [A] && [] + [B] + [] == [B];
    Conflict(g, [], Production(1, [a]), [], [], Production(2, [a]), [], []);
  }

  // S -> A b | a last, and A -> a. After a, only the next event can tell whether to reduce.
  function Peeking(last: GrammarSymbol<int>): Grammar<int> {
    Grammar({Production(0, [A, b]), Production(0, [a, last]), Production(1, [a])}, 0)
  }

  lemma CannotTellShiftFromReduce()
    ensures !MeetsLr1Condition(Peeking(b))
  {
    hide Derives, MeetsLr1Condition;
    Begin(Peeking(b), true, Production(0, [A, b]));
    Begin(Peeking(b), true, Production(0, [a, b]));
    assert [] + [A] + [b] == [A, b];
    Conflict(Peeking(b), [], Production(1, [a]), [b], [], Production(0, [a, b]), [], [b]);
  }

  const end := Terminal(9)
  const Added := Production(3, [end, S, end])

  lemma HandleOfPeeking(g: Grammar<int>, before: Form<int>, p: Production<int>, after: Form<int>)
    requires g.start == 3 && g.productions <= Peeking(c).productions + {Added} && IsHandle(g, before, p, after)
    ensures || (before == [] && p == Added)
            || (before == [end] && p in {Production(0, [A, b]), Production(0, [a, c])})
            || (before == [end] && p == Production(1, [a]) && after != [] && after[0] == b)
  {
    hide Derives, IsWord;
    var forms := iset form: Form<int> | forall i | 0 <= i < |form| && form[i].Nonterminal? ::
      || (form[i].name == 3 && |form| == 1)
      || (i == 1 && form[0] == end && (form[i] == S || (form[i] == A && |form| > 2 && form[2] == b)));
    forall form, next | form in forms && Rewrites(g, true, form, next) ensures next in forms {
      hide Rewrites;
      var l, q, r := PartsOf(g, true, form, next);
      assert form[|l|] == Nonterminal(q.left);
      assert forall i | 0 <= i < |r| :: r[i] == form[|l| + 1 + i];
      assert |l| == 1 ==> l[0] == form[0];
    }
    hide Rewrites;
    var form := before + [Nonterminal(p.left)] + after;
    Within(g, true, forms, [Nonterminal(3)], form);
    assert form[|before|] == Nonterminal(p.left);
    assert |before| == 1 ==> before == [form[0]];
  }

  lemma OneEventDecides()
    ensures Lr1(Peeking(c))
  {
    hide IsHandle, IsUsed;
    var g := Augmented(Trimmed(Peeking(c)), 3, 9);
    forall before1, p1, after1, before2, p2, after2, x |
      && IsHandle(g, before1, p1, after1) && IsHandle(g, before2, p2, after2)
      && IsWord(x) && before2 + p2.right == before1 + p1.right + x && OnePrefix(after1) == OnePrefix(x + after2)
      ensures before1 == before2 && p1 == p2
    {
      HandleOfPeeking(g, before1, p1, after1);
      HandleOfPeeking(g, before2, p2, after2);
      var one, other := before1 + p1.right, before2 + p2.right;
      assert one[1] == other[1] && |other| == |one| + |x|;
      assert |one| == 2 && x != [] ==> other[2] == x[0] == OnePrefix(after1)[0];
    }
    assert AreFresh(Peeking(c), 3, 9);
  }

  // S -> S | a is ambiguous. It meets the condition as it stands, and shows its conflict only when it is augmented.
  const Looping := Grammar({Production(0, [S]), Production(0, [a])}, 0)

  lemma LoopMeetsTheCondition()
    ensures MeetsLr1Condition(Looping)
  {
    hide Derives;
    var forms := iset form: Form<int> | |form| == 1;
    forall before, p, after | IsHandle(Looping, before, p, after) ensures before == [] && p in Looping.productions {
      Within(Looping, true, forms, [S], before + [Nonterminal(p.left)] + after);
    }
    hide IsHandle;
    forall before1, p1, after1, before2, p2, after2, x |
      IsHandle(Looping, before1, p1, after1) && IsHandle(Looping, before2, p2, after2) && before2 + p2.right == before1 + p1.right + x
      ensures p1 == p2
    {
      assert p2.right[0] == (before2 + p2.right)[0] == p1.right[0];
    }
  }

  lemma LoopIsNotLr1()
    ensures !Lr1(Looping)
  {
    hide Derives, MeetsLr1Condition, Trimmed, AreFresh;
    var loop := Production(0, [S]);
    Begin(Looping, false, Production(0, [a]));
    assert Terminals([10]) == [a];
    UsedAtOnce(Looping, loop, [10]);
    assert Trimmed(Looping).start == 0 by { reveal Trimmed; }
    forall start, marker | AreFresh(Looping, start, marker) ensures !MeetsLr1Condition(Augmented(Trimmed(Looping), start, marker)) {
      var g, e := Augmented(Trimmed(Looping), start, marker), Terminal(marker);
      Begin(g, true, Production(start, [e, S, e]));
      assert [e] + [S] + [e] == [e, S, e];
      Conflict(g, [e], loop, [e], [], Production(start, [e, S, e]), [], [e]);
    }
  }
}
