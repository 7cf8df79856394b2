using Blockfree.Checks;

namespace Blockfree.Harness;

/// <summary>The models that a search ranges over: how they are listed, drawn, shrunk and spoken of.</summary>
internal sealed class SearchSpace(ModelClass over, int length)
{
    public Type Kind => over == ModelClass.Grammar ? typeof(Grammar) : typeof(Automaton);

    /// <summary>What the size of a model counts.</summary>
    public string Unit => over == ModelClass.Grammar ? "productions" : "edges";

    /// <summary>One of the models, with its article.</summary>
    public string One => over switch
    {
        ModelClass.Dpda => "a DPDA",
        ModelClass.Edpda => "an EDPDA",
        ModelClass.Pda => "a PDA",
        _ => "a grammar",
    };

    /// <summary>What the enumeration asks of each edge or production.</summary>
    public string Restriction => over switch
    {
        ModelClass.Grammar => $"that have at most {ModelSize.Count(length, "symbols")} on the right",
        ModelClass.Edpda => $"that pop and push at most {ModelSize.Count(length, "symbols")} and can all be reached",
        _ => $"that push at most {ModelSize.Count(length, "symbols")} and can all be reached",
    };

    /// <exception cref="ArgumentOutOfRangeException">The options name no class.</exception>
    public static SearchSpace Of(RefuteOptions options) =>
        Enum.IsDefined(options.Over) ? new(options.Over, options.PushLength) : throw new ArgumentOutOfRangeException(nameof(options));

    public static bool IsDeterministic(Automaton automaton) => Check.DeterministicUncertified(automaton, null).Status == Status.Proved;

    public string UpTo(int size) => $"all {One.Split(' ')[1]}s with up to {ModelSize.Count(size, Unit)} {Restriction}";

    /// <summary>Each is built only when it is asked for, so that the threads share that work too.</summary>
    public IEnumerable<Func<Model>> With(int size) => over switch
    {
        ModelClass.Grammar => SmallGrammars.With(size, length),
        ModelClass.Edpda => SmallEdpdas.With(size, length),
        _ => SmallPdas.With(size, length, isDeterministic: over == ModelClass.Dpda),
    };

    public Model Draw(long seed, int number) => over switch
    {
        ModelClass.Dpda => Generators.Dpda(seed, number, states: 1 + (number % 10)),
        ModelClass.Edpda => Generators.Edpda(seed, number, states: 1 + (number % 10)),
        ModelClass.Pda => Generators.Pda(seed, number, states: 1 + (number % 5)),
        _ => number % 3 == 2 ? Generators.Lr1Grammar(seed, number) : Generators.AnyGrammar(seed, number),
    };

    public IEnumerable<Model> Edits(Model model) => model is Grammar grammar
        ? GrammarEdits.Of(grammar)
        : AutomatonEdits.Of((Automaton)model).Where(smaller =>
            (over == ModelClass.Edpda || smaller.IsOnePopping) && (over == ModelClass.Pda || IsDeterministic(smaller)));

    /// <summary>How a model goes beyond the length that the enumeration keeps to, such as "pushes 3 symbols", or null.</summary>
    public string? Excess(Model model)
    {
        (string verb, int longest) = model is Automaton automaton
            ? automaton.Edges.SelectMany(edge => new[] { ("pushes", edge.Push.Length), ("pops", edge.Pop.Length) })
                .DefaultIfEmpty().MaxBy(word => word.Item2)
            : ("has a right side of", ((Grammar)model).Productions.Select(production => production.Right.Length).DefaultIfEmpty().Max());
        return longest > length ? $"{verb} {longest} symbols" : null;
    }
}
