namespace Blockfree.Checks;

/// <summary>
/// The evidence for claims about the plants and specifications of a product. The kernel checks each step of that product.
/// </summary>
internal sealed class ControlProofs
{
    private readonly Product product;
    private readonly Budget budget;
    private readonly StandIn[] parts;
    private readonly Numbering[] numberings;
    private readonly ControlProblem problem;

    // The proof's number for each event of the product.
    private readonly int[] letters;

    public ControlProofs(Product product, Budget budget)
    {
        (this.product, this.budget) = (product, budget);
        IReadOnlyList<Component> components = product.Components;
        parts =
            [.. Enumerable.Range(0, components.Count).OrderBy(i => !components[i].IsPlant).Select(i => new StandIn(product, i, budget))];
        numberings = Numbering.Own([.. parts.Select(part => part.Given)]);
        letters = new int[product.Events.Count];
        foreach ((StandIn part, Numbering numbers) in parts.Zip(numberings))
        {
            foreach (EventId own in part.Given.Events.Ids)
            {
                letters[product.Events.Find(part.Given.Events[own]).GetValueOrDefault().Index] = numbers.Of(own);
            }
        }

        int plants = components.Count(component => component.IsPlant);
        problem = new ControlProblem(
            plants, components.Count - plants,
            product.Events.Ids.Where(product.IsUncontrollable).Select(id => product.Events[id]).ToHashSet());
    }

    /// <summary>For <c>controllable</c> and <c>within-plant-and-specification</c>.</summary>
    /// <param name="result">The closed loop. The origins of its symbols are the product's symbols.</param>
    /// <param name="originals">The product's state behind each of its states.</param>
    /// <param name="tables">The evidence that it has no lifelock.</param>
    public Proof OfLoop(Automaton result, IReadOnlyList<int> originals, Evidence tables)
    {
        var evidence = new Evidence();
        foreach ((string name, int[] column) in tables.Columns.Where(column => !column.Key.StartsWith("facts.", StringComparison.Ordinal)))
        {
            evidence[name] = column;
        }

        WriteParts(evidence, [.. originals], [.. result.Symbols.Ids.Select(result.Symbols.OriginOf)]);
        return Finish([ConditionName.Controllable, ConditionName.Within], result, evidence);
    }

    /// <summary>For <c>least-restrictive</c>. Without a result, that is the claim that there is no supervisor.</summary>
    public Proof OfLosses(Automaton? result, IReadOnlyList<LossRound> rounds)
    {
        var strategy = new PlantStrategy(product, result, new KnownLosses(rounds, budget));
        Evidence evidence = Tabulate(strategy);
        strategy.Write(evidence);
        WriteParts(evidence, strategy.States, strategy.Symbols);
        return Finish([ConditionName.LeastRestrictive], result, evidence);
    }

    /// <summary>For the claim that the specifications, as a supervisor, are <c>controllable</c>.</summary>
    public Proof OfSpecifications()
    {
        Evidence evidence = Tabulate(product);
        WriteParts(evidence, [.. Enumerable.Range(0, product.StateCount)], [.. Enumerable.Range(0, product.SymbolCount)]);
        return Finish([ConditionName.Controllable], result: null, evidence) with { Problem = problem with { JudgesSpecifications = true } };
    }

    /// <summary>The edges of a system over the product's events, with its two tables.</summary>
    private Evidence Tabulate(IHeadSystem system)
    {
        (var table, var evidence) = (new ClosedTable(new Exploration(new Renumbered(system, letters), budget), budget), new Evidence());

        // With a lifelock this writes nothing, and the kernel rejects the rest.
        _ = SilentTable.TryWrite(table, evidence);
        table.Write(evidence);
        table.WriteEdges(evidence.Part("edges"));
        return evidence;
    }

    private void WriteParts(Evidence evidence, int[] states, int[] symbols)
    {
        budget.Check((long)parts.Length * states.Length / 32, "states of the components");
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i].Write(Unpacking.PartOf(evidence, i), numberings[i].Events, states, symbols);
        }
    }

    private Proof Finish(string[] claims, Automaton? result, Evidence evidence) =>
        new(claims, [.. parts.Select(part => part.Given).Append(result).OfType<Automaton>()], evidence) { Problem = problem };

    /// <summary>
    /// A system with the proof's numbers for its events, and with room in its states for the table's bit, which stays unset.
    /// </summary>
    private sealed class Renumbered(IHeadSystem system, int[] letters) : IHeadSystem
    {
        public int Start => 2 * system.Start;

        public StackWords Words => system.Words;

        public bool Expand(int state, int symbol, List<Move> moves)
        {
            int first = moves.Count;
            system.Expand(state / 2, symbol, moves);
            for (int i = first; i < moves.Count; i++)
            {
                Move move = moves[i];
                EventId letter = move.Event.IsSilent ? move.Event : new EventId(letters[move.Event.Index]);
                moves[i] = move with { Target = 2 * move.Target, Event = letter };
            }

            return false;
        }
    }
}
