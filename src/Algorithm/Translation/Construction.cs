using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>
/// A row of translations from an input to a result. Each stage is kept with the check that it has kept the marked language, so
/// that the whole can be proved later, if anyone asks.
/// </summary>
internal sealed class Construction(Budget budget)
{
    private readonly List<Func<Budget, Verdict>> checks = [];

    // Step 6 is no link, since step 7 is held against the grammar before it. This shows that it is that grammar.
    private readonly List<Func<Budget, Verdict>> sideChecks = [];

    /// <summary>The verdict on the marked language of the first and the last model.</summary>
    public Verdict Verify(Model input, Model result, Budget limits)
    {
        Verdict chain = Verdict.Through(input, result, checks.ConvertAll(Run), limits);
        return chain.IsCertified ? chain : Verdict.Weakest([chain, .. sideChecks.Select(Run)]);

        Verdict Run(Func<Budget, Verdict> check) => Verdict.Guard(() => check(limits));
    }

    /// <summary>The contract with these stages as its check of the marked language.</summary>
    public Contract Strengthen(Contract contract) =>
        contract.WithLanguage(language => [Condition.Post<Model, Automaton>(language.Name, Verify)]);

    public Automaton OnePopping(Automaton input)
    {
        if (input.IsOnePopping)
        {
            return input;
        }

        Automaton output = LimitExceededException.During("step 11", () => SplitPopWords.Run(input, budget));
        checks.Add(limits =>
            Languages.ByCopies(input, output, LanguageKind.Marked, limits) ?? Check.SameLanguage(input, output, budget: limits));
        return output;
    }

    public Automaton AutomatonOf(Parser input)
    {
        Mirror mirror = LimitExceededException.During("the automaton of the parser", () => Mirror.Of(input, budget));
        checks.Add(_ => Verdict.Pending(mirror.ProveLanguage()));
        return mirror.Automaton;
    }

    /// <summary>A trim grammar. An automaton that marks once between two events gives an LR(1) grammar if it is deterministic.</summary>
    public Grammar GrammarOf(Automaton input, bool markingOnce)
    {
        Automaton split = OnePopping(input);
        Automaton source = markingOnce ? MarkingOnce(split) : split;
        Automaton shortened = Link(
            "shortening the pushes", source, () => GrammarOfAutomaton.ShortenPushes(source, budget),
            (output, _) => ShortPushes.Prove(source, output));
        return Trim(Link(
            "the grammar of the automaton", shortened, () => GrammarOfAutomaton.Run(shortened, budget),
            (output, limits) => output.Prove(shortened, limits)).Grammar);
    }

    /// <summary>An automaton that may guess, and meets the four goals unless its marked language is empty.</summary>
    public Automaton LeftCornerOf(Grammar input)
    {
        Grammar split = Link(
            "splitting long right sides", input, () => ProperGrammar.SplitNullableRuns(input, budget),
            (output, limits) => new Rewritings(input, output, limits).OfSplitting());
        Grammar solid = Link(
            "removing empty productions", split, () => ProperGrammar.RemoveEmptyProductions(split, budget),
            (output, limits) => new Rewritings(split, output, limits).OfRemovingEmptyProductions());
        int[] leaders = [];
        Grammar proper = Trim(Link(
            "collapsing cycles of unit productions", solid, () => ProperGrammar.CollapseUnitCycles(solid, budget, out leaders),
            (output, limits) => new Rewritings(solid, output, limits).OfCollapsing(leaders)));
        return Link(
            "the left-corner automaton", proper, () => AutomatonOfGrammar.Run(proper, budget),
            (output, _) => output.Prove(proper)).Automaton;
    }

    /// <summary>The DPDA of a grammar that is trim and LR(1), from its table.</summary>
    public Automaton ParsingAutomatonOf(LrTable table)
    {
        ParsingDpda output = LimitExceededException.During("the DPDA of the LR(1) machine", () => ParsingAutomaton.Of(table, budget));
        checks.Add(limits => Verdict.Pending(LrRuns.Prove(output, limits)));
        return output.Automaton;
    }

    public Grammar Trim(Grammar input) => Link(
        "trimming the grammar", input, () => TrimGrammar.Run(input, budget),
        (output, limits) => new GrammarMaps(input, output, added: null, limits).Find()
            ?? throw new InvalidOperationException("Trimming has changed the useful productions."));

    /// <summary>Runs one of the paper's steps, whose contract has the check.</summary>
    public Model Through(Step step, Model input)
    {
        Model output = step.Apply(input, budget);
        Condition kept = step.Contract.Conditions.First(condition =>
            condition.Name == ConditionName.MarkedLanguage || condition == LrConditions.OfSameGrammar);
        (step.Id is "6" ? sideChecks : checks).Add(limits =>
            kept.Check(input, output, limits)?.Verdict ?? Check.SameLanguage(input, output, budget: limits));
        return output;
    }

    /// <summary>Adds a repair by the direct engine, whose certificate is the check.</summary>
    public Automaton Through(Repair repair)
    {
        checks.Add(limits => CertificateChecker.Confirm(
            repair.Dpda, repair.Result, new Certificate(repair.Dpda, repair.Dpda, repair.Result), limits, mayGuess: true));
        return repair.Result;
    }

    /// <summary>A stage with evidence for the kernel. One that hands its input back needs none.</summary>
    private T Link<T>(string name, Model input, Func<T> build, Func<T, Budget, Proof> prove)
        where T : class
    {
        T output = LimitExceededException.During(name, build);
        if (!ReferenceEquals(input, output))
        {
            checks.Add(limits => Verdict.Pending(prove(output, limits)));
        }

        return output;
    }

    /// <summary>An automaton that guesses keeps in step with nothing, so for that there is only the local proof of step 2.</summary>
    private Automaton MarkingOnce(Automaton input)
    {
        Automaton output = LimitExceededException.During("step 2", () => RemoveDoubleMarking.Run(input, budget));
        checks.Add(limits => CopyingProof.Holds(input, output, limits)
            ? Verdict.Proved
            : throw new InvalidOperationException("The check of step 2 rejects our own construction."));
        return output;
    }
}
