using Blockfree.Kernel.Encoding;
using Blockfree.Kernel.Items;
using Blockfree.Kernel.Lookup;
using Blockfree.Kernel.Trimming;
using Blockfree.Kernel.Triples;
using Index = Blockfree.Kernel.Edges.EdgeIndex;

namespace Blockfree.Checks;

internal static partial class Unpacking
{
    /// <summary>The production that augments a grammar.</summary>
    public static int Added(Evidence evidence) => evidence["added"].FirstOrDefault();

    public static Kernel.GrammarMap.Embedding Embedding(GrammarModel from, GrammarModel into, Evidence part, int end = -1)
    {
        var embedding = new Kernel.GrammarMap.Embedding();
        embedding.__ctor(Grading(from, part), into, part["names"], part["images"], end);
        return embedding;
    }

    /// <summary>The LR(1) machine of a grammar within the evidence, and how the given one fits into that.</summary>
    public static (Kernel.GrammarMap.Embedding Listing, Machine Machine) Machine(GrammarModel grammar, Evidence evidence)
    {
        Evidence own = evidence.Part("augmented");
        int end = own["end"].FirstOrDefault();
        GrammarModel augmented = WrittenModel.ReadGrammar(own);
        Firsts firsts = Firsts(augmented, end, evidence);
        var machine = new Machine();
        machine.__ctor(
            firsts, Rows(own["left.starts"], own["left"]), EntriesOf(evidence.Part("moves")), EntriesOf(evidence.Part("reductions")),
            EntriesOf(evidence.Part("items")), evidence["items.productions"], EntriesOf(evidence.Part("predictions")));
        return (Embedding(grammar, augmented, evidence.Part("forth"), end), machine);
    }

    public static Translation Translation(Index edges, GrammarModel grammar, Evidence evidence)
    {
        var translation = new Translation();
        translation.__ctor(
            edges, Grading(grammar, evidence), Pairs(evidence["heads.starts"], evidence["heads.symbols"]),
            Rows(evidence["exits.starts"], evidence["exits.states"]), evidence["nonterminals.heads"], evidence["nonterminals.exits"],
            evidence["productions.edges"], evidence["productions.returns"], Keys(evidence.Part("choices")), Keys(evidence.Part("ways")),
            evidence["ways.values"]);
        return translation;
    }

    private static void AskForGrammars(Index edges, Evidence evidence)
    {
        GrammarModel nothing = Gate.Encode(new GrammarBuilder("S").Build(), new Numbering(null, null, [], null));
        _ = (Added(evidence), Machine(nothing, evidence), Embedding(nothing, nothing, evidence.Part("back")));
        _ = (Translation(edges, nothing, evidence), Driver(nothing, edges, evidence));
        AskForTranslations(edges.model, nothing, evidence);
    }

    private static Firsts Firsts(GrammarModel grammar, int end, Evidence evidence)
    {
        var firsts = new Firsts();
        firsts.__ctor(
            grammar, Sets(evidence), evidence["first.nonterminals"], evidence["vanishes.nonterminals"],
            evidence["first.rests"], evidence["vanishes.rests"], end);
        return firsts;
    }

    private static Entries EntriesOf(Evidence part)
    {
        var entries = new Entries();
        entries.__ctor(Keys(part), part["values"]);
        return entries;
    }

    public static Grading Grading(GrammarModel grammar, Evidence part)
    {
        var grading = new Grading();
        grading.__ctor(grammar, part["grades"]);
        return grading;
    }

    private static Pairs Keys(Evidence part) => Pairs(part["starts"], part["keys"]);
}
