namespace Blockfree.Checks;

/// <summary>
/// A worklist that sweeps from the highest node to the lowest, again and again. Summaries mostly flow from a node to
/// one that was found before it, so one sweep carries them far, and each node is taken at most once in it.
/// </summary>
internal sealed class SweepQueue
{
    private readonly PriorityQueue<int, long> nodes = new();

    // The sweep in the high half, and the distance from the sweep's beginning in the low half.
    private long position = -1;

    public int Count => nodes.Count;

    public void Add(int node)
    {
        long inThisSweep = (position & ~(long)uint.MaxValue) + (int.MaxValue - node);
        nodes.Enqueue(node, inThisSweep > position ? inThisSweep : inThisSweep + (1L << 32));
    }

    public int Take() => nodes.TryDequeue(out int node, out position) ? node : throw new InvalidOperationException("The queue is empty.");
}
