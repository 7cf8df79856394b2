using Blockfree.Algorithm;
using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>What a trial starts from: an input, which is the first specification if there is a plant.</summary>
internal sealed record Case(Model Input, Automaton? Plant = null)
{
    /// <summary>Whether it is a case for <c>enforce --nondeterministic</c>, which takes any input.</summary>
    public bool MayGuess { get; init; }

    /// <summary>Empty unless this is a control problem.</summary>
    public Automaton[] Specifications => Plant is null ? [] : [(Automaton)Input, .. OtherSpecifications];

    /// <summary>Each declares all of its events that are uncontrollable.</summary>
    public Automaton[] Plants => Plant is null ? [] : [Plant, .. OtherPlants];

    /// <summary>Whether this is one specification with one finite plant that has no silent edges.</summary>
    public bool IsPlainControl =>
        Plant is { IsStackFree: true, IsSilentFree: true } && OtherPlants.Length + OtherSpecifications.Length == 0;

    private Automaton[] OtherSpecifications { get; init; } = [];

    private Automaton[] OtherPlants { get; init; } = [];

    public static Case OfControl(Automaton[] specifications, Automaton[] plants) =>
        new(specifications[0], plants[0]) { OtherSpecifications = specifications[1..], OtherPlants = plants[1..] };

    /// <summary>
    /// Of every twenty cases nine are DPDAs, two are EDPDAs, two LR(1) grammars, four control problems, two nondeterministic
    /// automata, and one is a grammar of any kind. In half of the control problems a plant uses its stack, unless the
    /// <paramref name="mutant"/> takes only a finite one.
    /// </summary>
    public static Case Generate(long seed, int number, Mutant? mutant = null) => (number % 10) switch
    {
        // With fewer edges, hardly any automaton keeps a lifelock in its copies.
        8 when 2 + (number / 10 % 3) is var states => new Case(Generators.Pda(seed, number, states, edges: 5 * states)) { MayGuess = true },
        7 when number % 20 == 17 => new Case(Generators.AnyGrammar(seed, number)) { MayGuess = true },
        3 => new Case(Generators.Edpda(seed, number)),
        6 => new Case(Generators.Lr1Grammar(seed, number)),
        9 when mutant is not { NeedsPlainControl: true } => StackedProblems.Draw(new Dice(seed, number)),
        4 or 9 when Generators.ControlProblem(seed, number) is var (specification, plant) => new Case(specification, plant),
        _ => new Case(Generators.Dpda(seed, number)),
    };

    /// <summary>The cases that are one edit smaller. Some are not <see cref="IsFit"/>.</summary>
    public IEnumerable<Case> Edits() => Plant is null
        ? (Input is Automaton automaton ? AutomatonEdits.Of(automaton) : GrammarEdits.Of((Grammar)Input).Cast<Model>())
            .Select(input => this with { Input = input })
        : EditsOf(Specifications).Select(edited => OfControl(edited, Plants))
            .Concat(EditsOf(Plants).Select(edited => OfControl(Specifications, edited)));

    /// <summary>Whether the algorithms are defined for it.</summary>
    public bool IsFit() => Plant is null
        ? MayGuess || (Input is Grammar grammar ? Check.Conflict(grammar) : Check.Deterministic(Input)).Status == Status.Proved
        : IsFitForControl();

    private static IEnumerable<Automaton[]> EditsOf(Automaton[] automata) =>
        Enumerable.Range(0, automata.Length > 1 ? automata.Length : 0).Select(i => (Automaton[])[.. automata[..i], .. automata[(i + 1)..]])
            .Concat(automata.SelectMany((automaton, i) =>
                AutomatonEdits.Of(automaton).Select(edited => (Automaton[])[.. automata[..i], edited, .. automata[(i + 1)..]])));

    private bool IsFitForControl()
    {
        try
        {
            _ = Supervisor.ProductFor(Specifications, Plants, uncontrollable: null, onProgress: null, Budget.Default);
            return true;
        }
        catch (PreconditionException)
        {
            return false;
        }
    }
}
