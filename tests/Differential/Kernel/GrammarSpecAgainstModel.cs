using Blockfree.Algorithm;
using Blockfree.Checks;
using Blockfree.Harness;
using Blockfree.Kernel.Spec;
using Dafny;
using Form = Dafny.ISequence<Blockfree.Kernel.Spec._IGrammarSymbol<int>>;
using Spec = Blockfree.Kernel.Spec.__default;

namespace Blockfree.Tests.Certification;

/// <summary>Runs the definitions of grammars in Spec.dfy on what the gate hands to the kernel.</summary>
public class GrammarSpecAgainstModel
{
    /// <summary>A configuration of src/Model is what a leftmost derivation has left of the form after the word so far.</summary>
    [Fact]
    public void RandomDerivationsHaveTheSameStepsAndWords()
    {
        (int steps, int rightmost, int strays, int words) = (0, 0, 0, 0);
        for (int number = 0; number < 600; number++)
        {
            (var dice, Grammar grammar) = (new Dice(12, number), Generators.AnyGrammar(12, number));
            (_IGrammar<int> meaning, ITransitionSystem system) = (MeaningOf(grammar), grammar.Semantics);
            Assert.Equal(grammar.Productions.Length, meaning.dtor_productions.Count);
            (Configuration current, List<int> word) = (system.Initial, []);
            List<Form> derivation =
                [Sequence<_IGrammarSymbol<int>>.FromElements(GrammarSymbol<int>.create_Nonterminal(meaning.dtor_start))];
            for (int length = 0; length < 25 && current.Moves(system).ToArray() is [_, ..] moves; length++)
            {
                Assert.Equal(derivation[^1], FormOf(current));
                (Rewrite rewrite, Configuration next) = dice.OneOf(moves);
                if (rewrite.Event.IsSilent)
                {
                    (Form form, Form stray) = (derivation[^1], dice.OneOf(derivation));
                    bool isRightmost = Spec.Rewrites(meaning, true, form, FormOf(next));
                    Assert.Equal(RightmostSteps(grammar, form).Contains(FormOf(next)), isRightmost);
                    if (form.Count(symbol => symbol.is_Nonterminal) == 1)
                    {
                        bool isMove = moves.Any(move => FormOf(move.Target).Equals(stray));
                        Assert.Equal(isMove, Spec.Rewrites(meaning, false, form, stray));
                        strays += isMove ? 0 : 1;
                    }

                    (steps, rightmost) = (steps + 1, rightmost + (isRightmost ? 1 : 0));
                    derivation.Add(FormOf(next));
                }

                word.AddRange(rewrite.Event.IsSilent ? [] : [rewrite.Event.Index]);
                current = next;
            }

            Assert.True(Spec.IsRewriting(meaning, false, Sequence<Form>.FromArray([.. derivation])));
            Assert.Equal(
                system.IsMarking(current.Control, current.Top), derivation[^1].Equals(Spec.Terminals(Sequence<int>.FromArray([.. word]))));
            if (Spec.IsWord(derivation[^1]))
            {
                words++;
                Assert.Equal(
                    Outcome.Marked, grammar.Run(derivation[^1].Select(symbol => grammar.Events[new EventId(symbol.dtor_event)])).Outcome);
            }

            Form FormOf(Configuration configuration) => InSpec(word.Select(index => new GrammarSymbol(new EventId(index))).Concat(
                configuration.Stack.TakeWhile(symbol => symbol != SymbolId.Bottom).Select(symbol => grammar.SymbolAt(symbol.Index - 1))));
        }

        Assert.All([rightmost, steps - rightmost, strays, words], count => Assert.InRange(count, 100, steps));
    }

    [Fact]
    public void Step5AugmentsAsTheDefinitionDoes()
    {
        foreach (Grammar grammar in Enumerable.Range(0, 100).Select(number => Generators.AnyGrammar(13, number)))
        {
            Grammar augmented = AugmentGrammar.Run(grammar, Budget.Default);
            (int start, int end) = (augmented.Start.Index, augmented.EndMarker.Value.Index);

            Assert.Equal(MeaningOf(augmented), Spec.Augmented(MeaningOf(grammar), start, end));
            Assert.True(Spec.AreFresh(MeaningOf(grammar), start, end));
            Assert.False(Spec.AreFresh(MeaningOf(augmented), start + 1, end) || Spec.AreFresh(MeaningOf(augmented), start, end + 1));
        }
    }

    private static _IGrammar<int> MeaningOf(Grammar grammar) => Gate.Encode(grammar, Numbering.Own([grammar])[0]).Meaning();

    private static Form InSpec(IEnumerable<GrammarSymbol> symbols) => Sequence<_IGrammarSymbol<int>>.FromArray([.. symbols.Select(symbol =>
        symbol.IsEvent
            ? GrammarSymbol<int>.create_Terminal(symbol.Event.Index)
            : GrammarSymbol<int>.create_Nonterminal(symbol.Nonterminal.Index))]);

    private static IEnumerable<Form> RightmostSteps(Grammar grammar, Form form)
    {
        _IGrammarSymbol<int>[] symbols = [.. form];
        int last = Array.FindLastIndex(symbols, symbol => symbol.is_Nonterminal);
        return grammar.Productions.Where(production => production.Left.Index == symbols[last].dtor_name).Select(production =>
            Sequence<_IGrammarSymbol<int>>.FromArray([.. symbols[..last], .. InSpec(production.Right), .. symbols[(last + 1)..]]));
    }
}
