namespace Blockfree.Checks;

/// <summary>
/// Decides whether an edge without a copy ever leads to a configuration of the original that can still mark. Post* gives the
/// stacks on which the result meets such an edge, and pre* those on which the original can mark; this reads both from the top.
/// </summary>
internal sealed class MissingEdges
{
    private readonly Embedding embedding;
    private readonly PostStar reachable;
    private readonly NormalForm original;
    private readonly PreStar canMark;

    // A head of the result, and a control in which the original may be on the stacks below that head's top.
    private readonly Interner<Pair> pairs = new();

    public MissingEdges(Embedding embedding, Budget budget)
    {
        (this.embedding, reachable) = (embedding, PostStar.Of(embedding.Result, budget));
        original = new NormalForm(embedding.Original, budget);
        canMark = new PreStar(original);
    }

    public bool AreHarmless()
    {
        if (!reachable.Heads.Where(reachable.Form.IsPlain).All(Depart))
        {
            return false;
        }

        for (int i = 0; i < pairs.Count; i++)
        {
            original.Budget.Check(pairs.Count / 8, "pairs of states");
            (int head, int control) = pairs[i];
            foreach (PreStar.Arc arc in reachable.Facts.ArcsInto[head])
            {
                if (arc.Below == NormalForm.Move.Swaps)
                {
                    pairs.Intern(new Pair(arc.From, control));
                    continue;
                }

                int next = Saturated(control, embedding.OriginalOf(new SymbolId(arc.Below)));
                if (canMark.Marks(next))
                {
                    return false;
                }

                foreach (PreStar.Exit exit in canMark.ExitsOf(next))
                {
                    pairs.Intern(new Pair(arc.From, exit.Control));
                }
            }
        }

        return true;
    }

    /// <summary>Takes each missing edge of a head and reads what it pushes. False if the original can mark on that alone.</summary>
    private bool Depart(int head)
    {
        foreach (Rewrite missing in embedding.Missing(reachable.Form.StateOf(head), reachable.Form.TopOf(head)))
        {
            HashSet<int> controls = [NormalForm.ControlOf(missing.Target)];
            foreach (SymbolId symbol in missing.Push)
            {
                int[] heads = [.. controls.Select(control => Saturated(control, symbol))];
                if (heads.Any(canMark.Marks))
                {
                    return false;
                }

                controls.Clear();
                foreach (int popped in heads)
                {
                    foreach (PreStar.Exit exit in canMark.ExitsOf(popped))
                    {
                        controls.Add(exit.Control);
                    }
                }
            }

            foreach (int control in controls)
            {
                pairs.Intern(new Pair(head, control));
            }
        }

        return true;
    }

    private int Saturated(int control, SymbolId top)
    {
        int head = original.Head(control, top);
        canMark.Meet(head);
        canMark.Saturate();
        return head;
    }
}
