using Blockfree.Kernel.Encoding;
using Blockfree.Kernel.LrAutomaton;
using Blockfree.Kernel.LrRuns;
using Blockfree.Kernel.Theorems;
using Index = Blockfree.Kernel.Edges.EdgeIndex;

namespace Blockfree.Checks;

internal static partial class Unpacking
{
    /// <summary>Null unless the evidence says that the automaton runs the grammar's LR parser.</summary>
    private static _ILink? LrLink(_ISubject from, _ISubject to, Evidence evidence) =>
        evidence["driver.lefts"] is [] ? null : (from, to) switch
        {
            (Subject_OfGrammar { _grammar: var grammar }, Subject_OfAutomaton { _automaton: var automaton }) =>
                new Link_ByLrParser(Driver(grammar, Index(automaton), evidence)),
            (Subject_OfAutomaton, Subject_OfGrammar) => new Link_Reversed(LrLink(to, from, evidence)),
            _ => null,
        };

    private static Driver Driver(GrammarModel grammar, Index edges, Evidence evidence)
    {
        (Kernel.GrammarMap.Embedding listing, Kernel.Items.Machine machine) = Machine(grammar, evidence);
        (var runs, var stacks, var driver, Evidence own) =
            (new Runs(), new Kernel.LrStacks.Stacks(), new Driver(), evidence.Part("driver"));
        runs.__ctor(grammar, listing, Added(evidence), machine);
        stacks.__ctor(
            runs, Embedding(listing.into, grammar, evidence.Part("back")), evidence["arrivals"], evidence["empty.ranks"],
            evidence["empty.productions"], evidence["ends.ranks"], evidence["ends.productions"], evidence["ends.places"]);
        driver.__ctor(
            stacks, edges, own["lefts"], own["pops"], own["events"], own["tops"], own["symbols"],
            Rows(evidence["predecessors.starts"], evidence["predecessors.keys"]), own["beneath"],
            Keys(own.Part("heads")), Keys(own.Part("uncovered")));
        return driver;
    }
}
