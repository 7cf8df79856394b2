using Blockfree.Checks;
using Blockfree.Harness;
using Blockfree.Kernel.Spec;
using Blockfree.Tests.Checks;
using Dafny;
using Spec = Blockfree.Kernel.Spec.__default;

namespace Blockfree.Tests.Certification;

/// <summary>A proof about the wrong definition is worth nothing. This runs Spec.dfy on what the gate hands to the kernel.</summary>
public class SpecAgainstModel
{
    [Fact]
    public void RandomDerivationsHaveTheSameStepsAndMarking()
    {
        (int steps, int marking, int markedInPassing) = (0, 0, 0);
        for (int number = 0; number < 1500; number++)
        {
            var dice = new Dice(11, number);
            Automaton automaton = WildModels.Automaton(dice);
            _IAutomaton<int> meaning = Gate.Encode(automaton, Numbering.Own([automaton])[0]).Meaning();
            Assert.Equal(Enumerable.Range(0, automaton.States.Count), meaning.dtor_states.Elements.Order());
            Assert.Equal(automaton.Edges.Length, meaning.dtor_edges.Count);

            ITransitionSystem system = automaton.Semantics;
            (Configuration current, List<int> word, bool marked) = (system.Initial, [], false);
            List<_IConfiguration<int>> derivation = [Spec.Start(meaning)];
            for (int length = 0; length < 12; length++, steps++)
            {
                marked |= system.IsMarking(current.Control, current.Top);
                Assert.Equal(InSpec(current, word), derivation[^1]);
                Assert.True(Spec.IsInitialDerivation(meaning, Seq(derivation)));
                Assert.Equal(marked, Spec.IsMarking(meaning, Seq(derivation)));
                (marking, markedInPassing) =
                    (marking + (marked ? 1 : 0), markedInPassing + (marked && !automaton.IsMarking(current.Control) ? 1 : 0));

                (Rewrite Rewrite, Configuration Target)[] moves = [.. current.Moves(system)];
                _IConfiguration<int>[] ours = [.. moves.Select(move => InSpec(move.Target, Extended(word, move.Rewrite)))];
                Assert.Equal(
                    ours.Select(Text).Order(),
                    meaning.dtor_edges.Elements.Where(edge => Spec.Enables(derivation[^1], edge))
                        .Select(edge => Text(Spec.After(derivation[^1], edge))).Order());
                _IConfiguration<int> stray = dice.OneOf(derivation);
                Assert.Equal(ours.Contains(stray), Spec.IsDerivation(meaning, Seq([.. derivation, stray])));
                if (moves.Length == 0)
                {
                    break;
                }

                int choice = dice.Below(moves.Length);
                (current, word) = (moves[choice].Target, Extended(word, moves[choice].Rewrite));
                marked &= moves[choice].Rewrite.Event.IsSilent;
                derivation.Add(ours[choice]);
            }

            Outcome outcome = automaton.Run(derivation[^1].dtor_word.Select(next => automaton.Events[new EventId(next)])).Outcome;
            Assert.True(outcome >= (Spec.IsMarking(meaning, Seq(derivation)) ? Outcome.Marked : Outcome.Unmarked));
        }

        Assert.InRange(marking, steps / 10, 9 * steps / 10);
        Assert.InRange(markedInPassing, 20, marking);
    }

    private static List<int> Extended(List<int> word, Rewrite step) => step.Event.IsSilent ? word : [.. word, step.Event.Index];

    private static ISequence<T> Seq<T>(List<T> items) => Sequence<T>.FromArray([.. items]);

    private static string Text(_IConfiguration<int> configuration) => configuration.ToString();

    private static _IConfiguration<int> InSpec(Configuration configuration, List<int> word) =>
        Configuration<int>.create(
            configuration.Control.Index, Seq(word), Seq<int>([.. configuration.Stack.Select(symbol => symbol.Index)]));
}
