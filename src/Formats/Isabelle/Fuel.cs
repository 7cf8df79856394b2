using System.Globalization;
using System.Runtime.ExceptionServices;

namespace Blockfree.Formats;

/// <summary>
/// The budget of an evaluation. A longer file gets more, so that what is written out never runs short.
/// </summary>
internal sealed class Fuel(Source source)
{
    private const int Steps = 5_000_000, Depth = 20_000, StackBytes = 128 << 20;

    private long left = (long)Steps + source.Text.Length;
    private int depth;

    public Source Source => source;

    /// <summary>Runs the work on a stack that holds the deepest evaluation, whatever the caller's stack is.</summary>
    public static T OnLargeStack<T>(Func<T> work)
    {
        T? result = default;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Run, StackBytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result!;

        void Run()
        {
            try
            {
                result = work();
            }
            catch (Exception e)
            {
                failure = ExceptionDispatchInfo.Capture(e);
            }
        }
    }

    public void Spend(long steps, int at)
    {
        source.CheckTime();
        if ((left -= steps) < 0)
        {
            throw Exhausted(at, Steps, "steps");
        }
    }

    /// <summary>Counts one level of a recursion, until the result is disposed.</summary>
    public Level Enter(int at)
    {
        Spend(1, at);
        return ++depth <= Depth ? new Level(this) : throw Exhausted(at, Depth, "levels of recursion");
    }

    private ModelFormatException Exhausted(int at, int limit, string what) => source.Error(at, string.Create(
        CultureInfo.InvariantCulture,
        $"the evaluation needs more than its budget of {limit:N0} {what}; give the model as 'value' prints it"));

    public readonly ref struct Level(Fuel fuel)
    {
        public void Dispose() => fuel.depth--;
    }
}
