namespace Blockfree.Harness;

/// <summary>
/// Horn clauses for "each of these reachable configurations can still mark". The script lists a model's moves and the
/// configurations as facts; the pop summaries, and so the answer, are the solver's own work.
/// </summary>
internal sealed class MarkingClauses
{
    private const string Theory = """
        ; Control p with A on top has a move to q that pushes nothing, B, or B on C; or it is marking.
        (declare-fun pop-move (N N N) Bool)
        (declare-fun swap-move (N N N N) Bool)
        (declare-fun push-move (N N N N N) Bool)
        (declare-fun marking (N N) Bool)
        ; Summaries: from p with A on top, some run pops A and arrives in t; some run marks without popping A.
        (declare-fun pops (N N N) Bool)
        (declare-fun marks (N N) Bool)
        (assert (forall ((p N) (A N) (t N)) (=> (pop-move p A t) (pops p A t))))
        (assert (forall ((p N) (A N) (q N) (B N) (t N)) (=> (and (swap-move p A q B) (pops q B t)) (pops p A t))))
        ; Pushing B on C and popping B again amounts to a swap.
        (assert (forall ((p N) (A N) (q N) (B N) (C N) (s N))
          (=> (and (push-move p A q B C) (pops q B s)) (swap-move p A s C))))
        (assert (forall ((p N) (A N)) (=> (marking p A) (marks p A))))
        (assert (forall ((p N) (A N) (q N) (B N)) (=> (and (swap-move p A q B) (marks q B)) (marks p A))))
        (assert (forall ((p N) (A N) (q N) (B N) (C N)) (=> (and (push-move p A q B C) (marks q B)) (marks p A))))
        ; Stack s is A on stack r, where 0 is the empty stack. The configuration of p and s can still mark.
        (declare-fun cell (N N N) Bool)
        (declare-fun can-mark (N N) Bool)
        (assert (forall ((p N) (s N) (A N) (r N)) (=> (and (cell s A r) (marks p A)) (can-mark p s))))
        (assert (forall ((p N) (s N) (A N) (r N) (t N)) (=> (and (cell s A r) (pops p A t) (can-mark t r)) (can-mark p s))))
        ; Between the counts i and j comes the configuration of p and s. The first i configurations can all mark.
        (declare-fun sample (N N N N) Bool)
        (declare-fun passed (N) Bool)
        (assert (forall ((i N) (j N) (p N) (s N)) (=> (and (passed i) (sample i j p s) (can-mark p s)) (passed j))))
        """;

    private readonly ShortMoves moves;
    private readonly Inquiry inquiry;
    private readonly IReadOnlyList<(int Control, SymbolId Top)> heads;

    public MarkingClauses(ITransitionSystem system, Inquiry inquiry)
    {
        (moves, this.inquiry) = (new ShortMoves(system), inquiry);
        heads = HeadCover.Of(moves, inquiry.Budget);
    }

    public bool CanAllMark(IReadOnlyList<Configuration> configurations, string question)
    {
        List<(string Relation, int[] Arguments)> facts = [.. MoveFacts(), .. SampleFacts(configurations), ("passed", [0])];
        var number = new Variable("N", facts.Max(fact => fact.Arguments.Max()) + 1L);
        Script script = inquiry.NewScript(question, Script.Horn);
        script.Comment(
            $"unsat: each of the {ModelSize.Count(configurations.Count, "configurations")} listed under `sample` can still mark.");
        script.Comment("sat: one of them cannot. If it is reachable and has not just marked, the model is not blockfree.");
        script.Command($"(define-sort N () {number.Sort})");
        script.Command(Theory);
        foreach ((string relation, int[] arguments) in facts)
        {
            inquiry.Budget.Check(facts.Count, "facts in a solver script");
            script.Assert($"({relation} {string.Join(' ', arguments.Select(number.Literal))})");
        }

        script.Assert($"(=> (passed {number.Literal(configurations.Count)}) false)");
        return inquiry.Solve(script) is null;
    }

    private IEnumerable<(string, int[])> MoveFacts()
    {
        foreach ((int control, SymbolId top) in heads)
        {
            inquiry.Budget.CheckTime();
            if (moves.IsMarking(control, top))
            {
                yield return ("marking", [control, top.Index]);
            }

            foreach (ShortMove move in moves.At(control, top))
            {
                string relation = move.Push.Length switch { 0 => "pop-move", 1 => "swap-move", _ => "push-move" };
                yield return (relation, [control, top.Index, move.Target, .. move.Push.Select(symbol => symbol.Index)]);
            }
        }
    }

    private IEnumerable<(string, int[])> SampleFacts(IReadOnlyList<Configuration> configurations)
    {
        var cells = new Interner<Pair>();
        foreach ((int index, Configuration configuration) in configurations.Index())
        {
            int below = 0;
            foreach (SymbolId symbol in configuration.Stack.Reverse())
            {
                inquiry.Budget.Check(cells.Count, "stack cells in a solver script");
                int stack = cells.Intern(new Pair(symbol.Index, below), out bool isNew) + 1;
                if (isNew)
                {
                    yield return ("cell", [stack, symbol.Index, below]);
                }

                below = stack;
            }

            yield return ("sample", [index, index + 1, moves.ControlOf(configuration.Control), below]);
        }
    }
}
