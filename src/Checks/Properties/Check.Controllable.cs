namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// Whether the supervisor never refuses an uncontrollable event that the plant can do after a word of both. Events are
    /// matched by name, and are uncontrollable if either model says so. An event that only one of them knows is not restricted
    /// by the other. The witness has a shortest word, the supervisor's configuration and the refused event.
    /// </summary>
    /// <exception cref="PreconditionException">
    /// One of the two is not deterministic. Or the plant uses its stack, and then an edge pops several symbols, or the two stacks do not
    /// change their heights alike.
    /// </exception>
    public static Verdict Controllable(Automaton supervisor, Automaton plant, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(supervisor);
        ArgumentNullException.ThrowIfNull(plant);
        budget ??= Budget.Default;
        return ConfirmControllable(
            ControllableUncertified(supervisor, plant, budget), supervisor, [plant],
            name => Declares(supervisor, name) || Declares(plant, name), budget);
    }

    /// <summary>The search alone, without the kernel.</summary>
    internal static Verdict ControllableUncertified(Automaton supervisor, Automaton plant, Budget budget)
    {
        return Unsettled("the plant", ConditionName.Deterministic, DeterministicUncertified(plant, budget))
            ?? Unsettled("the supervisor", ConditionName.Deterministic, DeterministicUncertified(supervisor, budget))
            ?? Verdict.Guard(() => plant.IsStackFree
                ? FindRefusal(new SupervisedPlant(supervisor, plant), plant, budget)
                : ControllableInProduct(
                    [Part("the supervisor", supervisor, isPlant: false), Part("the plant", plant, isPlant: true)],
                    name => Declares(supervisor, name) || Declares(plant, name), budget));

        static Component Part(string name, Automaton automaton, bool isPlant)
        {
            AllEdges(automaton, edge => edge.Pop.Length <= 1, "pop at most one symbol, which step 11 sees to").Require(name, "one-popping");
            return new Component(name, automaton, automaton, isPlant);
        }

        static Verdict? Unsettled(string subject, string condition, Verdict verdict) => verdict.Status switch
        {
            Status.Failed => throw new PreconditionException(subject, condition, verdict),
            Status.Proved => null,
            _ => verdict,
        };
    }

    /// <summary>The same for a deterministic supervisor, which comes first, and any deterministic plants.</summary>
    /// <exception cref="PreconditionException">The stacks do not fit together.</exception>
    internal static Verdict ControllableInProduct(IReadOnlyList<Component> components, Func<string, bool> isUncontrollable, Budget budget)
    {
        var product = new Product(components, isUncontrollable, budget);
        ProductSearch.RequireFit(product, budget);
        return FindRefusal(product, budget);
    }

    internal static Verdict FindRefusal(Product product, Budget budget)
    {
        if (new ProductSearch(product, budget, stopsAtRefusal: true).RunTo(HeadKind.Refusing) is not { } replay)
        {
            return Verdict.Proved;
        }

        string refused = product.Events[product.LastRefusal];
        string how = product.StateOf(replay.Current.Control.Index, 0).State is null ? "runs silently for ever and so " : "";
        return new Scene(replay, "supervisor").Failed(
            $"where it {how}refuses the uncontrollable event {Spelling.Quote(refused)}, which the plant can do", @event: refused);
    }

    private static bool Declares(Automaton automaton, string name) =>
        automaton.Events.Find(name) is { } id && automaton.IsUncontrollable(id);

    // The supervisor is deterministic, so after a word its silent run either never ends or decides which events may follow.
    private static Verdict FindRefusal(SupervisedPlant loop, Automaton plant, Budget budget)
    {
        var form = new NormalForm(loop, budget);
        var reachable = new PostStar(form);
        var silent = new EndlessRuns(form);
        if (reachable.FirstHead(head => Refused(head).Count > 0) is not { } refusing)
        {
            return Verdict.Proved;
        }

        EventId refused = Refused(refusing)[0];
        (RunReplay replay, IReadOnlyList<string>? cycle) = silent.IsEndless(refusing)
            ? ReplayEndlessRun(reachable, silent, refusing)
            : (new RunReplay(form, reachable.RunToHead(refusing)), null);
        RunReplay.Confirm(loop.Demands(replay.Current.Control).Contains(refused));
        RunReplay.Confirm(replay.Enabled.All(step => step.Event != refused && (cycle is not null || !step.Event.IsSilent)));
        string trouble = $"where it {(cycle is null ? "" : "runs silently for ever and so ")}refuses the uncontrollable event "
            + $"{loop.Events.Show(refused)}, which the plant can do in its state "
            + plant.States.Show(loop.PlantState(replay.Current.Control));
        return new Scene(replay, "supervisor").Failed(trouble, cycle: cycle, @event: loop.Events[refused]);

        List<EventId> Refused(int head)
        {
            List<EventId> demands = loop.Demands(form.StateOf(head));
            foreach (NormalForm.Move move in demands.Count == 0 ? [] : form.MovesAt(head))
            {
                if (move.Event.IsSilent)
                {
                    return silent.IsEndless(head) ? demands : [];
                }

                demands.Remove(move.Event);
            }

            return demands;
        }
    }
}
