// What a certified verdict means. These are the paper's definitions of an EPDA, its derivations and its properties.
// Where the paper is loose they follow the authors' Isabelle development, and a comment says so.
//
// N is the type of the names of states, events and stack symbols. Words have their first event first, and stacks their
// top first. What is not ghost can be run, and a test holds it against the semantics in src/Model.
module Spec {

  // ---- Automata ----

  datatype Label<N> = Silent | Event(name: N)

  datatype Edge<N> = Edge(source: N, event: Label<N>, pop: seq<N>, push: seq<N>, target: N)

  // The paper also asks that no edge removes the bottom marker. No theorem needs that, so none assumes it.
  datatype Automaton<N(==)> = Automaton(states: set<N>, edges: set<Edge<N>>, initial: N, bottom: N, marking: set<N>)

  // ---- Steps ----

  // The word is the paper's history variable: the events generated so far.
  datatype Configuration<N> = Configuration(state: N, word: seq<N>, stack: seq<N>)

  function Start<N(==)>(a: Automaton<N>): Configuration<N> {
    Configuration(a.initial, [], [a.bottom])
  }

  function Output<N>(e: Edge<N>): seq<N> {
    if e.event.Silent? then [] else [e.event.name]
  }

  // On sequences, <= means "is a prefix of".
  predicate Enables<N(==)>(c: Configuration<N>, e: Edge<N>) {
    c.state == e.source && e.pop <= c.stack
  }

  function After<N(==)>(c: Configuration<N>, e: Edge<N>): Configuration<N>
    requires Enables(c, e)
  {
    Configuration(e.target, c.word + Output(e), e.push + c.stack[|e.pop|..])
  }

  predicate Step<N(==)>(a: Automaton<N>, c: Configuration<N>, next: Configuration<N>) {
    exists e | e in a.edges :: Enables(c, e) && next == After(c, e)
  }

  // ---- Derivations ----

  function Last<T>(s: seq<T>): T
    requires s != []
  {
    s[|s| - 1]
  }

  predicate IsDerivation<N(==)>(a: Automaton<N>, d: seq<Configuration<N>>) {
    d != [] && forall i, j | 0 <= i < |d| && 0 <= j < |d| && j == i + 1 :: Step(a, d[i], d[j])
  }

  predicate IsInitialDerivation<N(==)>(a: Automaton<N>, d: seq<Configuration<N>>) {
    IsDerivation(a, d) && d[0] == Start(a)
  }

  // A marking configuration with no event after it. The paper's text would also count one before the last event.
  predicate IsMarking<N(==)>(a: Automaton<N>, d: seq<Configuration<N>>) {
    exists c | c in d :: c.state in a.marking && c.word == Last(d).word
  }

  ghost predicate Reachable<N(!new)>(a: Automaton<N>, c: Configuration<N>) {
    exists d | IsInitialDerivation(a, d) :: Last(d) == c
  }

  // ---- Languages ----

  ghost function MarkedLanguage<N(!new)>(a: Automaton<N>): iset<seq<N>> {
    iset c | Reachable(a, c) && c.state in a.marking :: c.word
  }

  ghost function UnmarkedLanguage<N(!new)>(a: Automaton<N>): iset<seq<N>> {
    iset c | Reachable(a, c) :: c.word
  }

  // ---- Properties ----

  // Two distinct steps of a reachable configuration generate distinct events, so a silent step is enabled alone.
  ghost predicate Deterministic<N(!new)>(a: Automaton<N>) {
    forall c, e, f | Reachable(a, c) && e in a.edges && f in a.edges && e != f && Enables(c, e) && Enables(c, f) ::
      e.event.Event? && f.event.Event? && e.event != f.event
  }

  // Some derivation reaches each state, and some uses each edge.
  ghost predicate Accessible<N(!new)>(a: Automaton<N>) {
    && (forall q | q in a.states :: exists c | Reachable(a, c) :: c.state == q)
    && (forall e | e in a.edges :: exists c | Reachable(a, c) :: Enables(c, e))
  }

  // A derivation that is not marking can go on.
  ghost predicate DeadlockFree<N(!new)>(a: Automaton<N>) {
    forall d | IsInitialDerivation(a, d) && !IsMarking(a, d) :: exists next :: Step(a, Last(d), next)
  }

  ghost predicate IsSilentAt<N>(a: Automaton<N>, run: nat -> Configuration<N>, i: nat) {
    Step(a, run(i), run(i + 1)) && run(i + 1).word == run(i).word
  }

