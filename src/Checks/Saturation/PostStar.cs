namespace Blockfree.Checks;

/// <summary>
/// The reachable configurations as a finite automaton that reads a stack from the top. Its states are the reachable heads,
/// and its transitions are the saturated arcs, backwards: a push reads the symbol that it left below, and a swap reads nothing.
/// The paths from a head to <see cref="NormalForm.Start"/> spell exactly the stacks on which that head occurs.
/// </summary>
/// <remarks>
/// The textbook post* has no such ε-transitions. It relates each head to every push that can lie under it instead, which is
/// quadratic where a large control works on one level of the stack, as in the product of a specification and a plant.
/// </remarks>
internal sealed class PostStar
{
    /// <summary>Starts the saturation, which goes only as far as somebody asks.</summary>
    public PostStar(NormalForm form)
    {
        (Form, Facts) = (form, new PreStar(form));
        Facts.Meet(form.Start);
    }

    public NormalForm Form { get; }

    /// <summary>The saturation from the initial head. It is complete once <see cref="Heads"/> has been enumerated.</summary>
    public PreStar Facts { get; }

    /// <summary>The reachable heads, in the order of the shortest words that reach them.</summary>
    public IEnumerable<int> Heads
    {
        get
        {
            for (int i = 0; HasHead(i); i++)
            {
                yield return Facts.Heads[i];
            }
        }
    }

    /// <summary>A replayed run of a shortest word to a marking configuration of a system, or null if there is none.</summary>
    public static RunReplay? RunToMarking(ITransitionSystem system, Budget budget)
    {
        var form = new NormalForm(system, budget);
        var reachable = new PostStar(form);
        return reachable.FirstHead(form.IsMarking) is { } head ? new RunReplay(form, reachable.RunToHead(head)) : null;
    }

    /// <summary>The first of <see cref="Heads"/> that passes the test, or null.</summary>
    public int? FirstHead(Func<int, bool> test)
    {
        foreach (int head in Heads)
        {
            if (test(head))
            {
                return head;
            }
        }

        return null;
    }

    /// <summary>The run of a shortest word that reaches one of <see cref="Heads"/>.</summary>
    public int RunToHead(int head)
    {
        int run = RunTable.Empty;
        while (head != Form.Start)
        {
            PreStar.Arc arrival = Facts.ArcsInto.First(head);
            (run, head) = (Form.Runs.Join(arrival.Run, run), arrival.From);
        }

        return run;
    }

    private bool HasHead(int index)
    {
        while (index == Facts.Heads.Count && Facts.Advance())
        {
        }

        return index < Facts.Heads.Count;
    }
}
