namespace Blockfree.Checks;

/// <summary>
/// Checks that a supervisor lies within plant and specification, and that no safe one allows more. A configuration of their
/// product loses if no controllable, blockfree supervisor can let it be reached. Every recorded loss is derived again from
/// the earlier ones, and the supervisor may lack an edge of the product only where that edge leads to a loser.
/// </summary>
internal sealed class SupervisorChecker
{
    private readonly ProductSystem product;
    private readonly StateId[] controls;
    private readonly SupervisorCertificate certificate;
    private readonly Automaton? supervisor;
    private readonly Embedding? embedding;
    private readonly Budget budget;

    /// <param name="specification">A DPDA.</param>
    /// <param name="plant">A deterministic finite automaton without silent edges.</param>
    /// <param name="supervisor">The result, whose symbols record their origins in the specification; null for "there is none".</param>
    /// <param name="certificate">The engine's claims.</param>
    /// <param name="budget">The limits.</param>
    public SupervisorChecker(Automaton specification, Automaton plant, Automaton? supervisor, SupervisorCertificate certificate, Budget budget)
    {
        (this.certificate, this.supervisor, this.budget) = (certificate, supervisor, budget);
        product = new ProductSystem(specification, plant, budget);
        controls = [.. certificate.States.Select(product.ControlOf)];
        embedding = supervisor is null ? null : new Embedding(
            supervisor, product, [.. certificate.Originals.Select(state => controls[state])],
            [.. supervisor.Symbols.Ids.Select(symbol => new SymbolId(supervisor.Symbols.OriginOf(symbol)))]);
    }

    /// <summary>
    /// Whether the supervisor generates only words of both, and marks exactly those of them that both mark. It must know all of
    /// the plant's events, since one that it does not know counts as never refused.
    /// </summary>
    public Verdict Within() =>
        supervisor is not null && product.Events.FirstOrDefault(name => supervisor.Events.Find(name) is null) is { } unknown
            ? Verdict.Failed(
                $"the supervisor lacks the event {Spelling.Quote(unknown)}, and so cannot restrict it", new Witness { Event = unknown })
            : embedding?.Confirm(budget) ?? Verdict.Proved;

    /// <summary>Whether every word that the supervisor rules out must be ruled out.</summary>
    public Verdict LeastRestrictive()
    {
        if (Within() is { Status: Status.Failed } stray)
        {
            return stray;
        }

        var losses = new KnownLosses([.. certificate.Rounds.SelectMany(round => round.Losses).SelectMany(ConditionOf)], budget);
        foreach ((int number, LossRound round) in certificate.Rounds.Index())
        {
            if (!(round.ByBlocking ? ConfirmBlocking(round, losses) : ConfirmForced(round, losses)))
            {
                return Verdict.Failed(
                    $"a loss that was recorded in round {number + 1} does not follow from the earlier ones", new Witness());
            }

            losses.Refresh();
        }

        int nobody = losses.SetOf([]);
        if (embedding is null)
        {
            return losses.Loses(product.Initial.Control, SymbolId.Bottom, nobody)
                ? Verdict.Proved
                : Verdict.Failed("no supervisor was found, but no recorded loss shows that there is none", new Witness { Word = [] });
        }

        var departures = new Survivors(
            embedding, embedding.OriginalOf, embedding.OriginalOf, losses, [(embedding.Initial.Control, SymbolId.Bottom, nobody)],
            (control, _) => embedding.HasDeparted(control));
        return departures.FindGoal(budget) is { } replay
            ? new Scene(replay, "product of specification and plant")
                .Failed("which the supervisor rules out although no recorded loss says that it must")
            : Verdict.Proved;
    }

    private IEnumerable<StateId> ConditionOf(ClaimedLoss loss) => loss.Condition.Select(state => controls[state]);

    /// <summary>A head loses if it refuses an uncontrollable event, or has a forced step into a loser.</summary>
    private bool ConfirmForced(LossRound round, KnownLosses losses)
    {
        foreach (ClaimedLoss loss in round.Losses)
        {
            (StateId state, int below) = (controls[loss.State], losses.SetOf(ConditionOf(loss)));
            budget.CheckTime();
            if (!product.Refuses(state, loss.Symbol) && !product.RewritesAt(state, loss.Symbol).Where(product.IsForced).Any(LeadsToLoser))
            {
                return false;
            }

            losses.Add(state, loss.Symbol, below);

            bool LeadsToLoser(Rewrite rewrite) => rewrite.Push.IsEmpty
                ? losses.Contains(below, rewrite.Target)
                : losses.Loses(rewrite.Target, rewrite.Push[0], losses.Annotate(rewrite.Push.AsSpan(), below)[0]);
        }

        return true;
    }

    /// <summary>A head loses if every derivation from it meets a loser before it comes to rest on a marked word.</summary>
    private bool ConfirmBlocking(LossRound round, KnownLosses losses)
    {
        List<(StateId State, SymbolId Top, int Below)> claims =
            [.. round.Losses.Select(loss => (controls[loss.State], loss.Symbol, losses.SetOf(ConditionOf(loss))))];
        var escapes = new Survivors(
            product, state => state, symbol => symbol, losses, claims,
            (state, top) => product.IsMarking(state, top) && product.IsStable(state, top));
        if (escapes.FindGoal(budget) is not null)
        {
            return false;
        }

        claims.ForEach(claim => losses.Add(claim.State, claim.Top, claim.Below));
        return true;
    }
}
