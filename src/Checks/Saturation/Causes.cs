using System.Runtime.InteropServices;

namespace Blockfree.Checks;

/// <summary>
/// Why an <see cref="Exploration"/> reached each node, and why each summary grew. A cause is another node and a link to it: the
/// number of a head's move, or for a node with a longer word <see cref="Top"/> or <see cref="Rest"/>.
/// </summary>
internal sealed class Causes
{
    public const int None = -1;

    /// <summary>Links a word's node to the head on top of it.</summary>
    public const int Top = -2;

    /// <summary>Links a word's node to one that it becomes when its top is popped.</summary>
    public const int Rest = -3;

    private readonly List<(int Parent, int Link, int LastGrowth)> nodes = [];
    private readonly List<Growth> growths = [];

    public void Reach(int parent, int link) => nodes.Add((parent, link, None));

    public void Grow(int node, StateSet summary, int child, int link)
    {
        growths.Add(new Growth(summary, child, link, nodes[node].LastGrowth));
        CollectionsMarshal.AsSpan(nodes)[node].LastGrowth = growths.Count - 1;
    }

    /// <summary>The earlier node from which this one was first reached.</summary>
    public (int Parent, int Link) OriginOf(int node) => (nodes[node].Parent, nodes[node].Link);

    /// <summary>When a node's summary gained a member, and why. Whatever that rests on was gained at an earlier time.</summary>
    public (int Time, int Child, int Link) GainOf(int node, int member)
    {
        int time = nodes[node].LastGrowth;
        while (growths[time].Previous is not None and var previous && growths[previous].Summary.Contains(member))
        {
            time = previous;
        }

        return (time, growths[time].Child, growths[time].Link);
    }

    /// <summary>One of the members that a summary, which must not be empty, gained first.</summary>
    public int FirstGainOf(int node)
    {
        int time = nodes[node].LastGrowth;
        while (growths[time].Previous != None)
        {
            time = growths[time].Previous;
        }

        return growths[time].Summary.First;
    }

    private readonly record struct Growth(StateSet Summary, int Child, int Link, int Previous);
}
