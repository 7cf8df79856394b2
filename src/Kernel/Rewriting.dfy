include "Spec.dfy"

// Lemmas about the definitions of grammars alone, which the proofs of the checkers share.
module Rewriting {
  import opened Spec

  // ---- Derivations, step by step ----

  opaque ghost predicate InSteps<N(!new)>(g: Grammar<N>, rightmost: bool, from: Form<N>, to: Form<N>, n: nat) {
    exists d | IsRewriting(g, rightmost, d) :: d[0] == from && Last(d) == to && |d| == n + 1
  }

  lemma StepsOf<N(!new)>(g: Grammar<N>, rightmost: bool, from: Form<N>, to: Form<N>) returns (n: nat)
    requires Derives(g, rightmost, from, to)
    ensures InSteps(g, rightmost, from, to, n)
  {
    hide Rewrites;
    reveal InSteps();
    var d :| IsRewriting(g, rightmost, d) && d[0] == from && Last(d) == to;
    n := |d| - 1;
  }

  lemma NoStep<N(!new)>(g: Grammar<N>, rightmost: bool, from: Form<N>, to: Form<N>)
    requires InSteps(g, rightmost, from, to, 0)
    ensures from == to
  {
    hide Rewrites;
    reveal InSteps();
  }

  lemma PartsOf<N>(g: Grammar<N>, rightmost: bool, form: Form<N>, next: Form<N>) returns (before: Form<N>, p: Production<N>, after: Form<N>)
    requires Rewrites(g, rightmost, form, next)
    ensures p in g.productions && (rightmost ==> IsWord(after))
    ensures form == before + [Nonterminal(p.left)] + after && next == before + p.right + after
  {
    var i;
    p, i :| && p in g.productions && 0 <= i < |form| && form[i] == Nonterminal(p.left)
            && next == form[..i] + p.right + form[i + 1..] && (rightmost ==> IsWord(form[i + 1..]));
    before, after := form[..i], form[i + 1..];
  }

  lemma FirstRewrite<N(!new)>(g: Grammar<N>, rightmost: bool, from: Form<N>, to: Form<N>, n: nat)
    returns (before: Form<N>, p: Production<N>, after: Form<N>)
    requires InSteps(g, rightmost, from, to, n) && n > 0
    ensures p in g.productions && from == before + [Nonterminal(p.left)] + after
    ensures InSteps(g, rightmost, before + p.right + after, to, n - 1)
  {
    hide Rewrites;
    reveal InSteps();
    var d :| IsRewriting(g, rightmost, d) && d[0] == from && Last(d) == to && |d| == n + 1;
    before, p, after := PartsOf(g, rightmost, d[0], d[1]);
    assert IsRewriting(g, rightmost, d[1..]);
  }

  lemma LastRewrite<N(!new)>(g: Grammar<N>, rightmost: bool, from: Form<N>, to: Form<N>, n: nat)
    returns (before: Form<N>, p: Production<N>, after: Form<N>)
    requires InSteps(g, rightmost, from, to, n) && n > 0
    ensures p in g.productions && to == before + p.right + after && (rightmost ==> IsWord(after))
    ensures InSteps(g, rightmost, from, before + [Nonterminal(p.left)] + after, n - 1)
  {
    hide Rewrites;
    reveal InSteps();
    var d :| IsRewriting(g, rightmost, d) && d[0] == from && Last(d) == to && |d| == n + 1;
    before, p, after := PartsOf(g, rightmost, d[n - 1], d[n]);
    assert IsRewriting(g, rightmost, d[..n]);
  }

  lemma DerivesItself<N(!new)>(g: Grammar<N>, rightmost: bool, form: Form<N>)
    ensures Derives(g, rightmost, form, form)
  {
    assert IsRewriting(g, rightmost, [form]);
  }

  lemma Rewrite<N(!new)>(g: Grammar<N>, rightmost: bool, from: Form<N>, before: Form<N>, p: Production<N>, after: Form<N>)
    requires p in g.productions && (rightmost ==> IsWord(after)) && Derives(g, rightmost, from, before + [Nonterminal(p.left)] + after)
    ensures Derives(g, rightmost, from, before + p.right + after)
  {
    var form, next := before + [Nonterminal(p.left)] + after, before + p.right + after;
    assert Rewrites(g, rightmost, form, next) by {
      hide Derives;
      assert form[|before|] == Nonterminal(p.left) && form[..|before|] == before && form[|before| + 1..] == after;
    }
    hide Rewrites, IsWord;
    var d :| IsRewriting(g, rightmost, d) && d[0] == from && Last(d) == form;
    assert IsRewriting(g, rightmost, d + [next]);
  }

  lemma Regroup<T>(l: seq<T>, before: seq<T>, middle: seq<T>, after: seq<T>, r: seq<T>)
    ensures l + (before + middle + after) + r == (l + before) + middle + (after + r)
  {
  }

