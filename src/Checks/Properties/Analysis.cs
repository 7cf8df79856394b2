namespace Blockfree.Checks;

/// <summary>
/// A model and the saturations that its checkers share. The fast one finds what holds, and the kernel certifies that. The
/// weighted one runs only for the rest: to find a shortest witness, or for a model that the kernel does not take.
/// </summary>
internal sealed class Analysis
{
    private PostStar? reachable;
    private readonly List<Verdict> mirrored = [];
    private Survey? survey;
    private Verdict? certified;
    private LimitExceededException? gaveUp;

    public Analysis(Model model, Budget? budget)
    {
        ArgumentNullException.ThrowIfNull(model);
        (Model, Budget) = (model is LrMachine machine ? machine.Automaton : model, budget ?? Budget.Default);
        Subject = model.Kind;
    }

    /// <summary>An automaton, a parser or a grammar.</summary>
    public Model Model { get; }

    public Budget Budget { get; }

    public string Subject { get; }

    /// <summary>What the model calls a step.</summary>
    public string EdgeNoun => Model is Parser ? "rule" : "edge";

    public PostStar Reachable => reachable ??= new PostStar(new NormalForm(Model.Semantics, Budget));

    public NormalForm Form => Reachable.Form;

    /// <summary>Null unless <see cref="Certifying"/> has completed one of the model's own heads.</summary>
    public Survey? Survey => survey is { Reader: null } ? survey : null;

    /// <summary>Has the kernel certify those of the properties that hold, if it takes the model.</summary>
    public Analysis Certifying(params IReadOnlyList<string> properties)
    {
        try
        {
            if (Model is Grammar grammar)
            {
                certified = properties is [ConditionName.Empty] ? CertifyEmpty(grammar) : null;
                return this;
            }

            if (Model is not Automaton automaton)
            {
                certified = Model is Parser parser ? Certify(parser, [.. properties.Where(Gate.ParserProperties.Contains)]) : null;
                mirrored.AddRange(Model is Parser same ? Mirror.Prove(same, properties, Budget).Select(Verdict.Certify) : []);
                return this;
            }

            if (automaton.HasLongPops && properties is [var only] && Gate.ParserProperties.Contains(only)
                && (certified = Verdict.TryCertify(new Proof(properties, [automaton], new Evidence()))) is not null)
            {
                return this;
            }

            Proof? proof = properties is [ConditionName.Deterministic] && !automaton.HasLongPops && Clashes.AreImpossible(automaton)
                ? new Proof(properties, [automaton], new Evidence())
                : (survey = new Survey(automaton, properties, Budget)).Prove(properties);
            certified = proof is null ? null : Verdict.Certify(proof);
        }
        catch (LimitExceededException limit)
        {
            // The weighted search looks at short words first, and may still find a fault within the limit.
            (survey, gaveUp) = (null, limit);
        }

        return this;
    }

    /// <summary>The certified verdict on a property, or else that of a search.</summary>
    /// <exception cref="PreconditionException">The model is a grammar.</exception>
    public Verdict Decide(string property, Func<Analysis, Verdict> search)
    {
        if (mirrored.Prepend(certified).FirstOrDefault(verdict => verdict?.Proof?.Claims.Contains(property) == true) is { } known)
        {
            return known;
        }

        Verdict found = property == ConditionName.Empty ? Verdict.Guard(() => search(this)) : Decide(search);
        return found.Status != Status.Proved ? found
            : survey is not null ? throw new InvalidOperationException($"The search finds no witness against '{property}'.")
            : gaveUp is null ? found
            : Verdict.ProvedWithout(gaveUp);
    }

    /// <summary>Runs a checker that is defined for automata and parsers. A limit makes its verdict undecided.</summary>
    /// <exception cref="PreconditionException">The model is a grammar.</exception>
    public Verdict Decide(Func<Analysis, Verdict> checker) => Model is Grammar
        ? throw new PreconditionException(
            "the model", ConditionName.Kind, Verdict.Failed("it is a grammar, whose properties are trim and lr1", new Witness()))
        : Verdict.Guard(() => checker(this));

    /// <summary>Proved if no reachable head is faulty, and else the explanation of a replayed shortest word to one.</summary>
    public Verdict Forbid(Func<int, bool> isFaulty, Func<RunReplay, Verdict> explain) =>
        Reachable.FirstHead(isFaulty) is { } head ? explain(new RunReplay(Form, Reachable.RunToHead(head))) : Verdict.Proved;

    public Scene SceneOf(RunReplay replay) => new(replay, Subject);

    /// <summary>The kernel needs no evidence for these. It overlooks nothing, but may stumble over what is not reachable.</summary>
    private static Verdict? Certify(Parser parser, string[] properties) => properties is []
        ? null
        : Verdict.TryCertify(new Proof(properties, [parser], new Evidence())) ?? Certify(parser, properties[..^1]);

    private Verdict? CertifyEmpty(Grammar grammar) => new Usefulness(grammar, Budget) is var parts && !parts.Derives[grammar.Start.Index]
        ? Verdict.Certify(new Proof([ConditionName.Empty], [grammar], new Evidence { ["grades"] = parts.Grades() }))
        : null;
}
