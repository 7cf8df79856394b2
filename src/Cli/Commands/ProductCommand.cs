using System.CommandLine;
using Blockfree.Algorithm;

namespace Blockfree.Cli;

internal sealed class ProductCommand : Verb
{
    public ProductCommand()
        : base(
            "product",
            "Write the synchronous product of automata, whose stacks must move in step.",
            "product examples/buffer.spec.pda examples/feeder.pda examples/packer.pda") => Takes(
            InputOperand("A", "An automaton"), Operands("B", "The others.", ArgumentArity.OneOrMore),
            Flags.Output, Flags.Format, Flags.Accept);

    public override ExitCode Run(Call call)
    {
        var destination = new Destination(call, typeof(Automaton));
        Automaton[] parts = Array.ConvertAll([call.Operand("A"), .. call.All("B")], call.Inputs.LoadSpecification);
        return destination.Deliver(
            call.Work("Building the product", progress => Supervisor.Product(parts, progress.ReportStates, call.Budget)));
    }
}