  ghost predicate IsEndlessSilentRun<N>(a: Automaton<N>, run: nat -> Configuration<N>) {
    forall i: nat :: IsSilentAt(a, run, i)
  }

  // No endless silent run begins at a reachable configuration, whether or not it marks or repeats a configuration.
  ghost predicate LifelockFree<N(!new)>(a: Automaton<N>) {
    forall run: nat -> Configuration<N> | IsEndlessSilentRun(a, run) :: !Reachable(a, run(0))
  }

  ghost predicate CanBeCompleted<N(!new)>(a: Automaton<N>, d: seq<Configuration<N>>) {
    exists whole | IsDerivation(a, whole) :: d <= whole && IsMarking(a, whole)
  }

  // Operationally blockfree: every derivation, and not only its word, can be continued to a marking one.
  ghost predicate Blockfree<N(!new)>(a: Automaton<N>) {
    forall d | IsInitialDerivation(a, d) :: CanBeCompleted(a, d)
  }

  // ---- Grammars ----

  datatype GrammarSymbol<N> = Terminal(event: N) | Nonterminal(name: N)

  // A sentential form, which is the paper's configuration of a grammar.
  type Form<N> = seq<GrammarSymbol<N>>

  datatype Production<N> = Production(left: N, right: Form<N>)

  datatype Grammar<N(==)> = Grammar(productions: set<Production<N>>, start: N)

  function Terminals<N>(word: seq<N>): Form<N> {
    seq(|word|, i requires 0 <= i < |word| => Terminal(word[i]))
  }

  predicate IsWord<N>(form: Form<N>) {
    forall i | 0 <= i < |form| :: form[i].Terminal?
  }

  // One step replaces any nonterminal, or only the rightmost one.
  predicate Rewrites<N(==)>(g: Grammar<N>, rightmost: bool, form: Form<N>, next: Form<N>) {
    exists p, i | p in g.productions && 0 <= i < |form| ::
      form[i] == Nonterminal(p.left) && next == form[..i] + p.right + form[i + 1..] && (rightmost ==> IsWord(form[i + 1..]))
  }

  predicate IsRewriting<N(==)>(g: Grammar<N>, rightmost: bool, d: seq<Form<N>>) {
    d != [] && forall i, j | 0 <= i < |d| && 0 <= j < |d| && j == i + 1 :: Rewrites(g, rightmost, d[i], d[j])
  }

  ghost predicate Derives<N(!new)>(g: Grammar<N>, rightmost: bool, from: Form<N>, to: Form<N>) {
    exists d | IsRewriting(g, rightmost, d) :: d[0] == from && Last(d) == to
  }

  // The marked language of a grammar.
  ghost function GrammarLanguage<N(!new)>(g: Grammar<N>): iset<seq<N>> {
    iset word | Derives(g, false, [Nonterminal(g.start)], Terminals(word))
  }

  // What step 5 makes of a language.
  ghost function Enclosed<N(!new)>(language: iset<seq<N>>, end: N): iset<seq<N>> {
    iset word | word in language :: [end] + word + [end]
  }

  // ---- LR(1) ----

  // A rightmost derivation gets to the left side of p between these two forms, so that p can be its next step.
  ghost predicate IsHandle<N(!new)>(g: Grammar<N>, before: Form<N>, p: Production<N>, after: Form<N>) {
    p in g.productions && IsWord(after) && Derives(g, true, [Nonterminal(g.start)], before + [Nonterminal(p.left)] + after)
  }

  function OnePrefix<T>(s: seq<T>): seq<T> {
    if s == [] then [] else [s[0]]
  }

  // The paper's LR(1)-condition. Its items (i) to (v) stand in this order.
  ghost predicate MeetsLr1Condition<N(!new)>(g: Grammar<N>) {
    forall before1, p1, after1, before2, p2, after2, x |
      && IsHandle(g, before1, p1, after1)
      && IsHandle(g, before2, p2, after2)
      && IsWord(x) && before2 + p2.right == before1 + p1.right + x
      && OnePrefix(after1) == OnePrefix(x + after2)
      :: before1 == before2 && p1 == p2
  }

  // The derivation of some word applies p between these two forms.
  ghost predicate IsUsed<N(!new)>(g: Grammar<N>, before: Form<N>, p: Production<N>, after: Form<N>) {
    && Derives(g, false, [Nonterminal(g.start)], before + [Nonterminal(p.left)] + after)
    && exists word :: Derives(g, false, before + p.right + after, Terminals(word))
  }

