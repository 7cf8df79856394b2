using Blockfree.Harness;

namespace Blockfree.Cli;

internal sealed class GenerateCommand : Verb
{
    public GenerateCommand()
        : base(
            "generate", "Write a random automaton or grammar.", "generate --states 5 --seed 7 -o random.pda",
            "generate --kind pda --states 10 --edges 40") => Takes(
            Flags.Value("--kind", "dpda|edpda|pda|lr1|grammar", "What to write; dpda unless given. A pda is not deterministic."),
            Flags.Value("--states", "N", "The number of states; 2 to 6 unless given, and 2 to 4 for a pda."),
            Flags.Value("--edges", "N", "The number of edges of a pda; 2 to 3 for each state unless given."),
            Flags.Seed, Flags.Output, Flags.Format);

    public override ExitCode Run(Call call)
    {
        (string kind, long seed) = (call.Choice("--kind", "dpda", "edpda", "pda", "lr1", "grammar") ?? "dpda", call.Seed);
        bool isGrammar = kind is "lr1" or "grammar";
        call.Forbid("goes only with an automaton", isGrammar ? ["--states"] : []);
        call.Forbid("goes only with --kind pda and --states", kind == "pda" && call.Has("--states") ? [] : ["--edges"]);
        int? states = call.Number("--states", least: 1, most: kind == "pda" ? int.MaxValue / Generators.MostEdgesPerState : int.MaxValue);
        int? edges = kind == "pda" && states is { } count ? call.Number("--edges", count + 1, Generators.MostEdgesPerState * count) : null;
        var destination = new Destination(call, isGrammar ? typeof(Grammar) : typeof(Automaton));
        return destination.Deliver(call.Work<Model>("Generating", _ => kind switch
        {
            "edpda" => Generators.Edpda(seed, states: states, budget: call.Budget),
            "pda" => Generators.Pda(seed, states: states, edges: edges, budget: call.Budget),
            "lr1" => Generators.Lr1Grammar(seed),
            "grammar" => Generators.AnyGrammar(seed),
            _ => Generators.Dpda(seed, states: states, budget: call.Budget),
        }));
    }
}
