using System.Globalization;

namespace Blockfree;

/// <summary>The size and time that a computation may use. The clock starts when the budget is made.</summary>
public sealed class Budget
{
    /// <summary>The size limit of <see cref="Default"/>.</summary>
    internal const int DefaultMaxSize = 5_000_000;

    private readonly long deadline;
    private readonly TimeSpan timeout;

    /// <summary>Makes a budget.</summary>
    /// <param name="maxSize">The most edges, productions or items in any one structure. The default keeps a run under about 4 GB.</param>
    /// <param name="timeout">The time allowed from now on; unlimited by default.</param>
    /// <param name="cancellationToken">Stops the computation with an <see cref="OperationCanceledException"/>.</param>
    public Budget(int? maxSize = null, TimeSpan? timeout = null, CancellationToken cancellationToken = default)
    {
        MaxSize = maxSize ?? DefaultMaxSize;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxSize, nameof(maxSize));
        this.timeout = timeout ?? TimeSpan.MaxValue;
        ArgumentOutOfRangeException.ThrowIfLessThan(this.timeout, TimeSpan.Zero, nameof(timeout));
        deadline = timeout is { } time ? Environment.TickCount64 + (long)time.TotalMilliseconds : long.MaxValue;
        CancellationToken = cancellationToken;
    }

    private Budget(Budget other, int maxSize)
    {
        (MaxSize, Effort) = (maxSize, other.Effort);
        (timeout, deadline, CancellationToken) = (other.timeout, other.deadline, other.CancellationToken);
    }

    /// <summary>The default size limit, and no time limit.</summary>
    public static Budget Default { get; } = new();

    /// <summary>The most edges, productions or items in any one structure.</summary>
    public int MaxSize { get; }

    /// <summary>How many steps a search for a counterexample takes before it settles for a bounded verdict.</summary>
    internal int Effort { get; init; } = 600_000;

    internal CancellationToken CancellationToken { get; }

    /// <summary>The time that is left, or null without a time limit.</summary>
    internal TimeSpan? Remaining =>
        deadline == long.MaxValue ? null : TimeSpan.FromMilliseconds(Math.Max(0, deadline - Environment.TickCount64));

    /// <summary>Stops the computation if a structure has grown too large, time is up, or it was cancelled.</summary>
    /// <param name="size">The current size of the structure.</param>
    /// <param name="what">What is being counted, in the plural, such as "productions".</param>
    /// <exception cref="LimitExceededException">The size or the time limit is reached.</exception>
    public void Check(long size, string what)
    {
        if (size > MaxSize)
        {
            ThrowSize(what);
        }

        CheckTime();
    }

    /// <summary>The limits, such as "at most 1,000 edges, productions or items, and 10 s".</summary>
    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
        $"at most {MaxSize:N0} edges, productions or items, and {(deadline == long.MaxValue ? "any time" : $"{timeout.TotalSeconds} s")}");

    /// <summary>Costs a few nanoseconds, so every unbounded loop can afford it.</summary>
    internal void CheckTime()
    {
        CancellationToken.ThrowIfCancellationRequested();
        if (deadline != long.MaxValue && Environment.TickCount64 >= deadline)
        {
            ThrowTime();
        }
    }

    /// <summary>The same deadline with a size limit that is no larger than <paramref name="maxSize"/>.</summary>
    internal Budget CappedAt(int maxSize) => new(this, Math.Min(maxSize, MaxSize));

    private void ThrowSize(string what) => throw new LimitExceededException(
        LimitKind.Size, string.Create(CultureInfo.InvariantCulture, $"more than {MaxSize:N0} {what}"));

    private void ThrowTime() => throw new LimitExceededException(
        LimitKind.Time, string.Create(CultureInfo.InvariantCulture, $"more than {timeout.TotalSeconds:0.###} s"));
}
