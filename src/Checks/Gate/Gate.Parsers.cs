using Blockfree.Kernel.Encoding;
using Blockfree.Kernel.ParserMap;
using Blockfree.Kernel.RuleTrees;
using Theorem = Blockfree.Kernel.Theorems.__default;

namespace Blockfree.Checks;

internal static partial class Gate
{
    /// <summary>What can be claimed of one parser without evidence.</summary>
    public static ImmutableArray<string> ParserProperties { get; } = [ConditionName.Deterministic, ConditionName.LifelockFree];

    /// <summary>The arrays of <c>Encoding.dfy</c>. There a stack word has its top first.</summary>
    public static ParserModel Encode(Parser parser, Numbering numbers)
    {
        var marking = new int[(numbers.States?.Max() + 1) ?? parser.States.Count];
        for (int state = 0; state < parser.States.Count; state++)
        {
            marking[numbers.Of(new StateId(state))] = parser.IsMarking(new StateId(state)) ? 1 : 0;
        }

        int count = parser.Rules.Length;
        (int[] events, int[] fixes, int[] pops, int[] pushes) = (new int[count], new int[count], new int[count + 1], new int[count + 1]);
        for (int i = 0; i < count; i++)
        {
            Rule rule = RuleAt(i);
            (events[i], fixes[i]) = (numbers.Of(rule.Event), rule.Fixes ? 1 : 0);
            (pops[i + 1], pushes[i + 1]) = (checked(pops[i] + rule.Pop.Length), checked(pushes[i] + rule.Push.Length));
        }

        (int[] popped, int[] pushed) = (new int[pops[count]], new int[pushes[count]]);
        for (int i = 0; i < count; i++)
        {
            Rule rule = RuleAt(i);
            Reverse(rule.Pop, popped, pops[i + 1]);
            Reverse(rule.Push, pushed, pushes[i + 1]);
        }

        var model = new ParserModel();
        model.__ctor(
            numbers.Of(parser.Initial), marking, numbers.Of(parser.EndMarker), Rows(pops, popped), events, Rows(pushes, pushed), fixes);
        return model;

        Rule RuleAt(int place) => parser.Rules[numbers.Edges is null ? place : numbers.Edges[place]];

        void Reverse(ImmutableArray<StateId> word, int[] into, int end)
        {
            foreach (StateId state in word)
            {
                into[--end] = numbers.Of(state);
            }
        }
    }

    private static bool AcceptsWithParser(Proof proof)
    {
        (Evidence evidence, IReadOnlyList<Numbering> numbers) = (proof.Evidence, proof.Numberings);
        bool areLanguages = proof.Claims.All(claim => claim is ConditionName.MarkedLanguage or ConditionName.UnmarkedLanguage);
        return proof.Models switch
        {
            [Parser parser] => proof.Claims.All(ParserProperties.Contains)
                ? HasProperties(Encode(parser, numbers[0]), proof.Claims)
                : proof.Claims.All(Properties.Contains) && HasMirroredProperties(Encode(parser, numbers[0]), proof.Claims, evidence),
            [Grammar grammar, Parser parser] => proof.Claims is [ConditionName.EnclosedLanguage]
                && ParsesGrammar(Encode(grammar, numbers[0]), Encode(parser, numbers[1]), evidence),
            [Parser first, Parser second] => areLanguages && Agree(Encode(first, numbers[0]), Encode(second, numbers[1]), evidence),
            [Parser first, Automaton second] => areLanguages && Agree(Encode(first, numbers[0]), Encode(second, numbers[1]), evidence),
            [Automaton first, Parser second] => areLanguages && Agree(Encode(second, numbers[1]), Encode(first, numbers[0]), evidence),
            _ => false,
        };
    }

    private static bool HasProperties(ParserModel parser, IReadOnlyList<string> claims)
    {
        RuleTree rules = Unpacking.Tree(parser);
        return (!claims.Contains(ConditionName.Deterministic) || Theorem.IsDeterministicParser(parser, rules))
            && (!claims.Contains(ConditionName.LifelockFree) || Theorem.IsLifelockFreeParser(parser, rules, Unpacking.Lookaheads(parser)));
    }

    private static bool HasPropertiesAsParser(Kernel.Encoding.Model automaton, Kernel.Theorems.Claims claims) =>
        Theorem.HasPropertiesAsParser(
            automaton, claims, Unpacking.Unindexed(automaton), Unpacking.Tree(Unpacking.AsParser(automaton)), lookaheads: [-1]);

    private static bool HasMirroredProperties(ParserModel parser, IReadOnlyList<string> claims, Evidence evidence) =>
        Unpacking.Mirrored(parser, evidence) is var (mirror, tables, used, reached)
        && Theorem.ParserHasProperties(parser, ClaimsOf(claims), mirror, tables, used, reached);

    private static bool ParsesGrammar(GrammarModel grammar, ParserModel parser, Evidence evidence) =>
        Theorem.ParsesGrammar(grammar, parser, Unpacking.ParsingTables(grammar, parser, evidence));

    private static bool Agree(ParserModel first, ParserModel second, Evidence evidence)
    {
        (ParserMapping forth, ParserMapping back) = Unpacking.Mappings(first, second, evidence);
        return Theorem.ParsersAgree(first, second, forth, back);
    }

    private static bool Agree(ParserModel parser, Kernel.Encoding.Model automaton, Evidence evidence)
    {
        (ParserMapping forth, ParserMapping back) = Unpacking.Mappings(parser, Unpacking.AsParser(automaton), evidence);
        return Theorem.AgreesWithParser(parser, automaton, Unpacking.Unindexed(automaton), forth, back);
    }
}
