using System.Diagnostics;

namespace Blockfree.Cli;

/// <summary>
/// Says on stderr what is going on, from the first second of some work to its end: as a bar, or else as a line now and then.
/// </summary>
internal sealed class Progress : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BarInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(10);

    private readonly ManualResetEventSlim ended = new();
    private readonly Thread? watcher;
    private readonly CancellationTokenRegistration onInterrupt;
    private readonly string task;
    private volatile State state;

    /// <param name="terminal">Where to show it.</param>
    /// <param name="activity">What is being done.</param>
    /// <param name="interrupt">Clears the bar at once, even if the work is slow to stop.</param>
    public Progress(Terminal terminal, string activity, CancellationToken interrupt)
    {
        (task, state) = (activity, new State(activity, null));
        onInterrupt = interrupt.Register(ended.Set);
        if (terminal.ShowsProgress)
        {
            watcher = new Thread(() => Watch(terminal)) { IsBackground = true };
            watcher.Start();
        }
    }

    /// <param name="activity">What is being done now.</param>
    /// <param name="share">How much of the work is done, from 0 to 1, if that is known.</param>
    public void Report(string activity, double? share = null) => state = new State(Spelling.Printable(activity), share);

    /// <summary>Adds to what is being done how many states it has found.</summary>
    public void ReportStates(int count) => Report($"{task}: {ModelSize.Count(count, "states")} found");

    public void Dispose()
    {
        onInterrupt.Dispose();
        ended.Set();
        watcher?.Join();
        ended.Dispose();
    }

    private void Watch(Terminal terminal)
    {
        long start = Stopwatch.GetTimestamp();
        for (TimeSpan wait = Delay; !ended.Wait(wait); wait = LineInterval)
        {
            if (terminal.IsErrorRich)
            {
                RichScreen.Animate(terminal.Error, () => (state.Activity, state.Share), () => ended.Wait(BarInterval));
            }
            else
            {
                terminal.Error.WriteLine($"{state.Activity} ... {(int)Stopwatch.GetElapsedTime(start).TotalSeconds} s");
            }
        }
    }

    private sealed record State(string Activity, double? Share);
}
