using System.Runtime.ExceptionServices;

namespace Blockfree.Harness;

/// <summary>
/// A series of cases that is worked through in turns. Threads judge a batch together, and the results come in the order of the series,
/// so nothing depends on the threads or on where a turn ends.
/// </summary>
/// <param name="series">Each case with its size, which is built when it is judged.</param>
/// <param name="threads">How many cases run at once.</param>
internal sealed class Lane(IEnumerable<(int Size, Func<Model> Make)> series, int threads) : IDisposable
{
    private const int BatchPerThread = 256;

    private readonly IEnumerator<(int Size, Func<Model> Make)> rest = series.GetEnumerator();
    private readonly List<(int Size, Func<Model> Make)> batch = [];
    private bool isClosed;

    /// <summary>The time of all its turns.</summary>
    public TimeSpan Spent { get; set; }

    public Counts Counts { get; set; }

    /// <summary>The size of the next case, or null if there is none.</summary>
    public int? NextSize
    {
        get
        {
            while (!isClosed && batch.Count < BatchPerThread * threads && rest.MoveNext())
            {
                batch.Add(rest.Current);
            }

            return isClosed || batch.Count == 0 ? null : batch[0].Size;
        }
    }

    /// <summary>Judges at least one case, and more until <paramref name="isTurnOver"/> or one is false.</summary>
    public List<(int Size, Func<Model> Make, CaseTruth Result)> Advance(Func<Model, CaseTruth> judge, Func<bool> isTurnOver)
    {
        var results = new (CaseTruth Result, ExceptionDispatchInfo? Fault)[batch.Count];
        (int taken, bool stops) = (0, false);
        Task[] others = [.. Enumerable.Range(1, threads - 1).Select(_ => Task.Run(Work))];
        Work();
        Task.WaitAll(others);

        // Cases are taken in order and always finished, so those that are done come first.
        var done = new List<(int, Func<Model>, CaseTruth)>();
        for (int i = 0; i < Math.Min(taken, batch.Count) && (i == 0 || results[i - 1].Result.Truth != Truth.False); i++)
        {
            results[i].Fault?.Throw();
            done.Add((batch[i].Size, batch[i].Make, results[i].Result));
        }

        batch.RemoveRange(0, done.Count);
        return done;

        void Work()
        {
            while (!Volatile.Read(ref stops) && Interlocked.Increment(ref taken) - 1 is var i && i < results.Length)
            {
                try
                {
                    results[i].Result = judge(batch[i].Make());
                }
                catch (Exception fault)
                {
                    results[i].Fault = ExceptionDispatchInfo.Capture(fault);
                }

                if (results[i].Fault is not null || results[i].Result.Truth == Truth.False || isTurnOver())
                {
                    Volatile.Write(ref stops, true);
                }
            }
        }
    }

    public void Close() => isClosed = true;

    public void Dispose() => rest.Dispose();
}