  // A derivation goes on inside a form.
  lemma RewriteInside<N(!new)>(g: Grammar<N>, from: Form<N>, l: Form<N>, part: Form<N>, result: Form<N>, r: Form<N>, n: nat)
    requires Derives(g, false, from, l + part + r) && InSteps(g, false, part, result, n)
    ensures Derives(g, false, from, l + result + r)
    decreases n
  {
    hide *;
    if n == 0 {
      NoStep(g, false, part, result);
    } else {
      var before, p, after := FirstRewrite(g, false, part, result, n);
      Regroup(l, before, [Nonterminal(p.left)], after, r);
      Rewrite(g, false, from, l + before, p, after + r);
      Regroup(l, before, p.right, after, r);
      RewriteInside(g, from, l, before + p.right + after, result, r, n - 1);
    }
  }

  // ---- Forms as languages, given a language for each nonterminal ----

  type Reading<!N(==)> = iset<(N, seq<N>)>

  ghost predicate Has<N>(reading: Reading<N>, x: GrammarSymbol<N>, word: seq<N>) {
    if x.Terminal? then word == [x.event] else (x.name, word) in reading
  }

  opaque ghost predicate Spans<N(!new)>(reading: Reading<N>, form: Form<N>, word: seq<N>) {
    if form == [] then word == []
    else exists u, v | word == u + v :: Has(reading, form[0], u) && Spans(reading, form[1..], v)
  }

  lemma SpansNothing<N(!new)>(reading: Reading<N>, word: seq<N>)
    ensures Spans(reading, [], word) <==> word == []
  {
    reveal Spans();
  }

  lemma Behead<N(!new)>(reading: Reading<N>, form: Form<N>, word: seq<N>) returns (u: seq<N>, v: seq<N>)
    requires Spans(reading, form, word) && form != []
    ensures word == u + v && Has(reading, form[0], u) && Spans(reading, form[1..], v)
  {
    reveal Spans();
    u, v :| word == u + v && Has(reading, form[0], u) && Spans(reading, form[1..], v);
  }

  lemma Prepend<N(!new)>(reading: Reading<N>, form: Form<N>, u: seq<N>, v: seq<N>)
    requires form != [] && Has(reading, form[0], u) && Spans(reading, form[1..], v)
    ensures Spans(reading, form, u + v)
  {
    reveal Spans();
  }

  lemma SpansOne<N(!new)>(reading: Reading<N>, x: GrammarSymbol<N>, word: seq<N>)
    ensures Spans(reading, [x], word) <==> Has(reading, x, word)
  {
    assert [x][1..] == [] && word + [] == word;
    if Spans(reading, [x], word) {
      var u, v := Behead(reading, [x], word);
      SpansNothing(reading, v);
      assert u == word;
    } else if Has(reading, x, word) {
      SpansNothing(reading, []);
      Prepend(reading, [x], word, []);
    }
  }

  lemma Split<N(!new)>(reading: Reading<N>, a: Form<N>, b: Form<N>, word: seq<N>) returns (u: seq<N>, v: seq<N>)
    requires Spans(reading, a + b, word)
    ensures word == u + v && Spans(reading, a, u) && Spans(reading, b, v)
  {
    hide Has;
    if a == [] {
      u, v := [], word;
      SpansNothing(reading, u);
      assert a + b == b;
    } else {
      var head, tail := Behead(reading, a + b, word);
      assert (a + b)[1..] == a[1..] + b;
      u, v := Split(reading, a[1..], b, tail);
      Prepend(reading, a, head, u);
      u := head + u;
    }
  }

  lemma Concatenate<N(!new)>(reading: Reading<N>, a: Form<N>, b: Form<N>, u: seq<N>, v: seq<N>)
    requires Spans(reading, a, u) && Spans(reading, b, v)
    ensures Spans(reading, a + b, u + v)
  {
    hide Has;
    if a == [] {
      SpansNothing(reading, u);
      assert a + b == b && u + v == v;
    } else {
      var head, tail := Behead(reading, a, u);
      Concatenate(reading, a[1..], b, tail, v);
      assert (a + b)[1..] == a[1..] + b;
      Prepend(reading, a + b, head, tail + v);
      assert head + (tail + v) == u + v;
    }
  }

  lemma SpansItself<N(!new)>(reading: Reading<N>, word: seq<N>)
    ensures Spans(reading, Terminals(word), word)
  {
    if word == [] {
      SpansNothing(reading, word);
    } else {
      SpansItself(reading, word[1..]);
      assert Terminals(word)[1..] == Terminals(word[1..]) && word == [word[0]] + word[1..];
      Prepend(reading, Terminals(word), [word[0]], word[1..]);
    }
  }

  // ---- The grammar's own reading is the least one that its productions respect ----

