using Blockfree.Checks;
using Blockfree.Formats;

namespace Blockfree.Cli;

internal sealed class SimulateCommand : Verb
{
    public SimulateCommand()
        : base(
            "simulate",
            "Run a deterministic automaton on the events of stdin, one a line, and answer each at once.",
            "simulate examples/buffer.spec.pda") => Takes(
            Operand("IN", "A deterministic automaton in any format. FILE#ID picks one of several."), Flags.Accept);

    public override ExitCode Run(Call call)
    {
        string file = call.Operand("IN");
        if (ModelFile.SplitId(file).File == "-")
        {
            throw new UsageException("simulate reads the events from stdin, so the automaton must be in a file");
        }

        Automaton automaton = call.Inputs.Load<Automaton>(file);
        var simulation = new Simulation(call, automaton, call.Work("Checking", _ => new Stepper(automaton, call.Budget)));
        return LimitExceededException.During("the simulation", () =>
        {
            simulation.Run();
            return ExitCode.Done;
        });
    }
}
