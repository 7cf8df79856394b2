using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>
/// Z3's opinion on languages, LR(1)-ness and blockfreeness, by encodings that share nothing with the checkers. It comes
/// as obligations named <c>smt-</c> and the property, which are never proved. Threads may share an instance.
/// </summary>
public sealed class SecondOpinion
{
    /// <summary>
    /// The name of a failed obligation that is added only if Z3 contradicts a verdict that it was given, or if a
    /// counterexample does not replay. It means a fault in a checker, an encoding or the solver, not in the model.
    /// </summary>
    internal const string Agreement = "smt-agreement";

    private const string Lr1 = ConditionName.Lr1;
    private const string Blockfree = ConditionName.Blockfree;

    private readonly SmtOptions options;

    /// <summary>Loads Z3, and makes the folder for scripts if the options name one.</summary>
    /// <exception cref="SolverUnavailableException">Z3's library is not installed.</exception>
    /// <exception cref="IOException">The folder cannot be made.</exception>
    public SecondOpinion(SmtOptions? options = null)
    {
        this.options = options ?? new SmtOptions();
        ArgumentOutOfRangeException.ThrowIfNegative(this.options.MaxLength ?? 0, nameof(SmtOptions.MaxLength));
        ArgumentOutOfRangeException.ThrowIfNegative(this.options.DeepestBound, nameof(SmtOptions.DeepestBound));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(this.options.Resources, nameof(SmtOptions.ResourceLimit));
        Z3Library.Require();
        if (this.options.ScriptFolder is { } folder)
        {
            Directory.CreateDirectory(folder);
        }
    }

    /// <summary>Whether Z3's library can be loaded.</summary>
    public static bool IsAvailable
    {
        get
        {
            try
            {
                Z3Library.Require();
                return true;
            }
            catch (SolverUnavailableException)
            {
                return false;
            }
        }
    }

    /// <summary>Is called, on any thread, whenever there is something to ask Z3.</summary>
    internal Action? OnQuestion { get; init; }

    /// <summary>Looks for a word that tells two models apart: <c>smt-marked-language</c> or <c>smt-unmarked-language</c>.</summary>
    /// <param name="first">Any model.</param>
    /// <param name="second">Any model.</param>
    /// <param name="kind">The language to compare.</param>
    /// <param name="ours">The verdict of another checker, to hold against Z3's.</param>
    /// <param name="budget">A limit that is reached makes the verdict undecided.</param>
    public IReadOnlyList<Obligation> OnComparison(
        Model first, Model second, LanguageKind kind = LanguageKind.Marked, Verdict? ours = null, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        return OnLanguage(first, second, kind, ours, About("compare", budget));
    }

    /// <summary>
    /// Gives <c>smt-lr1</c> for a grammar, <c>smt-blockfree</c> for an automaton or parser, and nothing for an LR machine.
    /// If our verdict has a blocking witness, Z3 is asked to confirm it; otherwise it tests sampled configurations.
    /// </summary>
    /// <param name="model">Any model.</param>
    /// <param name="ours">The verdicts of another checker by property, to hold against Z3's.</param>
    /// <param name="budget">A limit that is reached makes the verdict undecided.</param>
    public IReadOnlyList<Obligation> OnProperties(Model model, IReadOnlyDictionary<string, Verdict>? ours = null, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return OnModel(model, ObligationKind.Pre, name => ours?.GetValueOrDefault(name), About("check", budget));
    }