  opaque ghost function Generated<N(!new)>(g: Grammar<N>): Reading<N> {
    iset pair: (N, seq<N>) | Derives(g, false, [Nonterminal(pair.0)], Terminals(pair.1))
  }

  lemma InLanguageOf<N(!new)>(g: Grammar<N>, word: seq<N>)
    ensures word in GrammarLanguage(g) <==> (g.start, word) in Generated(g)
  {
    hide Derives, Terminals;
    reveal Generated();
  }

  lemma Finish<N(!new)>(g: Grammar<N>, from: Form<N>, done: seq<N>, form: Form<N>, word: seq<N>)
    requires Derives(g, false, from, Terminals(done) + form) && Spans(Generated(g), form, word)
    ensures Derives(g, false, from, Terminals(done + word))
    decreases |form|
  {
    hide Derives;
    if form == [] {
      SpansNothing(Generated(g), word);
      assert done + word == done && Terminals(done) + form == Terminals(done);
    } else {
      var u, v := Behead(Generated(g), form, word);
      assert Derives(g, false, from, Terminals(done) + Terminals(u) + form[1..]) by {
        assert Terminals(done) + form == Terminals(done) + [form[0]] + form[1..];
        if form[0].Terminal? {
          assert Terminals(u) == [form[0]];
        } else {
          reveal Generated();
          var n := StepsOf(g, false, [form[0]], Terminals(u));
          RewriteInside(g, from, Terminals(done), [form[0]], Terminals(u), form[1..], n);
        }
      }
      assert Terminals(done) + Terminals(u) == Terminals(done + u);
      Finish(g, from, done + u, form[1..], v);
      assert done + u + v == done + word;
    }
  }

  lemma Produce<N(!new)>(g: Grammar<N>, p: Production<N>, word: seq<N>)
    requires p in g.productions && Spans(Generated(g), p.right, word)
    ensures (p.left, word) in Generated(g)
  {
    hide Derives;
    var from := [Nonterminal(p.left)];
    DerivesItself(g, false, from);
    assert from == [] + from + [] && [] + p.right + [] == Terminals([]) + p.right && [] + word == word;
    Rewrite(g, false, from, [], p, []);
    Finish(g, from, [], p.right, word);
    reveal Generated();
  }

  ghost predicate Respects<N(!new)>(reading: Reading<N>, g: Grammar<N>) {
    forall p, word | p in g.productions && Spans(reading, p.right, word) :: (p.left, word) in reading
  }

  lemma Reduce<N(!new)>(reading: Reading<N>, g: Grammar<N>, before: Form<N>, p: Production<N>, after: Form<N>, word: seq<N>)
    requires Respects(reading, g) && p in g.productions && Spans(reading, before + p.right + after, word)
    ensures Spans(reading, before + [Nonterminal(p.left)] + after, word)
  {
    var uv, w := Split(reading, before + p.right, after, word);
    var u, v := Split(reading, before, p.right, uv);
    SpansOne(reading, Nonterminal(p.left), v);
    Concatenate(reading, before, [Nonterminal(p.left)], u, v);
    Concatenate(reading, before + [Nonterminal(p.left)], after, uv, w);
  }

  lemma SpansBack<N(!new)>(reading: Reading<N>, g: Grammar<N>, form: Form<N>, word: seq<N>, n: nat)
    requires Respects(reading, Trimmed(g))
    requires Derives(g, false, [Nonterminal(g.start)], form) && InSteps(g, false, form, Terminals(word), n)
    ensures Spans(reading, form, word)
    decreases n
  {
    hide Derives, Respects, Terminals;
    if n == 0 {
      NoStep(g, false, form, Terminals(word));
      SpansItself(reading, word);
    } else {
      var before, p, after := FirstRewrite(g, false, form, Terminals(word), n);
      Rewrite(g, false, [Nonterminal(g.start)], before, p, after);
      SpansBack(reading, g, before + p.right + after, word, n - 1);
      assert Derives(g, false, before + p.right + after, Terminals(word)) by {
        hide Rewrites;
        reveal InSteps(), Derives;
      }
      assert IsUsed(g, before, p, after);
      Reduce(reading, Trimmed(g), before, p, after, word);
    }
  }

  // Induction over the derivations of words.
  lemma Least<N(!new)>(reading: Reading<N>, g: Grammar<N>, word: seq<N>)
    requires Respects(reading, Trimmed(g)) && word in GrammarLanguage(g)
    ensures (g.start, word) in reading
  {
    hide Derives, Respects, Terminals, Trimmed;
    var n := StepsOf(g, false, [Nonterminal(g.start)], Terminals(word));
    DerivesItself(g, false, [Nonterminal(g.start)]);
    SpansBack(reading, g, [Nonterminal(g.start)], word, n);
    SpansOne(reading, Nonterminal(g.start), word);
  }
}
