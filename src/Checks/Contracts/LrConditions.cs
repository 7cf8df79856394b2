namespace Blockfree.Checks;

/// <summary>The conditions on grammars and LR machines, all decided exactly.</summary>
internal static class LrConditions
{
    /// <summary>A grammar cannot lose its start symbol, so that alone is as trim as the empty language gets.</summary>
    public static Property<Grammar> Trim { get; } = new(ConditionName.Trim, (grammar, budget) =>
        grammar is { Productions.IsEmpty: true, Nonterminals.Count: 1 } ? Verdict.Proved : Check.Trim(grammar, budget));

    public static Property<Grammar> Lr1 { get; } = new(ConditionName.Lr1, Check.Lr1);

    public static Property<Grammar> Augmented { get; } = new("augmented", (grammar, _) => FindUnaugmented(grammar));

    public static Property<LrMachine> OfAugmentedGrammar { get; } =
        new("augmented", (machine, budget) => Augmented.Of(machine.Grammar, budget));

    public static Property<LrMachine> Closure { get; } = OfItems("closure", items => items.Closure());

    public static Property<LrMachine> Goto { get; } = OfItems("goto", items => items.Goto());

    public static Property<LrMachine> DistinctStates { get; } = OfItems("distinct-states", items => items.DistinctStates());

    public static Property<LrMachine> ConflictFree { get; } = OfItems("conflict-free", items => items.ConflictFree());

    /// <summary>Step 5 changes nothing but for the production that it adds.</summary>
    public static Condition SameProductions { get; } = Condition.Post<Grammar, Grammar>("same-productions", (input, output, budget) =>
        SameGrammar(input, GrammarParts.Original(output) ?? output, budget));

    /// <summary>Step 6 builds the machine for the grammar that it was given.</summary>
    public static Condition OfSameGrammar { get; } = Condition.Post<Grammar, LrMachine>("same-grammar", (input, machine, budget) =>
        SameGrammar(input, machine.Grammar, budget));

    /// <summary>Whether the machine is the canonical one, but for states that are listed twice or cannot be reached.</summary>
    public static bool IsCanonical(LrMachine machine, Budget budget) =>
        new[] { OfAugmentedGrammar, Closure, Goto }.All(property => property.Of(machine, budget).Status == Status.Proved);

    /// <summary>Whether every nonterminal derives a word. Otherwise a parser may begin what it cannot finish.</summary>
    public static bool IsProductive(LrMachine machine, Budget budget) => !new Usefulness(machine.Grammar, budget).Derives.Contains(false);

    private static Property<LrMachine> OfItems(string name, Func<MachineItems, Verdict> decide) => new(name, (machine, budget) =>
        Augmentation.Of(machine.Grammar) is { } added
            ? decide(new MachineItems(machine, added, budget))
            : FindUnaugmented(machine.Grammar));

    private static Verdict FindUnaugmented(Grammar grammar)
    {
        if (Augmentation.Of(grammar) is not { } added)
        {
            return Verdict.Failed(
                $"the start symbol {grammar.Nonterminals.Show(grammar.Start)} must have just one production, of the form "
                + "S' -> ⋄ S ⋄; step 5 adds it",
                new Witness { States = [grammar.Nonterminals[grammar.Start]] });
        }

        GrammarSymbol[] fresh = [new(added.EndMarker), new(grammar.Start)];
        IEnumerable<Production> intruders =
            grammar.Productions.Where((production, index) => index != added.Production && production.Right.Any(fresh.Contains));
        return ShapeConditions.None(
            "production", intruders.Select(grammar.Describe), "uses the end marker or the start symbol, which must be fresh");
    }

    private static Verdict SameGrammar(Grammar input, Grammar output, Budget budget)
    {
        if (Renaming.Decide(GrammarParts.Mentioned(input), GrammarParts.Mentioned(output), budget) is var isRenamed and not false)
        {
            return isRenamed == true ? Verdict.Proved : Verdict.Undecided(
                "the productions differ in their names, and are too regular to tell whether that is all; keep the input's names");
        }

        (string[] wanted, string[] found) =
            ([.. input.Productions.Select(input.Describe)], [.. output.Productions.Select(output.Describe)]);
        return wanted.Except(found).Any() ? ShapeConditions.None("production", wanted.Except(found), "of the input is missing")
            : found.Except(wanted).Any() ? ShapeConditions.None("production", found.Except(wanted), "is not in the input")
            : Verdict.Failed(
                "the productions read the same, but the start symbol differs, or a nonterminal has become an event",
                new Witness { States = [input.Nonterminals[input.Start], output.Nonterminals[output.Start]] });
    }
}