  // Step 4.
  ghost function Trimmed<N(!new)>(g: Grammar<N>): Grammar<N> {
    Grammar((set p | p in g.productions && exists before, after :: IsUsed(g, before, p, after)), g.start)
  }

  // Step 5, with a new start symbol and an end marker.
  function Augmented<N(==)>(g: Grammar<N>, start: N, end: N): Grammar<N> {
    Grammar(g.productions + {Production(start, [Terminal(end), Nonterminal(g.start), Terminal(end)])}, start)
  }

  predicate AreFresh<N(==)>(g: Grammar<N>, start: N, end: N) {
    start != g.start && forall p | p in g.productions :: p.left != start && Nonterminal(start) !in p.right && Terminal(end) !in p.right
  }

  // The verdict lr1 is about the grammar that step 6 would get. The condition alone lets S -> S | a pass, which is ambiguous.
  ghost predicate Lr1<N(!new)>(g: Grammar<N>) {
    exists start, end | AreFresh(g, start, end) :: MeetsLr1Condition(Augmented(Trimmed(g), start, end))
  }

  // ---- Parsers ----

  // A rule needs its event to come next, if it has one, and either consumes it or leaves it fixed. The top of the stack is the state.
  datatype Rule<N> = Rule(pop: seq<N>, event: Label<N>, push: seq<N>, fixes: bool)

  // The paper also asks that stack words are not empty, and that no rule consumes the end marker. No theorem assumes that.
  datatype Parser<N(==)> = Parser(rules: set<Rule<N>>, initial: N, marking: set<N>, end: N)

  // A configuration of a parser. An event joins the word when it is first fixed or consumed, and the end marker never does.
  datatype Situation<N> = Situation(stack: seq<N>, word: seq<N>, held: Label<N>)

  predicate Applies<N(==)>(c: Situation<N>, r: Rule<N>) {
    r.pop <= c.stack && (r.event.Silent? || c.held.Silent? || r.event == c.held)
  }

  function Applied<N(==)>(m: Parser<N>, c: Situation<N>, r: Rule<N>): Situation<N>
    requires Applies(c, r)
  {
    Situation(
      r.push + c.stack[|r.pop|..],
      if c.held.Silent? && r.event.Event? && r.event.name != m.end then c.word + [r.event.name] else c.word,
      if r.event.Silent? then c.held else if r.fixes then r.event else Silent)
  }

  predicate ParserStep<N(==)>(m: Parser<N>, c: Situation<N>, next: Situation<N>) {
    exists r | r in m.rules :: Applies(c, r) && next == Applied(m, c, r)
  }

  predicate IsParse<N(==)>(m: Parser<N>, d: seq<Situation<N>>) {
    && d != [] && d[0] == Situation([m.initial], [], Silent)
    && forall i, j | 0 <= i < |d| && 0 <= j < |d| && j == i + 1 :: ParserStep(m, d[i], d[j])
  }

  ghost predicate ParserReaches<N(!new)>(m: Parser<N>, c: Situation<N>) {
    exists d | IsParse(m, d) :: Last(d) == c
  }

  predicate ParserMarks<N(==)>(m: Parser<N>, c: Situation<N>) {
    c.stack != [] && c.stack[0] in m.marking && (c.held.Silent? || c.held == Event(m.end))
  }

  ghost function MarkedByParser<N(!new)>(m: Parser<N>): iset<seq<N>> {
    iset c | ParserReaches(m, c) && ParserMarks(m, c) :: c.word
  }

  ghost function GeneratedByParser<N(!new)>(m: Parser<N>): iset<seq<N>> {
    iset c | ParserReaches(m, c) :: c.word
  }

  // Two distinct steps generate distinct events, or one of them fixes the end marker. Rules that differ in their events can
  // both apply only while nothing is fixed.
  ghost predicate DeterministicParser<N(!new)>(m: Parser<N>) {
    forall c, r, s | ParserReaches(m, c) && r in m.rules && s in m.rules && r != s && Applies(c, r) && Applies(c, s) ::
      r.event.Event? && s.event.Event? && r.event != s.event
  }

  // The other three properties read as they do for automata.
  ghost predicate AccessibleParser<N(!new)>(m: Parser<N>, states: set<N>) {
    && (forall q | q in states :: exists c | ParserReaches(m, c) :: c.stack != [] && c.stack[0] == q)
    && (forall r | r in m.rules :: exists c | ParserReaches(m, c) :: Applies(c, r))
  }

