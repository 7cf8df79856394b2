using Blockfree.Checks;
using FsCheck.Xunit;

namespace Blockfree.Tests.Direct;

public class StateSetTests
{
    [Property(MaxTest = 500, Replay = "(3,5)")]
    public void ItAgreesWithASortedSet(byte[] first, byte[] second, bool sparse)
    {
        (int[] a, int[] b) = (Spread(first), Spread(second));
        (StateSet x, StateSet y) = (StateSet.Of(a), StateSet.Of(b));
        Assert.Equal(a.Union(b).Order(), x.Union(y).ToArray());
        Assert.Equal(a.Intersect(b).Order(), x.Intersect(y).ToArray());
        Assert.Equal(a.Except(b).Order(), x.Except(y).ToArray());
        Assert.Equal(a.All(b.Contains), x.IsSubsetOf(y));
        Assert.Equal(b.Select(a.Contains), b.Select(x.Contains));

        int[] Spread(byte[] values) => [.. values.Select(value => sparse ? value * 45 : value)];
    }
}
