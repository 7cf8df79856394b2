using System.Runtime.InteropServices;

namespace Blockfree.Cli;

internal static class Program
{
    /// <summary>How long a run may take to wind down after Ctrl-C.</summary>
    private const int GraceMilliseconds = 1000;

    /// <summary>The same for a run that has finished work to save.</summary>
    private const int SavingMilliseconds = 60_000;

    // Never disposed, since the signal's thread may use them while the process ends.
    private static readonly CancellationTokenSource Interrupt = new();
    private static readonly ManualResetEventSlim WoundDown = new();
    private static volatile bool isOverdue;

    private static int Main(string[] args)
    {
        var terminal = Terminal.OfProcess();
        using var registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => WindDown(terminal));
        ExitCode code = App.Run(args, terminal, Interrupt.Token);
        if (Interrupt.IsCancellationRequested)
        {
            // A shell leaves its loop only if the signal itself ends the process.
            WoundDown.Set();
            Thread.Sleep(GraceMilliseconds);
        }

        return (int)code;
    }

    /// <summary>The process ends when this returns. Two quick signals, as from timeout(1), count as one.</summary>
    private static void WindDown(Terminal terminal)
    {
        Interrupt.Cancel();
        if (!isOverdue && !WoundDown.Wait(GraceMilliseconds) && terminal.HasWorkToSave)
        {
            isOverdue = true;
            WoundDown.Wait(SavingMilliseconds);
        }
    }
}