    /// <summary>Asks those of the three questions that a step promises, and none if one of its preconditions failed.</summary>
    /// <param name="id">The id of a step, or <c>enforce</c> for the algorithm as a whole.</param>
    /// <param name="input">What the step was given.</param>
    /// <param name="output">What it made.</param>
    /// <param name="ours">The obligations of the step's contract, to hold against Z3's.</param>
    /// <param name="budget">A limit that is reached makes a verdict undecided.</param>
    public IReadOnlyList<Obligation> OnStep(
        string id, Model input, Model output, IReadOnlyList<Obligation>? ours = null, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        ours ??= [];
        if (ours.Any(obligation => obligation is { Kind: ObligationKind.Pre, Verdict.Status: Status.Failed }))
        {
            return [];
        }

        Inquiry inquiry = About(id == "enforce" ? id : "step " + id, budget);
        return id switch
        {
            // The restricted form of step 3 does not keep the unmarked language, and its contract says so.
            "3" when Ours(ConditionName.UnmarkedLanguage) is null => Keeps(LanguageKind.Marked),
            "4" => [.. Keeps(LanguageKind.Marked), .. Achieves()],
            "5" => [.. KeepsUnframed(input, output), .. Achieves()],
            "6" => [],
            "7" => KeepsUnframed((input as LrMachine)?.Grammar ?? input, output),
            "12" => [.. Keeps(LanguageKind.Marked), .. Keeps(LanguageKind.Unmarked), .. Achieves()],
            "enforce" => [.. Keeps(LanguageKind.Marked), .. Achieves()],
            _ when Contracts.StepIds.Contains(id) => [.. Keeps(LanguageKind.Marked), .. Keeps(LanguageKind.Unmarked)],
            _ => throw new ArgumentException($"There is no step {Spelling.Quote(id)}.", nameof(id)),
        };

        Verdict? Ours(string name) =>
            ours.FirstOrDefault(obligation => obligation.Kind == ObligationKind.Post && obligation.Name == name)?.Verdict;

        Obligation[] Keeps(LanguageKind kind) => OnLanguage(input, output, kind, Ours(ConditionName.Of(kind)), inquiry);

        Obligation[] KeepsUnframed(Model first, Model second) =>
            OnLanguage(Unframed(first), Unframed(second), LanguageKind.Marked, Ours(ConditionName.MarkedLanguage), inquiry);

        Obligation[] Achieves() => OnModel(output, ObligationKind.Post, Ours, inquiry);
    }

    /// <summary>A grammar without the end marker that step 5 put around its words. Any other model as it is.</summary>
    internal static Model Unframed(Model model)
    {
        if (model is not Grammar { EndMarker: { } marker } grammar)
        {
            return model;
        }

        IEnumerable<Production> productions = grammar.Productions.Select(production =>
            new Production(production.Left, production.Right.RemoveAll(symbol => symbol == new GrammarSymbol(marker)), -1));
        return new Grammar(grammar.Nonterminals, grammar.Events, [.. productions], grammar.Start, null);
    }

    private Obligation[] OnLanguage(Model first, Model second, LanguageKind kind, Verdict? ours, Inquiry inquiry) =>
        Ask(ConditionName.Of(kind), ObligationKind.Post, ours, () =>
            inquiry.Deepen(new LanguageQuestion(first, second, kind).Search));

    private Obligation[] OnModel(Model model, ObligationKind kind, Func<string, Verdict?> ours, Inquiry inquiry) =>
        model switch
        {
            LrMachine => [],
            Grammar grammar => Ask(Lr1, kind, ours(Lr1), () => inquiry.Deepen(new Lr1Question(grammar).Search)),
            _ => Ask(Blockfree, kind, ours(Blockfree), () => ours(Blockfree)?.Witness is { } witness
                ? new BlockfreeQuestion(model, inquiry).Confirm(witness)
                : new BlockfreeQuestion(model, inquiry).Search()),
        };

    private Obligation[] Ask(string name, ObligationKind kind, Verdict? ours, Func<Verdict> question)
    {
        OnQuestion?.Invoke();
        return CrossCheck.Run(name, kind, ours, question);
    }

    private Inquiry About(string subject, Budget? budget) => new(subject, options, budget ?? Budget.Default);

    /// <summary>The solver and its options.</summary>
    public override string ToString() => $"Z3 with {options}";
}
