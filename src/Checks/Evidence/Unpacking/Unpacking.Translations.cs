using Blockfree.Kernel.Encoding;
using Blockfree.Kernel.Theorems;
using Arrays = Blockfree.Kernel.Encoding.Model;

namespace Blockfree.Checks;

internal static partial class Unpacking
{
    /// <summary>A link of the route through a grammar, if the evidence has the arrays of one.</summary>
    private static _ILink? TranslationLink(_ISubject from, _ISubject to, Evidence evidence) => (from, to) switch
    {
        (Subject_OfAutomaton { _automaton: var one }, Subject_OfAutomaton { _automaton: var other })
            when evidence["pushes.pending"] is not [] =>
            Shortening(one, other, evidence.Part("pushes")),
        (Subject_OfGrammar { _grammar: var one }, Subject_OfGrammar { _grammar: var other })
            when evidence["forth.versions.starts"] is not [] =>
            Substitutions(one, other, evidence),
        (Subject_OfGrammar { _grammar: var grammar }, Subject_OfAutomaton { _automaton: var automaton })
            when evidence["walk.states"] is not [] =>
            LeftCorners(grammar, automaton, evidence),
        _ => null,
    };

    private static void AskForTranslations(Arrays automaton, GrammarModel grammar, Evidence evidence) =>
        _ = (Shortening(automaton, automaton, evidence.Part("pushes")), Substitutions(grammar, grammar, evidence),
            LeftCorners(grammar, automaton, evidence));

    private static Link_ByShortening Shortening(Arrays input, Arrays output, Evidence part)
    {
        var shortening = new Kernel.Pushes.Shortening();
        shortening.__ctor(input, output, part["pending"], part["owners"], part["exits"], part["firsts"], part["origins"]);
        return new Link_ByShortening(shortening);
    }

    private static Link_BySubstitutions Substitutions(GrammarModel one, GrammarModel other, Evidence evidence)
    {
        return new Link_BySubstitutions(Of(one, other, evidence.Part("forth")), Of(other, one, evidence.Part("back")));

        static Kernel.Substitutions.Substitution Of(GrammarModel from, GrammarModel into, Evidence part)
        {
            (var lemmas, var substitution) = (new GrammarModel(), new Kernel.Substitutions.Substitution());
            lemmas.__ctor(0, part["lemmas.left"], Rows(part["lemmas.starts"], part["lemmas.symbols"]));
            substitution.__ctor(
                from, into, Rows(part["images.starts"], part["images.symbols"]), part["optional"], lemmas,
                Rows(part["premises.starts"], part["premises.facts"]), Rows(part["versions.starts"], part["versions.facts"]));
            return substitution;
        }
    }

    private static Link_ByLeftCorners LeftCorners(GrammarModel grammar, Arrays automaton, Evidence evidence)
    {
        (Evidence own, Evidence duties) = (evidence.Part("walk"), evidence.Part("roster"));
        (var walk, var roster) = (new Kernel.Corners.Walk(), new Kernel.Duties.Roster());
        walk.__ctor(
            Index(automaton), grammar, own["states"].FirstOrDefault(), own["states"].LastOrDefault(), own["generate"], own["derive"],
            own["begin"], own["goal"], own["climb"], own["report"], own["found"],
            Rows(own["members.starts"], own["members.keys"]), own["edges"]);
        roster.__ctor(
            automaton, grammar, duties["states.kinds"], duties["states.subjects"], duties["symbols.kinds"], duties["symbols.subjects"],
            duties["productions"]);
        return new Link_ByLeftCorners(walk, roster);
    }
}
