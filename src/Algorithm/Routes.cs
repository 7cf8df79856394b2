using System.Diagnostics;
using Blockfree.Checks;

namespace Blockfree.Algorithm;

/// <summary>Chooses the route for an input, and takes it.</summary>
/// <param name="input">The input.</param>
/// <param name="mayGuess">Whether the result may be nondeterministic where the input leaves no other way.</param>
/// <param name="budget">The limits.</param>
internal sealed class Routes(Model input, bool mayGuess, Budget budget)
{
    private const string Advice = "with --nondeterministic, enforce takes it and gives an automaton that may guess";

    private readonly Construction construction = new(budget);
    private long start = Stopwatch.GetTimestamp();

    public static Enforcement Take(Model input, bool mayGuess, Budget? budget)
    {
        RequireKind(input);
        var routes = new Routes(input, mayGuess, budget ?? Budget.Default);
        return input switch
        {
            Automaton automaton => routes.IsDeterministic() ? routes.ByCopies(automaton) : routes.Guessing(automaton),
            Parser parser => routes.IsDeterministic()
                ? routes.OfParser(parser.WithEndMarkerLast())
                : routes.Guessing(routes.construction.AutomatonOf(parser.WithEndMarkerLast())),
            _ => routes.OfGrammar(Literal((Grammar)input)),
        };
    }

    public static void RequireKind(Model input)
    {
        ArgumentNullException.ThrowIfNull(input);
        if (input is LrMachine)
        {
            throw new PreconditionException(
                "the input", ConditionName.Kind,
                Verdict.Failed("it is an LR machine, not an automaton, a grammar or a parser", new Witness()));
        }
    }

    /// <summary>The end marker of an augmented grammar is part of its words, and so an event like any other.</summary>
    public static Grammar Literal(Grammar grammar) => grammar.EndMarker is null
        ? grammar
        : new Grammar(grammar.Nonterminals, grammar.Events, grammar.Productions, grammar.Start, endMarker: null);

    /// <summary>
    /// Step 8 needs the top state to tell whether the word may end. In another parser that may depend on the whole stack.
    /// </summary>
    public static Verdict FitForStep8(Parser parser, Budget budget) =>
        parser.Rules.Any(rule => rule.Event == parser.EndMarker) ? Behaviours.EndMarkerMarks.Of(parser, budget) : Verdict.Proved;

    /// <summary>The time of this check is not that of the algorithm.</summary>
    private bool IsDeterministic()
    {
        Verdict verdict = Check.DeterministicUncertified(input, budget);
        start = Stopwatch.GetTimestamp();
        return Meets(ConditionName.Deterministic, verdict);
    }

    private bool Meets(string condition, Verdict verdict) => verdict.Holds("the " + input.Kind, condition)
        || (mayGuess ? false : throw new PreconditionException("the " + input.Kind, condition, verdict, Advice));

    private Enforcement ByCopies(Automaton automaton)
    {
        Repair? repair = Directly(() => DirectEngine.Run(SplitPopWords.IfNeeded(automaton, budget), budget));
        return new Enforcement(input, repair?.Result, Route.Copies, "the automaton is deterministic", start) { Repair = repair };
    }

    private Enforcement Guessing(Automaton automaton)
    {
        Automaton split = construction.OnePopping(automaton);
        (Repair? repair, bool keepsLifelock) = Directly(() => DirectEngine.RunGuessing(split, budget));
        if (keepsLifelock)
        {
            Automaton result = construction.LeftCornerOf(construction.GrammarOf(split, markingOnce: false));
            return Built(
                input is Automaton ? result.WithUncontrollableOf(automaton) : result, Route.Grammar,
                $"the {input.Kind} is not deterministic, and its copies would keep a lifelock", guesses: true);
        }

        string reason = $"the {input.Kind} is not deterministic, and its copies have no lifelock";
        return input is Automaton
            ? new Enforcement(input, repair?.Result, Route.Copies, reason, start) { Repair = repair, Guesses = true }
            : Built(repair is null ? null : construction.Through(repair), Route.Parser, reason, guesses: true);
    }

    private Enforcement OfGrammar(Grammar grammar)
    {
        string obstacle = "is not LR(1)";
        try
        {
            if (ByLr1(construction, grammar, "the grammar is LR(1)") is { } deterministic)
            {
                return deterministic;
            }
        }
        catch (LimitExceededException limit) when (mayGuess && limit.Kind == LimitKind.Size)
        {
            obstacle = "has an LR(1) machine that outgrows the size limit";
        }

        var other = new Construction(budget);
        return Built(other.LeftCornerOf(grammar), Route.Grammar, "the grammar " + obstacle, guesses: true, other);
    }

    /// <summary>Null if the grammar is not LR(1) and the result may guess.</summary>
    private Enforcement? ByLr1(Construction stages, Grammar grammar, string reason)
    {
        Grammar trim = stages.Trim(grammar);
        (Verdict verdict, LrTable? table) = LimitExceededException.During("the LR(1) machine", () => LrTable.Of(trim, budget));
        return Meets(ConditionName.Lr1, verdict) && table is not null
            ? Built(stages.ParsingAutomatonOf(table), Route.Lr1, reason, guesses: false, stages)
            : null;
    }

    private Enforcement OfParser(Parser parser)
    {
        if (FitForStep8(parser, budget).Status != Status.Proved)
        {
            Grammar grammar = construction.GrammarOf(construction.AutomatonOf(parser), markingOnce: true);
            const string Reason = "the parser's top state is not known to tell whether a word may end, so its grammar was used";
            return ByLr1(construction, grammar, Reason)
                ?? throw new InvalidOperationException("The grammar of a deterministic parser is not LR(1).");
        }

        var dpda = (Automaton)Chain.Paper().RouteOf(parser)[..^1]
            .Aggregate((Model)parser, (model, step) => construction.Through(step, model));
        Repair? repair = Directly(() => DirectEngine.Run(dpda, budget));
        return Built(repair is null ? null : construction.Through(repair), Route.Parser, "the parser is deterministic", guesses: false);
    }

    private static T Directly<T>(Func<T> run) => LimitExceededException.During("the direct engine", run);

    /// <summary>Each construction leaves out what is inaccessible, so an empty language shows in the lack of a marking state.</summary>
    private Enforcement Built(Automaton? result, Route route, string reason, bool guesses, Construction? stages = null) =>
        new(input, result is not null && result.MarkingStates.Any() ? result : null, route, reason, start)
        {
            Construction = stages ?? construction,
            Guesses = guesses,
        };
}
