using Blockfree.Algorithm;

namespace Blockfree.Cli;

internal sealed class ConvertCommand : Verb
{
    public ConvertCommand()
        : base(
            "convert",
            "Convert between formats, translate between automata and grammars, or draw a model as .svg, .tex or .dot.",
            "convert examples/running-example.pda -o running-example.svg",
            "convert examples/running-example.pda -o running-example.cfg",
            "convert examples/running-example.pda --format isabelle") => Takes(InputOperand(), Flags.Output, Flags.Format, Flags.Accept);

    public override ExitCode Run(Call call)
    {
        var destination = new Destination(call, kind: null);
        Model input = call.Inputs.Load(call.Operand("IN"));
        if (destination.KindInsteadOf(input) is not { } kind || kind.IsInstanceOfType(input))
        {
            return destination.Deliver(input);
        }

        Model output = call.Work<Model>(
            "Translating", _ => kind == typeof(Grammar) ? input.ToGrammar(call.Budget) : input.ToAutomaton(call.Budget));
        if (input is Automaton automaton && automaton.UncontrollableEvents.Any())
        {
            call.Answer.Warn("a grammar has no uncontrollable events, so it does not say which of them are");
        }

        if (output is Grammar { Productions.IsEmpty: true }
            || (input is Grammar && output is Automaton result && !result.States.Ids.Any(result.IsMarking)))
        {
            call.Answer.Warn("the marked language is empty");
        }

        return destination.Deliver(output);
    }
}
