using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>What a trial starts from: an input, which is a specification if there is a plant.</summary>
internal sealed record Case(Model Input, Automaton? Plant = null)
{
    /// <summary>Whether it is a case for <c>enforce --nondeterministic</c>, which takes any input.</summary>
    public bool MayGuess { get; init; }

    /// <summary>
    /// Of every twenty cases nine are DPDAs, two are EDPDAs, two LR(1) grammars, four control problems, two nondeterministic
    /// automata, and one is a grammar of any kind.
    /// </summary>
    public static Case Generate(long seed, int number) => (number % 10) switch
    {
        // With fewer edges, hardly any automaton keeps a lifelock in its copies.
        8 when 2 + (number / 10 % 3) is var states => new Case(Generators.Pda(seed, number, states, edges: 5 * states)) { MayGuess = true },
        7 when number % 20 == 17 => new Case(Generators.AnyGrammar(seed, number)) { MayGuess = true },
        3 => new Case(Generators.Edpda(seed, number)),
        6 => new Case(Generators.Lr1Grammar(seed, number)),
        4 or 9 when Generators.ControlProblem(seed, number) is var (specification, plant) => new Case(specification, plant),
        _ => new Case(Generators.Dpda(seed, number)),
    };

    /// <summary>The cases that are one edit smaller. Some are not <see cref="IsFit"/>.</summary>
    public IEnumerable<Case> Edits() =>
        (Input is Automaton automaton ? AutomatonEdits.Of(automaton) : GrammarEdits.Of((Grammar)Input).Cast<Model>())
        .Select(input => this with { Input = input })
        .Concat(Plant is null ? [] : AutomatonEdits.Of(Plant).Select(plant => this with { Plant = plant }));

    /// <summary>Whether the algorithms are defined for it.</summary>
    public bool IsFit() =>
        (MayGuess || (Input is Grammar grammar ? Check.Conflict(grammar) : Check.Deterministic(Input)).Status == Status.Proved)
        && (Plant is null || (Check.Deterministic(Plant).Status == Status.Proved && !Input.Events.Except(Plant.Events).Any()));
}
