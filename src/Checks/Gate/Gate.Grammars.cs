using Blockfree.Kernel.Encoding;
using Theorem = Blockfree.Kernel.Theorems.__default;

namespace Blockfree.Checks;

internal static partial class Gate
{
    /// <summary>The arrays of <c>Encoding.dfy</c>.</summary>
    public static GrammarModel Encode(Grammar grammar, Numbering numbers)
    {
        int count = grammar.Productions.Length;
        (int[] left, int[] starts, int[] codes) =
            (new int[count], new int[count + 1], new int[grammar.Productions.Sum(each => each.Right.Length)]);
        for (int i = 0, next = 0; i < count; starts[++i] = next)
        {
            Production production = grammar.Productions[numbers.Edges is null ? i : numbers.Edges[i]];
            left[i] = numbers.Of(production.Left);
            foreach (GrammarSymbol symbol in production.Right)
            {
                codes[next++] = numbers.Of(symbol);
            }
        }

        var model = new GrammarModel();
        model.__ctor(numbers.Of(grammar.Start), left, Rows(starts, codes));
        return model;
    }

    private static bool AcceptsWithGrammar(Proof proof)
    {
        (Evidence evidence, IReadOnlyList<Numbering> numbers) = (proof.Evidence, proof.Numberings);
        return (proof.Claims, proof.Models) switch
        {
            ([ConditionName.Lr1], [Grammar grammar]) => IsLr1(Encode(grammar, numbers[0]), evidence),
            ([ConditionName.Empty], [Grammar grammar]) => Encode(grammar, numbers[0]) is var model
                && Theorem.DerivesNothing(model, Unpacking.Grading(model, evidence)),
            ([ConditionName.EnclosedLanguage], [Grammar first, Grammar second]) when Augmentation.Of(second) is { } added =>
                HasEnclosedWords(Encode(first, numbers[0]), Encode(second, numbers[1]), numbers[1].Of(added.EndMarker), evidence),
            _ => false,
        };
    }

    private static bool IsLr1(GrammarModel grammar, Evidence evidence)
    {
        (Kernel.GrammarMap.Embedding listing, Kernel.Items.Machine machine) = Unpacking.Machine(grammar, evidence);
        return Theorem.IsLr1(grammar, listing, Unpacking.Added(evidence), machine);
    }

    private static bool HasEnclosedWords(GrammarModel first, GrammarModel second, int end, Evidence evidence) => Theorem.HasEnclosedWords(
        first, second, end, Unpacking.Added(evidence),
        Unpacking.Embedding(first, second, evidence.Part("forth")), Unpacking.Embedding(second, first, evidence.Part("back"), end));
}