  predicate IsMarkingParse<N(==)>(m: Parser<N>, d: seq<Situation<N>>) {
    exists c | c in d :: ParserMarks(m, c) && c.word == Last(d).word
  }

  ghost predicate DeadlockFreeParser<N(!new)>(m: Parser<N>) {
    forall d | IsParse(m, d) && !IsMarkingParse(m, d) :: exists next :: ParserStep(m, Last(d), next)
  }

  ghost predicate ParseCanBeCompleted<N(!new)>(m: Parser<N>, d: seq<Situation<N>>) {
    exists whole | IsParse(m, whole) :: d <= whole && IsMarkingParse(m, whole)
  }

  ghost predicate BlockfreeParser<N(!new)>(m: Parser<N>) {
    forall d | IsParse(m, d) :: ParseCanBeCompleted(m, d)
  }

  ghost predicate IsQuietAt<N>(m: Parser<N>, run: nat -> Situation<N>, i: nat) {
    ParserStep(m, run(i), run(i + 1)) && run(i + 1).word == run(i).word
  }

  ghost predicate IsEndlessQuietRun<N>(m: Parser<N>, run: nat -> Situation<N>) {
    forall i: nat :: IsQuietAt(m, run, i)
  }

  ghost predicate LifelockFreeParser<N(!new)>(m: Parser<N>) {
    forall run: nat -> Situation<N> | IsEndlessQuietRun(m, run) :: !ParserReaches(m, run(0))
  }

  // ---- Supervisors ----

  // A plant or a specification. It takes part in the events of its alphabet, and does not see the others.
  datatype Component<N(==)> = Component(automaton: Automaton<N>, alphabet: set<N>)

  datatype Problem<N(==)> = Problem(plants: set<Component<N>>, specifications: set<Component<N>>, uncontrollable: set<N>)

  function Project<N(==)>(word: seq<N>, alphabet: set<N>): seq<N> {
    if word == [] then [] else (if word[0] in alphabet then [word[0]] else []) + Project(word[1..], alphabet)
  }

  ghost predicate SomeKnows<N>(components: set<Component<N>>, event: N) {
    exists c | c in components :: event in c.alphabet
  }

  ghost predicate AllGenerate<N(!new)>(components: set<Component<N>>, word: seq<N>) {
    forall c | c in components :: Project(word, c.alphabet) in UnmarkedLanguage(c.automaton)
  }

  ghost predicate AllMark<N(!new)>(components: set<Component<N>>, word: seq<N>) {
    forall c | c in components :: Project(word, c.alphabet) in MarkedLanguage(c.automaton)
  }

  // The two languages of the synchronous product of all plants and specifications.
  ghost function JointlyGenerated<N(!new)>(p: Problem<N>): iset<seq<N>> {
    var all := p.plants + p.specifications;
    iset word | AllGenerate(all, word) && forall event | event in word :: SomeKnows(all, event)
  }

  ghost function JointlyMarked<N(!new)>(p: Problem<N>): iset<seq<N>> {
    iset word | word in JointlyGenerated(p) && AllMark(p.plants + p.specifications, word)
  }

  // After a word of the language, an uncontrollable event that the plants can do leads to a word of the language.
  ghost predicate Controllable<N(!new)>(p: Problem<N>, language: iset<seq<N>>) {
    forall word, event | word in language && event in p.uncontrollable ::
      SomeKnows(p.plants, event) && AllGenerate(p.plants, word + [event]) ==> word + [event] in language
  }

  // The closed loop generates only words of the product, and marks exactly those of them that the product marks.
  ghost predicate Within<N(!new)>(p: Problem<N>, loop: Automaton<N>) {
    UnmarkedLanguage(loop) <= JointlyGenerated(p) && MarkedLanguage(loop) == UnmarkedLanguage(loop) * JointlyMarked(p)
  }

  ghost function Prefixes<N(!new)>(language: iset<seq<N>>): iset<seq<N>> {
    iset word, rest | word + rest in language :: word
  }

  // The language holds all that any controllable, nonblocking supervisor marks, be that an automaton or not.
  // Said of the empty language, this means that there is no supervisor.
  ghost predicate LeastRestrictive<N(!new)>(p: Problem<N>, language: iset<seq<N>>) {
    forall other | other <= JointlyMarked(p) && Controllable(p, Prefixes(other)) :: other <= language
  }
}
