namespace Blockfree.Checks;

public static partial class Check
{
    /// <summary>
    /// Whether the supervisor never refuses an uncontrollable event that the plant can do after a word of both. Events are
    /// matched by name, and are uncontrollable if either model says so. An event that only one of them knows is not restricted
    /// by the other. The witness has a shortest word, the supervisor's configuration and the refused event.
    /// </summary>
    /// <exception cref="PreconditionException">The plant uses its stack, or one of the two is not deterministic.</exception>
    public static Verdict Controllable(Automaton supervisor, Automaton plant, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(supervisor);
        ArgumentNullException.ThrowIfNull(plant);
        return Unsettled("the plant", ConditionName.StackFree, StackFree(plant))
            ?? Unsettled("the plant", ConditionName.Deterministic, DeterministicUncertified(plant, budget))
            ?? Unsettled("the supervisor", ConditionName.Deterministic, DeterministicUncertified(supervisor, budget))
            ?? Verdict.Guard(() => FindRefusal(new SupervisedPlant(supervisor, plant), plant, budget ?? Budget.Default));

        static Verdict? Unsettled(string subject, string condition, Verdict verdict) => verdict.Status switch
        {
            Status.Failed => throw new PreconditionException(subject, condition, verdict),
            Status.Proved => null,
            _ => verdict,
        };
    }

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
            + $"{loop.Events.Show(refused)}, which the plant can do in its state {plant.States.Show(loop.PlantState(replay.Current.Control))}";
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
