using System.Globalization;
using Blockfree.Kernel.Encoding;
using Blockfree.Kernel.Theorems;

namespace Blockfree.Checks;

internal static partial class Unpacking
{
    /// <summary>The arrays of one link of a chain. Those of the last link have no such prefix.</summary>
    public static Evidence LinkOf(Evidence evidence, int index) =>
        evidence.Part("links").Part(index.ToString(CultureInfo.InvariantCulture));

    /// <summary>The links from one model to another. Each but the last has the model that it leads to among its arrays.</summary>
    public static _IChain Chain(_ISubject first, _ISubject last, Evidence evidence)
    {
        var links = new Stack<(_ILink Link, _ISubject Next)>();
        for (; WrittenModel.ReadAny(LinkOf(evidence, links.Count).Part("next")) is { } next; first = next)
        {
            links.Push((Link(first, next, LinkOf(evidence, links.Count)), next));
        }

        return links.Aggregate(
            (_IChain)new Chain_Final(Link(first, last, evidence)), (rest, via) => new Chain_Via(via.Link, via.Next, rest));
    }

    private static _ILink Link(_ISubject from, _ISubject to, Evidence evidence) =>
        TranslationLink(from, to, evidence) ?? LrLink(from, to, evidence) ?? LinkByKinds(from, to, evidence);

    private static _ILink LinkByKinds(_ISubject from, _ISubject to, Evidence evidence) => (from, to) switch
    {
        (Subject_OfAutomaton { _automaton: var one }, Subject_OfAutomaton { _automaton: var other }) =>
            new Link_Inclusions(Inclusion(one, other, false, evidence.Part("forth")), Inclusion(other, one, false, evidence.Part("back"))),
        (Subject_OfGrammar { _grammar: var one }, Subject_OfGrammar { _grammar: var other }) =>
            new Link_Embeddings(Embedding(one, other, evidence.Part("forth")), Embedding(other, one, evidence.Part("back"))),
        (Subject_OfAutomaton { _automaton: var automaton }, Subject_OfGrammar { _grammar: var grammar }) =>
            new Link_ByTriples(Translation(Index(automaton), grammar, evidence)),
        (Subject_OfGrammar { _grammar: var grammar }, Subject_OfParser { _parser: var parser }) => ByTables(grammar, parser, evidence),
        (Subject_OfParser { _parser: var one }, Subject_OfParser { _parser: var other })
            when Mappings(one, other, evidence) is var (forth, back) => new Link_ByRules(forth, back),
        (Subject_OfParser { _parser: var parser }, Subject_OfAutomaton { _automaton: var automaton })
            when evidence["mirror.tops"] is not [] =>
            new Link_ByMirror(Reflection(parser, automaton, evidence.Part("mirror"))),
        (Subject_OfParser { _parser: var parser }, Subject_OfAutomaton { _automaton: var automaton })
            when Mappings(parser, AsParser(automaton), evidence) is var (forth, back) =>
                new Link_ByEdges(Unindexed(automaton), forth, back),
        _ => new Link_Reversed(Link(to, from, evidence)),
    };

    /// <summary>Steps 5 to 7 are one link, since the augmented grammar has other words.</summary>
    private static Link_ByTables ByTables(GrammarModel grammar, ParserModel parser, Evidence evidence)
    {
        GrammarModel augmented = WrittenModel.ReadGrammar(evidence.Part("augmented"));
        return new Link_ByTables(
            Embedding(grammar, augmented, evidence.Part("forth")), Embedding(augmented, grammar, evidence.Part("back"), parser.end),
            ParsingTables(augmented, parser, evidence));
    }

    /// <summary>A link has the same arrays as a proof of its own.</summary>
    private static string WithoutLink(string name) =>
        name.Split('.', 3) is ["links", var number, var rest] && number.All(char.IsAsciiDigit) ? rest : name;
}
